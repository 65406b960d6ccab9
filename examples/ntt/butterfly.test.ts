import { check, prove } from '@arith/backend';
import { expect, test } from 'vitest';
import { butterfly } from './butterfly.js';

test.each([3329n, 8380417n])(
  'the butterfly modulo %i is right for all reduced inputs',
  async (modulus) => {
    const design = butterfly(modulus);
    const { ok } = await check(
      design,
      ({ a, b, w }) => ({ x: (a + b * w) % modulus, y: (a + (modulus - b) * w) % modulus }),
      { vectors: 1000 },
    );
    expect(ok).toBe(true);
    expect((await prove(design)).status).toBe('proved');
  },
  120_000,
);
