// Looks in the design for each sum and product of the reference, proves the two equal by algebra, and merges them.
import { type Bits, coneOf, gateOf, type Literal, TRUE } from '@arith/dsl/logic';
import { type Budget, Equalities, type Operation } from '../../kernel/index.js';
import { sweep } from '../boolean/sweep.js';
import { conclude, equate, flat, type Problem, type Progress, sameBits, type Tracked } from '../problem/problem.js';
import { Algebra } from './algebra.js';
import { Candidates } from './candidates.js';
import { findGates, findWord, indexWords, type Match } from './find.js';
import { withMultiples } from './multiples.js';
import { proveMatch } from './prove-match.js';
import { endsSumOfProducts, finishSum } from './unfinished.js';

/** The operations without the sums inside products, which may cut across other words. Undefined if there are none. */
function withoutInnerSums(operations: readonly Tracked[]): Tracked[] | undefined {
  const products = operations.filter(({ operation, state }) => operation.kind === 'mul' && state !== 'found');
  const factors = new Set(flat(products.flatMap(({ operation: { a, b } }) => [a.bits, b.bits])));
  const isInFactor = (bit: Literal): boolean => bit > TRUE && factors.has(bit);
  const isInner = ({ operation: { kind, bits }, state }: Tracked): boolean =>
    kind !== 'mul' && state === 'found' && !isInFactor(bits[bits.length >> 1]);
  return products.length > 0 && operations.some(isInner) ? operations.filter((each) => !isInner(each)) : undefined;
}

/**
 * Whether the design's sums may be mere parts of its gates for an operation. Those beside plain products are words of
 * the same rank, and those of a product by a constant are its subexpressions.
 */
function mayBeInsideProduct({ kind, a, b }: Operation, operations: readonly Tracked[]): boolean {
  const isByConstant = kind === 'mul' && [a, b].some(({ bits }) => bits.every((bit) => bit <= TRUE));
  const isPlainProduct = ({ operation, state }: Tracked): boolean =>
    operation.kind === 'mul' && state === 'found' && operation.b.bits.some((bit) => bit > TRUE);
  return kind !== 'mux' && !isByConstant && !operations.some(isPlainProduct);
}

/**
 * Whether no gate of the design reads a match's top bit. Such a word is better not merged: it may share its low gates
 * with the adder of another output, which would then be half the design's and half the reference's.
 */
function isOnlyAnOutput({ graph, goals }: Problem, { bits }: Match): boolean {
  const read = flat(goals.map(({ actual }) => actual)).flatMap((bit) => graph.faninLiterals(gateOf(bit)));
  return !coneOf(graph, read)[gateOf(bits[bits.length - 1])];
}

/** Whether the design's multipliers are all dealt with. What is left is often easier without algebra. */
export function hasOnlyFoundProducts({ operations }: Problem): boolean {
  return operations.every(({ operation, state }) => operation.kind !== 'mul' || state === 'found');
}

/** Whether a result is a factor of a product. Rewriting must then stop at it, or it would multiply out. */
function isFactor({ kind, bits }: Operation, operations: readonly Tracked[]): boolean {
  const isResult = (word: Operation['a']): boolean => word.bits.length === bits.length && sameBits(word.bits, bits);
  return kind !== 'mux' && operations.some(({ operation: { kind, a, b } }) => kind === 'mul' && [a, b].some(isResult));
}

/** A match for a wanted operation. Those before it in `problem` have been passed over, and are no longer wanted. */
interface Pairing {
  readonly problem: Problem;
  readonly index: number;
  /** Undefined for a sum that the design may have left unfinished. */
  readonly match: Match | undefined;
  /** Whether it was put together from single gates, as in a mapped netlist. */
  readonly isLoose: boolean;
}

function* pairingsOf(problem: Problem): Generator<Pairing> {
  const byFirstBit = indexWords(problem);
  const operations = [...problem.operations];
  const reference = coneOf(problem.graph, flat(problem.goals.map(({ expected }) => expected)));
  const isRead = (bit: Literal): boolean => bit > TRUE && reference[gateOf(bit)] === 1;
  let design: Candidates | undefined;
  for (const [index, { operation, state }] of operations.entries()) {
    if (state !== 'wanted') continue;
    operations[index] = { operation, state: 'known' };
    const { kind, bits } = operation;
    const word = findWord(problem, byFirstBit, bits);
    const match = word ?? (kind === 'mux' ? undefined : findGates((design ??= new Candidates(problem)), bits, isRead));
    if (!match) {
      if (endsSumOfProducts({ ...problem, operations }, index))
        yield { problem: { ...problem, operations: [...operations] }, index, match, isLoose: true };
      continue;
    }
    if (!sameBits(match.bits, bits.slice(match.offset))) {
      yield { problem: { ...problem, operations: [...operations] }, index, match, isLoose: !word };
    } else if (match.bits.length === bits.length && isFactor(operation, operations)) {
      operations[index] = { operation, state: 'found' };
    }
  }
}

/** The problem with a pairing proved and merged; undefined if it could not be proved. */
function merge({ problem, index, match }: Pairing, budget: Budget): Progress {
  if (!match) return finishSum(problem, index, budget);
  const { operations } = problem;
  const { operation } = operations[index];
  const plain = mayBeInsideProduct(operation, operations) ? withoutInnerSums(operations) : undefined;
  const result =
    (plain && proveMatch({ ...problem, operations: plain }, operation, match, budget)) ??
    proveMatch(problem, operation, match, budget);
  if (!result || 'witness' in result) return result;
  if (isOnlyAnOutput(problem, match)) {
    const words = problem.words.filter((bits) => !sameBits(bits, match.bits.concat(match.above)));
    const wanted = operations.with(index, { operation, state: 'wanted' });
    const rest = conclude({ ...problem, words, operations: wanted }, Equalities.all(problem.context, result));
    if (rest && 'claim' in rest && rest.goals.length < problem.goals.length) return rest;
  }
  const isWhole = match.bits.length === operation.bits.length && operation.kind !== 'mux';
  return equate(
    { ...problem, operations: operations.with(index, { operation, state: isWhole ? 'found' : 'known' }) },
    result,
  );
}

/** Merges one word after another, until `isEnough`. What is left to prove is the logic around them. */
export function mergeWords(problem: Problem, isEnough: (problem: Problem) => boolean, budget: Budget): Progress {
  let [isSwept, hasLooseWords] = [false, false];
  const step = (): Progress => {
    for (const pairing of pairingsOf(problem)) {
      // A mapper makes some signals twice, and reshapes the logic between words. Both hide the weights of what is added.
      const needsSweep = (pairing.match?.offset ?? 0) > 0 || (hasLooseWords && !pairing.isLoose);
      if (needsSweep && !isSwept) {
        isSwept = true;
        return sweep(problem, { conflicts: 30, failures: 200 }, budget);
      }
      const next = merge(pairing, budget);
      if (!next) continue;
      [isSwept, hasLooseWords] = [false, hasLooseWords || pairing.isLoose];
      return next;
    }
    return undefined;
  };
  for (let sumsBefore = -1; !problem.claim.isProved && !isEnough(problem);) {
    const sums = problem.operations.filter(({ operation, state }) => operation.kind !== 'mul' && state === 'found');
    // A sum that has just been merged may be a multiplicand.
    if (sums.length !== sumsBefore) problem = withMultiples(problem, budget);
    sumsBefore = sums.length;
    const next = step();
    if (next === undefined) break;
    if ('witness' in next) return next;
    problem = next;
  }
  return problem;
}

/** Proves by algebra the goals that are no operation's result, as where the reference is made of gates too. */
export function mergeGoals(problem: Problem, budget: Budget): Progress {
  const algebra = new Algebra(problem, budget);
  const isResult = (bits: Bits): boolean => problem.operations.some(({ operation }) => sameBits(bits, operation.bits));
  const facts: Equalities[] = [];
  for (const goal of problem.goals) {
    const [actual, expected] = [Array.from(goal.actual), Array.from(goal.expected)];
    if (actual.length === 1 || isResult(expected)) continue;
    const result = algebra.proveEqual(actual, expected, () => algebra.words.ofBits(expected));
    if (!result) break;
    if ('witness' in result) return result;
    facts.push(result);
  }
  return facts.length > 0 ? equate(problem, facts) : undefined;
}
