import type { Module } from '@arith/dsl';
import { requireOptions } from '@arith/dsl/errors';
import { type Circuit, elaborate } from '@arith/dsl/ir';
import { filesOf } from '../print/files.js';
import { lowerModule } from '../print/lower.js';
import type { NamingOptions } from '../print/names.js';
import { withPlainValues } from '../print/plain-values.js';
import { type Scope, scopesOf } from '../print/scope.js';
import { banner, enclosed, inertComments, Lines } from '../print/text.js';
import { printAttributes } from './attributes.js';
import { clause, modeOf, printInstance } from './instances.js';
import { Architecture } from './logic.js';
import { VHDL_NAMING } from './naming.js';
import { printAssumption, printProcess } from './statements.js';
import { typeOf } from './syntax.js';

const CONTEXT = ['library ieee;', 'use ieee.std_logic_1164.all;', 'use ieee.numeric_std.all;'];

function printEntity({ module, name, ports }: Scope): string[] {
  const column = ports.reduce((longest, port) => Math.max(longest, port.length), 0);
  const items = module.ports.map((port, i) => `${ports[i].padEnd(column)} : ${modeOf(port)} ${typeOf(port)}`);
  return [
    ...inertComments('--', module.description),
    `entity ${name} is`,
    ...clause('  ', 'port', items, ';'),
    'end entity;',
  ];
}

function printModule(scope: Scope): Lines {
  const logic = new Architecture(scope);
  const { instances, processes, simulationOnly, assumptions } = lowerModule(logic);
  const unclocked = assumptions.filter(({ hasClock }) => !hasClock).map(printAssumption);
  const lines = new Lines(['', ...CONTEXT, '', ...printEntity(scope), '', `architecture rtl of ${scope.name} is`]);
  lines.append(logic.signals.declarations);
  for (const line of printAttributes(scope)) lines.add(line);
  lines.add('begin');
  lines.addSections([
    logic.signals.assignments,
    ...instances.map(printInstance),
    ...processes.map(printProcess),
    enclosed(
      '  -- pragma translate_off',
      [...simulationOnly.map(printProcess), ...unclocked],
      '  -- pragma translate_on',
    ),
    logic.outputs,
  ]);
  lines.add('end architecture;');
  return lines;
}

/** A design as VHDL-2008, with each distinct module once and the top module last. Extern modules are components. */
export function toVhdl(design: Module | Circuit, options: NamingOptions = {}): string {
  requireOptions(options, 'toVhdl', ['name', 'prefix']);
  const lines = new Lines([`-- ${banner()}`]);
  for (const scope of scopesOf(withPlainValues(elaborate(design)), options, VHDL_NAMING)) {
    if (!scope.module.extern) lines.append(printModule(scope));
  }
  return lines.toString();
}

/** Like `toVhdl`, as texts by file name: `NAME.vhd` for each module, and `TOP.f`, which lists them children first. */
export function toVhdlFiles(design: Module | Circuit, options: NamingOptions = {}): Record<string, string> {
  requireOptions(options, 'toVhdlFiles', ['name', 'prefix']);
  const head = `-- ${banner()}\n`;
  const scopes = scopesOf(withPlainValues(elaborate(design)), options, VHDL_NAMING);
  return filesOf(scopes, '.vhd', (scope) => head + printModule(scope));
}
