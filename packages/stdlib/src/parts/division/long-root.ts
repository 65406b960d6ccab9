// The square root digit by digit. With the root q so far, and the radicand less q² in hand, one more bit of the root
// costs (2q + 1)² − (2q)² = 4q + 1. The remainder is never above 2q, so it has one bit more than the root.
import { cat, U, type UInt } from '@arith/dsl';
import { type Goal, ONE, total, ZERO } from '../logic/index.js';
import { digitWidths, type Recurrence, takeStep } from './step.js';

export const ROOT: Recurrence = {
  name: 'Root',
  bitsDown: 2,
  trial: (root, earlier) => cat(root, ...earlier, U(1, 2)),
  multiples(root, digitBits) {
    if (digitBits === 1) return [[[ONE, ZERO, ...root]]];
    // The digit k costs k(8q + k), which for 3 is (16q + 4) + (8q + 5).
    const two = [ZERO, ZERO, ONE, ZERO, ...root];
    return [[[ONE, ZERO, ZERO, ...root]], [two], [two, [ONE, ZERO, ONE, ...root]]];
  },
};

/** The integer root and what is left, as instances of gates, or with no `goal` in plain operators. */
export function longRoot(radicand: UInt, radix: number, goal?: Goal): { q: UInt; r: UInt } {
  let left = Math.ceil(radicand.width / 2);
  const padded = radicand.extend(2 * left);
  const widths = digitWidths(left, radix);
  const digits: UInt[] = [];
  let rest: UInt[] = [];
  widths.forEach((digitBits, i) => {
    const partial = cat(...rest, padded.bits(2 * left - 1, 2 * (left - digitBits)));
    const step = { recurrence: ROOT, digitBits, restWidth: total(widths.slice(0, i + 1)) + 1 };
    const result = takeStep(step, goal, partial, i === 0 ? U(0, 1) : cat(digits), `step${i}`);
    digits.push(result.digit);
    [left, rest] = [left - digitBits, [result.rest]];
  });
  return { q: cat(digits), r: rest[0] };
}
