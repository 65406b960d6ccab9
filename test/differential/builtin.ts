import { simulate } from '@arith/backend';
import { elaborate, flatten, wrap } from '@arith/dsl/ir';
import { pinsOf, type Pin, type Samples, type Trial } from './trial.js';

const STREAMS = 3;
/** Slicing a wider product or quotient into gates takes longer than all the other engines together. */
const MAX_SLICED_WIDTH = 70;

const outputsOf = (trial: Trial) => pinsOf(trial).filter((pin) => pin.direction === 'output' && !pin.isClock);

/** Pokes, peeks and steps, as a user's test does. */
export async function runStepwise(trial: Trial, engine: 'builtin' | 'verilator'): Promise<Samples> {
  const sim = await simulate(trial.design, {
    engine,
    onPrint: (line) => trial.printed!.push(...line.split('\n').filter(Boolean)),
  });
  const outputs = outputsOf(trial);
  try {
    return trial.steps.map(({ inputs, clocks }) => {
      sim.poke(inputs);
      const sample = Object.fromEntries(outputs.map(({ name }) => [name, sim.peek(name)]));
      if (clocks?.length !== 0) sim.step(1, clocks);
      return sample;
    });
  } finally {
    sim.close();
  }
}

function valueAt(results, pin: Pin, row: number): bigint {
  const column = pin.path.reduce((group, key) => group[key], results);
  const size = Math.ceil(pin.width / 64);
  const words = [...column.subarray(row * size, (row + 1) * size)];
  if (size === 1) return BigInt(words[0]);
  const value = words.reduceRight((high, word) => (high << 64n) | BigInt.asUintN(64, word), 0n);
  return wrap(value, { width: 64 * size, signed: pin.signed });
}

/** One `batch`, with the trial as its last stream beside others that get its steps out of order. */
export async function runAsBatch(trial: Trial, slice: boolean): Promise<Samples | undefined> {
  const { design, steps } = trial;
  const names = Object.keys(steps.at(-1)!.inputs);
  const { nodes } = flatten(elaborate(design));
  const isCostly = nodes.some(
    ({ op, args }) => ['mul', 'div', 'rem'].includes(op) && args.some((id) => nodes[id].width > MAX_SLICED_WIDTH),
  );
  // A batch needs an input, and cannot step one clock alone.
  if (names.length === 0 || steps.some((step) => step.clocks) || (slice && isCostly)) return undefined;

  const rows = steps.flatMap((_, t) =>
    Array.from({ length: STREAMS }, (_, s) => steps[(t + STREAMS - 1 - s) % steps.length]),
  );
  const sim = await simulate(design);
  try {
    const inputs = Object.fromEntries(names.map((name) => [name, rows.map((row) => row.inputs[name] ?? 0n)]));
    const results = sim.batch(inputs, { streams: STREAMS, slice });
    const outputs = outputsOf(trial);
    return steps.map((_, t) =>
      Object.fromEntries(outputs.map((pin) => [pin.name, valueAt(results, pin, STREAMS * (t + 1) - 1)])),
    );
  } finally {
    sim.close();
  }
}
