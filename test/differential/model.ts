// What a program means, in plain bigint arithmetic, from the language's description. It shares no code with the DSL.
import type { Assignment, Choice, Plan, Shape, Signal, Storage } from './plan.js';
import type { DomainSpec, Operator } from './program.js';

const power = (bits: number | bigint) => 1n << BigInt(bits);
const floorDivide = (a: bigint, b: bigint) => (a - (((a % b) + b) % b)) / b;
const raw = (value: bigint, width: number) => value - floorDivide(value, power(width)) * power(width);
const unsigned = (width: number): Shape => ({ width, signed: false });
const BOOL = unsigned(1);

export const least = ({ width, signed }: Shape) => (signed && width > 0 ? -power(width - 1) : 0n);
export const most = (shape: Shape) => least(shape) + power(shape.width) - 1n;
export const wrapped = (value: bigint, shape: Shape) => raw(value - least(shape), shape.width) + least(shape);

type Operation = Extract<Signal, { kind: 'operation' }>;

type Result = [value: bigint, type?: Shape];

const within = (value: bigint, shape: Shape): Result => [wrapped(value, shape), shape];
const truth = (holds: boolean): Result => [holds ? 1n : 0n, BOOL];
const wider = (A: Shape, B: Shape): Shape => ({ width: Math.max(A.width, B.width), signed: A.signed || B.signed });
/** 2 to the power of a shift amount. Past the width, a greater amount changes nothing. */
const scale = (amount: bigint, { width }: Shape) => power(amount > width ? width : amount);

/** Each operator's value, and its type where the language fixes that. Elsewhere the type need only hold the value. */
const MEANINGS: Record<Operator, (values: bigint[], shapes: Shape[], operation: Operation) => Result> = {
  add: ([a, b]) => [a + b],
  sub: ([a, b]) => [a - b],
  mul: ([a, b]) => [a * b],
  neg: ([a]) => [-a],
  addWrap: ([a, b], [A, B]) => within(a + b, wider(A, B)),
  subWrap: ([a, b], [A, B]) => within(a - b, wider(A, B)),
  div: ([a, b]) => [b === 0n ? 0n : a / b],
  rem: ([a, b]) => [b === 0n ? a : a % b],
  eq: ([a, b]) => truth(a === b),
  ne: ([a, b]) => truth(a !== b),
  lt: ([a, b]) => truth(a < b),
  le: ([a, b]) => truth(a <= b),
  gt: ([a, b]) => truth(a > b),
  ge: ([a, b]) => truth(a >= b),
  and: ([a, b]) => [a & b],
  or: ([a, b]) => [a | b],
  xor: ([a, b]) => [a ^ b],
  not: ([a], [A]) => within(-1n - a, A),
  mux: ([select, a, b]) => [select === 1n ? a : b],
  shl: ([a, b]) => [a * power(b)],
  shlWrap: ([a, b], [A]) => within(a * scale(b, A), A),
  shr: ([a, b], [A]) => [floorDivide(a, scale(b, A))],
  bit: ([a, b], [A]) => within(raw(a, A.width) / scale(b, A), BOOL),
  bits: ([a], [A], { numbers: [high, low] }) => within(raw(a, A.width) / power(low), unsigned(high - low + 1)),
  cat: (values, shapes) => [
    shapes.reduce((high, { width }, i) => high * power(width) + raw(values[i], width), 0n),
    unsigned(shapes.reduce((sum, { width }) => sum + width, 0)),
  ],
  andReduce: ([a], [A]) => truth(raw(a, A.width) === power(A.width) - 1n),
  orReduce: ([a]) => truth(a !== 0n),
  xorReduce: ([a], [A]) => truth([...raw(a, A.width).toString(2)].filter((digit) => digit === '1').length % 2 === 1),
  truncate: ([a], [A], { numbers: [width] }) => within(a, { width, signed: A.signed }),
  extend: ([a], [A], { numbers: [width] }) => [a, { width, signed: A.signed }],
  saturate: ([a], _, { target: T }) => [a < least(T!) ? least(T!) : a > most(T!) ? most(T!) : a, T],
  asUInt: ([a], [A]) => within(a, unsigned(A.width)),
  asSInt: ([a], [A]) => within(a, { width: A.width, signed: true }),
};

/** The top-level clock and reset that reach some state. */
export interface Domain {
  clock: string;
  reset: DomainSpec['reset'];
}

/** One copy of a module, with its state. */
export class Model {
  /** On the top: whether `clocking` has made the default reset asynchronous. */
  isDefaultAsync = false;
  private readonly children: Model[];
  private state: bigint[][];
  private next: bigint[][] = [];
  private known = new Map<number, bigint>();

  constructor(
    private readonly plan: Plan,
    private readonly input: (port: number) => bigint,
    private readonly domain: Domain = { clock: 'clock', reset: 'reset' },
  ) {
    this.state = plan.storages.map(({ shapes, contents }) => contents ?? shapes.map(() => 0n));
    this.children = plan.instances.map(
      (instance) =>
        new Model(instance.plan, (port) => this.value(instance.inputs[port]), this.resolve(instance.domain)),
    );
  }

  output(port: number): bigint {
    return this.value(this.plan.outputs[port].signal);
  }

  /** Follows a change of inputs. `active` lists the resets that are in effect. */
  settle(active: string[]): void {
    const isAsync = (reset: string) => reset.startsWith('async') || (reset === 'reset' && this.isDefaultAsync);
    for (const model of this.all()) {
      model.known.clear();
      model.plan.storages.forEach(({ domain, init }, i) => {
        const { reset } = model.resolve(domain);
        if (init && isAsync(reset) && active.includes(reset)) model.state[i] = init;
      });
    }
  }

  tick(clocks: string[], active: string[]): void {
    for (const model of this.all()) {
      model.next = model.plan.storages.map((storage, i) => {
        const { clock, reset } = model.resolve(storage.domain);
        if (!storage.domain) return model.state[i];
        if (storage.init && active.includes(reset) && clocks.includes(clock)) return storage.init;
        const ticks = ({ otherClock }: Assignment) => clocks.includes(otherClock ? 'otherClock' : clock);
        return model.assigned(storage, model.state[i], ticks);
      });
    }
    for (const model of this.all()) model.state = model.next;
    this.settle(active);
  }

  private all(): Model[] {
    return [this, ...this.children.flatMap((child) => child.all())];
  }

  private resolve(spec?: DomainSpec): Domain {
    return {
      clock: spec?.otherClock ? 'otherClock' : this.domain.clock,
      reset: spec && spec.reset !== 'reset' ? spec.reset : this.domain.reset,
    };
  }

  private assigned(
    { shapes, actions }: Storage,
    before: bigint[],
    acts: (set: Assignment) => boolean = () => true,
  ): bigint[] {
    const words = [...before];
    const perform = (action: Assignment | Choice): void => {
      if ('branches' in action) {
        const taken = action.branches.find(
          ({ test, equals = 1n }) => test === undefined || this.value(test) === equals,
        );
        return taken?.body.forEach(perform);
      }
      const index = Number(this.value(action.index));
      if (index >= words.length || !acts(action)) return;
      const { part, mask } = action;
      if (mask) {
        const width = shapes[index].width / mask.length;
        const laneOf = (word: bigint, lane: number) =>
          raw(floorDivide(word, power(lane * width)), width) * power(lane * width);
        const lanes = mask.map((bit, lane) => laneOf(this.value(bit) ? this.value(action.value) : words[index], lane));
        return void (words[index] = wrapped(
          lanes.reduce((sum, lane) => sum + lane),
          shapes[index],
        ));
      }
      if (!part) return void (words[index] = this.value(action.value));
      const low = this.value(part.low);
      if (low >= shapes[index].width) return;
      const old = raw(floorDivide(words[index], power(low)), part.width);
      words[index] = wrapped(words[index] + (this.value(action.value) - old) * power(low), shapes[index]);
    };
    actions.forEach(perform);
    return words;
  }

  private value(id: number): bigint {
    let value = this.known.get(id);
    if (value === undefined) {
      const signal = this.plan.signals[id];
      this.known.set(id, (value = this.compute(signal)));
      if (wrapped(value, signal) !== value)
        throw new Error(`The type of signal ${id} cannot hold its value, ${value}.`);
    }
    return value;
  }

  private compute(signal: Signal): bigint {
    if (signal.kind === 'literal') return signal.value;
    if (signal.kind === 'input') return this.input(signal.port);
    if (signal.kind === 'instanceOutput') return this.children[signal.instance].output(signal.port);
    if (signal.kind === 'word') {
      const [storage, state] = [this.plan.storages[signal.storage], this.state[signal.storage]];
      return (storage.domain ? state : this.assigned(storage, state))[Number(this.value(signal.index))] ?? 0n;
    }
    const shapes = signal.args.map((id) => this.plan.signals[id]);
    const values = signal.args.map((id) => this.value(id));
    const [value, type] = MEANINGS[signal.operator](values, shapes, signal);
    const mustBeSigned = signal.operator === 'sub' || signal.operator === 'neg';
    if (type ? type.width !== signal.width || type.signed !== signal.signed : mustBeSigned && !signal.signed) {
      throw new Error(`${signal.operator} gives the wrong type.`);
    }
    return value;
  }
}
