import { simulate } from '@arith/backend';
import { type Circuit, evaluate, type Node, type Op, type Port, type Shape, wrap } from '@arith/dsl/ir';
import { describe, expect, it } from 'vitest';
import { Random } from '@arith/dsl/logic';
import { valuesOf } from './support.js';

const WIDTHS = [1, 2, 7, 31, 32, 33, 63, 64, 65, 96, 127, 128, 129, 200];
const VECTORS = 160;

function randomValue(random: Random, shape: Shape) {
  const top = 1n << BigInt(shape.width - 1);
  if (random.chance(0.3)) return wrap(random.pick([0n, 1n, -1n, top, top - 1n, 63n, 64n, 65n]), shape);
  let value = 0n;
  for (let i = 0; i < shape.width; i += 32) value = (value << 32n) | BigInt(random.pick([0, -1, random.bits()]) >>> 0);
  return wrap(random.chance(0.3) ? BigInt(random.below(260)) : value, shape);
}

/** One node on inputs of its own, in shapes that the DSL would never choose too. */
function oneNode(op: Op, random: Random, widths: number[]) {
  const shape = (signed = random.chance(0.5)) => ({ width: random.pick(widths), signed });
  const bit = { width: 1, signed: false };
  const a = shape();
  const param = op === 'slice' ? random.below(a.width) : 0;
  const forms: Partial<Record<Op, [Shape[], Shape]>> = {
    eq: [[a, shape()], bit],
    lt: [[a, shape()], bit],
    shl: [[a, random.chance(0.5) ? shape(false) : { width: 1 + random.below(8), signed: false }], shape()],
    shr: [[a, random.chance(0.5) ? shape(false) : { width: 1 + random.below(8), signed: false }], shape()],
    not: [[a], a],
    mux: [[bit, a, shape()], shape()],
    cast: [[a], shape()],
    slice: [[a], { width: 1 + random.below(a.width - param), signed: false }],
  };
  const parts = [a, shape(), shape()];
  forms.cat = [parts, { width: parts.reduce((sum, { width }) => sum + width, 0), signed: false }];
  const [operands, result] = forms[op] ?? (op.endsWith('Reduce') ? [[a], bit] : [[a, shape()], shape()]);
  const node: Node = { op, ...result, param, args: operands.map((_, i) => i) };
  const nodes = [...operands.map((operand, i): Node => ({ op: 'input', ...operand, param: i, args: [] })), node];
  const ports = nodes.map(({ width, signed }, i): Port => {
    const [name, direction] = i < operands.length ? [`x${i}`, 'input' as const] : ['y', 'output' as const];
    return { name, path: [name], direction, width, signed, isClock: false, node: i };
  });
  const empty = {
    emptyPorts: [],
    names: [],
    registers: [],
    memories: [],
    instances: [],
    assertions: [],
    assumptions: [],
    prints: [],
  };
  const top = { name: 'One', ports, nodes, ...empty };
  return { circuit: { top, modules: [top] } as Circuit, node, operands };
}

async function compare(op: Op, seed: number, widths: number[], slices: boolean[]) {
  const random = new Random(seed);
  const { circuit, node, operands } = oneNode(op, random, widths);
  const rows = Array.from({ length: VECTORS }, () => operands.map((shape) => randomValue(random, shape)));
  const expected = rows.map((row) => evaluate(node, row, operands));
  const what = JSON.stringify({ node, operands });
  const sim = await simulate(circuit);
  const poked = rows.slice(0, 20).map((row) => {
    row.forEach((value, i) => sim.poke(`x${i}`, value));
    return sim.peek('y');
  });
  expect(poked, what).toEqual(expected.slice(0, 20));
  const inputs = Object.fromEntries(operands.map((_, i) => [`x${i}`, rows.map((row) => row[i])]));
  for (const slice of slices) expect(valuesOf(sim.batch(inputs, { slice }).y, node.width), what).toEqual(expected);
  sim.close();
}

describe("the built-in engine gives each operator the IR's meaning", () => {
  const linear = 'add sub and or xor eq lt shl shr not andReduce orReduce xorReduce mux cast slice cat'.split(
    ' ',
  ) as Op[];

  it.each(linear)('%s, across word boundaries', async (op) => {
    for (let seed = 0; seed < 60; seed++) await compare(op, seed, WIDTHS, [false, true]);
    for (let seed = 0; seed < 3; seed++) await compare(op, seed, [600, 1025, 3000], [false]);
  });

  it.each(['mul', 'div', 'rem'] as Op[])('%s, in code and on the host', async (op) => {
    for (let seed = 0; seed < 150; seed++) await compare(op, seed, [...WIDTHS, 512, 513, 700], [false]);
    for (let seed = 0; seed < 150; seed++)
      await compare(op, seed, [1, 2, 32, 63, 64], seed < 15 ? [false, true] : [false]);
  });
});
