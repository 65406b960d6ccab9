import type { Shape } from '@arith/dsl/ir';
import { readValue } from '../../machine/columns.js';

/** Values by flat port name. */
export type PortValues = Readonly<Record<string, bigint>>;

/** A case in which a design and its reference differ. */
export interface Counterexample {
  /** What went wrong, ready to print. */
  readonly message: string;
  /** The vector whose result is wrong. Where no one vector is to blame, the inputs in the failing clock. */
  readonly inputs: PortValues;
  /** The reference's outputs. Empty if an assertion or an instance's assumption failed. */
  readonly expected: PortValues;
  /** The design's outputs. */
  readonly actual: PortValues;
  /** For a clocked design: the inputs in each clock after `simulate`'s reset. The last is the failing clock. */
  readonly sequence?: readonly PortValues[];
  /** Where clocks ticked apart: for each entry of `sequence`, the clocks that then ticked, as `step` takes them. */
  readonly ticks?: readonly (readonly string[])[];
}

const MOST_TICKS_LISTED = 6;

/** Adds which clocks ticked, where they did not all tick together. */
export function withTicks(found: Counterexample, ticks: Counterexample['ticks']): Counterexample {
  if (!ticks) return found;
  const last = ticks
    .slice(0, -1)
    .slice(-MOST_TICKS_LISTED)
    .map((names) => names.join(' and ') || 'none');
  const history = last.length > 0 ? ` The clocks that ticked before it, the latest last: ${last.join(', ')}.` : '';
  return { ...found, message: found.message + history, ticks };
}

/** One lane or row of some columns, by the names of their ports. */
export function valuesAt(
  ports: readonly (Shape & { name: string })[],
  columns: readonly Uint32Array[],
  lane: number,
): PortValues {
  return Object.fromEntries(ports.map((port, i) => [port.name, readValue(columns[i], lane, port)]));
}

const MOST_LISTED = 12;

function list(names: readonly string[], describe: (name: string) => string, separator: string): string {
  const items = names.slice(0, MOST_LISTED).map(describe);
  return (names.length > MOST_LISTED ? [...items, `and ${names.length - MOST_LISTED} more`] : items).join(separator);
}

/** A phrase such as "for a = 1, b = 2"; empty if there are no inputs. */
export function describeInputs(inputs: PortValues): string {
  const given = list(Object.keys(inputs), (name) => `${name} = ${inputs[name]}`, ', ');
  return given && `for ${given}`;
}

/** `when` is a phrase such as "at clock 7", or empty. */
export function mismatch(inputs: PortValues, expected: PortValues, actual: PortValues, when: string): Counterexample {
  const wrong = Object.keys(expected).filter((name) => expected[name] !== actual[name]);
  const outputs = list(wrong, (name) => `${name} is ${actual[name]} but should be ${expected[name]}`, '; ');
  const context = [when, describeInputs(inputs)].filter(Boolean).join(', ');
  return { message: `${outputs}${context && `, ${context}`}.`, inputs, expected, actual };
}

/** A counterexample, and how many vectors of its segment had been tried with it. */
export interface Finding {
  readonly counterexample: Counterexample;
  readonly tried: number;
}
