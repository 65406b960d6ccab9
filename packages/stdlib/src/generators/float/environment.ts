// What IEEE 754 calls attributes: how a result is rounded, and what is reported of it. These are the options, ports
// and rules that every floating-point generator has, in its design and in its reference alike.
import { type Bool, cat, type FloatType, Input, Output, type PortType, U, UInt, type WritableInt } from '@arith/dsl';
import { option, type ValuesOf } from '../../schema/option.js';
import type { ControlPorts, In, Out, PortsIf } from '../../schema/ports.js';
import { operatorOptions } from '../shared/operator-options.js';
import { floatOption } from './formats.js';

/** In the order of their codes on the port `rounding`, which are RISC-V's. */
const MODES = ['half-even', 'zero', 'floor', 'ceil', 'half-away'] as const;

export const environmentOptions = {
  rounding: option.choice([...MODES, 'runtime'], {
    doc: "The rounding mode. `'runtime'` adds the input `rounding`, whose codes 0 to 4 are the modes in this order.",
    default: 'half-even',
  }),
  subnormals: option.boolean({
    doc: 'With `false`, subnormal operands count as zero, and results below the least normal number are flushed to zero.',
    default: true,
  }),
  saturate: option.boolean({
    doc: 'Gives the largest finite number in place of an infinite floating-point result.',
    default: false,
  }),
  flags: option.boolean({
    doc: 'Adds the output `flags`: from bit 4 down, invalid, 0, overflow, underflow and inexact.',
    default: false,
  }),
};

/** The options of an operator whose operands and result have one format. */
export const arithmeticOptions = {
  float: floatOption('float', { doc: 'The format of the operands and the result.' }),
  ...environmentOptions,
  ...operatorOptions,
};

type Attributes = ValuesOf<typeof environmentOptions>;

/** A floating-point input of a generator. */
export type FloatIn = PortType<'input', FloatType>;
/** A floating-point output of a generator. */
export type FloatOut = PortType<'output', FloatType>;

/** The ports that `rounding`, `flags`, `enable` and `valid` add, typed by the options `O`. */
export type FloatControlPorts<O> = PortsIf<O, 'rounding', 'runtime', { rounding: In }> &
  PortsIf<O, 'flags', true, { flags: Out }> &
  ControlPorts<O>;

export function environmentPorts({ rounding, flags }: Partial<Attributes>): { rounding: In; flags: Out } {
  return {
    ...(rounding === 'runtime' && { rounding: Input(UInt(3)) }),
    ...(flags && { flags: Output(UInt(5)) }),
  } as { rounding: In; flags: Out };
}

/** Exactly one of these is 1. They are constants unless the mode is chosen at run time. */
export type Mode = Readonly<Record<(typeof MODES)[number], Bool>>;

export interface Environment extends Omit<Attributes, 'rounding'> {
  readonly mode: Mode;
}

export function environmentOf(io: { rounding: UInt }, { rounding, ...rest }: Attributes): Environment {
  const isChosen = (name: string, code: number): Bool => {
    if (rounding !== 'runtime') return U(Number(rounding === name), 1);
    // The spare codes act as the last.
    return code === MODES.length - 1 ? io.rounding.bit(2) : io.rounding.eq(code);
  };
  return { ...rest, mode: Object.fromEntries(MODES.map((name, code) => [name, isChosen(name, code)])) as Mode };
}

/** Whether a directed mode takes a value of this sign away from zero. */
export const isOutward = (mode: Mode, sign: Bool): Bool => mode.floor.and(sign).or(mode.ceil.and(sign.not()));

/** Whether a magnitude is rounded up, given its last kept bit, the bit beneath that, and whether any lower one is 1. */
export function roundsUp(mode: Mode, sign: Bool, isOdd: Bool, half: Bool, rest: Bool): Bool {
  const toNearest = mode['half-even'].and(isOdd.or(rest)).or(mode['half-away']).and(half);
  return toNearest.or(isOutward(mode, sign).and(half.or(rest)));
}

/** The raw bits of a result, and its exceptions. */
export interface Result {
  readonly bits: UInt;
  readonly invalid: Bool;
  readonly overflow?: Bool;
  readonly underflow?: Bool;
  readonly inexact?: Bool;
}

/** The bits are those of RISC-V's `fflags`. No operator here divides by zero. */
export function setFlags(io: { flags?: WritableInt<false> }, result: Omit<Result, 'bits'>): void {
  const { invalid, overflow = 0, underflow = 0, inexact = 0 } = result;
  if (io.flags !== undefined) io.flags.set(cat(invalid, 0, overflow, underflow, inexact));
}

export function setResult(io: { y: WritableInt<false>; flags?: WritableInt<false> }, result: Result): void {
  io.y.set(result.bits);
  setFlags(io, result);
}
