// To Yosys, a synchronous reset is one more multiplexer before a register. As the register's own reset, it stays out
// of the logic that passes rewrite, and simulators apply it at the start. Either way the register does the same, so
// it is safe to tell a reset from other inputs that clear state by its name.
import { evaluate, type ModuleBuilder, type Node, type NodeId, type Register } from '@arith/dsl/ir';

const BIT = { width: 1, signed: false };
const RESET_NAME = /rst(?<!first|burst|worst)|reset/i;
const ACTIVE_LOW_NAME = /(rst|reset)_?(n|b|l|low)(_?i)?$|(^|_)n_?(rst|reset)/i;
/** Logic on a reset alone is no more than this many nodes. */
const MOST_NODES = 32;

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
function withResetFromMux(builder: ModuleBuilder, register: Register): Register {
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

/** The logic of a node, operands first, if it is small. */
function smallCone({ nodes }: ModuleBuilder, root: NodeId): NodeId[] {
  const cone = new Set([root]);
  for (const id of cone) {
    for (const arg of nodes[id].args) cone.add(arg);
    if (cone.size > MOST_NODES) return [];
  }
  return [...cone].sort((a, b) => a - b);
}

/**
 * The register with a reset, if it has one constant in reset and another out of it, as a flag for the first clock does.
 * Its logic cannot say which is which, so the port's name does. A port that is `known` as a reset needs no such guess.
 */
function withResetByName(builder: ModuleBuilder, register: Register, known: ReadonlySet<NodeId>): Register {
  const { nodes, ports } = builder;
  const cone = register.reset ? [] : smallCone(builder, register.next);
  const [input, ...others] = cone.filter(
    (id) => nodes[id].op === 'read' || (nodes[id].args.length === 0 && nodes[id].op !== 'const'),
  );
  if (input === undefined || others.length > 0 || known.has(input) || !isReset(builder, input)) return register;
  const nextAt = (level: boolean): bigint => {
    const values = new Map([[input, nodes[input].signed ? -BigInt(level) : BigInt(level)]]);
    for (const id of cone.filter((each) => each !== input)) {
      const { value, args } = nodes[id];
      values.set(
        id,
        value ??
          evaluate(
            nodes[id],
            args.map((arg) => values.get(arg)!),
            args.map((arg) => nodes[arg]),
          ),
      );
    }
    return values.get(register.next)!;
  };
  const isActiveLow = ACTIVE_LOW_NAME.test(ports.find(({ node }) => node === input)!.name);
  const level = builder.cast(input, BIT);
  return {
    ...register,
    next: builder.constant(nextAt(isActiveLow), nodes[register.next]),
    reset: {
      signal: isActiveLow ? builder.add('not', BIT, [level]) : level,
      value: nextAt(!isActiveLow),
      async: false,
    },
  };
}

/** A module's registers, with the synchronous resets that their logic shows. */
export function withSynchronousResets(builder: ModuleBuilder): Register[] {
  const registers = builder.registers.map((register) => withResetFromMux(builder, register));
  const known = new Set(registers.flatMap(({ reset }) => (reset ? smallCone(builder, reset.signal) : [])));
  return registers.map((register) => withResetByName(builder, register, known));
}
