// One flat module on the simulator, which has the last word on every counterexample.
import type { ModuleDef, Port } from '@arith/dsl/ir';
import type { PortValues } from '../../sim/check/bench/counterexample.js';
import { readValue, wordsOf, writeValue } from '../../sim/machine/columns.js';
import type { Machine } from '../../sim/machine/machine.js';
import { compile } from '../../sim/wasm/compile.js';
import { WasmMachine } from '../../sim/wasm/machine.js';
import { ASSUMED, ownAssumptions, withFlag } from './assumptions.js';

/** The values at a module's ports in one clock. */
export interface Observation {
  readonly inputs: PortValues;
  readonly outputs: PortValues;
  /** Whether the module's own assumptions hold. */
  readonly isAllowed: boolean;
}

export const isData = ({ direction, isClock }: Port): boolean => direction === 'input' && !isClock;

export class Runner {
  readonly machine: Machine;

  constructor(readonly def: ModuleDef) {
    const flagged = { ...withFlag(def, ASSUMED, ownAssumptions(def)), assertions: [], assumptions: [], prints: [] };
    this.machine = new WasmMachine(compile(flagged, { lanes: 1, vectors: 1, slice: false }));
  }

  /** Gives the module one clock's inputs, without the edge. A spare code of an Enum with `labels` becomes 0. */
  apply(valueOf: (port: Port) => bigint): Observation {
    const { machine, def } = this;
    def.ports.forEach((port, i) => {
      if (!isData(port)) return;
      const value = valueOf(port);
      writeValue(machine.columns[i], 0, wordsOf(port.width), port.labels && value >= port.labels.length ? 0n : value);
    });
    machine.settle(1, true);
    return {
      inputs: this.values(isData),
      outputs: this.values(({ direction, isClock }) => direction === 'output' && !isClock),
      isAllowed: machine.columns[def.ports.length][0] === 1,
    };
  }

  private values(wanted: (port: Port) => boolean): PortValues {
    const { machine, def } = this;
    return Object.fromEntries(
      def.ports.flatMap((port, i) => (wanted(port) ? [[port.name, readValue(machine.columns[i], 0, port)]] : [])),
    );
  }
}

/** Runs `use` on the simulators of some modules, and closes them. */
export function withRunners<T>(defs: readonly ModuleDef[], use: (...runners: Runner[]) => T): T {
  const runners: Runner[] = [];
  try {
    for (const def of defs) runners.push(new Runner(def));
    return use(...runners);
  } finally {
    for (const { machine } of runners) machine.close();
  }
}
