import type { Memory, MemoryWrite, NodeId } from './circuit.js';

/** The clock on whose rising edge `write` acts. */
export function writeClock(memory: Memory, write: MemoryWrite): NodeId {
  return write.clock ?? memory.clock!;
}

/** Each clock that writes `memory`, once. */
export function writeClocks(memory: Memory): NodeId[] {
  return [...new Set(memory.writes.map((write) => writeClock(memory, write)))];
}

/** The clocks, enables, addresses and data of a memory's writes. */
export function writeInputs({ clock, writes }: Memory): NodeId[] {
  const inputs = [clock, ...writes.flatMap((write) => [write.enable, write.address, write.data, write.clock])];
  return inputs.filter((id) => id !== undefined);
}
