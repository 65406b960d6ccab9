// The generators of sums and products in one format. Each has its datapath beside its reference.
import { cat, type FloatType, Input, mux, Output, U, type UInt } from '@arith/dsl';
import type { OptionsOf, ValuesOf } from '../../schema/option.js';
import type { Exactly } from '../../schema/ports.js';
import { copies, leadingZeros, shiftRight, zeros } from '../normalize/shifts.js';
import { defineGenerator, type Generated, type GeneratorInfo } from '../shared/generator.js';
import { PLAIN_OPERATOR } from '../shared/operator-options.js';
import { arithmeticOptions, environmentOf, environmentPorts, type Result, setResult } from './environment.js';
import type { FloatControlPorts, FloatIn, FloatOut } from './environment.js';
import { exactOf, exactProduct, exactSum, round } from './exact.js';
import { floatOf } from './formats.js';
import { fusedSum } from './fused-sum.js';
import { kindOfProduct, kindOfSum, type Operand, scaleOf, signOfZeroSum, unpack } from './operands.js';
import { type Destination, normalized, pack, scaled } from './rounder.js';

/** The options of `floatAdd`, `floatMultiply` and `floatMultiplyAdd`. */
export type FloatOptions = OptionsOf<typeof arithmeticOptions>;

/** Aligns the lesser operand to the greater, so that their difference is never negative. */
function add([a, b]: readonly Operand[], to: Destination): Result {
  const magnitudeOf = ({ exponent, significand }: Operand): UInt => cat(exponent, significand);
  const isSwapped = magnitudeOf(a).lt(magnitudeOf(b));
  const [greater, lesser] = [
    mux(isSwapped, b.significand, a.significand),
    mux(isSwapped, a.significand, b.significand),
  ];
  const [isExponentLess, aAbove, bAbove] = [
    a.exponent.lt(b.exponent),
    a.exponent.subWrap(b.exponent),
    b.exponent.subWrap(a.exponent),
  ];
  const exponent = mux(isExponentLess, b.exponent, a.exponent);

  // Two guard bits and a sticky bit are enough: a difference loses more than one digit only if the shift lost none.
  const { bits, sticky } = shiftRight(lesser, mux(isExponentLess, bAbove, aAbove), lesser.width + 2);
  const subtracts = a.sign.xor(b.sign);
  const aligned = cat(0, bits, sticky);
  const word = cat(0, greater, zeros(3))
    .addWrap(aligned.xor(copies(subtracts, aligned.width)))
    .addWrap(subtracts);

  const value = normalized({ word, exponent: exponent.add(1) }, exponent, to);
  const zero = { isZero: word.eq(0), sign: signOfZeroSum([a, b], to.mode) };
  return pack(value, { sign: mux(isSwapped, b.sign, a.sign), zero }, kindOfSum([a, b]), to);
}

/** The leading zeros of a subnormal operand are counted while the significands are multiplied. */
function multiply([a, b]: readonly Operand[], to: Destination): Result {
  const { bias, fractionBits } = to.format;
  // If both are subnormal this is too few, but the result is then subnormal whatever the count.
  const count = to.subnormals ? leadingZeros(mux(a.isNormal, b.significand, a.significand)) : U(0, 1);
  const value = scaled(
    { word: a.significand.mul(b.significand), exponent: a.exponent.add(b.exponent).add(1 - bias) },
    { zeros: count, mostZeros: to.subnormals ? fractionBits : 0, isRough: true, leastExponent: 3 - bias },
    to,
  );
  const kind = kindOfProduct(a, b);
  return pack(value, { sign: kind.sign }, kind, to);
}

function multiplyAdd([a, b, c]: readonly Operand[], to: Destination): Result {
  const kind = kindOfProduct(a, b);
  const product = {
    sign: kind.sign,
    significand: a.significand.mul(b.significand),
    exponent: a.exponent.add(b.exponent),
    scale: 2 * scaleOf(to.format),
    isZero: a.isZero.or(b.isZero),
    isZeroLate: false,
    // The addend reaches beneath the product only if a factor is normal, and the product then has a full precision.
    guardBits: 2,
    terms: [kind],
  };
  return fusedSum(product, c, to);
}

function exactAdd([a, b]: readonly Operand[], to: Destination): Result {
  return round(exactSum(exactOf(a), exactOf(b)), kindOfSum([a, b]), signOfZeroSum([a, b], to.mode), to.format, to);
}

function exactMultiply([a, b]: readonly Operand[], to: Destination): Result {
  const kind = kindOfProduct(a, b);
  return round(exactProduct(exactOf(a), exactOf(b)), kind, kind.sign, to.format, to);
}

function exactMultiplyAdd([a, b, c]: readonly Operand[], to: Destination): Result {
  const terms = [kindOfProduct(a, b), c];
  const sum = exactSum(exactProduct(exactOf(a), exactOf(b)), exactOf(c));
  return round(sum, kindOfSum(terms), signOfZeroSum(terms, to.mode), to.format, to);
}

type Datapath = (operands: readonly Operand[], to: Destination) => Result;

/** The generator of an operator on the inputs `N`. */
export type FloatGenerator<N extends string> = GeneratorInfo &
  (<const O extends FloatOptions>(
    options: Exactly<O, FloatOptions>,
  ) => Generated<Record<N, FloatIn> & { y: FloatOut } & FloatControlPorts<O>, ValuesOf<typeof arithmeticOptions>>);

function defineOperator<N extends 'a' | 'b' | 'c'>(
  name: string,
  summary: string,
  inputs: readonly N[],
  [design, reference]: readonly [Datapath, Datapath],
): FloatGenerator<N> {
  const inputPorts = (format: FloatType): Record<'a' | 'b' | 'c', FloatIn> =>
    Object.fromEntries(inputs.map((input) => [input, Input(format)])) as Record<'a' | 'b' | 'c', FloatIn>;
  const apply = (
    datapath: Datapath,
    io: Record<N | 'rounding', UInt> & Parameters<typeof setResult>[0],
    options: ValuesOf<typeof arithmeticOptions>,
  ): void => {
    const to = { ...environmentOf(io, options), format: floatOf(options.float), goal: options.goal };
    setResult(
      io,
      datapath(
        inputs.map((input) => unpack(io[input], to.format, to)),
        to,
      ),
    );
  };
  return defineGenerator({
    name,
    summary,
    options: arithmeticOptions,
    ...PLAIN_OPERATOR,
    resolve: (options) => options,
    ports: (options) => ({
      ...inputPorts(floatOf(options.float)),
      y: Output(floatOf(options.float)),
      ...environmentPorts(options),
    }),
    build: (io, options) => apply(design, io, options),
    reference: (io, options) => apply(reference, io, options),
  }) as GeneratorInfo as FloatGenerator<N>;
}

/** `y = a + b` in floating point. */
export const floatAdd = defineOperator('floatAdd', 'y = a + b, in floating point', ['a', 'b'], [add, exactAdd]);

/** `y = a × b` in floating point. */
export const floatMultiply = defineOperator(
  'floatMultiply',
  'y = a × b, in floating point',
  ['a', 'b'],
  [multiply, exactMultiply],
);

/** `y = a × b + c` in floating point, rounded once. */
export const floatMultiplyAdd = defineOperator(
  'floatMultiplyAdd',
  'y = a × b + c, in floating point, rounded once',
  ['a', 'b', 'c'],
  [multiplyAdd, exactMultiplyAdd],
);
