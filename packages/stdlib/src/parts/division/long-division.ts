// Restoring division, as an array with one step for each digit of the quotient. A step is only as wide as the bits
// that have been brought down so far, so an array for equal widths is a triangle.
import { type Bool, cat, type Int, mux, type UInt } from '@arith/dsl';
import { type Goal, ZERO } from '../logic/index.js';
import { lowBits } from '../operators.js';
import { negateIf, signOf } from './signs.js';
import { digitWidths, type Recurrence, takeStep } from './step.js';

export const DIVISION: Recurrence = {
  name: 'Division',
  bitsDown: 1,
  trial: (divisor) => divisor,
  multiples(divisor, digitBits) {
    const [once, twice] = [[...divisor], [ZERO, ...divisor]];
    return digitBits === 1 ? [[once]] : [[once], [twice], [once, twice]];
  },
};

/** The results of `div` and `rem`. */
export interface Division {
  readonly q: Int;
  readonly r: Int;
}

/** Radix 4 has half as many steps, and about a quarter more gates in all. Only the least area needs radix 2. */
export const radixFor = (goal?: Goal): 2 | 4 => (goal === undefined || goal === 'area' ? 2 : 4);

/** The magnitudes of a quotient and a remainder. For a divisor of 0 they mean nothing, but for the dividend's low bits. */
function divideMagnitudes(dividend: UInt, divisor: UInt, radix: number, goal?: Goal): { q: UInt; r: UInt } {
  const digits: UInt[] = [];
  let [left, rest]: [number, UInt[]] = [dividend.width, []];
  digitWidths(dividend.width, radix).forEach((digitBits, i) => {
    const partial = cat(...rest, dividend.bits(left - 1, left - digitBits));
    const step = {
      recurrence: DIVISION,
      digitBits,
      restWidth: Math.min(partial.width, divisor.width),
      isOperandEarly: true,
    };
    const result = takeStep(step, goal, partial, divisor, `step${i}`);
    digits.push(result.digit);
    [left, rest] = [left - digitBits, [result.rest]];
  });
  return { q: cat(digits), r: rest[0] };
}

/** What is kept of two operands to finish their division. */
export interface Operands {
  readonly dividend: UInt;
  readonly divisor: UInt;
  readonly signA: Bool | undefined;
  readonly signB: Bool | undefined;
}

export function magnitudesOf(a: Int, b: Int, goal?: Goal): Operands {
  const [signA, signB] = [signOf(a), signOf(b)];
  const dividend = negateIf(a.asUInt(), signA, goal, 'dividend');
  return { dividend, divisor: negateIf(b.asUInt(), signB, goal, 'divisor'), signA, signB };
}

/** From the magnitudes of the results to those of `div` and `rem`. `dividend` is read only if it is wider than `r`. */
export function withSigns(q: UInt, r: UInt, { dividend, divisor, signA, signB }: Operands, goal?: Goal): Division {
  const isZero = divisor.eq(0);
  const isNegative = signA && signB ? signA.xor(signB) : (signA ?? signB);
  const quotient = negateIf(mux(isZero, 0, q).extend(q.width + (signB ? 1 : 0)), isNegative, goal, 'quotient');
  const whole = r.width < dividend.width ? mux(isZero, cat(dividend.shr(r.width), r), r) : r;
  const remainder = negateIf(lowBits(whole, dividend.width), signA, goal, 'remainder');
  return { q: isNegative ? quotient.asSInt() : quotient, r: signA ? remainder.asSInt() : remainder };
}

/** `a.div(b)` and `a.rem(b)`, as instances of gates, or with no `goal` in plain operators. */
export function longDivision(a: Int, b: Int, radix: number, goal?: Goal): Division {
  const operands = magnitudesOf(a, b, goal);
  const { q, r } = divideMagnitudes(operands.dividend, operands.divisor, radix, goal);
  return withSigns(q, r, operands, goal);
}
