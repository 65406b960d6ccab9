// Checks a design with no state: both sides take the same vectors, a vector in each lane, and their outputs are
// compared.
import { ArithError } from '@arith/dsl/ir';
import { failedAssertions } from '../machine/pins.js';
import { WatchedMachine } from '../machine/watched-machine.js';
import { type Bench, sizeOf } from './bench/bench.js';
import { describeInputs, type Finding, mismatch, valuesAt } from './bench/counterexample.js';
import { Stimulus } from './bench/stimulus.js';

const bytesOf = ({ buffer, byteOffset }: Uint32Array, words: number): Uint8Array =>
  new Uint8Array(buffer, byteOffset, 4 * words);

/** The first of `count` lanes in which an output differs, or `count`. */
function firstDifference({ plan, design, reference }: Bench, count: number): number {
  return plan.outputs.reduce((first, { words }, i) => {
    const [actual, expected] = [design.outputs[i], reference.outputs[i]];
    if (Buffer.compare(bytesOf(actual, first * words), bytesOf(expected, first * words)) === 0) return first;
    return Math.floor(actual.findIndex((word, at) => word !== expected[at]) / words);
  }, count);
}

export function runVectors(bench: Bench, segment: number): Finding | undefined {
  const { plan, design, reference } = bench;
  const { fields } = plan.vectors;
  const size = sizeOf(plan, segment);
  const stimulus = new Stimulus(plan.vectors, segment * plan.segmentSize);
  const lanes = Math.min(design.machine.lanes, reference.machine.lanes);
  const filled = fields.map(({ words }, i) => design.inputs[i].subarray(0, lanes * words));
  for (let done = 0; done < size; done += lanes) {
    const count = Math.min(lanes, size - done);
    stimulus.next(filled, count);
    filled.forEach((column, i) => reference.inputs[i].set(column));
    design.machine.settle(count, true);
    reference.machine.settle(count, true);
    const lane = firstDifference(bench, count);
    // A broken assumption of an instance is told first, since it may be why a result is wrong.
    const broken = design.machine instanceof WatchedMachine ? design.machine.firstFailure(count) : count;
    if (broken < count && broken <= lane) {
      const inputs = valuesAt(fields, filled, broken);
      const { message } = new ArithError(failedAssertions(design.machine, broken, describeInputs(inputs) || 'at once'));
      return { counterexample: { message, inputs, expected: {}, actual: {} }, tried: done + broken + 1 };
    }
    if (lane === count) continue;
    const [expected, actual] = [reference, design].map(({ outputs }) => valuesAt(plan.outputs, outputs, lane));
    return { counterexample: mismatch(valuesAt(fields, filled, lane), expected, actual, ''), tried: done + lane + 1 };
  }
  return undefined;
}
