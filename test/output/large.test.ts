// The forms that keep other tools quick on large designs. bench/simulators.ts measures the times.
import { prove, toVerilog } from '@arith/backend';
import { Bool, cat, Input, Instance, Module, mux, Output, Reg, UInt } from '@arith/dsl';
import { multiplier, optimize } from '@arith/stdlib';
import { expect, it } from 'vitest';
import { runOnIcarus } from '../differential/icarus.js';
import { failuresOf } from '../differential/trial.js';
import { trial } from '../pitfalls/everywhere.js';
import { lintVerilog } from '../support/lint.js';
import { describeWith } from '../support/tools.js';

const functionsOf = (verilog: string) => verilog.match(/^ {2}function [^]*?endfunction/gm) ?? [];
const range = (length: number) => Array.from({ length }, (_, i) => i);

async function expectRight(one) {
  const verilog = toVerilog(one.design, { name: 'Top0' });
  lintVerilog(verilog, ['verilator', 'iverilog']);
  expect(await failuresOf(async (trials) => runOnIcarus(trials, verilog, '2005'), [one])).toEqual([]);
  return verilog;
}

it('prints a small multiplier as wires', () => {
  expect(functionsOf(toVerilog(multiplier({ width: 16, signed: true })))).toEqual([]);
});

it('breaks a long function with a few conditionals, whatever its gates', () => {
  for (const encoding of ['and', 'booth4']) {
    const [body] = functionsOf(toVerilog(multiplier({ width: 28, encoding })));
    const lengths = body.split('?').map((part) => part.split(';').length - 1);
    expect(lengths.length).toBeGreaterThan(5);
    expect(Math.max(...lengths)).toBeLessThan(200);
    expect(Math.min(...lengths.slice(0, -1))).toBeGreaterThan(100);
  }
});

it('prints each stage of a large pipeline as functions', () => {
  const verilog = toVerilog(multiplier({ width: 24, stages: 3 }));
  for (const stage of [1, 2, 3]) expect(verilog).toMatch(new RegExp(`^ {2}function \\S+ _stage${stage}_`, 'm'));
});

describeWith(['verilator', 'iverilog'], 'a large design', () => {
  it('hides none of its own names inside a function', async () => {
    const ports = { t1: Input(UInt(24)), t2: Input(UInt(24)), t3: Output(UInt(48)) };
    const design = optimize(Module('Names', ports, (io) => io.t3.set(io.t1.mul(io.t2))));
    const [t1, t2] = [3n ** 12n, 7n ** 7n];
    const verilog = await expectRight(trial(design, [{ t1, t2 }, { t3: t1 * t2 }]));
    expect(functionsOf(verilog).join('')).toMatch(/\bt4\b/);
    expect(functionsOf(verilog).join('')).not.toMatch(/\bt[123]\b/);
  });

  it('has its gates in functions, which multiply and can be proved', async () => {
    const design = multiplier({ width: 32, signed: true });
    const operands = [0n, -1n, -(2n ** 31n), 2n ** 31n - 1n, 3n ** 19n, -(7n ** 11n)];
    const steps = operands.flatMap((a) => operands.map((b) => [{ a, b }, { p: a * b }]));
    const netlist = await expectRight(trial(design, ...steps));
    expect(functionsOf(netlist).length).toBeGreaterThan(0);
    expect(netlist.match(/^ {2}wire /gm)!.length).toBeLessThan(10);
    expect(await prove(design, undefined, { netlist })).toMatchObject({ status: 'proved', caveats: [] });
  });

  it('passes gates between functions, registers and other logic', async () => {
    // A cellular automaton, in which a sum halfway down reads the gates above it and feeds those below.
    const [width, rounds] = [61, 110];
    // No variable holds a cell, since a gate with a name stays a wire.
    const run = (cells, rule, kick) =>
      range(rounds / 2).reduce(
        (row) => row.map((cell, i) => rule(row.at(i - 1), cell, row[(i + 1) % width], kick)),
        cells,
      );
    const resume = (cells, rule, parity) => run(cells, rule, parity(cells));
    const evolve = (cells, rule, parity) => resume(run(cells, rule, cells[0]), rule, parity);
    const design = Module('Cells', { a: Input(UInt(width)), y: Output(UInt(width)), z: Output(Bool) }, (io) => {
      const rule = (left, cell, right, kick) => left.xor(mux(cell, kick.not(), right));
      const row = evolve(
        range(width).map((i) => io.a.bit(i)),
        rule,
        (bits) => cat(bits).add(1).xorReduce(),
      );
      const held = Reg(UInt(width));
      held.set(cat(row.toReversed()));
      io.y.set(held);
      io.z.set(row[7]);
    });
    const model = (a: bigint) => {
      const rule = (left, cell, right, kick) => left ^ (cell ? 1n - kick : right);
      const parity = (bits) => BigInt((BigInt(`0b${bits.join('')}`) + 1n).toString(2).replaceAll('0', '').length % 2);
      const row = evolve(
        range(width).map((i) => (a >> BigInt(i)) & 1n),
        rule,
        parity,
      );
      return BigInt(`0b${row.toReversed().join('')}`);
    };
    const inputs = [3n ** 38n, 5n ** 26n, 7n ** 21n, 1n];
    const steps = inputs.map((a, i) => [{ a }, { y: i > 0 ? model(inputs[i - 1]) : 0n, z: (model(a) >> 7n) & 1n }]);
    expect(functionsOf(await expectRight(trial(design, ...steps))).length).toBeGreaterThan(1);
  });

  it('shows no false loop, through an instance or between unrelated ports', () => {
    const bitsOf = (x) => range(x.width).map((i) => x.bit(i));
    const stir = (bits) =>
      range(40).reduce((row) => row.map((bit, i) => bit.xor(row.at(i - 1).and(row.at(i - 3)))), bits);
    const Word = UInt(32);
    const pair = Module('Pair', { a: Input(Word), b: Input(Word), x: Output(Word), y: Output(Word) }, (io) => {
      [io.a, io.b].map((word) => stir(bitsOf(word))).forEach((bits, i) => [io.x, io.y][i].set(cat(bits)));
    });
    const design = Module('Around', { a: Input(Word), y: Output(Word) }, (io) => {
      const { a, b, x, y } = Instance(pair);
      const finish = (before) => [before, stir(before.map((bit, i) => bit.xor(y.bit(i))))];
      finish(stir(bitsOf(io.a))).forEach((bits, i) => [a, io.y][i].set(cat(bits)));
      b.set(x);
    });
    const verilog = toVerilog(design);
    expect(functionsOf(verilog)).toHaveLength(3);
    lintVerilog(verilog, ['verilator']);
  });

  it('has few selections from any one vector, and few names in an always block', async () => {
    const width = 2100;
    const design = Module('Reverse', { a: Input(UInt(width)), y: Output(UInt(width)) }, (io) => {
      const held = Reg(UInt(width));
      held.set(cat(range(width).map((i) => io.a.bit(i).xor(io.a.bit(0)))));
      io.y.set(held);
    });
    const a = 3n ** 1300n;
    const reversed = BigInt(`0b${[...a.toString(2).padStart(width, '0')].reverse().join('')}`);
    const verilog = await expectRight(trial(design, [{ a }, {}], [{}, { y: reversed ^ (2n ** BigInt(width) - 1n) }]));
    expect(verilog.match(/\ba\[/g)!.length).toBeLessThan(20);
    expect(verilog).toMatch(/^ {4}held <= \w+;$/m);
  });
});
