import type { Machine } from '../../machine/machine.js';
import { ClockByClock } from '../assumptions/lockstep.js';
import type { Pair } from './pairing.js';
import type { Plan } from './plan.js';

/** A machine with its columns in the order of a plan's fields and outputs. */
export interface Unit {
  readonly machine: Machine;
  readonly inputs: readonly Uint32Array[];
  readonly outputs: readonly Uint32Array[];
}

/** What one thread needs to run segments. */
export interface Bench {
  readonly plan: Plan;
  readonly design: Unit;
  readonly reference: Unit;
  /** Set in lockstep, if there are assumptions. */
  readonly assumptions?: ClockByClock;
}

export function makeBench(plan: Plan, design: Machine, reference: Machine): Bench {
  const side = (machine: Machine, key: 'design' | 'reference'): Unit => {
    const columnOf = (pair: Pair): Uint32Array => machine.columns[pair[key]];
    return { machine, inputs: plan.vectors.fields.map(columnOf), outputs: plan.outputs.map(columnOf) };
  };
  const { assumed, mode, driven, vectors } = plan;
  const chosen = vectors.fields.filter((field) => !plan.design.resets.some(({ port }) => port === field.design));
  const assumptions =
    assumed && mode === 'lockstep'
      ? new ClockByClock(assumed.sampler, assumed.conditions.state, { design, reference }, driven, chosen)
      : undefined;
  return { plan, design: side(design, 'design'), reference: side(reference, 'reference'), assumptions };
}

export const segmentCount = ({ total, segmentSize }: Plan): number => Math.ceil(total / segmentSize);

/** The number of vectors in a segment. */
export const sizeOf = ({ total, segmentSize }: Plan, segment: number): number =>
  Math.min(segmentSize, total - segment * segmentSize);
