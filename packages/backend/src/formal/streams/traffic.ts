// The rules of the channels: how many words have moved on each, and what may and must happen next. The proof and the
// replay of a counterexample both go by them.
import type { Channels } from './channels.js';

/** How far each channel has come. */
export interface Traffic {
  /** By input: the words that have been accepted, and whether one more is on offer. */
  readonly accepted: readonly number[];
  readonly isOffering: readonly boolean[];
  /** By output: the words that have been taken, and whether one more is on offer. */
  readonly given: readonly number[];
  readonly isShowing: readonly boolean[];
}

/** One flag of each channel in a clock. */
export interface Flags {
  readonly inputs: readonly boolean[];
  readonly outputs: readonly boolean[];
}

/** What came of a clock. */
export interface Exchange {
  readonly after: Traffic;
  /** An output that broke a rule, and how. */
  readonly breach?: { readonly output: number; readonly isEarly: boolean };
  /** Whether no word moved, though the design owes one and nothing outside holds it up. */
  readonly isIdle: boolean;
}

export const noTraffic = ({ inputs, outputs }: Channels): Traffic => ({
  accepted: inputs.map(() => 0),
  isOffering: inputs.map(() => false),
  given: outputs.map(() => 0),
  isShowing: outputs.map(() => false),
});

/** `outside` has the inputs' `valid` and the outputs' `ready`, and `inside` the flags with which the design answers. */
export function exchange(isHandshake: boolean, before: Traffic, outside: Flags, inside: Flags): Exchange {
  const offered = before.accepted.map((count, i) => count + Number(outside.inputs[i]));
  const [isAccepted, isTaken] = (['inputs', 'outputs'] as const).map((side) =>
    outside[side].map((flag, i) => flag && inside[side][i]),
  );
  const after = {
    accepted: before.accepted.map((count, i) => count + Number(isAccepted[i])),
    isOffering: outside.inputs.map((isValid, i) => isValid && !isAccepted[i]),
    given: before.given.map((count, i) => count + Number(isTaken[i])),
    isShowing: inside.outputs.map((isValid, i) => !isHandshake && isValid && !isTaken[i]),
  };
  const available = Math.min(...(isHandshake ? after.accepted : offered));
  const output = inside.outputs.findIndex((isValid, i) =>
    isValid ? before.given[i] >= available : before.isShowing[i],
  );

  const isOwing = outside.inputs.includes(true) || before.given.some((count) => count < available);
  const isHeldUp =
    outside.outputs.some((isReady, i) => !isReady && (isHandshake || inside.outputs[i])) ||
    outside.inputs.some((isValid, i) => !isValid && offered[i] < Math.max(...offered));
  return {
    after,
    breach: output < 0 ? undefined : { output, isEarly: inside.outputs[output] },
    isIdle: isOwing && !isHeldUp && ![...isAccepted, ...isTaken].includes(true),
  };
}

/** Every way to drive the channels in a clock, the one with no stall first. An offer stands until it is taken. */
export function* choicesAfter({ isOffering, given }: Traffic): Generator<Flags> {
  for (let stalls = 0; stalls < 2 ** (isOffering.length + given.length); stalls++) {
    const isGoing = (channel: number): boolean => ((stalls >> channel) & 1) === 0;
    if (isOffering.some((stands, i) => stands && !isGoing(i))) continue;
    yield {
      inputs: isOffering.map((_, i) => isGoing(i)),
      outputs: given.map((_, i) => isGoing(isOffering.length + i)),
    };
  }
}
