// Division by a constant is written in plain operators, for `optimize` to build. Each way to do it is a plan with a rough
// cost, by which a goal can choose among them before anything is built.
import { type Int, mux, type UInt } from '@arith/dsl';
import { leastBy } from '@arith/dsl/logic';
import { toCsd } from '../coefficients/digits.js';
import { bitLength, type Goal, objective, total } from '../logic/index.js';
import { lowBits } from '../operators.js';

/** An area in full adders, and a delay in XORs. */
export interface RoughCost {
  readonly area: number;
  readonly delay: number;
}

export interface Plan<Result> extends RoughCost {
  build(value: Int): Result;
}

export const inSeries = (...costs: RoughCost[]): RoughCost => ({
  area: total(costs.map(({ area }) => area)),
  delay: total(costs.map(({ delay }) => delay)),
});

export const bestFor = <P extends RoughCost>(goal: Goal, plans: readonly P[]): P =>
  leastBy(plans, ({ area, delay }) => objective(goal, { area: area + 1, delay: delay + 1 }));

/** The cost of adding up rows of these lengths, to a sum of `width` bits. */
export function costOfSum(rows: readonly number[], width: number): RoughCost {
  const tree = (1.5 * Math.log(Math.max(1, rows.length / 2))) / Math.log(1.5);
  return { area: Math.max(total(rows) - width / 2, width / 2), delay: tree + 2 + 0.6 * Math.log2(width) };
}

/** The lengths of the rows of a word of `length` bits times a constant, in a sum of `width` bits. */
export const rowsOfProduct = (length: number, constant: bigint, width: number): number[] =>
  toCsd(constant < 0n ? -constant : constant).flatMap((digit, shift) =>
    digit === 0 || shift >= width ? [] : Math.min(length, width - shift),
  );

export const floorDiv = (a: bigint, b: bigint): bigint => a / b - (a % b < 0n ? 1n : 0n);

/** The residue of a value from `min` to `max`, which span few multiples of the modulus. All are tried side by side. */
export function correction(min: bigint, max: bigint, modulus: bigint): Plan<UInt> {
  const [first, last] = [floorDiv(min, modulus), floorDiv(max, modulus)];
  const [width, count] = [bitLength(modulus - 1n), Number(last - first)];
  const less = (value: Int, times: bigint): Int =>
    times === 0n ? value : times < 0n ? value.add(-times * modulus) : value.sub(times * modulus);
  return {
    area: count * width,
    delay: count > 0 ? 2 + count + 0.6 * Math.log2(width) : 0,
    build(value) {
      let residue = less(value, first);
      for (let times = first + 1n; times <= last; times++) {
        const difference = less(value, times);
        residue = mux(difference.lt(0), residue, difference);
      }
      return lowBits(residue, width);
    },
  };
}
