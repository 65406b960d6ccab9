// Cases of a computed signal. A plain split makes the signal a constant and forgets how it was computed, so the case
// also covers inputs that give it another value, and may well be false for those. Here a case keeps its condition: the
// gates that computed the signal, with the kernel's fact that they give this value. A case whose condition no input
// meets is proved at once, and any other is proved wherever its condition holds.
import { coneOf, FALSE, Fanouts, gateOf, INPUT, type Literal, not, Random, TRUE } from '@arith/dsl/logic';
import { type Budget, coverOf, Equalities } from '../../kernel/index.js';
import { GraphSolver } from '../boolean/graph-solver.js';
import {
  carry,
  copyOf,
  equate,
  flat,
  type Problem,
  problemOf,
  type Refutation,
  type Solve,
} from '../problem/problem.js';

const CONFLICTS = 2000;
/** A gate with this many readers steers other logic, so it is worth knowing if it is constant. */
const LEAST_READERS = 4;
const IMPLICATION_CONFLICTS = 100;
const MOST_FAILURES = 60;

/** A problem that need only hold where some literals are 1. */
export interface Case {
  readonly problem: Problem;
  /** Pairs each of those literals with the constant 1. */
  readonly condition: Equalities;
}

export type SolveCase = (part: Case) => Refutation | undefined;

export const withoutCondition = (problem: Problem): Case => ({
  problem,
  condition: Equalities.all(problem.context, []),
});

/** The literal that is 1 where a case's condition holds. */
export const guardOf = ({ problem, condition }: Case): Literal =>
  coverOf(problem.graph, [condition.pairs.map(([literal]) => literal)]);

/** The case in which some literals are all 1, and the case in which they are not. */
export function splitCase({ problem, condition }: Case, literals: readonly Literal[]): [Case, Case] {
  const { graph, context } = problem;
  const copies = [literals, [not(coverOf(graph, [literals]))]].map((assumed) => {
    const beneath = assumed.flatMap((literal) => graph.faninLiterals(gateOf(literal)));
    return copyOf({ ...problem, words: [...problem.words, beneath, ...condition.pairs] }, { assumed });
  });
  const [all, notAll] = problem.claim.split(copies, Equalities.all(context, [])).map((claim, i): Case => {
    const copy = copies[i];
    const facts = [copy.carryEqualities(condition), copy.carryAssumptions()];
    const known = Equalities.all(copy.context, facts);
    return { problem: carry(problem, copy, claim.given(known)), condition: known };
  });
  return [all, notAll];
}

/** Has `solve` prove a case with its goals waived where its condition does not hold. */
export function solveWhereItHolds(part: Case, solve: Solve): Refutation | undefined {
  const { problem, condition } = part;
  const guard = guardOf(part);
  if (guard === TRUE) return solve(problem);
  const goals = problem.goals.map((goal) => ({
    ...goal,
    actual: Array.from(goal.actual, (bit, i) => problem.graph.mux(guard, bit, goal.expected[i])),
  }));
  const lemma = problemOf({ ...problem, lemmas: [] }, goals);
  const refutation = solve(lemma);
  if (!lemma.claim.isProved) return refutation;
  // With the guard made 1, the lemma is the claim.
  equate({ ...problem, operations: [], words: [], lemmas: [lemma.claim.toFact()] }, [condition]);
  return undefined;
}

/** Proves a case if SAT shows that no input meets its condition. Gives whether it did. */
export function proveIfEmpty(part: Case, budget: Budget): boolean {
  const never = new GraphSolver(part.problem.context, budget).proveEqual(guardOf(part), FALSE, CONFLICTS);
  if (never instanceof Equalities) solveWhereItHolds(part, (lemma) => void equate(lemma, [never]));
  return part.problem.claim.isProved;
}

/** Inputs, and gates that steer, which are 1 wherever a case's condition holds: the other side's shift amount, say. */
function impliedBy(part: Case, budget: Budget): Literal[] {
  const { graph, context, claim, inputs } = part.problem;
  const guard = guardOf(part);
  const solver = new GraphSolver(context, budget);
  if (guard === TRUE || solver.refute([guard], CONFLICTS) !== 'satisfiable') return [];
  const [beneath, used] = [coneOf(graph, [guard]), coneOf(graph, claim.pairs.flat())];
  const [values, random] = [new Int32Array(graph.size), new Random(7)];
  const free = flat(inputs).filter((bit) => bit > TRUE);
  /** Simulates the solver's last solution, with random values for the inputs that the condition does not read. */
  const simulate = (): void => {
    for (const gate of free.map(gateOf)) values[gate] = beneath[gate] ? -Number(solver.isOne(gate)) : random.bits();
    graph.evaluate(values);
    budget.spend(graph.size);
  };
  const isOne = (literal: Literal): boolean => (values[gateOf(literal)] ^ -(literal & 1)) === -1;
  simulate();
  const fanouts = new Fanouts(graph, used);
  let candidates: Literal[] = [];
  for (let gate = 1; gate < graph.size; gate++) {
    const isWorthIt = used[gate] && (graph.kind(gate) === INPUT || fanouts.count(gate) >= LEAST_READERS);
    if (isWorthIt) candidates.push(...[2 * gate, 2 * gate + 1].filter(isOne));
  }
  candidates.sort((a, b) => fanouts.count(gateOf(a)) - fanouts.count(gateOf(b)));
  const implied: Literal[] = [];
  for (let failures = 0; candidates.length > 0 && failures < MOST_FAILURES;) {
    const literal = candidates.pop()!;
    const result = solver.refute([guard, not(literal)], IMPLICATION_CONFLICTS);
    if (typeof result !== 'string') implied.push(literal);
    else failures++;
    if (result !== 'satisfiable') continue;
    simulate();
    candidates = candidates.filter(isOne);
  }
  return implied;
}

/** The case with constants for the signals that its condition decides. Its claim then follows from the new one's. */
export function withImpliedConstants(part: Case, budget: Budget): Case {
  const implied = impliedBy(part, budget);
  if (implied.length === 0) return part;
  const [all, notAll] = splitCase(part, implied);
  return proveIfEmpty(notAll, budget) ? all : part;
}
