import type { SourceLocation } from '@arith/dsl';
import { nearest, suggest } from '@arith/dsl/errors';
import type { OptionInfo } from '@arith/stdlib';
import { findGenerator } from './generators.js';
import { parameterChoices } from './parameters.js';
import { type DesignFile, languageOf, optionKeys, type Origin } from './recipe.js';
import { METRICS } from '../results/results.js';
import { failAt, quote } from '../files/errors.js';
import { findName, foldName } from '../files/names.js';
import { readText } from '../files/text.js';
import { type Data, type DataEntry, parseData } from '../files/yaml.js';
import {
  checkedValue,
  FILE_KEYS,
  SETTINGS,
  type Settings,
  SPEC_VERSION,
  SWEEP_SETTINGS,
  type SweepSettings,
} from './keys.js';
import { type Given, pathFrom, specValue } from './values.js';

/** One generator or file in a spec, with every value that is listed for each of its options. */
export type SpecDesign = Origin & {
  readonly choices: ReadonlyMap<string, readonly Given[]>;
  readonly settings: Settings;
  readonly location: SourceLocation;
};

export interface Spec {
  readonly designs: readonly SpecDesign[];
  readonly sweep: SweepSettings;
  /** The first key that makes the file a sweep, if one does. */
  readonly sweepKey?: DataEntry['key'];
}

const MAX_MEGABYTES = 1;
const TOP_KEYS = ['version', 'designs', '$schema', ...Object.keys(SWEEP_SETTINGS)];

const entryNamed = (entries: readonly DataEntry[], name: string): DataEntry | undefined =>
  entries.find(({ key }) => foldName(key.text) === foldName(name));
const itemsOf = (data: Data): readonly Data[] => (data.kind === 'list' ? data.items : [data]);

function entriesOf(data: Data, what: string, example: string): readonly DataEntry[] {
  return data.kind === 'map'
    ? data.entries
    : failAt(data.location, `${what} must be keys with values.`, `Write lines such as "${example}".`);
}

function textOf(name: string, data: Data): string {
  return data.kind === 'scalar' ? data.text : failAt(data.location, `${name} takes one value, not a ${data.kind}.`);
}

function settingValue(name: string, info: OptionInfo, data: Data): unknown {
  if (name === 'constraints') {
    const limits = entriesOf(data, name, 'delay: 2.5').map(({ key, value }) => {
      const metric =
        findName(key.text, METRICS) ??
        failAt(key.location, `There is no figure ${quote(key.text)}.`, suggest(key.text, METRICS));
      return [metric, settingValue(metric, { kind: 'number', min: 0, doc: '' }, value)];
    });
    return Object.fromEntries(limits);
  }
  if (info.item) return itemsOf(data).map((item) => settingValue(name, info.item!, item));
  const text = textOf(name, data);
  if (text === '') failAt(data.location, `${name} has no value.`, 'Give it one, or remove the key.');
  const value = checkedValue(name, info, text, data.location);
  if (name === 'stimulus') return findName(text, ['uniform', 'small']) ?? pathFrom(data.location, text);
  return ['lib', 'output', 'folder', 'sdc', 'file'].includes(name) ? pathFrom(data.location, text) : value;
}

function readSettings<T>(entries: readonly DataEntry[], keys: Readonly<Record<keyof T, OptionInfo>>): T {
  const given = Object.entries<OptionInfo>(keys).flatMap(([name, info]) => {
    const entry = entryNamed(entries, name);
    return entry ? [[name, settingValue(name, info, entry.value)]] : [];
  });
  return Object.fromEntries(given) as T;
}

/** Whether a list holds an option's several values, rather than being its one value. */
function isSeveral(name: string, info: OptionInfo, data: Data): boolean {
  if (data.kind !== 'list') return false;
  if (info.kind !== 'list' && name !== 'coefficients') return true;
  return data.items.some(
    (item) => item.kind === 'list' || (item.kind === 'scalar' && /\.[a-z]{1,4}$/i.test(item.text)),
  );
}

async function readChoices(name: string, info: OptionInfo, data: Data): Promise<Given[]> {
  const choices: Given[] = [];
  for (const item of isSeveral(name, info, data) ? itemsOf(data) : [data]) {
    const { location } = item;
    if (item.kind === 'scalar' && foldName(item.text) === 'all') {
      const values =
        info.values ??
        failAt(location, `${name} has no fixed set of values, so it cannot be "all".`, 'List the values.');
      for (const value of values) choices.push({ value, location });
    } else choices.push(await specValue(name, info, item));
  }
  return choices.length > 0 ? choices : failAt(data.location, `The list for ${name} is empty.`);
}

function readFile(entries: readonly DataEntry[], { value: { location } }: DataEntry): DesignFile {
  const { file, top, export: exported } = FILE_KEYS;
  const given = readSettings<{ file: string[]; top?: string; export?: string }>(entries, {
    file,
    top,
    export: exported,
  });
  const language = languageOf(given.file[0] ?? '');
  if (!language || given.file.some((path, i) => i > 0 && [language, languageOf(path)].some((one) => one !== 'verilog')))
    failAt(
      location,
      'file must be one TypeScript file, or the Verilog files of one design.',
      'List several under designs.',
    );
  const [used, idle] = language === 'verilog' ? (['top', 'export'] as const) : (['export', 'top'] as const);
  if (given[idle])
    failAt(entryNamed(entries, idle)!.key.location, `${idle} has no effect on this file.`, `Use ${used}.`);
  return { language, paths: given.file, top: given[used] };
}

function readOrigins(entries: readonly DataEntry[], location: SourceLocation): Origin[] {
  const [named, file] = [entryNamed(entries, 'generator'), entryNamed(entries, 'file')];
  if (named && file) failAt(file.key.location, 'This design has both a generator and a file.', 'Remove one.');
  if (file) return [{ file: readFile(entries, file) }];
  if (!named) {
    const wanted = ['generator', 'file', 'designs'];
    const misspelt = entries.find(({ key }) => nearest(key.text, wanted))?.key;
    if (misspelt) failAt(misspelt.location, `There is no key ${quote(misspelt.text)}.`, suggest(misspelt.text, wanted));
    const fix = 'Add a line such as "generator: multiplier" or "file: fir.v". "arith list" shows the generators.';
    failAt(location, 'This design names no generator and no file.', fix);
  }
  const items = itemsOf(named.value);
  if (items.length === 0) failAt(named.value.location, 'The list of generators is empty.');
  return items.map((item) => ({ generator: findGenerator(textOf('generator', item), item.location) }));
}

async function readDesigns(
  entries: readonly DataEntry[],
  location: SourceLocation,
  otherKeys: readonly string[],
): Promise<SpecDesign[]> {
  const designs: SpecDesign[] = [];
  for (const origin of readOrigins(entries, location)) {
    const ownKeys = [...(origin.file ? Object.keys(FILE_KEYS) : ['generator']), ...Object.keys(SETTINGS)];
    const options = optionKeys(origin);
    const choices = new Map<string, Given[]>();
    for (const { key, value } of entries.filter((entry) => !findName(entry.key.text, ownKeys))) {
      const name = findName(key.text, Object.keys(options));
      if (!name) {
        const fix = findName(key.text, TOP_KEYS)
          ? 'It belongs at the top of the file.'
          : suggest(key.text, [...Object.keys(options), ...ownKeys, ...otherKeys]) +
            (origin.file ? ' Its own go under "parameters".' : '');
        failAt(key.location, `There is no key ${quote(key.text)} for ${origin.generator?.command ?? 'a file'}.`, fix);
      }
      choices.set(name, await readChoices(name, options[name], value));
    }
    // In the schema's order, so that the order of the keys changes nothing.
    const order = Object.keys(options);
    const sorted = [...choices].sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
    const parameters = origin.file && entryNamed(entries, 'parameters');
    designs.push({
      ...origin,
      choices: new Map([...(parameters ? parameterChoices(parameters.value) : []), ...sorted]),
      settings: readSettings<Settings>(entries, SETTINGS),
      location,
    });
  }
  return designs;
}

function checkVersion(data: Data): void {
  const text = textOf('version', data);
  if (Number(text.replace(',', '.')) === SPEC_VERSION) return;
  const fix = Number(text) > SPEC_VERSION ? 'Update Arith.' : `Write "version: ${SPEC_VERSION}".`;
  failAt(data.location, `The spec has version ${quote(text)}, but this Arith reads version ${SPEC_VERSION}.`, fix);
}

/** Reads a spec or a sweep. Keys beside `designs` hold for each design that does not give them itself. */
export async function readSpec(file: string): Promise<Spec> {
  const root = parseData(readText(file, MAX_MEGABYTES), file);
  const entries = entriesOf(root, 'A spec', 'generator: multiplier');
  const version = entryNamed(entries, 'version');
  if (version) checkVersion(version.value);
  const shared = entries.filter(({ key }) => !findName(key.text, TOP_KEYS));
  const listed = entryNamed(entries, 'designs')?.value;
  const designs = listed ? [] : await readDesigns(shared, root.location, TOP_KEYS);
  for (const item of listed ? itemsOf(listed) : []) {
    const own = entriesOf(item, 'A design', '- generator: multiplier');
    const inherited = shared.filter(({ key }) => !entryNamed(own, key.text));
    for (const design of await readDesigns([...inherited, ...own], item.location, [])) designs.push(design);
  }
  if (designs.length === 0) failAt(listed?.location, 'The list of designs is empty.');
  const sweepKey = entries.find(({ key }) => findName(key.text, Object.keys(SWEEP_SETTINGS)))?.key;
  return { designs, sweep: readSettings<SweepSettings>(entries, SWEEP_SETTINGS), sweepKey };
}
