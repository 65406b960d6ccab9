import { check, prove, readVerilog, simulate, toFirrtl, toVerilog } from '@arith/backend';
import { Clock, currentClock, ExternModule, Input, Instance, Module, Output, Reg, SInt, UInt, Wire } from '@arith/dsl';
import { elaborate } from '@arith/dsl/ir';
import { beforeAll, describe, expect, it } from 'vitest';
import { describeWith } from '../support/tools.js';
import { FILTER, read, traceInIcarus } from './support.js';

let filter;
beforeAll(async () => void (filter = await read(FILTER)));

async function outputOf(design, inputs, name = 'y') {
  const sim = await simulate(design);
  sim.poke(inputs);
  const value = sim.peek(name);
  sim.close();
  return value;
}

describe('readVerilog', () => {
  it('keeps the ports, in order, and adds none', () => {
    const ports = elaborate(filter).top.ports.map(
      ({ name, width, signed, isClock }) => `${name} ${isClock ? 'clock' : (signed ? 's' : 'u') + width}`,
    );
    expect(ports.join()).toBe('sum s20,clk clock,set s8,rst_n u1,srst u1,type u2,do u4,word u8');
  });

  it('keeps operators whole, with names and lines, and finds both kinds of reset', () => {
    const { nodes, names, registers, memories } = elaborate(filter).top;
    const product = names.find(({ name }) => name === 'product');
    expect(nodes[product.node]).toMatchObject({ op: 'mul', width: 16, signed: true });
    expect(nodes[product.node].args.map((arg) => nodes[arg].width)).toEqual([8, 8]);
    expect(product.location).toMatchObject({ file: expect.stringMatching(/design\.v$/), line: 11 });
    const resets = Object.fromEntries(registers.map(({ name, reset }) => [name, reset && [reset.value, reset.async]]));
    expect(resets).toEqual({ last: [-2n, true], sum_reg: [-7n, false], count_reg: undefined });
    expect(memories[0]).toMatchObject({ name: 'ram', depth: 4, width: 8 });
  });

  it('names a wire that only a clocked block reads', async () => {
    const design = await read(`module m(input c, input signed [3:0] a, output reg signed [7:0] y);
      wire signed [7:0] triple = 3 * a; always @(posedge c) y <= triple; endmodule`);
    expect(toVerilog(design)).toMatch(/wire signed \[7:0\] triple = [^]*<= triple;/);
  });

  it('sets parameters as an instance would', async () => {
    const text = `module m(a, y, z); parameter W = 2, K = 1; parameter MODE = "add"; localparam TOP = 2 * W;
      input signed [W-1:0] a; output signed [TOP-1:0] y; output z;
      assign y = MODE == "mul" ? a * K : a + K; assign z = K < 0; endmodule`;
    const design = await read(text, { parameters: { W: 40, K: -(2n ** 35n), MODE: 'mul' } });
    expect(await outputOf(design, { a: -3 })).toBe(3n * 2n ** 35n);
    expect(await outputOf(design, {}, 'z')).toBe(1n);
    await expect(read(text, { parameters: { TOP: 4 } })).rejects.toThrow(/line 1: m has no parameter TOP/);
  });

  it('finds included files and memory images', async () => {
    const text =
      '`include "w.vh"\nmodule m(input a, output [`W:0] y); reg [7:0] t [0:1]; initial $readmemh("t.hex", t); assign y = t[a]; endmodule';
    const design = await read(text, {}, { 'w.vh': '`define W 7\r\n', 't.hex': '0a\nf3\n' });
    expect(await outputOf(design, { a: 1 })).toBe(0xf3n);
  });

  it('works out initial and reset values, and lets blocks share the variable of their loops', async () => {
    const design = await read(`module m #(parameter K = 3) (input c, r, output [23:0] y);
      reg [3:0] u = -K, v, s [0:1], t [0:2]; integer i;
      initial for (i = 0; i < 2; i = i + 1) s[i] = i + K;
      initial for (i = 0; i < 3; i = i + 1) t[i] = 2 * K - i;
      always @(posedge c, posedge r) if (r) v <= (1 << K) - 1; else v <= v + 1;
      always @(posedge c) for (i = 0; i < 2; i = i + 1) s[i] <= s[i] + 1;
      always @(posedge c) for (i = 0; i < 3; i = i + 1) t[i] <= t[i];
      always @(posedge c) u <= u;
      assign y = {u, v, s[0], s[1], t[0], t[2]}; endmodule`);
    // One clock of reset has passed.
    expect(await outputOf(design, {})).toBe(0xd74564n);
  });

  it('works out tables and constants from real numbers, and rounds only their results', async () => {
    const design = await read(`module m(input [2:0] a, output [15:0] y, z, w);
      localparam [15:0] C = 0.707 * 2 ** 8;
      reg [15:0] t [0:7]; integer i; reg [15:0] k = 1.25 * 6;
      initial for (i = 0; i < 8; i = i + 1) t[i] = $sin(2 * 3.14159265 * i / 2 ** 4) * 1000;
      assign y = t[a], z = a * C, w = k; endmodule`);
    const values = [
      await outputOf(design, { a: 1 }),
      await outputOf(design, { a: 3 }, 'z'),
      await outputOf(design, {}, 'w'),
    ];
    expect(values).toEqual([383n, 3n * 181n, 8n]);
    const held = await read('module m(input c, output reg [7:0] y = 1.25 * 6); always @(posedge c) y <= y; endmodule');
    expect(await outputOf(held, {})).toBe(8n);
    const netlist = 'module m(input [2:0] a, output [15:0] y, z, w); assign y = 1.5 * 2, z = 0, w = 0; endmodule';
    await expect(prove(design, design, { netlist })).rejects.toThrow('arithmetic on a real');
  });

  it('gives x a fixed value, and a proof says so', async () => {
    const design = await read(
      'module m(input [3:0] a, b,\n output [3:0] y, r); assign y = a / b, r = a % b; endmodule',
    );
    expect([await outputOf(design, { a: 5 }), await outputOf(design, { a: 5 }, 'r')]).toEqual([0n, 5n]);
    expect((await prove(design, design)).caveats).toEqual([expect.stringMatching(/line 2: a value may be x/)]);
  });

  it.each([
    ['input c, output reg y);\nalways @(negedge c) y <= ~y;', /line 2: .*rising edge/],
    ['input c, a, output reg y);\nalways @* if (c) y = a;', /line 2: .*latch/],
    ['output y,\ninout z); assign y = z;', /line 2: .*inout port z/],
    ['output y,\ninput c); reg r; always @(posedge c) r <= ~r; assign y = r & c;', /design\.v:2 .*reads the clock c/],
    ["input e, output y);\nassign y = e ? 1'b0 : 1'bz;", /line 2: m drives z/],
    [
      'input c, r, a, output reg y);\nalways @(posedge c, posedge r) if (r) y <= a; else y <= 0;',
      /line 2: .*not constant/,
    ],
    ['input c, a, output reg y);\nalways @(posedge c) y <= a; always @(posedge c) y <= 0;', /drives y twice/],
    ['input signed [7:0] a, output [7:0] y);\nassign y = a *\n 0.5;', /line 2: arithmetic on a real/],
    [
      'input signed [7:0] a, output [7:0] y); parameter real G = 0.5;\nassign y = G * a;',
      /line 2: arithmetic on a real/,
    ],
    ['input [7:0] a, output y); localparam G = 2.5;\nassign y = a < G;', /line 2: arithmetic on a real/],
    ['output y);\nassign y = ;', /line 2: syntax error/],
    ['output y);\nwire [70000:0] w; assign y = w[0];', /line 2: w has 70001 bits/],
    [
      'input c, input [20:0] a, output y);\nreg r [0:2000000]; always @(posedge c) r[a] <= 1; assign y = r[a];',
      /line 2: r has 2000001 words/,
    ],
  ])('refuses %j', async (text, message) => {
    await expect(read(`module m(${text} endmodule`)).rejects.toThrow(message);
  });

  it('refuses what is no file', async () => {
    await expect(readVerilog('missing.v')).rejects.toThrow('Cannot read missing.v: there is no such file');
    await expect(readVerilog(FILTER)).rejects.toThrow('Give the path of a file');
  });

  it('never loses an initial value', () => {
    expect(toVerilog(filter)).toMatch(/reg \[3:0\] count = 4'd5;[^]*ram\[2\] = 8'd20;/);
    expect(toFirrtl(filter)).toContain("state = 4'd5;");
  });
});

describeWith('iverilog', 'Verilog that is read and printed again', () => {
  it('does what the original does under its test bench, from power-up', () => {
    const printed = toVerilog(filter);
    expect(printed).toContain('always @(posedge clk or negedge rst_n)');
    const wanted = traceInIcarus(FILTER);
    expect(wanted.split('\n')[0]).toMatch(/x +5 +\d+$/);
    expect(traceInIcarus(printed)).toBe(wanted);
  });

  it('stops the tool if it is given other parameters', () => {
    expect(() => traceInIcarus(toVerilog(filter), '#(.K(4))')).toThrow('sum_was_generated_for_another_K');
  });

  it('is proved against the original', async () => {
    expect((await prove(filter, filter, { netlist: toVerilog(filter) })).status).toBe('proved');
  });
});

describe('an extern with Verilog and no model', () => {
  const PORTS = { a: Input(SInt(4)), b: Input(UInt(4)), y: Output(SInt(9)) };
  const around = (body, ports = PORTS) => {
    const verilog = `module ip #(parameter K = 0) (output [8:0] y, input [3:0] b, a); ${body} endmodule`;
    const ip = ExternModule('ip', ports, { verilog, parameters: { K: -2 } });
    return Module('Top', PORTS, (io) => io.y.set(Instance(ip, { a: io.a, b: io.b }).y));
  };
  const plain = Module('Plain', PORTS, (io) => io.y.set(io.a.mul(io.b).sub(2)));
  const PRODUCT = "$signed(a) * $signed({1'b0, b}) + K";

  it('is simulated, checked and proved from that Verilog', async () => {
    const design = around(`assign y = ${PRODUCT};`);
    expect(await outputOf(design, { a: -8, b: 15 })).toBe(-122n);
    expect((await check(plain, design)).ok).toBe(true);
    expect(await prove(design, plain)).toMatchObject({ status: 'proved', caveats: [] });
    expect((await prove(around('assign y = a * b + K;'), plain)).status).toBe('refuted');
  });

  it('is not proved by a lucky value for an x', async () => {
    const design = around(`assign y = a == 3 ? 9'sbx : ${PRODUCT};`);
    expect((await check(design, plain)).ok).toBe(true);
    expect(await prove(design, plain)).toMatchObject({ status: 'unknown', message: expect.stringMatching(/give x/) });
  });

  it('may have state', async () => {
    const ports = { d: Input(UInt(4)), q: Output(UInt(4)) };
    const verilog = 'module ff(input c, input [3:0] d, output reg [3:0] q); always @(posedge c) q <= d; endmodule';
    const ff = ExternModule('ff', { ...ports, c: Input(Clock) }, { verilog });
    const design = Module('Top', ports, (io) => io.q.set(Instance(ff, { c: currentClock(), d: io.d }).q));
    const reference = Module('Plain', ports, (io) => {
      const held = Reg(UInt(4));
      held.set(io.d);
      io.q.set(held);
    });
    expect((await prove(design, reference)).status).toBe('proved');
  });

  it('is refused if its ports differ, or it closes a loop', async () => {
    const narrow = around('assign y = a;', { ...PORTS, y: Output(SInt(8)) });
    await expect(simulate(narrow)).rejects.toThrow('has y as an output of width 9, not an output of width 8');
    const ports = { a: Input(UInt(1)), y: Output(UInt(1)) };
    const ip = ExternModule('ip', ports, { verilog: 'module ip(input a, output y); assign y = ~a; endmodule' });
    const loop = Module('Loop', { y: ports.y }, (io) => {
      const a = Wire(UInt(1));
      a.set(Instance(ip, { a }).y);
      io.y.set(a);
    });
    await expect(simulate(loop)).rejects.toThrow('combinational loop');
  });
});

it.each([
  ['rst', 'rst'],
  ['rst_n', '!rst_n'],
])('sees the reset %s of a register that is constant both in it and out of it', async (port, active) => {
  const design = await read(`module first(input clk, ${port}, output reg [2:0] q);
    always @(posedge clk) if (${active}) q <= 1; else q <= 0;
  endmodule`);
  const sim = await simulate(design);
  expect(sim.peek('q')).toBe(1n);
  sim.step();
  expect(sim.peek('q')).toBe(0n);
  sim.close();
});
