import { type Bool, type Io, Reg, UInt, when } from '@arith/dsl';
import { type Bit, isConstant, type Logic, type Operand, ZERO } from '../../parts/logic/index.js';
import { type AdderChoice, addIn } from '../../search/parts.js';
import { logicOf } from '../../search/task.js';
import { controller, type Schedule } from '../shared/controller.js';
import type { AnyHandshakePorts } from '../shared/handshake.js';
import { operandOf } from '../shared/registers.js';

/** A register that is loaded with the operands, and changes at each step. */
interface Variable {
  readonly bits: Bit[];
  becomes(next: readonly Bit[]): void;
}

/** The controller and handshake of every sequential multiplier, and the registers that they drive. */
export class Machine {
  readonly logic: Logic;
  readonly a: Operand;
  readonly b: Operand;
  /** 1 in the clock that accepts operands. */
  readonly load: Bool;
  /** 1 in each clock that takes a step. */
  readonly step: Bool;
  /** 1 in the last step. */
  readonly last: Bit;

  constructor(
    io: Io<AnyHandshakePorts>,
    readonly schedule: Schedule,
    readonly architecture: AdderChoice,
  ) {
    this.logic = logicOf(architecture);
    [this.a, this.b] = [operandOf(this.logic, io.a), operandOf(this.logic, io.b)];
    const { load, step, last } = controller(io, schedule);
    [this.load, this.step, this.last] = [load, step, this.logic.read(last)[0]];
  }

  /** A register that is loaded with `initial` along with the operands. */
  variable(name: string, initial: readonly Bit[]): Variable {
    const { logic } = this;
    const register = Reg(UInt(initial.length), { name });
    const loaded = logic.emit(initial);
    when(this.load, () => register.set(loaded));
    return {
      bits: logic.read(register),
      becomes: (next) => {
        const value = logic.emit(next);
        when(this.step, () => register.set(value));
      },
    };
  }

  /** A register of `width` bits that starts each product at 0. */
  cleared(name: string, width: number): Variable {
    return this.variable(name, new Array<Bit>(width).fill(ZERO));
  }

  /** The bits as they were when the operands were loaded. */
  held(name: string, bits: readonly Bit[]): Bit[] {
    return bits.every(isConstant) ? [...bits] : this.variable(name, bits).bits;
  }

  /** The sum of two rows and a carry, with the carry out last. */
  add(a: readonly Bit[], b: readonly Bit[], carryIn: Bit = ZERO): Bit[] {
    return addIn(this.architecture, this.logic, [a, b], carryIn);
  }
}
