// A comparison of two words needs them interleaved, which an alignment may not allow. But a case that keeps them apart
// often decides the comparison too. Its result is then a constant, and its gates need no diagrams.
import { AND, Bdd, coneOf, type Edge, FALSE, gateOf, type Literal, not, TRUE } from '@arith/dsl/logic';
import { type Budget, equalByDiagrams, Equalities, rebuildCone } from '../../kernel/index.js';
import { attempt } from '../problem/attempt.js';
import type { Problem } from '../problem/problem.js';
import type { Impossible } from './shared.js';

const NODES = 20_000;
const MOST_GATES = 1500;

/** A literal that is 1 throughout a case, and the fact that says so. */
export interface Decided {
  readonly literal: Literal;
  readonly otherwise: Impossible;
}

/** Gives, for the gate of a case, the design's comparisons that it decides. In `order`, words are interleaved. */
export function comparisonDecider(
  problem: Problem,
  order: readonly number[],
  budget: Budget,
): (holds: Literal) => Decided[] {
  const { context, graph } = problem;
  const bdd = new Bdd(budget, Infinity);
  const variables = new Map(order.map((leaf, i) => [leaf, bdd.variable(i)]));
  const diagramOf = (literal: Literal): Edge | undefined => {
    bdd.allow(NODES);
    return attempt(() => rebuildCone(graph, [literal], bdd, variables)(literal));
  };
  const isShallow = (literal: Literal): boolean =>
    coneOf(graph, [literal]).reduce((count, isUsed) => count + isUsed, 0) <= MOST_GATES;
  const comparisons = problem.operations
    .filter(({ operation, state }) => operation.kind === 'sub' && state === 'found')
    .map(({ operation }) => operation.bits[operation.bits.length - 1])
    .filter((sign) => sign > TRUE && !variables.has(gateOf(sign)) && isShallow(sign))
    .map((sign) => ({ sign, edge: diagramOf(sign) }));

  return (holds) => {
    const where = diagramOf(holds);
    return comparisons.flatMap(({ sign, edge }): Decided[] => {
      if (where === undefined || edge === undefined) return [];
      const flip = [0, 1].find((each) => attempt(() => bdd.gate(AND, where, not(edge ^ each), FALSE)) === FALSE);
      if (flip === undefined) return [];
      const gate = graph.and(holds, not(sign ^ flip));
      const fact = equalByDiagrams(context, [[gate, FALSE]], order, { budget, nodes: 2 * NODES });
      return fact instanceof Equalities ? [{ literal: sign ^ flip, otherwise: [gate, fact] }] : [];
    });
  };
}
