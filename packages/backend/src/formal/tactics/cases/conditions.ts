// Cases of a computed signal. A plain split makes the signal a constant and forgets how it was computed, so the case
// also covers inputs that give it another value, and may well be false for those. Here a case keeps its condition: the
// gates that computed the signal, with the kernel's fact that they give this value. A case whose condition no input
// meets is proved at once, and any other is proved wherever its condition holds.
import {
  type Bits,
  coneOf,
  FALSE,
  Fanouts,
  gateOf,
  INPUT,
  type Literal,
  not,
  Random,
  TRUE,
  wordOf,
} from '@arith/dsl/logic';
import { type Budget, coverOf, Equalities } from '../../kernel/index.js';
import { GraphSolver } from '../boolean/graph-solver.js';
import { checkSamples } from '../boolean/search.js';
import { SAMPLE_WORDS } from '../problem/graph.js';
import { solveGoals } from '../boolean/sweep.js';
import {
  carry,
  claimIn,
  copyOf,
  equate,
  findDifference,
  flat,
  type Problem,
  problemOf,
  type Refutation,
  type Solve,
  refutes,
  waivedUnless,
  type WordPair,
} from '../problem/problem.js';

const CONFLICTS = 2000;
/** A gate with this many readers steers other logic, so it is worth knowing if it is constant. */
const LEAST_READERS = 4;
const IMPLICATION_CONFLICTS = 100;
const MOST_FAILURES = { steering: 60, rare: 2000 };
const MOST_TRIED_BITS = 64;
const MOST_WORDS = 32;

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
const guardOf = ({ problem, condition }: Case): Literal =>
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
  const lemma = problemOf({ ...problem, lemmas: [] }, waivedUnless(problem.graph, guard, problem.goals));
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

/** Finds inputs that meet a condition, and simulates them. The inputs that it does not read are random in each lane. */
class Sampler {
  readonly values: Int32Array;
  /** The inputs that the condition reads. */
  readonly support: readonly Literal[];
  private readonly solver: GraphSolver;
  private readonly random = new Random(7);

  constructor(
    private readonly problem: Problem,
    private readonly guard: Literal,
    private readonly budget: Budget,
  ) {
    const beneath = coneOf(problem.graph, [guard]);
    this.support = flat(problem.inputs).filter((bit) => bit > TRUE && beneath[gateOf(bit)]);
    this.values = new Int32Array(problem.graph.size);
    this.solver = new GraphSolver(problem.context, budget);
  }

  /** Whether the condition can hold with all these literals at 1. If so, `values` has such a case. */
  find(literals: readonly Literal[], conflicts = IMPLICATION_CONFLICTS): boolean | undefined {
    const { problem, solver, values } = this;
    const result = solver.refute([this.guard, ...literals], conflicts);
    if (result !== 'satisfiable') return result === 'undecided' ? undefined : false;
    for (const bit of flat(problem.inputs)) if (bit > TRUE) values[gateOf(bit)] = this.random.bits();
    for (const gate of this.support.map(gateOf)) values[gate] = -Number(solver.isOne(gate));
    problem.graph.evaluate(values);
    this.budget.spend(values.length);
    return true;
  }
}

/** Looks for a failure where a condition holds, with each input that it reads at each level. Random samples seldom meet one. */
function tryWhereItHolds(problem: Problem, guard: Literal, budget: Budget): Refutation | undefined {
  const sampler = new Sampler(problem, guard, budget);
  for (const literal of sampler.support.slice(-MOST_TRIED_BITS).flatMap((bit) => [bit, not(bit)])) {
    const refutation = sampler.find([literal]) && findDifference(problem, sampler.values);
    if (refutation) return refutation;
  }
  return undefined;
}

/** Which signals a condition may decide: inputs and gates that steer, or the gates that only its failure switches. */
type Sought = 'steering' | 'rare';

/** Both literals of each input and each gate that steers, the most read last. */
function steeringLiterals({ problem: { graph, claim } }: Case): Literal[] {
  const used = coneOf(graph, claim.pairs.flat());
  const fanouts = new Fanouts(graph, used);
  const gates: number[] = [];
  for (let gate = 1; gate < graph.size; gate++)
    if (used[gate] && (graph.kind(gate) === INPUT || fanouts.count(gate) >= LEAST_READERS)) gates.push(gate);
  return gates.sort((a, b) => fanouts.count(a) - fanouts.count(b)).flatMap((gate) => [2 * gate, 2 * gate + 1]);
}

/** The literals that are 1 on all samples that meet a case's condition, and that only its expected words read. The lowest is last. */
function literalsOfCondition(part: Case): Literal[] {
  const guard = guardOf(part);
  const { graph, goals } = part.problem;
  const [actual, expected] = (['actual', 'expected'] as const).map((side) =>
    coneOf(graph, flat(goals.map((goal) => goal[side]))),
  );
  const words = Array.from({ length: SAMPLE_WORDS }, (_, k) => k);
  const isAlwaysOne = (literal: Literal): boolean =>
    words.every((k) => (graph.sample(guard, k) & ~graph.sample(literal, k)) === 0);
  const literals: Literal[] = [];
  for (let gate = expected.length - 1; gate > 0; gate--)
    if (expected[gate] && !actual[gate]) literals.push(...[2 * gate, 2 * gate + 1].filter(isAlwaysOne));
  return literals;
}

/** Literals that are 1 wherever a case's condition holds: the bits of the other side's shift amount, say. */
function impliedBy(part: Case, budget: Budget, sought: Sought): Literal[] {
  const guard = guardOf(part);
  const sampler = new Sampler(part.problem, guard, budget);
  if (guard === TRUE || !sampler.find([], CONFLICTS)) return [];
  const isOne = (literal: Literal): boolean => wordOf(sampler.values, literal) === -1;
  let candidates = (sought === 'steering' ? steeringLiterals(part) : literalsOfCondition(part)).filter(isOne);
  const implied: Literal[] = [];
  for (let failures = 0; candidates.length > 0 && failures < MOST_FAILURES[sought];) {
    const literal = candidates.pop()!;
    const canBeZero = sampler.find([not(literal)]);
    if (canBeZero === false) implied.push(literal);
    else failures++;
    if (canBeZero) candidates = candidates.filter(isOne);
  }
  return implied;
}

/** The case with one word of inputs in the place of another, wherever its condition makes the two equal. */
function withEqualInputs(part: Case, budget: Budget): Case {
  const { problem } = part;
  const sampler = new Sampler(problem, guardOf(part), budget);
  const read = new Set(sampler.support);
  const words = problem.inputs.filter((bits) => bits.length > 1 && Array.from(bits).every((bit) => read.has(bit)));
  if (words.length < 2 || !sampler.find([], CONFLICTS)) return part;
  const valueOf = (bits: Bits): string => Array.from(bits, (bit) => wordOf(sampler.values, bit)).join();
  const guesses = words.slice(0, MOST_WORDS).flatMap((actual, i) => {
    const expected = words.slice(0, i).find((other) => valueOf(other) === valueOf(actual));
    return expected ? [{ actual, expected }] : [];
  });
  return withEqualWords(part, guesses, budget);
}

/** The case with those of some pairs of words made one that its condition makes equal. */
export function withEqualWords(part: Case, guesses: readonly WordPair[], budget: Budget): Case {
  const { problem, condition } = part;
  const facts = guesses.flatMap((guess) => {
    const lemma = problemOf({ ...problem, operations: [], words: [], lemmas: [] }, [guess]);
    solveWhereItHolds({ problem: lemma, condition }, (guarded) => void solveGoals(guarded, CONFLICTS, budget));
    return lemma.claim.isProved ? [lemma.claim.toFact()] : [];
  });
  if (facts.length === 0) return part;
  const copy = copyOf(
    { ...problem, lemmas: [...problem.lemmas, condition] },
    { equal: Equalities.all(problem.context, facts) },
  );
  return { problem: carry(problem, copy, claimIn(copy, problem)), condition: copy.carryEqualities(condition) };
}

/** The case with constants for the signals that its condition decides. Its claim then follows from the new one's. */
export function withImpliedConstants(part: Case, budget: Budget, sought: Sought = 'steering'): Case {
  const implied = impliedBy(part, budget, sought);
  if (implied.length === 0) return part;
  const [all, notAll] = splitCase(part, implied);
  return proveIfEmpty(notAll, budget) ? all : part;
}

/**
 * Solves a problem that was stated under assumptions. Algebra cannot use a condition, and is hindered by one. So `quickly`
 * first tries the goals for all inputs, and then with the signals that the assumptions decide put in.
 */
export function solveAssuming(given: Problem, quickly: Solve, solve: Solve, budget: Budget): Refutation | undefined {
  const { assumed, ...problem } = given;
  if (assumed === undefined) return solve(given);
  const seen = checkSamples(given) ?? tryWhereItHolds(given, assumed, budget);
  if (seen || given.claim.isProved) return seen;
  const tryWithout = ({ problem: wider }: Case): Refutation | undefined => {
    const refutation = checkSamples(wider) ?? quickly(wider);
    return refutation && refutes(given, refutation.witness) ? refutation : undefined;
  };
  const [allowed] = splitCase(withoutCondition(problem), [assumed]);
  const refutation = tryWithout(allowed);
  if (refutation || given.claim.isProved) return refutation;
  const narrowed = withImpliedConstants(withEqualInputs(allowed, budget), budget);
  return (
    (narrowed !== allowed && tryWithout(narrowed)) ||
    (given.claim.isProved ? undefined : solveWhereItHolds(narrowed, solve))
  );
}
