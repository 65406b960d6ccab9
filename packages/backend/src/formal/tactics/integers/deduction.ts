// The usual steps of reasoning on integers, derived from the kernel's few rules for inequalities.
import { FALSE, type Literal, not, TRUE } from '@arith/dsl/logic';
import {
  type Budget,
  constant,
  type Context,
  difference,
  type Equalities,
  type Equation,
  Inequality,
  leastOf,
  normalForm,
  scaled,
  type Term,
} from '../../kernel/index.js';

export type Polynomial = readonly Term[];

/** The fact that a polynomial is 0, as two inequalities. `atLeast` has its terms. */
export interface Zero {
  readonly atLeast: Inequality;
  readonly atMost: Inequality;
}

/** A polynomial of any sign, times one that is 0. */
export type ZeroMultiple = readonly [multiplier: Polynomial, zero: Zero];

export const ONE = constant(1n);
export const MINUS_ONE = constant(-1n);

export const ofLiteral = (literal: Literal): Term[] => [{ coefficient: 1n, factors: [literal] }];
export const negated = (terms: Polynomial): Term[] => scaled(terms, -1n);
export const plus = (terms: Polynomial, value: bigint): Term[] => terms.concat(constant(value));
export const greatestOf = (terms: Polynomial): bigint => -leastOf(negated(terms));
export const isLinear = (terms: Polynomial): boolean => terms.every(({ factors }) => factors.length <= 1);
export const opposite = ({ atLeast, atMost }: Zero): Zero => ({ atLeast: atMost, atMost: atLeast });

/** The value of a polynomial in normal form, if it has no variable. */
export const constantIn = (terms: Polynomial): bigint | undefined =>
  terms.some(({ factors }) => factors.length > 0) ? undefined : (terms[0]?.coefficient ?? 0n);

export class Deduction {
  private readonly hypotheses = new Map<Literal, Zero>();
  private readonly one: Inequality;

  constructor(
    readonly context: Context,
    readonly budget: Budget,
  ) {
    this.one = this.suppose(ONE);
  }

  normal(terms: Polynomial): Term[] {
    return normalForm(terms, this.budget);
  }

  /** terms ≥ 0: a hypothesis, unless it is evident. */
  suppose(terms: Polynomial): Inequality {
    return Inequality.suppose(this.context, terms, this.budget);
  }

  /** A sum of inequalities, of products of two, and of multiples of zeros. */
  sum(
    parts: readonly (Inequality | readonly [Inequality, Inequality])[],
    zeros: readonly ZeroMultiple[] = [],
  ): Inequality {
    const products = parts.map((part) => (part instanceof Inequality ? ([this.one, part] as const) : part));
    for (const [multiplier, { atLeast, atMost }] of zeros) {
      const [positive, negative] = [1n, -1n].map((sign) => scaled(multiplier, sign).filter((t) => t.coefficient > 0n));
      if (positive.length > 0) products.push([this.suppose(positive), atLeast]);
      if (negative.length > 0) products.push([this.suppose(negative), atMost]);
    }
    return Inequality.sum(this.context, products, this.budget);
  }

  /** A sum of multiples of zeros is 0. */
  combine(zeros: readonly ZeroMultiple[]): Zero {
    const opposites = zeros.map(([multiplier, zero]): ZeroMultiple => [multiplier, opposite(zero)]);
    return { atLeast: this.sum([], zeros), atMost: this.sum([], opposites) };
  }

  /** The hypothesis that a literal is 1, which is that its inverse is 0. Only `atMost` is supposed. */
  given(literal: Literal): Zero {
    const inverse = ofLiteral(not(literal));
    const zero = this.hypotheses.get(literal) ?? {
      atLeast: this.suppose(inverse),
      atMost: this.suppose(negated(inverse)),
    };
    this.hypotheses.set(literal, zero);
    return zero;
  }

  /**
   * A contradiction, if `refute` finds one under each of two hypotheses that leave no case out. The second is not tried
   * if the first played no part.
   */
  refuteBoth(
    cases: readonly [Inequality, Inequality],
    refute: (index: number) => Inequality | undefined,
  ): Inequality | undefined {
    const first = refute(0);
    if (!first?.hypotheses.has(cases[0])) return first;
    const second = refute(1);
    return second && this.sum([first.refutes(cases[0]), second.refutes(cases[1])]);
  }

  /** terms ≥ 0, if `refute` finds a contradiction in supposing otherwise. */
  byContradiction<C extends Inequality | undefined>(terms: Polynomial, refute: (denial: Inequality) => C): C {
    const denial = this.suppose(difference(MINUS_ONE, terms));
    const fact = refute(denial)?.refutes(denial);
    return (fact && this.sum([fact])) as C;
  }

  /** A fact without one of its hypotheses, given a proof of that. */
  discharge(fact: Inequality, hypothesis: Inequality, proof: Inequality): Inequality {
    return this.byContradiction(fact.terms, (denial) =>
      this.sum([this.sum([fact, denial]).refutes(hypothesis), proof]),
    );
  }

  /** From P ≥ 0 where a literal is 1, literal × P ≥ 0 everywhere. */
  gated(fact: Inequality, literal: Literal): Inequality {
    const whereOne = this.sum([[this.suppose(ofLiteral(literal)), fact]]);
    const whereZero = this.sum([], [[fact.terms, this.given(not(literal))]]);
    const cases = [this.given(literal).atMost, this.given(not(literal)).atMost] as const;
    return this.byContradiction(whereOne.terms, (denial) =>
      this.refuteBoth(cases, (index) => this.sum([[whereOne, whereZero][index], denial]))!,
    );
  }

  gatedZero({ atLeast, atMost }: Zero, literal: Literal): Zero {
    return { atLeast: this.gated(atLeast, literal), atMost: this.gated(atMost, literal) };
  }

  /** From a contradiction with no hypothesis, the fact that 1 is 0, which implies any other. */
  absurdity(contradiction: Inequality): Equalities {
    const [atLeast, atMost] = [ONE, MINUS_ONE].map((terms) => this.byContradiction(terms, () => contradiction));
    return this.toEquation({ atLeast, atMost }, 1).equalWords([TRUE], [FALSE], this.budget);
  }

  toEquation({ atLeast, atMost }: Zero, width: number): Equation {
    return atLeast.toEquation(atMost, width, this.budget);
  }
}
