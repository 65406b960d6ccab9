// Proves designs that divide, reduce or take roots, by reasoning about their words as integers. It needs both sides in
// plain operators, as they are once blocks of gates have given way to their references.
//   cases.ts     splits on signs, on a divisor of 0, and on the conditions of the goals;
//   analysis.ts  finds an equation for each result, and bounds for each multiplexer;
//   lemmas.ts    ties the design's words to the reference's quotients and remainders, and proves the goals.
// All else serves those: bounds.ts with linear programs, and elimination.ts with a system of equations.
import { coneOf, gateOf, TRUE } from '@arith/dsl/logic';
import { type Budget, Equalities } from '../../kernel/index.js';
import { selectorCases } from '../cases/split.js';
import { isVariableProduct } from '../plain/results.js';
import { attempt } from '../problem/attempt.js';
import {
  type Division,
  equate,
  flat,
  focus,
  type Problem,
  type Progress,
  type Solve,
  type Tracked,
} from '../problem/problem.js';
import { Analysis } from './analysis.js';
import { guardCases, signCases, zeroCases } from './cases.js';
import { type Match, matchComparisons, matchDivision, proveGoal } from './lemmas.js';

const MOST_OPERATIONS = 3000;
const MOST_CASES = 400;
/** A reference that finds a root by trial squares at least this many words that its comparisons make. */
const LEAST_SQUARES = 3;

const keyOf = ({ operation }: Division): string => operation.bits.join();

/** The distinct divisions. One that both sides have is shared. */
function divisionsOf({ operations }: Problem): Division[] {
  const distinct = new Map<string, Division>();
  for (const division of operations.flatMap((tracked) => tracked.division ?? [])) {
    const { side } = distinct.get(keyOf(division)) ?? division;
    distinct.set(keyOf(division), { ...division, side: side === division.side ? side : 'shared' });
  }
  return [...distinct.values()];
}

const openDivisions = (problem: Problem): Division[] =>
  divisionsOf(problem).filter(({ side, operation }) => side !== 'shared' && operation.bits.some((bit) => bit > TRUE));

function takesRoot({ operations }: Problem): boolean {
  const signs = new Set(
    operations.flatMap(({ operation }) => (operation.kind === 'sub' ? gateOf(operation.bits.at(-1)!) : [])),
  );
  const squares = operations.filter(({ operation, state }) => {
    const { a, b } = operation;
    const isSquare = state === 'wanted' && isVariableProduct(operation) && a.bits.join() === b.bits.join();
    return isSquare && a.bits.filter((bit) => bit > TRUE && signs.has(gateOf(bit))).length > 1;
  });
  return squares.length >= LEAST_SQUARES;
}

/** The first division that has a match on the other side. What reads the two is best looked at once they are merged. */
function firstMatch(analysis: Analysis, open: readonly Division[]): [Division, Match] | undefined {
  const { graph, goals } = analysis.problem;
  for (const result of analysis.results) {
    const division = open.find(({ operation }) => operation === result.operation);
    if (!division) continue;
    const opposite = coneOf(
      graph,
      flat(goals.map((goal) => (division.side === 'design' ? goal.expected : goal.actual))),
    );
    const match = matchDivision(analysis, result, (bits) => bits.some((bit) => bit > TRUE && opposite[gateOf(bit)]));
    if (match) return [division, match];
  }
  return undefined;
}

/** One analysis. It gives what is left, or undefined if it found nothing. */
function takeRound(problem: Problem, budget: Budget): Problem | undefined {
  const divisions = divisionsOf(problem).map(({ operation }) => operation);
  const analysis = new Analysis(problem, divisions, budget);
  const { contradiction, deduction, values } = analysis;
  if (contradiction) return { ...problem, claim: problem.claim.given(deduction.absurdity(contradiction)) };
  for (const bits of problem.goals.flatMap(({ actual, expected }) => [actual, expected]))
    for (const signed of [false, true]) values.read({ bits: Array.from(bits), signed });

  if (takesRoot(problem)) matchComparisons(analysis);
  const [division, match] = firstMatch(analysis, openDivisions(problem)) ?? [];
  const matched = Equalities.all(problem.context, match?.facts ?? []);
  const { goals } = focus({ ...problem, claim: problem.claim.given(matched) });
  const met = goals.flatMap((goal) => attempt(() => proveGoal(analysis, goal)) ?? []);
  const rest = focus({ ...problem, claim: problem.claim.given(Equalities.all(problem.context, [matched, ...met])) });
  if (rest.claim.isProved) return rest;
  if (!division || !match?.facts.length) return met.length > 0 ? rest : undefined;
  const operations = rest.operations
    .filter((tracked) => tracked.division ?? tracked.operation !== match.merged?.operation)
    .map((tracked): Tracked => {
      const isMatched = tracked.division && keyOf(tracked.division) === keyOf(division);
      return isMatched ? { ...tracked, division: { ...division, side: 'shared' } } : tracked;
    });
  return equate({ ...rest, operations }, match.facts);
}

const withoutAssumptions = (problem: Problem): Problem => ({
  ...problem,
  operations: problem.operations.filter(({ state }) => state !== 'assumed'),
});

const applies = (problem: Problem): boolean => openDivisions(problem).length > 0 || takesRoot(problem);

/** Takes rounds while they find something. Gives undefined if the first does not. */
function takeRounds(start: Problem, budget: Budget): Problem | undefined {
  let problem = start;
  for (let left = divisionsOf(start).length + 1; left > 0 && !problem.claim.isProved && applies(problem); left--) {
    const rest = attempt(() => takeRound(problem, budget));
    if (!rest) break;
    problem = rest;
  }
  return problem === start ? undefined : problem;
}

/** `solveRest` gets what is left of each case. The search ends at the first case that is not proved. */
export function solveByIntegers(given: Problem, solveRest: Solve, budget: Budget): Progress {
  const hasWords = given.operations.some(({ state }) => state === 'found') || divisionsOf(given).length > 1;
  if (!hasWords || given.operations.length > MOST_OPERATIONS || !applies(given)) return undefined;
  const pending = [given];
  for (let count = 0; pending.length > 0 && count < MOST_CASES; count++) {
    const part = pending.pop()!;
    if (part.claim.isProved) continue;
    const [open, isOurs] = [openDivisions(part), applies(part)];
    const cases =
      selectorCases(part) ?? (isOurs && (signCases(part, open) ?? zeroCases(part, open, budget) ?? guardCases(part)));
    if (cases) {
      pending.push(...cases);
      continue;
    }
    const rest = isOurs ? takeRounds(part, budget) : part;
    if (!rest) return undefined;
    if (part === given) return withoutAssumptions(rest);
    const refutation = rest.claim.isProved ? undefined : solveRest(withoutAssumptions(rest));
    if (!part.claim.isProved) return refutation;
  }
  return undefined;
}
