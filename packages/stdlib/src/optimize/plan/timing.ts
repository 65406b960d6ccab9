// The cost of a whole module. Its blocks are built as gates in order, each for the times at which its inputs' bits
// arrive. The plain operators between them are costed from the same gate model.
import type { DelayModel } from '@arith/dsl';
import type { ModuleDef, Node, NodeId } from '@arith/dsl/ir';
import { type GateModel, gateModelOf, genericCmos, loadDelay } from '@arith/dsl/logic';
import type { TimingAdderOptions } from '../../parts/adders/timing/timing-adder.js';
import { tallest } from '../../parts/logic/index.js';
import { textOf } from '../blocks/block.js';
import { type BlockGates, gatesOf } from '../blocks/gates.js';
import type { Partition, PlacedBlock } from '../blocks/partition.js';
import { isWiring, stepBack } from '../words/wiring.js';

/** When each bit of a word settles, in ns, lowest first. */
export type Times = readonly number[];

export interface Timing {
  readonly gates: ReadonlyMap<PlacedBlock, BlockGates>;
  /** By node: the times of its low bits, as far as they are read. */
  readonly times: ReadonlyMap<NodeId, Times>;
  readonly area: number;
  readonly delay: number;
  /** The gates and nodes that were visited. */
  readonly work: number;
}

/** Times are rounded to this part of an XOR's delay, so that like blocks are built once. */
const TIME_STEP = 1 / 16;

const levels = (count: number): number => Math.ceil(Math.log2(Math.max(count, 1)));

/** The delay and area of an operator whose every bit waits for all of its operands, as a fast circuit would have them. */
function costOfOperator(
  { op, args, width, param }: Node,
  nodes: readonly Node[],
  def: ModuleDef,
  model: GateModel,
): [number, number] {
  const [a, b = 0] = args.map((arg) => nodes[arg].width);
  const { and, xor, mux } = model.gates;
  const gates = ({ delays, area }: typeof and, depth: number, count: number): [number, number] => [
    depth * delays[0],
    count * area,
  ];
  if (op === 'read') return gates(mux, levels(def.memories[param].depth), 0);
  if (op === 'shl' || op === 'shr')
    return gates(mux, Math.min(b, levels(width) + 1), width * Math.min(b, levels(width)));
  if (op === 'eq') return gates(and, 2 + levels(Math.max(a, b)), 3 * Math.max(a, b));
  return gates(op === 'xorReduce' ? xor : and, levels(a), a);
}

/** Times and sizes the partitions of one design. It keeps the blocks that it has built, as trials have most in common. */
export class Timer {
  readonly model: GateModel;
  /** By module and port: when the outputs settle of the modules that stay instances, with their inputs there at 0. */
  readonly outputTimes = new Map<ModuleDef, readonly Times[]>();
  private readonly built = new Map<string, BlockGates>();

  constructor(private readonly delayModel?: DelayModel) {
    this.model = delayModel ? gateModelOf(delayModel) : genericCmos;
  }

  time(partition: Partition, adderOf: (block: PlacedBlock) => TimingAdderOptions): Timing {
    const { source, nodes, order, used, blocks } = partition;
    const { model } = this;
    const times = new Map<NodeId, Times>();
    const gates = new Map<PlacedBlock, BlockGates>();
    let [area, work] = [0, nodes.length];
    const timeOf = (id: NodeId, bit: number): number => times.get(id)?.[Math.min(bit, nodes[id].width - 1)] ?? 0;
    const latest = (ids: readonly NodeId[]): number => tallest(ids.map((id) => tallest(times.get(id) ?? [])));

    const build = (placed: PlacedBlock): BlockGates => {
      const step = TIME_STEP * model.gates.xor.delays[0];
      const arrivals = placed.block.inputs.map(({ width }, i) =>
        Array.from({ length: width }, (_, bit) => Math.round(timeOf(placed.inputs[i], bit) / step) * step),
      );
      const setting = { arrivals, adder: adderOf(placed) };
      const key = textOf([placed.block, setting]);
      const made = this.built.get(key) ?? gatesOf(placed.block, setting, this.delayModel);
      work += this.built.has(key) ? key.length / 8 : made.logic.size + BLOCK_WORK;
      this.built.set(key, made);
      gates.set(placed, made);
      area += made.area;
      return made;
    };

    /** The time of each bit of a node that is no block's output. */
    const timerOf = (id: NodeId, node: Node): ((bit: number) => number) => {
      const { op, args, param } = node;
      const { low, high } = used.of(id)!;
      if (op === 'input') return (bit) => source.def.ports[param].arrival?.[bit] ?? 0;
      if (op === 'const' || op === 'register') return () => 0;
      if (op === 'instanceOutput') {
        const { module, connections } = source.def.instances[param];
        const [start, own] = [latest(partition.operands(id)), this.outputTimes.get(module)?.[connections.indexOf(id)]];
        return (bit) => start + (own?.[bit] ?? 0);
      }
      if (isWiring(nodes, node)) {
        return (bit) => {
          const before = stepBack(nodes, node, bit);
          return before ? timeOf(...before) : 0;
        };
      }
      if (op === 'and' || op === 'or' || op === 'xor' || op === 'mux') {
        const data = args.slice(-2).filter((arg) => nodes[arg].value === undefined);
        const gate = model.gates[op === 'mux' && data.length < 2 ? 'and' : op];
        const select = op === 'mux' ? timeOf(args[0], 0) + Math.max(0, loadDelay(model, 2 * (high - low))) : 0;
        area += (high - low) * gate.area;
        return (bit) => Math.max(select, ...data.map((arg) => timeOf(arg, bit))) + gate.delays[0];
      }
      const [delay, own] = costOfOperator(node, nodes, source.def, model);
      const time = latest(args) + delay;
      area += own;
      return () => time;
    };

    for (const id of order) {
      const placed = blocks.get(id);
      const { low, high } = used.of(id)!;
      const arrivals = placed && (gates.get(placed) ?? build(placed)).arrivals[placed.outputs.indexOf(id)];
      const timer = arrivals ? (bit: number) => arrivals[bit] : timerOf(id, nodes[id]);
      times.set(
        id,
        Array.from({ length: high }, (_, bit) => (bit < low ? 0 : timer(bit))),
      );
      work += high / 4;
    }
    return { gates, times, area, delay: latest(source.roots), work };
  }
}

/** What it takes to build any block, beside its gates. */
const BLOCK_WORK = 200;
