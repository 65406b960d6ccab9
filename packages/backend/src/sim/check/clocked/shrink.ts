// Shortens a failing sequence by leaving clocks out. The rules of each mode are applied to the sequence as it is played,
// so what is left is a counterexample in its own right.
import { ArithError } from '@arith/dsl/ir';
import { Random } from '@arith/dsl/logic';
import { wordsOf, writeValue } from '../../machine/columns.js';
import { failedAssertions, powerUp, tick } from '../../machine/pins.js';
import { levelOf } from '../../machine/resets.js';
import { powerUpReference } from '../bench/alignment.js';
import type { Bench } from '../bench/bench.js';
import { type Counterexample, mismatch, type PortValues, valuesAt, withTicks } from '../bench/counterexample.js';
import type { Pair } from '../bench/pairing.js';
import { shorten } from '../bench/shorten.js';

/** A start from power-up costs about as much as this many clocks. */
const CLOCKS_PER_START = 100;

/** One clock's inputs and, where clocks tick apart, those that then tick. */
interface Step {
  readonly inputs: PortValues;
  readonly ticks?: readonly string[];
}

interface Failure {
  readonly steps: readonly Step[];
  readonly counterexample: Counterexample;
}

/** Looks at the settled design in one clock. `'illegal'` says that the inputs have broken the protocol. */
type Judge = (inputs: PortValues, isResetting: boolean, when: string) => Counterexample | 'illegal' | undefined;

/** Settles the reference for `inputs`, and compares its outputs with the design's. */
function compare({ plan, design, reference }: Bench, inputs: PortValues, when: string): Counterexample | undefined {
  plan.vectors.fields.forEach(({ name, words }, i) => writeValue(reference.inputs[i], 0, words, inputs[name]));
  reference.machine.settle(1, true);
  const [expected, actual] = [reference, design].map(({ outputs }) => valuesAt(plan.outputs, outputs, 0));
  const differs = plan.outputs.some(({ name }) => expected[name] !== actual[name]);
  return differs ? mismatch(inputs, expected, actual, when) : undefined;
}

function lockstepJudge(bench: Bench): Judge {
  const { plan } = bench;
  const { machine } = bench.reference;
  const { enable } = plan.controls;
  powerUpReference(machine, plan.reference, plan.design, 1);
  return (inputs, isResetting, when) => {
    const isEnabled = !enable || inputs[enable.name] !== 0n;
    for (const reset of plan.resets.reference) machine.columns[reset.port][0] = levelOf(reset, isResetting);
    if (enable) machine.columns[enable.reference][0] = Number(isEnabled);
    const wrong = compare(bench, inputs, when);
    // In a stall the reference gets no clock, unless it is being reset.
    const isReset = plan.reference.resets.some(({ port, active }) => (machine.columns[port][0] & 1) === active);
    if (isEnabled || isReset) tick(machine, plan.reference, 1);
    return isEnabled ? wrong : undefined;
  };
}

/** For a reference with no state: the vectors that have gone in wait in a queue for their results. */
function queueJudge(bench: Bench): Judge {
  const { mode, controls, latency, vectors } = bench.plan;
  const isHigh = (port?: Pair): boolean => !port || bench.design.machine.columns[port.design][0] !== 0;
  let queue: PortValues[] = [];
  /** A vector that was offered and not taken, which must be offered again. */
  let standing: PortValues | undefined;
  return (inputs, isResetting, when) => {
    if (isResetting) [queue, standing] = [[], undefined];
    if (isResetting || !isHigh(controls.enable)) return undefined;
    const vector = Object.fromEntries(vectors.fields.map(({ name }) => [name, inputs[name]]));
    if (mode === 'delayed') return queue.push(vector) > latency ? compare(bench, queue.shift()!, when) : undefined;
    const isOffered = isHigh(controls.inValid);
    if (standing && !(isOffered && vectors.fields.every(({ name }) => standing![name] === vector[name])))
      return 'illegal';
    standing = isOffered && !isHigh(controls.inReady) ? vector : undefined;
    if (isOffered && !standing) queue.push(vector);
    if (!isHigh(controls.outValid) || queue.length === 0) return undefined;
    return compare(bench, isHigh(controls.outReady) ? queue.shift()! : queue[0], when);
  };
}

/** The first wrong result or failed assertion in `steps`, with the clocks up to it. */
function play(bench: Bench, steps: readonly Step[]): Failure | undefined {
  const { plan } = bench;
  const { machine } = bench.design;
  powerUp(machine, plan.design, 1);
  const judge = plan.mode === 'lockstep' ? lockstepJudge(bench) : queueJudge(bench);
  for (const [clock, { inputs, ticks }] of steps.entries()) {
    for (const { name, design, reference } of plan.domains) {
      if (design !== undefined) machine.columns[design][0] = Number(ticks!.includes(name));
      if (reference !== undefined) bench.reference.machine.columns[reference][0] = Number(ticks!.includes(name));
    }
    for (const { name, design, width } of plan.driven)
      writeValue(machine.columns[design], 0, wordsOf(width), inputs[name]);
    machine.settle(1, true);
    const isResetting = plan.resets.design.some(({ name, active }) => Number(inputs[name] !== 0n) === active);
    if (!isResetting && bench.assumptions?.holds(new Random(0)) === false) return undefined;
    let found = judge(inputs, isResetting, `at clock ${clock}`);
    if (found === 'illegal') return undefined;
    if (!found && tick(machine, plan.design, 1)) {
      const { message } = new ArithError(failedAssertions(machine, 0, `at clock ${clock}`));
      found = { message, inputs, expected: {}, actual: {} };
    }
    if (!found) continue;
    const played = steps.slice(0, clock + 1);
    const counterexample = { ...found, sequence: played.map((step) => step.inputs) };
    return { steps: played, counterexample: withTicks(counterexample, ticks && played.map((step) => step.ticks!)) };
  }
  return undefined;
}

/** The shortest failure that can be found among the parts of `found`. */
export function shrink(bench: Bench, found: Counterexample): Counterexample {
  if (!found.sequence) return found;
  const steps = found.sequence.map((inputs, clock): Step => ({ inputs, ticks: found.ticks?.[clock] }));
  return shorten<Step, Failure>({ steps, counterexample: found }, (fewer) => play(bench, fewer), CLOCKS_PER_START)
    .counterexample;
}
