import type { ExprList } from '../draft/expr-list.js';

/** The entry time of a finished expression. It is above every other, so taking a minimum with it changes nothing. */
const DONE = 0x7fffffff;

/** An expression on the path of the search. */
interface Step {
  id: number;
  nextOperand: number;
  /** The earliest entry time among the open expressions that it reaches. */
  lowLink: number;
  readsItself: boolean;
}

/**
 * Visits the id of every expression after those of its operands. Expressions that depend on each other come together,
 * as a cycle. This is Tarjan's search for strongly connected components, with an explicit stack.
 */
export function inDependencyOrder(
  exprs: ExprList,
  visit: (id: number) => void,
  visitCycle: (members: number[]) => void,
): void {
  const entered = new Int32Array(exprs.length);
  /** Entered, and not yet visited. */
  const open: number[] = [];
  /** The path from the root is the first `depth` steps. The rest are kept for use again, since there may be millions. */
  const trail: Step[] = [];
  let depth = 0;
  let time = 0;
  const enter = (id: number): void => {
    const step = (trail[depth++] ??= { id, nextOperand: 0, lowLink: 0, readsItself: false });
    step.id = id;
    step.nextOperand = 0;
    step.lowLink = entered[id] = ++time;
    step.readsItself = false;
    open.push(id);
  };
  for (let root = 0; root < exprs.length; root++) {
    if (entered[root] === 0) enter(root);
    while (depth > 0) {
      const step = trail[depth - 1];
      const { id } = step;
      if (step.nextOperand < exprs.arity(id)) {
        const operand = exprs.operand(id, step.nextOperand++);
        if (operand === id) step.readsItself = true;
        else if (operand >= 0 && entered[operand] === 0) enter(operand);
        else if (operand >= 0) step.lowLink = Math.min(step.lowLink, entered[operand]);
        continue;
      }
      depth--;
      if (step.lowLink < entered[id]) {
        const reader = trail[depth - 1];
        reader.lowLink = Math.min(reader.lowLink, step.lowLink);
      } else if (open[open.length - 1] === id && !step.readsItself) {
        open.pop();
        entered[id] = DONE;
        visit(id);
      } else {
        const members = open.splice(open.lastIndexOf(id));
        for (const member of members) entered[member] = DONE;
        visitCycle(members);
      }
    }
  }
}
