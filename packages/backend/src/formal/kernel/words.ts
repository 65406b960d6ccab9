// Reads words as polynomials in the operands of the operations that made them, without looking at those gates.
//
// A run of n bits that are an operation's low bits is worth the operation's result r where one of these holds:
// - the run reaches past the bits that matter, so whatever wrapped is a multiple of the modulus;
// - r is known to fit in n unsigned bits;
// - r is known to fit in n signed bits. The run is then worth r + 2^n × its top bit.
import { constantBits, FALSE, lessThan, type Literal, not, resize, TRUE } from '@arith/dsl/logic';
import { type Context, demand, SEAL } from './context.js';
import { Equalities, type Pair } from './equalities.js';
import { Equation } from './equation.js';
import type { Integer, Operation } from './operation.js';
import { combine, fits, type LinearForm, linearResult, type Range, rangeOfResult } from './range.js';
import { collect, difference, product, scaled, type Term, termsOfBits } from './terms.js';

/** The bits of a word from place `shift` up to `end` are the low bits of the operation with this index. */
interface Run {
  readonly index: number;
  readonly shift: number;
  readonly end: number;
}

/** A word as a weighted sum of literals, and of the results of runs before they wrap. */
interface Reading {
  readonly literals: ReadonlyMap<Literal, bigint>;
  readonly runs: readonly Run[];
}

type IsOpen = (index: number) => boolean;
type Opens = (operation: Operation, reader: Operation) => boolean;

export class Words {
  /** Each is read in terms of those before it. */
  readonly #operations: Operation[] = [];
  readonly #indices = new Map<Operation, number>();
  readonly #ranges: Range[] = [];
  readonly #forms: LinearForm[] = [];
  /** The operations by their lowest bit that is not constant, with its place. */
  readonly #byFirstBit = new Map<Literal, { index: number; place: number }[]>();

  constructor(
    private readonly context: Context,
    operations: readonly Operation[],
  ) {
    for (const operation of operations) this.add(operation);
  }

  add(operation: Operation): void {
    const { kind, a, b, bits } = this.context.own(operation);
    demand(kind !== 'div', 'an operation that is a polynomial');
    const index = this.#operations.push(operation) - 1;
    this.#indices.set(operation, index);
    const [x, y] = [a, b].map((operand) => this.#linearFormOf(operand, index));
    const form = linearResult(kind, x, y);
    const range = rangeOfResult(kind, [a, b], [x, y], form);
    this.#ranges.push(range);
    this.#forms.push(form ?? new Map([[range, 1n]]));
    const place = bits.findIndex((bit) => bit > TRUE);
    if (place < 0) return;
    this.#byFirstBit.set(bits[place], [...(this.#byFirstBit.get(bits[place]) ?? []), { index, place }]);
  }

  /** The range of an operation's result before it wraps. */
  rangeOf(operation: Operation): Range {
    return this.#ranges[this.#indexOf(operation)];
  }

  /** An unsigned word ≡ its polynomial, modulo its own width. */
  ofBits(given: readonly Literal[]): Equation {
    const bits = this.context.literals(given);
    const reading = this.#read({ bits, signed: false }, bits.length, () => true);
    return new Equation(
      SEAL,
      this.context,
      termsOfBits(bits, false),
      this.#evaluate(reading, bits.length),
      bits.length,
    );
  }

  /**
   * An operation's bits ≡ its polynomial. Past their number, this holds only of a result that cannot wrap. The
   * polynomial has the bits of a result in place of its operands, where `opens` does not take it.
   */
  ofResult(operation: Operation, width: number, opens: Opens = () => true): Equation {
    const { bits } = operation;
    const range = this.rangeOf(operation);
    demand(width <= bits.length || fits(range, bits.length), 'a result that does not wrap');
    const runs = [{ index: this.#indexOf(operation), shift: 0, end: bits.length }];
    const polynomial = this.#evaluate({ literals: new Map(), runs }, width, opens);
    return new Equation(SEAL, this.context, termsOfBits(bits, range[0] < 0n), polynomial, width);
  }

  /** Where a result fits in its low `width` bits, the bits above only extend those. */
  extension(operation: Operation, width: number, signed: boolean): Equalities {
    const { bits } = operation;
    demand(width >= 1 && fits(this.rangeOf(operation), width, signed), 'a result that fits');
    const pairs = resize(bits.slice(0, width), signed, bits.length).map((bit, i): Pair => [bits[i], bit]);
    return new Equalities(SEAL, this.context, pairs);
  }

  /** Makes comparators that tell whether a result which cannot wrap is outside its range. That gate is always 0. */
  outsideRange(operation: Operation): [outside: Literal, isZero: Equalities] {
    const { graph } = this.context;
    const { bits } = operation;
    const range = this.rangeOf(operation);
    demand(fits(range, bits.length), 'a result that does not wrap');
    const signed = range[0] < 0n;
    const [least, greatest] = range.map((end) => constantBits(end, bits.length));
    const outside = graph.or(lessThan(graph, bits, least, signed), lessThan(graph, greatest, bits, signed));
    return [outside, new Equalities(SEAL, this.context, [[outside, FALSE]])];
  }

  #indexOf(operation: Operation): number {
    demand(this.#indices.has(operation), 'an operation that has been added');
    return this.#indices.get(operation)!;
  }

  #linearFormOf(operand: Integer, before: number): LinearForm {
    const { literals, runs } = this.#read(operand, Infinity, (index) => index < before);
    const ofRuns = runs.map(({ index, shift }) => [1n << BigInt(shift), this.#forms[index]] as const);
    return combine([[1n, literals], ...ofRuns]);
  }

  /** An integer modulo 2^width, using only the operations whose index `isOpen` takes. */
  #read({ bits, signed }: Integer, width: number, isOpen: IsOpen): Reading {
    const literals = new Map<Literal, bigint>();
    const runs: Run[] = [];
    const add = (literal: Literal, place: number, sign = 1n): void => {
      literals.set(literal, (literals.get(literal) ?? 0n) + (sign << BigInt(place)));
    };
    const end = Math.min(bits.length, width);
    let done = 0;
    for (let at = 0; at < end; at++) {
      const run = at < done ? undefined : this.#longestRun(bits, at, done, width, isOpen);
      if (!run) continue;
      for (; done < run.shift; done++) add(bits[done], done);
      runs.push(run);
      done = run.end;
      // A result that is never negative may fit as a signed one too. Reading it so cancels its extension by its sign.
      const range = this.#ranges[run.index];
      const isExtended = done < bits.length ? bits[done] === bits[done - 1] : signed;
      const isSigned = range[0] < 0n || (isExtended && fits(range, done - run.shift, true));
      if (done < width && isSigned) add(bits[done - 1], done);
    }
    for (; done < end; done++) add(bits[done], done);
    if (signed && bits.length < width) add(bits[bits.length - 1], bits.length, -1n);
    return { literals, runs };
  }

  /** The longest usable run that starts at or above `from`, and whose first bit that is not constant is at `at`. */
  #longestRun(bits: readonly Literal[], at: number, from: number, width: number, isOpen: IsOpen): Run | undefined {
    let best: Run | undefined;
    for (const { index, place } of this.#byFirstBit.get(bits[at]) ?? []) {
      const shift = at - place;
      if (shift < from || !isOpen(index)) continue;
      const result = this.#operations[index].bits;
      let end = shift;
      while (end - shift < result.length && end < width && bits[end] === result[end - shift]) end++;
      const isUsable = end > at && (end >= width || fits(this.#ranges[index], end - shift));
      if (isUsable && end > (best?.end ?? 0)) best = { index, shift, end };
    }
    return best;
  }

  #evaluate(top: Reading, width: number, opens: Opens = () => true): Term[] {
    // From the last operation back: how many bits of each matter. Then forward: its polynomial.
    const widths = new Map<number, number>();
    const need = ({ runs }: Reading, bits: number): void => {
      for (const { index, shift } of runs) widths.set(index, Math.max(widths.get(index) ?? 0, bits - shift));
    };
    need(top, width);
    const steps: [index: number, a: Reading, b: Reading][] = [];
    for (let index = this.#operations.length - 1; steps.length < widths.size; index--) {
      const bits = widths.get(index);
      if (bits === undefined) continue;
      const reader = this.#operations[index];
      const isOpen = (other: number): boolean => other < index && opens(this.#operations[other], reader);
      const readings = [this.#read(reader.a, bits, isOpen), this.#read(reader.b, bits, isOpen)] as const;
      for (const reading of readings) need(reading, bits);
      steps.push([index, ...readings]);
    }
    const known = new Map<number, Term[]>();
    const termsOf = ({ literals, runs }: Reading): Term[] =>
      [...literals]
        .map(([literal, coefficient]): Term => ({ coefficient, factors: [literal] }))
        .concat(runs.flatMap(({ index, shift }) => scaled(known.get(index)!, 1n << BigInt(shift))));
    for (const [index, ...readings] of steps.reverse()) {
      const { kind, select } = this.#operations[index];
      const bits = widths.get(index)!;
      const [a, b] = readings.map((reading) => collect(termsOf(reading), bits));
      const gated = (terms: Term[], gate: Literal): Term[] =>
        collect(product(terms, [{ coefficient: 1n, factors: [gate] }], bits), bits);
      if (kind === 'mul') known.set(index, product(a, b, bits));
      else if (kind === 'mux') known.set(index, gated(a, select).concat(gated(b, not(select))));
      else known.set(index, kind === 'sub' ? difference(a, b) : a.concat(b));
    }
    return termsOf(top);
  }
}
