import { type Bool, cat, type UInt } from '@arith/dsl';
import { refuse } from '@arith/dsl/errors';
import { type RawBit, RawGates } from '@arith/dsl/internal';
import { applyGate, arity, type Graph, INPUT, withRoom } from '@arith/dsl/logic';
import { type Bit, isConstant } from './gates.js';

const NOT_BUILT = 0x7fffffff;

/** Builds the gates of a `Logic` in one module, each at most once. */
export class Emitter {
  private readonly gates = new RawGates();
  /** By bit: what it has become in the module. */
  private built = new Int32Array(0);

  /** `drivers` says, for each input node, how to get its signal. */
  constructor(
    private readonly graph: Graph,
    private readonly drivers: ReadonlyMap<number, () => Bool>,
  ) {}

  /** Whether its module is the one that is running. */
  get isCurrent(): boolean {
    return this.gates.isCurrent;
  }

  /** Builds the nodes that are marked in `cone`, and gives `bits` as one signal. */
  emit(bits: readonly Bit[], cone: Uint8Array): UInt {
    const built = (this.built = withRoom(this.built, 2 * cone.length).fill(NOT_BUILT, this.built.length));
    for (let node = 1; node < cone.length; node++) {
      if (cone[node] && built[2 * node] === NOT_BUILT) built[2 * node] = this.build(node);
    }
    return this.word(bits);
  }

  /** Bits whose nodes have been built, as one signal. */
  word(bits: readonly Bit[]): UInt {
    return cat(bits.map((bit) => this.gates.toSignal(this.signal(bit))).reverse());
  }

  private build(node: number): RawBit {
    const { graph, gates } = this;
    const kind = graph.kind(node);
    if (kind === INPUT) return gates.fromSignal((this.drivers.get(node) ?? unconnected)());
    const a = this.signal(graph.fanin(node, 0));
    const b = this.signal(graph.fanin(node, 1));
    const c = arity(kind) > 2 ? this.signal(graph.fanin(node, 2)) : a;
    const d = arity(kind) > 3 ? this.signal(graph.fanin(node, 3)) : a;
    return applyGate(gates, kind, a, b, c, d);
  }

  private signal(bit: Bit): RawBit {
    const { built, gates } = this;
    if (isConstant(bit)) return gates.constant(bit);
    if (built[bit] === NOT_BUILT) built[bit] = gates.not(built[bit ^ 1]);
    return built[bit];
  }
}

function unconnected(): never {
  return refuse(
    'These bits depend on an input of the Logic that has no signal.',
    'Call logic.connect(bits, signal) first, or make the input with logic.read(signal).',
  );
}
