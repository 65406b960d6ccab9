import { assume, Bool, clocking, Input, Instance, Module, Output, pipeline, Reg, UInt, when } from '@arith/dsl';
import { elaborate, evaluate, flatten, type ModuleDef } from '@arith/dsl/ir';
import { optimize } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';

const ports = { a: Input(UInt(4)), on: Input(Bool), y: Output(UInt(8)) };
const small = Module('Small', ports, (io) => {
  when(io.on, () => assume(io.a.add(3).lt(12), 'a is a digit'));
  io.y.set(io.a.mul(io.a));
});

/** The value of each assumption of a design, with its registers at 0. */
function held(design, inputs) {
  const def: ModuleDef = flatten(elaborate(design));
  const values: bigint[] = [];
  for (const node of def.nodes) {
    if (node.op === 'input') values.push(BigInt(inputs[def.ports[node.param].name] ?? 0));
    else if (node.op === 'register') values.push(0n);
    else
      values.push(
        node.value ??
          evaluate(
            node,
            node.args.map((arg) => values[arg]),
            node.args.map((arg) => def.nodes[arg]),
          ),
      );
  }
  return def.assumptions.map(({ holds }) => Number(values[holds]));
}

describe('assume', () => {
  it('needs no clock, and counts under its when', () => {
    expect(elaborate(small).top.ports.map(({ name }) => name)).toEqual(['a', 'on', 'y']);
    for (const design of [small, optimize(small), pipeline(small, { stages: 2 })])
      for (let a = 0; a < 16; a++)
        expect([held(design, { a, on: 1 }), held(design, { a, on: 0 })]).toEqual([[Number(a < 9)], [1]]);
  });

  it('is excused in reset, of either polarity', () => {
    const stored = Module('Stored', ports, (io) => {
      assume(io.a.lt(9));
      const last = Reg(UInt(4), { init: 0 });
      last.set(io.a);
      io.y.set(last);
    });
    expect([0, 1].flatMap((reset) => held(stored, { a: 9, reset }))).toEqual([0, 1]);
    const low = clocking(stored, { reset: 'rst_n', activeLow: true });
    expect([0, 1].flatMap((rst_n) => held(low, { a: 9, rst_n }))).toEqual([1, 0]);
  });

  it('becomes an obligation in an instance, and stays one through the passes', () => {
    const middle = Module('Middle', ports, (io) =>
      io.y.set(Instance(small, { a: io.a, on: io.on }, { name: 'core' }).y),
    );
    const top = Module('Top', ports, (io) => {
      assume(io.a.lt(5));
      io.y.set(Instance(middle, { a: io.a, on: io.on }, { name: 'lane' }).y);
    });
    for (const design of [top, optimize(top), pipeline(top, { stages: 1 })])
      expect(flatten(elaborate(design)).assumptions.map(({ instance }) => instance)).toEqual([undefined, 'lane.core']);
  });

  it('counts in a pipeline only where it takes its inputs, and costs no register', () => {
    const staged = pipeline(small, { stages: 2, enable: true, valid: true });
    const cases = [{}, { enable: 1 }, { inValid: 1 }, { enable: 1, inValid: 1 }, { enable: 1, inValid: 1, reset: 1 }];
    expect(cases.flatMap((flags) => held(staged, { a: 9, on: 1, ...flags }))).toEqual([1, 1, 1, 0, 1]);
    const plain = Module('Small', ports, (io) => io.y.set(io.a.mul(io.a)));
    const widths = (design) => {
      const { registers, nodes } = elaborate(pipeline(design, { stages: 2 })).top;
      return registers.map(({ node }) => nodes[node].width);
    };
    expect(widths(small)).toEqual(widths(plain));
  });
});
