// Once a tree is rewired, only algebra can prove it, and algebra needs the words that the tree reads. Where those are
// the results of other sums, mapping blends them into the tree. Such a design keeps its wiring, and is proved point by point.
import { elaborate, type ModuleDef } from '@arith/dsl/ir';

function hasInstancesInSeries({ nodes, instances }: ModuleDef): boolean {
  const follows: boolean[] = [];
  for (const { op, args } of nodes) follows.push(op === 'instanceOutput' || args.some((arg) => follows[arg]));
  return instances.some(({ module, connections }) =>
    connections.some((id, port) => module.ports[port].direction === 'input' && follows[id]),
  );
}

/** Whether a module's hint shows it to be made of blocks, of which one reads another's result. */
export function hasBlocksInSeries(def: ModuleDef): boolean {
  const hint = def.hint?.();
  return hint !== undefined && elaborate(hint).modules.some(hasInstancesInSeries);
}
