// The cases that come before the reasoning on integers. In each, a division has operands of known signs and a divisor
// that is 0 or is not, and the goals have lost the condition under which alone they have to hold.
import { AND, coneOf, FALSE, gateOf, INPUT, type Literal, not, TRUE } from '@arith/dsl/logic';
import { type Budget, coverOf, Equalities, Operation } from '../../kernel/index.js';
import { GraphSolver } from '../boolean/graph-solver.js';
import { split, splitOn } from '../cases/split.js';
import { type Division, equate, type Problem, type Tracked, type WordPair } from '../problem/problem.js';

const CONFLICTS = 2000;
const MOST_DETECTORS = 40;
/** A condition of more parts is a comparison of its own, and is not taken apart. */
const MOST_PARTS = 8;

/** The problem with the operations whose sign is this literal kept, for when a case makes it constant. */
function assumingSign(problem: Problem, literal: Literal): Problem {
  const operations = problem.operations.map((tracked): Tracked => {
    const isSign = tracked.operation.kind !== 'mux' && gateOf(tracked.operation.bits.at(-1)!) === gateOf(literal);
    return isSign ? { ...tracked, state: 'assumed' } : tracked;
  });
  return { ...problem, operations };
}

export function signCases(problem: Problem, divisions: readonly Division[]): readonly Problem[] | undefined {
  const sign = divisions.flatMap(({ signs }) => signs).find((literal) => literal > TRUE);
  return sign === undefined ? undefined : splitOn(assumingSign(problem, sign), sign);
}

const isOne = (bits: readonly Literal[]): boolean => bits.every((bit, place) => bit === (place === 0 ? TRUE : FALSE));

/** Splits on whether a divisor is 0. Every gate that tests for that is first merged with the sign of divisor − 1. */
export function zeroCases(
  given: Problem,
  divisions: readonly Division[],
  budget: Budget,
): readonly Problem[] | undefined {
  const isTestOf = (bits: readonly Literal[], { operation: { a, b }, state }: Tracked): boolean =>
    state === 'assumed' && isOne(b.bits) && a.bits.join() === bits.join();
  const divisor = divisions
    .map(({ operation }) => operation.b)
    .find(({ bits }) => !bits.includes(TRUE) && !given.operations.some((each) => isTestOf(bits, each)));
  if (!divisor) return undefined;
  const { graph, context } = given;
  const test = Operation.build(context, 'sub', divisor, { bits: [TRUE], signed: false }, divisor.bits.length + 1);
  const isZero = test.bits.at(-1)!;
  const isOfDivisor = coneOf(graph, divisor.bits);
  const detectors = [FALSE];
  for (let gate = 1; gate < graph.size; gate++) {
    const fanins = graph.fanins(gate);
    if (fanins.length > 0 && fanins.every((fanin) => isOfDivisor[fanin])) isOfDivisor[gate] = 1;
    if (isOfDivisor[gate]) detectors.push(2 * gate, 2 * gate + 1);
  }
  const solver = new GraphSolver(context, budget);
  const facts = detectors
    .filter((literal) => graph.looksEqual(literal, isZero))
    .slice(0, MOST_DETECTORS)
    .map((literal) => solver.proveEqual(literal, isZero, CONFLICTS))
    .filter((fact) => fact instanceof Equalities);
  const problem = equate({ ...given, operations: [...given.operations, { operation: test, state: 'assumed' }] }, facts);

  const { a, bits } = problem.operations.at(-1)!.operation;
  if (bits.at(-1)! <= TRUE) return [problem];
  const cubes = [a.bits.filter((bit) => bit > TRUE).map(not), [not(bits.at(-1)!)]];
  const cover = new GraphSolver(problem.context, budget).proveEqual(coverOf(problem.graph, cubes), TRUE, CONFLICTS);
  return cover instanceof Equalities ? split(problem, cubes, cover) : [];
}

/** A literal that the bits of a goal all read, and at one value of which the goal is met at once. */
function guardOf({ graph }: Problem, { actual, expected }: WordPair): Literal | undefined {
  const pairs = Array.from(actual, (bit, i) => [bit, expected[i]]).filter(([a, b]) => a !== b);
  const where = (one: Literal, bit: Literal): Literal => {
    const fixed = (literal: Literal): Literal => (gateOf(literal) === gateOf(one) ? TRUE ^ literal ^ one : literal);
    return graph.fanins(gateOf(bit)).includes(gateOf(one))
      ? graph.rebuild(gateOf(bit), graph, fixed) ^ (bit & 1)
      : fixed(bit);
  };
  const candidates = (pairs[0] ?? [])
    .flatMap((bit) => graph.faninLiterals(gateOf(bit)))
    .flatMap((bit) => [bit, not(bit)]);
  return candidates.find((one) => pairs.every(([a, b]) => where(one, a) === where(one, b)));
}

/** Splits on one part of a guard: a comparison, or an input. */
export function guardCases(problem: Problem): readonly Problem[] | undefined {
  const { graph } = problem;
  const guard = problem.goals.map((goal) => guardOf(problem, goal)).find((literal) => literal !== undefined);
  if (guard === undefined) return undefined;
  const signs = new Set(problem.operations.map(({ operation }) => gateOf(operation.bits.at(-1)!)));
  const parts = new Set([gateOf(guard)]);
  const isAtom = (gate: number): boolean => signs.has(gate) || graph.kind(gate) !== AND;
  for (const gate of parts)
    if (!isAtom(gate) && parts.size <= 2 * MOST_PARTS) for (const fanin of graph.fanins(gate)) parts.add(fanin);
  const atoms = [...parts].filter(
    (gate) => signs.has(gate) || (parts.size <= 2 * MOST_PARTS && graph.kind(gate) === INPUT),
  );
  const literal = 2 * (atoms[0] ?? gateOf(guard));
  return splitOn(assumingSign(problem, literal), literal);
}
