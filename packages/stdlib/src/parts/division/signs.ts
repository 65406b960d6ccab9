// Signed division is done on magnitudes: a value is negated on the way in, or on the way out, if its sign says so.
import { Bool, Input, Instance, type Int, Module, mux, Output, UInt } from '@arith/dsl';
import { type Goal, Logic } from '../logic/index.js';
import { lowBits } from '../operators.js';
import { anyUpTo } from './step.js';

const plainNegation = (value: UInt, negate: Bool): UInt => mux(negate, lowBits(value.neg(), value.width), value);

/** Negation inverts each bit above the lowest one. */
function gateNegation(value: UInt, negate: Bool, goal: Goal): UInt {
  const logic = new Logic();
  const [bits, [isNegated]] = [logic.read(value), logic.read(negate)];
  const any = anyUpTo(logic, bits, goal);
  return logic.emit(bits.map((bit, i) => (i === 0 ? bit : logic.xor(bit, logic.and(isNegated, any[i - 1])))));
}

/** `value`, or its negative where `negate` is 1, modulo 2^width. With no `goal` it is in plain operators. */
export function negateIf(value: UInt, negate: Bool | undefined, goal: Goal | undefined, name: string): UInt {
  if (!negate) return value;
  if (!goal) return plainNegation(value, negate);
  const ports = { value: Input(UInt(value.width)), negate: Input(Bool), result: Output(UInt(value.width)) };
  const reference = (): Module =>
    Module('Negation_reference', ports, (io) => io.result.set(plainNegation(io.value, io.negate)));
  const module = Module('Negation', ports, (io) => io.result.set(gateNegation(io.value, io.negate, goal)), {
    reference,
  });
  return Instance(module, { value, negate }, { name }).result;
}

/** The sign bit of a signed value. */
export const signOf = (value: Int): Bool | undefined => (value.signed ? value.bit(value.width - 1) : undefined);
