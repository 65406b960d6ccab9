import { prove } from '@arith/backend';
import * as stdlib from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { randomDesign } from '../../bench/support/random-options.js';
import { expectProved } from './support.js';

const { multiplier } = stdlib;
const valuesOf = (option) => multiplier.schema[option].values;

describe('multipliers at 32 bits', () => {
  const base = { width: 32, encoding: 'booth4', tree: 'dadda', adder: 'sklansky' };
  const signs = valuesOf('signed');
  const variants = [
    ...['encoding', 'selector', 'signExtension', 'tree', 'fullAdder', 'adder'].flatMap((option) =>
      valuesOf(option).map((value) => ({ [option]: value })),
    ),
    ...valuesOf('counter').map((counter) => ({ tree: 'counter', counter })),
    { adder: 'RCA(64 RCA(16) CSE(48 RCA(48) RCA(48)))' },
    { encoding: 'booth16', selector: 'mux', signExtension: 'full' },
    { encoding: 'booth16', selector: 'mux', signExtension: 'full', tree: '9:2', adder: 'elm', signed: 'runtime' },
    { spst: true },
    { stages: 3, enable: true, valid: true },
  ].map((variant, i) => ({ ...base, signed: signs[i % signs.length], ...variant }));

  it.each(variants)('%j', async (options) => {
    expect((await expectProved(multiplier(options))).methods).toContain('algebra');
  });
});

const coefficients = Array.from({ length: 64 }, (_, i) => Math.imul(i + 1, 0x9e3779b1));

describe('the other generators', () => {
  it.each([
    ['multiplier', { width: 32, goal: 'speed' }],
    ['multiplier', { width: 32, goal: 'area', signed: true }],
    ['multiplier', { width: 64, signed: true, encoding: 'booth4', tree: '4:2', adder: 'kogge-stone' }],
    // The signs of two neighbouring rows are never both 1, and they fill whole counters.
    [
      'multiplier',
      { width: 29, encoding: 'booth2', signExtension: 'full', counter: 'two-level', selector: 'xor-first' },
    ],
    ['multiplier', { width: 26, signed: 'a', encoding: 'booth8', adder: 'behavioral', spst: true }],
    // The carry of MPPG is an AND of as many inputs as a range detector.
    ['multiplier', { width: 32, signed: 'b', encoding: 'booth2', signExtension: 'mppg', tree: 'wallace', spst: true }],
    [
      'multiplier',
      {
        width: 32,
        signed: 'runtime',
        encoding: 'booth4',
        signExtension: 'mppg',
        recode: 'a',
        counter: 'stacking',
        spst: true,
      },
    ],
    ['multiplier', { width: 32, encoding: 'booth16', goal: 'speed', spst: true }],
    ['dynamicRangeMultiplier', { width: 17 }],
    ['vedicMultiplier', { width: 32 }],
    ['vedicMultiplier', { widthA: 33, widthB: 37, signed: true, block: 5 }],
    ['vedicMultiplier', { widthA: 23, widthB: 24, adder: 'behavioral', block: 5 }],
    ['vedicMultiplier', { width: 60, signed: 'a', block: 1, goal: 'area', tree: '9:2' }],
    ['squarer', { width: 32, signed: true }],
    ['constantMultiplier', { width: 32, signed: true, constant: -0x9e3779b1 }],
    ['constantMultiplier', { width: 32, signed: true, constant: 3141592653589793238n, goal: 'area' }],
    ['constantMultiplier', { width: 25, signed: true, constant: 2318594201, subexpressions: 2, goal: 'balanced' }],
    ['constantMultiplier', { width: 64, signed: true, constant: -18268032980067286974n, subexpressions: 0 }],
    [
      'constantMultiplier',
      { width: 17, constant: -3388181959, counter: 'stacking', adder: 'kogge-stone', goal: 'speed' },
    ],
    ['constantMultiplier', { width: 27, signed: true, constant: -1837899353, subexpressions: 2, fullAdder: 'compact' }],
    ['constantMultiplier', { width: 40, constant: -770531667818283998n, subexpressions: 4, goal: 'speed' }],
    ['constantMultiplier', { width: 46, constant: 9332084086334032430n, subexpressions: 6, adder: 'variable-skip' }],
    ['constantMultiplier', { width: 57, constant: -12458764914025412657n, subexpressions: 4, adder: 'kogge-stone' }],
    ['dotProduct', { width: 32, terms: 3, signed: true }],
    ['truncatedMultiplier', { width: 32, drop: 32, rounding: 'nearest' }],
    ['truncatedMultiplier', { width: 32, drop: 32, rounding: 'faithful', signed: true }],
    ['truncatedMultiplier', { width: 24, drop: 15, rounding: 'down', guardBits: 2, adder: 'kogge-stone' }],
    ['truncatedMultiplier', { width: 18, rounding: 'nearest', tree: 'dadda', adder: 'behavioral' }],
    [
      'truncatedMultiplier',
      {
        width: 27,
        signed: 'b',
        drop: 19,
        rounding: 'down',
        signExtension: 'full',
        tree: 'counter',
        counter: 'mehta',
        fullAdder: 'compact',
        adder: 'select',
      },
    ],
    ...stdlib.fusedAddMultiply.schema.recoder.values.map((recoder, i) => [
      'fusedAddMultiply',
      { width: 32, signed: i % 2 === 0, recoder },
    ]),
    ['fusedAddMultiply', { width: 31, signed: true, recoder: 'conventional', goal: 'area', fullAdder: 'majority' }],
    ...stdlib.romMultiplier.schema.encoding.values.map((encoding) => [
      'romMultiplier',
      { width: 32, signed: true, encoding, coefficients },
    ]),
    ['mac', { width: 32, signed: true, architecture: 'standard' }],
    ['mac', { width: 32, architecture: 'elguibaly' }],
    ['mac', { width: 32, signed: true, architecture: 'seo-kim' }],
    ['mac', { width: 32, architecture: 'standard', spst: true }],
    ['mac', { width: 32, signed: true, architecture: 'elguibaly', spst: true }],
    ['mac', { width: 32, architecture: 'seo-kim', spst: true }],
    ['mac', { width: 13, signed: 'a', architecture: 'seo-kim', spst: true, encoding: 'booth8', selector: 'xor-first' }],
    ['mac', { width: 24, signed: 'b', architecture: 'seo-kim', spst: true }],
    ['mac', { width: 24, signed: true, spst: true, counter: 'stacking', fullAdder: 'compact', adder: 'select' }],
    [
      'mac',
      { width: 19, architecture: 'elguibaly', spst: true, recode: 'a', signExtension: 'full', fullAdder: 'compact' },
    ],
    ['mac', { width: 32, signed: true, architecture: 'standard', spst: true }],
    // Two of its cells wait for each other.
    [
      'mac',
      {
        width: 28,
        signed: 'a',
        spst: true,
        encoding: 'booth2',
        counter: 'stacking',
        fullAdder: 'compact',
        adder: 'skip',
        guardBits: 0,
        goal: 'balanced',
      },
    ],
    ['mac', { width: 12, signed: true, spst: true, architecture: 'standard', terms: 2, stages: 1, goal: 'area' }],
    ['dynamicRangeMultiplier', { width: 32, signed: true }],
    ['dynamicRangeMultiplier', { width: 32, enable: true }],
    ['defectTolerantMultiplier', { width: 32, signed: true }],
    ['adder', { width: 128, adder: 'conditional-sum', carryIn: true, carryOut: true }],
    ['spstAdder', { width: 64, signed: true, hold: 'gates' }],
    ['spstAdder', { width: 32, hold: 'registers' }],
    ['counter', { width: 100, tree: 'counter', counter: 'stacking' }],
  ])('%s, case %#', async (name, options) => {
    await expectProved(stdlib[name](options));
  });

  // test/float proves the floating-point generators, in formats that are small enough for a test.
  it.each(stdlib.generators.map(({ generatorName }) => generatorName).filter((name) => !name.startsWith('float')))(
    '%s, with options drawn at random',
    async (name) => {
      for (const seed of [1, 2]) await expectProved(randomDesign(stdlib[name], [13, 16], seed)[1]);
    },
  );

  it('refutes a broken slice with a bypass that misses it', async () => {
    const { counterexample } = await prove(stdlib.defectTolerantMultiplier({ width: 8, brokenSlice: 5 }));
    expect(counterexample.inputs.bypass).not.toBe(5n);
  });
});
