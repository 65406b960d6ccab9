// Remakes the table of docs/optimize.md: reads each datapath's Verilog, optimises it, proves it, then has the judge
// measure it.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { delayModel, readLiberty, readVerilog, toMappedVerilog, toVerilog } from '@arith/backend';
import { Input, type Int, Module, Output, SInt, Vec } from '@arith/dsl';
import { optimize } from '@arith/stdlib';
import { BEST_PEER } from './datapaths/peers.js';
import { figureOf, geometricMean, type Goal, GOALS, ratiosOf, type Row, tableOf } from './qor/figures.js';
import { judgeOn, TOP } from './qor/judge.js';
import { driverOf, libraryArgument, UNUSABLE_CELLS } from './qor/library.js';
import { requireProof } from './qor/proof.js';
import { measure, report } from './support/measure.js';
import { randomIntegers } from './support/random.js';

const TARGETS = {
  portable: { speed: 0.84, area: 0.72, balanced: 0.56 },
  mapped: { speed: 0.76, area: 0.62, balanced: 0.44 },
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: Object.keys(BEST_PEER).join() },
    mapped: { type: 'boolean', default: false },
    effort: { type: 'string', default: '1' },
    cache: { type: 'string' },
  },
});
const names = flags.only.split(',');
const lib = libraryArgument(
  names.every((name) => Object.hasOwn(BEST_PEER, name)) ? positionals : [],
  `datapaths LIBRARY [--only ${Object.keys(BEST_PEER).join()}] [--mapped [--effort N]] [--cache DIR]`,
);
const judge = judgeOn(lib, flags.cache);
const library = flags.mapped ? readLiberty(readFileSync(lib)) : undefined;
const avoid = UNUSABLE_CELLS;
const driver = library && driverOf(library);
const tuning = library && { delayModel: delayModel(library, { avoid, mapped: true }) };

/** A design's Verilog, once that very text is proved, and the CPU seconds that optimising and proving took. */
async function proved(plain: Module, goal: Goal): Promise<{ verilog: string; optimising: number; proving: number }> {
  const { result: design, cpu: optimising } = await measure(() => optimize(plain, { goal, ...tuning }));
  const mapping = { goal, avoid, driver, effort: Number(flags.effort), name: TOP };
  const verilog = library ? toMappedVerilog(design, library, mapping) : toVerilog(design, { name: TOP });
  const { cpu: proving } = await measure(() => requireProof(design, { netlist: verilog, library }));
  return { verilog, optimising, proving };
}

/** A filter of 16-bit samples and random 16-bit constants. */
function longFilter(taps: number): Module {
  return Module(`fir${taps}`, { x: Input(Vec(taps, SInt(16))), y: Output(SInt(40)) }, ({ x, y }) => {
    const products: Int[] = randomIntegers(taps, 16).map((tap, i) => x[i].mul(tap));
    y.set(products.reduce((sum, product) => sum.add(product)));
  });
}

const rows: Row[] = [];
const longest = { optimising: 0, proving: 0 };
for (const name of names) {
  const plain = await readVerilog(`bench/datapaths/${name}.v`);
  const ours = { speed: 0, area: 0, balanced: 0 };
  for (const goal of GOALS) {
    const { verilog, optimising, proving } = await proved(plain, goal);
    longest.optimising = Math.max(longest.optimising, optimising);
    longest.proving = Math.max(longest.proving, proving);
    ours[goal] = figureOf(goal, await judge(verilog, flags.mapped ? 'mapped' : 'usual'));
    console.error(`${name} ${goal}: ${optimising.toFixed(1)} s, proved in ${proving.toFixed(1)} s, ${ours[goal]}`);
  }
  rows.push({ size: name, ours, theirs: BEST_PEER[name] });
}
console.log(`\n${tableOf(rows).replace('Size', 'Circuit')}\n`);
report('longest CPU time to optimise', longest.optimising, 's', { most: 5 });
report('longest CPU time to prove', longest.proving, 's', { most: 20 });

if (names.length === Object.keys(BEST_PEER).length) {
  for (const goal of GOALS) {
    const ratios = ratiosOf(rows, goal);
    report(`${goal}: geometric mean of the ratios`, geometricMean(ratios), '', {
      most: TARGETS[flags.mapped ? 'mapped' : 'portable'][goal],
    });
    report(`${goal}: worst ratio`, Math.max(...ratios), '', { most: 0.9999 });
  }
}
if (names.length === Object.keys(BEST_PEER).length && !flags.mapped) {
  const { optimising, proving } = await proved(longFilter(64), 'balanced');
  report('a 64-tap filter: CPU time to optimise', optimising, 's', { most: 30 });
  report('a 64-tap filter: CPU time to prove', proving, 's', { most: 30 });
  const { cpu } = await measure(() => optimize(longFilter(256)));
  report('a 256-tap filter: CPU time to optimise', cpu, 's', { most: 120 });
}
