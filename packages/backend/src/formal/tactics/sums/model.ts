import { Graph, type Literal } from '@arith/dsl/logic';
import { placeOf } from '../../kernel/index.js';

/** A weighted sum of some of `gates`, which are in ascending order. Whatever else those read is a leaf. */
export interface GateSum {
  readonly outputs: readonly (readonly [gate: number, weight: bigint])[];
  readonly gates: readonly number[];
}

/** A sum in a graph of its own. Its first gates are its inputs, from the lowest column up: the order for diagrams. */
export interface Model {
  readonly graph: Graph;
  /** By input: the leaf that it stands for. */
  readonly leaves: readonly number[];
  readonly outputs: readonly (readonly [literal: Literal, weight: bigint])[];
}

/** Each pin that reads a leaf, by column. A gate's column is that of the lowest output that it reaches. */
export function usesOf(graph: Graph, { outputs, gates }: GateSum): { leaf: number; reader: number; place: number }[] {
  const places = new Map(gates.map((gate) => [gate, placeOf(0n)]));
  for (const [gate, weight] of outputs) places.set(gate, placeOf(weight));
  const uses = gates.toReversed().flatMap((reader) => {
    const [place, fanins] = [places.get(reader)!, graph.fanins(reader)];
    for (const fanin of fanins) if (places.has(fanin)) places.set(fanin, Math.min(place, places.get(fanin)!));
    return fanins.filter((fanin) => !places.has(fanin)).map((leaf) => ({ leaf, reader, place }));
  });
  return uses.sort((a, b) => a.place - b.place);
}

/** Uses of a leaf that are more than `near` columns apart get an input each: a + 2^20 a has no small diagram otherwise. */
export function modelOf(source: Graph, sum: GateSum, near: number): Model {
  const graph = new Graph();
  const leaves: number[] = [];
  const latest = new Map<number, { place: number; input: Literal }>();
  const inputs = new Map<string, Literal>();
  for (const { leaf, reader, place } of usesOf(source, sum)) {
    const last = latest.get(leaf);
    const input = last && place - last.place <= near ? last.input : graph.input();
    if (input !== last?.input) leaves.push(leaf);
    latest.set(leaf, { place, input });
    inputs.set(`${reader} ${leaf}`, input);
  }
  const literals = new Map<number, Literal>([[0, 0]]);
  for (const gate of sum.gates) {
    const copy = (pin: Literal): Literal => (literals.get(pin >> 1) ?? inputs.get(`${gate} ${pin >> 1}`)!) ^ (pin & 1);
    literals.set(gate, source.rebuild(gate, graph, copy));
  }
  return { graph, leaves, outputs: sum.outputs.map(([gate, weight]) => [literals.get(gate)!, weight]) };
}
