// Proves by algebra that gates which look like the bits of a result are those bits.
import { type Bits, FALSE, type Literal, resize } from '@arith/dsl/logic';
import { type Budget, Equalities, fits, type Operation, type Range, termsOfBits } from '../../kernel/index.js';
import { partOf, type Problem, type Refutation } from '../problem/problem.js';
import { completeLowBits } from '../sums/low-bits.js';
import { Algebra } from './algebra.js';
import type { Match } from './find.js';
import { learnParts } from './parts.js';

/** A result that cannot wrap also says what the bits above it are, so those join the match if they look right. */
function matchedBits({ graph }: Problem, { bits, offset, above }: Match, result: Bits, range: Range): Literal[] {
  const fill = range[0] < 0n ? result[result.length - 1] : FALSE;
  const isExtended =
    offset + bits.length === result.length &&
    fits(range, result.length) &&
    above.every((bit) => graph.looksEqual(bit, fill));
  return bits.concat(isExtended ? above : []);
}

/** How many low bits settle the rest: those above only extend them, and the result is known to fit. */
function significantBits(bits: readonly Literal[], range: Range): number {
  const top = bits[bits.length - 1];
  let width = bits.length;
  if (top === FALSE) while (width > 1 && bits[width - 1] === FALSE && fits(range, width - 1, false)) width--;
  else while (width > 1 && bits[width - 2] === top && fits(range, width - 1, true)) width--;
  return width;
}

/** Proves that some bits are the lowest of an operation's result. Where one is undefined, the result's own stands in. */
export function proveWord(
  algebra: Algebra,
  operation: Operation,
  bits: readonly (Literal | undefined)[],
): Equalities | Refutation | undefined {
  const { words } = algebra;
  const actual = bits.map((bit, i) => bit ?? operation.bits[i]);
  const borrowed = termsOfBits(actual, false).filter((_, i) => bits[i] === undefined);
  const expected = resize(operation.bits, words.rangeOf(operation)[0] < 0n, actual.length);
  return algebra.proveEqual(actual, expected, () => words.ofResult(operation, actual.length), borrowed);
}

/** Proves that a match is an operation's result. One that lacks the low bits is first completed to a whole word. */
export function proveMatch(
  problem: Problem,
  operation: Operation,
  match: Match,
  budget: Budget,
): Equalities[] | Refutation | undefined {
  const algebra = new Algebra(problem, budget);
  if (operation.kind === 'mul') learnParts(problem, algebra, operation, budget);
  const { words } = algebra;
  const range = words.rangeOf(operation);
  const bits = matchedBits(problem, match, operation.bits, range);
  const low = completeLowBits(problem.context, bits, operation.bits, match.offset, algebra.isCut, budget);
  const length = match.offset > 0 ? bits.length : significantBits(bits, range);
  const result = proveWord(algebra, operation, [...low, ...bits.slice(0, length)]);
  if (!(result instanceof Equalities)) return result;
  // The gates that complete a word may be parts of other words too, so they stay as they are.
  if (match.offset > 0) return [partOf(result, result.pairs.slice(match.offset))];
  return length < bits.length ? [result, words.extension(operation, length, bits.at(-1) !== FALSE)] : [result];
}
