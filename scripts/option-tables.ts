// Makes the option tables in docs/ from the generators' schemas. `npm run docs:options` rewrites them.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { generators, type OptionInfo } from '@arith/stdlib';
import { describeValues, formatValue } from '@arith/stdlib/internal';

const DOCS = fileURLToPath(new URL('../docs', import.meta.url));
const TABLE = /<!-- options: (\S+) -->[^]*?<!-- \/options -->/g;

const code = (text: string): string => `\`${text}\``;

/** An option that this many generators declare alike is described once, on the page of shared options. */
const SHARED_BY = 4;

function cellsOf(name: string, info: OptionInfo): string[] {
  const usual = info.required ? 'required' : info.default === undefined ? '' : code(formatValue(info.default));
  return [code(name), describeValues(info, code), usual, info.doc];
}

/** By name: the cells of each shared option, in the form that the most generators give it. */
function sharedOptions(): Map<string, string[]> {
  const all = generators.flatMap(({ schema }) =>
    Object.entries(schema).map(([name, info]) => ({ name, cells: cellsOf(name, info) })),
  );
  const countOf = (cells: readonly string[] = []): number =>
    all.filter((other) => other.cells.join() === cells.join()).length;
  const shared = new Map<string, string[]>();
  for (const { name, cells } of all) {
    if (countOf(cells) >= SHARED_BY && countOf(cells) > countOf(shared.get(name))) shared.set(name, cells);
  }
  return shared;
}

const SHARED = sharedOptions();

function tableOf(rows: readonly string[][]): string[] {
  if (rows.length === 0) return [];
  const lines = rows.map((cells) => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`);
  return ['<!-- prettier-ignore -->', '| Option | Values | Default | Meaning |', '| --- | --- | --- | --- |', ...lines];
}

/**
 * A generator's own options as a table, and the names of those that are described already: on the page of shared
 * options, or in `above`, the rows that this page has so far. The new rows are added to `above`.
 */
function optionsOf(name: string, above: string[][]): string[] {
  const generator = generators.find(({ generatorName, command }) => name === generatorName || name === command);
  if (!generator) throw new Error(`A page asks for the options of ${name}, which is no generator.`);
  const [own, shared, repeated]: [string[][], string[], string[]] = [[], [], []];
  for (const [option, info] of Object.entries(generator.schema)) {
    const [cells, usual] = [cellsOf(option, info), SHARED.get(option)];
    const hasLongListOf = (other?: readonly string[]): boolean => cells[1] === other?.[1] && cells[1].length > 100;
    const earlier = above.find(hasLongListOf);
    if (cells.join() === usual?.join()) shared.push(code(option));
    else if (above.some((row) => row.join() === cells.join())) repeated.push(code(option));
    else if (hasLongListOf(usual)) own.push(cells.with(1, 'those of the [shared option](options.md)'));
    else own.push(earlier ? cells.with(1, `those of ${earlier[0]} above`) : cells);
    above.push(cells);
  }
  const others = [
    ...(repeated.length > 0 ? [`${repeated.join(', ')} as above`] : []),
    ...(shared.length > 0 ? [`the [shared options](options.md) ${shared.join(', ')}`] : []),
  ];
  return [...tableOf(own), ...(others.length > 0 ? ['', `It takes ${others.join(', and ')}.`] : [])];
}

function table(name: string, above: string[][]): string {
  const lines = name === 'shared' ? tableOf([...SHARED.values()]) : optionsOf(name, above);
  return [`<!-- options: ${name} -->`, ...lines, '', '<!-- /options -->'].join('\n');
}

/** Each page that has option tables: the generators that they are for, its text, and the text that it should have. */
export function pagesWithTables(): { path: string; names: string[]; text: string; current: string }[] {
  return readdirSync(DOCS, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.md'))
    .map((file) => {
      const path = join(DOCS, file);
      const text = readFileSync(path, 'utf8');
      const names = [...text.matchAll(TABLE)].map((match) => match[1]);
      const above: string[][] = [];
      return { path, names, text, current: text.replace(TABLE, (_, name: string) => table(name, above)) };
    })
    .filter(({ names }) => names.length > 0);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  for (const { path, text, current } of pagesWithTables()) if (text !== current) writeFileSync(path, current);
}
