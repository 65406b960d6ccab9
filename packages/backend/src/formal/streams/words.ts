// The claims about the words of an exploration, as problems for the prover.
//
// A claim is just the gates of two words, copied from the exploration. The clocks that led to them are laid out beside
// it, only to tell the tactics which gates are words and sums, and to give the inputs of a counterexample.
import {
  type Bits,
  copyInto,
  FALSE,
  gateOf,
  type Graph,
  INPUT,
  type Literal,
  type LiteralMap,
  stateWidths,
  TRUE,
} from '@arith/dsl/logic';
import type { Budget } from '../kernel/index.js';
import { type Decide, type Outcome, outcomeOf } from '../sequential/task.js';
import { type Role, Timeline } from '../sequential/timeline.js';
import { SAMPLE_WORDS } from '../tactics/problem/graph.js';
import { flat, sameBits, type WordPair } from '../tactics/problem/problem.js';
import type { Clock, Explorer, Shown } from './explore.js';
import type { Symbols } from './symbols.js';

/** A word, and the exploration that showed it. */
export interface Sighting {
  readonly explorer: Explorer;
  readonly word: Shown;
}

/** The place of a word among all since the start. */
const placeOf = ({ clock, output }: Shown): number => clock.from.forgotten + clock.from.traffic.given[output];

/** Whether two words differ on a sample on which all of `condition` holds. */
export function differOnSamples({ graph }: Symbols, a: Shown, b: Shown, condition: readonly Literal[]): boolean {
  const [mine, theirs] = [flat(a.data), flat(b.data)];
  return Array.from({ length: SAMPLE_WORDS }).some((_, k) => {
    const allowed = condition.reduce((lanes, literal) => lanes & graph.sample(literal, k), -1);
    return mine.some((bit, i) => (graph.sample(bit, k) ^ graph.sample(theirs[i], k)) & allowed);
  });
}

/** Whether some word of state is computed anew in more than one clock, as it never is in a pipeline. */
function isIterative(graph: Graph, states: readonly (readonly Bits[])[]): boolean {
  const seen = new Set<number>();
  const changes = states.map((words) => {
    const isNew = words.map((bits) =>
      Array.from(bits, gateOf).some((gate) => graph.kind(gate) > INPUT && !seen.has(gate)),
    );
    for (const bit of flat(words)) seen.add(gateOf(bit));
    return isNew;
  });
  return changes[0].some((_, word) => changes.filter((isNew) => isNew[word]).length > 1);
}

/** A timeline that has the variables of an exploration. */
class Layout {
  readonly timeline: Timeline;
  private readonly variables = new Map<string, Bits>();
  private clocks = 0;
  /** The design's words of state, by clock. */
  private readonly states: (readonly Bits[])[] = [];

  constructor(
    private readonly symbols: Symbols,
    budget: Budget,
  ) {
    this.timeline = new Timeline(budget);
  }

  /** Copies some gates, with every word's place raised by `offset`. */
  copy(roots: readonly Literal[], offset = 0): LiteralMap {
    const { symbols, timeline, variables } = this;
    return copyInto(timeline.graph, symbols.graph, roots, (gate) => {
      const [variable, bit = 0] = symbols.variableOf(gate) ?? [];
      if (!variable) return undefined;
      const key = `${variable.place + offset} ${variable.width} ${variable.name}`;
      if (!variables.has(key)) variables.set(key, timeline.free(variable.width));
      return variables.get(key)![bit];
    });
  }

  /** The literal that is 1 where all of a condition holds. */
  allOf(condition: readonly Literal[]): Literal {
    const map = this.copy(condition);
    return condition.reduce((all, literal) => this.timeline.graph.and(all, map(literal)), TRUE);
  }

  /** Lays out the clocks from the start up to `last`, so that the word at `origin` has the place 0. Gives the first. */
  addRun(explorer: Explorer, last: Clock, origin: number, role: Role): number {
    const run = [last];
    while (run[run.length - 1].from.arrival) run.push(run[run.length - 1].from.arrival!);
    const { def } = explorer.module;
    for (const clock of run.reverse()) {
      const inputs = explorer.inputsIn(clock);
      const map = this.copy(flat([clock.from.state, ...inputs.values()]), clock.from.forgotten - origin);
      for (const [name, bits] of inputs) this.timeline.driven(this.clocks).set(name, Array.from(bits, map));
      let used = 0;
      const state = stateWidths(def).map((width) => clock.from.state.subarray(used, (used += width)).map(map));
      if (role === 'design') this.states.push(state);
      this.timeline.frame(def, role, this.clocks++, state);
    }
    return this.clocks - run.length;
  }

  /** A suspect has the inputs from the clock `first` on. */
  decide(goals: readonly WordPair[], assumed: Literal, first: number, decide: Decide): Outcome {
    const states = isIterative(this.timeline.graph, this.states) ? this.states.map(flat) : [];
    const outcome = outcomeOf(this.timeline, decide({ ...this.timeline.problem(goals, assumed), states }));
    return typeof outcome === 'string' ? outcome : { suspect: outcome.suspect.slice(first) };
  }
}

/** Inputs that lead up to and through a clock, if any are found. */
export function reach(explorer: Explorer, clock: Clock, decide: Decide, budget: Budget): Outcome {
  const layout = new Layout(explorer.symbols, budget);
  layout.addRun(explorer, clock, clock.from.forgotten, 'design');
  const outcome = layout.decide([{ actual: [layout.allOf(clock.condition)], expected: [FALSE] }], TRUE, 0, decide);
  return outcome === 'proved' ? 'unknown' : outcome;
}

/** The claim that two words are equal wherever `condition` holds. */
function proveEqual(
  actual: Sighting,
  expected: Sighting,
  condition: readonly Literal[],
  decide: Decide,
  budget: Budget,
): Outcome {
  const { explorer, word } = actual;
  const layout = new Layout(explorer.symbols, budget);
  layout.addRun(expected.explorer, expected.word.clock, placeOf(expected.word), 'reference');
  const first = layout.addRun(explorer, word.clock, placeOf(word), 'design');
  const map = layout.copy(flat([...expected.word.data, ...word.data]));
  const goals = explorer.channels.outputs[word.output].data.map((output, i) => ({
    output,
    actual: Array.from(word.data[i], map),
    expected: Array.from(expected.word.data[i], map),
  }));
  return layout.decide(goals, layout.allOf(condition), first, decide);
}

/** The ways to decide a claim: within bounds, with the whole budget, and against a longer way to the same word. */
export interface Deciders {
  readonly quickly: Decide;
  readonly fully: Decide;
  readonly asShortcut: Decide;
}

/**
 * Proves that the words that one output shows all equal `expected`, each where its condition holds.
 *
 * A word that is right only under its condition is often a shortcut, such as a guess. It shares most of its gates with
 * the long way, so it is compared with a word that has been proved right for all inputs, if there is one.
 */
export function proveWords(
  explorer: Explorer,
  words: readonly Shown[],
  expected: Sighting,
  { quickly, fully, asShortcut }: Deciders,
  budget: Budget,
): Outcome {
  const isSame = (a: Shown, b: Shown): boolean => a.data.every((bits, i) => sameBits(bits, b.data[i]));
  const alwaysRight = [expected];
  const isKnown = (word: Shown): boolean => alwaysRight.some((other) => isSame(word, other.word));
  const tried: Shown[] = [];
  for (const word of words) {
    if (word.condition.length === 0 || isKnown(word) || tried.some((other) => isSame(word, other))) continue;
    tried.push(word);
    if (differOnSamples(explorer.symbols, word, expected.word, [])) continue;
    if (proveEqual({ explorer, word }, expected, [], quickly, budget) === 'proved')
      alwaysRight.push({ explorer, word });
  }
  for (const word of words.toSorted((a, b) => a.condition.length - b.condition.length)) {
    if (isKnown(word)) continue;
    const sighting = { explorer, word };
    const isShortcut = word.condition.length > 0 && alwaysRight.length > 1;
    if (isShortcut && proveEqual(sighting, alwaysRight[1], word.condition, asShortcut, budget) === 'proved') continue;
    const outcome = proveEqual(sighting, expected, word.condition, fully, budget);
    if (outcome !== 'proved') return outcome;
    if (word.condition.length === 0) alwaysRight.push(sighting);
  }
  return 'proved';
}
