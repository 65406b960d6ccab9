import { leastBy } from '@arith/dsl/logic';
import { fullAdder } from '../counters/adder-cells.js';
import { counterName, type StageLog } from '../heap/stage-log.js';
import { type Tree, twoRows } from '../heap/tree.js';
import { type Bit, isConstant, tallest, total, ZERO } from '../logic/index.js';
import { type AdderDelays, adderDelays, type ColumnPlan, planColumn } from './column-plan.js';

/** A bit, with the number of adders on the deepest path to it. */
interface LeveledBit {
  readonly bit: Bit;
  readonly level: number;
}

/** A carry, with the time that its column's plan gives it. */
interface Carry extends LeveledBit {
  readonly time: number;
}

/** An adder as the log needs it. */
interface Placed {
  readonly column: number;
  readonly inputs: number;
  readonly carries: number;
}

/** The values of `slack` that are tried on each column. */
const SLACKS = [0.6, 0, 1, 1.7];
/** A heap of more bits than this is not searched: every column takes the first slack. */
const LARGEST_SEARCHED = 20_000;

/** How much of the difference between one pin's delay and the mean is counted on. */
const TRUST_IN_PINS = 0.3;

/**
 * The delays, moved toward their mean. Synthesis may make any output of an adder one cell, with no fast pin, and then a
 * path through many adders by their fast pins is the slowest of all. So the tree stays near the fewest levels.
 */
function hedged({ slow, fast, half }: AdderDelays): AdderDelays {
  const mean = (2 * total(slow) + total(fast)) / 6;
  const toward = (delay: number): number => mean + TRUST_IN_PINS * (delay - mean);
  const both = ([sum, carry]: AdderDelays['slow']): AdderDelays['slow'] => [toward(sum), toward(carry)];
  return { slow: both(slow), fast: both(fast), half: both(half) };
}

/** The plan that leaves the earliest bits, in this column and in the next, which has to add its carries. */
function bestPlan(times: readonly number[], nextTimes: readonly number[], delays: AdderDelays): ColumnPlan {
  const unit = delays.slow[0] / 2;
  const latest = tallest(times.concat(nextTimes));
  const weight = (list: readonly number[], handicap = 0): number =>
    list.reduce((sum, time) => sum + Math.exp((time - latest) / unit + handicap), 0);
  const plans = SLACKS.map((slack) => planColumn(times, delays, slack));
  return leastBy(plans, ({ leftTimes, carryTimes }) => {
    const next = planColumn(nextTimes.concat(carryTimes), delays, 1);
    // The sums of exponentials are a soft maximum. The next column's carries weigh more, as they have adders ahead.
    return weight(leftTimes) + weight(next.leftTimes) + weight(next.carryTimes, 0.5);
  });
}

/** The tree is built by columns, but reported by levels. */
function report(log: StageLog, start: readonly number[], levels: readonly (readonly Placed[])[]): void {
  const heights = start.slice();
  for (const level of levels) {
    for (const { column, inputs, carries } of level) {
      log.cell(counterName(inputs), column);
      heights[column] -= inputs - 1;
      if (column + 1 < heights.length) heights[column + 1] += carries;
    }
    log.endStage(heights.slice());
  }
}

/**
 * Reduces one column after another with the fewest adders, wired by the times of the bits and the delays of the pins.
 * Each column tries a few wirings, and looks one column ahead to choose.
 */
export const timingTree: Tree = (heap, log) => {
  const { logic } = heap;
  const columns = heap.columns();
  const heights = columns.map((bits) => bits.length);
  const searches = total(heights) <= LARGEST_SEARCHED;
  const delays = hedged(adderDelays(logic));
  // A constant goes first, where it turns a half adder into wires.
  const timeOf = (bit: Bit): number => (isConstant(bit) ? -delays.slow[0] : logic.arrival(bit));
  const levels: Placed[][] = [];
  let carries: Carry[] = [];
  const reduced = columns.map((bits, column) => {
    const dots = bits.map((bit): LeveledBit => ({ bit, level: 0 })).concat(carries);
    const times = bits.map(timeOf).concat(carries.map(({ time }) => time));
    const plan =
      searches && dots.length > 4
        ? bestPlan(times, columns[column + 1]?.map(timeOf) ?? [], delays)
        : planColumn(times, delays, SLACKS[0]);
    carries = [];
    for (const [index, places] of plan.adders.entries()) {
      // Whichever bit is latest by the model's own delays takes the fast pin.
      const inputs = places.map((i) => dots[i]).sort((a, b) => timeOf(a.bit) - timeOf(b.bit));
      const level = 1 + tallest(inputs.map((dot) => dot.level));
      const [sum, carry] = fullAdder(logic, inputs[0].bit, inputs[1].bit, inputs.at(2)?.bit ?? ZERO);
      dots.push({ bit: sum, level });
      // A constant input makes an adder quicker than the plan knows.
      const isFolded = inputs.some(({ bit }) => isConstant(bit));
      const time = Math.min(plan.carryTimes[index], isFolded ? timeOf(carry) : Infinity);
      if (carry !== ZERO) carries.push({ bit: carry, time, level });
      (levels[level - 1] ??= []).push({ column, inputs: inputs.length, carries: Number(carry !== ZERO) });
    }
    return plan.left.map((i) => dots[i].bit);
  });
  report(log, heights, levels);
  return twoRows(reduced);
};
