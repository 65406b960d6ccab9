import { boundedCone, type Cone, coneOf, INPUT, TooLarge } from '@arith/dsl/logic';
import type { SampledGraph } from '../problem/graph.js';
import type { Weights } from './weights.js';

/** A gate that counts in a sum, with its logic down to the next such gates. */
export interface Piece extends Cone {
  readonly gate: number;
  readonly weight: bigint;
}

/** A piece with at most this many leaves can be read from its truth table. */
const SMALL = 12;

export const isLarge = ({ leaves }: Piece): boolean => leaves.length > SMALL;

/** By leaf: the pieces that read it. */
export function readersOf(pieces: readonly Piece[]): Map<number, Piece[]> {
  const readers = new Map<number, Piece[]>();
  for (const piece of pieces) {
    for (const leaf of piece.leaves) if (!readers.get(leaf)?.push(piece)) readers.set(leaf, [piece]);
  }
  return readers;
}

const SOURCE = { leaves: 14, gates: 100 };

/** By gate: 1 if one of `gates` reads it, however indirectly. */
const beneath = (graph: SampledGraph, gates: readonly number[]): Uint8Array =>
  coneOf(
    graph,
    gates.flatMap((gate) => graph.fanins(gate).map((fanin) => 2 * fanin)),
  );

/** Cuts a graph into pieces at its weighted gates. A cut that turns out wrong can be taken back. */
export class Partition {
  /** The weighted gates with none beneath them, such as partial products. */
  readonly sources: readonly number[];
  /** By gate: 1 if a weighted gate lies beneath it. */
  private readonly deep: Uint8Array;
  /** By gate: 1 if it is part of a source. Booth's sign is: it steers a row, and is added too. */
  private readonly steering: Uint8Array;
  private readonly counters = new Set<number>();

  constructor(
    private readonly graph: SampledGraph,
    private readonly sum: Weights,
    private readonly weights: Weights,
  ) {
    this.deep = new Uint8Array(graph.size);
    this.findDeep();
    const lowest = weights.flatMap((weight, gate) => (weight === undefined || this.deep[gate] ? [] : [gate]));
    // A counter of Booth's signs has no weighted gate beneath it, but is too large to be expanded as a source.
    const large = new Set(lowest.filter((gate) => !boundedCone(graph, gate, () => false, SOURCE.leaves, SOURCE.gates)));
    const steers = beneath(
      graph,
      lowest.filter((gate) => !large.has(gate)),
    );
    for (const gate of large)
      if (boundedCone(graph, gate, (leaf) => steers[leaf] === 1, SMALL, Infinity)) this.counters.add(gate);
    this.findDeep();
    this.sources = lowest.filter((gate) => !this.counters.has(gate));
    this.steering = beneath(graph, this.sources);
  }

  isDeep(gate: number): boolean {
    return this.deep[gate] === 1;
  }

  /**
   * `most` bounds their gates, in all. A gate that is read together with all its own leaves, as an adder's propagate
   * signal is, lies inside its reader whatever weight it seems to have.
   */
  pieces(most: number): Piece[] {
    const pieces = this.cut(most);
    const byGate = new Map(pieces.map((piece) => [piece.gate, piece]));
    const inside = pieces.flatMap(({ leaves }) => {
      const read = new Set(leaves);
      return leaves.filter((leaf) => byGate.get(leaf)?.leaves.every((beneath) => read.has(beneath)));
    });
    return this.join(new Set(inside), false) ? this.cut(most) : pieces;
  }

  private cut(most: number): Piece[] {
    const { graph, weights, sum, steering } = this;
    const isLeaf = (gate: number): boolean => weights[gate] !== undefined || steering[gate] === 1;
    const pieces: Piece[] = [];
    for (let gate = 1; gate < graph.size; gate++) {
      const weight = weights[gate] ?? sum[gate];
      if (weight === undefined || !this.deep[gate]) continue;
      const cone = boundedCone(graph, gate, isLeaf, Infinity, most);
      if (!cone) throw new TooLarge();
      most -= cone.gates.length;
      pieces.push({ ...cone, gate, weight });
    }
    return pieces;
  }

  /** Takes back the cuts at some gates; at those of sources only if `sourcesToo`. Gives whether any was a cut. */
  join(gates: Iterable<number>, sourcesToo: boolean): boolean {
    const { graph, weights, steering } = this;
    const cuts = [...gates].filter(
      (gate) => graph.kind(gate) !== INPUT && (this.deep[gate] || sourcesToo || weights[gate] === undefined),
    );
    for (const gate of cuts) weights[gate] = undefined;
    // What two shallow gates have to do with each other shows only at the inputs.
    const opened = coneOf(
      graph,
      cuts.filter((gate) => !this.deep[gate]).map((gate) => 2 * gate),
    );
    opened.forEach((isOpen, gate) => isOpen && (steering[gate] = 0));
    this.findDeep();
    return cuts.length > 0;
  }

  private findDeep(): void {
    const { graph, weights, deep } = this;
    for (let gate = 1; gate < graph.size; gate++) {
      deep[gate] = Number(
        this.counters.has(gate) || graph.fanins(gate).some((fanin) => deep[fanin] || weights[fanin] !== undefined),
      );
    }
  }
}
