// Words and sums as text, in the names that the user gave. A sum with no name of its own is #1, #2 and so on.
import type { ModuleDef, NodeId, SignalName } from '@arith/dsl/ir';
import type { Partition } from '../blocks/partition.js';
import { magnitude, type Term, type Terms } from '../words/sum.js';
import { sourceOfBit } from '../words/wiring.js';

/** The most terms or names that one line lists. */
const MOST_LISTED = 16;
/** How far a word with no name is spelled out in its operands. */
const DEEPEST = 4;

export function listed(items: readonly string[], separator: string): string {
  const more = items.length - MOST_LISTED;
  return items.slice(0, MOST_LISTED).join(separator) + (more > 0 ? `${separator}… (${more} more)` : '');
}

const signOf = (value: bigint): string => (value < 0n ? '-' : '+');

/** By node: the name that says most. */
export function namesOf({ ports, registers, names }: ModuleDef): Map<NodeId, SignalName> {
  const byNode = new Map<NodeId, SignalName>();
  const [inputs, outputs] = ['input', 'output'].map((way) => ports.filter(({ direction }) => direction === way));
  const nexts = registers.map(({ name, next, location }) => ({ name: `${name}.next`, node: next, location }));
  for (const named of [...inputs, ...registers, ...names, ...outputs, ...nexts]) {
    if (!byNode.has(named.node)) byNode.set(named.node, named);
  }
  return byNode;
}

export class Spelling {
  /** By node of the module as it was written. */
  readonly names: ReadonlyMap<NodeId, SignalName>;
  /** By sum: the operator that it replaces, unless it is a part that rewriting made. */
  readonly operators = new Map<NodeId, NodeId>();
  private readonly labels = new Map<NodeId, string>();
  private unnamed = 0;

  constructor(private readonly partition: Partition) {
    const { source, nodes, sums, order, used } = partition;
    const original = source.def.nodes;
    this.names = namesOf(source.def);
    for (const id of order.filter((each) => each < original.length && nodes[each] !== original[each])) {
      const word = sourceOfBit(nodes, id, used.of(id)!.low).source;
      if (word !== undefined && sums.has(word) && !this.operators.has(word)) this.operators.set(word, id);
    }
  }

  /** The name of a word that is a sum. It has its operator's name only if that is the sum itself, and not its top bits. */
  label(word: NodeId): string {
    if (!this.labels.has(word)) {
      const operator = this.operators.get(word);
      const isWhole = operator !== undefined && sourceOfBit(this.partition.nodes, operator, 0).index === 0;
      this.labels.set(word, (isWhole && this.names.get(operator)?.name) || `#${++this.unnamed}`);
    }
    return this.labels.get(word)!;
  }

  sum({ terms, constant }: Terms): string {
    const parts = terms.map((term) => this.term(term));
    if (constant !== 0n) parts.push(`${signOf(constant)} ${magnitude(constant)}`);
    return listed(parts, ' ').replace(/^\+ /, '');
  }

  private term({ coefficient, factors, negate, carrySave }: Term): string {
    const product = factors.map((word) => this.word(word)).join(' * ');
    const value = carrySave ? `carrySave(${product})` : product;
    const scale = magnitude(coefficient) === 1n ? '' : `${magnitude(coefficient)} * `;
    return `${signOf(coefficient)} ${scale}${negate === undefined ? value : `negateIf(${this.word(negate)}, ${value})`}`;
  }

  private word(id: NodeId, depth = DEEPEST): string {
    const { nodes, sums, source } = this.partition;
    const { op, args, value, param, width } = nodes[id];
    if (sums.has(id)) return this.label(id);
    if (value !== undefined || this.names.has(id)) return this.names.get(id)?.name ?? `${value}`;
    if (op === 'instanceOutput') {
      const { name, module, connections } = source.def.instances[param];
      return `${name}.${module.ports[connections.indexOf(id)].name}`;
    }
    if (depth === 0) return '…';
    const [a, b, c] = args.slice(0, 3).map((arg) => this.word(arg, op === 'cast' ? depth : depth - 1));
    if (op === 'slice') return width === 1 ? `${a}[${param}]` : `${a}[${param + width - 1}:${param}]`;
    if (op === 'mux') return `(${a} ? ${b} : ${c})`;
    return op === 'cast' ? a : op === 'not' ? `~${a}` : `${op}(${[a, b, c && '…'].filter(Boolean).join(', ')})`;
  }
}
