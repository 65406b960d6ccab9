import type { NodeId, Port, Register } from '@arith/dsl/ir';
import type { Scope } from './scope.js';
import { NO_OWNER, type Walk } from './walk.js';

/** One branch of a register's `if` chain. The last may have no condition. */
export interface Update {
  readonly condition?: NodeId;
  readonly negated?: boolean;
  readonly value: NodeId;
}

/** The signal that resets a register. A module from Verilog or `clocking` has its `negedge rst_n`, with no inverter before it. */
export function resetOf({ module }: Scope, { reset }: Register): { signal: NodeId; isActiveLow: boolean } | undefined {
  if (!reset) return undefined;
  const { op, args } = module.nodes[reset.signal];
  const isLowPort = ({ node, isActiveLow }: Port): boolean => node === args[0] && isActiveLow === true;
  const isActiveLow = op === 'not' && (module.imported !== undefined || module.ports.some(isLowPort));
  return { signal: isActiveLow ? args[0] : reset.signal, isActiveLow };
}

const MAX_BRANCHES = 16;

/**
 * Reads the multiplexers before a register as an `if` chain, in which a register that keeps its value has no branch:
 * the form in which engineers and clock-gating tools look for an enable. The multiplexers lose their owner,
 * and so are not printed.
 */
export function updatesOf(scope: Scope, register: Register, { readers, owners }: Walk<unknown>): Update[] {
  const { nodes } = scope.module;
  const updates: Update[] = [];
  let rest = register.next;
  while (rest !== register.node) {
    const { op, args, width } = nodes[rest];
    const isPrivate = readers[rest] === 1 && !scope.signals.has(rest);
    if (op !== 'mux' || !isPrivate || width !== nodes[register.node].width || updates.length === MAX_BRANCHES) {
      return [...updates, { value: rest }];
    }
    owners[rest] = NO_OWNER;
    const [condition, whenTrue, whenFalse] = args;
    if (whenTrue === register.node) return [...updates, { condition, negated: true, value: whenFalse }];
    updates.push({ condition, value: whenTrue });
    rest = whenFalse;
  }
  return updates.length > 0 ? updates : [{ value: rest }];
}
