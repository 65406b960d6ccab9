import { isModule, type Module, type Ports } from '@arith/dsl';
import { refuse, show } from '@arith/dsl/errors';
import { declaresStreams } from '@arith/dsl/internal';
import { type Circuit, elaborate, flatten } from '@arith/dsl/ir';
import { CALLBACK, checkOptions, countUpTo, FLAG, passing, PATH, type Rule } from '../../options.js';
import { ENGINE, type EngineName, loadEngine } from '../engine.js';
import type { Machine, Workload } from '../machine/machine.js';
import { WatchedMachine } from '../machine/watched-machine.js';
import type { FunctionModel, StreamModel, WithStreams } from '../types.js';
import { withExternModels } from '../../import/externs.js';
import { compile } from '../wasm/compile.js';
import { WasmMachine } from '../wasm/machine.js';
import { makeBench } from './bench/bench.js';
import type { Counterexample } from './bench/counterexample.js';
import { FunctionMachine, goldenModelOf, standInFor } from './bench/function.js';
import { makePlan, type Plan, STREAMS } from './bench/plan.js';
import { withProtocolPorts } from './bench/protocol.js';
import { shrink } from './clocked/shrink.js';
import { runSegment } from './queue.js';
import { findStreams, streamPortsOf } from './streams/channels.js';
import { checkStreams } from './streams/check-streams.js';
import type { Model } from './streams/model.js';
import { findFailingSegment } from './threads.js';
import { writeTrace } from './trace.js';

/** The options of `check`. */
export interface CheckOptions {
  /** How many vectors to try; 100,000 by default, or 10,000 words on each stream. Inputs with no more combinations than this are all tried. */
  readonly vectors?: number;
  /** Tries every combination of inputs however many there are or, if false, never does. */
  readonly exhaustive?: boolean;
  /** The same seed gives the same vectors, stalls and resets on every engine; 1 by default. */
  readonly seed?: number;
  /** What runs the design. The reference always runs on the built-in engine. */
  readonly engine?: EngineName;
  /** A VCD file for the failing vector or stream or, if all is well, for the first few. */
  readonly trace?: string;
  /** How many threads the built-in engine uses. By default one, and every core once a run proves long. */
  readonly threads?: number;
  /** As in `Simulator.batch`. Clocks that tick apart are never sliced. */
  readonly slice?: boolean;
  /** Called about 20 times a second, with the vectors that have passed. */
  readonly onProgress?: (done: number, total: number) => void;
}

/** What `check` found. */
export interface CheckResult {
  /** Whether the design and its reference agreed on every vector that was tried. */
  readonly ok: boolean;
  /** How many vectors were tried, up to the one that failed. */
  readonly vectors: number;
  /** Whether the vectors were to be every combination of inputs. */
  readonly exhaustive: boolean;
  /** Set if the design or its reference has assumptions, each in words. Only inputs that meet them were tried. */
  readonly assumptions?: readonly string[];
  /** The first difference, where `ok` is false. */
  readonly counterexample?: Counterexample;
}

const RULES: Record<keyof CheckOptions, Rule> = {
  vectors: countUpTo(1e12),
  exhaustive: FLAG,
  seed: passing(Number.isSafeInteger, 'a whole number'),
  engine: ENGINE,
  trace: PATH,
  threads: countUpTo(1024),
  slice: FLAG,
  onProgress: CALLBACK,
};

function workloadsOf(
  { mode, total, streamLength, latency, controls, domains }: Plan,
  slice?: boolean,
): [Workload, Workload] {
  const everyLane = { lanes: total, vectors: total };
  if (mode === 'combinational') return [{ ...everyLane, slice }, everyLane];
  const lanes = Math.min(STREAMS, Math.ceil(total / streamLength));
  const streams = { lanes, vectors: mode === 'handshake' ? total * (latency + 2) : total };
  // Only lanes of words can each be given or denied a clock.
  const inWords = { ...streams, slice: false };
  if (domains.length > 0) return [inWords, inWords];
  return [{ ...streams, slice }, mode === 'lockstep' ? { ...streams, slice: controls.enable && false } : everyLane];
}

/** The reference that the function `owner` was given, or else the design's own. */
export function referenceOf(design: Module | Circuit, given: unknown, owner = 'check'): Circuit {
  const reference = given ?? (isModule(design) ? design.reference : undefined);
  if (reference === undefined) {
    refuse(
      `${elaborate(design).top.name} has no reference to be checked against.`,
      `Write ${owner}(design, reference).`,
    );
  }
  if (typeof reference === 'object' && !isModule(reference) && !('modules' in reference!)) {
    refuse(
      `The reference is ${show(reference)}, which is no module.`,
      `Options go third: ${owner}(design, undefined, options).`,
    );
  }
  const protocol = isModule(design) ? design.protocol : undefined;
  return withProtocolPorts(elaborate(reference as Module), elaborate(design).top, protocol);
}

/** The result for a design with streams, or nothing if it is to be compared clock by clock, instead or as well. */
async function checkByWords(
  design: Module | Circuit,
  given: unknown,
  options: CheckOptions,
): Promise<CheckResult | undefined> {
  const { top, source } = elaborate(design);
  const reference = given ?? (isModule(design) ? design.reference : undefined);
  const isFunction = typeof reference === 'function';
  const hasModule = reference !== undefined && !isFunction;
  // Ports that only look like streams may follow other rules, which a module can state.
  if (findStreams(top.ports).length === 0 || (hasModule && !declaresStreams(source?.ports ?? {}))) return undefined;
  const unusable = (['exhaustive', 'threads', 'slice'] as const).find((name) => options[name]);
  if (unusable) refuse(`${top.name} has streams, which run one word after another.`, `Leave out ${unusable}.`);
  const { vectors = 10_000, seed = 1, engine = 'builtin', trace, onProgress } = options;
  const circuit = engine === 'verilator' ? elaborate(design) : await withExternModels(elaborate(design));
  const model = hasModule ? await withExternModels(referenceOf(design, reference)) : (reference as Model | undefined);
  const request = { vectors, seed, trace, onProgress, latency: source?.latency ?? 0 };
  const found = await checkStreams(circuit, model, {
    ...request,
    engine: await loadEngine(circuit, engine, trace !== undefined),
  });
  const hasOtherOutputs = streamPortsOf(circuit).others.some(({ isInput }) => !isInput);
  if (!found.counterexample && hasModule && hasOtherOutputs) return undefined;
  return { ok: !found.counterexample, exhaustive: false, ...found };
}

/** Drives the streams of a design with random stalls, checks their protocol, and compares their words with `model`'s. */
export function check<P extends Ports>(
  design: Module<P> & WithStreams<P>,
  model: StreamModel<NoInfer<P>>,
  options?: CheckOptions,
): Promise<CheckResult>;
/** Compares a design with a function on bigints, or with a function that makes one which keeps state. */
export function check<P extends Ports>(
  design: Module<P>,
  model: FunctionModel<NoInfer<P>>,
  options?: CheckOptions,
): Promise<CheckResult>;
/**
 * Compares a design with a reference: on every input where they are few, else on corners and seeded random vectors.
 * A generator's design needs no reference, since it carries its own.
 *
 * @example
 * const { ok, counterexample } = await check(design, reference, { vectors: 1e6 });
 */
export function check(
  design: Module | Circuit,
  reference?: Module | Circuit,
  options?: CheckOptions,
): Promise<CheckResult>;
export async function check(
  design: Module | Circuit,
  reference?: unknown,
  options: CheckOptions = {},
): Promise<CheckResult> {
  checkOptions('check', options, RULES);
  const byWords = await checkByWords(design, reference, options);
  if (byWords) return byWords;
  const { vectors = 100_000, seed = 1, engine = 'builtin', trace, threads, onProgress } = options;
  const circuit = engine === 'verilator' ? elaborate(design) : await withExternModels(elaborate(design));
  const golden = typeof reference === 'function' ? goldenModelOf(reference as () => unknown) : undefined;
  if (golden && (threads ?? 1) > 1) refuse('A function as the reference runs on one thread.', 'Leave out threads.');
  const hasState = golden?.hasState;
  // To a function with state, the ports of a protocol are data like any other.
  const { latency, protocol } = isModule(design) && !hasState ? design : { latency: 0, protocol: undefined };
  const standIn = golden && standInFor(circuit, golden, protocol);
  const model = hasState ? standIn! : await withExternModels(referenceOf(design, standIn ?? reference));
  const plan = makePlan(circuit, model, { latency, protocol, vectors, exhaustive: options.exhaustive, seed, hasState });
  if (plan.miswired) return { ok: false, vectors: 0, exhaustive: false, counterexample: plan.miswired };
  const workloads = workloadsOf(plan, options.slice);
  const { assumed } = plan;
  if (assumed && (threads ?? 1) > 1)
    refuse('Inputs that meet assumptions are drawn on one thread.', 'Leave out threads.');
  const sides =
    assumed && plan.mode === 'lockstep' ? assumed.conditions.circuits : { design: circuit, reference: model };
  const source = await loadEngine(sides.design, engine, trace !== undefined);
  const machines: Machine[] = [];
  try {
    machines.push(source.open(workloads[0]));
    machines.push(
      golden
        ? new FunctionMachine(golden, standIn!.top, model.top, golden.hasState && plan.design.resets.length > 0)
        : new WasmMachine(compile(flatten(sides.reference), workloads[1])),
    );
    const [first, second] = machines;
    const bench = makeBench(plan, first, second);
    const { inner, watch } = first instanceof WatchedMachine ? first : { inner: first, watch: undefined };
    const images =
      inner instanceof WasmMachine && second instanceof WasmMachine && !assumed
        ? [inner.image, second.image]
        : undefined;
    const segment = await findFailingSegment(bench, { images, watch, threads, onProgress });
    const passed = plan.total - (bench.assumptions?.skipped ?? 0);
    if (passed === 0 && segment === undefined)
      refuse(
        `check found no input that meets the assumptions of ${circuit.top.name} in its first clock.`,
        'Mend them: with no input to try, a check would show nothing.',
      );
    const finding = segment === undefined ? undefined : runSegment(bench, segment);
    if (segment !== undefined && !finding) {
      refuse(
        `${circuit.top.name} failed once, and passed the same vectors again.`,
        golden
          ? 'If the function keeps state, give a function with no parameters that makes it.'
          : 'Look for state or chance in its extern modules.',
      );
    }
    const counterexample = finding && shrink(bench, finding.counterexample);
    if (trace) writeTrace(bench, source.openTraced(trace), counterexample);
    const { exhaustive, counted } = plan.vectors;
    const tried = finding ? segment! * plan.segmentSize + finding.tried : passed;
    const result = {
      ok: !finding,
      vectors: exhaustive ? Math.min(tried, counted) : tried,
      exhaustive,
      ...(assumed && { assumptions: assumed.sampler.described }),
    };
    return counterexample ? { ...result, counterexample } : result;
  } finally {
    for (const machine of machines) machine.close();
  }
}
