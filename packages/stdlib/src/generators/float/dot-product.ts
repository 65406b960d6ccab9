// A sum of floating-point products and an addend, rounded once. The products are narrow, so a fixed-point word holds
// their sum exactly, as in Kulisch's accumulator. That word then takes the place of a multiply-add's product.
import { type FloatType, Input, type Int, type Io, mux, Output, type PortType, U, Vec, type VecType } from '@arith/dsl';
import { option, type OptionsOf, type ValuesOf } from '../../schema/option.js';
import type { Exactly, In, Out } from '../../schema/ports.js';
import { defineGenerator, type Generated, type GeneratorInfo } from '../shared/generator.js';
import { operatorOptions, PLAIN_OPERATOR } from '../shared/operator-options.js';
import { environmentOf, environmentOptions, environmentPorts, type Result, setResult } from './environment.js';
import type { FloatControlPorts, FloatIn, FloatOut } from './environment.js';
import { exactOf, exactOfInteger, exactSum, round } from './exact.js';
import { floatOf, floatOption } from './formats.js';
import { fusedSum } from './fused-sum.js';
import { type Kind, kindOfProduct, kindOfSum, type Operand, scaleOf, signOfZeroSum, unpack } from './operands.js';
import type { Destination } from './rounder.js';

const schema = {
  float: floatOption('float', { doc: 'The format of the factors, with at most 8 exponent bits.' }),
  terms: option.integer({ doc: 'The number of products.', min: 1, max: 64, required: true }),
  addend: floatOption('addend', { doc: 'The format of `c` and `y`.', default: 'binary32' }),
  ...environmentOptions,
  ...operatorOptions,
};

/** The options of `floatDotProduct`. */
export type FloatDotProductOptions = OptionsOf<typeof schema>;

/** The ports of `floatDotProduct`, but for those that options add. */
export type FloatDotProductPorts = Record<'a' | 'b', PortType<'input', VecType<FloatType>>> & {
  c: FloatIn;
  y: FloatOut;
};

/** Each further bit doubles the width of the exact sum, which is over 500 bits here. */
const MOST_EXPONENT_BITS = 8;

/** The sum of the products is total × 2^scale. */
interface Products {
  readonly total: Int;
  readonly scale: number;
  readonly kinds: readonly Kind[];
}

function sumOfProducts(a: readonly Operand[], b: readonly Operand[]): Products {
  const { format } = a[0];
  const largestExponent = Number(format.largestRaw >> BigInt(format.fractionBits));
  const productWidth = 2 * (format.fractionBits + largestExponent);
  const kinds = a.map((x, i) => kindOfProduct(x, b[i]));
  const terms = a.map((x, i): Int => {
    const distance = x.exponent.add(b[i].exponent).subWrap(2);
    const magnitude = x.significand.mul(b[i].significand).extend(productWidth).shlWrap(distance);
    return mux(kinds[i].sign, magnitude.neg(), magnitude);
  });
  const total = terms.reduce((sum, term) => sum.add(term)).truncate(productWidth + 1 + Math.ceil(Math.log2(a.length)));
  return { total, scale: 2 * (1 + scaleOf(format)), kinds };
}

type Finish = (products: Products, c: Operand, to: Destination) => Result;

const addAndRound: Finish = ({ total, scale, kinds }, c, to) => {
  // The total may be as small as its last bit, so a full precision must fit beneath it.
  const guardBits = c.significand.width + 1;
  const product = { sign: U(0, 1), significand: total, exponent: U(0, 1), scale, guardBits, terms: kinds };
  return fusedSum({ ...product, isZero: total.eq(0), isZeroLate: true }, c, to);
};

const addExactlyAndRound: Finish = ({ total, scale, kinds }, c, to) => {
  const terms = [...kinds, c];
  const sum = exactSum(exactOfInteger(total, scale), exactOf(c));
  return round(sum, kindOfSum(terms), signOfZeroSum(terms, to.mode), to.format, to);
};

function dotProduct(
  finish: Finish,
  io: Io<FloatDotProductPorts & { rounding: In; flags: Out }>,
  options: ValuesOf<typeof schema>,
): void {
  const to = { ...environmentOf(io, options), format: floatOf(options.addend), goal: options.goal };
  const [a, b] = [io.a, io.b].map((factors) => factors.map((bits) => unpack(bits, floatOf(options.float), to)));
  setResult(io, finish(sumOfProducts(a, b), unpack(io.c, to.format, to), to));
}

const generator = defineGenerator({
  name: 'floatDotProduct',
  summary: 'y = c + the sum of a[i] × b[i], in floating point, rounded once',
  options: schema,
  ...PLAIN_OPERATOR,
  check({ float }, refuse) {
    const { exponentBits } = floatOf(float);
    if (exponentBits <= MOST_EXPONENT_BITS) return;
    const message = `float is '${float}', and the exact sum of products with ${exponentBits} exponent bits is over ${2 ** (exponentBits + 1) - 4} bits wide.`;
    refuse('float', message, `Give a format of at most ${MOST_EXPONENT_BITS} exponent bits, or use floatMultiplyAdd.`);
  },
  resolve: (options) => options,
  ports: (options) => ({
    a: Input(Vec(options.terms, floatOf(options.float))),
    b: Input(Vec(options.terms, floatOf(options.float))),
    c: Input(floatOf(options.addend)),
    y: Output(floatOf(options.addend)),
    ...environmentPorts(options),
  }),
  build: (io, options) => dotProduct(addAndRound, io, options),
  reference: (io, options) => dotProduct(addExactlyAndRound, io, options),
});

/** `y = c + Σ a[i] × b[i]` in floating point. The sum is exact, and is rounded once. */
export const floatDotProduct = generator as GeneratorInfo as GeneratorInfo &
  (<const O extends FloatDotProductOptions>(
    options: Exactly<O, FloatDotProductOptions>,
  ) => Generated<FloatDotProductPorts & FloatControlPorts<O>, ReturnType<typeof generator>['options']>);
