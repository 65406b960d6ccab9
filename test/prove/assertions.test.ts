// Assertions are proved by induction, or refuted with a sequence from reset.
import { prove, simulate } from '@arith/backend';
import {
  assert,
  assume,
  Bool,
  Clock,
  Input,
  Instance,
  Module,
  mux,
  Output,
  Reg,
  StreamIn,
  UInt,
  when,
  withClock,
} from '@arith/dsl';
import { Random } from '@arith/dsl/logic';
import { multiplier } from '@arith/stdlib';
import { expect, it, vi } from 'vitest';
import { BOUNDED, previous, expectProved } from './support.js';

// The tactics may offer any clauses as an invariant, and need not find a failing run by chance.
const saboteur = vi.hoisted(() => ({ random: undefined }));
vi.mock('../../packages/backend/src/formal/tactics/invariants/simulation.js', async (original) => {
  const { simulateRuns } = await original();
  return { simulateRuns: (...args) => (saboteur.random ? {} : simulateRuns(...args)) };
});
vi.mock('../../packages/backend/src/formal/tactics/invariants/pdr.js', async (original) => {
  const { findInvariant } = await original();
  const anyClause = ({ state }) => [0, 1].map(() => saboteur.random.below(2 * state.length));
  return {
    findInvariant: (system, ...rest) =>
      saboteur.random?.chance(0.5)
        ? { invariant: Array.from({ length: 4 }, () => anyClause(system)) }
        : findInvariant(system, ...rest),
  };
});

const machine = (body) => Module('Machine', { go: Input(Bool), x: Input(UInt(32)), y: Output(UInt(32)) }, body);

/** Expects a refutation whose sequence fails the assertion on the simulator, in its last clock and no sooner. */
async function expectFailure(design, reference?) {
  const { status, counterexample } = await prove(design, reference);
  expect(status).toBe('refuted');
  const sim = await simulate(design);
  counterexample.sequence.forEach((inputs, clock) => {
    sim.poke(inputs);
    if (clock < counterexample.sequence.length - 1) sim.step();
    else expect(() => sim.step()).toThrow('Assertion failed');
  });
  sim.close();
  return counterexample;
}

const counter = (never) =>
  machine((io) => {
    const count = Reg(UInt(10), { init: 0 });
    when(io.go, () => count.set(mux(count.eq(599), 0, count.addWrap(1))));
    assert(count.ne(never), 'in range');
    io.y.set(count);
  });

it('proves an assertion that needs an invariant, with no reference', async () => {
  expect(await prove(counter(1000))).toMatchObject({
    status: 'proved',
    message: 'Machine meets its assertion in every clock.',
    caveats: [],
  });
  expect((await expectProved(counter(1000), counter(1000))).message).toMatch(/same state\. It meets its assertion/);
});

it('refutes one that fails late, also beside a reference that it equals', async () => {
  expect((await expectFailure(counter(599), counter(1000))).message).toMatch(/Assertion failed at clock \d+: in range/);
});

it('refutes one that fails for one sequence of wide inputs', async () => {
  const keys = [0xdead_beefn, 0x1234_5678n, 0x0bad_f00dn];
  const lock = machine((io) => {
    const stage = Reg(UInt(2), { init: 0 });
    stage.set(keys.reduce((next, key, i) => mux(stage.eq(i).and(io.x.eq(key)), i + 1, next), 0));
    assert(stage.ne(3));
    io.y.set(stage);
  });
  expect((await expectFailure(lock)).sequence.slice(-4, -1).map(({ x }) => x)).toEqual(keys);
});

it('finds by simulation that two wide registers stay equal', async () => {
  const twins = machine((io) => {
    const [up, down] = [Reg(UInt(32), { init: 0 }), Reg(UInt(32), { init: 2 ** 32 - 1 })];
    when(io.go, () => (up.set(up.addWrap(io.x)), down.set(down.subWrap(io.x))));
    assert(up.eq(12345).eq(down.not().eq(12345)));
    io.y.set(up.xor(down));
  });
  await expectProved(twins, undefined, BOUNDED);
});

it('proves one about the arithmetic of a pipeline', async () => {
  const checked = machine((io) => {
    const [a, b] = [io.x.bits(15, 0), io.x.bits(31, 16)];
    const late = (value) => previous(previous(value));
    const { p } = Instance(multiplier({ width: 16, tree: 'dadda', adder: 'sklansky' }), {
      a: previous(a),
      b: previous(b),
    });
    const isDue = previous(previous(io.go, { init: 0 }), { init: 0 });
    when(isDue, () => assert(previous(p).eq(late(b).mul(late(a)))));
    io.y.set(p);
  });
  await expectProved(checked, undefined, BOUNDED);
});

it('says so where an assertion holds only from power-up', async () => {
  const unreset = machine((io) => {
    const stuck = Reg(Bool);
    stuck.set(stuck.and(io.go));
    assert(stuck.not());
    io.y.set(stuck);
  });
  expect((await expectProved(unreset)).caveats).toEqual([expect.stringContaining('the state in which it powers up')]);
});

it('keeps to the assumptions, and to the rule that an offer stands', async () => {
  const limited = (most) =>
    machine((io) => (assume(io.x.le(most)), assert(previous(io.x, { init: 0 }).lt(5000)), io.y.set(0)));
  await expectProved(limited(4999));
  expect((await expectFailure(limited(5000))).sequence.at(-2).x).toBe(5000n);
  const sink = Module('Sink', { words: StreamIn(UInt(8)), go: Input(Bool) }, ({ words, go }) => {
    words.ready.set(go);
    when(previous(words.valid.and(go.not()), { init: 0 }), () => assert(words.data.eq(previous(words.data))));
  });
  expect((await expectProved(sink)).message).toContain('if each offer stands until it is taken');
});

it('names an assertion that stays open', async () => {
  const crossing = Module('Crossing', { other: Input(Clock), go: Input(Bool), y: Output(Bool) }, (io) => {
    const there = withClock({ clock: io.other }, () => previous(io.go));
    assert(previous(there).or(there.not()).or(io.go), 'two clocks');
    assert(previous(io.go, { init: 0 }).or(previous(io.go.not(), { init: 1 })), 'one clock');
    io.y.set(there);
  });
  expect(await prove(crossing)).toMatchObject({
    status: 'unknown',
    message: expect.stringMatching(/^An assertion of Crossing was not proved: "two clocks" at [^,]*$/),
  });
});

it('makes one that stays open a caveat of an equality', async () => {
  const factoring = (hasAssertion) =>
    machine((io) => {
      if (hasAssertion) assert(io.x.mul(previous(io.x)).ne(0x7fff_ffff_ffff_ffe7n), 'a prime');
      io.y.set(io.x);
    });
  const { caveats } = await expectProved(factoring(true), factoring(false), { steps: 1e6 });
  expect(caveats).toEqual([expect.stringMatching(/^An assertion of Machine was not proved: "a prime" at .*\.ts:\d+/)]);
});

it('gives random machines the verdict of a search of all their states, whatever invariants are guessed', async () => {
  const random = new Random(9);
  const counts = { proved: 0, refuted: 0, unknown: 0 };
  for (let round = 0; round < 24; round++) {
    const next = Array.from({ length: 32 }, (_, i) => (random.chance(0.4) ? i >> 1 : random.below(16)));
    const [never, barred] = [1 + random.below(15), random.below(32)];
    const reached = new Set([0]);
    for (const state of reached)
      for (const go of [0, 1]) if (2 * state + go !== barred) reached.add(next[2 * state + go]);
    const design = machine((io) => {
      const state = Reg(UInt(4), { init: 0 });
      const row = state.shl(1).or(io.go);
      state.set(next.reduce((chosen, to, i) => mux(row.eq(i), to, chosen), state));
      assume(row.ne(barred));
      assert(state.ne(never));
      io.y.set(state);
    });
    saboteur.random = random;
    const { status } = await prove(design).finally(() => (saboteur.random = undefined));
    counts[status]++;
    if (status !== 'unknown') expect(status, `round ${round}`).toBe(reached.has(never) ? 'refuted' : 'proved');
  }
  expect(Math.min(counts.proved, counts.refuted)).toBeGreaterThan(5);
});
