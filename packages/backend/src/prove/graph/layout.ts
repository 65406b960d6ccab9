import { gateOf, INPUT, type Literal, XOR } from '../../gates/netlist.js';
import type { Graph } from './graph.js';

const SHALLOW_INPUTS = 4;

/** How the gates of a graph are connected, at the time when it was made. */
export class Layout {
  readonly size: number;
  /** By gate: the longest path from an input. */
  readonly levels: Int32Array;
  readonly roots: Uint8Array;
  /** By gate: 1 if it is a root or an XOR reads it. Every bit that goes into an adder is one. */
  readonly addends: Uint8Array;
  /** By gate: how many inputs it depends on, if few. */
  private readonly supports: Uint8Array;
  /** The gates that read gate g are those of `readers` from `starts[g]` up to `starts[g + 1]`. */
  readonly starts: Int32Array;
  readonly readers: Int32Array;

  constructor(
    readonly graph: Graph,
    roots: readonly Literal[],
  ) {
    const { size, kinds, operands } = graph;
    this.size = size;
    this.levels = new Int32Array(size);
    this.roots = new Uint8Array(size);
    for (const root of roots) this.roots[gateOf(root)] = 1;
    this.addends = this.roots.slice();
    const starts = (this.starts = new Int32Array(size + 2));
    for (let at = 3; at < 3 * size; at++) {
      const [gate, fanin] = [(at / 3) | 0, operands[at] >> 1];
      if (fanin === 0) continue;
      starts[fanin + 2]++;
      this.levels[gate] = Math.max(this.levels[gate], this.levels[fanin] + 1);
      if (kinds[gate] === XOR) this.addends[fanin] = 1;
    }
    for (let gate = 2; gate < size + 2; gate++) starts[gate] += starts[gate - 1];
    this.readers = new Int32Array(starts[size + 1]);
    for (let at = 3; at < 3 * size; at++)
      if (operands[at]) this.readers[starts[(operands[at] >> 1) + 1]++] = (at / 3) | 0;
    this.supports = countSupports(graph);
  }

  /** Whether a gate depends on as few inputs as a Booth digit does. */
  isShallow(gate: number): boolean {
    return this.supports[gate] <= SHALLOW_INPUTS;
  }

  /** The gates that read `gate`, in ascending order. */
  fanouts(gate: number): Int32Array {
    return this.readers.subarray(this.starts[gate], this.starts[gate + 1]);
  }

  fanoutCount(gate: number): number {
    return this.starts[gate + 1] - this.starts[gate];
  }

  /** The gates, other than `leaves`, that depend on nothing but them, operands first; at most `limit` of them. */
  closure(leaves: Iterable<number>, limit = Infinity): number[] {
    const { operands } = this.graph;
    const inside = new Set(leaves);
    const given = inside.size;
    for (const gate of inside) {
      for (let i = this.starts[gate]; i < this.starts[gate + 1] && inside.size - given < limit; i++) {
        const at = 3 * this.readers[i];
        const third = operands[at + 2] >> 1;
        if (inside.has(operands[at] >> 1) && inside.has(operands[at + 1] >> 1) && (third === 0 || inside.has(third))) {
          inside.add(this.readers[i]);
        }
      }
    }
    return [...inside].slice(given);
  }
}

function countSupports(graph: Graph): Uint8Array {
  const counts = new Uint8Array(graph.size).fill(255);
  const supports = new Array<readonly number[] | undefined>(graph.size);
  for (let gate = 1; gate < graph.size; gate++) {
    if (graph.kinds[gate] !== INPUT && !supports[graph.operands[3 * gate + 1] >> 1]) continue;
    const fanins = graph.fanins(gate);
    if (!fanins.every((fanin) => supports[fanin])) continue;
    const support = fanins.length > 0 ? [] : [gate];
    for (const fanin of fanins) for (const input of supports[fanin]!) if (!support.includes(input)) support.push(input);
    if (support.length > SHALLOW_INPUTS) continue;
    supports[gate] = support;
    counts[gate] = support.length;
  }
  return counts;
}
