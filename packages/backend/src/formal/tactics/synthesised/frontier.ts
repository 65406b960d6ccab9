// Synthesis blurs a multiplier's final adder into the last cells of its tree, so that the adder's two rows are no longer
// gates. Further down there is still a line of gates of which the result is a weighted sum: the frontier.
import { INPUT, type Literal, wordOf } from '@arith/dsl/logic';
import { type Budget, type Term, termsOfBits } from '../../kernel/index.js';
import { copyCone, type SampledContext } from '../problem/copy.js';
import { SAMPLE_WORDS, type SampledGraph } from '../problem/graph.js';
import { Topology } from '../problem/topology.js';
import { linearPart } from '../sums/cancel.js';
import { withoutMasked } from '../sums/masked.js';
import { modelOf } from '../sums/model.js';
import { Partition, type Piece, readersOf } from '../sums/pieces.js';
import { guessWeights, type Weights } from '../sums/weights.js';

/** The pieces above the frontier, and the gates that they read and do not make. */
interface Top {
  readonly pieces: ReadonlySet<Piece>;
  readonly leaves: ReadonlySet<number>;
}

/** Adds to `pieces` all that lies above them, so that the rest of the tree reads none of them. */
function topOf(pieces: Set<Piece>, readers: ReadonlyMap<number, Piece[]>): Top {
  for (const { gate } of pieces) for (const reader of readers.get(gate) ?? []) pieces.add(reader);
  const leaves = new Set([...pieces].flatMap((piece) => piece.leaves));
  for (const { gate } of pieces) leaves.delete(gate);
  return { pieces, leaves };
}

/** By leaf: how far raising it moves the word through the top alone, if that is the same in all samples. */
function coefficientsIn(graph: SampledGraph, { pieces }: Top, sum: Weights, width: number): Map<number, bigint> {
  const gates = [...new Set([...pieces].flatMap((piece) => piece.gates))].sort((a, b) => a - b);
  const outputs = gates.flatMap((gate) => (sum[gate] === undefined ? [] : [[gate, sum[gate]] as const]));
  const model = modelOf(graph, { outputs, gates }, Infinity);
  const valuesWith = (word: number, leaf: number, value: number): Int32Array => {
    const values = new Int32Array(model.graph.size);
    model.leaves.forEach((each, i) => (values[i + 1] = each === leaf ? value : graph.sample(2 * each, word)));
    model.graph.evaluate(values);
    return values;
  };
  const coefficients = new Map<number, bigint>();
  for (const leaf of model.leaves) {
    const moves = new Set<bigint>();
    for (let word = 0; word < SAMPLE_WORDS && moves.size < 2; word++) {
      const [low, high] = [valuesWith(word, leaf, 0), valuesWith(word, leaf, -1)];
      const changed = model.outputs.filter(([bit]) => wordOf(low, bit) !== wordOf(high, bit));
      for (let lane = 0; lane < 32; lane++) {
        const rise = (bit: Literal): number => ((wordOf(high, bit) >> lane) & 1) - ((wordOf(low, bit) >> lane) & 1);
        const move = changed.reduce((total, [bit, weight]) => total + BigInt(rise(bit)) * weight, 0n);
        moves.add(BigInt.asIntN(width, move));
      }
    }
    if (moves.size === 1) coefficients.set(leaf, [...moves][0]);
  }
  return coefficients;
}

/** The frontier's weighted sum. It is the word, but for what the top adds straight from the inputs. */
export function guessFrontier(context: SampledContext, word: readonly Literal[], budget: Budget): Term[] {
  const copy = copyCone(context, word);
  const { graph } = copy.context;
  const [roots, width] = [word.map(copy.map), word.length];
  const topology = new Topology(copy.context, roots);
  const sum = linearPart(topology.size, termsOfBits(roots, false));
  const weights = withoutMasked(topology, sum, guessWeights(topology, sum, width, budget), budget);
  const pieces = new Partition(graph, sum, weights).pieces(100 * topology.size);
  const readers = readersOf(pieces);

  let top = topOf(new Set(pieces.filter(({ gate }) => sum[gate] !== undefined)), readers);
  for (;;) {
    const coefficients = coefficientsIn(graph, top, sum, width);
    budget.spend(top.leaves.size * top.pieces.size);
    // Where the top has a cell's sum and not its carry, the cell's inputs do not count linearly. The carry must join.
    const isBlurred = (leaf: number): boolean => top.leaves.has(leaf) && !coefficients.has(leaf);
    const isCounted = (leaf: number): boolean => weights[leaf] !== undefined;
    const joining = pieces.filter(
      (piece) =>
        !top.pieces.has(piece) &&
        piece.leaves.filter(isBlurred).length >= 2 &&
        piece.leaves.some((leaf) => isBlurred(leaf) && isCounted(leaf)),
    );
    if (joining.length > 0) {
      top = topOf(new Set([...top.pieces, ...joining]), readers);
      continue;
    }
    const isOnlyInTop = (leaf: number): boolean => readers.get(leaf)!.every((reader) => top.pieces.has(reader));
    return [...top.leaves].flatMap((leaf) => {
      if (!isCounted(leaf) || graph.kind(leaf) === INPUT) return [];
      const coefficient = coefficients.get(leaf) ?? (isOnlyInTop(leaf) ? weights[leaf] : undefined);
      return coefficient ? [{ coefficient, factors: [copy.originOf(2 * leaf)] }] : [];
    });
  }
}
