// Proofs go backward. A claim is reduced to simpler ones, or split into cases, and is proved once those are.
import { FALSE, type Graph, type Literal, TRUE } from '@arith/dsl/logic';
import { type Context, demand, SEAL } from './context.js';
import { Copy } from './copy.js';
import { Equalities, mapPairs, type Pair } from './equalities.js';

/** Whether a claim is proved. It is apart from the claim so that a chain of reductions keeps no old graph in memory. */
class Status {
  isProved = false;
  /** The reductions that wait for this claim, each with the number of its claims that are still open. */
  private readonly waiting: { readonly parent: Status; open: number }[] = [];

  followsFrom(children: readonly Status[]): void {
    const open = children.filter(({ isProved }) => !isProved);
    const reduction = { parent: this, open: open.length };
    for (const child of open) child.waiting.push(reduction);
    if (open.length === 0) this.prove();
  }

  prove(): void {
    const proved: Status[] = [this];
    for (const status of proved) {
      status.isProved = true;
      for (const reduction of status.waiting.splice(0)) if (--reduction.open === 0) proved.push(reduction.parent);
    }
  }
}

/** The literal that is 1 where all the assumptions of some case hold. */
export function coverOf(graph: Graph, cases: readonly (readonly Literal[])[]): Literal {
  const allOf = (assumed: readonly Literal[]): Literal => assumed.reduce((all, one) => graph.and(all, one), TRUE);
  return cases.reduce((any, assumed) => graph.or(any, allOf(assumed)), FALSE);
}

/** The claim that the two literals of each pair are equal. Anyone may state one. */
export class Claim {
  readonly pairs: readonly Pair[];
  readonly #status = new Status();

  constructor(
    readonly context: Context,
    pairs: readonly Pair[],
  ) {
    this.pairs = mapPairs(pairs, (literal) => context.literal(literal)).filter(([a, b]) => a !== b);
    if (this.pairs.length === 0) this.#status.prove();
  }

  get isProved(): boolean {
    return this.#status.isProved;
  }

  /** A proved claim as a fact, for use as a lemma. */
  toFact(): Equalities {
    demand(this.isProved, 'a proved claim');
    return new Equalities(SEAL, this.context, this.pairs);
  }

  /** What is left of the claim, given a fact. */
  given(fact: Equalities): Claim {
    this.context.own(fact);
    const open = this.pairs.filter(([a, b]) => !fact.implies(a, b));
    const rest = new Claim(this.context, open);
    this.#status.followsFrom([rest.#status]);
    return rest;
  }

  /** The claim in each of some copies. `cover` must show that `coverOf` their assumptions is always 1. */
  split(copies: readonly Copy[], cover: Equalities): Claim[] {
    const { context } = this;
    demand(
      copies.every((copy) => copy instanceof Copy && copy.parent === context),
      'copies of the same graph',
    );
    const assumptions = copies.map(({ assumed }) => assumed);
    demand(context.own(cover).implies(coverOf(context.graph, assumptions), TRUE), 'cases that leave no input out');
    const cases = copies.map((copy) => new Claim(copy.context, mapPairs(this.pairs, copy.map)));
    this.#status.followsFrom(cases.map((each) => each.#status));
    return cases;
  }
}
