// How long other people's simulators take to compile our Verilog, with no flags of ours. Times are processor seconds.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { readLiberty, toMappedVerilog, toVerilog } from '@arith/backend';
import { multiplier, type MultiplierOptions } from '@arith/stdlib';
import { TOP } from './qor/judge.js';
import { judgedLibrary, libraryArgument, UNUSABLE_CELLS } from './qor/library.js';
import { multgen, multgenArgument } from './qor/multgen.js';
import { report } from './support/measure.js';

const USAGE = 'simulators [icarus] [verilator --multgen MULTGEN] [mapped --lib LIBRARY]';
const MAIN = '#include "Vtop.h"\nint main() { Vtop top; top.eval(); }\n';
const SIGNED_32 = { width: 32, signed: true } as const;

const { values: flags, positionals: parts } = parseArgs({
  allowPositionals: true,
  options: { multgen: { type: 'string' }, lib: { type: 'string' } },
});
if (parts.length === 0 || parts.some((part) => !['icarus', 'verilator', 'mapped'].includes(part))) {
  console.error(`Usage: npm run bench -- ${USAGE}`);
  process.exit(2);
}

function inFolder<T>(files: Readonly<Record<string, string>>, work: (folder: string) => T): T {
  const folder = mkdtempSync(join(tmpdir(), 'arith-simulators-'));
  try {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
    return work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The processor seconds of a command and all that it starts, in a new folder that holds the design. */
function secondsOf(verilog: string, command: readonly string[]): number {
  const script = 'TIMEFORMAT="%U %S"; time "$@" >/dev/null';
  const { status, stderr } = inFolder({ 'design.v': verilog, 'main.cpp': MAIN }, (cwd) =>
    spawnSync('bash', ['-c', script, 'bash', ...command], { cwd, encoding: 'utf8' }),
  );
  if (status !== 0) throw new Error(`${command[0]} failed:\n${stderr}`);
  const [user, system] = stderr.trimEnd().split('\n').at(-1)!.split(' ').map(Number);
  return user + system;
}

function verilator(verilog: string, top = TOP): number {
  const args = ['--cc', '--exe', '--build', '-Wno-fatal', '--prefix', 'Vtop', '--top-module', top];
  return secondsOf(verilog, [process.env.VERILATOR || 'verilator', ...args, 'design.v', 'main.cpp']);
}

const icarus = (verilog: string): number =>
  secondsOf(verilog, [process.env.IVERILOG || 'iverilog', '-s', TOP, 'design.v']);
const portable = (options: MultiplierOptions): string => toVerilog(multiplier(options), { name: TOP });

/** A module for each cell, which Yosys writes from its function. */
function cellModels(liberty: string): string {
  return inFolder({ 'cells.lib': liberty }, (cwd) => {
    const script = 'read_liberty -ignore_miss_func cells.lib; opt_clean -purge; write_verilog -noattr cells.v';
    execFileSync('yosys', ['-q', '-p', script], { cwd });
    return readFileSync(join(cwd, 'cells.v'), 'utf8');
  });
}

if (parts.includes('verilator')) {
  const program = multgenArgument(flags.multgen, USAGE);
  const { verilog, top } = multgen(program, { ...SIGNED_32, products: 'B4', adder: 'KS' });
  const peer = verilator(verilog, top);
  report("Verilator builds multgen's signed 32×32 multiplier", peer, 's');
  report('Ours', verilator(portable(SIGNED_32)), 's', { most: Number(peer.toPrecision(3)) });
  report('Ours with 3 stages', verilator(portable({ ...SIGNED_32, stages: 3 })), 's');
}

if (parts.includes('icarus')) {
  const [plain, staged, large] = [{ width: 64 }, { width: 64, stages: 8 }, { width: 128 }].map((options) => {
    const verilog = portable(options);
    const seconds = icarus(verilog);
    return { seconds, perByte: seconds / verilog.length, lines: verilog.split('\n').length.toLocaleString('en') };
  });
  report(`Icarus compiles a 64×64 multiplier, of ${plain.lines} lines`, plain.seconds, 's');
  report('With 8 stages, against that', staged.seconds / plain.seconds, 'times', { most: 2 });
  report(`A 128×128 multiplier, of ${large.lines} lines`, large.seconds, 's');
  report('Its time for each byte, against 64×64', large.perByte / plain.perByte, 'times', { most: 1.5 });
}

if (parts.includes('mapped')) {
  const lib = libraryArgument(flags.lib === undefined ? [] : [flags.lib], USAGE);
  const options = { name: TOP, avoid: UNUSABLE_CELLS, effort: 0.05 };
  const netlist = toMappedVerilog(multiplier(SIGNED_32), readLiberty(readFileSync(lib), lib), options);
  const verilog = netlist + cellModels(judgedLibrary(lib).text);
  report('Icarus compiles a mapped signed 32×32 multiplier', icarus(verilog), 's');
  report('Verilator builds it', verilator(verilog), 's');
}
