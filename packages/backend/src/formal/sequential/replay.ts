import type { Port } from '@arith/dsl/ir';
import { Random } from '@arith/dsl/logic';
import { powerUpReference } from '../../sim/check/bench/alignment.js';
import { type Counterexample, mismatch, type PortValues, withTicks } from '../../sim/check/bench/counterexample.js';
import { marksResults } from '../../sim/check/bench/protocol.js';
import { UNDEFINED_PORT } from '../../import/circuit/undefined-port.js';
import { powerUp, tick } from '../../sim/machine/pins.js';
import { levelOf } from '../../sim/machine/resets.js';
import { isData, type Runner, withRunners } from './runner.js';
import { hasState, type Task } from './task.js';
import type { Sequence } from './timeline.js';

type Inputs = Sequence[number];

/** Random inputs, stalls, resets and clocks, for faults that are in how a design keeps its state. */
export function randomSequence(task: Task, clocks: number): Sequence {
  const random = new Random(6);
  const { lockstep, domains } = task.alignment;
  const valueOf = (width: number): bigint =>
    Array.from({ length: Math.ceil(width / 32) }).reduce<bigint>(
      (value) => (value << 32n) | BigInt(random.bits() >>> 0),
      0n,
    );
  return Array.from({ length: clocks }, (_, clock) => {
    const inputs = new Map(
      task.design.ports.filter(isData).map(({ name, width }) => [name, BigInt.asUintN(width, valueOf(width))]),
    );
    // The first half is left whole, for faults that take a long run to show.
    const rises = (): boolean => 2 * clock > clocks && random.chance(1 / 16);
    const restarts = !lockstep && rises();
    for (const reset of task.resets)
      inputs.set(reset.name, BigInt(levelOf(reset, task.idle.includes(reset) ? restarts : rises())));
    for (const { name } of domains) inputs.set(name, BigInt(random.below(2)));
    return inputs;
  });
}

/** What a port is given in a clock. One that a sequence leaves out is 0, or inactive if it is a reset. */
function inputOf(task: Task, inputs: Inputs, name: string): bigint {
  const tie = task.ties.get(name);
  if (tie) return inputOf(task, inputs, tie.leader) ^ BigInt(tie.inverted);
  const reset = task.resets.find((other) => other.name === name);
  return inputs.get(name) ?? BigInt(reset ? levelOf(reset, false) : 0);
}

function run(task: Task, clocks: Sequence, mine: Runner, theirs: Runner): Counterexample | undefined {
  const [design, reference] = [mine.machine, theirs.machine];
  const { lockstep, domains } = task.alignment;
  const [designPins, referencePins] = [task.alignment.design.pins, task.alignment.reference.pins];
  const isClocked = lockstep || hasState(task.design);
  const latency = lockstep ? 0 : task.latency;
  const sequence: PortValues[] = [];
  const ticks: string[][] = [];
  const pending: { inputs: PortValues; expected: PortValues }[] = [];
  const report = (found: Counterexample): Counterexample =>
    isClocked ? withTicks({ ...found, sequence }, domains.length > 0 ? ticks : undefined) : found;
  powerUp(design, designPins, 1);
  if (lockstep) powerUpReference(reference, referencePins, designPins, 1);
  for (const [clock, given] of clocks.entries()) {
    const valueOf = ({ name }: Port): bigint => inputOf(task, given, name);
    const { inputs, outputs: actual, isAllowed } = mine.apply(valueOf);
    const { inputs: shared, outputs, isAllowed: suitsReference } = theirs.apply(valueOf);
    const isUnmarked = task.onlyMarked && !lockstep && inputs.inValid === 0n;
    const expected = isUnmarked ? { outValid: outputs.outValid } : outputs;
    const ticking = domains.filter(({ name }) => given.get(name) !== 0n);
    sequence.push(inputs);
    ticks.push(ticking.map(({ name }) => name));
    const active = task.resets.filter((reset) => inputOf(task, given, reset.name) === BigInt(reset.active));
    const enabled = !task.stalls || inputs.enable === 1n;
    // A reset drops what is in a pipeline.
    const isDropped = !lockstep && active.some((reset) => task.idle.includes(reset));
    const isTaken = lockstep ? enabled || active.length > 0 : enabled && !isDropped && !isUnmarked;
    if (!isAllowed || (isTaken && !suitsReference)) return undefined;
    if (isDropped) pending.length = 0;
    else {
      const shown = UNDEFINED_PORT in inputs ? { ...shared, [UNDEFINED_PORT]: inputs[UNDEFINED_PORT] } : shared;
      const isDue = pending.length === latency;
      if (enabled) pending.push({ inputs: shown, expected });
      const due = isDue && (enabled ? pending.shift() : pending[0]);
      if (due && Object.keys(due.expected).some((name) => actual[name] !== due.expected[name]))
        return report(mismatch(due.inputs, due.expected, actual, isClocked ? `at clock ${clock}` : ''));
      if (!isDue && marksResults(task.design) && actual.outValid !== 0n) {
        const message = `outValid is 1 at clock ${clock}, too soon after a reset for any result.`;
        return report({ message, inputs, expected: { outValid: 0n }, actual: { outValid: actual.outValid } });
      }
    }
    for (const domain of domains) {
      const level = Number(ticking.includes(domain));
      if (domain.design !== undefined) design.columns[domain.design][0] = level;
      if (domain.reference !== undefined) reference.columns[domain.reference][0] = level;
    }
    tick(design, designPins, 1);
    if (lockstep && isTaken) tick(reference, referencePins, 1);
  }
  return undefined;
}

/** Runs inputs through the simulator, and gives the first clock in which the design and the reference differ. The run ends where an assumption fails. */
export function replay(task: Task, given: Sequence): Counterexample | undefined {
  // A wrong state may take some more clocks to show.
  const quiet: Inputs = new Map(task.stalls ? [['enable', 1n]] : []);
  const clocks = given.concat(new Array<Inputs>(task.alignment.lockstep ? task.latency + 2 : 0).fill(quiet));
  return withRunners([task.design, task.reference], (design, reference) => run(task, clocks, design, reference));
}
