import { compareDiagrams } from './boolean/diagrams.js';
import { checkSamples, tryAll, tryRareGates, tryRuns } from './boolean/search.js';
import { solveGoals, sweep } from './boolean/sweep.js';
import type { Budget } from './budget.js';
import { type Cases, controlCases, detectorCases } from './cases.js';
import { withoutEnables } from './enables.js';
import { flat, focus, type Problem, refutes, type Verdict } from './problem.js';
import { Repeats } from './repeats.js';
import { findShortcut } from './shortcuts.js';
import { mergeProductsApart } from './words/apart.js';
import { withinProductRanges, withoutSharedResults } from './words/free-products.js';
import { hasOnlyFoundProducts, mergeGoals, mergeWords } from './words/merge.js';

/** A way in which part of a proof was done. */
export type Method = 'algebra' | 'cases' | 'diagrams' | 'sat' | 'exhaustion';

/** Settles a problem, or gives a simpler one. 'unknown' leaves it as it was. */
type Step = readonly [method: Method | undefined, run: (problem: Problem) => Problem | Verdict];

const MOST_DETECTORS = 12;

function proveEach(cases: Cases, prove: (part: Problem) => Verdict): Verdict {
  for (const part of cases) {
    const verdict = prove(part);
    if (verdict !== 'proved') return verdict;
  }
  return 'proved';
}

/** Tries one method after another on combinational problems, the cheapest that may work first. */
export class Prover {
  readonly methods = new Set<Method>();

  constructor(private readonly budget: Budget) {}

  /** Uses the whole budget if it must. */
  decide(problem: Problem): Verdict {
    const { budget } = this;
    return this.run(problem, [
      [undefined, checkSamples],
      [undefined, withoutEnables],
      [undefined, (rest) => tryRareGates(rest, 40, 10, budget)],
      ...this.quickSteps(0),
      ['cases', (rest) => this.splitControls(rest, true)],
      [undefined, (rest) => tryRareGates(rest, 400, Infinity, budget)],
      ['exhaustion', (rest) => tryAll(rest, 4e9, budget)],
      ['diagrams', (rest) => compareDiagrams(rest, 4e6, budget)],
      ['sat', (rest) => sweep(rest, { conflicts: 2000, failures: 500 }, budget)],
      ['sat', (rest) => solveGoals(rest, Infinity, budget)],
    ]);
  }

  /** Only compares point by point, and soon gives up on circuits that are built differently. */
  compare(problem: Problem): Verdict {
    const { budget } = this;
    return this.run(problem, [
      [undefined, checkSamples],
      ['sat', (rest) => sweep(rest, { conflicts: 100, failures: 20 }, budget)],
    ]);
  }

  private quickSteps(depth: number): Step[] {
    const { budget } = this;
    const around = (step: (problem: Problem) => Verdict) => (rest: Problem) => {
      const bare = withoutSharedResults(rest);
      const verdict = step(bare);
      return bare === rest || verdict === 'proved' ? verdict : 'unknown';
    };
    return [
      [undefined, checkSamples],
      ['exhaustion', (rest) => tryAll(rest, 2e6, budget)],
      ['cases', (rest) => (depth === 0 ? this.splitShortcut(rest) : 'unknown')],
      ['cases', (rest) => mergeProductsApart(rest, (part) => this.splitDetector(part, depth))],
      ['cases', (rest) => this.splitDetector(rest, depth)],
      ['cases', (rest) => (hasOnlyFoundProducts(rest) ? 'unknown' : this.splitControls(rest, false))],
      ['algebra', (rest) => mergeWords(rest, hasOnlyFoundProducts, budget)],
      ['diagrams', around((rest) => compareDiagrams(rest, 2e5 + 20 * flat(rest.inputs).length ** 1.5, budget))],
      ['algebra', (rest) => (hasOnlyFoundProducts(rest) ? mergeWords(rest, () => false, budget) : rest)],
      [undefined, (rest) => tryRuns(rest, 2e7, budget)],
      ['exhaustion', (rest) => tryAll(rest, 2e7, budget)],
      ['algebra', (rest) => mergeGoals(rest, budget)],
      [
        'sat',
        around((rest) =>
          this.run(rest, [
            ['sat', (bare) => sweep(bare, { conflicts: 200, failures: 20 }, budget)],
            ['sat', (bare) => solveGoals(bare, 3000, budget)],
          ]),
        ),
      ],
    ];
  }

  private run(given: Problem, steps: readonly Step[]): Verdict {
    let problem = focus(given);
    for (const [method, step] of steps) {
      if (problem.goals.length === 0) break;
      this.budget.check();
      const result = step(problem);
      if (result === 'unknown' || result === problem) continue;
      // A case may assume more than is true, so what fails there must be seen to fail here.
      if (result !== 'proved' && 'witness' in result) {
        if (refutes(given, result.witness)) return result;
        continue;
      }
      if (method) this.methods.add(method);
      if (result === 'proved') return result;
      problem = result;
    }
    return problem.goals.length === 0 ? 'proved' : 'unknown';
  }

  /** Gives each case of a range detector the quick methods, which may split it again. */
  private splitDetector(problem: Problem, depth: number): Verdict {
    const cases = depth < MOST_DETECTORS ? detectorCases(problem) : undefined;
    return cases ? proveEach(cases, (part) => this.run(part, this.quickSteps(depth + 1))) : 'unknown';
  }

  /** Proves a design without its shortcut, and then that the shortcut changes nothing. */
  private splitShortcut(problem: Problem): Verdict {
    const shortcut = findShortcut(problem);
    if (!shortcut || this.run(shortcut.without, this.quickSteps(1)) !== 'proved') return 'unknown';
    const proveTaken = (part: Problem, depth: number): Verdict => {
      const cases = depth < MOST_DETECTORS ? detectorCases(part, true) : undefined;
      if (cases) return proveEach(cases, (next) => proveTaken(next, depth + 1));
      return this.run(withinProductRanges(part), this.quickSteps(MOST_DETECTORS));
    };
    return proveTaken(shortcut.rest(), 0);
  }

  /** Splits on every control bit, and gives each case the quick methods. */
  private splitControls(problem: Problem, anyBit: boolean): Verdict {
    const [repeats, proved] = [new Repeats(), new Set<string>()];
    const proveLast = (last: Problem): Verdict => {
      const key = repeats.keyOf(last);
      const verdict = key !== undefined && proved.has(key) ? 'proved' : this.run(last, this.quickSteps(1));
      if (key !== undefined && verdict === 'proved') proved.add(key);
      return verdict;
    };
    const split = (part: Problem): Verdict => {
      const cases = controlCases(part, anyBit);
      return cases ? proveEach(cases, split) : part === problem ? 'unknown' : proveLast(part);
    };
    return split(problem);
  }
}
