import type { ModuleDef } from '@arith/dsl/ir';
import { type Bits, FALSE, type Literal, stateWidths, TRUE } from '@arith/dsl/logic';
import { align, type Alignment } from '../../sim/check/bench/alignment.js';
import type { Counterexample } from '../../sim/check/bench/counterexample.js';
import { marksResults } from '../../sim/check/bench/protocol.js';
import type { Reset } from '../../sim/machine/resets.js';
import type { Problem, Refutation, Solve } from '../tactics/problem/problem.js';
import { type Excuse, ownAssumptions, withAssumptionsOf } from './assumptions.js';
import type { Frame, Role, Sequence, Tie, Timeline } from './timeline.js';

/** Two flat modules with the same ports, and how their clocks line up. */
export interface Task {
  readonly design: ModuleDef;
  readonly reference: ModuleDef;
  readonly latency: number;
  /** Whether the design stands still while its input `enable` is 0. */
  readonly stalls: boolean;
  /** The input that marks operands, and the output that marks their results, if the design has them. */
  readonly marks?: { readonly input: string; readonly output: string };
  /** Whether the other outputs of a pipeline count only where they are marked. The reference then passes marks straight on. */
  readonly onlyMarked: boolean;
  readonly alignment: Alignment;
  /** The resets of both modules but for the tied ones. All are active in the clock that starts a run. */
  readonly resets: readonly Reset[];
  /** Those of them that stay inactive after that. The others may be active in any clock. */
  readonly idle: readonly Reset[];
  /** By name, the resets that move with another, because the two modules call one reset by different names. */
  readonly ties: ReadonlyMap<string, Tie>;
}

/** What came of a task, in words where it is not a counterexample. */
export type Finding =
  | { readonly status: 'proved'; readonly claim: string; readonly caveats: readonly string[] }
  | { readonly status: 'refuted'; readonly counterexample: Counterexample }
  | { readonly status: 'unknown'; readonly reason: string };

/** Inputs that may show a fault: the simulator has the last word. */
export type Outcome = 'proved' | 'unknown' | { readonly suspect: Sequence };

type Verdict = 'proved' | 'unknown' | Refutation;

export type Decide = (problem: Problem) => Verdict;

/** Tactics cannot say "proved". Only the kernel's mark on the claim counts. */
export function decideBy(solve: Solve): Decide {
  return (problem) => {
    const { claim } = problem;
    const refutation = solve(problem);
    return claim.isProved ? 'proved' : (refutation ?? 'unknown');
  };
}

export const hasState = (def: ModuleDef): boolean => stateWidths(def).length > 0;

/** Whether an output is wired to an input. */
function passesOn({ ports }: ModuleDef, input: string, output: string): boolean {
  const [from, to] = [input, output].map((name) => ports.find((port) => port.name === name));
  return from !== undefined && from.node === to?.node;
}

/** `known` is as in `align`. */
export function makeTask(
  { design, reference, latency, stalls }: Pick<Task, 'design' | 'reference' | 'latency' | 'stalls'>,
  known?: readonly Reset[],
): Task {
  const [mine, theirs] = [design, reference].map((top) => ({ top, modules: [top] }));
  const alignment = align(mine, theirs, stalls ? 'enable' : undefined, known);
  const { controls, followers } = alignment;
  const [leader, ...tied] = controls.length > 0 && followers.length > 0 ? [...controls, ...followers] : [];
  const ties = new Map(
    tied.map(({ name, active }) => [name, { leader: leader.name, inverted: active ^ leader.active }]),
  );
  const resets = [...alignment.design.pins.resets, ...followers].filter(({ name }) => !ties.has(name));
  return {
    design,
    reference,
    latency,
    stalls,
    marks: marksResults(design) ? { input: 'inValid', output: 'outValid' } : undefined,
    // Operands that are not marked need not meet the assumptions.
    onlyMarked:
      marksResults(design) &&
      passesOn(reference, 'inValid', 'outValid') &&
      [design, reference].some((def) => ownAssumptions(def).length > 0),
    alignment,
    resets,
    idle: leader ? [] : [...controls, ...followers],
    ties,
  };
}

/** The task with a netlist for its design. The netlist gets the design's signals to split on, and its assumptions. */
export function inDesignsPlace(netlist: ModuleDef, task: Task): Task {
  const design = withAssumptionsOf({ ...netlist, split: task.design.split }, task.design);
  return { ...makeTask({ ...task, design }, task.alignment.design.pins.resets), onlyMarked: task.onlyMarked };
}

/** Makes resets active in a clock where `asserted` is 1, and inactive where it is 0. */
export function holdResets(timeline: Timeline, clock: number, resets: readonly Excuse[], asserted: Literal): void {
  for (const { name, active } of resets) timeline.hold(clock, [name], asserted ^ active ^ 1);
}

/** Holds the idle resets inactive and `enable` high in the clocks from `first` up to, but not including, `end`. */
export function keepRunning(timeline: Timeline, task: Task, end: number, first = 0): void {
  for (let clock = first; clock < end; clock++) {
    holdResets(timeline, clock, task.idle, FALSE);
    if (task.stalls) timeline.hold(clock, ['enable'], TRUE);
  }
}

/** The frames of the clocks from `first` to `last`. */
export function unroll(
  timeline: Timeline,
  def: ModuleDef,
  role: Role,
  state: readonly Bits[],
  first: number,
  last: number,
): Frame[] {
  const frames: Frame[] = [];
  for (let clock = first; clock <= last; clock++)
    frames.push(timeline.frame(def, role, clock, frames.at(-1)?.next ?? state));
  return frames;
}

export function outcomeOf(timeline: Timeline, verdict: Verdict): Outcome {
  return typeof verdict === 'string' ? verdict : { suspect: timeline.sequenceOf(verdict.witness) };
}
