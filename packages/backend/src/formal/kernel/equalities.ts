import { gateOf, type Literal } from '@arith/dsl/logic';
import { type Context, Fact, SEAL } from './context.js';

export type Pair = readonly [Literal, Literal];

export const mapPairs = (pairs: readonly Pair[], map: (literal: Literal) => Literal): Pair[] =>
  pairs.map(([a, b]) => [map(a), map(b)]);

/** The fact that the two literals of each pair are equal. */
export class Equalities extends Fact {
  /** A union-find forest: by gate, an earlier literal that equals it. */
  readonly #earlier = new Map<number, Literal>();
  /** Whether a literal equals its inverse. The context is then a case that no input meets. */
  #isAbsurd = false;

  constructor(
    seal: typeof SEAL,
    context: Context,
    readonly pairs: readonly Pair[],
  ) {
    super(seal, context);
    for (const pair of pairs) {
      const [early, late] = pair.map((literal) => this.earliest(literal)).sort((a, b) => a - b);
      if (gateOf(early) !== gateOf(late)) this.#earlier.set(gateOf(late), early ^ (late & 1));
      else this.#isAbsurd ||= early !== late;
    }
  }

  /** Several facts as one. */
  static all(context: Context, facts: readonly Equalities[]): Equalities {
    const pairs = facts.flatMap((fact) => context.own(fact).pairs);
    return new Equalities(SEAL, context, pairs);
  }

  /** The earliest literal that equals this one by these pairs. */
  earliest(literal: Literal): Literal {
    while (this.#earlier.has(gateOf(literal))) literal = this.#earlier.get(gateOf(literal))! ^ (literal & 1);
    return literal;
  }

  /** Whether two literals are equal by these pairs, symmetry and transitivity. */
  implies(a: Literal, b: Literal): boolean {
    return this.#isAbsurd || this.earliest(a) === this.earliest(b);
  }
}
