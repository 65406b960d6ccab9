import type { Bit } from '../../parts/logic/index.js';
import type { ProductShape } from '../../schema/operands.js';
import type { Schedule } from '../shared/controller.js';
import { digitSerial } from './digit-serial.js';
import { carriedDigit, type DigitReader, overlappingDigits, plainDigits } from './digits.js';
import { iterativeTree } from './iterative-tree.js';
import type { Machine } from './machine.js';
import { onMagnitudes, type UnsignedDatapath } from './magnitudes.js';
import { semiParallel } from './semi-parallel.js';
import { shiftAddFirst, shiftAddSecond, shiftAddThird } from './shift-add.js';

/** The options that only some architectures take. */
export interface Tuning {
  readonly radix: number;
  readonly rows: number;
  readonly sliceWidth: number;
}

/** One architecture at one size. */
export interface Plan extends Schedule {
  /** The width of the adder that a description must fit. */
  readonly adderWidth: number;
  /** Builds the datapath, and gives at least the bits of the product. */
  build(machine: Machine): Bit[];
}

interface SequentialArchitecture {
  /** The radices that it has, where it has a choice. */
  readonly radices?: readonly number[];
  plan(shape: ProductShape, tuning: Tuning): Plan;
}

/** Digits that can be negative need a 0 above an unsigned multiplier, to end on. */
const recodedWidth = ({ widthB, signedB }: ProductShape, negativeDigits: boolean): number =>
  widthB + Number(negativeDigits && !signedB);

/** The width of a running total, which has a sign if either the multiplicand or a digit has one. */
const totalWidth = ({ widthA, signedA, signedB }: ProductShape, negativeDigits: boolean): number =>
  widthA + Number(!signedA && (signedB || negativeDigits));

const shiftAdd = (datapath: UnsignedDatapath, wide = false): SequentialArchitecture => ({
  plan: ({ widthA, widthB }) => ({
    setup: false,
    steps: widthB,
    adderWidth: widthA + (wide ? widthB : 0),
    build: (machine) => onMagnitudes(machine, datapath),
  }),
});

function serialPlan(shape: ProductShape, radix: number, readDigits: DigitReader): Plan {
  const [step, negativeDigits] = [Math.log2(radix), readDigits !== plainDigits];
  return {
    setup: (negativeDigits ? radix / 2 : radix - 1) >= 3,
    steps: Math.ceil(recodedWidth(shape, negativeDigits) / step),
    adderWidth: totalWidth(shape, negativeDigits) + step,
    build: (machine) => digitSerial(machine, step, readDigits),
  };
}

function treePlan(shape: ProductShape, { radix, rows }: Tuning): Plan {
  const step = Math.log2(radix);
  return {
    setup: false,
    steps: Math.ceil(recodedWidth(shape, radix > 2) / (rows * step)),
    adderWidth: totalWidth(shape, radix > 2) + step - 1,
    build: (machine) => iterativeTree(machine, step, rows),
  };
}

const PAPER_ROWS = 6;

/** The rows of an iterative tree if none are given: the paper's six, or fewer where they take no more steps. */
export function defaultRows(shape: ProductShape, radix: number): number {
  const digits = Math.ceil(recodedWidth(shape, radix > 2) / Math.log2(radix));
  return Math.ceil(digits / Math.ceil(digits / PAPER_ROWS));
}

const catalog = {
  'shift-add-1': shiftAdd(shiftAddFirst, true),
  'shift-add-2': shiftAdd(shiftAddSecond),
  'shift-add-3': shiftAdd(shiftAddThird),
  robertson: { plan: (shape) => serialPlan(shape, 2, plainDigits) },
  booth: { radices: [2, 4, 8, 16], plan: (shape, { radix }) => serialPlan(shape, radix, overlappingDigits) },
  multiples: { radices: [4, 8, 16], plan: (shape, { radix }) => serialPlan(shape, radix, plainDigits) },
  carry: { radices: [4, 8, 16], plan: (shape, { radix }) => serialPlan(shape, radix, carriedDigit) },
  tree: { radices: [2, 4], plan: treePlan },
  'semi-parallel': {
    plan: ({ widthB }, { sliceWidth }) => ({
      setup: false,
      steps: Math.ceil(widthB / sliceWidth),
      adderWidth: 2 * sliceWidth,
      build: (machine) => onMagnitudes(machine, semiParallel(sliceWidth)),
    }),
  },
} satisfies Record<string, SequentialArchitecture>;

export const SEQUENTIAL_ARCHITECTURES: Record<keyof typeof catalog, SequentialArchitecture> = catalog;
