// Backward rewriting: replaces gates in the right side of an equation by what they compute.
//
// The order of the gates only decides how fast that goes. A term that a bad order passes over stays in the polynomial,
// and is part of the result.
import { type Budget, gateOf, type Literal } from '@arith/dsl/logic';
import { demand, SEAL } from './context.js';
import { Equation } from './equation.js';
import { type Monomial, Polynomial } from './polynomial.js';
import { mapTerms } from './terms.js';
import { Expansions } from './truth-tables.js';

/** What a gate is replaced by: its polynomial in these leaves, or the right side of `gate ≡ ...`. */
type Definition = readonly number[] | Equation;

/** The size of one substitution, by which a tactic can tell a blow-up. */
interface Substitution {
  readonly occurrences: number;
  readonly definitionLength: number;
  /** Whether the gate stood alone in a linear term. */
  readonly wasLinear: boolean;
}

export class Rewriting {
  readonly #polynomial: Polynomial;
  readonly #expansions: Expansions;
  /** By variable: its gate. Variable 0 is the constant, and the gates that go first have the highest. */
  readonly #gates: number[];
  readonly #variables: Int32Array;
  /** The substitutions that have taken terms out and have not put all of theirs in, as after a throw. */
  #unfinished = 0;

  /** Past `limit` monomials, substitutions throw `TooLarge`. */
  constructor(
    private readonly start: Equation,
    order: readonly number[],
    limit: number,
    budget: Budget,
  ) {
    const { context, right, width } = start.context.own(start);
    const all = Array.from({ length: context.graph.size }, (_, gate) => gate).slice(1);
    this.#gates = [0, ...[...new Set([...order, ...all])].reverse()];
    demand(this.#gates.length === context.graph.size, 'an order of the gates');
    this.#variables = new Int32Array(context.graph.size);
    this.#gates.forEach((gate, variable) => (this.#variables[gate] = variable));
    this.#expansions = new Expansions(context);
    this.#polynomial = new Polynomial(width, budget, this.#gates.length, limit);
    for (const term of mapTerms(right, this.#rename)) this.#polynomial.addProduct(term.coefficient, term.factors);
  }

  allow(monomials: number): void {
    this.#polynomial.limit += monomials;
  }

  /** Replaces a gate in the terms where it is the first in the order. `define` is called only if there are any. */
  substitute(gate: number, define: () => Definition): Substitution | undefined {
    const taken = this.#polynomial.take(gateOf(this.#rename(2 * gate)));
    if (taken.length === 0) return undefined;
    this.#unfinished++;
    const definition = define();
    const definitionLength =
      definition instanceof Equation
        ? this.#addEquation(gate, definition, taken)
        : this.#addExpansion(gate, definition, taken);
    this.#unfinished--;
    return { occurrences: taken.length, definitionLength, wasLinear: taken.length === 1 && taken[0][1] === 0 };
  }

  result(): Equation {
    demand(this.#unfinished === 0, 'every substitution to be finished');
    const { context, left, width } = this.start;
    const right = mapTerms(this.#polynomial.terms(), (literal) => 2 * this.#gates[gateOf(literal)]);
    return new Equation(SEAL, context, left, right, width);
  }

  /** The literal of the polynomial's variable for a literal of the graph. */
  readonly #rename = (literal: Literal): Literal => {
    demand(gateOf(literal) >= 0 && gateOf(literal) < this.#gates.length, 'a gate that is in the order');
    return 2 * this.#variables[gateOf(literal)] + (literal & 1);
  };

  #addEquation(gate: number, definition: Equation, taken: readonly [bigint, Monomial][]): number {
    const { left, right, width } = this.start.context.own(definition);
    const isGate = left.length === 1 && left[0].coefficient === 1n && left[0].factors.join() === `${2 * gate}`;
    demand(isGate && width >= this.start.width, 'a definition of the gate');
    for (const { coefficient: weight, factors } of mapTerms(right, this.#rename)) {
      for (const [coefficient, rest] of taken) this.#polynomial.addProduct(coefficient * weight, factors, rest);
    }
    return right.length;
  }

  #addExpansion(gate: number, leaves: readonly number[], taken: readonly [bigint, Monomial][]): number {
    const polynomial = this.#polynomial;
    // A monomial is quickest to make from its lowest variable up.
    const variableOf = (leaf: number): number => gateOf(this.#rename(2 * leaf));
    const rising = leaves.map((leaf, place) => [variableOf(leaf), place]).sort(([a], [b]) => a - b);
    const singles = rising.map(([variable]) => polynomial.single(variable));
    const terms = this.#expansions.termsOf(gate, leaves);
    for (const [weight, mask] of terms) {
      let monomial: Monomial = 0;
      for (let i = 0; i < singles.length; i++) {
        if ((mask >> rising[i][1]) & 1) monomial = polynomial.product(singles[i], monomial);
      }
      for (const [coefficient, rest] of taken) polynomial.add(coefficient * weight, monomial, rest);
    }
    return terms.length;
  }
}
