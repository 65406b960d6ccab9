// A recipe says how to make one design: from what, with which options, and which passes then run on it.
import { ArithError, type ClockingOptions, type Problem, type SourceLocation } from '@arith/dsl';
import type { AnyGenerator, OptionInfo } from '@arith/stdlib';
import { describeValues, formatValue } from '@arith/stdlib/internal';
import { failAt } from '../files/errors.js';
import { optionsOf } from './generators.js';
import { accepts, type Settings } from './keys.js';
import type { Given } from './values.js';

/** A user's own design: Verilog files, or one TypeScript file. */
export interface DesignFile {
  readonly language: 'verilog' | 'typescript';
  readonly paths: readonly string[];
  /** The top module, or the export. */
  readonly top?: string;
}

export type Origin =
  | { readonly generator: AnyGenerator; readonly file?: undefined }
  | { readonly generator?: undefined; readonly file: DesignFile };

export type Recipe = Origin & {
  /** The generator's options, or the file's parameters under their `parameterKey`; and those of the passes. */
  readonly options: ReadonlyMap<string, Given>;
  readonly location?: SourceLocation;
};

/** What is done to a design once it is made. design/passes.ts does it. */
export interface Passes {
  readonly optimize?: boolean;
  readonly goal?: 'balanced' | 'speed' | 'area';
  readonly target?: 'asic' | 'fpga';
  readonly stages?: number;
  readonly period?: number;
  readonly clockName?: string;
  readonly resetName?: string;
  readonly reset?: `${'sync' | 'async'}-${'high' | 'low'}`;
}

/** Each is a flag of every command, a key of a spec, and an axis of a sweep. A generator's option of its name wins. */
export const PASSES = {
  optimize: {
    kind: 'boolean',
    values: [false, true],
    doc: "Rebuild the design's arithmetic from the library's parts.",
  },
  goal: { kind: 'choice', values: ['balanced', 'speed', 'area'], doc: 'What optimising and mapping aim for.' },
  target: { kind: 'choice', values: ['asic', 'fpga'], doc: 'What optimising builds for; an ASIC by default.' },
  stages: { kind: 'integer', min: 0, max: 256, doc: 'Pipeline a combinational design, to this latency in clocks.' },
  period: {
    kind: 'number',
    min: 0.001,
    max: 1e6,
    doc: 'Pipeline it to this clock period in ns, by the delays of the library.',
  },
  clockName: { kind: 'text', doc: 'The name of the default clock, in every module.' },
  resetName: { kind: 'text', doc: 'The name of the default reset, in every module.' },
  reset: {
    kind: 'choice',
    values: ['sync-high', 'sync-low', 'async-high', 'async-low'],
    doc: 'The kind and polarity of the default reset.',
  },
} as const satisfies Record<keyof Passes, OptionInfo>;

export function languageOf(path: string): DesignFile['language'] | undefined {
  if (/\.[cm]?[jt]sx?$/i.test(path)) return 'typescript';
  return /\.(s?vh?|vlog|verilog)$/i.test(path) ? 'verilog' : undefined;
}

const PARAMETER = 'parameters.';
/** A parameter may have any name, even that of a pass's option. */
export const parameterKey = (name: string): string => PARAMETER + name;
export const parameterName = (key: string): string | undefined =>
  key.startsWith(PARAMETER) ? key.slice(PARAMETER.length) : undefined;

/** The options that a design takes, parameters apart. */
export function optionKeys({ generator }: Partial<Origin>): Record<string, OptionInfo> {
  const own = generator ? optionsOf(generator) : {};
  return { ...own, ...PASSES, ...own };
}

/** Whether an option is for the generator, or a parameter of the file. */
export const isOwnOption = ({ generator }: Origin, key: string): boolean =>
  !Object.hasOwn(PASSES, key) || Object.hasOwn(generator?.schema ?? {}, key);

/** What the generator is called with, or the file's parameters. */
export function ownValues(recipe: Recipe): Record<string, unknown> {
  const own = [...recipe.options].filter(([key]) => isOwnOption(recipe, key));
  return Object.fromEntries(own.map(([key, { value }]) => [parameterName(key) ?? key, value]));
}

/** A generator that takes `stages` or `period` pipelines itself. A `goal` or a `target` is for both it and the passes. */
export function passesOf(recipe: Recipe): Passes {
  const isForPass = (key: string): boolean =>
    key in PASSES && !(['stages', 'period'].includes(key) && isOwnOption(recipe, key));
  return Object.fromEntries([...recipe.options].flatMap(([key, { value }]) => (isForPass(key) ? [[key, value]] : [])));
}

/** The options of `clocking`, if the passes have any. */
export function clockingOf({ clockName, resetName, reset }: Passes): ClockingOptions | undefined {
  const kind = reset && { activeLow: reset.endsWith('low'), async: reset.startsWith('async') };
  const options = {
    ...(clockName !== undefined && { clock: clockName }),
    ...(resetName !== undefined && { reset: resetName }),
    ...kind,
  };
  return Object.keys(options).length > 0 ? options : undefined;
}

/** The options of the passes that would change nothing. */
export function idlePassOptions(recipe: Recipe, { mapped }: Settings): (keyof Passes)[] {
  if (passesOf(recipe).optimize) return [];
  const unused = mapped ? (['target'] as const) : (['goal', 'target'] as const);
  return unused.filter((key) => recipe.options.has(key) && !isOwnOption(recipe, key));
}

export function checkPassesAreUsed(recipe: Recipe, settings: Settings): void {
  const [idle] = idlePassOptions(recipe, settings);
  if (!idle) return;
  const { location } = recipe.options.get(idle)!;
  const dashes = location ? '' : '--';
  const needs = `${dashes}optimize${idle === 'goal' ? ` or ${dashes}mapped` : ''}`;
  failAt(location, `${dashes}${idle} has no effect without ${needs}.`);
}

/** What the generator or a pass refuses, each at the line of its option. */
export function problemsOf(recipe: Recipe): (Problem & { option?: string })[] {
  const { generator, options, location } = recipe;
  const ofPasses = Object.entries<OptionInfo>(PASSES).flatMap(([option, info]) => {
    const given = options.get(option);
    if (!given || isOwnOption(recipe, option) || accepts(info, given.value)) return [];
    const message = `${option} is ${formatValue(given.value)}, but must be ${describeValues(info)}.`;
    return { option, message, location: undefined };
  });
  if (options.has('stages') && options.has('period') && !isOwnOption(recipe, 'period'))
    ofPasses.push({
      option: 'period',
      message: 'period chooses the stages, so give one or the other.',
      location: undefined,
    });
  return [...(generator?.validate(ownValues(recipe)) ?? []), ...ofPasses].map((problem) => ({
    ...problem,
    location: problem.location ?? options.get(problem.option ?? '')?.location ?? location,
  }));
}

export function checkRecipe(recipe: Recipe): void {
  const problems = problemsOf(recipe);
  if (problems.length > 0) throw new ArithError(problems);
}
