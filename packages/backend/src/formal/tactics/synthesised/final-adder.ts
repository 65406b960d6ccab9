// Proves a sum of products whose final adder has been through synthesis, in two steps that meet at a plain adder of the
// frontier: the netlist's word is that adder's, and by algebra that adder's is the reference's.
import { allOf, FALSE, fullAdder, gateOf, type Graph, type Literal, not, TRUE } from '@arith/dsl/logic';
import { type Budget, difference, Equalities, Equation, type Pair, placeOf, type Term } from '../../kernel/index.js';
import { sweep } from '../boolean/sweep.js';
import { attempt } from '../problem/attempt.js';
import { conclude, type Problem, type Progress, type WordPair } from '../problem/problem.js';
import { Algebra } from '../words/algebra.js';
import { guessFrontier } from './frontier.js';
import { proveSameSum } from './same-sum.js';

/** The excess is a few partial products. One with more terms than this for each bit shows a wrong frontier. */
const MOST_EXCESS = 20;

/** The bits of a polynomial's value modulo 2^width, from full adders alone. */
function addUp(graph: Graph, terms: readonly Term[], width: number): Literal[] {
  const columns = Array.from({ length: width + 1 }, (): Literal[] => []);
  let offset = 0n;
  for (const { coefficient, factors } of terms) {
    const bit = allOf(graph, factors);
    // Signed digits keep the columns short: −x is ¬x − 1.
    for (let rest = BigInt.asIntN(width, coefficient); rest !== 0n;) {
      const place = placeOf(rest);
      const isNegative = ((rest >> BigInt(place)) & 3n) === 3n;
      columns[place].push(isNegative ? not(bit) : bit);
      if (isNegative) offset -= 1n << BigInt(place);
      rest += (isNegative ? 1n : -1n) << BigInt(place);
    }
  }
  return columns.slice(0, width).map((column, place) => {
    if ((offset >> BigInt(place)) & 1n) column.unshift(TRUE);
    while (column.length > 1) {
      const [a, b, c = FALSE] = column.splice(0, 3);
      const [sum, carry] = fullAdder(graph, a, b, c);
      column.unshift(sum);
      columns[place + 1].push(carry);
    }
    return column[0] ?? FALSE;
  });
}

function proveGoal(problem: Problem, goal: WordPair, budget: Budget): Equalities | undefined {
  const { context, graph } = problem;
  const [actual, expected] = [Array.from(goal.actual), Array.from(goal.expected)];
  const width = actual.length;
  const algebra = new Algebra(problem, budget);
  const meaning = algebra.words.ofBits(expected);
  if (meaning.right.every(({ factors }) => factors.length < 2)) return undefined;

  const frontier = guessFrontier(context, actual, budget);
  if (frontier.length === 0) return undefined;
  // What the top adds straight from the inputs is whatever the frontier lacks of the reference.
  const excess = algebra.normalize(Equation.trivial(context, difference(frontier, meaning.right), width)).right;
  if (excess.length > MOST_EXCESS * width) return undefined;
  const plain = addUp(graph, difference(frontier, excess), width);

  const pairs = actual.map((bit, i): Pair => [bit, plain[i]]);
  const same = proveSameSum(context, pairs, new Set(frontier.map(({ factors }) => gateOf(factors[0]))), budget);
  const right = same && algebra.proveEqual(plain, expected, () => meaning);
  return same && right instanceof Equalities ? Equalities.all(context, [same, right]) : undefined;
}

/** Proves those goals that are sums of products in the reference. */
export function proveThroughFrontier(given: Problem, budget: Budget): Progress {
  // A mapper makes some signals twice, which hides their weights.
  const problem = sweep(given, { conflicts: 30, failures: 200 }, budget);
  const facts = problem.goals.flatMap((goal) => attempt(() => proveGoal(problem, goal, budget)) ?? []);
  return facts.length > 0 ? conclude(problem, Equalities.all(problem.context, facts)) : undefined;
}
