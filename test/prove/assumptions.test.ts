// A module's own assumptions limit a proof. Those of its instances are obligations.
import { prove } from '@arith/backend';
import { assume, Bool, Input, Instance, Module, mux, Output, pipeline, Reg, UInt, when } from '@arith/dsl';
import { multiplier, optimize } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { BOUNDED, previous, expectProved, expectRefuted } from './support.js';

const ports = { a: Input(UInt(16)), b: Input(UInt(16)), p: Output(UInt(32)) };
const product = (name, body, info = {}) => Module(name, ports, (io) => io.p.set(body(io)), info);
const plain = product('Plain', ({ a, b }) => a.mul(b));
const twelveBits = multiplier({ widthA: 12, widthB: 16, tree: 'dadda', adder: 'sklansky' });

/** Right only while a is below 4096. */
const narrow = (limit = 4000) =>
  product(
    'Narrow',
    ({ a, b }) => {
      assume(a.lt(limit), 'a is small');
      return Instance(twelveBits, { a: a.truncate(12), b }).p;
    },
    { reference: plain },
  );

describe('an assumption', () => {
  it('limits the inputs, and shows in the verdict', async () => {
    const { caveats } = await expectProved(narrow(), undefined, BOUNDED);
    expect(caveats).toEqual([
      expect.stringMatching(/^Only inputs that meet an assumption.*"a is small" at .*\.ts:\d+/),
    ]);
  });

  it('is met by a counterexample', async () => {
    expect((await expectRefuted(narrow(4097))).inputs.a).toBe(4096n);
  });

  it('may be the reference’s', async () => {
    const limited = product('Limited', ({ a, b }) => (assume(a.eq(b)), a.mul(b)));
    await expectProved(
      product('Square', ({ b }) => b.mul(b)),
      limited,
      BOUNDED,
    );
  });

  it('that is not needed costs the algebra nothing', async () => {
    const gates = optimize(product('Any', ({ a, b }) => (assume(a.xor(b).ne(77)), a.mul(b))));
    expect((await expectProved(gates, plain, BOUNDED)).methods).toContain('algebra');
  });

  it('that can never hold is an error', async () => {
    await expect(prove(narrow(0))).rejects.toThrow(/An assumption can never hold: "a is small"/);
    const clash = product('Clash', ({ a }) => (assume(a.lt(5)), assume(a.gt(9)), a));
    await expect(prove(clash, plain)).rejects.toThrow('The assumptions can never hold together');
    await expect(prove(pipeline(clash, { stages: 1, valid: true }))).rejects.toThrow('with inValid at 1');
  });

  it('is not taken from a hint', async () => {
    const body = ({ a, b }) => Instance(twelveBits, { a: a.truncate(12), b }).p;
    const wrong = product('Wrong', body, { hint: narrow() });
    await expectRefuted(wrong, plain);
    await expectRefuted(pipeline(wrong, { stages: 1 }), plain);
  });

  it.each([{}, { valid: true, enable: true }, { handshake: true }])(
    'holds through a pipeline with %j',
    async (flags) => {
      await expectProved(pipeline(narrow(), { stages: 2, ...flags }), undefined, BOUNDED);
      expect((await expectRefuted(pipeline(narrow(4097), { stages: 2, ...flags }))).inputs.a).toBe(4096n);
    },
  );

  it('holds for a netlist', async () => {
    const netlist = 'module m(input [15:0] a, b, output [31:0] p); assign p = a[11:0] * b; endmodule';
    await expectProved(narrow(), undefined, { ...BOUNDED, netlist });
    await expectRefuted(narrow(4097), undefined, { netlist });
  });

  it('may read state', async () => {
    const counter = (isGuarded, limit) =>
      Module('Counter', { up: Input(Bool), count: Output(UInt(4)) }, (io) => {
        const count = Reg(UInt(4), { init: 0, name: isGuarded ? 'guarded' : 'bare' });
        if (limit) assume(io.up.and(count.eq(limit)).not());
        when(isGuarded ? io.up.and(count.ne(9)) : io.up, () => count.set(count.addWrap(1)));
        io.count.set(count);
      });
    await expectProved(counter(false, 9), counter(true));
    const { sequence } = await expectRefuted(counter(false, 10), counter(true));
    expect(sequence.filter(({ up }) => up === 1n).length).toBeGreaterThanOrEqual(10);
  });

  it('that holds only for a few clocks draws a caveat', async () => {
    const body = (isLimited) => (io) => {
      const count = Reg(UInt(4), { init: 0 });
      count.set(count.addWrap(1));
      if (isLimited) assume(count.lt(3));
      io.count.set(count);
    };
    const [design, reference] = [true, false].map((is) => Module('Clock', { count: Output(UInt(4)) }, body(is)));
    expect((await expectProved(design, reference)).caveats).toContainEqual(
      expect.stringMatching(/^No run of 16 clocks/),
    );
  });
});

describe('an instance’s assumption', () => {
  const around = (operand, inner = narrow()) =>
    [inner, plain].map((block) => product('Parent', (io) => Instance(block, { a: operand(io), b: io.b }).p));

  it('is proved of its parent, which then takes its reference', async () => {
    const result = await expectProved(...around(({ a }) => mux(a.lt(4000), a, 7)), BOUNDED);
    expect(result).toMatchObject({
      caveats: [],
      message: expect.stringContaining('It meets the assumption of an instance'),
    });
  });

  it('may follow from the parent’s own', async () => {
    await expectProved(...around(({ a }) => (assume(a.lt(100)), a)), BOUNDED);
  });

  it('is refuted where the parent breaks it, even if the result is right', async () => {
    const { message, inputs } = await expectRefuted(...around(({ a }) => mux(a.lt(4001), a, 7)));
    expect([inputs.a, message]).toEqual([
      4000n,
      expect.stringMatching(/An assumption of \w+ is not met.*: a is small/),
    ]);
  });

  it('is not relied on in a reference', async () => {
    const [misused] = around(({ a }) => a);
    await expectRefuted(plain, misused);
  });

  it('is proved over time', async () => {
    const digit = (wrap) =>
      Module('Digit', { b: ports.b, p: ports.p }, (io) => {
        const count = Reg(UInt(16), { init: 0 });
        count.set(mux(count.eq(wrap), 0, count.addWrap(1)));
        io.p.set(previous(Instance(narrow(100), { a: count, b: io.b }).p));
      });
    await expectProved(digit(99));
    expect((await expectRefuted(digit(100))).sequence).toHaveLength(101);
  });
});
