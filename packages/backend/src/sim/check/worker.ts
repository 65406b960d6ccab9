// The entry point of a worker thread: see `threads.ts`.
import { workerData } from 'node:worker_threads';
import { WatchedMachine } from '../machine/watched-machine.js';
import { WasmMachine } from '../wasm/machine.js';
import { makeBench } from './bench/bench.js';
import { Queue } from './queue.js';
import type { Job } from './threads.js';

const { plan, images, watch, counters } = workerData as Job;
const [design, reference] = images.map((image) => new WasmMachine(image));
const bench = makeBench(plan, watch ? new WatchedMachine(design, watch) : design, reference);
const queue = new Queue(counters);
while (queue.work(bench));
