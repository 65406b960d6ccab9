import type { Bool, Int, UInt } from '@arith/dsl';
import {
  coneOf,
  countLoads,
  GATE_KINDS,
  type GateKind,
  type GateModel,
  gateOf,
  genericCmos,
  KIND_NAMES,
  Timer,
} from '@arith/dsl/logic';
import { Emitter } from './emitter.js';
import { type FullAdderForm, muxFullAdder } from './full-adders.js';
import { GateBuilder } from './gate-builder.js';
import type { Bit } from './gates.js';

/** What the gates behind some bits cost. */
export interface Cost {
  /** How many there are of each kind. */
  readonly gates: Partial<Record<GateKind, number>>;
  /** In two-input NANDs. */
  readonly area: number;
  /** The longest path, in ns, with no fan-out counted. */
  readonly delay: number;
}

/** How a `Logic` times its gates and builds its full adders. */
interface LogicOptions {
  readonly model?: GateModel;
  readonly fullAdder?: FullAdderForm;
}

/**
 * One-bit logic, outside the DSL until `emit` is called: cheap to build, time and throw away. Constants fold, equal
 * gates are shared, and gates that no output needs are never emitted.
 */
export class Logic extends GateBuilder {
  readonly model: GateModel;
  readonly fullAdderForm: FullAdderForm;
  private readonly timer: Timer;
  /** For each input node, when it arrives. */
  private readonly arrivals = new Map<number, number>();
  /** For an input node that is a bit of a `wordOperation`, the nodes that the operation reads. */
  private readonly sources = new Map<number, readonly number[]>();
  /** For each input node, how to get its signal. */
  private readonly drivers = new Map<number, () => Bool>();
  private emitter?: Emitter;

  constructor({ model = genericCmos, fullAdder = muxFullAdder }: LogicOptions = {}) {
    super();
    this.model = model;
    this.fullAdderForm = fullAdder;
    this.timer = new Timer(this.graph, model, (node) => this.arrivals.get(node)!);
  }

  /** The time at which a bit settles. */
  arrival(bit: Bit): number {
    return this.timer.arrival(bit);
  }

  /** The kind of a node's gate; undefined for the constant and for inputs. */
  kind(node: number): GateKind | undefined {
    return KIND_NAMES[this.graph.kind(node)];
  }

  /** The bit on one pin of a node's gate; `ZERO` past its last pin. */
  pin(node: number, index: number): Bit {
    return this.graph.fanin(node, index);
  }

  /** Marks with 1 each node that `bits` depend on. */
  cone(bits: readonly Bit[]): Uint8Array {
    return coneOf(this.graph, bits, this.sources.size > 0 ? (node) => this.sources.get(node) : undefined);
  }

  /** Counts, sizes and times the gates that `bits` depend on. */
  cost(bits: readonly Bit[]): Cost {
    const counts = KIND_NAMES.map(() => 0);
    this.cone(bits).forEach((isLive, node) => (counts[this.graph.kind(node)] += isLive));
    const gates = GATE_KINDS.map((name) => [name, counts[KIND_NAMES.indexOf(name)]] as const);
    return {
      gates: Object.fromEntries(gates.filter(([, count]) => count > 0)),
      area: gates.reduce((area, [name, count]) => area + count * this.model.gates[name].area, 0),
      delay: this.timer.latest(bits),
    };
  }

  /** New input bits, which `connect` ties to a signal before they are emitted. They arrive at one time, or at one each. */
  inputs(width: number, arrival: number | readonly number[] = 0): Bit[] {
    return Array.from({ length: width }, (_, i) =>
      this.leaf(typeof arrival === 'number' ? arrival : (arrival[i] ?? 0)),
    );
  }

  /** Ties input bits to the bits of a signal. */
  connect(bits: readonly Bit[], signal: Int): void {
    bits.forEach((bit, i) => this.drivers.set(bit >> 1, () => signal.bit(i)));
  }

  /** The bits of a signal, least significant first. */
  read(signal: Int, arrival: number | readonly number[] = 0): Bit[] {
    const bits = this.inputs(signal.width, arrival);
    this.connect(bits, signal);
    return bits;
  }

  /** The `width` low bits of an operation that stays a word-level operator of the DSL, and takes `delay`. */
  wordOperation(
    words: readonly (readonly Bit[])[],
    width: number,
    delay: number,
    build: (words: UInt[]) => UInt,
  ): Bit[] {
    const sources = words.flat();
    const arrival = this.timer.latest(sources) + delay;
    const anchor = this.leaf(arrival, sources);
    let result: UInt;
    // Bit 0 builds the operation, and the other bits depend on it.
    this.drivers.set(anchor >> 1, () => {
      result = build(words.map((word) => this.emitter!.word(word)));
      return result.bit(0);
    });
    return Array.from({ length: width }, (_, i) => {
      if (i === 0) return anchor;
      const bit = this.leaf(arrival, [anchor]);
      this.drivers.set(bit >> 1, () => result.bit(i));
      return bit;
    });
  }

  /** Builds the gates behind `bits` in the current module, each once, and gives the bits as one signal. */
  emit(bits: readonly Bit[]): UInt {
    bits.forEach((bit) => this.requireBit(bit));
    if (!this.emitter?.isCurrent) this.emitter = new Emitter(this.graph, this.drivers);
    return this.emitter.emit(bits, this.cone(bits));
  }

  private leaf(arrival: number, sources?: readonly Bit[]): Bit {
    const bit = this.graph.input();
    this.arrivals.set(gateOf(bit), arrival);
    if (sources) this.sources.set(gateOf(bit), sources.map(gateOf));
    return bit;
  }
}

/** Area and times with fan-out and its buffers counted. `logic.cost` leaves those out, and so flatters Booth's select lines. */
export function estimate(
  logic: Logic,
  outputs: readonly Bit[],
): { area: number; delay: number; arrival: (bit: Bit) => number } {
  const live = logic.cone(outputs);
  const timer = new Timer(logic.graph, logic.model, (node) => logic.arrival(2 * node), countLoads(logic.graph, live));
  const area = live.reduce((sum, isLive, node) => (isLive ? sum + timer.area(node) : sum), 0);
  return { area, delay: timer.latest(outputs), arrival: (bit) => timer.arrival(bit) };
}
