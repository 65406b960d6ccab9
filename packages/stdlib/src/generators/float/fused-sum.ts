// The sum of an exact product and an addend, rounded once.
//
// The product has a fixed place in a window of about three precisions, and only the addend is shifted. It starts wholly
// above the product, where the product can only decide its rounding, and what leaves at the bottom is sticky:
//
//   | addend, unshifted | 0 0 | product | guard bits | sticky |
import { type Bool, cat, type Int, mux, U, type UInt } from '@arith/dsl';
import { copies, shiftRight, topBits } from '../normalize/shifts.js';
import type { Result } from './environment.js';
import { type Kind, kindOfSum, type Operand, scaleOf, signOfZeroSum } from './operands.js';
import { type Destination, normalized, pack } from './rounder.js';

/** The number ±significand × 2^(exponent + scale). */
interface Product {
  readonly sign: Bool;
  readonly significand: Int;
  readonly exponent: Int;
  readonly scale: number;
  readonly isZero: Bool;
  /** Whether `isZero` is known only once the significand is, too late for the addend's shift to wait for it. */
  readonly isZeroLate: boolean;
  /** The bits to keep beneath the product, so that they reach the result's guard bit whenever the addend leaves them. */
  readonly guardBits: number;
  /** The products that it is the sum of. */
  readonly terms: readonly Kind[];
}

/** With the addend this far above it, the product is less than a quarter of the addend's last place. */
const GAP = 2;

export function fusedSum(product: Product, addend: Operand, to: Destination): Result {
  const { significand, guardBits } = product;
  const above = significand.width + GAP;
  const width = addend.significand.width + above + guardBits;

  // The exponent that the addend would have at the top of the window. A greater one moves the window instead.
  const exponentAtTop = product.exponent.add(product.scale + above - scaleOf(addend.format));
  const distance = exponentAtTop.sub(addend.exponent);
  const staysAtTop = distance.lt(0).or(product.isZero);
  const isUnshifted = product.isZeroLate ? distance.lt(0) : staysAtTop;
  const shifted = shiftRight(
    addend.significand,
    mux(isUnshifted, 0, distance)
      .truncate(distance.width - 1)
      .asUInt(),
    width,
  );
  const isPutBack = product.isZeroLate ? product.isZero : U(0, 1);
  const aligned = mux(isPutBack, topBits(addend.significand, width), shifted.bits);
  const sticky = shifted.sticky.and(isPutBack.not());

  // An addend of the other sign is inverted, and so is a negative sum. Either leaves the result 1 short, and both exact.
  const subtracts = product.sign.xor(addend.sign);
  const sum = significand.shl(guardBits).add(cat(subtracts, aligned.xor(copies(subtracts, width))).asSInt());
  const isNegative = sum.bit(width);
  const isShort = subtracts.xor(isNegative);
  const magnitude = sum.truncate(width).asUInt().xor(copies(isNegative, width));
  const word = cat(magnitude, sticky.or(isShort));

  const limit = mux(staysAtTop, addend.exponent.sub(1), exponentAtTop.sub(1));
  const exponent = limit.add(1);
  const unsignedLimit: UInt = limit.truncate(limit.width - 1).asUInt();
  const value = normalized({ word, exponent, endlessOnes: isShort.and(sticky.not()) }, unsignedLimit, to);
  const terms = [...product.terms, addend];
  const zero = { isZero: word.eq(0), sign: signOfZeroSum(terms, to.mode) };
  return pack(value, { sign: product.sign.xor(isNegative), zero }, kindOfSum(terms), to);
}
