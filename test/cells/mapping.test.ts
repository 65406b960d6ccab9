import { delayModel, mapDesign, type MappingOptions, readLiberty, toMappedVerilog } from '@arith/backend';
import {
  Bool,
  cat,
  Clock,
  Input,
  Mem,
  Module,
  mux,
  Output,
  pipeline,
  Reg,
  Rom,
  SInt,
  UInt,
  when,
  withClock,
} from '@arith/dsl';
import { adder, mac, multiplier } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { testLiberty, testLibrary } from '../support/library.js';
import { describeWith } from '../support/tools.js';
import { expectEquivalent } from './outside.js';

const map = (design: Module, options: MappingOptions = {}) =>
  mapDesign(design, testLibrary, { name: 'mapped', effort: 0.05, ...options });

const GOALS = ['speed', 'area', 'balanced'] as const;

describeWith('yosys', 'a mapped netlist, proved by Yosys', () => {
  it.each(GOALS)('multiplies, for goal %s', (goal) => {
    for (const options of [{ width: 5 }, { widthA: 4, widthB: 6, signed: true, encoding: 'booth4' }] as const) {
      const design = multiplier({ ...options, goal });
      expectEquivalent(design.reference!, map(design).verilog);
    }
  });

  it('is refuted if one cell is wrong', () => {
    const design = multiplier({ width: 3 });
    expect(() => expectEquivalent(design, map(design).verilog.replace('NAND2 ', 'NOR2 '))).toThrow(/proof did fail/);
  });

  it('computes every operator', () => {
    const ports = { a: Input(SInt(4)), b: Input(UInt(3)), c: Input(Bool), y: Output(UInt(40)) };
    const design = Module('Mix', ports, ({ a, b, c, y }) => {
      const table = Rom(UInt(4), [3, 9, 4, 15, 0, 7]).read(b);
      y.set(cat([a.div(b), a.rem(b), a.shr(b), a.lt(b), a.eq(b), a.xorReduce(), mux(c, a, b), a.mul(b).sub(b), table]));
    });
    expectEquivalent(design, map(design).verilog);
  });

  it('wires up constants, aliases, unused inputs and awkward names', () => {
    const outputs = { g0: Output(UInt(4)), n1: Output(Bool), n2: Output(Bool) };
    const design = Module('Wires', { event: Input(UInt(2)), n0: Input(Bool), ...outputs }, (io) => {
      io.g0.set(io.event.shl(2).or(1));
      io.n1.set(io.event.bit(0).not());
      io.n2.set(io.event.bit(0).not());
    });
    const { verilog, cells } = map(design, { goal: 'area' });
    expect(cells).toEqual({ INV1: 1 });
    expectEquivalent(design, verilog);
  });

  it.each([
    ['NAND2', ['*3', '*_BIG', '*OR*', '?O?2?', '?A?2?', 'MUX*', '?A', 'BUF*']],
    ['NOR2', ['NAND*', 'OR2', 'X*', 'AOI*', 'OAI*', 'MUX*', '?A', 'BUF*']],
  ])('needs only inverters and %s', (gate, avoid) => {
    const booth = multiplier({ width: 4, signed: true, encoding: 'booth4', selector: 'mux', adder: 'select' });
    for (const design of [booth, multiplier({ width: 5, goal: 'speed' }), multiplier({ width: 5, goal: 'area' })]) {
      const { verilog, cells } = map(design, { avoid, effort: 0.02 });
      expect(Object.keys(cells).filter((name) => !name.startsWith('INV'))).toEqual([gate]);
      expectEquivalent(design, verilog);
    }
  });

  it('keeps state in flip-flops', () => {
    const design = mac({ width: 3 });
    const { verilog, cells } = map(design);
    expect(cells.DFF).toBeGreaterThan(6);
    expectEquivalent(design, verilog, { clocks: 5 });
  });

  it('makes memories from flip-flops, and drops state that nothing reads', () => {
    const ports = { address: Input(UInt(2)), data: Input(UInt(2)), write: Input(Bool), out: Output(UInt(2)) };
    const design = Module('Store', ports, (io) => {
      const words = Mem(3, UInt(2));
      when(io.write, () => words.write(io.address, io.data));
      const held = Reg(UInt(4), { init: 0 });
      held.set(cat([io.data, words.read(io.address)]));
      io.out.set(held.bits(1, 0));
    });
    const { verilog, cells } = map(design);
    expect(cells.DFF).toBe(8);
    expectEquivalent(design, verilog, { clocks: 5 });
  });

  it('resets to 1 asynchronously with a flip-flop that only clears', () => {
    const design = Module('Count', { tick: Input(Clock), stop: Input(Bool), count: Output(UInt(3)) }, (io) => {
      const count = withClock({ clock: io.tick, reset: io.stop, async: true }, () => Reg(UInt(3), { init: 5 }));
      count.set(count.addWrap(1));
      io.count.set(count);
    });
    const { verilog, cells } = map(design);
    expect(cells.DFFR).toBe(3);
    expect(verilog.match(/\.CK\(tick\)/g)).toHaveLength(3);
    expectEquivalent(design, verilog, { clocks: 6, resets: ['stop'] });
  });

  it('ties off the idle pins of a flip-flop with two outputs, and never buffers the clock', () => {
    // The only flip-flop has a clear and a preset, and lists its inverted output first.
    const liberty = testLiberty
      .replace('clear : "!RN";', 'clear : "!RN"; preset : "S";')
      .replace(/(cell \(DFFR\)[^]*?)(pin \(Q\)[^]*?\n\})/, (_, start, end) => {
        const inverted = end.slice(0, -1).replace('(Q)', '(QN)').replace('"IQ"', '"IQN"');
        return `${start} pin (S) { direction : input; capacitance : 2; } ${inverted} ${end}`;
      });
    const design = Module('Hold', { x: Input(UInt(30)), y: Output(UInt(30)) }, ({ x, y }) => {
      const held = Reg(UInt(30), { init: 5 });
      held.set(held.xor(x));
      y.set(held);
    });
    const options = { name: 'mapped', goal: 'speed', effort: 0.02, avoid: ['DFF'] } as const;
    const { verilog } = mapDesign(design, readLiberty(liberty), options);
    expect(verilog.match(/DFFR \w+ \(\.CK\(clock\), \.D\(\w+\), \.RN\(1'b1\), \.S\(1'b0\)/g)).toHaveLength(30);
    expectEquivalent(design, verilog, { clocks: 3, liberty });
  });
});

describe('mapDesign', () => {
  const design = multiplier({ width: 6, encoding: 'and', tree: 'dadda', adder: 'sklansky' });

  it('serves each goal best with that goal', () => {
    const [speed, area, balanced] = GOALS.map((goal) => map(design, { goal, effort: 0.1 }));
    expect(speed.delay).toBeLessThan(balanced.delay);
    expect(area.area).toBeLessThan(balanced.area);
    expect(balanced.area * balanced.delay).toBeLessThan(Math.min(speed.area * speed.delay, area.area * area.delay));
    // A 6 × 6 Dadda tree has 15 full adders.
    expect(area.cells.FA).toBeGreaterThanOrEqual(13);
    expect(speed.cells.FA ?? 0).toBeLessThan(area.cells.FA / 2);
  });

  it("takes a generator's goal", () => {
    expect(map(multiplier({ width: 2, goal: 'area' })).verilog).toContain('with goal area');
  });

  it('gives the same bytes, whatever the library has mapped before', () => {
    const fresh = toMappedVerilog(design, readLiberty(testLiberty), { name: 'mapped', effort: 0.05 });
    map(multiplier({ width: 5, encoding: 'booth4' }));
    expect(map(design).verilog).toBe(fresh);
  });

  it('leaves out dont_use and avoided cells', () => {
    const used = (avoid: string[]) => Object.keys(map(design, { goal: 'area', effort: 0.01, avoid }).cells);
    expect(used([])).toEqual(expect.arrayContaining(['FA', 'NAND2']));
    expect(used([])).not.toContain('NAND2_BANNED');
    expect(used(['F?', 'NAND*']).filter((name) => /^(FA|NAND)/.test(name))).toEqual([]);
  });

  it('buffers a net with a very large fan-out', () => {
    const wide = Module('Gate', { a: Input(UInt(400)), on: Input(Bool), y: Output(UInt(400)) }, (io) => {
      io.y.set(mux(io.on, io.a, 0));
    });
    // The input's driver alone would take 400 × 2 fF × 2 ps/fF = 1.6 ns.
    expect(map(wide, { effort: 0.03 }).delay).toBeLessThan(0.4);
  });

  it('maps a chain of thousands of gates', () => {
    const chain = Module('Chain', { a: Input(UInt(3000)), y: Output(Bool) }, ({ a, y }) => {
      let value = a.bit(0);
      for (let i = 1; i < 3000; i++) value = i % 2 ? value.and(a.bit(i)) : value.or(a.bit(i));
      y.set(value);
    });
    expect(map(chain, { effort: 0.01 }).delay).toBeLessThan(3000 * 0.06);
  });

  it('reports progress up to the end', () => {
    const shares: number[] = [];
    map(multiplier({ width: 3 }), { onProgress: (done, total) => shares.push(done / total) });
    expect(shares.length).toBeGreaterThan(10);
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  it.each([
    [{ avoid: ['INV*'] }, 'The library small has no usable inverter.'],
    [{ avoid: ['N*', 'OR2'] }, 'has no usable two-input NAND, NOR, AND or OR gate.'],
    [{ avoid: ['DFF*'] }, 'has no usable rising-edge D flip-flop.'],
    [{ avoid: 'FA' }, 'Give a list of cell names.'],
    [{ driver: 'BUF2' }, /"BUF2" is no buffer or inverter of small.\s+Did you mean BUF/],
    [{ goal: 'power' }, 'Give one of balanced, speed, area.'],
    [{ effort: 0 }, 'Give a number from 0.001 to 1000.'],
    [{ gaol: 'area' }, 'Did you mean goal?'],
    [{ name: 'module' }, 'that is a Verilog keyword'],
    [{ name: 'NAND2' }, 'a cell of small has that name'],
  ])('refuses %j', (options, message) => {
    expect(() => map(mac({ width: 2 }), options as MappingOptions)).toThrow(message);
  });

  it('refuses the text of a library', () => {
    expect(() => mapDesign(design, testLiberty as never)).toThrow('Give a library from readLiberty.');
  });
});

describe('delayModel', () => {
  it("gives the library's figures, which a generator takes", () => {
    const model = delayModel(testLibrary, { mapped: true });
    expect([model.nand.area, model.aoi21.area, model.xor.area, model.fullAdder!.area]).toEqual([4, 5, 9, 23]);
    expect(model.nand.delay).toBeLessThan(model.aoi21.delay);
    expect(model.aoi21.delay).toBeLessThan(model.xor.delay);
    expect(delayModel(testLibrary).fullAdder).toBeUndefined();
    expect(multiplier({ width: 4, delayModel: model }).options.delayModel).toEqual(model);
  });

  it('builds a missing cell from NANDs', () => {
    expect(delayModel(testLibrary, { avoid: ['X*'] }).xor.area).toBe(16);
  });
});

describe('a period', () => {
  const small = adder({ width: 12, goal: 'area' });

  it('comes before the goal, and costs area only where it must', () => {
    const free = map(small);
    const tight = map(small, { period: 0.8 * free.delay });
    expect(tight.delay).toBeLessThan(0.8 * free.delay);
    expect(tight.area).toBeGreaterThan(free.area);
    expect(map(small, { period: 2 * free.delay }).cells).toEqual(free.cells);
  });

  it('is said to be missed, and is by default that of a pipeline', () => {
    expect(map(small, { period: 0.01 }).verilog).toContain('It misses the period of 0.01 ns.');
    expect(map(pipeline(small, { period: 90, valid: true })).verilog).toContain('It meets the period of 90 ns.');
  });
});
