import {
  type Budget,
  divide,
  FALSE,
  type IntegerBits,
  type Literal,
  multiply,
  muxWord,
  not,
  resize,
  rippleAdder,
  TRUE,
} from '@arith/dsl/logic';
import { type Context, demand, Fact, SEAL } from './context.js';
import type { Equalities } from './equalities.js';
import type { Equation } from './equation.js';
import { difference, product, termsOfBits } from './terms.js';

type OperationKind = 'add' | 'sub' | 'mul' | 'mux' | 'div';

/** An integer in two's complement if `signed`, least significant bit first. */
export interface Integer {
  readonly bits: readonly Literal[];
  readonly signed: boolean;
}

function integerOf(context: Context, { bits, signed }: IntegerBits): Integer {
  demand(bits.length >= 1, 'a word of at least one bit');
  return { bits: context.literals(bits), signed };
}

/**
 * The fact that `bits` are the low bits of a + b, a − b or a × b, or of a where `select` is 1 and b where it is 0. Those
 * of a division are the quotient of the unsigned operands and then the remainder, each as wide as a.
 */
export class Operation extends Fact {
  constructor(
    seal: typeof SEAL,
    context: Context,
    readonly kind: OperationKind,
    readonly a: Integer,
    readonly b: Integer,
    readonly select: Literal,
    readonly bits: readonly Literal[],
  ) {
    super(seal, context);
  }

  /**
   * Makes the gates of an operation. They are those that the same operator of a circuit is turned into, so the graph
   * shares them. This is where the kernel trusts that code.
   */
  static build(
    context: Context,
    kind: OperationKind,
    a: IntegerBits,
    b: IntegerBits,
    width: number,
    select = FALSE,
  ): Operation {
    const { graph } = context;
    const [x, y] = [integerOf(context, a), integerOf(context, b)];
    demand(Number.isInteger(width) && width >= 1, 'a width');
    demand(kind !== 'div' || (!x.signed && !y.signed), 'a division of unsigned words');
    const [u, v] = [x, y].map(({ bits, signed }) => resize(bits, signed, width));
    const build: Record<OperationKind, () => Literal[]> = {
      add: () => rippleAdder(graph, u, v, FALSE),
      sub: () => rippleAdder(graph, u, v.map(not), TRUE),
      mul: () => multiply(graph, x, y, width, rippleAdder),
      div: () => (['div', 'rem'] as const).flatMap((op) => divide(graph, op, x, y, x.bits.length, rippleAdder)),
      mux: () => muxWord(graph, select, u, v),
    };
    return new Operation(SEAL, context, kind, x, y, context.literal(select), build[kind]());
  }

  /** A word that is a × b by an equation. */
  static product(
    a: IntegerBits,
    b: IntegerBits,
    given: readonly Literal[],
    equation: Equation,
    budget: Budget,
  ): Operation {
    const { context, width } = equation.context.own(equation);
    const [x, y, bits] = [integerOf(context, a), integerOf(context, b), context.literals(given)];
    demand(bits.length === width, 'a word as wide as the equation');
    const value = product(termsOfBits(x.bits, x.signed), termsOfBits(y.bits, y.signed), width);
    equation.demandZero(difference(termsOfBits(bits, false), value), budget);
    return new Operation(SEAL, context, 'mul', x, y, FALSE, bits);
  }

  /** The same operation, with other literals that are equal to its bits. */
  withBits(given: readonly Literal[], fact: Equalities): Operation {
    const { context, kind, a, b, select } = this;
    const bits = context.literals(given);
    context.own(fact);
    demand(bits.length === this.bits.length && bits.every((bit, i) => fact.implies(bit, this.bits[i])), 'equal bits');
    return new Operation(SEAL, context, kind, a, b, select, bits);
  }
}
