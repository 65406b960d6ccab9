// Rules that compare binary decision diagrams. `leaves` are the variables, from the bottom of the diagrams to the top.
import { Bdd, type Budget, type Edge, FALSE, MAJORITY, TRUE, XOR } from '@arith/dsl/logic';
import { rebuildCone } from './cone.js';
import { type Context, demand, SEAL } from './context.js';
import { Equalities, mapPairs, type Pair } from './equalities.js';
import { Equation } from './equation.js';
import { mapTerms, placeOf, type Term } from './terms.js';
import { moebius, unmask } from './truth-tables.js';

/** When to give up: see `Bdd`. */
interface Limits {
  readonly budget: Budget;
  readonly nodes: number;
  readonly stepsPerGate?: number;
}

/** The most leaves that a sum's polynomial is written in. */
const MOST_SUPPORT = 13;

function diagramsOf(
  context: Context,
  roots: readonly number[],
  leaves: readonly number[],
  { budget, nodes, stepsPerGate }: Limits,
): [bdd: Bdd, edgeOf: (literal: number) => Edge] {
  for (const leaf of leaves) context.literal(2 * leaf);
  const bdd = new Bdd(budget, nodes + leaves.length, stepsPerGate);
  const variables = new Map(leaves.map((leaf, variable) => [leaf, bdd.variable(variable)]));
  return [bdd, rebuildCone(context.graph, roots, bdd, variables)];
}

/** Pairs with equal diagrams are equal. Where a pair differs, gives the leaves that are 1. */
export function equalByDiagrams(
  context: Context,
  given: readonly Pair[],
  leaves: readonly number[],
  limits: Limits,
): Equalities | number[] {
  const pairs = mapPairs(given, (literal) => context.literal(literal));
  const [bdd, edgeOf] = diagramsOf(context, pairs.flat(), leaves, limits);
  const wrong = mapPairs(pairs, edgeOf).find(([a, b]) => a !== b);
  if (!wrong) return new Equalities(SEAL, context, pairs);
  return bdd.satisfy(bdd.gate(XOR, wrong[0], wrong[1], FALSE)).map((variable) => leaves[variable]);
}

/** Σ coefficient × function modulo 2^width, as the functions of its bits and a constant to add to them. */
function addUp(bdd: Bdd, terms: readonly Term[], width: number): { bits: Edge[]; offset: bigint } {
  const columns = Array.from({ length: width + 1 }, (): Edge[] => []);
  let offset = 0n;
  for (const { coefficient, factors } of terms) {
    // Signed digits keep the columns short: −f is ¬f − 1.
    for (let rest = BigInt.asIntN(width, coefficient); rest !== 0n;) {
      const place = placeOf(rest);
      const isNegative = ((rest >> BigInt(place)) & 3n) === 3n;
      columns[place].push(factors[0] ^ Number(isNegative));
      if (isNegative) offset -= 1n << BigInt(place);
      rest += (isNegative ? 1n : -1n) << BigInt(place);
    }
  }
  const bits = columns.slice(0, width).map((column, place) => {
    while (column.length > 1) {
      const [a, b, c = FALSE] = column.splice(0, 3);
      column.unshift(bdd.gate(XOR, bdd.gate(XOR, a, b, FALSE), c, FALSE));
      const carry = bdd.gate(MAJORITY, a, b, c);
      if (carry !== FALSE) columns[place + 1].push(carry);
    }
    return column[0] ?? FALSE;
  });
  return { bits, offset };
}

/**
 * Writes a linear sum of literals as a polynomial in the few leaves on which it really depends. For an adder's outputs
 * less its inputs, those are none. If there are too many, it gives the first that it met.
 */
export function sumByDiagrams(
  context: Context,
  given: readonly Term[],
  width: number,
  leaves: readonly number[],
  limits: Limits,
): Equation | number[] {
  const terms = mapTerms(given, (literal) => context.literal(literal));
  const roots = terms.flatMap(({ factors }) => factors);
  demand(
    terms.every(({ factors }) => factors.length === 1),
    'a linear sum',
  );
  const [bdd, edgeOf] = diagramsOf(context, roots, leaves, limits);
  const { bits, offset } = addUp(bdd, mapTerms(terms, edgeOf), width);
  const variables = new Set<number>();
  const support = (): number[] => Array.from(variables, (variable) => leaves[variable]);
  for (const bit of bits) {
    for (const variable of bdd.support(bit)) variables.add(variable);
    if (variables.size > MOST_SUPPORT) return support();
  }
  const places = new Map(Array.from(variables, (variable, place) => [variable, place]));
  const isOne = (edge: Edge, row: number): boolean => {
    while (edge > TRUE) edge = bdd.cofactor(edge, bdd.top(edge), (row >> places.get(bdd.top(edge))!) & 1);
    return edge === TRUE;
  };
  const valueIn = (row: number): bigint =>
    bits.reduce((sum, bit, place) => (isOne(bit, row) ? sum + (1n << BigInt(place)) : sum), offset);
  const rows = Array.from({ length: 2 ** variables.size }, (_, row) => valueIn(row));
  moebius(rows, (a, b) => BigInt.asIntN(width, a - b));
  const masked = rows.map((coefficient, mask) => [coefficient, mask] as const).filter(([each]) => each !== 0n);
  return new Equation(SEAL, context, terms, unmask(masked, support()), width);
}
