// Random runs of a machine from its start, 32 at once.
import { gateOf, Random, wordOf } from '@arith/dsl/logic';
import type { Budget } from '../../kernel/index.js';
import type { System, Trace } from './system.js';

/** Evaluations of a gate. */
const WORK = 1e7;
const [LEAST_CLOCKS, MOST_CLOCKS] = [64, 20_000];
/** An input keeps its habits for this many clocks, in the lanes where they change. */
const PERIOD = 48;
/** The lanes in which an input is mostly 1 and mostly 0 throughout, so that counters get far. */
const [HIGH_LANES, LOW_LANES] = [0xf, 0xf0];

/**
 * Gives the inputs of a run that fails the property, if there is one. A lane whose inputs break an assumption skips that
 * clock. `onState` sees the state in each clock, as a word for each bit.
 */
export function simulateRuns(
  system: System,
  budget: Budget,
  most = MOST_CLOCKS,
  onState?: (state: Int32Array) => void,
): { failure?: Trace } {
  const { state, next, inputs, resets } = system;
  const { graph } = system.context;
  const [values, random] = [new Int32Array(graph.size), new Random(8)];
  const history: { given: Int32Array; allowed: number }[] = [];
  let current = Int32Array.from(system.start, (level) => (level === undefined ? random.bits() : -level));
  let habits: (readonly [high: number, low: number])[] = [];
  const clocks = Math.min(most, Math.max(LEAST_CLOCKS, WORK / graph.size));
  for (let clock = 0; clock < clocks; clock++) {
    if (clock % PERIOD === 0) {
      habits = inputs.map(() => {
        const [isBiased, isHigh] = [random.bits() & ~(HIGH_LANES | LOW_LANES), random.bits()];
        return [HIGH_LANES | (isBiased & isHigh), LOW_LANES | (isBiased & ~isHigh)];
      });
    }
    inputs.forEach((bit, i) => {
      const [[high, low], rare] = [habits[i], random.bits() & random.bits() & random.bits()];
      values[gateOf(bit)] = (high & ~rare) | (low & rare) | (~(high | low) & random.bits());
    });
    for (const reset of resets) values[gateOf(reset)] = -(reset & 1);
    state.forEach((bit, i) => (values[gateOf(bit)] = current[i]));
    graph.evaluate(values);
    budget.spend(graph.size / 32);
    onState?.(current);

    const allowed = wordOf(values, system.assumed);
    history.push({ given: Int32Array.from(inputs, (bit) => wordOf(values, bit)), allowed });
    const failing = allowed & ~wordOf(values, system.checked);
    if (failing !== 0) {
      const lane = failing & -failing;
      const run = history.filter((past) => past.allowed & lane);
      return { failure: run.map(({ given }) => new Set(inputs.filter((_, i) => given[i] & lane))) };
    }
    current = current.map((held, i) => (wordOf(values, next[i]) & allowed) | (held & ~allowed));
  }
  return {};
}
