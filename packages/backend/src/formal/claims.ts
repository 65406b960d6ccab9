// All that is claimed of one design, in the order in which it is settled: its assumptions can hold, its checks do, and
// it equals its reference, clock by clock or word by word.
import type { Module } from '@arith/dsl';
import { ArithError, type Circuit, type ModuleDef } from '@arith/dsl/ir';
import { check } from '../sim/check/check.js';
import { Checker, type CheckFinding, hasChecks } from './checks.js';
import { settleWithEnums } from './enums.js';
import { withAnyUndefined } from './externs.js';
import { Budget } from './kernel/index.js';
import { ownAssumptions } from './sequential/assumptions.js';
import { type Finding, hasState, type Task } from './sequential/task.js';
import { Strategy } from './strategy.js';
import { type Channels, channelsOf } from './streams/channels.js';
import { StreamProof } from './streams/settle.js';
import { type Method, Prover } from './tactics/prover.js';
import { checkAssumptionsCanHold } from './vacuity.js';

const VECTORS = 1000;

/** What `prove` was given. With no reference, the task has the design on both sides. */
interface Subject {
  readonly source: Module | undefined;
  readonly circuit: Circuit;
  readonly reference: Circuit | undefined;
  readonly task: Task;
}

const asEquality = (finding: Finding): Finding =>
  finding.status === 'proved' ? { ...finding, claim: `equals its reference ${finding.claim}` } : finding;

/** The `claim` of each finding that this gives is the rest of a sentence about the design. */
export class Claims {
  readonly strategy: Strategy;
  private readonly channels: Channels | undefined;
  private readonly provers: Prover[];

  constructor(
    private readonly subject: Subject,
    private readonly budget: Budget,
  ) {
    const { source, circuit, reference = circuit, task } = subject;
    this.strategy = new Strategy(circuit.top, reference.top, budget);
    this.channels = channelsOf(source, task.design, task.alignment.design.pins.resets);
    this.provers = [this.strategy.prover];
  }

  get methods(): Method[] {
    return [...new Set(this.provers.flatMap(({ methods }) => [...methods]))].sort();
  }

  /** A netlist takes the design's place, and has no checks. */
  async settle(netlist?: ModuleDef): Promise<Finding> {
    const { task, circuit, reference } = this.subject;
    const offers =
      this.channels?.inputs.slice(0, 1).map(({ valid }) => valid) ?? (task.marks ? [task.marks.input] : []);
    const doubts = checkAssumptionsCanHold(task, [...offers, ...(task.stalls ? ['enable'] : [])], this.budget);
    const checked = !netlist && hasChecks(task.design) ? this.settleChecks() : undefined;
    if (checked?.status === 'refuted') return checked;

    let finding: Finding = checked && !reference ? checked : await this.compare(netlist);
    if (finding.status === 'proved' && !netlist) {
      const decide = (given: ModuleDef): Finding =>
        reference ? this.decide(given) : { status: 'unknown', reason: '' };
      finding = await withAnyUndefined(finding, circuit, task, this.budget, decide);
    }
    if (finding.status !== 'proved') return finding;
    const caveats = [...doubts, ...finding.caveats];
    if (!checked || !reference) return { ...finding, caveats };
    if (checked.status === 'proved')
      return { ...finding, claim: `${finding.claim}. It ${checked.claim}`, caveats: [...caveats, ...checked.caveats] };
    // An assertion that stays open takes nothing from the equality. An instance that may be misused does.
    if (!checked.isObligationOpen) return { ...finding, caveats: [...caveats, checked.reason] };
    return { status: 'unknown', reason: `${checked.reason} Apart from that, ${task.design.name} ${finding.claim}.` };
  }

  /** Beside a reference, the checks get half the budget. */
  private settleChecks(): CheckFinding {
    const { task, reference } = this.subject;
    const { seconds, megabytes, steps, elapsed } = this.budget;
    const half = (): Budget =>
      new Budget(Math.ceil(500 * (seconds - elapsed)) / 1000, megabytes, () => this.budget.check(), steps / 2);
    const budget = reference ? half() : this.budget;
    const prover = this.provers[this.provers.push(new Prover(budget)) - 1];
    return settleWithEnums(task, undefined, (next) =>
      new Checker(next, this.channels, prover, budget).settle(this.strategy.outlined(next).design),
    );
  }

  /** Whether the design is compared word by word. Against a reference with state, a handshake's ports are plain data. */
  private get isByWords(): boolean {
    const { channels, subject } = this;
    if (!channels || channels.inputs.length === 0 || channels.outputs.length === 0) return !subject.reference;
    return channels.isHandshake ? !hasState(subject.task.reference) : !channels.hasOtherOutputs || !subject.reference;
  }

  private async compare(netlist?: ModuleDef): Promise<Finding> {
    const { task, reference } = this.subject;
    const asLockstep = this.isByWords && reference && !netlist && this.strategy.settleBySameState(task);
    if (asLockstep) return asEquality(asLockstep);
    const early = this.isByWords && (await this.simulate(netlist));
    if (early) return early;
    const finding = this.decide(netlist);
    // The prover's own random runs seldom meet assumptions.
    const isLimited = [task.design, task.reference].some((def) => ownAssumptions(def).length > 0);
    return (finding.status === 'unknown' && isLimited && !this.isByWords && (await this.simulate(netlist))) || finding;
  }

  private decide(netlist?: ModuleDef): Finding {
    const { strategy, channels, budget, subject } = this;
    return settleWithEnums(subject.task, netlist, (task, def) => {
      const byClocks = (): Finding => asEquality(def ? strategy.settleNetlist(def, task) : strategy.settle(task));
      if (!this.isByWords) return byClocks();
      if (!channels?.inputs.length || !channels.outputs.length)
        return { status: 'unknown', reason: 'With no reference, a proof needs a stream in each direction.' };
      const byWords = new StreamProof(channels, strategy, budget).settle(task, def, !subject.reference);
      if (byWords.status !== 'unknown' || !subject.reference || channels.isHandshake) return byWords;
      // Equal outputs in every clock are equal words, but a difference in timing is no fault.
      const inLockstep = byClocks();
      return inLockstep.status === 'proved' ? inLockstep : byWords;
    });
  }

  /** Has `check` look for a fault, which is quick and also sees rules of the protocol that a proof does not need. */
  private async simulate(netlist?: ModuleDef): Promise<Finding | undefined> {
    const { source, circuit, reference } = this.subject;
    if (netlist) return undefined;
    const design = source ?? circuit;
    try {
      const { counterexample } = await check(design, reference, { vectors: VECTORS });
      return counterexample && { status: 'refuted', counterexample };
    } catch (error) {
      // Its random inputs may not meet the assumptions, for one.
      if (error instanceof ArithError) return undefined;
      throw error;
    }
  }
}
