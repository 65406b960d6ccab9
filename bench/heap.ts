// Area × delay of dotProduct, squarer and constantMultiplier against plain operators, on the judge.
import { toVerilog } from '@arith/backend';
import type { Module } from '@arith/dsl';
import { constantMultiplier, dotProduct, squarer } from '@arith/stdlib';
import { figureOf } from './qor/figures.js';
import { judgeOn, TOP } from './qor/judge.js';
import { libraryArgument } from './qor/library.js';
import { requireProof } from './qor/proof.js';
import { report } from './support/measure.js';

const judge = judgeOn(libraryArgument(process.argv.slice(2), 'heap LIBRARY [GENERATOR]'));
const only = process.argv[3] ?? '';

/** A design, and its result as an engineer would write it. */
const CASES: [() => Module, string][] = [
  [() => dotProduct({ terms: 4, width: 8 }), 'a_0 * b_0 + a_1 * b_1 + a_2 * b_2 + a_3 * b_3'],
  [() => dotProduct({ terms: 4, width: 8, signed: true }), 'a_0 * b_0 + a_1 * b_1 + a_2 * b_2 + a_3 * b_3'],
  [() => dotProduct({ terms: 2, width: 16, signed: true, subtract: [1] }), 'a_0 * b_0 - a_1 * b_1'],
  [() => squarer({ width: 8 }), 'a * a'],
  [() => squarer({ width: 16 }), 'a * a'],
  [() => squarer({ width: 16, signed: true }), 'a * a'],
  [() => constantMultiplier({ width: 8, constant: 45 }), "a * 6'd45"],
  [() => constantMultiplier({ width: 16, constant: 10 }), "a * 4'd10"],
  [() => constantMultiplier({ width: 16, signed: true, constant: 23170 }), "a * 16'sd23170"],
  [() => constantMultiplier({ width: 32, constant: 0x9e3779b9 }), "a * 32'h9e3779b9"],
];

for (const [make, expression] of CASES) {
  const design = make();
  if (!design.name.toLowerCase().startsWith(only.replaceAll('-', '').toLowerCase())) continue;
  const ours = toVerilog(design, { name: TOP });
  const plain = `${ours.slice(ours.indexOf(`module ${TOP}`), ours.indexOf('\n);'))}\n);\n  assign p = ${expression};\nendmodule\n`;
  await requireProof(design, { netlist: ours });
  const [mine, theirs] = [await judge(ours), await judge(plain)].map((points) => figureOf('balanced', points));
  report(`${design.name}: ${mine.toFixed(0)} / ${theirs.toFixed(0)}`, mine / theirs, '×', { most: 0.999 });
}
