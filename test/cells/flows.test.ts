import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mapDesign, toSdc, toVerilog } from '@arith/backend';
import { pipeline } from '@arith/dsl';
import { adder, mac, multiplier } from '@arith/stdlib';
import { expect, it } from 'vitest';
import { testLiberty, testLibrary } from '../support/library.js';
import { run, withFiles } from '../support/run.js';
import { describeWith } from '../support/tools.js';
import { openSta } from './outside.js';

const RECIPES = [...readFileSync('docs/output.md', 'utf8').matchAll(/^yosys -p '([^']+)'/gm)].map(
  ([, script]) => script,
);

/** The netlist that a recipe of the manual writes. */
function synthesise(recipe: string, files: Record<string, string>): string {
  return withFiles({ 'cells.lib': testLiberty, ...files }, (folder) => {
    run(folder, 'yosys', ['-q', '-p', recipe.replaceAll('\n', ' ')]);
    return readFileSync(join(folder, /\S+$/.exec(recipe)![0]), 'utf8');
  });
}

/** In ns. OpenSTA must have nothing to complain of. */
function slackOf(verilog: string, sdc: string): number {
  const report = openSta(verilog, `${sdc}\ncheck_setup; report_checks -digits 2`);
  expect(report).not.toMatch(/error|warning/i);
  return Number(/(\S+)\s+slack/.exec(report)![1]) / 1000;
}

describeWith('sta', 'toSdc', () => {
  it.each([
    ['a clock', () => mac({ width: 4 })],
    ['late inputs and no clock', () => adder({ width: 4, arrival: { a: [0, 0.7, 0, 0] } })],
  ])('gives OpenSTA the conditions of a mapping, with %s', (_, make) => {
    const [design, around] = [make(), { driver: 'INV1', load: 20 }];
    const { verilog, delay } = mapDesign(design, testLibrary, { name: 'mapped', effort: 0.02, ...around });
    const slack = slackOf(verilog, toSdc(design, { library: testLibrary, period: 5, ...around }));
    expect(Math.abs((5 - slack) / delay - 1)).toBeLessThan(0.01);
  });

  describeWith('yosys', "with the manual's recipe for Yosys", () => {
    it('times a pipeline', () => {
      const design = multiplier({ width: 5, signed: true, stages: 2 });
      const netlist = synthesise(RECIPES[0], { 'mul16.v': toVerilog(design, { name: 'mul16' }) });
      const slack = slackOf(netlist.replace('module mul16', 'module mapped'), toSdc(design, { library: testLibrary }));
      expect(slack).toBeGreaterThan(8);
      expect(slack).toBeLessThan(9.8);
    });
  });
});

it('toSdc takes the period that a design was pipelined to, unless it is given another', () => {
  const design = pipeline(adder({ width: 16 }), { period: 1.5 });
  expect(toSdc(design)).toContain('set period 1.5\n');
  expect(toSdc(design, { period: 2 })).toContain('set period 2\n');
});

it('toSdc refuses a load with no library', () => {
  expect(() => toSdc(adder({ width: 2 }), { load: 3 })).toThrow('The option load of toSdc needs a library.');
});

describeWith('yosys', "the manual's recipe for a mapped netlist", () => {
  it('keeps every cell, and maps the logic around it', () => {
    const { verilog } = mapDesign(multiplier({ width: 4 }), testLibrary, { name: 'product', effort: 0.02 });
    const chip = `module chip (input clock, input [3:0] a, b, output reg [7:0] y);
      wire [7:0] p; product core (.a(a), .b(b), .p(p)); always @(posedge clock) y <= y ^ p; endmodule`;
    const netlist = synthesise(RECIPES[1], { 'product.v': verilog, 'chip.v': chip });
    const instances = (text: string, pattern: RegExp) =>
      [...text.matchAll(pattern)].map(([, cell, name]) => `${cell} ${name}`).sort();
    const own = instances(verilog, /^ +(\w+) (g\d+) \(/gm);
    expect(own.length).toBeGreaterThan(20);
    expect(instances(netlist, /^ +(\w+) \\core\.(g\d+) +\(/gm)).toEqual(own);
    expect(netlist.match(/^ +DFF /gm)).toHaveLength(8);
  });
});
