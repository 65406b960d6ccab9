// Yosys gives a write an enable for each bit of the word. Byte enables show as runs of bits with the same logic.
import { postOrder } from '@arith/dsl/internal';
import type { NodeId } from '@arith/dsl/ir';
import { type Effort, isAlwaysZero } from './always-zero.js';
import type { BitwiseBuilder } from './bitwise.js';

export const ENABLE_EFFORT: Effort = { nodes: 1000, evaluations: 100_000 };

/** Some bits of a word, and the one bit that enables them all. */
interface Lane {
  readonly low: number;
  width: number;
  readonly enable: NodeId;
}

/** A node for each bit of `root`, lowest first. Bits that the same multiplexers choose in the same way get one node. */
function bitsOf(builder: BitwiseBuilder, root: NodeId): NodeId[] {
  const { nodes } = builder;
  const wordsIn = (id: NodeId): readonly NodeId[] => {
    const { op, args, width } = nodes[id];
    if (op === 'cat' || op === 'slice') return args;
    const arms = op === 'mux' ? args.slice(1) : [];
    return arms.every((arm) => nodes[arm].width === width) ? arms : [];
  };
  const known = new Map<NodeId, NodeId[]>();
  for (const id of postOrder(root, wordsIn)) {
    const { op, args, width, param } = nodes[id];
    const words = wordsIn(id).map((word) => known.get(word)!);
    if (words.length === 0)
      known.set(
        id,
        Array.from({ length: width }, (_, i) => builder.slice(id, i)),
      );
    else if (op === 'cat') known.set(id, words.reverse().flat());
    else if (op === 'slice') known.set(id, words[0].slice(param, param + width));
    else
      known.set(
        id,
        words[0].map((bit, i) => builder.mux(args[0], bit, words[1][i])),
      );
  }
  return known.get(root)!;
}

/** The lanes that `enables` can write, lowest first. */
export function lanesOf(builder: BitwiseBuilder, enables: NodeId): Lane[] {
  const lanes: Lane[] = [];
  bitsOf(builder, enables).forEach((enable, low) => {
    const last = lanes.at(-1);
    if (last?.enable === enable) last.width++;
    else lanes.push({ low, width: 1, enable });
  });
  // Different logic may still enable every bit at once.
  const writesPart = builder.and(builder.test('orReduce', enables), builder.not(builder.test('andReduce', enables)));
  if (lanes.length === 1 || isAlwaysZero(builder.nodes, writesPart, ENABLE_EFFORT))
    return [{ ...lanes[0], width: builder.widthOf(enables) }];
  return lanes.filter(({ enable }) => builder.constantValue(enable) !== 0n);
}
