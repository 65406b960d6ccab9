// Decision diagrams within one case. A diagram that is small inside the case may be huge outside it, so the variables
// are replaced by functions that take every input to one of the case, and leave those of the case alone. This is
// Coudert and Madre's generalised cofactor, built as gates, so that the kernel needs no rule for it.
import { Bdd, type Edge, FALSE, gateOf, type Graph, type Literal, not, TRUE, wordOf } from '@arith/dsl/logic';
import { type Budget, Claim, coverOf, equalByDiagrams, Equalities, rebuildCone } from '../../kernel/index.js';
import { copyCone, type SampledContext } from '../problem/copy.js';
import type { Alignment } from './alignments.js';
import type { Impossible } from './shared.js';

interface Limits {
  readonly budget: Budget;
  readonly nodes: number;
}

/** By variable, what takes its place. Each follows the case's diagram from the top, and turns aside from an edge to 0. */
function projectionInto(graph: Graph, { holds, order }: Alignment, { budget, nodes }: Limits): Map<number, Literal> {
  const bdd = new Bdd(budget, nodes);
  const root = rebuildCone(graph, [holds], bdd, new Map(order.map((leaf, i) => [leaf, bdd.variable(i)])))(holds);
  /** By variable and edge to one of its nodes: the gate that is 1 where the path comes that way. */
  const arrivals = order.map(() => new Map<Edge, Literal>());
  const arrive = (edge: Edge, path: Literal): void => {
    const level = arrivals[bdd.top(edge)] as Map<Edge, Literal> | undefined;
    level?.set(edge, graph.or(level.get(edge) ?? FALSE, path));
  };
  arrive(root, TRUE);
  const projection = new Map<number, Literal>();
  for (let variable = order.length - 1; variable >= 0; variable--) {
    const free = 2 * order[variable];
    let value = free;
    for (const [edge, path] of arrivals[variable]) {
      if (bdd.cofactor(edge, variable, 0) === FALSE) value = graph.or(value, path);
      if (bdd.cofactor(edge, variable, 1) === FALSE) value = graph.and(value, not(path));
    }
    for (const [edge, path] of arrivals[variable]) {
      arrive(bdd.cofactor(edge, variable, 0), graph.and(path, not(value)));
      arrive(bdd.cofactor(edge, variable, 1), graph.and(path, value));
    }
    // The multiplexer changes nothing, but lets the projection fold away once the case is assumed.
    projection.set(order[variable], graph.mux(holds, free, value));
  }
  return projection;
}

/**
 * Shows that `wrong` is never 1 in a case while the literals `assumed` are, or gives the variables that are 1 where it
 * seems to be.
 */
export function ruleOutWithin(
  parent: SampledContext,
  wrong: Literal,
  alignment: Alignment,
  assumed: readonly Literal[],
  limits: Limits,
): Impossible | { ones: Set<number> } | undefined {
  const allAssumed = coverOf(parent.graph, [assumed]);
  const wrongInCase = parent.graph.and(allAssumed, parent.graph.and(alignment.holds, wrong));
  const lemma = new Claim(parent, [[wrongInCase, FALSE]]);
  // The work is done in a copy, which is then dropped with all the gates that it took.
  const variables = new Set(alignment.order);
  const roots = [wrongInCase, wrong, alignment.holds, ...alignment.order.map((gate) => 2 * gate)];
  const copy = copyCone(parent, roots, { assumed, isCut: (gate) => variables.has(gate) });
  const otherwise = copyCone(parent, [wrongInCase], {
    assumed: [not(allAssumed)],
    isCut: (gate) => gate !== gateOf(wrongInCase),
  });
  const [claim] = lemma.split(assumed.length > 0 ? [copy, otherwise] : [copy], Equalities.all(parent, []));
  const { context } = copy;
  const [holds, order] = [copy.map(alignment.holds), alignment.order.map((gate) => gateOf(copy.map(2 * gate)))];

  const projection = projectionInto(context.graph, { holds, order }, limits);
  // The logic may have the case's own gate in it, which must fold as it will where the case is assumed.
  const leaves = holds > TRUE ? new Map(projection).set(gateOf(holds), TRUE ^ (holds & 1)) : projection;
  const projected = rebuildCone(context.graph, [copy.map(wrong)], context.graph, leaves)(copy.map(wrong));
  const result = equalByDiagrams(context, [[projected, FALSE]], order, limits);
  if (!(result instanceof Equalities)) {
    const values = new Int32Array(context.graph.size);
    for (const gate of result) values[gate] = -1;
    context.graph.evaluate(values);
    return { ones: new Set(alignment.order.filter((_, i) => wordOf(values, projection.get(order[i])!) !== 0)) };
  }

  const inside = copyCone(context, [copy.map(wrongInCase), projected], { assumed: [holds] });
  const outside = copyCone(context, [copy.map(wrongInCase)], { assumed: [not(holds)] });
  claim.split([inside, outside], Equalities.all(context, []))[0].given(inside.carryEqualities(result));
  return lemma.isProved ? [wrongInCase, lemma.toFact()] : undefined;
}
