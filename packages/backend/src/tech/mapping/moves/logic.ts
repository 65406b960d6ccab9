import { type Truth, VARIABLES } from '@arith/dsl/logic';
import { driverOf, gateOfPin } from '../../network/network.js';
import { rootsOf, TEMPLATE_INPUTS, Templates } from '../adders/templates.js';
import type { CarryNetwork } from '../carries/carry-network.js';
import { addTruths } from '../cells/matches.js';
import type { Editor } from '../edit/editor.js';
import { type MappedAdder, type Phase, Signal } from '../edit/signal.js';
import type { Builder } from '../synthesis/builder.js';
import { masksAsWell } from '../synthesis/unknowns.js';

/** The most gates that are rebuilt to take a net's complement. */
const MAX_READERS = 4;

/** Moves that change which cells compute a signal, or in which polarity. Each returns false if it cannot finish. */
export class LogicMoves {
  readonly templates: Templates;

  constructor(
    private readonly editor: Editor,
    private readonly builder: Builder,
  ) {
    this.templates = new Templates(editor);
  }

  /** Builds a net anew from the logic `steps` gates behind its own. */
  rebuild(net: number, steps: number): boolean {
    const { network } = this.editor;
    const root = network.rootOf(net);
    if (!this.isLogic(root)) return false;
    const fresh = this.build(this.builder.window.around(net, steps), net, 0, root === net ? driverOf(net) : 0);
    if (fresh < 0 || !this.keepsMasks(net, fresh)) return false;
    network.replace(net, fresh);
    return true;
  }

  /** Builds a net's complement in its place, and rebuilds the gates that read it. */
  flip(net: number): boolean {
    const { network } = this.editor;
    if (network.sinks[net].length > MAX_READERS || !network.isRoot(net) || !this.isLogic(net)) return false;
    const complement = this.complementOf(net);
    return network.rootOf(complement) !== net && this.replaceOutputs([net], [complement], true);
  }

  /** Builds an adder's generate or sum bit from a random choice of smaller groups, perhaps in the other polarity. */
  regroup(root: number, carries: CarryNetwork): boolean {
    const { network, random } = this.editor;
    const signal = network.signals[root];
    const factoring = carries.factor(signal, random);
    if (!factoring) return false;
    this.builder.window.over(factoring.leaves, [root]);
    const flips = Number(network.sinks[root].length <= MAX_READERS && random.chance(0.3));
    const fresh = this.build(factoring.truth ^ -(network.inverted[root] ^ flips), root, flips, driverOf(root));
    return fresh >= 0 && network.signals[fresh] === signal && this.replaceOutputs([root], [fresh], true);
  }

  /** A new net with the complement of a root: from logic of its own if that can be found, or else from an inverter. */
  complementOf(root: number): number {
    const { editor } = this;
    if (!this.isLogic(root)) return editor.repeat(root);
    const steps = editor.random.chance(0.6) ? 0 : 1 + editor.random.below(3);
    const net = this.build(~this.builder.window.around(root, steps), root, 1, 0);
    const isOwn = net >= 0 && editor.network.signals[net] === editor.network.signals[root];
    return isOwn && this.keepsMasks(root, net) ? net : editor.repeat(root);
  }

  /** Builds an adder from single-output cells. */
  adderFromGates(adder: MappedAdder): boolean {
    const { editor, builder } = this;
    const { network, random } = editor;
    const roots = rootsOf(network, adder);
    if (!roots) return false;
    builder.window.over(adder.inputs, roots);
    const truths = this.startAdder(adder, editor.priceOf(network.sinks[random.pick(roots)]));
    const first = random.below(2);
    const pairs = [first, 1 - first].map((i) => {
      const root = roots[i];
      return [root, this.build(truths[i] ^ -(adder.outputs[i].inverted ^ network.inverted[root]), root, 0, 0)];
    });
    if (pairs.some(([, fresh]) => fresh < 0)) return false;
    for (const [root, fresh] of pairs) network.replace(root, fresh);
    return true;
  }

  /** In a window on an adder's inputs, builds gates that its outputs might share. Returns the outputs' functions. */
  startAdder(adder: MappedAdder, price: number): Truth[] {
    const { network, random, timer, catalog } = this.editor;
    const { noise } = this.builder;
    const inputs = adder.inputs.map(({ signal, inverted }, i) => ({
      truth: VARIABLES[i] ^ -inverted,
      polarity: network.inverted[signal.nets[0]] ^ inverted,
      arrival: timer.arrival(signal.nets[0]) + 4 * noise * catalog.delay * random.fraction(),
    }));
    inputs.sort((x, y) => x.arrival - y.arrival);
    const [a, b, c] = inputs.map(({ truth }) => truth);
    const side = -(inputs[0].polarity ^ Number(random.chance(0.8 * noise)));
    if (!random.chance(0.4 * noise)) this.prebuild((a ^ side) & (b ^ side), price);
    if (c !== undefined) {
      this.prebuild(a ^ b, price);
      if (random.chance(0.8 * noise)) this.prebuild((a ^ b) & (c ^ -random.below(2)), price);
    }
    return addTruths([a, b, c]);
  }

  /** Builds a full adder from the template of another. */
  adderFromTemplate(adder: MappedAdder): boolean {
    const { editor } = this;
    const { network } = editor;
    const { unwanted } = this.builder.window;
    const roots = rootsOf(network, adder);
    const fit = roots && this.templates.choose(adder, roots, unwanted);
    if (!fit) return false;
    const { template, order, dual } = fit;
    const nets = template.reads.slice(0, TEMPLATE_INPUTS).map((isRead, i) => {
      const { signal, inverted } = adder.inputs[order[i >> 1]];
      return isRead ? this.inputNet({ signal, inverted: inverted ^ dual ^ (i & 1) }, template.reads[i ^ 1]) : -1;
    });
    for (const { type, inputs } of template.gates) {
      const o = template.outputs.findIndex(({ net }) => net === nets.length);
      const pins = inputs.map((net) => nets[net]);
      const inverted = o < 0 ? 0 : adder.outputs[o].inverted ^ template.outputs[o].inverted ^ dual;
      if (o < 0 && type.isRepeater) nets.push(editor.repeat(pins[0], type));
      else
        nets.push(network.label(2 * editor.add(type, pins), o < 0 ? new Signal() : adder.outputs[o].signal, inverted));
    }
    const outputs = template.outputs.map(({ net }) => nets[net]);
    return this.replaceOutputs(roots, outputs, unwanted < 0);
  }

  /** Builds an adder from one of the library's adder cells. */
  adderFromCell(adder: MappedAdder): boolean {
    const { network, random } = this.editor;
    const roots = rootsOf(network, adder);
    if (!roots) return false;
    const cell = this.addAdderCell(adder, (net) =>
      random.chance(0.8) ? this.complementOf(net) : this.editor.repeat(net),
    );
    if (cell < 0) return false;
    const sum = network.signals[2 * cell] === adder.outputs[0].signal ? 2 * cell : 2 * cell + 1;
    return this.replaceOutputs(roots, [sum, sum ^ 1], random.chance(0.8));
  }

  /** Adds the adder cell that needs the fewest new polarities, which `complement` makes. -1 if the library has none. */
  addAdderCell({ inputs, outputs }: MappedAdder, complement: (root: number) => number): number {
    const { editor } = this;
    const { network, catalog, random } = editor;
    const netOf = (phases: readonly Phase[], literal: number): number | undefined => {
      const { signal, inverted } = phases[literal >> 1];
      return signal.nets.find((net) => network.inverted[net] === (inverted ^ (literal & 1)));
    };
    const missing = (phases: readonly Phase[], literals: readonly number[]): number =>
      literals.filter((literal) => netOf(phases, literal) === undefined).length;
    const costs = catalog.adders[inputs.length].map((match) => {
      const inverters = missing(inputs, match.literals) + missing(outputs, match.outputs);
      return match.family.sizes[0].area + catalog.area * (inverters + 6 * this.builder.noise * random.fraction());
    });
    if (costs.length === 0) return -1;
    const match = catalog.adders[inputs.length][costs.indexOf(Math.min(...costs))];
    const nets = match.literals.map(
      (literal) => netOf(inputs, literal) ?? complement(network.rootOf(netOf(inputs, literal ^ 1)!)),
    );
    const [type] = match.family.sizes;
    const gate = editor.add(type, editor.arrange(type, nets));
    match.outputs.forEach((literal, i) => {
      const { signal, inverted } = outputs[literal >> 1];
      network.label(2 * gate + i, signal, inverted ^ (literal & 1));
    });
    return gate;
  }

  /** A net for an adder's input. Where the adder alone reads it, in one polarity, its driver may be flipped to suit. */
  private inputNet({ signal, inverted }: Phase, readsBoth: boolean): number {
    const { network, random } = this.editor;
    const root = network.rootOf(signal.nets[0]);
    if (network.inverted[root] === inverted) return root;
    const net = signal.nets.find((other) => network.inverted[other] === inverted);
    const canFlip = !readsBoth && signal.readers!.length === 1;
    if (canFlip && random.chance(net === undefined ? 0.8 : 0.25)) return this.complementOf(root);
    return net ?? this.editor.repeat(root);
  }

  /** Puts `nets` in place of `roots`. One of the other polarity gets an inverter, which its readers may absorb. */
  private replaceOutputs(roots: readonly number[], nets: readonly number[], absorb: boolean): boolean {
    const { network } = this.editor;
    const isFlipped = roots.map((root, i) => network.inverted[root] !== network.inverted[nets[i]]);
    const fresh = nets.map((net, i) => (isFlipped[i] ? this.editor.repeat(net) : net));
    roots.forEach((root, i) => network.replace(root, fresh[i]));
    return fresh.every((net, i) => !isFlipped[i] || this.absorb(net, nets[i], absorb));
  }

  /** Without state, no X arises to be masked. */
  private keepsMasks(old: number, fresh: number): boolean {
    const { network } = this.editor;
    return network.flipFlops.size === 0 || masksAsWell(network, this.builder.window, old, fresh);
  }

  private isLogic(root: number): boolean {
    const { inputCount, outputs } = this.editor.network.typeOf(root);
    return inputCount > 0 && outputs.length === 1;
  }

  /** A net with `truth`, to stand for `old` or its complement; or -1. */
  private build(truth: Truth, old: number, complemented: number, current: number): number {
    const { editor, builder } = this;
    const { sinks, signals, inverted } = editor.network;
    const plan = builder.plan(truth, editor.loadOf(sinks[old]), editor.priceOf(sinks[old]), current);
    if (builder.costOf(plan) === Infinity || (!plan.candidate && !plan.inverter && signals[old].pinned)) return -1;
    return builder.make(plan, { signal: signals[old], inverted: inverted[old] ^ complemented });
  }

  private prebuild(truth: Truth, price: number): void {
    const cheaper = this.builder.planEither(truth, price);
    if (cheaper) this.builder.make(cheaper);
  }

  /**
   * Tries to leave a new inverter on `complement` unread. Inverters that read it cancel against it, and with
   * `rebuilds` its other readers are rebuilt to do without it.
   */
  private absorb(inverter: number, complement: number, rebuilds: boolean): boolean {
    const { editor } = this;
    const { network } = editor;
    const { signals, sinks, types, alive } = network;
    const readers = sinks[inverter].map(gateOfPin).filter((gate) => types[gate].outputs.length === 1);
    const isOwnInverter = (gate: number): boolean => types[gate].isInverter && !network.isRoot(2 * gate);
    for (const gate of readers.filter(isOwnInverter)) network.replace(2 * gate, complement);
    if (!rebuilds || !alive[driverOf(inverter)] || readers.length > MAX_READERS) return true;

    this.builder.window.unwanted = inverter;
    const isDone = this.rebuildReaders(readers, signals[inverter].readers ?? []);
    this.builder.window.unwanted = -1;
    return isDone;
  }

  private rebuildReaders(gates: readonly number[], adders: readonly MappedAdder[]): boolean {
    const { network, random } = this.editor;
    if (adders.length === 1 && random.chance(gates.length === 1 ? 0.5 : 0.9)) {
      const [adder] = adders;
      return adder.inputs.length === 3 && random.chance(0.7)
        ? this.adderFromTemplate(adder)
        : this.adderFromGates(adder);
    }
    const isLeft = (gate: number): boolean => network.alive[gate] === 1 && network.isRoot(2 * gate);
    return gates.every((gate) => !isLeft(gate) || this.rebuild(2 * gate, random.chance(0.7) ? 0 : 1));
  }
}
