// What was done to a module: a line for each sum, and under it what was merged into it and how it was built.
import { formatLocation } from '@arith/dsl/errors';
import { postOrder } from '@arith/dsl/internal';
import type { Node, NodeId, SignalName } from '@arith/dsl/ir';
import type { Block, BlockOutput } from '../blocks/block.js';
import { takeBlends } from '../blocks/fill.js';
import type { Partition } from '../blocks/partition.js';
import { isArithmetic } from '../plan/hierarchy.js';
import { isWiring } from '../words/wiring.js';
import { listed, Spelling } from './spelling.js';

const ENCODINGS = { and: 'an AND array', booth4: 'radix-4 Booth', nr4sd: 'radix-4 NR4SD' };

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? '' : 's'}`;
export const located = ({ name, location }: SignalName): string =>
  location ? `${name} (${formatLocation(location)})` : name;

function describeHardware({ saved }: Block, output: BlockOutput): string {
  const { width, unread } = output;
  const encodings = new Set<string>();
  for (const { terms } of [output, ...saved]) {
    const rest = new Set(terms);
    if (takeBlends(rest).length > 0) encodings.add('rows of multiplexers');
    for (const { encoding } of rest) if (encoding) encodings.add(ENCODINGS[encoding]);
  }
  const top = unread === width - 1 ? `bit ${unread} only` : `bits ${width - 1} to ${unread}`;
  const products = [...encodings].map((encoding) => `; products by ${encoding}`);
  return `one adder, ${unread === 0 ? count(width, 'bit') : top}${products.join('')}`;
}

/** By node: its name, or that of the nearest named value that it goes into. */
export function nearestNames(nodes: readonly Node[], names: ReadonlyMap<NodeId, SignalName>): Map<NodeId, SignalName> {
  const nearest = new Map(names);
  for (let id = nodes.length - 1; id >= 0; id--) {
    const name = nearest.get(id);
    for (const arg of nodes[id].args) if (name && !nearest.has(arg)) nearest.set(arg, name);
  }
  return nearest;
}

export function explain(partition: Partition): string[] {
  const { source, sums, order, blocks, notes, used } = partition;
  const { name: module, nodes: original } = source.def;
  const spelling = new Spelling(partition);
  const nearest = nearestNames(original, spelling.names);

  const isMerged = (id: NodeId): boolean => !used.of(id) || isWiring(original, original[id]);
  const describeOrigin = (operator: NodeId | undefined): string[] => {
    if (operator === undefined) return ['made by rewriting, to be shared or multiplied once'];
    const merged = postOrder(operator, (id) => original[id].args.filter(isMerged));
    const operators = merged.filter((id) => isArithmetic(original[id]));
    // Wiring that was bypassed still has its value, so its name is gone only if an operator behind it is.
    const gone = new Set<NodeId>();
    for (const id of merged.filter((each) => !used.of(each))) {
      const { args } = original[id];
      if (isWiring(original, original[id]) ? args.some((arg) => gone.has(arg)) : args.length > 0) gone.add(id);
    }
    const goneNames = [...gone].flatMap((id) => spelling.names.get(id) ?? []);
    const place = nearest.get(operator);
    return [
      `${count(operators.length, 'operator')} of ${place ? located(place) : module}`,
      ...(goneNames.length > 0 ? [`merged: ${listed(goneNames.map(located), ', ')}`] : []),
      ...new Set(merged.flatMap((id) => notes.get(id) ?? [])),
      ...(original[operator].op === 'lt' ? ['a comparison is the sign of this sum'] : []),
    ];
  };

  const explained = new Set<NodeId>();
  /** The lines of a sum, after those of the carry-save values that it is the first to read. */
  const linesOf = (word: NodeId): string[] => {
    const unexplained = (id: NodeId): NodeId[] =>
      sums
        .get(id)!
        .terms.flatMap(({ carrySave, factors: [saved] }) => (carrySave && !explained.has(saved) ? saved : []));
    return postOrder(word, unexplained).flatMap((id) => {
      if (explained.has(id)) return [];
      explained.add(id);
      const placed = blocks.get(id);
      const heading = `${module}: ${spelling.label(id)} = ${spelling.sum(sums.get(id)!)}`;
      if (!placed) return [heading, '  kept in carry-save form, with no adder'];
      const sharers = placed.outputs.filter((other) => other !== id).map((other) => spelling.label(other));
      const details = [
        ...describeOrigin(spelling.operators.get(id)),
        describeHardware(placed.block, placed.block.outputs[placed.outputs.indexOf(id)]),
        ...(sharers.length > 0 ? [`shares a tree or a recoder with ${listed(sharers, ', ')}`] : []),
      ];
      return [heading, ...details.map((detail) => `  ${detail}`)];
    });
  };
  return order.filter((id) => blocks.has(id)).flatMap(linesOf);
}
