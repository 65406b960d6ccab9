// Delta debugging: leave out a run of a failure's steps, play the rest from power-up, and keep it if it still fails;
// then try shorter runs.

/** The clocks that may be played in all. */
const MOST_CLOCKS = 100_000;

/** A failure, with the steps that lead to it. */
interface Failing<Step> {
  readonly steps: readonly Step[];
}

/**
 * The shortest failure that `play` finds among the parts of `found`. `overhead` is what a play costs, in clocks, beside
 * one for each step.
 */
export function shorten<Step, F extends Failing<Step>>(
  found: F,
  play: (steps: Step[]) => F | undefined,
  overhead: number,
): F {
  let [best, budget] = [found, MOST_CLOCKS];
  for (let run = Math.ceil(best.steps.length / 2); run > 0 && budget > 0;) {
    const { length } = best.steps;
    for (let start = 0; start < best.steps.length && budget > 0;) {
      const steps = best.steps.toSpliced(start, run);
      budget -= best.steps.length + overhead;
      const shorter = steps.length > 0 ? play(steps) : undefined;
      if (shorter) best = shorter;
      else start += run;
    }
    // Single steps are tried again for as long as that helps.
    if (run > 1 || best.steps.length === length) run = Math.floor(run / 2);
  }
  return best;
}
