// A prefix adder shaped to the arrival times of its columns, which after a multiplier's tree are latest in the middle.
// It times its inputs, takes the best of a few constructed networks, improves that by simulated annealing, and only then
// makes gates. The cost is that of the whole design, so the adder spends area where that pays for the whole.
import { type GateModel, leastBy } from '@arith/dsl/logic';
import { estimate, type Goal, objective, tallest, ZERO } from '../../logic/index.js';
import type { Adder } from '../basic/adder.js';
import { anneal } from './anneal.js';
import { beforeTheCarry, gatesOfPlan, whereTimeAllows } from './plan-gates.js';
import { type Column, PrefixGraph, type PrefixPlan } from './prefix-graph.js';
import { startingPlans } from './starting-plans.js';

/** About 100 ms. Beyond `WIDE` columns the search gains little, and gets less, as the rest of the design takes longer. */
const MOST_WORK = 4e6;
const WIDE = 64;
const MOVES_PER_PAIR_OF_COLUMNS = 8;

/** The rest of a design, where the logic behind an adder is only a part of it. */
interface Surroundings {
  /** The area that is traded against this adder's delay, as a multiple of its own logic's. */
  readonly areaRatio: number;
  /** The delay from the sum to the end of the longest path through it. */
  readonly delayAfter: number;
  /** The design takes this long by other paths, so no faster adder helps it. */
  readonly leastDelay: number;
}

const ALONE: Surroundings = { areaRatio: 1, delayAfter: 0, leastDelay: 0 };

/** The options of `timingAdder`. */
export interface TimingAdderOptions {
  readonly goal?: Goal;
  /** At 0, it takes the best of a few constructions and skips the search. */
  readonly effort?: number;
  /** How many low bits of the sum nothing reads. They are right all the same, but may be slow. */
  readonly unread?: number;
  readonly surroundings?: Surroundings;
}

/** The cost of a whole design, given the delay and area of its carry network. */
type Cost = (network: { delay: number; area: number }) => number;

/** The network that best serves the whole design. */
function search(graph: PrefixGraph, starts: PrefixPlan[], cost: Cost, effort: number): PrefixPlan {
  const costOf = (plan: PrefixPlan): number => cost(graph.measure(plan));
  const start = leastBy(starts, costOf);
  const width = start.lows.length;
  if (effort === 0 || width < 2) return start;
  const { delay, area } = graph.measure(start);
  // The search starts hot enough to accept one more node and a slightly later carry.
  const worse = cost({ delay: delay * (1 + 0.02 / width), area: area + 1 });
  return anneal(graph, start, costOf, {
    moves: effort * MOVES_PER_PAIR_OF_COLUMNS * width ** 2,
    work: (effort * MOST_WORK) / Math.max(1, width / WIDE) ** 3,
    temperature: worse - costOf(start),
  });
}

/** Whether Ling's form is worth a multiplexer in each column, for an OR in place of one AND-OR gate on the longest path. */
function lingPays(columns: readonly Column[], { gates }: GateModel, cost: Cost): boolean {
  const [join, or] = [gates.ao21.delays[0], gates.or.delays[0]];
  const delay = tallest(columns.map(({ arrival }) => arrival)) + Math.log2(columns.length) * join;
  return cost({ delay: delay + or, area: columns.length * gates.mux.area }) < cost({ delay: delay + join, area: 0 });
}

/** A prefix adder made for the times at which its inputs arrive, with fan-out and area in its cost. */
export function timingAdder(options: TimingAdderOptions = {}): Adder {
  const { goal = 'balanced', effort = 1, unread = 0, surroundings = ALONE } = options;
  const { areaRatio, delayAfter, leastDelay } = surroundings;
  return (logic, a, b, carryIn) => {
    const { and, ao21, xor } = logic.model.gates;
    const { area, arrival } = estimate(logic, [...a, ...b, carryIn]);
    // The top column's carry is no later than its sum, so it needs no place in the network.
    const columns = a.slice(0, -1).map((bit, i): Column => ({
      arrival: Math.max(arrival(bit), arrival(b[i]), i === 0 ? arrival(carryIn) : 0),
      generates: logic.and(bit, b[i]) !== ZERO || (i === 0 && carryIn !== ZERO),
    }));
    // After logic that takes longer than the adder does, such as a tree, its columns arrive far apart.
    const followsTree = columns.some((column) => column.arrival > Math.log2(a.length) * ao21.delays[0]);
    const ownArea = area + a.length * (2 * xor.area + and.area / 2) - Math.max(0, unread) * 2 * xor.area;
    const cost: Cost = (network) =>
      objective(goal, {
        delay: Math.max(network.delay + delayAfter, leastDelay),
        area: network.area + ownArea * areaRatio,
      });
    const isLing = followsTree && goal === 'speed' && lingPays(columns, logic.model, cost);
    // The OR keeps the late bits of a tree from waiting for an XOR, and lets the carries resist factoring.
    const alwaysOr = followsTree && goal !== 'area';
    const graph = new PrefixGraph(columns, logic.model, { unread, isLing, alwaysOr });
    const plan = search(graph, startingPlans(columns, ao21.delays[0]), cost, effort);
    graph.measure(plan);
    return gatesOfPlan(logic, a, b, carryIn, graph, plan, followsTree ? whereTimeAllows(logic) : beforeTheCarry);
  };
}
