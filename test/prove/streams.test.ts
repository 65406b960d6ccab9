// Each accepted word gives its result, once and in order, under any stalls.
import { check, prove, toVerilog } from '@arith/backend';
import {
  Bool,
  connect,
  delayLine,
  fifo,
  fork,
  Input,
  Instance,
  join,
  Module,
  mux,
  Output,
  pipeline,
  Reg,
  skidBuffer,
  StreamIn,
  StreamOut,
  through,
  UInt,
  when,
  Wire,
  withClock,
} from '@arith/dsl';
import { toModule } from '@arith/dsl/ir';
import { Random } from '@arith/dsl/logic';
import { multiplier, sequentialMultiplier } from '@arith/stdlib';
import { describe, expect, it, vi } from 'vitest';
import { BOUNDED, expectProved, flatOf, gatesOf, mutate } from './support.js';

// `prove` first has `check` look for a fault. Here the proof has to find each alone.
vi.mock('../../packages/backend/src/sim/check/check.js', async (original) => {
  const module = await original();
  return {
    ...module,
    check: (design, reference, options) => (options?.seed ? module.check(design, reference, options) : {}),
  };
});

const Word = UInt(32);
const channel = (body, info = {}) =>
  Module('Channel', { x: StreamIn(Word), y: StreamOut(Word) }, (io) => connect(body(io.x), io.y), info);
const wire = channel((x) => x);
const ONCE_AND_IN_ORDER = /result for every input that it accepts, once and in order, under any stalls/;

async function expectFault(design, reference, pattern) {
  const { status, message, counterexample } = await prove(design, reference);
  expect({ status, message }).toEqual({ status: 'refuted', message: expect.stringMatching(pattern) });
  return counterexample;
}

describe('the stream parts', () => {
  it.each([
    ['fifo of 1', (x) => fifo(x, 1)],
    ['fifo of 11', (x) => fifo(x, 11)],
    ['skid buffer', skidBuffer],
    ['long delay line', (x) => delayLine(x, 40)],
    ['chain of them', (x) => skidBuffer(delayLine(fifo(x, 2), 3))],
  ])('pass every word through a %s', async (_, part) => {
    expect(await expectProved(channel(part), wire, BOUNDED)).toMatchObject({
      message: expect.stringMatching(ONCE_AND_IN_ORDER),
      caveats: [],
    });
  });

  it('fork and join around a multiplier', async () => {
    const square = pipeline(multiplier({ width: 16, tree: 'dadda', adder: 'sklansky' }), {
      stages: 2,
      handshake: true,
    });
    const design = channel((x) => {
      const [slow, quick] = fork(x);
      const product = through({ ...slow, data: { a: slow.data.bits(15, 0), b: slow.data.bits(31, 16) } }, square);
      const both = join({ product, x: fifo(quick, 3) });
      return { ...both, data: both.data.product.p.xor(both.data.x) };
    });
    await expectProved(
      design,
      channel((x) => ({ ...x, data: x.data.bits(15, 0).mul(x.data.bits(31, 16)).xor(x.data) })),
      BOUNDED,
    );
  });

  it('serve several streams on each side, against a reference with state or none', async () => {
    const ports = { a: StreamIn(Word), b: StreamIn(Word), gain: Input(Word), p: StreamOut(Word), q: StreamOut(Word) };
    const crossing = (buffer) =>
      Module('Crossing', ports, (io) => {
        const [p, q] = fork(join([buffer(io.a), io.b]));
        connect(buffer({ ...p, data: p.data[0].subWrap(p.data[1]) }), io.p);
        connect({ ...q, data: q.data[1].and(io.gain) }, io.q);
      });
    const { caveats } = await expectProved(
      crossing((x) => fifo(x, 2)),
      crossing((x) => x),
      BOUNDED,
    );
    expect(caveats).toEqual(['An input that is in no stream was kept at one value: gain.']);
    expect((await expectProved(crossing(skidBuffer))).message).toMatch(/one word on each output for one on each input/);
  });

  it('leave a stream whose words depend on earlier ones to the proof that goes clock by clock', async () => {
    const running = (name) =>
      channel((x) => {
        const total = Reg(Word, { init: 0, name });
        when(x.valid.and(x.ready), () => total.set(total.addWrap(x.data)));
        return { ...x, data: total };
      });
    expect((await expectProved(running('total'), running('sum'))).message).toContain('in every clock');
    expect((await prove(running('total'))).status).toBe('unknown');
  });
});

describe('a fault', () => {
  const KEY = 0x1234_5678;
  /** One stage that holds a word, and knows for how long it has been stalled. */
  const stage = (fault) =>
    channel((x) => {
      const [held, isFull, waited] = [Reg(Word), Reg(Bool, { init: 0 }), Reg(UInt(5), { init: 0 })];
      const ready = Wire(Bool);
      const isHit = held.eq(KEY).and(waited.eq(29));
      const valid = fault === 'hang' ? isFull.and(held.ne(KEY)) : isFull;
      x.ready.set(isFull.not());
      waited.set(mux(isFull, mux(waited.eq(31), 31, waited.addWrap(1)), 0));
      when(isFull.not(), () => (held.set(x.data), isFull.set(x.valid))).otherwise(() => {
        const leaves = valid.and(ready);
        isFull.set({ lost: leaves.or(isHit), twice: leaves.and(isHit.not()) }[fault]?.not() ?? leaves.not());
      });
      return { data: fault === 'wrong' ? held.xor(isHit) : held, valid, ready };
    });

  it('is absent from the plain stage', () => expectProved(stage(), wire, BOUNDED).then(() => {}));

  it.each([
    ['wrong', /y_data is \d+ but should be 305419896, at clock 30/],
    ['lost', /y_valid fell at clock 31/],
    ['twice', /y_valid is 1 at clock 31, but no input is waiting|y_data is 305419896 but should be/],
    ['hang', /No word has moved/],
  ])('for one word and one pattern of stalls is found: %s', async (fault, pattern) => {
    expect((await expectFault(stage(fault), wire, pattern)).sequence[0].x_data).toBe(BigInt(KEY));
  });

  it('for one pair is found in a deep pipeline', async () => {
    const ports = { a: Input(Word), b: Input(Word), p: Output(Word) };
    const [plain, faulty] = [0, 1].map((bit) =>
      Module('Sum', ports, ({ a, b, p }) => p.set(a.addWrap(b).xor(a.eq(KEY).and(b.eq(99)).and(bit)))),
    );
    const { inputs } = await expectFault(pipeline(faulty, { stages: 24, handshake: true }), plain, /p is/);
    expect(inputs).toEqual({ a: BigInt(KEY), b: 99n });
  });
});

describe('a handshake', () => {
  it('is proved of a netlist', async () => {
    for (const design of [
      sequentialMultiplier({ width: 4 }),
      pipeline(multiplier({ width: 4 }), { stages: 2, handshake: true }),
    ]) {
      const netlist = toVerilog(design);
      expect((await expectProved(design, undefined, { netlist })).message).toMatch(ONCE_AND_IN_ORDER);
      expect((await prove(design, undefined, { netlist: netlist.replace(' ^ ', ' | ') })).status).toBe('refuted');
    }
  });

  it.each([
    { architecture: 'multiples', radix: 8 },
    { architecture: 'shift-add-3', signed: true },
  ] as const)('is proved of a sequential multiplier a clock at a time: %j', async (options) => {
    await expectProved(sequentialMultiplier({ width: 16, adder: 'sklansky', ...options }), undefined, BOUNDED);
  });

  it('is refuted where a sequential multiplier is wrong for one pair', async () => {
    const inner = sequentialMultiplier({ width: 16, adder: 'sklansky' });
    const body = ({ a, b, inValid, inReady, outValid, outReady, p }) => {
      const [unit, isHit] = [Instance(inner, { a, b, inValid, outReady }), Reg(Bool)];
      when(inValid.and(unit.inReady), () => isHit.set(a.eq(777).and(b.eq(4321))));
      inReady.set(unit.inReady);
      outValid.set(unit.outValid);
      p.set(unit.p.xor(isHit.shl(20)));
    };
    const faulty = Module('Faulty', inner.ports, body, { protocol: 'handshake' });
    expect((await expectFault(faulty, inner.reference, /p is/)).inputs).toEqual({ a: 777n, b: 4321n });
  });

  it('is not proved with an operand held still because it resets a register', async () => {
    const flags = { inValid: Input(Bool), inReady: Output(Bool), outValid: Output(Bool), outReady: Input(Bool) };
    const ports = { a: Input(Bool), p: Output(Bool) };
    const body = (io) => {
      const isFull = Reg(Bool, { init: 0 });
      const held = withClock({ reset: io.a }, () => Reg(Bool, { init: 0 }));
      held.set(0);
      isFull.set(mux(isFull, io.outReady.not(), io.inValid));
      io.inReady.set(isFull.not());
      io.outValid.set(isFull);
      io.p.set(held);
    };
    const zero = Module('Zero', { ...ports, ...flags }, body, { protocol: 'handshake' });
    expect(
      (
        await prove(
          zero,
          Module('Same', ports, ({ a, p }) => p.set(a)),
        )
      ).message,
    ).toContain('both data and the reset');
  });

  it('is proved where the data decides how long it takes', async () => {
    const ports = { a: Input(UInt(8)), b: Input(UInt(8)), p: Output(UInt(16)) };
    const flags = { inValid: Input(Bool), inReady: Output(Bool), outValid: Output(Bool), outReady: Input(Bool) };
    const body = (io) => {
      const [a, b, total, isBusy] = [Reg(UInt(16)), Reg(UInt(8)), Reg(UInt(16)), Reg(Bool, { init: 0 })];
      io.inReady.set(isBusy.not());
      io.outValid.set(isBusy.and(b.eq(0)));
      io.p.set(total);
      when(isBusy.not(), () => (a.set(io.a), b.set(io.b), total.set(0), isBusy.set(io.inValid)))
        .elseWhen(b.ne(0), () => (total.set(total.addWrap(mux(b.bit(0), a, 0))), a.set(a.shlWrap(1)), b.set(b.shr(1))))
        .otherwise(() => isBusy.set(io.outReady.not()));
    };
    const reference = Module('Product', ports, ({ a, b, p }) => p.set(a.mul(b)));
    await expectProved(
      Module('EarlyOut', { ...ports, ...flags }, body, { protocol: 'handshake', reference }),
      undefined,
      BOUNDED,
    );
  });

  it.each([
    ['a sequential multiplier', () => sequentialMultiplier({ width: 2, architecture: 'shift-add-2', adder: 'ripple' })],
    ['a pipeline', () => pipeline(multiplier({ width: 2 }), { stages: 2, handshake: true })],
    ['stream parts', () => channel((x) => skidBuffer(delayLine(fifo(x, 2), 1)), { reference: wire })],
  ])('is never proved of a mutant of %s that long runs show to be wrong', async (_, make) => {
    const source = make();
    const [def, random, counts] = [flatOf(source), new Random(4), { proved: 0, refuted: 0, unknown: 0 }];
    for (let i = 0; i < 16; i++) {
      const mutant = toModule({ top: mutate(def, random.pick(gatesOf(def)), random), source });
      const { status } = await prove(mutant);
      counts[status]++;
      if (status !== 'proved') continue;
      const { counterexample } = await check(mutant, undefined, { vectors: 1000, seed: 1 });
      // An offer that depends on `ready` breaks a rule, but loses no word.
      expect(counterexample?.message ?? 'depends on', `mutant ${i}`).toContain('depends on');
    }
    expect(counts.refuted).toBeGreaterThan(8);
  });
});
