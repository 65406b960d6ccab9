import type { MemoryWrite, Node, NodeId, Notation, Shape } from '@arith/dsl/ir';
import { memo } from '../../memo.js';
import type { Expressions } from '../print/lower.js';
import type { Scope } from '../print/scope.js';
import { Lines, statement } from '../print/text.js';
import { resetOf, type Update, updatesOf } from '../print/updates.js';
import { Walk } from '../print/walk.js';
import { blocksOf, type Gates } from './blocks.js';
import { busySelections } from './fanout.js';
import { FunctionPrinter } from './functions.js';
import { declareMemory, readMemory, writtenWord } from './memories.js';
import { selection } from './nets.js';
import { complement, operate } from './operators.js';
import { attributesOf, escapeName, literal, typeOf } from './syntax.js';
import { bitsOf, constant, type Bits, type Value } from './value.js';
import { Wires } from './wires.js';

/** Icarus searches all of a module's wires for each name in an `always` block, so longer logic stays outside. */
const MAX_PROCEDURAL_LENGTH = 512;

/** The declarations and continuous assignments of one module, printed in one pass over its nodes. */
export class ModuleBody extends Walk<Value> implements Expressions {
  readonly declarations = new Lines();
  readonly assignments = new Lines();
  readonly wires: Wires;
  readonly literal = literal;
  readonly updates: readonly Update[][];
  /** By instance and port: the wire that an output drives. */
  private readonly instanceOutputs: readonly (Bits | undefined)[][];
  /** The output ports that each node drives. */
  private readonly outputs = new Map<NodeId, string[]>();
  private readonly busy: ReadonlySet<NodeId>;
  private readonly blocks: ReadonlyMap<NodeId, Gates>;
  private functions?: FunctionPrinter;

  constructor(scope: Scope) {
    super(scope, (register) => resetOf(scope, register)?.signal);
    const { nodes, ports, registers, memories } = scope.module;
    this.wires = new Wires(scope);
    this.busy = busySelections(scope.module, this.readers);
    this.updates = registers.map((register) => updatesOf(scope, register, this));
    this.blocks = blocksOf(this);

    ports.forEach((port, i) => {
      const name = escapeName(scope.ports[i]);
      if (port.direction === 'input') this.values.set(port.node, this.wires.net(name, port));
      else memo(this.outputs, port.node, () => []).push(name);
    });
    registers.forEach((register, i) => {
      const { node, initial } = register;
      const start = initial === undefined ? '' : ` = ${literal(initial, nodes[node])}`;
      this.declarations.add(`  ${attributesOf(register)}reg ${typeOf(nodes[node])}${scope.registers[i]}${start};`);
      this.values.set(node, this.wires.net(scope.registers[i], nodes[node]));
    });
    this.instanceOutputs = scope.instances.map((_, i) => this.declareOutputs(i));
    memories.forEach((_, i) => declareMemory(this.declarations, scope, i));
    this.run();
  }

  /** Yosys wants a wire in an event list, and the very same one in a reset's `if`. */
  trigger(id: NodeId): string {
    const value = this.take(id);
    const isNet = value.kind === 'bits' && value.net.width === 1;
    return this.wires.whole(isNet ? value : this.wires.declare(value, false)).text;
  }

  level(signal: string, isLow: boolean): string {
    return isLow ? `!${signal}` : signal;
  }

  test(id: NodeId, negated = false): string {
    return this.wires.operand(negated ? complement(this.wires, this.take(id)) : this.take(id)).text;
  }

  /** Through a wire, since lint warns of an asynchronous reset that a clocked block reads. */
  sampled(id: NodeId, negated: boolean): string {
    return this.level(this.wires.whole(this.wires.declare(this.take(id), false)).text, negated);
  }

  shown(id: NodeId, format: Notation['format']): string {
    const { signed } = this.scope.module.nodes[id];
    return this.wires.typed(this.wires.named(this.take(id), signed), signed && format === 'decimal').text;
  }

  source(id: NodeId, { width, signed }: Shape): string {
    const { wires } = this;
    const value = wires.resize(this.take(id), this.scope.module.nodes[id].signed, width);
    const isLong = value.kind === 'expression' && value.text.length > MAX_PROCEDURAL_LENGTH;
    return wires.whole(isLong ? wires.declare(value, signed) : value, signed).text;
  }

  writtenWord(memory: number, { enable, address, part }: MemoryWrite): { word: string; test?: string } {
    const { module, memories } = this.scope;
    const inputs = [this.take(enable), this.take(address)];
    const { word, test } = writtenWord(this.wires, module.memories[memory], memories[memory], inputs);
    const bits = { name: word, width: module.memories[memory].width, signed: false };
    return { word: part ? selection(bits, part.low, part.width) : word, test };
  }

  pin(instance: number, port: number): string {
    const { module, connections } = this.scope.module.instances[instance];
    const output = this.instanceOutputs[instance][port];
    return output?.net.name ?? this.wires.operand(this.take(connections[port]), module.ports[port].signed).text;
  }

  private declareOutputs(index: number): (Bits | undefined)[] {
    const { scope } = this;
    const { module, connections } = scope.module.instances[index];
    return module.ports.map((port, i) => {
      if (port.direction === 'input') return undefined;
      const signal = scope.signals.get(connections[i])?.[0] ?? {
        name: scope.claim(`${scope.instances[index]}_${port.name}`),
      };
      this.declarations.add(`  ${attributesOf(signal)}wire ${typeOf(port)}${signal.name};`);
      const bits = this.wires.net(signal.name, port);
      if (connections[i] >= 0) this.values.set(connections[i], bits);
      return bits;
    });
  }

  protected compute(node: Node, id: NodeId): Value {
    if (this.blocks.has(id))
      return (this.functions ??= new FunctionPrinter(this, this.wires)).print(this.blocks.get(id)!);
    const { nodes, memories } = this.scope.module;
    if (node.op === 'const') return constant(node.value!, node.width);
    if (node.op === 'read') {
      return readMemory(this.wires, memories[node.param], this.scope.memories[node.param], this.take(node.args[0]));
    }
    const operands = node.args.map((arg) => ({
      value: this.take(arg),
      width: nodes[arg].width,
      signed: nodes[arg].signed,
    }));
    return operate(this.wires, node, operands);
  }

  /** Gives a value its names and its output ports, and returns what its readers should print. */
  protected bind(id: NodeId, { op, width, signed }: Node, computed: Value): Value {
    const { wires } = this;
    const isShared = op === 'const' || op === 'input' || op === 'register';
    let value = computed;
    for (const signal of this.scope.signals.get(id)?.slice(op === 'instanceOutput' ? 1 : 0) ?? []) {
      const bits = signal.attributes
        ? wires.declareApart(value, signed, signal)
        : wires.declare(value, signed, signal.name);
      // A second name for a constant, port or register would mislead in the logic that uses the first.
      if (!isShared) value = bits;
    }
    for (const name of this.outputs.get(id) ?? []) {
      this.assignments.add(statement('  ', `assign ${name} = ${wires.whole(value, signed).text};`));
      if (value.kind === 'expression') value = bitsOf({ name, width, signed });
    }
    if (this.busy.has(id) && value === computed) return wires.declare(value, signed);
    return this.readers[id] > 1 ? wires.named(value, signed) : value;
  }
}
