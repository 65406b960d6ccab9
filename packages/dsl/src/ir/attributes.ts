import { isRecord, refuse } from '../diagnostics/refuse.js';
import { show } from '../diagnostics/show.js';
import type { Attributes, ModuleDef, SignalName } from './circuit.js';

function checkAttribute(name: string, value: unknown): void {
  if (!/^[A-Za-z_]\w*$/.test(name))
    refuse(`An attribute is called ${show(name)}.`, 'Use letters, digits and _, and do not start with a digit.');
  const isInteger = Number.isInteger(value) && Math.abs(value as number) < 2 ** 31;
  if (typeof value !== 'string' && typeof value !== 'boolean' && !isInteger)
    refuse(`The attribute ${name} is ${show(value)}.`, 'Give a string, true or false, or a whole number of 32 bits.');
  if (typeof value === 'string' && value.includes('*)'))
    refuse(
      `The attribute ${name} holds "*)", which some Verilog tools take for its end.`,
      'Put a space between the two.',
    );
}

/** The option `attributes` of `owner`, checked, as a field to spread. An empty one is none. */
export function readAttributes(
  { attributes }: { attributes?: Attributes },
  owner: string,
): { attributes?: Attributes } {
  if (attributes === undefined) return {};
  if (!isRecord(attributes))
    refuse(`The attributes of ${owner} are ${show(attributes)}.`, "Give an object, such as { ram_style: 'block' }.");
  const entries = Object.entries(attributes);
  for (const [name, value] of entries) checkAttribute(name, value);
  return entries.length > 0 ? { attributes: { ...attributes } } : {};
}

/** The module itself, and each of its registers, memories, signals and instances, if it has attributes. */
export function attributedParts(def: ModuleDef): Omit<SignalName, 'node'>[] {
  const { registers, memories, names, instances } = def;
  return [[def], registers, memories, names, instances].flatMap((parts: readonly Omit<SignalName, 'node'>[]) =>
    parts.filter(({ attributes }) => attributes),
  );
}
