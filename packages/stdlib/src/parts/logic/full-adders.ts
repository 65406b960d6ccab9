import { type Bit, not } from './gates.js';
import type { Logic } from './logic.js';

/** The two outputs of a half or full adder. */
export type SumAndCarry = [sum: Bit, carry: Bit];

/** One way to make a full adder of gates. Its inputs are distinct and not constant, and `c` is the fast one. */
export type FullAdderForm = (logic: Logic, a: Bit, b: Bit, c: Bit) => SumAndCarry;

/** Two XORs and a multiplexer: the fewest gates. */
export const muxFullAdder: FullAdderForm = (logic, a, b, c) => {
  const differ = logic.xor(a, b);
  return [logic.xor(differ, c), logic.mux(differ, c, a)];
};

/**
 * As few gates, for bits that reach it inverted, as rows do that are one NAND or AOI222 for each bit. Its carry is 0 where
 * both slow inputs are, which one NAND of the inverted bits tells, and the first XOR shares that NAND.
 */
export const lowActiveFullAdder: FullAdderForm = (logic, a, b, c) => {
  const differ = logic.xor(a, b);
  return [logic.xor(differ, c), not(logic.ao22(not(a), not(b), differ, not(c)))];
};

/** The carry does not wait for an XOR: faster, and larger. */
const majorityFullAdder: FullAdderForm = (logic, a, b, c) => [logic.xor3(a, b, c), logic.maj(a, b, c)];

/** The forms of full adder, by the names that options use. */
export const FULL_ADDERS = { compact: muxFullAdder, majority: majorityFullAdder };
