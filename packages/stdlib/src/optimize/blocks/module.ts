// A block in the circuit: its gates as nodes, and a module of its own whose reference is its sums in plain operators.
import { elaborate, ModuleBuilder, type ModuleDef, type NodeId, shapeOfValue, toModule } from '@arith/dsl/ir';
import { type Algebra, applyGate, INPUT } from '@arith/dsl/logic';
import { type Bit, ZERO } from '../../parts/logic/index.js';
import { magnitude } from '../words/sum.js';
import { allOnes, BIT } from '../words/words.js';
import type { Block, BlockSum, Factor } from './block.js';
import type { BlockGates } from './gates.js';

/** Builds the gates of a block on the nodes `inputs`, and gives its outputs. With `trim`, their unread bits are 0. */
export function buildGates(
  builder: ModuleBuilder,
  block: Block,
  gates: BlockGates,
  inputs: readonly NodeId[],
  trim: boolean,
): NodeId[] {
  const { logic } = gates;
  const outputs = gates.outputs.map((bits, i) =>
    bits.map((bit, at) => (trim && at < block.outputs[i].unread ? ZERO : bit)),
  );
  const nodes = new Int32Array(logic.size).fill(builder.constant(0n, BIT));
  gates.inputs.forEach((bits, i) => bits.forEach((bit, at) => (nodes[bit >> 1] = builder.slice(inputs[i], at))));
  const nodeOf = (bit: Bit): NodeId => (bit & 1 ? builder.add('not', BIT, [nodes[bit >> 1]]) : nodes[bit >> 1]);
  const algebra: Algebra<NodeId> = {
    and: (a, b) => builder.add('and', BIT, [a, b]),
    or: (a, b) => builder.add('or', BIT, [a, b]),
    xor: (a, b) => builder.add('xor', BIT, [a, b]),
    mux: (select, one, zero) => builder.add('mux', BIT, [select, one, zero]),
  };
  logic.cone(outputs.flat()).forEach((isLive, gate) => {
    if (!isLive || logic.graph.kind(gate) <= INPUT) return;
    const [a, b, c, d] = [0, 1, 2, 3].map((pin) => nodeOf(logic.pin(gate, pin)));
    nodes[gate] = applyGate(algebra, logic.graph.kind(gate), a, b, c, d);
  });
  return outputs.map((bits, i) => builder.cast(builder.concat(bits.map(nodeOf).reverse()), block.outputs[i]));
}

function buildOperators(builder: ModuleBuilder, block: Block, inputs: readonly NodeId[]): NodeId[] {
  const constant = (value: bigint): NodeId => builder.constant(value, shapeOfValue(value));
  const factorOf = ({ index, inverted, isSign }: Factor): NodeId => {
    const shape = block.inputs[index];
    if (isSign) return builder.slice(inputs[index], shape.width - 1);
    return inverted ? builder.add('sub', shape, [constant(allOnes(shape)), inputs[index]]) : inputs[index];
  };
  const saved: NodeId[] = [];
  const sumOf = ({ terms, constant: added, width }: BlockSum, signed: boolean): NodeId => {
    const apply = (op: 'add' | 'sub' | 'mul' | 'mux', ...args: NodeId[]): NodeId =>
      builder.add(op, { width, signed }, args);
    const total = terms.reduce((before, { coefficient, factors, negate, carrySave }) => {
      const [a, b] = carrySave ? [saved[factors[0].index]] : factors.map(factorOf);
      const value = b === undefined ? a : apply('mul', a, b);
      const chosen = negate ? apply('mux', factorOf(negate), apply('sub', constant(0n), value), value) : value;
      const term = magnitude(coefficient) === 1n ? chosen : apply('mul', chosen, constant(magnitude(coefficient)));
      return apply(coefficient < 0n ? 'sub' : 'add', before, term);
    }, constant(0n));
    return apply('add', total, constant(added));
  };
  for (const sum of block.saved) saved.push(sumOf(sum, true));
  return block.outputs.map((sum) => sumOf(sum, sum.signed));
}

/**
 * One output of the block as a module, with the inputs first. Outputs are proved apart: once one was merged with its
 * reference, the gates that it shares with the next would be half of each.
 */
export function moduleOf(name: string, block: Block, gates: BlockGates, output: number): ModuleDef {
  const top = (title: string, body: (builder: ModuleBuilder, inputs: NodeId[]) => NodeId[]): ModuleDef => {
    const builder = new ModuleBuilder({ name: title });
    const inputs = block.inputs.map((shape, i) => builder.input(`x${i}`, shape));
    builder.output('y', body(builder, inputs)[output]);
    return builder.finish();
  };
  const reference = toModule({
    top: top(`${name}_reference`, (builder, inputs) => buildOperators(builder, block, inputs)),
  });
  const hardware = top(name, (builder, inputs) => buildGates(builder, block, gates, inputs, false));
  return elaborate(toModule({ top: hardware }, { reference })).top;
}
