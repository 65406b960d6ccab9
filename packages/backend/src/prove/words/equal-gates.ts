import { type Bits, FALSE, gateOf, type Literal } from '../../gates/netlist.js';
import { coneOf, readersOf } from '../../gates/walk.js';
import { GraphSolver } from '../boolean/encode.js';
import type { Budget } from '../budget.js';
import type { Graph } from '../graph/graph.js';
import type { Lookalikes } from './lookalikes.js';

const MOST_LOOKALIKES = 200;
const CONFLICTS = 3000;
/** How far a sum bit lies above the carries of its adder. */
const SUM_LEVELS = 2;

/**
 * For each bit of a sum, the gates of the design's adder that SAT shows equal to it; undefined if a bit has none.
 * There may be several, since adders with like operands make some of the same bits. `likely` are the best guesses.
 */
export function findEqualGates(
  graph: Graph,
  design: Lookalikes,
  sum: readonly Literal[],
  likely: Bits,
  budget: Budget,
): Literal[][] | undefined {
  const alike = sum.map((bit) => design.gatesLike(graph, bit).map((gate) => design.literalLike(gate, graph, bit)));
  // Equal gates in the logic that uses the sum are left alone: merging them would break its cells.
  const sure = alike.filter((some) => some.length === 1).flat();
  const beneath = coneOf(graph, sure);
  const after = readersOf(
    graph,
    sure.filter((bit) => graph.fanins(gateOf(bit)).length > 0),
  );
  // An adder is made before the logic that uses it, so its gates come no later than about here.
  const last = Math.max(...Array.from(likely).slice(0, -1)) + sum.length;
  const isNear = (gate: number, levels: number): boolean =>
    beneath[gate] === 1 || (levels > 0 && graph.fanins(gate).every((fanin) => isNear(fanin, levels - 1)));
  const solver = new GraphSolver(graph, budget);
  const found: Literal[][] = [];
  for (const [i, bit] of sum.entries()) {
    const isTop = graph.looksEqual(bit, sum[sum.length - 1]) || graph.looksEqual(bit, FALSE);
    const others = alike[i].filter((literal) =>
      isTop ? !after[gateOf(literal)] : literal <= last && isNear(gateOf(literal), SUM_LEVELS),
    );
    const equal = [...new Set([likely[i], ...others.slice(0, MOST_LOOKALIKES)])].filter(
      (literal) => solver.canDiffer(literal, bit, CONFLICTS) === false,
    );
    if (equal.length === 0) return undefined;
    found.push(equal);
  }
  return found;
}
