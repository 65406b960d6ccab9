// Symbolic simulation of a module with channels, under every pattern of stalls.
//
// A situation stands for a set of real states. It has the traffic so far, a condition, and for each bit of state a
// function of the words that are still on their way. A real state is in it if some junk gives those bits, and the
// condition holds. The start is in the first situation. From each, one clock is simulated for each choice of `valid` and
// `ready`; where the module's own flags then depend on data, for each of their values, which joins the condition.
//
// Two steps keep the situations finite, and both only make a set larger or rename it. A word that every channel is done
// with is forgotten: the places of the others move down, and a bit that depends on it, or on junk, becomes junk of its own.
// A part of the condition that depends on either is dropped. So once no new situation comes, every clock of every run is
// among those that were simulated. Then the module gives its words once and in order if no such clock breaks a rule, and
// if each word that it shows is the right function of the words in the same place. It never hangs if no cycle of clocks is idle.
import type { ModuleDef } from '@arith/dsl/ir';
import {
  type Bits,
  coneOf,
  FALSE,
  gateOf,
  type Graph,
  INPUT,
  type Literal,
  not,
  stateWidths,
  TRUE,
} from '@arith/dsl/logic';
import { faninOf, levelOf } from '../../sim/machine/resets.js';
import type { Budget } from '../kernel/index.js';
import { type Clocked, type Start, startState } from '../sequential/start.js';
import { type Frame, Timeline } from '../sequential/timeline.js';
import { flat } from '../tactics/problem/problem.js';
import type { Channels } from './channels.js';
import { JUNK, SETTING, type Symbols } from './symbols.js';
import { choicesAfter, exchange, type Flags, noTraffic, type Traffic } from './traffic.js';

export const MOST_SITUATIONS = 100_000;
/** A register with a reset counts as control up to this width. */
const CONTROL_WIDTH = 8;

export interface Situation {
  readonly state: Int32Array;
  /** Literals that are all 1. */
  readonly condition: readonly Literal[];
  readonly traffic: Traffic;
  /** The clock that first led here, and the words that had been forgotten by then. */
  readonly arrival?: Clock;
  readonly forgotten: number;
  /** The idle clocks from here, and where they lead. */
  readonly idle: (readonly [Flags, Situation])[];
}

/** One simulated clock. */
export interface Clock {
  readonly from: Situation;
  readonly outside: Flags;
  readonly condition: readonly Literal[];
}

/** A word that an output shows in a clock, with the places lowered so that its own is 0. */
export interface Shown {
  readonly clock: Clock;
  readonly output: number;
  /** By data port. */
  readonly data: readonly Bits[];
  readonly condition: readonly Literal[];
}

export interface Exploration {
  /** Each distinct word once. */
  readonly shown: readonly Shown[];
  /** Why it is not complete: a clock that breaks a rule or shows a wrong word, one that can start a hang, or the size. */
  readonly stop?: { readonly clock: Clock; readonly cycle?: readonly Flags[] } | 'wrong word' | 'too large';
}

/** The values of a module's gates in one clock. */
type Values = (literal: Literal) => Literal;

/** The indices of the bits of state that steer the flags, and so are worth making constant before the flags themselves. */
function controlBits(def: ModuleDef, flags: readonly string[]): number[] {
  const roots = def.ports.filter(({ name }) => flags.includes(name)).map(({ node }) => node);
  const read = new Set(faninOf(def, roots));
  let first = 0;
  return def.registers.flatMap(({ node, reset }) => {
    const bits = Array.from({ length: def.nodes[node].width }, () => first++);
    return read.has(node) && bits.length <= (reset ? CONTROL_WIDTH : 1) ? bits : [];
  });
}

export class Explorer {
  /** One clock of the module, from any state and with any inputs. */
  private readonly graph: Graph;
  private readonly frame: Frame;
  private readonly gates: number[] = [];
  private readonly ports: ReadonlyMap<string, Bits>;
  private readonly state: readonly Literal[];
  private readonly next: readonly Literal[];
  private readonly control: readonly number[];
  /** By bit of state. */
  private readonly junk: readonly Literal[];

  constructor(
    readonly module: Clocked,
    readonly channels: Channels,
    readonly symbols: Symbols,
    private readonly budget: Budget,
  ) {
    const { def } = module;
    const timeline = new Timeline(budget);
    const words = timeline.anyState(def);
    const frame = (this.frame = timeline.frame(def, 'design', 0, words));
    [this.graph, this.ports, this.state, this.next] = [
      timeline.graph,
      timeline.driven(0),
      flat(words),
      flat(frame.next),
    ];
    coneOf(this.graph, [...flat([...frame.outputs.values()]), ...this.next, frame.assumed]).forEach((isUsed, gate) => {
      if (isUsed && this.graph.kind(gate) > INPUT) this.gates.push(gate);
    });
    const flags = [...channels.inputs.map(({ ready }) => ready), ...channels.outputs.map(({ valid }) => valid)];
    this.control = controlBits(def, flags);
    this.junk = flat(stateWidths(def).map((width, i) => symbols.bitsOf({ name: `state ${i}`, place: JUNK, width })));
  }

  /**
   * It stops early at a word that `looksWrong`, which is then the last that it gives. The last `remembered` words that
   * are done with are not forgotten yet, and have places below 0.
   */
  explore(start: Start, remembered: number, looksWrong: (word: Shown) => boolean): Exploration {
    const first = flat(startState(new Timeline(this.budget), this.module, start));
    const state = Int32Array.from(first, (bit, i) => (bit <= TRUE ? bit : this.junk[i]));
    const situations: Situation[] = [
      { state, condition: [], traffic: noTraffic(this.channels), forgotten: 0, idle: [] },
    ];
    const known = new Map([[keyOf(situations[0]), situations[0]]]);
    const [shown, seen] = [[] as Shown[], new Set<string>()];
    for (const from of situations) {
      for (const outside of choicesAfter(from.traffic)) {
        for (const { clock, inside, values } of this.casesOf({ from, outside, condition: from.condition })) {
          const { after, breach, isIdle } = exchange(this.channels.isHandshake, from.traffic, outside, inside);
          if (breach) return { shown, stop: { clock } };
          for (const word of inside.outputs.flatMap((isValid, i) =>
            isValid ? [this.shownIn(clock, i, values)] : [],
          )) {
            const key = `${word.output} ${word.data.join()} if ${word.condition}`;
            if (seen.has(key)) continue;
            seen.add(key);
            shown.push(word);
            if (looksWrong(word)) return { shown, stop: 'wrong word' };
          }
          const reached = this.situationAfter(clock, after, values, remembered);
          const key = keyOf(reached);
          if (!known.has(key)) known.set(key, situations[situations.push(reached) - 1]);
          if (isIdle) from.idle.push([outside, known.get(key)!]);
          // No module can hold more distinct words than it has bits.
          const waiting = Math.max(...reached.traffic.accepted, ...reached.traffic.given);
          if (situations.length > MOST_SITUATIONS || waiting > state.length + 2) return { shown, stop: 'too large' };
        }
      }
    }
    return { shown, stop: findHang(situations) };
  }

  /** What drives each input port in a clock. */
  inputsIn({ from, outside }: Clock): Map<string, Bits> {
    const { inputs, outputs, settings } = this.channels;
    const places = new Map(settings.map((name) => [name, SETTING]));
    const levels = new Map(this.module.resets.map((reset) => [reset.name, levelOf(reset, false)]));
    outputs.forEach(({ ready }, i) => levels.set(ready, Number(outside.outputs[i])));
    inputs.forEach(({ valid, data }, i) => {
      levels.set(valid, Number(outside.inputs[i]));
      for (const name of outside.inputs[i] ? data : []) places.set(name, from.traffic.accepted[i]);
    });
    const bitsFor = (name: string, width: number): Bits =>
      levels.has(name) ? [levels.get(name)!] : this.symbols.bitsOf({ name, width, place: places.get(name) ?? JUNK });
    return new Map([...this.ports].map(([name, { length }]) => [name, bitsFor(name, length)]));
  }

  /** Simulates a clock. A gate that its condition names is replaced by its value. */
  private simulate(clock: Clock): Values {
    const { graph, symbols } = this;
    const images = new Int32Array(graph.size);
    const imageOf: Values = (literal) => images[gateOf(literal)] ^ (literal & 1);
    const decided = new Map(clock.condition.map((literal) => [gateOf(literal), TRUE ^ (literal & 1)]));
    const set = (gate: number, image: Literal): void => {
      const level = decided.size > 0 ? decided.get(gateOf(image)) : undefined;
      images[gate] = level === undefined ? image : level ^ (image & 1);
    };
    this.state.forEach((bit, i) => set(gateOf(bit), clock.from.state[i]));
    for (const [name, bits] of this.inputsIn(clock))
      Array.from(this.ports.get(name)!).forEach((bit, i) => set(gateOf(bit), bits[i]));
    for (const gate of this.gates) set(gate, graph.rebuild(gate, symbols.graph, imageOf));
    this.budget.spend(graph.size / 8);
    return imageOf;
  }

  /** The cases of a clock that the assumptions allow, in each of which the module's flags are constant. */
  private *casesOf(whole: Clock): Generator<{ clock: Clock; inside: Flags; values: Values }> {
    const { channels, frame, symbols } = this;
    const pending = [whole];
    for (const clock of pending) {
      const values = this.simulate(clock);
      const flagOf = (name: string): Literal => values(frame.outputs.get(name)![0]);
      const inputs = channels.inputs.map(({ ready }) => flagOf(ready));
      const outputs = channels.outputs.map(({ valid }) => flagOf(valid));
      const tryCase = (literal: Literal): void => {
        const condition = [...clock.condition, literal];
        if (!symbols.isImpossible(condition)) pending.push({ ...clock, condition });
      };
      const assumed = values(frame.assumed);
      const open = [...inputs, ...outputs].filter((flag) => flag > TRUE);
      if (assumed === FALSE) continue;
      if (assumed !== TRUE) tryCase(assumed);
      else if (open.length > 0) {
        const literal = this.control.map((bit) => values(this.state[bit])).find((bit) => bit > TRUE) ?? open[0];
        [literal, not(literal)].forEach(tryCase);
      } else yield { clock, inside: { inputs: inputs.map(Boolean), outputs: outputs.map(Boolean) }, values };
    }
  }

  private shownIn(clock: Clock, output: number, values: Values): Shown {
    const { symbols, frame } = this;
    const lower = (literal: Literal): Literal => symbols.lower(literal, clock.from.traffic.given[output]);
    const wordOf = (name: string): Bits => Array.from(frame.outputs.get(name)!, (bit) => lower(values(bit)));
    // What is known of later words alone is of no use here.
    const isOfLaterWords = (literal: Literal): boolean =>
      ![JUNK, SETTING].includes(symbols.earliestPlaceOf(literal)) && symbols.earliestPlaceOf(literal) > 0;
    const condition = clock.condition.map(lower).filter((literal) => !isOfLaterWords(literal));
    return { clock, output, data: this.channels.outputs[output].data.map(wordOf), condition: sorted(condition) };
  }

  private situationAfter(arrival: Clock, after: Traffic, values: Values, remembered: number): Situation {
    const { symbols } = this;
    const done = Math.min(...after.accepted, ...after.given);
    const isKept = (literal: Literal): boolean => symbols.earliestPlaceOf(literal) >= done - remembered;
    const lower = (literal: Literal): Literal => symbols.lower(literal, done);
    const state = new Int32Array(this.next.length).map((_, i) => {
      const bit = values(this.next[i]);
      return isKept(bit) ? lower(bit) : this.junk[i];
    });
    const [accepted, given] = [after.accepted, after.given].map((counts) => counts.map((count) => count - done));
    return {
      state,
      condition: sorted(arrival.condition.filter(isKept).map(lower)),
      traffic: { ...after, accepted, given },
      arrival,
      forgotten: arrival.from.forgotten + done,
      idle: [],
    };
  }
}

const sorted = (literals: readonly Literal[]): Literal[] => [...new Set(literals)].sort((a, b) => a - b);

function keyOf({ state, condition, traffic }: Situation): string {
  return `${Object.values(traffic).join(' ')} ${condition} ${Buffer.from(state.buffer).toString('latin1')}`;
}

/** A cycle of idle clocks, if there is one. Situations with no idle clock into another are peeled off until none is left. */
function findHang(situations: readonly Situation[]): Exploration['stop'] {
  const sources = new Map(situations.map((situation) => [situation, [] as Situation[]]));
  for (const from of situations) for (const [, to] of from.idle) sources.get(to)!.push(from);
  const exits = new Map(situations.map((situation) => [situation, situation.idle.length]));
  const peeled = situations.filter(({ idle }) => idle.length === 0);
  for (const to of peeled) {
    for (const from of sources.get(to)!) if (exits.set(from, exits.get(from)! - 1).get(from) === 0) peeled.push(from);
  }
  const isLeft = (situation: Situation): boolean => exits.get(situation)! > 0;
  const taken = new Map<Situation, Flags>();
  let from = situations.find(isLeft);
  if (!from) return undefined;
  while (!taken.has(from)) {
    const [outside, to]: Situation['idle'][number] = from.idle.find(([, other]) => isLeft(other))!;
    taken.set(from, outside);
    from = to;
  }
  const cycle = [...taken.values()].slice([...taken.keys()].indexOf(from));
  return { clock: { from, outside: cycle[0], condition: from.condition }, cycle };
}
