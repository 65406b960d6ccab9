// The expressions of one module, by id. A user's operator is kept as its `Expr`. A generator makes millions of one-bit
// gates, so each of those is only four numbers, and gets an `Expr` if one is ever asked for.
import { BIT } from '../../ir/shape.js';
import { withRoom } from '../../ir/with-room.js';
import type { Draft } from './draft.js';
import { constant, type Expr } from './expr.js';

/** The operations of gates, by their codes. */
export const GATE_OPS = ['not', 'and', 'or', 'xor', 'mux'] as const;
const ARITIES = [1, 2, 2, 2, 3];

/** An operand of a gate: the id of a one-bit expression, or -1 for the constant 0 and -2 for the constant 1. */
export type BitId = number;
export const idOfConstant = (value: number): BitId => ~value;
export const constantOfId = (id: BitId): Expr => constant(BigInt(~id), BIT);

/** A record is a gate's code and its operands, or else `NO_GATE` and an index into `objects`. */
const RECORD = 4;
export const NO_GATE = -1;

export class ExprList {
  length = 0;
  private records = new Int32Array(4 * RECORD);
  private readonly objects: Expr[] = [];
  private readonly gateObjects = new Map<number, Expr>();

  /** Adds an expression whose id is `length`. */
  push(expr: Expr): void {
    this.pushGate(NO_GATE, this.objects.push(expr) - 1, 0, 0);
  }

  /** Adds a gate, and gives its id. Operands past its arity are ignored. */
  pushGate(code: number, a: BitId, b: BitId, c: BitId): number {
    const at = RECORD * this.length;
    if (at === this.records.length) this.records = withRoom(this.records, at + RECORD);
    const { records } = this;
    records[at] = code;
    records[at + 1] = a;
    records[at + 2] = b;
    records[at + 3] = c;
    return this.length++;
  }

  /** An index into `GATE_OPS`, or `NO_GATE`. */
  gateCode(id: number): number {
    return this.records[RECORD * id];
  }

  arity(id: number): number {
    const code = this.gateCode(id);
    return code === NO_GATE ? this.objects[this.records[RECORD * id + 1]].args.length : ARITIES[code];
  }

  /** The id of an operand. It is negative for a constant. */
  operand(id: number, index: number): number {
    const { records } = this;
    const at = RECORD * id;
    return records[at] === NO_GATE ? this.objects[records[at + 1]].args[index].id : records[at + 1 + index];
  }

  /** The expression with this id, as the same object each time. `owner` is the draft that has this list. */
  get(id: BitId, owner: Draft): Expr {
    if (id < 0) return constantOfId(id);
    const code = this.gateCode(id);
    if (code === NO_GATE) return this.objects[this.records[RECORD * id + 1]];
    const gate = this.gateObjects.get(id) ?? new GateExpr(GATE_OPS[code], id, owner);
    this.gateObjects.set(id, gate);
    return gate;
  }
}

/** A gate as an expression. Its operands become expressions only when they are read. */
class GateExpr implements Expr {
  readonly width = 1;
  readonly signed = false;
  readonly param = 0;
  readonly value = undefined;

  constructor(
    readonly op: Expr['op'],
    readonly id: number,
    readonly owner: Draft,
  ) {}

  get args(): readonly Expr[] {
    const { id, owner } = this;
    const { exprs } = owner;
    return Array.from({ length: exprs.arity(id) }, (_, i) => exprs.get(exprs.operand(id, i), owner));
  }
}
