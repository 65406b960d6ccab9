// Rules that try every value of some gates.
import { type Budget, coneOf, INPUT, rowOf, truthTables, variableWord, wordOf } from '@arith/dsl/logic';
import { gatesAbove } from './cone.js';
import { type Context, demand, SEAL } from './context.js';
import { Equalities, mapPairs, type Pair } from './equalities.js';
import { Equation } from './equation.js';
import type { Term } from './terms.js';

const MOST_LEAVES = 20;
/** The rounds of 32 cases are counted in a 32-bit integer. */
const MOST_INPUTS = 35;

/** A polynomial in some leaves. Bit i of a term's mask says whether leaf i is a factor. */
export type MaskedTerms = readonly (readonly [coefficient: bigint, mask: number])[];

export function unmask(terms: MaskedTerms, leaves: readonly number[]): Term[] {
  return terms.map(([coefficient, mask]) => ({
    coefficient,
    factors: leaves.filter((_, i) => (mask >> i) & 1).map((leaf) => 2 * leaf),
  }));
}

/** The Möbius transform: turns a function's table of values, in place, into the coefficients of its polynomial. */
export function moebius<T>(rows: { [row: number]: T; length: number }, subtract: (a: T, b: T) => T): void {
  for (let step = 1; step < rows.length; step *= 2) {
    for (let row = step; row < rows.length; row = (row + 1) | step) rows[row] = subtract(rows[row], rows[row ^ step]);
  }
}

/** Writes gates as polynomials in leaves beneath them, by their truth tables. Each table is transformed once. */
export class Expansions {
  readonly #known = new Map<string, MaskedTerms>();

  constructor(private readonly context: Context) {}

  /** gate ≡ its polynomial */
  equationOf(gate: number, leaves: readonly number[], width: number): Equation {
    const left = [{ coefficient: 1n, factors: [2 * gate] }];
    return new Equation(SEAL, this.context, left, unmask(this.termsOf(gate, leaves), leaves), width);
  }

  termsOf(gate: number, leaves: readonly number[]): MaskedTerms {
    const { context } = this;
    demand(leaves.length <= MOST_LEAVES, 'a small truth table');
    for (const each of [gate, ...leaves]) context.literal(2 * each);
    const table = truthTables(context.graph, leaves, gatesAbove(context.graph, [2 * gate], leaves)).get(gate)!;
    const key = `${leaves.length} ${Buffer.from(table.buffer, table.byteOffset, table.byteLength).toString('latin1')}`;
    if (!this.#known.has(key)) {
      const rows = new Int32Array(2 ** leaves.length).map((_, row) => rowOf(table, row));
      moebius<number>(rows, (a, b) => a - b);
      const terms: [bigint, number][] = [];
      rows.forEach((coefficient, mask) => coefficient !== 0 && terms.push([BigInt(coefficient), mask]));
      this.#known.set(key, terms);
    }
    return this.#known.get(key)!;
  }
}

/** Tries every value of the inputs that the pairs read. Where a pair differs, gives the inputs that are 1. */
export function equalByExhaustion(context: Context, given: readonly Pair[], budget: Budget): Equalities | number[] {
  const { graph } = context;
  const pairs = mapPairs(given, (literal) => context.literal(literal));
  const used = coneOf(graph, pairs.flat());
  const inputs = [...used.keys()].filter((gate) => used[gate] && graph.kind(gate) === INPUT);
  demand(inputs.length <= MOST_INPUTS, 'few inputs');
  const values = new Int32Array(graph.size);
  for (let round = 0; round < 2 ** Math.max(0, inputs.length - 5); round++) {
    inputs.forEach((input, i) => (values[input] = variableWord(i, round)));
    graph.evaluate(values);
    const wrong = pairs.reduce((lanes, [a, b]) => lanes | (wordOf(values, a) ^ wordOf(values, b)), 0);
    if (wrong !== 0) return inputs.filter((input) => values[input] & wrong & -wrong);
    budget.spend(graph.size);
  }
  return new Equalities(SEAL, context, pairs);
}
