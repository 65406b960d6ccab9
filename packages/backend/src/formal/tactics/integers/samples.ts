// What the samples say about words. They only save work and rank guesses.
import type { Literal } from '@arith/dsl/logic';
import { SAMPLE_WORDS, type SampledGraph } from '../problem/graph.js';
import type { Polynomial } from './deduction.js';

/** A polynomial is evaluated on this many samples at most. */
const MOST_SAMPLES = 24;

export class Samples {
  /** The samples that are in the case at hand, with those of each kind spread evenly. */
  private lanes = Array.from(
    { length: 32 * SAMPLE_WORDS },
    (_, i) => 32 * (i % SAMPLE_WORDS) + Math.floor(i / SAMPLE_WORDS),
  );

  constructor(private readonly graph: SampledGraph) {}

  /** Leaves out the samples on which a polynomial is not 0. */
  keepWhereZero(terms: Polynomial): void {
    this.lanes = this.lanes.filter((lane) => this.valueIn(terms, lane) === 0n);
  }

  /** The values of a polynomial on some samples for which all of `given` are 1. */
  valuesOf(terms: Polynomial, given: readonly Literal[]): bigint[] {
    const lanes = this.lanes.filter((lane) => given.every((literal) => this.isOne(literal, lane)));
    return lanes.slice(0, MOST_SAMPLES).map((lane) => this.valueIn(terms, lane));
  }

  /** On how many samples `word` has the low bits of `target`, or of its negative. A target of 0 does not count. */
  agreement(word: readonly Literal[], target: readonly Literal[], isNegated = false): number {
    const { graph } = this;
    const agreeing = Array.from({ length: SAMPLE_WORDS }, (_, k) => {
      let [agrees, anyBelow] = [-1, 0];
      target.forEach((bit, place) => {
        const own = graph.sample(bit, k);
        agrees &= place < word.length ? ~(graph.sample(word[place], k) ^ own ^ (isNegated ? anyBelow : 0)) : ~own;
        anyBelow |= own;
      });
      return agrees & anyBelow;
    });
    return this.lanes.filter((lane) => (agreeing[lane >> 5] >>> lane) & 1).length;
  }

  private isOne(literal: Literal, lane: number): boolean {
    return ((this.graph.sample(literal, lane >> 5) >>> lane) & 1) === 1;
  }

  private valueIn(terms: Polynomial, lane: number): bigint {
    let sum = 0n;
    for (const { coefficient, factors } of terms) if (factors.every((bit) => this.isOne(bit, lane))) sum += coefficient;
    return sum;
  }
}
