import { prove, toMappedVerilog } from '@arith/backend';
import { elaborate, flatten, transform } from '@arith/dsl/ir';
import { Input, Module, mux, Output, SInt } from '@arith/dsl';
import {
  constantMultiplier,
  dotProduct,
  mac,
  multiplier,
  optimize,
  squarer,
  truncatedMultiplier,
  vedicMultiplier,
} from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { subjectOf } from '../../packages/backend/src/tech/network/subject.js';
import { trialOf } from '../differential/build.js';
import { programOf } from '../differential/program.js';
import { testLibrary as library } from '../support/library.js';

const GOALS = ['speed', 'area', 'balanced'] as const;

/** Cells hold no initial values, and the mapper takes no attributes. */
function forChip(def) {
  const bare = (items) => items.map((item) => ({ ...item, initial: undefined, attributes: undefined }));
  return { ...def, registers: bare(def.registers), memories: bare(def.memories), names: bare(def.names) };
}

function proveMapped(design: Module, reference: Module | undefined, variant: number, effort: number) {
  const netlist = toMappedVerilog(design, library, { goal: GOALS[variant % GOALS.length], effort });
  return prove(design, reference, { netlist, library });
}

describe('a mapped netlist is proved', () => {
  const designs: [string, () => Module][] = [
    ['the default 12 × 12', () => multiplier({ width: 12, signed: true, goal: 'speed' })],
    ['an array', () => multiplier({ width: 6, encoding: 'and', tree: 'array', adder: 'skip' })],
    [
      '4:2 compressors',
      () => multiplier({ width: 7, signed: 'runtime', encoding: 'and', tree: '4:2', adder: 'select' }),
    ],
    ['radix 8', () => multiplier({ width: 8, signed: true, encoding: 'booth8', tree: 'wallace' })],
    ['full sign extension', () => multiplier({ width: 7, signed: true, encoding: 'booth4', signExtension: 'full' })],
    ['a pipeline', () => multiplier({ width: 10, stages: 2, enable: true })],
    ['a MAC', () => mac({ width: 6, signed: true })],
    ['a dot product', () => dotProduct({ width: 3, terms: 3 })],
    ['a squarer', () => squarer({ width: 9 })],
    ['a constant', () => constantMultiplier({ width: 10, constant: 23_171n })],
    ['a truncated product', () => truncatedMultiplier({ width: 8 })],
    ['a Vedic multiplier', () => vedicMultiplier({ width: 8 })],
  ];
  it.each(designs.map(([name, make], i) => [name, make, i] as const))('for %s', async (_, make, i) => {
    const design = make();
    expect((await proveMapped(design, design.reference, i, 0.04)).status).toBe('proved');
  });

  it('for a saturated product, whose sum bits the mapper blends away', async () => {
    const plain = Module('Scale', { x: Input(SInt(16)), m: Input(SInt(12)), y: Output(SInt(6)) }, ({ x, m, y }) => {
      const scaled = x
        .mul(m)
        .add(2 ** 15)
        .shr(16);
      y.set(mux(scaled.gt(31), 31, mux(scaled.lt(-32), -32, scaled.truncate(6))));
    });
    const design = optimize(plain);
    const netlist = toMappedVerilog(design, library, { effort: 0.05 });
    expect((await prove(design, plain, { netlist, library, steps: 1e8 })).status).toBe('proved');
  });

  it('for random circuits', async () => {
    const statuses: string[] = [];
    for (let seed = 1; seed <= 45; seed++) {
      const design = transform(trialOf(programOf(seed)).design, forChip);
      const module = flatten(elaborate(design));
      const clocks = module.ports.filter(({ direction, isClock }) => direction === 'input' && isClock);
      if (clocks.length > 1 || subjectOf(module).gates.size > 1500) continue;
      statuses.push((await proveMapped(design, design, seed, 0.02)).status);
    }
    expect(new Set(statuses)).toEqual(new Set(['proved']));
    expect(statuses.length).toBeGreaterThan(10);
  });
});
