// Finds the carry chains of a design's adders, whatever network makes their carries. Each sum bit is an XOR of a carry
// and a column's bits, and simulation shows which gate is the majority of the same three: the next carry. A chain is
// only a guess. `CarryNetwork` proves each thing that it takes from one.
import { arity, FALSE, gateOf, gateWord, type Literal, MAJORITY, Random, wordOf, XOR } from '@arith/dsl/logic';
import { memo } from '../../../memo.js';
import type { Subject } from '../../network/subject.js';
import type { FoundAdder } from './find.js';

/** One column of an adder. `carryOut` is the majority of the other three, and `b` may be a constant. */
export interface ChainColumn {
  readonly a: Literal;
  readonly b: Literal;
  readonly carryIn: Literal;
  readonly carryOut: Literal;
  /** The XOR of `a` and `b`, in either polarity. */
  readonly halfSum: Literal;
  /** The XOR of `halfSum` and `carryIn`, in either polarity. */
  readonly sum: Literal;
}

/** From the least significant column. */
export type CarryChain = readonly ChainColumn[];

/** A shorter chain fits in one window of the other moves. The tables of a longer one would be too large. */
const [FEWEST_COLUMNS, MOST_COLUMNS] = [4, 160];
const WORDS = 12;

/** The same column with every bit inverted. An adder is self-dual, so that is a column too. */
export const dualOf = ({ a, b, carryIn, carryOut, ...rest }: ChainColumn): ChainColumn => ({
  a: a ^ 1,
  b: b ^ 1,
  carryIn: carryIn ^ 1,
  carryOut: carryOut ^ 1,
  ...rest,
});

/** Values for every gate, a word at a time. The gates that are `free` take random ones, as inputs do. */
function simulate({ gates }: Subject, free: ReadonlySet<number>): Int32Array[] {
  const random = new Random(1);
  return Array.from({ length: WORDS }, (_, word) => {
    const values = new Int32Array(gates.size);
    const rare = (): number => random.bits() & random.bits() & random.bits();
    for (let gate = 1; gate < gates.size; gate++) {
      const kind = gates.kind(gate);
      const input = (pin: number): number => wordOf(values, gates.fanin(gate, pin));
      // Mostly ones, or mostly zeros, carry through columns of one bit.
      if (arity(kind) === 0 || free.has(gate)) values[gate] = word < WORDS / 2 ? random.bits() : rare() ^ -(word & 1);
      else values[gate] = gateWord(kind, input(0), input(1), input(2), input(3));
    }
    return values;
  });
}

/** A hash of simulated values, whose last bit is all that differs for their complement. */
function signatureOf(words: readonly number[]): number {
  const inverted = words[0] & 1;
  const hash = words.reduce((sum, word) => Math.imul(sum ^ (sum >>> 15) ^ word ^ -inverted, 0x2c1b3c6d), 1);
  return (hash & ~1) | inverted;
}

/** Everything that looks like a column, outside the adders that are kept as units. */
function findColumns(subject: Subject, adders: readonly FoundAdder[]): ChainColumn[] {
  const { gates, readers } = subject;
  const inAdder = new Set(adders.flatMap((adder) => adder.gates));
  const isXor = (gate: number): boolean => gates.kind(gate) === XOR && readers[gate] > 0 && !inAdder.has(gate);
  const sums: Pick<ChainColumn, 'sum' | 'halfSum' | 'carryIn'>[] = [];
  for (let gate = 1; gate < gates.size; gate++) {
    if (!isXor(gate)) continue;
    const [x, y] = gates.faninLiterals(gate);
    sums.push({ sum: 2 * gate, halfSum: x, carryIn: y }, { sum: 2 * gate, halfSum: y, carryIn: x });
  }
  if (sums.length < 2 * FEWEST_COLUMNS) return [];

  // A tree's last bits are not independent, which could make a wrong guess look right.
  const samples = simulate(subject, inAdder);
  const bySignature = new Map<number, Literal>();
  const carriesIn = sums.map(({ carryIn }) => gateOf(carryIn));
  // Of gates with one function, a carry that a sum reads is entered last, and so is the one that is found.
  for (const gate of [...readers.keys(), ...carriesIn]) {
    if (readers[gate] === 0) continue;
    const signature = signatureOf(samples.map((values) => values[gate]));
    bySignature.set(signature >> 1, 2 * gate + (signature & 1));
  }

  return sums.flatMap(({ sum, halfSum, carryIn }) => {
    const pairs = [...(isXor(gateOf(halfSum)) ? [gates.faninLiterals(gateOf(halfSum))] : []), [halfSum, FALSE]];
    const polarities = pairs.flatMap(([a, b]) => [0, 1, 2, 3].map((mask) => [a ^ (mask & 1), b ^ (mask >> 1)]));
    return polarities.flatMap(([a, b]) => {
      const signature = signatureOf(
        samples.map((values) => gateWord(MAJORITY, wordOf(values, a), wordOf(values, b), wordOf(values, carryIn))),
      );
      const found = bySignature.get(signature >> 1);
      if (found === undefined || [FALSE, a, b, carryIn].map(gateOf).includes(gateOf(found))) return [];
      return [{ a, b, carryIn, carryOut: found ^ (signature & 1), halfSum, sum }];
    });
  });
}

/** Follows the carries from one column, for as long as each brings bits that are new to the chain. */
function chainFrom(first: ChainColumn, byCarryIn: ReadonlyMap<number, readonly ChainColumn[]>): CarryChain {
  const chain: ChainColumn[] = [];
  const bits = new Set([gateOf(first.carryIn)]);
  for (let column: ChainColumn | undefined = first; column && chain.length < MOST_COLUMNS;) {
    const own = [column.a, column.b].map(gateOf).filter((gate) => gate > 0);
    if (own.some((gate) => bits.has(gate))) break;
    for (const gate of own) bits.add(gate);
    chain.push(column);
    const carry: Literal = column.carryOut;
    const options = byCarryIn.get(gateOf(carry)) ?? [];
    const next = options.find(({ carryOut }) => byCarryIn.has(gateOf(carryOut))) ?? options.at(0);
    column = next && (next.carryIn === carry ? next : dualOf(next));
  }
  return chain;
}

/** Chains that share no carry. */
export function findChains(subject: Subject, adders: readonly FoundAdder[]): CarryChain[] {
  const columns = findColumns(subject, adders);
  const byCarryIn = new Map<number, ChainColumn[]>();
  for (const column of columns) memo(byCarryIn, gateOf(column.carryIn), () => []).push(column);
  const carries = new Set(columns.map(({ carryOut }) => gateOf(carryOut)));
  const chains = columns
    .filter(({ carryIn }) => !carries.has(gateOf(carryIn)))
    .map((first) => chainFrom(first, byCarryIn))
    .sort((x, y) => y.length - x.length);
  const taken = new Set<number>();
  return chains.filter((chain) => {
    if (chain.length < FEWEST_COLUMNS || chain.some(({ carryOut }) => taken.has(gateOf(carryOut)))) return false;
    for (const { carryOut } of chain) taken.add(gateOf(carryOut));
    return true;
  });
}
