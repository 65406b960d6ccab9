// Assumptions as a binary decision diagram. Every path to true is a set of inputs that meets them, so inputs can be
// drawn, counted and listed however rare they are. The size of a diagram depends on the order of its variables, so two
// are tried. What fits in neither, such as a limit on a wide product, is left out.
import {
  AND,
  attempt,
  Bdd,
  type Bits,
  coneOf,
  type Edge,
  gateOf,
  type Graph,
  type Literal,
  MUX,
  type Random,
  XOR,
  XOR3,
} from '@arith/dsl/logic';
import { memo } from '../../../memo.js';

const MOST_NODES = 200_000;

/** The gates of the inputs' bits, with the one for the root of the diagram last. */
type Order = readonly number[];

/** Words that meet in a condition go together, bit by bit, as a comparison or a sum needs them. Flags go on top. */
function interleaved(gates: Graph, words: readonly Bits[], conditions: readonly Literal[]): Order {
  let groups = words.filter(({ length }) => length > 1).map((word) => [word]);
  for (const condition of conditions) {
    const cone = coneOf(gates, [condition]);
    const met = groups.filter((group) => group.some((word) => Array.from(word).some((bit) => cone[gateOf(bit)])));
    groups = [...groups.filter((group) => !met.includes(group)), met.flat()];
  }
  const bits = groups.flatMap((group) =>
    group.flatMap((word) => Array.from(word, (bit, i) => ({ bit, i }))).sort((a, b) => a.i - b.i),
  );
  return [...bits.map(({ bit }) => bit), ...words.flatMap((word) => (word.length === 1 ? [word[0]] : []))].map(gateOf);
}

/** As the logic first reads them, which keeps apart the words of one condition that have nothing to do with each other. */
function byFirstUse(gates: Graph, words: readonly Bits[]): Order {
  const inputs = new Set(words.flatMap((word) => Array.from(word, gateOf)));
  const order = new Set<number>();
  for (let gate = 1; gate < gates.size; gate++)
    for (const fanin of gates.fanins(gate)) if (inputs.has(fanin)) order.add(fanin);
  return [...new Set([...order, ...inputs])];
}

export class Diagram {
  /** The conditions that did not fit. */
  readonly left: Literal[] = [];
  /** The index of the first condition that nothing meets together with those before it, if there is one. */
  readonly impossible?: number;
  private readonly bdd = new Bdd({ spend() {} }, MOST_NODES);
  private root: Edge = 1;
  private readonly shares = new Map<Edge, number>([
    [0, 0],
    [1, 1],
  ]);

  /** `forAll` are the gates of the inputs that may have any value: the others must meet the conditions whatever those are. */
  static of(
    gates: Graph,
    words: readonly Bits[],
    conditions: readonly Literal[],
    forAll: ReadonlySet<number>,
  ): Diagram {
    const first = new Diagram(gates, interleaved(gates, words, conditions), conditions, forAll);
    const second = first.left.length > 0 ? new Diagram(gates, byFirstUse(gates, words), conditions, forAll) : first;
    return second.left.length < first.left.length ? second : first;
  }

  private constructor(
    gates: Graph,
    private readonly order: Order,
    conditions: readonly Literal[],
    private readonly forAll: ReadonlySet<number>,
  ) {
    const { bdd } = this;
    const edges = new Map<number, Edge>([[0, 0], ...order.map((gate, i): [number, Edge] => [gate, bdd.variable(i)])]);
    const edgeOf = (literal: Literal): Edge => edges.get(gateOf(literal))! ^ (literal & 1);
    let possible: Edge = 1;
    for (const [index, condition] of conditions.entries()) {
      bdd.allow(MOST_NODES);
      const cone = coneOf(gates, [condition]);
      const both = attempt((): [Edge, Edge] => {
        for (let gate = 1; gate < cone.length; gate++) {
          if (!cone[gate] || edges.has(gate)) continue;
          const [a, b, c = 0] = gates.faninLiterals(gate).map(edgeOf);
          const kind = gates.kind(gate);
          edges.set(gate, kind === XOR3 ? bdd.gate(XOR, bdd.gate(XOR, a, b, 0), c, 0) : bdd.gate(kind, a, b, c));
        }
        const own = edgeOf(condition);
        const root = bdd.gate(AND, this.root, this.quantified(own, new Map()), 0);
        this.shareOf(root);
        return [root, bdd.gate(AND, possible, own, 0)];
      });
      if (both) [this.root, possible] = both;
      else this.left.push(condition);
      if (possible === 0) this.impossible ??= index;
    }
  }

  get isEmpty(): boolean {
    return this.root === 0;
  }

  /** How many inputs meet the conditions. Exact up to 2^53, and not finite where there are too many bits to count. */
  get count(): number {
    return this.shareOf(this.root) * 2 ** (this.order.length - this.forAll.size);
  }

  /** Sets `bits`, by gate, to the input with this index among those that `count` counts. */
  select(index: number, bits: Uint8Array): void {
    let [edge, inputs] = [this.root, 2 ** (this.order.length - this.forAll.size)];
    for (let variable = this.order.length - 1; variable >= 0; variable--) {
      const gate = this.order[variable];
      if (this.forAll.has(gate)) continue;
      inputs /= 2;
      const withZero = this.shareOf(this.bdd.cofactor(edge, variable, 0)) * inputs;
      bits[gate] = Number(index >= withZero);
      if (index >= withZero) index -= withZero;
      edge = this.bdd.cofactor(edge, variable, bits[gate]);
    }
  }

  /**
   * Changes free `bits` so that they meet the conditions, and tells whether that can be done. It keeps each bit that it
   * can, from the root down, which turns all ones into the greatest value allowed. With `random`, it draws them evenly.
   */
  walk(bits: Uint8Array, isFree: Uint8Array, random?: Random): boolean {
    const { bdd, order } = this;
    // A depth-first search, since a bit that is not free can end a path.
    const path: { edge: Edge; value: number; canTurn: boolean }[] = [];
    let deadEnds: Set<Edge> | undefined;
    for (let edge = this.root; edge !== 1;) {
      if (edge !== 0 && !deadEnds?.has(edge)) {
        const gate = order[bdd.top(edge)];
        const value = random && isFree[gate] ? Number(random.chance(this.chanceOfOne(edge))) : bits[gate];
        path.push({ edge, value, canTurn: isFree[gate] === 1 });
      } else {
        while (path.length > 0 && !path[path.length - 1].canTurn) (deadEnds ??= new Set()).add(path.pop()!.edge);
        if (path.length === 0) return false;
        path[path.length - 1].value ^= 1;
        path[path.length - 1].canTurn = false;
      }
      const last = path[path.length - 1];
      edge = bdd.cofactor(last.edge, bdd.top(last.edge), last.value);
    }
    for (const { edge, value } of path) bits[order[bdd.top(edge)]] = value;
    return true;
  }

  private halves(edge: Edge): Edge[] {
    return [0, 1].map((value) => this.bdd.cofactor(edge, this.bdd.top(edge), value));
  }

  private quantified(edge: Edge, known: Map<Edge, Edge>): Edge {
    if (edge <= 1 || this.forAll.size === 0) return edge;
    return memo(known, edge, () => {
      const { bdd } = this;
      const [zero, one] = this.halves(edge).map((half) => this.quantified(half, known));
      const isForAll = this.forAll.has(this.order[bdd.top(edge)]);
      return isForAll ? bdd.gate(AND, zero, one, 0) : bdd.gate(MUX, bdd.variable(bdd.top(edge)), one, zero);
    });
  }

  /** The share of all inputs for which a function is true. */
  private shareOf(edge: Edge): number {
    return (
      this.shares.get(edge) ??
      memo(this.shares, edge, () => this.halves(edge).reduce((sum, half) => sum + this.shareOf(half) / 2, 0))
    );
  }

  private chanceOfOne(edge: Edge): number {
    const one = this.shareOf(this.bdd.cofactor(edge, this.bdd.top(edge), 1));
    // A share too small for a number gives no guidance.
    return this.shareOf(edge) > 0 ? one / 2 / this.shareOf(edge) : 1 / 2;
  }
}
