// Two ways to one result may differ only near the top, as a guess and its correction do. What lies beneath both then
// does not matter, and only distracts SAT. So it is cut off, a little below the gates where the two part.
import { coneOf, gateOf, INPUT } from '@arith/dsl/logic';
import { flat, type Problem, simplify } from '../problem/problem.js';

/** By gate: 1 if both the actual and the expected words of a problem depend on it. */
export function sharedGates({ graph, goals }: Problem): Uint8Array {
  const [actual, expected] = (['actual', 'expected'] as const).map((side) =>
    coneOf(graph, flat(goals.map((goal) => goal[side]))),
  );
  return actual.map((isUsed, gate) => isUsed & expected[gate]);
}

/** The problem with free inputs for the gates that lie `margin` levels inside the shared logic. It may be false. */
export function aboveShared(problem: Problem, shared: Uint8Array, margin: number): Problem {
  const { graph, claim } = problem;
  const depths = new Int32Array(graph.size).fill(margin + 2);
  for (const root of claim.pairs.flat()) depths[gateOf(root)] = 0;
  const cuts = new Set<number>();
  for (let gate = graph.size - 1; gate > 0; gate--) {
    if (depths[gate] > margin + 1 || graph.kind(gate) === INPUT) continue;
    if (shared[gate] && depths[gate] >= margin) cuts.add(gate);
    else
      for (const fanin of graph.fanins(gate))
        depths[fanin] = Math.min(depths[fanin], shared[gate] ? depths[gate] + 1 : 0);
  }
  const inputs = [...problem.inputs, Array.from(cuts, (gate) => 2 * gate)];
  return simplify({ ...problem, inputs, operations: [], words: [], splits: [] }, { isCut: (gate) => cuts.has(gate) });
}
