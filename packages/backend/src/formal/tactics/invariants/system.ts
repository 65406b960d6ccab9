// A machine with a property, as the tactics that look for invariants see it.
import { coneOf, gateOf, INPUT, type Literal, TRUE } from '@arith/dsl/logic';
import { type Budget, Resolution } from '../../kernel/index.js';
import { Solver } from '../boolean/sat.js';
import type { SampledContext } from '../problem/copy.js';

/** One clock of a machine. Its state and inputs are inputs of the graph. */
export interface System {
  readonly context: SampledContext;
  readonly state: readonly Literal[];
  readonly next: readonly Literal[];
  /** By bit of state: 0 or 1, or undefined if it may start at either. */
  readonly start: readonly (number | undefined)[];
  /** Words of state, by the index of their lowest bit, with values that they may never exceed. */
  readonly bounds: readonly { readonly first: number; readonly width: number; readonly most: bigint }[];
  readonly inputs: readonly Literal[];
  /** Literals of inputs that are 1 in a reset. */
  readonly resets: readonly Literal[];
  /** 1 in a clock that the assumptions allow. */
  readonly assumed: Literal;
  /** 1 in a clock in which the property holds. */
  readonly checked: Literal;
}

/** Literals of state, of which one is 1. Each is twice the index of a bit, plus 1 if it is inverted. */
export type StateClause = readonly number[];

export type Invariant = readonly StateClause[];

/** For each clock, the inputs that are 1. */
export type Trace = readonly ReadonlySet<Literal>[];

/** A literal of state among `bits`, which are a system's `state` or its `next`. */
export const literalIn = (bits: readonly Literal[], literal: number): Literal => bits[literal >> 1] ^ (literal & 1);

export const holdsAtStart = ({ start }: System, clause: StateClause): boolean =>
  clause.some((literal) => start[literal >> 1] === 1 - (literal & 1));

/** A solver whose first variables are the system's gates, for clocks that the assumptions allow. It keeps no proof. */
export function solverFor(system: System, budget: Budget): Solver<never> {
  const { context, next, assumed, checked } = system;
  const { graph } = context;
  const [solver, tseitin] = [new Solver<never>(budget), new Resolution(context)];
  const used = coneOf(graph, [...next, assumed, checked]);
  for (let gate = 0; gate < graph.size; gate++) solver.addVariable(0);
  solver.addClause([TRUE]);
  for (let gate = 1; gate < graph.size; gate++) {
    if (!used[gate] || graph.kind(gate) === INPUT) continue;
    for (const { literals } of tseitin.clausesOf(gate)) solver.addClause(literals);
  }
  solver.addClause([assumed]);
  budget.spend(graph.size);
  return solver;
}

/** Adds a clause in which a gate may come twice. */
export function addClause(solver: Solver<never>, literals: readonly Literal[]): void {
  const distinct = [...new Set(literals)];
  if (new Set(distinct.map(gateOf)).size === distinct.length) solver.addClause(distinct);
}
