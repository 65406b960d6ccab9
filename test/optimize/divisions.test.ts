import { check, prove } from '@arith/backend';
import { Input, Module, Output, Reg, SInt, UInt } from '@arith/dsl';
import { elaborate, flatten } from '@arith/dsl/ir';
import { optimize } from '@arith/stdlib';
import { expect, it } from 'vitest';

const ports = { a: Input(SInt(7)), b: Input(UInt(4)), q: Output(SInt(9)), r: Output(SInt(9)) };

it.each(['speed', 'area'])('leaves no div or rem, with goal %s', async (goal) => {
  const plain = Module('Plain', ports, ({ a, b, q, r }) => {
    q.set(a.div(b).add(a.div(-6)));
    r.set(a.rem(b).add(b.mul(b).rem(13)).truncate(9));
  });
  const design = optimize(plain, { goal });
  expect(flatten(elaborate(design)).nodes.filter(({ op }) => op === 'div' || op === 'rem')).toEqual([]);
  expect(elaborate(design).top.instances).toHaveLength(3);
  const model = ({ a, b }) => ({ q: (b ? a / b : 0n) + a / -6n, r: (b ? a % b : a) + ((b * b) % 13n) });
  expect((await check(design, model)).ok).toBe(true);
});

it('makes a divider only as wide as its operands are', async () => {
  const plain = Module('Plain', ports, ({ a, b, q, r }) => {
    const held = Reg(SInt(7), { init: 0 });
    held.set(a);
    q.set(held.extend(32).div(b.extend(32)).truncate(9));
    r.set(0);
  });
  const design = optimize(plain);
  expect(elaborate(design).top.instances.map(({ module }) => module.name)).toEqual(['Divider_s7_u4_q']);
  expect((await prove(design)).status).toBe('proved');
});

it.each([
  ['a quotient by a port', UInt(16), (a, b) => a.div(b)],
  ['a signed remainder by a narrower port', SInt(16), (a, b) => a.rem(b.shr(5))],
  ['a rounded quotient by a constant', UInt(24), (a, b) => a.add(b).add(500).div(1000)],
  ['a signed quotient by a constant', SInt(32), (a) => a.div(-7)],
  ['a modular product', UInt(16), (a, b) => a.mul(b).rem(40961)],
  ['the digits of a number', UInt(32), (a) => a.div(100).rem(100).add(a.rem(100))],
])('proves what it makes of %s', async (_, type, body) => {
  const plain = Module('Plain', { a: Input(type), b: Input(type), y: Output(SInt(34)) }, ({ a, b, y }) =>
    y.set(body(a, b)),
  );
  const result = await prove(optimize(plain, { goal: 'speed' }), undefined, { steps: 2e7 });
  expect(result.status, result.message).toBe('proved');
});
