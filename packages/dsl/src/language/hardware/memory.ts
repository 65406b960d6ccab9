import { LIMITS } from '../../diagnostics/limits.js';
import { isRecord, refuse, requireCount, requireOptions } from '../../diagnostics/refuse.js';
import { show } from '../../diagnostics/show.js';
import { BIT } from '../../ir/shape.js';
import { requireData, type Type } from '../../ir/type.js';
import { limitArguments } from '../draft/arguments.js';
import { describe, report, requireDraft } from '../draft/context.js';
import { domainSignal } from '../draft/declare.js';
import type { Origin } from '../draft/draft.js';
import { constant } from '../draft/expr.js';
import { cast } from '../draft/operate.js';
import type { Source, Unsigned, Value } from '../types/signals.js';
import { computed, isSignal } from '../values/aggregate.js';
import { constantScalars } from '../values/match.js';
import { condition } from '../values/operand.js';
import { packScalars, unpackScalars } from '../values/packing.js';
import { Storage, wordOf } from './storage.js';
import { type DeclarationOptions, type Named, originOf } from './wire.js';

/** A table of constants. */
export interface Rom<T extends Type> {
  /** The number of words. */
  readonly depth: number;
  /** The word at `address`, in the same clock; 0 past the depth. */
  read(address: Unsigned): Value<T>;
}

/** The options of `Mem` and `SyncMem`. */
export interface MemOptions<T extends Type> extends DeclarationOptions {
  /**
   * The words with which it powers up, on an FPGA and in simulators: an array from address 0, after which the rest are
   * 0, or one number for all. Reset does not bring them back.
   */
  readonly initial?: readonly (Source<T> | number | bigint)[] | number | bigint;
}

/** The options of a memory's `write`. */
export interface WriteOptions {
  /**
   * Cuts the word into equal lanes, and writes only those whose bit is 1: an unsigned signal, or a `Vec` or an array of
   * `Bool`. The first bit is for the lowest lane, or for the first element of a `Vec`.
   */
  readonly mask?: Exclude<Unsigned, number | bigint> | readonly Unsigned[];
}

/** A memory that is read combinationally. */
export interface Mem<T extends Type> extends Rom<T> {
  /** Stores `data` at the next clock edge, under the conditions in force. Of two writes to one word, the later wins. */
  write(address: Unsigned, data: Source<T>, options?: WriteOptions): void;
}

/** A memory whose reads take one clock. */
export interface SyncMem<T extends Type> extends Mem<T> {
  /** The word that was at `address` before the last clock edge. While `enable` is 0, the last result stays. */
  read(address: Unsigned, options?: { readonly enable?: Unsigned }): Value<T>;
}

function constantWords(type: Type, words: readonly unknown[], origin: Origin): bigint[] {
  return Array.from(words, (word, i) => {
    const scalars = constantScalars(type, word, () => describe({ origin, path: [i] }));
    return cast(packScalars(scalars), wordOf(type)).value ?? 0n;
  });
}

function initialWords(type: Type, depth: number, initial: unknown, origin: Origin): bigint[] {
  if (typeof initial === 'number' || typeof initial === 'bigint') {
    const [word] = constantWords(type, [initial], origin);
    return word === 0n ? [] : new Array<bigint>(depth).fill(word);
  }
  const name = (): string => describe({ origin, path: [] });
  if (!Array.isArray(initial))
    refuse(`The initial words of ${name()} are ${show(initial)}.`, 'Give an array of words, or one number for all.');
  if (initial.length > depth)
    refuse(`${name()} has ${depth} words, but ${initial.length} initial ones.`, 'Give fewer, or make it deeper.');
  return constantWords(type, initial, origin);
}

function writable(
  owner: typeof Mem | typeof SyncMem,
  depth: number,
  type: Type,
  options: DeclarationOptions & { initial?: unknown },
): Storage {
  const draft = requireDraft(owner.name);
  requireOptions(options, owner.name, ['initial', 'name', 'attributes']);
  const words = requireCount(depth, `The depth of a ${owner.name}`, 1, LIMITS.depth);
  requireData(type, owner.name);
  const origin = originOf(owner, options, 'mem');
  const initial = options.initial !== undefined && { initial: initialWords(type, words, options.initial, origin) };
  return new Storage(draft, type, { origin, depth: words, clock: domainSignal(draft, 'clock'), ...initial });
}

function reader<T extends Type>(storage: Storage, type: T): Rom<T>['read'] {
  // `addresses.map(memory.read)` passes an index as a second argument, so only an object there is a mistake.
  return function read(address: Unsigned, options?: unknown): Value<T> {
    if (typeof options === 'object') report('Only the read of a SyncMem has options.', 'Remove them, or use SyncMem.');
    return computed(type, unpackScalars(type, storage.read(address)), read) as Value<T>;
  };
}

function writer(storage: Storage): (...args: unknown[]) => void {
  return (...args) => {
    const [address, data, options] = args;
    const hasOptions = isRecord(options) && !isSignal(options);
    const fix = 'For an enable, put the write inside when. For a mask, give { mask }.';
    limitArguments('write', args.length, hasOptions ? 3 : 2, fix);
    if (hasOptions) requireOptions(options, 'write', ['mask']);
    storage.write(address, data, hasOptions ? (options as WriteOptions).mask : undefined);
  };
}

/** `depth` words, read combinationally. A write is on the clock in force here, unless a `withClock` is around it. */
export function Mem<T extends Type>(depth: number, type: T, options: MemOptions<NoInfer<T>> = {}): Mem<T> {
  const storage = writable(Mem, depth, type, options);
  return { depth, read: reader(storage, type), write: writer(storage) };
}

/** Like `Mem`, but a read gives its word one clock later. A read and a write of one address give the old word. */
export function SyncMem<T extends Type>(depth: number, type: T, options: MemOptions<NoInfer<T>> = {}): SyncMem<T> {
  const storage = writable(SyncMem, depth, type, options);
  const read: SyncMem<T>['read'] = (address, port = {}) => {
    requireOptions(port, 'read', ['enable']);
    const enable = port.enable === undefined ? constant(1n, BIT) : condition(port.enable, 'The enable of read');
    return computed(type, unpackScalars(type, storage.readLater(address, enable)), read) as Value<T>;
  };
  return { depth, read, write: writer(storage) };
}

/** A table of constant words, read combinationally. Put the result in a `Reg` for a synchronous ROM. */
export function Rom<T extends Type>(type: T, words: readonly Source<NoInfer<T>>[], options: Named = {}): Rom<T> {
  const draft = requireDraft('Rom');
  requireOptions(options, 'Rom', ['name']);
  requireData(type, 'Rom');
  if (!Array.isArray(words)) refuse(`The words of a Rom are ${show(words)}.`, 'Give an array.');
  const depth = requireCount(words.length, 'The number of words in a Rom', 1, LIMITS.depth);
  const origin = originOf(Rom, options, 'rom');
  const contents = constantWords(type, words, origin);
  const storage = new Storage(draft, type, { origin, depth, contents });
  return { depth, read: reader(storage, type) };
}
