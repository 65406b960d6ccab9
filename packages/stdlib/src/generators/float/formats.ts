// Number formats as options. A format is text, so that it can stand in a flag, a spec or a module's name. From
// TypeScript it may also be a type, or an object of its bit counts.
import { ArithError, type FixedType, Float, type FloatName, type FloatType, type IntType } from '@arith/dsl';
import { SFixed, SInt, UFixed, UInt } from '@arith/dsl';
import { type Complaint, FLOAT_NAMES, isFloatType, showValue } from '@arith/dsl/internal';
import type { Option } from '../../schema/option.js';

/** A floating-point format: by name, by its exponent and fraction bits as in `'Float(6, 9)'`, or as a type. */
export type FloatFormat =
  FloatName | `Float(${string})` | FloatType | { readonly exponentBits: number; readonly fractionBits: number };

/** A floating-point format, or a type of integers or fixed point, which may be text such as `'SFixed(16, 14)'`. */
export type NumberFormat = FloatFormat | IntType | FixedType | `${'S' | 'U'}${'Int' | 'Fixed'}(${string})`;

export type NumberType = FloatType | IntType | FixedType;

const WIDEST_INTEGER = 256;
const MOST_FRACTION_BITS = 1100;

const CONSTRUCTORS: Readonly<Record<string, (first: number, second: number) => NumberType>> = {
  'Float 2': Float,
  'SInt 1': SInt,
  'UInt 1': UInt,
  'SFixed 2': SFixed,
  'UFixed 2': UFixed,
};

function parse(text: string): NumberType | undefined {
  if (FLOAT_NAMES.includes(text as FloatName)) return Float(text as FloatName);
  const [, name, first, second] = /^(\w+)\( *(\d{1,6}) *(?:, *(-?\d{1,6}) *)?\)$/.exec(text) ?? [];
  return CONSTRUCTORS[`${name} ${second === undefined ? 1 : 2}`]?.(Number(first), Number(second));
}

/** The type of a format that its option has accepted. */
export const typeOf = (text: string): NumberType => parse(text)!;
export const floatOf = (text: string): FloatType => parse(text) as FloatType;

/** How many bits of an integer or fixed-point type are after the point. */
export const fractionBitsOf = (type: IntType | FixedType): number => (type.kind === 'view' ? type.fractionBits : 0);

function textOf(value: object): string | undefined {
  const { kind, name, width, signed, exponentBits, fractionBits } = value as Record<string, unknown>;
  if (isFloatType(value) || kind === 'view') return String(name);
  if (kind === 'int') return `${signed ? 'SInt' : 'UInt'}(${String(width)})`;
  const isBitCounts = Object.keys(value).sort().join() === 'exponentBits,fractionBits';
  return isBitCounts ? `Float(${showValue(exponentBits)}, ${showValue(fractionBits)})` : undefined;
}

function complaintAbout(name: string, text: string, onlyFloat: boolean): Complaint | undefined {
  const subject = `${name} is ${showValue(text)}`;
  let type: NumberType | undefined;
  try {
    type = parse(text);
  } catch (error) {
    if (!(error instanceof ArithError)) throw error;
    return { message: `${subject}. ${error.problems[0].message}`, fix: error.problems[0].fix };
  }
  if (type && isFloatType(type)) return undefined;
  if (!type || onlyFloat) {
    const others = onlyFloat ? '' : ", or a type such as 'SInt(32)' or 'UFixed(16, 8)'";
    const fix = `Give a name such as 'binary32', or exponent and fraction bits as in 'Float(6, 9)'${others}.`;
    return { message: `${subject}, which is no ${onlyFloat ? 'floating-point ' : ''}format.`, fix };
  }
  if (type.width >= 1 && type.width <= WIDEST_INTEGER && Math.abs(fractionBitsOf(type)) <= MOST_FRACTION_BITS) {
    return undefined;
  }
  const fix = `Give 1 to ${WIDEST_INTEGER} bits, with the point at most ${MOST_FRACTION_BITS} places from the last.`;
  return { message: `${subject}, which is past the limits of a conversion.`, fix };
}

/** An option that is a floating-point format. It is required unless it has a default. */
export function floatOption<D extends { doc: string; default?: FloatName }>(
  name: string,
  details: D,
): Option<FloatFormat, string, D extends { default: string } ? false : true> {
  const verify = (text: string): Complaint | undefined => complaintAbout(name, text, true);
  const required = details.default === undefined;
  return {
    kind: 'choice',
    values: FLOAT_NAMES,
    text: 'Float(exponent bits, fraction bits)',
    textOf,
    verify,
    required,
    ...details,
  };
}

/** An option that is a format of floating point, integers or fixed point. */
export function numberOption(name: string, doc: string): Option<NumberFormat, string, true> {
  const verify = (text: string): Complaint | undefined => complaintAbout(name, text, false);
  const text = 'a type such as Float(6, 9), SInt(32) or UFixed(16, 8)';
  return { kind: 'choice', values: FLOAT_NAMES, text, textOf, verify, required: true, doc };
}
