import {
  check,
  mapDesign,
  prove,
  simulate,
  toAiger,
  toFirrtl,
  toVerilog,
  toVerilogFiles,
  toVhdl,
  toVhdlFiles,
} from '@arith/backend';
import {
  assert,
  assume,
  Bool,
  clocking,
  hex,
  Input,
  Instance,
  Mem,
  Module,
  Output,
  pipeline,
  print,
  Reg,
  SFixed,
  SyncMem,
  UInt,
  Vec,
  when,
  Wire,
} from '@arith/dsl';
import { elaborate } from '@arith/dsl/ir';
import { optimize } from '@arith/stdlib';
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { arith } from '../cli/arith.js';
import { scratchFolder } from '../cli/folder.js';
import { read } from '../import/support.js';
import { testLiberty, testLibrary } from '../support/library.js';
import { expectClean, LINT_TOOLS } from '../support/lint.js';
import { run, withFiles } from '../support/run.js';
import { describeWith } from '../support/tools.js';

const folder = scratchFolder();
const ports = {
  at: Input(UInt(2)),
  data: Input(UInt(8)),
  mask: Input(UInt(2)),
  word: Output(UInt(8)),
  total: Output(UInt(8)),
};
const store = ({ initial = [0x12, 0x34, 0x56], start = 5, swap = false } = {}) =>
  Module('Store', ports, (io) => {
    const ram = Mem(4, UInt(8), { initial });
    ram.write(io.at, io.data, { mask: swap ? [io.mask.bit(1), io.mask.bit(0)] : io.mask });
    io.word.set(ram.read(io.at));
    const total = Reg(UInt(8), { initial: start });
    total.set(total.addWrap(io.data).addWrap(io.at));
    io.total.set(total);
  });
const STORE = `module Store(input clock, reset, input [1:0] at, input [7:0] data, input [1:0] mask, output [7:0] word, output reg [7:0] total = 5);
  reg [7:0] ram [0:3]; integer i;
  initial begin ram[0] = 'h12; ram[1] = 'h34; ram[2] = 'h56; ram[3] = 0; end
  always @(posedge clock) for (i = 0; i < 2; i = i + 1) if (mask[i]) ram[at][4 * i +: 4] <= data[4 * i +: 4];
  always @(posedge clock) total <= total + data + at;
  assign word = ram[at];
endmodule`;

describe('initial values and write masks', () => {
  it('show in probes and traces as they were written, and reset does not bring them back', async () => {
    const sim = await simulate(store(), { probes: true, trace: folder.path('store.vcd') });
    expect(['ram[1]', 'ram[3]', 'total_1'].map((name) => sim.probe(name))).toEqual([0x34n, 0n, 5n]);
    sim.poke({ at: 1, data: 0xab, mask: 2 });
    sim.step();
    sim.poke({ at: 0, data: 0, mask: 0 });
    sim.reset();
    expect([sim.probe('ram[1]'), sim.peek('total')]).toEqual([0xa4n, 177n]);
    sim.close();
    expect(folder.read('store.vcd')).toMatch(/^b0*10100100 /m);
  });

  it('are proved through the passes, and a wrong one is refuted', async () => {
    const convention = { clock: 'clk', reset: 'rst_n', activeLow: true, async: true };
    for (const design of [optimize(store()), clocking(optimize(store()), convention)])
      expect(await prove(design)).toMatchObject({
        status: 'proved',
        caveats: [expect.stringContaining('was taken to start with it')],
      });
    for (const wrong of [
      { start: 4 },
      { start: 0 },
      { initial: [0x12, 0x34, 0x56, 1] },
      { initial: [] },
      { swap: true },
    ])
      expect((await prove(store(wrong), store())).status).toBe('refuted');
  });

  it('are read from Verilog as they stand, and held against a netlist', async () => {
    const imported = await read(STORE);
    const [ram] = elaborate(imported).top.memories;
    expect([ram.initial, ram.writes.map(({ part }) => part)]).toEqual([
      [0x12n, 0x34n, 0x56n, 0n],
      [
        { low: 0, width: 4 },
        { low: 4, width: 4 },
      ],
    ]);
    expect(toVerilog(imported)).toContain('if (mask[1]) ram[at][7:4] <= data[7:4];');
    expect(elaborate(imported).top.imported.hasUndefined).toBe(false);
    expect((await check(imported, store(), { vectors: 500 })).ok).toBe(true);
    expect((await prove(store(), store(), { netlist: STORE })).status).toBe('proved');
    const bare = STORE.replace(' = 5', '').replace(/initial.*/, '');
    expect((await prove(store(), store(), { netlist: bare })).status).toBe('refuted');
    const zeros = store({ initial: [], start: 0 });
    expect((await prove(zeros, zeros, { netlist: bare })).caveats).toContain(
      'The reference has initial values and the netlist has none, so that may power up in another state.',
    );
  });

  it('cannot be mapped, but can be written as AIGER', () => {
    expect(() => mapDesign(store(), testLibrary)).toThrow(
      "State here has an initial value, which a netlist of a library's cells cannot hold.",
    );
    expect(toAiger(store())).not.toEqual(toAiger(store({ start: 6 })));
  });
});

const abc = { a: Input(UInt(4)), b: Input(UInt(4)), y: Output(UInt(9)) };
const product = Module(
  'Product',
  abc,
  (io) => {
    assume(io.a.ne(0), 'a is no zero');
    io.y.set(io.a.mul(io.b));
  },
  { attributes: { use_dsp: 'yes' } },
);
const marked = (attributes = undefined) =>
  Module('Marked', abc, (io) => {
    assume(io.a.gt(1));
    const keep = Wire(UInt(5), { attributes: { keep: true } });
    keep.set(io.a.add(io.b));
    const core = Instance(product, { a: io.a, b: io.b }, { attributes });
    io.y.set(core.y.addWrap(keep).addWrap(io.a));
  });
const watcher = Module('Watcher', { x: Input(SFixed(8, 6)), y: Output(Bool) }, (io) => {
  const last = Reg(SFixed(8, 6), { attributes: { mark_debug: 'true' } });
  last.set(io.x);
  assert(io.x.lt(1), '100% "x" is ', io.x, ' or ', hex(io.x));
  io.y.set(io.x.lt(0));
});

describe('attributes', () => {
  it('are in every format, and keep what they are on, through optimize too', () => {
    for (const design of [marked({ place: 3 }), optimize(marked({ place: 3 }))]) {
      expect(toVerilog(design)).toMatch(
        /\(\* use_dsp = "yes" \*\)\nmodule Product[^]*\(\* keep \*\) wire \[4:0\] keep;[^]*\(\* place = 3 \*\) Product\w* core/,
      );
      expect(toVhdl(design)).toMatch(
        /use_dsp of rtl : architecture is "yes";[^]*keep of keep_1 : signal is true;[^]*place of core : label is 3;/,
      );
    }
    expect(toVerilog(watcher)).toContain('(* mark_debug = "true" *) reg signed [7:0] last;');
    expect(toFirrtl(marked())).toContain(
      '{"class":"firrtl.AttributeAnnotation","target":"~Marked|Marked>keep","description":"keep"}',
    );
  });

  it('are refused where they would be lost', () => {
    expect(() => toFirrtl(marked({ place: 3 }))).toThrow(
      'The instance core has attributes, which FIRRTL cannot give an instance.',
    );
    expect(() => pipeline(marked(), { stages: 1 })).toThrow('the attributes of the instance core would be lost');
    expect(toVerilog(pipeline(product, { stages: 1 }))).toContain('(* use_dsp = "yes" *)');
    expect(() => mapDesign(product, testLibrary)).toThrow(
      "Product has attributes for a synthesis tool, which Arith's mapper does not obey.",
    );
    expect(() => toVhdl(marked({ keep: 'yes' }))).toThrow('the attribute keep is both boolean and string');
    expect(() => toVhdl(marked({ open: 1 }))).toThrow('An attribute of Marked cannot be called open in VHDL.');
  });
});

it("shows values in an assertion's message, and prints only in a step, instances after their parent", async () => {
  const parent = Module('Parent', watcher.ports, (io) => {
    const inner = Module('Inner', {}, () => print('inner'));
    Instance(inner);
    when(io.x.lt(0), () => print`x is ${io.x}`);
    io.y.set(Instance(watcher, { x: io.x }).y);
  });
  const lines = [];
  const sim = await simulate(parent, { onPrint: (line) => lines.push(line) });
  sim.batch({ x: [-1n] }, { streams: 1 });
  sim.poke({ x: -0.25 });
  sim.step();
  expect(lines).toEqual(['x is -0.25', 'inner']);
  sim.poke({ x: 1.5 });
  expect(() => sim.step()).toThrow('Assertion failed at clock 1: 100% "x" is 1.5 or 60');
  for (const slice of [false, true]) {
    const { counterexample } = await check(parent, ({ x }) => ({ y: x < 0n }), { slice });
    expect(counterexample.message).toContain(`"x" is ${Number(counterexample.inputs.x) / 64} or`);
  }
  sim.close();
});

describeWith(LINT_TOOLS, 'outside tools', () => {
  it('read them with no warning', () => {
    expectClean(
      Module('All', { ...abc, x: watcher.ports.x, z: Output(Bool) }, (io) => {
        io.y.set(Instance(marked(), { a: io.a, b: io.b }).y);
        io.z.set(Instance(watcher, { x: io.x }).y);
      }),
    );
  });

  it("take the top's assumptions as given, and prove those of its instances", () => {
    const proves = (text: string) =>
      withFiles({ 'a.v': text }, (at) =>
        run(at, 'yosys', [
          '-p',
          'read_verilog -formal a.v; prep -flatten -top Marked; sat -set-assumes -prove-asserts',
        ]).stdout.includes('SUCCESS'),
      );
    const text = toVerilog(marked());
    expect([proves(text), proves(text.replace(/always @\* assume.*/, ''))]).toEqual([true, false]);
  });

  it('find one block RAM with byte enables and initial words', () => {
    const pins = {
      at: Input(UInt(8)),
      from: Input(UInt(8)),
      data: Input(Vec(2, UInt(8))),
      mask: Input(Vec(2, Bool)),
      word: Output(Vec(2, UInt(8))),
    };
    const design = Module('Ram', pins, (io) => {
      const ram = SyncMem(256, Vec(2, UInt(8)), { initial: [[1, 2]], attributes: { ram_style: 'block' } });
      ram.write(io.at, io.data, { mask: io.mask });
      io.word.set(ram.read(io.from));
    });
    const script =
      'read_verilog a.v; synth_ice40 -top Ram -run :map_ffram; select -assert-count 1 t:SB_RAM40_4K*; select -assert-none t:$mem*';
    withFiles({ 'a.v': toVerilog(design) }, (at) => run(at, 'yosys', ['-q', '-p', script]));
  });

  it('read a file for each module by its list', () => {
    const design = Module('product', abc, (io) => io.y.set(Instance(marked(), { a: io.a, b: io.b }).y));
    const [verilog, vhdl] = [toVerilogFiles(design), toVhdlFiles(design, { prefix: 'x_' })];
    expect(Object.keys(verilog)).toEqual(['Product_1.v', 'Marked.v', 'product.v', 'product.f']);
    withFiles({ ...verilog, ...vhdl }, (at) => {
      run(at, 'iverilog', ['-tnull', '-f', 'product.f']);
      run(at, 'ghdl', ['-a', '--std=08', ...vhdl['x_product.f'].trim().split('\n')]);
    });
  });
});

it('writes a folder from the command, whole or not at all', async () => {
  const gen = (...flags) => arith`gen adder --width 4 --name add4 --folder ${folder.path('rtl')} ${flags}`;
  const refusals = [
    [['--format', 'firrtl'], 'FIRRTL holds a whole design in one file.'],
    [['-o', folder.path('a.v')], 'both an output file and a folder'],
  ];
  for (const [flags, message] of refusals) expect((await gen(...flags)).err).toContain(message);
  folder.write('rtl/add4.f/in-the-way', '');
  expect((await gen()).err).toContain('add4.f: it is a folder');
  expect(readdirSync(folder.path('rtl'))).toEqual(['add4.f']);
  const design = (width, name) => `  - { generator: adder, width: ${width}, name: ${name}, folder: both }\n`;
  await arith`gen ${folder.write('two.yaml', `designs:\n${design(4, 'a4')}${design(5, 'a5')}`)}`;
  expect(readdirSync(folder.path('both'))).toEqual(['a4.f', 'a4.v', 'a5.f', 'a5.v']);
  expect(folder.read('both/a4.f')).toBe('a4.v\n');
  const clash = `designs:\n${design(4, 'same')}  - { generator: adder, width: 5, name: other, sdc: both/same.v, folder: more }`;
  expect((await arith`gen ${folder.write('clash.yaml', clash)}`).err).toContain('same.v would be written twice.');
  const mapped = await gen('--mapped', '--lib', folder.write('cells.lib', testLiberty));
  expect(mapped.err).toContain('A mapped netlist is one module, so it needs no folder.');
});

describe('clocking, on a design that was read from Verilog', () => {
  const text = (
    head: string,
    test: string,
    more = '',
  ) => `module acc(input clk, rst_n, ${more} input [3:0] x, output reg [7:0] y, output reg live);
    always @(${head}) if (${test}) begin y <= 3; live <= 0; end else begin y <= y + 3 * x; live <= 1; end endmodule`;
  const original = () => read(text('posedge clk', "rst_n == 1'b0"));

  it('changes the names, the polarity and the kind, and keeps what is not given', async () => {
    const design = await original();
    expect(toVerilog(clocking(design, { clock: 'ck' }))).toMatch(/posedge ck\) begin\s+if \(.*rst_n/);
    expect(toVerilog(clocking(design, { async: true })).match(/@\(posedge clk or negedge rst_n\)/g)).toHaveLength(2);
    const high = clocking(optimize(design), { reset: 'rst', activeLow: false, async: true });
    const wanted = await read(text('posedge clk or posedge rst_n', 'rst_n').replaceAll('rst_n', 'rst'));
    expect([(await prove(high)).status, (await prove(high, wanted)).status]).toEqual(['proved', 'proved']);
    const back = clocking(wanted, { reset: 'rst_n', activeLow: true, async: false });
    expect((await prove(back, design)).status).toBe('proved');
    const flags = '--clock-name clock --reset-name reset --reset async-high'.split(' ');
    const { out } = await arith`gen ${folder.write('acc.v', text('posedge clk', '!rst_n'))} ${flags}`;
    expect(out).toContain('always @(posedge clock or posedge reset)');
  });

  it('takes the clock and reset that a pipeline gave it, and can be applied twice', async () => {
    const staged = pipeline(await read('module m(input [3:0] a, output [7:0] y); assign y = a * a; endmodule'), {
      stages: 1,
    });
    const twice = clocking(clocking(staged, { reset: 'rst_n', activeLow: true }), { clock: 'clk' });
    expect(elaborate(twice).top.ports.slice(0, 2)).toMatchObject([
      { name: 'clk' },
      { name: 'rst_n', isActiveLow: true },
    ]);
    expect((await prove(twice)).status).toBe('proved');
  });

  it('refuses only what it cannot tell', async () => {
    const two = await read(`module m(input c, d, rst, x, output reg y, z);
      always @(posedge c or posedge rst) if (rst) y <= 0; else y <= x;
      always @(posedge d or negedge rst) if (!rst) z <= 0; else z <= x; endmodule`);
    expect(() => clocking(two, { clock: 'clk' })).toThrow(
      'm has the clocks c and d, and which to change cannot be told.',
    );
    expect(() => clocking(two, { async: false })).toThrow('In m, rst resets some registers at 0 and others at 1.');
    const both = await read(`module m(input c, rst1, rst2, x, output reg y, z);
      always @(posedge c) begin y <= rst1 ? 1'b0 : x; z <= rst2 ? 1'b0 : x; end endmodule`);
    expect(() => clocking(both, { async: true })).toThrow(
      'm has the resets rst1 and rst2, and which to change cannot be told.',
    );
    const none = await read('module m(input c, x, output reg y); always @(posedge c) y <= x; endmodule');
    expect(toVerilog(clocking(none, { clock: 'clk' }))).toContain('posedge clk');
    expect(() => clocking(none, { async: true })).toThrow(
      'm has no reset to change: no input by itself resets a register.',
    );
  });
});
