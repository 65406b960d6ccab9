import assert from 'node:assert';
import { withRoom } from '../ir/with-room.js';
import { AND, MAJORITY, MUX, XOR } from './kinds.js';

/** Thrown when one method has used its share, so that the next can have a turn. */
export class TooLarge extends Error {}

/** Runs one method, and gives undefined if it outgrows its share. */
export function attempt<T>(method: () => T): T | undefined {
  try {
    return method();
  } catch (error) {
    // Decision diagrams recurse once for each variable, which a very wide word can make too deep.
    if (error instanceof TooLarge || (error instanceof RangeError && /call stack/.test(error.message)))
      return undefined;
    throw error;
  }
}

/** A node's index times two, plus one if its function is inverted. 0 is false and 1 is true. */
export type Edge = number;

const hash = (a: number, b: number, c: number): number => {
  const mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b, 0x85ebca6b) ^ Math.imul(c, 0xc2b2ae35);
  return (mixed ^ (mixed >>> 15)) >>> 1;
};

/** Reduced, ordered binary decision diagrams: equal functions are equal edges. Higher variables are nearer the root. */
export class Bdd {
  private size = 1;
  /** A node's variable, its edge for 0, which is never inverted, and its edge for 1. */
  private nodes = Int32Array.of(-1, 0, 0);
  private table = new Int32Array(256);
  /** The three operands of an `ite`, and its result. */
  private cache = new Int32Array(4 * 256);
  private steps = 0;
  private gateEnd = Infinity;

  /** Past `limit` nodes, many times that many steps, or `stepsPerGate` in one gate, operations throw `TooLarge`. */
  constructor(
    private readonly budget: { spend(work: number): void },
    private limit: number,
    private readonly stepsPerGate = Infinity,
  ) {}

  /** Allows this many more nodes from now on. */
  allow(nodes: number): void {
    [this.limit, this.steps] = [this.size + nodes, 0];
  }

  variable(index: number): Edge {
    return this.node(index, 0, 1);
  }

  /** The variable at the root; -1 for a constant. */
  top(edge: Edge): number {
    return this.nodes[3 * (edge >> 1)];
  }

  /** The function with `variable`, which no variable of it is above, set to `value`. */
  cofactor(edge: Edge, variable: number, value: number): Edge {
    const at = 3 * (edge >> 1);
    return this.nodes[at] === variable ? this.nodes[at + 1 + value] ^ (edge & 1) : edge;
  }

  /** The function of an AND, an XOR, a MUX or a MAJORITY. */
  gate(kind: number, a: Edge, b: Edge, c: Edge): Edge {
    this.gateEnd = this.steps + this.stepsPerGate;
    if (kind === AND) return this.ite(a, b, 0);
    if (kind === XOR) return this.ite(a, b ^ 1, b);
    assert(kind === MUX || kind === MAJORITY);
    return kind === MUX ? this.ite(a, b, c) : this.ite(a, this.ite(b, 1, c), this.ite(b, c, 0));
  }

  /** The variables to set, with all others 0, that make a function other than false true. */
  satisfy(edge: Edge): number[] {
    const ones: number[] = [];
    while (edge > 1) {
      const top = this.top(edge);
      const low = this.cofactor(edge, top, 0);
      if (low === 0) ones.push(top);
      edge = low === 0 ? this.cofactor(edge, top, 1) : low;
    }
    return ones;
  }

  /** The variables that a function depends on, highest first. */
  support(edge: Edge): number[] {
    const reached = new Set([edge >> 1]);
    for (const node of reached) reached.add(this.nodes[3 * node + 1] >> 1).add(this.nodes[3 * node + 2] >> 1);
    reached.delete(0);
    return [...new Set(Array.from(reached, (node) => this.nodes[3 * node]))].sort((a, b) => b - a);
  }

  private ite(f: Edge, g: Edge, h: Edge): Edge {
    if (f <= 1) return f ? g : h;
    if (g >> 1 === f >> 1) g = g === f ? 1 : 0;
    if (h >> 1 === f >> 1) h = h === f ? 0 : 1;
    if (g === h) return g;
    if (g <= 1 && h <= 1) return f ^ h;
    if (f & 1) return this.ite(f ^ 1, h, g);
    if (h & 1) return this.ite(f, g ^ 1, h ^ 1) ^ 1;
    const key = 4 * hash(f, g, h);
    let { cache } = this;
    let at = key & (cache.length - 1);
    if (cache[at] === f && cache[at + 1] === g && cache[at + 2] === h) return cache[at + 3];
    if (++this.steps > 30 * this.limit || this.steps > this.gateEnd) throw new TooLarge();
    this.budget.spend(1);
    const top = Math.max(this.top(f), this.top(g), this.top(h));
    const low = this.ite(this.cofactor(f, top, 0), this.cofactor(g, top, 0), this.cofactor(h, top, 0));
    const high = this.ite(this.cofactor(f, top, 1), this.cofactor(g, top, 1), this.cofactor(h, top, 1));
    const result = this.node(top, low, high);
    ({ cache } = this);
    at = key & (cache.length - 1);
    cache[at] = f;
    cache[at + 1] = g;
    cache[at + 2] = h;
    return (cache[at + 3] = result);
  }

  private node(variable: number, low: Edge, high: Edge): Edge {
    if (low === high) return low;
    if (low & 1) return this.node(variable, low ^ 1, high ^ 1) ^ 1;
    const slot = this.slotOf(variable, low, high);
    if (this.table[slot] !== 0) return 2 * this.table[slot];
    if (this.size >= this.limit) throw new TooLarge();
    const node = (this.table[slot] = this.size++);
    const nodes = (this.nodes = withRoom(this.nodes, 3 * this.size));
    nodes[3 * node] = variable;
    nodes[3 * node + 1] = low;
    nodes[3 * node + 2] = high;
    if (2 * this.size > this.table.length) this.grow();
    return 2 * node;
  }

  private slotOf(variable: number, low: Edge, high: Edge): number {
    const { table, nodes } = this;
    const mask = table.length - 1;
    let slot = hash(variable, low, high) & mask;
    for (let node = table[slot]; node !== 0; node = table[(slot = (slot + 1) & mask)]) {
      if (nodes[3 * node] === variable && nodes[3 * node + 1] === low && nodes[3 * node + 2] === high) break;
    }
    return slot;
  }

  private grow(): void {
    const { nodes } = this;
    this.table = new Int32Array(2 * this.table.length);
    this.cache = new Int32Array(Math.min(2 * this.table.length, 2 ** 24));
    for (let node = 1; node < this.size; node++) {
      this.table[this.slotOf(nodes[3 * node], nodes[3 * node + 1], nodes[3 * node + 2])] = node;
    }
  }
}
