// A modular product has a narrow waist. All that lies between the product and its remainder reads only the product's
// bits, and all that follows reads only the remainder, which is below the modulus. Where the modulus is small, each of
// those parts can be tried on every value, though the whole cannot.
import {
  type Bits,
  coneOf,
  constantBits,
  FALSE,
  gateOf,
  INPUT,
  lessThan,
  type Literal,
  Random,
  TRUE,
  wordOf,
} from '@arith/dsl/logic';
import { type Budget, equalByExhaustion, Equalities, type Pair } from '../../kernel/index.js';
import { isVariableProduct } from '../plain/results.js';
import type { SampledGraph } from '../problem/graph.js';
import { flat, partOf, type Problem, simplify, type Solve } from '../problem/problem.js';
import { looksLikeDivider } from '../rows/rows.js';
import { solveUnless } from './free-products.js';

const MOST_GATE_EVALUATIONS = 4e9;
const MOST_WAIST_BITS = 16;
const ROUNDS_FOR_BOUND = 4096;

/** The problem with these literals as one more free word. */
function freeing(problem: Problem, literals: readonly Literal[], equal?: Equalities): Problem {
  const gates = new Set(literals.map(gateOf).filter((gate) => problem.graph.kind(gate) > INPUT));
  const inputs = [...problem.inputs, Array.from(gates, (gate) => 2 * gate)];
  return simplify({ ...problem, inputs, operations: [] }, { equal, isCut: (gate) => gates.has(gate) });
}

/** The design's last narrow word that the reference seems to compute too, from few enough inputs: bit by bit, the two. */
function findWaist({ graph, goals, words }: Problem): Pair[] | undefined {
  const reference = coneOf(graph, flat(goals.map(({ expected }) => expected)));
  const bySignature = new Map<number, Literal>();
  reference.forEach((isUsed, gate) => isUsed && bySignature.set(graph.signature(2 * gate), 2 * gate));
  const partnerOf = (bit: Literal): Literal | undefined => {
    const other = bySignature.get(graph.signature(bit));
    return other === undefined || graph.looksEqual(other, bit) ? other : other ^ 1;
  };
  for (const word of words.filter(({ length }) => length <= MOST_WAIST_BITS).toReversed()) {
    const bits = Array.from(word);
    if (bits.some((bit) => partnerOf(bit) === undefined) || bits.every((bit) => reference[gateOf(bit)])) continue;
    const pairs = bits.map((bit): Pair => [bit, partnerOf(bit)!]);
    const inputs = coneOf(graph, pairs.flat()).filter((isUsed, gate) => isUsed && graph.kind(gate) === INPUT).length;
    if (2 ** (inputs - 5) * graph.size <= MOST_GATE_EVALUATIONS) return pairs;
  }
  return undefined;
}

/** The greatest value that a word has on many random inputs. */
function guessBound(graph: SampledGraph, inputs: readonly Bits[], word: readonly Literal[], budget: Budget): bigint {
  const [values, random] = [new Int32Array(graph.size), new Random(5)];
  const free = flat(inputs).filter((bit) => bit > TRUE);
  let greatest = 0;
  for (let round = 0; round < ROUNDS_FOR_BOUND; round++) {
    for (const bit of free) values[gateOf(bit)] = random.bits();
    graph.evaluate(values);
    for (let lane = 0; lane < 32; lane++) {
      const value = word.reduceRight((sum, bit) => 2 * sum + ((wordOf(values, bit) >>> lane) & 1), 0);
      greatest = Math.max(greatest, value);
    }
    budget.spend(graph.size);
  }
  return BigInt(greatest);
}

/** Proves the part beneath the waist by exhaustion, and has `solve` prove the rest. A failure shows nothing. */
export function solveThroughWaist(given: Problem, solve: Solve, budget: Budget): undefined {
  if (!looksLikeDivider(given)) return undefined;
  const sides = [given.goals.map(({ actual }) => actual), given.goals.map(({ expected }) => expected)];
  const cones = sides.map((words) => coneOf(given.graph, flat(words)));
  const shared = given.operations
    .flatMap(({ operation }) => (isVariableProduct(operation) ? operation.bits : []))
    .filter((bit) => cones.every((cone) => cone[gateOf(bit)]));
  if (shared.length === 0) return undefined;
  const problem = freeing(given, shared);
  const pairs = findWaist(problem);
  if (!pairs) return undefined;
  const { graph, context, inputs } = problem;
  const waist = pairs.map(([own]) => own);
  const isAbove = lessThan(graph, constantBits(guessBound(graph, inputs, waist, budget), waist.length), waist, false);
  const fact = equalByExhaustion(context, [...pairs, [isAbove, FALSE]], budget);
  if (!(fact instanceof Equalities)) return undefined;
  const equal = partOf(fact, pairs);
  const merged = waist.map((bit) => equal.earliest(bit));
  const solveRest: Solve = (rest) => solve(freeing({ ...rest, words: [] }, merged, equal));
  solveUnless(problem, [[isAbove, partOf(fact, [[isAbove, FALSE]])]], solveRest);
  return undefined;
}
