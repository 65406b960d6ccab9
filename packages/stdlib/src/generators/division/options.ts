// What `divider` and `squareRoot` have in common: both find a digit of the result in each step.
import type { ModuleInfo } from '@arith/dsl';
import type { Goal } from '../../parts/logic/index.js';
import { option, type ValuesOf } from '../../schema/option.js';
import type { PortsIf } from '../../schema/ports.js';
import type { Refuse } from '../../schema/validate.js';
import type { Handshake } from '../shared/handshake.js';
import { operatorOptions } from '../shared/operator-options.js';

export const recurrenceOptions = {
  radix: option.choice([2, 4], { doc: 'The radix of the digit that each step finds.' }),
  iterative: option.boolean({ doc: 'Takes one step in each clock, behind a handshake.', default: false }),
  ...operatorOptions,
};

type Values = ValuesOf<typeof recurrenceOptions>;

/** The ports that `iterative` adds, typed by the options `O`. */
export type IterativePorts<O> = PortsIf<O, 'iterative', true, Handshake>;

/** An array of more cells takes minutes to make, and is far beyond any clock. */
const MOST_CELLS = 256 * 256;

/** `cells` is about how many cells the steps would have as an array. */
export function checkRecurrence({ iterative, stages, period }: Values, cells: number, refuse: Refuse): void {
  if (iterative && (stages > 0 || period !== undefined)) {
    const name = stages > 0 ? 'stages' : 'period';
    refuse(name, `${name} pipelines an array, but iterative reuses one step.`, `Leave out ${name} or iterative.`);
  } else if (!iterative && cells > MOST_CELLS) {
    const message = `An array of these widths has ${cells} cells, and the limit is ${MOST_CELLS}.`;
    refuse('iterative', message, 'Set iterative, or give narrower operands.');
  }
}

/** What the steps' gates are built for. An FPGA gets none, but plain operators for its carry chains. */
export const gatesGoalOf = ({ goal, target }: Values): Goal | undefined => (target === 'fpga' ? undefined : goal);

/** The clocks in which an iterative unit finds a result of `width` bits. */
export const stepsOf = (width: number, radix: number): number => Math.ceil(width / Math.log2(radix));

/** One clock loads the operands, and each other takes a step. */
export const infoOf = ({ iterative }: Values, steps: number): ModuleInfo =>
  iterative ? { latency: 1 + steps, protocol: 'handshake' } : {};
