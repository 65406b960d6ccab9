import type { Memory } from '@arith/dsl/ir';

/** Whether a memory can only ever give 0, and so is left out. */
export const isBlank = ({ contents, initial, writes }: Memory): boolean => !contents && !initial && writes.length === 0;

/** A memory's initial words: those to list from address 0, and the one that fills the rest. */
export function initialWords({ initial = [], depth }: Memory): { listed: readonly bigint[]; rest: bigint } {
  const rest = initial.length < depth ? 0n : initial[depth - 1];
  return { listed: initial.slice(0, initial.findLastIndex((word) => word !== rest) + 1), rest };
}
