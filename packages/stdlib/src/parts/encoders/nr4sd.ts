import { bitAt, Logic, not, type Operand, signedWidth, ZERO } from '../logic/index.js';
import { addDigitRows, type BoothOptions } from './booth.js';
import { boothDigit } from './booth-digits.js';
import { type ThreeWayDigit, threeWayRow, xorFirstSelector } from './compact-rows.js';
import { type Encoder, requireEncoderOptions } from './encoder.js';
import type { Selector } from './selectors.js';

/** Digits of −1 to 2, each with a carry to the next. The top digit takes the last carry, and is a Booth digit. */
function nr4sdDigits(logic: Logic, b: Operand): ThreeWayDigit[] {
  const count = Math.ceil(signedWidth(b) / 2);
  let carry = ZERO;
  return Array.from({ length: count }, (_, i) => {
    const [low, high] = [bitAt(b, 2 * i), bitAt(b, 2 * i + 1)];
    if (i === count - 1) return boothDigit(logic, [carry, low, high]);
    const [odd, either, both] = [logic.xor(low, carry), logic.or(low, carry), logic.and(low, carry)];
    carry = logic.and(high, either);
    // Were the lines for +1 and −1 made from `odd`, synthesis would factor it out of the row, and leave an XOR in each bit.
    return {
      plusOne: logic.and(logic.and(not(high), either), not(both)),
      negative: logic.and(carry, not(both)),
      magnitudes: [odd, logic.mux(high, not(either), both)],
    };
  });
}

/** Radix 4 without the digit −2: the smallest rows, for a carry that ripples through the recoder. */
export function nr4sdEncoder(options: Pick<BoothOptions, 'signExtension'> = {}): Encoder {
  requireEncoderOptions('nr4sdEncoder', options, ['signExtension']);
  const selector: Selector = (logic, digit, multiples) =>
    digit.window ? xorFirstSelector(logic, digit, multiples) : threeWayRow(logic, digit, multiples, false);
  return (heap, a, b) => addDigitRows(heap, a, nr4sdDigits(heap.logic, b), { ...options, selector });
}
