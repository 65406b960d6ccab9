// A design's checks: its assertions, and the assumptions of its instances. They are proved by induction, or refuted with
// a sequence from reset.
import { formatLocation } from '@arith/dsl/errors';
import { type Assumption, ModuleBuilder, type ModuleDef } from '@arith/dsl/ir';
import { clockingProblem, TRUE } from '@arith/dsl/logic';
import type { Counterexample, PortValues } from '../sim/check/bench/counterexample.js';
import { pinsOf, powerUp, tick } from '../sim/machine/pins.js';
import { levelOf, type Reset } from '../sim/machine/resets.js';
import { listStatements } from './caveats.js';
import { type Budget, OutOfBudget } from './kernel/index.js';
import {
  CHECKED,
  excused,
  obligationsOf,
  ownAssumptions,
  withAssumptionsOf,
  withFlag,
} from './sequential/assumptions.js';
import { Induction } from './sequential/induction.js';
import { withRunners } from './sequential/runner.js';
import { startCaveats, startsOf } from './sequential/start.js';
import { decideBy, type Finding, hasState, type Outcome, outcomeOf, type Task } from './sequential/task.js';
import { type Sequence, Timeline } from './sequential/timeline.js';
import { type Channels, withStandingOffers } from './streams/channels.js';
import type { Prover } from './tactics/prover.js';

/** An assertion, or with an `instance` an obligation. */
type Check = Assumption;

/** Checks that cannot be proved together are tried one by one, if they are no more than this. */
const MOST_APART = 16;

export const hasChecks = (flat: ModuleDef): boolean => flat.assertions.length + obligationsOf(flat).length > 0;

/** A flat design with all that may be assumed of its inputs, and with its checks. No obligation counts in a reset. */
interface Watched {
  readonly def: ModuleDef;
  readonly checks: readonly Check[];
}

function watch(design: ModuleDef, task: Task, channels: Channels | undefined): Watched {
  const { resets } = task.alignment.design.pins;
  const idle = [...(task.stalls ? ['enable'] : []), ...(task.marks && !hasState(task.reference) ? ['inValid'] : [])];
  const excuses = [...resets, ...idle.map((name) => ({ name, active: 0 as const }))];
  const limited = withAssumptionsOf(design, task.reference, excuses);
  const def = channels ? withStandingOffers(limited, channels, resets) : limited;
  const nodes = [...def.nodes];
  const owed = obligationsOf(def).map((each) => ({ ...each, holds: excused(def, nodes, each.holds, resets) }));
  return { def: { ...def, nodes }, checks: [...def.assertions, ...owed] };
}

/** Only the logic that some checks and the assumptions depend on, with the one output `CHECKED`. */
function coneOfChecks({ def, checks }: Watched): ModuleDef {
  const ports = def.ports.filter(({ direction }) => direction === 'input');
  const bare = { ...def, ports, names: [], assertions: [], assumptions: ownAssumptions(def), prints: [] };
  return ModuleBuilder.from(withFlag(bare, CHECKED, checks)).finish();
}

function describeFailure({ message, location, instance }: Check, when: string): string {
  const subject = instance === undefined ? 'Assertion failed' : `An assumption of ${instance} is not met`;
  const text = ['', 'Assertion failed'].includes(message) ? '.' : `: ${message}`;
  return `${location ? `${formatLocation(location)}  ` : ''}${subject} ${when}${text}`;
}

/** Runs a sequence on the simulator, up to the first check that fails. */
function replayChecks({ def, checks }: Watched, resets: readonly Reset[], given: Sequence): Counterexample | undefined {
  const shown = checks.reduce((flagged, check, i) => withFlag(flagged, `${CHECKED}${i}`, [check]), def);
  const pins = { ...pinsOf({ top: def, modules: [def] }), resets };
  const inactive = new Map(resets.map((reset) => [reset.name, BigInt(levelOf(reset, false))]));
  return withRunners([shown], (runner) => {
    const sequence: PortValues[] = [];
    powerUp(runner.machine, pins, 1);
    for (const [clock, values] of given.entries()) {
      const { inputs, outputs, isAllowed } = runner.apply(({ name }) => values.get(name) ?? inactive.get(name) ?? 0n);
      if (!isAllowed) break;
      sequence.push(inputs);
      const failed = checks.find((_, i) => outputs[`${CHECKED}${i}`] === 0n);
      if (failed) {
        const actual = Object.fromEntries(Object.entries(outputs).filter(([name]) => !name.startsWith(CHECKED)));
        const listed = Object.entries(inputs).map(([name, value]) => `${name} = ${value}`);
        const isClocked = pins.clocks.length > 0;
        const message = describeFailure(failed, isClocked ? `at clock ${clock}` : `for ${listed.join(', ')}`);
        return { message, inputs, expected: {}, actual, ...(isClocked && { sequence }) };
      }
      tick(runner.machine, pins, 1);
    }
    return undefined;
  });
}

/** What came of the checks. Those that stay open make it `unknown`. */
export type CheckFinding = Finding & { readonly isObligationOpen?: boolean };

export class Checker {
  private readonly resets: readonly Reset[];
  /** The design as it was written, on which every counterexample is confirmed. */
  private readonly original: Watched;

  constructor(
    private readonly task: Task,
    private readonly channels: Channels | undefined,
    private readonly prover: Prover,
    private readonly budget: Budget,
  ) {
    this.resets = task.alignment.design.pins.resets;
    this.original = watch(task.design, task, channels);
  }

  /** `outline` is the design's. It lacks only checks that have been proved. */
  settle(outline: ModuleDef): CheckFinding {
    const { def, checks } = watch(outline, this.task, this.channels);
    const caveats: string[] = [];
    const open = new Set(checks);
    const isApart = checks.length > 1 && checks.length <= MOST_APART;
    let reason = '';
    try {
      for (const some of [checks, ...(isApart ? checks.map((check) => [check]) : [])]) {
        if (open.size === 0) break;
        const result = this.settleTogether({ def, checks: some });
        if (result && 'message' in result) return { status: 'refuted', counterexample: result };
        for (const check of result ? some : []) open.delete(check);
        caveats.push(...(result ?? []));
      }
    } catch (error) {
      if (!(error instanceof OutOfBudget)) throw error;
      reason = ` ${error.message}`;
    }
    return open.size === 0 ? { status: 'proved', claim: this.claim(), caveats } : this.describeOpen([...open], reason);
  }

  /** The caveats of a proof, a counterexample, or nothing. */
  private settleTogether(watched: Watched): string[] | Counterexample | undefined {
    const { budget, prover, resets } = this;
    const def = coneOfChecks(watched);
    if (clockingProblem(def)) return undefined;
    const confirm = (outcome: Outcome): Counterexample | undefined =>
      typeof outcome === 'string' ? undefined : replayChecks(this.original, resets, outcome.suspect);
    if (!hasState(def)) {
      const timeline = new Timeline(budget);
      const { outputs, assumed } = timeline.frame(def, 'design', 0, []);
      const problem = timeline.problem([{ actual: outputs.get(CHECKED)!, expected: [TRUE] }], assumed);
      const outcome = outcomeOf(timeline, decideBy(prover.solve)(problem));
      return outcome === 'proved' ? [] : confirm(outcome);
    }
    const induction = new Induction({ def, resets }, decideBy(prover.solveControl), budget);
    const suspect = induction.hunt();
    const early = suspect && confirm({ suspect });
    if (early) return early;
    for (const start of startsOf({ def, resets })) {
      const outcome = induction.prove(start);
      if (outcome === 'proved') return startCaveats({ def, resets }, start);
      const counterexample = confirm(outcome);
      if (counterexample) return counterexample;
    }
    return undefined;
  }

  private claim(): string {
    const { design } = this.task;
    const [assertions, owed] = [design.assertions, obligationsOf(design)].map((list) => listStatements(list).count);
    const parts = [
      assertions > 0 && (assertions === 1 ? 'its assertion' : `its ${assertions} assertions`),
      owed > 0 && `the assumption${owed === 1 ? ' of an instance' : 's of its instances'}`,
    ];
    const when = hasState(design) ? 'in every clock' : 'for all inputs';
    const offers = this.channels && hasState(design) ? ', if each offer stands until it is taken' : '';
    return `meets ${parts.filter(Boolean).join(' and ')} ${when}${offers}`;
  }

  private describeOpen(open: readonly Check[], reason: string): CheckFinding {
    const { count, list } = listStatements(open);
    const isObligationOpen = open.some(({ instance }) => instance !== undefined);
    const { name } = this.task.design;
    const kind = isObligationOpen ? 'condition' : 'assertion';
    const subject =
      count === 1 ? `${isObligationOpen ? 'A' : 'An'} ${kind} of ${name} was` : `${count} ${kind}s of ${name} were`;
    return { status: 'unknown', reason: `${subject} not proved: ${list}.${reason}`, isObligationOpen };
  }
}
