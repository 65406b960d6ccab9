// One adder's carries, seen as a prefix network whatever cells make them now. Each signal behind the carries gets a
// decision diagram over the adder's bits, which shows whether it is a group's generate or propagate. A generate can
// then be written anew from the others, as G[h:l] = G[h:k] + P[h:k] · G[k-1:l], wherever in the network those are.
import { attempt, Bdd, cofactor, type Edge, MUX, type Random, type Truth, VARIABLES } from '@arith/dsl/logic';
import { memo } from '../../../memo.js';
import { driverOf, PINS } from '../../network/network.js';
import type { EditableNetwork } from '../edit/editable-network.js';
import type { Phase, Signal } from '../edit/signal.js';
import { Groups, type Span } from './groups.js';

/** A signal or its complement, or else the constant `inverted`. */
export interface Value {
  readonly signal: Signal | undefined;
  readonly inverted: number;
}

/** A signal as a function of up to five others. */
export interface Factoring {
  readonly leaves: readonly Phase[];
  readonly truth: Truth;
}

/** The generate or propagate of a group that reaches down to column `low`. */
interface Term extends Value {
  readonly low: number;
}

/** A signal that is a group's generate XOR `halfSum`, which is a constant unless the signal is a sum bit. */
interface LiveTarget extends Span {
  readonly halfSum: Value;
}

const MAX_NODES = 1 << 20;
/** How far behind a carry its logic is followed. This bounds the recursion. */
const MAX_DEPTH = 400;
/** Random walks that are tried for one factoring. */
const WALKS = 8;

const isLive = ({ signal }: Value): boolean => !signal || signal.nets.length > 0;

export class CarryNetwork {
  /** As of the last `survey`: the signals that can be factored. */
  readonly targets = new Map<Signal, LiveTarget>();
  private readonly bdd = new Bdd({ spend: () => {} }, MAX_NODES);
  private readonly groups: Groups;
  private readonly bits = new Set<Signal>();
  /** A signal keeps its function through every move, so each is worked out once. Undefined if it reads other logic. */
  private readonly functions = new WeakMap<Signal, Edge | undefined>();
  /** By high column. */
  private generates: Term[][] = [];
  private propagates: Term[][] = [];

  /** `columns` has the carry in first, as both bits of a column. The logic behind `roots` is what gets surveyed. */
  constructor(
    private readonly network: EditableNetwork,
    columns: readonly (readonly Value[])[],
    private readonly roots: readonly Signal[],
  ) {
    const edgeOf = ({ signal, inverted }: Value, variable: number): Edge => {
      if (!signal) return inverted;
      if (!this.bits.has(signal)) this.functions.set(signal, this.bdd.variable(variable));
      this.bits.add(signal);
      return this.functions.get(signal)! ^ inverted;
    };
    this.groups = new Groups(
      this.bdd,
      columns.map(([a, b], i) => [edgeOf(a, 2 * i), edgeOf(b, 2 * i + 1)]),
    );
    this.survey();
  }

  /** Lists the generates and propagates that the network has now. If the diagrams outgrow their room, there are none. */
  survey(): void {
    this.targets.clear();
    const isDone = attempt(() => {
      this.listTerms(this.liveFunctions());
      return true;
    });
    if (!isDone) this.targets.clear();
  }

  /** A random way to write one of the `targets` in terms of smaller groups. */
  factor(signal: Signal, random: Random): Factoring | undefined {
    const target = this.targets.get(signal)!;
    for (let walk = 0; walk < WALKS; walk++) {
      const found = this.walk(target, random);
      if (!found) continue;
      const makesLoop = this.coneOf(found.leaves.map((leaf) => leaf.signal)).has(signal);
      return makesLoop ? undefined : found;
    }
    return undefined;
  }

  /** By function: a signal or a constant that has it. */
  private liveFunctions(): Map<Edge, Value> {
    const live = new Map<Edge, Value>([[0, { signal: undefined, inverted: 0 }]]);
    const roots = this.roots.filter(({ nets }) => nets.length > 0);
    for (const signal of this.coneOf(roots, (other) => this.functionOf(other) === undefined)) {
      const edge = this.functionOf(signal);
      if (edge === undefined) continue;
      for (const inverted of [0, 1]) memo(live, edge ^ inverted, () => ({ signal, inverted }));
    }
    return live;
  }

  private listTerms(live: ReadonlyMap<Edge, Value>): void {
    const { groups } = this;
    this.generates = groups.generate.map((row) =>
      row.flatMap((edge, low) => (live.has(edge) ? [{ ...live.get(edge)!, low }] : [])),
    );
    // A column with a constant 1 never kills a carry.
    this.propagates = groups.carryOut.map((row, low) =>
      row[low] === 1 ? [{ signal: undefined, inverted: 1, low }] : [],
    );
    for (const [edge, { signal, inverted }] of live) {
      if (!signal) continue;
      const [target, propagated] = [groups.targetOf(edge), groups.propagatedBy(edge)];
      const halfSum = target && live.get(target.halfSum);
      if (halfSum && target.high > target.low) {
        this.targets.set(signal, { ...target, halfSum: { ...halfSum, inverted: halfSum.inverted ^ inverted } });
      }
      if (propagated) this.propagates[propagated.high].push({ signal, inverted, low: propagated.low });
    }
  }

  /** `starts` and all that they are made from, as far back as the adder's own bits and the signals that are `isEnd`. */
  private coneOf(starts: readonly Signal[], isEnd?: (signal: Signal) => boolean): Set<Signal> {
    const { network } = this;
    const cone = new Set(starts);
    for (const signal of cone) {
      if (this.bits.has(signal) || isEnd?.(signal)) continue;
      for (const net of signal.nets) {
        const first = PINS * driverOf(net);
        for (let pin = first; pin < first + network.typeOf(net).inputCount; pin++)
          cone.add(network.signals[network.nets[pin]]);
      }
    }
    return cone;
  }

  private functionOf(signal: Signal, depth = MAX_DEPTH): Edge | undefined {
    const { network, functions } = this;
    if (functions.has(signal)) return functions.get(signal);
    functions.set(signal, undefined);
    const root = network.rootOf(signal.nets[0]);
    const { inputCount, family } = network.typeOf(root);
    // Rewiring a tree changes the functions of its bits.
    if (inputCount === 0 || signal.slot || signal.producer || depth === 0) return undefined;
    const inputs: Edge[] = [];
    for (const net of network.inputsOf(driverOf(root))) {
      const edge = this.functionOf(network.signals[net], depth - 1);
      if (edge === undefined) return undefined;
      inputs.push(edge ^ network.inverted[net]);
    }
    functions.set(signal, this.compose(family.truths[root & 1], inputs, 0) ^ network.inverted[root]);
    return functions.get(signal);
  }

  /** A cell's function of `inputs`, given that it no longer depends on those before `pin`. */
  private compose(truth: Truth, inputs: readonly Edge[], pin: number): Edge {
    if (truth === 0 || truth === -1) return truth & 1;
    const [zero, one] = [0, 1].map((value) => this.compose(cofactor(truth, pin, value), inputs, pin + 1));
    return this.bdd.gate(MUX, inputs[pin], one, zero);
  }

  /** Covers a span from the top with groups that have signals. It fails at a dead end, or past five signals. */
  private walk({ high, low, halfSum }: LiveTarget, random: Random): Factoring | undefined {
    const leaves: Phase[] = [];
    const truthOf = ({ signal, inverted }: Value): Truth => {
      if (!signal) return -inverted;
      if (!leaves.some((leaf) => leaf.signal === signal)) leaves.push({ signal, inverted: 0 });
      return VARIABLES[leaves.findIndex((leaf) => leaf.signal === signal)] ^ -inverted;
    };
    const pick = (terms: readonly Term[], lowest: number): Term | undefined =>
      random.pick(terms.filter((term) => term.low >= lowest && isLive(term)));
    if (!isLive(halfSum)) return undefined;
    const flips = truthOf(halfSum);
    let [truth, passed] = [0, -1];
    for (let top = high; leaves.length < VARIABLES.length;) {
      const rest = top < high && this.generates[top].find((term) => term.low === low && isLive(term));
      if (rest && (leaves.length > 2 || top === low || random.chance(0.6)))
        return { truth: (truth | (passed & truthOf(rest))) ^ flips, leaves };
      const generate = pick(this.generates[top], low + 1);
      if (!generate) return undefined;
      truth |= passed & truthOf(generate);
      while (top >= generate.low) {
        const whole = this.propagates[top].filter((term) => term.low === generate.low);
        const propagate = (random.chance(0.7) && pick(whole, 0)) || pick(this.propagates[top], generate.low);
        if (!propagate) return undefined;
        passed &= truthOf(propagate);
        top = propagate.low - 1;
      }
    }
    return undefined;
  }
}
