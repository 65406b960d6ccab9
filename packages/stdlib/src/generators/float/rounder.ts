// The end of every floating-point datapath: a magnitude is shifted until its leading one is the hidden bit, or until
// its exponent is the least, and is then rounded and packed. A subnormal result so needs no second shift.
import { type Bool, cat, type FloatType, type Goal, type Int, mux, U, UInt } from '@arith/dsl';
import { bitLength } from '../../parts/logic/index.js';
import { normalize, shiftLeft, type Shortened, topBits, zeros } from '../normalize/shifts.js';
import { type Environment, isOutward, type Result, roundsUp } from './environment.js';
import type { Kind } from './operands.js';

/** The format of a result, and how it is to be built. */
export interface Destination extends Environment {
  readonly format: FloatType;
  readonly goal: Goal;
}

/** A word whose top bit stands for 2^(exponent − bias). */
interface Magnitude {
  readonly word: UInt;
  readonly exponent: Int;
  /**
   * While this is 1, ones follow the word without end, which adds 1 to its last place. So negating a word takes only
   * its inversion, and the carry is left to the incrementer that rounds.
   */
  readonly endlessOnes?: Bool;
}

/** The hidden bit, the fraction and the guard bits. `exponent` is right only if the hidden bit is 1. */
interface Unrounded extends Shortened, Omit<Magnitude, 'word'> {}

/** Rounding takes one guard bit. Whether a subnormal result would round up to a normal one at full precision takes two. */
const keptBits = ({ format, flags, subnormals }: Destination): number =>
  format.fractionBits + (flags && subnormals ? 3 : 2);

/** Normalises a magnitude with any number of leading zeros. `limit` is its exponent less 1, which must not be negative. */
export function normalized({ word, exponent, endlessOnes }: Magnitude, limit: UInt, to: Destination): Unrounded {
  const options = { keep: keptBits(to), fill: endlessOnes, goal: to.goal, limit: to.subnormals ? limit : undefined };
  const { count, ...shifted } = normalize(word, options);
  return { ...shifted, exponent: exponent.sub(count), endlessOnes };
}

/** What is known early of the leading zeros of a magnitude. */
interface Estimate {
  readonly zeros: UInt;
  /** The most that `zeros` can be. */
  readonly mostZeros: number;
  /** Whether there may be one more. */
  readonly isRough: boolean;
  /** The least that the magnitude's exponent can be. */
  readonly leastExponent: number;
}

/** Normalises a magnitude whose leading zeros are known, or shifts it right if its exponent is below 1. */
export function scaled({ word, exponent, endlessOnes }: Magnitude, estimate: Estimate, to: Destination): Unrounded {
  const { zeros: count, mostZeros, isRough, leastExponent } = estimate;
  const keep = keptBits(to);
  const fullExponent = exponent.sub(count);
  const isSubnormal = to.subnormals && leastExponent - mostZeros < 1 ? fullExponent.lt(1) : U(0, 1);

  // One shifter goes both ways, since it starts with the word to the right of where it can be needed.
  const padding = to.subnormals ? Math.min(keep, Math.max(0, 1 - leastExponent)) : 0;
  const amountType = UInt(bitLength(padding + mostZeros));
  const toLeastExponent = exponent.add(padding - 1);
  const amount = mux(isSubnormal, mux(toLeastExponent.lt(0), 0, toLeastExponent), count.add(padding));
  const first = shiftLeft(
    cat(zeros(padding), word),
    amount.or(U(0, amountType.width)).truncate(amountType.width).asUInt(),
    {
      keep: keep + Number(isRough),
      fill: endlessOnes,
    },
  );
  if (!isRough) return { ...first, exponent: fullExponent, endlessOnes };

  const isShort = topBits(first.bits, 1).not();
  const isShifted = to.subnormals ? isShort.and(fullExponent.gt(1)) : isShort;
  const { bits, sticky } = shiftLeft(first.bits, isShifted, { keep, fill: endlessOnes });
  const lessOne = mux(isShort, fullExponent.sub(1), fullExponent);
  return { bits, sticky: sticky.or(first.sticky), exponent: lessOne, endlessOnes };
}

/** The sign of a result, and that of an exact zero where it may differ. */
interface Signs {
  readonly sign: Bool;
  readonly zero?: { readonly isZero: Bool; readonly sign: Bool };
}

/** A magnitude after rounding, with no regard yet for overflow. */
interface Rounded {
  readonly hidden: Bool;
  /** Before the increment. */
  readonly fraction: UInt;
  readonly increment: Bool;
  /** The exponent field and the fraction, after the increment. */
  readonly fields: UInt;
  readonly isInexact: Bool;
  readonly isFlushed: Bool;
  readonly underflow: Bool;
}

/** The exponent and the fraction are incremented as one word, so a carry out of the fraction needs no further logic. */
function roundDigits(value: Unrounded, sign: Bool, { format, mode, subnormals }: Destination): Rounded {
  const { exponentBits, fractionBits } = format;
  const { bits, sticky, exponent, endlessOnes = U(0, 1) } = value;
  const guardBits = bits.width - fractionBits - 1;
  const [hidden, fraction] = [topBits(bits, 1), bits.shr(guardBits).truncate(fractionBits)];

  // Endless ones that nothing interrupts are a carry into the guard bits.
  const carryIn = endlessOnes.and(sticky.not());
  const [first, second] = [bits.bit(guardBits - 1), guardBits > 1 ? bits.bit(0) : endlessOnes];
  const half = first.xor(second.and(carryIn));
  const quarter = guardBits > 1 ? second.xor(carryIn) : U(0, 1);
  const rest = quarter.or(sticky);
  const carryFromGuards = first.and(second).and(carryIn);
  const increment = carryFromGuards.or(roundsUp(mode, sign, fraction.bit(0), half, rest));

  const field = exponent.or(U(0, exponentBits)).truncate(exponentBits).asUInt();
  const fields = cat(mux(hidden, field, U(0, 1)), fraction).addWrap(increment);
  const isInexact = half.or(rest);
  const rounded = { hidden, fraction, increment, fields, isInexact };

  // A result is tiny unless rounding to the full precision would carry it up to the least normal number.
  const isAllOnes = fraction.andReduce();
  if (subnormals) {
    const wouldCarryOut = isAllOnes.and(half).and(roundsUp(mode, sign, U(1, 1), quarter, sticky));
    return { ...rounded, isFlushed: U(0, 1), underflow: hidden.or(wouldCarryOut).not().and(isInexact) };
  }
  const carriesOut = isAllOnes.and(increment);
  const isFlushed = hidden.and(exponent.lt(0).or(exponent.eq(0).and(carriesOut.not())));
  return { ...rounded, isFlushed, underflow: isFlushed };
}

/**
 * Whether rounding up from the largest number gives the right result by itself. The incrementer then makes an infinity,
 * which is wrong where there is to be none, and where endless ones caused the increment in a directed mode.
 */
function isOverflowByCarryRight({ endlessOnes }: Unrounded, { format, mode, saturate }: Destination): Bool {
  if (!format.hasInfinity || saturate) return U(0, 1);
  return endlessOnes === undefined ? U(1, 1) : mode['half-even'].or(mode['half-away']);
}

/** Rounds and packs a value, or gives what `kind` says if that is infinite or a NaN. */
export function pack(value: Unrounded, { sign, zero }: Signs, kind: Kind, to: Destination): Result {
  const { format, mode, saturate } = to;
  const { width, fractionBits, largestRaw, nanRaw, hasInfinity } = format;
  const { hidden, fraction, increment, fields, isInexact, isFlushed, underflow } = roundDigits(value, sign, to);

  // Overflow is found beside the incrementer, and not after it.
  const topField = largestRaw >> BigInt(fractionBits);
  const topFraction = BigInt.asUintN(fractionBits, largestRaw);
  const isAtTop = hidden.and(value.exponent.eq(topField));
  const isTooLarge = hidden.and(value.exponent.gt(topField)).or(isAtTop.and(fraction.gt(topFraction)));
  const overflow = isTooLarge.or(isAtTop.and(fraction.eq(topFraction)).and(increment));

  // The code after the largest number's is infinity, or in a format with none, the NaN.
  const goesToInfinity = mode['half-even'].or(mode['half-away']).or(isOutward(mode, sign));
  const isFinite = kind.isNaN.or(kind.isInfinite).not();
  const isReplaced = mux(isOverflowByCarryRight(value, to), isTooLarge, overflow).or(isFinite.not());
  const isUnbounded = saturate ? U(0, 1) : kind.isInfinite.or(goesToInfinity);
  const isNaN = hasInfinity ? kind.isNaN : kind.isNaN.or(isReplaced.and(isUnbounded));
  const special = mux(kind.isNaN, nanRaw, mux(isUnbounded, largestRaw + 1n, largestRaw)).asUInt();
  const magnitude = mux(isReplaced, special, mux(isFlushed, U(0, width - 1), fields));
  const finiteSign = zero ? mux(zero.isZero, zero.sign, sign) : sign;
  return {
    bits: cat(mux(kind.isInfinite, kind.sign, finiteSign).and(isNaN.not()), magnitude),
    invalid: hasInfinity && !saturate ? kind.isInvalid : kind.isInvalid.or(kind.isInfinite),
    overflow: isFinite.and(overflow),
    underflow: isFinite.and(underflow),
    inexact: isFinite.and(isInexact.or(overflow).or(isFlushed)),
  };
}
