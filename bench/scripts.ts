// Signed multipliers against multgen's, under the ABC scripts that flows run when left to themselves.
import { parseArgs } from 'node:util';
import { toVerilog } from '@arith/backend';
import { multiplier } from '@arith/stdlib';
import { figureOf, geometricMean, type Goal, GOALS, type Point, ratiosOf, type Row, tableOf } from './qor/figures.js';
import { judgeOn, TOP } from './qor/judge.js';
import { libraryArgument } from './qor/library.js';
import { multgen, multgenArgument } from './qor/multgen.js';
import { requireProof } from './qor/proof.js';
import { report } from './support/measure.js';

const USAGE = 'scripts LIBRARY MULTGEN [--widths 8,10,12,14,16]';
/** The most that the geometric mean of the ratios to the best peer may be, over all widths and both scripts. */
const TARGETS: Readonly<Record<Goal, number>> = { speed: 0.97, area: 0.88, balanced: 0.82 };

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { widths: { type: 'string', default: '8,10,12,14,16' } },
});
const judge = judgeOn(libraryArgument(positionals, USAGE));
const program = multgenArgument(positionals[1], USAGE);

type Judged = (Point & { recipe: string })[];

async function peersAt(width: number): Promise<Judged> {
  const points: Judged = [];
  for (const products of ['SP', 'B4'] as const) {
    for (const adder of ['KS', 'HC', 'LF'] as const) {
      const { verilog, top } = multgen(program, { width, signed: true, products, adder });
      points.push(...(await judge(verilog, 'flows', top)));
    }
  }
  return points;
}

async function oursAt(width: number, goal: Goal): Promise<Judged> {
  const design = multiplier({ width, signed: true, goal });
  const netlist = toVerilog(design, { name: TOP });
  await requireProof(design, { netlist });
  return judge(netlist, 'flows');
}

/** Each goal's figure under one recipe, at the best of the designs for that goal. */
function figuresUnder(recipe: string, designs: Readonly<Record<Goal, Judged>>): Record<Goal, number> {
  const figure = (goal: Goal): number =>
    figureOf(
      goal,
      designs[goal].filter((point) => point.recipe === recipe),
    );
  return { speed: figure('speed'), area: figure('area'), balanced: figure('balanced') };
}

const rows: Record<string, Row[]> = { yosys: [], heavy: [] };
for (const width of flags.widths.split(',').map(Number)) {
  const peers = await peersAt(width);
  const theirs = { speed: peers, area: peers, balanced: peers };
  const ours = {
    speed: await oursAt(width, 'speed'),
    area: await oursAt(width, 'area'),
    balanced: await oursAt(width, 'balanced'),
  };
  for (const [recipe, list] of Object.entries(rows)) {
    list.push({ size: `s${width}`, ours: figuresUnder(recipe, ours), theirs: figuresUnder(recipe, theirs) });
  }
}

for (const [recipe, list] of Object.entries(rows)) console.log(`### ${recipe}\n\n${tableOf(list)}\n`);
for (const goal of GOALS) {
  const mean = geometricMean(ratiosOf(Object.values(rows).flat(), goal));
  report(`${goal}: geometric mean of the ratios`, mean, '', { most: TARGETS[goal] });
}
