import type { MemoryWrite, Node, NodeId, Notation, Shape } from '@arith/dsl/ir';
import { memo } from '../../memo.js';
import type { Expressions } from '../print/lower.js';
import type { Scope } from '../print/scope.js';
import { Lines, statement } from '../print/text.js';
import { resetOf, type Update, updatesOf } from '../print/updates.js';
import { Walk } from '../print/walk.js';
import { clockSources } from './clocks.js';
import { declareDigits } from './digits.js';
import { declareMemory, readMemory, wordAt } from './memories.js';
import { operate } from './operators.js';
import { bracket, constant, type Expression, expression, Signals } from './signals.js';
import { literal } from './syntax.js';

/** The declarations and concurrent assignments of one architecture, printed in one pass over its nodes. */
export class Architecture extends Walk<Expression> implements Expressions {
  readonly signals: Signals;
  /** The assignments to output ports. */
  readonly outputs = new Lines();
  readonly updates: readonly Update[][];
  readonly literal = literal;
  /** The signal of each input, register and output of an instance. */
  private readonly leaves = new Map<NodeId, Expression>();
  /** The output ports that each node drives. */
  private readonly driven = new Map<NodeId, string[]>();
  /** The function that gives a value's digits, once a line of text needs it. */
  private digits?: string;

  constructor(scope: Scope) {
    super(scope, (register) => resetOf(scope, register)?.signal);
    const { nodes, ports, registers, instances, memories } = scope.module;
    const { leaves } = this;
    const signals = (this.signals = new Signals(scope));
    this.updates = registers.map((register) => updatesOf(scope, register, this));
    ports.forEach((port, i) => {
      if (port.direction === 'input') leaves.set(port.node, expression(scope.ports[i], 'name', port));
      else memo(this.driven, port.node, () => []).push(scope.ports[i]);
    });
    registers.forEach(({ node, initial }, i) => {
      leaves.set(node, signals.add(scope.registers[i], nodes[node], initial));
    });
    instances.forEach(({ module, connections }, i) => {
      module.ports.forEach((port, p) => {
        if (port.direction === 'input' || connections[p] < 0) return;
        const name = scope.signals.get(connections[p])?.[0].name ?? scope.claim(`${scope.instances[i]}_${port.name}`);
        leaves.set(connections[p], signals.add(name, port));
      });
    });
    memories.forEach((_, i) => declareMemory(signals, scope, i));
    for (const [id, leaf] of leaves) this.values.set(id, leaf);
    for (const [id, source] of clockSources(scope.module)) this.values.set(id, leaves.get(source) ?? leaves.get(id));
    this.run();
  }

  trigger(id: NodeId): string {
    const value = this.take(id);
    return (value.form === 'name' ? value : this.signals.declare(value)).text;
  }

  level(signal: string, isLow: boolean): string {
    return `${signal} = '${isLow ? 0 : 1}'`;
  }

  test(id: NodeId, negated = false): string {
    return this.signals.test(this.take(id), negated).text;
  }

  sampled(id: NodeId, negated: boolean): string {
    return this.test(id, negated);
  }

  shown(id: NodeId, format: Notation['format']): string {
    const { signals, scope } = this;
    const value = this.take(id);
    if (format === 'character') return `character'val(${signals.integer(value)})`;
    if (!this.digits) {
      this.digits = scope.claim('digits');
      for (const line of declareDigits(scope, this.digits)) signals.declarations.add(line);
    }
    const { width } = value;
    const [radix, least] = { decimal: [10, 1], hex: [16, Math.ceil(width / 4)], binary: [2, width] }[format];
    const number = format === 'decimal' ? value : signals.fit(value, { width, signed: false });
    return `${this.digits}(${signals.resize(number, { width: width + 1, signed: true }).text}, ${radix}, ${least})`;
  }

  source(id: NodeId, shape: Shape): string {
    return this.signals.whole(this.signals.fit(this.take(id), shape)).text;
  }

  writtenWord(memory: number, { enable, address, part }: MemoryWrite): { word: string; test?: string } {
    const { signals, scope } = this;
    const enabled = this.take(enable);
    const { word: whole, inRange } = wordAt(
      signals,
      scope.module.memories[memory],
      scope.memories[memory],
      this.take(address),
    );
    const bits = part && (part.width > 1 ? `${part.low + part.width - 1} downto ${part.low}` : `${part.low}`);
    const word = bits ? `${whole}(${bits})` : whole;
    if (enabled.value) return { word, test: inRange?.text };
    const test = signals.test(enabled);
    return { word, test: inRange ? `${bracket(test)} and ${bracket(inRange)}` : test.text };
  }

  /** Not every tool takes an expression for a port, so each gets a signal or a constant. */
  pin(instance: number, port: number): string {
    const { module, connections } = this.scope.module.instances[instance];
    if (module.ports[port].direction === 'output') return this.leaves.get(connections[port])?.text ?? 'open';
    return this.signals.named(this.signals.whole(this.take(connections[port]))).text;
  }

  protected compute(node: Node): Expression {
    const { signals, scope } = this;
    if (node.op === 'const') return constant(node.value!, node);
    const operands = node.args.map((id) => this.take(id));
    if (node.op !== 'read') return operate(signals, node, operands);
    return readMemory(signals, scope.module.memories[node.param], scope.memories[node.param], operands[0]);
  }

  protected bind(id: NodeId, { op }: Node, computed: Expression): Expression {
    const { signals } = this;
    let value = computed;
    for (const { name } of this.scope.signals.get(id)?.slice(op === 'instanceOutput' ? 1 : 0) ?? []) {
      const named = signals.declare(value, name);
      // A second name for a constant or a signal would mislead in the logic that uses the first, and delay a clock.
      if (op !== 'const' && !this.leaves.has(id)) value = named;
    }
    if (this.readers[id] > 1) value = signals.named(value);
    for (const name of this.driven.get(id) ?? []) {
      this.outputs.add(statement('  ', `${name} <= ${signals.whole(value).text};`));
    }
    return value;
  }
}
