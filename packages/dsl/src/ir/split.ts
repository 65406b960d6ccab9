// The signals that a module asks `prove` to split into cases on. They are kept as text, so that passes carry them.
import type { ModuleDef, NodeId } from './circuit.js';

/** Some bits of a signal, as `name`, `name[3]` or `name[4:0]` give them. */
export interface NamedBits {
  readonly node: NodeId;
  readonly low: number;
  readonly high: number;
}

/** The node of each port, register and named signal of a module, but for its clocks. */
export function signalsOf({ ports, registers, names }: ModuleDef): Map<string, NodeId> {
  const all = [...ports.filter(({ isClock }) => !isClock), ...registers, ...names];
  return new Map(all.map(({ name, node }) => [name, node]));
}

/** Undefined if the module has no such signal, or the signal no such bits. */
export function findBits(def: ModuleDef, text: string): NamedBits | undefined {
  const signals = signalsOf(def);
  const [, name = text, first, last = first] = (!signals.has(text) && /^(.+)\[(\d+)(?::(\d+))?\]$/.exec(text)) || [];
  const node = signals.get(name);
  if (node === undefined) return undefined;
  const { width } = def.nodes[node];
  const [high, low] = first === undefined ? [width - 1, 0] : [Number(first), Number(last)];
  return low <= high && high < width ? { node, low, high } : undefined;
}
