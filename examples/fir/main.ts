// From a datapath around a library multiplier to Verilog, a co-simulation and a proof.
import { mkdirSync, writeFileSync } from 'node:fs';
import { prove, toVerilog } from '@arith/backend';
import { booth, fir, TAPS } from './fir.js';
import { coSimulate, say } from './model.js';

say('design', `a ${TAPS}-tap FIR filter around a signed 16×16 Booth multiplier`);

const verilog = toVerilog(fir);
mkdirSync('build', { recursive: true });
writeFileSync('build/fir.v', verilog);
say('Verilog', `build/fir.v, ${verilog.split('\n').length - 1} lines`);

await coSimulate(fir);

const { status } = await prove(booth);
say('proof', status === 'proved' ? 'the multiplier equals a × b for all 2^32 inputs' : status);
if (status !== 'proved') process.exitCode = 1;
