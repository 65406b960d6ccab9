import { isModule, type Module } from '@arith/dsl';
import { refuse } from '@arith/dsl/errors';
import { declaresStreams } from '@arith/dsl/internal';
import { type Circuit, elaborate, flatten } from '@arith/dsl/ir';
import type { CellLibrary } from '../import/circuit/library-cell.js';
import { withExternModels } from '../import/externs.js';
import { CALLBACK, checkOptions, passing, type Rule } from '../options.js';
import { align } from '../sim/check/bench/alignment.js';
import type { Counterexample } from '../sim/check/bench/counterexample.js';
import { pairPorts } from '../sim/check/bench/pairing.js';
import { referenceOf } from '../sim/check/check.js';
import { assumptionCaveats, initialValueCaveats, modelCaveats } from './caveats.js';
import { hasChecks } from './checks.js';
import { Claims } from './claims.js';
import { Budget, OutOfBudget } from './kernel/index.js';
import { type ReadNetlist, readNetlist } from './netlist/read.js';
import { explainUndefined } from './netlist/undefined.js';
import { type Finding, hasState, makeTask, type Task } from './sequential/task.js';
import { withSplitOption } from './split.js';
import { withWiredFlags } from './streams/channels.js';
import { describeStandstill } from './stuck.js';
import type { Method } from './tactics/prover.js';

/** The options of `prove`. */
export interface ProveOptions {
  /**
   * Verilog to prove in the design's place: one text, or several by their files' names. The design still gives the
   * ports, the latency and the protocol.
   */
  readonly netlist?: string | Readonly<Record<string, string>>;
  /** What to call the netlist in messages, such as its file's name. */
  readonly file?: string;
  /** The netlist's top module. By default the one that holds the others; of several, that with the design's name. */
  readonly top?: string;
  /** The netlist's names for the design's ports, such as `{ a: 'x', reset: '!rst_n' }`. A `!` inverts. */
  readonly ports?: Readonly<Record<string, string>>;
  /** The library whose cells the netlist uses. */
  readonly library?: CellLibrary;
  /**
   * Signals to split into cases on, in order, such as `'shift'`, `'core.mode[1:0]'` or `'reference:distance'`. They only
   * guide the search.
   */
  readonly split?: readonly string[];
  /** In seconds; 300 by default. */
  readonly timeout?: number;
  /** How many megabytes the process may grow by; 4096 by default. */
  readonly memory?: number;
  /** A limit on the work, which gives the same verdict on a slow machine as on a fast one. None by default. */
  readonly steps?: number;
  /** Called with the seconds that have passed, and the timeout. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** What `prove` found. */
export interface ProveResult {
  readonly status: 'proved' | 'refuted' | 'unknown';
  /** What was proved, what is wrong, or why it is unknown; ready to print. */
  readonly message: string;
  /** If refuted: a case that the simulator has confirmed. */
  readonly counterexample?: Counterexample;
  /** The methods that had a part in it. */
  readonly methods: readonly Method[];
  /** What the verdict rests on, as sentences: a model in place of an extern module, say. Empty if nothing. */
  readonly caveats: readonly string[];
}

const TEXT: Rule = { kind: 'text', doc: 'a string' };
const isTexts = (value: unknown): boolean =>
  value?.constructor === Object && Object.values(value).every((item) => typeof item === 'string');
const positive = (unit: string): Rule =>
  passing((value) => typeof value === 'number' && value > 0, `a number of ${unit} above 0`);

const RULES: Record<keyof ProveOptions, Rule> = {
  netlist: passing(
    (value) => typeof value === 'string' || isTexts(value),
    'the text of a Verilog file, or an object of such texts by name',
  ),
  ports: passing(isTexts, "an object of the netlist's port names by the design's"),
  file: TEXT,
  top: TEXT,
  library: passing((value) => Array.isArray((value as CellLibrary | null)?.cells), 'what readLiberty returns'),
  split: passing(
    (value) => Array.isArray(value) && value.every((name) => typeof name === 'string'),
    'an array of the names of signals',
  ),
  timeout: positive('seconds'),
  memory: positive('megabytes'),
  steps: positive('steps'),
  onProgress: CALLBACK,
};

function taskOf(design: Module | Circuit, circuit: Circuit, reference: Circuit): Task {
  const { latency, protocol } = isModule(design) ? design : { latency: 0, protocol: undefined };
  const { design: mine, reference: theirs } = align(circuit, reference, protocol);
  const pairs = pairPorts(mine, theirs);
  const enable = pairs.find(({ name, width }) => name === 'enable' && width === 1);
  if (protocol === 'enable' && mine.top.ports[enable?.design ?? -1]?.direction !== 'input') {
    refuse(`${mine.top.name} has the protocol 'enable', but no input enable of Bool.`, 'Add that port.');
  }
  return makeTask({ design: flatten(mine), reference: flatten(theirs), latency, stalls: protocol === 'enable' });
}

/** The design's reference. One that has checks or streams may have none. */
async function referenceFor(
  design: Module | Circuit,
  circuit: Circuit,
  given: unknown,
  isNeeded: boolean,
): Promise<Circuit | undefined> {
  const source = isModule(design) ? design : undefined;
  const standsAlone = (): boolean => hasChecks(flatten(circuit)) || declaresStreams(source?.ports ?? {});
  if (!isNeeded && (given ?? source?.reference) === undefined && standsAlone()) return undefined;
  const reference = await withExternModels(referenceOf(design, given, 'prove'));
  return source?.protocol === 'handshake' && !hasState(flatten(reference)) ? withWiredFlags(reference) : reference;
}

/**
 * Decides whether a design equals its reference for all inputs, and meets its assertions. What the design says of
 * itself is used only once it is proved. Out of time or memory, the answer is `unknown`.
 */
export async function prove(
  design: Module | Circuit,
  reference?: Module | Circuit,
  options: ProveOptions = {},
): Promise<ProveResult> {
  checkOptions('prove', options, RULES);
  const { netlist, timeout = 300, memory = 4096, steps, onProgress } = options;
  const stray = (['file', 'top', 'ports', 'library'] as const).find((name) => options[name] !== undefined);
  if (stray && netlist === undefined)
    refuse(`The option ${stray} of prove is about a netlist, but none was given.`, 'Give netlist too.');
  const circuit = await withExternModels(elaborate(design));
  const original = await referenceFor(design, circuit, reference, netlist !== undefined);
  const task = withSplitOption(taskOf(design, circuit, original ?? circuit), options.split);
  const budget = new Budget(timeout, memory, onProgress && ((elapsed) => onProgress(elapsed, timeout)), steps);
  const claims = new Claims(
    { source: isModule(design) ? design : undefined, circuit, reference: original, task },
    budget,
  );
  let read: ReadNetlist | undefined;
  let finding: Finding;
  try {
    if (netlist !== undefined) read = await readNetlist(netlist, options, task.design, budget);
    finding = await claims.settle(read?.module);
  } catch (error) {
    if (!(error instanceof OutOfBudget)) throw error;
    finding = { status: 'unknown', reason: error.message };
  }
  const [{ status }, methods] = [finding, claims.methods];
  // A netlist takes the design's place, so nothing rests on what the design holds.
  const compared = [...(netlist !== undefined ? [] : [circuit]), ...(original ? [original] : [])];
  const limits =
    finding.status === 'proved' ? [...assumptionCaveats([task.design, task.reference]), ...finding.caveats] : [];
  if (status === 'proved')
    limits.push(...initialValueCaveats(read?.module ?? task.design, task.reference, read !== undefined));
  const caveats = [...new Set([...(read?.caveats ?? []), ...modelCaveats(compared), ...limits])];
  const noted = (message: string): string => (read?.note ? `${message}\n${read.note}` : message);
  if (finding.status === 'refuted') {
    const counterexample = read ? await explainUndefined(read.module, finding.counterexample) : finding.counterexample;
    return { status, message: noted(counterexample.message), counterexample, methods, caveats };
  }
  const { latest } = claims.strategy.prover;
  const stuck = latest && !latest.given.claim.isProved ? describeStandstill(latest) : '';
  const subject = read?.subject ?? task.design.name;
  return {
    status,
    message: noted(finding.status === 'proved' ? `${subject} ${finding.claim}.` : `${finding.reason}\n${stuck}`.trim()),
    methods,
    caveats,
  };
}
