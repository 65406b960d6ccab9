// Two modules that keep the same state are compared in a single clock. Registers and memories are paired by name.
import type { ModuleDef, Port } from '@arith/dsl/ir';
import { type Bits, clockingProblem, clocksOf, stateWidths } from '@arith/dsl/logic';
import type { Budget } from '../kernel/index.js';
import type { Problem } from '../tactics/problem/problem.js';
import { outputGoals, Timeline } from './timeline.js';

/** What tells each word of a flat module's state from the others, in the order of `stateWidths`. */
function stateKeys(def: ModuleDef): string[] {
  const words = def.memories.flatMap(({ name, contents, depth }) =>
    contents ? [] : Array.from({ length: depth }, (_, address) => `${name} ${address}`),
  );
  const widths = stateWidths(def);
  return [...def.registers.map(({ name }) => name), ...words].map((name, i) => `${widths[i]} ${name}`);
}

/** Whether each port of `part` is one of `whole`'s, in any order. */
export function hasPortsOf(whole: ModuleDef, part: Pick<ModuleDef, 'ports'>): boolean {
  const keyOf = ({ name, direction, width, signed, isClock }: Port): string =>
    `${direction} ${width} ${signed} ${isClock} ${name}`;
  const keys = new Set(whole.ports.map(keyOf));
  return part.ports.every((port) => keys.has(keyOf(port)));
}

export const hasSamePorts = (a: ModuleDef, b: ModuleDef): boolean => hasPortsOf(a, b) && hasPortsOf(b, a);

/** A module whose Enum inputs may have any code, as a parent can drive any. */
export const withAnyCode = (def: ModuleDef): ModuleDef => ({
  ...def,
  ports: def.ports.map((port) => ({ ...port, labels: undefined })),
});

/**
 * The claim that from one state two flat modules give the same outputs and reach one state again, if their assumptions
 * hold. State that only one of them has may be anything.
 * Undefined unless they have the same ports and at most one clock, which they share.
 */
export function sameStateProblem(design: ModuleDef, reference: ModuleDef, budget: Budget): Problem | undefined {
  const clocks = new Set([design, reference].flatMap((def) => clocksOf(def).map((port) => def.ports[port].name)));
  const isPlain = (def: ModuleDef): boolean =>
    def.instances.length === 0 &&
    !clockingProblem(def) &&
    !def.ports.some(({ isClock, direction }) => isClock && direction === 'output');
  if (!hasSamePorts(design, reference) || clocks.size > 1 || ![design, reference].every(isPlain)) return undefined;

  const timeline = new Timeline(budget);
  const theirs = timeline.anyState(reference);
  const places = new Map(stateKeys(reference).map((key, place) => [key, place]));
  const partners = stateKeys(design).map((key) => places.get(key));
  const mine = stateWidths(design).map((width, i): Bits => theirs[partners[i] ?? -1] ?? timeline.free(width));
  const expected = timeline.frame(withAnyCode(reference), 'reference', 0, theirs);
  const actual = timeline.frame(withAnyCode(design), 'design', 0, mine);
  const next = partners.flatMap((partner, i) =>
    partner === undefined ? [] : [{ actual: actual.next[i], expected: expected.next[partner] }],
  );
  return timeline.problem([...outputGoals(actual, expected), ...next], timeline.assumedIn([expected, actual]));
}
