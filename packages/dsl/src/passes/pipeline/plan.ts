// From what the user asked for, a number of stages or a clock period, to the stage of each node.
//
// A period holds a register's delay and setup time, the multiplexer that lets it stall, and the logic. Inputs are taken
// to come from registers, and outputs to go to them, so every stage has the same time for its logic.
import { refuse } from '../../diagnostics/refuse.js';
import type { ModuleDef } from '../../ir/circuit.js';
import { type DelayModel, type GateModel, gateModelOf, genericCmos, loadDelay } from '../../logic/delay-model.js';
import { type Delays, estimateDelays } from './delays.js';
import { fewestStages, schedule, shortestPeriod } from './schedule.js';
import { type Controls, storedBits } from './stages.js';

export const MOST_STAGES = 1024;

export type Target = { readonly stages: number } | { readonly period: number };

interface Plan {
  readonly stages: number;
  /** By node. */
  readonly stageOf: Int32Array;
}

/**
 * The time that logic takes when it is mapped for speed, as a share of the model's: a little over the most that was seen
 * on small multipliers and adders. Whatever its goal, mapping goes that far if the period needs it.
 */
const MAPPED_DELAY = 0.72;

const ns = (time: number): string => `${Number(time.toPrecision(3))} ns`;

/** The time in which the one signal that stalls every register reaches all their multiplexers. */
function stallDelay(bits: number, model: GateModel, { enable, handshake }: Controls): number {
  if (!enable && !handshake) return 0;
  // A multiplexer reads its select both plain and inverted.
  return loadDelay(model, 2 * bits) + (handshake ? model.gates.or.delays[0] : 0);
}

/** The shortest period that the stages allow, and few registers at that period. */
function planFor(def: ModuleDef, delays: Delays, stages: number, stallTicks: (plan: Plan) => number): Plan {
  const period = shortestPeriod(def.nodes, delays, stages);
  const fastest = { stages, stageOf: schedule(def, delays, stages, period) };
  // Logic that is faster than the stall gains nothing, and its further registers slow the stall down.
  const stall = stallTicks(fastest);
  return stall > period ? { stages, stageOf: schedule(def, delays, stages, stall) } : fastest;
}

/** Refuses a period in which some one thing, which no register can cut, does not fit. */
function requireRoom(def: ModuleDef, delays: Delays, periodFor: (ticks: number) => number, period: number): void {
  const fail = (what: string, needed: number, fix: string): never =>
    refuse(`${def.name} cannot meet a period of ${period} ns: ${what} ${ns(needed)}.`, fix);
  if (periodFor(0) >= period) fail('its registers alone need', periodFor(0), 'Give a longer period.');
  for (const { name, arrival = [] } of def.ports) {
    const needed = periodFor(0) + arrival.reduce((latest, time) => Math.max(latest, time), 0);
    if (needed > period)
      fail(`storing the late input ${name} needs`, needed, 'Give a longer period, or an earlier arrival.');
  }
  const slowest = def.nodes.reduce((worst, _, id) => (delays.slowest(id) > delays.slowest(worst) ? id : worst), 0);
  const needed = def.nodes.length > 0 ? periodFor(delays.slowest(slowest)) : 0;
  if (needed <= period) return;
  const { op, width } = def.nodes[slowest];
  const named = [...def.names, ...def.ports].find(({ node }) => node === slowest);
  const what = `the ${width}-bit ${op}${named ? ` that gives ${named.name}` : ''} is never cut, and with its registers needs`;
  const canOptimize = ['add', 'sub', 'mul', 'lt'].includes(op);
  fail(
    what,
    needed,
    `Give a longer period${canOptimize ? ', or optimize the design first, which makes gates of it' : ''}.`,
  );
}

export function planStages(def: ModuleDef, target: Target, controls: Controls, delayModel?: DelayModel): Plan {
  const model = delayModel ? gateModelOf(delayModel) : genericCmos;
  const unpipelined = { stages: 0, stageOf: new Int32Array(def.nodes.length) };
  if ('stages' in target && target.stages === 0) return unpipelined;
  const delays = estimateDelays(def, model);
  const bitsOf = ({ stages, stageOf }: Plan): number => storedBits(def, stageOf, stages);
  const stallTicks = (plan: Plan): number => Math.ceil(stallDelay(bitsOf(plan), model, controls) / delays.tick);
  if ('stages' in target) return planFor(def, delays, target.stages, stallTicks);

  const { period } = target;
  const stalls = controls.enable || controls.handshake;
  const { and, xor, mux } = model.gates;
  const { delay, setup } = delayModel?.flipFlop ?? { delay: 2 * xor.delays[0], setup: 2 * and.delays[0] };
  const overhead = delay + setup + (stalls ? mux.delays[0] : 0);
  const tick = delays.tick * MAPPED_DELAY;
  const periodFor = (ticks: number): number => overhead + ticks * tick;
  requireRoom(def, delays, periodFor, period);
  // The small term keeps rounding from losing a tick that `requireRoom` has found room for.
  const needed = fewestStages(def.nodes, delays, Math.floor((period - overhead) / tick + 1e-6));
  const stages = Math.max(needed, Number(stalls || controls.valid));
  const cannot = `${def.name} cannot meet a period of ${period} ns:`;
  if (stages > MOST_STAGES)
    refuse(`${cannot} it needs ${stages} stages, and the limit is ${MOST_STAGES}.`, 'Give a longer period.');
  if (stages === 0) return unpipelined;
  const plan = planFor(def, delays, stages, stallTicks);
  const stall = periodFor(stallTicks(plan));
  if (stall > period) {
    const fix = 'Give a longer period, or use valid alone, which never stalls.';
    refuse(`${cannot} stalling its ${bitsOf(plan)} stored bits at once needs ${ns(stall)}.`, fix);
  }
  return plan;
}
