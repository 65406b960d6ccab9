import { arity, FALSE, Fanouts, gateOf, INPUT, type Literal, XOR } from '@arith/dsl/logic';
import type { SampledContext } from './copy.js';
import type { SampledGraph } from './graph.js';

const SHALLOW_INPUTS = 4;

const knownLevels = new WeakMap<SampledGraph, Int32Array>();

/** By gate: the longest path from an input. A graph only grows, so each gate's is found once. */
export function levelsOf(graph: SampledGraph): Int32Array {
  const known = knownLevels.get(graph) ?? Int32Array.of(0);
  if (known.length === graph.size) return known;
  const levels = new Int32Array(graph.size);
  levels.set(known);
  for (let gate = known.length; gate < graph.size; gate++) {
    for (let pin = 0; pin < arity(graph.kind(gate)); pin++)
      levels[gate] = Math.max(levels[gate], levels[gateOf(graph.fanin(gate, pin))] + 1);
  }
  knownLevels.set(graph, levels);
  return levels;
}

/** How the gates of a graph are connected, at the time when it was made. */
export class Topology {
  readonly graph: SampledGraph;
  readonly size: number;
  /** By gate: the longest path from an input. */
  readonly levels: Int32Array;
  readonly roots: Uint8Array;
  /** By gate: 1 if it is a root or an XOR reads it. Every bit that goes into an adder is one. */
  readonly addends: Uint8Array;
  /** By gate: how many inputs it depends on, if few. */
  private readonly supports: Uint8Array;
  readonly fanouts: Fanouts;

  constructor(
    readonly context: SampledContext,
    roots: readonly Literal[],
  ) {
    const graph = (this.graph = context.graph);
    const { size } = graph;
    this.size = size;
    this.levels = levelsOf(graph);
    this.roots = new Uint8Array(size);
    for (const root of roots) this.roots[gateOf(root)] = 1;
    this.addends = this.roots.slice();
    for (let gate = 1; gate < size; gate++) {
      if (graph.kind(gate) === XOR) for (const pin of [0, 1]) this.addends[gateOf(graph.fanin(gate, pin))] = 1;
    }
    this.fanouts = new Fanouts(graph);
    this.supports = countSupports(graph);
  }

  /** Whether a gate depends on as few inputs as a Booth digit does. */
  isShallow(gate: number): boolean {
    return this.supports[gate] <= SHALLOW_INPUTS;
  }

  /** The gates, other than `leaves`, that depend on nothing but them, operands first; at most `limit` of them. */
  closure(leaves: Iterable<number>, limit = Infinity): number[] {
    const { graph, fanouts } = this;
    const inside = new Set(leaves);
    const given = inside.size;
    const isInside = (gate: number, pin: number): boolean =>
      graph.fanin(gate, pin) === FALSE || inside.has(gateOf(graph.fanin(gate, pin)));
    for (const gate of inside) {
      for (let i = 0; i < fanouts.count(gate) && inside.size - given < limit; i++) {
        const reader = fanouts.at(gate, i);
        if (isInside(reader, 0) && isInside(reader, 1) && isInside(reader, 2)) inside.add(reader);
      }
    }
    return [...inside].slice(given);
  }
}

function countSupports(graph: SampledGraph): Uint8Array {
  const counts = new Uint8Array(graph.size).fill(255);
  const supports = new Array<readonly number[] | undefined>(graph.size);
  for (let gate = 1; gate < graph.size; gate++) {
    if (graph.kind(gate) !== INPUT && !supports[graph.fanin(gate, 1) >> 1]) continue;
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
