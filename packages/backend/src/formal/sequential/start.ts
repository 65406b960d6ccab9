// The state in which a run begins.
import type { ModuleDef } from '@arith/dsl/ir';
import { type Bits, FALSE, stateWidths, TRUE } from '@arith/dsl/logic';
import type { Reset } from '../../sim/machine/resets.js';
import { isData } from './runner.js';
import { holdResets } from './task.js';
import type { Timeline } from './timeline.js';

/** `reset`: a clock of reset, from any state and with any inputs. `power-up`: the simulator's, with both at 0. */
export type Start = 'reset' | 'power-up';

/** A flat module on one clock, with its resets. */
export interface Clocked {
  readonly def: ModuleDef;
  readonly resets: readonly Reset[];
}

const zeros = (width: number): Bits => new Array<number>(width).fill(FALSE);

/** The starts to try, the one that covers more runs first. */
export const startsOf = ({ resets }: Clocked): Start[] => (resets.length > 0 ? ['reset', 'power-up'] : ['power-up']);

/** The state after the start, which takes up clock 0 of the timeline. Nothing is assumed of that clock. */
export function startState(timeline: Timeline, { def, resets }: Clocked, start: Start): readonly Bits[] {
  const before = start === 'reset' ? timeline.anyState(def) : stateWidths(def).map(zeros);
  if (resets.length === 0) return before;
  if (start === 'power-up')
    for (const { name, width } of def.ports.filter(isData)) timeline.driven(0).set(name, zeros(width));
  holdResets(timeline, 0, resets, TRUE);
  return timeline.frame(def, 'design', 0, before).next;
}

export function startCaveats({ def, resets }: Clocked, start: Start): string[] {
  if (start === 'reset' || stateWidths(def).length === 0) return [];
  const reason = resets.length === 0 ? `${def.name} has no reset` : `A reset does not set all of ${def.name}`;
  return [`${reason}, so the proof rests on the state in which it powers up.`];
}
