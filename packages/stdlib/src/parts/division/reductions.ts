// Three ways to reduce a value from 0 to `max` modulo a constant. Each brings it to within a few multiples of the
// modulus, and ends with a correction.
import type { Int, UInt } from '@arith/dsl';
import { bitLength } from '../logic/index.js';
import { lowBits, sumOf } from '../operators.js';
import { correction, costOfSum, floorDiv, inSeries, type Plan, rowsOfProduct } from './plan.js';
import { quotientEstimate } from './reciprocal.js';

export const isPowerOfTwo = (value: bigint): boolean => (value & (value - 1n)) === 0n;

/** Barrett's: subtracts the modulus times an estimate of the quotient, which is right or 1 too high. */
export function barrett(max: bigint, modulus: bigint, isWhole = false): Plan<UInt> {
  if (max < 2n * modulus) return correction(0n, max, modulus);
  const width = bitLength(modulus - 1n);
  if (isPowerOfTwo(modulus)) return { area: 0, delay: 0, build: (value) => lowBits(value, width) };
  const estimate = quotientEstimate({ width: bitLength(max), signed: false, divisor: modulus, isRough: true, isWhole });
  const rows = [width + 1, ...rowsOfProduct(bitLength(max / modulus), modulus, width + 1)];
  const last = correction(-modulus, modulus - 1n, modulus);
  return {
    ...inSeries(estimate, costOfSum(rows, width + 1), last),
    build: (value) => last.build(lowBits(value.sub(estimate.build(value).mul(modulus)), width + 1).asSInt()),
  };
}

/** Some bits of a value, from `low` up, and the small number that is congruent to their weight. */
interface Chunk {
  readonly low: number;
  readonly length: number;
  readonly residue: bigint;
}

/** A chunk times its residue may be this many bits wider than the modulus, if that saves a chunk. */
const SPILL = 6;

/** Cuts the bits above the modulus's into chunks, each of which times its residue is about as wide as the modulus. */
function chunksOf(valueWidth: number, modulus: bigint): Chunk[] {
  const width = bitLength(modulus - 1n);
  const chunks: Chunk[] = [];
  for (let low = width; low < valueWidth; low += chunks.at(-1)!.length) {
    const above = (1n << BigInt(low)) % modulus;
    const residue = 2n * above > modulus ? above - modulus : above;
    const room = Math.max(1, width - bitLength((residue < 0n ? -residue : residue) - BigInt(residue !== 0n)));
    const left = valueWidth - low;
    chunks.push({ low, length: left <= room + Math.min(SPILL, room >> 3) ? left : Math.min(room, left), residue });
  }
  return chunks;
}

/** One fold: a congruent value, from 0 to a new `max`. */
function fold(max: bigint, modulus: bigint): Plan<UInt> & { readonly max: bigint } {
  const width = bitLength(modulus - 1n);
  const chunks = chunksOf(bitLength(max), modulus);
  const ends = chunks.map(({ low, length, residue }) => {
    const full = (1n << BigInt(length)) - 1n;
    return residue * (max >> BigInt(low) < full ? max >> BigInt(low) : full);
  });
  const [least, greatest] = [-1n, 1n].map((side) => ends.reduce((sum, end) => (end * side > 0n ? sum + end : sum), 0n));
  const offset = -floorDiv(least, modulus) * modulus;
  const next = (1n << BigInt(width)) - 1n + greatest + offset;
  const rows = chunks.flatMap(({ length, residue }) => rowsOfProduct(length, residue, bitLength(next)));
  return {
    ...costOfSum([width, ...rows], bitLength(next)),
    max: next,
    build(value) {
      const products = chunks.map(({ low, length, residue }) => value.bits(low + length - 1, low).mul(residue));
      return lowBits(sumOf([value.bits(width - 1, 0), ...products]).add(offset), bitLength(next));
    },
  };
}

/** Folding: replaces the weights of the high bits by their residues. It suits a modulus that is near a power of two. */
export function folding(max: bigint, modulus: bigint): Plan<UInt> {
  const folds: Plan<UInt>[] = [];
  while (max >= 2n * modulus) {
    const next = fold(max, modulus);
    if (next.max / modulus >= max / modulus) break;
    folds.push(next);
    max = next.max;
  }
  const last = correction(0n, max, modulus);
  return {
    ...inSeries(...folds, last),
    build: (value) => last.build(folds.reduce((rest: Int, each) => each.build(rest), value)),
  };
}

/** The inverse of `value` modulo `modulus`, which have no factor in common: Euclid's algorithm. */
export function inverseOf(value: bigint, modulus: bigint): bigint {
  let [a, b, x, y] = [value % modulus, modulus, 1n, 0n];
  while (b !== 0n) [a, b, x, y] = [b, a % b, y, x - (a / b) * y];
  return ((x % modulus) + modulus) % modulus;
}

/** Montgomery's: subtracts the multiple of an odd modulus that clears the low `width` bits, and so divides by 2^width. */
export function montgomery(value: Int, max: bigint, modulus: bigint, width: number): UInt {
  const times = lowBits(lowBits(value, width).mul(inverseOf(modulus, 1n << BigInt(width))), width);
  return correction(-modulus, max >> BigInt(width), modulus).build(value.sub(times.mul(modulus)).shr(width));
}
