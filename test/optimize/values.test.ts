import { optimize } from '@arith/stdlib';
import { afterEach, expect, it, vi } from 'vitest';
import { Choices } from '../../packages/stdlib/src/optimize/rewrites/choices.js';
import { trialOf } from '../differential/build.js';
import { makeEngines } from '../differential/engines.js';
import { programOf } from '../differential/program.js';
import { failuresOf } from '../differential/trial.js';
import { differenceOf, randomArithmetic, randomTaps } from './support.js';

const GOALS = ['area', 'speed', 'balanced'] as const;
const seeds = (from: number, count: number) => Array.from({ length: count }, (_, i) => from + i);

afterEach(() => vi.restoreAllMocks());

it('keeps the value of every output and name of random arithmetic', { timeout: 300_000 }, () => {
  for (const seed of seeds(0, 40)) {
    const design = randomArithmetic(seed);
    expect(differenceOf(optimize(design, { goal: GOALS[seed % 3] }), design, 30), `seed ${seed}`).toBeUndefined();
  }
});

it('keeps them for an FPGA too, where some products are paired', () => {
  let paired = 0;
  for (const seed of seeds(0, 300)) {
    const design = randomTaps(seed);
    const result = optimize(design, { target: 'fpga' });
    if (result.explanation.length === 1) continue;
    paired++;
    expect(differenceOf(result, design), `seed ${seed}`).toBeUndefined();
  }
  expect(paired).toBeGreaterThan(40);
});

it('is right whatever the search chooses', { timeout: 300_000 }, () => {
  for (const seed of seeds(600, 200)) {
    vi.spyOn(Choices.prototype, 'choose').mockImplementation((kind, place, options) => {
      const hash = [...`${kind}${place}`].reduce(
        (h, letter) => Math.imul(h ^ letter.charCodeAt(0), 0x9e3779b1) >>> 3,
        seed,
      );
      return options[(hash >>> 7) % options.length];
    });
    const design = randomArithmetic(seed);
    expect(differenceOf(optimize(design, { goal: 'area' }), design, 30), `seed ${seed}`).toBeUndefined();
  }
});

it('keeps the behaviour of random circuits with state, memories and hierarchy', { timeout: 300_000 }, async () => {
  const trials = seeds(0, 25).map((seed) => trialOf(programOf(seed)));
  const optimized = trials.map((trial) => ({ ...trial, design: optimize(trial.design, { goal: 'area' }) }));
  expect(await failuresOf(Object.values(makeEngines())[0], optimized)).toEqual([]);
});
