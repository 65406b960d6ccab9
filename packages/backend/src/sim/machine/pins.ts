import { formatLocation } from '@arith/dsl/errors';
import { type Circuit, flatten, type ModuleDef, type Problem } from '@arith/dsl/ir';
import type { Machine } from './machine.js';
import { findResets, levelOf, type Reset } from './resets.js';

/** A design's inputs by their job, as indices of its ports. */
export interface Pins {
  readonly inputs: readonly number[];
  readonly clocks: readonly number[];
  readonly resets: readonly Reset[];
  /** Whether state can change with no clock edge, so that every change must be settled before the next. */
  readonly eager: boolean;
}

/** Whether all that a module resets takes its default reset. */
function hasOnlyDefaultReset({ ports, registers, instances, extern }: ModuleDef): boolean {
  const own = ports.find(({ role }) => role === 'reset')?.node;
  return (
    !extern?.model &&
    registers.every(({ reset }) => !reset || reset.signal === own) &&
    instances.every(({ module, connections }) =>
      module.ports.every(({ role }, i) => role !== 'reset' || connections[i] === own),
    )
  );
}

export function pinsOf(circuit: Circuit): Pins {
  const { top, modules } = circuit;
  const inputs = top.ports.flatMap(({ direction }, i) => (direction === 'input' ? [i] : []));
  // Verilator runs designs that are too large to flatten, and most have nothing to find.
  const body = { top: top.extern?.model ?? top, modules };
  const resets = findResets(modules.every(hasOnlyDefaultReset) ? top : flatten(body, { keepExterns: true }));
  const eager = modules.some(({ extern, registers }) => extern || registers.some(({ reset }) => reset?.async));
  return { inputs, clocks: inputs.filter((i) => top.ports[i].isClock), resets, eager };
}

/** A clock edge, and any asynchronous reset that it raises. Tells whether an assertion failed. */
export function tick(machine: Machine, { eager }: Pins, count: number): boolean {
  const failed = machine.edge(count);
  if (eager) machine.settle(count, false);
  return failed;
}

function driveResets(machine: Machine, { resets }: Pins, asserted: boolean): void {
  for (const reset of resets) machine.columns[reset.port].fill(levelOf(reset, asserted));
}

/** Asserts the resets of the first `count` lanes for one clock. No assertion counts in that clock. */
export function pulseResets(machine: Machine, pins: Pins, count: number): void {
  const { resets, eager } = pins;
  if (resets.length === 0) return;
  driveResets(machine, pins, true);
  machine.settle(count, true);
  tick(machine, pins, count);
  driveResets(machine, pins, false);
  if (eager) machine.settle(count, true);
}

/** How every simulation begins: all state and inputs at 0, and then one clock of reset, which leaves the resets inactive. */
export function powerUp(machine: Machine, pins: Pins, count: number): void {
  machine.clear();
  for (const port of pins.inputs) machine.columns[port].fill(0);
  for (const port of pins.clocks) machine.columns[port].fill(1);
  driveResets(machine, pins, false);
  if (pins.eager) machine.settle(count, true);
  pulseResets(machine, pins, count);
}

/** The assertions that the last edge failed in a lane, each once and in the same order on every engine. */
export function failedAssertions(machine: Machine, lane: number, when: string): Problem[] {
  const problems = new Map<string, Problem>();
  for (const { message, location, subject = 'Assertion' } of machine.failures(lane)) {
    const text = `${subject} failed ${when}${['', 'Assertion failed'].includes(message) ? '.' : `: ${message}`}`;
    problems.set(`${location ? formatLocation(location) : ''} ${subject} ${message}`, { location, message: text });
  }
  return [...problems.keys()].sort().map((key) => problems.get(key)!);
}
