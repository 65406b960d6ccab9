// The command as a user runs it, start-up included: one large multiplier, and a sweep of 200 points.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure, report } from './support/measure.js';

const BIN = fileURLToPath(new URL('../packages/cli/bin/arith.js', import.meta.url));
const SWEEP = `generator: multiplier
width: 16
signed: true
encoding: [and, booth4, booth8, booth16]
tree: [array, wallace, dadda, '4:2', counter]
adder: [ripple, lookahead, skip, select, conditional-sum, elm, sklansky, brent-kung, kogge-stone, han-carlson]
`;

/** The three goals' usual choices, and the kind with the most gates. */
const OPTIONS = [
  '',
  ' --signed',
  ' --signed --goal speed',
  ' --goal area',
  ' --encoding and --tree counter --counter two-level',
].map((options) => `--width 64${options}`);

const folder = mkdtempSync(join(tmpdir(), 'arith-bench-'));

/** The median wall-clock seconds of a command. */
async function time(line: string, runs: number): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run < runs; run++) {
    const { result, seconds } = await measure(() =>
      spawnSync(process.execPath, [BIN, ...line.split(' ')], { cwd: folder }),
    );
    if (result.status !== 0) throw new Error(`arith ${line} failed:\n${result.stderr.toString()}`);
    times.push(seconds);
  }
  return times.sort((a, b) => a - b)[runs >> 1];
}

try {
  report('arith --version', await time('--version', 5), 's');
  for (const options of OPTIONS) {
    report(`arith gen multiplier ${options}`, await time(`gen multiplier ${options} -o out.v`, 5), 's', { most: 0.8 });
  }
  writeFileSync(join(folder, 'sweep.yaml'), SWEEP);
  const seconds = await time('explore sweep.yaml -o results', 1);
  const { points } = JSON.parse(readFileSync(join(folder, 'results/results.json'), 'utf8')) as {
    points: { verified?: string }[];
  };
  report(`arith explore, ${points.length} points at 16 bits on ${availableParallelism()} cores`, seconds, 's', {
    most: 120,
  });
  report('  of which proved', points.filter(({ verified }) => verified === 'proved').length, 'points', { least: 200 });
} finally {
  rmSync(folder, { recursive: true });
}
