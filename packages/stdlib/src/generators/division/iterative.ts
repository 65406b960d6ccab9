// One step, used in every clock. The operand's bits leave a shift register at its top, and the result's digits enter one
// at its bottom. The results stay in those registers until they are taken.
import { Bool, cat, type Int, type Io, mux, Reg, U, UInt, when } from '@arith/dsl';
import { DIVISION, type Division, magnitudesOf, withSigns } from '../../parts/division/long-division.js';
import { ROOT } from '../../parts/division/long-root.js';
import { takeStep } from '../../parts/division/step.js';
import type { Goal } from '../../parts/logic/index.js';
import { lowBits } from '../../parts/operators.js';
import { type Controller, controller } from '../shared/controller.js';
import type { Handshake } from '../shared/handshake.js';
import { stepsOf } from './options.js';

/** A register that takes `initial` when the operands are accepted. */
function loaded({ load }: Controller, name: string, initial: UInt): ReturnType<typeof Reg<ReturnType<typeof UInt>>> {
  const register = Reg(UInt(initial.width), { name });
  when(load, () => register.set(initial));
  return register;
}

function held(control: Controller, name: string, sign: Bool | undefined): Bool | undefined {
  return sign && loaded(control, name, sign);
}

const topBits = (word: UInt, count: number): UInt => word.shr(word.width - count);
const shiftedIn = (word: UInt, bits: UInt): UInt => lowBits(cat(word, bits), word.width);

export function divideIteratively(io: Io<Handshake>, a: Int, b: Int, radix: number, goal?: Goal): Division {
  const [digitBits, steps] = [Math.log2(radix), stepsOf(a.width, radix)];
  const control = controller(io, { setup: false, steps });
  const operands = magnitudesOf(a, b, goal);
  const [signA, signB] = [held(control, 'signA', operands.signA), held(control, 'signB', operands.signB)];
  const divisor = loaded(control, 'divisorHeld', operands.divisor);
  const bits = loaded(control, 'bits', operands.dividend.extend(steps * digitBits));
  const rest = loaded(control, 'rest', U(0, Math.min(a.width, b.width)));

  const down = topBits(bits, digitBits);
  const step = { recurrence: DIVISION, digitBits, restWidth: rest.width };
  const next = takeStep(step, goal, cat(rest, down), divisor, 'step');
  when(control.step, () => {
    rest.set(next.rest);
    // A remainder by 0 is the dividend. Where `rest` is too narrow for that, the dividend goes round and is kept.
    bits.set(shiftedIn(bits, rest.width < a.width ? mux(divisor.eq(0), down, next.digit) : next.digit));
  });
  const quotient = lowBits(bits, a.width);
  return withSigns(quotient, rest, { dividend: quotient, divisor, signA, signB }, goal);
}

/** For a negative radicand the root is 0, and the radicand goes round its register to be the remainder. */
export function rootIteratively(io: Io<Handshake>, a: Int, radix: number, goal?: Goal): Division {
  const rootWidth = Math.ceil((a.width - Number(a.signed)) / 2);
  const [digitBits, steps] = [Math.log2(radix), stepsOf(rootWidth, radix)];
  const control = controller(io, { setup: false, steps });
  const radicand = a.bits(a.width - 1 - Number(a.signed), 0);
  const isNegative = held(control, 'isNegative', a.signed ? a.bit(a.width - 1) : undefined);
  const bits = loaded(control, 'bits', radicand.extend(2 * steps * digitBits));
  const root = loaded(control, 'root', U(0, rootWidth));
  const rest = loaded(control, 'rest', U(0, rootWidth + 1));

  // Before the last step the root is a digit short, and so is the remainder.
  const earlier = Math.max(1, rootWidth - digitBits);
  const down = topBits(bits, 2 * digitBits);
  const step = { recurrence: ROOT, digitBits, restWidth: rest.width };
  const next = takeStep(step, goal, cat(lowBits(rest, earlier + 1), down), lowBits(root, earlier), 'step');
  when(control.step, () => {
    rest.set(next.rest);
    root.set(shiftedIn(root, next.digit));
    bits.set(shiftedIn(bits, isNegative ? down : U(0, down.width)));
  });
  if (!isNegative) return { q: root, r: rest };
  return {
    q: mux(isNegative, 0, root),
    r: mux(isNegative, cat(U(1, 1), lowBits(bits, radicand.width)).asSInt(), rest),
  };
}
