// The timer of a graph under a gate model. A gate settles a pin's delay after the latest of its fan-ins does.
import { withRoom } from '../ir/with-room.js';
import { BUFFER_LOADS, type GateCost, type GateModel, loadDelay } from './delay-model.js';
import type { Graph } from './graph.js';
import { arity, INPUT, KIND_NAMES, XOR, XOR3 } from './kinds.js';
import { gateOf, type Literal } from './literal.js';

/** Most buffers are off the longest path, and end up smaller than the model's. */
const BUFFER_SHARE = 0.5;

/** Arrival times, in ns. It keeps up with a graph that is still growing, so a generator can steer by it. */
export class Timer {
  private times = new Float64Array(256);
  /** The gates before this one have their times. */
  private timed = 1;
  /** By kind. */
  private readonly costs: readonly (GateCost | undefined)[];

  /** `loads` says, by gate, how many inputs it drives. Without it, fan-out costs nothing. */
  constructor(
    private readonly graph: Graph,
    readonly model: GateModel,
    private readonly inputArrival: (gate: number) => number = () => 0,
    private readonly loads?: Int32Array,
  ) {
    this.costs = KIND_NAMES.map((name) => name && model.gates[name]);
  }

  arrival(literal: Literal): number {
    if (gateOf(literal) >= this.timed) this.timeNewGates();
    return this.times[gateOf(literal)];
  }

  /** When the last of `literals` settles, or 0. */
  latest(literals: readonly Literal[]): number {
    return literals.reduce((latest, literal) => Math.max(latest, this.arrival(literal)), 0);
  }

  /** In two-input NANDs, with the buffers that its loads need. */
  area(gate: number): number {
    const loads = this.loads?.[gate] ?? 0;
    const buffers = loads > BUFFER_LOADS ? loads / BUFFER_LOADS : 0;
    return (this.costs[this.graph.kind(gate)]?.area ?? 0) + buffers * this.model.buffer.area * BUFFER_SHARE;
  }

  private timeNewGates(): void {
    const { graph, costs, loads } = this;
    const times = (this.times = withRoom(this.times, graph.size));
    for (; this.timed < graph.size; this.timed++) {
      const gate = this.timed;
      const kind = graph.kind(gate);
      // Read back from the array, the time is a plain double. Else V8 would allocate a number for each gate.
      times[gate] = kind === INPUT ? this.inputArrival(gate) : -Infinity;
      let time = times[gate];
      for (let pin = 0; pin < arity(kind); pin++) {
        time = Math.max(time, times[gateOf(graph.fanin(gate, pin))] + costs[kind]!.delays[pin]);
      }
      times[gate] = loads ? Math.max(0, time + loadDelay(this.model, loads[gate])) : time;
    }
  }
}

/** By gate: how many inputs of the gates marked in `live` it drives. A pin of an XOR counts as two. */
export function countLoads(graph: Graph, live: Uint8Array): Int32Array {
  const loads = new Int32Array(graph.size);
  for (let gate = 1; gate < graph.size; gate++) {
    if (!live[gate]) continue;
    const kind = graph.kind(gate);
    const weight = kind === XOR || kind === XOR3 ? 2 : 1;
    for (let pin = 0; pin < arity(kind); pin++) loads[gateOf(graph.fanin(gate, pin))] += weight;
  }
  return loads;
}
