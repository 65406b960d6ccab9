// Interval arithmetic on integers. Nothing here is a fact.
import { span } from '@arith/dsl/internal';
import { FALSE, type Literal, TRUE } from '@arith/dsl/logic';
import type { Integer, Operation } from './operation.js';
import { termsOfBits } from './terms.js';

/** The least and the greatest value. */
export type Range = readonly [bigint, bigint];

/** Σ weight × unknown. An unknown is a literal, or a value of which only its range is known, and is that very object. */
export type LinearForm = ReadonlyMap<Literal | Range, bigint>;

/** Longer forms would make a long sum take quadratic time. */
const MOST_UNKNOWNS = 512;

const intersection = (a: Range, b: Range): Range => [a[0] > b[0] ? a[0] : b[0], a[1] < b[1] ? a[1] : b[1]];

/** Whether a word of this width holds the whole range. Unless told, it is signed only if the range needs that. */
export function fits([least, greatest]: Range, width: number, signed = least < 0n): boolean {
  const limit = 1n << BigInt(signed ? width - 1 : width);
  return least >= (signed ? -limit : 0n) && greatest < limit;
}

export function combine(parts: readonly (readonly [scale: bigint, form: LinearForm])[]): LinearForm {
  const sum = new Map<Literal | Range, bigint>();
  for (const [scale, form] of parts) {
    for (const [unknown, weight] of form) sum.set(unknown, (sum.get(unknown) ?? 0n) + scale * weight);
  }
  return sum;
}

function boundsOf(form: LinearForm): Range {
  let [least, greatest] = [0n, 0n];
  for (const [unknown, weight] of form) {
    const ends = typeof unknown === 'number' ? [BigInt(unknown === TRUE), BigInt(unknown !== FALSE)] : unknown;
    least += weight * ends[weight < 0n ? 1 : 0];
    greatest += weight * ends[weight < 0n ? 0 : 1];
  }
  return [least, greatest];
}

function boundsOfBits({ bits, signed }: Integer): Range {
  return boundsOf(
    combine(termsOfBits(bits, signed).map((term) => [term.coefficient, new Map([[term.factors[0], 1n]])])),
  );
}

/** The result of a sum, a difference or a product by a constant. */
export function linearResult(kind: Operation['kind'], a: LinearForm, b: LinearForm): LinearForm | undefined {
  if (kind === 'mux' || a.size + b.size > MOST_UNKNOWNS) return undefined;
  if (kind !== 'mul')
    return combine([
      [1n, a],
      [kind === 'add' ? 1n : -1n, b],
    ]);
  const [[a0, a1], [b0, b1]] = [boundsOf(a), boundsOf(b)];
  return b0 === b1 ? combine([[b0, a]]) : a0 === a1 ? combine([[a0, b]]) : undefined;
}

type Kind = Exclude<Operation['kind'], 'div'>;

/** A result's linear form, if it has one, knows more than intervals do: 4x − x is never negative if x is not. */
export function rangeOfResult(kind: Kind, operands: Integer[], forms: LinearForm[], result?: LinearForm): Range {
  const [[a0, a1], [b0, b1]] = forms.map((form, i) => intersection(boundsOf(form), boundsOfBits(operands[i])));
  const ends = { add: [a0 + b0, a1 + b1], sub: [a0 - b1, a1 - b0], mul: [a0 * b0, a0 * b1, a1 * b0, a1 * b1] };
  const { min, max } = span(...(kind === 'mux' ? [a0, a1, b0, b1] : ends[kind]));
  return result ? intersection([min, max], boundsOf(result)) : [min, max];
}
