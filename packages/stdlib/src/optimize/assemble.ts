// From a plan back to a module, in one of two forms. In the outline each block is an instance, with a reference of its
// own, which is what lets the prover take the design in small pieces. In the result the blocks are gates.
import { type InstanceDef, ModuleBuilder, type ModuleDef, type NodeId } from '@arith/dsl/ir';
import { postOrder, remap } from '@arith/dsl/internal';
import type { BlockGates } from './blocks/gates.js';
import { buildGates, moduleOf } from './blocks/module.js';
import type { Partition, PlacedBlock } from './blocks/partition.js';
import type { Plan } from './plan/plan.js';
import { isWiring, sourceOfBit } from './words/wiring.js';

/** Builds one block on the nodes of its inputs, and gives those of its outputs. */
type BuildBlock = (builder: ModuleBuilder, placed: PlacedBlock, inputs: NodeId[]) => NodeId[];

/** Whether every bit of one of the module's nodes is still made. */
function survives({ source, nodes, used }: Partition, id: NodeId): boolean {
  for (let bit = 0; bit < nodes[id].width; bit++) {
    const { source: from, index } = sourceOfBit(source.def.nodes, id, bit);
    if (from === undefined) continue;
    // An operator that has become a sum is right only in the bits that mattered of it.
    if (index >= source.usage.bits[from]) return false;
    const made = sourceOfBit(nodes, from, index);
    const { low, high } =
      made.source === undefined ? { low: 0, high: 1 } : (used.of(made.source) ?? { low: 0, high: 0 });
    if (made.index < low || made.index >= high) return false;
  }
  return true;
}

function assemble({ partition }: Plan, moduleFor: (child: ModuleDef) => ModuleDef, buildBlock: BuildBlock): ModuleDef {
  const { nodes, order, blocks, source } = partition;
  const { def } = source;
  const builder = new ModuleBuilder(def);
  const ids = new Int32Array(nodes.length).fill(-1);
  // What was trimmed away stands as 0 in the operators that no longer read it.
  const idOf = (id: NodeId): NodeId => (ids[id] >= 0 ? ids[id] : builder.constant(nodes[id].value ?? 0n, nodes[id]));
  const copy = (id: NodeId): NodeId => builder.copy({ ...nodes[id], args: nodes[id].args.map(idOf) });

  for (const { node } of def.registers) builder.pinned.push((ids[node] = copy(node)));
  for (const id of order) {
    const placed = blocks.get(id);
    if (ids[id] >= 0) continue;
    if (!placed) {
      ids[id] = copy(id);
      continue;
    }
    const inputs = placed.inputs.map((word, i) => builder.cast(idOf(word), placed.block.inputs[i]));
    buildBlock(builder, placed, inputs).forEach((node, i) => {
      ids[placed.outputs[i]] = builder.cast(node, nodes[placed.outputs[i]]);
    });
  }

  // A name stays wherever its value is still there, even if its readers now take that by other wiring.
  const rewired = new Map<NodeId, NodeId>();
  const rewiredOf = (id: NodeId): NodeId => rewired.get(id) ?? idOf(id);
  const isUnmade = (id: NodeId): boolean => !rewired.has(id) && isWiring(nodes, nodes[id]);
  for (const named of def.names.filter(({ node }) => survives(partition, node))) {
    for (const id of postOrder(named.node, (each) => (isUnmade(each) ? nodes[each].args : [])).filter(isUnmade)) {
      rewired.set(id, builder.copy({ ...nodes[id], args: nodes[id].args.map(rewiredOf) }));
    }
    builder.names.push({ ...named, node: rewiredOf(named.node) });
    builder.pinned.push(rewiredOf(named.node));
  }

  const { ports, registers, memories, instances, assertions, assumptions, prints } = remap(def, ids);
  builder.instances.unshift(
    ...instances.map((instance): InstanceDef => ({ ...instance, module: moduleFor(instance.module) })),
  );
  return Object.assign(builder, { ports, registers, memories, assertions, assumptions, prints }).finish();
}

/** The module with its blocks as gates. `moduleFor` gives the module that takes the place of a child. */
export function resultOf(plan: Plan, moduleFor: (child: ModuleDef) => ModuleDef): ModuleDef {
  return assemble(plan, moduleFor, (builder, placed, inputs) =>
    buildGates(builder, placed.block, plan.timing.gates.get(placed)!, inputs, true),
  );
}

/** The module with an instance for each output of a block. */
export function outlineOf(plan: Plan, moduleFor: (child: ModuleDef) => ModuleDef): ModuleDef {
  const modules = new Map<BlockGates, ModuleDef[]>();
  return assemble(plan, moduleFor, (builder, placed, inputs) => {
    const { block } = placed;
    const gates = plan.timing.gates.get(placed)!;
    const name = `${plan.partition.source.def.name}_block${modules.size}`;
    const parts = modules.get(gates) ?? block.outputs.map((_, i) => moduleOf(`${name}_${i}`, block, gates, i));
    modules.set(gates, parts);
    return parts.map((module, i) => {
      const output = builder.leaf('instanceOutput', block.outputs[i]);
      const connections = [...inputs, output];
      builder.instances.push({ name: `block${builder.instances.length}`, inferred: true, module, connections });
      return output;
    });
  });
}
