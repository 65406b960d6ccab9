// Shows that two adders of the same bits give the same word. Decision diagrams, with those bits as free variables, find
// the values on which they differ. There can be some, since synthesis makes use of values that never occur; SAT then
// shows, in the whole circuit, that they do not.
import {
  AND,
  Bdd,
  coneOf,
  type Edge,
  FALSE,
  gateOf,
  type Graph,
  INPUT,
  type Literal,
  not,
  TRUE,
  XOR,
} from '@arith/dsl/logic';
import { type Budget, equalByDiagrams, Equalities, type Pair, rebuildCone } from '../../kernel/index.js';
import { GraphSolver } from '../boolean/graph-solver.js';
import type { SampledContext } from '../problem/copy.js';
import { usesOf } from '../sums/model.js';

const NODES = 8e6;
const CONFLICTS = 20_000;
/** How many of a difference's highest variables are looked at, in one try after another. */
const WINDOWS = [8, 16, 24, 32, 48, 64, Infinity];

/**
 * The frontier, and the inputs that are read beside it, by the last column that reads each. A bit of an operand is read
 * in many columns, and lower in the order it would make the diagrams of all of them far wider.
 */
function variablesOf(graph: Graph, pairs: readonly Pair[], frontier: ReadonlySet<number>): number[] {
  const isLeaf = (gate: number): boolean => graph.kind(gate) <= INPUT || frontier.has(gate);
  const used = coneOf(graph, pairs.flat(), (gate) => (isLeaf(gate) ? [] : undefined));
  const gates = [...used.keys()].filter((gate) => used[gate] && !isLeaf(gate));
  const bits = pairs.flatMap((pair, place) => pair.map((bit) => [gateOf(bit), 1n << BigInt(place)] as const));
  const read = usesOf(graph, { outputs: bits.filter(([gate]) => !isLeaf(gate)), gates }).map(({ leaf }) => leaf);
  const direct = bits.map(([gate]) => gate).filter((gate) => gate !== gateOf(FALSE) && isLeaf(gate));
  return [...new Set([...direct, ...read].reverse())].reverse();
}

/** Gates that are 1 wherever a diagram can be, whatever its variables below `lowest` are. */
function gatesCovering(bdd: Bdd, root: Edge, lowest: number, graph: Graph, variables: readonly number[]): Literal {
  const made = new Map<Edge, Literal>();
  const gatesOf = (edge: Edge): Literal => {
    const top = bdd.top(edge);
    if (top < lowest) return edge === FALSE ? FALSE : TRUE;
    if (!made.has(edge)) {
      const [one, zero] = [1, 0].map((value) => gatesOf(bdd.cofactor(edge, top, value)));
      made.set(edge, graph.mux(2 * variables[top], one, zero));
    }
    return made.get(edge)!;
  };
  return gatesOf(root);
}

/** The fact that the bits of each pair, from the lowest column up, are equal. */
export function proveSameSum(
  context: SampledContext,
  pairs: readonly Pair[],
  frontier: ReadonlySet<number>,
  budget: Budget,
): Equalities | undefined {
  const { graph } = context;
  const variables = variablesOf(graph, pairs, frontier);
  const bdd = new Bdd(budget, NODES);
  const edgeOf = rebuildCone(graph, pairs.flat(), bdd, new Map(variables.map((leaf, i) => [leaf, bdd.variable(i)])));
  const solver = new GraphSolver(context, budget);

  /** A cover of a diagram that SAT shows to be always 0. The cause is mostly near the top, so small ones go first. */
  const ruleOut = (edge: Edge): Literal | undefined => {
    const support = bdd.support(edge);
    for (const window of WINDOWS) {
      const cover = gatesCovering(bdd, edge, support[window - 1] ?? 0, graph, variables);
      const result = solver.refute([cover], CONFLICTS);
      if (typeof result !== 'string') return cover;
      if (result === 'undecided' || window >= support.length) break;
    }
    return undefined;
  };

  // One wrong carry upsets every bit above it, so each bit is looked at only where those below are right.
  let [impossible, isRightBelow] = [FALSE, TRUE];
  for (const [a, b] of pairs) {
    const differs = bdd.gate(XOR, edgeOf(a), edgeOf(b), FALSE);
    const first = bdd.gate(AND, differs, isRightBelow, FALSE);
    if (first === FALSE) continue;
    const cover = ruleOut(first);
    if (cover === undefined) return undefined;
    impossible = graph.or(impossible, cover);
    isRightBelow = bdd.gate(AND, isRightBelow, not(first), FALSE);
  }

  // The kernel checks it in two steps: diagrams show that a is `impossible ? a : b`, and SAT that this is b.
  const between = pairs.map(([a, b]): Pair => [a, graph.mux(impossible, a, b)]);
  const facts = [
    equalByDiagrams(context, between, variables, { budget, nodes: 2 * NODES }),
    ...between.map(([, bit], i) => solver.proveEqual(bit, pairs[i][1], CONFLICTS)),
  ];
  return facts.every((fact) => fact instanceof Equalities) ? Equalities.all(context, facts) : undefined;
}
