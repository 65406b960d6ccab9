// Reasoning on integers, by natural deduction. Suppose an inequality, add up products of inequalities until the sum is
// plainly negative, and conclude that the opposite holds.
import type { Budget } from '@arith/dsl/logic';
import { type Context, demand, Fact, SEAL } from './context.js';
import { Equation, type Multiple } from './equation.js';
import type { Operation } from './operation.js';
import { normalForm } from './polynomial.js';
import { constant, difference, leastOf, mapTerms, product, scaled, type Term, termsOfBits } from './terms.js';

/** The fact that a polynomial in literals is 0 or more, wherever all its hypotheses hold. */
export class Inequality extends Fact {
  constructor(
    seal: typeof SEAL,
    context: Context,
    readonly terms: readonly Term[],
    readonly hypotheses: ReadonlySet<Inequality>,
  ) {
    super(seal, context);
  }

  /** terms ≥ 0. It is its own hypothesis, unless it holds even with every term at its least. */
  static suppose(context: Context, given: readonly Term[], budget: Budget): Inequality {
    const [terms, hypotheses] = [mapTerms(given, (literal) => context.literal(literal)), new Set<Inequality>()];
    const fact = new Inequality(SEAL, context, normalForm(terms, budget), hypotheses);
    if (leastOf(terms) < 0n && leastOf(fact.terms) < 0n) hypotheses.add(fact);
    return fact;
  }

  /** A sum of products of what is 0 or more is 0 or more. */
  static sum(context: Context, products: readonly (readonly [Inequality, Inequality])[], budget: Budget): Inequality {
    const hypotheses = new Set(products.flat().flatMap((fact) => [...context.own(fact).hypotheses]));
    const terms = products.flatMap(([x, y]) => product(x.terms, y.terms, Infinity));
    return new Inequality(SEAL, context, normalForm(terms, budget), hypotheses);
  }

  /** What a division means: a − qb − r is both at least and at most 0, and if b ≥ 1 is supposed, then r < b. */
  static ofDivision(division: Operation, budget: Budget): [Inequality, Inequality, Inequality] {
    const { context, kind, a, b, bits } = division.context.own(division);
    demand(kind === 'div', 'a division');
    const words = [a.bits, b.bits, bits.slice(0, a.bits.length), bits.slice(a.bits.length)];
    const [x, y, q, r] = words.map((word) => termsOfBits(word, false));
    const gap = difference(difference(x, r), product(q, y, Infinity));
    const { terms: lessOne, hypotheses } = Inequality.suppose(context, y.concat(constant(-1n)), budget);
    const fact = (terms: Term[], given: ReadonlySet<Inequality> = new Set()): Inequality =>
      new Inequality(SEAL, context, normalForm(terms, budget), given);
    return [fact(gap), fact(scaled(gap, -1n)), fact(difference(lessOne, r), hypotheses)];
  }

  /** This cannot hold. So where its other hypotheses hold, this one does not: its polynomial is −1 or less. */
  refutes(hypothesis: Inequality): Inequality {
    demand(leastOf(scaled(this.terms, -1n)) > 0n, 'a contradiction');
    const others = new Set([...this.hypotheses].filter((each) => each !== hypothesis));
    return new Inequality(SEAL, this.context, difference(constant(-1n), this.context.own(hypothesis).terms), others);
  }

  /** What is 0 or more, and by these equations leaves the remainder c modulo 2^width, is c or more. */
  rounded(width: number, multiples: Iterable<Multiple>, budget: Budget): Inequality {
    const { right } = Equation.trivial(this.context, this.terms, width).plus(multiples, budget);
    demand(!right.some(({ factors }) => factors.length > 0), 'a constant remainder');
    const terms = difference(this.terms, constant(BigInt.asUintN(width, right[0]?.coefficient ?? 0n)));
    return new Inequality(SEAL, this.context, normalForm(terms, budget), this.hypotheses);
  }

  /** What is both at least and at most 0, with no hypothesis, is 0 modulo anything. */
  toEquation(opposite: Inequality, width: number, budget: Budget): Equation {
    demand(this.hypotheses.size + this.context.own(opposite).hypotheses.size === 0, 'no open hypothesis');
    demand(normalForm(this.terms.concat(opposite.terms), budget).length === 0, 'opposite inequalities');
    return new Equation(SEAL, this.context, this.terms, [], width);
  }
}
