import { ArithError } from '@arith/dsl/ir';
import { failedAssertions, powerUp, tick } from '../../machine/pins.js';
import { powerUpReference } from '../bench/alignment.js';
import type { Bench } from '../bench/bench.js';
import { type Counterexample, type Finding, type PortValues, withTicks } from '../bench/counterexample.js';
import { DelayedStream } from './delayed.js';
import { HandshakeStream } from './handshake.js';
import { LockstepStream } from './lockstep.js';
import type { StreamOptions, Stream } from './stream.js';
import { Table } from './table.js';

function makeStream(options: StreamOptions): Stream {
  const { mode } = options.bench.plan;
  if (mode === 'lockstep') return new LockstepStream(options);
  return mode === 'handshake' ? new HandshakeStream(options) : new DelayedStream(options);
}

/** Runs a stream in each lane to its end, and gives the lowest lane that fails, so that any number of lanes finds the same. */
function runLanes(
  { plan, design, reference, assumptions }: Bench,
  streams: readonly Stream[],
  onClock?: () => void,
): { lane: number; counterexample: Counterexample } | undefined {
  const lockstep = plan.mode === 'lockstep';
  let count = streams.length;
  let counterexample: Counterexample | undefined;
  powerUp(design.machine, plan.design, count);
  if (lockstep) powerUpReference(reference.machine, plan.reference, plan.design, count);
  let running = streams.map((_, lane) => lane);
  while (running.length > 0) {
    for (const lane of running) streams[lane].drive();
    if (assumptions) {
      assumptions.readState(count);
      running = running.filter((lane) => streams[lane].meetAssumptions(assumptions));
      if (running.length === 0) break;
    }
    onClock?.();
    design.machine.settle(count, true);
    if (lockstep) reference.machine.settle(count, true);
    for (const lane of running) {
      const found = lane < count ? streams[lane].observe() : undefined;
      if (found) [count, counterexample] = [lane, found];
    }
    if (count === 0) break;
    const failed = tick(design.machine, plan.design, count);
    if (lockstep) tick(reference.machine, plan.reference, count);
    let ended = false;
    for (const lane of running) {
      const stream = streams[lane];
      if (failed && lane < count && design.machine.failures(lane).length > 0) {
        const { message } = new ArithError(failedAssertions(design.machine, lane, `at clock ${stream.clock}`));
        count = lane;
        counterexample = { message, inputs: stream.currentInputs(), expected: {}, actual: {} };
      }
      stream.clock++;
      ended ||= stream.done || lane >= count;
    }
    if (ended) running = running.filter((lane) => lane < count && !streams[lane].done);
  }
  return counterexample && { lane: count, counterexample };
}

/** The inputs and the ticks of one stream, clock by clock, up to its end or its failure. */
export function recordStream(
  bench: Bench,
  segment: number,
  index: number,
  table = new Table(bench, segment),
): { sequence: PortValues[]; ticks?: string[][] } {
  const stream = makeStream({ bench, table, segment, index, lane: 0 });
  const sequence: PortValues[] = [];
  const ticks: string[][] = [];
  runLanes(bench, [stream], () => {
    sequence.push(stream.currentInputs());
    ticks.push(stream.ticking.map(({ name }) => name));
  });
  return bench.plan.domains.length > 0 ? { sequence, ticks } : { sequence };
}

export function runStreams(bench: Bench, segment: number): Finding | undefined {
  const { plan, design, reference } = bench;
  const table = new Table(bench, segment);
  const total = Math.ceil(table.size / plan.streamLength);
  const lanes = Math.min(design.machine.lanes, plan.mode === 'lockstep' ? reference.machine.lanes : Infinity);
  for (let first = 0; first < total; first += lanes) {
    const streamIn = (_: unknown, lane: number): Stream =>
      makeStream({ bench, table, segment, index: first + lane, lane });
    const failure = runLanes(bench, Array.from({ length: Math.min(lanes, total - first) }, streamIn));
    if (!failure) continue;
    const index = first + failure.lane;
    const { sequence, ticks } = recordStream(bench, segment, index, table);
    const tried = index * plan.streamLength + Math.min(sequence.length, plan.streamLength);
    return {
      counterexample: withTicks({ ...failure.counterexample, sequence }, ticks),
      tried: Math.min(tried, table.size),
    };
  }
  return undefined;
}
