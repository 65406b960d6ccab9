// What the timing adder searches over: prefix networks as plans, and their cost under the gate model.
// Plans are timed here, and not by the graph's `Timer`, because a search tries many thousands and builds only one.
import { type GateModel, loadDelay } from '@arith/dsl/logic';

/** One column of an adder, as the search sees it. */
export interface Column {
  /** When its later bit arrives. */
  readonly arrival: number;
  /** False where it has one bit only, and so makes no carry of its own. */
  readonly generates: boolean;
}

/**
 * A prefix network, by the choices that define it. Column i has a node for each group i..low in `lows[i]`, and one for
 * i..0. Each node extends the one before it in its column; the group that it takes from below is added if it is missing.
 * So any choices give a right adder.
 */
export interface PrefixPlan {
  readonly lows: (readonly number[])[];
  /** The columns that pass carries through an OR of their own, which is faster than the sum's XOR. */
  readonly usesOr: boolean[];
}

/** What holds whatever a plan says. */
interface Restrictions {
  /** How many of the lowest sums nothing reads. Nodes that serve only those are neither timed nor sized. */
  readonly unread?: number;
  /**
   * Whether the network makes Ling's pseudo-carries. Every column then passes carries through an OR, a column's
   * propagate is that of the one below it, and two neighbours join by an OR of their generates.
   */
  readonly isLing?: boolean;
  /** Whether every column passes carries through an OR. */
  readonly alwaysOr?: boolean;
}

/** A column has at most this many nodes before its plan counts as too large. */
const MAX_NODES = 40;
const TABULATED_LOADS = 256;
/** How sharply the latest carry dominates the smoothed delay, per XOR delay. */
const SHARPNESS = 4;
const NEGLIGIBLE = 10;
/** Where no sum reads the carries, synthesis merges their gates into wide ones, which are slower by about this much. */
const MERGED_SLOWDOWN = 1.8;

/** Lays out a plan's nodes, then times and sizes them. It allocates nothing, as a search calls it thousands of times. */
export class PrefixGraph {
  /** The nodes timed so far: the measure of work that bounds a search. */
  work = 0;
  readonly isLing: boolean;
  /** Node 0 of a column is the column itself; the others follow from the shortest group to the carry. */
  private readonly stride: number;
  private readonly counts: Int32Array;
  private readonly lows: Int32Array;
  private readonly below: Int32Array;
  private readonly loads: Int32Array;
  private readonly generateTimes: Float64Array;
  private readonly propagateTimes: Float64Array;
  private readonly loadDelays: Float64Array;
  /** How many columns under each one generate. */
  private readonly generators: Int32Array;
  private readonly latest: number;
  private readonly unread: number;
  private readonly alwaysOr: boolean;

  constructor(
    private readonly columns: readonly Column[],
    private readonly model: GateModel,
    { unread = 0, isLing = false, alwaysOr = false }: Restrictions = {},
  ) {
    [this.unread, this.isLing, this.alwaysOr] = [unread, isLing, alwaysOr || isLing];
    this.stride = Math.min(MAX_NODES, columns.length + 1);
    const size = columns.length * this.stride;
    this.counts = new Int32Array(columns.length);
    this.lows = new Int32Array(size);
    this.below = new Int32Array(size);
    this.loads = new Int32Array(size);
    this.generateTimes = new Float64Array(size);
    this.propagateTimes = new Float64Array(size);
    const tabulated = Math.min(TABULATED_LOADS, 4 * columns.length + 4);
    this.loadDelays = new Float64Array(tabulated).map((_, loads) => loadDelay(model, loads));
    this.generators = new Int32Array(columns.length + 1);
    columns.forEach(({ generates }, i) => (this.generators[i + 1] = this.generators[i] + Number(generates)));
    this.latest = columns.reduce((latest, { arrival }) => Math.max(latest, arrival), 0);
  }

  /** The low ends of a column's groups in the plan last measured, from the column itself down to 0. */
  groupsOf(column: number): Int32Array {
    return this.lows.subarray(column * this.stride, column * this.stride + this.counts[column]);
  }

  /** Whether a column passes carries through an OR. One whose sum is not read has no XOR to use instead. */
  usesOr(plan: PrefixPlan, column: number): boolean {
    return this.alwaysOr || plan.usesOr[column] || column < this.unread;
  }

  /** The area of a plan's carry logic, and the time of its last sum: smoothed, so that near-critical bits count too. */
  measure(plan: PrefixPlan): { delay: number; area: number } {
    if (!this.layOut(plan)) return { delay: Infinity, area: Infinity };
    const { counts, lows, below, loads, generateTimes, propagateTimes, loadDelays, generators, columns, unread } = this;
    const { isLing } = this;
    const { and, ao21, xor } = this.model.gates;
    const andDelay = and.delays[0];
    const joinDelay = ao21.delays[0];
    const xorDelay = xor.delays[0];
    const mostLoads = loadDelays.length - 1;
    const sharpness = SHARPNESS / xorDelay;
    let area = 0;
    let peak = this.latest + xorDelay;
    let total = 1;
    for (let column = 0; column < columns.length; column++) {
      const first = column * this.stride;
      const last = first + counts[column] - 1;
      const { arrival, generates } = columns[column];
      const usesOr = this.usesOr(plan, column) && generates;
      const slowdown = column < unread ? MERGED_SLOWDOWN : 1;
      const passing = columns[isLing && column > 0 ? column - 1 : column];
      const passDelay = !passing.generates ? 0 : usesOr || isLing ? andDelay : xorDelay + 2 * this.model.perLoad;
      const load = loadDelays[Math.min(loads[first], mostLoads)];
      let generate = (generateTimes[first] = arrival + (generates ? andDelay : 0) + load);
      let propagate = (propagateTimes[first] = passing.arrival + passDelay + load);
      if (usesOr) area += and.area;
      for (let node = first + 1; node <= last && loads[node] > 0; node++) {
        const low = below[node];
        const split = lows[node - 1];
        const nodeLoad = loadDelays[Math.min(loads[node], mostLoads)];
        if (generators[split] > generators[lows[node]]) {
          const isJoin = generators[column + 1] > generators[split] && !(isLing && lows[node] === column - 1);
          area += isJoin ? ao21.area : and.area;
          generate = Math.max(generate, propagate, generateTimes[low]) + slowdown * (isJoin ? joinDelay : andDelay);
        }
        generateTimes[node] = generate += nodeLoad;
        if (node === last) break;
        area += and.area;
        propagateTimes[node] = propagate = Math.max(propagate, propagateTimes[low]) + slowdown * andDelay + nodeLoad;
      }
      this.work += counts[column];
      if (column + 1 < unread) continue;
      if (generate > peak) {
        total = total * Math.exp((peak - generate) * sharpness) + 1;
        peak = generate;
      } else if ((peak - generate) * sharpness < NEGLIGIBLE) total += Math.exp((generate - peak) * sharpness);
    }
    return { delay: peak + Math.log(total) / sharpness + xorDelay, area };
  }

  /** Fills in every column's nodes, the node below that each reads, and their loads. False if a column overflows. */
  private layOut(plan: PrefixPlan): boolean {
    const { counts, lows, below, loads } = this;
    const width = counts.length;
    for (let column = 0; column < width; column++) {
      const chosen = plan.lows[column];
      if (chosen.length + 2 > this.stride) return false;
      let node = column * this.stride;
      lows[node++] = column;
      for (let i = 0; i < chosen.length; i++) lows[node++] = chosen[i];
      if (column > 0) lows[node++] = 0;
      counts[column] = node - column * this.stride;
    }
    for (let column = width - 1; column > 0; column--) {
      const first = column * this.stride;
      // The last node reads a carry, which is always there.
      for (let node = first + 1; node < first + counts[column] - 1; node++) {
        if (!this.require(lows[node - 1] - 1, lows[node])) return false;
      }
    }
    for (let column = 0; column < width; column++) {
      const first = column * this.stride;
      const last = first + counts[column] - 1;
      for (let node = first; node < last; node++) loads[node] = 0;
      // A carry drives an XOR, which is two loads.
      loads[last] = column + 1 < this.unread ? 0 : 2;
    }
    for (let column = width - 1; column > 0; column--) {
      const first = column * this.stride;
      for (let node = first + counts[column] - 1; node > first; node--) {
        if (loads[node] === 0) continue;
        let low = (lows[node - 1] - 1) * this.stride;
        while (lows[low] !== lows[node]) low++;
        loads[(below[node] = low)]++;
        loads[node - 1]++;
      }
    }
    return true;
  }

  private require(column: number, low: number): boolean {
    const { counts, lows } = this;
    let at = column * this.stride;
    while (lows[at] > low) at++;
    if (lows[at] === low) return true;
    if (counts[column] === this.stride) return false;
    for (let node = column * this.stride + counts[column]++; node > at; node--) lows[node] = lows[node - 1];
    lows[at] = low;
    return true;
  }
}
