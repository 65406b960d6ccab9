// One-bit gates for generators, which make millions. They skip the checks and the naming that users' operators get.
import { BIT } from '../../ir/shape.js';
import type { Algebra } from '../../logic/kinds.js';
import { constant, type Expr } from '../draft/expr.js';
import { operate } from '../draft/operate.js';
import type { Bool } from '../types/constructors.js';
import { IntSignal } from './int.js';
import { operand } from './operand.js';

/** A bit in the running module. */
export type RawBit = Expr;

interface RawGates extends Algebra<RawBit> {
  not(bit: RawBit): RawBit;
  constant(value: number): RawBit;
  fromSignal(signal: Bool): RawBit;
  toSignal(bit: RawBit): Bool;
}

export const rawGates: RawGates = {
  and: (a, b) => operate('and', BIT, [a, b]),
  or: (a, b) => operate('or', BIT, [a, b]),
  xor: (a, b) => operate('xor', BIT, [a, b]),
  mux: (select, one, zero) => operate('mux', BIT, [select, one, zero]),
  not: (bit) => operate('not', BIT, [bit]),
  constant: (value) => constant(BigInt(value), BIT),
  fromSignal: (signal) => operand(signal, 'A bit'),
  toSignal: (bit) => new IntSignal(bit) as unknown as Bool,
};
