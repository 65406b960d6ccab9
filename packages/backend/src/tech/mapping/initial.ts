import assert from 'node:assert';
import { arity, gateOf, gateWord, leastBy, type Literal, MUX, type Truth, VARIABLES } from '@arith/dsl/logic';
import { addBoundary, type Conditions } from '../network/boundary.js';
import { CellType } from '../network/cell-type.js';
import { memo } from '../../memo.js';
import { gateOfPin } from '../network/network.js';
import type { Subject } from '../network/subject.js';
import { findCutPoints } from './adders/cut-points.js';
import { firstOutput, type FoundAdder } from './adders/find.js';
import type { AdderTree } from './adders/trees.js';
import { CarryNetwork, type Value } from './carries/carry-network.js';
import { type CarryChain, dualOf } from './adders/chains.js';
import { chooseFlipFlop } from './cells/flip-flops.js';
import { addTruths } from './cells/matches.js';
import type { Editor } from './edit/editor.js';
import { type MappedAdder, type Phase, Signal, type Slot } from './edit/signal.js';
import type { LogicMoves } from './moves/logic.js';
import type { Builder } from './synthesis/builder.js';

/** A signal with this many readers starts with both polarities, so that no one reader has to pay for the inverter. */
const WIDELY_READ = 4;
const MAX_FANOUT = 20;
/** An end with no load, which only keeps a net from being removed. */
const ANCHOR = new CellType([{ capacitance: [0, 0] }], []);

export interface Adders {
  readonly adders: readonly FoundAdder[];
  readonly trees: readonly AdderTree[];
  readonly chains: readonly CarryChain[];
}

/**
 * Makes the network that annealing starts from. It covers each gate or adder of the subject graph with cells of its
 * own, in topological order, and then buffers the nets of high fan-out.
 */
export class InitialMapping {
  /** By gate of the subject graph. */
  private readonly signals: Signal[] = [];
  private readonly anchors: number[] = [];
  private readonly placed = new Map<FoundAdder, MappedAdder>();
  /** Area for each ns of a gate's delay. */
  private readonly price: number;

  constructor(
    private readonly editor: Editor,
    private readonly builder: Builder,
    private readonly moves: LogicMoves,
    private readonly delayWeight: number,
  ) {
    this.price = (Math.min(delayWeight, 4) * editor.catalog.area) / editor.catalog.delay;
  }

  /** Returns the ends that hold on to both polarities of widely read signals, until they are released. */
  build(subject: Subject, conditions: Conditions, { adders, trees, chains }: Adders): number[] {
    const { network, timer, catalog } = this.editor;
    // So soft that a path's weight stays finite even through a chain of all the gates.
    timer.softness = (catalog.delay * network.capacity) / 80;
    const technology = { slews: catalog.slews, flipFlopFor: chooseFlipFlop.bind(undefined, catalog) };
    addBoundary(network, subject, conditions, technology, () => {
      for (const source of network.sorted()) {
        const { signal, inverted } = this.phaseOf(network.origins[2 * source]);
        network.label(2 * source, signal, inverted);
        timer.upstream.fill(1, 4 * source, 4 * source + 2);
      }
      this.addLogic(subject, adders);
      for (const gate of findCutPoints(subject, adders, chains)) this.signalOf(2 * gate).pinned = true;
      for (const tree of trees) this.addColumns(tree);
      return (literal) => this.netOf(literal);
    });
    network.pruneAdded();
    this.addRepeaters();
    network.commit();
    return this.anchors;
  }

  /** Follows `build`. A chain's dual has other groups, so this takes whichever of the two the design was made from. */
  carryNetworkOf(chain: CarryChain): CarryNetwork {
    const valueOf = (literal: Literal): Value =>
      gateOf(literal) === 0 ? { signal: undefined, inverted: literal } : this.phaseOf(literal);
    const roots = chain.flatMap(({ carryOut, sum }) => [this.signalOf(carryOut), this.signalOf(sum)]);
    const networks = [chain, chain.map(dualOf)].map((columns) => {
      const [{ carryIn }] = columns;
      const bits = [{ a: carryIn, b: carryIn }, ...columns].map(({ a, b }) => [valueOf(a), valueOf(b)]);
      return new CarryNetwork(this.editor.network, bits, roots);
    });
    return leastBy(networks, ({ targets }) => -targets.size);
  }

  private addLogic({ gates, readers, state }: Subject, adders: readonly FoundAdder[]): void {
    const starts = new Map(adders.map((adder) => [firstOutput(adder), adder]));
    const inAdder = new Set(adders.flatMap((adder) => adder.gates));
    const summed = new Set(adders.flatMap(({ inputs }) => inputs.map(gateOf)));
    // The gates that a flip-flop with no reset can leave unknown.
    const mayBeX = new Set(state.filter(({ hasReset }) => !hasReset).map(({ current }) => gateOf(current)));
    for (let gate = 1; gate < gates.size; gate++) {
      if (readers[gate] === 0) continue;
      const kind = gates.kind(gate);
      const unknown = gates.fanins(gate).map((fanin) => mayBeX.has(fanin));
      if (unknown.includes(true)) mayBeX.add(gate);
      if (starts.has(gate)) this.addAdder(starts.get(gate)!);
      else if (kind === MUX && !inAdder.has(gate) && unknown.lastIndexOf(true) === 0)
        this.addSafeMux(gates.faninLiterals(gate), 2 * gate);
      else if (arity(kind) > 0 && !inAdder.has(gate)) {
        const [a, b, c, d] = this.open(gates.faninLiterals(gate));
        this.addFunction(gateWord(kind, a, b, c, d), 2 * gate);
      }
      if (readers[gate] < WIDELY_READ || inAdder.has(gate) || (summed.has(gate) && readers[gate] < 2 * WIDELY_READ))
        continue;
      for (const inverted of [0, 1])
        this.anchors.push(this.editor.network.add(ANCHOR, [this.netOf(2 * gate + inverted)]));
    }
  }

  /** Gives each bit of a tree its slot, which lets the annealer rewire it. */
  private addColumns({ bits }: AdderTree): void {
    const columns = new Map<number, Slot[]>();
    for (const bit of bits) {
      const column = memo(columns, bit.column, () => []);
      const slot = { ...this.phaseOf(bit.literal), column, reader: bit.reader && this.placed.get(bit.reader) };
      column.push(slot);
      slot.signal.slot = slot;
    }
  }

  /** Breaks up nets with many sinks, which would make every move near them slow. */
  private addRepeaters(): void {
    const { editor } = this;
    const { network, catalog } = editor;
    const middleSize = ({ sizes }: { sizes: CellType[] }): CellType => sizes[sizes.length >> 1];
    for (const [net, sinks] of network.sinks.entries()) {
      while (!network.typeOf(net).isIdeal && sinks.length > MAX_FANOUT) {
        const pins = sinks.filter((pin) => network.types[gateOfPin(pin)] !== ANCHOR);
        const groups = Math.ceil(pins.length / (0.75 * MAX_FANOUT));
        for (let group = 0; group < groups; group++) {
          const branch = catalog.buffers
            ? editor.repeat(net, middleSize(catalog.buffers))
            : editor.repeat(editor.repeat(net), middleSize(catalog.inverters));
          const [from, to] = [group, group + 1].map((i) => Math.floor((i * pins.length) / groups));
          for (const pin of pins.slice(from, to)) network.connect(pin, branch);
        }
      }
    }
  }

  private signalOf(literal: Literal): Signal {
    const gate = gateOf(literal);
    return (this.signals[gate] ??= Object.assign(new Signal(), { origin: 2 * gate }));
  }

  /** A net with this literal of the subject graph, from an inverter if there is none yet. */
  private netOf(literal: Literal): number {
    const { nets } = this.signalOf(literal);
    return nets.find((net) => this.editor.network.inverted[net] === (literal & 1)) ?? this.editor.repeat(nets[0]);
  }

  private phaseOf(literal: Literal): Phase {
    return { signal: this.signalOf(literal), inverted: literal & 1 };
  }

  /** Opens the builder's window on some literals, and returns their functions in it. */
  private open(literals: readonly Literal[]): Truth[] {
    this.builder.window.over(literals.map((literal) => this.phaseOf(literal)));
    return literals.map((literal, i) => VARIABLES[i] ^ -(literal & 1));
  }

  /** Builds a literal of the design, or its complement if that is cheaper. */
  private addFunction(truth: Truth, literal: Literal): void {
    const plan = this.builder.planEither(truth, this.price);
    assert(plan, 'A catalog has an inverter and a two-input gate, which can make any function.');
    this.builder.make(plan, this.phaseOf(literal ^ Number(plan.truth !== truth)));
  }

  /** Verilog's `?:` is known where its select is X and its data agree. Gates need the consensus term for that. */
  private addSafeMux(fanins: readonly Literal[], literal: Literal): void {
    const { builder } = this;
    const { signals, inverted } = this.editor.network;
    const [select, one, zero] = this.open(fanins);
    const terms = [select & one, ~select & zero, one & zero].map((term) => {
      const plan = builder.planEither(term, this.price)!;
      const net = builder.make(plan);
      return { signal: signals[net], inverted: inverted[net] ^ Number(plan.truth !== term) };
    });
    builder.window.over(terms);
    this.addFunction(
      terms.reduce((any, term, i) => any | (VARIABLES[i] ^ -term.inverted), 0),
      literal,
    );
  }

  private addAdder(found: FoundAdder): void {
    const outputs = [found.sum, found.carry];
    const adder = {
      inputs: found.inputs.map((input) => this.phaseOf(input)),
      outputs: outputs.map((output) => this.phaseOf(output)),
    };
    this.placed.set(found, adder);
    for (const { signal } of adder.inputs) (signal.readers ??= []).push(adder);
    for (const { signal } of adder.outputs) signal.producer = adder;
    for (const { signal } of [...adder.inputs, ...adder.outputs]) signal.pinned = true;
    if (found.inputs.length === 2) {
      outputs.forEach((output, i) => this.addFunction(addTruths(this.open(found.inputs))[i], output));
    } else if (this.delayWeight > 0.5 || this.moves.addAdderCell(adder, (net) => this.editor.repeat(net)) < 0) {
      this.open(found.inputs);
      this.moves.startAdder(adder, this.price).forEach((truth, i) => this.addFunction(truth, outputs[i]));
    }
  }
}
