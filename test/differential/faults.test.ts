// The harness can fail: each of these slips in a printer is caught by a value that differs, or by lint.
import { toFirrtl, toVerilog, toVhdl } from '@arith/backend';
import { expect, it } from 'vitest';
import { describeWith } from '../support/tools.js';
import { trialOf } from './build.js';
import { seedsFrom, shrink } from './campaign.js';
import { makeEngines, toolsFor } from './engines.js';
import { programOf } from './program.js';
import { failuresOf } from './trial.js';

type Fault = [what: string, from: RegExp, to: string];

const VERILOG_FAULTS: Fault[] = [
  ['a logical shift for an arithmetic one', / >>> /g, ' >> '],
  ['a lost initial value', /^( *reg .*) = .*;$/gm, '$1;'],
  ['a lost $signed', /\$signed\(/g, '$unsigned('],
  ['zeros for the sign', /\{(\d+)\{\w+\[\d+\]\}\}, /g, "$1'd0, "],
  ['> for >=', / >= /g, ' > '],
  ['no guard on division by zero', /\w+ == \d+'d0 \? (?=\d+'s?d0 : \(.* \/ )/g, "1'b0 ? "],
  ['an asynchronous reset that waits for the clock', / or posedge \w+/g, ''],
  ['the wrong edge', /posedge otherClock/g, 'negedge otherClock'],
  ['a write past the depth that wraps', /(if \((?:.* && )?)\S+ < \d+'d\d+(?=\) \w+\[)/g, "$1 1'b1"],
];

const VHDL_FAULTS: Fault[] = [
  ['a shift the wrong way', /shift_right\(/g, 'shift_left('],
  ['mod for rem', / rem /g, ' mod '],
  ['<= for <', / < /g, ' <= '],
  ['an asynchronous reset that waits for the clock', /process \((\w+), asyncReset\)/g, 'process ($1)'],
  ['the wrong edge', /rising_edge\(otherClock/g, 'falling_edge(otherClock'],
];

const FIRRTL_FAULTS: Fault[] = [
  ['an unsigned operand read as signed', /\bcvt\(/g, 'asSInt('],
  ['swapped halves of cat', /\bcat\((\w+), (\w+)\)/g, 'cat($2, $1)'],
  ['an asynchronous reset that waits for the clock', /asAsyncReset\(/g, 'asUInt('],
  ['leq for lt', /\blt\(/g, 'leq('],
  ['a lost minus sign', /\(-0h([1-9a-f]\w*[1-9a-f])\)/g, '(0h$1)'],
  [
    'no guard on division by zero',
    /mux\(eq\(\w+, .Int<\d+>\(0h0\)\), (?=.Int<\d+>\(0h0\), div)/g,
    'mux(UInt<1>(0h0), ',
  ],
];

const trials = seedsFrom(0, 300).map((seed) => trialOf(programOf(seed)));

function plant(name: string, print: typeof toVerilog, faults: Fault[]) {
  describeWith(toolsFor(name), `${name} catches`, () => {
    it.each(faults)('%s', async (_, from, to) => {
      const touched = trials.filter(({ design }) => print(design).search(from) >= 0);
      const engine = makeEngines({ tamper: (text) => text.replace(from, to) })[name];
      let caught = false;
      for (let i = 0; i < touched.length && !caught; i += 8) {
        const failures = await failuresOf(engine, touched.slice(i, i + 8));
        caught = failures.some(({ message }) => /^Step \d+/.test(message));
      }
      expect(caught).toBe(true);
    });
  });
}

plant('Verilog on Icarus', toVerilog, VERILOG_FAULTS);
plant('VHDL on GHDL', toVhdl, VHDL_FAULTS);
plant('FIRRTL through firtool', toFirrtl, FIRRTL_FAULTS);

describeWith(toolsFor('Verilog on Verilator'), 'Verilog on Verilator catches', () => {
  it.each([
    ['a wrong operator', / \^ /g, ' | ', /^Step \d+/],
    ['unread bits with no sink', /wire unused =[^;]*;/g, '', /^%Warning-UNUSED/],
  ])('%s', async (_, from, to, message) => {
    const touched = trials.filter(({ design }) => toVerilog(design).search(from) >= 0).slice(0, 8);
    const engine = makeEngines({ tamper: (text) => text.replace(from, to) })['Verilog on Verilator'];
    expect((await failuresOf(engine, touched))[0].message).toMatch(message);
  });
});

it('shrinks a failure to a few statements', async () => {
  // An engine that gets everything wrong in a circuit that divides.
  const divides = ({ design }) => toVerilog(design).includes(' / ');
  const engine = async (batch) => batch.map((trial) => (divides(trial) ? [] : undefined));
  const seed = trials.findIndex((trial, i) => divides(trial) && programOf(i).top.statements.length > 10);
  const { program, report } = await shrink(seed, engine);
  expect(program.top.statements.length).toBeLessThan(4);
  expect(program.steps).toHaveLength(1);
  expect(report).toContain(' / ');
});
