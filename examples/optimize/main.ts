// What `npm start` runs: plain arithmetic is optimised, proved, co-simulated, measured and written as Verilog.
import { mkdirSync, writeFileSync } from 'node:fs';
import { analyze, prove, toVerilog } from '@arith/backend';
import { optimize } from '@arith/stdlib';
import { coSimulate, say } from '../fir/model.js';
import { plainFir, TAPS } from './fir.js';

say('design', `a ${TAPS}-tap FIR filter of signed 16-bit words, in plain operators: examples/optimize/fir.ts`);

const fir = optimize(plainFir, { goal: 'balanced' });
fir.explanation.forEach((line, i) => say(i === 0 ? 'optimize' : '', line));

const { status, message } = await prove(fir);
say(status, message);
if (status !== 'proved') process.exit(1);

await coSimulate(fir);

const before = await analyze(plainFir, { vectors: 0 });
const after = await analyze(fir, { vectors: 0 });
for (const figure of ['area', 'delay'] as const) {
  const [{ value: from, unit, model }, { value: to }] = [before[figure], after[figure]];
  const change = `${Math.round(100 * Math.abs(1 - to / from))}% ${to > from ? 'more' : 'less'}`;
  say(figure, `${Math.round(from)} → ${Math.round(to)} ${unit}, ${change} (${model})`);
}

const verilog = toVerilog(fir);
mkdirSync('build', { recursive: true });
writeFileSync('build/fir.v', verilog);
say('Verilog', `build/fir.v, ${verilog.split('\n').length - 1} lines`);
