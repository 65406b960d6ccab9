import { coneOf, gateOf, type Literal } from '@arith/dsl/logic';
import type { Operation } from '../../kernel/index.js';
import { equate, type Problem, problemOf, sameBits, type Solve, type Tracked } from '../problem/problem.js';
import { findWord, indexWords } from './find.js';

/** The products, and the sums that add only those and each other. */
function sumsOfProducts({ operations }: Problem): Set<Operation> {
  const [found, middles] = [new Set<Operation>(), new Set<Literal>()];
  for (const { operation } of operations) {
    const { kind, a, b, bits } = operation;
    const isOfProducts = [a, b].every((operand) => operand.bits.some((bit) => middles.has(bit)));
    if (kind !== 'mul' && (kind === 'mux' || !isOfProducts)) continue;
    found.add(operation);
    middles.add(bits[bits.length >> 1]);
  }
  return found;
}

/**
 * Has `solve` try each product, or sum of products, of the design as a problem of its own, and merges those that it proves. The cases of a
 * multiplier then add to those of the logic around it, where they would otherwise multiply.
 */
export function mergeProductsApart(problem: Problem, solve: Solve): Problem {
  const byFirstBit = indexWords(problem);
  const ofProducts = sumsOfProducts(problem);
  for (const { operation, state } of problem.operations) {
    if (state !== 'wanted' || !ofProducts.has(operation)) continue;
    const expected = operation.bits;
    const { bits: actual = [], above = [] } = findWord(problem, byFirstBit, expected) ?? {};
    // Bits above the product would keep the design's multiplier in the problem.
    if (actual.length !== expected.length || above.length > 0 || sameBits(actual, expected)) continue;
    if (problem.goals.length === 1 && sameBits(problem.goals[0].expected, expected)) continue;
    const lemma = problemOf(problem, [{ actual, expected }]);
    solve(lemma);
    if (!lemma.claim.isProved) continue;
    // The design will now read the reference's gates, and so all the products inside a sum.
    const inside = coneOf(problem.graph, expected);
    const isMerged = (each: Operation): boolean =>
      ofProducts.has(each) && inside[gateOf(each.bits[each.bits.length >> 1])] === 1;
    const operations = problem.operations.map((each): Tracked =>
      isMerged(each.operation) ? { ...each, state: 'found' } : each,
    );
    return mergeProductsApart(equate({ ...problem, operations }, [lemma.claim.toFact()]), solve);
  }
  return problem;
}
