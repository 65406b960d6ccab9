// Linear combination. A tactic starts from `terms ≡ terms`, and adds multiples of other equations to the right side.
import type { Bits, Budget } from '@arith/dsl/logic';
import { type Context, demand, Fact, SEAL } from './context.js';
import { Copy } from './copy.js';
import { Equalities, type Pair } from './equalities.js';
import { Polynomial } from './polynomial.js';
import { constant, difference, mapTerms, type Term, termsOfBits } from './terms.js';

/** An equation, and the polynomial by which it is multiplied. */
export type Multiple = readonly [multiplier: readonly Term[], equation: Equation];

/** The fact that two polynomials in literals are equal modulo 2^width. */
export class Equation extends Fact {
  constructor(
    seal: typeof SEAL,
    context: Context,
    readonly left: readonly Term[],
    readonly right: readonly Term[],
    readonly width: number,
  ) {
    super(seal, context);
    demand(Number.isInteger(width) && width > 0, 'a width');
  }

  /** terms ≡ terms */
  static trivial(context: Context, terms: readonly Term[], width: number): Equation {
    const own = mapTerms(terms, (literal) => context.literal(literal));
    return new Equation(SEAL, context, own, own, width);
  }

  /** Adds multiplier × (right − left) of each equation to the right side, and puts that in normal form. */
  plus(multiples: Iterable<Multiple>, budget: Budget): Equation {
    const { context, width } = this;
    const sum = new Polynomial(width, budget);
    for (const { coefficient, factors } of this.right) sum.addProduct(coefficient, factors);
    for (const [multiplier, equation] of multiples) {
      const { left, right } = context.own(equation);
      for (const { coefficient: weight, factors: given } of multiplier) {
        // What holds modulo 2^k holds modulo 2^(k + j) once it is multiplied by 2^j.
        demand(BigInt.asUintN(Math.max(0, width - equation.width), weight) === 0n, 'an equation that is wide enough');
        const others = context.literals(given);
        for (const { coefficient, factors } of right) sum.addProduct(weight * coefficient, others.concat(factors));
        for (const { coefficient, factors } of left) sum.addProduct(-weight * coefficient, others.concat(factors));
      }
    }
    return new Equation(SEAL, context, this.left, sum.terms(), width);
  }

  /** Lets `derive` go on with the right side in a copy of the graph, and brings back what it reaches. */
  inside(copy: Copy, derive: (start: Equation) => Equation): Equation {
    const { context, width } = this;
    demand(copy instanceof Copy && copy.parent === context, 'a copy of the same graph');
    demand(copy.assumed.length === 0, 'a copy with no assumptions');
    const terms = mapTerms(this.right, copy.map);
    const reached = copy.context.own(derive(new Equation(SEAL, copy.context, terms, terms, width)));
    demand(reached.left === terms && reached.width === width, 'the equation that was begun');
    return new Equation(SEAL, context, this.left, mapTerms(reached.right, copy.originOf), width);
  }

  /** Checks that `terms` are this equation's left side less its right, and so are 0 modulo 2^width. */
  demandZero(terms: readonly Term[], budget: Budget): void {
    const rest = Equation.trivial(this.context, terms, this.width).plus([[constant(1n), this]], budget);
    demand(rest.right.length === 0, 'an equation between these sides');
  }

  /** Two words of `width` bits that are equal modulo 2^width are equal bit by bit. */
  equalWords(a: Bits, b: Bits, budget: Budget): Equalities {
    const { context, width } = this;
    const [x, y] = [context.literals(a), context.literals(b)];
    demand(x.length === width && y.length === width, 'words as wide as the equation');
    this.demandZero(difference(termsOfBits(x, false), termsOfBits(y, false)), budget);
    const pairs = x.map((bit, i): Pair => [bit, y[i]]);
    return new Equalities(SEAL, context, pairs);
  }
}
