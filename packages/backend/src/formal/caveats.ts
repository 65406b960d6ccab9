// What a verdict rests on, beyond the gates that were compared.
import { formatLocation } from '@arith/dsl/errors';
import { type Assumption, type Circuit, type Memory, type ModuleDef, type Register } from '@arith/dsl/ir';
import { clocksOf } from '@arith/dsl/logic';
import { marksResults } from '../sim/check/bench/protocol.js';
import { inputsRead } from '../sim/machine/resets.js';
import { ownAssumptions } from './sequential/assumptions.js';
import type { Task } from './sequential/task.js';

const MOST_NAMED = 3;

/** A sentence for each extern module whose model was compared in its place, and the caveats of Verilog that was read. */
export function modelCaveats(circuits: readonly Circuit[]): string[] {
  const names = new Set<string>();
  const readings: string[] = [];
  // A set visits what is added to it on the way, so this also reaches the externs inside a model.
  const reached = new Set<ModuleDef>(circuits.map(({ top }) => top));
  for (const { name, extern, imported, instances } of reached) {
    if (extern?.model && !extern.isModelRead) names.add(name);
    readings.push(...(imported?.caveats ?? []));
    for (const child of extern?.model ? [extern.model] : instances.map(({ module }) => module)) reached.add(child);
  }
  const standIns = [...names].map(
    (name) => `A model stood in for the extern module ${name}, whose Verilog was not read.`,
  );
  return [...standIns, ...readings];
}

type Statement = Pick<Assumption, 'message' | 'location' | 'instance'>;

/** An assertion or an assumption, by what it says and where it stands. */
function describeStatement({ message, location, instance }: Statement): string {
  const parts = [message ? JSON.stringify(message) : 'the one', instance && `of ${instance}`];
  return [...parts, location && `at ${formatLocation(location)}`].filter(Boolean).join(' ');
}

/** The first few of some assertions or assumptions, and how many distinct ones there are. */
export function listStatements(statements: readonly Statement[]): { count: number; list: string } {
  const distinct = [...new Set(statements.map(describeStatement))];
  const more = distinct.length > MOST_NAMED ? `, and ${distinct.length - MOST_NAMED} more` : '';
  return { count: distinct.length, list: distinct.slice(0, MOST_NAMED).join(', ') + more };
}

/** A sentence on the modules' own assumptions, if they have any. */
export function assumptionCaveats(defs: readonly ModuleDef[]): string[] {
  const { count, list } = listStatements(defs.flatMap(ownAssumptions));
  const subject = count === 1 ? 'an assumption' : `${count} assumptions`;
  return count === 0 ? [] : [`Only inputs that meet ${subject} are covered: ${list}.`];
}

/** Sentences on the clocks and resets of a proved task, where the claim is weaker than its words. */
export function clockingCaveats({ design, reference, latency, alignment }: Task): string[] {
  const { lockstep, followers } = alignment;
  const read = lockstep ? inputsRead(design) : new Set<string>();
  const controls = alignment.controls.filter(({ name }) => read.has(name));
  const names = controls.map(({ name }) => name).join(' and ');
  const caveats: string[] = [];
  const needsReset = lockstep ? followers.length > 0 : marksResults(design) && latency > 0;
  if (needsReset && alignment.design.pins.resets.length === 0)
    caveats.push(`${design.name} has no reset, so the proof rests on the state in which it powers up.`);
  for (const { name, active } of followers.length === 0 ? controls : [])
    caveats.push(
      `The reference has nothing to match the reset ${name}, so it was held at ${1 - active} after the start.`,
    );
  if (followers.length > 0 && controls.length > 1)
    caveats.push(`The resets ${names} were only active together, as the reference does not tell them apart.`);
  const [mine, theirs] = [design, reference].map((def) => def.ports[clocksOf(def)[0]]?.name);
  if (mine && theirs && mine !== theirs && reference.ports.some(({ name, role }) => name === mine && !role))
    caveats.push(`The reference is on ${theirs} and not on its port ${mine}. The two were taken to be one clock.`);
  return caveats;
}

/**
 * Sentences on initial values, which a claim that state starts at 0 does not cover. Both modules are flat. Verilog that
 * was read, as a netlist is, has a caveat of its own for them.
 */
export function initialValueCaveats(design: ModuleDef, reference: ModuleDef, isNetlist: boolean): string[] {
  const stateOf = ({ registers, memories }: ModuleDef): (Register | Memory)[] => [
    ...registers,
    ...memories.filter(({ writes }) => writes.length > 0),
  ];
  const [mine, theirs] = [design, reference].map((def) => stateOf(def).some(({ initial }) => initial !== undefined));
  const caveats: string[] = [];
  if ((mine && !isNetlist && !design.imported) || (theirs && !reference.imported))
    caveats.push(
      'State that has an initial value was taken to start with it, as it does on an FPGA and not on a chip.',
    );
  if (theirs && !mine && stateOf(design).length > 0)
    caveats.push(
      `The reference has initial values and the ${isNetlist ? 'netlist' : 'design'} has none, so that may power up in another state.`,
    );
  return caveats;
}
