// Restoring division, as an array with one step for each digit of the quotient. A step is only as wide as the bits
// that have been brought down so far, so an array for equal widths is a triangle.
import { type Bool, cat, type Int, mux, type UInt } from '@arith/dsl';
import { total, ZERO } from '../logic/index.js';
import { lowBits } from '../operators.js';
import { negateIf, signOf } from './signs.js';
import { digitWidths, type Recurrence, takeStep, type Tuning } from './step.js';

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

/** Radix 4 has half as many steps, each half as large again as two of radix 2. That pays only in delay. */
export const radixFor = (tuning?: Tuning): 2 | 4 => (tuning?.goal === 'speed' ? 4 : 2);

/** The magnitudes of a quotient and a remainder. For a divisor of 0 they mean nothing, but for the dividend's low bits. */
export function divideMagnitudes(dividend: UInt, divisor: UInt, radix: number, tuning?: Tuning): { q: UInt; r: UInt } {
  const widths = digitWidths(dividend.width, radix);
  const cellsOf = (step: number): number => Math.min(total(widths.slice(0, step + 1)), divisor.width + 1);
  const cells = total(widths.map((_, step) => cellsOf(step)));
  const digits: UInt[] = [];
  let [left, rest]: [number, UInt[]] = [dividend.width, []];
  widths.forEach((digitBits, i) => {
    const partial = cat(...rest, dividend.bits(left - 1, left - digitBits));
    const step = {
      recurrence: DIVISION,
      digitBits,
      restWidth: Math.min(partial.width, divisor.width),
      isOperandEarly: true,
      among: { steps: widths.length, areaRatio: cells / cellsOf(i) },
    };
    const result = takeStep(step, tuning, partial, divisor, `step${i}`);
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

export function magnitudesOf(a: Int, b: Int, tuning?: Tuning): Operands {
  const [signA, signB] = [signOf(a), signOf(b)];
  const dividend = negateIf(a.asUInt(), signA, tuning, 'dividend');
  return { dividend, divisor: negateIf(b.asUInt(), signB, tuning, 'divisor'), signA, signB };
}

/** From the magnitudes of the results to those of `div` and `rem`. `dividend` is read only if it is wider than `r`. */
export function withSigns(q: UInt, r: UInt, { dividend, divisor, signA, signB }: Operands, tuning?: Tuning): Division {
  const isZero = divisor.eq(0);
  const isNegative = signA && signB ? signA.xor(signB) : (signA ?? signB);
  const quotient = negateIf(mux(isZero, 0, q).extend(q.width + (signB ? 1 : 0)), isNegative, tuning, 'quotient');
  const whole = r.width < dividend.width ? mux(isZero, cat(dividend.shr(r.width), r), r) : r;
  const remainder = negateIf(lowBits(whole, dividend.width), signA, tuning, 'remainder');
  return { q: isNegative ? quotient.asSInt() : quotient, r: signA ? remainder.asSInt() : remainder };
}

/** `a.div(b)` and `a.rem(b)`, as instances of gates, or with no `tuning` in plain operators. */
export function longDivision(a: Int, b: Int, radix: number, tuning?: Tuning): Division {
  const operands = magnitudesOf(a, b, tuning);
  const { q, r } = divideMagnitudes(operands.dividend, operands.divisor, radix, tuning);
  return withSigns(q, r, operands, tuning);
}
