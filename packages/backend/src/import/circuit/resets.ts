// To Yosys, a synchronous reset is one more multiplexer before a register. As the register's own reset, it stays out
// of the logic that passes rewrite, and simulators apply it at the start. Either way the register does the same, so
// it is safe to tell a reset from other inputs that clear state by its name.
import type { ModuleBuilder, Node, NodeId, Register } from '@arith/dsl/ir';

const RESET_NAME = /rst(?<!first|burst|worst)|reset/i;

/** Whether a node is a one-bit input with the name of a reset, or its inverse. */
function isReset({ nodes, ports }: ModuleBuilder, id: NodeId): boolean {
  // The operand of `==` may be extended, and is then a cast or a concatenation.
  while (['not', 'cast', 'eq'].includes(nodes[id].op)) {
    const variable = nodes[id].args.filter((arg) => nodes[arg].op !== 'const');
    if (variable.length > 1) return false;
    id = variable[0];
  }
  if (nodes[id].op !== 'input' || nodes[id].width > 1) return false;
  return ports.some(({ node, direction, name }) => node === id && direction === 'input' && RESET_NAME.test(name));
}

/** The register, with the last multiplexer before it as its reset if that is what it is. */
export function withSynchronousReset(builder: ModuleBuilder, register: Register): Register {
  const { nodes } = builder;
  // A sign or an inversion puts casts and gates between the multiplexer and the register.
  const between: Node[] = [];
  let last = nodes[register.next];
  while (last.op === 'cast' || last.op === 'not' || (last.op === 'xor' && nodes[last.args[1]].op === 'const')) {
    between.unshift(last);
    last = nodes[last.args[0]];
  }
  if (register.reset || last.op !== 'mux' || !isReset(builder, last.args[0])) return register;
  const [select, ifOne, ifZero] = last.args;
  const through = (id: NodeId): NodeId =>
    between.reduce((arg, node) => builder.copy({ ...node, args: node.args.with(0, arg) }), builder.cast(id, last));
  const [atOne, atZero] = [ifOne, ifZero].map(through);
  const [high, low] = [nodes[atOne].value, nodes[atZero].value];
  if (high !== undefined && low === undefined)
    return { ...register, next: atZero, reset: { signal: select, value: high, async: false } };
  if (low === undefined || high !== undefined) return register;
  const signal = builder.add('not', nodes[select], [select]);
  return { ...register, next: atOne, reset: { signal, value: low, async: false } };
}
