// How evenly `stages` cuts a multiplier: its longest stage against the same multiplier without registers, on the judge.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { analyze, toVerilog } from '@arith/backend';
import { multiplier, type MultiplierOptions } from '@arith/stdlib';
import { figureOf, GOALS } from './qor/figures.js';
import { judgeOn, TOP } from './qor/judge.js';
import { libraryArgument } from './qor/library.js';
import { requireProof } from './qor/proof.js';
import { report } from './support/measure.js';

const [WIDTH, STAGES, TARGET] = [32, 3, 0.33];

const { values: flags, positionals } = parseArgs({ allowPositionals: true, options: { cache: { type: 'string' } } });
const judge = judgeOn(libraryArgument(positionals, 'pipeline LIBRARY [--cache DIR]'), flags.cache);

/** Every stage side by side: each register becomes an output and an input. */
function withoutRegisters(verilog: string): string {
  const folder = mkdtempSync(join(tmpdir(), 'arith-pipeline-'));
  try {
    writeFileSync(join(folder, 'whole.v'), verilog);
    const script = [
      'read_verilog whole.v; proc; opt_clean',
      'expose -evert-dff -sep _ t:$dff; opt_clean -purge',
      'select -assert-none t:*dff*; write_verilog -noattr cut.v',
    ];
    execFileSync(process.env.YOSYS || 'yosys', ['-q', '-p', script.join('; ')], { cwd: folder });
    return readFileSync(join(folder, 'cut.v'), 'utf8');
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

async function measured(options: MultiplierOptions): Promise<{ delay: number; flipFlops: number }> {
  const design = multiplier(options);
  const netlist = toVerilog(design, { name: TOP });
  await requireProof(design, { netlist });
  const { cells } = await analyze(design, { vectors: 0 });
  const points = await judge(options.stages ? withoutRegisters(netlist) : netlist);
  return { delay: figureOf('speed', points), flipFlops: cells['flip-flop'] };
}

for (const goal of GOALS) {
  for (const signed of [false, true]) {
    const whole = await measured({ width: WIDTH, signed, goal });
    const cut = await measured({ width: WIDTH, signed, goal, stages: STAGES });
    const figures = `${cut.delay.toFixed(3)} / ${whole.delay.toFixed(3)} ns, ${cut.flipFlops} flip-flops`;
    report(`${signed ? 's' : 'u'}${WIDTH} ${goal}: ${figures}`, cut.delay / whole.delay, '×', { most: TARGET });
  }
}
