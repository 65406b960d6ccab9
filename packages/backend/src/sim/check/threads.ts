// Spreads a check over threads. This thread works too, and starts the others only once a run proves long. They take
// segments from a queue in shared memory, so no message passes between them, and the result does not depend on how many
// there are.
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';
import { ArithError } from '@arith/dsl/ir';
import type { Watch } from '../machine/watch.js';
import type { Image } from '../wasm/code/image.js';
import { type Bench, segmentCount } from './bench/bench.js';
import type { Plan } from './bench/plan.js';
import { Queue } from './queue.js';

/** What a worker is sent. The compiled code is shared, not copied. */
export interface Job {
  readonly plan: Plan;
  readonly images: readonly Image[];
  /** The design's. */
  readonly watch?: Watch;
  readonly counters: Int32Array;
}

interface Schedule {
  /** The design's and the reference's. Without them, all work stays on this thread. */
  readonly images?: readonly Image[];
  readonly watch?: Watch;
  readonly threads?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** How often to report progress and let the event loop run. */
const SLICE_MS = 50;
/** Workers are started once the run has taken `WARM_MS`, if the rest looks longer than `LONG_MS`. */
const [WARM_MS, LONG_MS] = [200, 1500];

export function startWorker(job: Job): Worker {
  if (!import.meta.url.endsWith('.ts')) {
    return new Worker(new URL('./worker.js', import.meta.url), { workerData: job, execArgv: [] });
  }
  // In a checkout's source, where a thread inherits no loader for TypeScript.
  const loader = pathToFileURL(
    createRequire(import.meta.url)
      .resolve('tsx/esm/api')
      .replace(/cjs$/, 'mjs'),
  );
  const [api, entry] = [loader, new URL('./worker.ts', import.meta.url)].map((url) => JSON.stringify(url));
  const start = `import(${api}).then(({ register }) => (register(), import(${entry})))`;
  return new Worker(start, { eval: true, workerData: job, execArgv: ['--conditions=arith-source'] });
}

/** Runs a plan's segments, and gives the first that fails. */
export async function findFailingSegment(
  bench: Bench,
  { images, watch, threads, onProgress }: Schedule,
): Promise<number | undefined> {
  const { plan } = bench;
  const segments = segmentCount(plan);
  const queue = Queue.of(bench, segments > 1);
  const workers: Worker[] = [];
  let alive = 0;
  const startWorkers = (count: number): void => {
    for (; images && workers.length < Math.min(count, segments) - 1; alive++) {
      const worker = startWorker({ plan, images, watch, counters: queue.counters });
      worker.on('error', (error) => process.emitWarning(`A worker thread of check failed: ${error.message}`));
      workers.push(worker.on('exit', () => alive--));
    }
  };
  const report = (): void => onProgress?.(Math.min(plan.total, queue.passed * plan.segmentSize), plan.total);
  try {
    startWorkers(threads ?? 1);
    const start = performance.now();
    for (let pause = start + SLICE_MS; queue.work(bench);) {
      const now = performance.now();
      if (now < pause) continue;
      const rest = (now - start) * (segments / queue.passed - 1);
      if (threads === undefined && now - start > WARM_MS && rest > LONG_MS) startWorkers(availableParallelism());
      report();
      await setImmediate();
      pause = performance.now() + SLICE_MS;
    }
    while (!queue.idle && alive > 0) await setTimeout(1);
    if (!queue.idle) {
      const message = 'A worker thread ended with vectors that it had not checked.';
      throw new ArithError({ message, fix: 'Run the check with { threads: 1 }.' });
    }
    report();
  } finally {
    await Promise.all(workers.map((worker) => worker.terminate()));
  }
  return queue.limit < segments ? queue.limit : undefined;
}
