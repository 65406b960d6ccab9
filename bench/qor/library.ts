// The cell library as the judge sees it. Yosys, OpenSTA and Arith's mapper are all held to the same cells and driver.
import { existsSync, readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';

/** Clock, delay, probe and low-power cells, which no real flow maps logic to. */
export const UNUSABLE_CELLS = ['*lpflow*', '*probe*', '*dly*', '*__clk*', '*macro*', '*CLKBUF*'];

/** Small buffers, of which a library must have one: it drives each input. */
const DRIVERS = ['sky130_fd_sc_hd__buf_2', 'sg13g2_buf_2', 'BUFX2', 'BUF_X2'];

/** The load on each output, in femtofarads. */
export const LOAD = 5;

const WHERE_TO_GET =
  'LIBRARY is a Liberty file. The docs use sky130hd_tt.lib.gz, from the folder examples/ of https://github.com/The-OpenROAD-Project/OpenSTA.';

export interface JudgedLibrary {
  /** The Liberty text without the unusable cells. */
  readonly text: string;
  readonly driver: string;
  /** `LOAD` in the library's unit of capacitance. */
  readonly load: number;
}

/** The path of the library, which is a benchmark's first argument. Without one, the benchmark ends with its usage. */
export function libraryArgument([path]: readonly string[], usage: string): string {
  if (path !== undefined && existsSync(path) && /\.lib(\.gz)?$/.test(path)) return path;
  console.error(`Usage: npm run bench -- ${usage}\n${WHERE_TO_GET}`);
  process.exit(2);
}

/** The whole text of a Liberty file, which may be gzipped. */
export function libertyText(path: string): string {
  const bytes = readFileSync(path);
  return (path.endsWith('.gz') ? gunzipSync(bytes) : bytes).toString();
}

/** The cell of a library that drives the inputs. */
export function driverOf({ cells }: { readonly cells: readonly { readonly name: string }[] }): string {
  const driver = cells.find(({ name }) => DRIVERS.includes(name));
  if (!driver) throw new Error(`The library has none of the cells that can drive the inputs: ${DRIVERS.join(', ')}.`);
  return driver.name;
}

export function judgedLibrary(path: string): JudgedLibrary {
  const text = libertyText(path);
  const [head, ...cells] = text.slice(0, text.lastIndexOf('}')).split(/^(?=\s*cell\s*\()/m);
  const nameOf = (cell: string): string => /cell\s*\(\s*"?(\w+)/.exec(cell)?.[1] ?? '';
  const unusable = UNUSABLE_CELLS.map((pattern) => pattern.replaceAll('*', ''));
  const kept = cells.filter((cell) => !unusable.some((part) => nameOf(cell).includes(part)));

  const driver = driverOf({ cells: kept.map((cell) => ({ name: nameOf(cell) })) });
  const inFemtofarads = /capacitive_load_unit\s*\(\s*1(\.0*)?\s*,\s*"?ff/i.test(head);
  return { text: `${head}${kept.join('')}}\n`, driver, load: inFemtofarads ? LOAD : LOAD / 1000 };
}
