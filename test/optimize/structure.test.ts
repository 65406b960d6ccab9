// What the rewrites make of each idiom, read from the explanation and from the circuit.
import { simulate } from '@arith/backend';
import { Bool, cat, Input, Instance, type Int, Module, mux, Output, Reg, SInt, U, UInt, Vec, when } from '@arith/dsl';
import { elaborate, flatten, ModuleBuilder, toModule } from '@arith/dsl/ir';
import { optimize, type OptimizeOptions } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { differenceOf } from './support.js';

type Inputs = Record<'a' | 'b' | 'c' | 'd', Int> & { s: Bool };

/** A module of four words and a bit, whose outputs hold the raw bits of what `body` gives. */
function datapath(type, outputWidth: number, body: (inputs: Inputs) => Int[]) {
  const words = { a: Input(type), b: Input(type), c: Input(type), d: Input(type), s: Input(Bool) };
  return Module('Top', { ...words, y: Output(Vec(3, UInt(outputWidth))) }, (io) => {
    const values = body(io as Inputs).map((v) =>
      v.width > outputWidth ? v.truncate(outputWidth) : v.extend(outputWidth),
    );
    io.y.forEach((y, i) => y.set(values[i]?.asUInt() ?? 0));
  });
}

/** The right-hand side of each sum that is built, once the values are checked. */
function sumsOf(design: Module, options: OptimizeOptions = { goal: 'area' }): string[] {
  const result = optimize(design, options);
  expect(differenceOf(result, design)).toBeUndefined();
  return result.explanation.filter((line) => !line.startsWith(' ')).map((line) => line.split(' = ')[1]);
}

const operatorsOf = (design: Module) =>
  flatten(elaborate(design)).nodes.filter(({ op }) => ['add', 'sub', 'mul', 'lt'].includes(op));
const gatesOf = (design: Module) =>
  flatten(elaborate(design)).nodes.filter(({ op }) => ['and', 'or', 'xor', 'mux'].includes(op)).length;

describe('one heap', () => {
  it.each<[string, (inputs: Inputs) => Int, string[]]>([
    [
      'products, shifts, negations and constants',
      ({ a, b, c, d }) => a.mul(b).sub(c.shl(2)).add(d.neg()).add(5),
      ['a * b - 4 * c - d + 5'],
    ],
    [
      'a truncation that the range shows to drop nothing',
      ({ a, b, c }) => a.extend(20).add(b).truncate(7).add(c),
      ['a + b + c'],
    ],
    [
      'a sign extension by copies of a bit',
      ({ a, b, c }) => cat(a.bit(5), a.bit(5), a).asSInt().mul(b).add(c),
      ['a * b + c'],
    ],
    ['a comparison', ({ a, b, c, d }) => a.mul(b).gt(c.add(d)), ['c + d - a * b']],
    ['a conditional negation', ({ a, b, s }) => mux(s, a.sub(b), a.add(b)), ['a + negateIf(s, b)']],
    ['rounding by the last bit dropped', ({ a, b }) => ((p) => p.shr(4).add(p.bit(3)))(a.mul(b)), ['a * b + 8']],
    ['terms that cancel', ({ a, b, c }) => a.mul(b).add(c).sub(b.mul(a)), []],
  ])('takes %s', (_, body, expected) => {
    expect(sumsOf(datapath(SInt(6), 16, (inputs) => [body(inputs)]))).toEqual(expected);
  });

  it('does not go through a truncation that may wrap', () => {
    expect(sumsOf(datapath(SInt(6), 16, ({ a, b, c }) => [a.addWrap(b).add(c)]))).toHaveLength(2);
  });

  it('takes an addend after a right shift, where that is faster', () => {
    const design = datapath(SInt(8), 16, ({ a, b, c }) => [c.sub(a.mul(b).shr(4))]);
    expect(sumsOf(design, { goal: 'speed' })).toEqual(['- a * b + 16 * c + 15']);
  });

  it('sees a negative constant and small operands in unsigned arithmetic of 32 bits', () => {
    const design = datapath(SInt(6), 32, ({ a, b }) => {
      const wide = (x: Int) => x.extend(32).asUInt();
      return [
        wide(a)
          .mul(U(2 ** 32 - 7, 32))
          .truncate(32)
          .addWrap(wide(b)),
      ];
    });
    expect(sumsOf(design)).toEqual(['- 7 * a + b']);
    expect(optimize(design).explanation).toContain('  one adder, 9 bits');
  });

  it('leaves no operator, and builds no sum bit that nothing reads', () => {
    const [whole, top] = [0, 10].map((low) =>
      optimize(
        datapath(UInt(12), 13, ({ a, b }) => [a.add(b).shr(low)]),
        { goal: 'area' },
      ),
    );
    expect(operatorsOf(whole)).toEqual([]);
    expect(elaborate(top).top.nodes.filter(({ op }) => op === 'xor')).toHaveLength(4);
    // Eleven full adders of five gates and a half adder of two.
    expect(gatesOf(whole)).toBe(57);
  });
});

describe('sharing', () => {
  it('folds a square', () => {
    const [square, product] = [0, 1].map((i) => datapath(UInt(8), 16, ({ a, b }) => [a.mul([a, b][i])]));
    expect(gatesOf(optimize(square, { goal: 'speed' }))).toBeLessThan(
      0.6 * gatesOf(optimize(product, { goal: 'speed' })),
    );
  });

  it('adds equal taps first', () => {
    expect(sumsOf(datapath(SInt(10), 24, ({ a, b }) => [a.mul(1093).sub(b.mul(1093))]))).toEqual([
      'a - b',
      '1093 * #1',
    ]);
  });

  it('takes out a common factor', () => {
    expect(sumsOf(datapath(SInt(8), 24, ({ a, b, c }) => [a.mul(c).add(c.mul(b))]))).toEqual(['a + b', 'c * #1']);
  });

  it('finds a subexpression of two sums', () => {
    const design = datapath(SInt(10), 16, ({ a, b, c, d }) => [a.add(c).add(b), d.sub(b).sub(a)]);
    expect(sumsOf(design)).toEqual(['a + b', 'c + #1', 'd - #1']);
  });

  it('makes a × f + b × (255 − f) no larger than a product and its multiplexers', () => {
    const blend = datapath(UInt(8), 16, ({ a, b, c }) => [a.mul(c).add(b.mul(U(255, 8).subWrap(c)))]);
    const two = datapath(UInt(8), 16, ({ a, b, c, d }) => [a.mul(c).add(b.mul(d))]);
    expect(sumsOf(blend, { goal: 'speed' })).toEqual(['a * c + b * ~c']);
    expect(gatesOf(optimize(blend, { goal: 'speed' }))).toBeLessThan(0.7 * gatesOf(optimize(two, { goal: 'speed' })));
  });

  it('shares a multiplier behind a multiplexer, unless the select is late and the goal is speed', () => {
    const design = datapath(UInt(8), 16, ({ a, b, c, d, s }) => [mux(s, a.mul(b), c.mul(d))]);
    expect(sumsOf(design, { goal: 'area', arrival: { s: 1 } })).toEqual(['(s ? a : c) * (s ? b : d)']);
    expect(sumsOf(design, { goal: 'speed', arrival: { s: 1 } })).toEqual(['a * b', 'c * d']);
  });

  it('finishes a sum with two readers, keeps it in carry-save form or copies it, by the goal', () => {
    const design = datapath(SInt(10), 22, ({ a, b, c, d }) => ((p) => [c.add(p), c.sub(p)])(a.mul(b).add(c.mul(d))));
    expect(sumsOf(design, { goal: 'area' }).join()).not.toContain('carrySave');
    expect(sumsOf(design, { goal: 'balanced' })).toEqual(['a * b + c * d', 'c + carrySave(#1)', 'c - carrySave(#1)']);
    expect(sumsOf(design, { goal: 'speed' })).toEqual(['c + a * b + c * d', 'c - a * b - c * d']);
  });

  it('recodes a factor of two products once', () => {
    const [shared, apart] = [0, 1].map((i) => datapath(SInt(12), 24, ({ a, b, c, d }) => [a.mul(b), [a, d][i].mul(c)]));
    const result = optimize(shared, { goal: 'area' });
    expect(result.explanation.join('\n')).toContain('shares a tree or a recoder');
    expect(gatesOf(result)).toBeLessThan(gatesOf(optimize(apart, { goal: 'area' })));
  });

  it('makes an absolute difference from one subtraction', () => {
    const design = datapath(UInt(8), 10, ({ a, b, c }) => [mux(a.gt(b), a.subWrap(b), b.subWrap(a)).add(c)]);
    expect(sumsOf(design)).toEqual(['b - a', 'negateIf(#1[8], #1) + c']);
  });
});

describe('hierarchy and state', () => {
  const times = Module('Times', { a: Input(SInt(6)), b: Input(SInt(6)), p: Output(SInt(12)) }, (io) =>
    io.p.set(io.a.mul(io.b)),
  );
  const mac = Module('Mac', { a: Input(SInt(6)), b: Input(SInt(6)), on: Input(Bool), y: Output(SInt(16)) }, (io) => {
    const total = Reg(SInt(16), { init: 3 });
    const unit = Instance(times, { a: io.a, b: io.b });
    when(io.on, () => total.set(total.addWrap(unit.p)));
    io.y.set(total);
  });
  const pair = Module(
    'Pair',
    { a: Input(SInt(6)), b: Input(SInt(6)), on: Input(Bool), y: Output(Vec(2, SInt(16))) },
    (io) => {
      const left = Instance(mac, { a: io.a, b: io.b, on: io.on });
      const right = Instance(mac, { a: io.a, b: io.a, on: io.on });
      io.y.set([left.y, right.y]);
    },
  );
  const result = optimize(pair);

  it('dissolves an instance whose arithmetic meets its parent’s, and keeps the others', () => {
    expect(elaborate(result).modules.map(({ name }) => name)).toEqual(['Mac', 'Pair']);
    expect(operatorsOf(result)).toEqual([]);
    expect(result.explanation[0]).toMatch(/^Mac: .* = total \+ a \* b$/);
    expect(result.explanation.join('\n')).toMatch(/merged: unit\.p \(.*structure\.test\.ts:\d+/);
  });

  it('keeps ports, registers, enables and timing', async () => {
    const [before, after] = [pair, result].map((design) => flatten(elaborate(design)));
    expect(result.ports).toEqual(pair.ports);
    expect(result.reference).toBe(pair);
    expect(after.registers.map(({ name }) => name)).toEqual(before.registers.map(({ name }) => name));
    for (const { next, node } of after.registers) expect(after.nodes[next].args).toContain(node);
    const sim = await simulate(result);
    sim.poke({ a: -32, b: 31, on: 1 });
    sim.step(2);
    expect(sim.peek('y')).toEqual([3n - 2n * 992n, 3n + 2n * 1024n]);
    sim.close();
  });

  it('takes a chain of 10,000 additions', { timeout: 120_000 }, () => {
    const builder = new ModuleBuilder({ name: 'Chain' });
    const shape = { width: 16, signed: false };
    const [a, b] = [builder.input('a', shape), builder.input('b', shape)];
    let sum = a;
    for (let i = 0; i < 10_000; i++) sum = builder.add('add', shape, [sum, i % 2 ? a : b]);
    builder.output('y', sum);
    expect(optimize(toModule({ top: builder.finish() }), { goal: 'area' }).explanation.length).toBeLessThan(20);
  });
});

describe('options', () => {
  const design = datapath(UInt(8), 16, ({ a, b, c }) => [a.mul(b).add(c)]);

  it.each<[string, number, (inputs: Inputs) => Int, number]>([
    ['equal taps', 12, ({ a, b, c }) => a.mul(287).add(b.mul(-75)).add(c.mul(287)), 2],
    ['a word in common', 12, ({ a, b, c, d }) => d.sub(a.mul(c)).sub(c.mul(b)), 1],
    ['not opposite taps', 12, ({ a, b }) => a.mul(287).sub(b.mul(287)), 2],
    ['not a sum too wide for a block', 18, ({ a, b }) => a.mul(287).add(b.mul(287)), 2],
    ['not a product that wraps', 12, ({ a, b }) => a.mul(287).truncate(14).add(b.mul(287)), 2],
  ])('pairs products for an FPGA: %s', (_, width, body, products) => {
    const plain = datapath(SInt(width), 30, (inputs) => [body(inputs)]);
    const result = optimize(plain, { target: 'fpga' });
    expect(operatorsOf(result).filter(({ op }) => op === 'mul')).toHaveLength(products);
    expect(differenceOf(result, plain)).toBeUndefined();
  });

  it('leaves operators for an FPGA', () => {
    expect(operatorsOf(optimize(design, { target: 'fpga' })).map(({ op }) => op)).toEqual(['mul', 'add']);
  });

  it('takes the goal and arrival times with it', () => {
    const { top } = elaborate(optimize(design, { goal: 'speed', arrival: { c: 0.5 } }));
    expect([top.goal, top.ports[2].arrival?.[0]]).toEqual(['speed', 0.5]);
  });

  it.each([
    [{ goal: 'fast' }, /goal/],
    [{ arrival: { z: 1 } }, /called z/],
    [{ effort: 2 }, /effort/],
    [{ target: 'fpga', delayModel: { nand: 1 } }, /delayModel/],
  ])('refuses %j', (options, message) => {
    expect(() => optimize(design, options as never)).toThrow(message);
  });
});
