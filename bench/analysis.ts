// How well `analyze` ranks designs, against the judge and OpenSTA's power, and how long it and the mapper take.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { analyze, delayModel, mapDesign, readLiberty, toVerilog } from '@arith/backend';
import { multiplier } from '@arith/stdlib';
import { DESIGNS, SAME_SIZE } from './analysis/designs.js';
import { rankCorrelation } from './analysis/ranks.js';
import { figureOf } from './qor/figures.js';
import { judgeOn, TOP } from './qor/judge.js';
import { driverOf, libertyText, libraryArgument, UNUSABLE_CELLS } from './qor/library.js';
import { measure, report } from './support/measure.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    cache: { type: 'string' },
    parts: { type: 'string', default: 'ranks,power,speed' },
  },
});
const lib = libraryArgument(positionals, 'analysis LIBRARY [--parts ranks,power,speed] [--cache DIR]');
const { result: library, seconds: readSeconds } = await measure(() => readLiberty(readFileSync(lib), lib));
const judge = judgeOn(lib, flags.cache);
const avoid = UNUSABLE_CELLS;
const cells = { avoid, driver: driverOf(library) };

function reportRanks(what: string, pairs: readonly (readonly [number, number])[]): void {
  report(`${what}, ${pairs.length} designs`, rankCorrelation(pairs), '', { least: 0.9 });
  report(`  only the ${SAME_SIZE} multipliers of one size`, rankCorrelation(pairs.slice(0, SAME_SIZE)), '');
}

async function ranks(): Promise<void> {
  const rows = [];
  for (const design of DESIGNS.map((make) => make())) {
    const points = await judge(toVerilog(design, { name: TOP }));
    rows.push({
      judge: { area: figureOf('area', points), delay: figureOf('speed', points) },
      'unit-gate': await analyze(design, { vectors: 0 }),
      library: await analyze(design, { library, ...cells, vectors: 0 }),
    });
  }
  for (const model of ['unit-gate', 'library'] as const) {
    for (const figure of ['area', 'delay'] as const) {
      reportRanks(
        `Ranks of ${model} ${figure} and the judge's`,
        rows.map((row) => [row[model][figure].value, row.judge[figure]]),
      );
    }
  }
}

/** OpenSTA's delay in ns, and its power in µW at 100 MHz, for which it spreads the inputs' activity by probability. */
function openSta(folder: string, verilog: string): { delay: number; power: number } {
  writeFileSync(join(folder, 'design.v'), verilog);
  const script = `read_liberty cells.lib; read_verilog design.v; link_design ${TOP}
    set_cmd_units -time ns -capacitance pF
    set_driving_cell -lib_cell ${cells.driver} [all_inputs]; set_load 0.005 [all_outputs]
    report_checks -unconstrained -from [all_inputs] -to [all_outputs] -digits 4
    create_clock -name clock -period 10
    set_input_delay -clock clock 0 [all_inputs]; set_power_activity -input -activity 0.5; report_power -digits 6; exit`;
  writeFileSync(join(folder, 'power.tcl'), script);
  const text = execFileSync(process.env.STA || 'sta', ['-no_splash', 'power.tcl'], { cwd: folder, encoding: 'utf8' });
  const watts = Number(/^Total +\S+ +\S+ +\S+ +(\S+)/m.exec(text)?.[1]);
  const delay = Number(/([\d.]+)\s+data arrival time/.exec(text)?.[1]);
  if (!(watts > 0 && delay > 0)) throw new Error(`OpenSTA gave no power or delay:\n${text}`);
  return { delay, power: watts * 1e6 };
}

async function power(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'arith-power-'));
  try {
    writeFileSync(join(folder, 'cells.lib'), libertyText(lib));
    const options = { ...cells, goal: 'balanced', effort: 0.02 } as const;
    const rows = [];
    for (const design of DESIGNS.map((make) => make())) {
      const { verilog, delay } = mapDesign(design, library, { ...options, name: TOP });
      const theirs = openSta(folder, verilog);
      rows.push({
        error: Math.abs(delay / theirs.delay - 1),
        openSta: theirs.power,
        'unit-gate': await analyze(design),
        library: await analyze(design, { library, ...options }),
      });
    }
    const worst = Math.max(...rows.map(({ error }) => error));
    report(`Delay against OpenSTA's, worst of ${rows.length} mapped netlists`, 100 * worst, '%', { most: 5 });
    for (const model of ['unit-gate', 'library'] as const) {
      reportRanks(
        `Ranks of ${model} power and OpenSTA's`,
        rows.map((row) => [row[model].power!.value, row.openSta]),
      );
    }
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function speed(): Promise<void> {
  const time = async (what: string, work: () => unknown, most: number): Promise<void> =>
    report(what, (await measure(work)).seconds, 's', { most });
  report(`Reading ${library.name}`, readSeconds, 's');
  const design = multiplier({ width: 32 });
  await time('Analysis of 32×32 with 10,000 vectors, unit gates', () => analyze(design, { vectors: 1e4 }), 5);
  await time(
    'Analysis of 32×32 with 10,000 vectors, library',
    () => analyze(design, { library, ...cells, vectors: 1e4 }),
    5,
  );
  const tuned = multiplier({ width: 32, goal: 'speed', delayModel: delayModel(library, { avoid, mapped: true }) });
  await time('Mapping of 32×32 for speed', () => mapDesign(tuned, library, cells), 60);
}

for (const [name, part] of Object.entries({ speed, ranks, power })) {
  if (flags.parts.split(',').includes(name)) await part();
}
