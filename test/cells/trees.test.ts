import { Bool, cat, Input, type Int, Module, Output, Reg, UInt } from '@arith/dsl';
import { elaborate, flatten } from '@arith/dsl/ir';
import { multiplier, optimize } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { findAdders } from '../../packages/backend/src/tech/mapping/adders/find.js';
import { finishedTrees } from '../../packages/backend/src/tech/mapping/adders/finished.js';
import { findTrees } from '../../packages/backend/src/tech/mapping/adders/trees.js';
import { subjectOf } from '../../packages/backend/src/tech/network/subject.js';

function survey(design: Module) {
  const subject = subjectOf(flatten(elaborate(design)));
  const adders = findAdders(subject);
  const rewired = findTrees(subject, adders).flatMap((tree) => (tree.bits.length > 0 ? tree.adders : []));
  const full = (list: typeof adders) => list.filter(({ inputs }) => inputs.length === 3).length;
  return { found: full(adders), rewired: full(rewired) };
}

/** Four numbers of six bits, brought down to two rows by full adders in two different forms. */
function fourRows(finish: (sum: UInt, carry: UInt) => Int) {
  return Module('Rows', { x: Input(UInt(24)), y: Output(UInt(16)) }, ({ x, y }) => {
    const [a, b, c, d] = [0, 6, 12, 18].map((low) => x.bits(low + 5, low));
    const sum = a.xor(b).xor(c);
    const carry = a.and(b).or(a.or(b).and(c)).shl(1);
    const odd = sum.xor(d);
    y.set(finish(odd.xor(carry), sum.and(d).or(odd.and(carry)).shl(1)).asUInt());
  });
}

describe('adder trees', () => {
  it.each(['kogge-stone', 'select', 'lookahead', 'conditional-sum'] as const)(
    'are found before a %s adder',
    (adder) => {
      // An n × n Dadda tree has n² − 4n + 3 full adders.
      const { rewired } = survey(multiplier({ width: 8, encoding: 'and', tree: 'dadda', adder }));
      expect(rewired).toBeGreaterThanOrEqual(35);
    },
  );

  it('count as finished behind an adder, and not behind a comparison', () => {
    const finished = (design: Module) => {
      const subject = subjectOf(flatten(elaborate(design)));
      return finishedTrees(subject, findTrees(subject, findAdders(subject))).filter(({ bits }) => bits.length > 40);
    };
    for (const goal of ['speed', 'balanced', 'area'] as const)
      expect(finished(multiplier({ width: 10, goal }))).toHaveLength(1);
    const compare = Module(
      'Over',
      { a: Input(UInt(10)), b: Input(UInt(10)), c: Input(UInt(20)), y: Output(Bool) },
      (io) => io.y.set(io.a.mul(io.b).gt(io.c)),
    );
    expect(finished(optimize(compare))).toEqual([]);
  });

  it.each([true, false])('are found behind Booth rows, signed: %s', (signed) => {
    const { found, rewired } = survey(multiplier({ width: 12, signed, encoding: 'booth4', goal: 'speed' }));
    expect(found).toBeGreaterThanOrEqual(40);
    expect(rewired).toBeGreaterThan(0.8 * found);
  });

  it.each([12, 14, 16])(
    'are found where the final adder has dual carries in columns above the tree, at %i bits',
    (width) => {
      const { found, rewired } = survey(multiplier({ width, signed: true }));
      expect(rewired).toBeGreaterThan(0.8 * found);
    },
  );

  it('are rewired where only the sum of their rows is read', () => {
    expect(survey(fourRows((sum, carry) => sum.add(carry))).rewired).toBeGreaterThanOrEqual(11);
    expect(survey(fourRows((sum, carry) => sum.add(carry).mul(3).xor(5))).rewired).toBeGreaterThanOrEqual(11);
  });

  const delayed = (row: UInt) => {
    const held = Reg(UInt(8));
    held.set(row);
    return held;
  };
  const rare = (sum: UInt, carry: UInt): Bool => sum.eq(0x2a).and(carry.eq(0x54));
  it.each<[string, Parameters<typeof fourRows>[0]]>([
    ['the rows are outputs', (sum, carry) => cat([sum, carry])],
    ['the rows go to registers', (sum, carry) => delayed(sum).add(delayed(carry))],
    ['the final adder drops a carry', (sum, carry) => cat([sum.shr(3).add(carry.shr(3)), sum.add(carry).bits(2, 0)])],
    ['the final adder is wrong for one pair of rows', (sum, carry) => sum.add(carry).xor(rare(sum, carry))],
  ])('are left alone where %s', (_, finish) => {
    const { found, rewired } = survey(fourRows(finish));
    expect(found).toBeGreaterThanOrEqual(11);
    // Only the lowest bits of a later adder may form a small tree of their own.
    expect(rewired).toBeLessThanOrEqual(1);
  });
});
