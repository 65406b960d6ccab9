// Assumptions that no input meets would make every design right, so they are an error.
import { ArithError, type Assumption, type ModuleDef } from '@arith/dsl/ir';
import { clockingProblem, FALSE, TRUE } from '@arith/dsl/logic';
import { faninOf } from '../sim/machine/resets.js';
import { listStatements } from './caveats.js';
import { type Budget, coverOf } from './kernel/index.js';
import { ownAssumptions, withAssumptionsOf } from './sequential/assumptions.js';
import { type Clocked, startState } from './sequential/start.js';
import { type Decide, decideBy, holdResets, type Task, unroll } from './sequential/task.js';
import { Timeline } from './sequential/timeline.js';
import { Prover } from './tactics/prover.js';

/** Assumptions that read state are tried for this many clocks, beyond the latency. */
const CLOCKS = 16;

const readsState = (def: ModuleDef): boolean =>
  faninOf(
    def,
    def.assumptions.map(({ holds }) => holds),
  ).some((id) => def.nodes[id].op === 'register' || def.nodes[id].op === 'read');

/** Whether no run of some clocks from power-up meets the assumptions, and has a clock in which all of `offers` are 1. */
function hasNoRun(module: Clocked, offers: readonly string[], clocks: number, budget: Budget): ReturnType<Decide> {
  const timeline = new Timeline(budget);
  const { graph } = timeline;
  const state = startState(timeline, module, 'power-up');
  for (let clock = 1; clock <= clocks; clock++) holdResets(timeline, clock, module.resets, FALSE);
  const frames = unroll(timeline, module.def, 'design', state, 1, clocks);
  const offered = frames.map((_, i) => offers.map((name) => timeline.driven(i + 1).get(name)?.[0] ?? TRUE));
  const isRun = graph.and(timeline.assumedIn(frames), coverOf(graph, offered));
  return decideBy(new Prover(budget).solveControl)(timeline.problem([{ actual: [isRun], expected: [FALSE] }]));
}

function checkModule({ def, resets }: Clocked, offers: readonly string[], latency: number, budget: Budget): string[] {
  const all = ownAssumptions(def);
  if (all.length === 0 || clockingProblem(def)) return [];
  const isSequential = readsState({ ...def, assumptions: all });
  const clocks = isSequential ? latency + CLOCKS : 1;
  const verdict = hasNoRun({ def, resets }, offers, clocks, budget);
  if (typeof verdict !== 'string') return [];
  if (verdict === 'unknown') return ['No inputs were found that meet the assumptions, so there may be none.'];

  const levels = offers.length > 0 ? ` with ${offers.join(' and ')} at 1` : '';
  const failsAtOnce = (assumptions: readonly Assumption[]): boolean =>
    hasNoRun({ def: { ...def, assumptions }, resets }, isSequential ? [] : offers, 1, budget) === 'proved';
  if (!failsAtOnce(all))
    return [`No run of ${clocks} clocks from a reset meets the assumptions${levels}, so little is covered.`];
  const alone = all.find((assumption) => failsAtOnce([assumption]));
  const { count, list } = listStatements(alone ? [alone] : all);
  const subject = count === 1 ? 'An assumption can never hold' : 'The assumptions can never hold together';
  throw new ArithError({
    location: (alone ?? all[0]).location,
    message: `${subject}${isSequential ? ' in the clock after a reset' : levels}: ${list}.`,
    fix: 'Weaken or remove an assumption. With no inputs left, a proof would show nothing.',
  });
}

/**
 * Refuses assumptions that cannot hold, or not while the inputs `offers` say that there are operands. Gives caveats where
 * that stays open, or where they hold only for a few clocks.
 */
export function checkAssumptionsCanHold(task: Task, offers: readonly string[], budget: Budget): string[] {
  const { design, reference, alignment, latency } = task;
  const modules = [
    { def: withAssumptionsOf(design, reference), resets: alignment.design.pins.resets },
    { def: reference, resets: alignment.reference.pins.resets },
  ];
  return modules.flatMap((module) => checkModule(module, offers, latency, budget));
}
