import { check, simulate } from '@arith/backend';
import { constantMultiplier, dotProduct, multiplier, squarer, truncatedMultiplier } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { planConstant } from '../../packages/stdlib/src/parts/encoders/shared-terms.js';
import { allValues, combinations, expectFunction, product, randomBits, range, refusal } from './support.js';

const SIGNS = [false, true, 'a', 'b'];
const QUICK = { tree: 'dadda', adder: 'sklansky' };
const bitsIn = ({ structure }) => structure.heights.reduce((a, b) => a + b);

describe('dotProduct', () => {
  const sum =
    ({ terms, subtract = [] }) =>
    (inputs) => ({
      p: range(0, terms - 1).reduce(
        (total, i) => total + (subtract.includes(i) ? -1n : 1n) * inputs[`a_${i}`] * inputs[`b_${i}`],
        inputs.c ?? 0n,
      ),
    });

  it.each(dotProduct.schema.encoding.values)(
    'is exact for all small operands with the encoding %s',
    async (encoding) => {
      const forms = [
        { terms: 1, subtract: [0] },
        { terms: 2 },
        { terms: 2, subtract: [1], addendWidth: 1 },
        { terms: 1, addendWidth: 6 },
      ];
      for (const [form, signed, [widthA, widthB]] of product(forms, SIGNS, [
        [1, 1],
        [2, 3],
      ])) {
        const options = { ...form, ...QUICK, signed, widthA, widthB, encoding };
        await expectFunction(dotProduct(options), sum(options), { reference: encoding === 'and' });
      }
    },
  );

  it.each([
    { terms: 4, width: 16, signed: true },
    { terms: 5, widthA: 9, widthB: 12, signed: true, signExtension: 'mppg', subtract: [0, 3], tree: '4:2' },
    { terms: 3, width: 33, subtract: [0, 1, 2], addendWidth: 80, encoding: 'booth8', signExtension: 'full' },
    { terms: 33, width: 4, goal: 'speed' },
  ])('is exact with %o, at the extremes too', async (options) => {
    const design = dotProduct(options);
    await expectFunction(design, sum(options));
    const [a, b] = [design.ports.a, design.ports.b].map(({ type }) => BigInt(type.element.width));
    const vectors = product(
      [(1n << a) - 1n, 1n << (a - 1n)],
      [(1n << b) - 1n, 1n << (b - 1n), (1n << (b - 1n)) - 1n],
    ).map(([x, y]) => [...new Array(options.terms).fill(x), ...new Array(options.terms).fill(y), 0n]);
    await expectFunction(design, sum(options), { vectors });
  });

  it('puts every product in one heap', () => {
    const design = dotProduct({ terms: 4, width: 8, encoding: 'and', ...QUICK });
    expect([design.structure.rows, bitsIn(design), design.ports.p.type.width]).toEqual([32, 4 * 64, 18]);
  });

  it('refuses terms that it lacks, and sizes past the limit', () => {
    expect(refusal(() => dotProduct({ terms: 2, width: 4, subtract: [2] }))).toContain('the last is 1');
    expect(refusal(() => dotProduct({ terms: 2, width: 4, subtract: [1, 1] }))).toContain('twice');
    expect(refusal(() => dotProduct({ terms: 1000, width: 512 }))).toContain('at most 4 terms');
  });
});

describe('squarer', () => {
  it.each(product([1, 2, 3, 4, 7, 10, 16, 33, 64], [false, true]))('squares %i bits, signed: %s', (width, signed) =>
    expectFunction(squarer({ width, signed }), ({ a }) => ({ p: a * a })),
  );

  it('has half the bits of the AND array, less one for each of the 14 pairs that merge, in half the rows', () => {
    const design = squarer({ width: 16, ...QUICK });
    expect([bitsIn(design), design.structure.rows]).toEqual([(16 * 17) / 2 - 14, 8]);
  });
});

describe('constantMultiplier', () => {
  const times =
    (constant) =>
    ({ a }) => ({ p: a * BigInt(constant) });

  it.each([false, true])('is exact for small constants and all operands, signed: %s', async (signed) => {
    for (const constant of [...range(-20, 20), 45, 85, -85, 165, 693, 2731, -2925]) {
      for (const width of [1, 4]) {
        await expectFunction(
          constantMultiplier({ constant, width, signed, subexpressions: 9, ...QUICK }),
          times(constant),
        );
      }
    }
  });

  it('is exact for long constants, with any sharing', async () => {
    const next = randomBits(7);
    for (const [i, subexpressions] of product(range(1, 12), [0, 1, 100, undefined])) {
      const constant = BigInt.asIntN(8 * i, next(8 * i));
      const options = { constant, width: 3 + i, signed: i % 2 === 0, subexpressions, ...(i > 3 && QUICK) };
      await expectFunction(constantMultiplier(options), times(constant), { reference: false });
    }
  });

  it('plans terms that add up to the constant', () => {
    const next = randomBits(8);
    const total = (terms) =>
      terms.reduce((sum, { factor, shift, negative }) => sum + ((negative ? -factor : factor) << BigInt(shift)), 0n);
    for (const constant of [...range(-3000, 3000).map(BigInt), ...range(1, 100).map(() => next(200))]) {
      const { terms, subexpressions } = planConstant(constant, Infinity);
      if (total(terms) !== constant) expect.fail(`wrong terms for ${constant}`);
      for (const [factor, pair] of subexpressions) expect(total(pair)).toBe(factor);
    }
  });

  it('uses signed digits, and shares what repeats', () => {
    const built = (constant, subexpressions) =>
      constantMultiplier({ constant, width: 16, subexpressions, tree: 'dadda', adder: 'ripple' });
    expect(planConstant(0x7fffn, 0).terms).toHaveLength(2);
    // 0x5555 is 5 × 17 × 257.
    const [plain, shared] = [built(0x5555, 0), built('0x5555', 8)];
    expect([plain.structure.rows, shared.structure.rows, shared.options.subexpressions]).toEqual([8, 2, 2]);
    expect(shared.structure.area).toBeLessThan(0.7 * plain.structure.area);
    expect(constantMultiplier({ constant: 0x5555, width: 16, goal: 'area' }).options.subexpressions).toBe(2);
    expect(built(64, 0).structure.gates).toEqual({});
  });

  it('refuses a constant that is not exact or too long', () => {
    expect(refusal(() => constantMultiplier({ constant: 2 ** 60, width: 8 }))).toContain('write it as a bigint');
    expect(refusal(() => constantMultiplier({ constant: 1.5, width: 8 }))).toContain('must be an integer');
    expect(refusal(() => constantMultiplier({ constant: 1n << 1024n, width: 8 }))).toContain('constant has 1025 bits');
  });
});

describe('truncatedMultiplier', () => {
  /** The least and greatest of p × 2^drop − a × b over all operands, and its mean. */
  async function errors(design) {
    const sim = await simulate(design);
    const [as, bs] = [design.ports.a, design.ports.b].map(({ type: { width, signed } }) =>
      allValues(width).map((raw) => (signed ? BigInt.asIntN(width, raw) : raw)),
    );
    const all = product(as, bs).map(([a, b]) => {
      sim.poke({ a, b });
      return Number((sim.peek('p') << BigInt(design.options.drop)) - a * b);
    });
    sim.close();
    return {
      min: all.reduce((x, y) => Math.min(x, y)),
      max: all.reduce((x, y) => Math.max(x, y)),
      mean: all.reduce((x, y) => x + y) / all.length,
    };
  }

  it.each(SIGNS)('keeps to its bound and equals its reference for every cut, signed: %s', async (signed) => {
    for (const [widthA, widthB] of [
      [1, 1],
      [2, 4],
      [4, 3],
    ]) {
      for (const drop of range(1, widthA + widthB - 1)) {
        const modes = [
          { rounding: 'faithful' },
          ...combinations({ rounding: ['down', 'nearest'], guardBits: range(0, drop) }),
        ];
        for (const mode of modes) {
          const design = truncatedMultiplier({ widthA, widthB, signed, drop, ...mode, ...QUICK });
          const { min, max } = await errors(design);
          expect(min, design.name).toBeGreaterThanOrEqual(Number(design.errorBound.min));
          expect(max, design.name).toBeLessThanOrEqual(Number(design.errorBound.max));
          if (mode.rounding === 'faithful') expect(Math.max(max, -min), design.name).toBeLessThan(2 ** drop);
          expect((await check(design)).ok, design.name).toBe(true);
        }
      }
    }
  });

  it.each(product(SIGNS, ['and', 'booth4']))(
    'rounds exactly with all its columns, signed: %s, %s',
    async (signed, encoding) => {
      const options = { width: 16, signed, encoding, drop: 15, ...QUICK };
      await expectFunction(truncatedMultiplier({ ...options, rounding: 'down' }), ({ a, b }) => ({
        p: (a * b) >> 15n,
      }));
      await expectFunction(truncatedMultiplier(options), ({ a, b }) => ({ p: (a * b + (1n << 14n)) >> 15n }));
      expect(truncatedMultiplier(options).errorBound).toEqual({ min: 1n - (1n << 14n), max: 1n << 14n });
    },
  );

  it('widens p only where rounding up could overflow', async () => {
    expect([4, 7].map((drop) => truncatedMultiplier({ width: 4, drop }).ports.p.type.width)).toEqual([4, 2]);
    await expectFunction(truncatedMultiplier({ width: 4, drop: 7 }), ({ a, b }) => ({ p: (a * b + 64n) >> 7n }));
  });

  it('has nearly no bias with nearest, and a tight bound with down', async () => {
    expect(Math.abs((await errors(truncatedMultiplier({ width: 7, guardBits: 2 }))).mean)).toBeLessThanOrEqual(2 ** 4);
    const down = truncatedMultiplier({ width: 7, guardBits: 0, rounding: 'down' });
    expect(await errors(down)).toMatchObject({ min: Number(down.errorBound.min), max: 0 });
  });

  it('saves 30% of the area at 32 bits with faithful rounding', async () => {
    const design = truncatedMultiplier({ width: 32, signed: true, rounding: 'faithful', ...QUICK });
    expect(design.structure.area).toBeLessThan(
      0.7 * multiplier({ width: 32, signed: true, encoding: 'and', ...QUICK }).structure.area,
    );
    expect(design.description).toContain(`${design.errorBound.min} <= p * 2^32 - a * b <= ${design.errorBound.max}`);
    expect((await check(design, design.reference, { vectors: 5000 })).ok).toBe(true);
  });

  it.each([
    [{ drop: 16 }, 'Drop at most 15.'],
    [{ guardBits: 9 }, 'Give at most 8.'],
    [{ guardBits: 2, rounding: 'faithful' }, 'chooses its own guard bits'],
    [{ guardBits: 2, encoding: 'booth4' }, 'holds for the AND array only'],
  ])('refuses %o', (options, message) => {
    expect(refusal(() => truncatedMultiplier({ width: 8, ...options }))).toContain(message);
  });
});
