// The judge of area and delay: Yosys and ABC map a combinational design under fixed recipes, and OpenSTA times each
// result. It does not check function, and has no wires. The same text gives the same figures on every run.
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Point } from './figures.js';
import { type JudgedLibrary, judgedLibrary, LOAD } from './library.js';

/** The name that the benchmarks give to the top module. */
export const TOP = 'top';

const SIZING = 'topo; buffer -p -N 10; upsize; dnsize';

/** ABC's script for each recipe. `yosys` leaves the script to Yosys, and `mapped` does not run ABC. */
const SCRIPTS = {
  direct: `strash; &get -n; &nf; &put; ${SIZING}`,
  speed: `strash; dch; map -G 250; ${SIZING}`,
  area: `strash; dch; amap -m; ${SIZING}`,
  yosys: '',
  heavy: `strash; &get -n; &dch; ${'&syn2; &if -g -K 6; &synch2; &nf; &st; '.repeat(3)}&nf; &put; ${SIZING}`,
  mapped: '',
};
type Recipe = keyof typeof SCRIPTS;

/** The three usual recipes, and two of them alone; what flows do when left to themselves; and a netlist of cells, timed as it stands. */
const RECIPES = {
  usual: ['direct', 'speed', 'area'],
  speed: ['speed'],
  area: ['area'],
  flows: ['yosys', 'heavy'],
  mapped: ['mapped'],
} as const satisfies Record<string, readonly Recipe[]>;
export type Recipes = keyof typeof RECIPES;

/** One point for each recipe of a set, in the order above. */
export type Judge = (verilog: string, recipes?: Recipes, top?: string) => Promise<(Point & { recipe: Recipe })[]>;

interface Job {
  readonly folder: string;
  readonly top: string;
  readonly library: JudgedLibrary;
}

async function run(tool: string, args: readonly string[], folder: string): Promise<string> {
  return (await promisify(execFile)(tool, args, { cwd: folder, maxBuffer: 2 ** 28 })).stdout;
}

/** Maps design.v to RECIPE.v, and gives its area. */
async function synthesise({ folder, top }: Job, recipe: Recipe): Promise<number> {
  const abc = `abc -liberty cells.lib -constr abc.constr${SCRIPTS[recipe] && ` -script ${recipe}.abc`}`;
  const script = [
    'read_liberty -lib -ignore_miss_func cells.lib',
    'read_verilog -sv design.v',
    ...(recipe === 'mapped'
      ? [`hierarchy -check -top ${top}; proc; flatten`]
      : [`synth -flatten -noabc -top ${top}`, abc]),
    'splitnets; opt_clean -purge',
    `tee -o ${recipe}.stat stat -liberty cells.lib`,
    `write_verilog -noattr -noexpr -nohex -nodec -simple-lhs ${recipe}.v`,
  ];
  writeFileSync(join(folder, `${recipe}.abc`), `${SCRIPTS[recipe]}\n`);
  await run('yosys', ['-q', '-p', script.join('; ')], folder);

  const statistics = readFileSync(join(folder, `${recipe}.stat`), 'utf8');
  if (statistics.includes('is unknown'))
    throw new Error(`${top} has cells that are not in the library:\n${statistics}`);
  const area = Number(/Chip area for .*: ([\d.]+)/.exec(statistics)?.[1]);
  if (!(area > 0)) throw new Error(`Yosys gave no area for ${top}:\n${statistics}`);
  return Math.round(area);
}

/** The longest path of RECIPE.v from an input to an output. */
async function time({ folder, top, library }: Job, recipe: Recipe): Promise<number> {
  // OpenSTA's reader does not know the word `signed`.
  const netlist = join(folder, `${recipe}.v`);
  writeFileSync(netlist, readFileSync(netlist, 'utf8').replace(/\b(input|output|wire) signed\b/g, '$1'));
  const script = [
    `read_liberty cells.lib; read_verilog ${recipe}.v; link_design ${top}`,
    `set_driving_cell -lib_cell ${library.driver} [all_inputs]`,
    `set_load ${library.load} [all_outputs]`,
    'report_checks -unconstrained -from [all_inputs] -to [all_outputs] -digits 4',
    'exit',
  ];
  writeFileSync(join(folder, `${recipe}.tcl`), script.join('\n'));
  const output = await run('sta', ['-no_splash', `${recipe}.tcl`], folder);
  const delay = Number(/([\d.]+)\s+data arrival time/.exec(output)?.[1]);
  if (!(delay > 0)) throw new Error(`OpenSTA gave no delay for ${top}:\n${output}`);
  return delay;
}

/** The judge on a Liberty file. Results are kept in `cache` by the text measured, so a stopped run loses little. */
export function judgeOn(lib: string, cache = 'build/judged'): Judge {
  const library = judgedLibrary(lib);
  const setting = createHash('sha256').update(JSON.stringify([SCRIPTS, library]));
  mkdirSync(cache, { recursive: true });

  return async (verilog, recipes = 'usual', top = TOP) => {
    if (!/^\w+$/.test(top)) throw new Error(`The top module's name must be letters, digits and _, and is ${top}.`);
    const kept = join(cache, `${setting.copy().update(`${recipes} ${top} ${verilog}`).digest('hex')}.json`);
    if (existsSync(kept)) return JSON.parse(readFileSync(kept, 'utf8')) as Awaited<ReturnType<Judge>>;

    const job = { folder: mkdtempSync(join(tmpdir(), 'arith-judge-')), top, library };
    try {
      writeFileSync(join(job.folder, 'design.v'), verilog);
      writeFileSync(join(job.folder, 'cells.lib'), library.text);
      writeFileSync(join(job.folder, 'abc.constr'), `set_driving_cell ${library.driver}\nset_load ${LOAD}\n`);
      const points = await Promise.all(
        RECIPES[recipes].map(async (recipe) => ({
          recipe,
          area: await synthesise(job, recipe),
          delay: await time(job, recipe),
        })),
      );
      writeFileSync(kept, JSON.stringify(points));
      return points;
    } finally {
      rmSync(job.folder, { recursive: true, force: true });
    }
  };
}
