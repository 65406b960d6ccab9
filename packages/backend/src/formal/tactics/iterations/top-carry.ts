// An adder may drop its carry out, because the sum is known to fit. Its top bit is then no sum with a weight, as far as
// its own gates show. But SAT can show which values the top column never has, and on the others the top bit is linear
// in the column's operands and in the carry into it. That carry is then the carry out of a whole adder.
import { gateOf, type Literal, MUX, XOR } from '@arith/dsl/logic';
import { type Budget, constant, difference, Equation, placeOf, type Term } from '../../kernel/index.js';
import { cancelLeftover } from '../algebra/leftover.js';
import { factorsOf } from '../algebra/reduce.js';
import { copyCone, type SampledContext } from '../problem/copy.js';
import { SAMPLE_WORDS, type SampledGraph } from '../problem/graph.js';

const LEAST_BITS = 6;

type IsLeaf = (gate: number) => boolean;

/** Guesses at the gates whose XOR a sum bit is. Where it is selected from two sums, a gate for its carry is added. */
function columnsOf(graph: SampledGraph, sum: number, isLeaf: IsLeaf): number[][] {
  const isInner = (gate: number, kind: number): boolean => graph.kind(gate) === kind && !isLeaf(gate);
  let gate = sum;
  while (isInner(gate, MUX)) gate = gateOf(graph.fanin(gate, 1));
  if (!isInner(gate, XOR)) return [];
  const [a, b] = graph.fanins(gate);
  return [a, b].flatMap((half) => {
    const carry = gate === sum ? a + b - half : gateOf(graph.xor(2 * sum, 2 * half));
    return [...(isInner(half, XOR) ? [[...graph.fanins(half), carry]] : []), [half, carry]];
  });
}

/** The sums of some gates, with weights of 1 or −1 and a constant, that a bit equals on all samples. */
function linearForms(graph: SampledGraph, bit: Literal, leaves: readonly number[]): Term[][] {
  const valueOf = (literal: Literal, lane: number): number => (graph.sample(literal, lane >> 5) >>> lane) & 1;
  const lanes = Array.from({ length: 32 * SAMPLE_WORDS }, (_, lane) => lane);
  return Array.from({ length: 2 ** leaves.length }, (_, choice) =>
    leaves.map((_, i) => ((choice >> i) & 1 ? -1 : 1)),
  ).flatMap((signs) => {
    const gapIn = (lane: number): number =>
      signs.reduce((gap, sign, i) => gap - sign * valueOf(2 * leaves[i], lane), valueOf(bit, lane));
    const terms = leaves.map((leaf, i) => ({ coefficient: BigInt(signs[i]), factors: [2 * leaf] }));
    return lanes.every((lane) => gapIn(lane) === gapIn(0)) ? [[...constant(BigInt(gapIn(0))), ...terms]] : [];
  });
}

/**
 * The equation with its top bit replaced, where that can be shown. Its right side is a linear sum, of logic that ends at
 * the gates which `isLeaf` takes. SAT may take any values for those that `isFree` takes.
 */
export function withTopCarry(
  context: SampledContext,
  start: Equation,
  isLeaf: IsLeaf,
  isFree: IsLeaf,
  budget: Budget,
): Equation {
  const { right, width } = start;
  const { coefficient, factors } = right.reduce((a, b) => (placeOf(b.coefficient) > placeOf(a.coefficient) ? b : a));
  if (right.length < LEAST_BITS || placeOf(coefficient) >= width - 1) return start;
  const [bit] = factors;
  const forms = columnsOf(context.graph, gateOf(bit), isLeaf).flatMap((leaves) =>
    linearForms(context.graph, bit, leaves),
  );
  // Most sums fit whatever the state is. For the others SAT has to look at earlier clocks.
  for (const isCut of [isFree, undefined]) {
    for (const form of forms) {
      const gap = Equation.trivial(context, difference([{ coefficient: 1n, factors }], form), width);
      const copy = copyCone(context, factorsOf(gap.right), { isCut });
      const rest = gap.inside(copy, (inner) => cancelLeftover(copy.context, inner, budget) ?? inner);
      if (rest.right.length === 0) return start.plus([[constant(coefficient), rest]], budget);
    }
  }
  return start;
}
