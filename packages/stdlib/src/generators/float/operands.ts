// The fields of an operand, and the rules for infinities, NaNs and the sign of zero. These are as plain in hardware as
// in the standard, so designs and references share them.
import { type Bool, cat, type FloatType, mux, U, type UInt } from '@arith/dsl';
import type { Environment, Mode } from './environment.js';

/** Whether a value is something other than a finite number, and its sign. */
export interface Kind {
  readonly sign: Bool;
  readonly isInfinite: Bool;
  readonly isNaN: Bool;
  /** It is a signalling NaN, or an operation on the way to it was invalid. */
  readonly isInvalid: Bool;
}

/** A finite operand is ±significand × 2^(exponent − bias − fraction bits). */
export interface Operand extends Kind {
  readonly format: FloatType;
  readonly isZero: Bool;
  /** Whether the hidden bit is 1. */
  readonly isNormal: Bool;
  /** With the hidden bit. */
  readonly significand: UInt;
  /** Biased, and 1 for a subnormal number or zero. */
  readonly exponent: UInt;
}

export function unpack(bits: UInt, format: FloatType, { subnormals }: Pick<Environment, 'subnormals'>): Operand {
  const { width, fractionBits, hasInfinity } = format;
  const [field, fraction] = [bits.bits(width - 2, fractionBits), bits.truncate(fractionBits)];
  const [isNormal, isTop] = [field.orReduce(), field.andReduce()];
  const significand = cat(isNormal, subnormals ? fraction : mux(isNormal, fraction, U(0, 1)));
  const isNaN = isTop.and(hasInfinity ? fraction.orReduce() : fraction.andReduce());
  return {
    format,
    sign: bits.bit(width - 1),
    isInfinite: hasInfinity ? isTop.and(fraction.orReduce().not()) : U(0, 1),
    isNaN,
    isInvalid: isNaN.and(fraction.bit(fractionBits - 1).not()),
    isZero: (subnormals ? isNormal.or(fraction.orReduce()) : isNormal).not(),
    isNormal,
    significand,
    exponent: cat(field.shr(1), field.bit(0).or(isNormal.not())),
  };
}

/** The power of two of an operand's last bit, less its `exponent`. */
export const scaleOf = ({ bias, fractionBits }: FloatType): number => -bias - fractionBits;

const anyOf = (bits: readonly Bool[]): Bool => cat(bits).orReduce();

/** Infinity times zero is invalid. */
export function kindOfProduct(a: Operand, b: Operand): Kind {
  const isUndefined = a.isInfinite.and(b.isZero).or(a.isZero.and(b.isInfinite));
  const isNaN = anyOf([a.isNaN, b.isNaN, isUndefined]);
  return {
    sign: a.sign.xor(b.sign),
    isInfinite: a.isInfinite.or(b.isInfinite).and(isNaN.not()),
    isNaN,
    isInvalid: anyOf([a.isInvalid, b.isInvalid, isUndefined]),
  };
}

/** Infinities of both signs are invalid. The sign is that of an infinite sum. */
export function kindOfSum(terms: readonly Kind[]): Kind {
  const positive = anyOf(terms.map(({ isInfinite, sign }) => isInfinite.and(sign.not())));
  const negative = anyOf(terms.map(({ isInfinite, sign }) => isInfinite.and(sign)));
  const isUndefined = positive.and(negative);
  const isNaN = anyOf([...terms.map((term) => term.isNaN), isUndefined]);
  return {
    sign: negative,
    isInfinite: positive.or(negative).and(isNaN.not()),
    isNaN,
    isInvalid: anyOf([...terms.map((term) => term.isInvalid), isUndefined]),
  };
}

/** The sign of a sum that is exactly zero: that of its terms if they agree, and else minus only in rounding down. */
export function signOfZeroSum(terms: readonly Kind[], mode: Mode): Bool {
  const signs = cat(terms.map(({ sign }) => sign));
  return mux(mode.floor, signs.orReduce(), signs.andReduce());
}
