// Equations between words, as a triangular system. Each has a pivot, a bit that no equation after it has. Eliminating
// the pivots in turn writes any polynomial in the bits that are left, so what is 0 by the equations comes out as 0.
import { type Literal, TooLarge } from '@arith/dsl/logic';
import { type Equation, type Multiple, normalForm, placeOf, product, type Term } from '../../kernel/index.js';
import { type Deduction, negated, type Polynomial, type Zero, type ZeroMultiple } from './deduction.js';

const MOST_TERMS = 400_000;

/** A polynomial in normal form that is 0: exactly, or only modulo the width of an equation. */
export interface Entry {
  readonly terms: Polynomial;
  readonly fact: Zero | Equation;
  /** One of its linear terms. */
  readonly pivot: Term;
}

const isExact = (fact: Zero | Equation): fact is Zero => 'atLeast' in fact;
const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

/** An x for which weight × x ≡ value, if the modulus and the weight have no factor in common: Euclid's algorithm. */
function quotientModulo(value: bigint, weight: bigint, modulus: bigint): bigint | undefined {
  let [a, b, x, y] = [weight, modulus, 1n, 0n];
  while (b !== 0n) [a, b, x, y] = [b, a % b, y, x - (a / b) * y];
  return magnitude(a) === 1n ? (value * x * a) % modulus : undefined;
}

/** Of the linear terms whose bit `isAllowed` takes, and is in no other term, the one of least weight. */
export function pivotOf(terms: Polynomial, isAllowed: (bit: Literal) => boolean): Term | undefined {
  const inProducts = new Set(terms.flatMap(({ factors }) => (factors.length > 1 ? factors : [])));
  return terms
    .filter(({ factors }) => factors.length === 1 && isAllowed(factors[0]) && !inProducts.has(factors[0]))
    .sort((a, b) => Number(magnitude(a.coefficient) - magnitude(b.coefficient)) || b.factors[0] - a.factors[0])[0];
}

export class Elimination {
  /** By rank. The highest is eliminated first. */
  private readonly ofWords: (Entry | undefined)[] = [];
  /** These come after those, in order. */
  private readonly lemmas: Entry[] = [];

  constructor(private readonly deduction: Deduction) {}

  /** Gives a word its equation, or a better one. The pivot must be in no equation of lower rank. */
  define(rank: number, entry: Entry): void {
    this.ofWords[rank] = entry;
  }

  /** Adds what is left of an equation once the others are used. Its pivot is one of `preferred` if it can be. */
  addLemma(zero: Zero, preferred: readonly Literal[] = []): void {
    const { rest, zeros } = this.reduce(zero.atLeast.terms);
    const pivot = pivotOf(rest, (bit) => preferred.some((each) => each >> 1 === bit >> 1)) ?? pivotOf(rest, () => true);
    if (!pivot) return;
    const fact = this.deduction.combine([[[{ coefficient: 1n, factors: [] }], zero], ...zeros]);
    this.lemmas.push({ terms: rest, fact, pivot });
  }

  /** `rest` is `start` plus `zeros`. With a modulus, terms that are multiples of it are left as they are. */
  reduce(start: Polynomial, modulus?: bigint): { rest: Polynomial; zeros: ZeroMultiple[] } {
    const { rest, steps } = this.eliminate(start, Infinity, ({ coefficient }, { fact, pivot }) => {
      if (!isExact(fact) || (modulus && coefficient % modulus === 0n)) return undefined;
      if (coefficient % pivot.coefficient === 0n) return coefficient / pivot.coefficient;
      return modulus && quotientModulo(coefficient, pivot.coefficient, modulus);
    });
    return { rest, zeros: steps.map(([multiplier, { fact }]) => [negated(multiplier), fact as Zero]) };
  }

  /** The multiples of equations that leave nothing of `start` modulo 2^width, if there are any. */
  cancel(start: Polynomial, width: number): Multiple[] | undefined {
    const { rest, steps } = this.eliminate(start, width, ({ coefficient }, { fact, pivot }) => {
      const times = coefficient / pivot.coefficient;
      const isWideEnough = isExact(fact) || placeOf(times) + fact.width >= width;
      return times * pivot.coefficient === coefficient && isWideEnough ? times : undefined;
    });
    if (rest.length > 0) return undefined;
    return steps.map(([multiplier, { fact }]) => [
      multiplier,
      isExact(fact) ? this.deduction.toEquation(fact, width) : fact,
    ]);
  }

  /** Subtracts from `start` each equation, as many times as `timesFor` says for each term that has its pivot. */
  private eliminate(
    start: Polynomial,
    width: number,
    timesFor: (term: Term, entry: Entry) => bigint | undefined,
  ): { rest: Polynomial; steps: [Polynomial, Entry][] } {
    const { budget } = this.deduction;
    let rest = normalForm(start, budget, width);
    const steps: [Polynomial, Entry][] = [];
    for (const entry of [...this.ofWords.toReversed(), ...this.lemmas]) {
      if (!entry) continue;
      const [bit] = entry.pivot.factors;
      const multiplier = rest.flatMap((term): Term[] => {
        const coefficient = term.factors.includes(bit) && timesFor(term, entry);
        return coefficient ? [{ coefficient, factors: term.factors.filter((factor) => factor !== bit) }] : [];
      });
      budget.spend(rest.length / 8);
      if (multiplier.length === 0) continue;
      if (multiplier.length * entry.terms.length > MOST_TERMS) throw new TooLarge();
      rest = normalForm(rest.concat(product(negated(multiplier), entry.terms, width)), budget, width);
      steps.push([multiplier, entry]);
    }
    return { rest, steps };
  }
}
