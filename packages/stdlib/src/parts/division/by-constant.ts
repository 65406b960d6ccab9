// `div` and `rem` by a constant, in plain operators: by multiplication, or by long division where that is better.
import { type Int, S, U } from '@arith/dsl';
import { maxOf, minOf, type Shape } from '@arith/dsl/ir';
import { bitLength, type Goal } from '../logic/index.js';
import { lowBits } from '../operators.js';
import { type Division, longDivision } from './long-division.js';
import { bestFor, costOfSum, inSeries, type Plan, rowsOfProduct } from './plan.js';
import { quotientEstimate } from './reciprocal.js';
import { barrett, folding, isPowerOfTwo } from './reductions.js';

export const CONSTANT_METHODS = ['multiply', 'subtract'] as const;
export type ConstantMethod = (typeof CONSTANT_METHODS)[number];

export interface ConstantDivision {
  readonly dividend: Shape;
  /** Not 0. */
  readonly divisor: bigint;
  /** The results that are read. The other is right too, but may be costly. */
  readonly wants: { readonly q: boolean; readonly r: boolean };
  readonly goal: Goal;
  /** Keeps products whole, for DSP blocks. */
  readonly isWhole?: boolean;
}

/** The quotient by a positive divisor, rounded toward zero. */
function quotientPlan({ dividend, isWhole = false }: ConstantDivision, divisor: bigint): Plan<Int> {
  const { width, signed } = dividend;
  if (-divisor < minOf(dividend) && maxOf(dividend) < divisor) return { area: 0, delay: 0, build: () => U(0, 1) };
  if (!isPowerOfTwo(divisor)) return quotientEstimate({ width, signed, divisor, isRough: false, isWhole });
  const shift = bitLength(divisor) - 1;
  if (!signed || shift === 0) return { area: 0, delay: 0, build: (value) => value.shr(shift) };
  return {
    ...costOfSum([width, shift], width),
    build: (value) => value.add(value.bit(width - 1).mul(divisor - 1n)).shr(shift),
  };
}

function byMultiplication(task: ConstantDivision): Plan<Division> {
  const { dividend, wants, goal, isWhole } = task;
  const { width, signed } = dividend;
  const divisor = task.divisor < 0n ? -task.divisor : task.divisor;
  const quotient = quotientPlan(task, divisor);
  const restWidth = bitLength(divisor - 1n) + Number(signed);
  const build = (value: Int): Division => {
    const q = quotient.build(value);
    const r = lowBits(value.sub(q.mul(divisor)), restWidth);
    return { q: task.divisor < 0n ? q.neg() : q, r: signed ? r.asSInt() : r };
  };
  const rest = costOfSum([restWidth, ...rowsOfProduct(width, divisor, restWidth)], restWidth);
  const isFree = quotient.area === 0;
  const exact = { ...inSeries(quotient, ...(wants.r && !isFree ? [rest] : [])), build };
  if (wants.q || signed || isFree) return exact;
  // A remainder alone needs no exact quotient.
  const reductions = [barrett(maxOf(dividend), divisor, isWhole), folding(maxOf(dividend), divisor)].map(
    (plan): Plan<Division> => ({ ...plan, build: (value) => ({ q: build(value).q, r: plan.build(value) }) }),
  );
  return bestFor(goal, [exact, ...reductions]);
}

/** A cell of long division by a constant is about two thirds of a full adder. */
const CELL_AREA = 0.7;

function bySubtraction({ dividend, divisor }: ConstantDivision): Plan<Division> {
  const { width, signed } = dividend;
  const columns = bitLength(divisor < 0n ? -divisor : divisor);
  const steps = Math.max(1, width - columns + 1);
  const negations = signed ? [costOfSum([width, width], width), costOfSum([width, width], width)] : [];
  return {
    ...inSeries({ area: CELL_AREA * steps * columns, delay: steps * (1 + 0.6 * Math.log2(columns)) }, ...negations),
    build: (value) => longDivision(value, divisor < 0n ? S(divisor) : U(divisor), 2),
  };
}

/** The plan with this method, or else with the one that is best for the goal. */
export function constantDivision(
  task: ConstantDivision,
  method?: ConstantMethod,
): Plan<Division> & { readonly method: ConstantMethod } {
  const plans = { multiply: byMultiplication, subtract: bySubtraction };
  return bestFor(
    task.goal,
    (method ? [method] : CONSTANT_METHODS).map((each) => ({ ...plans[each](task), method: each })),
  );
}
