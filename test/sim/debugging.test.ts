import { check, simulate } from '@arith/backend';
import { eachEngine, expectMatch, testOnEngines } from '@arith/backend/vitest';
import {
  assert,
  Bool,
  Input,
  Instance,
  Mem,
  Module,
  mux,
  Output,
  pipeline,
  Reg,
  SInt,
  UInt,
  Vec,
  when,
} from '@arith/dsl';
import { describe, expect, it } from 'vitest';

const dot = Module('Dot', { x: Input(Vec(2, SInt(5))), y: Output(SInt(10)), low: Output(Bool) }, (io) => {
  io.y.set(io.x[0].mul(io.x[1]));
  io.low.set(io.x[0].lt(0));
});
const exact = ({ x: [a, b] }) => ({ y: a * b, low: a < 0n });

const ports = { x: Input(UInt(4)), add: Input(Bool), total: Output(UInt(8)) };
/** Adds the wrong thing for a 7 that comes straight after a 3, if it is `faulty`. */
const accumulator = (faulty) =>
  Module('Accumulator', ports, (io) => {
    const [sum, last] = [Reg(UInt(8), { init: 0 }), Reg(UInt(4), { init: 0 })];
    last.set(io.x);
    when(io.add, () => sum.set(sum.addWrap(faulty ? mux(last.eq(3).and(io.x.eq(7)), 0, io.x) : io.x)));
    io.total.set(sum);
  });
const accumulate = () => {
  let sum = 0n;
  return ({ x, add }) => {
    const total = sum;
    sum = (sum + add * x) % 256n;
    return { total };
  };
};

describe('a function as the reference', () => {
  it('is tried on every input, and finds a wrong one', async () => {
    expect(await check(dot, exact)).toEqual({ ok: true, vectors: 1024, exhaustive: true });
    const { counterexample } = await check(dot, (inputs) => ({ ...exact(inputs), low: inputs.x[0] <= 0n }));
    expect(counterexample.message).toMatch(/^low is 0 but should be 1, for x_0 = 0, x_1 = /);
  });

  it('passes `inValid` through on random vectors too', async () => {
    const ports = { a: Input(UInt(20)), b: Input(UInt(20)), y: Output(UInt(21)) };
    const sum = Module('Sum', ports, ({ a, b, y }) => y.set(a.add(b)));
    const design = pipeline(sum, { stages: 1, valid: true });
    expect(await check(design, ({ a, b }) => ({ y: a + b }), { vectors: 2000 })).toMatchObject({ ok: true });
  });

  it.each([{}, { enable: true, valid: true }, { handshake: true }])('follows a pipeline with %o', async (options) => {
    const design = pipeline(dot, { stages: 2, ...options });
    await expectMatch(design, exact);
    const { counterexample } = await check(design, (inputs) =>
      inputs.x[1] === 9n ? { y: 511, low: 0 } : exact(inputs),
    );
    expect([counterexample.inputs.x_1, counterexample.sequence.length]).toEqual([9n, 3]);
  });

  it('may have state, which starts anew in each stream', async () => {
    await expectMatch(accumulator(false), accumulate, { vectors: 5000 });
    const counter = Module('Counter', { n: Output(UInt(16)) }, (io) => {
      const count = Reg(UInt(16), { init: 0 });
      count.set(count.addWrap(1));
      io.n.set(count);
    });
    const counting = (n) => () => {
      let next = n;
      return () => ({ n: next++ });
    };
    await expectMatch(counter, counting(0), { vectors: 500 });
    expect((await check(counter, counting(1))).ok).toBe(false);
  });

  it.each([
    [() => 5n, {}, 'The reference gave 5'],
    [() => ({ y: 0n }), {}, 'The reference gave no value for low.'],
    [() => ({ y: 512n, low: 0n }), {}, /y is SInt\(10\), and 512n? does not fit/],
    [() => ({ y: 0n, lo: 0n }), {}, 'Did you mean low?'],
    [() => ({ x: [0n, 0n] }), {}, 'The reference gave a value for x_0, which is an input.'],
    [() => exact, {}, 'Dot has no clock, but its reference has state.'],
    [exact, { threads: 2 }, 'A function as the reference runs on one thread.'],
  ])('is refused where it cannot serve: %#', async (model, options, text) => {
    await expect(check(dot, model, options)).rejects.toThrow(text);
  });
});

describe('a failing sequence', () => {
  it.each([accumulate, accumulator(false)])('is as short as the fault allows: %#', async (reference) => {
    const { sequence, message } = (await check(accumulator(true), reference, { vectors: 20_000 })).counterexample;
    expect(sequence).toMatchObject([{ x: 3n }, { x: 7n, add: 1n }, {}]);
    expect(message).toContain('at clock 2');
  });

  it('is shortened for an assertion too', async () => {
    const design = Module('Guarded', ports, (io) => {
      assert(io.x.ne(11).or(io.add), 'not 11');
      io.total.set(io.x);
    });
    const { counterexample } = await check(design, ({ x }) => ({ total: x }));
    expect(counterexample).toMatchObject({
      message: expect.stringContaining('at clock 0: not 11'),
      sequence: [{ x: 11n }],
    });
  });
});

describe('probe', () => {
  const core = Module('Core', { x: Input(SInt(40)), y: Output(SInt(41)) }, (io) => {
    const at = Reg(UInt(2), { init: 0, name: 'at' });
    const history = Mem(3, SInt(40), { name: 'history' });
    at.set(at.addWrap(1));
    history.write(at, io.x);
    io.y.set(io.x.add(history.read(0)).named('sum').shr(1));
  });
  const design = Module('Top', core.ports, (io) => io.y.set(Instance(core, { x: io.x }, { name: 'core' }).y));

  testOnEngines(
    'reads signals, registers and words inside instances',
    design,
    (sim) => {
      for (const x of [-(2 ** 35), 7]) {
        sim.poke({ x });
        sim.step();
      }
      const names = ['core.at', 'core.sum', 'core.x', 'x', 'core.history[0]', 'core.history[1]', 'core.history[2]'];
      expect(names.map((name) => sim.probe(name))).toEqual([2n, 7n - 2n ** 35n, 7n, 7n, -(2n ** 35n), 7n, 0n]);
      sim.poke({ x: 0 });
      expect(sim.probe('core.sum')).toBe(-(2n ** 35n));
      expect(sim.batch({ x: [4] }, { streams: 1 }).y[0]).toBe(2n);
    },
    { probes: true },
  );

  eachEngine(
    'says what it cannot read',
    async (engine) => {
      const sim = await simulate(design, { engine, probes: true });
      expect(() => sim.probe('core.summ')).toThrow('Did you mean core.sum?');
      expect(() => sim.probe('core.history[3]')).toThrow("Probe one, from 'core.history[0]' to 'core.history[2]'.");
      expect(() => sim.probe('core.history')).toThrow('core.history is a memory of 3 words.');
      expect(() => sim.probe('core.at[0]')).toThrow('core.at is no memory.');
      sim.close();
      const plain = await simulate(design, { engine });
      expect(() => plain.probe('core.at')).toThrow('Give simulate the option { probes: true }.');
      plain.close();
    },
    { engines: ['builtin'] },
  );
});
