// The gates for `+`, `×` and division, in the plainest textbook forms. They give those operators their meaning in
// proofs and sliced simulation, so they share nothing with the generators that are checked against them.
import type { Graph } from '../graph.js';
import { type Bits, FALSE, type Literal, not, TRUE } from '../literal.js';
import { anyOf, constantBits, muxWord, resize } from './words.js';

/** A word with its meaning. */
export interface IntegerBits {
  readonly bits: Bits;
  readonly signed: boolean;
}

/** Adds two words of one width and a carry, and wraps to that width. */
export type WordAdder = (gates: Graph, a: Bits, b: Bits, carry: Literal) => Literal[];

export function fullAdder(gates: Graph, a: Literal, b: Literal, c: Literal): [sum: Literal, carry: Literal] {
  const odd = gates.xor(a, b);
  return [gates.xor(odd, c), gates.or(gates.and(a, b), gates.and(odd, c))];
}

/** The fewest gates. */
export const rippleAdder: WordAdder = (gates, a, b, carry) =>
  Array.from(a, (bit, i) => {
    const [sum, next] = fullAdder(gates, bit, b[i], carry);
    carry = next;
    return sum;
  });

/** Brent–Kung, which is what Yosys makes of a `+`. */
export const prefixAdder: WordAdder = (gates, a, b, carry) => {
  const odd = Array.from(a, (bit, i) => gates.xor(bit, b[i]));
  const propagate = [...odd];
  const generate = Array.from(a, (bit, i) => gates.and(bit, b[i]));
  generate[0] = gates.or(generate[0], gates.and(odd[0], carry));
  const join = (high: number, low: number): void => {
    generate[high] = gates.or(generate[high], gates.and(propagate[high], generate[low]));
    propagate[high] = gates.and(propagate[high], propagate[low]);
  };
  const carries = a.length - 1;
  let span = 1;
  for (; 2 * span <= carries; span *= 2) for (let i = 2 * span - 1; i < carries; i += 2 * span) join(i, i - span);
  for (; span >= 1; span /= 2) for (let i = 3 * span - 1; i < carries; i += 2 * span) join(i, i - span);
  return odd.map((bit, i) => gates.xor(bit, i === 0 ? carry : generate[i - 1]));
};

/** Sums columns of bits by a carry-save tree that takes each column's oldest bits first, then by `adder`. */
function sumColumns(gates: Graph, columns: readonly (readonly Literal[])[], adder: WordAdder): Literal[] {
  const rows: [Literal[], Literal[]] = [[], []];
  let carries: { bit: Literal; level: number }[] = [];
  for (const column of columns) {
    const given = [...column.filter((bit) => bit !== FALSE).map((bit) => ({ bit, level: 0 })), ...carries];
    const sums: typeof given = [];
    let [i, j] = [0, 0];
    const take = (): (typeof given)[0] | undefined =>
      j < sums.length && (i >= given.length || sums[j].level < given[i].level) ? sums[j++] : given[i++];
    carries = [];
    for (let left = given.length; left > 2;) {
      // An odd column needs one half adder to come down to two bits, and it is cheapest first.
      const taken = left % 2 ? [take()!, take()!] : [take()!, take()!, take()!];
      const [sum, carry] = fullAdder(gates, taken[0].bit, taken[1].bit, taken[2]?.bit ?? FALSE);
      const level = taken[taken.length - 1].level + 1;
      sums.push({ bit: sum, level });
      carries.push({ bit: carry, level });
      left -= taken.length - 1;
    }
    for (const row of rows) row.push(take()?.bit ?? FALSE);
  }
  return adder(gates, rows[0], rows[1], FALSE);
}

/** The low `width` bits of a × b. A product of negative weight goes in inverted, and a constant makes up for it. */
export function multiply(gates: Graph, a: IntegerBits, b: IntegerBits, width: number, adder: WordAdder): Literal[] {
  const columns = Array.from({ length: width }, (): Literal[] => []);
  const isSign = ({ bits, signed }: IntegerBits, i: number): boolean => signed && i === bits.length - 1;
  let constant = 0n;
  for (let j = 0; j < b.bits.length; j++) {
    for (let i = 0; i < a.bits.length && i + j < width; i++) {
      const product = gates.and(a.bits[i], b.bits[j]);
      const negative = isSign(a, i) !== isSign(b, j);
      if (product === FALSE) continue;
      if (negative) constant -= 1n << BigInt(i + j);
      columns[i + j].push(negative ? not(product) : product);
    }
  }
  constantBits(constant, width).forEach((bit, i) => columns[i].unshift(bit));
  return sumColumns(gates, columns, adder);
}

function negateIf(gates: Graph, condition: Literal, bits: Bits, adder: WordAdder): Literal[] {
  const flipped = Array.from(bits, (bit) => gates.xor(bit, condition));
  return adder(gates, flipped, constantBits(0n, bits.length), condition);
}

/** The low `width` bits of a restoring divider's quotient or remainder: toward zero, with x / 0 = 0 and x rem 0 = x. */
export function divide(
  gates: Graph,
  op: 'div' | 'rem',
  a: IntegerBits,
  b: IntegerBits,
  width: number,
  adder: WordAdder,
): Literal[] {
  const [signA, signB] = [a, b].map(({ bits, signed }) => (signed ? bits[bits.length - 1] : FALSE));
  const dividend = negateIf(gates, signA, a.bits, adder);
  const divisor = negateIf(gates, signB, b.bits, adder);
  const quotient: Literal[] = [];
  let remainder: Literal[] = [];
  for (let i = dividend.length - 1; i >= 0; i--) {
    remainder = [dividend[i], ...remainder];
    const size = remainder.length;
    const low = resize(divisor.slice(0, size), false, size + 1).map(not);
    const difference = adder(gates, resize(remainder, false, size + 1), low, TRUE);
    const fits = not(anyOf(gates, [difference[size], ...divisor.slice(size)]));
    quotient.unshift(fits);
    remainder = muxWord(gates, fits, difference.slice(0, size), remainder).slice(0, divisor.length);
  }
  const nonzero = anyOf(gates, divisor);
  const [magnitude, sign] =
    op === 'div'
      ? [quotient.map((bit) => gates.and(bit, nonzero)), gates.xor(signA, signB)]
      : [muxWord(gates, nonzero, resize(remainder, false, dividend.length), dividend), signA];
  return negateIf(gates, sign, resize(magnitude, false, width), adder);
}
