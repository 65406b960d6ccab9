import { assume, Input, type Io, Output, UInt } from '@arith/dsl';
import { bestFor, type Plan } from '../../parts/division/plan.js';
import { barrett, folding, inverseOf, montgomery } from '../../parts/division/reductions.js';
import { bitLength } from '../../parts/logic/index.js';
import { lowBits } from '../../parts/operators.js';
import { option, type OptionsOf, type ValuesOf } from '../../schema/option.js';
import type { ControlPorts, Exactly, In, Out } from '../../schema/ports.js';
import { defineGenerator, type Generated, type GeneratorInfo } from '../shared/generator.js';
import { operatorOptions } from '../shared/operator-options.js';
import { buildOptimized } from '../shared/optimized.js';

const MOST_BITS = 521;

const schema = {
  modulus: option.bigint({ doc: `From 2 up, of at most ${MOST_BITS} bits.`, required: true }),
  reduction: option.choice(['barrett', 'montgomery', 'folding'], {
    doc: "How the product is reduced. `goal` never chooses `'montgomery'`, whose result is in another domain.",
  }),
  reduced: option.boolean({
    doc: 'Assumes that `a` and `b` are below the modulus. Otherwise they may be any values of their width.',
    default: false,
  }),
  ...operatorOptions,
};

/** The options of `modularMultiplier`. */
export type ModularMultiplierOptions = OptionsOf<typeof schema>;
type Values = ValuesOf<typeof schema>;
type Residues = { a: In; b: In; p: Out };

const widthOf = ({ modulus }: Values): number => bitLength(modulus - 1n);

/** Montgomery's R, by which the result is divided; otherwise 1. */
const scaleOf = (options: Values): bigint => (options.reduction === 'montgomery' ? 1n << BigInt(widthOf(options)) : 1n);

const greatestProduct = (options: Values): bigint =>
  ((options.reduced ? options.modulus : 1n << BigInt(widthOf(options))) - 1n) ** 2n;

function portsOf(options: Values): Residues {
  const type = UInt(widthOf(options));
  return { a: Input(type), b: Input(type), p: Output(type) };
}

function planOf(options: Values, reduction: 'barrett' | 'folding'): Plan<UInt> {
  const [max, { modulus, target }] = [greatestProduct(options), options];
  return reduction === 'barrett' ? barrett(max, modulus, target === 'fpga') : folding(max, modulus);
}

function describe({ a, b, p }: Io<Residues>, options: Values): void {
  const { modulus, reduction = 'barrett' } = options;
  const max = greatestProduct(options);
  const product = lowBits(a.mul(b), bitLength(max));
  if (reduction === 'montgomery') p.set(montgomery(product, max, modulus, widthOf(options)));
  else p.set(planOf(options, reduction).build(product));
}

function assumeReduced({ a, b }: Io<Residues>, { reduced, modulus }: Values): void {
  if (reduced) assume(a.lt(modulus).and(b.lt(modulus)), `a and b are below the modulus, ${modulus}`);
}

const generator = defineGenerator({
  name: 'modularMultiplier',
  summary: 'p = a × b modulo a constant',
  options: schema,
  feedForward: true,
  flat: true,
  check(options, refuse) {
    const { modulus, reduction } = options;
    if (modulus < 2n) refuse('modulus', `modulus is ${modulus}.`, 'Give 2 or more.');
    else if (widthOf(options) > MOST_BITS)
      refuse('modulus', `modulus has ${widthOf(options)} bits.`, `Give one of at most ${MOST_BITS}.`);
    else if (reduction === 'montgomery' && modulus % 2n === 0n) {
      const message = `reduction 'montgomery' divides by a power of two, which the even modulus ${modulus} does not allow.`;
      refuse('reduction', message, "Use 'barrett' or 'folding'.");
    }
  },
  resolve(options) {
    // Costs are known only of gates, so an FPGA gets the same choice.
    const best = (): 'barrett' | 'folding' => {
      const plans = (['barrett', 'folding'] as const).map((name) => ({
        ...planOf({ ...options, target: 'asic' }, name),
        name,
      }));
      return bestFor(options.goal, plans).name;
    };
    return { ...options, reduction: options.reduction ?? best() };
  },
  ports: portsOf,
  build(io, options) {
    assumeReduced(io, options);
    buildOptimized(io, portsOf(options), (inner) => describe(inner, options), options);
  },
  fpga: 'build',
  reference(io, options) {
    const { modulus } = options;
    assumeReduced(io, options);
    const product = io.a.mul(io.b).mul(inverseOf(scaleOf(options), modulus));
    io.p.set(product.rem(modulus).truncate(io.p.width));
  },
  facts: (options) => ({ scale: scaleOf(options) }),
  note: (options) =>
    `p = a * b${options.reduction === 'montgomery' ? ` / 2^${widthOf(options)}` : ''} mod ${options.modulus}, for ${options.reduced ? 'a and b below the modulus' : 'any a and b'}`,
});

/** `p = a × b ÷ scale` modulo `modulus`, fully reduced. `scale` is 1, or with Montgomery's reduction 2^width. */
export const modularMultiplier = generator as GeneratorInfo as GeneratorInfo &
  (<const O extends ModularMultiplierOptions>(
    options: Exactly<O, ModularMultiplierOptions>,
  ) => Generated<{ a: In; b: In; p: Out } & ControlPorts<O>, ReturnType<typeof generator>['options']> & {
    readonly scale: bigint;
  });
