// A task says what goes into one bit heap, and an architecture says which parts add it up. Together they make gates,
// which the search times and throws away, or which a generator emits into its module.
import type { Int, UInt, WritableInt } from '@arith/dsl';
import { gateModelOf } from '@arith/dsl/logic';
import { BitHeap } from '../parts/heap/bit-heap.js';
import { type Structure, structureOf } from '../parts/heap/structure.js';
import { type Sum, sumHeap } from '../parts/heap/sum.js';
import { type Bit, FULL_ADDERS, Logic, lowActiveFullAdder } from '../parts/logic/index.js';
import type { ProductShape } from '../schema/operands.js';
import { asInt } from '../schema/ports.js';
import type { Architecture } from './options.js';
import { adderOf, treeOf } from './parts.js';

/** A sum to build, described without the DSL, so that many architectures can be tried on it. */
export interface HeapTask {
  /** The width of each input, by port name. */
  readonly inputs: Readonly<Record<string, number>>;
  readonly width: number;
  /** Set where `fill` multiplies with the architecture's encoder. */
  readonly product?: ProductShape;
  fill(heap: BitHeap, inputs: Readonly<Record<string, Bit[]>>, architecture: Architecture): void;
}

/** A task built in one architecture, as gates. `logic.cost(bits)` sizes and times it. */
export interface TaskGates extends Sum {
  readonly logic: Logic;
  readonly inputs: Readonly<Record<string, Bit[]>>;
}

/** An empty logic with the gate model and cell forms of an architecture. */
export function logicOf({ delayModel, fullAdder = 'compact', encoding }: Partial<Architecture>): Logic {
  const areRowsInverted = encoding === 'and' || encoding === 'nr4sd';
  const form = fullAdder === 'compact' && areRowsInverted ? lowActiveFullAdder : FULL_ADDERS[fullAdder];
  return new Logic({ model: delayModel && gateModelOf(delayModel), fullAdder: form });
}

/** Builds a task in an architecture, in a `Logic` of its own: nothing reaches a module yet. */
export function gatesOf(task: HeapTask, architecture: Architecture): TaskGates {
  const logic = logicOf(architecture);
  const inputs = Object.fromEntries(
    Object.entries(task.inputs).map(([name, width]) => [name, logic.inputs(width, architecture.arrival?.[name])]),
  );
  const heap = new BitHeap(logic, task.width);
  task.fill(heap, inputs, architecture);
  return { logic, inputs, ...sumHeap(heap, { tree: treeOf(architecture), adder: adderOf(architecture) }) };
}

/** Builds a task in the current module, and gives the raw bits of its sum, or those that `finish` makes in their place. */
export function buildTask(
  task: HeapTask,
  architecture: Architecture,
  signals: Readonly<Record<string, Int>>,
  finish: (built: TaskGates) => Bit[] = ({ bits }) => bits,
): { result: UInt; structure: Structure } {
  const built = gatesOf(task, architecture);
  const [{ logic }, bits] = [built, finish(built)];
  for (const [name, input] of Object.entries(built.inputs)) logic.connect(input, signals[name]);
  return { result: logic.emit(bits), structure: structureOf(logic, bits, built) };
}

/** Builds a task whose sum is all of `output`. */
export function buildInto(
  output: WritableInt,
  task: HeapTask,
  architecture: Architecture,
  signals: Readonly<Record<string, Int>>,
): Structure {
  const { result, structure } = buildTask(task, architecture, signals);
  output.set(asInt(result, output.signed));
  return structure;
}
