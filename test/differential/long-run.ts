// A long differential run that can be stopped and resumed. See docs/architecture.md.
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { runBatch, seedsFrom, shrink } from './campaign.js';
import { makeEngines } from './engines.js';

const BATCH = 250;

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '50000' },
    first: { type: 'string', default: '1000' },
    engines: { type: 'string', default: '' },
    log: { type: 'string', default: 'build/differential.jsonl' },
    shrink: { type: 'string' },
  },
});

function wholeNumber(flag: 'count' | 'first' | 'shrink'): number {
  if (/^\d+$/.test(values[flag]!)) return Number(values[flag]);
  console.error(`--${flag} takes a whole number, not "${values[flag]}".`);
  process.exit(2);
}

const enginesFor = (quick: boolean) =>
  Object.entries(makeEngines({ quick })).filter(([name]) => new RegExp(values.engines, 'i').test(name));

async function shrinkSeed(seed: number) {
  const engines = Object.fromEntries(enginesFor(false));
  const [finding] = await runBatch([seed], engines);
  if (!finding) return console.log(`Seed ${seed} passes.`);
  const engine = engines[finding.engine];
  console.log(`${finding.engine}: ${engine ? (await shrink(seed, engine)).report : finding.message}`);
  process.exitCode = 1;
}

/** The log has a line for each batch that passed on some engines. A batch that failed is run again next time. */
async function runAll(start: number, count: number) {
  const lines = existsSync(values.log) ? readFileSync(values.log, 'utf8').split('\n').filter(Boolean) : [];
  const passed = new Set(
    lines.map((line) => JSON.parse(line)).flatMap((b) => b.engines.map((name) => `${b.first} ${b.size} ${name}`)),
  );
  mkdirSync(dirname(values.log), { recursive: true });
  const failed = new Set<number>();
  for (let done = 0; done < count; done += BATCH) {
    const [first, size] = [start + done, Math.min(BATCH, count - done)];
    const engines = enginesFor(done % (10 * BATCH) !== 0).filter(([name]) => !passed.has(`${first} ${size} ${name}`));
    if (engines.length === 0) continue;
    const suspects = await runBatch(seedsFrom(first, size), Object.fromEntries(engines));
    // Verilator 5.006 has faults of its own under the flag that makes it quick, so a finding must also show without it.
    const findings = await runBatch(
      [...new Set(suspects.map(({ seed }) => seed))],
      Object.fromEntries(suspects.length > 0 ? enginesFor(false) : []),
    );
    for (const { seed, engine, message } of findings) {
      failed.add(seed);
      console.log(`Seed ${seed}, ${engine}: ${message}`);
    }
    const clean = engines
      .map(([name]) => name)
      .filter((name) => !findings.some(({ engine }) => [name, 'elaboration'].includes(engine)));
    appendFileSync(values.log, `${JSON.stringify({ first, size, engines: clean })}\n`);
    console.error(`${done + size} of ${count}`);
  }
  console.log(`${count - failed.size} passed, ${failed.size} failed`);
  if (failed.size > 0) {
    console.log('For the smallest failing form of one, run again with --shrink SEED.');
    process.exitCode = 1;
  }
}

if (enginesFor(false).length === 0) {
  console.error(`--engines matches none of: ${Object.keys(makeEngines()).join(', ')}.`);
  process.exit(2);
}
await (values.shrink === undefined
  ? runAll(wholeNumber('first'), wholeNumber('count'))
  : shrinkSeed(wholeNumber('shrink')));
