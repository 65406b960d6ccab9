import { prove, toVerilog } from '@arith/backend';
import { Float, Input, Instance, Module, mux, Output, UInt } from '@arith/dsl';
import { Random } from '@arith/dsl/logic';
import * as stdlib from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { expectProved, expectRefuted } from '../prove/support.js';

const { floatAdd, floatCompare, floatConvert, floatDotProduct, floatMultiply, floatMultiplyAdd } = stdlib;
const MODES = ['half-even', 'zero', 'floor', 'ceil', 'half-away'] as const;

describe('tiny formats, for every input', () => {
  const random = new Random(20);
  const formats = [
    [2, 1],
    [2, 2],
    [2, 4],
    [3, 1],
    [3, 2],
    [4, 1],
  ].map(([e, f]) => Float(e, f));
  const others = [...formats, 'e4m3', 'UInt(1)', 'SInt(7)', 'SFixed(5, 9)', 'UFixed(3, -2)'];
  it.each(formats.map((float) => [float.name, float] as const))('%s', async (_, float) => {
    for (const subnormals of [true, false]) {
      // Fixed modes and no flags leave gates out, so each is drawn half of the time.
      const draw = () => ({
        subnormals,
        rounding: random.chance(0.5) ? 'runtime' : random.pick([...MODES]),
        flags: random.chance(0.5),
        goal: random.pick(['speed', 'area']),
        target: 'fpga',
      });
      for (const generator of [floatAdd, floatMultiply, floatMultiplyAdd])
        await expectProved(generator({ float, saturate: random.chance(0.3), ...draw() }));
      await expectProved(floatCompare({ float, subnormals, flags: true, target: 'fpga' }));
      await expectProved(floatConvert({ from: float, to: random.pick(others), ...draw() }));
      await expectProved(floatConvert({ from: random.pick(others), to: float, ...draw() }));
      await expectProved(
        floatDotProduct({ float: 'Float(2, 1)', terms: 1 + random.below(2), addend: float, ...draw() }),
      );
    }
  });
});

describe('optimised designs', () => {
  it.each([
    ['floatAdd', { float: 'bfloat16', goal: 'speed', rounding: 'runtime', flags: true }],
    ['floatMultiply', { float: 'binary16', goal: 'area', stages: 2, valid: true }],
    ['floatMultiplyAdd', { float: 'Float(4, 5)' }],
    ['floatDotProduct', { float: 'Float(3, 2)', terms: 3, addend: 'e5m2' }],
    ['floatConvert', { from: 'binary32', to: 'binary16', flags: true }],
  ])('%s, %j', async (name, options) => {
    await expectProved(stdlib[name](options));
  });

  it('proves the Verilog of an adder', async () => {
    const design = floatAdd({ float: 'Float(5, 7)' });
    await expectProved(design, undefined, { netlist: toVerilog(design) });
  });

  it.each([1, 2, 11, 32])('counts and normalises %i bits', async (width) => {
    await expectProved(stdlib.leadingZeroCounter({ width }));
    for (const goal of ['speed', 'area'] as const) await expectProved(stdlib.normalizer({ width, goal }));
  });
});

describe('a fault for one input', () => {
  const float = Float(4, 6);
  const faulty = (design, values: Record<string, bigint>) =>
    Module('Faulty', design.ports, (io) => {
      const { y, ...inputs } = io;
      const isHit = Object.entries(values)
        .map(([name, value]) => io[name].eq(value))
        .reduce((all, one) => all.and(one));
      y.set(Instance(design, inputs).y.xor(isHit));
    });

  it.each([0x1e3n, 0x5c1n, 0x3bfn])('is found in an adder, with b = %s', async (b) => {
    const design = floatAdd({ float: 'binary16', target: 'fpga' });
    const values = { a: 0x3cc0n, b: b << 5n };
    expect((await expectRefuted(faulty(design, values), design.reference)).inputs).toEqual(values);
  });

  it('is never proved in a multiply-add, whose product the diagrams take as free', async () => {
    const design = floatMultiplyAdd({ float, target: 'fpga' });
    const { status } = await prove(faulty(design, { a: 0x1d3n, b: 0x015n, c: 0x431n }), design.reference, {
      steps: 3e7,
    });
    expect(status).not.toBe('proved');
  });

  it('does not take a product to be larger than it can be', async () => {
    const ports = { a: Input(UInt(14)), b: Input(UInt(14)), y: Output(UInt(28)) };
    const shifted = (name: string, spoil: boolean) =>
      Module(name, ports, ({ a, b, y }) => {
        const product = a.mul(b);
        const result = product.shr(product.bits(27, 25));
        // The least product of a factor with its top bit set is on the bound itself.
        y.set(spoil ? mux(product.eq(1 << 13).and(a.bit(13)), 0, result) : result);
      });
    const { inputs } = await expectRefuted(shifted('Spoilt', true), shifted('Plain', false));
    expect(inputs).toEqual({ a: 1n << 13n, b: 1n });
  });
});
