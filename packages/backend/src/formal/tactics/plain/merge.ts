// Sweeping at the level of words, for two circuits that are both written in plain operators. Results whose samples
// agree are proved equal from what their operators mean, and merged. Each round merges all that it can, and so lets
// the results above them cancel in the next.
import { coneOf, FALSE, gateOf, INPUT, type Literal, wordOf } from '@arith/dsl/logic';
import {
  type Budget,
  constant,
  difference,
  Equalities,
  Equation,
  fits,
  Operation,
  type Pair,
  type Range,
  termsOfBits,
  Words,
} from '../../kernel/index.js';
import { cancelLeftover } from '../algebra/leftover.js';
import { factorsOf } from '../algebra/reduce.js';
import { GraphSolver } from '../boolean/graph-solver.js';
import { simulateRuns } from '../boolean/search.js';
import { attempt } from '../problem/attempt.js';
import { equate, flat, type Problem, type Tracked } from '../problem/problem.js';
import { proveLocally } from './local.js';
import { findMatches, type Match } from './matches.js';
import { isVariableProduct, Results } from './results.js';

const MOST_WIDENING = 4;
const CONFLICTS = 1000;
const RUN_WORDS = 48;
/** The costlier methods stop after this many failures in all. That of a partial match counts for several. */
const MOST_FAILURES = 24;
const PARTIAL_PENALTY = 6;

/** The fewest bits that hold a range, or `most` + 1. */
function widthOf(range: Range, most: number): number {
  let width = 1;
  while (width <= most && !fits(range, width)) width++;
  return width;
}

/**
 * The problem with sums widened until they cannot wrap. A sum may have been narrowed for a reason that the kernel's
 * ranges do not see. Its carry then shows, and SAT can look at it.
 */
function withWholeResults(problem: Problem): Problem {
  const { context } = problem;
  const words = new Words(context, []);
  const operations = problem.operations.map((tracked): Tracked => {
    const { operation } = tracked;
    const { kind, a, b, select, bits } = operation;
    words.add(operation);
    const width = widthOf(words.rangeOf(operation), bits.length + MOST_WIDENING);
    const isKept = width <= bits.length || width > bits.length + MOST_WIDENING || isVariableProduct(operation);
    return isKept ? tracked : { ...tracked, operation: Operation.build(context, kind, a, b, width, select) };
  });
  return { ...problem, operations };
}

class Round {
  readonly results: Results;
  private readonly solver: GraphSolver;
  private runs: Int32Array[] | undefined;

  constructor(
    private readonly problem: Problem,
    private readonly budget: Budget,
  ) {
    this.results = new Results(problem, budget);
    this.solver = new GraphSolver(problem.context, budget);
  }

  /** The facts that the top bits of some results only extend them, where those are still gates of their own. */
  extensions(): Equalities[] {
    const { operations, words } = this.results;
    return operations.flatMap((operation) => {
      const range = words.rangeOf(operation);
      const width = widthOf(range, operation.bits.length);
      const fact = width < operation.bits.length ? words.extension(operation, width, range[0] < 0n) : undefined;
      return fact?.pairs.some(([a, b]) => gateOf(a) !== gateOf(b)) ? [fact] : [];
    });
  }

  /** A match's two words, and what is left of their difference once the results in it are opened. */
  differenceOf({ operation, bits }: Match): Equation | undefined {
    const gap = difference(termsOfBits(bits, false), termsOfBits(operation.bits.slice(0, bits.length), false));
    const { results, budget } = this;
    return attempt(() => {
      const start = Equation.trivial(this.problem.context, gap, bits.length).plus([], budget);
      const rest = results.open(start);
      if (rest !== start || rest.right.length === 0 || !isVariableProduct(operation)) return rest;
      // Two products whose low halves are the same gates leave too few bits to be taken for whole words.
      const product = results.words.ofResult(operation, bits.length, () => false);
      const opened = results.open(start.plus([[constant(-1n), product]], budget));
      return opened.right.length === 0 ? opened : rest;
    });
  }

  equalIfZero({ operation, bits }: Match, rest: Equation | undefined): Equalities[] {
    return rest?.right.length === 0 ? [rest.equalWords(bits, operation.bits.slice(0, bits.length), this.budget)] : [];
  }

  /** Whether two literals agree on many more samples. The signs of two partial sums often seem equal on a few. */
  stillLookEqual(a: Literal, b: Literal): boolean {
    this.runs ??= simulateRuns(this.problem, RUN_WORDS);
    return this.runs.every((values) => wordOf(values, a) === wordOf(values, b));
  }

  /** What SAT or decision diagrams show of a match whose difference did not vanish. */
  tryHarder(match: Match, rest: Equation | undefined): Equalities[] {
    const { problem, results, budget } = this;
    const merged = rest ? this.mergeLeftGates(rest) : [];
    if (merged.length > 0) return merged;
    const cancelled = this.equalIfZero(match, rest && cancelLeftover(problem.context, rest, budget));
    if (cancelled.length > 0) return cancelled;
    const pairs = match.bits.map((bit, place): Pair => [bit, match.operation.bits[place]]).slice(match.start);
    const fact = proveLocally(
      problem,
      results,
      pairs.filter(([a, b]) => a !== b),
      budget,
    );
    return fact ? [fact] : [];
  }

  /** Gates that are left in a difference often look constant, or like each other. */
  private mergeLeftGates({ right }: Equation): Equalities[] {
    const { graph } = this.problem;
    const bySignature = new Map<number, Literal>([[graph.signature(FALSE), FALSE]]);
    const facts: Equalities[] = [];
    for (const factor of factorsOf(right).sort((a, b) => a - b)) {
      const literal = graph.normalized(factor);
      const earlier = bySignature.get(graph.signature(literal));
      if (earlier === undefined || graph.kind(gateOf(literal)) === INPUT)
        bySignature.set(graph.signature(literal), literal);
      else if (this.stillLookEqual(literal, earlier)) {
        const fact = this.solver.proveEqual(literal, earlier, CONFLICTS);
        if (fact instanceof Equalities) facts.push(fact);
        else if (fact === 'undecided') break;
      }
    }
    return facts;
  }
}

/** Whether the reference has a product, and the design only gates for it. SAT would then lose its way among them. */
function isProductInGates({ operations }: Problem): boolean {
  const products = operations.filter(({ operation }) => isVariableProduct(operation));
  return products.length > 0 && products.every(({ state }) => state === 'wanted');
}

/** Gives undefined if nothing was merged. */
export function mergePlainResults(given: Problem, budget: Budget): Problem | undefined {
  const isDesigns = ({ state }: Tracked): boolean => state !== 'wanted';
  if (!given.operations.some(isDesigns) || findMatches(given).length === 0) return undefined;
  let problem = withWholeResults(given);
  let [failures, isMerged] = [isProductInGates(given) ? MOST_FAILURES : 0, false];
  while (!problem.claim.isProved) {
    const round = new Round(problem, budget);
    const matches = findMatches(problem);
    const facts = round.extensions();
    const likeliestFirst: { match: Match; rest: Equation | undefined }[] = [];
    for (const isPartial of [false, true]) {
      const known = facts.length;
      for (const match of matches.filter((each) => each.isPartial === isPartial)) {
        const rest = round.differenceOf(match);
        facts.push(...round.equalIfZero(match, rest));
        likeliestFirst.push({ match, rest });
      }
      if (facts.length > known) break;
    }
    for (const { match, rest } of facts.length === 0 ? likeliestFirst : []) {
      // What lies above a merge may vanish by itself in the next round.
      if (failures >= MOST_FAILURES || (match.isPartial && facts.length > 0)) break;
      if (!match.bits.every((bit, place) => round.stillLookEqual(bit, match.operation.bits[place]))) continue;
      const found = round.tryHarder(match, rest);
      if (found.length === 0 && facts.length > 0) break;
      failures += found.length > 0 ? 0 : match.isPartial ? PARTIAL_PENALTY : 1;
      facts.push(...found);
    }
    if (facts.length === 0) break;
    [problem, isMerged] = [equate(problem, facts), true];
  }
  return isMerged || problem.claim.isProved ? problem : undefined;
}

/** One side's plain products whose middle bit the other side does not read. One that has been found is in both. */
export function unmatchedProducts({ graph, goals, operations }: Problem, side: 'design' | 'reference'): Operation[] {
  const products = operations.filter(
    ({ operation, state }) => (state === 'found') === (side === 'design') && isVariableProduct(operation),
  );
  if (products.length === 0) return [];
  const other = coneOf(graph, flat(goals.map(({ actual, expected }) => (side === 'design' ? expected : actual))));
  return products.map(({ operation }) => operation).filter(({ bits }) => !other[gateOf(bits[bits.length >> 1])]);
}
