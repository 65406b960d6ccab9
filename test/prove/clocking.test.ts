import { check, prove, simulate } from '@arith/backend';
import { eachEngine } from '@arith/backend/vitest';
import {
  Bool,
  Clock,
  Enum,
  ExternModule,
  Input,
  Instance,
  Mem,
  Module,
  mux,
  Output,
  Reg,
  SInt,
  UInt,
  withClock,
} from '@arith/dsl';
import { mac, multiplier, sequentialMultiplier } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { expectProved, expectRefuted } from './support.js';

const FEW = { vectors: 2000 };

/** Expects `check` and `prove` both to accept a design, and gives the proof. */
async function expectEqual(design, reference?, caveats = []) {
  expect((await check(design, reference, FEW)).counterexample).toBeUndefined();
  const result = await expectProved(design, reference);
  expect(result.caveats).toEqual(caveats);
  return result;
}

/** Expects `check` and `prove` both to find a difference, and gives their counterexamples. */
async function expectDifferent(design, reference?) {
  const { counterexample } = await check(design, reference, FEW);
  expect(counterexample).toBeDefined();
  return [counterexample, await expectRefuted(design, reference)];
}

function delayed(value, options = {}) {
  const register = Reg(value.type, options);
  register.set(value);
  return register;
}

describe('clocks', () => {
  const ports = { c1: Input(Clock), c2: Input(Clock), a: Input(UInt(8)), p: Output(UInt(8)) };
  const register = (clock) => Module('On', ports, (io) => io.p.set(withClock(io[clock], () => delayed(io.a))));
  const memory = (clock) =>
    Module('On', ports, (io) => {
      const words = withClock(io.c1, () => Mem(2, UInt(8)));
      withClock(io.c1, () => words.write(0, io.a));
      withClock(io[clock], () => words.write(1, io.a.not()));
      io.p.set(words.read(io.a.bit(0)));
    });

  it.each([register, memory])('are part of the claim: %#', async (on) => {
    await expectEqual(on('c1'), on('c1'));
    // One clock to tick, and one to see the difference.
    expect((await check(on('c1'), on('c2'))).counterexample.sequence).toHaveLength(2);
    for (const { sequence, ticks, actual } of await expectDifferent(on('c1'), on('c2'))) {
      const sim = await simulate(on('c1'));
      sequence.forEach((inputs, clock) => {
        if (clock > 0) sim.step(1, ticks[clock - 1]);
        sim.poke(inputs);
      });
      expect(sim.peek('p')).toBe(actual.p);
      sim.close();
    }
  });

  it('are not proved equal where no run shows the difference', async () => {
    const rare = (clock) =>
      Module('Rare', { ...ports, a: Input(UInt(40)) }, (io) =>
        io.p.set(withClock(io[clock], () => delayed(io.a.eq(99)))),
      );
    expect(await prove(rare('c1'), rare('c2'))).toMatchObject({
      status: 'unknown',
      message: expect.stringContaining('on different clocks, c2 and c1'),
    });
  });

  it("let a reference's default clock stand for the design's", async () => {
    const { a, p } = ports;
    const plain = (declared) => Module('Plain', declared, (io) => io.p.set(delayed(io.a)));
    await expectEqual(register('c2'), plain({ a, p }));
    await expectEqual(register('c2'), plain(ports), [expect.stringContaining('taken to be one clock')]);
    await expectDifferent(plain(ports), register('c2'));
  });

  it("of a netlist are its design's", async () => {
    const wire = Module('Wire', ports, (io) => io.p.set(io.a));
    const design = Module('On', ports, (io) => io.p.set(withClock(io.c1, () => delayed(io.a))), { latency: 1 });
    const netlist = (clock) =>
      `module On(input c1, c2, input [7:0] a, output reg [7:0] p); always @(posedge ${clock}) p <= a; endmodule`;
    await expectProved(design, wire, { netlist: netlist('c1') });
    await expectRefuted(design, wire, { netlist: netlist('c2') });
  });

  it('are compared where an output passes one on', async () => {
    const passing = (clock) =>
      Module('Pass', { c1: ports.c1, c2: ports.c2, out: Output(Clock) }, (io) => io.out.set(io[clock]));
    await expectEqual(passing('c1'), passing('c1'));
    for (const { message } of await expectDifferent(passing('c1'), passing('c2')))
      expect(message).toBe('out is the clock c1 but should be c2.');
  });
});

const Inverter = Module('Inverter', { x: Input(Bool), y: Output(Bool) }, (io) => io.y.set(io.x.not()));
const STYLES = [
  ['active high', 1, (rst) => rst, false],
  ['active low', 0, (rst) => rst.not(), false],
  ['active high and asynchronous', 1, (rst) => rst.not().eq(0), true],
  ['inverted in a child', 0, (rst) => Instance(Inverter, { x: rst }).y, true],
] as const;

describe.each(STYLES)('a reset that is %s', (_, active, signal, async) => {
  const control = { clk: Input(Clock), go: Input(Bool) };
  const inDomain = (io, body) => withClock({ clock: io.clk, reset: signal(io.go), async }, body);
  const wrap = (inner, info = {}) =>
    Module(
      'Wrapper',
      { ...control, ...inner.ports },
      (io) => {
        const unit = inDomain(io, () => Instance(inner));
        for (const [name, { direction }] of Object.entries<{ direction: string }>(inner.ports)) {
          if (direction === 'input') unit[name].set(io[name]);
          else io[name].set(unit[name]);
        }
      },
      { latency: inner.latency, protocol: inner.protocol, ...info },
    );

  it('is driven by the simulator', async () => {
    const counter = Module('Counter', { count: Output(UInt(4)) }, (io) => {
      const count = Reg(UInt(4), { init: 5 });
      count.set(count.addWrap(1));
      io.count.set(count);
    });
    const sim = await simulate(wrap(counter));
    sim.step(2);
    expect([sim.peek('count'), sim.peek('go')]).toEqual([7n, BigInt(1 - active)]);
    sim.reset();
    sim.step();
    expect(sim.peek('count')).toBe(6n);
    sim.close();
  });

  it('clears a pipeline, whether the reference lacks it or ignores it', async () => {
    const inner = multiplier({ width: 4, stages: 2, valid: true, enable: true });
    const ignoring = Module('Ignoring', { ...control, ...inner.ports }, (io) => {
      io.p.set(io.a.mul(io.b));
      io.outValid.set(io.inValid);
    });
    for (const reference of [inner.reference, ignoring])
      expect((await expectEqual(wrap(inner), reference)).message).toContain(`while go is ${1 - active}.`);
  });

  it('clears an accumulator', async () => {
    const inner = mac({ width: 8, signed: true });
    await expectEqual(wrap(inner), wrap(inner.reference));
    // The reference's own reset is synchronous.
    await (async ? expectDifferent : expectEqual)(wrap(inner), inner.reference);
  });

  it('is data if the reference reads it', async () => {
    const ports = { ...control, a: Input(UInt(4)), p: Output(UInt(4)) };
    const design = Module('D', ports, (io) => io.p.set(inDomain(io, () => delayed(io.a, { init: 3 }))), { latency: 1 });
    const reference = (value) => Module('R', ports, (io) => io.p.set(mux(io.go.eq(active), value, io.a)));
    await expectDifferent(design, reference(9));
    if (async) return;
    await expectEqual(design, reference(3));
    expect(await check(design, reference(3))).toEqual({ ok: true, vectors: 32, exhaustive: true });
  });
});

describe('resets', () => {
  const data = { a: Input(UInt(4)), p: Output(UInt(4)) };
  const wire = Module('Wire', data, (io) => io.p.set(io.a));

  eachEngine('are found behind gates, and data is not taken for one', async (engine) => {
    const flags = { locked: Input(Bool), rst_n: Input(Bool), x: Input(Bool), y: Input(Bool) };
    const design = Module('Gated', { ...flags, ...data }, (io) => {
      const reset = io.locked.and(io.rst_n).not().or(io.x.and(io.y));
      io.p.set(withClock({ reset, async: true }, () => delayed(io.a, { init: 9 })));
    });
    const sim = await simulate(design, { engine });
    expect(['locked', 'rst_n', 'x', 'y', 'p'].map((name) => sim.peek(name))).toEqual([1n, 1n, 0n, 0n, 9n]);
    sim.close();
  });

  it('may be plain logic, where the reference lacks the input', async () => {
    const ports = { ...data, n: Input(Bool) };
    const design = (logic) => Module('D', ports, (io) => io.p.set(delayed(logic(io))), { latency: 1 });
    const clearing = design((io) => mux(io.n, io.a, 0));
    expect((await expectEqual(clearing, wire)).message).toContain('while n is 1');
    await expectDifferent(
      clearing,
      Module('Ignores', ports, (io) => io.p.set(io.a)),
    );
    await expect(
      prove(
        design((io) => io.a.xor(io.n)),
        wire,
      ),
    ).rejects.toThrow('has a port n that its reference lacks');
  });

  it('and clocks stand for the default ones, which a module may have and not use', async () => {
    const own = { rst_n: Input(Bool), clk: Input(Clock) };
    const counter = (declared, domain) =>
      Module('Counter', { ...data, ...declared }, (io) => {
        const sum = withClock(domain(io), () => Reg(UInt(4), { init: 5 }));
        sum.set(sum.addWrap(io.a));
        io.p.set(sum);
      });
    const [byDefault, ownReset, ownClock] = [() => ({}), (io) => ({ reset: io.rst_n.not() }), (io) => io.clk];
    const all = [counter({}, byDefault), counter({ rst_n: own.rst_n }, ownReset), counter({ clk: own.clk }, ownClock)];
    for (const design of all) for (const reference of all) await expectEqual(design, reference);
    // Where both modules have both ports, the names tell them apart.
    for (const domain of [ownReset, ownClock]) await expectDifferent(counter(own, domain), counter(own, byDefault));
  });

  it('are compared in the clock that makes them active', async () => {
    const held = (async) =>
      Module('Held', data, (io) => io.p.set(withClock({ async }, () => delayed(io.a, { init: 0 }))));
    await expectEqual(held(true), held(true));
    await expectDifferent(held(true), held(false));
  });

  it('are never held still for a reference with state that reads them', async () => {
    const ports = { a: Input(UInt(40)), rst: Input(Bool), p: Output(UInt(40)) };
    const body = (fault) => (io) => {
      const held = withClock({ reset: io.rst }, () => delayed(io.a, { init: 0 }));
      io.p.set(fault ? held.xor(io.rst.and(io.a.eq(123456789))) : held);
    };
    const { inputs } = await expectRefuted(Module('D', ports, body(true)), Module('R', ports, body(false)));
    expect(inputs).toMatchObject({ a: 123456789n, rst: 1n });
  });

  it('draw a caveat where a reference with state cannot follow', async () => {
    const design = Module('D', { ...data, flush: Input(Bool) }, (io) =>
      io.p.set(withClock({ reset: io.flush }, () => delayed(io.a, { init: 0 }))),
    );
    const reference = Module('R', data, (io) => io.p.set(delayed(io.a)));
    await expectEqual(design, reference, [expect.stringContaining('the reset flush, so it was held at 0')]);
  });
});

describe('valid flags', () => {
  const ports = { a: Input(UInt(4)), inValid: Input(Bool), p: Output(UInt(4)), outValid: Output(Bool) };
  const reference = Module('Wire', { a: ports.a, p: ports.p }, (io) => io.p.set(io.a));
  const pipe = (first, second) =>
    Module(
      'Pipe',
      ports,
      (io) => {
        io.p.set(delayed(delayed(io.a)));
        io.outValid.set(delayed(delayed(io.inValid, first), second));
      },
      { latency: 2, reference },
    );

  it('are proved from reset', async () => {
    await expectEqual(pipe({ init: 0 }, { init: 0 }));
    for (const inits of [
      [{ init: 1 }, { init: 0 }],
      [{ init: 0 }, { init: 1 }],
      [{}, { init: 0 }],
      [{ init: 0 }, {}],
    ]) {
      for (const { message } of await expectDifferent(pipe(inits[0], inits[1])))
        expect(message).toMatch(/^outValid is 1 at clock \d+, too soon after a reset/);
    }
  });

  it('are proved from reset in a netlist', async () => {
    const design = multiplier({ width: 4, stages: 1, enable: true, valid: true });
    const netlist = (value) => `
      module m(input clock, reset, enable, inValid, input [3:0] a, b, output reg outValid, output reg [7:0] p);
        always @(posedge clock) begin
          if (enable) begin p <= a * b; outValid <= inValid; end
          if (reset) outValid <= ${value};
        end
      endmodule`;
    expect((await expectProved(design, undefined, { netlist: netlist(0) })).caveats).toEqual([]);
    expect((await expectRefuted(design, undefined, { netlist: netlist(1) })).actual).toEqual({ outValid: 1n });
  });

  it("may be left out of a reference, like a handshake's ports", async () => {
    const product = (offset) =>
      Module('Product', { a: Input(SInt(4)), b: Input(SInt(4)), p: Output(SInt(8)) }, (io) =>
        io.p.set(io.a.mul(io.b).addWrap(offset)),
      );
    const design = sequentialMultiplier({ width: 4, signed: true });
    expect(await check(design, product(0))).toEqual({ ok: true, vectors: 256, exhaustive: true });
    await expectDifferent(design, product(1));
    await expectEqual(multiplier({ width: 4, signed: true, stages: 2, enable: true, valid: true }), product(0));
  });
});

describe('caveats', () => {
  const ports = { a: Input(UInt(4)), p: Output(UInt(4)) };
  const wire = Module('Wire', ports, (io) => io.p.set(io.a));
  const around = (inner) => Module('Around', ports, (io) => io.p.set(Instance(inner, { a: io.a }).p));

  it('name each extern module that a model stood in for', async () => {
    const inner = ExternModule('inner', ports, { model: wire });
    const design = around(ExternModule('outer', ports, { model: around(inner) }));
    const named = (name) => `A model stood in for the extern module ${name}, whose Verilog was not read.`;
    await expectEqual(design, wire, [named('outer'), named('inner')]);
    await expectEqual(wire, around(inner), [named('inner')]);
  });

  it("say when a proof needs an Enum's spare codes to be absent", async () => {
    const coded = { s: Input(Enum('A', 'B', 'C')), p: Output(UInt(2)) };
    const changing = (code) => Module('Coded', coded, (io) => io.p.set(mux(io.s.asUInt().eq(code), 1, io.s.asUInt())));
    await expectEqual(changing(1), changing(1));
    await expectEqual(changing(3), changing(1), [expect.stringContaining('s was kept to the 3 members')]);
    for (const { inputs } of await expectDifferent(changing(2), changing(3))) expect(inputs).toEqual({ s: 2n });
  });
});
