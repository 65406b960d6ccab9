// Induction on the outputs. The design's state is never related to the reference's: where a register of the reference
// shows at an output, the design's own output stands in for it. So a total may be kept in carry-save or any other form.
import { type Bits, FALSE, gateOf, type Literal, TRUE } from '@arith/dsl/logic';
import { inputsSeenAtOnce, type Reset } from '../../sim/machine/resets.js';
import type { Budget } from '../kernel/index.js';
import { checkSamples } from '../tactics/boolean/search.js';
import { flat, type Problem, sameBits, waivedUnless } from '../tactics/problem/problem.js';
import { ownAssumptions, withoutAssumptions } from './assumptions.js';
import { proveStall } from './pipeline.js';
import { type Decide, holdResets, keepRunning, type Outcome, outcomeOf, type Task, unroll } from './task.js';
import { type Frame, outputGoals, Timeline } from './timeline.js';

/** A bit of state is this bit of an output, `delay` clocks later. */
interface Observation {
  readonly delay: number;
  readonly port: string;
  readonly place: number;
  readonly inverted: number;
}

const LEAST_DEPTH = 3;

/** For each bit of the reference's state, where it shows, if it does. */
function findObservations(task: Task, budget: Budget): (Observation | undefined)[][] {
  const timeline = new Timeline(budget, task.ties);
  keepRunning(timeline, task, task.latency + 1);
  const state = timeline.anyState(task.reference);
  const observations = new Map<number, Observation>();
  unroll(timeline, task.reference, 'reference', state, 0, task.latency).forEach(({ outputs }, delay) => {
    for (const [port, bits] of outputs) {
      Array.from(bits).forEach((bit, place) => {
        if (!observations.has(gateOf(bit))) observations.set(gateOf(bit), { delay, port, place, inverted: bit & 1 });
      });
    }
  });
  return state.map((bits) => Array.from(bits, (bit) => observations.get(gateOf(bit))));
}

/** From any state, after one clock with the resets `starting` active, the outputs agree for `clocks` clocks. */
function proveStart(task: Task, starting: readonly Reset[], clocks: number, decide: Decide, budget: Budget): Outcome {
  const timeline = new Timeline(budget, task.ties);
  keepRunning(timeline, task, clocks + 1, 1);
  holdResets(timeline, 0, starting, TRUE);
  const [expected, actual] = (['reference', 'design'] as const).map((role) =>
    unroll(timeline, task[role], role, timeline.anyState(task[role]), 0, clocks).slice(1),
  );
  // A clock counts if the assumptions have held up to it.
  let assumed = TRUE;
  const goals = actual.flatMap((frame, i) => {
    assumed = timeline.graph.and(assumed, timeline.assumedIn([frame, expected[i]]));
    return waivedUnless(timeline.graph, assumed, outputGoals(frame, expected[i]));
  });
  const outcome = outcomeOf(timeline, decide(timeline.problem(goals)));
  return typeof outcome === 'string' ? outcome : { suspect: outcome.suspect.slice(1) };
}

/** The design's frames from any state. In the clock `cut`, each word that still depends on that state may again be anything. */
function unrollDesign(timeline: Timeline, { design }: Task, cut: number, last: number): Frame[] {
  const { graph } = timeline;
  const start = timeline.anyState(design);
  const early = unroll(timeline, design, 'design', start, 0, cut - 1);
  const remembers = new Uint8Array(graph.size);
  for (const bit of flat(start)) remembers[gateOf(bit)] = 1;
  for (let gate = 1; gate < graph.size; gate++)
    if (graph.fanins(gate).some((fanin) => remembers[fanin])) remembers[gate] = 1;
  const forget = (bits: Bits): Bits =>
    Array.from(bits).some((bit) => remembers[gateOf(bit)]) ? timeline.free(bits.length) : bits;
  return [...early, ...unroll(timeline, design, 'design', early.at(-1)?.next.map(forget) ?? start, cut, last)];
}

/** If the outputs have agreed for some clocks, from whatever states, they agree in the next; and they do after a reset. */
function induct(task: Task, starting: readonly Reset[], decide: Decide, budget: Budget): Outcome {
  if (proveStall(task, decide, budget) !== 'proved') return 'unknown';
  const { reference } = task;
  const observations = findObservations(task, budget);
  const longest = observations.flat().reduce((most, seen) => Math.max(most, seen?.delay ?? 0), 0);
  // The first `depth` clocks flush the reference's other registers.
  const stepOf = (depth: number, cut: number): { timeline: Timeline; problem: Problem } => {
    const last = depth + longest + 1;
    const timeline = new Timeline(budget, task.ties);
    keepRunning(timeline, task, last + 1);
    const start = timeline.anyState(reference);
    const flushed = unroll(timeline, reference, 'reference', start, 0, depth - 1).at(-1)?.next ?? start;
    const actual = unrollDesign(timeline, task, cut, last);
    const shown = ({ delay, port, place, inverted }: Observation): Literal =>
      actual[depth + delay].outputs.get(port)![place] ^ inverted;
    const state = observations.map((word, i): Bits => word.map((seen, j) => (seen ? shown(seen) : flushed[i][j])));
    const expected = unroll(timeline, reference, 'reference', state, depth, last);
    const goals = outputGoals(actual[last], expected.at(-1)!);
    return { timeline, problem: timeline.problem(goals, timeline.assumedIn([...actual, ...expected])) };
  };
  for (let depth = 0; depth <= Math.max(LEAST_DEPTH, task.latency); depth++) {
    const { timeline, problem } = stepOf(depth, 0);
    if (checkSamples(problem)) continue;
    const base = proveStart(task, starting, depth + longest + 1, decide, budget);
    if (base !== 'proved') return base;
    // The total before the last step need not be built from earlier products. To forget them only widens the claim.
    for (const cut of [depth, depth - 1].filter((clock) => clock > 0)) {
      const shorter = stepOf(depth, cut).problem;
      if (!checkSamples(shorter) && decide(shorter) === 'proved') return 'proved';
    }
    return outcomeOf(timeline, decide(problem));
  }
  return 'unknown';
}

/** Whether outputs that agree while a reset is inactive also agree in the clock that makes it active. */
function agreesInReset(task: Task, reset: Reset, decide: Decide, budget: Budget): boolean {
  const roles = ['design', 'reference'] as const;
  const leaderOf = (name: string): string => task.ties.get(name)?.leader ?? name;
  const seen = roles.flatMap((role) => [...inputsSeenAtOnce(task[role])].map(leaderOf));
  if (!seen.includes(reset.name)) return true;
  const timeline = new Timeline(budget, task.ties);
  keepRunning(timeline, task, 1);
  const states = roles.map((role) => timeline.anyState(task[role]));
  const [inactive, active] = [FALSE, TRUE].map((asserted) => {
    holdResets(timeline, 0, [reset], asserted);
    const [actual, expected] = roles.map((role, i) => timeline.frame(task[role], role, 0, states[i]));
    return outputGoals(actual, expected);
  });
  const changed = active.filter(
    ({ actual, expected }, i) => !sameBits(actual, inactive[i].actual) || !sameBits(expected, inactive[i].expected),
  );
  return decide(timeline.problem(changed)) === 'proved';
}

/**
 * The outputs agree in every clock after a reset, later resets included. If one reset alone starts both modules afresh,
 * a run is a series of runs with that reset inactive, which are much quicker to prove.
 */
export function proveByOutputs(task: Task, decide: Decide, budget: Budget): Outcome {
  const free = task.resets.filter((reset) => !task.idle.includes(reset));
  const main = free.find(({ port }) => task.design.ports[port].role === 'reset') ?? free.at(0);
  if (main && agreesInReset(task, main, decide, budget)) {
    // A clock of reset is taken for one without it here, though its inputs need not meet the assumptions.
    const [design, reference] = [task.design, task.reference].map(withoutAssumptions);
    const outcome = induct({ ...task, design, reference, idle: [...task.idle, main] }, [main], decide, budget);
    const isFinal = task.resets.length === 1 && [task.design, task.reference].flatMap(ownAssumptions).length === 0;
    if (outcome === 'proved' || isFinal) return outcome;
  }
  return induct(task, task.resets, decide, budget);
}
