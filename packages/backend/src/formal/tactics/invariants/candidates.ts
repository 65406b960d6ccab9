// Invariants found by simulation: bits of state that stay constant, equal or opposite, pairs of bits that never take
// some pair of values, and words that stay below a constant. Guesses that one clock can break are dropped, until the rest keep each other true (as in Houdini).
import { not } from '@arith/dsl/logic';
import type { Budget } from '../../kernel/index.js';
import { simulateRuns } from './simulation.js';
import {
  addClause,
  holdsAtStart,
  type Invariant,
  literalIn,
  solverFor,
  type StateClause,
  type System,
} from './system.js';

const CLOCKS = 200;
const MOST_PAIRED_BITS = 40;
/** Gates and clauses that are loaded into solvers, in all. */
const WORK = 3e6;
const CONFLICTS = 5000;

/** A word is above a bound if it has a 1 where the bound has a 0, and has all the bound's 1s above that. */
function atMost({ first, width, most }: System['bounds'][number]): StateClause[] {
  const [clauses, ones]: [StateClause[], number[]] = [[], []];
  for (let place = width - 1; place >= 0; place--) {
    const isZero = 2 * (first + place) + 1;
    if ((most >> BigInt(place)) & 1n) ones.push(isZero);
    else clauses.push([...ones, isZero]);
  }
  return clauses;
}

class Guesses {
  /** Literals that have been 0 in every state so far. */
  private zeros: number[];
  /** Sets of other literals that have all been equal. */
  private classes: number[][] = [];
  /** Clauses on pairs of bits, and those of the bounds. */
  private others: StateClause[] = [];

  constructor(system: System) {
    const bits = system.start.map((_, bit) => bit);
    const [fixed, open] = [true, false].map((is) => bits.filter((bit) => (system.start[bit] !== undefined) === is));
    this.zeros = fixed.map((bit) => 2 * bit + system.start[bit]!);
    const literals = [...fixed, ...open].slice(0, MOST_PAIRED_BITS).flatMap((bit) => [2 * bit, 2 * bit + 1]);
    for (const a of literals) for (const b of literals) if (a >> 1 < b >> 1) this.others.push([a, b]);
    this.others = [...this.others, ...system.bounds.flatMap(atMost)].filter((clause) => holdsAtStart(system, clause));
  }

  /** Drops the guesses that some states break. They are given as a word for each bit. */
  refine(states: ArrayLike<number>): void {
    const valueOf = (literal: number): number => states[literal >> 1] ^ -(literal & 1);
    const parts = [this.zeros.filter(valueOf), ...this.classes].flatMap((literals) => {
      const byValue = new Map<number, number[]>(literals.map((literal) => [valueOf(literal), []]));
      for (const literal of literals) byValue.get(valueOf(literal))!.push(literal);
      return [...byValue.values()];
    });
    this.classes = parts.filter(({ length }) => length > 1);
    this.zeros = this.zeros.filter((literal) => !valueOf(literal));
    this.others = this.others.filter((clause) => clause.reduce((any, literal) => any | valueOf(literal), 0) === -1);
  }

  clauses(): Invariant {
    const equalities = this.classes.flatMap(([first, ...rest]) =>
      rest.flatMap((other) => [
        [first, not(other)],
        [not(first), other],
      ]),
    );
    const zeros = new Set(this.zeros);
    const others = this.others.filter((clause) => !clause.some((literal) => zeros.has(not(literal))));
    return [...this.zeros.map((literal) => [not(literal)]), ...equalities, ...others];
  }
}

/** Gives no clauses if the search is too long. */
export function guessInvariant(system: System, budget: Budget): Invariant {
  const { state, next, context } = system;
  const guesses = new Guesses(system);
  simulateRuns(system, budget, CLOCKS, (states) => guesses.refine(states));
  for (let work = 0; work < WORK;) {
    const clauses = guesses.clauses();
    if (clauses.length === 0) break;
    const solver = solverFor(system, budget);
    work += context.graph.size + clauses.length;
    solver.addClause([system.checked]);
    const broken = clauses.map((clause) => {
      addClause(
        solver,
        clause.map((literal) => literalIn(state, literal)),
      );
      const isBroken = solver.addVariable(1);
      for (const literal of clause) solver.addClause([not(isBroken), not(literalIn(next, literal))]);
      return isBroken;
    });
    solver.addClause(broken);
    const canBreak = solver.solve([], CONFLICTS);
    if (canBreak === false) return clauses;
    if (canBreak === undefined) break;
    guesses.refine(next.map((bit) => -solver.valueOf(bit)));
  }
  return [];
}
