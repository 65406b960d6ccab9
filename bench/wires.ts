// Signed multipliers after placement and routing, beside a plain `a * b` and multgen's.
import assert from 'node:assert';
import { existsSync, readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { delayModel, mapDesign, readLiberty, toVerilog } from '@arith/backend';
import { multiplier } from '@arith/stdlib';
import { TOP } from './qor/judge.js';
import { UNUSABLE_CELLS } from './qor/library.js';
import { multgen, multgenArgument } from './qor/multgen.js';
import { requireProof } from './qor/proof.js';
import { DRIVER, LIBRARY, route, type Routed } from './wires/qflow.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { widths: { type: 'string', default: '8,16' } },
});
const program = multgenArgument(positionals[0], 'wires MULTGEN [--widths 8,16]');
if (!existsSync(LIBRARY)) {
  console.error("This benchmark needs Debian's packages qflow and qflow-tech-osu018.");
  process.exit(2);
}
const library = readLiberty(readFileSync(LIBRARY), LIBRARY);
const areas = new Map(library.cells.map(({ name, area }) => [name, area]));

function plain(width: number): Routed {
  const operand = `input signed [${width - 1}:0]`;
  const ports = `${operand} a, ${operand} b, output signed [${2 * width - 1}:0] p`;
  return route(`module ${TOP}(${ports});\n  assign p = a * b;\nendmodule\n`, TOP);
}

/** multgen's fastest kind under the judge. */
function peer(width: number): Routed {
  const { verilog, top } = multgen(program, { width, signed: true, products: 'SP', adder: 'KS' });
  return route(verilog, top);
}

async function portable(width: number): Promise<Routed> {
  const design = multiplier({ width, signed: true, goal: 'speed' });
  const netlist = toVerilog(design, { name: TOP });
  await requireProof(design, { netlist });
  return route(netlist, TOP);
}

async function mapped(width: number): Promise<Routed> {
  const avoid = UNUSABLE_CELLS;
  const tuning = delayModel(library, { avoid, mapped: true });
  const design = multiplier({ width, signed: true, goal: 'speed', delayModel: tuning });
  const { verilog, cells } = mapDesign(design, library, { avoid, driver: DRIVER, name: TOP });
  await requireProof(design, { netlist: verilog, library });
  const routed = route(verilog, TOP);
  const given = Object.entries(cells).flatMap(([cell, count]) => new Array<string>(count).fill(cell));
  assert.deepEqual(routed.cells.toSorted(), given.toSorted(), 'The flow must place the very cells that were mapped.');
  return routed;
}

const DESIGNS = { '`a * b`': plain, multgen: peer, 'Arith, portable': portable, 'Arith, mapped': mapped };

const line = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);
line(['Size', 'Design', 'Cell area', 'Die area', 'Wires, fF', 'Delay, no wires', 'Delay, routed']);
line(['---', '---', ...new Array<string>(5).fill('---:')]);
for (const width of flags.widths.split(',').map(Number)) {
  for (const [name, make] of Object.entries(DESIGNS)) {
    const { cells, dieArea, wires, bareDelay, routedDelay } = await make(width);
    const cellArea = cells.reduce((sum, cell) => sum + areas.get(cell)!, 0);
    const sizes = [cellArea, dieArea, wires].map((figure) => figure.toFixed(0));
    line([`s${width}`, name, ...sizes, bareDelay.toFixed(3), routedDelay.toFixed(3)]);
  }
}
