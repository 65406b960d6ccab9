// The other open tools that turn plain Verilog into gates, each with the settings that are worth trying.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readVerilog, toFirrtl } from '@arith/backend';

export interface Peer {
  readonly name: string;
  /** The Verilog that the tool makes of a file whose only module is `top`. */
  make(file: string, top: string): string | Promise<string>;
}

const run = (tool: string, args: readonly string[], options: { cwd?: string; input?: string }): string =>
  execFileSync(tool, args, { ...options, encoding: 'utf8', maxBuffer: 2 ** 28 });
const script = (name: string): string => fileURLToPath(new URL(name, import.meta.url));

function newYosys(python: string, flags: string, adder: string): Peer {
  return {
    name: `Yosys 0.70 ${flags} ${adder}`.replace('  ', ' '),
    make(file, top) {
      const folder = mkdtempSync(join(tmpdir(), 'arith-peer-'));
      try {
        writeFileSync(join(folder, 'plain.v'), readFileSync(file));
        const synth = `synth -flatten -noabc -top ${top} ${flags} -extra-map +/choices/${adder}.v`;
        const commands = `read_verilog -sv plain.v; ${synth}; splitnets; opt_clean -purge; write_verilog -noattr gates.v`;
        run(python, [script('run_yosys.py'), commands], { cwd: folder });
        return readFileSync(join(folder, 'gates.v'), 'utf8');
      } finally {
        rmSync(folder, { recursive: true, force: true });
      }
    },
  };
}

/** CIRCT's Python package reads no Verilog, so the operators reach it as FIRRTL, which firtool lowers. */
function circt(python: string): Peer {
  return {
    name: 'CIRCT 1.162',
    async make(file) {
      const operators = run('firtool', ['--format=fir', '--ir-hw'], { input: toFirrtl(await readVerilog(file)) });
      return run(python, [script('run_circt.py')], { input: operators });
    },
  };
}

/** `python` has the packages of requirements.txt. */
export const peersOn = (python: string): Peer[] => [
  // The judge's own Yosys, left to itself.
  { name: 'Yosys 0.23', make: (file) => readFileSync(file, 'utf8') },
  newYosys(python, '', 'sklansky'),
  newYosys(python, '-booth', 'sklansky'),
  newYosys(python, '-arith_tree', 'kogge-stone'),
  newYosys(python, '-booth -arith_tree', 'han-carlson'),
  circt(python),
];
