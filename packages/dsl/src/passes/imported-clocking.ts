// A module that was read from Verilog has no default clock and reset. Where it has one clock, and one input resets its
// registers, those two can take their place.
import { refuse } from '../diagnostics/refuse.js';
import { ModuleBuilder } from '../ir/builder.js';
import type { ModuleDef, Node, NodeId, Port, Register } from '../ir/circuit.js';
import { BIT } from '../ir/shape.js';

/** What is to change. The clock or the reset need only be found if it is. */
export interface Changes {
  readonly clock: boolean;
  readonly reset: boolean;
  /** The kind that the reset is to have, if that is given. */
  readonly async?: boolean;
}

/** The input that a reset signal is, or is the inverse of. */
function sourceOf(nodes: readonly Node[], signal: NodeId): { node: NodeId; isActiveLow: boolean } | undefined {
  let [node, isActiveLow] = [signal, false];
  // A comparison with a constant, as in `rst == 1`, may come with casts.
  while (nodes[node].op !== 'input') {
    const { op, args } = nodes[node];
    const [variable, ...others] = args.filter((arg) => nodes[arg].op !== 'const');
    if (!['not', 'cast', 'eq'].includes(op) || others.length > 0) return undefined;
    if (op === 'not' || (op === 'eq' && args.some((arg) => nodes[arg].value === 0n))) isActiveLow = !isActiveLow;
    node = variable;
  }
  return nodes[node].width === 1 ? { node, isActiveLow } : undefined;
}

function theOnly(def: ModuleDef, role: 'clock' | 'reset', candidates: readonly Port[]): Port {
  // A pipeline, or an earlier `clocking`, may have given it one.
  const given = def.ports.find((port) => port.role === role);
  if (given) return given;
  if (candidates.length === 1) return candidates[0];
  const names = candidates.map(({ name }) => name).join(' and ');
  if (candidates.length > 1)
    refuse(`${def.name} has the ${role}s ${names}, and which to change cannot be told.`, 'Change them in its source.');
  return refuse(
    `${def.name} has no reset to change: no input by itself resets a register.`,
    'Leave the reset out. A synchronous one is known by "rst" or "reset" in its name, and by coming first in its if.',
  );
}

/** By register: the constant that it takes while `reset` is active, if it takes one, whatever logic says so. */
function valuesInReset(def: ModuleDef, reset: Port, isActiveLow: boolean): (bigint | undefined)[] {
  const held = ModuleBuilder.from(def, (node, builder, id) =>
    id === reset.node ? builder.cast(builder.constant(BigInt(!isActiveLow), BIT), node) : undefined,
  );
  return held.registers.map(({ next }) => held.nodes[next].value);
}

/** `def` with roles for its clock and its reset, and with that reset of the kind that is asked for. */
export function withDefaultPorts(def: ModuleDef, changes: Changes): ModuleDef {
  const clocks = def.ports.filter(({ isClock, direction }) => isClock && direction === 'input');
  if (clocks.length === 0) return def;
  const clock = changes.clock ? theOnly(def, 'clock', clocks) : undefined;
  const sources = def.registers.map(({ reset }) => reset && sourceOf(def.nodes, reset.signal));
  const resets = def.ports.filter(
    ({ direction, node }) => direction === 'input' && sources.some((one) => one?.node === node),
  );
  const reset = changes.reset ? theOnly(def, 'reset', resets) : undefined;
  const levels = new Set(
    sources.flatMap((source) => (source && source.node === reset?.node ? [source.isActiveLow] : [])),
  );
  if (levels.size > 1)
    refuse(`In ${def.name}, ${reset!.name} resets some registers at 0 and others at 1.`, 'Change it in its source.');
  const isActiveLow = levels.has(true) || reset?.isActiveLow === true;

  const builder = ModuleBuilder.from(def);
  builder.ports = builder.ports.map((port): Port => {
    if (port.name === clock?.name) return { ...port, role: 'clock' };
    return port.name === reset?.name ? { ...port, role: 'reset', isActiveLow } : port;
  });
  if (!reset) return builder.finish();
  const level = builder.cast(builder.copyOf(reset.node), BIT);
  const signal = isActiveLow ? builder.add('not', BIT, [level]) : level;
  const values = changes.async ? valuesInReset(def, reset, isActiveLow) : [];
  builder.registers = builder.registers.map((register, i): Register => {
    const own = register.reset;
    if (own && sources[i]?.node === reset.node)
      return { ...register, reset: { ...own, signal, async: changes.async ?? own.async } };
    const value = own ? undefined : values[i];
    // One that only ever takes a constant is not reset by anything.
    const isCleared = value !== undefined && builder.nodes[register.next].op !== 'const';
    return isCleared ? { ...register, reset: { signal, value, async: true } } : register;
  });
  return builder.finish();
}
