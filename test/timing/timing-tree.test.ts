import { BitHeap, daddaTree, Logic, multiplier, reduceHeap, timingTree } from '@arith/stdlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { randomBits, range, valuesOf } from '../stdlib/support.js';

describe('the timing tree', () => {
  it('keeps the sum of any heap, with repeated bits and a constant', () => {
    const dot = fc.record({ input: fc.nat(11), column: fc.nat(6), negative: fc.boolean() });
    const dots = fc.array(dot, { maxLength: 60, size: 'max' });
    const property = fc.property(dots, fc.bigInt(-300n, 300n), (dots, constant) => {
      const logic = new Logic();
      const x = logic.inputs(
        12,
        range(0, 11).map((i) => ((i * 5) % 12) / 10),
      );
      const heap = new BitHeap(logic, 9);
      heap.addConstant(constant);
      for (const { input, column, negative } of dots) heap[negative ? 'subtract' : 'add'](x[input], column);
      const next = randomBits(dots.length);
      const values = range(1, 50).map(() => next(12));
      const [first, second] = reduceHeap(heap, timingTree).rows.map((row) => valuesOf(logic, [[x, values]], row));
      const term = (value, { input, column, negative }) =>
        (((value >> BigInt(input)) & 1n) << BigInt(column)) * (negative ? -1n : 1n);
      expect(first.map((sum, i) => BigInt.asUintN(9, sum + second[i]))).toEqual(
        values.map((value) =>
          BigInt.asUintN(
            9,
            dots.reduce((sum, each) => sum + term(value, each), constant),
          ),
        ),
      );
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
  });

  it.each([8, 16, 32])('has Dadda’s number of adders and levels at %i bits, and is faster', (width) => {
    const [timing, dadda] = ['timing', 'dadda'].map(
      (tree) => multiplier({ width, encoding: 'and', tree, adder: 'ripple' }).structure,
    );
    // Dadda's counts for an n × n array.
    expect(timing.cells).toEqual({ 'full adder': width ** 2 - 4 * width + 3, 'half adder': width - 1 });
    expect(Math.max(...timing.stages.at(-1).heights)).toBe(2);
    expect(timing.stages.length).toBeLessThanOrEqual(dadda.stages.length);
    const total = (times) => times.reduce((a, b) => a + b);
    expect(total(timing.arrivals)).toBeLessThan(total(dadda.arrivals));
    expect(Math.max(...timing.arrivals)).toBeLessThan(Math.max(...dadda.arrivals) + 1e-9);
  });

  it('takes a late bit through one XOR only', () => {
    const settles = (tree) => {
      const logic = new Logic();
      const heap = new BitHeap(logic, 5);
      for (const bit of logic.inputs(20, [5, 5])) heap.add(bit, 0);
      const { delay } = logic.cost(reduceHeap(heap, tree).rows.flat());
      return (delay - 5) / logic.model.gates.xor.delays[0];
    };
    expect(settles(timingTree)).toBeLessThan(1.01);
    expect(settles(daddaTree)).toBeGreaterThan(4);
  });
});
