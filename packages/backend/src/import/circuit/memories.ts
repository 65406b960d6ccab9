// Verilog's arrays as the memories of a Circuit. One that only `initial` fills is a ROM.
import type { Memory, MemoryWrite, NodeId } from '@arith/dsl/ir';
import { type NetlistCell, type NetlistMemory, numberOf } from '../yosys/netlist.js';
import { isAlwaysZero } from './always-zero.js';
import { unsigned } from './bitwise.js';
import { ENABLE_EFFORT, lanesOf } from './lanes.js';
import type { Word, Words } from './words.js';

/** The inputs of one write port. `enables` has a bit for each bit of `data`. */
export interface WritePort {
  readonly clock: NodeId;
  readonly address: Word;
  readonly data: NodeId;
  readonly enables: NodeId;
}

/** What `initial` puts in each word: its value, and a mask of the bits that it leaves x. */
function initialWords(
  { width, size, start_offset }: NetlistMemory,
  cells: readonly NetlistCell[],
): Record<keyof Word, bigint[]> {
  const value = new Array<bigint>(size).fill(0n);
  const unknown = new Array<bigint>(size).fill(BigInt.asUintN(width, -1n));
  for (const { connections } of cells.toSorted((a, b) => numberOf(a, 'PRIORITY') - numberOf(b, 'PRIORITY'))) {
    const first = parseInt(connections.ADDR.toReversed().join(''), 2) - start_offset;
    connections.DATA.forEach((net, i) => {
      const [word, bit] = [first + Math.floor(i / width), 1n << BigInt(i % width)];
      if (!(word >= 0 && word < size) || connections.EN[i % width] !== '1') return;
      value[word] = net === '1' ? value[word] | bit : value[word] & ~bit;
      unknown[word] = net === '0' || net === '1' ? unknown[word] & ~bit : unknown[word] | bit;
    });
  }
  return { value, unknown };
}

/** One array. */
export class ArrayMemory {
  /** Unset for a ROM of zeros. */
  private readonly memory?: number;
  private readonly unknownRom?: number;

  /** Adds the memories that the array needs to the module. */
  constructor(
    private readonly words: Words,
    { name, location }: Pick<Memory, 'name' | 'location'>,
    private readonly array: NetlistMemory,
    initials: readonly NetlistCell[],
    isWritten: boolean,
  ) {
    const declare = (suffix: string, given: Pick<Memory, 'contents' | 'initial'>): number =>
      words.builder.memories.push({
        name: name + suffix,
        ...unsigned(array.width),
        depth: array.size,
        ...given,
        writes: [],
        location,
      }) - 1;
    const { value, unknown } = initialWords(array, initials);
    if (isWritten) this.memory = declare('', initials.length > 0 ? { initial: value } : {});
    else if (value.some(Boolean)) this.memory = declare('', { contents: value });
    if (!isWritten && unknown.some(Boolean)) this.unknownRom = declare('$unknown', { contents: unknown });
  }

  /** An address that is x or outside the array reads as x. */
  read(address: Word): Word {
    const { words } = this;
    const { builder } = words;
    const index = this.indexOf(address);
    const value = this.lookUp(this.memory, index);
    const isOutside = builder.test('lt', builder.bits(BigInt(this.array.size - 1), 32), index);
    const word = { value, unknown: this.lookUp(this.unknownRom, index) };
    return words.tidy(words.unknownIf(builder.or(isOutside, words.anyUnknown(address)), word));
  }

  /** Of two ports that write one bit, the later wins. An address that is x writes nothing. */
  connect(ports: readonly WritePort[]): void {
    const { builder } = this.words;
    const { clock } = ports[0];
    const writes = ports.flatMap((port) => {
      const address = this.indexOf(port.address);
      // Yosys makes the address x while nothing is written, which needs no logic.
      const isLost = builder.and(builder.test('orReduce', port.enables), this.words.anyUnknown(port.address));
      const isKnown = isAlwaysZero(builder.nodes, isLost, ENABLE_EFFORT) ? builder.bits(1n, 1) : builder.not(isLost);
      return lanesOf(builder, port.enables).map(({ enable, ...part }): MemoryWrite => ({
        enable: builder.and(enable, isKnown),
        address,
        data: builder.slice(port.data, part.low, part.width),
        ...(part.width < this.array.width && { part }),
        ...(port.clock !== clock && { clock: port.clock }),
      }));
    });
    builder.memories[this.memory!] = { ...builder.memories[this.memory!], clock, writes };
  }

  private indexOf({ value }: Word): NodeId {
    const { builder } = this.words;
    const offset = BigInt(this.array.start_offset);
    if (offset === 0n) {
      // Yosys extends every address with zeros, which would look like a reach past the end.
      let width = builder.widthOf(value);
      while (width > 1 && builder.constantValue(builder.slice(value, width - 1)) === 0n) width--;
      return builder.slice(value, 0, width);
    }
    return builder.add('sub', unsigned(Math.max(32, builder.widthOf(value)) + 1), [value, builder.bits(offset, 32)]);
  }

  private lookUp(memory: number | undefined, index: NodeId): NodeId {
    const { builder } = this.words;
    const { width } = this.array;
    if (memory === undefined) return builder.bits(0n, width);
    const [{ contents }, fixed] = [builder.memories[memory], builder.constantValue(index)];
    if (contents && fixed !== undefined) return builder.bits(contents[Number(fixed)] ?? 0n, width);
    return builder.add('read', unsigned(width), [index], memory);
  }
}
