// Whether a tree of adders may be rewired. The logic after the tree is built twice as decision diagrams, on two sets of
// variables for the tree's last bits. Each gate is asked whether its two copies can differ while the two weighted sums
// are equal. Only the readers of gates that can differ are followed further, so the work ends with the final adder.
import { AND, Bdd, gateOf, MAJORITY, TooLarge, XOR } from '@arith/dsl/logic';
import { readsOf, type Subject } from '../../network/subject.js';
import type { FoundAdder } from './find.js';
import type { TreeBit } from './trees.js';

/** A gate's function in two copies of the logic, which differ only in the bits at the tree's end. */
interface GatePair {
  readonly copies: readonly number[];
  readonly column: number;
  /** Whether the copies may differ although the sums are equal. */
  readonly varies: boolean;
}

/** This bounds the depth of the diagrams, and so of recursion over them. */
const MAX_VARIABLES = 2000;
/** How far back the logic behind a signal that does not vary is followed. */
const MAX_DEPTH = 64;
/**
 * How far back AND gates that the tree does not feed are followed. They may be the final adder's carry logic in the columns
 * above the tree, and Ling's and the dual forms of a carry are right only because a generate implies its propagate.
 */
const CARRY_DEPTH = 6;

/** The bits of the sum of `columns`, least significant first. */
function sumBits(bdd: Bdd, columns: number[][]): number[] {
  for (let i = 0; i < columns.length; i++) {
    for (const column = columns[i]; column.length > 1;) {
      const [a, b, c = 0] = column.splice(-3);
      column.push(bdd.gate(XOR, bdd.gate(XOR, a, b, 0), c, 0));
      (columns[i + 1] ??= []).push(bdd.gate(MAJORITY, a, b, c));
    }
  }
  return columns.map(([bit = 0]) => bit);
}

/**
 * Proves that outputs and flip-flops depend on a tree's last bits only through their weighted sum, as they do after a
 * true final adder. Rewiring the tree keeps that sum, but not the bits. Throws `TooLarge` if it cannot tell.
 */
export function dependsOnlyOnSum(subject: Subject, adders: readonly FoundAdder[], ends: readonly TreeBit[]): boolean {
  const { gates, readers, outputs, state } = subject;
  // Only the count of nodes limits it, so that the answer is the same on every machine.
  const bdd = new Bdd({ spend: () => {} }, Math.min(2 ** 23, 256 * (ends.length + 16) ** 2));
  let variables = 0;
  const variable = (column: number): number => {
    if (++variables > MAX_VARIABLES) throw new TooLarge();
    return bdd.variable((column - lowest) * MAX_VARIABLES + variables);
  };
  const lowest = ends.reduce((least, { column }) => Math.min(least, column), Infinity);
  const highest = ends.reduce((most, { column }) => Math.max(most, column), -Infinity);
  const heaps = [0, 1].map(() => Array.from({ length: highest - lowest + 1 }, (): number[] => []));
  const pairs = new Map<number, GatePair>();
  for (const { literal, column } of ends) {
    const copies = heaps.map((heap) => {
      const bit = variable(column);
      heap[column - lowest].push(bit);
      return bit ^ (literal & 1);
    });
    pairs.set(gateOf(literal), { copies, column, varies: true });
  }
  const [left, right] = heaps.map((heap) => sumBits(bdd, heap));
  const sumsEqual = left.reduce((equal, bit, i) => bdd.gate(AND, equal, bdd.gate(XOR, bit, right[i] ^ 1, 0), 0), 1);
  const varies = ([a, b]: readonly number[]): boolean => bdd.gate(AND, sumsEqual, bdd.gate(XOR, a, b, 0), 0) !== 0;

  const isDownstream = new Uint8Array(gates.size);
  const copiesOf = (gate: number, column: number, depth: number): number[] => {
    const fanins = gates.faninLiterals(gate).map((literal) => {
      const fanin = gateOf(literal);
      if (!pairs.has(fanin)) {
        // This signal is the same in both copies. Taking it as free can only make the check stricter.
        const left = isDownstream[fanin] ? depth : gates.kind(fanin) === AND ? Math.min(depth, CARRY_DEPTH) : 0;
        const copies = left > 0 ? copiesOf(fanin, column, left - 1) : Array(2).fill(variable(column));
        pairs.set(fanin, { copies, column, varies: false });
      }
      return pairs.get(fanin)!.copies.map((copy) => copy ^ (literal & 1));
    });
    return [0, 1].map((copy) => {
      const [a, b, c] = fanins.map((fanin) => fanin[copy]);
      return bdd.gate(gates.kind(gate), a, b, c);
    });
  };

  const inTree = new Set(adders.flatMap((adder) => adder.gates));
  for (let gate = 1; gate < gates.size; gate++) {
    const end = pairs.get(gate);
    if (end) pairs.set(gate, { ...end, varies: varies(end.copies) });
    const fanins = readers[gate] === 0 || inTree.has(gate) ? [] : gates.fanins(gate);
    isDownstream[gate] = Number(end !== undefined || fanins.some((fanin) => isDownstream[fanin]));
    const columns = fanins.flatMap((fanin) => (pairs.get(fanin)?.varies ? [pairs.get(fanin)!.column] : []));
    if (columns.length === 0) continue;
    const copies = copiesOf(gate, Math.max(...columns), MAX_DEPTH);
    pairs.set(gate, { copies, column: Math.max(...columns), varies: varies(copies) });
  }
  const results = [...outputs.flatMap(({ bits }) => Array.from(bits)), ...state.flatMap(readsOf)];
  return results.every((literal) => !pairs.get(gateOf(literal))?.varies);
}
