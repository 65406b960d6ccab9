// Cut enumeration. A gate's cuts are the unions of one cut of each of its fan-ins, so one pass in order finds them all.
// Cuts have at most three leaves, which is enough for a full adder, and each gate keeps only its first few.
import assert from 'node:assert';
import { withRoom } from '../ir/with-room.js';
import type { Graph } from './graph.js';
import { arity, gateWord, INPUT } from './kinds.js';

const MOST_CUTS = 14;

/** The truth tables of a cut's three leaves. */
const LEAF_TABLES = [0xaa, 0xcc, 0xf0];

/** Up to three gates that separate a gate from the inputs, and its truth table over them. */
export interface Cut {
  /** In descending order, with 0 for those that are missing. */
  readonly leaves: readonly [number, number, number];
  readonly table: number;
}

/** The cuts of up to three leaves of each gate, the gate itself first. Four numbers make a cut: leaves, then table. */
export class Cuts {
  private store = new Int32Array(1024);
  private end = 0;
  private readonly starts: Int32Array;
  private readonly merged = [0, 0, 0];

  /** With `live`, a gate that is not marked there has no cut but itself. */
  constructor(
    private readonly graph: Graph,
    live?: ArrayLike<number>,
  ) {
    this.starts = new Int32Array(graph.size + 1);
    // The constant has one empty cut, and stands in for the third fan-in of a gate that has two.
    this.push(0, 0, 0, 0);
    this.starts[1] = this.end;
    for (let gate = 1; gate < graph.size; gate++) {
      this.push(gate, 0, 0, LEAF_TABLES[0]);
      if (graph.kind(gate) !== INPUT && (!live || live[gate])) this.combine(gate);
      this.starts[gate + 1] = this.end;
    }
  }

  /** The cuts, other than the gate itself and nearest first, whose tables have an entry in `wanted`. */
  of(gate: number, wanted: readonly unknown[]): Cut[] {
    const { store } = this;
    const cuts: Cut[] = [];
    for (let at = this.starts[gate] + 4; at < this.starts[gate + 1]; at += 4) {
      if (wanted[store[at + 3]]) cuts.push({ leaves: [store[at], store[at + 1], store[at + 2]], table: store[at + 3] });
    }
    return cuts;
  }

  private combine(gate: number): void {
    const { graph, starts, merged } = this;
    assert(arity(graph.kind(gate)) <= 3, 'Cuts are for gates of up to three fan-ins.');
    const [a, b, c] = [graph.fanin(gate, 0), graph.fanin(gate, 1), graph.fanin(gate, 2)];
    for (let i = starts[a >> 1]; i < starts[(a >> 1) + 1]; i += 4) {
      for (let j = starts[b >> 1]; j < starts[(b >> 1) + 1]; j += 4) {
        if (!this.merge(i, j, 0)) continue;
        for (let k = starts[c >> 1]; k < starts[(c >> 1) + 1]; k += 4) {
          if ((k > 0 && !this.merge(i, j, k)) || this.has(starts[gate])) continue;
          if (this.end - starts[gate] > 4 * MOST_CUTS) return;
          const table = gateWord(
            graph.kind(gate),
            this.spread(i) ^ -(a & 1),
            this.spread(j) ^ -(b & 1),
            this.spread(k) ^ -(c & 1),
          );
          this.push(merged[0], merged[1], merged[2], table & 0xff);
        }
      }
    }
  }

  /** Puts the union of three cuts' leaves in `merged`, unless it is too large. */
  private merge(i: number, j: number, k: number): boolean {
    const { store, merged } = this;
    const [endI, endJ, endK] = [i + 3, j + 3, k + 3];
    for (let count = 0; ; count++) {
      const x = i < endI ? store[i] : 0;
      const y = j < endJ ? store[j] : 0;
      const z = k < endK ? store[k] : 0;
      const top = Math.max(x, y, z);
      if (count === 3) return top === 0;
      merged[count] = top;
      if (x === top) i++;
      if (y === top) j++;
      if (z === top) k++;
    }
  }

  private has(start: number): boolean {
    const { store, merged } = this;
    for (let at = start; at < this.end; at += 4) {
      if (store[at] === merged[0] && store[at + 1] === merged[1] && store[at + 2] === merged[2]) return true;
    }
    return false;
  }

  /** A cut's table over the leaves in `merged`. */
  private spread(at: number): number {
    const { store, merged } = this;
    const x = LEAF_TABLES[merged.indexOf(store[at])] ?? 0;
    const y = LEAF_TABLES[merged.indexOf(store[at + 1])] ?? 0;
    const z = LEAF_TABLES[merged.indexOf(store[at + 2])] ?? 0;
    let table = 0;
    for (let row = 0; row < 8; row++) {
      if ((store[at + 3] >> row) & 1) table |= (row & 1 ? x : ~x) & (row & 2 ? y : ~y) & (row & 4 ? z : ~z);
    }
    return table;
  }

  private push(a: number, b: number, c: number, table: number): void {
    const store = (this.store = withRoom(this.store, this.end + 4));
    store[this.end++] = a;
    store[this.end++] = b;
    store[this.end++] = c;
    store[this.end++] = table;
  }
}
