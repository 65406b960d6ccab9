import type { Problem } from '@arith/dsl/ir';

/** A check that has failed. */
export interface Failure extends Problem {
  /** What has failed, if it is no assertion. */
  readonly subject?: string;
}

/**
 * What every engine offers: `lanes` independent copies of a design, which start with all state and inputs at 0.
 * Values pass through a column for each port; see `columns.ts`.
 */
export interface Machine {
  readonly lanes: number;
  /** By port index. A clock's column says whether `edge` ticks it, but a sliced machine ticks them all. */
  readonly columns: readonly Uint32Array[];
  /** Brings the outputs of the first `count` lanes up to date, and lets asynchronous resets act. */
  settle(count: number, inputsChanged: boolean): void;
  /** A rising clock edge, after `settle`. Tells whether it failed an assertion in any of the lanes. */
  edge(count: number): boolean;
  /** The assertions that the last edge failed in `lane`. */
  failures(lane: number): Failure[];
  /** Puts all state back to 0. */
  clear(): void;
  /** Present while tracing: records the settled values, and moves time on by a clock period with no edge. */
  sample?(): void;
  close(): void;
}

/** What a machine is wanted for. It may have more lanes or fewer than were asked for. */
export interface Workload {
  /** How many lanes could be used at once. */
  readonly lanes: number;
  /** About how many vectors or clocks there will be in all. */
  readonly vectors: number;
  /** Whether the built-in engine slices by bit. By default, whichever is estimated to be quicker. */
  readonly slice?: boolean;
}

/** A design that is ready to run. */
export interface Engine {
  open(workload: Workload): Machine;
  /** A machine of one lane that writes a VCD file. */
  openTraced(path: string): Machine;
}

/** Enough lanes to hide the cost of a call, and few enough to stay in the processor's cache. */
export const MOST_LANES = 1024;
