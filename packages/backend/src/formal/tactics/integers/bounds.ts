// Proves linear inequalities from what is known of the words nearby. The denial and those facts go to the simplex
// method. If it finds a solution, the search splits on a multiplexer, or else on a variable that came out a fraction
// (branch and bound).
import { gateOf, type Literal, not } from '@arith/dsl/logic';
import { constant, difference, Inequality, type Multiple, product, scaled } from '../../kernel/index.js';
import { type Deduction, isLinear, MINUS_ONE, negated, plus, type Polynomial, type Zero } from './deduction.js';
import { solveLinear } from './linear.js';
import type { Samples } from './samples.js';

/** The facts of at most this many words are used at once, the nearest first. */
const MOST_WORDS = 24;
const MOST_LONE_BITS = 2;
/** How many times one path of the search may split, in each of the two ways. */
const MOST_CHOICES = 4;
const MOST_FRACTIONS = 3;
/** That a word does not wrap is often a wrong guess, and otherwise follows from the nearest bounds. */
const CHOICES_FOR_WRAPS = 2;
const MOST_PROGRAMS = 200;

/** What is known of one word. */
export interface WordFacts {
  readonly always: Inequality[];
  /** For a multiplexer: what it is where all of some literals are 1. */
  readonly cases: { readonly literals: readonly Literal[]; readonly zero: Zero }[];
}

export const sidesOf = ({ atLeast, atMost }: Zero): Inequality[] => [atLeast, atMost];

export class Bounds {
  /** By gate: the facts of the word that it is a bit of, and of the assumptions that it has a part in. */
  private readonly about = new Map<number, WordFacts[]>();
  private programsLeft = 0;

  constructor(
    private readonly deduction: Deduction,
    private readonly samples: Samples,
  ) {}

  /** Has the facts of a word, which may still grow, used wherever one of these gates is. */
  attach(facts: WordFacts, gates: Iterable<number>): void {
    for (const gate of gates) this.about.set(gate, [...(this.about.get(gate) ?? []), facts]);
  }

  /** terms ≥ 0, where all the literals `given` are 1. */
  prove(terms: Polynomial, given: readonly Literal[] = [], choices = MOST_CHOICES): Inequality | undefined {
    const supposed = this.deduction.suppose(terms);
    if (supposed.hypotheses.size === 0) return supposed;
    if (!isLinear(supposed.terms) || this.samples.valuesOf(terms, given).some((value) => value < 0n)) return undefined;
    return this.deduction.byContradiction(supposed.terms, (denial) => this.refuteAll([denial], given, choices));
  }

  /**
   * terms = 0, for a polynomial that is a multiple of 2^width, and is shown here to be nearer to 0 than that. Adding
   * `multiples` to it must leave nothing modulo 2^width.
   */
  proveZero(
    terms: Polynomial,
    width: number,
    multiples: readonly Multiple[],
    given?: readonly Literal[],
  ): Zero | undefined {
    const side = (sign: bigint): Inequality | undefined =>
      this.prove(plus(scaled(terms, sign), (1n << BigInt(width)) - 1n), given, CHOICES_FOR_WRAPS)?.rounded(
        width,
        multiples.map(([multiplier, equation]) => [product(multiplier, constant(sign), Infinity), equation]),
        this.deduction.budget,
      );
    const atLeast = side(1n);
    const atMost = atLeast && side(-1n);
    return atMost && { atLeast, atMost };
  }

  /** terms = 0, by its two bounds. */
  proveBetween(terms: Polynomial, also: readonly Inequality[] = []): Zero | undefined {
    const side = (polynomial: Polynomial): Inequality | undefined =>
      this.deduction.byContradiction(polynomial, (denial) => this.refuteAll([denial, ...also]));
    const atLeast = side(terms);
    const atMost = atLeast && side(negated(terms));
    return atMost && { atLeast, atMost };
  }

  /** A contradiction, if these facts cannot all hold where the literals `given` are 1. */
  refuteAll(
    facts: readonly Inequality[],
    given: readonly Literal[] = [],
    choices = MOST_CHOICES,
  ): Inequality | undefined {
    this.programsLeft = MOST_PROGRAMS;
    return this.refute(facts, given, choices);
  }

  private refute(
    start: readonly Inequality[],
    given: readonly Literal[],
    choices: number,
    fractions = MOST_FRACTIONS,
  ): Inequality | undefined {
    const { deduction } = this;
    if (this.programsLeft-- <= 0) return undefined;
    const { facts, undecided } = this.factsNear([...start, ...given.map((one) => deduction.given(one).atMost)], given);
    const result = solveLinear(deduction, facts);
    if (result instanceof Inequality) return result;
    if (undecided !== undefined && choices > 0) {
      const literals = [undecided, not(undecided)];
      const [one, zero] = literals.map((literal) => deduction.given(literal).atMost);
      return deduction.refuteBoth([one, zero], (i) =>
        this.refute(start, [...given, literals[i]], choices - 1, fractions),
      );
    }
    if (!result || fractions === 0) return undefined;
    const cases = [deduction.suppose(result.excess), deduction.suppose(difference(MINUS_ONE, result.excess))] as const;
    return deduction.refuteBoth(cases, (i) => this.refute([...start, cases[i]], given, 0, fractions - 1));
  }

  /**
   * The words that a polynomial has bits of. A lone bit seldom makes its word matter: it is a digit, or a low bit that a
   * multiplexer shares with its arms.
   */
  private wordsIn(terms: Polynomial): WordFacts[] {
    const counts = new Map<WordFacts, number>();
    for (const { factors } of terms)
      for (const word of this.about.get(gateOf(factors[0] ?? 0)) ?? []) counts.set(word, (counts.get(word) ?? 0) + 1);
    const words = [...counts.keys()];
    const whole = words.filter((word) => counts.get(word)! > 1);
    return words.length - whole.length > MOST_LONE_BITS || whole.some(({ cases }) => cases.length > 0) ? whole : words;
  }

  /** The facts that bear on `start`, and the select of the nearest multiplexer that `given` does not decide. */
  private factsNear(
    start: readonly Inequality[],
    given: readonly Literal[],
  ): { facts: Inequality[]; undecided?: Literal } {
    const facts = [...start];
    const words = new Set<WordFacts>();
    let undecided: Literal | undefined;
    for (const { terms } of facts) {
      for (const word of this.wordsIn(terms)) {
        if (words.has(word) || words.size >= MOST_WORDS) continue;
        words.add(word);
        facts.push(...word.always);
        const possible = word.cases.find(({ literals }) => !literals.some((one) => given.includes(not(one))));
        const missing = possible?.literals.find((one) => !given.includes(one));
        if (possible && missing === undefined) facts.push(...sidesOf(possible.zero));
        undecided ??= missing;
      }
    }
    return { facts: facts.filter(({ terms }) => isLinear(terms)), undecided };
  }
}
