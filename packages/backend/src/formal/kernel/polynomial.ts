import { type Budget, FALSE, gateOf, type Literal, TooLarge, TRUE, withRoom } from '@arith/dsl/logic';
import { type Term, wrapped } from './terms.js';

/** A product of distinct variables, as an index. 0 is the empty product. */
export type Monomial = number;

/**
 * A polynomial in variables that are 0 or 1, with coefficients modulo 2^width, in normal form: two are the same
 * function of their variables exactly if they have the same terms. A monomial is a shared list of its variables, highest
 * first, and can be filed under the highest, so that the terms of the top variable are at hand.
 */
export class Polynomial {
  private size = 1;
  /** A monomial's highest variable, the rest of it, and the next monomial with that highest variable. */
  private cells = Int32Array.of(-1, 0, 0);
  private table = new Int32Array(64);
  private readonly firsts: Int32Array;
  private readonly coefficients: bigint[] = [0n];

  /** Variables below `filed` can be taken. Past `limit` monomials, operations throw `TooLarge`. */
  constructor(
    private readonly width: number,
    private readonly budget: Budget,
    filed = 0,
    public limit = Infinity,
  ) {
    this.firsts = new Int32Array(filed);
  }

  /** The monomial of one variable. */
  single(variable: number): Monomial {
    return this.link(variable, 0);
  }

  product(a: Monomial, b: Monomial): Monomial {
    if (a === 0 || a === b) return b;
    if (b === 0) return a;
    const { cells } = this;
    const [x, y] = [cells[3 * a], cells[3 * b]];
    return this.link(Math.max(x, y), this.product(x >= y ? cells[3 * a + 1] : a, y >= x ? cells[3 * b + 1] : b));
  }

  /** Adds coefficient × a × b. */
  add(coefficient: bigint, a: Monomial, b: Monomial = 0): void {
    const reduced = wrapped(coefficient, this.width);
    if (reduced === 0n) return;
    const monomial = this.product(a, b);
    const before = this.coefficients[monomial];
    this.coefficients[monomial] = before === 0n ? reduced : wrapped(before + reduced, this.width);
    this.budget.spend(2);
  }

  /** Adds coefficient × monomial × the literals of variables in `factors`, from place `from` on. */
  addProduct(coefficient: bigint, factors: readonly Literal[], monomial: Monomial = 0, from = 0): void {
    for (let i = from; i < factors.length; i++) {
      if (factors[i] === FALSE) return;
      if (factors[i] === TRUE) continue;
      // An inverted variable x is 1 − x.
      if (factors[i] & 1) {
        this.addProduct(coefficient, factors, monomial, i + 1);
        coefficient = -coefficient;
      }
      monomial = this.product(monomial, this.single(gateOf(factors[i])));
    }
    this.add(coefficient, monomial);
  }

  /** Removes the terms whose highest variable is `variable`, and gives them without it. */
  take(variable: number): [coefficient: bigint, rest: Monomial][] {
    const terms: [bigint, Monomial][] = [];
    for (let monomial = this.firsts[variable]; monomial > 0; monomial = this.cells[3 * monomial + 2]) {
      if (this.coefficients[monomial] === 0n) continue;
      terms.push([this.coefficients[monomial], this.cells[3 * monomial + 1]]);
      this.coefficients[monomial] = 0n;
    }
    return terms;
  }

  /** Every term that is not 0, with literals of the variables for factors. */
  terms(): Term[] {
    const terms: Term[] = [];
    this.coefficients.forEach((coefficient, monomial) => {
      if (coefficient === 0n) return;
      const factors: Literal[] = [];
      for (let rest = monomial; rest !== 0; rest = this.cells[3 * rest + 1]) factors.push(2 * this.cells[3 * rest]);
      terms.push({ coefficient, factors });
    });
    return terms;
  }

  private link(variable: number, rest: Monomial): Monomial {
    const slot = this.slotOf(variable, rest);
    if (this.table[slot] !== 0) return this.table[slot];
    if (this.size >= this.limit) throw new TooLarge();
    const monomial = (this.table[slot] = this.size++);
    const cells = (this.cells = withRoom(this.cells, 3 * this.size));
    cells[3 * monomial] = variable;
    cells[3 * monomial + 1] = rest;
    if (variable < this.firsts.length) {
      cells[3 * monomial + 2] = this.firsts[variable];
      this.firsts[variable] = monomial;
    }
    this.coefficients.push(0n);
    if (2 * this.size > this.table.length) {
      this.table = new Int32Array(4 * this.table.length);
      for (let old = 1; old < this.size; old++) this.table[this.slotOf(cells[3 * old], cells[3 * old + 1])] = old;
    }
    return monomial;
  }

  private slotOf(variable: number, rest: Monomial): number {
    const { table, cells } = this;
    const mask = table.length - 1;
    const mixed = Math.imul(variable, 0x9e3779b1) ^ Math.imul(rest, 0x85ebca6b);
    let slot = (mixed ^ (mixed >>> 15)) & mask;
    for (let at = table[slot]; at !== 0; at = table[(slot = (slot + 1) & mask)]) {
      if (cells[3 * at] === variable && cells[3 * at + 1] === rest) break;
    }
    return slot;
  }
}

/** The normal form of some terms, with coefficients modulo 2^width, or exact ones. */
export function normalForm(terms: readonly Term[], budget: Budget, width = Infinity): Term[] {
  const sum = new Polynomial(width, budget);
  for (const { coefficient, factors } of terms) sum.addProduct(coefficient, factors);
  return sum.terms();
}
