// Decision diagrams for logic that shifts words by signals, adds them and shifts the sum again. Shared products become
// variables with bounds (shared.ts), the amounts part the inputs into cases (alignments.ts), what a case decides is
// folded away (comparisons.ts), and each case gets diagrams with an order of its own (within.ts).
import { allOf, anyOf, FALSE, gateOf, type Literal, not, TRUE } from '@arith/dsl/logic';
import { type Budget, equalByDiagrams, Equalities } from '../../kernel/index.js';
import { conclude, type Problem, type Refutation, refutationOf, type Shift } from '../problem/problem.js';
import { solveUnless } from '../words/free-products.js';
import { alignmentsOf, isAligning } from './alignments.js';
import { comparisonDecider } from './comparisons.js';
import { boundsOn, cutAtSharedResults, type Impossible, proveRanges } from './shared.js';
import { ruleOutWithin } from './within.js';

/** For one case: this many nodes for each gate of the problem, so that a hopeless one is soon left. */
const NODES_PER_GATE = 1500;
const MOST_NODES = 4e7;
const MOST_VARIABLES = 1200;

/** Whether the reference shifts a word by an amount that comes from that word. No other tactic gets far with that. */
export function hasNormalisingShift(problem: Problem): boolean {
  const cut = problem.shifts.length > 0 ? cutAtSharedResults(problem) : undefined;
  const isRead = ({ amount }: Shift): boolean => Array.from(amount).some((bit) => bit > TRUE && cut!.used[gateOf(bit)]);
  return cut !== undefined && problem.shifts.some((shift) => isRead(shift) && !isAligning(problem, cut, shift));
}

export function solveByAlignments(problem: Problem, budget: Budget): Refutation | undefined {
  const { context, graph, claim } = problem;
  const cut = problem.shifts.length > 0 ? cutAtSharedResults(problem) : undefined;
  if (!cut || cut.products.length > 1) return undefined;
  const gates = cut.used.reduce((count, isUsed) => count + isUsed, 0);
  const limits = { budget, nodes: Math.min(MOST_NODES, NODES_PER_GATE * gates) };
  const { cases, unaligned } = alignmentsOf(problem, cut, budget);
  if (unaligned.length > MOST_VARIABLES) return undefined;

  // Fine bounds make every diagram larger, which only a single case can afford.
  const inBounds = allOf(
    graph,
    cut.products.map((product) => boundsOn(graph, product, cases.length === 1)),
  );
  const wrong = anyOf(
    graph,
    claim.pairs.map(([a, b]) => graph.xor(a, b)),
  );
  const decide = comparisonDecider(problem, unaligned, budget);
  const ruledOut: Impossible[] = [];
  const comparisons: Literal[] = [];
  for (const { holds, order } of cases) {
    const decided = holds === TRUE ? [] : decide(holds);
    const assumed = decided.map(({ literal }) => literal);
    const result = ruleOutWithin(context, wrong, { holds: graph.and(holds, inBounds), order }, assumed, limits);
    if (!result || 'ones' in result) return result && refutationOf(problem, (gate) => result.ones.has(gate));
    ruledOut.push(result, ...decided.map(({ otherwise }) => otherwise));
    comparisons.push(...assumed);
  }

  // An input is in some case, unless a product is out of its range.
  const ranges = cut.products.flatMap((product) => proveRanges(problem, product));
  const [inCases, outside] = [cases.map(({ holds }) => holds), ranges.map(([gate]) => gate)];
  const isLeftOut = not(graph.or(graph.and(anyOf(graph, inCases), inBounds), anyOf(graph, outside)));
  const cover = equalByDiagrams(context, [[isLeftOut, FALSE]], unaligned, limits);
  if (!(cover instanceof Equalities)) return undefined;

  // With those conditions and the outputs as variables, the claim is left to plain logic.
  return solveUnless(problem, [...ruledOut, ...ranges, [isLeftOut, cover]], (rest) => {
    const conditions = [...claim.pairs.flat(), ...outside, ...inCases, inBounds, ...comparisons];
    const leaves = new Set(conditions.filter((bit) => bit > TRUE).map(gateOf));
    const fact = equalByDiagrams(context, rest.claim.pairs, [...leaves], limits);
    if (fact instanceof Equalities) conclude(rest, fact);
    return undefined;
  });
}
