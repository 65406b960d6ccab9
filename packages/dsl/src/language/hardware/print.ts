// Lines of text that show values: those of `print`, and the messages of assertions.
import { refuse } from '../../diagnostics/refuse.js';
import { show } from '../../diagnostics/show.js';
import type { Notation } from '../../ir/circuit.js';
import { requireData } from '../../ir/type.js';
import { requireDraft, siteOf } from '../draft/context.js';
import { domainSignal } from '../draft/declare.js';
import type { DraftText } from '../draft/draft.js';
import { invert, own } from '../draft/operate.js';
import { taken } from '../draft/taken.js';
import { isFixedType } from '../fixed/fixed.js';
import { type AnySignal, isSignal, typeOfSignal } from '../values/aggregate.js';
import { bitwise } from '../values/arithmetic.js';
import { Signal, ViewSignal } from '../values/signal.js';

/** Past these, simulators refuse the statement or take very long to compile it. */
const [MOST_VALUES, WIDEST_VALUE] = [256, 4096];

/** A signal, with the notation that `hex` or `binary` gave it. */
export class Shown {
  constructor(
    readonly signal: object,
    readonly format: 'hex' | 'binary',
  ) {}
}

/** A part of a line: text, a number, a signal of any type but `Clock`, or the result of `hex` or `binary`. */
export type Printable = string | number | bigint | object;

function shown(signal: object, format: Shown['format']): Shown {
  if (!isSignal(signal))
    refuse(`${format} needs a signal, but got ${show(signal)}.`, 'Make one of a number with U or S.');
  return new Shown(signal, format);
}

/** Has `print` or `assert` show all the raw bits of a signal as hexadecimal digits. */
export function hex(signal: object): Shown {
  return shown(signal, 'hex');
}

/** Has `print` or `assert` show all the raw bits of a signal as binary digits. */
export function binary(signal: object): Shown {
  return shown(signal, 'binary');
}

function textOfSignal(signal: AnySignal, notation: Notation): DraftText {
  const type = typeOfSignal(signal);
  const isDecimal = notation.format === 'decimal';
  if (signal instanceof ViewSignal) {
    const point = isDecimal && isFixedType(type) && { fractionBits: type.fractionBits };
    return textOfSignal(signal.raw as AnySignal, { ...notation, ...point });
  }
  if (signal instanceof Signal) {
    const labels = isDecimal && type.kind === 'enum' && { labels: type.members };
    return [{ ...notation, ...labels, expr: own(signal.expr) }];
  }
  const isVec = Array.isArray(signal);
  const members = Object.entries(signal).flatMap(([name, member], i) => [
    `${i > 0 ? ', ' : ''}${isVec ? '' : `${name}: `}`,
    ...textOfSignal(member, notation),
  ]);
  return isVec ? ['[', ...members, ']'] : ['{ ', ...members, ' }'];
}

function textOfPart(part: unknown, owner: string): DraftText {
  if (['string', 'number', 'bigint'].includes(typeof part)) return [String(part)];
  const { signal, format } = part instanceof Shown ? part : { signal: part, format: 'decimal' as const };
  if (!isSignal(signal))
    refuse(`The message of ${owner} has ${show(part)} in it.`, 'Give strings, numbers and signals.');
  requireData(typeOfSignal(signal), owner);
  return textOfSignal(signal, { format });
}

/** The parts as one line, in which no two strings are neighbours. */
export function lineOf(parts: readonly unknown[], owner: string): DraftText {
  const line: DraftText[number][] = [];
  for (const piece of parts.flatMap((part) => textOfPart(part, owner))) {
    const last = line.at(-1);
    if (typeof piece === 'string' && typeof last === 'string') line[line.length - 1] = last + piece;
    else if (piece !== '') line.push(piece);
  }
  const widths = line.flatMap((piece) => (typeof piece === 'string' ? [] : [piece.expr.width]));
  if (widths.length > MOST_VALUES)
    refuse(`This ${owner} shows ${widths.length} values, and the limit is ${MOST_VALUES}.`, 'Show fewer.');
  if (Math.max(...widths) > WIDEST_VALUE)
    refuse(
      `This ${owner} shows a value of ${Math.max(...widths)} bits, and the limit is ${WIDEST_VALUE}.`,
      'Show it in parts.',
    );
  return line;
}

const isTemplate = (value: unknown): value is TemplateStringsArray => Array.isArray(value) && 'raw' in value;

/**
 * Writes a line in a simulation, at each clock edge outside reset and under the `when` in force. Like state, it gives
 * its module a clock.
 *
 * @example
 * print`sum is ${sum} at ${hex(address)}`;
 * print('sum is ', sum);
 */
export function print(...parts: Printable[]): void {
  const draft = requireDraft('print');
  const [first, ...values] = parts;
  // An escape that JavaScript does not know leaves only the raw form of its string.
  const all = isTemplate(first) ? first.flatMap((text, i) => [text ?? first.raw[i], ...values.slice(i, i + 1)]) : parts;
  const text = lineOf(all, 'print');
  const strings = text.filter((piece) => typeof piece === 'string');
  if (strings.some((piece) => /a signal of type [A-Z]/.test(piece)))
    refuse('A signal was made into a string before print saw it.', 'Leave out the brackets, as in print`x is ${x}`.');
  if (strings.some((piece) => piece.includes('\0')))
    refuse('The text of print has a NUL character, at which simulators would end it.', 'Leave it out.');
  draft.prints.push({
    clock: domainSignal(draft, 'clock'),
    enable: bitwise('and', invert(domainSignal(draft, 'reset')), taken(draft.scope)),
    text,
    site: siteOf(print, 1),
  });
}
