// A design as one file for each module, and a list of those files in the order in which tools must read them.
import { Namespace } from './namespace.js';
import { VERILOG_NAMING } from './naming.js';
import type { Scope } from './scope.js';

/** Some file systems take names that differ only in case for one, and Windows keeps some for its devices. */
const FILE_NAMING = { ...VERILOG_NAMING, key: (name: string) => name.toLowerCase() };
const DEVICES = new Set(['con', 'prn', 'aux', 'nul', ...[...'123456789'].flatMap((n) => [`com${n}`, `lpt${n}`])]);

/** Texts by file name. The scopes come children first, and `print` gives the whole file for one. */
export function filesOf(
  scopes: Iterable<Scope>,
  ending: string,
  print: (scope: Scope) => string,
): Record<string, string> {
  const printed = Array.from(scopes, (scope) =>
    scope.module.extern ? [] : [{ name: scope.name, text: print(scope) }],
  ).flat();
  const space = new Namespace(FILE_NAMING, DEVICES);
  // The top has the first pick.
  const stems = space.claimAll(printed.map(({ name }) => name).reverse()).reverse();
  const files = printed.map(({ text }, i) => [stems[i] + ending, text]);
  return Object.fromEntries([...files, [`${stems.at(-1)}.f`, files.map(([name]) => `${name}\n`).join('')]]);
}
