import { isLarge, type Piece, readersOf } from './pieces.js';

/** Pieces that only add up together, as the bits of a fast adder do. */
export interface Block {
  readonly pieces: ReadonlySet<Piece>;
  /** The gates that the pieces read, some of which may be among the pieces. */
  readonly leaves: ReadonlySet<number>;
}

/** Finds the blocks around pieces. */
export class Neighbours {
  private readonly readers: ReadonlyMap<number, Piece[]>;
  private readonly byGate: ReadonlyMap<number, Piece>;

  constructor(pieces: readonly Piece[]) {
    this.readers = readersOf(pieces);
    this.byGate = new Map(pieces.map((piece) => [piece.gate, piece]));
  }

  /** Guesses at the block of a piece, the narrowest first. A far larger one has run into the tree, and is left out. */
  *blocksOf(seed: Piece, taken: ReadonlySet<Piece>): Generator<Block> {
    const core = this.coreOf(seed, false, taken);
    yield core;
    for (const wider of [
      this.coreOf(seed, true, taken),
      this.linkedTo(seed, false, taken),
      this.linkedTo(seed, true, taken),
    ])
      if (wider.pieces.size <= 2 * (core.pieces.size + core.leaves.size)) yield wider;
  }

  /**
   * The pieces that read little but the leaves of one. This keeps an adder apart from a tree that shares its gates.
   * `withCarries` adds those that it reads and shares two leaves with, as the carries inside a skipped block.
   */
  private coreOf(seed: Piece, withCarries: boolean, taken: ReadonlySet<Piece>): Block {
    const [pieces, leaves] = [new Set([seed]), new Set<number>()];
    const links = new Map<Piece, number>();
    const link = (piece: Piece, count: number): void => {
      links.set(piece, (links.get(piece) ?? 0) + count);
      const needed = withCarries && leaves.has(piece.gate) ? 2 : piece.leaves.length / (isLarge(piece) ? 2 : 1);
      if (links.get(piece)! >= Math.max(2, needed) && !taken.has(piece)) pieces.add(piece);
    };
    for (const piece of pieces) {
      for (const leaf of piece.leaves) {
        if (leaves.size === leaves.add(leaf).size) continue;
        for (const reader of this.readers.get(leaf)!) link(reader, 1);
        if (this.byGate.has(leaf)) link(this.byGate.get(leaf)!, 0);
      }
    }
    return { pieces, leaves };
  }

  /**
   * A product of two leaves can only cancel against a piece that reads both, so every such piece joins. A piece that the
   * block reads only seemed to have a weight, and brings all its readers. `eager` takes in more of that kind.
   */
  private linkedTo(seed: Piece, eager: boolean, taken: ReadonlySet<Piece>): Block {
    const [pieces, leaves] = [new Set([seed]), new Set<number>()];
    const links = new Map<Piece, number>();
    const link = (piece: Piece, count: number): void => {
      links.set(piece, (links.get(piece) ?? 0) + count);
      if (links.get(piece)! >= 2 && !taken.has(piece)) pieces.add(piece);
    };
    const absorb = (gate: number): void => this.readers.get(gate)!.forEach((reader) => link(reader, 2));
    for (const piece of pieces) {
      if (leaves.has(piece.gate)) absorb(piece.gate);
      for (const leaf of piece.leaves) {
        if (leaves.size === leaves.add(leaf).size) continue;
        for (const reader of this.readers.get(leaf)!) link(reader, 1);
        const maker = this.byGate.get(leaf);
        if (maker && pieces.has(maker)) absorb(leaf);
        else if (maker && eager) link(maker, 1);
      }
    }
    return { pieces, leaves };
  }
}
