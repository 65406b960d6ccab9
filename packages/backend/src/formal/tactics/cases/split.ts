// Case splits: on a control input, and on a detector of narrow operands.
import { AND, type Bits, coneOf, Fanouts, gateOf, INPUT, type Literal, not, TRUE } from '@arith/dsl/logic';
import { type Budget, coverOf, Equalities } from '../../kernel/index.js';
import { GraphSolver } from '../boolean/graph-solver.js';
import { checkSamples } from '../boolean/search.js';
import { attempt } from '../problem/attempt.js';
import type { SampledGraph } from '../problem/graph.js';
import { carry, copyOf, flat, type Problem, type Refutation, type Solve } from '../problem/problem.js';
import { type Cube, cubeFinder } from './cubes.js';
import { extensionCases, extensionOf } from './extensions.js';

const LEAST_READERS = 8;
const LEAST_CUBE = 4;
const MOST_CUBES = 8;
/** Where operands may be signed or not, a detector reads one more bit of each when they are. */
const SIGN_BITS = 2;
const MOST_CONTROL_BITS = 10;
const MOST_SELECTOR_BITS = 5;
const COVER_CONFLICTS = 10_000;

/** A problem under each of some assumptions. Every input meets one of them. */
type Cases = readonly Problem[];

interface Detector {
  readonly literal: Literal;
  /** The ways in which it is 1. */
  readonly cubes: readonly Cube[];
}

/** The problem where all the literals of each case are 1. `cover` shows that the cases leave no input out. */
export function split(problem: Problem, cases: readonly Cube[], cover: Equalities): Cases {
  const copies = cases.map((assumed) => copyOf(problem, { assumed }));
  return problem.claim.split(copies, cover).map((claim, i) => carry(problem, copies[i], claim));
}

/** The problem where a literal is 0, and where it is 1. */
export function splitOn(problem: Problem, bit: Literal): Cases {
  return split(problem, [[not(bit)], [bit]], Equalities.all(problem.context, []));
}

/** Stops at the first case that is not proved. */
export function solveEach(cases: Cases, solve: Solve): Refutation | undefined {
  for (const part of cases) {
    const refutation = solve(part);
    if (!part.claim.isProved) return refutation;
  }
  return undefined;
}

/** The free bits of narrow words that the expected values do not depend on and, with `anyBit`, of words of one bit. */
function controlsOf({ graph, goals, inputs }: Problem, anyBit: boolean): Literal[] {
  const expected = coneOf(graph, flat(goals.map((goal) => goal.expected)));
  const isControl = (bits: Bits): boolean =>
    (anyBit && bits.length === 1) ||
    (bits.length <= MOST_CONTROL_BITS && Array.from(bits).every((bit) => !expected[gateOf(bit)] || bit <= TRUE));
  return flat(inputs.filter(isControl)).filter((bit) => bit > TRUE);
}

/** Whether literals are, in each word, neighbours that are all plain or all inverted. A term of a counter is not. */
function isRange({ inputs }: Problem, literals: readonly Literal[]): boolean {
  return inputs.every((bits) => {
    const values = Array.from(bits, (bit) => (literals.includes(bit) ? '1' : literals.includes(not(bit)) ? '0' : '-'));
    return /^-*(0*|1*)-*$/.test(values.join(''));
  });
}

/** The gates that steer much logic, the most read first. `inConditions` adds the parts of those that are ANDs. */
function steeringOf(problem: Problem, inConditions: boolean): Literal[] {
  const { graph } = problem;
  const fanouts = new Fanouts(graph, coneOf(graph, problem.claim.pairs.flat()));
  const gates: number[] = [];
  for (let gate = 1; gate < graph.size; gate++)
    if (fanouts.count(gate) >= LEAST_READERS && graph.kind(gate) === AND) gates.push(gate);
  const steering = new Set(gates.sort((a, b) => fanouts.count(b) - fanouts.count(a)).map((gate) => 2 * gate));
  for (const literal of inConditions ? steering : []) {
    if (graph.kind(literal >> 1) === AND && !(literal & 1))
      for (const fanin of graph.faninLiterals(gateOf(literal))) steering.add(fanin);
  }
  return [...steering];
}

/** The literals beneath those of `roots` that have only ANDs and inputs beneath them. */
function plainPartsOf(graph: SampledGraph, roots: readonly Literal[]): Literal[] {
  const { size } = graph;
  const plain = new Uint8Array(size);
  for (let gate = 1; gate < size; gate++)
    plain[gate] =
      graph.kind(gate) === AND
        ? plain[gateOf(graph.fanin(gate, 0))] & plain[gateOf(graph.fanin(gate, 1))]
        : Number(graph.kind(gate) === INPUT);
  const beneath = coneOf(
    graph,
    roots.filter((root) => plain[gateOf(root)]),
  );
  const parts: Literal[] = [];
  for (let gate = size - 1; gate > 0; gate--) if (beneath[gate]) parts.push(2 * gate);
  return parts;
}

/** Gives the widest candidate, plain or inverted, that holds for a few values of one set of bits. Of equal ones, the first. */
function detectorFinder(problem: Problem): (candidates: readonly Literal[]) => Detector | undefined {
  const cubesOf = cubeFinder(problem.graph, MOST_CUBES);
  // A decoder of a control input is no range detector.
  const controls = new Set(controlsOf(problem, true).map(gateOf));
  const widthOf = (bits: Cube): number => new Set(bits.map(gateOf).filter((gate) => !controls.has(gate))).size;
  return (candidates) => {
    let [widest, most]: [Detector | undefined, number] = [undefined, LEAST_CUBE - 1];
    for (const literal of candidates.flatMap((candidate) => [candidate, not(candidate)])) {
      const cubes = attempt(() => cubesOf(literal)) ?? [];
      const width = widthOf(cubes.flat());
      if (width > most && cubes.every((cube) => widthOf(cube) >= width - SIGN_BITS))
        [widest, most] = [{ literal, cubes }, width];
    }
    return widest;
  };
}

/**
 * Splits on a range detector, such as "the upper half is all zeros or all ones". In each way that it can hold, its
 * inputs are constants. Elsewhere it is made 0 and its inputs stay free, which asks for more than is needed: that the
 * full datapath is right for narrow operands too. `inConditions` also looks at detectors that steer only together with
 * other logic.
 */
export function detectorCases(problem: Problem, inConditions: boolean, budget: Budget): Cases | undefined {
  const steering = steeringOf(problem, inConditions);
  const widestOf = detectorFinder(problem);
  const detector = widestOf(steering) ?? widestOf(plainPartsOf(problem.graph, steering));
  const cubesOf = cubeFinder(problem.graph, MOST_CUBES);
  const candidates = steering.flatMap((literal) => [literal, not(literal)]);
  const extensions = candidates.flatMap((literal) => attempt(() => extensionOf(problem.graph, literal, cubesOf)) ?? []);
  const extension = extensions.sort((a, b) => b.pairs.length - a.pairs.length).at(0);
  if (extension && extension.pairs.length >= Math.max(LEAST_CUBE, detector?.cubes[0].length ?? 0)) {
    const cases = extensionCases(problem, extension, budget);
    return cases.some(checkSamples) ? undefined : cases;
  }
  if (!detector?.cubes.every((cube) => isRange(problem, cube))) return undefined;
  const cubes = [...detector.cubes, [not(detector.literal)]];
  const cover = new GraphSolver(problem.context, budget).proveEqual(
    coverOf(problem.graph, cubes),
    TRUE,
    COVER_CONFLICTS,
  );
  if (!(cover instanceof Equalities)) return undefined;
  const cases = split(problem, cubes, cover);
  // A low carry can look like a range detector. Its cases then assume too much, and the samples show it at once.
  return cases.some(checkSamples) ? undefined : cases;
}

/** Splits on a narrow input that is no operand, such as an opcode. */
export function selectorCases(problem: Problem): Cases | undefined {
  const { graph, claim, inputs, operations } = problem;
  const sums = operations.map(({ operation }) => operation).filter(({ kind }) => kind !== 'mux');
  const operands = new Set(flat(sums.flatMap(({ a, b }) => [a.bits, b.bits])).map(gateOf));
  const used = coneOf(graph, claim.pairs.flat());
  const narrow = inputs.filter((bits) => bits.length <= MOST_SELECTOR_BITS);
  const selectors = flat(narrow).filter((bit) => bit > TRUE && used[gateOf(bit)] && !operands.has(gateOf(bit)));
  return selectors.length > 0 && selectors.length <= MOST_SELECTOR_BITS ? splitOn(problem, selectors[0]) : undefined;
}

/** Splits on a control input. */
export function controlCases(problem: Problem, anyBit: boolean): Cases | undefined {
  const used = coneOf(problem.graph, problem.claim.pairs.flat());
  const controls = controlsOf(problem, anyBit).filter((bit) => used[gateOf(bit)]);
  if (controls.length === 0 || controls.length > MOST_CONTROL_BITS) return undefined;
  return splitOn(problem, controls[controls.length - 1]);
}
