import { findBits } from '@arith/dsl/internal';
import { commonShape, type ModuleDef, type Port } from '@arith/dsl/ir';
import {
  type Bits,
  blastOneClock,
  FALSE,
  type GateCircuit,
  type IntegerBits,
  type Literal,
  resize,
  rippleAdder,
  stateOf,
  stateWidths,
  TRUE,
} from '@arith/dsl/logic';
import { type Budget, Context, Operation } from '../kernel/index.js';
import { SampledGraph } from '../tactics/problem/graph.js';
import {
  type Problem,
  problemOf,
  type Shift,
  type Tracked,
  waivedUnless,
  type Witness,
  type WordPair,
} from '../tactics/problem/problem.js';

/** A module in one clock. */
export interface Frame {
  readonly outputs: ReadonlyMap<string, Bits>;
  /** Its registers, then the words of its memories, after the edge. */
  readonly next: readonly Bits[];
  /** 1 where the module's own assumptions hold. */
  readonly assumed: Literal;
}

/** Whose logic a frame is. The reference's sums and products are looked for among the design's words. */
export type Role = 'design' | 'reference';

/** For each clock, the raw bits of the input ports, by name. */
export type Sequence = readonly ReadonlyMap<string, bigint>[];

/** An input that always has the value of another, or its inverse. */
export interface Tie {
  readonly leader: string;
  readonly inverted: number;
}

const BYTES_PER_GATE = 100;

function estimateGates({ nodes, memories }: ModuleDef): number {
  return nodes.reduce((sum, { op, width, param }) => {
    return (
      sum +
      width * (op === 'read' ? 3 * memories[param].depth : op === 'mul' || op === 'div' || op === 'rem' ? width : 1)
    );
  }, 0);
}

/** Lays modules out over some clocks in one combinational graph. Inputs of one name in one clock are shared. */
export class Timeline {
  readonly graph = new SampledGraph();
  private readonly context = new Context(this.graph);
  private readonly inputs: Bits[] = [];
  private readonly operations: Tracked[] = [];
  private readonly words: Bits[] = [];
  private readonly shifts: Shift[] = [];
  private readonly splits: Bits[] = [];
  /** By clock and port name. */
  private readonly clocks: Map<string, Bits>[] = [];

  constructor(
    private readonly budget: Budget,
    private readonly ties: ReadonlyMap<string, Tie> = new Map(),
  ) {}

  /** A word that may have any value. */
  free(width: number): Bits {
    this.inputs.push(this.graph.inputs(width));
    return this.inputs[this.inputs.length - 1];
  }

  anyState(def: ModuleDef): Bits[] {
    this.budget.check(BYTES_PER_GATE * estimateGates(def));
    return stateWidths(def).map((width) => this.free(width));
  }

  /** The input ports that have been read or held in a clock. */
  driven(clock: number): Map<string, Bits> {
    return (this.clocks[clock] ??= new Map());
  }

  /** Fixes one-bit inputs in a clock, before any module reads them. */
  hold(clock: number, names: readonly string[], level: Literal): void {
    for (const name of names) this.driven(clock).set(name, [level]);
  }

  frame(def: ModuleDef, role: Role, clock: number, state: readonly Bits[]): Frame {
    const driven = this.driven(clock);
    const input = ({ name, width, isClock, labels }: Port): Bits => {
      if (isClock) return [FALSE];
      const { leader, inverted } = this.ties.get(name) ?? { leader: name, inverted: 0 };
      if (!driven.has(leader)) driven.set(leader, this.free(width));
      const bits = driven.get(leader)!;
      return inverted ? [bits[0] ^ inverted] : labels ? this.memberOf(bits, labels.length) : bits;
    };
    this.budget.check(BYTES_PER_GATE * estimateGates(def));
    const circuit = blastOneClock(def, {
      gates: this.graph,
      adder: rippleAdder,
      comparator: (a, b) => this.differenceOf(a, b).bits.at(-1)!,
      input,
      state: (index) => state[index],
    });
    this.record(def, role, circuit);
    for (const { node, low, high } of def.split?.flatMap((name) => findBits(def, name) ?? []) ?? [])
      this.splits.push(circuit.bitsOf(node).slice(low, high + 1));
    return {
      outputs: new Map(circuit.outputs.map(({ port, bits }) => [port.name, bits])),
      next: stateOf(circuit).map(({ next }) => next),
      assumed: circuit.assumptions
        .filter(({ assumption }) => assumption.instance === undefined)
        .reduce((all, { holds }) => this.graph.and(all, holds), TRUE),
    };
  }

  /** The literal that is 1 where the assumptions hold in all of these frames. */
  assumedIn(frames: readonly Frame[]): Literal {
    return frames.reduce((all, { assumed }) => this.graph.and(all, assumed), TRUE);
  }

  /** The claim that the goals are met wherever `assumed` is 1. */
  problem(goals: readonly WordPair[], assumed = TRUE): Problem {
    const { context, inputs, operations, words, shifts, splits } = this;
    const setting = { context, inputs, operations, words, shifts, splits };
    if (assumed === TRUE) return problemOf(setting, goals);
    return problemOf({ ...setting, assumed }, waivedUnless(this.graph, assumed, goals));
  }

  sequenceOf(witness: Witness): Sequence {
    const values = new Map<Literal, number>([
      [0, 0],
      [1, 1],
    ]);
    for (const bits of this.inputs) for (const bit of bits) values.set(bit, witness[values.size - 2]);
    const valueOf = (bits: Bits): bigint =>
      Array.from(bits).reduceRight((sum, bit) => 2n * sum + BigInt(values.get(bit)!), 0n);
    return Array.from(
      this.clocks,
      (ports = new Map()) => new Map([...ports].map(([name, bits]) => [name, valueOf(bits)])),
    );
  }

  /** The code in `bits` if it is below `count`, and otherwise 0. */
  private memberOf(bits: Bits, count: number): Bits {
    const { graph } = this;
    const isMember = Array.from(bits).reduce(
      (atMost, bit, i) => (((count - 1) >> i) & 1 ? graph.or(bit ^ 1, atMost) : graph.and(bit ^ 1, atMost)),
      TRUE,
    );
    return Array.from(bits, (bit) => graph.and(isMember, bit));
  }

  /** A comparison is the sign of this, so that algebra can reason about it. */
  private differenceOf(a: IntegerBits, b: IntegerBits): Operation {
    const { width } = commonShape({ ...a, width: a.bits.length }, { ...b, width: b.bits.length });
    return Operation.build(this.context, 'sub', a, b, width + 1);
  }

  /** The steps in which `div` and `rem` are turned into gates: magnitudes, their division, and the sign of the result. */
  private recordDivision(op: 'div' | 'rem', operands: readonly IntegerBits[], width: number, side: Role): void {
    const { context, graph, operations } = this;
    const unsigned = (bits: Bits): IntegerBits => ({ bits, signed: false });
    const negatedIf = (sign: Literal, bits: Bits): Operation => {
      const flipped = Array.from(bits, (bit) => graph.xor(bit, sign));
      return Operation.build(context, 'add', unsigned(flipped), unsigned([sign]), bits.length);
    };
    const signs = operands.map(({ bits, signed }) => (signed ? bits[bits.length - 1] : FALSE));
    const [a, b] = operands.map(({ bits }, i) => negatedIf(signs[i], bits));
    for (const operation of [a, b]) if (operation.b.bits[0] !== FALSE) operations.push({ operation, state: 'known' });
    const operation = Operation.build(context, 'div', unsigned(a.bits), unsigned(b.bits), 1);
    const [magnitude, sign] =
      op === 'div'
        ? [operation.bits.slice(0, a.bits.length), graph.xor(signs[0], signs[1])]
        : [operation.bits.slice(a.bits.length), signs[0]];
    const result = negatedIf(sign, resize(magnitude, false, width));
    operations.push({ operation: result, state: 'known', division: { operation, signs, side } });
  }

  private record({ nodes }: ModuleDef, role: Role, { bitsOf }: GateCircuit): void {
    const operand = (node: number): IntegerBits => ({ bits: bitsOf(node), signed: nodes[node].signed });
    nodes.forEach(({ op, args, width }, node) => {
      if (width === 1 && op !== 'lt') return;
      if (role === 'design' && width > 1 && op !== 'const' && op !== 'input') this.words.push(bitsOf(node));
      if (role === 'reference' && (op === 'shl' || op === 'shr'))
        this.shifts.push({
          word: bitsOf(args[0]),
          amount: bitsOf(args[1]),
          direction: op === 'shl' ? 'left' : 'right',
        });
      if (op === 'div' || op === 'rem') this.recordDivision(op, args.map(operand), width, role);
      if (op !== 'add' && op !== 'sub' && op !== 'mul' && op !== 'mux' && op !== 'lt') return;
      const [a, b] = args.slice(-2).map(operand);
      const state = role === 'reference' ? 'wanted' : op === 'mux' ? 'known' : 'found';
      const select = op === 'mux' ? bitsOf(args[0])[0] : FALSE;
      const operation = op === 'lt' ? this.differenceOf(a, b) : Operation.build(this.context, op, a, b, width, select);
      this.operations.push({ operation, state });
    });
  }
}

/** Each output of a design's frame, with the reference's. */
export function outputGoals(actual: Frame, expected: Frame): WordPair[] {
  return [...expected.outputs].map(([output, bits]) => ({
    output,
    actual: actual.outputs.get(output)!,
    expected: bits,
  }));
}
