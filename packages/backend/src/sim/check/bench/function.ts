// A JavaScript function as the reference. A module with the design's data ports and no logic stands in for it while
// the check is planned, and a machine that calls the function takes the place of that module's.
import { refuse, show } from '@arith/dsl/errors';
import { type Circuit, ModuleBuilder, type ModuleDef } from '@arith/dsl/ir';
import { readValue, wordsOf, writeValue } from '../../machine/columns.js';
import type { Machine } from '../../machine/machine.js';
import { pinsOf } from '../../machine/pins.js';
import { Group, Ports, type Scalar } from '../../ports.js';
import { STREAMS } from './plan.js';
import { marksResults, protocolInputs } from './protocol.js';

type Step = (inputs: object) => unknown;

interface GoldenModel {
  readonly hasState: boolean;
  /** The function for one run from power-up. */
  start(): Step;
}

/** A function with no parameters that returns a function has state, which each call makes anew. */
export function goldenModelOf(given: Step | (() => unknown)): GoldenModel {
  const make = given as () => Step;
  const hasState = given.length === 0 && typeof make() === 'function';
  return { hasState, start: hasState ? make : () => given };
}

/** The ports that the function sees: no clock and no reset, nor those of a protocol unless it has state. */
export function standInFor(design: Circuit, { hasState }: GoldenModel, protocol?: string): Circuit {
  const { top } = design;
  const { resets, clocks } = pinsOf(design);
  if (hasState && clocks.length === 0)
    refuse(`${top.name} has no clock, but its reference has state.`, 'Give a function from its inputs to its outputs.');
  const flags = [
    ...(marksResults(top) ? ['inValid', 'outValid'] : []),
    ...(protocol === 'handshake' ? ['inReady'] : []),
  ];
  const hidden = [...resets.map(({ name }) => name), ...(hasState ? [] : [...protocolInputs(protocol), ...flags])];
  const builder = new ModuleBuilder({ name: `${top.name}_reference`, emptyPorts: top.emptyPorts });
  for (const port of top.ports.filter(({ name, isClock }) => !isClock && !hidden.includes(name))) {
    if (port.direction === 'input') builder.input(port.name, port, port);
    else builder.output(port.name, builder.constant(0n, port), port);
  }
  const standIn = builder.finish();
  return { top: standIn, modules: [standIn] };
}

/** Calls the function once for each lane that it settles. With state, a check settles it once in each clock. */
export class FunctionMachine implements Machine {
  readonly lanes = STREAMS;
  readonly columns: readonly Uint32Array[];
  private readonly ports: Ports;
  private readonly outputs: readonly Scalar[];
  private steps: Step[] = [];
  private isInReset = false;

  /**
   * `def` is `standIn` with the ports of the protocol after its own, as wires. With `startsInReset`, a run begins with
   * a clock that the function must not see.
   */
  constructor(
    private readonly model: GoldenModel,
    standIn: ModuleDef,
    private readonly def: ModuleDef,
    private readonly startsInReset: boolean,
  ) {
    this.columns = def.ports.map(({ width }) => new Uint32Array(wordsOf(width) * this.lanes));
    this.ports = new Ports(standIn);
    this.outputs = this.ports.scalars.filter(({ isInput }) => !isInput);
  }

  settle(count: number): void {
    if (this.isInReset) return;
    for (let lane = 0; lane < count; lane++) this.call(lane);
    const { ports, nodes } = this.def;
    ports.forEach(({ direction, node }, i) => {
      if (direction !== 'output' || nodes[node].op !== 'input') return;
      // An input's column may hold anything above its width, and an output's may not. These are one-bit flags.
      this.columns[i].set(this.columns[nodes[node].param].map((word) => word & 1));
    });
  }

  edge(): boolean {
    this.isInReset = false;
    return false;
  }

  failures(): [] {
    return [];
  }

  clear(): void {
    this.steps = [];
    this.isInReset = this.startsInReset;
  }

  close(): void {
    this.steps = [];
  }

  private call(lane: number): void {
    const read = (port: Scalar): bigint => (port.width === 0 ? 0n : readValue(this.columns[port.index], lane, port));
    const inputs = this.ports.root.gather((port) => (port.isInput ? read(port) : undefined)) ?? {};
    const result = (this.steps[lane] ??= this.model.start())(inputs);
    const fix = `Return an object with a value for each output: ${this.outputs.map(({ name }) => name).join(', ')}.`;
    if (typeof result !== 'object' || result === null || result instanceof Promise)
      refuse(`The reference gave ${show(result)}.`, fix);
    const values = new Map<Scalar, unknown>();
    const pending = Object.entries(result).map(([name, value]): [Scalar | Group, unknown] => [
      this.ports.find(name),
      value,
    ]);
    for (const [port, value] of pending) {
      if (port instanceof Group) pending.push(...port.split(value));
      else if (port.isInput) refuse(`The reference gave a value for ${port.name}, which is an input.`, fix);
      else values.set(port, value);
    }
    for (const port of this.outputs) {
      if (!values.has(port)) refuse(`The reference gave no value for ${port.name}.`, fix);
      writeValue(this.columns[port.index], lane, wordsOf(port.width), BigInt(port.accept(values.get(port))));
    }
  }
}
