// A design need not finish a sum. Behind a saturation or a comparison, a mapper keeps the tree's two rows and blends the
// final adder with what follows, so no gate has the value of a sum bit. Such a sum is finished here, by a ripple adder on
// whichever gates add up to it. That word then takes the place of the reference's, and both sides read one tree.
import { coneOf, FALSE, gateOf, type Literal, TRUE } from '@arith/dsl/logic';
import { type Budget, Equalities, fits, type Operation } from '../../kernel/index.js';
import { sweep } from '../boolean/sweep.js';
import { equate, flat, type Problem, type Progress, simplify, type Tracked } from '../problem/problem.js';
import { completeLowBits } from '../sums/low-bits.js';
import { Algebra } from './algebra.js';
import { proveWord } from './prove-match.js';

/** Narrower sums are left to SAT. */
const NARROWEST = 8;

/** Whether an operation ends a sum of products that the design has not been seen to make. */
export function endsSumOfProducts({ operations }: Problem, index: number): boolean {
  const { kind, bits } = operations[index].operation;
  if (kind === 'mux' || bits.length < NARROWEST) return false;
  if (!operations.slice(0, index + 1).some(({ operation, state }) => operation.kind === 'mul' && state !== 'found'))
    return false;
  const lowest = bits.findIndex((bit) => bit > TRUE);
  const takesAll = (word: Operation['a']): boolean => {
    const shift = word.bits.indexOf(bits[lowest]) - lowest;
    return shift >= 0 && bits.every((bit, i) => bit === (word.bits[i + shift] ?? bit));
  };
  const readers = operations.slice(index + 1).filter(({ operation: { a, b } }) => takesAll(a) || takesAll(b));
  return readers.length !== 1 || readers[0].operation.kind === 'mux';
}

/** The problem with `facts` merged so that the gates behind `first` stay. A merge keeps the earlier gate, so they go first. */
function keeping(given: Problem, first: readonly Literal[], facts: readonly Equalities[]): Problem {
  const problem = simplify({ ...given, lemmas: [Equalities.all(given.context, facts), ...given.lemmas] }, { first });
  const [fact, ...lemmas] = problem.lemmas;
  return equate({ ...problem, lemmas }, [fact]);
}

/** Drops the operations of which only a few low bits are still read, since they stood in for bits that the design lacks. */
function withoutRemnants(problem: Problem): Problem {
  const used = coneOf(problem.graph, problem.claim.pairs.flat());
  const isRemnant = ({ operation: { bits }, state }: Tracked): boolean =>
    state === 'known' && !bits.slice(bits.length >> 1).some((bit) => bit > TRUE && used[gateOf(bit)]);
  return { ...problem, operations: problem.operations.filter((each) => !isRemnant(each)) };
}

/** The problem with the reference's result at `index` made of the design's gates; undefined if they do not make it. */
export function finishSum(problem: Problem, index: number, budget: Budget): Progress {
  const { context, goals, operations } = problem;
  const { operation } = operations[index];
  const algebra = new Algebra(problem, budget);
  const range = algebra.words.rangeOf(operation);
  let width = operation.bits.length;
  while (fits(range, width - 1, range[0] < 0n) && width > 1) width--;

  const design = flat(goals.map(({ actual }) => actual));
  const wanted = [...operation.bits.slice(0, width), FALSE];
  const made = completeLowBits(context, design, wanted, width, algebra.isCut, budget);
  if (made.at(-1) === undefined) return undefined;
  const result = proveWord(algebra, operation, made);
  if (!(result instanceof Equalities)) return result;
  const extension = width < operation.bits.length ? [algebra.words.extension(operation, width, range[0] < 0n)] : [];
  const found = { ...problem, operations: operations.with(index, { operation, state: 'found' }) };
  const shared = keeping(found, [...design, ...made.filter((bit) => bit !== undefined)], [result, ...extension]);
  // What reads the sum is now two circuits on the same rows, which SAT compares far sooner than algebra.
  return withoutRemnants(sweep(shared, { conflicts: 2000, failures: 20 }, budget));
}
