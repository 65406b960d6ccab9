import { suggest } from '@arith/dsl/errors';
import type { AnyGenerator, OptionInfo } from '@arith/stdlib';
import { type Command, Option } from 'commander';
import type { Design } from '../design/design.js';
import { generatorNamed, optionsOf } from '../spec/generators.js';
import { type DesignFlags, loadDesigns, sourceKind } from '../design/load.js';
import { fail, quote } from '../files/errors.js';
import { flagOf } from '../files/names.js';
import { parameterFlags } from '../spec/parameters.js';
import { languageOf, PASSES, type Passes } from '../spec/recipe.js';
import { FILE_KEYS, SETTINGS } from '../spec/keys.js';
import { flagValue, type Given } from '../spec/values.js';
import type { Context } from './command.js';
import { addFlag, addFlags, collect, flagValues, plainDoc } from './flags.js';

const CHOOSING = {
  export: FILE_KEYS.export,
  top: FILE_KEYS.top,
  only: { kind: 'text', doc: "Which of a spec's designs to use, by its name." },
} as const satisfies Record<string, OptionInfo>;

const EXPLAIN: OptionInfo = { kind: 'boolean', doc: "Say what --optimize merged, by the design's names and lines." };

/** Loads the designs. `hint` says how to optimise one for which no flag or key says whether to. */
type LoadDesigns = (hint?: Passes) => Promise<Design[]>;

/** The generator among the arguments, passing over the values of flags, as in `--name adder`. */
function namedGenerator(command: Command, args: readonly string[]): AnyGenerator | undefined {
  const takesValue = (arg: string): boolean =>
    command.options.some(({ long, short, required }) => required && [long, short].includes(arg));
  return args
    .map((arg, i) => (arg.startsWith('-') || (i > 0 && takesValue(args[i - 1])) ? undefined : generatorNamed(arg)))
    .find(Boolean);
}

function addGeneratorFlags(command: Command, generator: AnyGenerator): void {
  for (const [name, info] of Object.entries(optionsOf(generator))) {
    const takes = ['data', 'text', 'boolean'].includes(info.kind) ? '' : ` Takes ${flagValues(name, info)}.`;
    const option = new Option(
      `${flagOf(name)} ${info.values?.includes(true) ? '[value]' : '<value>'}`,
      plainDoc(info.doc) + takes,
    );
    addFlag(command, option.helpGroup(`Options of ${generator.command}:`));
  }
}

function refuseExtra(command: Command, source: string, extra: string): never {
  if (!extra.startsWith('-')) fail(`The design is ${source}, so ${quote(extra)} is one argument too many.`);
  const [flag] = extra.split('=');
  const close = suggest(
    flag,
    command.options.map(({ long }) => long!),
  );
  const hint = { generator: '', spec: "A generator's options belong in the file. " }[sourceKind(source) as string];
  return fail(
    `"arith ${command.name()} ${source}" has no flag ${flag}.`,
    (hint ?? "The design's own go in --parameters, as in WIDTH=8. ") + close,
  );
}

/** The explanation goes to standard error where standard output is taken by a design or by JSON. */
function explain(command: Command, { out, err }: Context, designs: readonly Design[]): void {
  if (designs.every(({ explanation }) => explanation === undefined))
    fail('--explain has no effect without --optimize.');
  const printsDesign =
    command.name() === 'gen' && designs.some(({ settings: { output = '-', folder } }) => output === '-' && !folder);
  const stream = printsDesign || command.opts().json ? err : out;
  for (const { explanation = [] } of designs) for (const line of explanation) stream.write(`${line}\n`);
}

/**
 * Declares the argument DESIGN, after the command's own flags, with the flags of the generator that it names.
 * Returns the function that loads the designs.
 */
export function declareDesign(command: Command, context: Context): LoadDesigns {
  command.argument(
    '<design>',
    'a generator followed by its options (see "arith list"), a YAML spec, a TypeScript file, or Verilog files',
  );
  // A misspelt generator makes its flags unknown too, and it is the better thing to report.
  command.allowUnknownOption().allowExcessArguments();
  addFlags(command, CHOOSING);
  command.option('--parameters <list>', `${FILE_KEYS.parameters.doc} Write WIDTH=8,TAPS=4.`, collect);
  const generator = namedGenerator(command, context.args);
  const schema = generator ? optionsOf(generator) : {};
  if (generator) addGeneratorFlags(command, generator);
  const passes = Object.fromEntries(Object.entries(PASSES).filter(([name]) => !(name in schema)));
  addFlags(command, { ...passes, explain: EXPLAIN });

  return async (hint) => {
    const [source, ...rest] = command.args;
    if (source.startsWith('-'))
      fail(`The design must come before ${source}.`, `Write "arith ${command.name()} DESIGN ${source} ...".`);
    const takesMore = sourceKind(source) === 'verilog';
    const extra = rest.find((arg) => !takesMore || arg.startsWith('-') || languageOf(arg) !== 'verilog');
    if (extra !== undefined) refuseExtra(command, source, extra);
    const { parameters, explain: explains } = command.opts<{ parameters?: string[]; explain?: boolean }>();
    const options = parameters ? await parameterFlags(parameters) : new Map<string, Given>();
    const flags: Record<string, unknown> = {};
    for (const [name, value] of Object.entries(command.opts())) {
      if (name in schema) options.set(name, await flagValue(name, flagOf(name), schema[name], String(value)));
      else if (name in passes) options.set(name, { value });
      else if (name in SETTINGS || name in CHOOSING) flags[name] = value;
    }
    const designs = await loadDesigns(command.args, options, flags as DesignFlags, hint);
    if (explains) explain(command, context, designs);
    return designs;
  };
}

/** Refuses flags that can mean only one design. */
export function requireOneDesign(designs: readonly Design[], flags: Readonly<Record<string, unknown>>): void {
  const given = Object.keys(flags).find((name) => flags[name] !== undefined);
  if (given && designs.length > 1)
    fail(`${flagOf(given)} is for one design, but the spec has ${designs.length}.`, 'Choose one with --only NAME.');
}

/** The name by which a design is reported. */
export const labelOf = ({ settings, module }: Design): string => settings.name ?? module.name;
