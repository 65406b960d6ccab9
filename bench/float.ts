// Remakes the tables of docs/floating-point.md: the judge's figures for nine units, and the times of their proofs.
import { parseArgs } from 'node:util';
import { prove, toVerilog } from '@arith/backend';
import type { Module } from '@arith/dsl';
import * as stdlib from '@arith/stdlib';
import { BEST_PEER } from './float/peers.js';
import { figureOf, geometricMean, type Goal, GOALS, ratiosOf, type Row, tableOf } from './qor/figures.js';
import { judgeOn, TOP } from './qor/judge.js';
import { libraryArgument } from './qor/library.js';
import { requireProof } from './qor/proof.js';
import { measure, report } from './support/measure.js';

const TARGETS = { speed: 0.8, area: 0.85, balanced: 0.68 };
const FORMATS = { bf16: 'bfloat16', f16: 'binary16', f32: 'binary32' } as const;
const GENERATORS = { add: stdlib.floatAdd, mul: stdlib.floatMultiply, fma: stdlib.floatMultiplyAdd };
/** The recipe that most often gives each goal its best figure. */
const DECIDING = { speed: 'speed', area: 'area', balanced: 'speed' } as const;

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: Object.keys(BEST_PEER).join() },
    quick: { type: 'boolean', default: false },
    proofs: { type: 'boolean', default: false },
    cache: { type: 'string' },
  },
});
const names = flags.only.split(',');
const USAGE = `float LIBRARY [--only ${Object.keys(BEST_PEER).join()}] [--quick] [--cache DIR], or float --proofs`;

function unitOf(name: string, goal: Goal): Module {
  const [format, operation] = name.split('_') as [keyof typeof FORMATS, keyof typeof GENERATORS];
  return GENERATORS[operation]({ float: FORMATS[format], goal });
}

/** With `--quick`, a design is not proved first, and only the deciding recipe maps it. */
async function judgeUnits(): Promise<void> {
  const areKnown = names.every((name) => Object.hasOwn(BEST_PEER, name));
  const judge = judgeOn(libraryArgument(areKnown ? positionals : [], USAGE), flags.cache);
  const rows: Row[] = [];
  let longest = 0;
  for (const name of names) {
    const ours = { speed: 0, area: 0, balanced: 0 };
    for (const goal of GOALS) {
      const { result: design, cpu } = await measure(() => unitOf(name, goal));
      const verilog = toVerilog(design, { name: TOP });
      if (!flags.quick) await requireProof(design, { netlist: verilog });
      longest = Math.max(longest, cpu);
      ours[goal] = figureOf(goal, await judge(verilog, flags.quick ? DECIDING[goal] : 'usual'));
      console.error(`${name} ${goal}: ${cpu.toFixed(1)} s, ${(ours[goal] / BEST_PEER[name][goal]).toFixed(3)}`);
    }
    rows.push({ size: name, ours, theirs: BEST_PEER[name] });
  }
  console.log(`\n${tableOf(rows).replace('Size', 'Circuit')}\n`);
  report('longest CPU time to generate', longest, 's', { most: 5 });
  for (const goal of names.length === Object.keys(BEST_PEER).length ? GOALS : []) {
    const ratios = ratiosOf(rows, goal);
    report(`${goal}: geometric mean of the ratios`, geometricMean(ratios), '', { most: TARGETS[goal] });
    report(`${goal}: worst ratio`, Math.max(...ratios), '', { most: 0.9999 });
  }
}

async function timeProofs(): Promise<void> {
  const [float, everything] = ['binary32', { rounding: 'runtime', flags: true }] as const;
  const designs: [make: () => Module, seconds: number][] = [
    [() => stdlib.floatAdd({ float, ...everything }), 60],
    [() => stdlib.floatMultiply({ float, ...everything }), 60],
    [() => stdlib.floatCompare({ float, flags: true }), 60],
    [() => stdlib.floatConvert({ from: float, to: 'SInt(32)', ...everything }), 60],
    [() => stdlib.floatConvert({ from: 'SInt(32)', to: float, ...everything }), 60],
    [() => stdlib.floatConvert({ from: float, to: 'binary16', ...everything }), 60],
    [() => stdlib.floatDotProduct({ float: 'e4m3', terms: 4, ...everything }), 60],
    [() => stdlib.floatMultiplyAdd({ float: 'bfloat16', ...everything }), 600],
    [() => stdlib.floatMultiplyAdd({ float: 'binary16', ...everything }), 600],
    [() => stdlib.floatMultiplyAdd({ float, ...everything }), 600],
  ];
  for (const [make, most] of designs) {
    const design = make();
    // The limit is in wall-clock time, and the machine may be shared.
    const { result, cpu } = await measure(() => prove(design, undefined, { timeout: 5 * most }));
    report(`${design.name}: ${result.status}`, result.status === 'proved' ? cpu : Infinity, 's', { most });
  }
}

await (flags.proofs ? timeProofs() : judgeUnits());
