// Tactics that simulate. All but `tryAll` can only refute.
import { coneOf, FALSE, gateOf, type Graph, INPUT, type Literal, Random, TRUE } from '@arith/dsl/logic';
import { type Budget, Equalities, equalByExhaustion } from '../../kernel/index.js';
import { SAMPLE_WORDS } from '../problem/graph.js';
import {
  conclude,
  findDifference,
  flat,
  pairsOf,
  type Problem,
  type Progress,
  type Refutation,
  refutationOf,
} from '../problem/problem.js';
import { levelsOf } from '../problem/topology.js';
import { GraphSolver } from './graph-solver.js';

/** The inputs that the open goals depend on. */
function supportOf(problem: Problem): number[] {
  const used = coneOf(problem.graph, problem.claim.pairs.flat());
  return flat(problem.inputs).flatMap((bit) => (bit > TRUE && used[gateOf(bit)] ? [gateOf(bit)] : []));
}

/** Looks for a failure among the samples that every gate already has. */
export function checkSamples(problem: Problem): Refutation | undefined {
  const { graph } = problem;
  for (const [actual, expected] of problem.claim.pairs) {
    for (let k = 0; k < SAMPLE_WORDS; k++) {
      const wrong = graph.sample(actual, k) ^ graph.sample(expected, k);
      if (wrong) return refutationOf(problem, (gate) => (graph.sample(2 * gate, k) & wrong & -wrong) !== 0);
    }
  }
  return undefined;
}

/** Sets the inputs of 32 cases to runs of ones and zeros, which set off long carries. */
function setRuns(problem: Problem, values: Int32Array, random: Random): void {
  for (const bits of problem.inputs) {
    const steadiness = random.below(6);
    let word = random.bits();
    for (const bit of bits) {
      let flips = random.bits();
      for (let i = 0; i < steadiness; i++) flips &= random.bits();
      if (bit > TRUE) values[gateOf(bit)] = word ^= flips;
    }
  }
}

/** Every gate's values on more such cases, which tell apart gates that differ only after a long carry or near 0. */
export function simulateRuns(problem: Problem, words: number): Int32Array[] {
  const random = new Random(4);
  return Array.from({ length: words }, () => {
    const values = new Int32Array(problem.graph.size);
    setRuns(problem, values, random);
    problem.graph.evaluate(values);
    return values;
  });
}

/** Tries such runs for about `work` evaluations of a gate. */
export function tryRuns(problem: Problem, work: number, budget: Budget): Refutation | undefined {
  const { size } = problem.graph;
  const [values, random] = [new Int32Array(size), new Random(2)];
  for (let round = 0; round < Math.min(work / size, 4096); round++) {
    setRuns(problem, values, random);
    const refutation = findDifference(problem, values);
    if (refutation) return refutation;
    budget.spend(size);
  }
  return undefined;
}

/** Tries every input, if that takes at most `work` evaluations of a gate. */
export function tryAll(problem: Problem, work: number, budget: Budget): Progress {
  const rounds = 2 ** Math.max(0, supportOf(problem).length - 5);
  if (rounds * problem.graph.size > work) return undefined;
  return conclude(problem, equalByExhaustion(problem.context, problem.claim.pairs, budget));
}

/** The inputs of some bits, unless there are more than `most`. */
function smallSupport(graph: Graph, bits: readonly Literal[], most: number): Set<number> | undefined {
  const [cone, support] = [new Set(bits.map(gateOf)), new Set<number>()];
  for (const gate of cone) {
    if (graph.kind(gate) === INPUT && support.add(gate).size > most) return undefined;
    for (const fanin of graph.fanins(gate)) cone.add(fanin);
  }
  return support;
}

/**
 * Tries every input of each goal that reads few, for `work` evaluations of a gate in all. Together the goals may read
 * too many, and products of sums can take algebra far longer.
 */
export function tryAllOfEach(problem: Problem, work: number, budget: Budget): Progress {
  const { context, graph, goals } = problem;
  if (goals.length < 2) return undefined;
  const facts: Equalities[] = [];
  for (const goal of goals) {
    if (work < graph.size) break;
    const pairs = pairsOf(goal);
    const support = smallSupport(graph, pairs.flat(), 5 + Math.log2(work / graph.size));
    work -= graph.size * 2 ** Math.max(0, (support?.size ?? 0) - 5);
    if (!support) continue;
    const result = equalByExhaustion(context, pairs, budget);
    if (!(result instanceof Equalities)) return conclude(problem, result);
    facts.push(result);
  }
  return facts.length > 0 ? conclude(problem, Equalities.all(context, facts)) : undefined;
}

/**
 * A fault that few inputs show hides behind a gate that few inputs switch. Has SAT switch up to `most` such gates, no
 * more than `deepest` levels from the inputs.
 */
export function tryRareGates(problem: Problem, most: number, deepest: number, budget: Budget): Refutation | undefined {
  const { graph } = problem;
  const used = coneOf(graph, problem.claim.pairs.flat());
  const [values, switched, random] = [new Int32Array(graph.size), new Uint8Array(graph.size), new Random(3)];
  const support = supportOf(problem);
  const solver = new GraphSolver(problem.context, budget);
  // The gates nearest the inputs are the quickest to switch.
  const levels = levelsOf(graph);
  const rare: number[] = [];
  for (let gate = 1; gate < graph.size; gate++) {
    if (used[gate] && graph.kind(gate) !== INPUT && graph.looksEqual(graph.normalized(2 * gate), FALSE))
      rare.push(gate);
  }
  for (const gate of rare.sort((a, b) => levels[a] - levels[b] || b - a)) {
    if (switched[gate]) continue;
    if (most-- === 0 || levels[gate] > deepest) break;
    const literal = graph.normalized(2 * gate);
    if (solver.refute([literal], 100) !== 'satisfiable') continue;
    const matters = coneOf(graph, [literal]);
    for (const input of support) values[input] = matters[input] ? -Number(solver.isOne(input)) : random.bits();
    const refutation = findDifference(problem, values);
    if (refutation) return refutation;
    for (const other of rare) if (values[other] !== -(graph.normalized(2 * other) & 1)) switched[other] = 1;
    budget.spend(graph.size);
  }
  return undefined;
}
