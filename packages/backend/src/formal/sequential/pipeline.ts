import type { ModuleDef } from '@arith/dsl/ir';
import { FALSE, stateWidths, TRUE } from '@arith/dsl/logic';
import type { Budget } from '../kernel/index.js';
import { ownAssumptions } from './assumptions.js';
import { type Decide, holdResets, keepRunning, type Outcome, outcomeOf, type Task, unroll } from './task.js';
import { outputGoals, Timeline } from './timeline.js';

/** While `enable` is 0, no state changes. So only the enabled clocks need to be looked at. */
export function proveStall(task: Task, decide: Decide, budget: Budget): Outcome {
  if (!task.stalls) return 'proved';
  const timeline = new Timeline(budget, task.ties);
  holdResets(timeline, 0, task.idle, FALSE);
  timeline.hold(0, ['enable'], FALSE);
  const state = timeline.anyState(task.design);
  const { next } = timeline.frame(task.design, 'design', 0, state);
  return decide(timeline.problem(state.map((expected, i) => ({ actual: next[i], expected })))) === 'proved'
    ? 'proved'
    : 'unknown';
}

/** After a clock of reset from any state, `outValid` is 0 until a result is due. With no reset, all state starts at 0. */
export function proveValidFromReset(task: Task, decide: Decide, budget: Budget): Outcome {
  const { design, latency, resets, marks } = task;
  if (!marks || latency === 0) return 'proved';
  const timeline = new Timeline(budget);
  holdResets(timeline, 0, resets, TRUE);
  for (let clock = 1; clock <= latency; clock++) holdResets(timeline, clock, task.idle, FALSE);
  const start =
    task.alignment.design.pins.resets.length > 0
      ? timeline.frame(design, 'design', 0, timeline.anyState(design)).next
      : stateWidths(design).map((width) => new Array<number>(width).fill(FALSE));
  const goals = unroll(timeline, design, 'design', start, 1, latency)
    .map(({ outputs }) => ({ actual: outputs.get(marks.output)!, expected: [FALSE] }))
    .filter(({ actual }) => actual[0] !== FALSE);
  const outcome = goals.length > 0 ? outcomeOf(timeline, decide(timeline.problem(goals))) : 'proved';
  if (typeof outcome === 'string') return outcome;
  // A flag that the reset misses only shows if it was set, so the pipeline is filled first.
  const filling = new Map([
    [marks.input, 1n],
    ['enable', 1n],
  ]);
  return { suspect: [...new Array<typeof filling>(latency).fill(filling), ...outcome.suspect] };
}

/** A timeline in which a pipeline runs until the result of clock 0 is due. */
function timelineFor(task: Task, budget: Budget): Timeline {
  const timeline = new Timeline(budget);
  // A result must stay in view during a stall, so `enable` is free in the clock of the result.
  keepRunning(timeline, task, Math.max(1, task.latency));
  holdResets(timeline, task.latency, task.idle, FALSE);
  return timeline;
}

/** From any state, inputs that are not marked give a result that is not marked. */
function proveUnmarked(task: Task, decide: Decide, budget: Budget): Outcome {
  const { design, latency, marks } = task;
  const timeline = timelineFor(task, budget);
  timeline.hold(0, [marks!.input], FALSE);
  const frames = unroll(timeline, design, 'design', timeline.anyState(design), 0, latency);
  const goal = { actual: frames[latency].outputs.get(marks!.output)!, expected: [FALSE] };
  return outcomeOf(timeline, decide(timeline.problem([goal], timeline.assumedIn(frames))));
}

/**
 * From any state, and whatever inputs follow, the outputs `latency` clocks after some inputs are the reference's for
 * them, if the assumptions hold in those clocks. A reference with state is one more pipeline, with the same latency.
 */
export function provePipeline(task: Task, decide: Decide, budget: Budget, referenceLatency = 0): Outcome {
  const { design, reference, latency, onlyMarked } = task;
  const unmarked = onlyMarked ? proveUnmarked(task, decide, budget) : 'proved';
  if (unmarked !== 'proved') return unmarked;
  const timeline = timelineFor(task, budget);
  if (onlyMarked) timeline.hold(0, [task.marks!.input], TRUE);
  const expected = unroll(timeline, reference, 'reference', timeline.anyState(reference), 0, referenceLatency);
  const actual = unroll(timeline, design, 'design', timeline.anyState(design), 0, latency);
  const goals = outputGoals(actual[latency], expected[referenceLatency]);
  return outcomeOf(timeline, decide(timeline.problem(goals, timeline.assumedIn([...expected, ...actual]))));
}

/** Whether `logic`, which has no state, assumes nothing of a pipeline's operands that the pipeline itself does not. */
export function assumesNoMore(logic: ModuleDef, task: Task, decide: Decide, budget: Budget): boolean {
  if (ownAssumptions(logic).length === 0) return true;
  const timeline = timelineFor(task, budget);
  const [own, other] = [task.design, logic].map((def) => timeline.frame(def, 'design', 0, timeline.anyState(def)));
  return decide(timeline.problem([{ actual: [other.assumed], expected: [TRUE] }], own.assumed)) === 'proved';
}
