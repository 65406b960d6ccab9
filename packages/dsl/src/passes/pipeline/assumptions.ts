// A pipeline keeps the assumptions of its logic as conditions on its inputs, in the clocks in which it takes them. They
// are no part of the datapath, so the stages are planned without them, and they cost no register.
import { ModuleBuilder } from '../../ir/builder.js';
import type { ModuleDef, NodeId } from '../../ir/circuit.js';
import { BIT } from '../../ir/shape.js';
import type { Controls } from './stages.js';

/** The flat `def` without its assumptions and the logic that only they read. */
export function withoutAssumptions(def: ModuleDef): ModuleDef {
  if (def.assumptions.length === 0) return def;
  const builder = ModuleBuilder.from(def);
  builder.assumptions = [];
  return builder.finish();
}

/** Excuses the assumptions in `builder` in reset, and wherever its `controls` say that the inputs are not taken. */
export function excuseIdleClocks(builder: ModuleBuilder, { enable, valid, handshake }: Controls): void {
  if (builder.assumptions.length === 0) return;
  const flags = [...(enable ? ['enable'] : []), ...(valid || handshake ? ['inValid'] : [])];
  const excuses = builder.ports.flatMap(({ name, role, node }) => {
    if (role === 'reset') return [node];
    return flags.includes(name) ? [builder.add('not', BIT, [node])] : [];
  });
  builder.assumptions = builder.assumptions.map((assumption) => ({
    ...assumption,
    holds: excuses.reduce((holds, excuse) => builder.add('or', BIT, [excuse, holds]), assumption.holds),
  }));
}

/** `staged` with the assumptions of `logic`, the flat and stateless module that it was made from. */
export function withAssumptions(staged: ModuleDef, logic: ModuleDef, controls: Controls): ModuleDef {
  if (logic.assumptions.length === 0) return staged;
  const builder = ModuleBuilder.from(staged);
  const inputs = new Map(builder.ports.map(({ name, node }) => [name, node]));
  const firstRom = builder.memories.length;
  for (const rom of logic.memories) builder.memories.push({ ...rom, name: 'assumed_rom', inferred: true });
  const ids: NodeId[] = [];
  for (const node of logic.nodes) {
    const args = node.args.map((arg) => ids[arg]);
    const param = node.op === 'read' ? firstRom + node.param : node.param;
    ids.push(node.op === 'input' ? inputs.get(logic.ports[param].name)! : builder.copy({ ...node, args, param }));
  }
  builder.assumptions = logic.assumptions.map((assumption) => ({ ...assumption, holds: ids[assumption.holds] }));
  excuseIdleClocks(builder, controls);
  return builder.finish();
}
