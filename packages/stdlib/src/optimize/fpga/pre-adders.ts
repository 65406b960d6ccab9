// For an FPGA: ax + bx becomes (a + b)x, as with the equal taps of a filter. That saves a DSP block, and the adder after
// it. It is done only where a block's own pre-adder can take a + b, so that no LUT is added. All else stays as written.
import { postOrder } from '@arith/dsl/internal';
import {
  ModuleBuilder,
  type ModuleDef,
  type Node,
  type NodeId,
  type Range,
  shapeOfRange,
  shapeOfValue,
} from '@arith/dsl/ir';
import { count, located, nearestNames } from '../explain/explain.js';
import { namesOf } from '../explain/spelling.js';
import { Choices } from '../rewrites/choices.js';
import { Gathering } from '../rewrites/gathering.js';
import { Source } from '../words/source.js';
import {
  combine,
  flat,
  isShift,
  magnitude,
  offsetInto,
  productOfRanges,
  rangeOfTotal,
  sizeOf,
  type Sum,
  type Term,
} from '../words/sum.js';

/** The widest signed operand that the blocks of ECP5 and of Xilinx both take whole. */
const BLOCK_WIDTH = 18;
/** Synthesis builds a narrower product in LUTs. */
const NARROWEST_PRODUCT = 9;

/** Two terms of a sum that become `(a + b) × common`. */
interface Pair {
  readonly terms: readonly [Term, Term];
  readonly a: NodeId;
  readonly b: NodeId;
  readonly common: NodeId;
}

/** A node that is being built, with all the values that it can have. */
interface Value {
  readonly node: NodeId;
  readonly range: Range;
}

const signedWidth = ({ min, max }: Range): number => shapeOfRange({ min: min < 0n ? min : -1n, max }).width;

const isPowerOfTwo = ({ value }: Node): boolean => value !== undefined && isShift(value);

const totalOf = (a: Range, b: Range, sign = 1n): Range =>
  rangeOfTotal(
    [
      [1n, a],
      [sign, b],
    ],
    0n,
  );

/** The whole sums of a module, by the addition that ends each. Their terms are finished words, products included. */
function sumsOf(gathering: Gathering): Map<NodeId, Sum> {
  const { source } = gathering;
  const inner = new Set<NodeId | undefined>();
  source.def.nodes.forEach(({ op, args }, id) => {
    const bits = source.usage.bits[id];
    if (bits === 0 || (op !== 'add' && op !== 'sub')) return;
    const parts = args.map((arg) => gathering.open(arg, bits));
    args.forEach((arg, i) => sizeOf(parts[i]) > 1 && inner.add(source.wiring(arg).field?.source));
    gathering.define(id, combine(parts.map((part, i) => [i === 1 && op === 'sub' ? -1n : 1n, part])));
  });
  return new Map([...gathering.sums].flatMap(([id, sum]) => (inner.has(id) ? [] : [[id, flat(sum)]])));
}

/** The two factors of a term that matters modulo 2^bits, if it is all of one block's product, which nothing else reads. */
function factorsOf(gathering: Gathering, { coefficient, factors: [word] }: Term, bits: number): NodeId[] | undefined {
  const { words, source } = gathering;
  const shape = words.nodes[word];
  const product = word >= source.def.nodes.length && shape.op === 'cast' ? shape.args[0] : word;
  const { op, args } = words.nodes[product];
  if (op !== 'mul' || source.usage.isShared[product] || magnitude(coefficient) !== 1n) return undefined;
  const factors = args.map((arg) => words.wiringOf(gathering.closed(arg, Infinity)));
  if (!factors.every((factor) => factor !== undefined)) return undefined;
  // A product by a power of two takes no block.
  const suitsBlock = (factor: NodeId): boolean =>
    signedWidth(words.range(factor)) <= BLOCK_WIDTH && !isPowerOfTwo(words.nodes[factor]);
  if (!factors.every(suitsBlock)) return undefined;
  const range = productOfRanges(words.range(factors[0]), words.range(factors[1]));
  const isExact = [shape, words.nodes[product]].every((each) => offsetInto(range, each) === 0n);
  const isWideEnough = Math.min(shape.width, source.usage.bits[product]) >= bits;
  return (isExact || isWideEnough) && shapeOfRange(range).width >= NARROWEST_PRODUCT ? factors : undefined;
}

function pairsOf(gathering: Gathering, { terms, constant }: Sum, bits: number): Pair[] {
  const { words } = gathering;
  // A chain of blocks takes in one further addend. More are added in LUTs, and regrouping those may cost some.
  const others = terms.filter((term) => !factorsOf(gathering, term, bits));
  if (others.length + Number(constant !== 0n) > 1 || !others.every(({ coefficient }) => isShift(coefficient)))
    return [];
  const fitsBlock = (a: NodeId, b: NodeId, common: NodeId): boolean => {
    // Synthesis gives the pre-adder the wider operand.
    const width = signedWidth(totalOf(words.range(a), words.range(b)));
    return width <= BLOCK_WIDTH && width > signedWidth(words.range(common));
  };
  const pairs: Pair[] = [];
  const paired = new Set<Term>();
  /** By coefficient and factor: the last term that has them, and its other factor. */
  const waiting = new Map<string, [Term, NodeId]>();
  for (const term of terms) {
    const factors = factorsOf(gathering, term, bits) ?? [];
    factors.forEach((common, i) => {
      const [key, b] = [`${term.coefficient} ${common}`, factors[1 - i]];
      if (words.nodes[b].value !== undefined || paired.has(term)) return;
      const [first, a] = waiting.get(key) ?? [];
      if (first && first !== term && !paired.has(first) && fitsBlock(a!, b, common)) {
        pairs.push({ terms: [first, term], a: a!, b, common });
        paired.add(first).add(term);
      } else waiting.set(key, [term, b]);
    });
  }
  return pairs;
}

/** A sum with its pairs added first, modulo 2^bits. Products come last and in a chain, which is how blocks cascade. */
function buildSum(
  builder: ModuleBuilder,
  gathering: Gathering,
  sum: Sum,
  pairs: readonly Pair[],
  bits: number,
): NodeId {
  const { words, source } = gathering;
  const copies = new Map<NodeId, NodeId>();
  const nodeOf = (word: NodeId): NodeId => copies.get(word) ?? builder.copyOf(word);
  const valueOf = (word: NodeId): Value => {
    const isNew = (id: NodeId): boolean => id >= source.def.nodes.length;
    for (const id of postOrder(word, (each) => (isNew(each) ? words.nodes[each].args : [])).filter(isNew))
      copies.set(id, builder.copy({ ...words.nodes[id], args: words.nodes[id].args.map(nodeOf) }));
    return { node: nodeOf(word), range: words.range(word) };
  };
  const constant = (value: bigint): Value => ({
    node: builder.constant(value, shapeOfValue(value)),
    range: { min: value, max: value },
  });
  const apply = (op: 'add' | 'sub' | 'mul', a: Value, b: Value): Value => {
    const range = op === 'mul' ? productOfRanges(a.range, b.range) : totalOf(a.range, b.range, op === 'add' ? 1n : -1n);
    const { width, signed } = shapeOfRange(range);
    return { node: builder.add(op, { width: Math.min(width, bits), signed }, [a.node, b.node]), range };
  };
  // Beside an unsigned factor, Verilog has a negative one as a wide unsigned number, which would take the pre-adder's side.
  const signedLike = ({ node, range }: Value, other: NodeId): Value => {
    const shape = { width: signedWidth(range), signed: true };
    return { node: words.nodes[other].signed ? builder.cast(node, shape) : node, range };
  };

  const paired = new Set(pairs.flatMap(({ terms }) => terms));
  const isProduct = (term: Term): number => Number(factorsOf(gathering, term, bits) !== undefined);
  const others = sum.terms.filter((term) => !paired.has(term)).sort((x, y) => isProduct(x) - isProduct(y));
  const addends: [bigint, Value][] = [
    ...(sum.constant === 0n ? [] : [[1n, constant(sum.constant)] as [bigint, Value]]),
    ...others.map(({ coefficient, factors }): [bigint, Value] => [coefficient, valueOf(factors[0])]),
    ...pairs.map(({ terms, a, b, common }): [bigint, Value] => [
      terms[0].coefficient,
      apply('mul', signedLike(apply('add', valueOf(a), valueOf(b)), common), valueOf(common)),
    ]),
  ];
  // A block adds for nothing, but subtracting takes LUTs, so all that is subtracted is added up first.
  const [added, subtracted] = [false, true].map((isNegative) =>
    addends
      .filter(([coefficient]) => coefficient < 0n === isNegative)
      .map(([scale, value]) => (magnitude(scale) === 1n ? value : apply('mul', value, constant(magnitude(scale)))))
      .reduce<Value | undefined>((total, value) => (total ? apply('add', total, value) : value), undefined),
  );
  return (subtracted ? apply('sub', added ?? constant(0n), subtracted) : added!).node;
}

/** The module with pairs of products made one, where that is free. A line for each such sum is added to `explanation`. */
export function withPreAdders(def: ModuleDef, explanation: string[]): ModuleDef {
  const gathering = new Gathering(new Source(def), new Choices());
  const { bits } = gathering.source.usage;
  const changes = new Map<NodeId, { sum: Sum; pairs: Pair[] }>();
  for (const [id, sum] of sumsOf(gathering)) {
    const pairs = pairsOf(gathering, sum, bits[id]);
    if (pairs.length > 0) changes.set(id, { sum, pairs });
  }
  if (changes.size === 0) return def;

  // A name stays only if all its bits are still right.
  const wrong = new Set<NodeId>();
  def.nodes.forEach(({ args, width }, id) => {
    if (bits[id] < width && (changes.has(id) || args.some((arg) => wrong.has(arg)))) wrong.add(id);
  });
  const nearest = nearestNames(def.nodes, namesOf(def));
  return ModuleBuilder.from(
    { ...def, names: def.names.filter(({ node }) => !wrong.has(node)) },
    (node, builder, id) => {
      const change = changes.get(id);
      if (!change) return undefined;
      const [name, saved] = [nearest.get(id), count(change.pairs.length, 'DSP block')];
      explanation.push(
        `  ${name ? located(name) : def.name}: operands with a factor in common are added first, saving ${saved}`,
      );
      return builder.cast(buildSum(builder, gathering, change.sum, change.pairs, bits[id]), node);
    },
  ).finish();
}
