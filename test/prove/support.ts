import { prove } from '@arith/backend';
import { delayLine } from '@arith/dsl';
import { elaborate, flatten } from '@arith/dsl/ir';
import { expect } from 'vitest';

export const flatOf = (design) => flatten(elaborate(design));
export const circuitOf = (top) => ({ top, modules: [top] });

/** A signal as it was a clock ago. */
export const previous = (signal, options?) => delayLine(signal, 1, options);

/** Expects a proof, and gives its result. */
export async function expectProved(design, reference?, options = {}) {
  const result = await prove(design, reference, { timeout: 100, ...options });
  expect(result, result.message).toMatchObject({ status: 'proved' });
  return result;
}

/** Expects a refutation, and gives its counterexample. */
export async function expectRefuted(design, reference?, options = {}) {
  const result = await prove(design, reference, { timeout: 100, ...options });
  expect(result, result.message).toMatchObject({ status: 'refuted' });
  expect(result.counterexample.actual).not.toEqual(result.counterexample.expected);
  return result.counterexample;
}

const GATES = ['and', 'or', 'xor'];

/** The indices of a flat module's two-input one-bit gates. */
export const gatesOf = ({ nodes }) =>
  nodes.flatMap(({ op, width }, id) => (width === 1 && GATES.includes(op) ? [id] : []));

/** The module with one gate changed: to another kind, or to read another signal from close by. */
export function mutate(def, id, random) {
  const node = def.nodes[id];
  const clocks = new Set(def.ports.flatMap(({ isClock, node }) => (isClock ? [node] : [])));
  const near = def.nodes
    .flatMap(({ width, signed }, other) => (other < id && width === 1 && !signed && !clocks.has(other) ? [other] : []))
    .slice(-12);
  const changed = random.chance(0.5)
    ? { ...node, op: random.pick(GATES.filter((op) => op !== node.op)) }
    : { ...node, args: node.args.with(random.below(2), random.pick(near)) };
  return { ...def, nodes: def.nodes.with(id, changed) };
}

/** A combinational module with one gate inverted only while the inputs have exactly these values. */
export function plantFault(def, id, values) {
  const bit = { width: 1, signed: false, param: 0 };
  const inputs = def.ports.filter(({ direction }) => direction === 'input');
  expect(inputs.every(({ node }) => node < id)).toBe(true);
  const added = [{ ...bit, op: 'const', args: [], value: 1n }];
  for (const { name, node, width, signed } of inputs) {
    const at = id + added.length;
    added.push(
      { op: 'const', args: [], param: 0, width, signed, value: values[name] },
      { ...bit, op: 'eq', args: [node, at + 1] },
      { ...bit, op: 'and', args: [at, at + 2] },
    );
  }
  added.push({ ...bit, op: 'xor', args: [id, id + added.length] });
  const moved = (other) => (other >= id ? other + added.length : other);
  const later = def.nodes.slice(id + 1).map((node) => ({ ...node, args: node.args.map(moved) }));
  const ports = def.ports.map((port) => ({ ...port, node: moved(port.node) }));
  return { ...def, names: [], ports, nodes: [...def.nodes.slice(0, id + 1), ...added, ...later] };
}

/** Options that bound a proof by its work, so that a slow machine cannot pass a test by running out of time. */
export const BOUNDED = { steps: 1e7, timeout: 1e6 };
