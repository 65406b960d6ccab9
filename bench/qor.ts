// Remakes the tables of docs/qor.md: proves each multiplier, then has the judge measure it.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { delayModel, mapDesign, readLiberty, toVerilog } from '@arith/backend';
import type { Module } from '@arith/dsl';
import { multiplier } from '@arith/stdlib';
import { figureOf, geometricMean, type Goal, GOALS, ratiosOf, type Row, tableOf } from './qor/figures.js';
import { type Flow, FLOWS } from './qor/flows.js';
import { judgeOn, TOP } from './qor/judge.js';
import { driverOf, libraryArgument, UNUSABLE_CELLS } from './qor/library.js';
import { BEST_PEER, PEERS_LIBRARY } from './qor/peers.js';
import { requireProof } from './qor/proof.js';
import { measure, report } from './support/measure.js';

interface Size {
  readonly widthA: number;
  readonly widthB: number;
  readonly signed: boolean;
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    widths: { type: 'string', default: '8,16,32' },
    flows: { type: 'string', default: 'portable,mapped' },
    cache: { type: 'string' },
  },
});
const widths = flags.widths.split(',').map((text) => text.split('x').map(Number));
const flows = flags.flows.split(',') as Flow[];
const lib = libraryArgument(
  flows.every((flow) => Object.hasOwn(FLOWS, flow)) ? positionals : [],
  'qor LIBRARY [--widths 8,16,13x7] [--flows portable,tuned,mapped] [--cache DIR]',
);
const library = readLiberty(readFileSync(lib), lib);
const judge = judgeOn(lib, flags.cache);
const sizes = widths.flatMap(([widthA, widthB = widthA]) =>
  [false, true].map((signed) => ({ widthA, widthB, signed })),
);
const nameOf = ({ widthA, widthB, signed }: Size): string =>
  `${signed ? 's' : 'u'}${widthA}${widthA === widthB ? '' : `×${widthB}`}`;
// The peers were measured at six sizes on one library. Anywhere else, the comparison is with a plain `a * b`.
const hasPeers = library.name === PEERS_LIBRARY && sizes.every((size) => BEST_PEER[nameOf(size)]);

const avoid = UNUSABLE_CELLS;
const driver = driverOf(library);

/** A flow's Verilog, and for a mapped netlist the delay that the mapper states. */
function make(flow: Flow, size: Size, goal: Goal): { design: Module; verilog: string; delay?: number } {
  const mapped = flow === 'mapped';
  const tuning = flow !== 'portable' && { delayModel: delayModel(library, { avoid, mapped }) };
  const design = multiplier({ ...size, goal, ...tuning });
  return mapped
    ? { design, ...mapDesign(design, library, { avoid, driver, name: TOP }) }
    : { design, verilog: toVerilog(design, { name: TOP }) };
}

/** One design: its figure, the CPU seconds that making it took, and how far its stated delay is from OpenSTA's. */
interface Result {
  readonly figure: number;
  readonly cpu: number;
  readonly timerError: number;
}

/** It is the very text measured that is proved. */
async function measured(flow: Flow, size: Size, goal: Goal): Promise<Result> {
  const mapped = flow === 'mapped';
  const { result, cpu } = await measure(() => make(flow, size, goal));
  await requireProof(result.design, { netlist: result.verilog, ...(mapped && { library }) });
  const points = await judge(result.verilog, mapped ? 'mapped' : 'usual');
  const figure = figureOf(goal, points);
  console.error(`${flow} ${nameOf(size)} ${goal}: ${cpu.toFixed(1)} s, proved, ${Number(figure.toPrecision(6))}`);
  return { figure, cpu, timerError: result.delay ? Math.abs(result.delay / points[0].delay - 1) : 0 };
}

async function byGoal(figure: (goal: Goal) => number | Promise<number>): Promise<Record<Goal, number>> {
  return { speed: await figure('speed'), area: await figure('area'), balanced: await figure('balanced') };
}

async function plainFigures(size: Size): Promise<Record<Goal, number>> {
  const type = (width: number): string => `${size.signed ? 'signed ' : ''}[${width - 1}:0]`;
  const ports = `input ${type(size.widthA)} a, input ${type(size.widthB)} b, output ${type(size.widthA + size.widthB)} p`;
  const points = await judge(`module ${TOP}(${ports});\n  assign p = a * b;\nendmodule\n`);
  return byGoal((goal) => figureOf(goal, points));
}

const baselines: Record<Goal, number>[] = [];
for (const size of sizes) baselines.push((hasPeers && BEST_PEER[nameOf(size)]) || (await plainFigures(size)));

for (const flow of flows) {
  const { title, targets, seconds } = FLOWS[flow];
  const [rows, results]: [Row[], Result[]] = [[], []];
  for (const [i, size] of sizes.entries()) {
    const ours = await byGoal(async (goal) => {
      const result = await measured(flow, size, goal);
      results.push(result);
      return result.figure;
    });
    rows.push({ size: nameOf(size), ours, theirs: baselines[i] });
  }
  console.log(`\n### ${title} against ${hasPeers ? 'the best peer' : '`a * b`'}\n\n${tableOf(rows)}\n`);
  const worst = (key: keyof Result): number => Math.max(...results.map((result) => result[key]));
  if (flow === 'mapped') report('mapped: worst delay against OpenSTA', 100 * worst('timerError'), '%', { most: 1 });
  if (!hasPeers || rows.length !== Object.keys(BEST_PEER).length) continue;
  report(`${flow}: longest CPU time to make a design`, worst('cpu'), 's', { most: seconds });
  for (const goal of GOALS) {
    const ratios = ratiosOf(rows, goal);
    report(`${flow}, ${goal}: geometric mean of the ratios`, geometricMean(ratios), '', { most: targets[goal] });
    report(`${flow}, ${goal}: worst ratio`, Math.max(...ratios), '', { most: 0.9999 });
  }
}
