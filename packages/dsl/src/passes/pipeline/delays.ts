// The delays of a flat module's nodes, by the one delay model. Every bit that an operator makes is an input of a graph
// that has no gates, and wiring passes such bits on. So a bit's loads are summed over its readers, through any wiring.
// Wiring is free, and so are inverters, which mapping moves about.
import type { ModuleDef, NodeId } from '../../ir/circuit.js';
import { type IntegerBits, prefixAdder } from '../../logic/blast/arithmetic.js';
import { blastOperator } from '../../logic/blast/operators.js';
import { type GateModel, genericCmos, loadDelay } from '../../logic/delay-model.js';
import { Graph } from '../../logic/graph.js';
import { type Bits, gateOf } from '../../logic/literal.js';
import { type OperatorTiming, operatorTimer } from './operator-timing.js';

/** The schedule works in whole ticks, and an AND gate takes this many. */
const TICKS_PER_GATE = 32;
/** Unless it aims at area, mapping rebuilds the textbook gates of these operators to take this share of their time. */
const [ARITHMETIC, REBUILT_DELAY] = [['add', 'sub', 'mul', 'lt'], 0.75];
const WIRING = ['const', 'not', 'cast', 'slice', 'cat'];

/** What the nodes of a module take, in ticks. */
export interface Delays {
  /** One tick, in ns. */
  readonly tick: number;
  /** The time from `arg` settling, or leaving a register, to `reader` settling. */
  through(arg: NodeId, reader: NodeId): number;
  /** The most of `through`, over a node's operands. */
  slowest(reader: NodeId): number;
  /** How long `reader` waits for the input bits that are wired to `arg`, if no register comes between. */
  wait(arg: NodeId, reader: NodeId): number;
}

/** A ROM is a tree of multiplexers, most of which its constant words reduce to shared gates. */
function timeRead({ depth, width }: ModuleDef['memories'][number], address: Bits, model: GateModel): OperatorTiming {
  const delay = Math.ceil(Math.log2(depth)) * model.gates.mux.delays[0];
  return { delay, loads: [Array.from(address, () => Math.ceil(width * Math.sqrt(depth)))] };
}

/**
 * Fan-out is charged to a value's readers, since a register cannot hide it: buffers follow a register as they follow a
 * gate or an input.
 */
export function estimateDelays({ nodes, ports, memories, goal }: ModuleDef, model: GateModel): Delays {
  const tick = model.gates.and.delays[0] / TICKS_PER_GATE;
  const timeOperator = operatorTimer(model);
  // For speed, mapping rebuilds XORs too, from quicker gates. A library's model does not count on it, since a
  // period rests on that model.
  const isRebuilt = (op: string): boolean =>
    ARITHMETIC.includes(op) ? goal !== 'area' : op === 'xor' && goal === 'speed' && model === genericCmos;
  const graph = new Graph();
  const words: IntegerBits[] = [];
  const own = new Float64Array(nodes.length);
  /** By gate of the graph. */
  const [loads, arrivals] = [new Map<number, number>(), new Map<number, number>()];
  nodes.forEach((node, id) => {
    const operands = node.args.map((arg) => words[arg]);
    let bits: Bits;
    if (node.op === 'input') {
      bits = graph.inputs(node.width);
      ports[node.param].arrival?.forEach((time, i) => arrivals.set(gateOf(bits[i]), time));
    } else if (WIRING.includes(node.op)) {
      bits = blastOperator(graph, node, operands, prefixAdder);
    } else {
      const isRead = node.op === 'read';
      const timing = isRead ? timeRead(memories[node.param], operands[0].bits, model) : timeOperator(node, operands);
      timing.loads.forEach((counts, operand) =>
        counts.forEach((count, i) => {
          const gate = gateOf(operands[operand].bits[i]);
          if (gate > 0) loads.set(gate, (loads.get(gate) ?? 0) + count);
        }),
      );
      own[id] = timing.delay * (isRebuilt(node.op) ? REBUILT_DELAY : 1);
      const isWiring = timing.delay === 0 && ['and', 'or', 'xor'].includes(node.op);
      bits = isWiring ? blastOperator(graph, node, operands, prefixAdder) : graph.inputs(node.width);
    }
    words.push({ bits, signed: node.signed });
  });

  const most = (byGate: Map<number, number>, { bits }: IntegerBits): number =>
    Array.from(bits).reduce((largest, bit) => Math.max(largest, byGate.get(gateOf(bit)) ?? 0), 0);
  // One more load stands for the wire, without which a chain of small gates looks quicker than it maps.
  const loading = Float64Array.from(words, (word) => loadDelay(model, most(loads, word) + 1));
  const lateness = Float64Array.from(words, (word) => Math.round(most(arrivals, word) / tick));
  const through = (arg: NodeId, reader: NodeId): number =>
    own[reader] === 0 ? 0 : Math.max(1, Math.round((own[reader] + loading[arg]) / tick));
  return {
    tick,
    through,
    slowest: (reader) => nodes[reader].args.reduce((longest, arg) => Math.max(longest, through(arg, reader)), 0),
    wait: (arg, reader) => (own[reader] === 0 ? 0 : lateness[arg]),
  };
}
