import { check, toVerilog } from '@arith/backend';
import { daddaTree, dotProduct, mac, multiplier, truncatedMultiplier } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { combinations, range, refusal } from '../stdlib/support.js';

const GOALS = ['balanced', 'speed', 'area'];

const library = {
  nand: { delay: 0.02, area: 3 },
  aoi21: { delay: 0.03, area: 4 },
  aoi22: { delay: 0.04, area: 5 },
  xor: { delay: 0.06, area: 7 },
  buffer: { delay: 0.05, area: 5 },
  perLoad: 0.008,
};
const withFullAdder = { ...library, fullAdder: { area: 16, sum: [0.15, 0.14], carry: [0.14, 0.13] } };

/** The Verilog without comments, which repeat the options. */
const gatesOf = (design) => toVerilog(design, { name: 'top' }).replace(/\/\/.*\n/g, '');

describe('goal', () => {
  it.each(combinations({ goal: GOALS, signed: [false, true, 'a', 'b', 'runtime'] }))(
    'multiplies for %j',
    async (options) => {
      const shapes = [
        { widthA: 7, widthB: 6, delayModel: withFullAdder },
        { widthA: 12, widthB: 13, arrival: { a: range(0, 11).map((i) => i / 10) } },
        { widthA: 3, widthB: 70 },
      ];
      for (const shape of shapes) {
        expect(await check(multiplier({ ...options, ...shape }), undefined, { vectors: 2 ** 15 })).toMatchObject({
          ok: true,
        });
      }
    },
  );

  it.each([
    [12, false],
    [24, true],
  ])('gives what it says at %i bits, signed: %s', (width, signed) => {
    const [balanced, speed, area] = GOALS.map((goal) => multiplier({ width, signed, goal }).structure);
    expect(speed.delay).toBeLessThan(balanced.delay);
    expect(area.area).toBeLessThan(balanced.area);
    for (const other of [speed, area]) expect(balanced.area * balanced.delay).toBeLessThan(other.area * other.delay);
  });

  it('recodes only where that pays', () => {
    const encodingOf = (options) => multiplier({ adder: 'sklansky', ...options }).options.encoding;
    expect(encodingOf({ width: 4 })).toBe('and');
    expect(encodingOf({ width: 20 })).toBe('booth4');
    expect(encodingOf({ width: 20, goal: 'speed' })).toBe('and');
    expect(encodingOf({ width: 20, goal: 'area' })).toBe('nr4sd');
    expect(encodingOf({ widthA: 100, widthB: 2 })).toBe('and');
  });

  it.each([false, true])(
    'takes Booth and compact full adders at 8 bits, which synthesise best, signed: %s',
    (signed) => {
      expect(multiplier({ width: 8, signed }).options).toMatchObject({ encoding: 'booth4', fullAdder: 'compact' });
    },
  );

  it('gives the same gates again from the options that it decided', () => {
    const design = multiplier({ width: 14, signed: true });
    expect(gatesOf(multiplier(design.options))).toBe(gatesOf(design));
  });

  it('calls a user’s own tree once', () => {
    let calls = 0;
    multiplier({ width: 10, tree: (heap, log) => (calls++, daddaTree(heap, log)) });
    expect(calls).toBe(1);
  });
});

describe('recode', () => {
  it.each(combinations({ goal: ['balanced', 'area'], narrow: [8, 40] }))(
    'makes the order of unequal operands of no account: %j',
    ({ goal, narrow }) => {
      const options = { goal, adder: 'sklansky' };
      const wideB = multiplier({ ...options, widthA: narrow, widthB: narrow + 20, signed: 'a' });
      const wideA = multiplier({ ...options, widthA: narrow + 20, widthB: narrow, signed: 'b' });
      expect([wideB.options.recode, wideA.options.recode]).toEqual(['a', undefined]);
      expect(wideB.structure.area).toBeCloseTo(wideA.structure.area);
      expect(gatesOf(multiplier(wideB.options))).toBe(gatesOf(wideB));
    },
  );

  it('is b with a named encoding, unless it is given', () => {
    const rowsOf = (recode) => multiplier({ widthA: 4, widthB: 9, encoding: 'and', recode }).structure.rows;
    expect([undefined, 'b', 'a'].map(rowsOf)).toEqual([9, 9, 4]);
  });

  it.each(combinations({ encoding: ['and', 'booth4', 'booth8', 'nr4sd'], signed: [false, true, 'a', 'b'] }))(
    'keeps the function of every generator that takes it: %j',
    async (parts) => {
      const options = { ...parts, widthA: 5, widthB: 6, recode: 'a', adder: 'sklansky' };
      const designs = [
        multiplier({ ...options, spst: parts.encoding.startsWith('booth') }),
        truncatedMultiplier(options),
        dotProduct({ ...options, terms: 2, subtract: [1] }),
        mac({ ...options, spst: parts.encoding === 'booth4' }),
      ];
      for (const design of designs)
        expect(await check(design, undefined, { vectors: 2048 })).toMatchObject({ ok: true });
    },
  );

  it('is refused where it can do nothing', () => {
    expect(refusal(() => multiplier({ width: 8, signed: 'b', signExtension: 'mppg', recode: 'a' }))).toContain(
      'with a unsigned',
    );
    expect(refusal(() => truncatedMultiplier({ width: 8, guardBits: 2, recode: 'a' }))).toContain('Leave out recode');
  });
});

describe('arrival', () => {
  it('hides Booth’s recoder behind a late multiplicand', () => {
    const options = { width: 16, signed: true, goal: 'speed', adder: 'sklansky' };
    expect(multiplier({ ...options, arrival: { a: 1 } }).options.encoding).toBe('booth4');
    expect(multiplier({ ...options, arrival: { b: 1 } }).options).toMatchObject({ encoding: 'booth4', recode: 'a' });
    expect(multiplier({ ...options, arrival: { b: 1 }, recode: 'b' }).options.encoding).toBe('and');
  });

  it('gives a late bit a short path', () => {
    const options = { width: 16, goal: 'speed', encoding: 'and' };
    const late = multiplier({ ...options, arrival: { b: range(0, 15).map((i) => (i === 3 ? 3 : 0)) } });
    expect(late.structure.delay).toBeGreaterThan(3);
    expect(late.structure.delay - 3).toBeLessThan(0.6 * multiplier(options).structure.delay);
  });

  it.each([
    [3, 'arrival is 3, but must give times by port.'],
    [{ c: 1 }, "arrival has a time for 'c', which is no input."],
    [{ a: [0, 1] }, 'arrival.a has 2 times, but a has 4 bits.'],
    [{ a: -1 }, 'arrival.a is -1, but must be a time in ns, 0 or more.'],
    [{ b: [0, 0, NaN, 0] }, 'arrival.b[2] is NaN'],
  ])('refuses %j', (arrival, message) => {
    expect(refusal(() => multiplier({ width: 4, arrival }))).toContain(message);
  });
});

describe('delayModel', () => {
  it('changes the encoding where selectors are dear', () => {
    const dear = { ...library, aoi22: { delay: 0.2, area: 40 }, fullAdder: withFullAdder.fullAdder };
    expect(multiplier({ width: 16, delayModel: library }).options.encoding).toBe('booth4');
    expect(multiplier({ width: 16, delayModel: dear }).options.encoding).toBe('and');
  });

  it('times a full adder as the library’s cell', () => {
    const { structure } = multiplier({ widthA: 3, widthB: 4, delayModel: withFullAdder, adder: 'ripple' });
    const slower = { ...library, fullAdder: { area: 16, sum: [1, 1], carry: [1, 1] } };
    expect(structure.model).toBe('library');
    expect(structure.delay).toBeLessThan(1);
    expect(multiplier({ widthA: 3, widthB: 4, delayModel: slower }).structure.delay).toBeGreaterThan(1);
  });

  it('does not depend on the unit of area', () => {
    const scaled = Object.fromEntries(
      Object.entries(library).map(([name, cell]) => [name, cell.area ? { ...cell, area: cell.area * 64 } : cell]),
    );
    expect(gatesOf(multiplier({ width: 9, delayModel: scaled }))).toBe(
      gatesOf(multiplier({ width: 9, delayModel: library })),
    );
  });

  it.each([
    ['sky130', "delayModel is 'sky130', but must be an object."],
    [{ ...library, xor: undefined }, 'delayModel.xor.delay is undefined, but must be a number above 0.'],
    [{ ...library, nand: { delay: 1, area: 0 } }, 'delayModel.nand.area is 0'],
    [{ ...library, perLoad: -1 }, 'delayModel.perLoad is -1'],
    [{ ...library, fullAdder: { area: 1, sum: [1], carry: [1, 1] } }, 'delayModel.fullAdder.sum.1 is undefined'],
    [{ ...library, nor: library.nand }, "delayModel has no field 'nor'."],
  ])('refuses a bad model: %#', (delayModel, message) => {
    expect(refusal(() => multiplier({ width: 4, delayModel }))).toContain(message);
  });
});
