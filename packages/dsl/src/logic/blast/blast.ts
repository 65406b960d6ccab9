// Bit-blasting: a flat module becomes one-bit gates. Input ports and the words of state are the graph's inputs, and
// each node is built from the bits of its operands, which come before it. What is left is one clock's worth of logic:
// the outputs, and the next value of each word of state.
import { ArithError } from '../../diagnostics/error.js';
import type { Assertion, Assumption, Memory, ModuleDef, Port, Register } from '../../ir/circuit.js';
import { Graph } from '../graph.js';
import type { Bits, Literal } from '../literal.js';
import { type WordAdder, prefixAdder } from './arithmetic.js';
import { blastNodes, type Comparator, type LeafBits, type NodeBits } from './nodes.js';
import { constantBits, decode, muxWord, selectWord } from './words.js';

export interface PortBits {
  readonly port: Port;
  readonly bits: Bits;
}

/** A word of state: it holds `current`, and takes `next` on a rising edge of `clock`, the literal of a clock port. */
export interface StateBits {
  readonly clock: Literal;
  readonly current: Bits;
  readonly next: Bits;
}

/** `next` allows for the reset, and `data` does not. Making an asynchronous reset act between edges is left to users. */
export interface RegisterBits extends StateBits {
  readonly register: Register;
  readonly data: Bits;
  readonly reset?: { readonly signal: Literal; readonly value: Bits; readonly async: boolean };
}

export interface MemoryBits {
  readonly memory: Memory;
  /**
   * One for each address. None for a ROM, which becomes logic, or for an opaque memory. Where several clocks write the
   * memory, `clock` is the first, and `next` is the word after they all tick together.
   */
  readonly words: readonly StateBits[];
  /** In the order of their nodes. An opaque memory's `data` are inputs, made after the gates of their `address`. */
  readonly reads: readonly { readonly address: Bits; readonly data: Bits }[];
  readonly writes: readonly { readonly enable: Literal; readonly address: Bits; readonly data: Bits }[];
}

/** A flat module as one-bit gates. The netlist may hold gates that nothing reads: see `coneOf`. */
export interface GateCircuit {
  readonly gates: Graph;
  /** In port order, clocks too. */
  readonly inputs: readonly PortBits[];
  readonly outputs: readonly PortBits[];
  readonly registers: readonly RegisterBits[];
  readonly memories: readonly MemoryBits[];
  readonly assertions: readonly { readonly assertion: Assertion; readonly clock: Literal; readonly holds: Literal }[];
  readonly assumptions: readonly { readonly assumption: Assumption; readonly holds: Literal }[];
  readonly bitsOf: NodeBits;
}

export interface BlastOptions {
  /** The adder behind `+`, `-`, `*` and `/`; `prefixAdder` by default. */
  readonly adder?: WordAdder;
  /** Makes a < b, in place of a tree of comparisons. */
  readonly comparator?: Comparator;
  /** Memories to leave to the caller, with no gates for their words. */
  readonly opaque?: (memory: Memory) => boolean;
  /** A netlist to add to. */
  readonly gates?: Graph;
  /** Literals of `gates` for an input port, a register, or a memory's word; fresh inputs by default. */
  readonly input?: (port: Port) => Bits;
  /** `index` counts as `stateOf` does. */
  readonly state?: (index: number, width: number) => Bits;
}

/** Every word of state: the registers, then each memory's words. */
export function stateOf({ registers, memories }: GateCircuit): StateBits[] {
  return [...registers, ...memories.flatMap(({ words }) => words)];
}

function blastRegister(gates: Graph, register: Register, bitsOf: NodeBits): RegisterBits {
  const [clock, current, data] = [bitsOf(register.clock)[0], bitsOf(register.node), bitsOf(register.next)];
  if (!register.reset) return { register, clock, current, data, next: data };
  const { signal, value, async } = register.reset;
  const reset = { signal: bitsOf(signal)[0], value: constantBits(value, current.length), async };
  return { register, clock, current, data, reset, next: muxWord(gates, reset.signal, reset.value, data) };
}

function blastWrites(
  gates: Graph,
  memory: Memory,
  stored: readonly Bits[],
  bitsOf: NodeBits,
): Omit<MemoryBits, 'reads'> {
  const writes = memory.writes.map(({ enable, address, data }) => ({
    enable: bitsOf(enable)[0],
    address: bitsOf(address),
    data: bitsOf(data),
  }));
  if (memory.contents || stored.length === 0) return { memory, writes, words: [] };
  let next = stored;
  for (const { enable, address, data } of writes) {
    const lines = decode(gates, address, enable, memory.depth);
    next = next.map((word, i) => muxWord(gates, lines[i], data, word));
  }
  const clock = memory.clock === undefined ? 0 : bitsOf(memory.clock)[0];
  return { memory, writes, words: stored.map((current, i) => ({ clock, current, next: next[i] })) };
}

/** Turns a flat module into gates. */
export function blast(def: ModuleDef, options: BlastOptions = {}): GateCircuit {
  const extern = def.extern ? def : def.instances[0]?.module;
  if (extern) {
    const message = `${extern.name} is an extern module with no model, so its logic is unknown.`;
    throw new ArithError({ location: extern.location, message, fix: 'Give it a model written in Arith.' });
  }
  const { gates = new Graph(), adder = prefixAdder, opaque } = options;
  const { input = (port) => gates.inputs(port.width), state = (_, width) => gates.inputs(width) } = options;
  const ports = def.ports.map((port) => (port.direction === 'input' ? input(port) : []));
  let index = 0;
  const held = def.registers.map(({ node }) => state(index++, def.nodes[node].width));
  const stored = def.memories.map((memory): Bits[] => {
    const { depth, width, contents } = memory;
    if (opaque?.(memory)) return [];
    return Array.from({ length: depth }, (_, i) =>
      contents ? constantBits(contents[i], width) : state(index++, width),
    );
  });
  const reads = def.memories.map((): MemoryBits['reads'][0][] => []);
  const leaf: LeafBits = ({ op, param, args, width }, bitsOf) => {
    if (op !== 'read') return op === 'input' ? ports[param] : held[param];
    const address = bitsOf(args[0]);
    const data = stored[param].length > 0 ? selectWord(gates, stored[param], address) : gates.inputs(width);
    reads[param].push({ address, data });
    return data;
  };
  const bitsOf = blastNodes(gates, def, leaf, adder, options.comparator);
  return {
    gates,
    inputs: def.ports.flatMap((port, i) => (port.direction === 'input' ? [{ port, bits: ports[i] }] : [])),
    outputs: def.ports.flatMap((port) => (port.direction === 'output' ? [{ port, bits: bitsOf(port.node) }] : [])),
    registers: def.registers.map((register) => blastRegister(gates, register, bitsOf)),
    memories: def.memories.map((memory, i) => ({ ...blastWrites(gates, memory, stored[i], bitsOf), reads: reads[i] })),
    assertions: def.assertions.map((assertion) => ({
      assertion,
      clock: bitsOf(assertion.clock)[0],
      holds: bitsOf(assertion.holds)[0],
    })),
    assumptions: def.assumptions.map((assumption) => ({ assumption, holds: bitsOf(assumption.holds)[0] })),
    bitsOf,
  };
}
