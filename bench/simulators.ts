// How long other people's simulators take to compile our Verilog, with no flags of ours. Times are processor seconds.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { toVerilog } from '@arith/backend';
import { multiplier, type MultiplierOptions } from '@arith/stdlib';
import { report } from './support/measure.js';

/** What multgen's signed 32×32 multiplier takes on the machine of docs/benchmarks.md. */
const PEER_SECONDS = 20;
const MAIN = '#include "Vtop.h"\nint main() { Vtop top; top.eval(); }\n';

const { values: flags, positionals: parts } = parseArgs({
  allowPositionals: true,
  options: { peer: { type: 'string' }, top: { type: 'string' } },
});
if (parts.some((part) => part !== 'verilator' && part !== 'icarus') || !flags.peer !== !flags.top) {
  console.error('Usage: npm run bench -- simulators [verilator] [icarus] [--peer FILE --top NAME]');
  process.exit(2);
}

/** The processor seconds of a command and all that it starts, in a new folder that holds the design. */
function secondsOf(verilog: string, command: readonly string[]): number {
  const folder = mkdtempSync(join(tmpdir(), 'arith-simulators-'));
  try {
    writeFileSync(join(folder, 'design.v'), verilog);
    writeFileSync(join(folder, 'main.cpp'), MAIN);
    const script = 'TIMEFORMAT="%U %S"; time "$@" >/dev/null';
    const { status, stderr } = spawnSync('bash', ['-c', script, 'bash', ...command], { cwd: folder, encoding: 'utf8' });
    if (status !== 0) throw new Error(`${command[0]} failed:\n${stderr}`);
    const [user, system] = stderr.trimEnd().split('\n').at(-1)!.split(' ').map(Number);
    return user + system;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function verilator(verilog: string, top: string): number {
  const args = ['--cc', '--exe', '--build', '-Wno-fatal', '--prefix', 'Vtop', '--top-module', top];
  return secondsOf(verilog, [process.env.VERILATOR || 'verilator', ...args, 'design.v', 'main.cpp']);
}

function icarus(options: MultiplierOptions): { seconds: number; perByte: number; lines: string } {
  const verilog = toVerilog(multiplier(options));
  const seconds = secondsOf(verilog, [process.env.IVERILOG || 'iverilog', 'design.v']);
  return { seconds, perByte: seconds / verilog.length, lines: verilog.split('\n').length.toLocaleString('en') };
}

if (parts.length === 0 || parts.includes('verilator')) {
  const peer = flags.peer ? verilator(readFileSync(flags.peer, 'utf8'), flags.top!) : PEER_SECONDS;
  const ours = verilator(toVerilog(multiplier({ width: 32, signed: true }), { name: 'top' }), 'top');
  report('Verilator builds a signed 32×32 multiplier', ours, 's', { most: peer });
}

if (parts.length === 0 || parts.includes('icarus')) {
  const [plain, staged, large] = [{ width: 64 }, { width: 64, stages: 8 }, { width: 128 }].map(icarus);
  report(`Icarus compiles a 64×64 multiplier, of ${plain.lines} lines`, plain.seconds, 's');
  report('With 8 stages, against that', staged.seconds / plain.seconds, 'times', { most: 2 });
  report(`A 128×128 multiplier, of ${large.lines} lines`, large.seconds, 's');
  report('Its time for each byte, against 64×64', large.perByte / plain.perByte, 'times', { most: 1.5 });
}
