// A pipeline whose stages all move together has too many situations to explore: two for each stage, multiplied. But it
// needs none of them. It is known by these facts, in every state and for all inputs outside a reset:
// - it is ready exactly if its output is ready or shows no word;
// - where it is not ready, no state changes, and where it is, it takes the step that it would with its output ready;
// - what its output shows does not depend on that output's `ready`, and making it 1 breaks no assumption.
// A stall is then a pause in a run whose output is always ready. A word goes in only in a clock of that run, and one that
// shows in such a clock is taken. So it is enough to prove an ordinary pipeline, with its output always ready.
import { FALSE, muxWord, not, stateWidths, TRUE } from '@arith/dsl/logic';
import type { Budget } from '../kernel/index.js';
import { withAssumptionsOf } from '../sequential/assumptions.js';
import { isData } from '../sequential/runner.js';
import { startState } from '../sequential/start.js';
import { type Decide, holdResets, type Task } from '../sequential/task.js';
import { outputGoals, Timeline } from '../sequential/timeline.js';
import type { Channel, Channels } from './channels.js';

const MOST_STAGES = 4096;

function stallsAsOne(
  { design, alignment }: Task,
  input: Channel,
  output: Channel,
  decide: Decide,
  budget: Budget,
): boolean {
  const timeline = new Timeline(budget);
  const { graph } = timeline;
  holdResets(timeline, 0, alignment.design.pins.resets, FALSE);
  const state = timeline.anyState(design);
  const any = timeline.frame(design, 'design', 0, state);
  const [isTaking] = Array.from(timeline.driven(0).get(output.ready)!);
  timeline.hold(0, [output.ready], TRUE);
  const running = timeline.frame(design, 'design', 0, state);
  const ready = any.outputs.get(input.ready)!;
  const goals = [
    { actual: ready, expected: [graph.or(isTaking, not(any.outputs.get(output.valid)![0]))] },
    ...any.next.map((actual, i) => ({ actual, expected: muxWord(graph, ready[0], running.next[i], state[i]) })),
    { actual: [graph.or(not(any.assumed), running.assumed)], expected: [TRUE] },
    ...outputGoals(any, running).filter((goal) => goal.output !== input.ready),
  ];
  return decide(timeline.problem(goals)) === 'proved';
}

/** A guess: the clocks that a first word takes. */
function findLatency({ design, alignment }: Task, input: Channel, output: Channel, budget: Budget): number | undefined {
  const timeline = new Timeline(budget);
  const { resets } = alignment.design.pins;
  let state = startState(timeline, { def: design, resets }, 'power-up');
  for (
    let clock = 1;
    clock <=
    Math.min(
      MOST_STAGES,
      stateWidths(design).reduce((sum, width) => sum + width, 1),
    );
    clock++
  ) {
    for (const { name, width } of design.ports.filter(isData))
      timeline.driven(clock).set(name, new Array<number>(width).fill(FALSE));
    holdResets(timeline, clock, resets, FALSE);
    timeline.hold(clock, [input.valid, output.ready], TRUE);
    const { outputs, next } = timeline.frame(design, 'design', clock, state);
    if (outputs.get(output.valid)![0] === TRUE) return clock - 1;
    state = next;
  }
  return undefined;
}

/**
 * For such a design, the task of the ordinary pipeline. Its reference must have no state, and be known to give a word
 * for each that it takes.
 */
export function runningPipeline(
  task: Task,
  { inputs, outputs }: Channels,
  decide: Decide,
  budget: Budget,
): Task | undefined {
  const [[input], [output]] = [inputs, outputs];
  // A reset that the reference reads is data to an ordinary pipeline.
  const areResetsIdle = task.alignment.design.pins.resets.every((reset) =>
    task.idle.some(({ name }) => name === reset.name),
  );
  if (inputs.length > 1 || outputs.length > 1 || !areResetsIdle) return undefined;
  const latency =
    stallsAsOne({ ...task, design: withAssumptionsOf(task.design, task.reference) }, input, output, decide, budget) &&
    findLatency(task, input, output, budget);
  if (!latency) return undefined;
  // To keep the output ready, its `ready` is treated as a reset that is active at 0, and stays inactive.
  const stall = { name: output.ready, port: -1, active: 0 } as const;
  const marks = { input: input.valid, output: output.valid };
  return { ...task, latency, marks, onlyMarked: true, idle: [...task.idle, stall] };
}
