// Icarus walks every connection of a net each time that it adds one, so its time grows with the square of the number of
// selections from one vector. Where there are very many, they go through wires that share them out.
import type { ModuleDef, NodeId } from '@arith/dsl/ir';
import { memo } from '../../memo.js';

/** Up to this many selections from one vector cost no time to speak of. */
export const MAX_SELECTIONS = 2048;

/** The selections that get a wire: those with several readers, from a vector that would have too many. */
export function busySelections({ nodes }: ModuleDef, readers: Int32Array): Set<NodeId> {
  const selections = new Map<NodeId, NodeId[]>();
  for (let id = 0; id < nodes.length; id++) {
    if (nodes[id].op === 'slice') memo(selections, nodes[id].args[0], () => []).push(id);
  }
  const areTooMany = (ids: readonly NodeId[]): boolean =>
    ids.reduce((sum, id) => sum + readers[id], 0) > MAX_SELECTIONS;
  const crowded = [...selections.values()].filter(areTooMany).flat();
  return new Set(crowded.filter((id) => readers[id] > 1));
}
