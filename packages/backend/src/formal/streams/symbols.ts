// The values of a symbolic run. They are gates over three kinds of variable: the words of the inputs, by their place in
// the stream; the settings, which keep one value; and junk, which stands for values that nothing should depend on.
import { type Bits, gateOf, INPUT, type Literal, not, TRUE } from '@arith/dsl/logic';
import { type Budget, Context } from '../kernel/index.js';
import { GraphSolver } from '../tactics/boolean/graph-solver.js';
import { SampledGraph } from '../tactics/problem/graph.js';

/** The places of junk and of settings: before every word, and after. */
export const [JUNK, SETTING] = [-Infinity, Infinity];

const CONFLICTS = 500;

/** A word of free bits. */
export interface Variable {
  readonly name: string;
  readonly place: number;
  readonly width: number;
}

export class Symbols {
  readonly graph = new SampledGraph();
  private readonly solver: GraphSolver;
  private readonly words = new Map<string, Bits>();
  /** By input gate. */
  private readonly variables = new Map<number, readonly [Variable, bit: number]>();
  /** By gate: the earliest place that it depends on. */
  private readonly earliest: number[] = [SETTING];
  /** By gate: the same function of the words one place earlier. */
  private readonly moved = new Map<number, Literal>();
  private readonly impossible = new Map<string, boolean>();

  constructor(budget: Budget) {
    this.solver = new GraphSolver(new Context(this.graph), budget);
  }

  bitsOf(variable: Variable): Bits {
    const key = `${variable.place} ${variable.width} ${variable.name}`;
    if (!this.words.has(key)) {
      const bits = this.graph.inputs(variable.width);
      bits.forEach((bit, i) => this.variables.set(gateOf(bit), [variable, i]));
      this.words.set(key, bits);
    }
    return this.words.get(key)!;
  }

  /** The variable that an input gate is a bit of, and which bit. */
  variableOf(gate: number): readonly [Variable, bit: number] | undefined {
    return this.variables.get(gate);
  }

  earliestPlaceOf(literal: Literal): number {
    const { graph, earliest } = this;
    for (let gate = earliest.length; gate <= gateOf(literal); gate++) {
      const ofPin = (pin: number): number => earliest[gateOf(graph.fanin(gate, pin))];
      const isInput = graph.kind(gate) === INPUT;
      earliest.push(isInput ? this.variables.get(gate)![0].place : Math.min(ofPin(0), ofPin(1), ofPin(2), ofPin(3)));
    }
    return earliest[gateOf(literal)];
  }

  /** The same function with every word's place lowered by `count`. This only renames variables. */
  lower(literal: Literal, count: number): Literal {
    for (let i = 0; i < count; i++) literal = this.lowerByOne(literal);
    return literal;
  }

  /** Whether the kernel has accepted that no values make all these literals 1. */
  isImpossible(literals: readonly Literal[]): boolean {
    const key = literals.join();
    if (!this.impossible.has(key)) {
      const clause = this.solver.refute(literals, CONFLICTS);
      // This throws unless the solver's clause says just that.
      if (typeof clause !== 'string') this.solver.resolution.derive(literals.map(not), [clause]);
      this.impossible.set(key, typeof clause !== 'string');
    }
    return this.impossible.get(key)!;
  }

  private lowerByOne(root: Literal): Literal {
    const { graph, moved } = this;
    const imageOf = (literal: Literal): Literal =>
      literal <= TRUE ? literal : moved.get(gateOf(literal))! ^ (literal & 1);
    if (root <= TRUE || moved.has(gateOf(root))) return imageOf(root);
    const missing = new Set([gateOf(root)]);
    for (const gate of missing) for (const fanin of graph.fanins(gate)) if (!moved.has(fanin)) missing.add(fanin);
    for (const gate of Int32Array.from(missing).sort()) {
      const [variable, bit = 0] = this.variables.get(gate) ?? [];
      const image = variable && this.bitsOf({ ...variable, place: variable.place - 1 })[bit];
      moved.set(gate, image ?? graph.rebuild(gate, graph, imageOf));
    }
    return imageOf(root);
  }
}
