// Cancels a whole tree of adders at once. The graph is cut into pieces at the gates that have a weight. Each piece
// times its weight equals a polynomial in its leaves, and in the sum of those equations the inner gates cancel.
import { gateOf, TRUE } from '@arith/dsl/logic';
import { type Budget, constant, Equation, Expansions, type Multiple, type Term } from '../../kernel/index.js';
import type { Topology } from '../problem/topology.js';
import { type Reading, readSum } from './affine.js';
import { type Block, Neighbours } from './blocks.js';
import { weighWithFreeSources } from './free-sources.js';
import { withoutMasked } from './masked.js';
import { isLarge, Partition, type Piece } from './pieces.js';
import { guessWeights, type Weights } from './weights.js';

const MOST_TABLE_LEAVES = 16;
const MOST_ROUNDS = 8;
/** Partial products are opened only if looking deeper into the adders has not helped for this many rounds. */
const ROUNDS_ABOVE_SOURCES = 2;
/** How many of the leaves that entangle a block are looked into in a round. */
const MOST_DOUBTS = 8;

/** What to cancel: `wide` adders only leaves the cells to rewriting, which copes better where columns share gates. */
type Reach = 'all' | 'wide';

/** One way to go about it. Freeing the sources can break a counter that shares gates with them. */
export interface Approach {
  readonly reach: Reach;
  readonly freeSources: boolean;
}

/** Each gate's coefficient among the terms that have one factor. */
export function linearPart(size: number, terms: readonly Term[]): Weights {
  const sum: Weights = new Array<bigint | undefined>(size).fill(undefined);
  for (const { coefficient, factors } of terms) {
    const [literal] = factors;
    if (factors.length !== 1 || literal <= TRUE) continue;
    sum[gateOf(literal)] = (sum[gateOf(literal)] ?? 0n) + (literal & 1 ? -coefficient : coefficient);
  }
  return sum;
}

/** Adds up identities: each is what some weighted gates compute, less those gates, and so is 0 for all inputs. */
class Identities {
  private readonly expansions: Expansions;
  /** By block. Most blocks are the same from one round to the next. */
  private readonly readings = new Map<string, Reading>();

  constructor(
    private readonly topology: Topology,
    private readonly sum: Weights,
    private readonly width: number,
    private readonly budget: Budget,
  ) {
    this.expansions = new Expansions(topology.context);
  }

  /** The sum of the identities of all pieces that can be read, and the leaves that kept others from being read. */
  of(pieces: readonly Piece[], reach: Reach): { total: Equation; entangled: number[]; isWhole: boolean } {
    const { width } = this;
    const ofBlocks: Multiple[] = [];
    const [read, failed] = [new Set<Piece>(), new Set<Piece>()];
    const entangled: number[] = [];
    const neighbours = new Neighbours(pieces);
    for (const seed of pieces.filter(isLarge).sort((a, b) => b.leaves.length - a.leaves.length)) {
      if (read.has(seed) || failed.has(seed)) continue;
      const [block, reading] = this.bestOf(neighbours.blocksOf(seed, read));
      if (reading instanceof Equation) {
        ofBlocks.push([constant(1n), reading]);
        for (const piece of block.pieces) read.add(piece);
        continue;
      }
      // Where no block can be read, a truth table is slow but sure.
      if (seed.leaves.length <= MOST_TABLE_LEAVES) continue;
      entangled.push(...reading.slice(0, MOST_DOUBTS));
      for (const piece of block.pieces) failed.add(piece);
    }
    const small = reach === 'all' ? pieces.filter((piece) => !read.has(piece) && !failed.has(piece)) : [];
    const { expansions } = this;
    // There is one for each gate of a tree, so they are made as they are added.
    function* multiples(): Generator<Multiple> {
      yield* ofBlocks;
      for (const { gate, weight, leaves } of small)
        yield [constant(weight), expansions.equationOf(gate, leaves, width)];
    }
    const total = Equation.trivial(this.topology.context, [], width).plus(multiples(), this.budget);
    return { total, entangled, isWhole: reach === 'all' && failed.size === 0 };
  }

  /** The first of some blocks that is linear, or else the first that can be read, or else the first. */
  private bestOf(blocks: Iterable<Block>): [Block, Reading] {
    let best: [Block, Reading] | undefined;
    for (const block of blocks) {
      const reading = this.ofBlock(block);
      if (reading instanceof Equation && reading.right.every(({ factors }) => factors.length < 2))
        return [block, reading];
      if (!best || (Array.isArray(best[1]) && reading instanceof Equation)) best = [block, reading];
    }
    return best!;
  }

  private ofBlock({ pieces, leaves }: Block): Reading {
    // A piece that the block reads is inside it, and has only the weight that the sum itself gives it.
    const outputs = Array.from(
      pieces,
      ({ gate, weight }) => [gate, leaves.has(gate) ? (this.sum[gate] ?? 0n) : weight] as const,
    );
    const gates = [...new Set([...pieces].flatMap((piece) => piece.gates))].sort((a, b) => a - b);
    const key = `${gates.join()} ${outputs.join()}`;
    if (!this.readings.has(key))
      this.readings.set(key, readSum(this.topology.context, { outputs, gates }, this.width, this.budget));
    return this.readings.get(key)!;
  }
}

/**
 * An equation 0 ≡ p, where adding p to `terms` replaces their linear part by what the adders and counters behind it
 * add. The weights are guesses. A wrong one only leaves terms behind, whose gates are then looked into.
 */
export function cancelAdders(
  topology: Topology,
  terms: readonly Term[],
  width: number,
  { reach, freeSources }: Approach,
  budget: Budget,
): Equation {
  const sum = linearPart(topology.size, terms);
  const guessed = guessWeights(topology, sum, width, budget);
  const freed = freeSources ? weighWithFreeSources(topology, sum, guessed, width, budget) : undefined;
  const weights = withoutMasked(topology, sum, freed ?? guessed, budget);
  const partition = new Partition(topology.graph, sum, weights);
  const identities = new Identities(topology, sum, width, budget);
  for (let round = 1; ; round++) {
    const found = identities.of(partition.pieces(100 * topology.size + 20 * width ** 2), reach);
    const products = found.total.right
      .map(({ factors }) => factors.map(gateOf))
      .filter((gates) => gates.length > 1 && gates.some((gate) => partition.isDeep(gate)));
    const doubts = new Set([...found.entangled, ...products.flat()]);
    // Once all else has cancelled, a gate that is left over had the wrong weight.
    if (doubts.size === 0 && found.isWhole) {
      linearPart(topology.size, terms.concat(found.total.right)).forEach((left = 0n, gate) => {
        if (partition.isDeep(gate) && weights[gate] !== undefined && BigInt.asIntN(width, left) !== 0n)
          doubts.add(gate);
      });
    }
    const lookDeeper = (): boolean =>
      partition.join(doubts, round > ROUNDS_ABOVE_SOURCES) || partition.join(found.entangled, true);
    if (round === MOST_ROUNDS || !lookDeeper()) return found.total;
  }
}
