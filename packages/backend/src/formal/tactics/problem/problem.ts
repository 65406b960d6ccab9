// What tactics work on: a claim of the kernel's, and what is known or guessed about the words of its graph.
import { type Bits, coneOf, gateOf, INPUT, type Literal, TRUE, wordOf } from '@arith/dsl/logic';
import { Claim, Equalities, type Operation, type Pair } from '../../kernel/index.js';
import { copyCone, type CopyRules, type SampledContext, type SampledCopy } from './copy.js';
import type { SampledGraph } from './graph.js';

/** A word of the design, and the word of the reference that it must equal. */
export interface WordPair {
  readonly actual: Bits;
  readonly expected: Bits;
  /** The output that it is, for messages. */
  readonly output?: string;
}

/** The division of two magnitudes, and the signs that were taken from them. */
export interface Division {
  readonly operation: Operation;
  readonly signs: readonly Literal[];
  readonly side: 'design' | 'reference' | 'shared';
}

/** An operation, and how far the search has come with it. */
export interface Tracked {
  readonly operation: Operation;
  /**
   * `wanted`: the reference's, to be looked for in the design. `found`: the design has these very bits. `assumed`: a
   * case has fixed its sign, so it stays for what that says of its operands.
   */
  readonly state: 'wanted' | 'found' | 'known' | 'assumed';
  /** Set on the operation that gives a quotient or a remainder its sign. */
  readonly division?: Division;
}

/** A word that the reference shifts by a signal. */
export interface Shift {
  readonly word: Bits;
  readonly amount: Bits;
  readonly direction: 'left' | 'right';
}

/** Tactics solve a problem by having the kernel mark its claim as proved. The rest only guides them. */
export interface Problem {
  readonly claim: Claim;
  readonly context: SampledContext;
  readonly graph: SampledGraph;
  /** The free words. A case split makes some of their bits constant. */
  readonly inputs: readonly Bits[];
  /** The claim's pairs, as words. */
  readonly goals: readonly WordPair[];
  /** Each after those that it reads. */
  readonly operations: readonly Tracked[];
  /** The design's words: places to look for the reference's. */
  readonly words: readonly Bits[];
  readonly shifts: readonly Shift[];
  /** Signals that the user has named to split on. */
  readonly splits: readonly Bits[];
  /** For a datapath that works on its own results: all the bits of its state, in each clock. */
  readonly states: readonly Bits[];
  /** Where this is 0, the goals of a problem as it was stated are waived. */
  readonly assumed?: Literal;
  /** Lemmas that go along into every copy. They settle the pairs that they come to imply. */
  readonly lemmas: readonly Equalities[];
}

/** A value for each bit of a problem's `inputs`, in their order. */
export type Witness = readonly number[];

/** Inputs on which a claim seems to fail. */
export interface Refutation {
  readonly witness: Witness;
}

/** What a tactic gives: a problem from whose claim the old one follows, a refutation, or nothing new. */
export type Progress = Problem | Refutation | undefined;

/** Works on a problem until its claim is proved, it is refuted, or the methods run out. */
export type Solve = (problem: Problem) => Refutation | undefined;

export const flat = (words: readonly Bits[]): Literal[] => words.flatMap((bits) => Array.from(bits));

export const sameBits = (a: Bits, b: Bits): boolean => Array.from(a).every((bit, i) => bit === b[i]);

export const pairsOf = ({ actual, expected }: WordPair): Pair[] => Array.from(actual, (bit, i) => [bit, expected[i]]);

/** Goals that are met wherever `guard` is 0, and elsewhere if the given ones are. */
export function waivedUnless(graph: SampledGraph, guard: Literal, goals: readonly WordPair[]): WordPair[] {
  return goals.map((goal) => ({
    ...goal,
    actual: Array.from(goal.actual, (bit, i) => graph.mux(guard, bit, goal.expected[i])),
  }));
}

/** A new claim that these words are equal, among the words and operations of `setting`. */
export function problemOf(
  setting: Pick<Problem, 'context' | 'inputs'> & Partial<Problem>,
  goals: readonly WordPair[],
): Problem {
  const { context } = setting;
  const claim = new Claim(context, goals.flatMap(pairsOf));
  return {
    operations: [],
    words: [],
    shifts: [],
    splits: [],
    states: [],
    lemmas: [],
    ...setting,
    graph: context.graph,
    claim,
    goals,
  };
}

/** Some of what a fact implies. */
export function partOf(fact: Equalities, pairs: readonly Pair[]): Equalities {
  const claim = new Claim(fact.context, pairs);
  claim.given(fact);
  return claim.toFact();
}

/** The refutation in which the inputs that `isOne` takes are 1, and the other free ones 0. */
export function refutationOf({ inputs }: Problem, isOne: (gate: number) => boolean): Refutation {
  return { witness: flat(inputs).map((bit) => (bit <= TRUE ? bit : Number(isOne(gateOf(bit))))) };
}

/** Evaluates 32 cases, whose inputs the caller has put in `values`, and gives one in which the claim fails. */
export function findDifference(problem: Problem, values: Int32Array): Refutation | undefined {
  problem.graph.evaluate(values);
  const wrong = problem.claim.pairs.reduce((lanes, [a, b]) => lanes | (wordOf(values, a) ^ wordOf(values, b)), 0);
  return wrong === 0 ? undefined : refutationOf(problem, (gate) => (values[gate] & wrong & -wrong) !== 0);
}

/** Whether the claim really fails on these inputs. */
export function refutes(problem: Problem, witness: Witness): boolean {
  const values = new Int32Array(problem.graph.size);
  flat(problem.inputs).forEach((bit, i) => bit > TRUE && (values[gateOf(bit)] = -witness[i]));
  return findDifference(problem, values) !== undefined;
}

/** What is left of a problem by a rule of the kernel that gives a fact, or else the inputs at 1 in a refutation. */
export function conclude(problem: Problem, result: Equalities | readonly number[]): Progress {
  if (result instanceof Equalities) return focus({ ...problem, claim: problem.claim.given(result) });
  const ones = new Set(result);
  return refutationOf(problem, (gate) => ones.has(gate));
}

/** Gives the lowest bit of a goal that the claim still holds, or -1 if it holds none. */
export function firstOpenBitIn(claim: Claim): (goal: WordPair) => number {
  const open = new Set(claim.pairs.map(String));
  return (goal) => pairsOf(goal).findIndex((pair) => open.has(String(pair)));
}

/** Drops the goals that are met, and what only they needed. The gates stay. */
export function focus(problem: Problem): Problem {
  const { graph } = problem;
  const claim = problem.lemmas.reduce((rest, lemma) => rest.given(lemma), problem.claim);
  const firstOpenBit = firstOpenBitIn(claim);
  const goals = problem.goals.filter((goal) => firstOpenBit(goal) >= 0);
  const used = coneOf(graph, flat(goals.flatMap(({ actual, expected }) => [actual, expected])));
  const isUsed = (bit: Literal): boolean => used[gateOf(bit)] === 1 && graph.kind(gateOf(bit)) > INPUT;
  const operations = problem.operations.filter(
    ({ operation, state }) => state === 'assumed' || operation.bits.some(isUsed),
  );
  const words = problem.words.filter((bits) => Array.from(bits).some(isUsed));
  const splits = problem.splits.filter((bits) => Array.from(bits).some((bit) => used[gateOf(bit)]));
  const shifts = problem.shifts.filter(({ amount }) =>
    Array.from(amount).some((bit) => bit > TRUE && used[gateOf(bit)]),
  );
  return { ...problem, claim, goals, operations, words, shifts, splits };
}

/** Copies every gate that a problem names. */
export function copyOf(problem: Problem, rules: CopyRules): SampledCopy {
  const { context, inputs, goals, operations, words, splits, lemmas } = problem;
  const ofGoals = goals.flatMap(({ actual, expected }) => [actual, expected]);
  const wordsOf = ({ a, b, select, bits }: Operation): Bits[] => [a.bits, b.bits, [select], bits];
  const ofOperations = operations.flatMap(({ operation, division }) =>
    division ? [...wordsOf(operation), ...wordsOf(division.operation), division.signs] : wordsOf(operation),
  );
  const ofShifts = problem.shifts.flatMap(({ word, amount }) => [word, amount]);
  const ofLemmas = lemmas.flatMap(({ pairs }) => pairs);
  return copyCone(
    context,
    flat([...inputs, ...ofGoals, ...ofOperations, ...words, ...ofShifts, ...splits, ...ofLemmas]),
    rules,
  );
}

/** The problem in a copy of its graph, where its claim has become `claim`. */
export function carry(problem: Problem, copy: SampledCopy, claim: Claim): Problem {
  const word = (bits: Bits): Int32Array => Int32Array.from(bits).map(copy.map);
  return focus({
    claim,
    context: copy.context,
    graph: copy.context.graph,
    inputs: problem.inputs.map(word),
    goals: problem.goals.map((goal) => ({ ...goal, actual: word(goal.actual), expected: word(goal.expected) })),
    operations: problem.operations.map(({ operation, state, division }) => ({
      operation: copy.carryOperation(operation),
      state,
      division: division && {
        ...division,
        operation: copy.carryOperation(division.operation),
        signs: division.signs.map(copy.map),
      },
    })),
    words: problem.words.map(word),
    shifts: problem.shifts.map((shift) => ({ ...shift, word: word(shift.word), amount: word(shift.amount) })),
    splits: problem.splits.map(word),
    states: problem.states.map((bits) => word(Array.from(bits).filter((bit) => copy.has(gateOf(bit))))),
    lemmas: problem.lemmas.map((lemma) => copy.carryEqualities(lemma)),
  });
}

/** A problem's claim in a copy that assumes nothing, which is a split into one case. */
export const claimIn = (copy: SampledCopy, { claim, context }: Problem): Claim =>
  claim.split([copy], Equalities.all(context, []))[0];

/** The problem in a copy of its graph that assumes nothing. */
export function simplify(problem: Problem, rules: Omit<CopyRules, 'assumed'>): Problem {
  const copy = copyOf(problem, rules);
  return carry(problem, copy, claimIn(copy, problem));
}

/** The problem with the literals that these facts show equal made one. */
export function equate(problem: Problem, facts: readonly Equalities[]): Problem {
  return simplify(problem, { equal: Equalities.all(problem.context, facts) });
}
