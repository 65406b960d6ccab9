// Proves two words equal by showing that the difference of their polynomials is 0 modulo 2^width.
//
// Rewriting stops at the bits of results that the design has finished, and goes on from those results' operands. Their
// gates drop carries that are 0 only because of the result's range, which no local rewriting can see.
import { boundedCone, gateOf, INPUT, type Literal } from '@arith/dsl/logic';
import {
  type Budget,
  constant,
  difference,
  Equation,
  type Equalities,
  fits,
  Operation,
  product,
  type Term,
  termsOfBits,
  Words,
} from '../../kernel/index.js';
import { cancelLeftover } from '../algebra/leftover.js';
import { factorsOf, reduce } from '../algebra/reduce.js';
import { attempt } from '../problem/attempt.js';
import { type Problem, type Refutation, refutationOf, refutes } from '../problem/problem.js';
import type { ProductGuess } from './halves.js';
import { against } from '../sums/gated.js';

const SHALLOW_INPUTS = 4;
const SHALLOW_GATES = 8;
const LOW_BITS = 6;

/** A result inside the design whose bits are an operation's exact value. */
interface Finished {
  readonly operation: Operation;
  /** The place of the bit that is solved for. */
  readonly pivot: number;
}

export class Algebra {
  readonly words: Words;
  /** The latest first. */
  private readonly finished: Finished[] = [];
  private readonly cuts = new Set<number>();

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
  ) {
    const { context, operations } = problem;
    this.words = new Words(
      context,
      operations.map(({ operation }) => operation),
    );
    for (const { operation, state } of operations) if (state === 'found') this.stopAt(operation);
  }

  /** Whether rewriting stops at a gate. */
  readonly isCut = (gate: number): boolean => this.cuts.has(gate);

  /**
   * The fact that two words are equal. `meaning` gives the polynomial of `expected`. Where `actual` borrows some of the
   * expected bits, `borrowed` is their value.
   */
  proveEqual(
    actual: readonly Literal[],
    expected: readonly Literal[],
    meaning: () => Equation,
    borrowed: readonly Term[] = [],
  ): Equalities | Refutation | undefined {
    const { problem, budget } = this;
    const { context } = problem;
    return attempt(() => {
      const [design, reference] = [this.words.ofBits(actual), meaning()];
      const terms = against(difference(design.right, borrowed), difference(reference.right, borrowed));
      const reduced = this.normalize(Equation.trivial(context, terms, actual.length));
      if (reduced.right.length > 0) return this.refutationBy(reduced.right);
      const gap = Equation.trivial(context, difference(design.left, reference.left), actual.length);
      const [plus, minus] = [constant(1n), constant(-1n)];
      const steps = [
        [plus, design],
        [minus, reference],
        [plus, reduced],
      ] as const;
      return gap.plus(steps, budget).equalWords(actual, expected, budget);
    });
  }

  /** The fact that a word is the product that it seems to be. */
  proveProduct({ a, b, bits }: ProductGuess): Operation | undefined {
    return attempt(() => {
      const value = product(termsOfBits(a.bits, a.signed), termsOfBits(b.bits, b.signed), bits.length);
      const gap = Equation.trivial(this.problem.context, difference(termsOfBits(bits, false), value), bits.length);
      const reduced = this.normalize(gap);
      return reduced.right.length > 0 ? undefined : Operation.product(a, b, bits, reduced, this.budget);
    });
  }

  /** Adds a result that the design has finished. */
  learn(operation: Operation): void {
    this.words.add(operation);
    this.stopAt(operation);
  }

  private stopAt(operation: Operation): void {
    const { graph } = this.problem;
    const { a, b, bits } = operation;
    if (!fits(this.words.rangeOf(operation), bits.length)) return;
    // Bits of an operand that pass straight through belong to the logic before. So do the first bits of a sum of
    // inputs, whose gates other logic may happen to share.
    const passed = new Set([...a.bits, ...b.bits].map(gateOf));
    const isShallow = (bit: Literal): boolean =>
      boundedCone(graph, gateOf(bit), () => false, SHALLOW_INPUTS, SHALLOW_GATES) !== undefined;
    const gates = bits.map((bit) => (passed.has(gateOf(bit)) || isShallow(bit) ? 0 : gateOf(bit)));
    const isOwn = (gate: number, i: number): boolean =>
      graph.kind(gate) > INPUT && (i === 0 || !this.cuts.has(gate)) && gates.indexOf(gate) === gates.lastIndexOf(gate);
    // The lowest bits are the likeliest to be made twice, and other logic may then read the other gate.
    const own = gates.slice(0, -1).flatMap((gate, i) => (isOwn(gate, i) ? [i] : []));
    const pivot = own.at(Math.min(LOW_BITS, own.length >> 2));
    if (pivot === undefined) return;
    this.finished.unshift({ operation, pivot });
    for (const gate of gates) if (gate > 0) this.cuts.add(gate);
  }

  /** With only the inputs of a shortest term at 1, that term alone is not 0. */
  private refutationBy(remainder: readonly Term[]): Refutation | undefined {
    const { factors } = remainder.reduce((a, b) => (b.factors.length < a.factors.length ? b : a));
    const refutation = refutationOf(this.problem, (gate) => factors.includes(2 * gate));
    return refutes(this.problem, refutation.witness) ? refutation : undefined;
  }

  normalize(start: Equation): Equation {
    const { problem, budget } = this;
    const { context, graph } = problem;
    const unopened = new Set(this.finished);
    let equation = reduce(context, start, this.isCut, budget);
    while (factorsOf(equation.right).some((factor) => graph.kind(gateOf(factor)) > INPUT)) {
      const opened = this.openResults(equation, unopened);
      if (opened === equation) {
        return cancelLeftover(context, equation, budget) ?? reduce(context, equation, undefined, budget);
      }
      equation = reduce(context, opened, this.isCut, budget);
    }
    return equation;
  }

  /** Replaces one bit of each finished result by its value less its other bits, which cancel if it was used whole. */
  private openResults(start: Equation, unopened: Set<Finished>): Equation {
    const present = new Set(factorsOf(start.right).map(gateOf));
    let equation = start;
    for (const result of unopened) {
      const { operation, pivot } = result;
      const bit = operation.bits[pivot];
      if (!present.has(gateOf(bit))) continue;
      unopened.delete(result);
      // An earlier result that shares a bit with this one waits for the next round.
      for (const each of operation.bits) present.delete(gateOf(each));
      const weight = (bit & 1 ? -1n : 1n) << BigInt(pivot);
      const multiplier = equation.right
        .filter(({ coefficient, factors }) => coefficient % weight === 0n && factors.includes(bit & ~1))
        .map(({ coefficient, factors }) => ({
          coefficient: coefficient / weight,
          factors: factors.filter((factor) => factor !== (bit & ~1)),
        }));
      equation = equation.plus([[multiplier, this.words.ofResult(operation, start.width)]], this.budget);
    }
    return equation;
  }
}
