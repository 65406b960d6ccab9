// Constrained-random stimulus for a clocked design. A stream is one run from power-up. It keeps one traffic profile
// (how often it stalls, offers and accepts) for a random number of clocks, and then draws another, so that both long
// bursts and long stalls occur.
import { Random } from '@arith/dsl/logic';
import { copyValue, sameValue } from '../../machine/columns.js';
import { levelOf } from '../../machine/resets.js';
import type { ClockByClock } from '../assumptions/lockstep.js';
import type { Bench } from '../bench/bench.js';
import type { Domain } from '../bench/clock-domains.js';
import { type Counterexample, mismatch, type PortValues, valuesAt } from '../bench/counterexample.js';
import type { Pair } from '../bench/pairing.js';
import type { Plan } from '../bench/plan.js';
import type { Table } from './table.js';

/** Where a stream runs, and which of its segment's streams it is. */
export interface StreamOptions {
  readonly bench: Bench;
  readonly table: Table;
  readonly segment: number;
  readonly index: number;
  readonly lane: number;
}

/** How likely a clock is to go ahead, in each of the traffic profiles. */
export const PACES = [1, 1, 1, 7 / 8, 1 / 2, 1 / 8];
const MOST_RESETS = 3;

/** One lane's run from power-up, through its share of a table. It depends on nothing in the other lanes. */
export abstract class Stream {
  clock = 0;
  done = false;
  /** Those of the plan's `domains` that tick at the end of this clock. */
  ticking: readonly Domain[] = [];
  protected readonly bench: Bench;
  protected readonly plan: Plan;
  protected readonly table: Table;
  protected readonly lane: number;
  protected readonly random: Random;
  /** How many vectors it has. */
  protected readonly count: number;
  protected resetting = false;
  private readonly index: number;
  private readonly first: number;
  private resetsLeft: number;
  private profileEnds = 0;

  constructor({ bench, table, segment, index, lane }: StreamOptions) {
    const { plan } = bench;
    this.bench = bench;
    this.plan = plan;
    this.table = table;
    this.lane = lane;
    this.random = new Random(plan.vectors.seed, segment, index, -1);
    this.index = index;
    this.first = index * plan.streamLength;
    this.count = Math.min(plan.streamLength, table.size - this.first);
    // Every other stream is left whole, for faults that take a long run to show.
    this.resetsLeft = index % 2 === 0 && plan.resets.design.length > 0 ? MOST_RESETS : 0;
  }

  /** Sets the inputs for this clock. */
  drive(): void {
    const { random, plan } = this;
    if (this.clock >= this.profileEnds) {
      const steady = this.clock === 0 && this.index % 4 === 1;
      this.profileEnds =
        this.clock + 1 + (steady ? 0.75 * this.count : random.below(random.chance(0.5) ? 32 : this.count));
      this.changeProfile(steady);
    }
    this.resetting = this.resetsLeft > 0 && random.chance(MOST_RESETS / (this.count + 8));
    if (this.resetting) this.resetsLeft--;
    const { columns } = this.bench.design.machine;
    for (const reset of plan.resets.design) columns[reset.port][this.lane] = levelOf(reset, this.resetting);
    this.driveData();
  }

  /** Changes this clock's inputs so that they meet the assumptions. Where none do, the stream ends. */
  meetAssumptions(assumptions: ClockByClock): boolean {
    if (assumptions.meet(this.lane, this.random) || this.resetting) return true;
    assumptions.skipped += this.count - this.clock;
    return false;
  }

  /** Looks at the settled outputs, just before the clock's edge. */
  abstract observe(): Counterexample | undefined;

  /** One stream in four starts with a long, `steady` profile. */
  protected abstract changeProfile(steady: boolean): void;

  protected abstract driveData(): void;

  currentInputs(): PortValues {
    const { driven } = this.plan;
    const columns = driven.map(({ design }) => this.bench.design.machine.columns[design]);
    return valuesAt(driven, columns, this.lane);
  }

  /** Applies one of this stream's vectors or, with no position, any vector: data that must have no effect. */
  protected present(position?: number): void {
    const { table } = this;
    const { fields } = this.plan.vectors;
    const row = position === undefined ? this.random.below(table.size) : table.row(this.first + position);
    for (let i = 0; i < fields.length; i++) {
      copyValue(table.inputs[i], row, this.bench.design.inputs[i], this.lane, fields[i].words);
    }
  }

  protected set(port: Pair, value: boolean): void {
    this.bench.design.machine.columns[port.design][this.lane] = Number(value);
  }

  protected isHigh(port: Pair): boolean {
    return this.bench.design.machine.columns[port.design][this.lane] !== 0;
  }

  /** Compares the outputs with the table's result for one of this stream's vectors. */
  protected expectResult(position: number): Counterexample | undefined {
    const row = this.table.row(this.first + position);
    if (this.matches(this.table.expected, row)) return undefined;
    return this.describe(valuesAt(this.plan.vectors.fields, this.table.inputs, row), this.table.expected, row);
  }

  protected matches(expected: readonly Uint32Array[], row: number): boolean {
    const { outputs } = this.plan;
    for (let i = 0; i < outputs.length; i++) {
      if (!sameValue(expected[i], row, this.bench.design.outputs[i], this.lane, outputs[i].words)) return false;
    }
    return true;
  }

  protected describe(inputs: PortValues, expected: readonly Uint32Array[], row: number): Counterexample {
    const { outputs } = this.plan;
    const actual = valuesAt(outputs, this.bench.design.outputs, this.lane);
    return mismatch(inputs, valuesAt(outputs, expected, row), actual, `at clock ${this.clock}`);
  }

  /** A breach of the protocol: the one-bit `port` should have had its other value. */
  protected breach(port: Pair, reason: string): Counterexample {
    const [name, value] = [port.name, BigInt(this.isHigh(port))];
    const message = `${name} is ${value} at clock ${this.clock}, ${reason}.`;
    return { message, inputs: this.currentInputs(), expected: { [name]: 1n - value }, actual: { [name]: value } };
  }
}
