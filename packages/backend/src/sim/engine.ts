import { flattenAsWritten } from '@arith/dsl/internal';
import { type Circuit, flatten } from '@arith/dsl/ir';
import type { Rule } from '../options.js';
import { compile } from './wasm/compile.js';
import { WasmMachine } from './wasm/machine.js';
import type { Engine } from './machine/machine.js';
import { watched } from './machine/watch.js';
import { WatchedMachine } from './machine/watched-machine.js';
import { TracedMachine } from './wasm/traced.js';

/** What simulates a design: `'builtin'` needs nothing installed, and `'verilator'` runs the design's Verilog. */
export type EngineName = 'builtin' | 'verilator';

export const ENGINE_NAMES: readonly EngineName[] = ['builtin', 'verilator'];
export const ENGINE: Rule = { kind: 'choice', values: ENGINE_NAMES, doc: "'builtin' or 'verilator'" };

async function loadBare(circuit: Circuit, name: EngineName, traced: boolean): Promise<Engine> {
  if (name === 'verilator') return (await import('./verilator/engine.js')).loadVerilator(circuit, traced);
  const flat = flatten(circuit);
  return {
    open: (workload) => new WasmMachine(compile(flat, workload)),
    openTraced: (path) => new TracedMachine(flattenAsWritten(circuit), path),
  };
}

/** `traced` says whether `openTraced` will be wanted, and `prints` whether the design's lines will be. */
export async function loadEngine(design: Circuit, name: EngineName, traced: boolean, prints = false): Promise<Engine> {
  const { circuit, watch } = watched(design, { runsVerilog: name === 'verilator', prints });
  const engine = await loadBare(circuit, name, traced);
  if (!watch) return engine;
  return {
    open: (workload) => new WatchedMachine(engine.open(workload), watch),
    openTraced: (path) => new WatchedMachine(engine.openTraced(path), watch),
  };
}
