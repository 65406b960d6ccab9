import assert from 'node:assert';
import { basename, isAbsolute, relative, sep } from 'node:path';
import type { Shape, SourceLocation } from '@arith/dsl/ir';
import { octalEscape, quote } from '../print/text.js';
import type { Piece } from '../print/tree.js';

export function typeOf({ width, signed, isClock }: Shape & { readonly isClock?: boolean }): string {
  return isClock ? 'Clock' : `${signed ? 'S' : 'U'}Int<${width}>`;
}

/** `UInt<8>(0h5)` or `SInt<8>(-0h5)`. */
export function literal(value: bigint, { width, signed }: Shape): string {
  return `${typeOf({ width, signed })}(${value < 0n ? `-0h${(-value).toString(16)}` : `0h${value.toString(16)}`})`;
}

/** Strings are ASCII, and have no escape for other bytes. */
function stringLiteral(text: string): string {
  return quote(text, () => assert.fail('A FIRRTL string has a byte that it cannot hold.'));
}

/**
 * The value of a string parameter, which may name a file and so must keep every byte. Bytes that a FIRRTL string cannot
 * hold go in a raw string, whose text reaches the Verilog as it stands, with Verilog's own quotes and escapes.
 */
export function parameterLiteral(text: string): string {
  if (/^[ -~\n\t]*$/.test(text)) return stringLiteral(text);
  return `'${quote(text, octalEscape).replaceAll("'", '\\047')}'`;
}

const SPECIFIERS = { decimal: '%0d', hex: '%x', binary: '%b', character: '%c' };

/**
 * A format string and its arguments. `%` and `{{` would start a substitution, and a string cannot hold every byte, so
 * those of the user's text that it cannot go in as characters.
 */
export function formatArguments(line: readonly Piece[]): string {
  const values: string[] = [];
  const asCharacters = (run: string): string =>
    Array.from(Buffer.from(run), (byte) => {
      values.push(literal(BigInt(byte), { width: 8, signed: false }));
      return '%c';
    }).join('');
  const format = line.map((piece) => {
    if (typeof piece === 'string') return piece.replaceAll('%', '%%').replace(/[^ -~\n\t]+|(?<=\{)\{/g, asCharacters);
    values.push(piece.value);
    return SPECIFIERS[piece.format];
  });
  return [stringLiteral(format.join('')), ...values].join(', ');
}

/** A file as seen from the working directory, or its bare name, so that the output holds no path of one machine. */
function shownFile(file: string): string {
  const path = isAbsolute(file) ? relative(process.cwd(), file) : file;
  const shown = isAbsolute(path) || path.startsWith(`..${sep}`) ? basename(file) : path.replaceAll(sep, '/');
  return shown.replace(/[\\\]]/g, '\\$&').replace(/[\p{C}\p{Zl}\p{Zp}]/gu, ' ');
}

/** ` @[fir.ts 21:5]`, or nothing. */
export function locator(location: SourceLocation | undefined): string {
  if (!location) return '';
  const { file, line, column } = location;
  return ` @[${shownFile(file)} ${line}${column === undefined ? '' : `:${column}`}]`;
}
