// One pass over a problem's operations, operands first. Each result gets an equation in integers if it has one, and each
// multiplexer and product gets bounds, which stand in for all that lies beneath it.
import { FALSE, gateOf, INPUT, type Literal, not, resize, TRUE } from '@arith/dsl/logic';
import {
  type Budget,
  constant,
  difference,
  Inequality,
  type Integer,
  leastOf,
  type Operation,
  product,
  scaled,
  termsOfBits,
  Words,
} from '../../kernel/index.js';
import { isVariableProduct } from '../plain/results.js';
import type { Problem } from '../problem/problem.js';
import { Bounds, sidesOf } from './bounds.js';
import {
  constantIn,
  Deduction,
  greatestOf,
  MINUS_ONE,
  negated,
  ofLiteral,
  ONE,
  opposite,
  plus,
  type Polynomial,
  type Zero,
  type ZeroMultiple,
} from './deduction.js';
import { Elimination, pivotOf } from './elimination.js';
import { Samples } from './samples.js';
import { applied, type Reading, type Result, valueOf, Values } from './values.js';

/** Multiplexers that feed each other are taken as one up to this depth, if the inner ones mean nothing alone. */
const MOST_NESTING = 4;
/** A value on its way to a residue is tried against this many multiples of the modulus. */
const MOST_MULTIPLES = 4n;

/** One way through a multiplexer: where all of `literals` are 1, the result less `reading.terms` is 0. */
interface Case {
  readonly literals: readonly Literal[];
  readonly zero: Zero;
  readonly reading: Reading;
}

const gatesOf = (literals: readonly Literal[]): number[] => literals.filter((bit) => bit > TRUE).map(gateOf);
const inputsOf = ({ a, b, select }: Operation): Literal[] => [...a.bits, ...b.bits, select];
const timesOne = (zeros: readonly ZeroMultiple[], zero: Zero): ZeroMultiple[] => [[ONE, zero], ...zeros];

export const quotientOf = ({ a, bits }: Operation): readonly Literal[] => bits.slice(0, a.bits.length);
const remainderOf = ({ a, bits }: Operation): readonly Literal[] => bits.slice(a.bits.length);

/** The distinct operations, operands first. What a case assumes about a word comes before that word's other readers. */
function inOrder(
  problem: Problem,
  divisions: readonly Operation[],
): { operations: Operation[]; assumed: Set<Operation> } {
  const assumed = new Set(problem.operations.flatMap(({ operation, state }) => (state === 'assumed' ? operation : [])));
  const all = [...problem.operations.map(({ operation }) => operation), ...divisions];
  const keyOf = (operation: Operation): string =>
    [operation.kind, operation.bits, gatesOf(inputsOf(operation)).sort()].join();
  const distinct = new Map([...all, ...assumed].map((operation) => [keyOf(operation), operation]));
  const places = new Map(
    Array.from(distinct.values(), (each) => [
      each,
      Math.max(...inputsOf(each).map(gateOf)) - (assumed.has(each) ? 0.5 : 0),
    ]),
  );
  return { operations: [...places.keys()].sort((a, b) => places.get(a)! - places.get(b)!), assumed };
}

export class Analysis {
  readonly deduction: Deduction;
  readonly samples: Samples;
  readonly bounds: Bounds;
  readonly equations: Elimination;
  readonly values: Values;
  readonly results: Result[] = [];
  /** Set if the case's assumptions cannot all hold. */
  contradiction: Inequality | undefined;
  private readonly divisors: Polynomial[];
  private readonly seen = new Set<number>();
  /** The multiplexers that choose a value whose top has been cut off. */
  private readonly partial = new Set<Result>();

  constructor(
    readonly problem: Problem,
    divisions: readonly Operation[],
    budget: Budget,
  ) {
    const { context, graph } = problem;
    this.deduction = new Deduction(context, budget);
    this.samples = new Samples(graph);
    this.bounds = new Bounds(this.deduction, this.samples);
    this.equations = new Elimination(this.deduction);
    this.values = new Values(this.samples, this.deduction, this.bounds, this.equations);
    const divisors = new Map(divisions.map(({ b }) => [gatesOf(b.bits).join() || b.bits.join(), valueOf(b)]));
    this.divisors = [...divisors.values()].map((terms) => this.deduction.normal(terms));

    const { operations, assumed } = inOrder(problem, divisions);
    const words = new Words(
      context,
      operations.filter(({ kind }) => kind !== 'div'),
    );
    for (const operation of operations) {
      const { kind, bits } = operation;
      const result = this.add(
        operation,
        kind === 'div' ? undefined : words.ofResult(operation, bits.length, () => false),
      );
      if (kind === 'div') this.addDivision(result);
      else if (kind === 'mux') this.addChoice(result);
      else this.addArithmetic(result);
      if (assumed.has(operation)) this.addAssumption(result);
    }
  }

  private add(operation: Operation, modular: Result['modular']): Result {
    const { graph } = this.problem;
    for (const gate of gatesOf(inputsOf(operation))) this.seen.add(gate);
    const made = gatesOf(operation.bits).filter((gate) => !this.seen.has(gate) && graph.kind(gate) !== INPUT);
    const bits = operation.kind === 'div' ? remainderOf(operation) : operation.bits;
    const own = new Set(gatesOf(bits));
    const fresh = new Set(made.filter((gate) => own.has(gate)));
    const rank = this.results.length;
    const result: Result = {
      operation,
      bits,
      rank,
      fresh,
      modular,
      signed: false,
      isSettled: true,
      always: [],
      cases: [],
    };
    this.results.push(result);
    for (const gate of made) {
      this.seen.add(gate);
      this.values.makers.set(gate, result);
    }
    this.bounds.attach(result, new Set(made));
    return result;
  }

  /** A result whose sign a case has fixed says something of its operands, and may show that no input is in the case. */
  private addAssumption(result: Result): void {
    this.values.settle(result);
    if (!result.exact) return;
    this.samples.keepWhereZero(result.exact.atLeast.terms);
    const read = result.exact.atLeast.terms.flatMap(({ factors }) => factors);
    const gates = gatesOf([...read, ...inputsOf(result.operation)]).filter((gate) => !result.fresh.has(gate));
    this.bounds.attach(result, new Set(gates));
    this.contradiction ??= this.bounds.refuteAll(sidesOf(result.exact));
  }

  private addArithmetic(result: Result): void {
    const { deduction, values, bounds } = this;
    const { operation, bits, modular, rank, fresh } = result;
    const value = deduction.normal(applied(operation, valueOf(operation.a), valueOf(operation.b)));
    const [least, greatest] = [leastOf(value), greatestOf(value)];
    // An assumption makes the sign constant, so it is the width that counts, and not the bits.
    const signed = least < 0n;
    const limit = 1n << BigInt(bits.length - Number(signed));
    const gap = difference(termsOfBits(bits, signed), value);
    const raw = least >= -limit && greatest < limit && bounds.proveZero(gap, bits.length, [[ONE, modular!]]);
    if (raw) values.setExact(result, signed, values.withOperandsRead(result, raw));
    else {
      result.isSettled = false;
      const terms = deduction.normal(difference(modular!.left, modular!.right));
      const pivot = pivotOf(terms, (bit) => fresh.has(gateOf(bit)));
      if (pivot) this.equations.define(rank, { terms, fact: modular!, pivot });
      if (isVariableProduct(operation)) for (const operand of [operation.a, operation.b]) values.read(operand);
    }
    this.replaceLowBits(result);
    if (isVariableProduct(operation) && raw) this.boundProduct(result, raw);
  }

  /**
   * Montgomery's reduction makes a sum's low bits 0, or a product's low bits those of an earlier one, and then leaves them
   * out. Where that can be shown, the result's equation has those in place of its own.
   */
  private replaceLowBits(result: Result): void {
    const { bits, operation } = result;
    const products = this.results.filter((each) => each !== result && each.operation.kind === 'mul');
    const others = [
      bits.map(() => FALSE),
      ...(operation.kind === 'mul' && !isVariableProduct(operation) ? products.map((each) => each.bits) : []),
    ];
    for (const other of others) {
      const count = bits.findIndex((bit, i) => i >= other.length || !this.problem.graph.looksEqual(bit, other[i]));
      if (count < 0 || bits.slice(0, count).every((bit, i) => bit === other[i])) continue;
      const gap = difference(termsOfBits(bits.slice(0, count), false), termsOfBits(other.slice(0, count), false));
      const multiples = this.equations.cancel(gap, count);
      const zero = multiples && this.bounds.proveZero(gap, count, multiples);
      if (zero) this.values.settle(result);
      if (!zero || !result.exact) continue;
      this.values.setExact(
        result,
        result.signed,
        this.deduction.combine([
          [ONE, result.exact],
          [MINUS_ONE, zero],
        ]),
      );
      // A reader of the whole result, as in x − qM, still needs to know its low bits.
      this.equations.addLemma(zero, bits.slice(0, count));
      return;
    }
  }

  /** With |a| ≤ A and |b| ≤ B: 2(AB − ab) = (A − a)(B + b) + (A + a)(B − b), and likewise for AB + ab. */
  private boundProduct(result: Result, raw: Zero): void {
    const { deduction, bounds } = this;
    const limitsOf = (operand: Integer): Inequality[] => {
      const value = deduction.normal(valueOf(operand));
      const evident = greatestOf(value) > -leastOf(value) ? greatestOf(value) : -leastOf(value);
      const moduli = this.divisors.flatMap((divisor) => constantIn(divisor) ?? []).filter((each) => each <= evident);
      for (const limit of [...moduli.map((modulus) => modulus - 1n), evident]) {
        const [above, below] = [negated(value), value].map((side) => bounds.prove(plus(side, limit)));
        if (above && below) return [above, below];
      }
      throw new Error('A word lies within the limits of its bits.');
    };
    const [[aAbove, aBelow], [bAbove, bBelow]] = [result.operation.a, result.operation.b].map(limitsOf);
    result.always.push(
      deduction.sum(
        [
          [aAbove, bBelow],
          [aBelow, bAbove],
        ],
        [[constant(-2n), raw]],
      ),
    );
    if (result.signed)
      result.always.push(
        deduction.sum(
          [
            [aAbove, bAbove],
            [aBelow, bBelow],
          ],
          [[constant(2n), raw]],
        ),
      );
  }

  private addDivision(result: Result): void {
    const { deduction, bounds, values } = this;
    const { a, b } = result.operation;
    const [atLeast, atMost, below] = Inequality.ofDivision(result.operation, deduction.budget);
    const exact = deduction.combine(timesOne(values.read(a).zeros, opposite({ atLeast, atMost })));
    values.setExact(result, false, exact);
    values.read(b);
    const [supposed] = below.hypotheses;
    const isPositive = supposed && bounds.prove(supposed.terms);
    if (!supposed || isPositive)
      result.always.push(isPositive ? deduction.discharge(below, supposed, isPositive) : below);
  }

  /** The ways through the low `width` bits of a multiplexer, each within `given`. */
  private casesOf(choice: Result, width: number, signed: boolean, given: readonly Literal[]): Case[] {
    const { deduction, bounds, values } = this;
    const { select, a, b } = choice.operation;
    const maker = values.makers.get(gateOf(select));
    if (maker) values.settle(maker);
    return [select, not(select)].flatMap((literal, side): Case[] => {
      if (given.includes(not(literal))) return [];
      const literals = given.includes(literal) ? given : [...given, literal];
      const arm = { bits: resize([a, b][side].bits, [a, b][side].signed, width), signed };
      const gap = difference(termsOfBits(choice.bits.slice(0, width), signed), valueOf(arm));
      const gate = ofLiteral(literal);
      const gated = bounds.proveZero(product(gap, gate, Infinity), width, [[gate, choice.modular!]])!;
      const chosen = deduction.combine([
        [ONE, gated],
        [deduction.normal(gap), deduction.given(literal)],
      ]);
      const inner = [...this.partial].find(({ bits }) => arm.bits.every((bit, place) => bit === bits[place]));
      if (inner && literals.length < MOST_NESTING) {
        const ways = this.casesOf(inner, width, signed, literals);
        return ways.map((way) => ({
          ...way,
          zero: deduction.combine([
            [ONE, chosen],
            [ONE, way.zero],
          ]),
        }));
      }
      const reading = values.read(arm, literals);
      return [{ literals, reading, zero: deduction.combine(timesOne(reading.zeros, chosen)) }];
    });
  }

  private addChoice(result: Result): void {
    const { deduction } = this;
    const { operation, bits } = result;
    if (operation.select <= TRUE || bits.every((bit) => bit <= TRUE)) return;
    const isWhole = (cases: readonly Case[]): boolean => cases.every(({ reading }) => reading.isWhole);
    let signed = operation.a.signed || operation.b.signed;
    let cases = this.casesOf(result, bits.length, signed, []);
    if (!isWhole(cases)) {
      const others = this.casesOf(result, bits.length, !signed, []);
      if (isWhole(others)) [signed, cases] = [!signed, others];
      else this.partial.add(result);
    }
    result.cases.push(...cases);
    // The result is one case's value, plus for each other case its gates times a difference, which is often very plain.
    const base = cases[0].reading.terms;
    const parts = cases.map(({ literals, zero, reading }): ZeroMultiple => {
      const { zeros } = this.equations.reduce(difference(reading.terms, base));
      const simple = deduction.combine([
        [ONE, zero],
        ...zeros.map(([times, each]): ZeroMultiple => [negated(times), each]),
      ]);
      return [ONE, literals.reduce((sofar, literal) => deduction.gatedZero(sofar, literal), simple)];
    });
    this.values.setExact(result, signed, deduction.combine(parts));
    this.boundChoice(result);
  }

  /** Tries the bounds that partial remainders have, the tightest first. */
  private boundChoice(result: Result): void {
    const value = valueOf(result);
    const keepFirst = (guesses: readonly Polynomial[]): void => {
      let fact: Inequality | undefined;
      guesses.find((guess) => (fact = this.bounds.prove(guess)));
      if (fact && leastOf(fact.terms) < 0n) result.always.push(fact);
    };
    if (result.signed) keepFirst([value, ...this.divisors.map((divisor) => value.concat(divisor))]);
    for (const divisor of this.divisors) {
      const most = constantIn(divisor) === undefined ? 2n : MOST_MULTIPLES;
      const multiples = Array.from({ length: Number(most) }, (_, i) => scaled(divisor, BigInt(i + 1)));
      keepFirst(multiples.map((multiple) => plus(difference(multiple, value), -1n)));
    }
    // The remainder of a square root is below what was tried, or if that was subtracted, at most 1 above it.
    const { select } = result.operation;
    const trial = this.values.makers.get(gateOf(select))?.operation;
    if (this.divisors.length > 0 || trial?.kind !== 'sub' || (trial.bits.at(-1) ?? FALSE) >> 1 !== select >> 1) return;
    keepFirst([plus(difference(valueOf(trial.b), value), -1n).concat(scaled(ofLiteral(not(trial.bits.at(-1)!)), 2n))]);
  }
}
