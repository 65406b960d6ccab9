import type { CarryNetwork } from './carries/carry-network.js';
import type { Editor } from './edit/editor.js';
import type { Signal } from './edit/signal.js';
import { Trial } from './edit/trial.js';
import { dissolve, moveSink, resize, split } from './moves/drive.js';
import type { LogicMoves } from './moves/logic.js';
import { rewire } from './moves/rewire.js';
import type { Schedule } from './schedule.js';

/** The most that a path may be, in units of softness, before its exponential would overflow. */
const MAX_EXPONENT = 500;
/** Free gates that one move may need. */
const HEADROOM = 256;
/** How often a visit tries each move that applies. Slow moves, and those that are seldom kept, are tried less. */
const ODDS = {
  rewire: 0.8,
  learn: 0.1,
  template: 0.7,
  gates: 0.3,
  cell: 0.08,
  dissolve: 0.4,
  resize: 0.4,
  rebuild: 0.5,
  flip: 0.26,
};
/** The odds of splitting a net grow with the square of its fan-out. */
const SPLIT_ODDS = 0.012;
/** Tries at regrouping, in one visit to a signal of a carry network. */
const REGROUPS = 2;
/** A gate on this share of the critical paths, or on more, gets all the schedule's `revisits`. */
const BUSY = 0.2;
/** The temperature grows by `rate` for each inverter that an inverter's delay is worth at a gate, up to `most` × √weight. */
const HEATING = { rate: 1.4, most: 20 };

/**
 * Improves a network by simulated annealing on log(area) + `delayWeight` × log(delay). A sweep visits the gates from
 * inputs to outputs, so each move sees fresh timing behind it, and timing ahead of it that nothing has changed yet.
 *
 * Where many critical paths meet, as in a final adder, any change costs or gains far more than elsewhere. At one
 * temperature for all, such gates would freeze from the start. So they are kept hotter, and are visited more often.
 */
export class Annealer {
  /** The smooth delay at the start of the latest sweep. */
  private delay = 0;
  private readonly trial: Trial;
  private temperature = 0;
  /** The carry network of each signal that can be regrouped in this sweep. */
  private readonly regroupable = new Map<Signal, CarryNetwork>();

  constructor(
    private readonly editor: Editor,
    private readonly moves: LogicMoves,
    private readonly carries: readonly CarryNetwork[],
  ) {
    this.trial = new Trial(editor.network, editor.timer, 8 * editor.catalog.area);
  }

  /** `softness` is in ns, and `temperature` in area. */
  sweep({ delayWeight, revisits }: Schedule, softness: number, temperature: number): void {
    const { network, timer, catalog, random } = this.editor;
    const order = network.sorted();
    const delayPrice = this.retime(order, delayWeight, softness);
    this.surveyCarries();
    const mostHeating = HEATING.most * Math.sqrt(Math.max(1, delayWeight));
    for (const gate of order) {
      if (!network.alive[gate]) continue;
      timer.forward(gate);
      const { outputs } = network.types[gate];
      if (outputs.length === 0) continue;
      let price = 0;
      for (const pin of network.sinks[2 * gate]) price += timer.criticality(pin);
      this.temperature =
        temperature * (1 + Math.min((HEATING.rate * price * catalog.delay) / catalog.area, mostHeating));
      const share = price > 0 ? price / delayPrice : 0;
      const visits = 1 + Math.floor(revisits * Math.min(1, share / BUSY) + random.fraction());
      // A move may remove the gate, and a later one give its number to another.
      const addedIn = network.addedIn[gate];
      for (let i = 0; i < visits && network.alive[gate] && network.addedIn[gate] === addedIn; i++) {
        if (network.gateCount + HEADROOM <= network.capacity) this.visit(gate, 2 * gate + random.below(outputs.length));
      }
    }
  }

  /** Times the whole network both ways, and returns the area that a ns of its delay is worth. */
  private retime(order: readonly number[], delayWeight: number, softness: number): number {
    const { network, timer } = this.editor;
    timer.softness = Math.max(softness, this.delay / MAX_EXPONENT);
    let total = timer.forwardAll(order);
    // The first sweep has no delay to go by, so it softens the timing until the sum over paths is finite.
    while (!(total < Math.exp(1.2 * MAX_EXPONENT)) && timer.softness < 1e30) {
      timer.softness *= 2;
      total = timer.forwardAll(order);
    }
    this.delay = Math.max(timer.softness * Math.log(total), timer.softness);
    const delayPrice = (delayWeight * network.area) / this.delay;
    timer.backwardAll(order, (delayPrice * timer.softness) / (total || 1));
    return delayPrice;
  }

  private surveyCarries(): void {
    this.regroupable.clear();
    for (const carries of this.carries) {
      carries.survey();
      for (const signal of carries.targets.keys()) this.regroupable.set(signal, carries);
    }
  }

  /** Tries some moves at a gate, until one of them replaces it. */
  private visit(gate: number, net: number): void {
    const { editor, moves } = this;
    const { network, random } = editor;
    const { inputCount, outputs, isIdeal } = network.types[gate];
    const signal = network.signals[net];
    // A clock's sinks do not count, so that no move buffers it.
    const [isRoot, fanout] = [network.isRoot(net), isIdeal ? 0 : network.sinks[net].length];
    const isGate = inputCount > 0 && outputs.length === 1;
    const { producer, slot, nets } = signal;

    if (slot && isRoot && random.chance(ODDS.rewire)) {
      const onKeep = rewire(editor, moves, net);
      if (this.settle(onKeep !== undefined)) return onKeep!();
    }
    if (producer && isRoot) {
      if (random.chance(ODDS.learn)) moves.templates.learn(producer);
      if (random.chance(ODDS.template) && this.settle(moves.adderFromTemplate(producer))) return;
      if (random.chance(ODDS.gates) && this.settle(moves.adderFromGates(producer))) return;
      if (random.chance(ODDS.cell) && this.settle(moves.adderFromCell(producer))) return;
    }
    for (let i = nets.length > 1 ? Math.min(fanout, 8) >> 1 : 0; i > 0; i--) {
      if (this.settle(moveSink(editor, net)) && !network.alive[gate]) return;
    }
    if (random.chance(Math.min(0.8, SPLIT_ODDS * fanout * fanout)) && this.settle(split(editor, net))) return;
    if (inputCount === 0) return;
    if (nets.length > 1 && random.chance(ODDS.dissolve) && this.settle(dissolve(editor, net))) return;
    if (random.chance(ODDS.resize) && this.settle(resize(editor, gate))) return;
    if (!isGate) return;
    const carries = isRoot ? this.regroupable.get(signal) : undefined;
    for (let i = 0; carries && i < REGROUPS; i++) if (this.settle(moves.regroup(net, carries))) return;
    if (random.chance(ODDS.rebuild) && this.settle(moves.rebuild(net, random.below(5)))) return;
    if (random.chance(ODDS.flip)) this.settle(moves.flip(net));
  }

  /** Keeps a finished move by the Metropolis rule: always if it lowers the cost, and otherwise by chance. */
  private settle(isFinished: boolean): boolean {
    const { network, random, catalog } = this.editor;
    if (isFinished) return this.trial.settle(-this.temperature * Math.log(1 - random.fraction()) - 1e-9 * catalog.area);
    network.undo();
    return false;
  }
}
