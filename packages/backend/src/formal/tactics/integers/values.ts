// What the results of operations are worth as integers. The kernel knows a result only modulo its width. Bounds show
// where nothing has wrapped, and where the top bits that a reader leaves out are not needed.
//
// A result that does wrap may still be worth something plain: the low bits of x − qM are that whole difference, though
// they were made from the low bits of x and of qM. So a result is also tried against its unwrapped value, which is the
// same sum of the whole words.
import { gateOf, type Literal } from '@arith/dsl/logic';
import {
  constant,
  difference,
  type Equation,
  type Integer,
  type Multiple,
  type Operation,
  placeOf,
  product,
  scaled,
  type Term,
  termsOfBits,
} from '../../kernel/index.js';
import { isVariableProduct } from '../plain/results.js';
import { type Bounds, sidesOf, type WordFacts } from './bounds.js';
import {
  constantIn,
  type Deduction,
  isLinear,
  MINUS_ONE,
  ONE,
  plus,
  type Polynomial,
  type Zero,
  type ZeroMultiple,
} from './deduction.js';
import { type Elimination, pivotOf } from './elimination.js';
import { type Run, runsOf } from './runs.js';
import type { Samples } from './samples.js';

/** The result of an operation, and what has been found out about it. */
export interface Result extends WordFacts {
  readonly operation: Operation;
  /** Of a division, those of the remainder. */
  readonly bits: readonly Literal[];
  readonly rank: number;
  /** The gates that no earlier result or operand has. */
  readonly fresh: ReadonlySet<number>;
  /** The bits less the operation, modulo the width. A division has none. */
  readonly modular: Equation | undefined;
  /** How the bits are read in `exact`. */
  signed: boolean;
  /** The bits less what they are worth, as integers. */
  exact?: Zero;
  /** Whether all ways to find `exact` have been tried. */
  isSettled: boolean;
}

/** An operand's value in terms of whole results. The operand less `zeros` is `terms`. */
export interface Reading {
  readonly terms: Polynomial;
  readonly zeros: readonly ZeroMultiple[];
  /** Whether no run was left with its top cut off. */
  readonly isWhole: boolean;
}

export const valueOf = ({ bits, signed }: Integer): Term[] => termsOfBits(bits, signed);

const isLinearOperation = (operation: Operation): boolean =>
  operation.kind !== 'mux' && operation.kind !== 'div' && !isVariableProduct(operation);

/** An operation on these values in place of its operands. */
export function applied({ kind }: Operation, a: Polynomial, b: Polynomial): Polynomial {
  return kind === 'mul' ? product(a, b, Infinity) : kind === 'sub' ? difference(a, b) : a.concat(b);
}

export class Values {
  /** By gate: the first result that has it. */
  readonly makers = new Map<number, Result>();
  /** The runs that have been read, with no condition. */
  readonly runs = new Map<string, Run<Result> & { readonly zero: Zero | undefined }>();

  constructor(
    private readonly samples: Samples,
    private readonly deduction: Deduction,
    private readonly bounds: Bounds,
    private readonly equations: Elimination,
  ) {}

  runsOf(operand: Integer): Run<Result>[] {
    return runsOf(operand, (gate) => this.makers.get(gate));
  }

  /** An operand's value where all of `given` are 1. With `opens`, whole sums give way to their terms. */
  read(operand: Integer, given: readonly Literal[] = [], opens = true): Reading {
    const zeros: ZeroMultiple[] = [];
    let isWhole = true;
    for (const run of this.runsOf(operand)) {
      const { result, from, weight } = run;
      const zero = given.length > 0 ? this.complete(run, given) : this.completeOnce(run);
      isWhole &&= zero !== undefined;
      if (!zero) continue;
      zeros.push([constant(weight), zero]);
      // A sum that is opened needs no variable of its own in a linear program.
      const isOpened = opens && from === 0 && result.exact && isLinearOperation(result.operation);
      if (isOpened && !this.hasOnlyBitsOf(result, zero)) continue;
      if (isOpened) zeros.push([constant(weight), result.exact!]);
    }
    const removed = zeros.flatMap(([multiplier, { atLeast }]) => product(multiplier, atLeast.terms, Infinity));
    return { terms: this.deduction.normal(difference(valueOf(operand), removed)), zeros, isWhole };
  }

  /** Records what a result is worth. */
  setExact(result: Result, signed: boolean, exact: Zero): void {
    Object.assign(result, { signed, exact, isSettled: true });
    const { terms } = exact.atLeast;
    if (isLinear(terms) && result.cases.length === 0) result.always.push(...sidesOf(exact));
    // A sign is a digit of the quotient too, and must stay a bit of its own.
    const sign = signed ? gateOf(result.bits.at(-1)!) : 0;
    const pivot = pivotOf(terms, (bit) => result.fresh.has(gateOf(bit)) && gateOf(bit) !== sign);
    if (pivot) this.equations.define(result.rank, { terms, fact: exact, pivot });
    else this.equations.addLemma(exact);
  }

  /** From the equation of a result in the bits of its operands, the one in their values. */
  withOperandsRead({ operation }: Result, raw: Zero): Zero {
    const isProduct = isVariableProduct(operation);
    const [a, b] = [operation.a, operation.b].map((operand) => this.read(operand, [], !isProduct));
    const factors = { mul: [valueOf(operation.b), a.terms], sub: [ONE, MINUS_ONE] }[operation.kind as string] ?? [
      ONE,
      ONE,
    ];
    const zeros = [a, b].flatMap((reading, i) =>
      reading.zeros.map(([times, zero]): ZeroMultiple => [
        this.deduction.normal(product(times, factors[i], Infinity)),
        zero,
      ]),
    );
    return this.deduction.combine([[ONE, raw], ...zeros]);
  }

  /** Looks harder for the value of a sum that might wrap. That is done only for those whose value is asked for. */
  settle(result: Result): void {
    if (result.isSettled) return;
    result.isSettled = true;
    const { operation, bits, modular } = result;
    for (const signed of [false, true]) {
      const exact = this.unwrapped({ result, bits, signed }, []);
      if (exact) return this.setExact(result, signed, exact);
    }
    const [a, b] = [operation.a, operation.b].map(valueOf);
    for (const signed of [false, true]) {
      const gap = difference(termsOfBits(bits, signed), applied(operation, a, b));
      const raw = this.bounds.proveZero(gap, bits.length, [[ONE, modular!]]);
      if (raw) return this.setExact(result, signed, this.withOperandsRead(result, raw));
    }
  }

  /** Whether a run was completed to its result, and not to an unwrapped value. */
  private hasOnlyBitsOf({ bits }: Result, { atLeast }: Zero): boolean {
    const own = new Set(bits.map(gateOf));
    return atLeast.terms.every(({ factors }) => factors.every((factor) => own.has(gateOf(factor))));
  }

  private completeOnce(run: Run<Result>): Zero | undefined {
    const key = [run.result.rank, run.from, run.bits.length, run.signed].join();
    if (!this.runs.has(key)) {
      const zero = this.complete(run, []);
      this.runs.set(key, { ...run, zero });
      if (zero?.atLeast.terms.length) run.result.always.push(...sidesOf(zero));
    }
    return this.runs.get(key)!.zero;
  }

  /** The run less its result from the same place to the top, or less its unwrapped value, if that is 0. */
  private complete(run: Run<Result>, given: readonly Literal[]): Zero | undefined {
    const { result, from, bits } = run;
    this.settle(result);
    if (result.exact) {
      const whole = termsOfBits(result.bits.slice(from), result.signed);
      const gap = this.deduction.normal(difference(valueOf(run), whole));
      // A lone bit from the middle of a word is a flag, and no number.
      const zero =
        gap.length > 0 && from > 0 && bits.length === 1 ? undefined : this.offsetZero(gap, bits.length, [], given);
      if (zero) return zero;
    }
    return from === 0 && isLinearOperation(result.operation) ? this.unwrapped(run, given) : undefined;
  }

  /** A multiple of 2^width less a constant, if that is 0. Two's complement often leaves such a constant. */
  private offsetZero(
    gap: Polynomial,
    width: number,
    multiples: Multiple[],
    given: readonly Literal[],
  ): Zero | undefined {
    const [offset = 0n] = this.samples.valuesOf(gap, given);
    return this.bounds.proveZero(plus(gap, -offset), width, multiples, given);
  }

  /** The low bits of a sum less its unwrapped value, if that is 0. */
  private unwrapped(low: Integer & { readonly result: Result }, given: readonly Literal[]): Zero | undefined {
    if (!isLinearOperation(low.result.operation)) return undefined;
    const width = low.bits.length;
    const pending = new Map([[low.result, 1n]]);
    const multiples: Multiple[] = [];
    const shortRuns: ZeroMultiple[] = [];
    let value: Term[] = [];
    while (pending.size > 0) {
      const result = [...pending.keys()].reduce((a, b) => (b.rank > a.rank ? b : a));
      const times = pending.get(result)!;
      pending.delete(result);
      multiples.push([constant(times), result.modular!]);
      const { kind, a, b } = result.operation;
      const [x, y] = [a, b].map((operand) => this.deduction.normal(valueOf(operand)));
      const isXConstant = constantIn(x) !== undefined;
      const scales =
        kind === 'mul' ? (isXConstant ? [0n, constantIn(x)!] : [constantIn(y)!, 0n]) : [1n, kind === 'sub' ? -1n : 1n];
      [a, b].forEach((operand, i) => {
        const scale = times * scales[i];
        if (scale === 0n) return;
        value = value.concat(scaled([x, y][i], scale));
        for (const run of this.runsOf(operand)) {
          const weight = scale * run.weight;
          // What is above a run's top does not matter if that is beyond the width.
          if (placeOf(weight) + run.bits.length < width) {
            const zero = this.completeOnce(run);
            if (zero) shortRuns.push([constant(weight), zero]);
            continue;
          }
          value = value.concat(scaled(valueOf(run), -weight));
          const { result: inner, from } = run;
          if (from > 0) this.settle(inner);
          if (from === 0 && isLinearOperation(inner.operation)) pending.set(inner, (pending.get(inner) ?? 0n) + weight);
          else value = value.concat(scaled(termsOfBits(inner.bits.slice(from), inner.signed), weight));
        }
      });
    }
    const zero = this.offsetZero(this.deduction.normal(difference(valueOf(low), value)), width, multiples, given);
    return zero && this.deduction.combine([[ONE, zero], ...shortRuns]);
  }
}
