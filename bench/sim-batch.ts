// Batches on a gate-level 32×32 multiplier, beside Verilator -O3 in a C++ loop: one thread each, the same vectors.
// Name `and` or `booth4` to run only that encoding.
import { strict as assert } from 'node:assert';
import { randomFillSync } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { check, simulate, toVerilog } from '@arith/backend';
import { multiplier } from '@arith/stdlib';
import { isWanted, measure, medianSeconds, report } from './support/measure.js';
import { buildLoop, bytesOf, runLoop } from './support/verilator-loop.js';

const VECTORS = 1 << 20;
const [a, b] = [0, 1].map(() => randomFillSync(new Uint32Array(VECTORS)));
const products = bytesOf(BigUint64Array.from(a, (_, i) => BigInt(a[i]) * BigInt(b[i])));

for (const encoding of (['and', 'booth4'] as const).filter(isWanted)) {
  const design = multiplier({ width: 32, encoding, tree: 'dadda', adder: 'sklansky' });
  const first = await measure(async () => {
    const sim = await simulate(design);
    sim.poke({ a: a[0], b: b[0] });
    assert.equal(sim.peek('p'), products.readBigUInt64LE());
    return sim;
  });
  const sim = first.result;
  assert(bytesOf(sim.batch({ a, b }).p).equals(products));
  const ours = await medianSeconds(21, () => sim.batch({ a, b }));

  const folder = mkdtempSync(join(tmpdir(), 'arith-bench-'));
  try {
    const build = await measure(() => buildLoop(folder, toVerilog(design)));
    const runs = [0, 1, 2].map(() => runLoop(folder, a, b));
    assert(runs[0].products.equals(products));
    const theirs = Math.min(...runs.map(({ seconds }) => seconds));
    console.log(`32×32, ${encoding}, dadda, sklansky`);
    report('  built-in batch, data in and out included (median of 21)', VECTORS / ours / 1e6, 'M vectors/s');
    report('  Verilator -O3 in a C++ loop (best of 3)', VECTORS / theirs / 1e6, 'M vectors/s');
    report('  ratio', theirs / ours, 'times', { least: 30 });
    const whole = await measure(() => check(design, undefined, { vectors: 16 * VECTORS, threads: 1 }));
    assert(whole.result.ok);
    const rate = whole.result.vectors / whole.seconds;
    report('  a whole check, with compiling, stimulus and the reference', rate / 1e6, 'M vectors/s');
    report('  ratio', rate / (VECTORS / theirs), 'times');
    report('  built-in, from design to first result', first.seconds, 's');
    report('  Verilator build', build.seconds, 's');
    report('  ratio', build.seconds / first.seconds, 'times', { least: 20 });
  } finally {
    rmSync(folder, { recursive: true });
  }
}
