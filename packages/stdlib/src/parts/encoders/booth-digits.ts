import { refuse, show } from '@arith/dsl/errors';
import { type Bit, bitAt, type Logic, not, type Operand, signedWidth, ZERO } from '../logic/index.js';

/** The radices of Booth recoding. */
export type BoothRadix = 2 | 4 | 8 | 16;

/** How many bits one digit stands for. */
export function bitsPerDigit(radix: BoothRadix): number {
  return [2, 4, 8, 16].includes(radix)
    ? Math.log2(radix)
    : refuse(`The radix is ${show(radix)}.`, 'Give 2, 4, 8 or 16.');
}

/** A signed digit. At most one of `magnitudes` is 1, and `magnitudes[k]` means k + 1. A zero may be `negative`. */
export interface BoothDigit {
  readonly negative: Bit;
  readonly magnitudes: readonly Bit[];
  /** The bits that the digit was recoded from, where it was: the one below its group first. */
  readonly window?: readonly Bit[];
}

/** The digit of a window of bits: the one below the group, then the group, whose top bit weighs negatively. */
export function boothDigit(logic: Logic, window: readonly Bit[]): BoothDigit {
  const negative = window[window.length - 1];
  const odd = logic.xor(window[0], window[1]);
  if (window.length === 2) return { negative, magnitudes: [odd], window };
  if (window.length === 3) {
    return { negative, magnitudes: [odd, logic.and(not(odd), logic.xor(negative, window[1]))], window };
  }

  // With the sign taken out, the magnitude is the lower bits of the group plus the bit below it.
  const [below, ...group] = window.slice(0, -1).map((bit) => logic.xor(bit, negative));
  const upperIs = (value: number): Bit[] => group.slice(1).map((bit, i) => ((value >> i) & 1 ? bit : not(bit)));
  const pairs = 2 ** (group.length - 1);
  const magnitudes = Array.from({ length: pairs }, (_, upper) => [
    logic.all([odd, ...upperIs(upper)]),
    logic.or(
      logic.all([below, group[0], ...upperIs(upper)]),
      upper + 1 < pairs ? logic.all([not(below), not(group[0]), ...upperIs(upper + 1)]) : ZERO,
    ),
  ]);
  return { negative, magnitudes: magnitudes.flat(), window };
}

/** Recodes an integer into digits from −radix/2 to radix/2, least significant first. */
export function boothDigits(logic: Logic, operand: Operand, radix: BoothRadix): BoothDigit[] {
  const step = bitsPerDigit(radix);
  const count = Math.ceil(signedWidth(operand) / step);
  return Array.from({ length: count }, (_, digit) =>
    boothDigit(
      logic,
      Array.from({ length: step + 1 }, (_, i) => bitAt(operand, digit * step + i - 1)),
    ),
  );
}
