// The gates of a prefix plan, in forms that keep their depth through synthesis.
//
// Scripts that save area, such as Yosys's own, see a few gates at a time, and factor the propagate that G and P share out
// of G + P·c, again and again, until much of the network ripples. Two forms resist that, and cost next to nothing:
// - A propagate can be a conditional carry, G + P·P′ in place of P·P′: the carry out of the group when one comes in.
// - Where G implies P, G + P·c equals P·(G + c). Those few gates do not show the implication, so a network that mixes
//   the two spellings has no common factor left for them to find.
import assert from 'node:assert';
import { type Bit, type Logic, ONE, ZERO } from '../../logic/index.js';
import { carryFrom, type Group } from '../basic/prefix.js';
import type { PrefixGraph, PrefixPlan } from './prefix-graph.js';

interface PlannedGroup extends Group {
  /** Whether `propagate` is 1 wherever `generate` is, as a column's OR is. */
  readonly propagatesOwnCarry: boolean;
}

/** The carry that leaves a group, in the dual spelling where that is right. */
function carryOut(logic: Logic, group: PlannedGroup, carryIn: Bit): Bit {
  return group.propagatesOwnCarry
    ? logic.oa21(group.generate, carryIn, group.propagate)
    : carryFrom(logic, group, carryIn);
}

/** Two neighbouring groups as one. A conditional propagate takes an AND-OR gate in place of an AND. */
function join(logic: Logic, high: PlannedGroup, low: PlannedGroup, isConditional: boolean): PlannedGroup {
  return {
    generate: carryOut(logic, high, low.generate),
    propagate: isConditional ? carryFrom(logic, high, low.propagate) : logic.and(high.propagate, low.propagate),
    propagatesOwnCarry: isConditional && low.propagatesOwnCarry,
  };
}

/**
 * Whether the join of `high` and `low` gets a conditional propagate. That is read by the column's next join, with the
 * group `below`; `isLast` says that this next join makes the column's carry.
 */
type ConditionalRule = (join: { high: Group; low: Group; below: Group; isLast: boolean }) => boolean;

/** For an adder whose columns arrive together, so that no gate has time to spare: only where factoring would start. */
export const beforeTheCarry: ConditionalRule = ({ isLast }) => isLast;

/** Wherever the slower gate is ready before the generate that it meets. That is also where factoring would do most harm. */
export function whereTimeAllows(logic: Logic): ConditionalRule {
  // The small margin keeps floating-point rounding from deciding ties.
  const delay = logic.model.gates.ao21.delays[0] - 1e-6;
  return ({ high, low, below }) =>
    [high.generate, high.propagate, low.propagate].every(
      (bit) => logic.arrival(bit) + delay <= logic.arrival(below.generate),
    );
}

/**
 * The sum and carry out, by the plan that `graph` measured last. In Ling's form, each carry lacks one factor, the OR of the
 * column that it leaves. That makes the network's first gate an OR, and a multiplexer in place of the sum's XOR puts the
 * factor back.
 */
export function gatesOfPlan(
  logic: Logic,
  a: readonly Bit[],
  b: readonly Bit[],
  carryIn: Bit,
  graph: PrefixGraph,
  plan: PrefixPlan,
  wantsConditional: ConditionalRule,
): Bit[] {
  const top = a.length - 1;
  const groups: Map<number, PlannedGroup>[] = [];
  const sum: Bit[] = [];
  // The carry into a column is `carry` and `factor`.
  let [carry, factor] = [carryIn, ONE];
  for (let i = 0; i <= top; i++) {
    const differ = logic.xor(a[i], b[i]);
    const generate = logic.and(a[i], b[i]);
    const usesOr = graph.usesOr(plan, i);
    const passes = usesOr ? logic.or(a[i], b[i]) : differ;
    const column: PlannedGroup = graph.isLing
      ? { generate, propagate: factor, propagatesOwnCarry: false }
      : { generate, propagate: passes, propagatesOwnCarry: usesOr };
    const lows = i < top ? graph.groupsOf(i) : [];
    groups.push(new Map([[i, column]]));
    sum.push(logic.mux(carry, logic.xor(differ, factor), differ));
    assert(i === top || lows[lows.length - 1] === 0, "A column's last group must reach down to column 0.");
    const groupBelow = (k: number): PlannedGroup => groups[lows[k - 1] - 1].get(lows[k]) as PlannedGroup;
    let group = column;
    for (let k = 1; k < lows.length; k++) {
      const [low, isCarry] = [groupBelow(k), k === lows.length - 1];
      const isConditional =
        !isCarry && wantsConditional({ high: group, low, below: groupBelow(k + 1), isLast: k === lows.length - 2 });
      // A column that generates also passes, so Ling's first join need not ask.
      const isPair = graph.isLing && lows[k] === i - 1 && (i > 1 || carryIn === ZERO);
      group = join(logic, group, low, isConditional);
      if (isPair) group = { ...group, generate: logic.or(generate, low.generate) };
      groups[i].set(lows[k], group);
    }
    carry = lows.length > 1 ? group.generate : carryFrom(logic, column, carry);
    groups[i].set(0, { generate: carry, propagate: ZERO, propagatesOwnCarry: false });
    if (graph.isLing) factor = passes;
  }
  return [...sum, logic.and(carry, factor)];
}
