// The functions of a prefix adder's groups of columns, as decision diagrams over the adder's bits.
import { AND, type Bdd, type Edge, MAJORITY, XOR } from '@arith/dsl/logic';
import { memo } from '../../../memo.js';

/** The columns from `high` down to `low`. */
export interface Span {
  readonly high: number;
  readonly low: number;
}

/** A function that is a group's generate XOR `halfSum`: a sum bit, or with `halfSum` 0 the generate itself. */
export interface Target extends Span {
  readonly halfSum: Edge;
}

/** Column i must read only the variables 2i and 2i + 1. */
export class Groups {
  /** By high and then low column: the carry out when no carry comes in, and when one does. */
  readonly generate: Edge[][];
  readonly carryOut: Edge[][];
  /** Likewise: whether the two bits differ in every column. */
  private readonly differ: Edge[][];
  private readonly targets = new Map<Edge, Target>();
  private readonly propagated = new Map<Edge, Span | undefined>();

  constructor(
    private readonly bdd: Bdd,
    columns: readonly (readonly [Edge, Edge])[],
  ) {
    const table = (empty: Edge, extend: (a: Edge, b: Edge, below: Edge) => Edge): Edge[][] => {
      let row: Edge[] = [];
      return columns.map(([a, b]) => (row = [...row, empty].map((below) => extend(a, b, below))));
    };
    this.generate = table(0, (a, b, below) => bdd.gate(MAJORITY, a, b, below));
    this.carryOut = table(1, (a, b, below) => bdd.gate(MAJORITY, a, b, below));
    this.differ = table(1, (a, b, below) => bdd.gate(AND, bdd.gate(XOR, a, b, 0), below, 0));
    this.generate.forEach((row, high) => {
      // Where the lowest columns cannot generate, several groups have one function. The narrowest comes last.
      row.forEach((edge, low) => this.targets.set(edge, { high, low, halfSum: 0 }));
      if (high === 0) return;
      const halfSum = this.differ[high][high];
      this.targets.set(bdd.gate(XOR, halfSum, this.generate[high - 1][0], 0), { high: high - 1, low: 0, halfSum });
    });
  }

  /** What this function is, if it is a generate or a sum bit. */
  targetOf(edge: Edge): Target | undefined {
    return this.targets.get(edge);
  }

  /**
   * The group for which this function serves as the propagate, if any. It must be 1 where the group passes a carry on,
   * and 0 where the group kills it. Where the group generates one, it may be either.
   */
  propagatedBy(edge: Edge): Span | undefined {
    return memo(this.propagated, edge, () => {
      const variables = this.bdd.support(edge);
      if (variables.length === 0) return undefined;
      const [high, low] = [variables[0] >> 1, variables.at(-1)! >> 1];
      const implies = (x: Edge, y: Edge): boolean => this.bdd.gate(AND, x, y ^ 1, 0) === 0;
      return implies(this.differ[high][low], edge) && implies(edge, this.carryOut[high][low])
        ? { high, low }
        : undefined;
    });
  }
}
