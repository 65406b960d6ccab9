import { type Bool, cat, Input, type Int, type Io, mux, Output, U, UInt } from '@arith/dsl';
import { type Division, radixFor } from '../../parts/division/long-division.js';
import { longRoot } from '../../parts/division/long-root.js';
import { oneOperandOptions } from '../../schema/operands.js';
import type { OptionsOf, ValuesOf } from '../../schema/option.js';
import { type ControlPorts, type Exactly, type In, intType, type Out, type SignedIf } from '../../schema/ports.js';
import { defineGenerator, type Generated, type GeneratorInfo } from '../shared/generator.js';
import { type Handshake, passHandshake, withHandshake } from '../shared/handshake.js';
import { fitTo } from '../shared/references.js';
import { rootIteratively } from './iterative.js';
import { checkRecurrence, infoOf, type IterativePorts, recurrenceOptions, stepsOf, gatesGoalOf } from './options.js';

const schema = { ...oneOperandOptions, ...recurrenceOptions };

/** The options of `squareRoot`. */
export type SquareRootOptions = OptionsOf<typeof schema>;
type Values = ValuesOf<typeof schema>;
type AllPorts = { a: In<boolean>; q: Out; r: Out<boolean> } & Handshake;

const rootWidthOf = ({ width, signed }: Values): number => Math.ceil((width - Number(signed)) / 2);

function portsOf(options: Values): AllPorts {
  const { width, signed, iterative } = options;
  const rootWidth = rootWidthOf(options);
  const inputs = { a: Input(intType(width, signed)) };
  const outputs = { q: Output(UInt(rootWidth)), r: Output(intType(signed ? width : rootWidth + 1, signed)) };
  return (iterative ? withHandshake(inputs, outputs) : { ...inputs, ...outputs }) as AllPorts;
}

/** The root by its definition: from the top, each bit is 1 if the square then still fits in the radicand. */
function rootByTrial(radicand: UInt): Division {
  const bits: Bool[] = [];
  for (let place = Math.ceil(radicand.width / 2) - 1; place >= 0; place--) {
    const trial = cat(...bits, U(1, 1));
    bits.push(radicand.shr(2 * place).ge(trial.mul(trial)));
  }
  const q = cat(bits);
  return { q, r: radicand.sub(q.mul(q)) };
}

/** A negative radicand has the root 0, and is its own remainder. */
function ofEitherSign(a: Int, rootOf: (radicand: UInt) => Division): Division {
  if (!a.signed) return rootOf(a.asUInt());
  const isNegative = a.bit(a.width - 1);
  const { q, r } = rootOf(a.bits(a.width - 2, 0));
  return { q: mux(isNegative, 0, q), r: mux(isNegative, a, r) };
}

function setResults(io: Io<AllPorts>, { q, r }: Division): void {
  io.q.set(fitTo(io.q, q).asUInt());
  io.r.set(fitTo(io.r, r));
}

const generator = defineGenerator({
  name: 'squareRoot',
  summary: 'q = the square root of a, rounded down, and r = a − q²',
  options: schema,
  feedForward: true,
  flat: true,
  check(options, refuse) {
    if (rootWidthOf(options) === 0)
      refuse('width', 'A signed a of 1 bit is 0 or −1, and has no root to find.', 'Give a width of 2 or more.');
    checkRecurrence(options, rootWidthOf(options) ** 2, refuse);
  },
  resolve: (options): Values => ({ ...options, radix: options.radix ?? radixFor(gatesGoalOf(options)) }),
  ports: portsOf,
  build(io, options) {
    const [{ radix = 2 }, goal] = [options, gatesGoalOf(options)];
    if (options.iterative) setResults(io, rootIteratively(io, io.a, radix, goal));
    else
      setResults(
        io,
        ofEitherSign(io.a, (radicand) => longRoot(radicand, radix, goal)),
      );
  },
  fpga: 'build',
  reference(io, { iterative }) {
    setResults(io, ofEitherSign(io.a, rootByTrial));
    if (iterative) passHandshake(io);
  },
  info: (options) => infoOf(options, stepsOf(rootWidthOf(options), options.radix ?? 2)),
});

/** `q = ⌊√a⌋` and `r = a − q²`. A negative `a` gives `q = 0` and `r = a`. */
export const squareRoot = generator as GeneratorInfo as GeneratorInfo &
  (<const O extends SquareRootOptions>(
    options: Exactly<O, SquareRootOptions>,
  ) => Generated<
    { a: In<SignedIf<O, true>>; q: Out; r: Out<SignedIf<O, true>> } & ControlPorts<O> & IterativePorts<O>,
    ReturnType<typeof generator>['options']
  >);
