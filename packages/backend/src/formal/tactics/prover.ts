// The order in which tactics are tried on a combinational problem: the cheapest that may work first.
import { TRUE } from '@arith/dsl/logic';
import type { Budget } from '../kernel/index.js';
import { compareDiagrams } from './boolean/diagrams.js';
import { checkSamples, tryAll, tryAllOfEach, tryRareGates, tryRuns } from './boolean/search.js';
import { type Effort, solveGoals, sweep } from './boolean/sweep.js';
import { mergeTables } from './boolean/tables.js';
import {
  type Case,
  solveAssuming,
  solveWhereItHolds,
  splitCase,
  withImpliedConstants,
  withoutCondition,
} from './cases/conditions.js';
import { solveWithoutEnables } from './cases/enables.js';
import { nextNamedBit, solveByNamedSignals } from './cases/named.js';
import { Repeats } from './cases/repeats.js';
import { aboveShared, sharedGates } from './cases/shared.js';
import { solveAroundShortcut } from './cases/shortcuts.js';
import { controlCases, detectorCases, selectorCases, solveEach } from './cases/split.js';
import { solveByIntegers } from './integers/solve.js';
import { proveByClocks } from './iterations/products.js';
import { mergePlainResults, unmatchedProducts } from './plain/merge.js';
import { attempt } from './problem/attempt.js';
import {
  flat,
  focus,
  type Problem,
  type Progress,
  type Refutation,
  refutes,
  type Solve,
  type Tracked,
} from './problem/problem.js';
import { proveByRows } from './rows/invariants.js';
import { looksLikeDivider } from './rows/rows.js';
import { proveThroughFrontier } from './synthesised/final-adder.js';
import { hasNormalisingShift, solveByAlignments } from './shifts/solve.js';
import { cutAtSharedResults } from './shifts/shared.js';
import { mergeProductsApart } from './words/apart.js';
import { solveWithinRanges, withoutSharedResults } from './words/free-products.js';
import { hasOnlyFoundProducts, mergeGoals, mergeWords } from './words/merge.js';
import { solveThroughWaist } from './words/waist.js';

/** A way in which part of a proof was done. */
export type Method = 'algebra' | 'cases' | 'diagrams' | 'sat' | 'exhaustion';

type Tactic = (problem: Problem) => Progress;

/** A tactic, with the method to report if it makes progress. */
type Step = readonly [method: Method | undefined, tactic: Tactic];

/** A problem as it was stated, and what is left of it. */
export interface Standstill {
  readonly given: Problem;
  rest: Problem;
}

const MOST_DETECTORS = 12;
/** How far into their shared logic two ways to one result are compared, in levels. */
const MARGINS = [0, 2, 6];

const hasProducts = ({ operations }: Problem): boolean => operations.some(({ operation }) => operation.kind === 'mul');
const lacksSomeProduct = (problem: Problem): boolean => !hasOnlyFoundProducts(problem);
const hasUnmatchedProducts = (problem: Problem): boolean => unmatchedProducts(problem, 'design').length > 0;

/** Whether the design has sums in plain operators, and no product of its own. It is then often its reference rearranged. */
function isPlainAroundSharedProducts(problem: Problem): boolean {
  const isSum = ({ operation, state }: Tracked): boolean => state === 'found' && operation.kind !== 'mul';
  return problem.operations.some(isSum) && hasOnlyFoundProducts(problem) && cutAtSharedResults(problem) !== undefined;
}

/** Tries a tactic with the shared products as free words. A refutation may need values that they never have. */
function aroundProducts(tactic: Tactic): Tactic {
  return (problem) => {
    const bare = withoutSharedResults(problem);
    const progress = tactic(bare);
    return bare === problem ? progress : undefined;
  };
}

function onlyIf(applies: (problem: Problem) => boolean, tactic: Tactic): Tactic {
  return (problem) => (applies(problem) ? tactic(problem) : undefined);
}

/** Steps that are tried on a whole problem, and not again on each of its cases. */
const beforeAnySplit = (depth: number, steps: Step[]): Step[] => (depth === 0 ? steps : []);

export class Prover {
  readonly methods = new Set<Method>();
  /** The last problem that `solve` was given, and how far it has come. */
  latest: Standstill | undefined;
  private readonly triedByIntegers = new WeakSet<Problem>();

  constructor(private readonly budget: Budget) {}

  /** Uses the whole budget if it must. */
  readonly solve: Solve = (problem) => {
    // Reasoning on integers is the one algebra that gains from assumptions, such as that operands are reduced.
    const withBounds: Step[] = [
      [undefined, checkSamples],
      ['algebra', (rest) => this.solveByIntegers(rest)],
    ];
    if (problem.assumed !== undefined) this.run(problem, withBounds);
    const refutation = solveAssuming(problem, this.quickly(0), this.solveFully, this.budget);
    if (this.latest && problem.claim.isProved) this.latest = undefined;
    return refutation;
  };

  /** For claims about control logic, where SAT comes first. Its work is bounded. */
  readonly solveControl: Solve = (problem) =>
    this.run(problem, [
      [undefined, checkSamples],
      ['sat', (rest) => solveGoals(rest, hasProducts(rest) ? 100 : 5000, this.budget)],
      [undefined, () => this.solveQuickly(problem)],
    ]);

  /** For a shortcut that is compared, under a condition, with the long way to its result. Its work is bounded. */
  readonly solveShortcut: Solve = ({ assumed = TRUE, ...problem }) => {
    const [allowed] = splitCase(withoutCondition(problem), [assumed]);
    const part = withImpliedConstants(allowed, this.budget, 'rare');
    const shared = sharedGates(part.problem);
    const steps = MARGINS.map((margin): Step => [
      'sat',
      (rest) => void solveGoals(aboveShared(rest, shared, margin), 20_000, this.budget),
    ]);
    return solveWhereItHolds(part, (guarded) => this.run(guarded, steps));
  };

  private readonly solveFully: Solve = (problem) => {
    const { budget } = this;
    const costly: Step[] = [
      ['exhaustion', (rest) => tryAll(rest, 4e9, budget)],
      ['diagrams', (rest) => compareDiagrams(rest, 4e6, budget)],
    ];
    const steps: Step[] = [
      ['algebra', (rest) => this.solveByIntegers(rest)],
      [undefined, (rest) => tryRareGates(rest, 40, 10, budget)],
      ['algebra', (rest) => proveByClocks(rest, budget)],
      [
        'exhaustion',
        (rest) =>
          hasNormalisingShift(rest) ? undefined : solveThroughWaist(rest, (part) => this.run(part, costly), budget),
      ],
      ...this.quickSteps(0),
      ['cases', (rest) => this.splitControls(rest, true)],
      [undefined, (rest) => tryRareGates(rest, 400, Infinity, budget)],
      ...costly,
      ...this.satSteps({ conflicts: 2000, failures: 500 }, Infinity),
    ];
    this.latest = { given: problem, rest: problem };
    return this.run(problem, [
      [undefined, checkSamples],
      [undefined, (rest) => solveWithoutEnables(rest, (part) => this.run(part, steps))],
      ...steps,
    ]);
  };

  /** Gives up where the methods whose work is bounded do not succeed. */
  readonly solveQuickly: Solve = (problem) => {
    const steps: Step[] = [...this.quickSteps(0), ['cases', (rest) => this.splitControls(rest, true)]];
    return solveAssuming(problem, this.quickly(0), (part) => this.run(part, steps), this.budget);
  };

  /** Only compares point by point, and soon gives up on circuits that are built differently. */
  readonly compare: Solve = (problem) =>
    this.run(problem, [
      [undefined, checkSamples],
      ['diagrams', (rest) => mergeTables(rest, this.budget)],
      ['sat', (rest) => sweep(rest, { conflicts: 100, failures: 20 }, this.budget)],
    ]);

  /** The steps whose work is bounded. `depth` counts the splits so far. */
  private quickSteps(depth: number): Step[] {
    return [
      [undefined, checkSamples],
      ['exhaustion', (rest) => tryAll(rest, 2e6, this.budget)],
      ...this.stepsForKnownShapes(depth),
      ...this.stepsForPlainOperators(depth),
      ...this.stepsThatSplit(depth),
      ...this.stepsForWords(depth),
      ...this.stepsForWhatIsLeft(depth),
    ];
  }

  /** Clocked products, small tables, modular arithmetic, floating point and dividers each have a method of their own. */
  private stepsForKnownShapes(depth: number): Step[] {
    const { budget } = this;
    return [
      ['algebra', (rest) => proveByClocks(rest, budget)],
      ...beforeAnySplit(depth, [
        ['diagrams', (rest) => mergeTables(rest, budget)],
        ['algebra', (rest) => this.solveByIntegers(rest)],
        ['diagrams', onlyIf(hasNormalisingShift, (rest) => solveByAlignments(rest, budget))],
        ['diagrams', onlyIf(looksLikeDivider, (rest) => this.solveByRows(rest))],
      ]),
    ];
  }

  /** For a design that has plain operators too, which are matched with the reference's as whole words. */
  private stepsForPlainOperators(depth: number): Step[] {
    const { budget } = this;
    return [
      ['algebra', (rest) => mergePlainResults(rest, budget)],
      ...beforeAnySplit(depth, [
        ['exhaustion', onlyIf(hasUnmatchedProducts, (rest) => tryAllOfEach(rest, 5e7, budget))],
        ['sat', onlyIf(isPlainAroundSharedProducts, this.satAroundProducts)],
      ]),
      ['cases', onlyIf(hasUnmatchedProducts, (rest) => this.splitSelector(rest, depth))],
    ];
  }

  /** Algebra cannot see through a shortcut, a range detector or a control bit, so their cases come before it. */
  private stepsThatSplit(depth: number): Step[] {
    return [
      ...beforeAnySplit(depth, [['cases', (rest) => this.splitShortcut(rest)]]),
      ['cases', (rest) => mergeProductsApart(rest, (part) => this.splitDetector(part, depth))],
      ['cases', (rest) => this.splitDetector(rest, depth)],
      ['cases', onlyIf(lacksSomeProduct, (rest) => this.splitControls(rest, false))],
    ];
  }

  /** Finds the reference's products among the design's gates, and then its other words. Each may let more be proved. */
  private stepsForWords(depth: number): Step[] {
    const { budget } = this;
    const diagramNodes = ({ inputs }: Problem): number => 2e5 + 20 * flat(inputs).length ** 1.5;
    return [
      ['algebra', (rest) => mergeWords(rest, hasOnlyFoundProducts, budget)],
      ...beforeAnySplit(depth, [['algebra', (rest) => this.solveByIntegers(rest)]]),
      ['cases', (rest) => this.splitNamed(rest)],
      ...beforeAnySplit(depth, [['algebra', onlyIf(lacksSomeProduct, (rest) => proveThroughFrontier(rest, budget))]]),
      ['diagrams', aroundProducts((rest) => compareDiagrams(rest, diagramNodes(rest), budget))],
      ['algebra', onlyIf(hasOnlyFoundProducts, (rest) => mergeWords(rest, () => false, budget))],
    ];
  }

  private stepsForWhatIsLeft(depth: number): Step[] {
    const { budget } = this;
    const wasNotAligned = (problem: Problem): boolean => !hasNormalisingShift(problem);
    return [
      [undefined, (rest) => tryRuns(rest, 2e7, budget)],
      ['exhaustion', (rest) => tryAll(rest, 2e7, budget)],
      ['algebra', (rest) => mergeGoals(rest, budget)],
      ['sat', this.satAroundProducts],
      ...beforeAnySplit(depth, [['diagrams', onlyIf(wasNotAligned, (rest) => solveByAlignments(rest, budget))]]),
    ];
  }

  private readonly satAroundProducts: Tactic = aroundProducts((problem) =>
    this.run(problem, this.satSteps({ conflicts: 200, failures: 20 }, 3000)),
  );

  /** A sweep, and then each goal with up to `conflicts`. */
  private satSteps(effort: Effort, conflicts: number): Step[] {
    return [
      ['sat', (rest) => sweep(rest, effort, this.budget)],
      ['sat', (rest) => solveGoals(rest, conflicts, this.budget)],
    ];
  }

  private run(given: Problem, steps: readonly Step[]): Refutation | undefined {
    let problem = focus(given);
    for (const [method, tactic] of steps) {
      if (given.claim.isProved) break;
      this.budget.check();
      const progress = attempt(() => tactic(problem)) ?? problem;
      if ('witness' in progress) {
        // A case may assume more than is true, so what fails there must be seen to fail here.
        if (refutes(given, progress.witness)) return progress;
        continue;
      }
      if (method && (progress !== problem || given.claim.isProved)) this.methods.add(method);
      problem = progress;
      if (this.latest?.given === given) this.latest.rest = problem;
    }
    return undefined;
  }

  private quickly(depth: number): Solve {
    return (problem) => this.run(problem, this.quickSteps(depth));
  }

  /** This is worth another try only once some other tactic has merged words. */
  private solveByIntegers(problem: Problem): Progress {
    if (this.triedByIntegers.has(problem)) return undefined;
    this.triedByIntegers.add(problem);
    return solveByIntegers(problem, this.quickly(1), this.budget);
  }

  /** The gates that the two sides share are merged first, once for all the cases. */
  private splitNamed(problem: Problem): Progress {
    if (nextNamedBit(problem) === undefined) return undefined;
    const { budget } = this;
    const split = (given: Problem): Progress => {
      const merged = sweep(given, { conflicts: 200, failures: 20 }, budget);
      return solveByNamedSignals(withoutCondition(merged), (part) => this.solveCase(part), budget);
    };
    if (hasOnlyFoundProducts(problem) && withoutSharedResults(problem) !== problem) aroundProducts(split)(problem);
    return problem.claim.isProved ? undefined : split(problem);
  }

  /** Once its products are dealt with, a case is most often a matter for SAT. */
  private solveCase(part: Case): Refutation | undefined {
    const steps: Step[] = [
      [undefined, checkSamples],
      ...(hasProducts(part.problem) ? [] : this.satSteps({ conflicts: 200, failures: 20 }, 20_000)),
      ...this.quickSteps(1),
      ...this.satSteps({ conflicts: 2000, failures: 500 }, Infinity),
    ];
    return solveWhereItHolds(part, (problem) => this.run({ ...problem, splits: [] }, steps));
  }

  /** Gives each case of a range detector the quick steps, which may split it again. */
  private splitDetector(problem: Problem, depth: number): Refutation | undefined {
    const cases = depth < MOST_DETECTORS ? detectorCases(problem, false, this.budget) : undefined;
    return cases && solveEach(cases, this.quickly(depth + 1));
  }

  /** A divisor of 0 is a case apart: the result is then the dividend, which the rows would have to remember. */
  private solveByRows(problem: Problem): Refutation | undefined {
    const { budget } = this;
    const steps: Step[] = [
      ['diagrams', (rest) => proveByRows(rest, budget)],
      ['diagrams', (rest) => compareDiagrams(rest, 1e5, budget)],
    ];
    return solveEach(detectorCases(problem, false, budget) ?? [problem], (part) => this.run(part, steps));
  }

  private splitSelector(problem: Problem, depth: number): Refutation | undefined {
    const cases = selectorCases(problem);
    return cases && solveEach(cases, this.quickly(depth + 1));
  }

  /** Proves a design without its shortcut, and then that the shortcut changes nothing. */
  private splitShortcut(problem: Problem): Refutation | undefined {
    const solveTaken = (part: Problem, depth: number): Refutation | undefined => {
      const cases = depth < MOST_DETECTORS ? detectorCases(part, true, this.budget) : undefined;
      if (cases) return solveEach(cases, (next) => solveTaken(next, depth + 1));
      return solveWithinRanges(part, this.quickly(MOST_DETECTORS));
    };
    return solveAroundShortcut(problem, this.quickly(1), (part) => solveTaken(part, 0));
  }

  /** Splits on every control bit, and gives each case the quick steps. */
  private splitControls(problem: Problem, anyBit: boolean): Refutation | undefined {
    const repeats = new Repeats(this.budget);
    const split: Solve = (part) => {
      const cases = controlCases(part, anyBit);
      if (cases) return solveEach(cases, split);
      return part === problem ? undefined : repeats.solve(part, this.quickly(1));
    };
    return split(problem);
  }
}
