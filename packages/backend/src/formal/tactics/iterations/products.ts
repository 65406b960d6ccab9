// Proves the outputs of a datapath that takes several clocks, where the reference has a product.
import { type Budget, Equalities } from '../../kernel/index.js';
import { equate, type Problem, type Progress } from '../problem/problem.js';
import { ClockedAlgebra } from './unwind.js';

export function proveByClocks(problem: Problem, budget: Budget): Progress {
  const hasProduct = problem.operations.some(({ operation, state }) => state === 'wanted' && operation.kind === 'mul');
  if (problem.states.length === 0 || !hasProduct) return undefined;
  const algebra = new ClockedAlgebra(problem, budget);
  const facts: Equalities[] = [];
  for (const goal of problem.goals) {
    const [actual, expected] = [Array.from(goal.actual), Array.from(goal.expected)];
    const result = algebra.proveEqual(actual, expected, () => algebra.words.ofBits(expected));
    if (result instanceof Equalities) facts.push(result);
    else if (result) return result;
  }
  // It is tried only once.
  return equate({ ...problem, states: [] }, facts);
}
