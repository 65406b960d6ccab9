// Which claim is made of a task, and the order in which the ways to prove it are tried.
import { elaborate, type ModuleDef } from '@arith/dsl/ir';
import { clockingProblem, clocksOf } from '@arith/dsl/logic';
import { wrongClockOutput } from '../sim/check/bench/clock-domains.js';
import { clockingCaveats } from './caveats.js';
import type { Budget } from './kernel/index.js';
import { flatOf, Outliner } from './outline.js';
import { withoutAssumptions } from './sequential/assumptions.js';
import { proveByOutputs } from './sequential/outputs.js';
import { assumesNoMore, provePipeline, proveStall, proveValidFromReset } from './sequential/pipeline.js';
import { proveByRegisters } from './sequential/registers.js';
import { randomSequence, replay } from './sequential/replay.js';
import { hasPortsOf, sameStateProblem } from './sequential/same-state.js';
import {
  type Decide,
  decideBy,
  type Finding,
  hasState,
  inDesignsPlace,
  makeTask,
  type Outcome,
  type Task,
} from './sequential/task.js';
import { withSplit } from './split.js';
import { Prover } from './tactics/prover.js';

/** A way to prove a task, with what it would show. */
type Way = readonly [claim: string, run: () => Outcome];

const FROM_ZERO = 'in every clock, if all state with no initial value starts at 0';
const SAME_STATE = 'in every clock, if the two start in the same state';

function pipelineClaim({ design, latency, stalls, idle }: Task): string {
  if (!hasState(design)) return 'for all inputs';
  const delay = `${latency} ${stalls ? 'enabled ' : ''}${latency === 1 ? 'clock' : 'clocks'}`;
  const own = idle.filter(({ name }) => design.ports.some((port) => port.name === name && !port.role));
  const levels = own.map(({ name, active }) => `${name} is ${1 - active}`).join(' and ');
  return `for all inputs, ${delay} later, from any state${levels && `, while ${levels}`}`;
}

/** Why the two modules are not one machine that takes one step a clock, if they are not. */
function sharedClockProblem({ design, reference, alignment }: Task): string | undefined {
  const names = alignment.domains.map(({ name }) => name).join(' and ');
  const apart = names ? `${design.name} and its reference are on different clocks, ${names}.` : undefined;
  return clockingProblem(design) ?? clockingProblem(reference) ?? apart;
}

/** Settles the tasks of one design and one reference, which are given with their hierarchy. */
export class Strategy {
  readonly prover: Prover;
  private readonly outliner: Outliner;
  private readonly decide: Decide;
  private readonly compare: Decide;

  constructor(
    private readonly design: ModuleDef,
    private readonly reference: ModuleDef,
    private readonly budget: Budget,
  ) {
    this.prover = new Prover(budget);
    this.outliner = new Outliner(this.prover, budget);
    this.decide = decideBy(this.prover.solve);
    this.compare = decideBy(this.prover.compare);
  }

  /** Proves or refutes the design. */
  settle(task: Task): Finding {
    return this.settleBy(task, () => [...this.waysByHint(task), ...this.waysFor(this.outlined(task))]);
  }

  /** Proves a design that keeps its reference's state, whatever its protocol. */
  settleBySameState(task: Task): Finding | undefined {
    const isProved = hasState(task.reference) && this.proveSameState(this.outlined(task), true) === 'proved';
    return isProved ? { status: 'proved', claim: SAME_STATE, caveats: [] } : undefined;
  }

  /** Proves a pipeline against a reference with no state. Unlike `settle`, it leaves a suspect to the caller. */
  proveRunning(task: Task, isNetlist: boolean): Outcome {
    if (isNetlist) return this.proveAsPipeline(task, this.decide);
    const byHint = this.waysByHint(task).at(0)?.[1]() ?? 'unknown';
    return byHint === 'unknown' ? this.proveAsPipeline(this.outlined(task), this.decide) : byHint;
  }

  /** How a netlist keeps its design's state, if it does: under the same names, or as bits that are equal from power-up. */
  sameMachine(ofNetlist: Task, task: Task): 'names' | 'bits' | undefined {
    const { compare, budget } = this;
    const byNames = sameStateProblem(ofNetlist.design, task.design, budget);
    if (byNames && compare(byNames) === 'proved') return 'names';
    const pair = makeTask({ ...ofNetlist, reference: task.design, stalls: false }, task.alignment.design.pins.resets);
    return !sharedClockProblem(pair) && proveByRegisters(pair, compare, budget) === 'proved' ? 'bits' : undefined;
  }

  /** Settles a netlist in the design's place. One that is not the design point by point is proved on its own. */
  settleNetlist(netlist: ModuleDef, task: Task): Finding {
    const { resets } = task.alignment.design.pins;
    const ofNetlist = inDesignsPlace(netlist, task);
    const alone = (next: Task): Finding => this.settleBy(next, () => this.waysFor(next));
    // A reference with no state has no clock, so it is the design that says which clock the latency counts.
    if (!hasState(task.reference) && [netlist, task.design].every((def) => clocksOf(def).length === 1)) {
      const pair = makeTask({ ...ofNetlist, reference: task.design }, resets);
      if (pair.alignment.domains.length > 0) return alone(pair);
    }
    if (this.isSameCircuit(ofNetlist, task) && this.settle(task).status === 'proved') {
      const claim = hasState(task.reference) ? FROM_ZERO : pipelineClaim(ofNetlist);
      return { status: 'proved', claim, caveats: clockingCaveats(ofNetlist) };
    }
    // A netlist that was mapped from the design has the words of the design's outline, which the reference may lack.
    const keepsTime = hasState(task.reference) === hasState(task.design) && !task.stalls;
    if (!this.design.hint?.() || !keepsTime || this.settle(task).status !== 'proved') return alone(ofNetlist);
    const finding = alone(makeTask({ ...ofNetlist, reference: this.outlined(task).design }, resets));
    return finding.status === 'proved' && hasState(task.reference) ? { ...finding, claim: FROM_ZERO } : finding;
  }

  /** Nothing is called refuted until the simulator has shown it. */
  private settleBy(task: Task, waysOf: () => Way[]): Finding {
    const early =
      wrongClockOutput(task.alignment.design, task.alignment.reference) ??
      (hasState(task.reference) && replay(task, randomSequence(task, 200)));
    if (early) return { status: 'refuted', counterexample: early };
    const problem = sharedClockProblem(task);
    if (problem) {
      return {
        status: 'unknown',
        reason: `${problem} Only designs whose state all changes on one clock can be proved.`,
      };
    }
    for (const [claim, run] of waysOf()) {
      const outcome = run();
      if (outcome === 'proved') return { status: 'proved', claim, caveats: clockingCaveats(task) };
      const counterexample = outcome !== 'unknown' && replay(task, outcome.suspect);
      if (counterexample) return { status: 'refuted', counterexample };
    }
    const isClocked = hasState(task.design) || hasState(task.reference);
    if (!isClocked && task.latency === 0) return { status: 'unknown', reason: 'No method settled it.' };
    const counterexample = replay(task, randomSequence(task, 4000));
    if (counterexample) return { status: 'refuted', counterexample };
    return {
      status: 'unknown',
      reason: 'The outputs can differ from some state, but no way from reset to such a state was found.',
    };
  }

  /** The flat outline of `top`, whose Enum inputs are kept to the members that those of `like` are. */
  private flatOutline(top: ModuleDef, like: ModuleDef): ModuleDef {
    const flat = withSplit(flatOf(this.outliner.outlineOf(top)), like.split);
    const labels = new Map(like.ports.map((port) => [port.name, port.labels]));
    return { ...flat, ports: flat.ports.map((port) => ({ ...port, labels: labels.get(port.name) })) };
  }

  /** The task with its modules' outlines, where they keep to the same clocks. */
  outlined(task: Task): Task {
    const design = this.flatOutline(this.design, task.design);
    const outlined = { ...task, design, reference: this.flatOutline(this.reference, task.reference) };
    // Plain operators can read state that the gates ignore, and that state may be on another clock.
    const sameClocks = (role: 'design' | 'reference'): boolean =>
      clocksOf(outlined[role]).join() === clocksOf(task[role]).join() && !clockingProblem(outlined[role]);
    return sameClocks('design') && sameClocks('reference') ? outlined : task;
  }

  private waysFor(task: Task): Way[] {
    const { decide, budget } = this;
    if (!hasState(task.reference)) return [[pipelineClaim(task), () => this.proveAsPipeline(task, decide)]];
    return [
      [SAME_STATE, () => this.proveSameState(task, this.design.hint?.() !== undefined)],
      [`in every ${task.stalls ? 'enabled ' : ''}clock after a reset`, () => proveByOutputs(task, decide, budget)],
      [FROM_ZERO, () => proveByRegisters(task, decide, budget)],
    ];
  }

  /** The hint of a pipeline is its logic without the registers. That stands between it and its reference. */
  private waysByHint(task: Task): Way[] {
    const hint = this.design.hint?.();
    if (!hint || hasState(task.reference) || !hasState(task.design)) return [];
    const { top } = elaborate(hint);
    const outputs = task.reference.ports.filter(({ direction }) => direction === 'output');
    const flat = flatOf(top);
    const fits = hasPortsOf(task.design, top) && hasPortsOf(top, { ports: outputs });
    if (!fits || hasState(flat) || flat.instances.length > 0) return [];
    const run = (): Outcome => {
      const sameGates = { ...task, design: withoutAssumptions(task.design), reference: withoutAssumptions(flat) };
      if (this.proveAsPipeline(sameGates, this.compare) !== 'proved') return 'unknown';
      if (!assumesNoMore(flat, task, this.compare, this.budget)) return 'unknown';
      const design = this.flatOutline(top, task.design);
      const reference = this.flatOutline(this.reference, task.reference);
      const outcome = provePipeline({ ...task, design, reference, latency: 0 }, this.decide, this.budget);
      if (typeof outcome === 'string') return outcome;
      // The wrong result shows once it has come through.
      return { suspect: new Array<(typeof outcome.suspect)[0]>(task.latency + 1).fill(outcome.suspect[0]) };
    };
    return [[pipelineClaim(task), run]];
  }

  private proveAsPipeline(task: Task, decide: Decide): Outcome {
    if (proveStall(task, decide, this.budget) !== 'proved') return 'unknown';
    const start = proveValidFromReset(task, decide, this.budget);
    return start === 'proved' ? provePipeline(task, decide, this.budget) : start;
  }

  /** Unless the design `isRewrite` of its reference, this only sees equal structure: the other ways show more. */
  private proveSameState(task: Task, isRewrite: boolean): Outcome {
    // In a stall the reference gets no clock, so it assumes nothing.
    const reference = task.stalls ? withoutAssumptions(task.reference) : task.reference;
    const problem = sameStateProblem(task.design, reference, this.budget);
    const decide = isRewrite ? this.decide : decideBy(() => undefined);
    return problem && decide(problem) === 'proved' ? proveStall(task, this.decide, this.budget) : 'unknown';
  }

  /** Whether a netlist is its design point by point, so that a proof of the design is one of the netlist. */
  private isSameCircuit(ofNetlist: Task, task: Task): boolean {
    const { compare, budget } = this;
    if (sharedClockProblem(ofNetlist) ?? sharedClockProblem(task)) return false;
    if (wrongClockOutput(ofNetlist.alignment.design, ofNetlist.alignment.reference)) return false;
    if (hasState(task.reference)) return this.sameMachine(ofNetlist, task) !== undefined;
    const pair = { ...ofNetlist, reference: task.design, idle: [...task.idle, ...ofNetlist.idle] };
    return (
      proveStall(ofNetlist, compare, budget) === 'proved' &&
      proveValidFromReset(ofNetlist, compare, budget) === 'proved' &&
      provePipeline(pair, compare, budget, task.latency) === 'proved'
    );
  }
}
