import { delayModelOption, periodOptions } from '../../schema/timing-options.js';
import { goalOption, targetOption } from '../../search/options.js';

/** The last options of a generator that is plain operators, which are then optimised and pipelined. */
export const operatorOptions = {
  goal: goalOption,
  target: targetOption,
  delayModel: delayModelOption,
  ...periodOptions,
};

/** What the declarations of such generators have in common. */
export const PLAIN_OPERATOR = { feedForward: true, optimized: true, flat: true, fpga: 'build' } as const;
