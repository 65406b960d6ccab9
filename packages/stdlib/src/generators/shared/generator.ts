import {
  ArithError,
  type Arrival,
  type Io,
  Module,
  type ModuleInfo,
  pipeline,
  type PipelineOptions,
  type Ports,
} from '@arith/dsl';
import type { OptionInfo } from '@arith/dsl/internal';
import { flatWithHint } from '../../parts/flat.js';
import type { Structure } from '../../parts/heap/structure.js';
import type { OptionsOf, Schema } from '../../schema/option.js';
import { raise, withDefaults } from '../../schema/read.js';
import {
  arrivalOption,
  checkPipeline,
  delayModelOption,
  periodOptions,
  type Pipelining,
} from '../../schema/timing-options.js';
import { type OptionProblem, readOptions, type Refuse } from '../../schema/validate.js';
import { targetOption } from '../../search/options.js';
import type { GeneratorDefinition } from './definition.js';
import { forFpga } from './fpga.js';
import { describeCall, moduleName } from './naming.js';
import { buildOptimized } from './optimized.js';
import { rememberRecent } from './recent.js';

/** A module made by a generator, with its reference, the options that it was built with, and a report on its gates. */
export interface Generated<P extends Ports = Ports, R = Readonly<Record<string, unknown>>> extends Module<P> {
  /** The same function in plain operators, for `check` and `prove`. */
  readonly reference: Module;
  /** The options as they were built: with defaults, and with what `goal` decided. */
  readonly options: R;
  /** Rows, cells, levels and arrival times, before any pipelining; undefined if the generator keeps no report. */
  readonly structure: Structure | undefined;
}

/** What a generator says about itself: its names, its options as data, and a way to try options without building. */
export interface GeneratorInfo {
  /** Its name in TypeScript, such as `dotProduct`. */
  readonly generatorName: string;
  /** Its name on the command line, such as `dot-product`. */
  readonly command: string;
  /** One line, as `arith list` shows it. */
  readonly summary: string;
  /** Its options, by name. */
  readonly schema: Readonly<Record<string, OptionInfo>>;
  /** Everything that is wrong with some options, without building anything. */
  validate(options: unknown): OptionProblem[];
}

/** Any generator, for callers whose options come from a file or a command line. */
export type AnyGenerator = GeneratorInfo & ((options: never) => Generated<Ports, object>);

/** The goal and arrival times among the options. A user's generator may have options of those names that mean other things. */
function intentOf(
  schema: Schema,
  options: { goal?: unknown; arrival?: Arrival },
): Pick<ModuleInfo, 'goal' | 'arrival'> {
  const goal = (['balanced', 'speed', 'area'] as const).find((known) => known === options.goal);
  return { goal, arrival: schema.arrival === arrivalOption ? options.arrival : undefined };
}

/** The options for `pipeline`. A user's generator may have a `period` that means something else. */
function pipeliningOf(schema: Schema, values: object): Pipelining {
  return schema.period === periodOptions.period
    ? (values as Pipelining)
    : { ...(values as Pipelining), period: undefined };
}

function generate<S extends Schema, R extends object, P extends Ports, F extends object>(
  definition: GeneratorDefinition<S, R, P, F>,
  given: Record<string, unknown>,
): Generated<P, R> & F {
  const values = withDefaults(definition.options, given);
  const options = definition.resolve(values);
  const name = definition.moduleName?.(options) ?? moduleName(definition.name, given);
  const ports = definition.ports(options);
  let structure: Structure | undefined;
  let failure: ArithError | undefined;
  const body = (io: Io<P>): void => {
    try {
      if (definition.optimized) buildOptimized(io, ports, (inner) => definition.build(inner, options), values as never);
      else structure = definition.build(io, options) ?? undefined;
    } catch (error) {
      // `Module` would keep this for later, and hand back a design with no structure.
      if (error instanceof ArithError) failure = error;
      throw error;
    }
  };
  const hint = definition.hint?.(options);
  const split = definition.split?.(options);
  const built = Module(name, ports, body, {
    split: split?.design,
    hint: hint && (() => Module(name, ports, hint)),
    ...intentOf(definition.options, options),
    ...definition.info?.(options),
    reference: () =>
      Module(`${name}_reference`, ports, (io) => definition.reference(io, options), { split: split?.reference }),
    description: [describeCall(definition.name, given, options), definition.note?.(options) ?? []].flat().join('\n'),
  });
  if (failure) throw failure;
  const module = definition.flat ? flatWithHint(built) : built;
  const { stages, period, enable, valid } = pipeliningOf(definition.options, values);
  const { delayModel } = (definition.options.delayModel === delayModelOption ? values : {}) as PipelineOptions;
  const isPipelined = definition.feedForward && (stages > 0 || period !== undefined);
  const length = period === undefined ? { stages } : { period };
  const design = isPipelined ? pipeline(module, { ...length, enable, valid, delayModel, name }) : module;
  return Object.assign(design, definition.facts?.(options), { options, structure }) as Generated<P, R> & F;
}

/** Makes a generator from its declaration: a function of one options object, which carries its own schema. */
export function defineGenerator<S extends Schema, R extends object, P extends Ports, F extends object = object>(
  definition: GeneratorDefinition<S, R, P, F>,
): GeneratorInfo & ((options: OptionsOf<S>) => Generated<P, R> & F) {
  const { name, summary, options: schema } = definition;
  const definitionFor = (given: Record<string, unknown>): typeof definition =>
    schema.target === targetOption && given.target === 'fpga' ? forFpga(definition, given) : definition;
  const designFor = rememberRecent((given: Record<string, unknown>) => generate(definitionFor(given), given));

  const read = (options: unknown): ReturnType<typeof readOptions> => {
    const { values: given, problems } = readOptions(name, schema, options);
    if (problems.length > 0) return { values: given, problems };
    const refuse: Refuse = (option, message, fix) => problems.push({ option, message, fix });
    const values = withDefaults(schema, given);
    const targeted = definitionFor(given);
    if (targeted.feedForward) checkPipeline(pipeliningOf(schema, values), refuse);
    try {
      targeted.check?.(values, refuse);
    } catch (error) {
      if (!(error instanceof ArithError)) throw error;
      error.problems.forEach((problem) => problems.push(problem));
    }
    return { values: given, problems };
  };

  const generator = (options: OptionsOf<S>): Generated<P, R> & F => {
    const { values: given, problems } = read(options);
    raise(problems);
    return designFor(given);
  };

  return Object.assign(Object.defineProperty(generator, 'name', { value: name }), {
    generatorName: name,
    command: name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
    summary,
    schema,
    validate: (options: unknown) => read(options).problems,
  });
}
