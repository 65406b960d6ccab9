// Floating-point types. In a circuit, a signal of one is its raw bits, a `UInt`. The type tells a simulator which
// number those bits stand for, so that tests can poke and peek numbers.
import { refuse, requireCount, suggest } from '../../diagnostics/refuse.js';
import { type Path, show } from '../../diagnostics/show.js';
import { mapPorts, type Ports } from '../../ir/ports.js';
import { type IntType, scalarsOf } from '../../ir/type.js';
import { decimalOf, fractionOf, quantize, scaledOf } from '../fixed/reals.js';

/** The exponent and fraction bits of each format that has a name. */
const NAMED = {
  binary16: [5, 10],
  bfloat16: [8, 7],
  binary32: [8, 23],
  binary64: [11, 52],
  e4m3: [4, 3],
  e5m2: [5, 2],
} as const;

/** A floating-point format of IEEE 754, or of the OCP's specification of 8-bit formats. */
export type FloatName = 'binary16' | 'bfloat16' | 'binary32' | 'binary64' | 'e4m3' | 'e5m2';

export const FLOAT_NAMES = Object.keys(NAMED) as FloatName[];

/** The type made by `Float`: a sign, a biased exponent and a fraction, from the top bit down. */
export interface FloatType extends IntType<false> {
  /** Such as `binary32`, or `Float(6, 9)`. */
  readonly name: string;
  readonly exponentBits: number;
  /** Without the hidden bit. */
  readonly fractionBits: number;
  /** What is added to an exponent to store it. */
  readonly bias: number;
  /** False for `e4m3`, whose top exponent holds ordinary numbers and one NaN. */
  readonly hasInfinity: boolean;
  /** The bits of the largest finite value. */
  readonly largestRaw: bigint;
  /** The bits of the canonical quiet NaN. */
  readonly nanRaw: bigint;
  /** The value of this type that is nearest to `value`, with ties to even. An overflow gives infinity, or else NaN. */
  nearest(value: number): number;
  /** The bits of a value that this type holds exactly. `subject` names it in the error if it does not. */
  toRaw(value: number, subject?: string): bigint;
  /** The value of some bits. A number holds every one exactly. `subject` names them in an error. */
  toNumber(raw: bigint | number, subject?: string): number;
  /** The value of some bits, with every digit. */
  toDecimal(raw: bigint | number): string;
}

class Format implements FloatType {
  readonly kind = 'int';
  readonly signed = false;
  readonly width: number;
  readonly bias: number;
  readonly hasInfinity: boolean;
  readonly largestRaw: bigint;
  readonly nanRaw: bigint;

  constructor(
    readonly name: string,
    readonly exponentBits: number,
    readonly fractionBits: number,
  ) {
    this.width = 1 + exponentBits + fractionBits;
    this.bias = 2 ** (exponentBits - 1) - 1;
    this.hasInfinity = name !== 'e4m3';
    const topExponent = BigInt(2 ** exponentBits - 1) << BigInt(fractionBits);
    this.nanRaw = this.hasInfinity ? topExponent + (1n << BigInt(fractionBits - 1)) : this.signBit - 1n;
    this.largestRaw = (this.hasInfinity ? topExponent : this.nanRaw) - 1n;
  }

  private get signBit(): bigint {
    return 1n << BigInt(this.width - 1);
  }

  // Like a fixed-point type's, these can be passed to `map`.
  readonly nearest = (value: number): number => this.toNumber(this.nearestRaw(value, 'nearest'));

  readonly toRaw = (value: number, place?: string): bigint => {
    const subject = typeof place === 'string' ? place : 'The type';
    const raw = this.nearestRaw(value, subject);
    const nearest = this.toNumber(raw);
    if (Object.is(nearest, value)) return raw;
    const fix = Number.isFinite(nearest)
      ? `The nearest value is ${nearest}, which the type's nearest(${value}) gives. For raw bits, give a bigint.`
      : `Its largest finite value is ${this.toNumber(this.largestRaw)}. For raw bits, give a bigint.`;
    return refuse(`${subject} is ${this.name}, which cannot hold ${value}.`, fix);
  };

  readonly toNumber = (given: bigint | number, subject?: string): number => {
    const raw = Number.isSafeInteger(given) ? BigInt(given) : given;
    if (typeof raw !== 'bigint' || raw < 0n || raw >= 2n * this.signBit) {
      const owner = typeof subject === 'string' ? subject : 'The type';
      refuse(
        `${owner} is ${this.name}, and ${show(given)} is none of its bit patterns.`,
        `Give an integer of ${this.width} unsigned bits.`,
      );
    }
    const [sign, magnitude] = [raw & this.signBit ? -1 : 1, raw % this.signBit];
    if (magnitude > this.largestRaw) {
      return this.hasInfinity && magnitude === this.largestRaw + 1n ? sign * Infinity : NaN;
    }
    const hidden = 2 ** this.fractionBits;
    const [field, fraction] = [Number(magnitude / BigInt(hidden)), Number(magnitude % BigInt(hidden))];
    const significand = (field > 0 ? 1 : 0) + fraction / hidden;
    return sign * significand * 2 ** (Math.max(field, 1) - this.bias);
  };

  readonly toDecimal = (raw: bigint | number): string => {
    const value = this.toNumber(raw);
    if (Object.is(value, -0)) return '-0';
    return Number.isFinite(value) ? decimalOf(scaledOf(fractionOf(value)!)!) : String(value);
  };

  private nearestRaw(value: number, subject: string): bigint {
    if (typeof value !== 'number') refuse(`The value for ${subject} is ${show(value)}.`, 'Give a number.');
    if (Number.isNaN(value)) return this.nanRaw;
    const sign = value < 0 || Object.is(value, -0) ? this.signBit : 0n;
    const overflow = this.hasInfinity ? sign + this.largestRaw + 1n : this.nanRaw;
    if (!Number.isFinite(value)) return overflow;
    let exponent = 1 - this.bias;
    while (2 ** (exponent + 1) <= Math.abs(value)) exponent++;
    const { nearest } = quantize(fractionOf(Math.abs(value))!, this.fractionBits - exponent);
    // The hidden bit adds the missing 1 to the exponent field, and a significand that was rounded up to 2 adds another.
    const magnitude = (BigInt(exponent + this.bias - 1) << BigInt(this.fractionBits)) + nearest;
    return magnitude > this.largestRaw ? overflow : sign + magnitude;
  }
}

/** The type of a named floating-point format, or of one like IEEE 754's with these exponent and fraction bits. */
export function Float(...format: [name: FloatName] | [exponentBits: number, fractionBits: number]): FloatType {
  const [first, second] = format;
  if (typeof first === 'string') {
    if (!Object.hasOwn(NAMED, first)) refuse(`There is no format ${show(first)}.`, suggest(first, FLOAT_NAMES));
    return new Format(first, NAMED[first][0], NAMED[first][1]);
  }
  const exponentBits = requireCount(first, 'The number of exponent bits of a Float', 2, NAMED.binary64[0]);
  const fractionBits = requireCount(second, 'The number of fraction bits of a Float', 1, NAMED.binary64[1]);
  return new Format(`Float(${exponentBits}, ${fractionBits})`, exponentBits, fractionBits);
}

/** It goes by the fields, since a design may have its own copy of this package. */
export const isFloatType = (type: object): type is FloatType => 'nanRaw' in type;

/** Each floating-point scalar among `ports`. */
export function floatPorts(ports: Ports): { path: Path; type: FloatType }[] {
  const found: { path: Path; type: FloatType }[] = [];
  mapPorts(ports, (port, base) => {
    for (const { path, type } of scalarsOf(port.type, base)) if (isFloatType(type)) found.push({ path, type });
  });
  return found;
}
