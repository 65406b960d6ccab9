// All the word-level rewrites in turn: from a module as it was written to the sums that it needs.
import type { Node, NodeId } from '@arith/dsl/ir';
import { inputsBehind, postOrder } from '@arith/dsl/internal';
import type { Choices } from './choices.js';
import type { Source } from '../words/source.js';
import { combine, flat, scaled, type Sum, type Terms } from '../words/sum.js';
import { factored } from './factoring.js';
import { Gathering } from './gathering.js';
import { productOf } from './products.js';
import { selectionOf } from './selection.js';
import { type Sharing, shareSubexpressions } from './subexpressions.js';
import { truncatedLast } from './truncation.js';

/** A module once it is rewritten. */
export interface Rewritten {
  readonly source: Source;
  /** The source's words. An operator that has become a sum is now a cast of that sum's word. */
  readonly nodes: readonly Node[];
  /** The words that are sums, and that the module needs. */
  readonly sums: ReadonlyMap<NodeId, Sum>;
  /** The nodes that the roots depend on, operands first. */
  readonly order: readonly NodeId[];
  readonly notes: ReadonlyMap<NodeId, string>;
}

const SHARING: Readonly<Record<string, Sharing | undefined>> = {
  none: undefined,
  frequent: { deepest: 1, leastUses: 3 },
  shallow: { deepest: 1, leastUses: 2 },
  deep: { deepest: Infinity, leastUses: 2 },
};

function gather(source: Source, choices: Choices): Gathering {
  const gathering = new Gathering(source, choices);
  source.def.nodes.forEach(({ op, args, width }, id) => {
    const bits = source.usage.bits[id];
    if (bits === 0) return;
    const added = (sign: bigint, modulus: number): Sum =>
      combine(args.map((arg, i) => [i === 0 ? 1n : sign, gathering.open(arg, modulus)]));
    if (op === 'add' || op === 'sub') gathering.define(id, added(op === 'add' ? 1n : -1n, bits));
    else if (op === 'mul') gathering.define(id, productOf(gathering, id));
    else if (op === 'lt') gathering.differences.set(id, added(-1n, Infinity));
    else if (op === 'mux' && width > 1) {
      const arms = args.slice(1).map((arm) => gathering.reduced(id, gathering.open(arm, bits)));
      const sum = selectionOf(gathering, id, arms);
      if (sum) gathering.define(id, sum);
      else gathering.bound(id, arms);
    }
  });
  return gathering;
}

/** The bit of a comparison: the sign of a sum. */
function comparisonOf(gathering: Gathering, id: NodeId): NodeId {
  const { words, differences, choices } = gathering;
  // Rounding down keeps the sign, so no shift is needed.
  const { sum } = truncatedLast(gathering, id, flat(differences.get(id)!), Infinity);
  // d < 0 is the inverse of −d − 1 < 0. That form adds a shared tree's rows as its other readers do, and can share carries.
  const subtractsRows = sum.terms.some(({ carrySave, coefficient }) => carrySave && coefficient < 0n);
  const isInverse = subtractsRows && choices.choose('comparison', id, ['inverse', 'direct']) === 'inverse';
  const word = words.wordOf(isInverse ? scaled(sum, -1n, -1n) : sum);
  const { min, max } = words.range(word);
  if (min >= 0n || max < 0n) return words.constant(BigInt(min < 0n !== isInverse));
  return isInverse ? words.not(words.sign(word)) : words.sign(word);
}

/** The word that takes the place of a node, if any does, once it is cast to the node's shape. */
function replacementOf(gathering: Gathering, id: NodeId): NodeId | undefined {
  const { words, sums, differences, source } = gathering;
  if (differences.has(id)) return comparisonOf(gathering, id);
  if (!sums.has(id)) return undefined;
  const bits = source.usage.bits[id];
  const { sum, shift } = truncatedLast(gathering, id, gathering.reduced(id, flat(sums.get(id)!)), bits);
  const word = words.wordOf(sum);
  const { width, signed } = words.nodes[word];
  const extended = words.cast(word, { width: Math.max(width, shift + 1), signed });
  return words.field(extended, shift, { width: Math.max(width - shift, 1), signed });
}

/** The words that some terms read. */
export const wordsOf = ({ terms }: Terms): NodeId[] =>
  terms.flatMap(({ factors, negate }) => (negate === undefined ? factors : [...factors, negate]));

/** The nodes that a node follows with no register between. */
export function operandsOf({ def }: Source, node: Node, id: NodeId): readonly NodeId[] {
  return node.op === 'instanceOutput' ? inputsBehind(def, id) : node.args;
}

/** The roots of a module and all that they depend on, operands first. */
export function inOrder({ roots }: Source, operands: (id: NodeId) => readonly NodeId[]): NodeId[] {
  return postOrder(-1, (id) => (id < 0 ? roots : operands(id))).slice(0, -1);
}

export function rewrite(source: Source, choices: Choices): Rewritten {
  const { words } = source;
  const gathering = gather(source, choices);
  const replaced = new Map<NodeId, Node>();
  const sums = new Map<NodeId, Sum>();
  const operands = (id: NodeId): readonly NodeId[] => {
    if (words.sums.has(id)) {
      if (!sums.has(id)) sums.set(id, factored(gathering, id));
      return wordsOf(sums.get(id)!);
    }
    const word = replaced.has(id) ? undefined : replacementOf(gathering, id);
    if (word !== undefined) replaced.set(id, { ...words.nodes[id], op: 'cast', args: [word] });
    return operandsOf(source, replaced.get(id) ?? words.nodes[id], id);
  };

  let order = inOrder(source, operands);
  const sharing = sums.size > 0 && SHARING[choices.choose('subexpressions', 'all', Object.keys(SHARING))];
  if (sharing) {
    shareSubexpressions(words, sums, sharing);
    order = inOrder(source, operands);
  }
  return {
    source,
    nodes: words.nodes.map((node, id) => replaced.get(id) ?? node),
    sums,
    order,
    notes: gathering.notes,
  };
}
