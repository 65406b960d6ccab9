// Conversions between floating point and another format of floating point, integers or fixed point.
import { type Bool, cat, type FixedType, type FloatType, Input, type Int, type IntType, mux, Output } from '@arith/dsl';
import { type PortType, U, type UInt, type WritableInt } from '@arith/dsl';
import { isFloatType } from '@arith/dsl/internal';
import { maxOf, minOf } from '@arith/dsl/ir';
import type { OptionsOf, ValuesOf } from '../../schema/option.js';
import { asInt, type Exactly, type Given } from '../../schema/ports.js';
import { copies, leadingZeros, shiftRight } from '../normalize/shifts.js';
import { defineGenerator, type Generated, type GeneratorInfo } from '../shared/generator.js';
import { operatorOptions, PLAIN_OPERATOR } from '../shared/operator-options.js';
import { environmentOf, environmentOptions, environmentPorts, type FloatControlPorts } from './environment.js';
import { type Mode, type Result, roundsUp, setFlags } from './environment.js';
import { exactOf, exactOfInteger, round, roundToInteger } from './exact.js';
import { fractionBitsOf, numberOption, type NumberType, typeOf } from './formats.js';
import { type Kind, type Operand, scaleOf, unpack } from './operands.js';
import { type Destination, normalized, pack, scaled } from './rounder.js';

const schema = {
  from: numberOption('from', 'The format of `a`.'),
  to: numberOption('to', 'The format of `y`. At least one of the two is floating point.'),
  ...environmentOptions,
  ...operatorOptions,
};

/** The options of `floatConvert`. */
export type FloatConvertOptions = OptionsOf<typeof schema>;

type Integers = IntType | FixedType;

/** One way to do each kind of conversion. */
interface Conversions {
  floatToFloat(a: Operand, to: Destination): Result;
  integerToFloat(raw: Int, fractionBits: number, to: Destination): Result;
  /** The rounded value, or for one that is out of the type's range, any that is out on the same side. */
  floatToInteger(a: Operand, type: Integers, mode: Mode): { integer: Int; isInexact: Bool };
}

const finite = (): Kind => ({ sign: U(0, 1), isInfinite: U(0, 1), isNaN: U(0, 1), isInvalid: U(0, 1) });

const datapaths: Conversions = {
  floatToFloat(a, to) {
    const rebias = to.format.bias - a.format.bias;
    // A subnormal operand stays subnormal unless the result has a wider range.
    const mostZeros = rebias > 0 && to.subnormals ? a.format.fractionBits : 0;
    const zeros = mostZeros > 0 ? leadingZeros(a.significand) : U(0, 1);
    const magnitude = { word: a.significand, exponent: a.exponent.add(rebias) };
    const value = scaled(magnitude, { zeros, mostZeros, isRough: false, leastExponent: 1 + rebias }, to);
    return pack(value, { sign: a.sign }, a, to);
  },

  integerToFloat(raw, fractionBits, to) {
    const sign = raw.signed ? raw.bit(raw.width - 1) : U(0, 1);
    const word = raw.signed ? cat(raw.asUInt().xor(copies(sign, raw.width)), sign) : raw.asUInt();
    const exponent = raw.width - 1 - fractionBits + to.format.bias;
    const magnitude = { word, exponent: U(0, 1).add(exponent), endlessOnes: raw.signed ? sign : undefined };
    const estimate = { mostZeros: word.width - 1, isRough: false, leastExponent: exponent };
    const value =
      exponent >= 1
        ? normalized(magnitude, U(exponent - 1, 16), to)
        : scaled(magnitude, { ...estimate, zeros: leadingZeros(word) }, to);
    return pack(value, { sign }, finite(), to);
  },

  floatToInteger(a, type, mode) {
    const precision = a.significand.width;
    /** The bits before the point that a significand reaches, less its exponent. */
    const reach = precision + scaleOf(a.format) + fractionBitsOf(type);
    // Where even subnormal numbers can be out of range, their leading zeros need room too.
    const room = type.width + (1 + reach > type.width ? precision : 0);
    const width = Math.max(1, Math.min(room, 2 ** a.format.exponentBits - 1 + reach));
    const distance = U(0, 1)
      .add(width - reach)
      .sub(a.exponent);
    const isTooLarge = distance.lt(0).and(a.isZero.not());
    const { bits, sticky } = shiftRight(a.significand, distance.truncate(distance.width - 1).asUInt(), width + 1);
    const [whole, half] = [cat(copies(isTooLarge, Math.max(1, type.width + 1 - width)), bits.shr(1)), bits.bit(0)];
    const increment = roundsUp(mode, a.sign, whole.bit(0), half, sticky);
    // −(whole + increment) is ~whole + 1 − increment, so one incrementer both rounds and negates.
    const inverted = cat(a.sign, whole.xor(copies(a.sign, whole.width))).asSInt();
    return { integer: inverted.add(increment.xor(a.sign)), isInexact: half.or(sticky) };
  },
};

const references: Conversions = {
  floatToFloat: (a, to) => round(exactOf(a), a, a.sign, to.format, to),
  integerToFloat: (raw, fractionBits, to) =>
    round(exactOfInteger(raw, -fractionBits), finite(), U(0, 1), to.format, to),
  floatToInteger: (a, type, mode) => roundToInteger(exactOf(a), fractionBitsOf(type), mode),
};

/** As in RISC-V, a value that does not fit is invalid and gives the nearest that does, and a NaN gives the greatest. */
function clamped(a: Operand, type: Integers, { integer, isInexact }: { integer: Int; isInexact: Bool }): Result {
  const { width } = type;
  const invalid = integer
    .lt(minOf(type))
    .or(integer.gt(maxOf(type)))
    .or(a.isInfinite)
    .or(a.isNaN);
  const [least, most] = [minOf(type), maxOf(type)].map((bound) => U(BigInt.asUintN(width, bound), width));
  const fitted = integer.extend(Math.max(integer.width, width)).truncate(width).asUInt();
  const bits = mux(invalid, mux(a.sign.and(a.isNaN.not()), least, most), fitted);
  return { bits, invalid, inexact: isInexact.and(invalid.not()) };
}

/** The plain signal behind a port, which for fixed point is a view. */
const rawOf = (port: unknown): WritableInt => (port as { raw?: WritableInt }).raw ?? (port as WritableInt);

function convert(
  conversions: Conversions,
  io: { a: unknown; y: unknown; rounding: UInt; flags?: WritableInt<false> },
  options: ValuesOf<typeof schema>,
): void {
  const [from, to, environment] = [typeOf(options.from), typeOf(options.to), environmentOf(io, options)];
  const operand = (): Operand => unpack(rawOf(io.a).asUInt(), from as FloatType, environment);
  let result: Result;
  if (isFloatType(to)) {
    const destination = { ...environment, format: to, goal: options.goal };
    result = isFloatType(from)
      ? conversions.floatToFloat(operand(), destination)
      : conversions.integerToFloat(rawOf(io.a), fractionBitsOf(from), destination);
  } else {
    const a = operand();
    result = clamped(a, to, conversions.floatToInteger(a, to, environment.mode));
  }
  rawOf(io.y).set(asInt(result.bits, to.signed));
  setFlags(io, result);
}

const generator = defineGenerator({
  name: 'floatConvert',
  summary: 'y = a, to or from floating point, rounded',
  options: schema,
  ...PLAIN_OPERATOR,
  check({ from, to, saturate }, refuse) {
    if (isFloatType(typeOf(to))) return;
    if (!isFloatType(typeOf(from))) {
      const message = `from is '${from}' and to is '${to}', and neither is floating point.`;
      refuse('to', message, "Make one a format such as 'binary32', or use round and saturate on the signal.");
    } else if (saturate) {
      refuse(
        'saturate',
        `saturate is for a floating-point result, and '${to}' always saturates.`,
        'Leave out saturate.',
      );
    }
  },
  resolve: (options) => options,
  ports: (options) => ({ a: Input(typeOf(options.from)), y: Output(typeOf(options.to)), ...environmentPorts(options) }),
  build: (io, options) => convert(datapaths, io, options),
  reference: (io, options) => convert(references, io, options),
});

/** The type of a port whose format is `F`. */
export type TypeOfFormat<F> = F extends NumberType
  ? F
  : F extends `${infer S extends 'S' | 'U'}${infer K extends 'Int' | 'Fixed'}(${string})`
    ? { Int: IntType<S extends 'S' ? true : false>; Fixed: FixedType<S extends 'S' ? true : false> }[K]
    : FloatType;

/** `y` is `a` in another format, rounded once. */
export const floatConvert = generator as GeneratorInfo as GeneratorInfo &
  (<const O extends FloatConvertOptions>(
    options: Exactly<O, FloatConvertOptions>,
  ) => Generated<
    {
      a: PortType<'input', TypeOfFormat<Given<O, 'from'>>>;
      y: PortType<'output', TypeOfFormat<Given<O, 'to'>>>;
    } & FloatControlPorts<O>,
    ReturnType<typeof generator>['options']
  >);
