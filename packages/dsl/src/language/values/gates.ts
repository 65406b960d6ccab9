// One-bit gates for generators, which make millions. They skip the checks and the naming that users' operators get.
import { type Algebra } from '../../logic/kinds.js';
import { activeDraft } from '../draft/context.js';
import { type BitId, constantOfId, GATE_OPS, idOfConstant } from '../draft/expr-list.js';
import { requireRoom } from '../draft/operate.js';
import type { Bool } from '../types/constructors.js';
import { IntSignal } from './int.js';
import { operand } from './operand.js';

/** A bit of the module in which its `RawGates` were made. */
export type RawBit = BitId;

const [NOT, AND, OR, XOR, MUX] = GATE_OPS.keys();
const [FALSE, TRUE] = [idOfConstant(0), idOfConstant(1)];
const isConstant = (bit: RawBit): boolean => bit < 0;

/** Makes gates in the running module. Like any operator, a gate on constants alone is a constant, and needs no module. */
export class RawGates implements Algebra<RawBit> {
  private readonly draft = activeDraft();

  /** Whether the module that these gates belong to is still the one that is running. */
  get isCurrent(): boolean {
    return this.draft === activeDraft();
  }

  constant(value: number): RawBit {
    return idOfConstant(value);
  }

  not(a: RawBit): RawBit {
    return isConstant(a) ? this.constant(Number(a === FALSE)) : this.gate(NOT, a, a, a);
  }

  and(a: RawBit, b: RawBit): RawBit {
    return isConstant(a) && isConstant(b) ? (a === TRUE ? b : FALSE) : this.gate(AND, a, b, b);
  }

  or(a: RawBit, b: RawBit): RawBit {
    return isConstant(a) && isConstant(b) ? (a === TRUE ? TRUE : b) : this.gate(OR, a, b, b);
  }

  xor(a: RawBit, b: RawBit): RawBit {
    return isConstant(a) && isConstant(b) ? this.constant(Number(a !== b)) : this.gate(XOR, a, b, b);
  }

  mux(select: RawBit, one: RawBit, zero: RawBit): RawBit {
    const isKnown = isConstant(select) && isConstant(one) && isConstant(zero);
    return isKnown ? (select === TRUE ? one : zero) : this.gate(MUX, select, one, zero);
  }

  fromSignal(signal: Bool): RawBit {
    const { value, id } = operand(signal, 'A bit');
    return value === undefined ? id : this.constant(Number(value));
  }

  toSignal(bit: RawBit): Bool {
    const { draft } = this;
    return new IntSignal(draft ? draft.exprs.get(bit, draft) : constantOfId(bit)) as unknown as Bool;
  }

  private gate(code: number, a: RawBit, b: RawBit, c: RawBit): RawBit {
    // An operand that is no constant came from `fromSignal`, which takes only the running module's signals.
    const draft = this.draft!;
    requireRoom(draft);
    return draft.exprs.pushGate(code, a, b, c);
  }
}
