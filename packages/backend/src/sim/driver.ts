import { ArithError, type Circuit } from '@arith/dsl/ir';
import { refuse, show, suggest } from '@arith/dsl/errors';
import { runBatch } from './batch.js';
import { readValue, writeValue } from './machine/columns.js';
import type { EngineName } from './engine.js';
import type { Engine, Machine, Workload } from './machine/machine.js';
import { failedAssertions, type Pins, pinsOf, powerUp, pulseResets, tick } from './machine/pins.js';
import { Group, Ports, type Scalar } from './ports.js';
import type { Probes } from './machine/probes.js';
import { WatchedMachine } from './machine/watched-machine.js';
import type { BatchOptions, SimulateOptions } from './types.js';

/** Drives one lane of a machine by port names. `types.ts` gives it the types of a design's ports. */
export class Driver {
  cycle = 0;
  private readonly ports: Ports;
  private readonly pins: Pins;
  private readonly machine: Machine;
  /** By port, for those of 33 to 64 bits: the column as one element. */
  private readonly doubles: (BigInt64Array | BigUint64Array | undefined)[];
  private readonly staged: Scalar[] = [];
  private readonly stagedValues: (number | bigint)[] = [];
  private stagedCount = 0;
  private poked = true;
  private stepped = false;
  /** While tracing: the ports poked since time last moved, and whether any port was read after them. */
  private readonly unrecorded = new Set<Scalar>();
  private observed = false;
  private batcher?: { readonly key: string; readonly machine: Machine };
  private closed = false;

  constructor(
    circuit: Circuit,
    readonly engine: EngineName,
    private readonly source: Engine,
    private readonly options: SimulateOptions,
    /** The design with its probes, which runs in place of `source` for all but batches. */
    private readonly probed?: { readonly probes: Probes; readonly source: Engine },
  ) {
    this.ports = new Ports(circuit.top, circuit.source?.ports);
    this.pins = pinsOf(circuit);
    const { trace } = options;
    const stepped = probed?.source ?? source;
    this.machine = trace ? stepped.openTraced(trace) : stepped.open({ lanes: 1, vectors: 1, slice: false });
    this.doubles = this.ports.scalars.map(({ width, signed }, i) => {
      const { buffer, byteOffset } = this.machine.columns[i];
      return width > 32 && width <= 64
        ? new (signed ? BigInt64Array : BigUint64Array)(buffer as ArrayBuffer, byteOffset, 1)
        : undefined;
    });
    powerUp(this.machine, this.pins, 1);
    this.settle();
  }

  poke(values: string | Record<string, unknown>, value?: unknown): void {
    this.drive(values, value, false);
  }

  pokeRaw(values: string | Record<string, unknown>, value?: unknown): void {
    this.drive(values, value, true);
  }

  peek(name: string): unknown {
    return this.observe(name, (raw, port) => (port.fixed ?? port.float)?.toNumber(raw, port.name) ?? raw);
  }

  peekRaw(name: string): unknown {
    return this.observe(name, (raw) => raw);
  }

  peekDecimal(name: string): unknown {
    return this.observe(name, (raw, { fixed, float }) => (fixed ?? float)?.toDecimal(raw) ?? String(raw));
  }

  probe(name: string): bigint {
    this.mustBeOpen('probe');
    const probes =
      this.probed?.probes ?? refuse('This simulator has no probes.', 'Give simulate the option { probes: true }.');
    const { value, address } = probes.find(name);
    if (address) {
      this.machine.columns[address.port][0] = address.word;
      this.poked = true;
    }
    this.settle();
    return readValue(this.machine.columns[value], 0, probes.def.ports[value]);
  }

  private drive(values: string | Record<string, unknown>, value: unknown, isRaw: boolean): void {
    this.mustBeOpen('poke');
    // Nothing is written until every value has been accepted.
    this.stagedCount = 0;
    if (typeof values === 'string') this.stage(this.ports.find(values), value, isRaw);
    else if (typeof values === 'object' && values !== null) {
      for (const name in values) this.stage(this.ports.find(name), values[name], isRaw);
    } else refuse(`poke was given ${show(values)}.`, "Write poke({ a: 1, b: 2 }) or poke('a', 1).");
    if (this.machine.sample) this.recordOverwritten();
    for (let i = 0; i < this.stagedCount; i++) this.write(this.staged[i], this.stagedValues[i]);
    this.poked = true;
    if (this.pins.eager) this.settle();
  }

  private observe(name: string, convert: (raw: bigint, port: Scalar) => unknown): unknown {
    this.mustBeOpen('peek');
    const port = this.ports.find(name);
    this.settle();
    this.observed = true;
    const valueOf = (scalar: Scalar): unknown => convert(this.read(scalar), scalar);
    return port instanceof Group ? port.gather(valueOf) : valueOf(port);
  }

  step(count: number = 1, clocks?: string | readonly string[]): void {
    this.mustBeOpen('step');
    if (!Number.isSafeInteger(count) || count < 0) {
      const fix =
        typeof count === 'string' ? `For one clock, write step(1, '${count}').` : 'Give a whole number from 0 up.';
      refuse(`step was asked for ${show(count)} clocks.`, fix);
    }
    if (clocks === undefined) return this.run(count);
    const chosen = [clocks].flat().map((name) => this.findClock(name));
    for (const port of this.pins.clocks) this.machine.columns[port][0] = chosen.includes(port) ? 1 : 0;
    try {
      this.run(count);
    } finally {
      for (const port of this.pins.clocks) this.machine.columns[port][0] = 1;
    }
  }

  reset(): void {
    this.mustBeOpen('reset');
    pulseResets(this.machine, this.pins, 1);
    this.unrecorded.clear();
    this.poked = true;
    this.settle();
  }

  batch(inputs: unknown, options: BatchOptions = {}): unknown {
    this.mustBeOpen('batch');
    const machineFor = (workload: Workload): Machine => {
      const key = `${workload.lanes} ${workload.vectors} ${workload.slice}`;
      if (this.batcher?.key === key) return this.batcher.machine;
      const machine = this.source.open(workload);
      this.batcher?.machine.close();
      return (this.batcher = { key, machine }).machine;
    };
    return runBatch({ ports: this.ports, pins: this.pins, held: this.machine.columns, machineFor }, inputs, options);
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    try {
      if (this.machine.sample) this.record();
    } finally {
      this.batcher?.machine.close();
      this.machine.close();
    }
  }

  private run(count: number): void {
    if (count > 0 && this.machine.sample) this.unrecorded.clear();
    for (let i = 0; i < count; i++) {
      this.settle();
      if (this.machine instanceof WatchedMachine) for (const line of this.machine.lines()) this.options.onPrint?.(line);
      const failed = tick(this.machine, this.pins, 1);
      this.stepped = !this.pins.eager;
      this.cycle++;
      if (failed) throw new ArithError(failedAssertions(this.machine, 0, `at clock ${this.cycle - 1}`));
    }
  }

  private settle(): void {
    if (this.poked || this.stepped) this.machine.settle(1, this.poked);
    this.poked = this.stepped = false;
  }

  private stage(port: Scalar | Group, value: unknown, isRaw: boolean): void {
    if (port instanceof Group) {
      for (const [member, part] of port.split(value)) this.stage(member, part, isRaw);
      return;
    }
    port.mustBeDrivable();
    this.stagedValues[this.stagedCount] = isRaw ? port.accept(value) : port.acceptReal(value);
    if (port.width > 0) this.staged[this.stagedCount++] = port;
  }

  private write({ index, width }: Scalar, value: number | bigint): void {
    const column = this.machine.columns[index];
    if (width <= 32) column[0] = Number(value);
    else if (width <= 64) this.doubles[index]![0] = BigInt(value);
    else writeValue(column, 0, column.length, BigInt(value));
  }

  private read(port: Scalar): bigint {
    const { index, width } = port;
    if (width === 0 || port.isClock) return 0n;
    const column = this.machine.columns[index];
    if (width <= 32) return BigInt(port.signed ? column[0] | 0 : column[0]);
    return width <= 64 ? this.doubles[index]![0] : readValue(column, 0, port);
  }

  /** Gives values that no clock saw a period of their own in the trace, if they were read or are about to be lost. */
  private recordOverwritten(): void {
    const ports = this.staged.slice(0, this.stagedCount);
    if (this.unrecorded.size > 0 && (this.observed || ports.some((port) => this.unrecorded.has(port)))) this.record();
    for (const port of ports) this.unrecorded.add(port);
    this.observed = false;
  }

  private record(): void {
    this.settle();
    this.machine.sample!();
    this.unrecorded.clear();
  }

  private findClock(name: string): number {
    const names = this.pins.clocks.map((port) => this.ports.scalars[port].name);
    if (!names.includes(name)) refuse(`${show(name)} is not a clock of this design.`, suggest(String(name), names));
    return this.pins.clocks[names.indexOf(name)];
  }

  private mustBeOpen(action: string): void {
    if (this.closed) {
      refuse(`${action} was called on a simulator that is closed.`, 'Close it last, or call simulate again.');
    }
  }
}
