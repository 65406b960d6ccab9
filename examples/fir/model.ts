import { availableEngines, simulate, type Simulator } from '@arith/backend';
import type { Module } from '@arith/dsl';
import { type fir, TAPS } from './fir.js';

const CLOCKS = 10_000;

export const say = (step: string, outcome: string): void => console.log(`${step.padEnd(11)}${outcome}`);

/** Signed 16-bit values from a fixed seed, with the extremes among them. */
function* words(): Generator<bigint, never> {
  for (let state = 1n; ; state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n)) {
    yield [-32768n, 32767n][Number(state >> 61n)] ?? BigInt.asIntN(16, state >> 32n);
  }
}

/** Runs the filter beside a `bigint` model, and throws at the first clock where they differ. */
export function compareWithModel(sim: Simulator<typeof fir.ports>, clocks: number): void {
  const source = words();
  const next = (): bigint => source.next().value;
  let coefficients: bigint[] = [];
  let window = Array<bigint>(TAPS).fill(0n);
  let expected = 0n;
  for (let clock = 0; clock < clocks; clock++) {
    if (clock % 100 === 0) coefficients = Array.from({ length: TAPS }, next);
    const [sample, valid] = [next(), next() % 4n !== 1n];
    sim.poke({ sample, valid, coefficients });
    sim.step();
    if (valid) {
      window = [sample, ...window.slice(0, -1)];
      expected = window.reduce((sum, value, tap) => sum + value * coefficients[tap], 0n);
    }
    const actual = sim.peek('filtered');
    if (actual !== expected)
      throw new Error(`On clock ${clock} the filter gives ${actual}, and the model ${expected}.`);
  }
}

/** Compares a filter with the model on each engine that is installed. */
export async function coSimulate(filter: Module<typeof fir.ports>): Promise<void> {
  const engines = availableEngines();
  for (const engine of engines) {
    const sim = await simulate(filter, { engine });
    try {
      compareWithModel(sim, CLOCKS);
    } finally {
      sim.close();
    }
    say(engine === 'builtin' ? 'built-in' : 'Verilator', `${CLOCKS} clocks match the bigint model`);
  }
  if (!engines.includes('verilator')) say('Verilator', 'not installed, so only the built-in engine ran');
}
