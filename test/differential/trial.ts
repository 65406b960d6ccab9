import type { Module } from '@arith/dsl';
import { elaborate, type Port } from '@arith/dsl/ir';
import { portNames } from '../../packages/backend/src/emit/print/names.js';

/** Integers by the ports' flat names. */
export type Values = Record<string, bigint>;

/** Sets some inputs, reads the outputs, then gives a rising edge to `clocks`, or to all clocks at once. */
export interface Step {
  inputs: Values;
  clocks?: string[];
  expected: Values;
}

/** A design and what it should do. It starts as `simulate` does: all at 0, then one clock with any `resets` raised. */
export interface Trial {
  design: Module;
  resets: string[];
  /** Whether its default reset acts at 0, and so has a clock of reset with no input raised. */
  hasLowReset?: boolean;
  /** Set, on a trial that runs alone, to collect the lines that it prints. */
  printed?: string[];
  steps: Step[];
}

/** The outputs at each step. One with an X in it is text. */
export type Samples = Record<string, bigint | string>[];

/** Runs many trials at once, and gives undefined for one that it does not apply to. It throws if a tool warns. */
export type Engine = (trials: Trial[]) => Promise<(Samples | undefined)[]>;

export type Pin = Port & { printedName: string };

export function pinsOf({ design }: Trial): Pin[] {
  const { top } = elaborate(design);
  return top.ports.map((port, i) => ({ ...port, printedName: portNames(top)[i] }));
}

/** One setting of every input, clocks too; `sample` says whether the outputs are then read. */
export interface Frame {
  values: Values;
  sample: boolean;
}

/** A trial as a simulator of plain Verilog sees it. Clocks and data never change in the same frame. */
export function framesOf(trial: Trial): Frame[] {
  const inputs = pinsOf(trial).filter((pin) => pin.direction === 'input');
  const all = (names: string[], value: bigint) => Object.fromEntries(names.map((name) => [name, value]));
  const clocks = inputs.filter((pin) => pin.isClock).map((pin) => pin.name);
  const frames: Frame[] = [];
  let values: Values = {};
  const set = (changes: Values, sample = false) =>
    frames.push({ values: (values = { ...values, ...changes }), sample });

  // Verilog only sees an asynchronous reset by its edge, so one that is active low has to start high.
  const startsHigh = (pin: Pin) => pin.width === 1 && !pin.isClock && !trial.resets.includes(pin.name);
  set(Object.fromEntries(inputs.map((pin) => [pin.name, BigInt(startsHigh(pin))])));
  set(Object.fromEntries(inputs.map((pin) => [pin.name, 0n])));
  set(all(trial.resets, 1n));
  if (trial.resets.length > 0 || trial.hasLowReset) set(all(clocks, 1n));
  set({ ...all(trial.resets, 0n), ...all(clocks, 0n) });
  for (const step of trial.steps) {
    set({ ...step.inputs, ...all(clocks, 0n) }, true);
    set(all(step.clocks ?? clocks, 1n));
  }
  return frames;
}

/** A trial that went wrong, by its index. */
interface Failure {
  index: number;
  message: string;
}

function firstMismatch({ steps }: Trial, outputs: Samples): string | undefined {
  for (const [i, { expected }] of steps.entries()) {
    for (const [port, value] of Object.entries(expected)) {
      if (outputs[i]?.[port] !== value) return `Step ${i}: ${port} is ${outputs[i]?.[port]}, but should be ${value}.`;
    }
  }
}

/** Thrown by an engine that knows which trials its tool refused, to save searching for them. */
export class Refusal extends Error {
  constructor(readonly failures: Failure[]) {
    super(failures[0].message);
  }
}

/** The trials on which an engine disagrees. Where a tool refuses a batch, halving it finds the trials at fault. */
export async function failuresOf(engine: Engine, trials: Trial[]): Promise<Failure[]> {
  let outputs;
  try {
    outputs = await engine(trials);
  } catch (error) {
    if (error instanceof Refusal) {
      const others = [...trials.keys()].filter((i) => !error.failures.some(({ index }) => index === i));
      const rest =
        others.length > 0
          ? await failuresOf(
              engine,
              others.map((i) => trials[i]),
            )
          : [];
      return [...error.failures, ...rest.map(({ index, message }) => ({ index: others[index], message }))];
    }
    if (trials.length === 1) return [{ index: 0, message: (error as Error).message }];
    const half = trials.length >> 1;
    const early = await failuresOf(engine, trials.slice(0, half));
    const late = await failuresOf(engine, trials.slice(half));
    if (early.length + late.length === 0) throw error;
    return [...early, ...late.map(({ index, message }) => ({ index: half + index, message }))];
  }
  return trials.flatMap((trial, index) => {
    const message = outputs[index] && firstMismatch(trial, outputs[index]);
    return message ? [{ index, message }] : [];
  });
}
