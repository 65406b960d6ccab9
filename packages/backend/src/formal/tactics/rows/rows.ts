// Cuts a problem into rows. An array divider takes in its dividend a bit at a time, and hands only a remainder from one
// row to the next. So the inputs are put in the order in which they are taken in, and a gate belongs to the row of the
// last input that it depends on. Two circuits that are built differently are then still cut at the same moments.
import { coneOf, Fanouts, gateOf, INPUT, TRUE } from '@arith/dsl/logic';
import type { Pair } from '../../kernel/index.js';
import { flat, type Problem } from '../problem/problem.js';
import { levelsOf } from '../problem/topology.js';

const SEVERAL = -1;
/** A gate with this many readers is taken to steer a row, and an input to be read by every row. */
const MANY_READERS = 8;

/** A multiplier has at most about half as many levels for each input. */
const LEVELS_PER_INPUT = 6;

/** Whether a problem is as deep as only a chain of whole carry chains makes it. */
export function looksLikeDivider({ graph, claim, inputs }: Problem): boolean {
  const levels = levelsOf(graph);
  const depth = claim.pairs.flat().reduce((most, bit) => Math.max(most, levels[gateOf(bit)]), 0);
  const used = coneOf(graph, claim.pairs.flat());
  return depth > LEVELS_PER_INPUT * flat(inputs).filter((bit) => bit > TRUE && used[gateOf(bit)]).length;
}

export interface Row {
  readonly input: number;
  /** The pairs of the claim that depend on no later input. */
  readonly pairs: readonly Pair[];
  /** Gates of this row and earlier ones, from which the later rows can be computed. */
  readonly handedOn: readonly number[];
}

export class Rows {
  private readonly used: Uint8Array;
  private readonly fanouts: Fanouts;
  /** By gate. */
  private readonly rowOf: Int32Array;
  /** By gate: the one input word that it depends on, or `SEVERAL`. */
  private readonly wordOf: Int32Array;
  /** By gate that depends on one word: the highest of that word's places. */
  private readonly wordPlace: Int32Array;
  private readonly inputs: number[];

  constructor(private readonly problem: Problem) {
    const { graph, claim } = problem;
    this.used = coneOf(graph, claim.pairs.flat());
    this.fanouts = new Fanouts(graph);
    [this.rowOf, this.wordOf, this.wordPlace] = [0, 0, 0].map(() => new Int32Array(graph.size));
    problem.inputs.forEach((bits, word) =>
      Array.from(bits).forEach((bit, place) => {
        if (bit <= TRUE) return;
        this.wordOf[gateOf(bit)] = word;
        // A bit that only one row takes in goes in at the bottom.
        this.wordPlace[gateOf(bit)] = this.hasManyReaders(gateOf(bit)) ? place : 0;
      }),
    );
    this.inputs = this.farthestFirst();
    this.inputs.forEach((input, row) => (this.rowOf[input] = row));
    for (const gate of this.gates().filter((each) => graph.kind(each) !== INPUT)) {
      const fanins = graph.fanins(gate);
      const word = this.wordOf[fanins[0]];
      this.rowOf[gate] = Math.max(...fanins.map((fanin) => this.rowOf[fanin]));
      this.wordOf[gate] = fanins.every((fanin) => this.wordOf[fanin] === word) ? word : SEVERAL;
      this.wordPlace[gate] = Math.max(...fanins.map((fanin) => this.wordPlace[fanin]));
    }
  }

  *[Symbol.iterator](): Generator<Row> {
    const { graph, claim } = this.problem;
    const gates = this.inputs.map((): number[] => []);
    const pairs = this.inputs.map((): Pair[] => []);
    const lastRead = new Int32Array(this.used.length);
    const read = (gate: number, row: number): number => (lastRead[gate] = Math.max(lastRead[gate], row));
    for (const gate of this.gates()) {
      gates[this.rowOf[gate]].push(gate);
      for (const fanin of graph.fanins(gate)) read(fanin, this.rowOf[gate]);
    }
    for (const pair of claim.pairs) {
      const row = Math.max(...pair.map((literal) => this.rowOf[gateOf(literal)]));
      pairs[row]?.push(pair);
      for (const literal of pair) read(gateOf(literal), row);
    }
    let live: number[] = [];
    for (const [row, input] of this.inputs.entries()) {
      live = live.concat(gates[row]).filter((gate) => lastRead[gate] > row);
      yield { input, pairs: pairs[row], handedOn: this.fewestOf(live) };
    }
  }

  /** Where a gate belongs in a decision diagram: beside the input bit that it is added to, and otherwise on top. */
  placeOf(gate: number): number {
    const { graph } = this.problem;
    if (graph.kind(gate) === INPUT) return this.wordPlace[gate];
    if (this.hasManyReaders(gate)) return this.used.length;
    const readers = Array.from({ length: this.fanouts.count(gate) }, (_, i) => this.fanouts.at(gate, i));
    let near = readers.filter((reader) => this.used[reader]).flatMap((reader) => graph.fanins(reader));
    // The second round looks through a gate that inverts the operand for a subtraction.
    for (let round = 0; round < 2; round++) {
      const ofOneWord = near.filter((each) => this.wordOf[each] !== SEVERAL);
      if (ofOneWord.length > 0) return Math.max(...ofOneWord.map((each) => this.wordPlace[each]));
      near = near.filter((each) => each !== gate).flatMap((each) => graph.fanins(each));
    }
    return this.used.length;
  }

  private gates(): number[] {
    return [...this.used.keys()].filter((gate) => gate > 0 && this.used[gate]);
  }

  /** The inputs, from that with the longest path to a goal. */
  private farthestFirst(): number[] {
    const { graph } = this.problem;
    const distance = new Int32Array(graph.size);
    for (const gate of this.gates().reverse()) {
      for (const fanin of graph.fanins(gate)) distance[fanin] = Math.max(distance[fanin], distance[gate] + 1);
    }
    const inputs = this.gates().filter((gate) => graph.kind(gate) === INPUT);
    return inputs.sort((a, b) => distance[b] - distance[a]);
  }

  private hasManyReaders(gate: number): boolean {
    return this.fanouts.count(gate) >= MANY_READERS;
  }

  /** Whether a gate is a bit of an input word, perhaps inverted or masked by a signal that steers. */
  private isOperand(gate: number): boolean {
    const isOfOneWord = (each: number): boolean => this.wordOf[each] !== SEVERAL;
    const fanins = this.problem.graph.fanins(gate);
    const isSteered =
      fanins.some(isOfOneWord) && fanins.every((fanin) => isOfOneWord(fanin) || this.hasManyReaders(fanin));
    return isOfOneWord(gate) || isSteered;
  }

  /** The next row starts to add its operand before its own input comes. Those gates are left for it to compute. */
  private fewestOf(live: readonly number[]): number[] {
    const { graph } = this.problem;
    const known = new Set(live);
    for (const gate of known) {
      const fanins = graph.fanins(gate);
      const steers = this.hasManyReaders(gate) && !this.isOperand(gate);
      if (!steers && fanins.some((fanin) => this.isOperand(fanin))) for (const fanin of fanins) known.add(fanin);
    }
    const isKept = (gate: number): boolean =>
      graph.kind(gate) === INPUT || graph.fanins(gate).some((fanin) => !known.has(fanin));
    return [...known].filter(isKept);
  }
}
