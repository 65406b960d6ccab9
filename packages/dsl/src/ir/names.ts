import type { ModuleDef, SignalName } from './circuit.js';

/** Makes names distinct. The first use of a name keeps it, and later ones get `_1`, `_2` and so on. */
export function distinctNames(preferred: readonly string[], reserved: Iterable<string> = []): string[] {
  const taken = new Set(reserved);
  const granted = preferred.map((name) => !taken.has(name) && Boolean(taken.add(name)));
  const suffixes = new Map<string, number>();
  return preferred.map((name, index) => {
    if (granted[index]) return name;
    let suffix = suffixes.get(name) ?? 1;
    while (taken.has(`${name}_${suffix}`)) suffix++;
    suffixes.set(name, suffix + 1);
    taken.add(`${name}_${suffix}`);
    return `${name}_${suffix}`;
  });
}

/** Marks a name that nobody chose, such as a variable's. In a clash it is the one that gets a suffix. */
export interface Inferred {
  readonly inferred?: boolean;
}

/** `def` with a distinct name for each signal, register, memory and instance. Ports keep theirs. */
export function withDistinctNames(def: ModuleDef): ModuleDef {
  // `const sum = ...; io.sum.set(sum)` needs no second name.
  const keyOf = ({ node, name }: SignalName): string => `${node} ${name}`;
  const seen = new Set([...def.ports, ...def.registers].map(keyOf));
  const names = def.names.filter((item) => item.attributes || (!seen.has(keyOf(item)) && seen.add(keyOf(item))));

  type Item = Inferred & { readonly name: string };
  const all: Item[] = [...def.instances, ...def.registers, ...def.memories, ...names];
  const ranked = [...all.filter(({ inferred }) => !inferred), ...all.filter(({ inferred }) => inferred)];
  const [preferred, portNames] = [ranked, [...def.ports, ...def.emptyPorts]].map((items) =>
    items.map(({ name }) => name),
  );
  const granted = new Map(distinctNames(preferred, portNames).map((name, i) => [ranked[i], name]));
  const rename = <T extends Item>(item: T): T => {
    const { inferred, ...rest } = item;
    return inferred === undefined && granted.get(item) === item.name
      ? item
      : ({ ...rest, name: granted.get(item) } as T);
  };
  return {
    ...def,
    names: names.map(rename),
    instances: def.instances.map(rename),
    registers: def.registers.map(rename),
    memories: def.memories.map(rename),
  };
}
