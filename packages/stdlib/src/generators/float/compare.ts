import { Bool, Input, type Io, mux, Output, U, type UInt } from '@arith/dsl';
import { option, type OptionsOf, type ValuesOf } from '../../schema/option.js';
import type { Exactly, Out } from '../../schema/ports.js';
import { defineGenerator, type Generated, type GeneratorInfo } from '../shared/generator.js';
import { operatorOptions, PLAIN_OPERATOR } from '../shared/operator-options.js';
import { environmentOptions, environmentPorts, type FloatControlPorts, type FloatIn, setFlags } from './environment.js';
import { exactOf, exactOrder } from './exact.js';
import { floatOf, floatOption } from './formats.js';
import { type Operand, unpack } from './operands.js';

const schema = {
  float: floatOption('float', { doc: 'The format of `a` and `b`.' }),
  subnormals: option.boolean({ doc: 'With `false`, subnormal operands count as zero.', default: true }),
  flags: environmentOptions.flags,
  ...operatorOptions,
};

/** The options of `floatCompare`. */
export type FloatCompareOptions = OptionsOf<typeof schema>;

/** The ports of `floatCompare`, but for those that options add. */
export type FloatComparePorts = { a: FloatIn; b: FloatIn; lt: Out; eq: Out; gt: Out; unordered: Out };

type Order = (a: Operand, b: Operand, raw: readonly UInt[]) => { isLess: Bool; isEqual: Bool };

/** Numbers of one sign are in the order of their bits, or its reverse. */
const orderOfBits: Order = (a, b, raw) => {
  const [x, y] = raw.map((bits) => bits.truncate(bits.width - 1));
  const [areZero, signsDiffer] = [a.isZero.and(b.isZero), a.sign.xor(b.sign)];
  const isEqual = areZero.or(signsDiffer.not().and(x.eq(y)));
  return { isLess: mux(signsDiffer, a.sign, x.lt(y).xor(a.sign)).and(isEqual.not()), isEqual };
};

/** An infinity has the fields of the next number above the largest, so it needs no rule of its own. */
const orderOfValues: Order = (a, b) => exactOrder(exactOf(a), exactOf(b));

function compare(order: Order, io: Io<FloatComparePorts & { flags: Out }>, options: ValuesOf<typeof schema>): void {
  const [a, b] = [io.a, io.b].map((bits) => unpack(bits, floatOf(options.float), options));
  const { isLess, isEqual } = order(a, b, [io.a, io.b]);
  const unordered = a.isNaN.or(b.isNaN);
  io.lt.set(mux(unordered, U(0, 1), isLess));
  io.eq.set(mux(unordered, U(0, 1), isEqual));
  io.gt.set(unordered.or(isLess).or(isEqual).not());
  io.unordered.set(unordered);
  setFlags(io, { invalid: a.isInvalid.or(b.isInvalid) });
}

const generator = defineGenerator({
  name: 'floatCompare',
  summary: 'lt, eq, gt or unordered, for a and b in floating point',
  options: schema,
  ...PLAIN_OPERATOR,
  resolve: (options) => options,
  ports: (options) => ({
    a: Input(floatOf(options.float)),
    b: Input(floatOf(options.float)),
    lt: Output(Bool),
    eq: Output(Bool),
    gt: Output(Bool),
    unordered: Output(Bool),
    ...environmentPorts(options),
  }),
  build: (io, options) => compare(orderOfBits, io, options),
  reference: (io, options) => compare(orderOfValues, io, options),
});

/** Compares `a` with `b` in floating point. Exactly one of the four outputs is 1. */
export const floatCompare = generator as GeneratorInfo as GeneratorInfo &
  (<const O extends FloatCompareOptions>(
    options: Exactly<O, FloatCompareOptions>,
  ) => Generated<FloatComparePorts & FloatControlPorts<O>, ReturnType<typeof generator>['options']>);
