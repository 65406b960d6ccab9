// An operand is made of runs of bits from the results of earlier operations: shifted, cut short, or inverted.
import { FALSE, gateOf, type Literal, TRUE } from '@arith/dsl/logic';
import type { Integer } from '../../kernel/index.js';

/** A result, and its place in the order of the operations. */
interface Ranked {
  readonly bits: readonly Literal[];
  readonly rank: number;
}

/** Some bits of a result, from its place `from` up. */
export interface Run<Result> extends Integer {
  readonly result: Result;
  readonly from: number;
  /** The place in the operand of the first bit. */
  readonly at: number;
  /** What the run counts for in the operand: 2^at, and negative if its bits are inverted. */
  readonly weight: bigint;
}

/** The same value, without the top bits that only extend it. */
function trimmed({ bits, signed }: Integer): Integer {
  const isSigned = signed && bits.at(-1) !== FALSE;
  let length = bits.length;
  while (length > 1 && bits[length - 1] === (isSigned ? bits[length - 2] : FALSE)) length--;
  return { bits: bits.slice(0, length), signed: isSigned };
}

/** The runs of an operand. Results often share their low bits, so the latest result takes all that it can. */
export function runsOf<Result extends Ranked>(
  operand: Integer,
  makerOf: (gate: number) => Result | undefined,
): Run<Result>[] {
  const { bits, signed } = trimmed(operand);
  const makers = bits.map((bit) => (bit > TRUE ? makerOf(gateOf(bit)) : undefined));
  const isTaken = bits.map(() => false);
  const runs: Run<Result>[] = [];
  for (const place of [...bits.keys()].sort((i, j) => (makers[j]?.rank ?? -1) - (makers[i]?.rank ?? -1))) {
    const result = makers[place];
    const own = result?.bits.findIndex((bit) => gateOf(bit) === gateOf(bits[place])) ?? -1;
    if (!result || own < 0 || isTaken[place]) continue;
    const inverted = bits[place] ^ result.bits[own];
    const agrees = (at: number): boolean =>
      at in bits && !isTaken[at] && (bits[at] ^ inverted) === result.bits[at - place + own];
    let [at, end] = [place, place + 1];
    while (agrees(at - 1)) at--;
    while (agrees(end)) end++;
    isTaken.fill(true, at, end);
    const from = at - place + own;
    const weight = (inverted ? -1n : 1n) << BigInt(at);
    runs.push({
      result,
      from,
      at,
      weight,
      bits: result.bits.slice(from, from + end - at),
      signed: signed && end === bits.length,
    });
  }
  return runs;
}
