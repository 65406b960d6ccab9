import type { Module, Ports } from '@arith/dsl';
import { flattenAsWritten, inline } from '@arith/dsl/internal';
import { type Circuit, elaborate } from '@arith/dsl/ir';
import { withExternModels } from '../import/externs.js';
import { CALLBACK, checkOptions, FLAG, PATH } from '../options.js';
import { Driver } from './driver.js';
import { ENGINE, loadEngine } from './engine.js';
import type { Engine } from './machine/machine.js';
import { Probes } from './machine/probes.js';
import type { SimulateOptions, Simulator } from './types.js';

/**
 * Starts a design with its inputs at 0 and its state at its initial values or 0, and applies one clock of reset.
 *
 * @example
 * const sim = await simulate(design);
 * sim.poke({ a: -3, b: 7 });
 * sim.step();
 * sim.peek('total'); // a bigint
 * sim.close();
 */
export async function simulate<P extends Ports = Ports>(
  design: Module<P> | Circuit,
  options: SimulateOptions = {},
): Promise<Simulator<P>> {
  checkOptions('simulate', options, { engine: ENGINE, trace: PATH, probes: FLAG, onPrint: CALLBACK });
  const { engine = 'builtin', trace, onPrint = (line: string): void => console.log(line) } = options;
  const circuit = engine === 'verilator' ? elaborate(design) : await withExternModels(elaborate(design));
  const load = (loaded: Circuit): Promise<Engine> => loadEngine(loaded, engine, trace !== undefined, true);
  let driver: Driver;
  if (engine === 'builtin') {
    // Probes can more than double the time of a clock, so they are there only on request.
    const probes = options.probes ? new Probes(flattenAsWritten(circuit)) : undefined;
    const probed = probes && { probes, source: await load({ top: probes.def, modules: [probes.def] }) };
    driver = new Driver(circuit, engine, await load(circuit), { trace, onPrint }, probed);
  } else {
    // Extern modules stay, so that their Verilog runs.
    const probes = options.probes ? new Probes(inline(circuit.top, ({ module }) => !module.extern)) : undefined;
    const source = await load(probes?.printable() ?? circuit);
    driver = new Driver(circuit, engine, source, { trace, onPrint }, probes && { probes, source });
  }
  return driver as unknown as Simulator<P>;
}
