import { adders, Logic, timingAdder, ZERO } from '@arith/stdlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { estimate } from '../../packages/stdlib/src/parts/logic/logic.js';
import { randomBits, range, valuesOf } from '../stdlib/support.js';

const GOALS = ['balanced', 'speed', 'area'];

function built(adder, arrivals) {
  const logic = new Logic();
  const [a, b] = [logic.inputs(arrivals.length, arrivals), logic.inputs(arrivals.length, arrivals)];
  const sum = adder(logic, a, b, ZERO);
  return { logic, a, b, sum, ...estimate(logic, sum) };
}

/** Operands whose carries run far: b is the inverse of a but for a bit or two. */
function carryChains(width, count) {
  const next = randomBits(width);
  const oneBit = () => 1n << (next(16) % BigInt(width));
  const a = range(1, count).map(() => next(width));
  const b = a.map((value, i) => (i % 4 === 0 ? next(width) : BigInt.asUintN(width, ~value ^ oneBit() ^ oneBit())));
  return { a, b, carry: a.map(() => next(1)) };
}

const flat = (width) => new Array(width).fill(0);
const hill = (width) => flat(width).map((_, i) => Math.min(i, width / 3, width - i) * 0.1);

describe('the timing adder', () => {
  it('adds for any arrival times, gaps, constants and carry', () => {
    const column = fc.record({ time: fc.integer({ min: 0, max: 30 }), fixed: fc.constantFrom(null, null, null, 0, 1) });
    const columns = fc.array(column, { minLength: 1, maxLength: 40, size: 'max' });
    const property = fc.property(columns, fc.constantFrom(...GOALS), fc.boolean(), (columns, goal, hasCarry) => {
      const [logic, width] = [new Logic(), columns.length];
      const times = columns.map(({ time }) => time / 20);
      const [a, b, carry] = [logic.inputs(width, times), logic.inputs(width), logic.inputs(1, 0.3)];
      const fixedB = b.map((bit, i) => columns[i].fixed ?? bit);
      const sum = timingAdder({ goal, effort: 0.2 })(logic, a, fixedB, hasCarry ? carry[0] : ZERO);
      const values = carryChains(width, 200);
      const fix = (value) =>
        columns.reduce((total, { fixed }, i) => total | (BigInt(fixed ?? (value >> BigInt(i)) & 1n) << BigInt(i)), 0n);
      const inputs = [
        [a, values.a],
        [b, values.b],
        [carry, values.carry],
      ];
      expect(valuesOf(logic, inputs, sum)).toEqual(
        values.a.map((x, i) => x + fix(values.b[i]) + (hasCarry ? values.carry[i] : 0n)),
      );
    });
    fc.assert(property, { seed: 7, numRuns: 150 });
  });

  it.each([
    ['flat', flat(2048)],
    ['falling', flat(300).map((_, i) => (300 - i) * 0.01)],
    ['saw-toothed', flat(300).map((_, i) => (i % 7) * 0.3)],
  ])('adds wide operands with %s arrivals, in logarithmic time', (_, arrivals) => {
    const { logic, a, b, sum, delay } = built(timingAdder({ goal: 'speed' }), arrivals);
    const values = carryChains(arrivals.length, 60);
    const inputs = [
      [a, values.a],
      [b, values.b],
    ];
    expect(valuesOf(logic, inputs, sum)).toEqual(values.a.map((x, i) => x + values.b[i]));
    expect(delay - Math.max(...arrivals)).toBeLessThan(0.3 * Math.log2(arrivals.length));
  });

  const classics = ['ripple', 'brent-kung', 'sklansky', 'ladner-fischer', 'han-carlson', 'kogge-stone'];

  it.each([16, 32, 64])('beats each classic network on a tree’s profile at %i bits', (width) => {
    const others = classics.map((name) => built(adders[name], hill(width)));
    const [balanced, speed, area] = GOALS.map((goal) => built(timingAdder({ goal }), hill(width)));
    for (const other of others) {
      expect(balanced.area * balanced.delay).toBeLessThan(other.area * other.delay);
      // Speed gives up a few percent of delay only to halve the area.
      expect(speed.delay * speed.area ** 0.05).toBeLessThan(other.delay * other.area ** 0.05);
    }
    for (const other of others.slice(1)) expect(area.area).toBeLessThan(other.area);
  });

  it('ripples where the inputs come no faster than a carry', () => {
    const slow = flat(16).map((_, i) => i * 0.5);
    expect(built(timingAdder({ goal: 'speed' }), slow).area).toBeLessThan(built(adders['brent-kung'], slow).area);
  });

  it('takes Ling’s form only for speed after a tree, and adds with it whatever carries in', () => {
    const late = hill(6).map((time) => time + 0.5);
    const multiplexers = (goal, arrivals) => {
      const { logic, sum } = built(timingAdder({ goal }), arrivals);
      return logic.cost(sum).gates.mux ?? 0;
    };
    expect([multiplexers('speed', late), multiplexers('balanced', late), multiplexers('speed', flat(6))]).toEqual([
      5, 0, 0,
    ]);

    const logic = new Logic();
    const [a, b, carry] = [logic.inputs(6, late), logic.inputs(6, late), logic.inputs(1)];
    const sum = timingAdder({ goal: 'speed' })(logic, a, b, carry[0]);
    const cases = range(0, 2 ** 13 - 1).map(BigInt);
    const [xs, ys, carries] = [0n, 6n, 12n].map((shift) => cases.map((bits) => (bits >> shift) & 63n));
    const inputs = [
      [a, xs],
      [b, ys],
      [carry, carries],
    ];
    expect(valuesOf(logic, inputs, sum)).toEqual(xs.map((x, i) => x + ys[i] + carries[i]));
  });

  it('gains by searching', () => {
    const [start, found] = [0, 1].map((effort) => built(timingAdder({ effort }), hill(48)));
    expect(found.area * found.delay).toBeLessThan(start.area * start.delay);
  });
});
