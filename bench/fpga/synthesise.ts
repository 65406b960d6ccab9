import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { toVerilog } from '@arith/backend';
import type { Module } from '@arith/dsl';
import { elaborate, flatten, toModule } from '@arith/dsl/ir';

/** Yosys's flows, with DSP blocks. */
export const FLOWS = { ECP5: 'synth_ecp5 -noflatten', Xilinx: 'synth_xilinx -noiopad -noclkbuf' };

export interface Usage {
  /** With two for each of ECP5's carry cells. */
  readonly luts: number;
  readonly blocks: number;
}

/** What each design takes. One run maps them all, under a top of nothing but kept instances. */
export function synthesise(flow: string, designs: readonly Module[]): Usage[] {
  const folder = mkdtempSync(join(tmpdir(), 'arith-fpga-'));
  try {
    const texts = designs.map((design, i) =>
      toVerilog(toModule({ top: flatten(elaborate(design)) }), { name: `design${i}` }),
    );
    const instances = designs.map((_, i) => `(* keep *) design${i} instance${i} ();`);
    writeFileSync(join(folder, 'all.v'), `${texts.join('\n')}\nmodule top; ${instances.join(' ')} endmodule`);
    const script = `read_verilog all.v; ${flow} -top top; tee -q -o cells.txt stat`;
    execFileSync(process.env.YOSYS || 'yosys', ['-q', '-p', script], { cwd: folder, stdio: 'pipe' });
    const reports = readFileSync(join(folder, 'cells.txt'), 'utf8').split('=== ');
    return designs.map((_, i) => {
      const report = reports.find((text) => text.startsWith(`design${i} ===`))!;
      const count = (cells: string): number =>
        [...report.matchAll(new RegExp(`^ +(?:${cells}) +(\\d+)$`, 'gm'))].reduce((sum, [, n]) => sum + Number(n), 0);
      return { luts: count('LUT\\d|INV|SRL\\w+') + 2 * count('CCU2C'), blocks: count('DSP48E1|MULT18X18D') };
    });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
