// Each rule of the kernel, given a premise that is false.
import { FALSE, Graph, TRUE } from '@arith/dsl/logic';
import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import * as kernel from '../../packages/backend/src/formal/kernel/index.js';

const { Budget, Claim, constant, Context, Copy, Equalities, Equation, Expansions, Operation, Rejected } = kernel;
const budget = new Budget(Infinity, Infinity);
const limits = { budget, nodes: 1000 };
const term = (coefficient, ...factors) => ({ coefficient, factors });

function setting() {
  const graph = new Graph();
  const [a, b, c, d] = graph.inputs(4);
  const context = new Context(graph);
  const copyOf = (assumed) => {
    const copy = new Copy(context, new Graph(), assumed);
    for (let gate = 1; gate < graph.size; gate++) if (!copy.has(gate)) copy[gate <= 4 ? 'free' : 'keep'](gate);
    return copy;
  };
  return {
    graph,
    context,
    a,
    b,
    c,
    d,
    ab: graph.and(a, b),
    cd: graph.and(c, d),
    copyOf,
    none: Equalities.all(context, []),
  };
}

it('has at most 1,500 lines, and imports no tactic', () => {
  const folder = new URL('../../packages/backend/src/formal/kernel/', import.meta.url);
  const text = readdirSync(folder)
    .map((name) => readFileSync(new URL(name, folder), 'utf8'))
    .join('');
  expect(text.split('\n').length).toBeLessThanOrEqual(1500);
  expect(text.match(/from '(?!\.\/|@arith\/dsl\/).*'/g)).toBeNull();
});

it('keeps the terms that a bad order passes over, and so does not prove a & b = c & d', () => {
  const { context, ab, cd } = setting();
  const start = Equation.trivial(context, [term(1n, ab), term(-1n, cd)], 1);
  for (const order of [[], [1, 2, 3, 4, ab >> 1, cd >> 1], [ab >> 1]]) {
    const rewriting = new kernel.Rewriting(start, order, 1000, budget);
    for (const gate of order) if (gate > 4) rewriting.substitute(gate, () => context.graph.fanins(gate));
    expect(rewriting.result().right).toHaveLength(2);
    expect(() => rewriting.result().equalWords([ab], [cd], budget)).toThrow(Rejected);
  }
});

it.each(
  Object.entries({
    'a fact made outside it': ({ context, a, b }) => new Equalities(Symbol('kernel'), context, [[a, b]]),
    'an object that looks like a fact': ({ context, a, b }) =>
      new Claim(context, [[a, b]]).given({ context, implies: () => true }),
    'a fact about another graph': ({ context, a, b }) => new Claim(context, [[a, b]]).given(setting().none),
    'an open claim as a lemma': ({ context, a, b }) => new Claim(context, [[a, b]]).toFact(),
    'a literal that the graph lacks': ({ context, a }) => new Claim(context, [[a, undefined]]),
    'a copy that assumes something, as the only case': ({ context, a, copyOf }) =>
      new Claim(context, [[a, TRUE]]).split([copyOf([a])], kernel.Equalities.all(context, [])),
    'cases that leave an input out': ({ context, a, b, copyOf, none }) =>
      new Claim(context, [[a, b]]).split([copyOf([a, b]), copyOf([a ^ 1, b ^ 1])], none),
    'a gate in a form that computes something else': ({ context, ab }) => {
      const copy = new Copy(context, new Graph());
      const [x, y] = [copy.free(1), copy.free(2)];
      copy.reshape(ab >> 1, [1, 2], copy.context.graph.or(x, y), budget);
    },
    'a contradiction that can hold': ({ context, a, b }) => {
      const supposed = kernel.Inequality.suppose(context, [term(1n, a), term(1n, b), term(-2n)], budget);
      supposed.refutes(supposed);
    },
    'an equation under a hypothesis': ({ context, a }) => {
      const [atLeast, atMost] = [1n, -1n].map((sign) => kernel.Inequality.suppose(context, [term(sign, a)], budget));
      atLeast.toEquation(atMost, 1, budget);
    },
    'an equation from bounds that do not meet': ({ context, a }) => {
      const [x, y] = [a, a ^ 1].map((bit) => kernel.Inequality.suppose(context, [term(1n, bit)], budget));
      x.toEquation(y, 1, budget);
    },
    'rounding a sum whose remainder varies': ({ context, a, b }) =>
      kernel.Inequality.suppose(context, [term(4n, a), term(2n, b), term(1n)], budget).rounded(2, [], budget),
    'an inequality about another graph': ({ context }) => {
      const other = kernel.Inequality.suppose(setting().context, [], budget);
      kernel.Inequality.sum(context, [[other, other]], budget);
    },
    'a sum as a division': ({ context, a, b }) => {
      const [x, y] = [a, b].map((bit) => ({ bits: [bit], signed: false }));
      kernel.Inequality.ofDivision(Operation.build(context, 'add', x, y, 2), budget);
    },
    'a division of signed words': ({ context, a, b }) =>
      Operation.build(context, 'div', { bits: [a], signed: true }, { bits: [b], signed: false }, 1),
    'leaves that miss an input': ({ context, ab }) => new Expansions(context).equationOf(ab >> 1, [1], 4),
    'diagrams over leaves that miss an input': ({ context, a, ab }) =>
      kernel.equalByDiagrams(context, [[ab, a]], [1], limits),
    'an equation modulo 2 in a sum modulo 4': ({ context, ab }) =>
      Equation.trivial(context, [], 2).plus(
        [[constant(1n), new Expansions(context).equationOf(ab >> 1, [1, 2], 1)]],
        budget,
      ),
    'another equation than the one begun in a copy': ({ context, ab, copyOf }) => {
      const copy = copyOf([]);
      Equation.trivial(context, [term(1n, ab)], 1).inside(copy, () => Equation.trivial(copy.context, [], 1));
    },
    "one gate's definition for another": ({ context, ab, cd }) =>
      new kernel.Rewriting(Equation.trivial(context, [term(1n, ab)], 1), [ab >> 1], 1000, budget).substitute(
        ab >> 1,
        () => new Expansions(context).equationOf(cd >> 1, [3, 4], 1),
      ),
    'a clause that does not follow': ({ context, a, ab }) => {
      const resolution = new kernel.Resolution(context);
      resolution.derive([a, ab ^ 1], resolution.clausesOf(ab >> 1));
      resolution.derive([a ^ 1, ab], resolution.clausesOf(ab >> 1));
    },
    'the whole value of a sum that may wrap': ({ context, a, b, c, d }) => {
      const sum = Operation.build(context, 'add', { bits: [a, b], signed: false }, { bits: [c, d], signed: false }, 2);
      new kernel.Words(context, [sum]).ofResult(sum, 3);
    },
    'a top bit taken for 0 that can be 1': ({ context, a, b }) => {
      const sum = Operation.build(context, 'add', { bits: [a], signed: false }, { bits: [b], signed: false }, 2);
      new kernel.Words(context, [sum]).extension(sum, 1, false);
    },
    'a word as a product by an equation about something else': ({ context, a, b, cd }) =>
      Operation.product(
        { bits: [a], signed: false },
        { bits: [b], signed: false },
        [cd],
        Equation.trivial(context, [], 1),
        budget,
      ),
    'an instance of a fact that holds only in one case': ({ context, graph, a, b, ab }) => {
      const implied = kernel.equalByExhaustion(context, [[graph.and(ab, a ^ 1), FALSE]], budget);
      const copy = new Copy(context, new Graph(), [ab]);
      for (const gate of [1, 2]) copy.free(gate);
      copy.keep(implied.pairs[0][0] >> 1);
      kernel.instantiateEqualities(
        copy.carryEqualities(implied),
        context,
        new Map([
          [1, a],
          [2, b],
        ]),
      );
    },
  }),
)('rejects %s', (_, misuse) => {
  expect(() => misuse(setting())).toThrow(Rejected);
});

it('proves a claim only once every case is proved', () => {
  const { context, a, ab, copyOf, none } = setting();
  const claim = new Claim(context, [[ab, FALSE]]);
  const cases = claim.split([copyOf([a ^ 1]), copyOf([a])], none);
  expect([...cases, claim].map(({ isProved }) => isProved)).toEqual([true, false, false]);
});

it('keeps the condition of a case within that case, and concludes nothing more from it', () => {
  const { graph, a, b, c, ab, copyOf } = setting();
  const copy = copyOf([ab]);
  const condition = copy.carryAssumptions();
  expect(condition.implies(copy.context.graph.and(copy.map(a), copy.map(b)), TRUE)).toBe(true);
  expect(condition.implies(copy.map(c), TRUE)).toBe(false);
  expect(() => kernel.instantiateEqualities(condition, new Context(graph), new Map())).toThrow(/all inputs/);
  // No input makes a 0 and a & b 1.
  expect(
    copyOf([ab, a ^ 1])
      .carryAssumptions()
      .implies(FALSE, TRUE),
  ).toBe(true);
});
