import { check, simulate } from '@arith/backend';
import {
  assume,
  Bool,
  clocking,
  Enum,
  Input,
  Instance,
  Mem,
  Module,
  mux,
  Output,
  pipeline,
  Reg,
  SInt,
  skidBuffer,
  connect,
  StreamIn,
  StreamOut,
  UInt,
  Vec,
  when,
} from '@arith/dsl';
import { optimize } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';

const Q = 3329;
const ports = { a: Input(UInt(16)), b: Input(UInt(16)), y: Output(UInt(16)) };
/** Right only for operands below `q`. */
const modularAdder = (q = Q, limit = q) =>
  Module('ModAdd', ports, (io) => {
    assume(io.a.lt(limit), 'a is reduced');
    assume(io.b.lt(limit), 'b is reduced');
    const sum = io.a.add(io.b);
    io.y.set(mux(sum.ge(q), sum.subWrap(q), sum).truncate(16));
  });
const exact = (q = Q) => Module('Exact', ports, (io) => io.y.set(io.a.add(io.b).rem(q)));

/** Checks a design that only assumes, and gives every vector that was tried. */
async function drawn(inputs, body, options = {}) {
  const seen = [];
  const design = Module('Limited', { ...inputs, y: Output(Bool) }, (io) => (body(io), io.y.set(0)));
  const result = await check(design, (vector) => (seen.push(vector), { y: 0 }), { vectors: 2000, ...options });
  return { ...result, seen, distinct: new Set(seen.map((vector) => Object.values(vector).join())).size };
}

describe('check, with assumptions', () => {
  it('tries only inputs that meet them, and says so', async () => {
    const result = await check(modularAdder(), exact(), { vectors: 5000 });
    expect(result).toMatchObject({ ok: true, vectors: 5000, exhaustive: false });
    expect(result.assumptions).toEqual([
      expect.stringMatching(/^"a is reduced" at .*assume.test.ts:\d+/),
      expect.any(String),
    ]);
    expect((await check(exact(), modularAdder(), { vectors: 5000 })).ok).toBe(true);
  });

  it('tries the greatest inputs that they allow', async () => {
    const { counterexample } = await check(modularAdder(Q, Q + 1), exact(), { vectors: 1000 });
    expect(counterexample.inputs).toEqual({ a: 3329n, b: 3329n });
  });

  it('draws many different inputs, though hardly any meets them by chance', async () => {
    const x = Input(Vec(24, UInt(32)));
    for (const together of [false, true]) {
      const { seen, distinct } = await drawn(
        { x },
        (io) => {
          const limits = io.x.map((word) => word.ge(100).and(word.lt(Q)));
          if (together) assume(limits.reduce((all, limit) => all.and(limit)));
          else limits.forEach((limit) => assume(limit));
        },
        { vectors: 500 },
      );
      expect(seen.flatMap(({ x }) => x).filter((word) => word < 100n || word >= Q)).toEqual([]);
      expect(distinct).toBeGreaterThan(400);
    }
    const wide = Input(SInt(64));
    const { seen, distinct } = await drawn({ a: wide, b: wide, c: wide }, (io) =>
      assume(io.a.add(io.b).eq(io.c).and(io.a.lt(io.b))),
    );
    expect(seen.filter(({ a, b, c }) => a + b !== c || a >= b)).toEqual([]);
    expect(distinct).toBeGreaterThan(1000);
  });

  it('meets those that are too hard to count', async () => {
    const inputs = { a: Input(UInt(24)), b: Input(UInt(24)) };
    const body = (io) => (assume(io.a.gt(5)), assume(io.a.mul(io.b).lt(2 ** 24)));
    const { seen, distinct } = await drawn(inputs, body, { vectors: 500 });
    expect(seen.filter(({ a, b }) => a <= 5n || a * b >= 2n ** 24n)).toEqual([]);
    expect(distinct).toBeGreaterThan(250);
  });

  it('lists each legal input once where they are few', async () => {
    const State = Enum('A', 'B', 'C');
    const inputs = { a: Input(UInt(40)), free: Input(UInt(2)), b: Input(SInt(16)), s: Input(State) };
    const result = await drawn(inputs, (io) => {
      assume(io.b.ge(0).and(io.b.lt(io.a)).and(io.a.lt(10)));
      assume(io.s.ne(State.A));
    });
    // 45 pairs, two members and four free values.
    expect(result).toMatchObject({ ok: true, exhaustive: true, vectors: 360, distinct: 360 });
    expect(result.seen.filter(({ a, b, s }) => !(b >= 0n && b < a && a < 10n && [1n, 2n].includes(s)))).toEqual([]);
  });

  it('follows them through the passes', async () => {
    const fast = optimize(modularAdder(29));
    const designs = [
      fast,
      ...[{}, { enable: true, valid: true }, { handshake: true }].map((flags) =>
        pipeline(fast, { stages: 2, ...flags }),
      ),
    ];
    for (const design of [...designs, clocking(designs[2], { reset: 'rst_n', activeLow: true, async: true })])
      expect(await check(design, exact(29))).toMatchObject({
        ok: true,
        exhaustive: true,
        vectors: 29 * 29 * (design.protocol === 'enable' ? 2 : 1),
      });
  });

  const flags = { push: Input(Bool), pop: Input(Bool), level: Output(UInt(3)) };
  const counter = (top: number, isCareful: boolean) =>
    Module('Level', flags, (io) => {
      const level = Reg(UInt(3), { init: 0 });
      const [canPush, canPop] = [level.lt(top), level.gt(0)];
      if (!isCareful) {
        when(io.push, () => assume(canPush));
        when(io.pop, () => assume(canPop));
      }
      const [up, down] = isCareful ? [io.push.and(canPush), io.pop.and(canPop)] : [io.push, io.pop];
      level.set(level.addWrap(up).subWrap(down));
      io.level.set(level);
    });

  it('meets those that depend on state, clock by clock, also as it shortens a failure', async () => {
    expect(await check(counter(5, false), counter(5, true), { vectors: 3000 })).toMatchObject({
      ok: true,
      vectors: 3000,
    });
    expect((await check(counter(5, true), counter(5, false), { vectors: 3000 })).ok).toBe(true);
    const { counterexample } = await check(counter(5, false), counter(4, true), { vectors: 3000 });
    expect(counterexample.sequence.map(({ push, pop }) => push - pop).slice(0, 4)).toEqual([1n, 1n, 1n, 1n]);
    expect(counterexample.sequence).toHaveLength(6);
  });

  it('counts no clock past a state in which nothing meets them', async () => {
    const timer = (limit) =>
      Module('Timer', { y: Output(UInt(4)) }, (io) => {
        const count = Reg(UInt(4), { init: 0 });
        count.set(count.addWrap(1));
        assume(count.lt(limit));
        io.y.set(count);
      });
    const { ok, vectors } = await check(timer(3), timer(3), { vectors: 1000 });
    expect([ok, vectors > 0, vectors < 100]).toEqual([true, true, true]);
  });

  it('meets them in the words of streams, with the other inputs', async () => {
    const streams = { from: StreamIn(UInt(16)), limit: Input(UInt(16)), to: StreamOut(UInt(16)) };
    const design = Module('Pass', streams, (io) => {
      when(io.from.valid.and(io.from.ready), () => assume(io.from.data.lt(io.limit)));
      assume(io.limit.lt(50));
      connect(skidBuffer(io.from), io.to);
    });
    const legal = ({ from, limit }) => ({ to: from.filter((word) => word < limit && limit < 50n) });
    expect(await check(design, legal, { vectors: 600 })).toMatchObject({
      ok: true,
      assumptions: [expect.any(String), expect.any(String)],
    });
  });

  const parent = (limit: number, hasClock: boolean) =>
    Module('Parent', ports, (io) => {
      assume(io.a.lt(limit));
      let { a } = io;
      if (hasClock) (a = Reg(UInt(16), { init: 0, initial: 9999 })).set(io.a);
      io.y.set(Instance(modularAdder(), { a, b: 1 }, { name: 'core' }).y);
    });

  it("holds a parent to its instances' assumptions", async () => {
    for (const hasClock of [false, true]) {
      expect((await check(parent(Q, hasClock), parent(Q, hasClock), { vectors: 4000 })).ok).toBe(true);
      const { counterexample } = await check(parent(Q + 1, hasClock), parent(Q + 1, hasClock), { vectors: 4000 });
      const when = hasClock ? 'at clock 1' : 'for a = 3329, b = \\d+';
      expect(counterexample.message).toMatch(
        new RegExp(`assume.test.ts:\\d+:\\d+ +An assumption of core failed ${when}: a is reduced`),
      );
    }
  });

  it('refuses assumptions that it cannot meet, and says why', async () => {
    const a = Input(UInt(24));
    await expect(drawn({ a }, (io) => (assume(io.a.lt(5)), assume(io.a.gt(9), 'large')))).rejects.toThrow(
      'No input of Limited meets the assumption "large" and those before it.',
    );
    await expect(drawn({ a, b: a }, (io) => assume(io.a.mul(io.b).eq(2n ** 47n + 5n)))).rejects.toThrow(
      'check found no input that meets the assumptions of Limited, in 16384 tries.',
    );
    await expect(drawn({ a, b: a }, (io) => assume(io.a.ne(io.b)), { exhaustive: true })).rejects.toThrow(
      'The inputs that meet the assumptions of Limited are more than 2^44, so they cannot all be tried.',
    );
    await expect(check(modularAdder(), exact(), { threads: 2 })).rejects.toThrow('are drawn on one thread');
    await expect(check(counter(0, false), () => ({ level: 0 }))).resolves.toMatchObject({ ok: true, vectors: 1 });
    const echo = (body) =>
      Module('Echo', ports, (io) => {
        const last = Reg(UInt(16), { init: 0 });
        last.set(io.a);
        body(io, last);
        io.y.set(last);
      });
    await expect(
      check(
        echo((io, last) => assume(io.a.ne(last))),
        exact(),
      ),
    ).rejects.toThrow('check found no data that meets the assumptions of Echo in every state and under every stall.');
    const stuck = echo((_, last) => assume(last.ne(0)));
    await expect(check(stuck, stuck, { vectors: 100 })).rejects.toThrow(
      'meets the assumptions of Echo in its first clock.',
    );
    const lookUp = echo((io) => assume(Mem(4, Bool).read(io.a)));
    await expect(check(lookUp, lookUp)).rejects.toThrow(
      'An assumption of Echo reads mem at an address from its inputs',
    );
    const two = Module('Two', { p: StreamIn(UInt(4)), q: StreamIn(UInt(4)) }, (io) => {
      assume(io.p.data.lt(io.q.data));
      [io.p, io.q].forEach(({ ready }) => ready.set(1));
    });
    await expect(check(two)).rejects.toThrow('An assumption of Two reads the data of two streams');
  });
});

it('fails a step that breaks an assumption', async () => {
  const sim = await simulate(pipeline(modularAdder(), { stages: 1, valid: true }));
  sim.poke({ a: Q });
  sim.step();
  sim.poke({ inValid: 1 });
  expect(() => sim.step()).toThrow('An assumption failed at clock 1: a is reduced');
  sim.close();
});
