import type { Arrival, DelayModel } from '@arith/dsl';
import { type Complaint, listWords, showValue } from '@arith/dsl/internal';
import { isFigure, isPlainObject, verifyDelayModel } from '@arith/dsl/logic';
import { option, type ValuesOf } from './option.js';
import type { Refuse } from './validate.js';

export type { Arrival };

function verifyArrival(arrival: unknown): Complaint | undefined {
  const fix = 'Write, for example, { a: 0.5, b: [0, 0, 0.1, 0.2] }.';
  if (!isPlainObject(arrival))
    return { message: `arrival is ${showValue(arrival)}, but must give times by port.`, fix };
  for (const [port, times] of Object.entries(arrival)) {
    const wrong = (Array.isArray(times) ? Array.from(times) : [times]).findIndex((time) => !isFigure(time));
    if (wrong < 0) continue;
    const [place, value] = Array.isArray(times) ? [`${port}[${wrong}]`, times[wrong] as unknown] : [port, times];
    return { message: `arrival.${place} is ${showValue(value)}, but must be a time in ns, 0 or more.`, fix };
  }
  return undefined;
}

/** The library to tune to. */
export const delayModelOption = option.data<DelayModel>({
  doc: 'The cell delays and areas to tune to, from `delayModel(library)` or `--lib`. Generic CMOS by default.',
  verify: verifyDelayModel,
});

/** When the inputs arrive, for a generator whose ports are the inputs of its task. */
export const arrivalOption = option.data<Arrival>({
  doc: 'When inputs arrive, in ns: by port, one time or one for each bit from the lowest, as in `{ a: 0.5 }`.',
  verify: verifyArrival,
});

/** Refuses times for ports or bits that are not there. `inputs` gives the width of each port. */
export function checkArrival(arrival: Arrival = {}, inputs: Readonly<Record<string, number>>, refuse: Refuse): void {
  for (const [port, times] of Object.entries(arrival)) {
    if (!Object.hasOwn(inputs, port)) {
      const fix = `The inputs are ${listWords(Object.keys(inputs), 'and')}.`;
      refuse('arrival', `arrival has a time for ${showValue(port)}, which is no input.`, fix);
    } else if (typeof times !== 'number' && times.length !== inputs[port]) {
      const message = `arrival.${port} has ${times.length} times, but ${port} has ${inputs[port]} bits.`;
      refuse('arrival', message, `Give one time, or ${inputs[port]}.`);
    }
  }
}

/** Pipelining, for a generator declared with `feedForward: true`. */
export const pipelineOptions = {
  stages: option.integer({ doc: 'Register stages: the latency in clocks.', min: 0, max: 256, default: 0 }),
  enable: option.boolean({
    doc: 'With `stages`: adds the input `enable`, which stalls the pipeline while 0.',
    default: false,
  }),
  valid: option.boolean({
    doc: 'With `stages`: adds `inValid`, and `outValid`, which follows it with the result.',
    default: false,
  }),
};

/** In place of `pipelineOptions`: pipelining to a number of stages or to a clock period. */
export const periodOptions = {
  stages: pipelineOptions.stages,
  period: option.number({
    doc: 'In place of `stages`: a clock period in ns, met with the fewest stages by the delay model.',
    min: 0.001,
    max: 1e6,
  }),
  enable: pipelineOptions.enable,
  valid: pipelineOptions.valid,
};

/** How a generator is to be pipelined. Only some take a `period`. */
export type Pipelining = ValuesOf<typeof pipelineOptions> & { readonly period?: number };

/** Refuses pipeline controls where there is no pipeline, and two ways to say how long it is. */
export function checkPipeline(options: Pipelining, refuse: Refuse): void {
  const { stages, period } = options;
  if (period !== undefined) {
    if (stages > 0) refuse('period', `period chooses the stages, but stages is ${stages}.`, 'Give one or the other.');
    return;
  }
  for (const name of ['enable', 'valid'] as const) {
    if (options[name] && stages === 0) {
      refuse(
        name,
        `${name} controls the pipeline's registers, but stages is 0.`,
        `Give stages of 1 or more, or leave out ${name}.`,
      );
    }
  }
}
