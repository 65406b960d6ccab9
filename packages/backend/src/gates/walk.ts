import { AND, gateOf, type Literal, MUX, type Netlist, XOR } from './netlist.js';

/** By gate: 1 if one of `roots` depends on it. */
export function coneOf({ size, operands }: Netlist, roots: Iterable<Literal>): Uint8Array {
  const used = new Uint8Array(size);
  for (const root of roots) used[gateOf(root)] = 1;
  for (let gate = size - 1; gate > 0; gate--) {
    if (!used[gate]) continue;
    used[operands[3 * gate] >> 1] = used[operands[3 * gate + 1] >> 1] = used[operands[3 * gate + 2] >> 1] = 1;
  }
  return used;
}

/** A literal's 32 values, from a word for each gate. */
export function wordOf(values: Int32Array, literal: Literal): number {
  return values[literal >> 1] ^ -(literal & 1);
}

/** Evaluates 32 vectors at once. `values` has a word for each gate, and the caller has set the inputs' words. */
export function evaluateGates({ size, kinds, operands }: Netlist, values: Int32Array): void {
  for (let gate = 1; gate < size; gate++) {
    const kind = kinds[gate];
    const a = wordOf(values, operands[3 * gate]);
    const b = wordOf(values, operands[3 * gate + 1]);
    if (kind === AND) values[gate] = a & b;
    else if (kind === XOR) values[gate] = a ^ b;
    else if (kind === MUX) values[gate] = (a & b) | (~a & wordOf(values, operands[3 * gate + 2]));
  }
}
