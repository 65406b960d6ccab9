// Ties the design's words to the reference's.
//
// A quotient and a remainder are unique. So if a word ρ of the design lies from 0 to d − 1, and differs from the
// reference's remainder by d times some polynomial K, then K is 0: the two remainders are equal, and K = 0 says what the
// quotient is. That one argument covers long division, and the reductions of Barrett, of Montgomery and by folding.
import { FALSE, gateOf, type Literal, not, resize, TRUE } from '@arith/dsl/logic';
import {
  difference,
  type Equalities,
  Equation,
  type Inequality,
  type Integer,
  type Multiple,
  placeOf,
  product,
  scaled,
  type Term,
  termsOfBits,
} from '../../kernel/index.js';
import { attempt } from '../problem/attempt.js';
import type { WordPair } from '../problem/problem.js';
import { type Analysis, quotientOf } from './analysis.js';
import { sidesOf } from './bounds.js';
import {
  constantIn,
  MINUS_ONE,
  negated,
  ofLiteral,
  ONE,
  opposite,
  plus,
  type Polynomial,
  type Zero,
} from './deduction.js';
import { pivotOf } from './elimination.js';
import { type Result, valueOf } from './values.js';

/** How many words are tried as a division's remainder, and how many as its quotient. */
const MOST_CANDIDATES = 4;

/** The words that have been found equal to a division's results. */
export interface Match {
  readonly facts: readonly Equalities[];
  /** The result that is the remainder, and has no more use once the two are merged. */
  readonly merged?: Result;
}

/** Whether some bits are read by the side that a division is not on. */
type IsOpposite = (bits: readonly Literal[]) => boolean;

/** Some bits of a result. With `sense` −1 it is their negative that is meant, as where the dividend is negative. */
interface Candidate extends Integer {
  readonly result: Result;
  readonly sense: bigint;
}

/** ρ, with the facts that it is at least 0 and below the divisor. */
interface Remainder {
  readonly terms: Polynomial;
  readonly atLeastZero: Inequality;
  readonly belowDivisor: Inequality;
}

/** A word as a remainder. One that is negative, as in non-restoring division, gets the divisor added. */
function asRemainder(
  { deduction, bounds }: Analysis,
  word: Integer,
  divisor: Polynomial,
  sense = 1n,
): Remainder | undefined {
  const value = scaled(valueOf(word), sense);
  const within = (terms: Polynomial, given: Literal[]): Inequality[] | undefined => {
    const below = bounds.prove(plus(difference(divisor, terms), -1n), given);
    const above = below && bounds.prove(terms, given);
    return above && [above, below];
  };
  const plain = within(value, []);
  if (plain) return { terms: value, atLeastZero: plain[0], belowDivisor: plain[1] };
  const sign = word.bits.at(-1)!;
  const whereNegative = word.signed && sense > 0n && within(value.concat(divisor), [sign]);
  const elsewhere = whereNegative && within(value, [not(sign)]);
  if (!elsewhere) return undefined;
  const [atLeastZero, belowDivisor] = [0, 1].map((i) =>
    deduction.sum([deduction.gated(whereNegative[i], sign), deduction.gated(elsewhere[i], not(sign))]),
  );
  return { terms: atLeastZero.terms, atLeastZero, belowDivisor };
}

/** The polynomial that gives `multiple` when it is multiplied by `divisor`, if one with none of its bits does. */
function exactQuotient({ deduction }: Analysis, multiple: Polynomial, divisor: Polynomial): Polynomial | undefined {
  const marker = pivotOf(divisor, () => true) ?? divisor[0];
  const quotient = multiple
    .filter(({ factors }) => marker.factors.every((bit) => factors.includes(bit)))
    .map(({ coefficient, factors }): Term => ({
      coefficient: coefficient / marker.coefficient,
      factors: factors.filter((bit) => !marker.factors.includes(bit)),
    }));
  const rest = deduction.normal(difference(multiple, product(quotient, divisor, Infinity)));
  return rest.length === 0 ? quotient : undefined;
}

/** The facts that K is 0 and that ρ is the remainder, if the word is one. */
function uniqueness(
  analysis: Analysis,
  division: Result,
  word: Candidate,
): { ofQuotient: Zero; ofRemainder: Zero } | undefined {
  const { deduction, equations, bounds } = analysis;
  const divisor = deduction.normal(valueOf(division.operation.b));
  const own = asRemainder(analysis, word, divisor, word.sense);
  const theirs = own && asRemainder(analysis, division, divisor);
  if (!theirs) return undefined;
  const gap = equations.reduce(difference(own.terms, theirs.terms), constantIn(divisor));
  const opened = equations.reduce(divisor);
  const times = exactQuotient(analysis, gap.rest, opened.rest);
  if (!times) return undefined;
  // ρ − remainder − K × divisor = 0
  const link = opposite(
    deduction.combine([
      ...gap.zeros,
      ...opened.zeros.map(([each, zero]) => [product(negated(times), each, Infinity), zero] as const),
    ]),
  );
  // If K ≥ 1, then ρ is at least the divisor above the remainder, and if K ≤ −1, that far below it.
  const divisorIsNatural = bounds.prove(divisor)!;
  const atMost = deduction.byContradiction(negated(times), (denial) =>
    deduction.sum([[denial, divisorIsNatural], link.atLeast, own.belowDivisor, theirs.atLeastZero]),
  );
  const atLeast = deduction.byContradiction(times, (denial) =>
    deduction.sum([[denial, divisorIsNatural], link.atMost, theirs.belowDivisor, own.atLeastZero]),
  );
  const ofQuotient = { atLeast, atMost };
  return {
    ofQuotient,
    ofRemainder: deduction.combine([
      [ONE, link],
      [divisor, ofQuotient],
    ]),
  };
}

/** The few words that are likeliest to be `target`, or its negative. If the samples do not tell, the latest come first. */
function likeliest<Word extends Omit<Candidate, 'sense'>>(
  { samples }: Analysis,
  words: readonly Word[],
  target: readonly Literal[],
): (Word & Candidate)[] {
  return words
    .flatMap((word) => (word.signed ? [1n, -1n] : [1n]).map((sense) => ({ ...word, sense })))
    .map((word) => ({ word, score: samples.agreement(word.bits, target, word.sense < 0n) }))
    .sort((a, b) => b.score - a.score || b.word.result.rank - a.word.result.rank)
    .slice(0, MOST_CANDIDATES)
    .map(({ word }) => word);
}

/** A polynomial as the bits of a word, if it is one: each literal has a power of two of its own. */
function asWord(terms: Polynomial, width: number): Literal[] {
  const bits = new Array<Literal>(width).fill(FALSE);
  for (const { coefficient, factors } of terms) {
    if (factors.length === 1 && placeOf(coefficient) < width)
      bits[placeOf(coefficient)] = factors[0] ^ Number(coefficient < 0n);
  }
  return bits;
}

/** The fact that two words are equal, if `zero` is their difference. */
function equalWords({ deduction }: Analysis, zero: Zero, a: readonly Literal[], b: readonly Literal[]): Equalities[] {
  return [attempt(() => deduction.toEquation(zero, a.length).equalWords(a, b, deduction.budget)) ?? []].flat();
}

function matchRemainder(analysis: Analysis, division: Result, isOpposite: IsOpposite): Match | undefined {
  const { deduction, equations, values, results } = analysis;
  const unwrapped = [...values.runs.values()].filter(({ from, zero }) => from === 0 && zero?.atLeast.terms.length);
  const whole = results
    .filter(({ exact }) => exact)
    .map((result) => ({ bits: result.bits, signed: result.signed, result }));
  const words = [...whole, ...unwrapped].filter(
    (word) => word.result !== division && isOpposite(word.result.operation.bits),
  );
  for (const word of likeliest(analysis, words, division.bits)) {
    // The equations know a run only by its unwrapped value.
    if ('zero' in word) equations.addLemma(word.zero!, word.bits);
    const found = attempt(() => uniqueness(analysis, division, word));
    if (!found) continue;
    const facts = equalWords(analysis, found.ofRemainder, word.bits, resize(division.bits, false, word.bits.length));
    const merged = facts.length > 0 ? word.result : undefined;
    const quotient = quotientOf(division.operation);
    if (merged && !isRead(analysis, division)) return { facts, merged };
    attempt(() => equations.addLemma(found.ofQuotient, quotient));
    // K is the reference's quotient less the design's.
    const theirs = deduction.normal(difference(termsOfBits(quotient, false), found.ofQuotient.atLeast.terms));
    facts.push(...equalWords(analysis, found.ofQuotient, quotient, asWord(theirs, quotient.length)));
    return { facts, merged };
  }
  return undefined;
}

/** A product by a reciprocal gives a quotient with no remainder: some sum, or its high bits. */
function matchQuotient(analysis: Analysis, division: Result, isOpposite: IsOpposite): Match | undefined {
  const { deduction, equations, bounds, values } = analysis;
  if (constantIn(deduction.normal(valueOf(division.operation.b))) === undefined) return undefined;
  const quotient = quotientOf(division.operation);
  const highs = [...values.runs.values()].filter(
    (run) => run.result.exact && run.result !== division && isOpposite(run.bits),
  );
  const words = highs.map(({ result, from }) => ({ result, bits: result.bits.slice(from), signed: result.signed }));
  for (const word of likeliest(analysis, words, quotient)) {
    const zero = bounds.proveBetween(difference(scaled(valueOf(word), word.sense), termsOfBits(quotient, false)));
    if (!zero) continue;
    equations.addLemma(zero, quotient);
    return { facts: equalWords(analysis, zero, word.bits, resize(quotient, false, word.bits.length)) };
  }
  return undefined;
}

/** Looks for a division's remainder, or else its quotient, on the other side. What it finds joins the equations. */
export function matchDivision(analysis: Analysis, division: Result, isOpposite: IsOpposite): Match | undefined {
  const match = matchRemainder(analysis, division, isOpposite);
  if (match && (match.facts.length > 1 || !isRead(analysis, division))) return match;
  const ofQuotient = matchQuotient(analysis, division, isOpposite);
  return match ? { ...match, facts: match.facts.concat(ofQuotient?.facts ?? []) } : ofQuotient;
}

/** Whether a division's quotient is read, and not only its remainder. */
function isRead({ problem }: Analysis, division: Result): boolean {
  const quotient = new Set(
    quotientOf(division.operation)
      .filter((bit) => bit > TRUE)
      .map(gateOf),
  );
  return problem.operations.some(({ operation }) => operation.a.bits.some((bit) => quotient.has(gateOf(bit))));
}

/** Two comparisons agree if their differences are the same polynomial. That is how the digits of square roots are paired. */
export function matchComparisons({ problem, deduction, equations, bounds, results }: Analysis): void {
  const signOf = ({ bits }: Result): Literal => bits.at(-1)!;
  const comparisons = results.filter((each) => each.operation.kind === 'sub' && each.exact && each.signed);
  comparisons.forEach((later, index) => {
    const alike = comparisons
      .slice(0, index)
      .filter((each) => signOf(each) !== signOf(later) && problem.graph.looksEqual(signOf(each), signOf(later)));
    for (const earlier of alike.slice(0, MOST_CANDIDATES)) {
      const { rest, zeros } = equations.reduce(difference(valueOf(later), valueOf(earlier)));
      const signs = difference(ofLiteral(signOf(later)), ofLiteral(signOf(earlier)));
      const zero = rest.length === 0 && bounds.proveBetween(signs, sidesOf(deduction.combine(zeros)));
      if (zero) return equations.addLemma(zero, [signOf(later)]);
    }
  });
}

/** The two words of a goal are equal if their difference is 0 by the equations, modulo their width. */
export function proveGoal(analysis: Analysis, { actual, expected }: WordPair): Equalities | undefined {
  const { deduction, equations, values, problem } = analysis;
  const [x, y] = [actual, expected].map((bits) => Array.from(bits));
  const width = x.length;
  const gap = difference(termsOfBits(x, false), termsOfBits(y, false));
  const [mine, theirs] = [x, y].map((bits) => values.read({ bits, signed: bits.at(-1) === bits.at(-2) }, [], false));
  const cancelled = equations.cancel(difference(mine.terms, theirs.terms), width);
  if (!cancelled) return undefined;
  const readings = [mine, theirs].flatMap(({ zeros }, side) =>
    zeros.map(([times, zero]): Multiple => [
      product(times, side === 0 ? ONE : MINUS_ONE, Infinity),
      deduction.toEquation(zero, width),
    ]),
  );
  const equation = Equation.trivial(problem.context, gap, width).plus([...readings, ...cancelled], deduction.budget);
  return equation.equalWords(x, y, deduction.budget);
}
