// Remakes the Yosys and CIRCT peers, and checks that none beats the recorded figure that Arith is compared with.
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { parseArgs } from 'node:util';
import { prove, readVerilog } from '@arith/backend';
import { BEST_PEER as DATAPATHS } from './datapaths/peers.js';
import { peersOn } from './peers/tools.js';
import { figureOf, GOALS, type Point } from './qor/figures.js';
import { judgeOn } from './qor/judge.js';
import { libraryArgument } from './qor/library.js';
import { BEST_PEER as MULTIPLIERS } from './qor/peers.js';
import { report } from './support/measure.js';

const RECORDED = { ...DATAPATHS, ...MULTIPLIERS };
const FOLDER = 'build/peers';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    python: { type: 'string', default: 'python3' },
    only: { type: 'string', default: Object.keys(RECORDED).join() },
    cache: { type: 'string' },
  },
});
const names = flags.only.split(',');
const lib = libraryArgument(
  names.every((name) => Object.hasOwn(RECORDED, name)) ? positionals : [],
  `peers LIBRARY [--python FILE] [--only ${Object.keys(RECORDED).join()}] [--cache DIR]`,
);
const judge = judgeOn(lib, flags.cache);
const peers = peersOn(flags.python.includes('/') ? resolve(flags.python) : flags.python);
mkdirSync(FOLDER, { recursive: true });

/** The file of a circuit's plain Verilog. A multiplier is named by its sign and width, as `s16` is. */
function plainFile(name: string): string {
  if (Object.hasOwn(DATAPATHS, name)) return `bench/datapaths/${name}.v`;
  const [width, sign] = [Number(name.slice(1)), name.startsWith('s') ? 'signed ' : ''];
  const ports = `input ${sign}[${width - 1}:0] a, b, output ${sign}[${2 * width - 1}:0] p`;
  writeFileSync(`${FOLDER}/${name}.v`, `module ${name}(${ports});\n  assign p = a * b;\nendmodule\n`);
  return `${FOLDER}/${name}.v`;
}

for (const name of names) {
  const file = plainFile(name);
  const plain = await readVerilog(file);
  const measured: { peer: string; points: Point[] }[] = [];
  for (const peer of peers) {
    const verilog = await peer.make(file, name);
    // A short attempt at a proof, which begins with simulation.
    const { status } = await prove(plain, plain, { netlist: verilog, top: name, steps: 1e6 });
    if (status !== 'refuted') measured.push({ peer: peer.name, points: await judge(verilog, 'usual', name) });
    else console.log(`${name}: ${peer.name} differs from the plain Verilog, and is left out`);
  }
  for (const goal of GOALS) {
    const [best] = measured
      .map(({ peer, points }) => ({ peer, figure: figureOf(goal, points) }))
      .sort((a, b) => a.figure - b.figure);
    const what = `${name} ${goal}: ${Number(best.figure.toPrecision(6))}, ${best.peer}`;
    // The recorded figures are rounded to four digits or so.
    report(what, best.figure / RECORDED[name]![goal], 'of the record', { least: 0.999 });
  }
}
