// Makes drawn inputs meet assumptions. A vector that meets them stays as it is. Any other is changed along their
// decision diagram, and where that lacks some of them, it is drawn again until those hold too.
import { refuse } from '@arith/dsl/errors';
import { ArithError, type Assumption, type ModuleDef } from '@arith/dsl/ir';
import {
  type Bits,
  blast,
  coneOf,
  gateOf,
  type Graph,
  type Literal,
  not,
  type Random,
  rippleAdder,
  wordOf,
} from '@arith/dsl/logic';
import { wordsOf } from '../../machine/columns.js';
import { describeAssumption } from './conditions.js';
import { Diagram } from './diagram.js';

/** Each round tries one vector in each bit of a word. */
const [ROUNDS, TRIES] = [512, 32];
/** Outside the diagram, every value of the bits that the test does not choose is tried. */
const MOST_UNCHOSEN_BITS = 4;

/** An input of the conditions, and where its values are. */
export interface Binding {
  readonly bits: Bits;
  readonly column: Uint32Array;
}

/** Whether the code in `bits` is below `count`. */
function isMember(gates: Graph, bits: Bits, count: number): Literal {
  return Array.from(bits).reduce(
    (atMost, bit, i) => (((count - 1) >> i) & 1 ? gates.or(not(bit), atMost) : gates.and(not(bit), atMost)),
    1,
  );
}

export class Sampler {
  /** Each assumption, in words. */
  readonly described: readonly string[];
  /** The inputs that the assumptions read and the test chooses, by name. */
  readonly inputs = new Map<string, Bits>();
  private readonly gates: Graph;
  private readonly conditions: readonly { assumption: Assumption; holds: Literal }[];
  private readonly diagram: Diagram;
  /** The gates of the inputs that the test does not choose, and that conditions outside the diagram read. */
  private readonly unchosen: number[];
  /** By gate. */
  private readonly bits: Uint8Array;
  private readonly isFree: Uint8Array;

  /** The inputs that are `chosen` must meet the conditions for every value of the others. */
  constructor(
    private readonly def: ModuleDef,
    isChosen: (name: string) => boolean,
  ) {
    const { gates, inputs, assumptions } = blast(def, { adder: rippleAdder });
    [this.gates, this.conditions] = [gates, assumptions];
    this.described = [...new Set(def.assumptions.map(describeAssumption))];
    const forAll = new Set<number>();
    const members: Literal[] = [];
    for (const { port, bits } of inputs) {
      if (!isChosen(port.name)) for (const bit of Array.from(bits)) forAll.add(gateOf(bit));
      else this.inputs.set(port.name, bits);
      if (port.labels && isChosen(port.name)) members.push(isMember(gates, bits, port.labels.length));
    }
    const conditions = [...members, ...assumptions.map(({ holds }) => holds)];
    const diagram = (this.diagram = Diagram.of(
      gates,
      inputs.map(({ bits }) => bits),
      conditions,
      forAll,
    ));
    const outside = coneOf(gates, diagram.left);
    this.unchosen = [...forAll].filter((gate) => outside[gate]);
    [this.bits, this.isFree] = [new Uint8Array(gates.size), new Uint8Array(gates.size)];

    if (diagram.impossible !== undefined) {
      const index = diagram.impossible - members.length;
      const { message, location } = def.assumptions[index];
      throw new ArithError({
        location,
        message: `No input of ${def.name} meets the assumption${message && ` ${JSON.stringify(message)}`}${index > 0 ? ' and those before it' : ''}.`,
        fix: 'Mend it: with no input to try, a check would show nothing.',
      });
    }
    if (diagram.isEmpty || this.unchosen.length > MOST_UNCHOSEN_BITS) {
      refuse(
        `check found no data that meets the assumptions of ${def.name} in every state and under every stall.`,
        'Assume only what the data must be, or give a reference that has state, and no streams: check then follows them clock by clock.',
      );
    }
  }

  /** How many values of the `inputs` meet the assumptions, or Infinity if that is not known. */
  get count(): number {
    return (this.diagram.left.length === 0 && this.diagram.count) || Infinity;
  }

  /** Those of the inputs `names` that have a column, which `columns` gives at the same index. */
  bind(names: readonly string[], columns: readonly Uint32Array[]): Binding[] {
    return names.flatMap((name, i) =>
      this.inputs.has(name) ? [{ bits: this.inputs.get(name)!, column: columns[i] }] : [],
    );
  }

  /** Each assumption, with the names of the `inputs` that it reads. */
  readers(): { assumption: Assumption; names: string[] }[] {
    return this.conditions.map(({ assumption, holds }) => {
      const cone = coneOf(this.gates, [holds]);
      const read = [...this.inputs].filter(([, bits]) => Array.from(bits).some((bit) => cone[gateOf(bit)]));
      return { assumption, names: read.map(([name]) => name) };
    });
  }

  /** Writes one of the `count` values to a lane. */
  select(index: number, free: readonly Binding[], lane: number): void {
    this.diagram.select(index, this.bits);
    this.store(free, lane);
  }

  /** Changes the `free` inputs of a lane so that they meet the assumptions with the `fixed`, and tells whether it could. */
  repair(free: readonly Binding[], fixed: readonly Binding[], lane: number, random: Random, isCorner = false): boolean {
    const { diagram, bits, isFree } = this;
    this.load(fixed, lane, 0);
    this.load(free, lane, 0);
    const isInDiagram = diagram.walk(bits, isFree);
    if (isInDiagram && this.firstLegal([bits]) === 0) return true;
    this.load(free, lane, 1);
    if (!isInDiagram && !diagram.walk(bits, isFree, isCorner || random.chance(1 / 2) ? undefined : random))
      return false;
    if (this.firstLegal([bits]) < 0 && !this.redraw(free, random)) return false;
    this.store(free, lane);
    return true;
  }

  /** For a `repair` that failed though nothing was in its way. */
  giveUp(): never {
    const { location } = this.conditions.find(({ holds }) => this.diagram.left.includes(holds))?.assumption ?? {};
    throw new ArithError({
      location,
      message: `check found no input that meets the assumptions of ${this.def.name}, in ${ROUNDS * TRIES} tries. They never hold, or too rarely.`,
      fix: 'State them as ranges, comparisons and sums, or work the input out from others in a wrapper.',
    });
  }

  /** Tries other values, of random lengths, since conditions on products mostly want small factors. */
  private redraw(free: readonly Binding[], random: Random): boolean {
    const { bits, isFree } = this;
    const inputs = bits.subarray(0, 1 + this.def.ports.reduce((sum, { width }) => sum + width, 0));
    const another = (): Uint8Array => {
      const next = inputs.slice();
      for (const word of free) {
        if (random.chance(1 / 4)) continue;
        const length = random.chance(1 / 2) ? word.bits.length : random.below(word.bits.length + 1);
        const fill = Number(random.chance(1 / 4));
        for (let i = 0; i < word.bits.length; i++) next[gateOf(word.bits[i])] = i < length ? random.bits() & 1 : fill;
      }
      this.diagram.walk(next, isFree);
      return next;
    };
    for (let round = 0; round < ROUNDS && free.length > 0; round++) {
      const tries = Array.from({ length: TRIES }, another);
      const legal = this.firstLegal(tries);
      if (legal < 0) continue;
      bits.set(tries[legal]);
      return true;
    }
    return false;
  }

  /** The first of up to 32 inputs that meets the conditions outside the diagram, or -1. */
  private firstLegal(tries: readonly Uint8Array[]): number {
    const { left } = this.diagram;
    if (left.length === 0) return 0;
    const values = new Int32Array(this.gates.size);
    for (const word of this.inputs.values()) {
      for (const gate of Array.from(word, gateOf)) tries.forEach((bits, lane) => (values[gate] |= bits[gate] << lane));
    }
    let legal = -1;
    for (let levels = 0; levels < 2 ** this.unchosen.length; levels++) {
      this.unchosen.forEach((gate, i) => (values[gate] = -((levels >> i) & 1)));
      this.gates.evaluate(values);
      for (const holds of left) legal &= wordOf(values, holds);
    }
    return tries.findIndex((_, lane) => (legal >> lane) & 1);
  }

  private load(bindings: readonly Binding[], lane: number, isFree: number): void {
    for (const { bits, column } of bindings) {
      const start = lane * wordsOf(bits.length);
      for (let i = 0; i < bits.length; i++) {
        this.bits[gateOf(bits[i])] = (column[start + (i >> 5)] >>> i) & 1;
        this.isFree[gateOf(bits[i])] = isFree;
      }
    }
  }

  private store(bindings: readonly Binding[], lane: number): void {
    for (const { bits, column } of bindings) {
      const start = lane * wordsOf(bits.length);
      column.fill(0, start, start + wordsOf(bits.length));
      for (let i = 0; i < bits.length; i++) column[start + (i >> 5)] |= this.bits[gateOf(bits[i])] << i;
    }
  }
}
