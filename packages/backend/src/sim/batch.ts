import { ArithError } from '@arith/dsl/ir';
import { refuse, show } from '@arith/dsl/errors';
import { checkOptions, countUpTo, FLAG } from '../options.js';
import { readValue, wordsOf, writeValue } from './machine/columns.js';
import type { Machine, Workload } from './machine/machine.js';
import { failedAssertions, type Pins, powerUp, tick } from './machine/pins.js';
import { Group, type Ports, type Scalar } from './ports.js';
import type { BatchOptions, OutputArray } from './types.js';

const STREAMS = 128;

/** A port's values for a whole batch, laid out as a machine's column is. */
interface Table {
  readonly port: Scalar;
  readonly words: Uint32Array;
}

const asWords = ({ buffer, byteOffset, byteLength }: ArrayBufferView): Uint32Array =>
  new Uint32Array(buffer, byteOffset, byteLength / 4);

function arrayTypeOf({ width, signed }: Scalar): (new (length: number) => OutputArray) & { BYTES_PER_ELEMENT: number } {
  if (width <= 32) return signed ? Int32Array : Uint32Array;
  return signed ? BigInt64Array : BigUint64Array;
}

/** Refuses the first value that is out of range, in an array that needs no conversion. */
function checkRange(port: Scalar, words: Uint32Array): void {
  const size = wordsOf(port.width);
  if (port.width === 32 * size) return;
  // Every bit from here up must be 0, or be the sign.
  const first = port.signed ? port.width - 1 : port.width;
  const [word, shift] = [first >> 5, first & 31];
  const isEnum = port.most < (1n << BigInt(first)) - 1n;
  for (let start = 0; start < words.length; start += size) {
    const fill = port.signed ? words[start + size - 1] >> 31 : 0;
    let stray = (words[start + word] ^ fill) >>> shift;
    for (let i = word + 1; i < size; i++) stray |= words[start + i] ^ fill;
    if (stray !== 0 || isEnum) port.accept(readValue(words, start / size, { ...port, width: 32 * size }), start / size);
  }
}

function tableOf(port: Scalar, values: unknown): Table {
  port.mustBeDrivable();
  const size = wordsOf(port.width);
  const isTyped = ArrayBuffer.isView(values) && !(values instanceof DataView);
  if (!isTyped && !Array.isArray(values)) {
    refuse(`The values for ${port.name} are ${show(values)}.`, `Give a ${arrayTypeOf(port).name}, or an array.`);
  }
  const items = values as ArrayLike<unknown>;
  if (isTyped && (port.width > 64 || values instanceof arrayTypeOf(port))) {
    if (!(values instanceof arrayTypeOf(port)) || values.byteLength % (4 * size) !== 0) {
      const fix = `Give a ${arrayTypeOf(port).name} with ${size / 2} elements for each value, low word first, or an array of bigints.`;
      refuse(`${port.name} has ${port.width} bits, and its values are ${show(values)}.`, fix);
    }
    checkRange(port, asWords(values));
    return { port, words: asWords(values) };
  }
  const real = port.fixed ?? port.float;
  if (real && Array.from(items).some((item) => typeof item !== 'bigint')) {
    refuse(
      `${port.name} is ${real.name}, and batch takes only its raw integers.`,
      `Give bigints, as from the type's toRaw, or a typed array: ${arrayTypeOf(port).name}.`,
    );
  }
  const words = new Uint32Array(items.length * size);
  for (let i = 0; i < items.length; i++) {
    const value = port.accept(items[i], i);
    if (size === 1) words[i] = Number(value);
    else writeValue(words, i, size, BigInt(value));
  }
  return { port, words };
}

function tablesOf(port: Scalar | Group, values: unknown): Table[] {
  if (!(port instanceof Group)) return [tableOf(port, values)];
  return [...port.split(values)].flatMap(([member, part]) => tablesOf(member, part));
}

function commonLength(tables: readonly Table[]): number {
  if (tables.length === 0) refuse('batch was given no inputs.', 'Give an array of values for at least one.');
  const lengths = tables.map(({ port, words }) => words.length / wordsOf(port.width));
  const odd = lengths.findIndex((length) => length !== lengths[0]);
  if (odd < 0) return lengths[0];
  const [first, other] = [tables[0].port.name, tables[odd].port.name];
  return refuse(`${first} has ${lengths[0]} values, but ${other} has ${lengths[odd]}.`, 'Give every input as many.');
}

/** What a batch needs of its simulator. */
interface BatchHost {
  readonly ports: Ports;
  readonly pins: Pins;
  /** By port: the values last poked. */
  readonly held: readonly Uint32Array[];
  machineFor(workload: Workload): Machine;
}

function hold(machine: Machine, { pins, held }: BatchHost, inputs: readonly Table[]): void {
  const given = new Set(inputs.map(({ port }) => port.index));
  for (const port of pins.inputs) {
    if (given.has(port)) continue;
    const [column, value] = [machine.columns[port], held[port]];
    for (let at = 0; at < column.length; at += value.length) column.set(value, at);
  }
}

/** Runs `count` vectors from `first` on. */
function exchange(
  machine: Machine,
  inputs: readonly Table[],
  outputs: readonly Table[],
  first: number,
  count: number,
): void {
  for (const { port, words } of inputs) {
    const size = wordsOf(port.width);
    machine.columns[port.index].set(words.subarray(first * size, (first + count) * size));
  }
  machine.settle(count, true);
  for (const { port, words } of outputs) {
    const size = wordsOf(port.width);
    words.set(machine.columns[port.index].subarray(0, count * size), first * size);
  }
}

export function runBatch(host: BatchHost, values: unknown, options: BatchOptions): Record<string, unknown> {
  checkOptions('batch', options, { streams: countUpTo(2 ** 32), slice: FLAG });
  if (typeof values !== 'object' || values === null || Array.isArray(values)) {
    refuse(`batch was given ${show(values)}.`, 'Give an object with an array of values for each input.');
  }
  const { ports, pins } = host;
  const given = Object.entries(values).flatMap(([name, value]) => tablesOf(ports.find(name), value));
  const vectors = commonLength(given);
  const inputs = given.filter(({ port }) => port.width > 0);
  const clocked = pins.clocks.length > 0;
  const streams = clocked ? (options.streams ?? STREAMS) : vectors;
  if (clocked && vectors % streams !== 0) {
    refuse(
      `A clocked design runs ${streams} streams, and ${vectors} values are not a whole number of clocks for each.`,
      `Put stream s at clock t at index ${streams} * t + s, or set the option streams.`,
    );
  }
  const arrays = new Map<Scalar, OutputArray>();
  const outputs = ports.scalars.flatMap((port): Table[] => {
    if (port.isInput || port.isClock) return [];
    const Type = arrayTypeOf(port);
    arrays.set(port, new Type((vectors * wordsOf(port.width) * 4) / Type.BYTES_PER_ELEMENT));
    return [{ port, words: asWords(arrays.get(port)!) }];
  });
  const machine = host.machineFor({ lanes: Math.max(1, streams), vectors, slice: options.slice });
  for (let stream = 0; stream < streams; stream += machine.lanes) {
    const count = Math.min(machine.lanes, streams - stream);
    if (clocked) powerUp(machine, pins, count);
    if (clocked || stream === 0) hold(machine, host, inputs);
    for (let first = stream; first < vectors; first += streams) {
      exchange(machine, inputs, outputs, first, count);
      if (!clocked || !tick(machine, pins, count)) continue;
      let lane = 0;
      while (machine.failures(lane).length === 0) lane++;
      throw new ArithError(
        failedAssertions(machine, lane, `at clock ${(first - stream) / streams} of stream ${stream + lane}`),
      );
    }
  }
  const arrayOf = (port: Scalar): unknown =>
    port.isInput || port.isClock ? undefined : (arrays.get(port) ?? new Uint32Array(vectors));
  return (ports.root.gather(arrayOf) ?? {}) as Record<string, unknown>;
}
