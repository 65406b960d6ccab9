// A quotient by a constant, as a product by its reciprocal. The product is a row for each signed digit of the reciprocal,
// and the rows are cut off a few guard bits below the point, since only the integer part is wanted.
//
// Each bit of the dividend then counts for a little more or less than it should. Those errors are summed exactly, and a
// constant is added to lift the estimate to at least the true quotient. The search takes the precision and the guard
// bits with the smallest rows for which the estimate is never too high by more than it may be.
import { type Int, mux } from '@arith/dsl';
import assert from 'node:assert';
import { toCsd } from '../coefficients/digits.js';
import { bitLength, total } from '../logic/index.js';
import { lowBits, sumOf } from '../operators.js';
import { costOfSum, floorDiv, type Plan } from './plan.js';

export interface Estimation {
  /** The bits of the dividend, its sign among them if it is `signed`. */
  readonly width: number;
  readonly signed: boolean;
  /** Above 1. */
  readonly divisor: bigint;
  /** Whether the estimate may be 1 too high. */
  readonly isRough: boolean;
  /** Keeps the product whole, for a DSP block. */
  readonly isWhole: boolean;
}

/** The dividend times ±2^shift, rounded down. */
interface Row {
  readonly shift: number;
  readonly sign: number;
}

/** 2^guard times the estimate is the sum of the rows, `bias`, and `ofSign` if the dividend is negative. */
interface Estimate {
  readonly rows: readonly Row[];
  readonly guard: number;
  readonly bias: bigint;
  readonly ofSign: bigint;
}

/** How many precisions, and how many counts of guard bits, are tried. */
const TRIES = 12;

const rounded = (a: bigint, b: bigint): bigint => floorDiv(2n * a + b, 2n * b);

/** The estimate from a reciprocal of `precision` fraction bits, if it is close enough. */
function estimateWith(task: Estimation, reciprocal: bigint, precision: number, guard: number): Estimate | undefined {
  const { signed, divisor, isRough } = task;
  const [width, unit] = [task.width - Number(signed), 1n << BigInt(guard)];
  const rows = toCsd(reciprocal)
    .map((sign, place): Row => ({ shift: place - precision + guard, sign }))
    .filter(({ shift, sign }) => sign !== 0 && width + shift > 0);
  // Errors are in units of 2^−guard / divisor. Each bit counts twice what the one below does, and for one more digit.
  const entering = new Map(rows.map(({ shift, sign }) => [-shift, BigInt(sign)]));
  let weight = rows.reduce((sum, { shift, sign }) => (shift > 0 ? sum + (BigInt(sign) << BigInt(shift - 1)) : sum), 0n);
  const errors = Array.from({ length: width }, (_, place) => {
    weight = 2n * weight + (entering.get(place) ?? 0n);
    return weight * divisor - (unit << BigInt(place));
  });
  // Adding divisor − 1 to a negative dividend makes its quotient round toward zero.
  const signWorth = signed ? (divisor - 1n - (1n << BigInt(width))) * unit : 0n;
  const ofSign = rounded(signWorth, divisor);
  errors.push(ofSign * divisor - signWorth);
  const [least, greatest] = [-1n, 1n].map((side) => errors.reduce((sum, e) => (e * side > 0n ? sum + e : sum), 0n));
  const bias = -least / divisor;
  return greatest + bias * divisor < (isRough ? divisor * unit : unit) ? { rows, guard, bias, ofSign } : undefined;
}

function closeEstimates(task: Estimation): Estimate[] {
  const { width, divisor, isRough, isWhole } = task;
  const estimates: Estimate[] = [];
  const leastPrecision = Math.max(1, width - TRIES / 3 - (isRough ? 0 : -bitLength(divisor)));
  const leastGuard = isRough ? 0 : Math.max(0, bitLength(divisor) - 2);
  for (let precision = leastPrecision; precision < leastPrecision + TRIES; precision++) {
    const below = (1n << BigInt(precision)) / divisor;
    const guards = isWhole ? [precision] : Array.from({ length: TRIES + 4 }, (_, i) => leastGuard + i);
    for (const reciprocal of [below, below + 1n]) {
      let estimate: Estimate | undefined;
      guards.find((guard) => (estimate = estimateWith(task, reciprocal, precision, guard)));
      if (estimate) estimates.push(estimate);
    }
  }
  return estimates;
}

/** The quotient, rounded toward zero; with `isRough`, that or one more. */
export function quotientEstimate(task: Estimation): Plan<Int> {
  const { signed, divisor, isWhole } = task;
  const width = task.width - Number(signed);
  const lengthsOf = ({ rows }: Estimate): number[] => rows.map(({ shift }) => width + Math.min(shift, 0));
  const sizeOf = (estimate: Estimate): number => estimate.guard + (isWhole ? 0 : total(lengthsOf(estimate)));
  const [best] = closeEstimates(task).sort((a, b) => sizeOf(a) - sizeOf(b));
  assert(best, 'A precise enough reciprocal always gives a close enough estimate.');
  const { rows, guard, bias, ofSign } = best;
  const quotientWidth = bitLength((1n << BigInt(width)) / divisor + BigInt(task.isRough)) + Number(signed);
  return {
    ...costOfSum(lengthsOf(best), quotientWidth + guard),
    build(dividend) {
      const low = dividend.bits(width - 1, 0);
      const withSign = (sign: number): Int[] =>
        rows.filter((row) => row.sign === sign).map(({ shift }) => (shift < 0 ? low.shr(-shift) : low.shl(shift)));
      const product = isWhole
        ? low.mul(rows.reduce((sum, { shift, sign }) => sum + (BigInt(sign) << BigInt(shift)), 0n))
        : sumOf(withSign(1)).sub(sumOf(withSign(-1)));
      const sum = product.add(signed ? mux(dividend.bit(width), bias + ofSign, bias) : bias);
      const quotient = lowBits(sum, guard + quotientWidth).shr(guard);
      return signed ? quotient.asSInt() : quotient;
    },
  };
}
