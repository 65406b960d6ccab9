// A detector of small signed operands says that the upper bits of each are all ones or all zeros. As cubes, that is two
// cases for each operand, multiplied. But it is also just one case, in which those bits are copies of one another.
import { AND, gateOf, type Literal, not, TRUE } from '@arith/dsl/logic';
import type { Budget, Pair } from '../../kernel/index.js';
import type { SampledGraph } from '../problem/graph.js';
import { flat, type Problem } from '../problem/problem.js';
import { splitCase, withEqualWords, withoutCondition } from './conditions.js';
import type { Cube } from './cubes.js';

/** A literal that is 1 exactly where some pairs of inputs are equal. */
export interface Extension {
  readonly literal: Literal;
  readonly pairs: readonly Pair[];
}

/** Undefined unless the literal is a conjunction, each part of which is one cube or two opposite ones, and some are two. */
export function extensionOf(
  graph: SampledGraph,
  literal: Literal,
  cubesOf: (literal: Literal) => Cube[] | undefined,
): Extension | undefined {
  const [parts, pairs] = [new Set([literal]), [] as Pair[]];
  for (const part of parts) {
    if (graph.kind(gateOf(part)) === AND && !(part & 1)) {
      for (const fanin of graph.faninLiterals(gateOf(part))) parts.add(fanin);
      continue;
    }
    const [ones, zeros, ...others] = cubesOf(part) ?? [];
    const areOpposite = zeros?.length === ones?.length && zeros?.every((bit) => ones.includes(not(bit)));
    if (!ones || others.length > 0 || (zeros && !areOpposite)) return undefined;
    for (const bit of ones) pairs.push([bit, zeros ? Math.min(...ones) : TRUE]);
  }
  return pairs.some(([, other]) => other !== TRUE) ? { literal, pairs } : undefined;
}

/** The problem where the detector is 1, with the copies made one; and where it is 0, with its inputs free. */
export function extensionCases(problem: Problem, { literal, pairs }: Extension, budget: Budget): Problem[] {
  const [small, large] = splitCase(withoutCondition(problem), [literal]);
  // A copy keeps the inputs in their order.
  const copies = flat(small.problem.inputs);
  const images = new Map(flat(problem.inputs).map((bit, i) => [gateOf(bit), copies[i] ^ (bit & 1)]));
  const imageOf = (bit: Literal): Literal => (bit <= TRUE ? bit : images.get(gateOf(bit))! ^ (bit & 1));
  const [actual, expected] = [0, 1].map((side) => pairs.map((pair) => imageOf(pair[side])));
  return [withEqualWords(small, [{ actual, expected }], budget).problem, large.problem];
}
