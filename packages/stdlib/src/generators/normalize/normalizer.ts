import { cat, Input, mux, Output, U, UInt } from '@arith/dsl';
import { bitLength } from '../../parts/logic/index.js';
import { option, type OptionsOf } from '../../schema/option.js';
import type { ControlPorts, Exactly, In, Out } from '../../schema/ports.js';
import { defineGenerator, type Generated, type GeneratorInfo } from '../shared/generator.js';
import { operatorOptions, PLAIN_OPERATOR } from '../shared/operator-options.js';
import { leadingZeros, normalize } from './shifts.js';

const schema = {
  width: option.integer({ doc: 'The width of `a`.', min: 1, max: 1024, required: true }),
  ...operatorOptions,
};

/** The options of `leadingZeroCounter` and of `normalizer`. */
export type NormalizerOptions = OptionsOf<typeof schema>;

/** The highest one has the last word. */
function zerosAbove(a: UInt): UInt {
  let count = U(a.width, bitLength(a.width));
  for (let i = 0; i < a.width; i++) count = mux(a.bit(i), a.width - 1 - i, count).asUInt();
  return count;
}

const counter = defineGenerator({
  name: 'leadingZeroCounter',
  summary: 'count = the zeros above the top one of a',
  options: schema,
  ...PLAIN_OPERATOR,
  resolve: (options) => options,
  ports: ({ width }) => ({ a: Input(UInt(width)), count: Output(UInt(bitLength(width))) }),
  // A one beneath the word makes the count of 0 its width.
  build: (io) => io.count.set(leadingZeros(cat(io.a, 1))),
  reference: (io) => io.count.set(zerosAbove(io.a)),
});

const shifter = defineGenerator({
  name: 'normalizer',
  summary: 'y = a shifted left until its top bit is 1, by count places',
  options: schema,
  ...PLAIN_OPERATOR,
  resolve: (options) => options,
  ports: ({ width }) => ({ a: Input(UInt(width)), y: Output(UInt(width)), count: Output(UInt(bitLength(width))) }),
  build(io, { width, goal }) {
    const { bits, count } = normalize(io.a, { keep: width, goal });
    io.y.set(bits);
    io.count.set(mux(io.a.orReduce(), count, U(width, io.count.width)));
  },
  reference(io) {
    const count = zerosAbove(io.a);
    io.y.set(io.a.shlWrap(count));
    io.count.set(count);
  },
});

/** `count` is the number of zeros above the top one of `a`, or the width of `a` if that is 0. */
export const leadingZeroCounter = counter as GeneratorInfo as GeneratorInfo &
  (<const O extends NormalizerOptions>(
    options: Exactly<O, NormalizerOptions>,
  ) => Generated<{ a: In; count: Out } & ControlPorts<O>, ReturnType<typeof counter>['options']>);

/** `y` is `a` shifted left by `count`, the number of its leading zeros. */
export const normalizer = shifter as GeneratorInfo as GeneratorInfo &
  (<const O extends NormalizerOptions>(
    options: Exactly<O, NormalizerOptions>,
  ) => Generated<{ a: In; y: Out; count: Out } & ControlPorts<O>, ReturnType<typeof shifter>['options']>);
