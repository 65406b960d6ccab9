// Plain operators, for the generators' references.
import type { Int } from '@arith/dsl';
import { lowBits, sumOf } from '../../parts/operators.js';
import { asInt } from '../../schema/ports.js';

export { sumOf };

/** The number of ones in a word. */
export const onesIn = (word: Int): Int => sumOf(Array.from({ length: word.width }, (_, i) => word.bit(i)));

/** A value in a port's width and signedness, where the port is known to hold it. */
export function fitTo(port: Int, value: Int): Int {
  return asInt(lowBits(value, port.width), port.signed);
}
