// What a module was built for: its goal, and when its inputs arrive. Both are kept in its `ModuleDef`, so passes carry
// them, and a parent that states none takes them from its instances. The signals to split a proof on are kept there too.
import type { Problem } from '../diagnostics/error.js';
import { isRecord, refuse, suggest } from '../diagnostics/refuse.js';
import { show } from '../diagnostics/show.js';
import type { Goal, ModuleDef, Node, NodeId, Port } from './circuit.js';
import { findBits, signalsOf } from './split.js';

/**
 * When inputs settle, in ns: by port, one time or one for each bit from the lowest, through all its elements or fields.
 */
export type Arrival = Readonly<Record<string, number | readonly number[]>>;

interface Intent {
  readonly goal?: Goal;
  readonly arrival?: Arrival;
  readonly split?: readonly string[];
}

export function checkIntent({ goal, arrival = {}, split = [] }: Intent): void {
  if (!Array.isArray(split) || split.some((name) => typeof name !== 'string'))
    refuse(`The option split is ${show(split)}.`, "Give an array of the names of signals, as in ['shift'].");
  if (![undefined, 'speed', 'area', 'balanced'].includes(goal))
    refuse(`The goal is ${show(goal)}.`, "Give 'speed', 'area' or 'balanced'.");
  const fix = 'Give times in ns by port, as in { a: 0.5 }.';
  if (!isRecord(arrival)) refuse(`The arrival is ${show(arrival)}.`, fix);
  for (const time of Object.values(arrival).flat())
    if (!Number.isFinite(time) || time < 0) refuse(`An arrival time is ${show(time)}.`, fix);
}

function statedArrivals(
  { name, ports, location }: ModuleDef,
  arrival: Arrival,
  problems: Problem[],
): Map<NodeId, number[]> {
  const byNode = new Map<NodeId, number[]>();
  for (const [input, times] of Object.entries(arrival)) {
    const scalars = ports.filter(({ path, direction }) => direction === 'input' && path[0] === input);
    const bits = scalars.reduce((sum, { width }) => sum + width, 0);
    const left = typeof times === 'number' ? new Array<number>(bits).fill(times) : [...times];
    if (bits === 0 || left.length !== bits) {
      const message = `${name} has ${bits} input bits called ${input}, which does not match its arrival.`;
      problems.push({ location, message, fix: 'Name an input, and give it one time or one for each bit.' });
    }
    for (const { node, width } of scalars) byNode.set(node, left.splice(0, width));
  }
  return byNode;
}

function checkSplit(def: ModuleDef, split: readonly string[], problems: Problem[]): void {
  for (const text of split) {
    if (findBits(def, text) || def.instances.some(({ name }) => text.startsWith(`${name}.`))) continue;
    const message = `${def.name} is to be split on ${show(text)}, but no such signal or bits reach its outputs.`;
    problems.push({ location: def.location, message, fix: suggest(text, [...signalsOf(def).keys()]) });
  }
}

/** Where a bit comes from, through wiring. */
function sourceOf(nodes: readonly Node[], id: NodeId, bit: number): [NodeId, number] {
  for (;;) {
    const { op, args, param } = nodes[id];
    if (op === 'cat') {
      let part = args.length - 1;
      while (bit >= nodes[args[part]].width) bit -= nodes[args[part--]].width;
      id = args[part];
    } else if (op === 'slice' || (op === 'cast' && bit < nodes[args[0]].width)) {
      [id, bit] = [args[0], bit + param];
    } else return [id, bit];
  }
}

/** The latest time that any instance states for each input bit that is wired to it. */
function inheritedArrivals({ nodes, instances }: ModuleDef): Map<NodeId, number[]> {
  const byNode = new Map<NodeId, number[]>();
  for (const { module, connections } of instances) {
    module.ports.forEach(({ arrival = [] }, port) => {
      arrival.forEach((time, innerBit) => {
        const [id, bit] = sourceOf(nodes, connections[port], innerBit);
        const times = byNode.get(id) ?? new Array<number>(nodes[id].width).fill(0);
        times[bit] = Math.max(times[bit], time);
        byNode.set(id, times);
      });
    });
  }
  return byNode;
}

/**
 * `def` with the goal and arrival times that are stated here, or else its own, or else its instances'. Its period is its
 * own, or else the shortest of theirs. Mistakes go to `problems`.
 */
export function withIntent(def: ModuleDef, intent: Intent, problems: Problem[]): ModuleDef {
  const goals = new Set(def.instances.flatMap(({ module }) => module.goal ?? []));
  const goal = intent.goal ?? def.goal ?? (goals.size === 1 ? [...goals][0] : undefined);
  const [stated, inherited] = [statedArrivals(def, intent.arrival ?? {}, problems), inheritedArrivals(def)];
  const ports = def.ports.map((port): Port => {
    const arrival = stated.get(port.node) ?? port.arrival ?? inherited.get(port.node);
    return arrival && port.direction === 'input' ? { ...port, arrival } : port;
  });
  const { split } = intent;
  if (split) checkSplit(def, split, problems);
  const periods = def.instances.flatMap(({ module }) => module.period ?? []);
  const period = def.period ?? (periods.length > 0 ? Math.min(...new Set(periods)) : undefined);
  return { ...def, ports, goal, ...(period && { period }), ...(split && { split }) };
}
