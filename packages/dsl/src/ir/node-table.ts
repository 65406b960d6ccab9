import type { Node, NodeId, Op, Shape } from './circuit.js';
import { fold } from './fold.js';
import { withRoom } from './with-room.js';

const COMMUTATIVE: ReadonlySet<Op> = new Set(['add', 'mul', 'and', 'or', 'xor', 'eq']);

function hash({ op, args, width, param }: Node): number {
  const ordered = !COMMUTATIVE.has(op);
  let sum = op.length + op.charCodeAt(0) * 31 + width * 977 + param * 7919;
  for (const arg of args) {
    const mixed = Math.imul(arg + 1, 0x9e3779b1);
    sum = ((ordered ? Math.imul(sum, 31) : sum) + Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b)) | 0;
  }
  return sum ^ (sum >>> 16);
}

function equal(a: Node, b: Node): boolean {
  if (a.op !== b.op || a.width !== b.width || a.signed !== b.signed || a.param !== b.param) return false;
  if (a.args.length === b.args.length && a.args.every((arg, i) => arg === b.args[i])) return true;
  return COMMUTATIVE.has(a.op) && a.args[0] === b.args[1] && a.args[1] === b.args[0];
}

/** A module's nodes, with constant folding and structural hashing: equal subexpressions are one node. */
export class NodeTable {
  readonly nodes: Node[] = [];
  private readonly constants = new Map<string, NodeId>();
  /**
   * A hash table with open addressing, since a `Map` with string keys would double the memory of a large design. Each
   * slot is two numbers: the node's id + 1, and its hash, which rules out most other nodes without reading them.
   */
  private table = new Int32Array(64);
  private tableCount = 0;
  /**
   * By node: the first node that has it as its newest operand, or 0. Such a node stays out of the table. Most nodes read
   * one that was just made, and this spares them a visit to a far part of memory.
   */
  private firstReaders = new Int32Array(16);

  /** A node that is distinct from every other. A port, register or instance must then be given it as its own. */
  leaf(op: 'input' | 'register' | 'instanceOutput', { width, signed }: Shape): NodeId {
    return this.nodes.push({ op, args: [], width, signed, param: -1 }) - 1;
  }

  /** `value` must lie within the shape. */
  constant(value: bigint, shape: Shape): NodeId {
    const [width, signed] = [Math.max(shape.width, 1), shape.signed];
    const key = `${width}${signed ? 's' : 'u'}${value.toString(16)}`;
    let id = this.constants.get(key);
    if (id === undefined) {
      id = this.nodes.push({ op: 'const', args: [], width, signed, param: 0, value }) - 1;
      this.constants.set(key, id);
    }
    return id;
  }

  /** A node of exactly `shape` that has the value of this operation. */
  add(op: Op, { width, signed }: Shape, args: readonly NodeId[], param = 0): NodeId {
    const node: Node = { op, args, width, signed, param };
    return fold(this, node) ?? this.intern(node);
  }

  /** The value of `node`, wrapped to `shape`. */
  cast(node: NodeId, shape: Shape): NodeId {
    return this.add('cast', shape, [node]);
  }

  /** `width` raw bits of `node`, from bit `low` up. */
  slice(node: NodeId, low: number, width = 1): NodeId {
    return this.add('slice', { width, signed: false }, [node], low);
  }

  /** The raw bits of `parts`, the first highest. */
  concat(parts: readonly NodeId[]): NodeId {
    const width = parts.reduce((sum, part) => sum + this.nodes[part].width, 0);
    return this.add('cat', { width, signed: false }, parts);
  }

  /** The one node equal to `node`, with no folding. */
  intern(node: Node): NodeId {
    const { nodes } = this;
    let newest = 0;
    for (const arg of node.args) newest = Math.max(newest, arg);
    if (newest >= this.firstReaders.length) this.firstReaders = withRoom(this.firstReaders, newest + 1);
    const first = this.firstReaders[newest];
    if (first === 0) return (this.firstReaders[newest] = nodes.push(node) - 1);
    return equal(nodes[first], node) ? first : this.internInTable(node);
  }

  private internInTable(node: Node): NodeId {
    if (this.tableCount * 4 >= this.table.length) this.grow();
    const { table, nodes } = this;
    const code = hash(node);
    let slot = (code << 1) & (table.length - 1);
    for (; table[slot] > 0; slot = (slot + 2) & (table.length - 1)) {
      if (table[slot + 1] === code && equal(nodes[table[slot] - 1], node)) return table[slot] - 1;
    }
    table[slot] = nodes.push(node);
    table[slot + 1] = code;
    this.tableCount++;
    return nodes.length - 1;
  }

  private grow(): void {
    const old = this.table;
    const table = new Int32Array(2 * old.length);
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = (old[from + 1] << 1) & (table.length - 1);
      while (table[slot] > 0) slot = (slot + 2) & (table.length - 1);
      table[slot] = old[from];
      table[slot + 1] = old[from + 1];
    }
    this.table = table;
  }
}
