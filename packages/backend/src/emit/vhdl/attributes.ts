import { ArithError, type Attributes, type SourceLocation } from '@arith/dsl/ir';
import { isBlank } from '../print/memories.js';
import { classOf } from './memories.js';
import type { Scope } from '../print/scope.js';
import { VHDL_NAMING } from './naming.js';
import { stringLiteral } from './syntax.js';

interface Target {
  readonly name: string;
  readonly attributes?: Attributes;
  readonly location?: SourceLocation;
}

/** Each thing that has attributes, under its name in the VHDL, with its class. */
function targetsOf(scope: Scope): [Target, string][] {
  const { module } = scope;
  const named = (items: readonly Target[], names: readonly string[]): Target[] =>
    items.map((item, i) => ({ ...item, name: names[i] }));
  const memories = (kind: string): Target[] =>
    named(module.memories, scope.memories).filter(
      (_, i) => !isBlank(module.memories[i]) && classOf(module.memories[i]) === kind,
    );
  const classes: [readonly Target[], string][] = [
    [named([module], ['rtl']), 'architecture'],
    [
      [...named(module.registers, scope.registers), ...memories('signal'), ...[...scope.signals.values()].flat()],
      'signal',
    ],
    [memories('constant'), 'constant'],
    [named(module.instances, scope.instances), 'label'],
  ];
  return classes.flatMap(([items, kind]) =>
    items.filter(({ attributes }) => attributes).map((item): [Target, string] => [item, kind]),
  );
}

/** Declares each attribute of an architecture once, and gives it its values. */
export function printAttributes(scope: Scope): string[] {
  const types = new Map<string, string>();
  const lines: string[] = [];
  for (const [{ name: target, attributes, location }, kind] of targetsOf(scope)) {
    for (const [name, value] of Object.entries(attributes!)) {
      const [key, type] = [VHDL_NAMING.key(name), typeof value === 'number' ? 'integer' : typeof value];
      if (!VHDL_NAMING.isIdentifier(name) || VHDL_NAMING.reserved.has(key) || key === VHDL_NAMING.key(scope.name))
        throw new ArithError({
          location,
          message: `An attribute of ${scope.name} cannot be called ${name} in VHDL.`,
          fix: 'Give it the name that your VHDL tool knows.',
        });
      if (!types.has(key)) lines.push(`  attribute ${name} : ${type};`);
      else if (types.get(key) !== type) {
        const message = `In ${scope.name}, the attribute ${name} is both ${types.get(key)} and ${type}, and VHDL gives it one type.`;
        throw new ArithError({ location, message, fix: 'Give it values of one type.' });
      }
      types.set(key, type);
      lines.push(
        `  attribute ${name} of ${target} : ${kind} is ${typeof value === 'string' ? stringLiteral(value) : value};`,
      );
    }
  }
  return lines;
}
