import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { check, toVerilog } from '@arith/backend';
import { Input, Module, Output, SInt, UInt } from '@arith/dsl';
import { toModule } from '@arith/dsl/ir';
import { Random } from '@arith/dsl/logic';
import { expect, it } from 'vitest';
import { Budget } from '../../packages/backend/src/formal/kernel/index.js';
import { readNetlist } from '../../packages/backend/src/formal/netlist/read.js';
import { sameStateProblem } from '../../packages/backend/src/formal/sequential/same-state.js';
import { proveThroughFrontier } from '../../packages/backend/src/formal/tactics/synthesised/final-adder.js';
import { run, withFiles } from '../support/run.js';
import { describeWith } from '../support/tools.js';
import { flatOf, gatesOf, mutate, plantFault } from './support.js';

const product = (type, width) =>
  Module('top', { a: Input(type(width)), b: Input(type(width)), p: Output(type(2 * width)) }, ({ a, b, p }) =>
    p.set(a.mul(b)),
  );

async function synthesise(plain) {
  const netlist = withFiles({ 'm.v': toVerilog(plain) }, (folder) => {
    run(folder, 'yosys', [
      '-q',
      '-p',
      'read_verilog m.v; synth -noabc; abc -g AND,OR,XOR; write_verilog -noattr out.v',
    ]);
    return readFileSync(join(folder, 'out.v'), 'utf8');
  });
  return (await readNetlist(netlist, {}, flatOf(plain), new Budget(Infinity, Infinity))).module;
}

/** Whether this tactic alone, with no search for a counterexample, gets the kernel to accept the netlist. */
function isProved(netlist, plain) {
  const budget = new Budget(Infinity, Infinity);
  const problem = sameStateProblem(netlist, flatOf(plain), budget);
  proveThroughFrontier(problem, budget);
  return problem.claim.isProved;
}

describeWith(['yosys', 'yosys-abc'], 'products after ABC', () => {
  it.each([
    ['an unsigned', UInt],
    ['a signed', SInt],
  ])('proves %s one of 14 bits, and not with a fault for one input', async (_, type) => {
    const plain = product(type, 14);
    const netlist = await synthesise(plain);
    expect(isProved(netlist, plain)).toBe(true);
    const faulty = plantFault(netlist, gatesOf(netlist).at(-1), { a: 0x1234n, b: 0x1321n });
    expect(isProved(faulty, plain)).toBe(false);
  });

  it('proves no mutant of 7 bits that simulation of every input finds wrong', async () => {
    const plain = product(UInt, 7);
    const netlist = await synthesise(plain);
    expect(isProved(netlist, plain)).toBe(true);
    const random = new Random(1);
    let wrong = 0;
    for (let i = 0; i < 25; i++) {
      const mutant = mutate(netlist, random.pick(gatesOf(netlist).slice(-100)), random);
      const { ok } = await check(toModule({ top: mutant }), ({ a, b }) => ({ p: a * b }));
      if (!ok) wrong++;
      expect(ok || !isProved(mutant, plain)).toBe(true);
    }
    expect(wrong).toBeGreaterThan(15);
  });
});
