import { Bool, type Io, Reg, UInt, when } from '@arith/dsl';
import { bitLength } from '../../parts/logic/index.js';
import type { Handshake } from './handshake.js';

/** The clocks that one result takes after its operands are loaded. */
export interface Schedule {
  /** Whether a clock of preparation comes before the steps. */
  readonly setup: boolean;
  readonly steps: number;
}

export interface Controller {
  /** 1 in the clock that accepts operands. */
  readonly load: Bool;
  /** 1 in each clock that takes a step. */
  readonly step: Bool;
  /** 1 in the last step. */
  readonly last: Bool;
}

/** The handshake of every unit that works on one set of operands for several clocks. */
export function controller(io: Io<Handshake>, schedule: Schedule): Controller {
  const [stepping, done] = ['stepping', 'done'].map((name) => Reg(Bool, { name, init: 0 }));
  const preparing = schedule.setup ? Reg(Bool, { name: 'preparing', init: 0 }) : undefined;
  const inReady = stepping
    .or(preparing ?? 0)
    .not()
    .and(done.not().or(io.outReady));
  const load = inReady.and(io.inValid).named('load');
  io.inReady.set(inReady);
  io.outValid.set(done);

  // `last` is a register, since it picks the sign of a digit at the start of the longest path.
  const last = Reg(Bool, { name: 'last' });
  const remaining = Reg(UInt(bitLength(schedule.steps - 1)), { name: 'remaining' });
  when(load, () => {
    remaining.set(schedule.steps - 1);
    last.set(Number(schedule.steps === 1));
  }).elseWhen(stepping, () => {
    remaining.set(remaining.subWrap(1));
    last.set(remaining.eq(1));
  });
  preparing?.set(load);
  stepping.set((preparing ?? load).or(stepping.and(last.not())));
  done.set(stepping.and(last).or(done.and(io.outReady.not())));
  return { load, step: stepping, last };
}
