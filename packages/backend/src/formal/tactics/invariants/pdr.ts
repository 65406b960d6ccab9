// Property-directed reachability (Bradley's IC3, in the form of Eén, Mishchenko and Brayton). Frame i is a set of clauses
// that hold in every state that i clocks or fewer can reach. A state of the last frame that fails the property is traced
// back: either to the start, or to a frame that cannot reach it, which then gains a clause. Clauses move on to later
// frames where they can, and once a frame has none of its own left, the next one is an invariant.
import { AND, FALSE, gateOf, INPUT, type Literal, MUX, not, TooLarge } from '@arith/dsl/logic';
import type { Budget } from '../../kernel/index.js';
import type { Solver } from '../boolean/sat.js';
import { attempt } from '../problem/attempt.js';
import {
  addClause,
  holdsAtStart,
  type Invariant,
  literalIn,
  solverFor,
  type StateClause,
  type System,
  type Trace,
} from './system.js';

/** The gates of the system, times the queries. */
const WORK = 2e7;
const MOST_QUERIES = 50_000;
const CONFLICTS = 2000;
/** Each query leaves a variable behind, so the solver is made anew after this many. */
const QUERIES_PER_SOLVER = 500;

/** The states that break `clause`. With `inputs`, each of them fails the property, or leads to another threat. */
interface Threat {
  readonly clause: StateClause;
  readonly inputs: ReadonlySet<Literal>;
}

class Search {
  /** By frame from 1 on: the clauses that hold up to it, and are not known to hold after it. */
  private readonly frames: StateClause[][] = [[], []];
  private readonly bitOfGate: ReadonlyMap<number, number>;
  private solver!: Solver<never>;
  /** By frame: the variable that turns its own clauses on. */
  private switches: Literal[] = [];
  private queries = 0;

  constructor(
    private readonly system: System,
    private readonly known: Invariant,
    private readonly budget: Budget,
  ) {
    this.bitOfGate = new Map(system.state.map((literal, bit) => [gateOf(literal), bit]));
  }

  run(): { invariant: Invariant } | { failure: Trace } {
    const { frames } = this;
    const failed = [not(this.system.checked)];
    for (let last = 0; ; last++) {
      while (this.canHold(last, failed)) {
        const failure = this.block(this.threatOf(failed), last);
        if (failure) return { failure };
      }
      frames[last + 1] ??= [];
      for (let frame = 1; frame <= last; frame++) {
        const moving = new Set(frames[frame].filter((clause) => !this.canBreak(frame, clause)));
        for (const clause of moving) this.learn(clause, frame + 1);
        if (frames[frame].length === 0) return { invariant: [...this.known, ...frames.slice(frame).flat()] };
      }
    }
  }

  /** Keeps a threat out of a frame, or gives a run from the start through it. */
  private block(first: Threat, last: number): Trace | undefined {
    for (const path = [first]; path.length > 0;) {
      const [threat, frame] = [path[path.length - 1], last + 1 - path.length];
      if (!holdsAtStart(this.system, threat.clause)) return path.reverse().map(({ inputs }) => inputs);
      if (this.canBreak(frame - 1, threat.clause)) {
        path.push(this.threatOf(this.breaking(threat.clause)));
        continue;
      }
      let { clause } = path.pop()!;
      for (const literal of threat.clause) {
        const shorter = clause.filter((other) => other !== literal);
        if (holdsAtStart(this.system, shorter) && !this.canBreak(frame - 1, shorter)) clause = shorter;
      }
      let reach = frame;
      while (reach < last && !this.canBreak(reach, clause)) reach++;
      this.learn(clause, reach);
    }
    return undefined;
  }

  /** Adds a clause to a frame, and drops those that it makes needless. */
  private learn(clause: StateClause, frame: number): void {
    const isWeaker = (other: StateClause): boolean => clause.every((literal) => other.includes(literal));
    for (let i = 1; i <= frame; i++) this.frames[i] = this.frames[i].filter((other) => !isWeaker(other));
    this.frames[frame].push(clause);
    this.load(clause, not(this.switchOf(frame)));
  }

  /** The literals that are all 1 where the next state breaks a clause. */
  private breaking(clause: StateClause): Literal[] {
    return clause.map((literal) => not(literalIn(this.system.next, literal)));
  }

  /** Whether a clock can break a clause, from a state of a frame in which it holds. */
  private canBreak(frame: number, clause: StateClause): boolean {
    return this.canHold(frame, this.breaking(clause), clause);
  }

  /** Whether some literals can all be 1, in a state of a frame in which `also` holds. */
  private canHold(frame: number, literals: readonly Literal[], also?: StateClause): boolean {
    const { state, start, context } = this.system;
    if (this.queries > Math.min(MOST_QUERIES, WORK / context.graph.size)) throw new TooLarge();
    if (this.queries++ % QUERIES_PER_SOLVER === 0) this.restart();
    const { solver } = this;
    const inFrame =
      frame === 0
        ? state.flatMap((bit, i) => (start[i] === undefined ? [] : [bit ^ start[i] ^ 1]))
        : this.frames.slice(frame).map((_, i) => this.switchOf(frame + i));
    const once = solver.addVariable(0);
    if (also) this.load(also, not(once));
    const result = solver.solve([once, ...inFrame, ...literals], CONFLICTS);
    if (result === undefined) throw new TooLarge();
    return result;
  }

  private restart(): void {
    [this.solver, this.switches] = [solverFor(this.system, this.budget), []];
    for (const clause of this.known) this.load(clause, FALSE);
    this.frames.forEach((clauses, frame) => clauses.forEach((clause) => this.load(clause, not(this.switchOf(frame)))));
  }

  private switchOf(frame: number): Literal {
    return (this.switches[frame] ??= this.solver.addVariable(0));
  }

  private load(clause: StateClause, unless: Literal): void {
    addClause(this.solver, [unless, ...clause.map((literal) => literalIn(this.system.state, literal))]);
  }

  /** The solver's last solution, with only the bits of state that it takes to make `literals` 1. */
  private threatOf(literals: readonly Literal[]): Threat {
    const { solver, system } = this;
    const { graph } = system.context;
    const needed = new Set([...literals, system.assumed].map(gateOf));
    const clause: number[] = [];
    for (const gate of needed) {
      const [kind, fanins] = [graph.kind(gate), graph.faninLiterals(gate)];
      if (kind === INPUT && this.bitOfGate.has(gate))
        clause.push(2 * this.bitOfGate.get(gate)! + solver.valueOf(2 * gate));
      const zero = kind === AND ? fanins.find((fanin) => !solver.valueOf(fanin)) : undefined;
      const deciding = kind === MUX ? [fanins[0], fanins[2 - solver.valueOf(fanins[0])]] : zero ? [zero] : fanins;
      for (const fanin of deciding) needed.add(gateOf(fanin));
    }
    return { clause, inputs: new Set(system.inputs.filter((bit) => solver.valueOf(bit))) };
  }
}

/** An invariant that adds to `known` and implies the property, or a run that fails it. Undefined if that takes too long. */
export function findInvariant(system: System, known: Invariant, budget: Budget): ReturnType<Search['run']> | undefined {
  return attempt(() => new Search(system, known, budget).run());
}
