// Linear inequalities in bits, solved as inequalities in words. Bits that come in the same proportions in every
// inequality are one integer variable, so a word is cut just where some fact cuts it.
import { constant, type Inequality, leastOf, type Term } from '../../kernel/index.js';
import { type Deduction, greatestOf, type Polynomial, plus } from './deduction.js';
import { solveRows } from './simplex.js';

interface Variable {
  /** Its value, as a sum of bits. */
  readonly terms: readonly Term[];
  /** By the index of an inequality: its coefficient there. */
  readonly column: ReadonlyMap<number, bigint>;
}

/** A variable whose value in a solution is no integer: `excess` is negative there, and `excess` + 1 is positive. */
export interface Fraction {
  readonly excess: Polynomial;
}

const magnitude = (value: bigint): bigint => (value < 0n ? -value : value);

function variablesOf(facts: readonly Inequality[]): Variable[] {
  const columns = new Map<number, [index: number, coefficient: bigint][]>();
  facts.forEach(({ terms }, index) => {
    for (const { coefficient, factors } of terms) {
      if (factors.length > 0 && !columns.get(factors[0])?.push([index, coefficient]))
        columns.set(factors[0], [[index, coefficient]]);
    }
  });
  // The proportions within a word are powers of two, of either sign.
  const alike = new Map<string, { shape: [number, bigint][]; terms: Term[] }>();
  for (const [bit, column] of columns) {
    const ones = column.reduce((all, [, coefficient]) => all | coefficient, 0n);
    const scale = (ones & -ones) * (column[0][1] < 0n ? -1n : 1n);
    const shape = column.map(([index, coefficient]): [number, bigint] => [index, coefficient / scale]);
    const key = shape.map(([index, coefficient]) => `${index}:${coefficient.toString(32)}`).join();
    if (!alike.has(key)) alike.set(key, { shape, terms: [] });
    alike.get(key)!.terms.push({ coefficient: scale, factors: [bit] });
  }
  return [...alike.values()].map(({ shape, terms }) => {
    const unit = terms.map(({ coefficient }) => magnitude(coefficient)).reduce((a, b) => (b < a ? b : a));
    return {
      terms: terms.map(({ coefficient, factors }) => ({ coefficient: coefficient / unit, factors })),
      column: new Map(shape.map(([index, coefficient]) => [index, coefficient * unit])),
    };
  });
}

/**
 * A contradiction among linear facts in normal form, if they have no solution in the rationals. Otherwise the narrowest
 * variable that is a fraction in one solution, if there is any.
 */
export function solveLinear(deduction: Deduction, facts: readonly Inequality[]): Inequality | Fraction | undefined {
  const variables = variablesOf(facts);
  const least = variables.map(({ terms }) => leastOf(terms));
  const spans = variables.map(({ terms }, i) => greatestOf(terms) - least[i]);
  // The simplex method counts each variable from its least value.
  const rows = facts.map(({ terms }, index) => {
    const coefficients = variables.map(({ column }) => column.get(index) ?? 0n);
    const own = terms.find(({ factors }) => factors.length === 0)?.coefficient ?? 0n;
    return [coefficients.reduce((sum, coefficient, i) => sum + coefficient * least[i], own), ...coefficients];
  });
  const limits = spans.map((span, i) => [span, ...spans.map((_, j) => (i === j ? -1n : 0n))]);
  const answer = solveRows([...limits, ...rows], variables.length, deduction.budget);
  if ('multipliers' in answer) {
    // The kernel sees the limits of the bits for itself.
    const multipliers = answer.multipliers.slice(limits.length);
    return deduction.sum(
      facts.flatMap((fact, i) =>
        multipliers[i] > 0n ? [[deduction.suppose(constant(multipliers[i])), fact] as const] : [],
      ),
    );
  }
  const { numerators, denominator } = answer;
  const [narrowest] = [...variables.keys()]
    .filter((i) => numerators[i] % denominator !== 0n)
    .sort((i, j) => Number(spans[i] - spans[j]));
  if (narrowest === undefined) return undefined;
  return { excess: plus(variables[narrowest].terms, -(least[narrowest] + numerators[narrowest] / denominator + 1n)) };
}
