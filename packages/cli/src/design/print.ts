import type { MappedDesign } from '@arith/backend';
import { toFirrtl, toVerilog, toVerilogFiles, toVhdl, toVhdlFiles } from '@arith/backend/internal';
import { elaborate } from '@arith/dsl/ir';
import { extname, join } from 'node:path';
import { failAt } from '../files/errors.js';
import type { OutputFile } from '../files/output.js';
import type { Settings } from '../spec/keys.js';
import { type ProgressStream, withProgress } from '../terminal/progress.js';
import { type Design, goalOf } from './design.js';

const FORMAT_BY_ENDING: Readonly<Record<string, Settings['format']>> = {
  '.vhd': 'vhdl',
  '.vhdl': 'vhdl',
  '.fir': 'firrtl',
  '.firrtl': 'firrtl',
  '.aig': 'aiger',
};

const PRINTERS = { verilog: toVerilog, vhdl: toVhdl, firrtl: toFirrtl };

/** OpenSTA's timing may differ from the mapper's by this factor. */
const TIMING_MARGIN = 1.01;

const mappings = new WeakMap<Design, MappedDesign>();

/** A design's mapping, which is made once for its netlist and its constraints. */
async function mappingOf(design: Design, progress: ProgressStream): Promise<MappedDesign> {
  const { mapDesign } = await import('@arith/backend');
  const { module, library, settings } = design;
  const { name, prefix, avoid, driver, load, effort } = settings;
  const mapping =
    mappings.get(design) ??
    (await withProgress(progress, 'Mapping', (onProgress) =>
      mapDesign(module, library!, { goal: goalOf(design), name, prefix, avoid, driver, load, effort, onProgress }),
    ));
  mappings.set(design, mapping);
  return mapping;
}

/** A design as a netlist of its library's cells. */
export async function printMapped(design: Design, progress: ProgressStream): Promise<string> {
  return (await mappingOf(design, progress)).verilog;
}

/** A design's timing constraints. A mapped netlist that was not pipelined to a period gets one that it meets. */
export async function printSdc(design: Design, progress: ProgressStream): Promise<string> {
  const { toSdc } = await import('@arith/backend');
  const { mapped, avoid, driver, load } = design.settings;
  const needsPeriod = mapped && elaborate(design.module).top.period === undefined;
  const delay = needsPeriod ? (await mappingOf(design, progress)).delay : 0;
  const period = delay > 0 ? Math.ceil(1000 * TIMING_MARGIN * delay) / 1000 : undefined;
  return toSdc(design.module, { library: design.library, period, avoid, driver, load });
}

/** A design in the format that its settings ask for. */
export async function printDesign(design: Design, progress: ProgressStream): Promise<string | Uint8Array> {
  const { module, settings, location } = design;
  const { name, prefix, mapped, output = '' } = settings;
  const ending = extname(output).toLowerCase();
  const format = settings.format ?? FORMAT_BY_ENDING[ending] ?? 'verilog';
  if (ending === '.aag')
    failAt(location, `${output} would be ASCII AIGER, but Arith writes the binary form.`, 'End the name in .aig.');
  if (mapped && format !== 'verilog') failAt(location, `A mapped netlist is Verilog, but the format is ${format}.`);
  if (mapped && name && prefix)
    failAt(location, 'A mapped netlist is one module, so with a name the prefix has no effect.');
  if (mapped) return printMapped(design, progress);
  if (format !== 'aiger') return PRINTERS[format](module, { name, prefix });
  // In a spec, the name also tells the designs apart.
  if (prefix || (name && !location)) failAt(location, 'AIGER has no modules to take a name or a prefix.');
  const { toAiger } = await import('@arith/backend');
  return toAiger(module);
}

/** A design as a file for each module, and their list, in the folder that its settings name. */
export function printFiles({ module, settings, location }: Design): OutputFile[] {
  const { name, prefix, mapped, format = 'verilog', folder } = settings;
  const fix = 'Write one file, or choose Verilog or VHDL.';
  if (mapped) failAt(location, 'A mapped netlist is one module, so it needs no folder.', 'Write one file.');
  if (format !== 'verilog' && format !== 'vhdl')
    failAt(location, `${format.toUpperCase()} holds a whole design in one file.`, fix);
  const files = (format === 'vhdl' ? toVhdlFiles : toVerilogFiles)(module, { name, prefix });
  return Object.entries(files).map(([file, contents]) => ({ path: join(folder!, file), contents }));
}
