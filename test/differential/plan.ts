// A program with every pick resolved: what was asked of the DSL, and the type that the DSL gave each signal.
import type { DomainSpec, Operator } from './program.js';

export interface Shape {
  width: number;
  signed: boolean;
}

/** A signal. Numbers in `args`, `index` and the like are positions in the module's `signals`. */
export type Signal = Shape &
  (
    | { kind: 'literal'; value: bigint }
    | { kind: 'input'; port: number }
    | { kind: 'operation'; operator: Operator; args: number[]; numbers: number[]; target?: Shape }
    | { kind: 'word'; storage: number; index: number }
    | { kind: 'instanceOutput'; instance: number; port: number }
  );

/** Sets the word at `index`; or, with `part`, `width` bits of it from the bit that the signal `low` gives. */
export interface Assignment {
  index: number;
  value: number;
  part?: { low: number; width: number };
  /** A signal for each of the equal lanes of a memory's word, lowest first. A lane changes only if its signal is 1. */
  mask?: number[];
  /** A write that is on the second clock, whatever its memory's is. */
  otherClock?: boolean;
}

/** Branches, of which the first that applies is taken. With `equals`, it applies if `test` has that value. */
export interface Choice {
  branches: { test?: number; equals?: bigint; body: (Assignment | Choice)[] }[];
}

/** A wire, register, memory or ROM, as a row of words. One with a `domain` keeps them from clock to clock. */
export interface Storage {
  shapes: Shape[];
  /** What it holds at power-up, if not 0. */
  contents?: bigint[];
  domain?: DomainSpec;
  init?: bigint[];
  actions: (Assignment | Choice)[];
}

export interface Plan {
  signals: Signal[];
  storages: Storage[];
  instances: { plan: Plan; inputs: number[]; domain: DomainSpec }[];
  inputs: (Shape & { name: string })[];
  outputs: { name: string; signal: number }[];
}
