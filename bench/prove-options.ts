// Proves designs whose options are drawn at random, to find the forms that the prover does not settle.
// npm run bench -- prove-options [GENERATOR...] [--count 50] [--first 1] [--widths 13-32] [--timeout 30]
import { parseArgs } from 'node:util';
import { prove } from '@arith/backend';
import { generators } from '@arith/stdlib';
import { measure, report } from './support/measure.js';
import { randomDesign } from './support/random-options.js';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    count: { type: 'string', default: '50' },
    first: { type: 'string', default: '1' },
    widths: { type: 'string', default: '13-32' },
    timeout: { type: 'string', default: '30' },
  },
});
const [count, first, timeout] = [values.count, values.first, values.timeout].map(Number);
const [least, most = least] = values.widths.split('-').map(Number);

for (const generator of generators) {
  const name = generator.generatorName;
  if (positionals.length > 0 && !positionals.includes(name)) continue;
  let [proved, slowest] = [0, 0];
  for (let seed = first; seed < first + count; seed++) {
    const [options, design] = randomDesign(generator, [least, most], seed);
    const { result, cpu } = await measure(() => prove(design, undefined, { timeout }));
    if (result.status === 'proved') [proved, slowest] = [proved + 1, Math.max(slowest, cpu)];
    else console.log(`${result.status} ${name} ${JSON.stringify(options)}`);
  }
  report(`${name}: proved, the slowest in ${slowest.toFixed(1)} s`, proved, `of ${count}`, { least: count });
}
