// Polynomials in literals, as plain lists of terms. Nothing here is a fact.
import { type Bits, FALSE, type Literal, TooLarge, TRUE } from '@arith/dsl/logic';

/** A coefficient times a product of literals. */
export interface Term {
  readonly coefficient: bigint;
  readonly factors: readonly Literal[];
}

const MOST_TERMS = 1 << 22;

export const constant = (coefficient: bigint): Term[] => [{ coefficient, factors: [] }];

/** The column of a coefficient's lowest one. That of 0 is beyond every width. */
export const placeOf = (coefficient: bigint): number =>
  coefficient === 0n ? 2 ** 30 : (coefficient & -coefficient).toString(2).length - 1;

/** The value of a word. */
export function termsOfBits(bits: Bits, signed: boolean): Term[] {
  return Array.from(bits, (bit, i) => ({
    coefficient: (signed && i === bits.length - 1 ? -1n : 1n) << BigInt(i),
    factors: [bit],
  }));
}

export function mapTerms(terms: readonly Term[], map: (literal: Literal) => Literal): Term[] {
  return terms.map(({ coefficient, factors }) => ({ coefficient, factors: factors.map((factor) => map(factor)) }));
}

export function scaled(terms: readonly Term[], weight: bigint): Term[] {
  return terms.map(({ coefficient, factors }) => ({ coefficient: coefficient * weight, factors }));
}

export const difference = (a: readonly Term[], b: readonly Term[]): Term[] => a.concat(scaled(b, -1n));

/** A coefficient modulo 2^width, or as it is if the width is infinite. */
export const wrapped = (n: bigint, width: number): bigint => (width < Infinity ? BigInt.asIntN(width, n) : n);

/** A lower bound: the sum with each product of literals at 0 or at 1, whichever makes it less. */
export const leastOf = (terms: readonly Term[]): bigint =>
  terms.reduce((sum, { coefficient, factors }) => (coefficient < 0n || !factors.length ? sum + coefficient : sum), 0n);

/** The product modulo 2^width. */
export function product(a: readonly Term[], b: readonly Term[], width: number): Term[] {
  if (a.length * b.length > MOST_TERMS) throw new TooLarge();
  const terms: Term[] = [];
  for (const x of a) {
    for (const y of b) {
      const coefficient = wrapped(x.coefficient * y.coefficient, width);
      if (coefficient !== 0n) terms.push({ coefficient, factors: x.factors.concat(y.factors) });
    }
  }
  return terms;
}

/** Adds up the terms that have the same factors, modulo 2^width. Inverted literals are not multiplied out. */
export function collect(terms: readonly Term[], width: number): Term[] {
  if (terms.length > MOST_TERMS) throw new TooLarge();
  const sums = new Map<string, Term>();
  for (const term of terms) {
    if (term.factors.includes(FALSE)) continue;
    const factors = [...new Set(term.factors)].filter((factor) => factor !== TRUE).sort((a, b) => a - b);
    const key = factors.join();
    const coefficient = BigInt.asIntN(width, term.coefficient + (sums.get(key)?.coefficient ?? 0n));
    sums.set(key, { coefficient, factors });
  }
  return [...sums.values()].filter(({ coefficient }) => coefficient !== 0n);
}
