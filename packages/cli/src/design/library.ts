import type { Library } from '@arith/backend';
import { fail, quote } from '../files/errors.js';
import { readText } from '../files/text.js';
import type { CellSettings } from '../spec/keys.js';

/** As in `readLiberty`; a larger file is refused before it is read. */
const MAX_MEGABYTES = 400;

export const readLibraryText = (file: string): string => readText(file, MAX_MEGABYTES);

/** The Liberty library that the settings name, if any. A pattern may match no cell, but a plain name is then a slip. */
export async function loadLibrary({ lib, avoid = [] }: CellSettings): Promise<Library | undefined> {
  if (lib === undefined) return undefined;
  const { readLiberty } = await import('@arith/backend');
  const library = readLiberty(Object.fromEntries(lib.map((file) => [file, readLibraryText(file)])));
  const names = library.cells.map(({ name }) => name);
  const unknown = avoid.find((name) => !/[*?]/.test(name) && !names.includes(name));
  if (unknown)
    fail(
      `${lib.join(' + ')} has no cell ${quote(unknown)} to avoid.`,
      `Give a whole name, or a pattern such as '*${unknown}*'.`,
    );
  return library;
}
