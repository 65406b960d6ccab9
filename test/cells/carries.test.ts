import { mapDesign } from '@arith/backend';
import { Bool, Input, Module, Output, UInt } from '@arith/dsl';
import { elaborate, flatten } from '@arith/dsl/ir';
import { AND, Bdd, XOR } from '@arith/dsl/logic';
import { adder } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { findChains } from '../../packages/backend/src/tech/mapping/adders/chains.js';
import { Groups } from '../../packages/backend/src/tech/mapping/carries/groups.js';
import { subjectOf } from '../../packages/backend/src/tech/network/subject.js';
import { testLibrary } from '../support/library.js';
import { describeWith } from '../support/tools.js';
import { expectEquivalent } from './outside.js';

const chainLengths = (design: Module) =>
  findChains(subjectOf(flatten(elaborate(design))), []).map((chain) => chain.length);

describe('carry chains', () => {
  it.each(['brent-kung', 'kogge-stone', 'sklansky', 'timing'] as const)('are found in a %s adder', (kind) => {
    expect(chainLengths(adder({ width: 16, adder: kind }))).toEqual([16]);
  });

  it('are not found among other XORs', () => {
    const design = Module('Parity', { x: Input(UInt(16)), y: Output(Bool) }, ({ x, y }) => y.set(x.xorReduce()));
    expect(chainLengths(design)).toEqual([]);
  });
});

describe('groups of columns', () => {
  const bdd = new Bdd({ spend: () => {} }, 1000);
  const [a0, b0, a1, b1] = [0, 1, 2, 3].map((i) => bdd.variable(i));
  const groups = new Groups(bdd, [
    [a0, b0],
    [a1, b1],
  ]);
  const and = (x: number, y: number) => bdd.gate(AND, x, y, 0);
  const or = (x: number, y: number) => and(x ^ 1, y ^ 1) ^ 1;
  const xor = (x: number, y: number) => bdd.gate(XOR, x, y, 0);

  it('have one generate', () => {
    expect(groups.targetOf(or(and(a1, b1), and(xor(a1, b1), and(a0, b0))))).toEqual({ high: 1, low: 0, halfSum: 0 });
    expect(groups.targetOf(or(and(a1, b1), and(a0, b0)))).toBeUndefined();
  });

  it('take as a propagate only what passes every carry and kills the rest', () => {
    expect(groups.propagatedBy(and(or(a1, b1), xor(a0, b0)))).toEqual({ high: 1, low: 0 });
    expect(groups.propagatedBy(and(a1, xor(a0, b0)))).toBeUndefined();
    expect(groups.propagatedBy(or(xor(a1, b1), xor(a0, b0)))).toBeUndefined();
  });
});

describeWith('yosys', 'regrouped carries, proved by Yosys', () => {
  it('add and subtract, with constant, missing and repeated bits', () => {
    const results = { difference: Output(UInt(12)), offset: Output(UInt(13)), scaled: Output(UInt(20)) };
    const design = Module('Sums', { a: Input(UInt(12)), b: Input(UInt(8)), ...results }, (io) => {
      io.difference.set(io.a.subWrap(io.b));
      io.offset.set(io.a.add(0xb65));
      io.scaled.set(io.a.add(io.a.shl(6)));
    });
    expect(chainLengths(design).length).toBeGreaterThanOrEqual(3);
    expectEquivalent(design, mapDesign(design, testLibrary, { name: 'mapped', goal: 'speed', effort: 0.03 }).verilog);
  });
});
