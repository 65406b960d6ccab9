import { LIMITS } from '../../diagnostics/limits.js';
import { refuse } from '../../diagnostics/refuse.js';
import type { Op, Shape } from '../../ir/circuit.js';
import { evaluate } from '../../ir/evaluate.js';
import { activeDraft, describe, report, requireDraft } from './context.js';
import type { Draft } from './draft.js';
import { constant, type Expr, NO_ARGS, unsigned } from './expr.js';

/** Refuses a module that has no room for one more expression. */
export function requireRoom({ name, exprs }: Draft): void {
  if (exprs.length < LIMITS.nodes) return;
  refuse(`${name} has more than ${LIMITS.nodes} operators, the limit for one module.`, 'Split it into modules.');
}

/** Adds an expression to `draft` as it stands. */
export function append(draft: Draft, op: Expr['op'], shape: Shape, args: readonly Expr[] = NO_ARGS, param = 0): Expr {
  const { width, signed } = shape;
  if (width === 0) return constant(0n, shape);
  requireRoom(draft);
  const expr: Expr = { op, args, width, signed, param, value: undefined, owner: draft, id: draft.exprs.length };
  draft.exprs.push(expr);
  return expr;
}

/** `expr` itself, or a stand-in after reporting that it belongs to another module. */
export function own(expr: Expr): Expr {
  const { owner } = expr;
  if (owner === undefined || owner === activeDraft()) return expr;
  const label = [...owner.terminals, ...owner.namedExprs].find((candidate) => candidate.expr === expr);
  const name = label ? describe(label) : 'This signal';
  const user = requireDraft(`${name}, a signal of ${owner.name},`);
  report(`${name} belongs to the module ${owner.name}, but is used in ${user.name}.`, 'Pass it through a port.');
  return constant(0n, expr);
}

/** Applies an operator in the running module, or at once if all operands are constants. */
export function operate(op: Op, shape: Shape, args: readonly Expr[], param = 0): Expr {
  if (shape.width > LIMITS.width) {
    report(
      `The result would have ${shape.width} bits, and the limit is ${LIMITS.width}.`,
      'Narrow the operands first.',
    );
    return constant(0n, { width: LIMITS.width, signed: shape.signed });
  }
  const draft = activeDraft();
  let variable = false;
  for (const arg of args) {
    if (arg.owner === undefined) continue;
    if (arg.owner !== draft) return operate(op, shape, args.map(own), param);
    variable = true;
  }
  if (variable && draft) return append(draft, op, shape, args, param);
  const values = args.map((arg) => arg.value ?? 0n);
  return constant(evaluate({ op, param, width: shape.width, signed: shape.signed }, values, args), shape);
}

export function cast(expr: Expr, shape: Shape): Expr {
  return expr.width === shape.width && expr.signed === shape.signed ? expr : operate('cast', shape, [expr]);
}

export function slice(expr: Expr, low: number, width: number): Expr {
  return width === expr.width ? cast(expr, unsigned(width)) : operate('slice', unsigned(width), [expr], low);
}

/** The raw bits of `parts`, the first highest. */
export function concat(parts: readonly Expr[]): Expr {
  const shape = unsigned(parts.reduce((sum, part) => sum + part.width, 0));
  const present = parts.filter((part) => part.width > 0);
  return present.length === 1 ? cast(present[0], shape) : operate('cat', shape, present);
}

export function invert(expr: Expr): Expr {
  return operate('not', expr, [expr]);
}
