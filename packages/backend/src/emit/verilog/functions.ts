// Prints a block of one-bit gates as a function, and a call to it.
import type { Node, NodeId } from '@arith/dsl/ir';
import { statement } from '../print/text.js';
import type { Walk } from '../print/walk.js';
import type { Gates } from './blocks.js';
import { AND, FunctionBody, OR, type Term, XOR } from './function-body.js';
import { typeOf } from './syntax.js';
import { expression, type Value } from './value.js';
import type { Wires } from './wires.js';

const NO_TERM = -1;

/** Prints the functions of one module. */
export class FunctionPrinter {
  /** By node: its term in the function that is being printed, or `NO_TERM`. */
  private readonly terms: Int32Array;
  private readonly body: FunctionBody;

  constructor(
    private readonly walk: Walk<Value>,
    private readonly wires: Wires,
  ) {
    this.terms = new Int32Array(walk.scope.module.nodes.length).fill(NO_TERM);
    this.body = new FunctionBody(walk.scope);
  }

  /** Each gate that is read elsewhere gets its value, and the last one's is returned. */
  print(gates: Gates): Value {
    const { walk, wires, body } = this;
    body.clear();
    const results = this.printGates(gates);
    const result = `{${Array.from(results.values(), (value) => body.textOf(body.operand(value))).join(', ')}}`;

    const name = walk.scope.temporary();
    const type = typeOf({ width: results.size, signed: false });
    const { lines } = wires;
    lines.add(statement('  ', `function ${type}${name}(input ${body.inputs.join(', ')});`));
    if (body.variables.length > 0) lines.add(statement('    ', `reg ${body.variables.join(', ')};`));
    lines.add('    begin');
    if (body.variables.length > 0) lines.addText(body.statements());
    for (const line of [statement('      ', `${name} = ${result};`), '    end', '  endfunction']) lines.add(line);

    const call = wires.declare(expression(`${name}(${body.passed.join(', ')})`, 'primary', results.size), false);
    [...results.keys()].reverse().forEach((id, bit) => walk.values.set(id, wires.select(call, bit, 1)));
    return walk.values.get(gates[gates.length - 1])!;
  }

  /** Gives the values of the gates that are read outside the function. */
  private printGates(gates: Gates): Map<NodeId, Term> {
    const { walk, wires, body, terms } = this;
    const { readers, scope } = walk;
    const outside: NodeId[] = [];
    const take = (id: NodeId): Term => {
      if (terms[id] === NO_TERM) {
        const value = walk.take(id);
        const { text } = wires.operand(value);
        terms[id] = value.kind === 'constant' ? body.word(text) : body.input(text);
        outside.push(id);
      } else readers[id]--;
      return terms[id];
    };
    const printGate = ({ op, args }: Node): Term => {
      if (op === 'not') return body.not(take(args[0]));
      if (op === 'mux') return body.mux(take(args[0]), take(args[1]), take(args[2]));
      return body.gate(take(args[0]), op === 'and' ? AND : op === 'or' ? OR : XOR, take(args[1]));
    };
    gates.forEach((id) => {
      const term = printGate(scope.module.nodes[id]);
      terms[id] = readers[id] > 1 ? body.variable(term) : term;
    });
    const results = new Map<NodeId, Term>();
    gates.forEach((id) => {
      if (readers[id] > 0) results.set(id, terms[id]);
      terms[id] = NO_TERM;
    });
    for (const id of outside) {
      if (readers[id] === 0) walk.values.delete(id);
      terms[id] = NO_TERM;
    }
    return results;
  }
}
