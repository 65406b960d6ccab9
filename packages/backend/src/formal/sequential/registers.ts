// Induction on the registers, after van Eijk. Simulation guesses which bits of state are always equal or constant.
// Guesses that one clock can break are dropped, until those that are left keep each other true.
import { FALSE, gateOf, type Literal, muxWord, Random, TRUE, wordOf } from '@arith/dsl/logic';
import { levelOf } from '../../sim/machine/resets.js';
import type { Budget } from '../kernel/index.js';
import { flat, type Problem, type WordPair } from '../tactics/problem/problem.js';
import { type Decide, holdResets, type Outcome, type Task } from './task.js';
import { outputGoals, type Sequence, Timeline } from './timeline.js';

const CLOCKS = 96;

/** For each bit of state, the reference's first: twice the index of the first bit of its class, plus 1 if it is the inverse. Index 0 is the constant. */
type Classes = readonly number[];

/** One clock of both modules, from any state in which `classes` hold. */
interface Step {
  readonly timeline: Timeline;
  /** By index, as in `Classes`. */
  readonly current: readonly Literal[];
  readonly next: readonly Literal[];
  /** The widths of the reference's words. */
  readonly widths: readonly number[];
  readonly outputs: readonly WordPair[];
  /** 1 where the assumptions allow the clock. */
  readonly assumed: Literal;
}

function makeStep(task: Task, classes: Classes | undefined, budget: Budget): Step {
  const timeline = new Timeline(budget, task.ties);
  const { graph } = timeline;
  const free = [timeline.anyState(task.reference), timeline.anyState(task.design)];
  const all = [FALSE, ...flat(free.flat())];
  const current = classes?.map((first) => all[first >> 1] ^ (first & 1)) ?? all;
  let used = 1;
  const states = free.map((words) => words.map(({ length }) => current.slice(used, (used += length))));
  if (classes) holdResets(timeline, 0, task.idle, FALSE);
  const expected = timeline.frame(task.reference, 'reference', 0, states[0]);
  const actual = timeline.frame(task.design, 'design', 0, states[1]);
  // With a stall the reference gets no clock, and the outputs do not count.
  const level = (name: string): Literal => timeline.driven(0).get(name)![0];
  const enabled = task.stalls ? level('enable') : TRUE;
  const clocked = task.resets.reduce((any, { name, active }) => graph.or(any, level(name) ^ active ^ 1), enabled);
  const after = expected.next.map((word, i) => muxWord(graph, clocked, word, states[0][i]));
  return {
    timeline,
    current,
    next: [FALSE, ...flat(after), ...flat(actual.next)],
    assumed: graph.and(actual.assumed, graph.or(clocked ^ 1, expected.assumed)),
    widths: after.map(({ length }) => length),
    outputs: outputGoals(actual, expected).map((goal) => ({
      ...goal,
      actual: muxWord(graph, enabled, goal.actual, goal.expected),
    })),
  };
}

/** Splits classes by a key for each bit, taken with the bit's polarity in its class. */
function refine(classes: Classes, keyOf: (index: number, inverted: number) => number): Classes {
  const firsts = new Map<string, number>();
  return classes.map((first, index) => {
    const key = `${first >> 1} ${keyOf(index, first & 1)}`;
    if (!firsts.has(key)) firsts.set(key, 2 * index + (first & 1));
    return firsts.get(key)! ^ (first & 1);
  });
}

/** Starts as `simulate` does, so the classes hold at the start, and runs random inputs. */
function guessClasses(task: Task, budget: Budget): Classes {
  const { timeline, current, next, widths, assumed } = makeStep(task, undefined, budget);
  const values = new Int32Array(timeline.graph.size);
  const random = new Random(5);
  const resets = new Map(task.resets.map((reset) => [reset.name, reset]));
  const startsAtOnce = task.alignment.design.pins.resets.length === 0;
  const referenceEnd = widths.reduce((sum, width) => sum + width, 1);
  let classes: Classes | undefined;
  for (let clock = resets.size > 0 ? -1 : 0; clock < CLOCKS; clock++) {
    if (clock >= 0) {
      classes ??= current.map((bit) => wordOf(values, bit) & 1);
      classes = refine(classes, (index, inverted) => wordOf(values, current[index] ^ inverted));
    }
    for (const [name, bits] of timeline.driven(0)) {
      const reset = resets.get(name);
      for (const bit of bits) values[gateOf(bit)] = reset ? -levelOf(reset, clock < 0) : clock < 0 ? 0 : random.bits();
    }
    timeline.graph.evaluate(values);
    // A design with no reset spends no clock in it.
    const clocked = clock < 0 && startsAtOnce ? next.slice(0, referenceEnd) : next;
    // A lane whose inputs break an assumption skips the clock.
    const allowed = clock < 0 ? -1 : wordOf(values, assumed);
    clocked
      .map((bit, i) => (wordOf(values, bit) & allowed) | (wordOf(values, current[i]) & ~allowed))
      .forEach((word, i) => (values[gateOf(current[i])] = word));
    budget.spend(values.length);
  }
  return classes!;
}

/** Each bit's next value against its class's. A register of the reference and its partners are one goal, as algebra needs. */
function stateGoals({ next, widths }: Step, classes: Classes): WordPair[] {
  const boundary = widths.reduce((sum, width) => sum + width, 1);
  const partners = new Map<number, Literal>();
  classes.forEach((first, index) => index >= boundary && partners.set(first >> 1, next[index] ^ (first & 1)));
  let used = 1;
  const words = widths.map((width): WordPair => {
    const indices = Array.from({ length: width }, () => used++);
    const partnerOf = (index: number): Literal =>
      partners.has(classes[index] >> 1) ? partners.get(classes[index] >> 1)! ^ (classes[index] & 1) : next[index];
    return { actual: indices.map(partnerOf), expected: indices.map((index) => next[index]) };
  });
  return words.concat(
    classes.map((first, index) => ({ actual: [next[index]], expected: [next[first >> 1] ^ (first & 1)] })),
  );
}

function valuesFor(problem: Problem, witness: readonly number[]): Int32Array {
  const values = new Int32Array(problem.graph.size);
  flat(problem.inputs).forEach((bit, i) => (values[gateOf(bit)] = -witness[i]));
  problem.graph.evaluate(values);
  return values;
}

/** The outputs agree in every clock from the state in which `simulate` starts. */
export function proveByRegisters(task: Task, decide: Decide, budget: Budget): Outcome {
  // Inputs that break a guess may also show a fault from the real state.
  const suspect: Sequence[number][] = [];
  for (let classes = guessClasses(task, budget); ;) {
    const step = makeStep(task, classes, budget);
    const { timeline, current, next, assumed } = step;
    const { graph } = timeline;
    const isSame = (other: Classes): boolean => other.every((first, i) => first === classes[i]);
    const after = muxWord(graph, assumed, next, current);
    let refined = refine(
      classes,
      (index, inverted) => 2 * graph.signature(after[index]) + (graph.sample(after[index] ^ inverted, 0) & 1),
    );
    if (isSame(refined)) {
      const problem = timeline.problem([...stateGoals(step, classes), ...step.outputs], assumed);
      const verdict = decide(problem);
      if (typeof verdict === 'string') return verdict === 'proved' ? verdict : { suspect };
      const values = valuesFor(problem, verdict.witness);
      refined = refine(classes, (index, inverted) => wordOf(values, next[index] ^ inverted));
      suspect.push(...timeline.sequenceOf(verdict.witness));
      if (isSame(refined)) return { suspect };
    }
    classes = refined;
  }
}
