import { check, simulate, toVerilog } from '@arith/backend';
import { Float, Input, Module, Output, Reg, SFixed, UInt, Vec } from '@arith/dsl';
import { elaborate } from '@arith/dsl/ir';
import { floatAdd, floatConvert, floatDotProduct, floatMultiply } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';

describe('Float', () => {
  it("has JavaScript's own bits and rounding for binary32 and binary64", () => {
    const [single, double, view] = [Float('binary32'), Float('binary64'), new DataView(new ArrayBuffer(8))];
    const values = [
      0,
      0.1,
      1 + 2 ** -24,
      1 + 3 * 2 ** -24,
      2 ** -150,
      1.5 * 2 ** -149,
      2 ** -126,
      3.4028235677973366e38,
    ];
    for (const value of [...values, 5e-324, 2 ** -1022, Number.MAX_VALUE, Infinity].flatMap((x) => [x, -x])) {
      view.setFloat64(0, value);
      expect([double.toRaw(value), double.toNumber(view.getBigUint64(0))]).toEqual([view.getBigUint64(0), value]);
      view.setFloat32(0, value);
      expect([single.nearest(value), single.toRaw(Math.fround(value))]).toEqual([
        Math.fround(value),
        BigInt(view.getUint32(0)),
      ]);
    }
  });

  it("has the OCP's limits for the 8-bit formats", () => {
    const [e4m3, e5m2] = [Float('e4m3'), Float('e5m2')];
    expect([0x7e, 0x78, 0x7f, 0xff, 0x01].map((raw) => e4m3.toNumber(raw))).toEqual([448, 256, NaN, NaN, 2 ** -9]);
    expect([0x7b, 0xfc, 0x7d].map((raw) => e5m2.toNumber(raw))).toEqual([57344, -Infinity, NaN]);
    expect([464, 465, Infinity].map(e4m3.nearest)).toEqual([448, NaN, NaN]);
    expect(Float(4, 3).nearest(256)).toBe(Infinity);
  });

  it('is poked and peeked as numbers, and is plain bits in a circuit', async () => {
    const half = Float('binary16');
    const ports = { x: Input(Vec(2, half)), y: Output(half), bits: Output(UInt(16)) };
    const sim = await simulate(
      Module('Negate', ports, (io) => {
        const held = Reg(half);
        held.set(io.x[0].xor(0x8000));
        io.y.set(held);
        io.bits.set(io.x[1]);
      }),
    );
    sim.poke({ x: [0x2e66n, -0] });
    sim.step();
    expect([sim.peek('y'), sim.peekRaw('y'), sim.peekDecimal('y')]).toEqual([
      -half.nearest(0.1),
      0xae66n,
      '-0.0999755859375',
    ]);
    expect(sim.peek('bits')).toBe(0x8000n);
    expect(() => sim.poke('x_0', 0.1)).toThrow('x_0 is binary16, which cannot hold 0.1.');
    expect(() => sim.poke('x_0', 1e6)).toThrow('Its largest finite value is 65504.');
    expect(() => sim.batch({ x: [[1], [2]] })).toThrow('batch takes only its raw integers');
    sim.close();
  });
});

describe('options', () => {
  it('takes a format as text, as a type or as bit counts', () => {
    const forms = ['Float(3, 4)', Float(3, 4), { exponentBits: 3, fractionBits: 4 }] as const;
    expect(new Set(forms.map((float) => floatAdd({ float, target: 'fpga' }))).size).toBe(1);
    expect(floatConvert({ from: SFixed(8, 4), to: 'e5m2', target: 'fpga' }).ports.a.type.name).toBe('SFixed(8, 4)');
  });

  it.each([
    [floatAdd, { float: 'bfloat' }, "Did you mean 'bfloat16'?"],
    [floatAdd, { float: 'e3m2' }, 'Float(exponent bits, fraction bits)'],
    [floatAdd, { float: { exponent: 5, fraction: 2 } }, 'float is { exponent: 5, fraction: 2 }'],
    [floatAdd, { float: 'Float(12, 3)' }, 'exponent bits of a Float'],
    [floatAdd, { float: 'SInt(8)' }, 'no floating-point format'],
    [floatAdd, { float: 'e4m3', stages: 2, period: 1 }, 'period chooses the stages'],
    [floatConvert, { from: 'SInt(8)', to: 'UInt(8)' }, 'neither is floating point'],
    [floatConvert, { from: 'SInt(999)', to: 'e4m3' }, 'past the limits'],
    [floatConvert, { from: 'e4m3', to: 'SInt(8)', saturate: true }, 'always saturates'],
    [floatDotProduct, { float: 'binary64', terms: 2 }, 'at most 8 exponent bits'],
  ])('refuses case %#', (generator, options, message) => {
    expect(() => generator(options)).toThrow(message);
  });

  it('gives a fixed mode the results of its code at run time', async () => {
    const common = { float: 'Float(3, 2)', target: 'fpga' } as const;
    const operands = Array.from({ length: 4096 }, (_, i) => i);
    const inputs = { a: Uint32Array.from(operands, (i) => i % 64), b: Uint32Array.from(operands, (i) => i >> 6) };
    const chosen = await simulate(floatAdd({ ...common, rounding: 'runtime' }));
    const modes = ['half-even', 'zero', 'floor', 'ceil', 'half-away', 'half-away', 'half-away', 'half-away'] as const;
    for (const [code, rounding] of modes.entries()) {
      const fixed = await simulate(floatAdd({ ...common, rounding }));
      chosen.poke({ rounding: code });
      expect(fixed.batch(inputs).y).toEqual(chosen.batch(inputs).y);
      fixed.close();
    }
    chosen.close();
  });

  it('meets a shorter period with more stages', async () => {
    const [slow, fast] = [4, 1.5].map((period) => floatMultiply({ float: 'e5m2', period, enable: true }));
    expect(fast.latency).toBeGreaterThan(slow.latency);
    expect((await check(fast, undefined, { vectors: 500 })).ok).toBe(true);
  });

  it('leaves the product to a DSP block for an FPGA, and makes one module of gates otherwise', () => {
    const operatorsOf = (design) => elaborate(design).top.nodes.map(({ op }) => op);
    expect(operatorsOf(floatMultiply({ float: 'e5m2', target: 'fpga' }))).toContain('mul');
    expect(operatorsOf(floatMultiply({ float: 'e5m2' }))).not.toContain('mul');
    expect(toVerilog(floatMultiply({ float: 'e5m2' })).match(/^module /gm)).toHaveLength(1);
  });
});
