// Splits on the signals that the user has named: one case for each of their values that some input gives.
import { coneOf, gateOf, type Literal, TRUE } from '@arith/dsl/logic';
import type { Budget } from '../../kernel/index.js';
import { flat, type Problem, type Refutation } from '../problem/problem.js';
import { type Case, proveIfEmpty, type SolveCase, splitCase, withImpliedConstants } from './conditions.js';

/** The highest bit of the first named signal that still matters to the claim. */
export function nextNamedBit({ graph, claim, splits }: Problem): Literal | undefined {
  if (splits.length === 0) return undefined;
  const used = coneOf(graph, claim.pairs.flat());
  return flat(splits.map((bits) => Array.from(bits).reverse())).find((bit) => bit > TRUE && used[gateOf(bit)]);
}

/** Stops at the first case that is not proved. */
export function solveByNamedSignals(part: Case, solve: SolveCase, budget: Budget): Refutation | undefined {
  const bit = nextNamedBit(part.problem);
  if (bit === undefined) return solve(withImpliedConstants(part, budget));
  for (const half of splitCase(part, [bit])) {
    if (half.problem.claim.isProved || proveIfEmpty(half, budget)) continue;
    const refutation = solveByNamedSignals(half, solve, budget);
    if (!half.problem.claim.isProved) return refutation;
  }
  return undefined;
}
