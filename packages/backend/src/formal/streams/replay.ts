// Confirms on the simulator that a run breaks a rule of the channels, or gives another word than the reference does.
import type { Port } from '@arith/dsl/ir';
import { type Counterexample, mismatch, type PortValues } from '../../sim/check/bench/counterexample.js';
import { type Pins, powerUp, tick } from '../../sim/machine/pins.js';
import { levelOf } from '../../sim/machine/resets.js';
import { type Observation, type Runner, withRunners } from '../sequential/runner.js';
import type { Task } from '../sequential/task.js';
import type { Sequence } from '../sequential/timeline.js';
import type { Channel, Channels } from './channels.js';
import { exchange, type Flags, noTraffic } from './traffic.js';

/** A module that is idle for this many clocks is taken to have hung. */
export const PATIENCE = 10_000;

const pick = (values: PortValues, names: readonly string[]): PortValues =>
  Object.fromEntries(names.map((name) => [name, values[name]]));

function apply(runner: Runner, { resets }: Pins, valueOf: (name: string) => bigint | undefined): Observation {
  return runner.apply(({ name, width }: Port) => {
    const reset = resets.find((each) => each.name === name);
    return reset ? BigInt(levelOf(reset, false)) : BigInt.asUintN(width, valueOf(name) ?? 0n);
  });
}

function flagsOf({ inputs, outputs }: Channels, seen: Observation): [outside: Flags, inside: Flags] {
  const levels = (channels: readonly Channel[], flag: 'valid' | 'ready', values: PortValues): boolean[] =>
    channels.map((channel) => values[channel[flag]] !== 0n);
  return [
    { inputs: levels(inputs, 'valid', seen.inputs), outputs: levels(outputs, 'ready', seen.inputs) },
    { inputs: levels(inputs, 'ready', seen.outputs), outputs: levels(outputs, 'valid', seen.outputs) },
  ];
}

/** The word at `place` that the reference gives on an output when nothing stalls, for these words on its inputs. */
function expectedWord(
  task: Task,
  channels: Channels,
  reference: Runner,
  words: readonly PortValues[][],
  settings: PortValues,
  output: number,
  place: number,
): PortValues | undefined {
  const { pins } = task.alignment.reference;
  powerUp(reference.machine, pins, 1);
  let traffic = noTraffic(channels);
  for (let clock = 0; clock < PATIENCE; clock++) {
    const given: Record<string, bigint> = { ...settings };
    for (const { ready } of channels.outputs) given[ready] = 1n;
    channels.inputs.forEach(({ valid }, i) => {
      const word = words[i].at(traffic.accepted[i]);
      Object.assign(given, word ?? words[i].at(-1), { [valid]: BigInt(word !== undefined) });
    });
    const seen = apply(reference, pins, (name) => given[name]);
    if (!seen.isAllowed) return undefined;
    const [outside, inside] = flagsOf(channels, seen);
    if (inside.outputs[output] && traffic.given[output] === place)
      return pick(seen.outputs, channels.outputs[output].data);
    traffic = exchange(false, traffic, outside, inside).after;
    tick(reference.machine, pins, 1);
  }
  return undefined;
}

function run(
  task: Task,
  channels: Channels,
  clocks: Sequence,
  design: Runner,
  reference: Runner,
): Counterexample | undefined {
  const { pins } = task.alignment.design;
  const words = channels.inputs.map((): PortValues[] => []);
  const sequence: PortValues[] = [];
  let [traffic, idle] = [noTraffic(channels), 0];
  powerUp(design.machine, pins, 1);
  for (const [clock, given] of clocks.entries()) {
    // Whatever the sequence says, an offer stands until it is taken, and a setting keeps its first value.
    const standing = channels.inputs.flatMap(({ valid, data }, i) => (traffic.isOffering[i] ? [valid, ...data] : []));
    const kept = clock === 0 ? {} : pick(sequence[clock - 1], [...standing, ...channels.settings]);
    const seen = apply(design, pins, (name) => kept[name] ?? given.get(name));
    if (!seen.isAllowed) return undefined;
    const { inputs, outputs } = seen;
    sequence.push(inputs);
    const [outside, inside] = flagsOf(channels, seen);
    channels.inputs.forEach(({ data }, i) => outside.inputs[i] && (words[i][traffic.accepted[i]] = pick(inputs, data)));
    const { after, breach, isIdle } = exchange(channels.isHandshake, traffic, outside, inside);
    const report = (message: string, expected: PortValues): Counterexample => ({
      message,
      inputs,
      expected,
      actual: outputs,
      sequence,
    });
    if (breach) {
      const { valid } = channels.outputs[breach.output];
      const message = breach.isEarly
        ? `${valid} is 1 at clock ${clock}, but no input is waiting for its result.`
        : `${valid} fell at clock ${clock}, before its word was taken.`;
      return report(message, { [valid]: BigInt(!breach.isEarly) });
    }
    for (const [output, place] of traffic.given.entries()) {
      if (!inside.outputs[output]) continue;
      const settings = pick(inputs, channels.settings);
      const expected = expectedWord(task, channels, reference, words, settings, output, place);
      if (!expected || Object.keys(expected).every((name) => expected[name] === outputs[name])) continue;
      const operands: PortValues = Object.assign({}, ...words.map((list) => list[place]), settings);
      return { ...mismatch(operands, expected, pick(outputs, Object.keys(expected)), `at clock ${clock}`), sequence };
    }
    [traffic, idle] = [after, isIdle ? idle + 1 : 0];
    if (idle >= PATIENCE)
      return report(`No word has moved for ${idle} clocks, at clock ${clock}, though one is due.`, {});
    tick(design.machine, pins, 1);
  }
  return undefined;
}

/** The reference must be known to give one word on each output for each on its inputs. */
export function replayWords(task: Task, channels: Channels, clocks: Sequence): Counterexample | undefined {
  return withRunners([task.design, task.reference], (design, reference) =>
    run(task, channels, clocks, design, reference),
  );
}
