import { toVerilog } from '@arith/backend';
import { Bool, cat, Input, Instance, Module, Output, SInt, U, UInt } from '@arith/dsl';
import { expect, it } from 'vitest';
import { formulas, testEverywhere, trial, type Formula } from './everywhere.js';

const [u, s] = [UInt, SInt];

// prettier-ignore
const KNOWN: Record<string, Formula> = {
  'a carry survives a shift': [[[u(8), 200], [u(8), 100]], (a, b) => a.add(b).shr(1), 150],
  'a carry survives a shift by a signal': [[[u(8), 200], [u(8), 100], [u(2), 1]], (a, b, n) => a.add(b).shr(n), 150],
  'a signed shift under an unsigned and': [[[s(8), -128], [u(8), 255]], (a, b) => a.shr(2).and(b), 224],
  'the same by a signal': [[[s(8), -128], [u(8), 255], [u(2), 2]], (a, b, n) => a.shr(n).and(b), 224],
  'the same at one width': [[[s(8), -128], [u(8), 255], [u(2), 2]], (a, b, n) => a.shr(n).extend(8).asUInt().and(b), 224],
  'a wrapped sum is not widened by its context': [[[u(8), 200], [u(8), 100]], (a, b) => a.addWrap(b).mul(a), 8800],
  'negating unsigned': [[[u(3), 7]], (a) => a.neg(), -7],
  'negating the most negative': [[[s(4), -8]], (a) => a.neg(), 8],
  'unsigned difference': [[[u(4), 0], [u(4), 15]], (a, b) => a.sub(b), -15],
  'a borrow through leading zeros': [[[u(7), 2], [u(3), 5]], (a, b) => a.extend(20).sub(b), -3],
  'the same, wrapped': [[[u(7), 5], [u(3), 2]], (a, b) => b.extend(20).subWrap(a), 2 ** 20 - 3],
  'division rounds toward zero': [[[s(8), -7], [u(8), 2]], (a, b) => a.div(b), -3],
  'the remainder has the sign of the dividend': [[[s(8), -7], [u(8), 2]], (a, b) => a.rem(b), -1],
  'the most negative over minus one': [[[s(8), -128], [s(8), -1]], (a, b) => a.div(b), 128],
  'the same at 32 bits': [[[s(32), -(2 ** 31)], [s(32), -1]], (a, b) => a.div(b), 2 ** 31],
  'the same at 64 bits': [[[s(64), -(2n ** 63n)], [s(64), -1]], (a, b) => a.div(b), 2n ** 63n],
  'its remainder at 64 bits': [[[s(64), -(2n ** 63n)], [s(64), -1]], (a, b) => a.rem(b), 0],
  'division by zero': [[[u(8), 5], [u(8), 0]], (a, b) => a.div(b), 0],
  'remainder by zero': [[[u(8), 5], [u(2), 0]], (a, b) => a.rem(b), 5],
  'signed remainder by zero': [[[s(8), -5], [s(2), 0]], (a, b) => a.rem(b), -5],
  'a wide value over one': [[[u(65), 2n ** 65n - 1n], [u(65), 1]], (a, b) => a.div(b), 2n ** 65n - 1n],
  'mixed less than': [[[s(4), -1], [u(4), 15]], (a, b) => a.lt(b), 1],
  'mixed equality': [[[s(4), -1], [u(4), 15]], (a, b) => a.eq(b), 0],
  'a constant shifted out by a signal': [[[u(5), 22]], (n) => U(0x3fffff, 22).shr(n).eq(0), 1],
  'unsigned shift past the width': [[[u(4), 15]], (a) => a.shr(6), 0],
  'signed shift past the width': [[[s(4), -3]], (a) => a.shr(6), -1],
  'unsigned shift by a signal past the width': [[[u(4), 15], [u(3), 6]], (a, n) => a.shr(n), 0],
  'signed shift by a signal past the width': [[[s(4), -3], [u(3), 6]], (a, n) => a.shr(n), -1],
  'a right shift by more than 32 bits can count': [[[s(4), -3], [u(65), 2n ** 64n]], (a, n) => a.shr(n), -1],
  'a left shift by more than 32 bits can count': [[[u(32), 1], [u(33), 2 ** 32]], (a, n) => a.shlWrap(n), 0],
  'bit 0 of one bit': [[[Bool, 1]], (a) => a.bit(0), 1],
  'the sign of one bit': [[[s(1), -1]], (a) => a.extend(5), -1],
  'a slice of a sum': [[[u(8), 200], [u(8), 100]], (a, b) => a.add(b).bits(8, 5), 9],
  'a slice of a literal': [[[u(2), 0]], (a) => U(0xb4, 8).bits(5, 2).add(a), 13],
  'a literal indexed by a signal': [[[u(3), 7]], (n) => U(0xb4, 8).bit(n), 1],
  'cat with an empty part': [[[u(4), 9], [u(0), 0], [u(4), 3]], (a, none, b) => cat(a, none, b), 0x93],
  'and of no bits': [[[u(0), 0]], (a) => a.andReduce(), 1],
  'or of no bits': [[[u(0), 0]], (a) => a.orReduce(), 0],
  'xor of no bits': [[[u(0), 0]], (a) => a.xorReduce(), 0],
  'the most negative squared': [[[s(8), -128], [s(8), -128]], (a, b) => a.mul(b), 16384],
  'times the most negative literal': [[[s(8), 3]], (a) => a.mul(-128), -384],
  'mixed product': [[[s(4), -8], [u(4), 15]], (a, b) => a.mul(b), -120],
  'one signed bit squared': [[[s(1), -1], [s(1), -1]], (a, b) => a.mul(b), 1],
  'a product in a wider sum': [[[s(4), -1], [s(4), 1], [s(16), 0]], (a, b, c) => a.mul(b).add(c), -1],
};

testEverywhere('arithmetic', () => ({ known: formulas(KNOWN) }));

// Past 512 bits, Verilator has no signed product and no division of its own.
const [BIG, SMALL] = [3n ** 377n, 7n ** 70n];

// prettier-ignore
const WIDE: Record<string, Formula> = {
  'signed product': [[[s(600), -BIG], [s(200), SMALL]], (a, b) => a.mul(b), -BIG * SMALL],
  'mixed product': [[[u(600), BIG], [s(200), -SMALL]], (a, b) => a.mul(b), -BIG * SMALL],
  'unsigned product': [[[u(600), BIG], [u(200), SMALL]], (a, b) => a.mul(b), BIG * SMALL],
  'quotient': [[[u(600), BIG], [u(200), SMALL]], (a, b) => a.div(b), BIG / SMALL],
  'remainder': [[[u(600), BIG], [u(600), SMALL]], (a, b) => a.rem(b), BIG % SMALL],
  'signed quotient': [[[s(600), BIG], [s(200), -SMALL]], (a, b) => a.div(b), BIG / -SMALL],
  'signed remainder': [[[s(600), -BIG], [u(200), SMALL]], (a, b) => a.rem(b), -BIG % SMALL],
  'most negative over minus one': [[[s(512), -(2n ** 511n)], [s(2), -1]], (a, b) => a.div(b), 2n ** 511n],
  'quotient by zero': [[[s(600), -BIG], [s(9), 0]], (a, b) => a.div(b), 0],
  'remainder by zero': [[[s(600), -BIG], [s(9), 0]], (a, b) => a.rem(b), -BIG],
};

testEverywhere('very wide arithmetic', () => ({ wide: formulas(WIDE) }), /slices/);

it('refuses an exact left shift by 32 bits of amount, and points to shlWrap', () => {
  const ports = { a: Input(u(32)), n: Input(u(32)), y: Output(u(32)) };
  expect(() => toVerilog(Module('Shift', ports, (io) => io.y.set(io.a.shl(io.n))))).toThrow(/Use shlWrap/);
});

testEverywhere('a constant that comes from an instance', () => {
  const minusOne = Module('MinusOne', { y: Output(s(2)) }, (io) => io.y.set(-1));
  const design = Module('Ones', { a: Input(s(70)), y: Output(s(70)) }, (io) =>
    io.y.set(io.a.or(Instance(minusOne, {}).y)),
  );
  return { 'sets every bit of a wide or': trial(design, [{ a: 5 }, { y: -1 }]) };
});
