import type { Module } from '@arith/dsl';
import { requireOptions } from '@arith/dsl/errors';
import { elaborate, type Circuit } from '@arith/dsl/ir';
import { filesOf } from '../print/files.js';
import type { NamingOptions } from '../print/names.js';
import { withPlainValues } from '../print/plain-values.js';
import { scopesOf } from '../print/scope.js';
import { banner, Lines } from '../print/text.js';
import { printModule } from './module.js';

/** A design as Verilog-2005, with each distinct module once and the top module last. Extern modules are left out. */
export function toVerilog(design: Module | Circuit, options: NamingOptions = {}): string {
  requireOptions(options, 'toVerilog', ['name', 'prefix']);
  const lines = new Lines([`// ${banner()}`]);
  for (const scope of scopesOf(withPlainValues(elaborate(design)), options)) {
    if (scope.module.extern) continue;
    lines.add('');
    lines.append(printModule(scope));
  }
  return lines.toString();
}

/** Like `toVerilog`, as texts by file name: `NAME.v` for each module, and `TOP.f`, which lists them children first. */
export function toVerilogFiles(design: Module | Circuit, options: NamingOptions = {}): Record<string, string> {
  requireOptions(options, 'toVerilogFiles', ['name', 'prefix']);
  const head = `// ${banner()}\n\n`;
  return filesOf(scopesOf(withPlainValues(elaborate(design)), options), '.v', (scope) => head + printModule(scope));
}
