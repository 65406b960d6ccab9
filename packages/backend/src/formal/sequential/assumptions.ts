// The assumptions of a flat module. Its own limit the inputs that a proof covers. Those of its instances are
// obligations: they are proved, like assertions, and never relied on.
import { type Assumption, type ModuleDef, type Node, type NodeId } from '@arith/dsl/ir';
import { faninOf, type Reset } from '../../sim/machine/resets.js';

const BIT = { width: 1, signed: false };

/** The outputs that `withFlag` is used to add. No port of a user's can have these names. */
export const [ASSUMED, CHECKED] = ['$assumed', '$checked'];

/** A one-bit input, and the level at which it lifts an assumption. */
export type Excuse = Pick<Reset, 'name' | 'active'>;

export const ownAssumptions = ({ assumptions }: ModuleDef): Assumption[] =>
  assumptions.filter(({ instance }) => instance === undefined);

export const obligationsOf = ({ assumptions }: ModuleDef): Assumption[] =>
  assumptions.filter(({ instance }) => instance !== undefined);

export const withoutAssumptions = (def: ModuleDef): ModuleDef =>
  def.assumptions.length === 0 ? def : { ...def, assumptions: [] };

const addBit = (nodes: Node[], op: Node['op'], args: NodeId[], value?: bigint): NodeId =>
  nodes.push({ ...BIT, op, args, param: 0, value }) - 1;

/** `def` with one more output, which is 1 where all of `conditions` are. */
export function withFlag(def: ModuleDef, name: string, conditions: readonly { readonly holds: NodeId }[]): ModuleDef {
  const nodes = [...def.nodes];
  const node = conditions.reduce(
    (all, { holds }) => addBit(nodes, 'and', [all, holds]),
    addBit(nodes, 'const', [], 1n),
  );
  const port = { ...BIT, name, path: [name], direction: 'output', isClock: false, node } as const;
  return { ...def, nodes, ports: [...def.ports, port] };
}

/** Adds to `nodes` the bit that is 1 where `holds` is, or where one of the inputs of `def` is at an excusing level. */
export function excused(def: ModuleDef, nodes: Node[], holds: NodeId, excuses: readonly Excuse[]): NodeId {
  return excuses.reduce((any, { name, active }) => {
    const level = addBit(nodes, 'cast', [def.ports.find((port) => port.name === name)!.node]);
    return addBit(nodes, 'or', [any, active ? level : addBit(nodes, 'not', [level])]);
  }, holds);
}

/** `target` with those own assumptions of `source` that read no state, and only inputs that `target` has too. */
export function withAssumptionsOf(target: ModuleDef, source: ModuleDef, excuses: readonly Excuse[] = []): ModuleDef {
  const inputs = new Map(target.ports.flatMap((port) => (port.direction === 'input' ? [[port.name, port.node]] : [])));
  const isAvailable = ({ op, param }: Node): boolean =>
    op === 'input'
      ? inputs.has(source.ports[param].name)
      : op !== 'register' &&
        op !== 'instanceOutput' &&
        (op !== 'read' || source.memories[param].contents !== undefined);
  const copied = ownAssumptions(source).filter(({ holds }) =>
    faninOf(source, [holds]).every((id) => isAvailable(source.nodes[id])),
  );
  if (copied.length === 0) return target;

  const [nodes, memories, copies] = [[...target.nodes], [...target.memories], new Map<NodeId, NodeId>()];
  const roots = copied.map(({ holds }) => holds);
  for (const id of faninOf(source, roots)) {
    const node = source.nodes[id];
    const args = node.args.map((arg) => copies.get(arg)!);
    const param = node.op === 'read' ? memories.push(source.memories[node.param]) - 1 : node.param;
    copies.set(
      id,
      node.op === 'input' ? inputs.get(source.ports[param].name)! : nodes.push({ ...node, args, param }) - 1,
    );
  }
  const added = copied.map((each) => ({ ...each, holds: excused(target, nodes, copies.get(each.holds)!, excuses) }));
  return { ...target, nodes, memories, assumptions: [...target.assumptions, ...added] };
}
