// Prints a module in one pass, operands first. FIRRTL works out each result's width by its own rules, so each term is
// then cut or extended to the shape that the circuit gives its node.
import { type ModuleDef, type Node, type NodeId, type Print, type Text, writeClock, writeClocks } from '@arith/dsl/ir';
import { checksOf } from '../print/checks.js';
import type { Scope } from '../print/scope.js';
import type { Piece } from '../print/tree.js';
import { Walk } from '../print/walk.js';
import { MemoryPrinter } from './memories.js';
import { operate } from './operators.js';
import { formatArguments, literal, typeOf } from './syntax.js';
import { BIT, constant, reference, Terms, type Term } from './terms.js';

/** The registers' indices. firtool 1.155 fails on a register that is declared before the one that resets it. */
function registerOrder({ nodes, registers }: ModuleDef): number[] {
  const seen = new Set<number>();
  return registers.flatMap((_, first) => {
    const chain: number[] = [];
    for (let i = first; !seen.has(i);) {
      seen.add(i);
      chain.push(i);
      const { reset } = registers[i];
      if (reset && nodes[reset.signal].op === 'register') i = nodes[reset.signal].param;
    }
    return chain.reverse();
  });
}

/** The statements of one module: declarations, then nodes in order, then connections. */
export class Body extends Walk<Term> {
  readonly terms: Terms;
  private readonly memories: readonly MemoryPrinter[];
  /** Wires that stand in for a clock or reset that is computed after its register is declared. */
  private readonly forwarded = new Map<NodeId, Term>();

  constructor(
    scope: Scope,
    private readonly definitions: ReadonlyMap<ModuleDef, string>,
  ) {
    super(scope);
    this.terms = new Terms(scope);
    this.memories = scope.module.memories.map((memory, i) => new MemoryPrinter(this.terms, memory, scope.memories[i]));
    this.declare();
    this.run();
    this.connect();
  }

  private declare(): void {
    const { scope, terms, values } = this;
    const { nodes, ports, instances, registers, memories } = scope.module;
    ports.forEach((port, i) => port.direction === 'input' && values.set(port.node, reference(scope.ports[i], port)));
    instances.forEach(({ module, connections }, i) => {
      scope.enter(scope.instances[i]);
      terms.add(`inst ${scope.instances[i]} of ${this.definitions.get(module)}`);
      module.ports.forEach((port, p) => {
        if (port.direction === 'output' && connections[p] >= 0)
          values.set(connections[p], reference(this.pin(i, p), port));
      });
    });
    registerOrder(scope.module).forEach((i) => {
      const { node, clock, reset } = registers[i];
      scope.enter(scope.registers[i]);
      const head = `${scope.registers[i]} : ${typeOf(nodes[node])}, ${terms.clock(this.early(clock, true)).text}`;
      const signal = reset && this.early(reset.signal, false).text;
      const trigger = reset?.async ? `asAsyncReset(${signal})` : signal;
      terms.add(reset ? `regreset ${head}, ${trigger}, ${literal(reset.value, nodes[node])}` : `reg ${head}`);
      values.set(node, reference(scope.registers[i], nodes[node]));
    });
    const readers = memories.map(() => 0);
    nodes.forEach(({ op, param }, id) => op === 'read' && this.ownerOf(id) && readers[param]++);
    this.memories.forEach((memory, i) => {
      scope.enter(scope.memories[i]);
      memory.declare(readers[i]);
    });
  }

  private early(id: NodeId, isClock: boolean): Term {
    let term = this.values.get(id) ?? this.forwarded.get(id);
    if (!term) {
      term = reference(this.scope.temporary(), { width: 1, signed: false, isClock });
      this.terms.add(`wire ${term.text} : ${typeOf(term)}`);
      this.forwarded.set(id, term);
    }
    return term.isClock && !isClock ? this.terms.call('asUInt', term, term) : term;
  }

  private pin(instance: number, port: number): string {
    return `${this.scope.instances[instance]}.${this.scope.children[instance].ports[port]}`;
  }

  protected compute(node: Node): Term {
    if (node.op === 'const') return constant(node.value!, node);
    const operands = node.args.map((id) => this.take(id));
    return node.op === 'read' ? this.memories[node.param].read(operands[0]) : operate(this.terms, node, operands);
  }

  protected bind(id: NodeId, { op }: Node, computed: Term): Term {
    let term = computed;
    for (const signal of this.scope.signals.get(id) ?? []) {
      const named = this.terms.declare(term, signal);
      if (op !== 'const' && op !== 'input' && op !== 'register') term = named;
    }
    return this.readers[id] > 1 ? this.terms.named(term) : term;
  }

  private connect(): void {
    const { scope, terms } = this;
    const { nodes, ports, instances, registers, memories } = scope.module;
    const drive = (target: string, id: NodeId, { isClock }: { isClock?: boolean }): void =>
      terms.add(`connect ${target}, ${(isClock ? terms.clock(this.take(id)) : this.take(id)).text}`);

    for (const [id, wire] of this.forwarded) {
      scope.owner = this.ownerOf(id)!;
      drive(wire.text, id, wire);
    }
    instances.forEach(({ module, connections }, i) => {
      scope.enter(scope.instances[i]);
      module.ports.forEach((port, p) => port.direction === 'input' && drive(this.pin(i, p), connections[p], port));
    });
    registers.forEach(({ node, next }, i) => {
      scope.enter(scope.registers[i]);
      terms.add(`connect ${scope.registers[i]}, ${terms.fit(this.take(next), nodes[node]).text}`);
    });
    memories.forEach((memory, i) => {
      scope.enter(scope.memories[i]);
      const clocks = new Map(writeClocks(memory).map((id) => [id, terms.named(terms.clock(this.take(id)))]));
      const inputs = memory.writes.map((write) => ({
        clock: clocks.get(writeClock(memory, write))!,
        enable: this.take(write.enable),
        address: this.take(write.address),
        data: this.take(write.data),
      }));
      this.memories[i].finish(inputs);
    });
    for (const print of scope.module.prints) this.printLine(print);
    this.printChecks();
    ports.forEach((port, i) => {
      if (port.direction === 'input') return;
      scope.enter(scope.ports[i]);
      drive(scope.ports[i], port.node, port);
    });
  }

  /** With `disallowLocalVariables`, firtool 1.155 prints a signed value as unsigned. So a minus is a `printf` of its own. */
  private printLine({ clock, enable, text, location }: Print): void {
    const { terms } = this;
    this.scope.enter('print');
    const [edge, enabled] = [terms.clock(this.take(clock)), this.take(enable)].map((term) => terms.named(term));
    const printf = (condition: Term, line: readonly Piece[]): void => {
      if (line.length > 0) terms.add(`printf(${edge.text}, ${condition.text}, ${formatArguments(line)})`, location);
    };
    const pending: Piece[] = [];
    for (const piece of text) {
      if (typeof piece === 'string') {
        pending.push(piece);
        continue;
      }
      let value = terms.named(this.take(piece.node));
      if (value.signed && piece.format === 'decimal') {
        const { width } = value;
        const isNegative = terms.named(terms.bits(value, width - 1, 1));
        printf(enabled, pending.splice(0));
        printf(terms.call('and', BIT, enabled, isNegative), ['-']);
        const negated = terms.call('neg', { width: width + 1, signed: true }, value);
        value = terms.bits(terms.mux(isNegative, negated, value), 0, width);
      }
      pending.push({ format: piece.format, value: value.text });
    }
    printf(enabled, [...pending, '\n']);
  }

  private printChecks(): void {
    const { scope, terms } = this;
    const clockOf = (id: NodeId): string => terms.clock(this.take(id)).text;
    const format = (text: Text): string =>
      formatArguments(
        text.map((piece) => (typeof piece === 'string' ? piece : { ...piece, value: this.take(piece.node).text })),
      );
    for (const { kind, clock, holds, text, isGiven, location } of checksOf(scope)) {
      scope.enter(kind.toLowerCase());
      const [keyword, condition] = [isGiven ? 'assume' : 'assert', this.take(holds).text];
      // The statements need a clock, and the intrinsics do not.
      if (clock === undefined) terms.add(`intrinsic(circt_verif_${keyword}, ${condition})`, location);
      else terms.add(`${keyword}(${clockOf(clock)}, ${condition}, UInt<1>(0h1), ${format(text)})`, location);
    }
  }
}
