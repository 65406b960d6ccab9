import { Input, type Io, Output } from '@arith/dsl';
import { type Shape, shapeOfValue } from '@arith/dsl/ir';
import { CONSTANT_METHODS, type ConstantDivision, constantDivision } from '../../parts/division/by-constant.js';
import { type Division, longDivision, radixFor } from '../../parts/division/long-division.js';
import { checkWidths, MAX_WIDTH, productShape, signedOption, widthOptions } from '../../schema/operands.js';
import { option, type OptionsOf, type ValuesOf } from '../../schema/option.js';
import {
  type ControlPorts,
  type Exactly,
  type Given,
  type In,
  intType,
  type Out,
  type SignedIf,
} from '../../schema/ports.js';
import type { Refuse } from '../../schema/validate.js';
import { defineGenerator, type Generated, type GeneratorInfo } from '../shared/generator.js';
import { type Handshake, passHandshake, withHandshake } from '../shared/handshake.js';
import { buildOptimized } from '../shared/optimized.js';
import { fitTo } from '../shared/references.js';
import { divideIteratively } from './iterative.js';
import { checkRecurrence, infoOf, type IterativePorts, recurrenceOptions, stepsOf, gatesGoalOf } from './options.js';

const schema = {
  ...widthOptions,
  signed: signedOption,
  divisor: option.bigint({ doc: 'A constant in place of the port `b`: of either sign, and not 0.' }),
  method: option.choice(CONSTANT_METHODS, {
    doc: 'With `divisor`: a product by its reciprocal, or long division.',
  }),
  ...recurrenceOptions,
};

/** The options of `divider`. */
export type DividerOptions = OptionsOf<typeof schema>;
type Values = ValuesOf<typeof schema>;
type AllPorts = { a: In<boolean>; b: In<boolean>; q: Out<boolean>; r: Out<boolean> } & Handshake;

function shapesOf(options: Values): { a: Shape; b: Shape } {
  const { widthA, widthB, signedA, signedB } = productShape(options);
  const b = options.divisor === undefined ? { width: widthB, signed: signedB } : shapeOfValue(options.divisor);
  return { a: { width: widthA, signed: signedA }, b };
}

function portsOf(options: Values): AllPorts {
  const { a, b } = shapesOf(options);
  const inputs = {
    a: Input(intType(a.width, a.signed)),
    ...(options.divisor === undefined && { b: Input(intType(b.width, b.signed)) }),
  };
  const outputs = {
    q: Output(intType(a.width + Number(b.signed), a.signed || b.signed)),
    r: Output(intType(a.width, a.signed)),
  };
  return (options.iterative ? withHandshake(inputs, outputs) : { ...inputs, ...outputs }) as AllPorts;
}

function taskOf(options: Values, divisor: bigint): ConstantDivision {
  const { a: dividend } = shapesOf(options);
  return { dividend, divisor, wants: { q: true, r: true }, goal: options.goal, isWhole: options.target === 'fpga' };
}

function checkConstant(options: Values, divisor: bigint, refuse: Refuse): void {
  const { width } = shapeOfValue(divisor);
  if (divisor === 0n) refuse('divisor', 'divisor is 0, so q would be 0 and r would be a.', 'Give another divisor.');
  if (width > MAX_WIDTH) refuse('divisor', `divisor has ${width} bits.`, `Give one of at most ${MAX_WIDTH}.`);
  const aboutB = { widthA: options.widthA, widthB: options.widthB, signed: options.signed === 'b' || undefined };
  for (const [name, value] of Object.entries(aboutB)) {
    if (value === undefined) continue;
    refuse(
      name,
      `${name} is given for two operands, but divisor takes the place of b.`,
      'Give width, and signed: true if a is signed.',
    );
  }
  if (options.width === undefined) refuse('width', 'No width is given.', 'Give the width of a.');
  for (const name of ['radix', 'iterative'] as const) {
    if (!options[name]) continue;
    refuse(
      name,
      `${name} is for a divisor that is a port, but divisor is a constant.`,
      `Leave out ${name}, or drive b with the constant.`,
    );
  }
}

function setResults(io: Io<AllPorts>, { q, r }: Division): void {
  io.q.set(fitTo(io.q, q));
  io.r.set(fitTo(io.r, r));
}

const generator = defineGenerator({
  name: 'divider',
  summary: 'q = a ÷ b toward zero, and the remainder r',
  options: schema,
  feedForward: true,
  flat: true,
  check(options, refuse) {
    if (options.divisor !== undefined) checkConstant(options, options.divisor, refuse);
    else if (!checkWidths(options, refuse)) return;
    else if (options.method)
      refuse('method', 'method is for a constant, but divisor is not given.', 'Give divisor, or leave out method.');
    const { a, b } = shapesOf(options);
    checkRecurrence(options, a.width * Math.min(a.width, b.width), refuse);
  },
  resolve(options): Values {
    const { divisor, target } = options;
    if (divisor === undefined) return { ...options, radix: options.radix ?? radixFor(gatesGoalOf(options)) };
    const method =
      options.method ?? (target === 'fpga' ? 'multiply' : constantDivision(taskOf(options, divisor)).method);
    return { ...options, method };
  },
  ports: portsOf,
  build(io, options) {
    const { divisor, radix = 2 } = options;
    if (divisor !== undefined) {
      const plan = constantDivision(taskOf(options, divisor), options.method);
      buildOptimized(io, portsOf(options), (inner) => setResults(inner, plan.build(inner.a)), options);
    } else if (options.iterative) setResults(io, divideIteratively(io, io.a, io.b, radix, gatesGoalOf(options)));
    else setResults(io, longDivision(io.a, io.b, radix, gatesGoalOf(options)));
  },
  fpga: 'build',
  reference(io, { divisor, iterative }) {
    io.q.set(io.a.div(divisor ?? io.b));
    io.r.set(io.a.rem(divisor ?? io.b));
    if (iterative) passHandshake(io);
  },
  info: (options) => infoOf(options, stepsOf(shapesOf(options).a.width, options.radix ?? 2)),
});

/** The ports of `divider`, typed by its options. With a constant divisor, the sign of `q` is known only if `a` is signed. */
type DividerPorts<O> = { a: In<SignedIf<O, true | 'a'>>; r: Out<SignedIf<O, true | 'a'>> } & ([
  Given<O, 'divisor'>,
] extends [undefined]
  ? { b: In<SignedIf<O, true | 'b'>>; q: Out<SignedIf<O, true | 'a' | 'b'>> }
  : { q: Out<SignedIf<O, true | 'a'> extends true ? true : boolean> }) &
  ControlPorts<O> &
  IterativePorts<O>;

/** `q = a.div(b)` and `r = a.rem(b)`, in the types of those operators. A divisor of 0 gives `q = 0` and `r = a`. */
export const divider = generator as GeneratorInfo as GeneratorInfo &
  (<const O extends DividerOptions>(
    options: Exactly<O, DividerOptions>,
  ) => Generated<DividerPorts<O>, ReturnType<typeof generator>['options']>);
