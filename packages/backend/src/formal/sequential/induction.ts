// k-induction: the proof that a module's output `CHECKED` is 1 in every clock of every run that meets its assumptions.
//
// An invariant is a set of clauses about the state. Tactics guess it, and the first two of these claims check it:
// 1. The invariant holds at the start.
// 2. A clock in which it and the checks hold leads to a state in which it holds.
// 3. The checks hold in the first k clocks.
// 4. After k clocks from any state in which both held, the checks hold in a further one in which the invariant does.
// Take the first clock of a run in which either fails. By 1 and 2 it is not the invariant, and by 3 and 4 not a check.
import type { ModuleDef } from '@arith/dsl/ir';
import { type Bits, FALSE, type Graph, type Literal, not, TRUE } from '@arith/dsl/logic';
import type { Budget } from '../kernel/index.js';
import { guessInvariant } from '../tactics/invariants/candidates.js';
import { findInvariant } from '../tactics/invariants/pdr.js';
import { simulateRuns } from '../tactics/invariants/simulation.js';
import type { Invariant, System, Trace } from '../tactics/invariants/system.js';
import { flat } from '../tactics/problem/problem.js';
import { CHECKED } from './assumptions.js';
import { type Clocked, type Start, startState } from './start.js';
import { type Decide, holdResets, type Outcome, outcomeOf, unroll } from './task.js';
import { type Frame, type Sequence, Timeline } from './timeline.js';

const SHALLOW = [0, 1, 2];
const DEEP = [3, 4, 6, 8, 12, 16, 24, 32];
/** No claim is laid out over clocks that have more nodes than this in all. */
const MOST_NODES = 1e6;

const MOST_BOUNDS = 16;

const checkedIn = ({ outputs }: Frame): Literal => outputs.get(CHECKED)![0];

function holdsIn(graph: Graph, invariant: Invariant, state: readonly Bits[]): Literal {
  const bits = flat(state);
  const anyOf = (clause: readonly number[]): Literal =>
    clause.reduce((any, literal) => graph.or(any, bits[literal >> 1] ^ (literal & 1)), FALSE);
  return invariant.reduce((all, clause) => graph.and(all, anyOf(clause)), TRUE);
}

/** For each register, the constants that the module compares with, and the values just below them. */
function likelyBounds({ nodes, registers }: ModuleDef): System['bounds'] {
  const comparisons = nodes.filter(({ op }) => op === 'eq' || op === 'lt');
  const constants = comparisons.flatMap(({ args }) => args.flatMap((arg) => nodes[arg].value ?? []));
  const limits = [...new Set(constants.flatMap((value) => [value - 1n, value]))].filter((value) => value > 1n);
  let end = 0;
  return registers.flatMap(({ node }) => {
    const { width } = nodes[node];
    const first = (end += width) - width;
    const fitting = limits.filter((most) => most < 1n << BigInt(width)).slice(0, MOST_BOUNDS);
    return fitting.map((most) => ({ first, width, most }));
  });
}

const isTrue = (literal: Literal): { actual: Bits; expected: Bits } => ({ actual: [literal], expected: [TRUE] });

export class Induction {
  constructor(
    private readonly module: Clocked,
    private readonly decide: Decide,
    private readonly budget: Budget,
  ) {}

  /** A random run from the simulator's start that seems to fail a check. */
  hunt(): Sequence | undefined {
    const { system, sequenceOf } = this.systemFrom('power-up');
    const { failure } = simulateRuns(system, this.budget);
    return failure && sequenceOf(failure);
  }

  /** A suspect is a run after `start` that seems to fail a check. */
  prove(start: Start): Outcome {
    const { budget } = this;
    const plain = this.tryDepths(start, [], new Set([this.flushDepth(), ...SHALLOW]));
    if (plain !== 'unknown') return plain;
    const { system, sequenceOf } = this.systemFrom(start);
    const guessed = guessInvariant(system, budget);
    const invariant = this.isInvariant(start, guessed) ? guessed : [];
    const helped = invariant.length > 0 ? this.tryDepths(start, invariant, SHALLOW) : 'unknown';
    if (helped !== 'unknown') return helped;
    const found = findInvariant(system, invariant, budget);
    if (found && 'failure' in found) return { suspect: sequenceOf(found.failure) };
    if (found && this.isInvariant(start, found.invariant) && this.isStep(found.invariant, 0)) return 'proved';
    const depths = DEEP.filter((depth) => depth <= this.mostClocks);
    const deep = this.tryDepths(start, invariant, depths);
    if (deep !== 'unknown') return deep;
    const outcome = this.fromStart(start, depths.at(-1) ?? SHALLOW.length);
    return outcome === 'proved' ? 'unknown' : outcome;
  }

  private get mostClocks(): number {
    return Math.min(DEEP[DEEP.length - 1], MOST_NODES / this.module.def.nodes.length);
  }

  /** A guess: the clocks after which the checks hold from any state, as those on a pipeline do. Otherwise 0. */
  private flushDepth(): number {
    const timeline = new Timeline(this.budget);
    let state: readonly Bits[] = timeline.anyState(this.module.def);
    for (let depth = 0; depth <= this.mostClocks; depth++) {
      holdResets(timeline, depth, this.module.resets, FALSE);
      const frame = timeline.frame(this.module.def, 'design', depth, state);
      if (timeline.graph.looksEqual(checkedIn(frame), TRUE)) return depth;
      state = frame.next;
    }
    return 0;
  }

  /** `invariant` has been checked. */
  private tryDepths(start: Start, invariant: Invariant, depths: Iterable<number>): Outcome {
    const depth = [...depths].find((each) => this.isStep(invariant, each));
    return depth === undefined ? 'unknown' : this.fromStart(start, depth);
  }

  /** Claims 1 and 2. */
  private isInvariant(start: Start, invariant: Invariant): boolean {
    const timeline = new Timeline(this.budget);
    const { graph } = timeline;
    const first = holdsIn(graph, invariant, startState(timeline, this.module, start));
    const state = timeline.anyState(this.module.def);
    const frame = timeline.frame(this.module.def, 'design', 1, state);
    const before = graph.and(holdsIn(graph, invariant, state), graph.and(frame.assumed, checkedIn(frame)));
    const kept = graph.or(not(before), holdsIn(graph, invariant, frame.next));
    return this.decide(timeline.problem([isTrue(first), isTrue(kept)])) === 'proved';
  }

  /** Claim 3. A check counts if the assumptions have held up to its clock, whatever comes later. */
  private fromStart(start: Start, clocks: number): Outcome {
    const timeline = new Timeline(this.budget);
    const { graph } = timeline;
    const frames = unroll(timeline, this.module.def, 'design', startState(timeline, this.module, start), 1, clocks);
    let assumed = TRUE;
    const goals = frames.map((frame) => {
      assumed = graph.and(assumed, frame.assumed);
      return isTrue(graph.or(not(assumed), checkedIn(frame)));
    });
    const outcome = outcomeOf(timeline, this.decide(timeline.problem(goals)));
    return typeof outcome === 'string' ? outcome : { suspect: outcome.suspect.slice(1) };
  }

  /** Claim 4. */
  private isStep(invariant: Invariant, depth: number): boolean {
    const timeline = new Timeline(this.budget);
    const { graph } = timeline;
    const first = timeline.anyState(this.module.def);
    const frames = unroll(timeline, this.module.def, 'design', first, 0, depth);
    const earlier = frames.slice(0, -1);
    const known = [first, ...earlier.map(({ next }) => next)].map((state) => holdsIn(graph, invariant, state));
    const given = [...known, ...earlier.map(checkedIn)].reduce(
      (all, one) => graph.and(all, one),
      timeline.assumedIn(frames),
    );
    return this.decide(timeline.problem([isTrue(checkedIn(frames[depth]))], given)) === 'proved';
  }

  /** One clock of the module as the tactics take it, and the way from their traces to inputs by name. */
  private systemFrom(start: Start): { system: System; sequenceOf: (trace: Trace) => Sequence } {
    const { def, resets } = this.module;
    const first = flat(startState(new Timeline(this.budget), this.module, start));
    const timeline = new Timeline(this.budget);
    const state = timeline.anyState(def);
    const frame = timeline.frame(def, 'design', 0, state);
    const ports = timeline.driven(0);
    const system: System = {
      context: timeline.problem([]).context,
      state: flat(state),
      next: flat(frame.next),
      start: first.map((bit) => (bit <= TRUE ? bit : undefined)),
      bounds: likelyBounds(def),
      inputs: flat([...ports.values()]),
      resets: resets.map(({ name, active }) => ports.get(name)![0] ^ active ^ 1),
      assumed: frame.assumed,
      checked: checkedIn(frame),
    };
    const valueOf = (bits: Bits, ones: ReadonlySet<Literal>): bigint =>
      Array.from(bits).reduceRight((sum, bit) => 2n * sum + BigInt(ones.has(bit)), 0n);
    const sequenceOf = (trace: Trace): Sequence =>
      trace.map((ones) => new Map([...ports].map(([name, bits]) => [name, valueOf(bits, ones)])));
    return { system, sequenceOf };
  }
}
