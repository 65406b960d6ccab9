// SAT sweeping: from the inputs up, gates with the same samples are proved equal and merged. It shows two circuits
// equal point by point, and so needs them to be built alike.
import { FALSE, gateOf, gateWord, INPUT, type Literal } from '@arith/dsl/logic';
import { type Budget, Equalities } from '../../kernel/index.js';
import type { SampledContext } from '../problem/copy.js';
import type { SampledGraph } from '../problem/graph.js';
import { conclude, type Problem, type Progress, refutationOf, simplify } from '../problem/problem.js';
import { GraphSolver } from './graph-solver.js';

const MOST_TRIES = 3;

/** How hard to try. */
export interface Effort {
  /** For each pair of gates that look alike. */
  readonly conflicts: number;
  /** After this many pairs that stay undecided, no more are tried. */
  readonly failures: number;
}

/** Is given each new gate of a growing graph once, normalized, and may show that it equals an earlier one. */
export type Merger = (literal: Literal) => Equalities | undefined;

/** Tries each gate against the earlier ones with its samples. Counterexamples tell more gates apart. */
class SatMerger {
  private readonly graph: SampledGraph;
  private readonly solver: GraphSolver;
  private readonly classes = new Map<number, Literal[]>();
  /** By gate: one bit for each input that told two gates apart. */
  private readonly history: bigint[] = [0n];
  private cases = 0n;
  private failures = 0;

  constructor(
    context: SampledContext,
    private readonly effort: Effort,
    private readonly budget: Budget,
  ) {
    this.graph = context.graph;
    this.solver = new GraphSolver(context, budget);
    this.classes.set(this.graph.signature(FALSE), [FALSE]);
  }

  readonly merge: Merger = (literal) => {
    const { graph, effort } = this;
    const key = graph.signature(literal);
    const alike = this.classes.get(key) ?? [];
    let tries = graph.kind(gateOf(literal)) === INPUT ? 0 : MOST_TRIES;
    for (const other of alike) {
      if (tries === 0 || this.failures >= effort.failures) break;
      this.budget.spend(1);
      if (this.historyOf(other) !== this.historyOf(literal)) continue;
      const result = this.solver.proveEqual(literal, other, effort.conflicts);
      if (result instanceof Equalities) return result;
      if (result === 'satisfiable') this.remember();
      else [tries, this.failures] = [tries - 1, this.failures + 1];
    }
    if (alike.push(literal) === 1) this.classes.set(key, alike);
    return undefined;
  };

  private historyOf(literal: Literal): bigint {
    const { graph, history } = this;
    const read = (operand: Literal): bigint =>
      operand & 1 ? history[operand >> 1] ^ this.cases : history[operand >> 1];
    for (let gate = history.length; gate < graph.size; gate++) {
      const [a, b, c] = [0, 1, 2].map((pin) => read(graph.fanin(gate, pin)));
      let value = 0n;
      for (let row = 0; row < 8 && graph.kind(gate) !== INPUT; row++) {
        if (gateWord(graph.kind(gate), row, row >> 1, row >> 2) & 1)
          value |= (row & 1 ? a : ~a) & (row & 2 ? b : ~b) & (row & 4 ? c : ~c);
      }
      history.push(value & this.cases);
    }
    return read(literal);
  }

  /** Adds the solver's last solution to the history, so that no two gates that it tells apart are tried again. */
  private remember(): void {
    const { graph, history } = this;
    const values = new Int32Array(history.length).map((_, gate) =>
      Number(graph.kind(gate) === INPUT && this.solver.isOne(gate)),
    );
    graph.evaluate(values);
    const bit = this.cases + 1n;
    values.forEach((value, gate) => value & 1 && (history[gate] |= bit));
    this.cases |= bit;
    this.budget.spend(history.length);
    if (this.cases >> BigInt(4 * this.effort.failures + 64) > 0n) this.failures++;
  }
}

/** Copies a problem, and merges each gate of the copy as it is made, so that the gates above it can be shared. */
export function mergeGates(problem: Problem, mergerFor: (context: SampledContext) => Merger): Problem {
  let merger: Merger | undefined;
  /** By gate of the copy. */
  const facts = new Map<number, Equalities | undefined>([[gateOf(FALSE), undefined]]);
  return simplify(problem, {
    after(gate, copy) {
      merger ??= mergerFor(copy.context);
      const image = copy.map(2 * gate);
      if (!facts.has(gateOf(image))) facts.set(gateOf(image), merger(copy.context.graph.normalized(image)));
      const fact = facts.get(gateOf(image));
      if (fact) copy.merge(gate, fact);
    },
  });
}

export function sweep(problem: Problem, effort: Effort, budget: Budget): Problem {
  return mergeGates(problem, (context) => new SatMerger(context, effort, budget).merge);
}

/** Puts each bit of each goal to a SAT solver, the lowest first. */
export function solveGoals(problem: Problem, conflicts: number, budget: Budget): Progress {
  const solver = new GraphSolver(problem.context, budget);
  const facts: Equalities[] = [];
  for (const [actual, expected] of problem.claim.pairs) {
    const result = solver.proveEqual(actual, expected, conflicts);
    if (result === 'undecided') return undefined;
    if (result === 'satisfiable') return refutationOf(problem, (gate) => solver.isOne(gate));
    facts.push(result);
  }
  return conclude(problem, Equalities.all(problem.context, facts));
}
