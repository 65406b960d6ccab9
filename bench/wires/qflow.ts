// Places and routes one combinational design with Debian's qflow on the OSU 0.18 µm library, and times it with OpenSTA.
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { LOAD } from '../qor/library.js';

export const LIBRARY = '/usr/share/qflow/tech/osu018/osu018_stdcells.lib';
export const DRIVER = 'BUFX2';

/** The judge's recipe for speed. A netlist of cells has no logic for it to map, and stays as it is. */
const RECIPE = 'strash; dch; map -G 250; topo; buffer -p -N 10; upsize; dnsize';

export interface Routed {
  /** In µm², with the power stripes and the margin for pins. */
  readonly dieArea: number;
  /** The cell of each instance that was placed, fill aside. */
  readonly cells: readonly string[];
  /** In ns: with no wires, and with the routed ones. */
  readonly bareDelay: number;
  readonly routedDelay: number;
  /** In fF: the capacitance of all wires. */
  readonly wires: number;
}

/** Runs qflow in a folder named for the text, unless an earlier run finished there. */
function layOut(verilog: string, top: string, builds: string): string {
  const folder = resolve(builds, createHash('sha256').update(`${RECIPE} ${top} ${verilog}`).digest('hex').slice(0, 16));
  if (existsSync(join(folder, `${top}.rc`))) return folder;
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'design.sv'), verilog);
  writeFileSync(join(folder, 'recipe.abc'), `${RECIPE}\n`);
  writeFileSync(join(folder, 'abc.constr'), `set_driving_cell ${DRIVER}\nset_load ${LOAD}\n`);
  const synthesis = [
    `read_liberty -lib ${LIBRARY}; read_verilog -sv design.sv; synth -flatten -noabc -top ${top}`,
    `abc -liberty ${LIBRARY} -constr abc.constr -script recipe.abc; opt_clean -purge; write_verilog -noattr ${top}.v`,
  ];
  execFileSync('yosys', ['-q', '-p', synthesis.join('; ')], { cwd: folder });
  // Without these, qflow would add a buffer to each output, and size every cell again.
  writeFileSync(join(folder, 'project_vars.sh'), 'set nobuffers\nset nofanout\n');
  execFileSync('qflow', ['synthesize', 'place', 'route', '-T', 'osu018', top], { cwd: folder, stdio: 'ignore' });
  return folder;
}

/** Each net's capacitance in pF. A line of qrouter's .rc file is a net's name and then a tree of `( ohms pF ...`. */
function wireLoadsOf(rc: string): [net: string, load: number][] {
  return rc
    .trim()
    .split('\n')
    .map((line) => {
      const segments = Array.from(line.matchAll(/\( \S+ (\S+)/g), ([, load]) => Number(load));
      return [line.split(' ')[0], segments.reduce((sum, load) => sum + load, 0)];
    });
}

/** The longest path without the wires and with them. They count as capacitance: their resistance is tens of ohms. */
function delaysOf(folder: string, top: string, loads: readonly [string, number][]): number[] {
  const reportDelay = 'report_checks -unconstrained -from [all_inputs] -to [all_outputs] -digits 4';
  const script = [
    `read_liberty ${LIBRARY}; read_verilog ${top}_synth.rtlnopwr.v; link_design ${top}`,
    `set_driving_cell -lib_cell ${DRIVER} [all_inputs]; set_load ${LOAD / 1000} [all_outputs]`,
    reportDelay,
    ...loads.map(([net, load]) => `set_load ${load} [get_nets {${net}}]`),
    reportDelay,
    'exit',
  ];
  writeFileSync(join(folder, 'time.tcl'), script.join('\n'));
  const output = execFileSync('sta', ['-no_splash', 'time.tcl'], { cwd: folder, encoding: 'utf8' });
  const delays = Array.from(output.matchAll(/([\d.]+)\s+data arrival time/g), ([, delay]) => Number(delay));
  if (delays.length !== 2 || /Error|not found/.test(output)) throw new Error(`OpenSTA said:\n${output}`);
  return delays;
}

/** Layouts are kept in `builds` by the text routed, so a stopped run loses little. */
export function route(verilog: string, top: string, builds = 'build/routed'): Routed {
  const folder = layOut(verilog, top, builds);
  const read = (file: string): string => readFileSync(join(folder, file), 'utf8');
  if (!read('log/route.log').includes('Final: No failed routes!'))
    throw new Error(`Some nets are not routed in ${folder}.`);

  const layout = read(`${top}.def`);
  const perMicron = Number(/^UNITS DISTANCE MICRONS (\d+)/m.exec(layout)![1]);
  const [left, bottom, right, upper] = /^DIEAREA .*/m.exec(layout)![0].match(/-?\d+/g)!.map(Number);
  const cells = Array.from(layout.matchAll(/^- \S+ (\w+) \+ PLACED/gm), ([, cell]) => cell);
  const loads = wireLoadsOf(read(`${top}.rc`));
  const [bareDelay, routedDelay] = delaysOf(folder, top, loads);
  return {
    dieArea: ((right - left) * (upper - bottom)) / perMicron ** 2,
    cells: cells.filter((cell) => cell !== 'FILL'),
    bareDelay,
    routedDelay,
    wires: 1000 * loads.reduce((sum, [, load]) => sum + load, 0),
  };
}
