import type { Expr } from '../draft/expr.js';

/** The low-link of a finished expression. It is above every entry time, so taking a minimum with it changes nothing. */
const DONE = 0x7fffffff;

/**
 * Visits every expression after its operands. Expressions that depend on each other come together, as a cycle.
 * This is Tarjan's search for strongly connected components, with an explicit stack.
 */
export function inDependencyOrder(
  exprs: readonly Expr[],
  visit: (expr: Expr) => void,
  visitCycle: (members: Expr[]) => void,
): void {
  const entered = new Int32Array(exprs.length);
  const lowLink = new Int32Array(exprs.length);
  const nextArg = new Int32Array(exprs.length);
  const open: Expr[] = [];
  const trail: Expr[] = [];
  let time = 0;
  const enter = (expr: Expr): void => {
    entered[expr.id] = lowLink[expr.id] = ++time;
    open.push(expr);
    trail.push(expr);
  };
  const isDone = ({ id }: Expr): boolean => id < 0 || lowLink[id] === DONE;
  for (const root of exprs) {
    if (entered[root.id] !== 0) continue;
    // Only wires read what was written after them, so nearly every expression is ready when its turn comes.
    if (root.args.every(isDone)) {
      entered[root.id] = lowLink[root.id] = DONE;
      visit(root);
      continue;
    }
    enter(root);
    while (trail.length > 0) {
      const expr = trail[trail.length - 1];
      const { id, args } = expr;
      if (nextArg[id] < args.length) {
        const arg = args[nextArg[id]];
        if (arg.id >= 0 && entered[arg.id] === 0) {
          enter(arg);
        } else {
          if (arg.id >= 0) lowLink[id] = Math.min(lowLink[id], lowLink[arg.id]);
          nextArg[id]++;
        }
        continue;
      }
      trail.pop();
      if (lowLink[id] < entered[id]) continue;
      if (open[open.length - 1] === expr && !args.includes(expr)) {
        open.pop();
        lowLink[id] = DONE;
        visit(expr);
      } else {
        const members = open.splice(open.lastIndexOf(expr));
        for (const member of members) lowLink[member.id] = DONE;
        visitCycle(members);
      }
    }
  }
}
