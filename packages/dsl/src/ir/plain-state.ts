// State in its plainest form: it all starts at 0, and memories are written in whole words. Simulators, the prover and
// the mapper know only this form, so none of them can overlook an initial value or a write mask.
import { ModuleBuilder } from './builder.js';
import type { Memory, MemoryWrite, ModuleDef, NodeId, Shape } from './circuit.js';
import { wrap } from './shape.js';

/** Some bits of a memory's words, which every write changes together or not at all. */
interface Lane extends Shape {
  readonly low: number;
}

/** A memory's lanes, lowest first. It has none if every write is whole. */
function lanesOf({ width, writes }: Memory): Lane[] {
  const edges = writes.flatMap(({ part }) => (part ? [part.low, part.low + part.width] : []));
  if (edges.length === 0) return [];
  const cuts = [...new Set([0, width, ...edges])].sort((a, b) => a - b);
  return cuts.slice(1).map((end, i) => ({ low: cuts[i], width: end - cuts[i], signed: false }));
}

function memoryOfLane(builder: ModuleBuilder, memory: Memory, lane: Lane): Memory {
  const { low, width, signed } = lane;
  const writes = memory.writes.flatMap(({ part = { low: 0, width: memory.width }, ...write }): MemoryWrite[] => {
    const offset = low - part.low;
    return offset < 0 || offset >= part.width ? [] : [{ ...write, data: builder.slice(write.data, offset, width) }];
  });
  const initial = memory.initial?.map((word) => wrap(word >> BigInt(low), lane));
  return { ...memory, name: `${memory.name}_${low}`, width, signed, writes, initial };
}

/** `def` with a memory for each lane in place of a memory that is written in parts. */
export function withWholeWrites(def: ModuleDef): ModuleDef {
  const lanes = def.memories.map(lanesOf);
  if (lanes.every(({ length }) => length === 0)) return def;
  // The new memories go after the old, which are dropped once nothing reads them.
  let count = def.memories.length;
  const firsts = lanes.map(({ length }) => (count += length) - length);
  const builder = ModuleBuilder.from(def, (node, copy) => {
    if (node.op !== 'read' || lanes[node.param].length === 0) return undefined;
    const parts = lanes[node.param].map((lane, i) => copy.add('read', lane, node.args, firsts[node.param] + i));
    return copy.cast(copy.concat(parts.reverse()), node);
  });
  lanes.forEach((own, i) => {
    for (const lane of own)
      builder.memories.push({ ...memoryOfLane(builder, builder.memories[i], lane), inferred: true });
  });
  return builder.finish();
}

/**
 * `def` with state that starts at 0. A register or a word that starts at another value is stored as its difference
 * (XOR) from that value, which for a memory comes from a ROM.
 */
function withZeroStart(def: ModuleDef): ModuleDef {
  let count = def.memories.length;
  const roms = def.memories.map(({ initial }) => (initial?.some(Boolean) ? count++ : undefined));
  if (count === def.memories.length && !def.registers.some(({ initial }) => initial)) return def;
  const flipWord = (builder: ModuleBuilder, memory: number, address: NodeId, word: NodeId): NodeId => {
    const shape = def.memories[memory];
    return builder.add('xor', shape, [word, builder.add('read', shape, [address], roms[memory])]);
  };
  const flipRegister = (builder: ModuleBuilder, register: number, value: NodeId): NodeId => {
    const shape = builder.nodes[value];
    return builder.add('xor', shape, [value, builder.constant(def.registers[register].initial!, shape)]);
  };

  const builder = ModuleBuilder.from(def, ({ op, param, args }, copy, id) => {
    if (op === 'register' && def.registers[param].initial) return flipRegister(copy, param, copy.copyOf(id));
    if (op !== 'read' || roms[param] === undefined) return undefined;
    if (def.memories[param].writes.length === 0) return copy.add('read', def.memories[param], args, roms[param]);
    return flipWord(copy, param, args[0], copy.copyOf(id));
  });
  builder.registers = builder.registers.map((register, i) => {
    const { name, next, reset, initial, location } = register;
    if (!initial) return register;
    builder.names.push({ name, node: builder.copyOf(def.registers[i].node), location });
    return {
      ...register,
      name: `${name}_stored`,
      inferred: true,
      next: flipRegister(builder, i, next),
      reset: reset && { ...reset, value: reset.value ^ initial },
      initial: 0n,
    };
  });
  roms.forEach((rom, i) => {
    if (rom === undefined) return;
    const memory = builder.memories[i];
    const { name, width, signed, initial: contents = [], location } = memory;
    const writes = memory.writes.map((write) => ({ ...write, data: flipWord(builder, i, write.address, write.data) }));
    builder.memories[i] = { ...memory, writes, initial: [] };
    const table = { name: `${name}_initial`, inferred: true, width, signed, depth: contents.length, contents };
    builder.memories[rom] = { ...table, writes: [], location };
  });
  return builder.finish();
}

/** A module that behaves as `def` does from power-up, with the same ports, and all its own state in the plain form. */
export const withPlainState = (def: ModuleDef): ModuleDef => withZeroStart(withWholeWrites(def));
