// Backward rewriting, a clock at a time, for a datapath that works on its own results. Laid out whole, it is a long chain
// of fast adders, which hide each other's weights. But each clock alone is a small sum, of the bits of state before it.
//
// The terms that have a gate of the latest clock are grouped by their other factors, and each group is a linear sum. It
// is reduced down to that clock's state, once for all groups that are multiples of each other.
import { coneOf, gateOf, INPUT, type Literal } from '@arith/dsl/logic';
import { type Budget, Equation, type Multiple, type Term } from '../../kernel/index.js';
import { cancelLeftover } from '../algebra/leftover.js';
import { factorsOf, reduce } from '../algebra/reduce.js';
import { attempt } from '../problem/attempt.js';
import type { Problem } from '../problem/problem.js';
import { readSum } from '../sums/affine.js';
import { Algebra } from '../words/algebra.js';
import { withTopCarry } from './top-carry.js';

/** A linear sum, and what it is multiplied by. */
interface Group {
  readonly factors: readonly Literal[];
  readonly sum: Term[];
}

/** By gate: the first clock whose state needs it, counted from 1, or the number of clocks plus 1. Inputs have 0. */
function clocksOfGates({ graph, states }: Problem): Int32Array {
  const clocks = new Int32Array(graph.size).fill(states.length + 1);
  for (let clock = states.length; clock > 0; clock--) for (const bit of states[clock - 1]) clocks[gateOf(bit)] = clock;
  for (let gate = graph.size - 1; gate >= 0; gate--) {
    if (graph.kind(gate) <= INPUT) clocks[gate] = 0;
    for (const fanin of graph.fanins(gate)) clocks[fanin] = Math.min(clocks[fanin], clocks[gate]);
  }
  return clocks;
}

export class ClockedAlgebra extends Algebra {
  private readonly clocks: Int32Array;
  private readonly held: ReadonlySet<number>;

  constructor(
    private readonly unrolled: Problem,
    private readonly allowance: Budget,
  ) {
    super({ ...unrolled, operations: unrolled.operations.filter(({ state }) => state === 'wanted') }, allowance);
    this.clocks = clocksOfGates(unrolled);
    this.held = new Set(unrolled.states.flatMap((bits) => Array.from(bits, gateOf)));
  }

  override normalize(start: Equation): Equation {
    let equation = start.plus([], this.allowance);
    for (let clock = this.unrolled.states.length + 1; clock > 0; clock--) {
      const reduced = new Map<string, Equation>();
      for (let groups = this.groupsIn(equation, clock); groups.length > 0; groups = this.groupsIn(equation, clock)) {
        const multiples = groups.map(({ factors, sum }): Multiple => {
          const [scale, terms] = withoutCommonFactor(sum, start.width);
          const key = terms.map(({ coefficient, factors: [bit] }) => `${coefficient} ${bit}`).join();
          if (!reduced.has(key)) reduced.set(key, this.reduceSum(terms, clock, start.width));
          return [[{ coefficient: scale, factors }], reduced.get(key)!];
        });
        equation = equation.plus(multiples, this.allowance);
      }
    }
    return equation;
  }

  /** The clock of a gate. Those that tactics have added since belong to the one that is being worked on. */
  private clockOf(gate: number): number {
    return this.clocks[gate] ?? Infinity;
  }

  private groupsIn({ right }: Equation, clock: number): Group[] {
    const groups = new Map<string, Group>();
    for (const { coefficient, factors: all } of right) {
      const last = Math.max(...all.filter((factor) => this.clockOf(gateOf(factor)) >= clock));
      if (last < 0) continue;
      const factors = all.filter((factor) => factor !== last);
      const key = factors.join();
      if (!groups.has(key)) groups.set(key, { factors, sum: [] });
      groups.get(key)!.sum.push({ coefficient, factors: [last] });
    }
    return [...groups.values()];
  }

  /** A linear sum of one clock's gates, as a polynomial in the state before them. */
  private reduceSum(terms: readonly Term[], clock: number, width: number): Equation {
    const { context } = this.unrolled;
    const budget = this.allowance;
    const isBefore = (gate: number): boolean => this.clockOf(gate) < clock && this.held.has(gate);
    const isLatest = (gate: number): boolean => this.clockOf(gate) === clock - 1 && this.held.has(gate);
    const start = Equation.trivial(context, terms, width);
    const affine = this.readAffine(terms, isBefore, width);
    if (affine) return start.plus([[[{ coefficient: 1n, factors: [] }], affine]], budget);
    const whole = withTopCarry(context, start, isBefore, isLatest, budget);
    const result = reduce(context, whole, isBefore, budget);
    // A carry that is dropped because it is always 0 leaves products of the top bits of the state.
    const isDeep = (factor: Literal): boolean => isLatest(gateOf(factor));
    const products = result.right.filter(({ factors }) => factors.length > 1 && factors.some(isDeep));
    const cancelled =
      products.length > 0 && cancelLeftover(context, Equation.trivial(context, products, width), budget);
    return cancelled ? result.plus([[[{ coefficient: 1n, factors: [] }], cancelled]], budget) : result;
  }

  /** A multiple of one word, such as 7a, has a small decision diagram over that word, whatever made it. */
  private readAffine(terms: readonly Term[], isLeaf: (gate: number) => boolean, width: number): Equation | undefined {
    const { context, graph } = this.unrolled;
    const [gates, leaves]: number[][] = [[], []];
    coneOf(graph, factorsOf(terms), (gate) => (isLeaf(gate) ? [] : undefined)).forEach((isUsed, gate) => {
      if (isUsed && gate > 0) (isLeaf(gate) || graph.kind(gate) === INPUT ? leaves : gates).push(gate);
    });
    if (leaves.length > terms.length + 2) return undefined;
    const outputs = terms.map(({ coefficient, factors: [bit] }) => [gateOf(bit), coefficient] as const);
    const reading = attempt(() => readSum(context, { outputs, gates }, width, this.allowance));
    return reading instanceof Equation ? reading : undefined;
  }
}

/** A sum as a multiple of one whose first coefficient is 1, if it is one. */
function withoutCommonFactor(sum: readonly Term[], width: number): [scale: bigint, terms: Term[]] {
  const terms = sum
    .map(({ coefficient, factors }) => ({ coefficient: BigInt.asIntN(width, coefficient), factors }))
    .sort((a, b) => a.factors[0] - b.factors[0]);
  const size = (value: bigint): bigint => (value < 0n ? -value : value);
  const scale = terms.reduce(
    (least, { coefficient }) => (size(coefficient) < size(least) ? coefficient : least),
    terms[0].coefficient,
  );
  const fits = terms.every(
    ({ coefficient }) => coefficient % scale === 0n && size(coefficient) < 1n << BigInt(width - 1),
  );
  return fits ? [scale, terms.map((term) => ({ ...term, coefficient: term.coefficient / scale }))] : [1n, terms];
}
