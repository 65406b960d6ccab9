// Whether some linear inequalities have a solution in the rationals: the dual simplex method, with Bland's rule against
// cycling. All entries stay integers over one common denominator, as in Bareiss's elimination.
import type { Budget } from '../../kernel/index.js';

/** The constant, then a coefficient for each variable. The sum is to be 0 or more, as each variable is. */
export type Row = readonly bigint[];

export type Answer =
  /** By row. With these multipliers, the rows add up to a negative constant less some variables (Farkas's lemma). */
  | { readonly multipliers: readonly bigint[] }
  /** By variable. */
  | { readonly numerators: readonly bigint[]; readonly denominator: bigint };

/** The place, among those that `isEligible` takes, whose unknown has the least number. */
function firstOf(unknowns: readonly number[], isEligible: (place: number) => boolean): number | undefined {
  let best: number | undefined;
  unknowns.forEach((unknown, place) => {
    if (unknown < (unknowns[best ?? -1] ?? Infinity) && isEligible(place)) best = place;
  });
  return best;
}

export function solveRows(given: readonly Row[], variables: number, budget: Budget): Answer {
  // The unknowns are the variables, and then the values of the rows. Each basic one is a row in the others.
  const table = given.map((row) => [...row]);
  const basic = given.map((_, row) => variables + row);
  const free = Array.from({ length: variables }, (_, variable) => variable);
  for (let denominator = 1n; ;) {
    const row = firstOf(basic, (place) => table[place][0] < 0n);
    if (row === undefined) {
      return { numerators: free.map((_, variable) => table[basic.indexOf(variable)]?.[0] ?? 0n), denominator };
    }
    const pivotRow = table[row];
    const entering = firstOf(free, (place) => pivotRow[place + 1] > 0n);
    if (entering === undefined) {
      const multiplierOf = (unknown: number): bigint =>
        unknown === basic[row] ? denominator : free.includes(unknown) ? -pivotRow[free.indexOf(unknown) + 1] : 0n;
      return { multipliers: given.map((_, each) => multiplierOf(variables + each)) };
    }
    const column = entering + 1;
    const pivot = pivotRow[column];
    for (const other of table) {
      const factor = other[column];
      if (other === pivotRow || (factor === 0n && pivot === denominator)) continue;
      for (let j = 0; j <= variables; j++) {
        const isZero = other[j] === 0n && (factor === 0n || pivotRow[j] === 0n);
        if (j !== column && !isZero) other[j] = (other[j] * pivot - factor * pivotRow[j]) / denominator;
      }
    }
    table[row] = pivotRow.map((entry, j) => (j === column ? denominator : -entry));
    [basic[row], free[entering], denominator] = [free[entering], basic[row], pivot];
    budget.spend((table.length * variables) / 4);
  }
}
