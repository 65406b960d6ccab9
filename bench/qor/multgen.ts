// multgen, the generator that holds most of the peers' figures. It is no part of Arith, and is built from its own source.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** A square multiplier with a Dadda tree, in multgen's words. */
export interface MultgenDesign {
  readonly width: number;
  readonly signed: boolean;
  /** AND gates, or radix-4 Booth. */
  readonly products: 'SP' | 'B4';
  /** Kogge–Stone, Han–Carlson, Ladner–Fischer or Brent–Kung. */
  readonly adder: 'KS' | 'HC' | 'LF' | 'BK';
}

/** The path of the program, from a benchmark's arguments. Without one, the benchmark ends with its usage. */
export function multgenArgument(path: string | undefined, usage: string): string {
  if (path !== undefined && existsSync(path)) return resolve(path);
  console.error(`Usage: npm run bench -- ${usage}`);
  console.error('MULTGEN is the program that `make` builds in https://github.com/temelmertcan/multgen.');
  process.exit(2);
}

/** SystemVerilog whose top module has the ports IN1, IN2 and result. */
export function multgen(program: string, design: MultgenDesign): { verilog: string; top: string } {
  const { width, signed, products, adder } = design;
  const encoding = `${signed ? 'S' : 'U'}${products}`;
  const sizes = `-in1size ${width} -in2size ${width} -outsize ${2 * width} -shift 0`;
  const args = `-type StandAlone -tree DT -pp ${encoding} -adder ${adder} ${sizes} -allowXes false`;
  const folder = mkdtempSync(join(tmpdir(), 'arith-multgen-'));
  try {
    execFileSync(program, args.split(' '), { cwd: folder, stdio: 'ignore' });
    const [file] = readdirSync(folder);
    return { verilog: readFileSync(join(folder, file), 'utf8'), top: file.replace('_multgen.sv', '') };
  } finally {
    rmSync(folder, { recursive: true });
  }
}
