// The statement tree that the Verilog and VHDL printers share. Its leaves are expressions, which are already text in
// the one language or the other, since their rules for widths and types have little in common.
import type { Attributes, Notation } from '@arith/dsl/ir';
import type { Check } from './checks.js';
import type { Scope } from './scope.js';

/** A part of a line: a user's text, or an expression with the way to write its value. */
export type Piece = string | { readonly value: string; readonly format: Notation['format'] };

/** One branch of an `if`. The last may have no test. */
export interface Branch {
  readonly test?: string;
  readonly body: readonly Statement[];
}

export type Statement =
  /** Takes effect once every process has run. */
  | { readonly kind: 'assign'; readonly target: string; readonly value: string }
  | { readonly kind: 'if'; readonly branches: readonly Branch[] }
  | { readonly kind: 'print'; readonly line: readonly Piece[] }
  /** Reports a failed check, and stops the simulation. */
  | { readonly kind: 'fail'; readonly check: Check['kind']; readonly line: readonly Piece[] };

/** What happens at each rising edge of a clock. */
export interface Edge {
  readonly clock: string;
  readonly body: readonly Statement[];
}

/** What happens in place of an edge's body, and with no edge, while `signal` is active. */
export interface AsyncReset extends Required<Branch> {
  readonly signal: string;
  readonly isActiveLow: boolean;
}

/** All that drives one register or memory, or makes one check, or prints on one clock. Only a memory has more than one edge. */
export interface Process {
  readonly edges: readonly Edge[];
  readonly asyncReset?: AsyncReset;
}

export interface Instance {
  readonly name: string;
  readonly child: Scope;
  /** What each of the child's ports is connected to. */
  readonly pins: readonly string[];
  readonly attributes?: Attributes;
}

/** An assumption. Where it has a clock, a process checks it too. */
export interface Condition extends Pick<Check, 'isGiven'> {
  /** The condition on which it is broken. */
  readonly failure: string;
  readonly message: string;
  readonly hasClock: boolean;
}

export interface ModuleTree {
  readonly instances: readonly Instance[];
  readonly processes: readonly Process[];
  /** Processes that synthesis must not see. */
  readonly simulationOnly: readonly Process[];
  readonly assumptions: readonly Condition[];
}

/** The branches as statements: an `else` that holds only an `if` joins the chain, and a lone `else` is just its body. */
export function ifChain(branches: readonly Branch[]): readonly Statement[] {
  const { test, body } = branches[branches.length - 1];
  if (test !== undefined) return [{ kind: 'if', branches }];
  if (branches.length === 1) return body;
  const [first] = body;
  const isElseIf = body.length === 1 && first.kind === 'if';
  return [{ kind: 'if', branches: isElseIf ? [...branches.slice(0, -1), ...first.branches] : branches }];
}
