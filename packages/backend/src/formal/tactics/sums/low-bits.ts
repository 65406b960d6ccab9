// A truncated sum has the carries of its low columns, but not their sum bits. Without those no bit there has a weight.
// So they are made again, from the bottom up, out of whichever gates add up to the samples that they should have.
import { AND, Cuts, FALSE, INPUT, type Literal, MAJORITY_TABLES, MUX, not, TRUE } from '@arith/dsl/logic';
import { type Budget, rebuildCone } from '../../kernel/index.js';
import { copyCone, type SampledContext } from '../problem/copy.js';
import type { SampledGraph } from '../problem/graph.js';

/** Columns this low depend on so few inputs that they can do without a bit. */
const MOST_MISSING = 7;
const MOST_RESTARTS = 8;
const MOST_UNMARKED = 32;

/** The two or three gates that a carry may be made of, and single gates, by the signature of their XOR. */
function indexColumns(graph: SampledGraph): Map<number, Literal[][]> {
  const columns = new Map<number, Literal[][]>();
  const add = (bits: Literal[]): void => {
    const key = graph.signature(bits[0], bits[1], bits[2]);
    if (!columns.get(key)?.push(bits)) columns.set(key, [bits]);
  };
  const cuts = new Cuts(graph);
  for (let gate = graph.size - 1; gate > 0; gate--) {
    const [a, b, c] = graph.faninLiterals(gate);
    if (graph.kind(gate) === AND) add([a, b]);
    if (graph.kind(gate) === MUX) [b, c].forEach((data) => add([a, data]));
    if (graph.kind(gate) !== INPUT)
      for (const { leaves } of cuts.of(gate, MAJORITY_TABLES)) add(leaves.map((leaf) => 2 * leaf));
  }
  for (let gate = graph.size - 1; gate >= 0; gate--) add([2 * gate]);
  return columns;
}

/** The carries that may leave a column: in either polarity, with a constant one, or none if the design adds its own. */
function carriesOf(graph: SampledGraph, bits: readonly Literal[], carry: Literal): Literal[] {
  const [x, y, z] = bits;
  if (bits.length === 3 && carry <= TRUE)
    return [FALSE, ...[0, 3, 1, 2].map((flips) => graph.majority(x ^ (flips & 1), y ^ (flips >> 1), z))];
  const pairs = bits.length === 3 ? [] : bits.length === 2 ? [[x, y]] : [[x, FALSE]];
  const made = pairs.flatMap(([u, v]) =>
    [0, 3, 1, 2].map((flips) => graph.majority(u ^ (flips & 1), v ^ (flips >> 1), carry)),
  );
  return carry <= TRUE ? [...made, FALSE] : made;
}

/**
 * Adds to `graph` a gate with the samples of each of `wanted`, which are the low bits of a sum in `source`. `next` is
 * the bit above them. Gives undefined for a bit that was not found.
 */
function makeLowBits(
  graph: SampledGraph,
  source: SampledGraph,
  wanted: readonly Literal[],
  next: Literal,
  budget: Budget,
): (Literal | undefined)[] {
  const columns = indexColumns(graph);
  const gates = Array.from({ length: graph.size }, (_, gate) => 2 * gate).slice(1);
  const targets = [...wanted, next].map((bit) => graph.takeSamples(graph.input(), source, bit));
  /** Each way to reach a column: the carry into it, the sum bits beneath, and how many of its carries the design has. */
  let ways = [{ carry: FALSE, sums: [] as (Literal | undefined)[], score: 0 }];
  for (const [place, target] of targets.entries()) {
    const fits = (carry: Literal): Literal[][] => columns.get(graph.signature(target, carry)) ?? [];
    if (place === wanted.length)
      return (ways.find(({ carry }) => carry > TRUE && fits(carry).length > 0) ?? ways[0]).sums;
    const found = new Map<number, (typeof ways)[number]>();
    const offer = (carry: Literal, sums: (Literal | undefined)[], score: number): void => {
      const key = graph.signature(carry) * 2 + (graph.sample(carry, 0) & 1);
      if (score > (found.get(key)?.score ?? -1)) found.set(key, { carry, sums, score });
    };
    // Where the lowest columns have been simplified away, the first one that is found has a gate of the design for carry.
    const plain = ways.find(({ carry }) => carry === FALSE);
    const isLost = plain !== undefined && ways.length === 1 && place > 0 && fits(FALSE).length === 0;
    const restarts = isLost ? gates.filter((gate) => fits(gate).length > 0).slice(0, MOST_RESTARTS) : [];
    for (const carry of restarts) ways.push({ ...plain!, carry }, { ...plain!, carry: not(carry) });
    // A mapper may have merged a column's gates with their readers. Its bits are still there, but nothing marks them.
    const isMerged = place >= MOST_MISSING && ways.every(({ carry }) => fits(carry).length === 0);
    const unmarked = (carry: Literal): Literal[][] => {
      budget.spend(gates.length);
      const completed = gates.flatMap((gate) =>
        (columns.get(graph.signature(target, carry, gate)) ?? []).map((others) => [gate, ...others]),
      );
      return completed.filter(({ length }) => length <= (carry > TRUE ? 2 : 3)).slice(0, MOST_UNMARKED);
    };
    for (const { carry, sums, score } of isMerged ? ways.slice(0, MOST_UNMARKED) : ways) {
      for (const bits of isMerged ? unmarked(carry) : fits(carry)) {
        const sum =
          graph.normalized([...bits, carry].reduce((a, b) => graph.xor(a, b))) ^ (graph.sample(target, 0) & 1);
        for (const out of carriesOf(graph, bits, carry))
          offer(out, [...sums, sum], score + Number(out > TRUE && columns.has(graph.signature(out))));
        budget.spend(100 + place);
      }
    }
    if (plain && place < MOST_MISSING) offer(FALSE, [...plain.sums, undefined], plain.score);
    if (found.size === 0) break;
    ways = [...found.values()].sort((a, b) => b.score - a.score);
  }
  return wanted.map(() => undefined);
}

/**
 * Gates that look like the `count` low bits of `result`, made of the logic behind `top`, the design's bits above those.
 * That logic ends where `isCut` holds. Gives undefined for a bit that was not found.
 */
export function completeLowBits(
  context: SampledContext,
  top: readonly Literal[],
  result: readonly Literal[],
  count: number,
  isCut: (gate: number) => boolean,
  budget: Budget,
): (Literal | undefined)[] {
  const firstVariable = result.findIndex((bit) => bit > TRUE);
  if (count <= firstVariable) return result.slice(0, count);
  // Most guesses are wrong, so they are made in a copy, and only the chosen gates are brought back.
  const copy = copyCone(context, top, { isCut });
  const { graph } = copy.context;
  const originals = new Map<number, Literal>();
  for (let gate = 1; gate < graph.size; gate++) originals.set(gate, copy.originOf(2 * gate));
  const made = makeLowBits(graph, context.graph, result.slice(firstVariable, count), result[count], budget);
  const found = made.filter((bit) => bit !== undefined);
  const bringBack = rebuildCone(graph, found, context.graph, originals);
  return [...result.slice(0, firstVariable), ...made.map((bit) => (bit === undefined ? bit : bringBack(bit)))];
}
