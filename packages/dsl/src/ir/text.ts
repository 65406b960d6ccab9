import type { NodeId, Text } from './circuit.js';

/** The nodes whose values a line of text shows, in order. */
export function nodesShown(text: Text = []): NodeId[] {
  return text.flatMap((piece) => (typeof piece === 'string' ? [] : [piece.node]));
}
