// Proofs of netlists that Yosys and ABC have made of plain arithmetic, and of the EPFL benchmarks' multiplier and square.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { prove, type ProveOptions, readLiberty, toVerilog } from '@arith/backend';
import { Input, Module, Output, SInt, UInt } from '@arith/dsl';
import { judgedLibrary, libraryArgument } from './qor/library.js';
import { measure, report } from './support/measure.js';

const FOLDER = 'build/netlists';
const RESYN2 = 'balance;rewrite;refactor;balance;rewrite;rewrite,-z;balance;refactor,-z;rewrite,-z;balance';

/** What follows `synth -noabc`. In a script after `+`, Yosys reads commas as spaces. */
const FLOWS = {
  gates: 'abc',
  aig: 'abc -g AND',
  cells: 'abc -liberty cells.lib',
  resyn2: `abc -script +strash;${RESYN2};dc2;map`,
  heavy: 'abc -script +strash;&get,-n;&dch;&syn2;&if,-g,-K,6;&synch2;&nf;&st;&nf;&put',
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { widths: { type: 'string', default: '16,32' }, epfl: { type: 'string' } },
});
const lib = libraryArgument(positionals, 'prove-netlists LIBRARY [--widths 16,32] [--epfl FOLDER]');
const library = readLiberty(readFileSync(lib), lib);
mkdirSync(FOLDER, { recursive: true });
writeFileSync(join(FOLDER, 'cells.lib'), judgedLibrary(lib).text);

function product(width: number, signed: boolean): Module {
  const [operand, result] = [width, 2 * width].map((bits) => (signed ? SInt(bits) : UInt(bits)));
  return Module('top', { a: Input(operand), b: Input(operand), p: Output(result) }, ({ a, b, p }) => p.set(a.mul(b)));
}

async function time(what: string, plain: Module, options: ProveOptions): Promise<void> {
  const { result, cpu } = await measure(() => prove(plain, plain, { ...options, timeout: 600 }));
  report(`${what}: ${result.status}`, result.status === 'proved' ? cpu : Infinity, 's', { most: 60 });
}

for (const width of flags.widths.split(',').map(Number)) {
  for (const signed of [false, true]) {
    const plain = product(width, signed);
    writeFileSync(join(FOLDER, 'plain.v'), toVerilog(plain));
    for (const [name, flow] of Object.entries(FLOWS)) {
      const script = `read_verilog plain.v; synth -flatten -noabc; ${flow} ; opt_clean -purge; write_verilog -noattr gates.v`;
      execFileSync('yosys', ['-q', '-p', script], { cwd: FOLDER });
      const netlist = readFileSync(join(FOLDER, 'gates.v'), 'utf8');
      await time(`${signed ? 's' : 'u'}${width}, ${name}`, plain, { netlist, library });
    }
  }
}

// FOLDER is arithmetic/ of https://github.com/lsils/benchmarks.
if (flags.epfl) {
  const square = Module('top', { a: Input(UInt(64)), p: Output(UInt(128)) }, ({ a, p }) => p.set(a.mul(a)));
  for (const [name, plain] of Object.entries({ multiplier: product(64, false), square })) {
    await time(`EPFL ${name}`, plain, { netlist: readFileSync(join(flags.epfl, `${name}.v`), 'utf8') });
  }
}
