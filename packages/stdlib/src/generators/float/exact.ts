// The references' arithmetic, as IEEE 754 states it: compute the result exactly, then round it once.
import { type Bool, cat, type FloatType, type Int, mux, S, U, UInt } from '@arith/dsl';
import { bitLength } from '../../parts/logic/index.js';
import { type Environment, isOutward, type Mode, type Result, roundsUp } from './environment.js';
import { type Kind, type Operand, scaleOf } from './operands.js';

/** The number ±significand × 2^exponent. The exponent lies from `least` to `most`. */
export interface Exact {
  readonly sign: Bool;
  readonly significand: Int;
  readonly exponent: Int;
  readonly least: number;
  readonly most: number;
}

export function exactOf({ format, sign, significand, exponent }: Operand): Exact {
  const scale = scaleOf(format);
  return {
    sign,
    significand,
    exponent: exponent.add(scale),
    least: 1 + scale,
    most: 2 ** format.exponentBits - 1 + scale,
  };
}

/** The number raw × 2^exponent, for a constant exponent. */
export function exactOfInteger(raw: Int, exponent: number): Exact {
  return { sign: U(0, 1), significand: raw, exponent: S(exponent, 16), least: exponent, most: exponent };
}

export function exactProduct(x: Exact, y: Exact): Exact {
  return {
    sign: x.sign.xor(y.sign),
    significand: x.significand.mul(y.significand),
    exponent: x.exponent.add(y.exponent),
    least: x.least + y.least,
    most: x.most + y.most,
  };
}

/** A value as a signed multiple of 2^exponent, where that exponent is at least `least` and at most its own. */
function inUnitsOf({ sign, significand, most }: Exact, distance: Int, least: number): Int {
  const shifted = significand.extend(significand.width + Math.max(0, most - least)).shlWrap(distance.asUInt());
  return mux(sign, shifted.neg(), shifted);
}

/** Both terms are written in units of the lesser exponent. */
export function exactSum(x: Exact, y: Exact): Exact {
  const distance = x.exponent.sub(y.exponent);
  const isXLess = distance.lt(0);
  const xUnits = inUnitsOf(x, mux(isXLess, 0, distance), y.least);
  const yUnits = inUnitsOf(y, mux(isXLess, distance.neg(), 0), x.least);
  return {
    sign: U(0, 1),
    significand: xUnits.add(yUnits),
    exponent: mux(isXLess, x.exponent, y.exponent),
    least: Math.min(x.least, y.least),
    most: Math.min(x.most, y.most),
  };
}

/** The same value with an unsigned significand. */
function withMagnitude(x: Exact): Exact & { significand: UInt } {
  const { significand } = x;
  const isNegative = significand.lt(0);
  const magnitude = mux(isNegative, significand.neg(), significand).truncate(significand.width).asUInt();
  return { ...x, sign: x.sign.xor(isNegative), significand: magnitude };
}

/** Shifts a word left until its top bit is 1, by halving steps, and says how far. */
function leftJustified(word: UInt): { justified: UInt; shift: UInt } {
  let justified = word;
  const steps: Bool[] = [U(0, 1)];
  for (let step = 2 ** Math.ceil(Math.log2(word.width)) / 2; step >= 1; step /= 2) {
    const isClear = justified.shr(word.width - step).eq(0);
    justified = mux(isClear, justified.shlWrap(step), justified);
    steps.push(isClear);
  }
  return { justified, shift: cat(steps) };
}

/** magnitude / 2^point, rounded to an integer. */
function roundAt(magnitude: UInt, point: number, sign: Bool, mode: Mode): { integer: UInt; isInexact: Bool } {
  const [whole, half, rest] = [magnitude.shr(point), magnitude.bit(point - 1), magnitude.truncate(point - 1).ne(0)];
  return { integer: whole.add(roundsUp(mode, sign, whole.bit(0), half, rest)), isInexact: half.or(rest) };
}

/**
 * The result of an operation: by `kind` if that is infinite or a NaN, and else `value` rounded to `format`. An exact
 * zero has the sign `zeroSign`.
 */
export function round(value: Exact, kind: Kind, zeroSign: Bool, format: FloatType, environment: Environment): Result {
  const { mode, subnormals, saturate } = environment;
  const { width, fractionBits, bias, largestRaw, nanRaw, hasInfinity } = format;
  const precision = fractionBits + 1;
  const { sign, significand, exponent } = withMagnitude(value);
  const isZero = significand.eq(0);

  // The value is 1.xxx × 2^(biased − bias). Beneath the precision, only the next bit and whether any other is 1 matter.
  const { justified, shift } = leftJustified(cat(significand, U(0, Math.max(0, precision + 2 - significand.width))));
  const biased = exponent.add(bias + significand.width - 1).sub(shift);
  const lowBits = justified.width - precision - 1;
  const digits = cat(justified.shr(lowBits), justified.truncate(lowBits).ne(0));

  // A value is tiny if it is below the least normal number even when it is rounded to the full precision.
  const unbounded = roundAt(digits, 2, sign, mode);
  const isTiny = isZero.not().and(biased.add(unbounded.integer.shr(precision)).lt(1));

  // A subnormal number has fewer digits. Once all of them are past the half, a further shift changes nothing.
  const lostDigits = mux(biased.lt(1), biased.neg().add(1), 0).saturate(UInt(bitLength(precision + 1)));
  const room = 2 ** lostDigits.width;
  const bounded = roundAt(digits.shl(room).shr(lostDigits), room + 2, sign, mode);

  // The hidden bit adds the missing 1 to the exponent field, and a significand that was rounded up to 2 adds another.
  const encoded = mux(biased.lt(1), 0, biased.sub(1)).shl(fractionBits).add(bounded.integer);
  const isFlushed = subnormals ? U(0, 1) : isTiny;
  const isInexact = bounded.isInexact.or(isFlushed);
  const overflows = isZero.not().and(encoded.gt(largestRaw));

  const signed = (signBit: Bool, magnitude: Int | bigint): UInt =>
    cat(
      signBit,
      U(0, width - 1)
        .or(magnitude)
        .truncate(width - 1),
    );
  const infinity = (signBit: Bool): UInt =>
    saturate ? signed(signBit, largestRaw) : hasInfinity ? signed(signBit, largestRaw + 1n) : U(nanRaw, width);
  const overflowsToInfinity = mode['half-even'].or(mode['half-away']).or(isOutward(mode, sign));
  const overflowed = mux(overflowsToInfinity, infinity(sign), signed(sign, largestRaw));
  const finite = mux(
    isZero,
    signed(zeroSign, 0n),
    mux(overflows, overflowed, signed(sign, mux(isFlushed, 0, encoded))),
  );
  const isFinite = kind.isNaN.or(kind.isInfinite).not();
  return {
    bits: mux(kind.isNaN, U(nanRaw, width), mux(kind.isInfinite, infinity(kind.sign), finite)),
    invalid: kind.isInvalid.or(hasInfinity && !saturate ? 0 : kind.isInfinite).asUInt(),
    overflow: isFinite.and(overflows),
    underflow: isFinite.and(isTiny).and(isInexact),
    inexact: isFinite.and(isInexact.or(overflows)),
  };
}

/** value × 2^fractionBits, rounded to an integer. */
export function roundToInteger(value: Exact, fractionBits: number, mode: Mode): { integer: Int; isInexact: Bool } {
  const least = Math.min(value.least, -fractionBits - 1);
  const units = inUnitsOf({ ...value, sign: U(0, 1) }, value.exponent.sub(least), least).asUInt();
  const point = -fractionBits - least;
  const { integer, isInexact } = roundAt(units.extend(Math.max(units.width, point + 1)), point, value.sign, mode);
  return { integer: mux(value.sign, integer.neg(), integer), isInexact };
}

/** Whether x < y, and whether x = y. */
export function exactOrder(x: Exact, y: Exact): { isLess: Bool; isEqual: Bool } {
  const { significand } = exactSum(x, { ...y, sign: y.sign.not() });
  return { isLess: significand.lt(0), isEqual: significand.eq(0) };
}
