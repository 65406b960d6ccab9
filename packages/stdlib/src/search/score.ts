import { ADDERS } from '../parts/adders/catalog.js';
import { timingAdder } from '../parts/adders/timing/timing-adder.js';
import { estimate, objective } from '../parts/logic/index.js';
import type { Architecture } from './options.js';
import { gatesOf, type HeapTask } from './task.js';

/** Up to this width, the final adder is so large a part of the whole that it gets a short search. */
const NARROW = 24;
const SHORT_SEARCH = 0.2;

/** Whether an adder can be scored as it is. `+` has no gates to count, and the timing adder's search is slow. */
const isQuick = (adder: Architecture['adder']): boolean =>
  typeof adder === 'string' && Object.hasOwn(ADDERS, adder) && adder !== 'timing' && adder !== 'behavioral';

/**
 * An architecture that is quick to score for a sum of `width` bits. A user's own tree or adder, or one of a fixed width,
 * is not called: the timing-driven part stands in.
 */
export function forScoring(architecture: Architecture, width: number): Architecture {
  const { goal, tree, adder } = architecture;
  return {
    ...architecture,
    tree: typeof tree === 'function' ? 'timing' : tree,
    adder: isQuick(adder) ? adder : timingAdder({ goal, effort: width <= NARROW ? SHORT_SEARCH : 0 }),
  };
}

/**
 * A recoded digit's logic serves a whole row, so synthesis and Arith's mapper can afford to flatten it and size it up. The
 * model misses that, and so flatters an AND array by about this many XORs' delay, as measured from 4 to 10 bits. Under
 * the goal 'speed', sizing does as much for the array's adders.
 */
const AND_ARRAY_HANDICAP = 1.5;
/** A narrower operand has too few digits for recoding to differ from the array. */
const NARROWEST_RECODED = 4;

/** How well an architecture meets its goal on a task; less is better. */
export function scoreOf(task: HeapTask, architecture: Architecture): number {
  const { goal = 'balanced', encoding } = architecture;
  const { logic, bits } = gatesOf(task, forScoring(architecture, task.width));
  const { area, delay } = estimate(logic, bits);
  const { widthA = 0, widthB = 0 } = task.product ?? {};
  const isFlattered = encoding === 'and' && goal !== 'speed' && Math.min(widthA, widthB) >= NARROWEST_RECODED;
  const handicap = isFlattered ? AND_ARRAY_HANDICAP * logic.model.gates.xor.delays[0] : 0;
  return objective(goal, { area, delay: delay + handicap });
}
