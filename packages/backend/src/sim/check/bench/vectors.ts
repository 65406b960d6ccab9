import type { Port } from '@arith/dsl/ir';
import { writeValue } from '../../machine/columns.js';
import type { Sampler } from '../assumptions/sampler.js';
import type { Pair } from './pairing.js';

/** An input that takes the vectors. Counted vectors run like an odometer: this input steps once in `stride` vectors. */
export interface Field extends Pair {
  /** How many members it has, if it is an Enum; else 0. */
  readonly members: number;
  /** Its corners as a column, the likeliest to find a fault first. */
  readonly corners: Uint32Array;
  readonly stride: number;
  readonly radix: number;
}

/** Which vectors a check applies. The first `counted` go through every value or every corner, and the rest are random. */
export interface Vectors {
  readonly fields: readonly Field[];
  readonly exhaustive: boolean;
  readonly counted: number;
  readonly seed: number;
  /** Set if the vectors must meet assumptions. Counted vectors then go through the values that do, fastest. */
  readonly sampler?: Sampler;
}

export const choicesOf = ({ labels, width }: Port): number => labels?.length ?? 2 ** width;

const MOST_CORNERS = 16;

function integerCorners(width: number): bigint[] {
  const [ones, top, half] = [(1n << BigInt(width)) - 1n, 1n << BigInt(width - 1), 1n << BigInt(width >> 1)];
  const repeated = (digit: string): bigint => BigInt(`0x${digit.repeat(Math.ceil(width / 4))}`);
  const likeliest = [0n, ones, top, top - 1n, 1n, ...['5', 'a'].map(repeated)];
  const others = [top + 1n, ones - 1n, 2n, half, half - 1n, -half, ...['3', 'c', '7'].map(repeated)];
  return [...new Set([...likeliest, ...others].map((pattern) => pattern & ones))];
}

function cornersOf({ width, labels }: Port, words: number): Uint32Array {
  const values = labels ? labels.slice(0, MOST_CORNERS).map((_, i) => BigInt(i)) : integerCorners(width);
  const column = new Uint32Array(values.length * words);
  values.forEach((value, i) => writeValue(column, i, words, value));
  return column;
}

export function everyVector(inputs: readonly Pair[], ports: readonly Port[], seed: number, sampler?: Sampler): Vectors {
  let counted = sampler?.count ?? 1;
  const fields = inputs.map((pair): Field => {
    const [stride, choices] = [counted, sampler?.inputs.has(pair.name) ? 1 : choicesOf(ports[pair.design])];
    counted *= choices;
    return { ...pair, members: 0, corners: new Uint32Array(0), stride, radix: choices };
  });
  return { fields, exhaustive: true, counted, seed, sampler };
}

/** Crosses as many corners of each port as fit in half of the vectors. The elements of a Vec take the same corner. */
export function cornersThenRandom(
  inputs: readonly Pair[],
  ports: readonly Port[],
  seed: number,
  total: number,
): Vectors {
  const corners = inputs.map(({ design, words }) => cornersOf(ports[design], words));
  const keys = inputs.map(({ design }) => ports[design].path.filter((step) => typeof step === 'string').join('.'));
  const sizes = new Map(keys.map((key, i) => [key, corners[i].length / inputs[i].words]));
  const product = (most: number): number => [...sizes.values()].reduce((all, size) => all * Math.min(size, most), 1);
  let most = MOST_CORNERS;
  while (most > 1 && product(most) > total / 2) most--;
  const digits = new Map<string, { stride: number; radix: number }>();
  let counted = 1;
  for (const [key, size] of sizes) {
    // With too many ports to cross even two corners, all move together.
    digits.set(key, most > 1 ? { stride: counted, radix: Math.min(size, most) } : { stride: 1, radix: size });
    counted = most > 1 ? counted * Math.min(size, most) : Math.max(counted, size);
  }
  const fields = inputs.map((pair, i) => ({
    ...pair,
    ...digits.get(keys[i])!,
    members: ports[pair.design].labels?.length ?? 0,
    corners: corners[i],
  }));
  return { fields, exhaustive: false, counted, seed };
}
