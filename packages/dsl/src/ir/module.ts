// A module as users hold it. The language makes one from a body, and `toModule` from a circuit.
import type { Problem } from '../diagnostics/error.js';
import { LIMITS } from '../diagnostics/limits.js';
import { refuse, requireCount, requireOptions } from '../diagnostics/refuse.js';
import { show } from '../diagnostics/show.js';
import { readAttributes } from './attributes.js';
import type { Attributes, Goal, ModuleDef } from './circuit.js';
import { type Arrival, checkIntent } from './intent.js';
import type { Ports } from './ports.js';

/**
 * How a design's clocks line up with its reference's. With `'enable'` it stands still while its input `enable` is 0.
 * With `'handshake'` it gives one result for each input, in order, by `inValid`, `inReady`, `outValid` and `outReady`.
 */
export type Protocol = 'enable' | 'handshake';

/** What a module says about itself, for `check`, `prove`, mapping and readers of its Verilog. */
export interface ModuleInfo {
  /** Clocks from an input to its result; 0 by default. */
  readonly latency?: number;
  /** A module with the same ports, written with plain operators. A function is called on first use. */
  readonly reference?: Module | (() => Module);
  /**
   * For `prove`: the same gates and state, with parts of them as instances that have references. For a pipeline, the
   * same gates without the registers. A wrong hint can only make a proof fail.
   */
  readonly hint?: Module | (() => Module);
  /**
   * For `prove`: its own signals to split into cases on, in order, such as `'shift'` or `'mode[1:0]'`. They only guide
   * the search.
   */
  readonly split?: readonly string[];
  /** How its clocks line up with its reference's, where a fixed latency does not say it all. */
  readonly protocol?: Protocol;
  /** Text for a comment above the module. */
  readonly description?: string;
  /** What mapping and passes aim at. By default, the goal of its instances, where those that have one agree. */
  readonly goal?: Goal;
  /**
   * When its inputs settle. By default, an input that is wired to an instance has the times that the instance states.
   */
  readonly arrival?: Arrival;
  /** Hints for synthesis tools about the whole module, such as `{ keep_hierarchy: 'yes' }`. */
  readonly attributes?: Attributes;
}

/** A hardware module with ports `P`. */
export interface Module<out P extends Ports = Ports> {
  /** Its name in the output, unless a different module of the design has it too. */
  readonly name: string;
  /** The ports as they were declared, without the default clock and reset. */
  readonly ports: P;
  /** Clocks from an input to its result. */
  readonly latency: number;
  /** What this module must compute, if it says. */
  readonly reference: Module | undefined;
  /** How its clocks line up with its reference's, if it says. */
  readonly protocol: Protocol | undefined;
  /** The comment above it in the output. */
  readonly description: string | undefined;
}

/** A module behind its public face. */
export interface ModuleRecord {
  /** The modules that must be lowered before it. */
  readonly children: readonly ModuleRecord[];
  /** The default ports that it did not declare, and that a parent therefore connects by itself. */
  readonly implicitPorts: readonly ('clock' | 'reset')[];
  readonly problems: readonly Problem[];
  /** Makes `def`, or adds to `problems`. Dropped once it has run, with all that it holds. */
  lower?: () => ModuleDef | undefined;
  def?: ModuleDef;
}

// Registered, so that the command accepts a module from the design's own copy of this package.
const RECORD = Symbol.for('arith.module');

/** Whether `value` was made by `Module`, `ExternModule` or a generator. */
export function isModule(value: unknown): value is Module {
  return typeof value === 'object' && value !== null && RECORD in value;
}

export function recordOf(value: unknown, owner: string): ModuleRecord {
  if (isModule(value)) {
    const record = (value as unknown as { [RECORD]: ModuleRecord })[RECORD];
    if (!('draft' in record)) return record;
    refuse(`${value.name} was made by an older copy of @arith/dsl.`, 'Install all of Arith from one version.');
  }
  const fix =
    typeof value === 'function'
      ? 'Call it with its parameters to get one.'
      : 'Make one with Module, or with a generator.';
  return refuse(`${owner} needs a module, but got ${show(value)}.`, fix);
}

/** Gives an option that is a module, or a function that makes one and is called only once. */
function onFirstUse(info: ModuleInfo, option: 'reference' | 'hint'): () => Module | undefined {
  const given = info[option];
  let module: Module | undefined;
  return () => {
    module ??= typeof given === 'function' ? given() : given;
    if (given !== undefined) recordOf(module, `The option ${option}`);
    return module;
  };
}

/** Refuses a `ModuleInfo` that is wrong. `owner` names the function that took it. */
export function checkInfo(info: ModuleInfo, owner: string): void {
  requireOptions(info, owner, [
    'latency',
    'reference',
    'hint',
    'split',
    'protocol',
    'description',
    'goal',
    'arrival',
    'attributes',
  ]);
  const { latency = 0, protocol, description = '' } = info;
  requireCount(latency, 'The latency', 0, LIMITS.latency);
  for (const option of ['reference', 'hint'] as const)
    if (typeof info[option] !== 'function') onFirstUse(info, option)();
  if (![undefined, 'enable', 'handshake'].includes(protocol))
    refuse(`The protocol is ${show(protocol)}.`, "Give 'enable' or 'handshake'.");
  if (typeof description !== 'string') refuse(`The description is ${show(description)}.`, 'Give a string.');
  checkIntent(info);
  readAttributes(info, owner);
}

/** A function of its own, so that no closure of the public module shares a scope with `lower` and keeps the draft alive. */
function addToDefinition(record: ModuleRecord, fields: Partial<ModuleDef>): void {
  const { lower } = record;
  const completed = (def?: ModuleDef): ModuleDef | undefined => def && { ...def, ...fields };
  record.def = completed(record.def);
  record.lower = lower && (() => completed(lower()));
}

/** The public face of `record`. Where `info` is silent, it has the latency, protocol and reference of `inherited`. */
export function publish<P extends Ports>(
  name: string,
  ports: P,
  record: ModuleRecord,
  info: ModuleInfo,
  inherited?: Module,
): Module<P> {
  const [ownReference, hint] = [onFirstUse(info, 'reference'), onFirstUse(info, 'hint')];
  const reference = (): Module | undefined => ownReference() ?? inherited?.reference;
  addToDefinition(record, { reference, hint });
  const module: Module<P> = {
    name,
    ports,
    latency: Number(info.latency ?? inherited?.latency ?? 0),
    protocol: info.protocol ?? inherited?.protocol,
    description: info.description,
    get reference(): Module | undefined {
      return reference();
    },
  };
  return Object.defineProperty(module, RECORD, { value: record });
}
