// Yosys runs on a thread of its own, since WebAssembly cannot be interrupted in any other way.
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';
import { Worker } from 'node:worker_threads';

export interface Reply {
  readonly files: Readonly<Record<string, string | Uint8Array | object>>;
  readonly stdout: string;
  readonly stderr: string;
  /** Set if Yosys failed. */
  readonly failure?: string;
}

// Plain JavaScript, so that the thread needs no loader in a checkout's source.
const PROGRAM = `
const { parentPort, workerData } = require('node:worker_threads');
// Yosys writes a few bytes at a time, so they are gathered in one buffer that doubles.
function collector() {
  let [buffer, length] = [Buffer.alloc(0), 0];
  const write = (bytes) => {
    if (!bytes) return;
    if (length + bytes.length > buffer.length) buffer = Buffer.concat([buffer], 2 * (length + bytes.length));
    buffer.set(bytes, length);
    length += bytes.length;
  };
  return { write, text: () => buffer.toString('utf8', 0, length) };
}
parentPort.on('message', async ({ script, files }) => {
  const [stdout, stderr] = [collector(), collector()];
  const reply = { files: {} };
  try {
    const { runYosys } = await import(workerData);
    reply.files = await runYosys(['-q', '-p', script], files, { stdout: stdout.write, stderr: stderr.write });
  } catch (error) {
    reply.failure = String(error.message);
  }
  parentPort.postMessage({ ...reply, stdout: stdout.text(), stderr: stderr.text() });
});`;

const POLL_MS = 100;

/** A thread that has Yosys loaded, kept for the next run. It does not keep the process alive. */
let idle: Worker | undefined;

function startThread(): Worker {
  const yosys = pathToFileURL(createRequire(import.meta.url).resolve('@yowasp/yosys')).href;
  return new Worker(PROGRAM, { eval: true, workerData: yosys, execArgv: [], resourceLimits: { stackSizeMb: 64 } });
}

/** Runs a script. `poll` is called now and then, and stops the run if it throws. */
export async function runOnThread(
  script: string,
  files: Readonly<Record<string, string>>,
  poll?: () => void,
): Promise<Reply> {
  const worker = idle ?? startThread();
  idle = undefined;
  let timer: NodeJS.Timeout | undefined;
  try {
    const reply = await new Promise<Reply>((resolve, reject) => {
      worker.once('message', resolve);
      worker.once('error', (error: Error) => resolve({ files: {}, stdout: '', stderr: '', failure: error.message }));
      worker.postMessage({ script, files });
      timer = setInterval(() => void Promise.resolve().then(poll).catch(reject), POLL_MS);
    });
    if (worker.listenerCount('error') > 0) idle ??= worker;
    return reply;
  } finally {
    clearInterval(timer);
    if (idle === worker) worker.removeAllListeners('error').unref();
    else await worker.terminate();
  }
}
