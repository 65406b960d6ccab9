// Compares Arith's timing and leakage with OpenSTA's, on netlists mapped to a library. Its files are the arguments.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { mapDesign, readLiberty, toSdc } from '@arith/backend';
import { adder, mac, multiplier } from '@arith/stdlib';
import { UNUSABLE_CELLS } from './qor/library.js';
import { requireProof } from './qor/proof.js';
import { report } from './support/measure.js';

/** In ns: longer than any design here takes, so that slack gives the delay. */
const PERIOD = 50;

/** OpenSTA complains of a library that does not say where on an edge its times are measured. */
const THRESHOLDS = Object.entries({ input: 50, output: 50, slew_lower: 20, slew_upper: 80 }).flatMap(
  ([kind, percent]) => ['rise', 'fall'].map((edge) => `${kind}_threshold_pct_${edge} : ${percent};`),
);

/** One cell that leaks 1 µW in both its states. OpenSTA 2.0.17 reports 2 µW: its weights for the states add up to 2. */
const PROBE = `library (probe) { leakage_power_unit : "1uW"; ${THRESHOLDS.join(' ')}
  cell (probe_cell) { pin (A) { direction : input; }
  leakage_power () { when : "A"; value : 1; } leakage_power () { when : "!A"; value : 1; } } }`;

const files = process.argv.slice(2).map((file) => resolve(file));
if (files.length === 0) {
  console.error('Usage: npm run bench -- libraries FILE.lib [FILE.lib ...], with every file of one library, unpacked');
  process.exit(2);
}
const library = readLiberty(Object.fromEntries(files.map((file) => [file, readFileSync(file)])));
const cellsByName = new Map(library.cells.map((cell) => [cell.name, cell]));
const designs = [
  multiplier({ width: 8, goal: 'speed' }),
  multiplier({ width: 8, signed: true, goal: 'area' }),
  multiplier({ width: 10, signed: true, goal: 'balanced' }),
  adder({ width: 32, goal: 'speed' }),
  mac({ width: 6, goal: 'balanced' }),
];

const folder = mkdtempSync(join(tmpdir(), 'arith-libraries-'));
const script = files.map((file) => `read_liberty {${file}}`);
const ours: { name: string; delay: number; leakage: number }[] = [];
for (const [i, design] of designs.entries()) {
  const name = `${design.name}${i}`;
  const { verilog, delay, cells } = mapDesign(design, library, { name, avoid: UNUSABLE_CELLS, effort: 0.1 });
  await requireProof(design, { netlist: verilog, library });
  writeFileSync(join(folder, `${name}.v`), verilog);
  writeFileSync(join(folder, `${name}.sdc`), toSdc(design, { library, period: PERIOD, avoid: UNUSABLE_CELLS }));
  script.push(`read_verilog ${name}.v; link_design ${name}; read_sdc ${name}.sdc`);
  script.push('report_checks -digits 5; report_power -digits 5');
  // OpenSTA's weights are further off for a flip-flop, whose states depend on more than its inputs.
  const gates = Object.entries(cells).filter(([cell]) => !cellsByName.get(cell)!.flipFlop);
  const leakage = gates.reduce((sum, [cell, count]) => sum + count * cellsByName.get(cell)!.leakage, 0);
  ours.push({ name, delay, leakage });
}
function openSta(commands: readonly string[]): string {
  writeFileSync(join(folder, 'run.tcl'), `${commands.join('\n')}\nexit\n`);
  return execFileSync('sta', ['-no_splash', 'run.tcl'], { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 28 });
}
const leakagesIn = (text: string): number[] =>
  [...text.matchAll(/^Combinational +\S+ +\S+ +(\S+)/gm)].map(([, watts]) => 1e6 * Number(watts));

const text = openSta(script);
writeFileSync(join(folder, 'probe.lib'), PROBE);
writeFileSync(join(folder, 'probe.v'), 'module probe (a);\ninput a;\nprobe_cell c (.A(a));\nendmodule\n');
const byStates = files.every((file) => !/^\s*cell_leakage_power/m.test(readFileSync(file, 'latin1')));
const probing = ['read_liberty probe.lib', 'read_verilog probe.v', 'link_design probe', 'report_power -digits 5'];
const [overcount] = byStates ? leakagesIn(openSta(probing)) : [1];
if (byStates) console.log(`OpenSTA gives ${overcount} µW for a cell that leaks 1, so its leakage is divided by that.`);
rmSync(folder, { recursive: true });

const slacks = [...text.matchAll(/(\S+)\s+slack/g)].map(([, slack]) => Number(slack) * library.units!.time);
const leakages = leakagesIn(text).map((leakage) => leakage / overcount);
if (slacks.length !== ours.length || leakages.length !== ours.length) throw new Error(`OpenSTA said:\n${text}`);
const errors = ours.map(({ name, delay, leakage }, i) => {
  const [timing, power] = [100 * (delay / (PERIOD - slacks[i]) - 1), 100 * (leakage / leakages[i] - 1)];
  console.log(`${name}: ${delay.toFixed(3)} ns, ${timing.toFixed(2)}% off; leakage ${power.toFixed(2)}% off`);
  return [Math.abs(timing), Math.abs(power)];
});
report('worst delay against OpenSTA', Math.max(...errors.map(([timing]) => timing)), '%', { most: 1 });
report('worst leakage of the gates against OpenSTA', Math.max(...errors.map(([, power]) => power)), '%', { most: 5 });
