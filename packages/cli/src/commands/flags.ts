import type { OptionInfo } from '@arith/stdlib';
import { describeValues } from '@arith/stdlib/internal';
import { type Command, Option } from 'commander';
import { fail } from '../files/errors.js';
import { flagOf } from '../files/names.js';
import { checkedValue } from '../spec/keys.js';

/** A schema's Markdown as plain text. */
export const plainDoc = (doc: string): string =>
  doc.replace(/`([^`]*)`/g, (_, code: string) => code.replaceAll("'", ''));

/** What an option takes, as it is typed in a flag. */
export function flagValues(name: string, info: OptionInfo): string {
  if (name === 'coefficients') return 'a file, or numbers parted by commas';
  return describeValues({ ...info, custom: undefined }, (literal) => literal.replace(/^'|'$/g, ''));
}

/** Adds a flag that may be given only once, since a second value would silently replace the first. */
export function addFlag(command: Command, option: Option): void {
  let isGiven = false;
  command.addOption(option).on(`option:${option.name()}`, () => {
    if (isGiven) fail(`${option.long} is given twice.`, 'Give it once.');
    isGiven = true;
  });
}

/** Gathers the values of a flag that may be given again. */
export const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];

const PLACEHOLDERS: Readonly<Record<string, string>> = {
  output: 'file',
  folder: 'folder',
  lib: 'file',
  sdc: 'file',
  vcd: 'file',
  dots: 'file',
  timeout: 'seconds',
  period: 'ns',
};

/** Adds flags from their declarations. A list takes commas, and may be given again. */
export function addFlags(command: Command, keys: Readonly<Record<string, OptionInfo>>): void {
  for (const [name, info] of Object.entries(keys)) {
    const flag = flagOf(name);
    const value =
      info.kind === 'choice'
        ? info.values!.join('|')
        : (PLACEHOLDERS[name] ?? (info.kind === 'text' ? 'name' : info.item ? 'list' : 'n'));
    const option = new Option(
      `${name === 'output' ? '-o, ' : ''}${flag}${info.kind === 'boolean' ? '' : ` <${value}>`}`,
      info.doc,
    );
    const parse = (text: string): unknown =>
      /^--[a-z]/.test(text)
        ? fail(`${flag} needs a value, but ${text} follows it.`)
        : checkedValue(flag, info.item ?? info, text);
    if (info.item) {
      // A file's name may hold a comma.
      const itemsOf = (text: string): string[] =>
        value === 'file' ? [text] : text.split(',').map((item) => item.trim());
      command.addOption(option.argParser((text, earlier: unknown[] = []) => [...earlier, ...itemsOf(text).map(parse)]));
    } else {
      addFlag(command, info.kind === 'boolean' ? option : option.argParser(parse));
    }
  }
}

export function addExamples(command: Command, examples: readonly string[]): void {
  command.addHelpText('after', `\nExamples:\n${examples.map((example) => `  ${example}`).join('\n')}`);
}
