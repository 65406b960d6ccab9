// What to tell a user whose proof came out unknown. This is the tactics' own account, and no verdict.
import { unmatchedProducts } from './tactics/plain/merge.js';
import { firstOpenBitIn, type Problem } from './tactics/problem/problem.js';
import type { Standstill } from './tactics/prover.js';

const MOST_NAMES = 6;

function listed(items: readonly string[]): string {
  const more = items.length - MOST_NAMES;
  return items.slice(0, MOST_NAMES).join(', ') + (more > 0 ? ` and ${more} more` : '');
}

function advice(problem: Problem): string {
  const [lost] = unmatchedProducts(problem, 'reference');
  const general = 'Try narrower widths, a longer timeout, or instances with references of their own for the parts.';
  if (!lost) return general;
  const { a, b } = lost;
  return `The reference's product of ${a.bits.length} by ${b.bits.length} bits was not found in the design. ${general}`;
}

/** Which outputs were settled and which were not, and what to try. Empty if the claim was not about outputs. */
export function describeStandstill({ given, rest }: Standstill): string {
  // An output is there once for each clock that is looked at.
  const open = new Map<string, string>();
  const firstOpenBit = firstOpenBitIn(rest.claim);
  for (const goal of rest.goals) {
    const bit = firstOpenBit(goal);
    if (goal.output === undefined || bit < 0 || open.has(goal.output)) continue;
    open.set(goal.output, goal.actual.length > 1 ? `${goal.output} from bit ${bit}` : goal.output);
  }
  if (open.size === 0) return '';
  const names = new Set(given.goals.flatMap(({ output }) => output ?? []));
  const settled = [...names].filter((name) => !open.has(name));
  const past = settled.length > 0 ? ` It had settled ${listed(settled)}.` : '';
  return `The proof stuck at ${listed([...open.values()])}.${past}\n${advice(rest)}`;
}
