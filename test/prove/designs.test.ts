import { prove } from '@arith/backend';
import {
  Bool,
  cat,
  Clock,
  Input,
  Instance,
  Mem,
  Module,
  mux,
  Output,
  Reg,
  SInt,
  U,
  UInt,
  when,
  withClock,
} from '@arith/dsl';
import { multiplier } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { expectProved, expectRefuted } from './support.js';

const booth = (width, signed = true) =>
  multiplier({ width, signed, encoding: 'booth4', tree: 'dadda', adder: 'sklansky' });
const times = (a, b) => Instance(booth(a.width, a.signed), { a, b }).p;
const plain = (a, b) => a.mul(b);

function combinational(type, result, body) {
  const ports = { a: Input(type), b: Input(type), c: Input(type), d: Input(type), y: Output(result) };
  return Module('Logic', ports, (io) => io.y.set(body(io)));
}

function delayed(value, options = {}) {
  const register = Reg(value.type, options);
  register.set(value);
  return register;
}

describe("users' own logic", () => {
  it.each([
    ['a sum of products', SInt(50), (mul, { a, b, c, d }) => mul(a, b).sub(mul(c, d)).add(a.shl(3))],
    ['a product of sums', SInt(50), (mul, { a, b, c, d }) => mul(a.add(b), c.sub(d))],
    [
      'a rounded, saturated product',
      SInt(24),
      (mul, { a, b }) =>
        mul(a, b)
          .add(1 << 19)
          .shr(20)
          .saturate(SInt(24)),
    ],
    ['a comparison of products', Bool, (mul, { a, b, c, d }) => mul(a, b).lt(mul(c, d))],
  ])('proves %s', async (_, result, body) => {
    const [design, reference] = [times, plain].map((mul) => combinational(SInt(24), result, (io) => body(mul, io)));
    await expectProved(design, reference);
  });

  it('proves an algebraic identity', async () => {
    const factored = combinational(SInt(24), SInt(52), ({ a, b }) => times(a.add(b), a.sub(b)));
    await expectProved(
      factored,
      combinational(SInt(24), SInt(52), ({ a, b }) => a.mul(a).sub(b.mul(b))),
    );
  });

  it('proves one gate-level multiplier against another', async () => {
    await expectProved(
      booth(24),
      multiplier({ width: 24, signed: true, encoding: 'and', tree: 'array', adder: 'select' }),
    );
  });

  it('does not take a sum that wraps for one that does not', async () => {
    const wrapped = combinational(UInt(32), UInt(70), ({ a, b, c }) => a.addWrap(b.shr(31)).mul(c));
    const exact = combinational(UInt(32), UInt(70), ({ a, b, c }) => a.add(b.shr(31)).mul(c));
    expect((await expectRefuted(wrapped, exact)).inputs.a).toBe(2n ** 32n - 1n);
  });

  it('proves comparators and shifters', async () => {
    const least = (x, y) => mux(x.lt(y), x, y);
    const chain = combinational(UInt(32), UInt(32), ({ a, b, c, d }) => least(least(a, b), c).shr(d.bits(4, 0)));
    const other = combinational(UInt(32), UInt(32), ({ a, b, c, d }) =>
      least(a, least(c, b))
        .shr(d.bits(2, 0))
        .shr(cat(d.bits(4, 3), U(0, 3))),
    );
    await expectProved(chain, other);
  });

  it('finds the one value that a comparison gets wrong', async () => {
    const [design, reference] = ['lt', 'le'].map((op) =>
      combinational(UInt(48), Bool, ({ a, b }) => a.xor(b)[op](0x1234_5678_9abc)),
    );
    const { a, b } = (await expectRefuted(design, reference)).inputs;
    expect(a ^ b).toBe(0x1234_5678_9abcn);
  });
});

describe('clocked designs', () => {
  const ports = { a: Input(SInt(16)), b: Input(SInt(16)), enable: Input(Bool), p: Output(SInt(32)) };
  const reference = Module('Product', ports, (io) => io.p.set(io.a.mul(io.b)));
  const twoStages = (info) =>
    Module('Piped', ports, (io) => io.p.set(delayed(times(delayed(io.a), delayed(io.b)))), { reference, ...info });

  it('proves a latency, and refutes any other', async () => {
    expect((await expectProved(twoStages({ latency: 2 }))).message).toBe(
      'Piped equals its reference for all inputs, 2 clocks later, from any state.',
    );
    for (const latency of [1, 3])
      expect((await expectRefuted(twoStages({ latency }))).sequence.length).toBeGreaterThan(latency);
  });

  it('refutes a pipeline that claims to stall and does not', async () => {
    await expectRefuted(twoStages({ latency: 2, protocol: 'enable' }));
  });

  const accumulator = (mul, step = (sum) => sum, async = false) =>
    Module('Accumulator', { ...ports, p: Output(SInt(40)), tick: Input(Clock), clear: Input(Bool) }, (io) =>
      withClock({ clock: io.tick, reset: io.clear, async }, () => {
        const sum = Reg(SInt(40), { init: 0 });
        when(io.enable, () => sum.set(step(sum.addWrap(mul(io.a, io.b)), io)));
        io.p.set(sum);
      }),
    );

  it('proves an accumulator', async () => {
    await expectProved(accumulator(times), accumulator(plain));
  });

  it('tells an asynchronous reset from a synchronous one', async () => {
    await expectProved(accumulator(times, undefined, true), accumulator(plain, undefined, true));
    expect((await prove(accumulator(times, undefined, true), accumulator(plain))).status).not.toBe('proved');
  });

  it('refutes an accumulator that is wrong for one pair', async () => {
    const faulty = accumulator(times, (sum, { a, b }) => sum.addWrap(a.eq(12345).and(b.eq(-321))));
    expect((await expectRefuted(faulty, accumulator(plain))).sequence).toContainEqual(
      expect.objectContaining({ a: 12345n, b: -321n }),
    );
  });

  const counter = (last, isLast) =>
    Module('Counter', { go: Input(Bool), wraps: Output(Bool) }, (io) => {
      const count = Reg(UInt(24), { init: 0 });
      when(io.go, () => count.set(mux(isLast(count, last), 0, count.addWrap(1))));
      io.wraps.set(isLast(count, last));
    });

  it('pairs hidden registers, and never proves a fault that is a million clocks deep', async () => {
    const equals = (count, last) => count.eq(last);
    await expectProved(
      counter(1e6, (count, last) => count.xor(last).orReduce().not()),
      counter(1e6, equals),
    );
    expect((await prove(counter(1e6 + 1, equals), counter(1e6, equals))).status).toBe('unknown');
  });

  it('proves a memory against registers', async () => {
    const io = { address: Input(UInt(2)), data: Input(UInt(8)), write: Input(Bool), out: Output(UInt(8)) };
    const design = Module('Memory', io, ({ address, data, write, out }) => {
      const memory = Mem(3, UInt(8));
      when(write, () => memory.write(address, data));
      out.set(memory.read(address));
    });
    const registers = Module('Registers', io, ({ address, data, write, out }) => {
      out.set(0);
      for (let i = 0; i < 3; i++) {
        const word = Reg(UInt(8));
        when(write.and(address.eq(i)), () => word.set(data));
        when(address.eq(i), () => out.set(word));
      }
    });
    await expectProved(design, registers);
  });

  it('does not guess how two clocks interleave', async () => {
    const design = Module('Crossing', { x: Input(Bool), other: Input(Clock), y: Output(Bool) }, (io) => {
      const first = delayed(io.x);
      withClock({ clock: io.other }, () => io.y.set(delayed(first)));
    });
    expect(await prove(design, design)).toMatchObject({
      status: 'unknown',
      message: expect.stringContaining('Crossing has 2 clocks.'),
    });
  });
});

describe('limits and bad input', () => {
  it('says where an unknown proof stuck, and what to try', async () => {
    const word = UInt(24);
    const ports = { a: Input(word), b: Input(word), m: Input(UInt(12)), sum: Output(UInt(25)), y: Output(word) };
    const withRemainder = (reduce) =>
      Module('Reduce', ports, ({ a, b, m, sum, y }) => {
        sum.set(a.add(b));
        y.set(reduce(a, b, m.or(1)).rem(m.or(1)).truncate(24));
      });
    const design = withRemainder((a, b, m) => a.rem(m).mul(b.rem(m)));
    const { status, message } = await prove(
      design,
      withRemainder((a, b) => a.mul(b)),
      { steps: 1e6 },
    );
    expect(status).toBe('unknown');
    expect(message.split('\n')).toEqual([
      'The limit of 1000000 steps ran out.',
      'The proof stuck at y from bit 0. It had settled sum.',
      expect.stringMatching(/^The reference's product of 24 by 24 bits was not found in the design\. Try narrower/),
    ]);
  });

  it('is unknown when time or memory runs out', async () => {
    expect(await prove(booth(32), undefined, { timeout: 1e-6 })).toMatchObject({
      status: 'unknown',
      message: 'The time limit of 0.000001 s ran out.',
    });
    const huge = combinational(UInt(4000), UInt(8000), ({ a, b }) => a.mul(b));
    expect(await prove(huge, huge, { memory: 100 })).toMatchObject({
      status: 'unknown',
      message: 'The memory limit of 100 MB ran out.',
    });
  });

  it.each([
    [() => prove(combinational(Bool, Bool, ({ a }) => a)), 'Write prove(design, reference).'],
    [() => prove(booth(4), { timeout: 1 }), 'Options go third: prove(design, undefined, options).'],
    [() => prove(booth(4), undefined, { timeout: 0 }), 'Give a number of seconds above 0.'],
    [() => prove(booth(4), undefined, { timout: 1 }), 'Did you mean timeout?'],
    [() => prove(booth(4), undefined, { top: 'x' }), 'Give netlist too.'],
    [() => prove(booth(4), booth(5)), 'A reference has the same ports as its design.'],
  ])('refuses misuse %#', async (call, fix) => {
    await expect(call()).rejects.toThrow(fix);
  });
});
