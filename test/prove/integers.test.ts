// Reasoning on integers: designs as users write them, and that it proves nothing false when it is the only tactic.
import { check, prove } from '@arith/backend';
import { assume, cat, Input, Module, mux, Output, SInt, U, UInt } from '@arith/dsl';
import { Graph, Random, wordOf } from '@arith/dsl/logic';
import { divider, modularMultiplier, squareRoot } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { Budget, Context, Inequality, Operation } from '../../packages/backend/src/formal/kernel/index.js';
import { outputGoals, Timeline } from '../../packages/backend/src/formal/sequential/timeline.js';
import { solveByIntegers } from '../../packages/backend/src/formal/tactics/integers/solve.js';
import { attempt } from '../../packages/backend/src/formal/tactics/problem/attempt.js';
import { focus } from '../../packages/backend/src/formal/tactics/problem/problem.js';
import { BOUNDED, circuitOf, expectProved, flatOf } from './support.js';

const budget = new Budget(Infinity, Infinity);
const low = (value, width) => (value.width < width ? value.extend(width) : value).bits(width - 1, 0);
const widthOf = (modulus) => (modulus - 1n).toString(2).length;
const fold = (value, modulus) => mux(value.ge(modulus), value.sub(modulus), value);

/** A design and its reference, from two functions of the inputs a and b that give lists of results. */
function pair(type, bodies, assumed?) {
  return bodies.map((body) => {
    const ports = { a: Input(type), b: Input(type), x: Output(UInt(type.width)), y: Output(UInt(type.width)) };
    return Module('Unit', ports, ({ a, b, x, y }) => {
      if (assumed) assume(assumed(a, b));
      const [first, second = U(0, 1)] = body(a, b);
      x.set(low(first, type.width));
      y.set(low(second, type.width));
    });
  });
}
const plainDivision = (a, b) => [a.div(b), a.rem(b)];
const modular = (modulus, body, plain = (a, b) => [a.mul(b).rem(modulus)], isReduced = false) =>
  pair(UInt(widthOf(modulus)), [body, plain], isReduced && ((a, b) => a.lt(modulus).and(b.lt(modulus))));

/** As it is written in Verilog: the remainder's register drops its sign at each shift. */
function nonRestoring(a, b) {
  const { width } = a;
  let rest = U(0, width + 1);
  const digits = [];
  for (let i = width - 1; i >= 0; i--) {
    const shifted = cat(low(rest, width), a.bit(i));
    rest = mux(rest.bit(width), shifted.addWrap(b), shifted.subWrap(b));
    digits.push(rest.bit(width).not());
  }
  return [mux(b.eq(0), 0, cat(...digits)), mux(rest.bit(width), rest.addWrap(b), rest)];
}

function restoring(a, b) {
  let rest = U(0, a.width);
  const digits = [];
  for (let i = a.width - 1; i >= 0; i--) {
    const shifted = cat(rest, a.bit(i));
    digits.push(shifted.ge(b));
    rest = low(fold(shifted, b), a.width);
  }
  return [mux(b.eq(0), 0, cat(...digits)), rest];
}

const signedBy = (unsigned) => (a, b) => {
  const [x, y] = [a, b].map((value) => low(mux(value.lt(0), value.neg(), value), a.width));
  const [q, r] = unsigned(x, y).map((value) => low(value, a.width));
  return [mux(a.lt(0).xor(b.lt(0)), q.neg(), q), mux(a.lt(0), r.neg(), r)];
};

/** From the Handbook of Applied Cryptography: only the low bits of both terms, and two corrections. */
const barrett = (modulus) => (a, b) => {
  const [product, n] = [a.mul(b), widthOf(modulus)];
  const estimate = product
    .shr(n - 1)
    .mul(2n ** BigInt(2 * n + 1) / modulus)
    .shr(n + 2);
  const rest = low(product, n + 2).subWrap(low(estimate.mul(modulus), n + 2));
  return [fold(fold(rest, modulus), modulus)];
};

const inverse = (value, modulus) =>
  value === 1n ? 1n : modulus - (modulus * inverse(modulus % value, value) - 1n) / value;

function montgomery(modulus, isOfHighHalves) {
  const n = widthOf(modulus);
  const radix = 1n << BigInt(n);
  const body = (a, b) => {
    const product = a.mul(b);
    const times = (factor) => low(low(product, n).mul(factor), n).mul(modulus);
    if (!isOfHighHalves) return [fold(product.add(times(radix - inverse(modulus, radix))).shr(n), modulus)];
    const rest = product.shr(n).sub(times(inverse(modulus, radix)).shr(n));
    return [mux(rest.lt(0), rest.add(modulus), rest)];
  };
  return modular(
    modulus,
    body,
    (a, b) => [
      a
        .mul(b)
        .mul(inverse(radix % modulus, modulus))
        .rem(modulus),
    ],
    true,
  );
}

const mersenne = (n) =>
  modular(2n ** BigInt(n) - 1n, (a, b) => {
    const once = (value) => low(value, n).add(value.shr(n));
    return [fold(once(once(a.mul(b))), 2n ** BigInt(n) - 1n)];
  });

/** One bit of b at a time, with no wide product. */
const interleaved = (modulus) =>
  modular(
    modulus,
    (a, b) => {
      let rest = U(0, a.width);
      for (let i = b.width - 1; i >= 0; i--)
        rest = low(fold(fold(rest.shl(1).add(mux(b.bit(i), a, 0)), modulus), modulus), a.width);
      return [rest];
    },
    undefined,
    true,
  );

const butterfly = (modulus, twiddle) =>
  modular(
    modulus,
    (a, b) => {
      const t = low(barrett(modulus)(b, U(twiddle, a.width))[0], a.width);
      return [fold(a.add(t), modulus), mux(a.lt(t), a.sub(t).add(modulus), a.sub(t))];
    },
    (a, b) => [a.add(b.mul(twiddle)).rem(modulus), a.add(b.mul(modulus - twiddle)).rem(modulus)],
    true,
  );

/** As compilers divide by a constant. */
const byMagic = (type, divisor, magic, shift) =>
  pair(type, [
    (a) => {
      const q = a.mul(magic).shr(shift).add(a.lt(0));
      return [q, a.sub(q.mul(divisor))];
    },
    (a) => [a.div(divisor), a.rem(divisor)],
  ]);

const generated = (design) => [design, design.reference];
const GOLDILOCKS = 2n ** 64n - 2n ** 32n + 1n;

/** Each kind at full width, and narrow enough to try every input. */
const KINDS = {
  'non-restoring division': (wide) => pair(UInt(wide ? 13 : 4), [nonRestoring, plainDivision]),
  'signed division': (wide) => pair(SInt(wide ? 13 : 3), [signedBy(restoring), plainDivision]),
  'a divider of radix 4': (wide) => generated(divider({ width: wide ? 32 : 5, radix: 4, target: 'fpga' })),
  'a square root': (wide) => generated(squareRoot({ width: wide ? 28 : 8, target: 'fpga' })),
  'an unsigned magic number': (wide) => (wide ? byMagic(UInt(32), 10, 0xcccccccd, 35) : byMagic(UInt(6), 10, 205, 11)),
  'a signed magic number': (wide) => (wide ? byMagic(SInt(32), 7, 0x92492493, 34) : byMagic(SInt(6), 7, 147, 10)),
  "Barrett's reduction": (wide) => modular(wide ? GOLDILOCKS - 58n : 37n, barrett(wide ? GOLDILOCKS - 58n : 37n)),
  "Montgomery's reduction": (wide) => montgomery(wide ? 4294967291n : 43n, false),
  "Montgomery's reduction by high halves": (wide) => montgomery(wide ? 8380417n : 43n, true),
  'a Mersenne modulus': (wide) => mersenne(wide ? 61 : 5),
  folding: (wide) =>
    generated(modularMultiplier({ modulus: wide ? GOLDILOCKS : 57n, reduction: 'folding', target: 'fpga' })),
  "Montgomery's reduction by subtraction": (wide) =>
    generated(modularMultiplier({ modulus: wide ? GOLDILOCKS : 43n, reduction: 'montgomery', target: 'fpga' })),
  'interleaved reduction': (wide) => interleaved(wide ? 12289n : 11n),
  'a butterfly': (wide) => (wide ? butterfly(8380417n, 4808194n) : butterfly(29n, 12n)),
};

/** Whether the tactic proves a flat design with no other's help. What is left of a case must be met at once. */
function provesAlone(design, reference) {
  const timeline = new Timeline(budget);
  const expected = timeline.frame(reference, 'reference', 0, []);
  const problem = timeline.problem(outputGoals(timeline.frame(design, 'design', 0, []), expected), expected.assumed);
  attempt(() => solveByIntegers(focus(problem), () => undefined, budget));
  return problem.claim.isProved;
}

/** The module with one word changed a little: a constant, an operator, a slice or the order of two operands. */
function mutateWord(def, random) {
  const changesOf = (node) => [
    ...(node.op === 'const' && node.width > 1
      ? [{ value: node.value ^ (1n << BigInt(random.below(node.width - 1))) }]
      : []),
    ...(node.op === 'add' || node.op === 'sub' ? [{ op: node.op === 'add' ? 'sub' : 'add' }] : []),
    ...(node.op === 'slice' && node.param > 0 ? [{ param: node.param - 1 }] : []),
    ...(node.op === 'lt' || node.op === 'sub' ? [{ args: node.args.toReversed() }] : []),
    ...(node.op === 'mux'
      ? [{ args: [node.args[0], node.args[2], node.args[1]] }, { args: node.args.with(2, node.args[1]) }]
      : []),
  ];
  const [id, change] = random.pick(def.nodes.flatMap((node, at) => changesOf(node).map((each) => [at, each])));
  return { ...def, nodes: def.nodes.with(id, { ...def.nodes[id], ...change }) };
}

/** The module with one sum or choice 1 too high, only while every input has one value. */
function plantInSum(def, random, value) {
  const id = random.pick(
    def.nodes.flatMap(({ op, width }, at) => (['add', 'sub', 'mux'].includes(op) && width > 2 ? at : [])),
  );
  const [bit, sum] = [{ width: 1, signed: false, param: 0 }, def.nodes[id]];
  const inputs = def.ports.filter(({ direction }) => direction === 'input').map(({ node }) => node);
  const added = [{ ...bit, op: 'const', args: [], value: 1n }];
  for (const input of inputs) {
    const at = id + added.length;
    added.push(
      { ...def.nodes[input], op: 'const', param: 0, value },
      { ...bit, op: 'eq', args: [input, at + 1] },
      { ...bit, op: 'and', args: [at, at + 2] },
    );
  }
  added.push({ ...sum, op: 'add', args: [id, id + added.length] });
  const moved = (other) => (other >= id ? other + added.length : other);
  const later = def.nodes.slice(id + 1).map((node) => ({ ...node, args: node.args.map(moved) }));
  return {
    ...def,
    names: [],
    ports: def.ports.map((port) => ({ ...port, node: moved(port.node) })),
    assumptions: def.assumptions.map((each) => ({ ...each, holds: moved(each.holds) })),
    nodes: [...def.nodes.slice(0, id + 1), ...added, ...later],
  };
}

/** Whether two flat modules differ where all the inputs have this value, or with none on any input. */
function differ(design, reference, value?) {
  const timeline = new Timeline(budget);
  const expected = timeline.frame(reference, 'reference', 0, []);
  const { graph, claim, inputs } = timeline.problem(
    outputGoals(timeline.frame(design, 'design', 0, []), expected),
    expected.assumed,
  );
  const values = new Int32Array(graph.size);
  const bits = inputs.flatMap((word) => Array.from(word, (bit, place) => ({ bit, place })));
  for (let first = 0; first < (value === undefined ? 2 ** bits.length : 1); first += 32) {
    bits.forEach(({ bit, place }, i) => {
      const lanes = Array.from({ length: 32 }, (_, lane) => (((first + lane) >> i) & 1) << lane).reduce(
        (a, b) => a | b,
      );
      values[bit >> 1] = value === undefined ? lanes : -Number((value >> BigInt(place)) & 1n);
    });
    graph.evaluate(values);
    if (claim.pairs.some(([a, b]) => wordOf(values, a) !== wordOf(values, b))) return true;
  }
  return false;
}

describe.each(Object.entries(KINDS))('%s', (_, make) => {
  it('is proved at full width', () => expectProved(...make(true), BOUNDED));

  it('is proved when narrow, and none of its wrong mutants is', () => {
    const [design, reference] = make(false).map(flatOf);
    expect([differ(design, reference), provesAlone(design, reference)]).toEqual([false, true]);
    const random = new Random(11);
    const wrong = Array.from({ length: 6 }, () => mutateWord(design, random)).filter((each) => differ(each, reference));
    expect(wrong.length).toBeGreaterThan(1);
    for (const mutant of wrong) expect(provesAlone(mutant, reference)).toBe(false);
  });

  it('is not proved at full width with a fault for one input', () => {
    const [design, reference] = make(true).map(flatOf);
    const [random, value] = [new Random(5), 0x15a3n];
    const faulty = Array.from({ length: 30 }, () => plantInSum(design, random, value)).find((each) =>
      differ(each, reference, value),
    );
    expect(provesAlone(faulty, reference)).toBe(false);
  });
});

it('does not prove a magic number that is just too coarse, or a reduction that needs reduced operands', async () => {
  // The first goes wrong only from 2^30 up, and only for one dividend in ten.
  expect(provesAlone(...byMagic(UInt(32), 10, 0x1999999a, 32).map(flatOf))).toBe(false);
  const [design, reference] = montgomery(8380417n, false).map((each) => ({ ...flatOf(each), assumptions: [] }));
  expect(provesAlone(design, reference)).toBe(false);
  expect((await check(circuitOf(design), circuitOf(reference))).ok).toBe(false);
  expect((await prove(circuitOf(design), circuitOf(reference), BOUNDED)).status).toBe('refuted');
});

it.each([
  [4, 4],
  [5, 2],
  [2, 5],
])("the kernel's facts about a division of %i bits by %i hold for every input", (widthA, widthB) => {
  const graph = new Graph();
  const [a, b] = [widthA, widthB].map((width) => ({ bits: graph.inputs(width), signed: false }));
  const facts = Inequality.ofDivision(Operation.build(new Context(graph), 'div', a, b, 1), budget);
  const values = new Int32Array(graph.size);
  const holds = ({ terms }) =>
    terms.reduce(
      (sum, { coefficient, factors }) => (factors.every((bit) => wordOf(values, bit)) ? sum + coefficient : sum),
      0n,
    ) >= 0n;
  for (let input = 0; input < 2 ** (widthA + widthB); input++) {
    [...a.bits, ...b.bits].forEach((bit, i) => (values[bit >> 1] = -((input >> i) & 1)));
    graph.evaluate(values);
    const isZero = input >> widthA === 0;
    expect(facts.map((fact) => [...fact.hypotheses].every(holds))).toEqual([true, true, !isZero]);
    expect(facts.map(holds)).toEqual([true, true, !isZero]);
  }
});
