// Booth rows in the fewest gates. Their lowest bits are exact, and not merely inverted, so the carry of a negative row
// enters the heap one or two columns higher, where it costs less.
import { type Bit, type Logic, not, signedWidth, ZERO } from '../logic/index.js';
import type { BoothDigit } from './booth-digits.js';
import { addPartialProduct, type Encoder, type SignExtension } from './encoder.js';
import { oneHotMux, type SelectedRow, type Selector } from './selectors.js';

type Multiples = readonly (readonly Bit[])[];

/**
 * A row of `bitOf(values)`, plus `carry`. Its lowest bits are taken straight from the two's complement of the
 * multiplicand, which moves the carry up with no adder.
 */
function rowOf(
  logic: Logic,
  digit: BoothDigit,
  multiples: Multiples,
  carry: Bit,
  bitOf: (values: Bit[]) => Bit,
): SelectedRow {
  const bits = multiples[0].map((_, i) => {
    const values = multiples.map((multiple) => multiple[i]);
    return values.every((value) => value === ZERO) ? carry : bitOf(values);
  });
  if (bits.length < 2) return { bits, carry };
  const lowest = multiples.map((multiple) => multiple[0]);
  bits[0] = oneHotMux(logic, digit.magnitudes, lowest);
  if (bits.length < 3 || multiples.length !== 2) return { bits, carry: logic.and(carry, not(bits[0])), carryColumn: 1 };
  const [[low, next], [one, two]] = [multiples[0], digit.magnitudes];
  // Bit 1 of ±a. A Booth row has it sooner from its carry; in other rows, that spelling costs synthesis their AOI222s.
  const single = digit.window
    ? logic.xor(next, logic.and(carry, low))
    : logic.mux(digit.negative, logic.xor(next, low), next);
  bits[1] = logic.ao22(one, single, two, low);
  return { bits, carry: logic.oa21(two, not(next), logic.and(carry, not(low))), carryColumn: 2 };
}

/** A digit of −1, 0, 1 and just one of ±2. Its recoder may give the select line for +1 ready made. */
export interface ThreeWayDigit extends BoothDigit {
  readonly plusOne?: Bit;
}

/** The row of such a digit: three select lines and no XOR. */
export function threeWayRow(
  logic: Logic,
  digit: ThreeWayDigit,
  multiples: Multiples,
  doubleIsNegative: boolean,
): SelectedRow {
  const { negative } = digit;
  const [one, two] = digit.magnitudes;
  const minusOne = doubleIsNegative ? logic.and(one, negative) : negative;
  const plusOne = digit.plusOne ?? logic.and(one, not(negative));
  // With the three terms grouped otherwise, synthesis more often misses the single AOI222.
  return rowOf(logic, digit, multiples, negative, ([single, double]) =>
    doubleIsNegative
      ? logic.ao21(two, not(double), logic.ao22(plusOne, single, minusOne, not(single)))
      : logic.ao21(plusOne, single, logic.ao22(minusOne, not(single), two, double)),
  );
}

/**
 * Inverts the multiplicand first and selects second. Neighbouring bits share each XOR, which works while the select
 * lines settle, and a digit of zero gives a row of zeros.
 */
export const xorFirstSelector: Selector = (logic, digit, multiples) => {
  const { negative, magnitudes, window } = digit;
  const isRadix4 = window?.length === 3;
  if (isRadix4 && window[0] === ZERO) return threeWayRow(logic, digit, multiples, true);
  const carry = logic.and(negative, isRadix4 ? not(logic.and(window[0], window[1])) : logic.any(magnitudes));
  // An XOR, but written and costed as the smaller AND-OR gate that serves where both inputs come in both senses.
  const signed = (value: Bit): Bit => logic.ao22(value, not(carry), not(value), carry);
  return rowOf(logic, digit, multiples, carry, (values) => oneHotMux(logic, magnitudes, values.map(signed)));
};

/**
 * Where radix 4 leaves one bit of `b` over, makes that the lowest, as a row of AND gates. There are as many rows as
 * with the odd bit on top, but one fewer is ever negated.
 */
export function withOddBitLowest(encoder: Encoder, signExtension: SignExtension = 'constant'): Encoder {
  return (heap, a, b) => {
    const [lowest, ...rest] = b.bits;
    if (rest.length === 0 || signedWidth(b) % 2 === 0) return encoder(heap, a, b);
    addPartialProduct(heap, { ...a, bits: a.bits.map((bit) => heap.logic.and(bit, lowest)) }, 0, signExtension);
    heap.addScaled((upper) => encoder(upper, a, { ...b, bits: rest }), { shift: 1 });
  };
}
