// Counting leading zeros, and the shifters of floating point. Each shifter is a row of multiplexers for each bit of its
// amount, so `pipeline` can cut between the rows, and each row is only as wide as the result needs.
import { type Bool, cat, type Goal, mux, U, type UInt } from '@arith/dsl';
import { bitLength } from '../../parts/logic/index.js';

export const zeros = (count: number): UInt => U(0, count);

export const copies = (bit: Bool, count: number): UInt => cat(new Array<Bool>(count).fill(bit));

/** The top `count` bits of a word, with `fill` beneath it where it is shorter. */
export function topBits(word: UInt, count: number, fill: Bool = U(0, 1)): UInt {
  if (count > word.width) return cat(word, copies(fill, count - word.width));
  return count === 0 ? zeros(0) : word.bits(word.width - 1, word.width - count);
}

/** A tree over halves of the word, in which the top bits of the count settle first. `count` means nothing for 0. */
function countInHalves(word: UInt): { hasOne: Bool; count: UInt } {
  if (word.width === 1) return { hasOne: word, count: zeros(0) };
  const half = 2 ** (bitLength(word.width - 1) - 1);
  const [high, low] = [countInHalves(topBits(word, half)), countInHalves(word.truncate(word.width - half))];
  const within = half === 1 ? zeros(0) : mux(high.hasOne, high.count, low.count);
  return { hasOne: high.hasOne.or(low.hasOne), count: cat(high.hasOne.not(), within) };
}

/** The zeros above the top one of a word. For a word of 0 it is the width less one. */
export const leadingZeros = (word: UInt): UInt => countInHalves(word).count;

/** The top bits of a longer value. */
export interface Shortened {
  readonly bits: UInt;
  /** Whether any bit beneath them differs from the fill. */
  readonly sticky: Bool;
}

interface LeftShift {
  /** How many top bits of the result are wanted. */
  readonly keep: number;
  /** What comes in from the right; 0 by default. */
  readonly fill?: Bool;
}

/** Shifts left in `rows` rows, the longest step first. `decide` says whether a row shifts the word that reaches it. */
function shiftLeftByRows(
  word: UInt,
  rows: number,
  { keep, fill = U(0, 1) }: LeftShift,
  decide: (row: number, word: UInt) => Bool,
): Shortened {
  const differs = (bits: UInt): Bool => mux(fill, bits.andReduce().not(), bits.orReduce());
  const beneath = (bits: UInt, count: number): UInt => bits.truncate(Math.max(0, bits.width - count));
  let bits = word;
  let sticky: Bool = U(0, 1);
  for (let row = rows - 1; row >= 0; row--) {
    const step = 2 ** row;
    const isShifted = decide(row, bits);
    // The rows to come shift by less than `step` in all, so no lower bit can reach the result.
    const width = Math.min(bits.width, keep + step - 1);
    const [lostAlways, lostUnshifted] = [beneath(bits, width + step), topBits(beneath(bits, width), step, fill)];
    sticky = sticky.or(differs(lostAlways)).or(isShifted.not().and(differs(lostUnshifted)));
    bits = mux(isShifted, topBits(beneath(bits, step), width, fill), topBits(bits, width));
  }
  return { bits: topBits(bits, keep, fill), sticky: sticky.or(differs(beneath(bits, keep))) };
}

/** Shifts left by `amount`. Bits that leave at the top are lost. */
export function shiftLeft(word: UInt, amount: UInt, options: LeftShift): Shortened {
  return shiftLeftByRows(word, amount.width, options, (row) => amount.bit(row));
}

interface Normalization extends LeftShift {
  readonly goal: Goal;
  /** The word is shifted no further than this. */
  readonly limit?: UInt;
}

/**
 * Shifts left until the top bit is 1. `count` is how far, if it then is. For the least area, each row tests the top
 * bits that reach it, which is a binary search. Otherwise a tree counts the zeros while the first rows shift.
 */
export function normalize(word: UInt, options: Normalization): Shortened & { count: UInt } {
  const { goal, limit } = options;
  const rows = Math.ceil(Math.log2(word.width));
  const counted = goal === 'area' ? undefined : leadingZeros(word);
  const steps: Bool[] = [];
  // The lesser of the count and the limit is found from its top bit down, as the rows need it.
  let isBelowLimit: Bool = limit ? limit.shr(rows).orReduce() : U(1, 1);
  let isBelowCount: Bool = U(0, 1);
  const shifted = shiftLeftByRows(word, rows, options, (row, bits) => {
    const isWanted = counted ? counted.bit(row).or(isBelowCount) : topBits(bits, 2 ** row).eq(0);
    const limitBit = limit && row < limit.width ? limit.bit(row) : U(0, 1);
    const isAllowed = isBelowLimit.or(limitBit);
    isBelowLimit = isBelowLimit.or(limitBit.and(isWanted.not()));
    isBelowCount = isBelowCount.or(isWanted.and(isAllowed.not()));
    steps.push(isWanted.and(isAllowed));
    return steps[steps.length - 1];
  });
  return { ...shifted, count: counted ?? cat(steps) };
}

/** Puts a word at the top of `width` bits and shifts it right, the shortest step first. Ones that leave are sticky. */
export function shiftRight(word: UInt, amount: UInt, width: number): Shortened {
  const rows = Math.min(amount.width, bitLength(width));
  const isTooFar = amount.width > rows ? amount.shr(rows).orReduce() : U(0, 1);
  let bits = topBits(word, Math.min(word.width, width));
  let sticky = word.truncate(word.width - bits.width).orReduce();
  for (let row = 0; row < rows; row++) {
    const step = 2 ** row;
    // The last rows are enough to clear the word, so the first need not wait for the top bits of the amount.
    const isNeededToClear = 2 ** rows - 2 * step < width;
    const isShifted = isNeededToClear ? amount.bit(row).or(isTooFar) : amount.bit(row);
    const moved = cat(zeros(step), bits);
    const next = Math.min(moved.width, width);
    sticky = sticky.or(isShifted.and(moved.truncate(moved.width - next).orReduce()));
    bits = mux(isShifted, topBits(moved, next), topBits(bits, next));
  }
  return { bits: topBits(bits, width), sticky };
}
