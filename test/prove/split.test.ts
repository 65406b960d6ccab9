// Signals that the user names split a proof into cases. They guide it, and never decide it.
import { prove, simulate } from '@arith/backend';
import { Input, Instance, Module, mux, Output, pipeline, UInt } from '@arith/dsl';
import { Random } from '@arith/dsl/logic';
import { multiplier } from '@arith/stdlib';
import { expect, it } from 'vitest';
import { Budget } from '../../packages/backend/src/formal/kernel/index.js';
import { outputGoals, Timeline } from '../../packages/backend/src/formal/sequential/timeline.js';
import { solveGoals } from '../../packages/backend/src/formal/tactics/boolean/sweep.js';
import { solveWhereItHolds, withoutCondition } from '../../packages/backend/src/formal/tactics/cases/conditions.js';
import { solveByNamedSignals } from '../../packages/backend/src/formal/tactics/cases/named.js';
import { refutes } from '../../packages/backend/src/formal/tactics/problem/problem.js';
import { BOUNDED, circuitOf, expectProved, expectRefuted, flatOf, gatesOf, mutate } from './support.js';

const ports = { x: Input(UInt(8)), y: Input(UInt(8)), a: Input(UInt(10)), b: Input(UInt(10)), p: Output(UInt(24)) };

/** (a × b) ⊕ k, where k is the low bits of x − y. The reference shifts a up by k, and the product down again. */
function scaledProduct({ design = {}, reference = {}, isFaulty = false } = {}) {
  const plain = Module(
    'Plain',
    ports,
    ({ x, y, a, b, p }) => {
      const distance = x.subWrap(y).truncate(2).named('distance');
      p.set(a.shl(distance).mul(b).shr(distance).xor(distance));
    },
    reference,
  );
  const body = ({ x, y, a, b, p }) => {
    const shift = y.not().addWrap(1).addWrap(x).named('shift');
    const isHit = a.eq(777).and(b.eq(432)).and(x.eq(9)).and(y.eq(200));
    const product = Instance(multiplier({ width: 10 }), { a, b }).p.xor(shift.truncate(2));
    p.set(isFaulty ? mux(isHit, 0, product) : product);
  };
  return Module('Scaled', ports, body, { reference: plain, ...design });
}

it.each([
  ['bits of a signal of the design', {}, ['design:shift[1:0]']],
  ["the design's own list", { design: { split: ['shift[1:0]'] } }, undefined],
  ["the reference's own list", { reference: { split: ['distance'] } }, undefined],
])('proves by cases of %s', async (_, info, split) => {
  const { methods } = await expectProved(scaledProduct(info), undefined, { ...BOUNDED, split });
  expect(methods).toContain('cases');
});

it('needs those cases, and keeps them through a pipeline', async () => {
  expect((await prove(scaledProduct(), undefined, { steps: 1e6 })).status).toBe('unknown');
  await expectProved(pipeline(scaledProduct({ design: { split: ['shift[1:0]'] } }), { stages: 2 }), undefined, BOUNDED);
});

it('finds a fault for one input in its case', async () => {
  const { inputs } = await expectRefuted(scaledProduct({ isFaulty: true }), undefined, { split: ['distance'] });
  expect(inputs).toEqual({ x: 9n, y: 200n, a: 777n, b: 432n });
});

it('refuses a name or bits that neither module has', async () => {
  const split = (name) => prove(scaledProduct(), undefined, { split: [name] });
  await expect(split('shfit')).rejects.toThrow(/no signal of Scaled or Plain[^]*Did you mean shift\?/);
  await expect(split('reference:shift')).rejects.toThrow(/no signal of Plain/);
  await expect(split('distance[2]')).rejects.toThrow(/distance has 2 bits/);
  await expect(prove(scaledProduct({ design: { split: ['shfit'] } }))).rejects.toThrow(/split on "shfit"/);
});

it('gives mutants the verdict of exhaustive simulation, whichever gates are named', async () => {
  const design = multiplier({ width: 3, encoding: 'booth4', tree: 'dadda', adder: 'kogge-stone' });
  const [def, reference, random] = [flatOf(design), flatOf(design.reference), new Random(3)];
  const [a, b] = [0, 3].map((shift) => Array.from({ length: 64 }, (_, i) => (i >> shift) & 7));
  let right = 0;
  for (let i = 0; i < 50; i++) {
    const mutant = i % 5 === 0 ? def : mutate(def, random.pick(gatesOf(def)), random);
    const sim = await simulate(circuitOf(mutant));
    const isRight = Array.from(sim.batch({ a, b }, { slice: false }).p).every((p, k) => p === a[k] * b[k]);
    sim.close();
    const names = ['s0', 's1', 's2', 's3'].map((name) => ({ name, node: random.pick(gatesOf(def)) }));
    const budget = new Budget(Infinity, Infinity);
    const timeline = new Timeline(budget);
    const expected = timeline.frame(reference, 'reference', 0, []);
    const actual = timeline.frame({ ...mutant, names, split: names.map(({ name }) => name) }, 'design', 0, []);
    const problem = timeline.problem(outputGoals(actual, expected));
    const bySat = (part) => solveWhereItHolds(part, (lemma) => solveGoals(lemma, Infinity, budget));
    const refutation = solveByNamedSignals(withoutCondition(problem), bySat, budget);
    expect(problem.claim.isProved, `mutant ${i}`).toBe(isRight);
    if (isRight) right++;
    else expect(refutes(problem, refutation.witness)).toBe(true);
  }
  expect(right).toBeLessThan(25);
});
