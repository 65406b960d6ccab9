import { type Attributes, type Shape, wrap } from '@arith/dsl/ir';
import { HDL_KEYWORDS } from '../print/keywords.js';
import { VERILOG_NAMING } from '../print/naming.js';
import { inertComments, octalEscape, quote } from '../print/text.js';

/** Wider constants are split, because a token cannot be wrapped and Icarus limits its length. */
const LITERAL_BITS = 256;

/** A name that cannot be changed, escaped where it must be. */
export function escapeName(name: string): string {
  return VERILOG_NAMING.isIdentifier(name) && !HDL_KEYWORDS.has(name) ? name : `\\${name} `;
}

/** `signed [7:0] `, or nothing for one unsigned bit. */
export function typeOf({ width, signed }: Shape): string {
  return (signed ? 'signed ' : '') + (width > 1 ? `[${width - 1}:0] ` : '');
}

/** The low bits of `value` as a constant of exactly this shape. */
export function literal(value: bigint, shape: Shape): string {
  const { width, signed } = shape;
  const number = wrap(value, shape);
  const [sign, size] = number < 0n ? ['-', -number] : ['', number];
  if (width === 1) return `1'${signed ? 's' : ''}b${size}`;
  if (size >> BigInt(LITERAL_BITS) === 0n) {
    return `${sign}${width}'${signed ? 's' : ''}${size < 1000n ? `d${size}` : `h${size.toString(16)}`}`;
  }
  const parts: string[] = [];
  for (let low = 0; low < width; low += LITERAL_BITS) {
    parts.push(literal(number >> BigInt(low), { width: Math.min(LITERAL_BITS, width - low), signed: false }));
  }
  const bits = `{${parts.reverse().join(', ')}}`;
  return signed ? `$signed(${bits})` : bits;
}

export function stringLiteral(text: string): string {
  return quote(text, octalEscape);
}

/** A user's text as comments. */
export const comments = (text: string | undefined): string[] => inertComments('//', text);

/** What stands between `(*` and `*)`: `keep, ram_style = "block"`. */
export function attributeList(attributes: Attributes): string {
  const items = Object.entries(attributes).map(([name, value]) => {
    if (value === true) return escapeName(name);
    return `${escapeName(name)} = ${typeof value === 'string' ? stringLiteral(value) : Number(value)}`;
  });
  return items.join(', ');
}

/** The attributes before a declaration, with a space after them; or nothing. */
export const attributesOf = ({ attributes }: { readonly attributes?: Attributes }): string =>
  attributes ? `(* ${attributeList(attributes)} *) ` : '';
