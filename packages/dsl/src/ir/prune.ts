// Dead-code elimination: mark what the ports, instances and checks depend on, and renumber what is left.
import assert from 'node:assert/strict';
import type { ModuleDef, Node, NodeId, Text } from './circuit.js';
import { writeInputs } from './memory.js';
import { nodesShown } from './text.js';

/** All of a module that refers to nodes. */
type Contents = Pick<
  ModuleDef,
  'ports' | 'names' | 'registers' | 'memories' | 'instances' | 'assertions' | 'assumptions' | 'prints'
>;

/** Those parts alone, of a module or a builder. */
export function contentsOf(module: Contents): Contents {
  const { ports, names, registers, memories, instances, assertions, assumptions, prints } = module;
  return { ports, names, registers, memories, instances, assertions, assumptions, prints };
}

/** The nodes that are wanted though no output may read them: by a check, by a print, or for their attributes. */
export function observedNodes({ assertions, assumptions, prints, names, registers }: ModuleDef): NodeId[] {
  return [
    ...assertions.flatMap(({ clock, holds, text }) => [clock, holds, ...nodesShown(text)]),
    ...assumptions.map(({ holds }) => holds),
    ...prints.flatMap(({ clock, enable, text }) => [clock, enable, ...nodesShown(text)]),
    ...[names, registers].flatMap((items) => items.filter(({ attributes }) => attributes).map(({ node }) => node)),
  ];
}

/**
 * `contents` with each node id looked up in `ids`, or in `leafIds` where it is a port's, register's or instance's own.
 */
export function remap(contents: Contents, ids: ArrayLike<NodeId>, leafIds = ids): Contents {
  const withClock = <T extends { readonly clock?: NodeId }>(item: T): T =>
    item.clock === undefined ? item : { ...item, clock: ids[item.clock] };
  const remapText = (text: Text): Text =>
    text.map((piece) => (typeof piece === 'string' ? piece : { ...piece, node: ids[piece.node] }));
  return {
    ports: contents.ports.map((port) => ({ ...port, node: (port.direction === 'input' ? leafIds : ids)[port.node] })),
    names: contents.names.map((name) => ({ ...name, node: ids[name.node] })),
    registers: contents.registers.map((register) => ({
      ...register,
      node: leafIds[register.node],
      next: ids[register.next],
      clock: ids[register.clock],
      reset: register.reset && { ...register.reset, signal: ids[register.reset.signal] },
    })),
    memories: contents.memories.map((memory) => {
      const writes = memory.writes.map(({ enable, address, data, ...write }) =>
        withClock({ ...write, enable: ids[enable], address: ids[address], data: ids[data] }),
      );
      return withClock({ ...memory, writes });
    }),
    instances: contents.instances.map((instance) => ({
      ...instance,
      connections: instance.connections.map(
        (id, i) => (instance.module.ports[i]?.direction === 'output' ? leafIds : ids)[id] ?? -1,
      ),
    })),
    assertions: contents.assertions.map(({ text, ...assertion }) =>
      withClock({ ...assertion, holds: ids[assertion.holds], ...(text && { text: remapText(text) }) }),
    ),
    prints: contents.prints.map((print) =>
      withClock({ ...print, enable: ids[print.enable], text: remapText(print.text) }),
    ),
    assumptions: contents.assumptions.map((assumption) => ({ ...assumption, holds: ids[assumption.holds] })),
  };
}

/** Marks the nodes and memories that a port, an instance, a check or one of `roots` depends on. */
export function findLive(def: ModuleDef, roots: readonly NodeId[] = []): { nodes: Uint8Array; memories: Uint8Array } {
  const live = { nodes: new Uint8Array(def.nodes.length), memories: new Uint8Array(def.memories.length) };
  const pending: NodeId[] = [];
  /** One sweep from the last node to the first finds nearly all. A node that it has passed already waits in `pending`. */
  let sweep = def.nodes.length;
  const reach = (id: NodeId | undefined): void => {
    if (id === undefined || live.nodes[id]) return;
    live.nodes[id] = 1;
    if (id > sweep) pending.push(id);
  };
  roots.forEach(reach);
  for (const { node } of def.ports) reach(node);
  observedNodes(def).forEach(reach);
  for (const { module, connections } of def.instances)
    connections.forEach((id, i) => module.ports[i].direction === 'input' && reach(id));
  const follow = (id: NodeId): void => {
    const { op, args, param } = def.nodes[id];
    assert(param >= 0, 'A leaf node is read, but belongs to no port, register or instance.');
    for (const arg of args) reach(arg);
    if (op === 'register') {
      const { next, clock, reset } = def.registers[param];
      [next, clock, reset?.signal].forEach(reach);
    } else if (op === 'read' && !live.memories[param]) {
      live.memories[param] = 1;
      writeInputs(def.memories[param]).forEach(reach);
    }
  };
  while (--sweep >= 0) {
    if (live.nodes[sweep]) follow(sweep);
    while (pending.length > 0) follow(pending.pop()!);
  }
  return live;
}

type EditedNode = { -readonly [K in keyof Node]: Node[K] };

/** Points each leaf at its port, register or instance. */
function numberLeaves({ nodes, ports, registers, instances }: ModuleDef): void {
  const edited: readonly EditedNode[] = nodes;
  ports.forEach(({ direction, node }, i) => direction === 'input' && (edited[node].param = i));
  registers.forEach(({ node }, i) => (edited[node].param = i));
  instances.forEach(({ module, connections }, i) => {
    connections.forEach((id, port) => id >= 0 && module.ports[port].direction === 'output' && (edited[id].param = i));
  });
}

/** Drops dead nodes, registers, memories and names. It edits the nodes in place, so `def` cannot be used again. */
export function prune(def: ModuleDef, roots: readonly NodeId[]): ModuleDef {
  numberLeaves(def);
  const live = findLive(def, roots);
  let memoryCount = 0;
  const memoryIndex = Array.from(live.memories, (kept) => (kept ? memoryCount++ : -1));
  const ids = new Int32Array(def.nodes.length).fill(-1);
  const nodes: EditedNode[] = def.nodes.slice();
  const isMoved = (id: NodeId): boolean => ids[id] !== id;
  let kept = 0;
  for (let id = 0; id < nodes.length; id++) {
    if (!live.nodes[id]) continue;
    const node = nodes[id];
    // Folding lets nodes share one array of operands, so one that changes is replaced.
    if (kept < id && node.args.some(isMoved)) node.args = node.args.map((arg) => ids[arg]);
    if (node.op === 'read') node.param = memoryIndex[node.param];
    nodes[kept] = node;
    ids[id] = kept++;
  }
  nodes.length = kept;
  const names = def.names.filter(({ node }) => live.nodes[node]);
  const registers = def.registers.filter(({ node }) => live.nodes[node]);
  const memories = def.memories.filter((_, index) => live.memories[index]);
  const pruned = { ...def, nodes, ...remap({ ...def, names, registers, memories }, ids) };
  numberLeaves(pruned);
  return pruned;
}
