// The option `split` of `prove`: names of signals, which are added to those that the two modules give themselves.
import { refuse, show, suggest } from '@arith/dsl/errors';
import { findBits, signalsOf } from '@arith/dsl/internal';
import type { ModuleDef } from '@arith/dsl/ir';
import type { Task } from './sequential/task.js';

const ROLES = ['design', 'reference'] as const;

export const withSplit = (def: ModuleDef, names: readonly string[] = []): ModuleDef =>
  names.length === 0 ? def : { ...def, split: [...new Set([...names, ...(def.split ?? [])])] };

function refuseName(text: string, defs: readonly ModuleDef[]): never {
  const name = text.replace(/\[.*\]$/, '');
  const whole = defs.map((def) => findBits(def, name)).find(Boolean);
  if (whole) {
    const fix = `Give bits from ${whole.high} down to 0, as in ${name}[${whole.high}:0].`;
    refuse(`prove cannot split on ${show(text)}, since ${name} has ${whole.high + 1} bits.`, fix);
  }
  const known = defs.flatMap((def) => [...signalsOf(def).keys()]);
  return refuse(
    `prove cannot split on ${show(text)}, which is no signal of ${defs.map((def) => def.name).join(' or ')}.`,
    suggest(name, known),
  );
}

/** A name is looked for in both modules, unless it starts with `design:` or `reference:`. */
export function withSplitOption(task: Task, given: readonly string[] = []): Task {
  const found = { design: [] as string[], reference: [] as string[] };
  for (const text of given) {
    const only = ROLES.find((role) => text.startsWith(`${role}:`));
    const name = only ? text.slice(only.length + 1) : text;
    const roles = only ? [only] : ROLES;
    const owners = roles.filter((role) => findBits(task[role], name));
    if (owners.length === 0)
      refuseName(
        name,
        roles.map((role) => task[role]),
      );
    for (const role of owners) found[role].push(name);
  }
  return {
    ...task,
    design: withSplit(task.design, found.design),
    reference: withSplit(task.reference, found.reference),
  };
}
