// Icarus walks every connection of a net each time that it adds one, so its time grows with the square of the number of
// selections from one vector. Where there are very many, they go through wires that share them out.
import type { ModuleDef, NodeId } from '@arith/dsl/ir';

/** Up to this many selections from one vector cost no time to speak of. */
export const MAX_SELECTIONS = 2048;

/** The selections that get a wire: those with several readers, from a vector that would have too many. */
export function busySelections({ nodes }: ModuleDef, readers: Int32Array): Set<NodeId> {
  const selections = new Int32Array(nodes.length);
  nodes.forEach(({ op, args }, id) => {
    if (op === 'slice') selections[args[0]] += readers[id];
  });
  const busy = new Set<NodeId>();
  nodes.forEach(({ op, args }, id) => {
    if (op === 'slice' && readers[id] > 1 && selections[args[0]] > MAX_SELECTIONS) busy.add(id);
  });
  return busy;
}
