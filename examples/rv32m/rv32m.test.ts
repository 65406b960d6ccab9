import { prove, simulate } from '@arith/backend';
import { expect, test } from 'vitest';
import { OPERATIONS, rv32m } from './rv32m.js';

test('the unit gives what the manual says in the corner cases', async () => {
  const sim = await simulate(rv32m);
  const run = (operation: (typeof OPERATIONS)[number], a: bigint, b: bigint) => {
    sim.poke({ funct3: OPERATIONS.indexOf(operation), a: BigInt.asUintN(32, a), b: BigInt.asUintN(32, b) });
    return BigInt.asIntN(32, sim.peek('y'));
  };
  const least = -(2n ** 31n);
  expect([run('div', -7n, 2n), run('rem', -7n, 2n)]).toEqual([-3n, -1n]);
  expect([run('div', -7n, 0n), run('divu', 7n, 0n), run('rem', -7n, 0n)]).toEqual([-1n, -1n, -7n]);
  expect([run('div', least, -1n), run('rem', least, -1n)]).toEqual([least, 0n]);
  expect([run('mulh', -1n, -1n), run('mulhsu', -1n, -1n), run('mulhu', -1n, -1n)]).toEqual([0n, -1n, -2n]);
  sim.close();
});

test('the unit equals its specification for every instruction and all operands', async () => {
  expect((await prove(rv32m)).status).toBe('proved');
}, 300_000);
