// Remakes the figures of docs/generators/divider.md and modular-multiplier.md: the judge's, of Verilog that is proved
// first, and the times to generate and to prove wide designs.
import { parseArgs } from 'node:util';
import { prove, toVerilog } from '@arith/backend';
import type { Module } from '@arith/dsl';
import { divider, modularMultiplier, squareRoot } from '@arith/stdlib';
import { figureOf, type Goal, GOALS, type Row, tableOf } from './qor/figures.js';
import { judgeOn, TOP } from './qor/judge.js';
import { libraryArgument } from './qor/library.js';
import { requireProof } from './qor/proof.js';
import { measure, report } from './support/measure.js';

type Figures = Readonly<Record<Goal, number>>;

/** div16 is against Yosys's best of `/` and `%`, and modmul12 against Barrett's reduction in plain Verilog. */
const JUDGED: Readonly<Record<string, { make: (goal: Goal) => Module; theirs: Figures; targets: Figures }>> = {
  div16: {
    make: (goal) => divider({ width: 16, goal }),
    theirs: { speed: 15.684, area: 5582, balanced: 134019 },
    targets: { speed: 0.75, area: 0.98, balanced: 0.75 },
  },
  modmul12: {
    make: (goal) => modularMultiplier({ modulus: 3329, goal }),
    theirs: { speed: 7.758, area: 6740, balanced: 69229 },
    targets: { speed: 0.85, area: 0.85, balanced: 0.72 },
  },
};

const GOLDILOCKS = 2n ** 64n - 2n ** 32n + 1n;

/** Those of up to 32 bits are to be generated in 5 s, and all are to be proved in 60 s. */
const TIMED: readonly [name: string, isNarrow: boolean, make: () => Module][] = [
  ['an unsigned 32-bit divider', true, () => divider({ width: 32, radix: 2 })],
  ['a signed 32-bit divider of radix 4', true, () => divider({ width: 32, signed: true, radix: 4 })],
  ['an iterative signed 32-bit divider', true, () => divider({ width: 32, signed: true, iterative: true })],
  ['a 32-bit divider by 1000', true, () => divider({ width: 32, divisor: 1000 })],
  ['a 32-bit square root', true, () => squareRoot({ width: 32 })],
  ['a product modulo 8380417', true, () => modularMultiplier({ modulus: 8380417 })],
  ...(['folding', 'barrett', 'montgomery'] as const).map((reduction): (typeof TIMED)[number] => [
    `a product modulo 2^64 − 2^32 + 1, by ${reduction}`,
    false,
    () => modularMultiplier({ modulus: GOLDILOCKS, reduction }),
  ]),
];

async function judgeAll(lib: string): Promise<void> {
  const judge = judgeOn(lib);
  const rows: Row[] = [];
  for (const [name, { make, theirs, targets }] of Object.entries(JUDGED)) {
    const ours = { speed: 0, area: 0, balanced: 0 };
    for (const goal of GOALS) {
      const design = make(goal);
      const verilog = toVerilog(design, { name: TOP });
      await requireProof(design, { netlist: verilog });
      ours[goal] = figureOf(goal, await judge(verilog));
      report(`${name}, ${goal}: ${ours[goal].toFixed(2)}, as a ratio`, ours[goal] / theirs[goal], '', {
        most: targets[goal],
      });
    }
    rows.push({ size: name, ours, theirs });
  }
  console.log(`\n${tableOf(rows).replace('Size', 'Circuit')}\n`);
}

async function timeAll(): Promise<void> {
  for (const [name, isNarrow, make] of TIMED) {
    const { result: design, cpu: generating } = await measure(make);
    const { result, cpu: proving } = await measure(() => prove(design));
    if (result.status !== 'proved') throw new Error(`${name}: ${result.message}`);
    report(`${name}: CPU time to generate`, generating, 's', isNarrow ? { most: 5 } : undefined);
    report(`${name}: CPU time to prove`, proving, 's', { most: 60 });
  }
}

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { times: { type: 'boolean' } } });
await (flags.times ? timeAll() : judgeAll(libraryArgument(positionals, 'division LIBRARY | --times')));
