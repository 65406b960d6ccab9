// In a large module, long runs of one-bit gates are printed as functions. Verilator sorts wires by depth, so in its C++
// each value is made far from where it is used, and g++ then takes minutes: its combine pass searches all the code in
// between. The statements of a function keep our order, in which most values are used at once.
import type { Node, NodeId } from '@arith/dsl/ir';
import { memo } from '../../memo.js';
import type { Scope } from '../print/scope.js';
import { statement } from '../print/text.js';
import type { Walk } from '../print/walk.js';
import { complement, operate, type TypedValue } from './operators.js';
import { typeOf } from './syntax.js';
import { type Bits, bitsOf, expression, type Value } from './value.js';
import { Wires } from './wires.js';

/** A module with fewer gates compiles quickly as wires, which are easier to read. */
const MIN_GATES_IN_MODULE = 2000;
/** Fewer connected gates stay wires even in a large module. */
const MIN_GATES = 100;
/** Icarus and Yosys take a time that grows with the square of a function's length. */
const MAX_GATES = 8192;

const GATES: ReadonlySet<Node['op']> = new Set(['and', 'or', 'xor', 'not', 'mux']);

/** Runs of unnamed gates, in order. Nothing else reads a run's gates until the last of them has been printed. */
function runsOf({ module, signals }: Scope, owners: readonly unknown[]): NodeId[][] {
  const { nodes, ports } = module;
  const outputs = new Set(ports.map(({ node }) => node));
  const isBit = (id: NodeId): boolean => nodes[id].width === 1 && !nodes[id].signed;
  const runs: NodeId[][] = [[]];
  /** By node: one more than the index of its run. */
  const runOf = new Int32Array(nodes.length);
  // A function that both fed an instance and read it would look like a combinational loop.
  const followsInstance = new Uint8Array(nodes.length);
  nodes.forEach(({ op, args }, id) => {
    if (!owners[id]) return;
    followsInstance[id] = Number(op === 'instanceOutput' || args.some((arg) => followsInstance[arg]));
    const isGate = GATES.has(op) && isBit(id) && args.every(isBit);
    if (isGate && !signals.has(id) && !outputs.has(id) && !followsInstance[id]) {
      runs[runs.length - 1].push(id);
      runOf[id] = runs.length;
    } else if (args.some((arg) => runOf[arg] === runs.length)) runs.push([]);
  });
  return runs;
}

/**
 * A run's gates, in groups that do not read each other. To a simulator, each result of a function depends on all its
 * arguments, so unrelated logic, such as a handshake beside a datapath, must not share one.
 */
function connectedGroups(nodes: readonly Node[], run: readonly NodeId[]): NodeId[][] {
  // A union-find forest over the run's span of nodes. Other nodes in that span have no parent.
  const [first] = run;
  const parents = new Int32Array(run[run.length - 1] - first + 1).fill(-1);
  const rootOf = (id: NodeId): number => {
    let at = id - first;
    while (parents[at] !== at) at = parents[at] = parents[parents[at]];
    return at;
  };
  for (const id of run) {
    parents[id - first] = id - first;
    for (const arg of nodes[id].args) {
      if (arg >= first && parents[arg - first] >= 0) parents[rootOf(arg)] = rootOf(id);
    }
  }
  const groups = new Map<number, NodeId[]>();
  for (const id of run) memo(groups, rootOf(id), () => []).push(id);
  return [...groups.values()];
}

/** The gates of each function, by the last of them. The others lose their owner, and so are not printed alone. */
export function blocksOf({ scope, owners }: Walk<unknown>): Map<NodeId, NodeId[]> {
  const blocks = new Map<NodeId, NodeId[]>();
  const runs = runsOf(scope, owners);
  if (runs.reduce((count, run) => count + run.length, 0) < MIN_GATES_IN_MODULE) return blocks;
  const isLong = (gates: readonly NodeId[]): boolean => gates.length >= MIN_GATES;
  const groups = runs.filter(isLong).flatMap((run) => connectedGroups(scope.module.nodes, run));
  for (const group of groups.filter(isLong)) {
    const size = Math.ceil(group.length / Math.ceil(group.length / MAX_GATES));
    for (let start = 0; start < group.length; start += size) {
      const gates = group.slice(start, start + size);
      blocks.set(gates[gates.length - 1], gates);
      for (const id of gates.slice(0, -1)) owners[id] = undefined;
    }
  }
  return blocks;
}

/** Inside a function, variables stand for wires. */
class Variables extends Wires {
  readonly names: string[] = [];

  override declare(value: Value): Bits {
    const name = this.scope.temporary();
    this.names.push(name);
    this.lines.add(statement('      ', `${name} = ${this.whole(value).text};`));
    return bitsOf({ name, width: 1, signed: false });
  }
}

const asBit = (value: Value): TypedValue => ({ value, width: 1, signed: false });

/** One gate. A multiplexer is ANDs and an OR, since `?:` is a branch in C++, and hundreds of them double g++'s time. */
function printGate(variables: Variables, node: Node, operands: readonly Value[]): Value {
  const gate = (op: Node['op'], ...values: Value[]): Value => operate(variables, { ...node, op }, values.map(asBit));
  if (node.op !== 'mux') return gate(node.op, ...operands);
  const [condition, one, zero] = operands;
  const isName = condition.kind === 'expression' && condition.form === 'primary';
  const select = isName ? condition : variables.named(condition);
  return gate('or', gate('and', select, one), gate('and', complement(variables, select), zero));
}

/** Prints gates as a function and a call to it. Each that is read elsewhere gets its value, and the last one's is returned. */
export function printBlock(walk: Walk<Value>, wires: Wires, gates: readonly NodeId[]): Value {
  const { scope, readers, values } = walk;
  const { nodes } = scope.module;
  const variables = new Variables(scope);
  const members = new Set(gates);
  const inputs = new Map<NodeId, { name: string; argument: string }>();
  const operand = (id: NodeId): Value => {
    const value = walk.take(id);
    if (members.has(id) || value.kind === 'constant') return value;
    if (!inputs.has(id)) {
      const argument = wires.operand(value).text;
      const bit = /^([A-Za-z]\w*)\[(\d+)\]$/.exec(argument);
      inputs.set(id, { name: bit ? scope.claim(`${bit[1]}_${bit[2]}`) : scope.temporary(), argument });
    }
    return expression(inputs.get(id)!.name, 'primary', 1);
  };
  for (const id of gates) {
    const value = printGate(variables, nodes[id], nodes[id].args.map(operand));
    values[id] = readers[id] > 1 ? variables.named(value) : value;
  }
  const outputs = gates.filter((id) => readers[id] > 0);
  const result = variables.concatenate(outputs.map((id) => values[id]!));

  const name = scope.temporary();
  const list = (part: 'name' | 'argument'): string => Array.from(inputs.values(), (input) => input[part]).join(', ');
  wires.lines.add(statement('  ', `function ${typeOf(result)}${name}(input ${list('name')});`));
  if (variables.names.length > 0) wires.lines.add(statement('    ', `reg ${variables.names.join(', ')};`));
  wires.lines.add('    begin');
  wires.lines.append(variables.lines);
  for (const line of [statement('      ', `${name} = ${result.text};`), '    end', '  endfunction'])
    wires.lines.add(line);
  const call = wires.declare(expression(`${name}(${list('argument')})`, 'primary', outputs.length), false);
  outputs.toReversed().forEach((id, bit) => (values[id] = wires.select(call, bit, 1)));
  return values[gates[gates.length - 1]]!;
}
