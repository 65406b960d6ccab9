import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { check, simulate } from '@arith/backend';
import { eachEngine } from '@arith/backend/vitest';
import {
  assert,
  Bool,
  connect,
  delayLine,
  fifo,
  Module,
  Output,
  Reg,
  StreamIn,
  StreamOut,
  UInt,
  when,
} from '@arith/dsl';
import { expect, it } from 'vitest';

const Byte = UInt(8);
const ports = { x: StreamIn(Byte), y: StreamOut(Byte) };
const top = (body) => Module('Top', ports, body);
const same = ({ x }) => ({ y: x });
const FEW = { vectors: 800 };
const queue = (depth) => top(({ x, y }) => connect(fifo(x, depth), y));

/** A wire from x to y, with a fault laid over it. */
const wire = (fault) =>
  top((io) => {
    connect(io.x, io.y);
    fault(io);
  });
const lossy = top(({ x, y }) => {
  const queued = fifo({ ...x, ready: Reg(Bool) }, 4);
  x.ready.set(1);
  connect(queued, y);
});
const counted = (condition) => {
  const count = Reg(Byte, { init: 0 });
  when(condition, () => count.set(count.addWrap(1)));
  return count;
};

it.each([
  [
    /^y\.valid depends on y\.ready, at clock \d+\. An offer must not wait for it\.$/,
    ({ x, y }) => y.valid.set(x.valid.and(y.ready)),
  ],
  [/^y\.data depends on y\.ready, at clock \d+/, ({ x, y }) => y.data.set(x.data.xor(y.ready))],
  [/^y\.data changed at clock \d+, before its word was taken\.$/, ({ y }) => y.data.set(counted(1))],
  [
    /^y\.valid fell at clock \d+, before its word was taken\.$/,
    ({ x, y }) => y.valid.set(x.valid.and(counted(1).bit(0))),
  ],
  [
    /^y\.valid stayed 0 for 1000 clocks, and rose at clock 1001, after ready did\./,
    ({ x, y }) => {
      const hasSeenReady = Reg(Bool, { init: 0 });
      when(y.ready, () => hasSeenReady.set(1));
      y.valid.set(x.valid.and(hasSeenReady));
      x.ready.set(y.ready.and(hasSeenReady));
    },
  ],
  [
    /^x took 9 words, and then nothing moved for 1000 clocks, though another was on offer\.$/,
    ({ x, y }) => {
      const isOpen = counted(x.valid.and(x.ready)).lt(9);
      y.valid.set(x.valid.and(isOpen));
      x.ready.set(y.ready.and(isOpen));
    },
  ],
  [/^Top never gave a word, so nothing was compared\.$/, ({ x, y }) => [y.valid.set(0), x.ready.set(1)]],
  [/Assertion failed at clock \d+: too large/, ({ x }) => assert(x.data.lt(200), 'too large')],
])('finds a broken rule, whatever the reference: %s', async (message, fault) => {
  const design = wire(fault);
  expect((await check(design, design, FEW)).counterexample?.message).toMatch(message);
});

it('finds words that are lost in a stall, with no reference', async () => {
  expect((await check(lossy, undefined, FEW)).counterexample?.message).toMatch(
    /^y_data is \d+ but should be \d+, in word \d+ of y, at clock \d+\. With no reference, the words must be those that it gives when nothing stalls\./,
  );
  expect((await check(lossy, lossy, FEW)).ok).toBe(true);
  expect((await check(queue(3), undefined, FEW)).ok).toBe(true);
});

it('fills a deep buffer, to find a loss there', async () => {
  const deep = top(({ x, y }) => {
    connect(fifo({ ...x, ready: Reg(Bool) }, 2000), y);
    x.ready.set(1);
  });
  expect((await check(deep, same)).ok).toBe(false);
});

it('finds too few words and too many', async () => {
  const messageFor = async (model) => (await check(queue(2), model, FEW)).counterexample?.message;
  expect(await messageFor(({ x }) => ({ y: [...x, 0n] }))).toBe(
    'y gave 1 of 2 words, and then nothing moved for 1000 clocks.',
  );
  expect(await messageFor(({ x }) => ({ y: x.slice(0, -1) }))).toMatch(
    /^y should give 0 words, but offers more at clock 1\.$/,
  );
});

it('compares with a module of another latency, and other outputs clock by clock', async () => {
  expect(
    (
      await check(
        queue(3),
        top(({ x, y }) => connect(delayLine(x, 5), y)),
        FEW,
      )
    ).ok,
  ).toBe(true);
  expect((await check(lossy, queue(4), FEW)).ok).toBe(false);
  const flagged = (level) =>
    Module('Top', { ...ports, flag: Output(Bool) }, (io) => [connect(fifo(io.x, 2), io.y), io.flag.set(level)]);
  expect((await check(flagged(1), flagged(1), FEW)).ok).toBe(true);
  expect((await check(flagged(1), flagged(0), FEW)).counterexample?.message).toMatch(/^flag is 1 but should be 0/);
});

it('checks the start of a source that never ends', async () => {
  const source = Module('Count', { y: StreamOut(Byte) }, ({ y }) => [y.valid.set(1), y.data.set(counted(y.ready))]);
  expect((await check(source, () => ({ y: [0n, 1n, 2n] }), FEW)).ok).toBe(true);
  expect((await check(source, () => ({ y: [0n, 1n, 3n] }), FEW)).ok).toBe(false);
});

eachEngine('gives a counterexample that can be replayed, and a trace', async (engine) => {
  const folder = mkdtempSync(`${tmpdir()}/arith-streams-`);
  const { counterexample } = await check(lossy, same, { ...FEW, engine, trace: `${folder}/run.vcd` });
  expect(existsSync(`${folder}/run.vcd`)).toBe(true);
  rmSync(folder, { recursive: true });
  const sim = await simulate(lossy);
  for (const [clock, inputs] of counterexample.sequence.entries()) {
    if (clock > 0) sim.step();
    sim.pokeRaw(inputs);
  }
  expect([sim.peek('y_valid'), sim.peek('y_data')]).toEqual([1n, counterexample.actual.y_data]);
  expect(counterexample.expected.y_data).not.toBe(counterexample.actual.y_data);
});

it.each([
  [
    () => ({ y: 1n }),
    {},
    /The reference gave 1 for y\.\s+Return an array of all the words of each output stream: \{ y: \[\.\.\.\] \}\./,
  ],
  [({ x }) => ({ y: x, z: x }), {}, 'The reference gave z, which is no output stream.'],
  [() => ({ y: [256n] }), {}, 'y_data is UInt(8), and 256 does not fit.'],
  [same, { exhaustive: true }, /Top has streams, which run one word after another\.\s+Leave out exhaustive\./],
  [wire(({ y }) => y.valid.set(y.ready)), {}, 'The reference itself fails: y.valid depends on y.ready'],
])('refuses a wrong reference or option (%#)', async (reference, options, message) => {
  await expect(check(queue(2), reference, options)).rejects.toThrow(message);
});

it('shortens a failure to the words that it needs', async () => {
  const { counterexample } = await check(queue(3), ({ x }) => ({
    y: x.map((word, i) => (i > 0 && word === x[i - 1] + 1n ? 0n : word)),
  }));
  expect(counterexample.message).toMatch(/in word 1 of y, at clock 2/);
  expect(counterexample.sequence).toHaveLength(3);
});
