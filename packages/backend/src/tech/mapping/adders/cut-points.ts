import { AND, gateOf, XOR } from '@arith/dsl/logic';
import type { Subject } from '../../network/subject.js';
import type { CarryChain } from './chains.js';
import type { FoundAdder } from './find.js';

/**
 * The gates of a final adder that mapping must keep, so that the prover can still recognise that adder: each column's
 * XOR, AND and OR, and the two signals that each sum bit is the XOR of. The carry network between them may change.
 * Where a whole sum is an output, the prover can do without the carries too, so a sum bit may be selected by an earlier one.
 */
export function findCutPoints(
  { gates, readers, outputs }: Subject,
  adders: readonly FoundAdder[],
  chains: readonly CarryChain[],
): number[] {
  const [TREE, AFTER] = [1, 2];
  const places = new Uint8Array(gates.size);
  for (const adder of adders) for (const gate of adder.gates) places[gate] = TREE;
  const cutPoints: number[] = [];
  for (let gate = 1; gate < gates.size; gate++) {
    const [a, b, c] = [0, 1, 2].map((i) => gateOf(gates.fanin(gate, i)));
    const behind = places[a] | places[b] | places[c];
    if (readers[gate] === 0 || places[gate] === TREE || behind === 0) continue;
    places[gate] = AFTER;
    if (gates.kind(gate) === XOR) cutPoints.push(gate, a, b);
    else if (gates.kind(gate) === AND && behind === TREE) cutPoints.push(gate);
  }
  // A word whose lowest bit comes from a carry network has lost its low columns.
  const wholeWords = outputs.filter(({ bits }) => places[gateOf(bits[0])] !== AFTER);
  const results = new Set(wholeWords.flatMap(({ bits }) => Array.from(bits, gateOf)));
  const lastChains = chains.filter((chain) => chain.every(({ sum }) => results.has(gateOf(sum))));
  const carries = new Set(lastChains.flatMap((chain) => chain.slice(1).map(({ carryIn }) => gateOf(carryIn))));
  return cutPoints.filter((gate) => !carries.has(gate));
}
