// The prover follows a rewired tree from the bits of its sum. Behind a comparison, or where the low bits are dropped, many
// columns have no sum bit, and mapping blends them into the carries. Such a tree keeps its wiring, and is proved point by point.
import { gateOf, XOR } from '@arith/dsl/logic';
import { readsOf, type Subject } from '../../network/subject.js';
import type { AdderTree } from './trees.js';

/** The prover can make up for this many last bits that no sum bit is made of. */
const MOST_UNSUMMED = 4;

/** The trees whose last bits go into an XOR, an output or a flip-flop. */
export function finishedTrees({ gates, readers, outputs, state }: Subject, trees: readonly AdderTree[]): AdderTree[] {
  const results = [...outputs.flatMap(({ bits }) => Array.from(bits)), ...state.flatMap(readsOf)];
  const summed = new Set(results.map(gateOf));
  for (let gate = 1; gate < gates.size; gate++) {
    if (readers[gate] > 0 && gates.kind(gate) === XOR) for (const fanin of gates.fanins(gate)) summed.add(fanin);
  }
  return trees.filter(
    ({ bits }) => bits.filter(({ literal, reader }) => !reader && !summed.has(gateOf(literal))).length <= MOST_UNSUMMED,
  );
}
