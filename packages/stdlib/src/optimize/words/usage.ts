// What a module uses of each node: how many of its bits, and from how many places. Both are found backwards from the
// outputs and the state.
import type { ModuleDef, Node, NodeId } from '@arith/dsl/ir';
import { observedNodes, writeInputs } from '@arith/dsl/internal';
import { isWiring } from './wiring.js';

/** The bits of a node that are read all lie from `low` up to, and not including, `high`. */
export interface Span {
  readonly low: number;
  readonly high: number;
}

/** The nodes that a module's ports, state, instances and checks hold on to. */
export function rootsOf(def: ModuleDef): NodeId[] {
  const { ports, registers, memories, instances } = def;
  return [
    ...ports.map(({ node }) => node),
    ...registers.flatMap(({ next, clock, reset }) => [next, clock, reset?.signal]),
    ...memories.flatMap(writeInputs),
    ...instances.flatMap(({ module, connections }) =>
      connections.filter((_, i) => module.ports[i].direction === 'input'),
    ),
    ...observedNodes(def),
  ].filter((id) => id !== undefined);
}

/** The bits that are read of each of some nodes. */
export class UsedBits {
  private readonly spans = new Map<NodeId, Span>();

  constructor(private readonly nodes: readonly Node[]) {}

  /** Nothing, if no bit of the node is read. */
  of(id: NodeId): Span | undefined {
    return this.spans.get(id);
  }

  /** How many of a node's low bits must be right. */
  count(id: NodeId): number {
    return this.spans.get(id)?.high ?? 0;
  }

  /** Notes that some bits of a node are read. Those past its width are its sign, or zeros. */
  use(id: NodeId, from = 0, to = Infinity): void {
    const { width, signed } = this.nodes[id];
    const [low, high] = [Math.max(0, signed ? Math.min(from, width - 1) : from), Math.min(to, width)];
    if (low >= high || from >= to) return;
    const before = this.spans.get(id) ?? { low, high };
    this.spans.set(id, { low: Math.min(low, before.low), high: Math.max(high, before.high) });
  }

  /** Notes what a node reads of its operands, to make its own bits from `low` to `high`. */
  useOperands(node: Node, { low, high }: Span): void {
    const { op, args, param } = node;
    if (op === 'cat') {
      let offset = node.width;
      for (const arg of args) {
        offset -= this.nodes[arg].width;
        if (low - offset < this.nodes[arg].width) this.use(arg, low - offset, high - offset);
      }
    } else if (isWiring(this.nodes, node)) {
      const amount = args.length > 1 ? Math.min(Number(this.nodes[args[1]].value), 2 ** 31) : 0;
      const offset = op === 'slice' ? param : op === 'shl' ? -amount : amount;
      this.use(args[0], low + offset, high + offset);
      if (args.length > 1) this.use(args[1]);
    } else {
      args.forEach((arg, i) => {
        if (op === 'and' || op === 'or' || op === 'xor' || (op === 'mux' && i > 0)) this.use(arg, low, high);
        else if (op === 'add' || op === 'sub' || op === 'mul' || (op === 'shl' && i === 0)) this.use(arg, 0, high);
        else this.use(arg);
      });
    }
  }
}

/** How a module, as it was written, uses its nodes. */
export interface Usage {
  /** By node: how many of its low bits matter. All below the highest that is read count, as a sum may need them. */
  readonly bits: Int32Array;
  /** By node: 1 if more than one operator or root reads it, through any wiring. */
  readonly isShared: Uint8Array;
  /** The multiplexers by which a register keeps its value. Synthesis makes enables and clock gates of them. */
  readonly enables: ReadonlySet<NodeId>;
}

function enablesOf({ nodes, registers }: ModuleDef): Set<NodeId> {
  const enables = new Set<NodeId>();
  for (const { node, next } of registers) {
    const muxes = new Set([next]);
    for (const id of muxes) {
      const arms = nodes[id].op === 'mux' ? nodes[id].args.slice(1) : [];
      if (arms.includes(node)) enables.add(id);
      for (const arm of arms) muxes.add(arm);
    }
  }
  return enables;
}

export function usageOf(def: ModuleDef): Usage {
  const { nodes } = def;
  const used = new UsedBits(nodes);
  // The readers themselves are counted, and not the paths to them, since a sign extension reads one bit many times.
  const readers = nodes.map((): NodeId[] => []);
  const read = (id: NodeId, by: readonly NodeId[]): void => {
    for (const reader of by) if (readers[id].length < 2 && !readers[id].includes(reader)) readers[id].push(reader);
  };
  rootsOf(def).forEach((id, i) => {
    used.use(id);
    read(id, [nodes.length + i]);
  });
  for (let id = nodes.length - 1; id >= 0; id--) {
    const node = nodes[id];
    if (used.count(id) === 0) continue;
    used.useOperands(node, { low: 0, high: used.count(id) });
    for (const arg of node.args) read(arg, isWiring(nodes, node) ? readers[id] : [id]);
  }
  return {
    bits: Int32Array.from(nodes, (_, id) => used.count(id)),
    isShared: Uint8Array.from(readers, ({ length }) => Number(length > 1)),
    enables: enablesOf(def),
  };
}
