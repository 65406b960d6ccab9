// A long differential run of `optimize`, on the built packages, that can be stopped and resumed. See docs/architecture.md.
import { appendFileSync, existsSync, mkdirSync, readFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { parseArgs } from 'node:util';
import { seedsFrom } from '../campaign.js';
import { makeEngines } from '../engines.js';
import { type Finding, findingsOf, shrink } from './campaign.js';
import { arithmeticProgramOf } from './program.js';

const BATCH = 25;

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '20000' },
    first: { type: 'string', default: '1000' },
    engines: { type: 'string', default: 'built-in|Icarus' },
    'no-read-back': { type: 'boolean', default: false },
    direct: { type: 'boolean', default: false },
    timeout: { type: 'string', default: '5' },
    log: { type: 'string', default: 'build/differential-optimize.jsonl' },
    shrink: { type: 'string' },
  },
});

function fail(message: string): never {
  console.error(message);
  process.exit(2);
}

const wholeNumber = (flag: 'count' | 'first' | 'timeout' | 'shrink'): number =>
  /^\d+$/.test(values[flag]!) ? Number(values[flag]) : fail(`--${flag} takes a whole number, not "${values[flag]}".`);

const engines = Object.entries(makeEngines()).filter(([name]) => new RegExp(values.engines, 'i').test(name));
if (engines.length === 0) fail(`--engines matches none of: ${Object.keys(makeEngines()).join(', ')}.`);
const checks = {
  engines: Object.fromEntries(engines),
  readsBack: !values['no-read-back'],
  direct: values.direct,
  limits: { timeout: wholeNumber('timeout') },
};

/** The log has a line for each batch. The next run tries again the circuits that did not pass. */
async function runAll(start: number, count: number) {
  const lines = existsSync(values.log) ? readFileSync(values.log, 'utf8').split('\n').filter(Boolean) : [];
  const logged = new Map<string, Finding[]>(lines.map((line) => JSON.parse(line)).map((b) => [b.key, b.findings]));
  mkdirSync(dirname(values.log), { recursive: true });
  const seeds = { wrong: new Set<number>(), unknown: new Set<number>() };
  for (let done = 0; done < count; done += BATCH) {
    const [first, size] = [start + done, Math.min(BATCH, count - done)];
    const key = [
      first,
      size,
      ...Object.keys(checks.engines),
      checks.readsBack ? 'read back' : '',
      ...(checks.direct ? ['direct'] : []),
    ].join(';');
    let findings = logged.get(key);
    if (findings?.length !== 0) {
      const places = findings ? [...new Set(findings.map(({ index }) => index))] : seedsFrom(0, size);
      const found = await findingsOf(
        places.map((place) => arithmeticProgramOf(first + place)),
        checks,
      );
      findings = found.map((finding) => ({ ...finding, index: places[finding.index] }));
      appendFileSync(values.log, `${JSON.stringify({ key, findings })}\n`);
      console.error(`${done + size} of ${count}`);
    }
    for (const { index, check, verdict, message } of findings) {
      seeds[verdict].add(first + index);
      console.log(`Seed ${first + index}, ${check}, ${verdict}: ${message}`);
    }
  }
  const unproved = [...seeds.unknown].filter((seed) => !seeds.wrong.has(seed)).length;
  const passed = count - seeds.wrong.size - unproved;
  console.log(`${passed} passed, ${unproved} simulated right with a proof unknown, ${seeds.wrong.size} failed`);
  if (passed < count) console.log('For the smallest form of one, run again with --shrink SEED.');
  if (seeds.wrong.size > 0) process.exitCode = 1;
}

if (values.shrink === undefined) {
  await runAll(wholeNumber('first'), wholeNumber('count'));
} else {
  const report = await shrink(wholeNumber('shrink'), checks);
  console.log(report ?? `Seed ${values.shrink} passes.`);
  if (report) process.exitCode = 1;
}
