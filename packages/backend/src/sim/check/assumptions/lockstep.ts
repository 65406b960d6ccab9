// Against a reference with state, assumptions are met clock by clock, since they may depend on that state.
import type { Random } from '@arith/dsl/logic';
import { copyValue } from '../../machine/columns.js';
import type { Machine } from '../../machine/machine.js';
import type { Conditions, Role } from './conditions.js';
import type { Binding, Sampler } from './sampler.js';

/** An input of the design, with its index there. */
interface Input {
  readonly name: string;
  readonly design: number;
}

export class ClockByClock {
  /** How many vectors were left out, because their stream came to a state in which no input meets the assumptions. */
  skipped = 0;
  private readonly free: Binding[];
  private readonly fixed: Binding[];

  /** Of the `driven` inputs, only the `chosen` may change. The reference has those too. */
  constructor(
    private readonly sampler: Sampler,
    private readonly state: Conditions['state'],
    private readonly machines: Readonly<Record<Role, Machine>>,
    driven: readonly Input[],
    private readonly chosen: readonly (Input & { readonly reference: number; readonly words: number })[],
  ) {
    const bind = (inputs: readonly Input[]): Binding[] =>
      sampler.bind(
        inputs.map(({ name }) => name),
        inputs.map(({ design }) => machines.design.columns[design]),
      );
    this.free = bind(chosen);
    this.fixed = [
      ...bind(driven.filter(({ name }) => !chosen.some((other) => other.name === name))),
      ...sampler.bind(
        state.map(({ name }) => name),
        state.map(({ role, port }) => machines[role].columns[port]),
      ),
    ];
  }

  /** Brings the values of state up to date. Call it once the resets are driven. */
  readState(count: number): void {
    for (const role of new Set(this.state.map(({ role }) => role))) this.machines[role].settle(count, true);
  }

  /** Makes the inputs of a lane meet the assumptions, on both sides, and tells whether it could. */
  meet(lane: number, random: Random): boolean {
    if (!this.sampler.repair(this.free, this.fixed, lane, random)) return false;
    const { design, reference } = this.machines;
    for (const input of this.chosen)
      copyValue(design.columns[input.design], lane, reference.columns[input.reference], lane, input.words);
    return true;
  }

  /** Whether the inputs of the first lane meet the assumptions as they are. */
  holds(random: Random): boolean {
    this.readState(1);
    return this.sampler.repair([], [...this.free, ...this.fixed], 0, random);
  }
}
