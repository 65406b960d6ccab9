import assert from 'node:assert';
import { compose, countOnes, type Truth, VARIABLES } from '@arith/dsl/logic';
import { driverOf, gateOfPin, PINS } from '../../network/network.js';
import type { EditableNetwork } from '../edit/editable-network.js';
import type { Editor } from '../edit/editor.js';
import type { Phase, Signal } from '../edit/signal.js';
import { type Functions, functionsOf, type LocalFunction } from './functions.js';

const MAX_SIGNALS = 16;
/** A signal with more sinks or nets than this is not searched for gates to share. Their other inputs may be. */
const MAX_SINKS = 6;
const MAX_NETS = 3;
/** Stands for a function not yet worked out. A signal that really has this function is only worked out again. */
const UNKNOWN: Truth = 0x5bd1e995;

/**
 * The part of a network in which a target net is rebuilt: up to five signals (the leaves), and the nets near them, each
 * with its truth table over the leaves. Gates that only the target needs (its maximum fanout-free cone) are freed with
 * it, so a new circuit is charged their area if it uses them.
 */
export class Window {
  readonly functions: Functions;
  id = 0;
  /** The leaves first. No signal here depends on a target. */
  readonly signals: Signal[] = [];
  /** A net to treat as freed, though other gates still read it; or -1. */
  unwanted = -1;
  private readonly network: EditableNetwork;
  /** By net: how many of its sinks would go with the targets. */
  private readonly lost: Int32Array;
  private readonly lostIn: Float64Array;
  private readonly correlations = new Int32Array(VARIABLES.length);
  private readonly scratch = new Int32Array(VARIABLES.length);

  constructor(private readonly editor: Editor) {
    this.network = editor.network;
    this.functions = functionsOf(editor.catalog);
    this.lost = new Int32Array(2 * editor.network.capacity);
    this.lostIn = new Float64Array(2 * editor.network.capacity);
  }

  /** Opens on the logic behind `net`, `steps` gates deeper than its own, and returns the function of `net`. */
  around(net: number, steps: number): Truth {
    const { network, signals, editor } = this;
    this.reset();
    const root = network.rootOf(net);
    let leaves = this.takeInputs(root);
    for (let tries = 0; steps > 0 && tries < 6; tries++) {
      const leaf = editor.random.pick(signals);
      if (!leaf.isLeaf || leaf.pinned || network.typeOf(leaf.root).inputCount === 0) continue;
      if (leaves - 1 + this.countNewInputs(leaf.root) > VARIABLES.length) continue;
      leaf.isLeaf = false;
      leaves += this.takeInputs(leaf.root) - 1;
      steps--;
    }
    assert(leaves <= VARIABLES.length);
    leaves = 0;
    for (const signal of signals) signal.truth = signal.isLeaf ? VARIABLES[leaves++] : UNKNOWN;
    this.normalize(this.evaluate(root), leaves);
    const truth = this.evaluate(root) ^ -(network.inverted[root] ^ network.inverted[net]);
    this.gather(network.signals[net]);
    this.dereference(net);
    this.offerSignals();
    return truth;
  }

  /** Opens on given leaves, to replace `targets`: one net, or an adder's two. With none, it seeks no gates to share. */
  over(leaves: readonly Phase[], targets: readonly number[] = []): void {
    this.reset();
    leaves.forEach((leaf, i) => this.take(leaf.signal, true, VARIABLES[i]));
    if (targets.length > 0) this.gather(this.network.signals[targets[0]]);
    for (const gate of new Set(targets.map(driverOf))) this.dereference(2 * gate);
    this.offerSignals();
  }

  /** Makes a net available to the builder. To use it costs `area`, which would otherwise be freed. */
  offer(fn: LocalFunction, net: number, area: number): void {
    fn.offeredIn = this.id;
    fn.net = net;
    fn.netArea = area;
  }

  /** Orders and inverts the leaves by their correlation with `truth`: a near NPN form, so few functions come up. */
  private normalize(truth: Truth, leaves: number): void {
    const { correlations } = this;
    if (countOnes(truth) > 16) truth = ~truth;
    for (let i = 0; i < leaves; i++)
      correlations[i] = countOnes(truth & VARIABLES[i]) - countOnes(truth & ~VARIABLES[i]);
    let i = 0;
    for (const signal of this.signals) {
      signal.truth = UNKNOWN;
      if (!signal.isLeaf) continue;
      let rank = 0;
      for (let k = 0; k < leaves; k++)
        if (8 * Math.abs(correlations[k]) + k < 8 * Math.abs(correlations[i]) + i) rank++;
      signal.truth = VARIABLES[rank] ^ (correlations[i++] >> 31);
    }
  }

  private reset(): void {
    this.id = ++this.functions.clock;
    while (this.signals.length > 0) this.signals.pop();
  }

  private take(signal: Signal, isLeaf: boolean, truth: Truth): void {
    signal.window = this.id;
    signal.isLeaf = isLeaf;
    signal.truth = truth;
    this.signals.push(signal);
  }

  private countNewInputs(root: number): number {
    const { nets, signals } = this.network;
    const first = PINS * driverOf(root);
    let count = 0;
    for (let pin = first; pin < first + this.network.typeOf(root).inputCount; pin++) {
      if (signals[nets[pin]].window !== this.id) count++;
    }
    return count;
  }

  private takeInputs(root: number): number {
    const { network } = this;
    const [first, before] = [PINS * driverOf(root), this.signals.length];
    for (let pin = first; pin < first + this.network.typeOf(root).inputCount; pin++) {
      const signal = network.signals[network.nets[pin]];
      if (signal.window === this.id) continue;
      this.take(signal, true, 0);
      signal.root = network.rootOf(network.nets[pin]);
    }
    return this.signals.length - before;
  }

  /** The function of a net whose driver reads only signals of the window. */
  private evaluate(net: number): Truth {
    const { nets, signals, inverted } = this.network;
    const { inputCount, family } = this.network.typeOf(net);
    const first = PINS * driverOf(net);
    for (let pin = first; pin < first + inputCount; pin++) {
      const signal = signals[nets[pin]];
      if (signal.truth === UNKNOWN) signal.truth = this.evaluate(signal.root) ^ -inverted[signal.root];
    }
    for (let i = 0; i < inputCount; i++) this.scratch[i] = signals[nets[first + i]].truth ^ -inverted[nets[first + i]];
    return compose(family.truths[net & 1], this.scratch, inputCount);
  }

  private isFreed(net: number): boolean {
    const { network } = this;
    const signal = network.signals[net];
    if (net === this.unwanted) return true;
    if (this.lostIn[net] !== this.id || this.lost[net] !== network.sinks[net].length) return false;
    return signal.window === this.id && !(signal.isLeaf && network.isRoot(net));
  }

  /** Counts the sinks that are lost when a net's driver goes, and goes on to the gates that lose them all. */
  private dereference(net: number): void {
    const { network, lost, lostIn } = this;
    const first = PINS * driverOf(net);
    for (let pin = first; pin < first + this.network.typeOf(net).inputCount; pin++) {
      const input = network.nets[pin];
      lost[input] = lostIn[input] === this.id ? lost[input] + 1 : 1;
      lostIn[input] = this.id;
      const isOwnRepeater = network.signals[input] === network.signals[net] && network.sinks[input].length === 1;
      if (input !== this.unwanted && (isOwnRepeater || this.isFreed(input))) this.dereference(input);
    }
  }

  /** The area that would be saved if nothing new read a net. */
  private freedArea(net: number): number {
    if (!this.isFreed(net)) return 0;
    const type = this.network.typeOf(net);
    let { area } = type;
    for (let pin = 0; pin < type.inputCount; pin++)
      area += this.freedArea(this.network.nets[PINS * driverOf(net) + pin]);
    return area;
  }

  /** Takes in the gates that read only signals of the window. */
  private gather(target: Signal): void {
    const { network, signals } = this;
    for (let i = 0; i < signals.length; i++) {
      if (signals[i].nets.length > MAX_NETS) continue;
      for (const net of signals[i].nets) {
        const sinks = network.sinks[net];
        for (let k = 0; k < sinks.length && sinks.length <= MAX_SINKS && signals.length < MAX_SIGNALS; k++) {
          const output = 2 * gateOfPin(sinks[k]);
          if (network.typeOf(output).outputs.length !== 1) continue;
          const signal = network.signals[output];
          if (signal.window === this.id || signal === target) continue;
          // An adder's bits may be rewired, so nothing else can come to read them.
          if (signal.slot || signal.producer || signal.readers) continue;
          // A second root might depend on the target.
          if (this.countNewInputs(output) > 0 || !network.hasOneRoot(signal)) continue;
          this.take(signal, false, this.evaluate(output) ^ -network.inverted[output]);
          signal.root = output;
          if (network.added.length === 0) this.editor.timer.forward(driverOf(output));
        }
      }
    }
  }

  /** Of several nets with one function, those that the targets read now are offered most often. */
  private offerSignals(): void {
    const { random } = this.editor;
    for (const signal of this.signals) {
      const positive = this.functions.of(signal.truth);
      for (const net of signal.nets) {
        const fn = this.network.inverted[net] ? positive.complement : positive;
        const odds = this.lostIn[net] === this.id ? 0.85 : this.lostIn[fn.net] === this.id ? 0.1 : 0.5;
        if (fn.offeredIn !== this.id || random.chance(odds)) this.offer(fn, net, this.freedArea(net));
      }
    }
  }
}
