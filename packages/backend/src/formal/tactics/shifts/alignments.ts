// The diagram of a sum is small only if bits of one column are neighbours in the order of variables. Where the terms
// are first shifted by signals, no one order does that. So the inputs are parted into cases by the amounts of those
// shifts, one case for each order that they call for. Amounts that keep the terms apart all share one case.
import { Bdd, type Bits, type Edge, FALSE, gateOf, INPUT, type Literal, MUX, not, TRUE } from '@arith/dsl/logic';
import { AND, TooLarge } from '@arith/dsl/logic';
import { type Budget, rebuildCone } from '../../kernel/index.js';
import type { Problem, Shift } from '../problem/problem.js';
import type { Cut } from './shared.js';

const MOST_STEERING_INPUTS = 40;
const MOST_AMOUNTS = 10_000;
const STEERING_NODES = 2e6;

export interface Alignment {
  /** The gate that is 1 in this case. */
  readonly holds: Literal;
  /** The variables, from the bottom of the diagrams to the top. */
  readonly order: readonly number[];
}

/** The variables beneath some literals that are not yet `seen`, in the order of a depth-first walk. */
function variablesBeneath({ graph }: Problem, cut: Cut, roots: Bits, seen = new Set<number>()): number[] {
  const found: number[] = [];
  for (const stack = Array.from(roots, gateOf); stack.length > 0;) {
    const gate = stack.pop()!;
    if (gate === gateOf(FALSE) || seen.has(gate)) continue;
    seen.add(gate);
    if (cut.places.has(gate) || graph.kind(gate) === INPUT) found.push(gate);
    else stack.push(...graph.fanins(gate));
  }
  return found;
}

/** Whether a shift moves bits that its amount does not depend on. One that normalises its own word moves none. */
export function isAligning(problem: Problem, cut: Cut, { word, amount }: Shift): boolean {
  const isAboveCut = (bits: Bits): boolean => Array.from(bits).every((bit) => bit <= TRUE || cut.used[gateOf(bit)]);
  if (!isAboveCut(word)) return false;
  const steering = variablesBeneath(problem, cut, amount);
  if (steering.length > MOST_STEERING_INPUTS || steering.some((gate) => cut.places.has(gate))) return false;
  return variablesBeneath(problem, cut, word).some((gate) => !steering.includes(gate));
}

/**
 * The order of the variables with no shift looked at. Words that steer a shift or are multiplied may be added to each other too, so
 * they are interleaved. Other words follow one another, and the bits at the cut are lowest.
 */
function fixedOrder(problem: Problem, cut: Cut, steering: readonly number[]): number[] {
  const factors = cut.products.flatMap(({ a, b }) => variablesBeneath(problem, cut, [...a.bits, ...b.bits]));
  const arithmetic = new Set([...steering, ...factors]);
  const variables = [...new Set([...variablesBeneath(problem, cut, problem.claim.pairs.flat()), ...arithmetic])];
  const firstUse = (bits: Bits): number => variables.findIndex((gate) => Array.from(bits, gateOf).includes(gate));
  const ranks = new Map([...cut.places].map(([gate, place]) => [gate, [-2, place]]));
  for (const bits of problem.inputs) {
    const group = Array.from(bits).some((bit) => arithmetic.has(gateOf(bit))) ? -1 : firstUse(bits);
    Array.from(bits).forEach((bit, place) => ranks.set(gateOf(bit), [group, place]));
  }
  return variables.sort((a, b) => ranks.get(a)![0] - ranks.get(b)![0] || ranks.get(a)![1] - ranks.get(b)![1] || a - b);
}

/** Calls `visit` with each set of values that the amounts can have together, and the diagram of where they have it. */
function forEachAmounts(bdd: Bdd, amounts: readonly Edge[][], visit: (values: number[], where: Edge) => void): void {
  const bits = amounts.flatMap((edges, shift) => edges.map((edge, place) => ({ edge, shift, place })).reverse());
  const open = [{ depth: 0, values: amounts.map(() => 0), where: TRUE }];
  for (let count = 0; open.length > 0;) {
    const { depth, values, where } = open.pop()!;
    if (where === FALSE) continue;
    if (depth === bits.length) {
      if (++count > MOST_AMOUNTS) throw new TooLarge();
      visit(values, where);
      continue;
    }
    const { edge, shift, place } = bits[depth];
    const raised = values.with(shift, values[shift] + 2 ** place);
    open.push({ depth: depth + 1, values: raised, where: bdd.gate(AND, where, edge, FALSE) });
    open.push({ depth: depth + 1, values, where: bdd.gate(AND, where, not(edge), FALSE) });
  }
}

/** A multiplexer for each node of a diagram, whose variables stand for `leaves`. */
function gatesOfDiagram({ graph }: Problem, bdd: Bdd, root: Edge, leaves: readonly number[]): Literal {
  const made = new Map([[FALSE, FALSE]]);
  const build = (edge: Edge): Literal => {
    const plain = edge & ~1;
    if (!made.has(plain)) {
      const top = bdd.top(plain);
      made.set(
        plain,
        graph.mux(2 * leaves[top], build(bdd.cofactor(plain, top, 1)), build(bdd.cofactor(plain, top, 0))),
      );
    }
    return made.get(plain)! ^ (edge & 1);
  };
  return build(root);
}

/** Cases that leave no input out, and the order before any alignment. With fewer than two words to align, there is one case. */
export function alignmentsOf(problem: Problem, cut: Cut, budget: Budget): { cases: Alignment[]; unaligned: number[] } {
  const shifts = problem.shifts.filter((shift) => isAligning(problem, cut, shift));
  const seen = new Set<number>();
  const steering = shifts.flatMap(({ amount }) => variablesBeneath(problem, cut, amount, seen));
  const aligned = shifts.flatMap(({ word }, shift) =>
    Array.from(word).flatMap((bit, place) =>
      variablesBeneath(problem, cut, [bit], seen).map((gate) => ({ gate, shift, place })),
    ),
  );
  const unaligned = fixedOrder(problem, cut, steering);
  const others = unaligned.filter((gate) => !aligned.some((each) => each.gate === gate));

  const leaves = others.filter((gate) => steering.includes(gate));
  const bdd = new Bdd(budget, STEERING_NODES);
  const variables = new Map(leaves.map((leaf, variable) => [leaf, bdd.variable(variable)]));
  const edgeOf = rebuildCone(
    problem.graph,
    shifts.flatMap(({ amount }) => Array.from(amount)),
    bdd,
    variables,
  );
  const byOrder = new Map<string, { order: number[]; where: Edge }>();
  forEachAmounts(
    bdd,
    shifts.map(({ amount }) => Array.from(amount, edgeOf)),
    (values, where) => {
      const columnOf = ({ shift, place }: (typeof aligned)[0]): number =>
        place + (shifts[shift].direction === 'left' ? values[shift] : -values[shift]);
      const order = aligned.toSorted((a, b) => columnOf(a) - columnOf(b)).map(({ gate }) => gate);
      const before = byOrder.get(order.join())?.where ?? FALSE;
      byOrder.set(order.join(), { order, where: bdd.gate(MUX, where, TRUE, before) });
      budget.spend(aligned.length);
    },
  );
  const cases = Array.from(byOrder.values(), ({ order, where }) => ({
    holds: gatesOfDiagram(problem, bdd, where, leaves),
    order: [...order, ...others],
  }));
  return { cases, unaligned };
}
