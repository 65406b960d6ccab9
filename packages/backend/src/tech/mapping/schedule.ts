import type { Goal } from './options.js';

/** An annealing schedule: the cost to make least, how long to try, and how to cool. */
export interface Schedule {
  /** What 1% of delay is worth, in % of area. */
  readonly delayWeight: number;
  /** Whether to treat adders as units: to use adder cells, to rewire trees, and to regroup carries. */
  readonly usesAdders: boolean;
  /** The number of sweeps, for an initial mapping of so many gates. */
  readonly sweeps: (gates: number) => number;
  /** How many more visits a sweep pays to the most critical gates. */
  readonly revisits: number;
  /** From the first sweep to the last: the softness of timing in inverter delays, and the temperature in inverters. */
  readonly softness: readonly [number, number];
  readonly temperature: readonly [number, number];
}

/**
 * Each goal still gives a little weight to the other figure, so that a tiny gain is not bought with a large loss.
 * Smooth timing overstates the delay until late in the search, so the least area × delay needs a weight above 1.
 */
const DELAY_WEIGHTS: Readonly<Record<Goal, number>> = { speed: 50, balanced: 1.15, area: 0.04 };

/** The number of sweeps falls as 1/√gates, and then as 1/gates, which caps the visits to gates; between two limits. */
const SWEEPS = { most: 500, byRootOfGates: 9000, visits: 8e5, fewest: 25 };
/** The first temperature, in inverters, at a gate whose delay does not matter; and how far it falls. */
const [HEAT, COOLING] = [0.08, 25];

function sweepsFor(gates: number): number {
  return Math.max(Math.min(SWEEPS.most, SWEEPS.byRootOfGates / Math.sqrt(gates), SWEEPS.visits / gates), SWEEPS.fewest);
}

/** A step between area and area × delay. */
const SMALL_WEIGHT = 0.25;

/** The goal's schedule, and then those to fall back on while a period is missed, each with more weight on delay. */
export function schedulesFor(goal: Goal, effort: number): Schedule[] {
  const weights = [DELAY_WEIGHTS.area, SMALL_WEIGHT, DELAY_WEIGHTS.balanced, DELAY_WEIGHTS.speed];
  return weights.filter((weight) => weight >= DELAY_WEIGHTS[goal]).map((weight) => scheduleOf(weight, effort));
}

function scheduleOf(delayWeight: number, effort: number): Schedule {
  // The search for speed about doubles the number of gates.
  const growth = delayWeight === DELAY_WEIGHTS.speed ? 2 : 1;
  return {
    delayWeight,
    usesAdders: true,
    sweeps: (gates) => Math.ceil(effort * sweepsFor(growth * gates)),
    revisits: delayWeight < SMALL_WEIGHT ? 0 : 3,
    softness: [2, 0.12],
    temperature: [HEAT, HEAT / COOLING],
  };
}

/** Like a plain synthesis run: quick, and with the design's own architecture. */
export const QUICK_SCHEDULE: Schedule = {
  delayWeight: 2,
  usesAdders: false,
  sweeps: (gates) => (gates > 4000 ? 3 : 5),
  revisits: 0,
  softness: [4, 1.5],
  temperature: [1e-6, 1e-6],
};
