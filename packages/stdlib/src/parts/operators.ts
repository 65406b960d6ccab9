// Small things in plain operators.
import { type Int, U, type UInt } from '@arith/dsl';

/** The exact sum of some values in plain operators, as a balanced tree. */
export function sumOf(values: readonly Int[]): Int {
  const queue = values.slice();
  for (let i = 0; i + 1 < queue.length; i += 2) queue.push(queue[i].add(queue[i + 1]));
  return queue.at(-1) ?? U(0, 1);
}

/** The low bits of a value, with zeros or its sign above it. */
export const lowBits = (value: Int, width: number): UInt =>
  (value.width > width ? value.truncate(width) : value.extend(width)).asUInt();
