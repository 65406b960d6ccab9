// Whether `pipeline` meets the period that it is given. Each design is mapped for its own goal and that period, and OpenSTA times the
// netlist with its inputs and outputs at the clock's edge. The same is done with two stages fewer, which must miss the
// period. Results are kept in a file as they come, so a run can be stopped and taken up again.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { delayModel as delayModelOf, readLiberty, toMappedVerilog } from '@arith/backend';
import { type Module, pipeline } from '@arith/dsl';
import { type Case, CASES } from './period/cases.js';
import { libertyText } from './qor/library.js';
import { report } from './support/measure.js';

interface Result {
  readonly stages: number;
  /** The shortest period, in ns, by OpenSTA. */
  readonly delay: number;
  readonly withTwoFewer?: number;
}

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { results: { type: 'string' }, effort: { type: 'string', default: '1' } },
});
if (positionals.length !== 1) {
  console.error('Usage: npm run bench -- period LIBRARY.lib[.gz] [--results FILE.json] [--effort N]');
  process.exit(2);
}
const liberty = libertyText(positionals[0]);
const library = readLiberty(liberty);
const delayModel = delayModelOf(library, { mapped: true });

function timed(design: Module, period: number): number {
  const folder = mkdtempSync(join(tmpdir(), 'arith-period-'));
  const script = [
    'read_liberty cells.lib; read_verilog mapped.v; link_design mapped',
    `create_clock -name clock -period 100 ${design.latency > 0 ? '[get_ports clock]' : ''}`,
    'set_input_delay 0 -clock clock [all_inputs]; set_output_delay 0 -clock clock [all_outputs]',
    'set_load 0.005 [all_outputs]; report_worst_slack -digits 3; exit',
  ];
  try {
    writeFileSync(join(folder, 'cells.lib'), liberty);
    writeFileSync(
      join(folder, 'mapped.v'),
      toMappedVerilog(design, library, { name: 'mapped', period, effort: Number(flags.effort) }),
    );
    writeFileSync(join(folder, 'run.tcl'), script.join('\n'));
    const output = execFileSync('sta', ['-no_splash', 'run.tcl'], { cwd: folder, encoding: 'utf8' });
    const slack = /worst slack\D*?(-?[\d.]+)/.exec(output);
    if (!slack) throw new Error(`OpenSTA gave no slack:\n${output}`);
    return 100 - Number(slack[1]);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function run({ make, period, enable, valid, handshake }: Case): Result {
  const [design, options] = [make(delayModel), { enable, valid, handshake, delayModel }];
  const cut = pipeline(design, { ...options, period });
  const stages = cut.latency;
  const result = { stages, delay: timed(cut, period) };
  if (stages - 2 < (enable || valid || handshake ? 1 : 0)) return result;
  return { ...result, withTwoFewer: timed(pipeline(design, { ...options, stages: stages - 2 }), period) };
}

const file = flags.results;
const results = (file && existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {}) as Record<string, Result>;
let [met, good] = [0, 0];
for (const each of CASES) {
  const title = `${each.name}, at ${each.period} ns`;
  const { stages, delay, withTwoFewer = Infinity } = (results[title] ??= run(each));
  if (file) writeFileSync(file, JSON.stringify(results, null, 2));
  const fewer = Number.isFinite(withTwoFewer) ? ` (${withTwoFewer.toFixed(2)} ns with ${stages - 2})` : '';
  report(`${title}: ${stages} stages${fewer}`, delay, 'ns');
  met += Number(delay <= each.period);
  good += Number(delay <= each.period && withTwoFewer > each.period);
}
report(`Within the period, of ${CASES.length}`, met, '');
report('Within it, and with at most one stage to spare', good, '', { least: CASES.length - 1 });
