import { check, toVerilog } from '@arith/backend';
import { SInt } from '@arith/dsl';
import { elaborate, flatten } from '@arith/dsl/ir';
import { divider, modularMultiplier, squareRoot } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { combinations, range } from './support.js';

const quotientAndRest = (a, b) => (b === 0n ? { q: 0n, r: a } : { q: a / b, r: a % b });

function rootAndRest(a) {
  if (a < 2n) return { q: a < 0n ? 0n : a, r: a < 0n ? a : 0n };
  let q = a;
  while (q * q > a) q = (q + a / q) / 2n;
  return { q, r: a - q * q };
}

/** Narrow designs get every input. */
async function expectValues(design, model) {
  const result = await check(design, model, { vectors: 1100 });
  expect(result.ok, `${design.name}: ${result.counterexample?.message}`).toBe(true);
}

const operatorsOf = (design) => flatten(elaborate(design)).nodes.filter(({ width }) => width > 1);
const count = (design, ...ops) => operatorsOf(design).filter(({ op }) => ops.includes(op)).length;

describe('divider', () => {
  const widths = [
    { width: 1 },
    { width: 4 },
    { widthA: 7, widthB: 3 },
    { widthA: 3, widthB: 6 },
    { widthA: 5, widthB: 1 },
  ];
  const forms = combinations({ signed: [false, true, 'a', 'b'], radix: [2, 4], iterative: [false, true] });

  it.each(widths)('divides as bigints do, at %o', async (width) => {
    for (const [i, form] of forms.entries()) {
      const intent = [{ goal: 'speed' }, { goal: 'area' }, { target: 'fpga' }][(i + (width.widthA ?? 0)) % 3];
      await expectValues(divider({ ...width, ...form, ...intent }), ({ a, b }) => quotientAndRest(a, b));
    }
  });

  it.each([
    { width: 32, signed: true, goal: 'speed' },
    { widthA: 40, widthB: 17, stages: 5 },
    { width: 33, signed: true, iterative: true, radix: 4 },
  ])('is right at %o', (options) => expectValues(divider(options), ({ a, b }) => quotientAndRest(a, b)));

  it('has the types of div and rem', () => {
    const { q, r } = divider({ widthA: 8, widthB: 3, signed: true }).ports;
    expect([q.type, r.type]).toEqual([SInt(9), SInt(8)]);
  });

  it('takes a clock for each digit, and one to load', () => {
    expect([2, 4].map((radix) => divider({ width: 15, radix, iterative: true }).latency)).toEqual([16, 9]);
    expect([2, 4].map((radix) => squareRoot({ width: 32, radix, iterative: true }).latency)).toEqual([17, 9]);
  });

  it('has a step for each digit, as gates in one module', () => {
    const stepsOf = (radix) => elaborate(elaborate(divider({ width: 8, radix })).top.hint()).top.instances.length;
    expect([2, 4].map(stepsOf)).toEqual([8, 4]);
    expect(elaborate(divider({ width: 8 })).modules).toHaveLength(1);
    expect(count(divider({ width: 8, signed: true }), 'add', 'sub', 'div', 'rem')).toBe(0);
    expect(count(divider({ width: 8, target: 'fpga' }), 'sub')).toBe(8);
  });

  it.each([false, true])('divides by every small constant, with signed: %s', async (signed) => {
    for (const divisor of [...range(1, 20), 63, 64, 100, 127, 128, 129, 255, 256, 300, -1, -2, -7, -128].map(BigInt)) {
      const method = divisor % 5n === 0n ? 'subtract' : 'multiply';
      const design = divider({ width: 8, signed, divisor, method, target: divisor % 3n === 0n ? 'fpga' : 'asic' });
      await expectValues(design, ({ a }) => quotientAndRest(a, divisor));
    }
  });

  it('multiplies by the reciprocal of a constant, unless long division is better for the goal', () => {
    const methodOf = (divisor, goal) => divider({ width: 16, divisor, goal }).options.method;
    expect([methodOf(3, 'speed'), methodOf(1000, 'balanced'), methodOf(3, 'area')]).toEqual([
      'multiply',
      'multiply',
      'subtract',
    ]);
    expect(count(divider({ width: 32, divisor: 1000, target: 'fpga' }), 'mul')).toBe(2);
  });

  it.each([
    [{ width: 8, divisor: 0 }, 'divisor is 0'],
    [{ width: 8, divisor: 3, radix: 4 }, 'radix is for a divisor that is a port'],
    [{ width: 8, divisor: 3, iterative: true }, 'iterative is for a divisor that is a port'],
    [{ widthA: 8, widthB: 2, divisor: 3 }, 'divisor takes the place of b'],
    [{ width: 8, method: 'multiply' }, 'method is for a constant'],
    [{ width: 8, iterative: true, stages: 2 }, 'stages pipelines an array'],
    [{ width: 8, iterative: true, period: 2 }, 'period pipelines an array'],
    [{ width: 512 }, 'Set iterative'],
  ])('refuses %o', (options, message) => expect(() => divider(options)).toThrow(message));
});

describe('squareRoot', () => {
  it.each([1, 2, 3, 6, 7, 9])('finds the root of %i bits, as its reference does', async (width) => {
    const forms = combinations({
      signed: width > 1 ? [false, true] : [false],
      radix: [2, 4],
      iterative: [false, true],
    });
    for (const [i, form] of forms.entries()) {
      const design = squareRoot({
        width,
        ...form,
        ...[{ goal: 'speed' }, { goal: 'area' }, { target: 'fpga' }][i % 3],
      });
      await expectValues(design, ({ a }) => rootAndRest(a));
      if (i % 4 === 0) await expectValues(design.reference, ({ a }) => rootAndRest(a));
    }
  });

  it.each([
    { width: 48, goal: 'speed' },
    { width: 33, signed: true, period: 3 },
  ])('is right at %o', (options) => expectValues(squareRoot(options), ({ a }) => rootAndRest(a)));
});

describe('modularMultiplier', () => {
  /** Montgomery's result is the p for which p × scale is congruent to a × b. */
  function modelOf({ options: { modulus }, scale }) {
    const half = (value) => (value % 2n === 0n ? value : value + modulus) / 2n;
    return ({ a, b }) => {
      let p = (a * b) % modulus;
      for (let left = scale; left > 1n; left /= 2n) p = half(p);
      return { p };
    };
  }

  it.each(['barrett', 'montgomery', 'folding'])('reduces by %s for every small modulus', async (reduction) => {
    for (const modulus of range(2, 19).filter((each) => reduction !== 'montgomery' || each % 2 === 1)) {
      const design = modularMultiplier({ modulus, reduction, target: modulus % 3 === 0 ? 'fpga' : 'asic' });
      await expectValues(design, modelOf(design));
    }
  });

  it.each([
    { modulus: 3329 },
    { modulus: 3329, reduction: 'montgomery', stages: 2 },
    { modulus: 8380417, reduction: 'folding', target: 'fpga' },
    { modulus: 2n ** 64n - 2n ** 32n + 1n, target: 'fpga' },
    { modulus: 2n ** 255n - 19n, target: 'fpga' },
    { modulus: 2n ** 255n - 19n, reduction: 'barrett', target: 'fpga' },
  ])('is right, as its reference is, at %o', async (options) => {
    const design = modularMultiplier(options);
    await expectValues(design, modelOf(design));
    await expectValues(design.reference, modelOf(design));
  });

  it('folds where the modulus is near a power of two, and never changes the domain by itself', () => {
    const reductionOf = (modulus) => modularMultiplier({ modulus, target: 'fpga' }).options.reduction;
    expect([8191, 2n ** 64n - 2n ** 32n + 1n, 3037000493].map(reductionOf)).toEqual(['folding', 'folding', 'barrett']);
    expect(modularMultiplier({ modulus: 17, reduction: 'montgomery' }).scale).toBe(32n);
    expect(toVerilog(modularMultiplier({ modulus: 17, reduction: 'montgomery' }))).toContain('a * b / 2^5 mod 17');
  });

  it('says so where it assumes reduced inputs', () => {
    const assumptionsOf = (reduced) => elaborate(modularMultiplier({ modulus: 17, reduced })).top.assumptions;
    expect(assumptionsOf(false)).toEqual([]);
    expect(assumptionsOf(true)).toMatchObject([{ message: 'a and b are below the modulus, 17' }]);
  });

  it.each([
    [{ modulus: 1 }, 'modulus is 1'],
    [{ modulus: -7 }, 'modulus is -7'],
    [{ modulus: 2n ** 600n }, 'modulus has 600 bits'],
    [{ modulus: 10, reduction: 'montgomery' }, 'the even modulus 10'],
  ])('refuses %o', (options, message) => expect(() => modularMultiplier(options)).toThrow(message));
});
