// Decision diagrams cannot hold a product. Where both sides have the very same one, its bits become variables, and so
// do those of the shared sums above it. That forgets how large the product is, which the logic around it may rely on,
// so bounds on it are proved and kept.
import { allOf, anyOf, coneOf, constantBits, FALSE, gateOf, INPUT, lessThan, not, TRUE } from '@arith/dsl/logic';
import type { Graph, Literal } from '@arith/dsl/logic';
import { Claim, Equalities, type Operation, Words } from '../../kernel/index.js';
import { isVariableProduct } from '../plain/results.js';
import { copyCone } from '../problem/copy.js';
import { flat, type Problem } from '../problem/problem.js';

/** A gate, and the fact that it is never 1. */
export type Impossible = readonly [Literal, Equalities];

/** Where the diagrams of a problem start. */
export interface Cut {
  /** By gate that becomes a variable: its place in its word. */
  readonly places: ReadonlyMap<number, number>;
  /** By gate: whether the claim reads it, other than through the cut. */
  readonly used: Uint8Array;
  /** The products of unsigned words that are read directly. */
  readonly products: readonly Operation[];
}

/** Undefined if only one side has some product. */
export function cutAtSharedResults({ graph, claim, operations: tracked }: Problem): Cut | undefined {
  const [actual, expected] = [0, 1].map((side) =>
    coneOf(
      graph,
      claim.pairs.map((pair) => pair[side]),
    ),
  );
  const gatesOf = ({ bits }: Operation): number[] =>
    bits.map(gateOf).filter((gate) => graph.kind(gate) > INPUT && (actual[gate] || expected[gate]));
  const isShared = (operation: Operation): boolean =>
    gatesOf(operation).every((gate) => actual[gate] && expected[gate]);
  const operations = tracked.map(({ operation }) => operation);
  const products = operations.filter(isVariableProduct);
  if (!products.every(isShared)) return undefined;

  const isAboveProduct = new Uint8Array(graph.size);
  for (const gate of products.flatMap(gatesOf)) isAboveProduct[gate] = 1;
  for (let gate = 1; gate < graph.size; gate++) {
    if (graph.fanins(gate).some((fanin) => isAboveProduct[fanin])) isAboveProduct[gate] = 1;
  }
  const places = new Map<number, number>();
  for (const operation of operations.filter(isShared)) {
    for (const gate of gatesOf(operation).filter((each) => isAboveProduct[each])) {
      places.set(
        gate,
        operation.bits.findIndex((bit) => gateOf(bit) === gate),
      );
    }
  }
  const used = coneOf(graph, claim.pairs.flat(), (gate) => (places.has(gate) ? [] : undefined));
  const isRead = (product: Operation): boolean => gatesOf(product).every((gate) => used[gate]);
  const unsigned = products.filter(
    ({ a, b, bits }) => !a.signed && !b.signed && bits.length >= a.bits.length + b.bits.length,
  );
  const distinct = new Map(unsigned.filter(isRead).map((product) => [product.bits.join(), product]));
  return { places, used, products: [...distinct.values()] };
}

const factorsOf = ({ a, b }: Operation): (readonly Literal[])[][] => [
  [a.bits, b.bits],
  [b.bits, a.bits],
];

/** Where some bits of its factors are as `assumed`, a product is never outside the range that those leave it. */
function proveRange({ context, graph }: Problem, product: Operation, assumed: readonly Literal[]): Impossible[] {
  const { a, b, bits } = product;
  const valueOf = (word: readonly Literal[], isOne: (bit: Literal) => boolean): bigint =>
    word.reduceRight((value, bit) => 2n * value + BigInt(isOne(bit)), 0n);
  const [least, greatest] = [
    (bit: Literal) => bit === TRUE || assumed.includes(bit),
    (bit: Literal) => bit !== FALSE && !assumed.includes(not(bit)),
  ].map((isOne) => constantBits(valueOf(a.bits, isOne) * valueOf(b.bits, isOne), bits.length));
  const holds = assumed.reduce((all, one) => graph.and(all, one), TRUE);
  const outside = graph.and(
    holds,
    graph.or(lessThan(graph, bits, least, false), lessThan(graph, greatest, bits, false)),
  );
  if (outside === FALSE) return [];

  const claim = new Claim(context, [[outside, FALSE]]);
  const roots = [outside, ...flat([a.bits, b.bits, bits])];
  const copies = [assumed, [not(holds)]].map((each) => copyCone(context, roots, { assumed: each }));
  const [inCase] = claim.split(copies, Equalities.all(context, []));
  const narrowed = copies[0].carryOperation(product);
  inCase.given(new Words(copies[0].context, [narrowed]).outsideRange(narrowed)[1]);
  return claim.isProved ? [[outside, claim.toFact()]] : [];
}

/** The ranges of a product, for each place of the leading one of either factor. */
export function proveRanges(problem: Problem, product: Operation): Impossible[] {
  return factorsOf(product).flatMap(([x, y]) =>
    x.flatMap((bit, place) => [
      ...proveRange(problem, product, x.slice(place).map(not)),
      ...proveRange(problem, product, [bit, y[y.length - 1]]),
    ]),
  );
}

/**
 * A gate that those ranges make 1. It says that a factor of 0 gives 0, and that otherwise a factor with its top bit
 * set is no more than the product. If `isFine`, it also places the product's leading one, to within a bit.
 */
export function boundsOn(graph: Graph, product: Operation, isFine: boolean): Literal {
  const reaches = (word: readonly Literal[], place: number): Literal => anyOf(graph, word.slice(place));
  const bounds = factorsOf(product).flatMap(([x, y]) =>
    (isFine ? x : [x[0]]).flatMap((_, place) => {
      const tooSmall = graph.and(y[y.length - 1], not(reaches(product.bits, y.length - 1 + place)));
      const tooLarge = reaches(product.bits, place === 0 ? 0 : y.length + place);
      return not(graph.mux(reaches(x, place), tooSmall, tooLarge));
    }),
  );
  return allOf(graph, bounds);
}
