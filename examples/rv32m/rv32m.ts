// RISC-V's M extension: four multiplications on one multiplier, and four divisions on one unsigned divider.
import { type Bool, Input, Instance, Module, mux, Output, U, UInt, vecOf } from '@arith/dsl';
import { divider, multiplier } from '@arith/stdlib';

/** By the instruction's field funct3. */
export const OPERATIONS = ['mul', 'mulh', 'mulhsu', 'mulhu', 'div', 'divu', 'rem', 'remu'] as const;

const ALL_ONES = U(0xffff_ffff, 32);
const ports = { funct3: Input(UInt(3)), a: Input(UInt(32)), b: Input(UInt(32)), y: Output(UInt(32)) };

/** Each instruction as the manual has it. A division by 0 gives all ones, and its remainder is the dividend. */
const specification = Module('Rv32mSpecification', ports, ({ funct3, a, b, y }) => {
  const [signedA, signedB] = [a.asSInt(), b.asSInt()];
  const highs = [signedA.mul(signedB), signedA.mul(b), a.mul(b)].map((product) => product.bits(63, 32));
  const quotients = [signedA.div(signedB), a.div(b)].map((q) => mux(b.eq(0), ALL_ONES, q.bits(31, 0)));
  const remainders = [signedA.rem(signedB), a.rem(b)].map((r) => r.bits(31, 0));
  y.set(vecOf([a.mul(b).bits(31, 0), ...highs, ...quotients, ...remainders]).at(funct3));
});

const negatedIf = (negate: Bool, value: UInt): UInt => mux(negate, value.neg().bits(31, 0), value);

export const rv32m = Module(
  'Rv32m',
  ports,
  ({ funct3, a, b, y }) => {
    const signs = { aSigned: funct3.eq(1).or(funct3.eq(2)), bSigned: funct3.eq(1) };
    const { p } = Instance(multiplier({ width: 32, signed: 'runtime' }), { a, b, ...signs });
    const product = mux(funct3.eq(0), p.bits(31, 0), p.bits(63, 32));

    const isSigned = funct3.bit(0).not();
    const [isNegativeA, isNegativeB] = [a, b].map((operand) => isSigned.and(operand.bit(31)));
    const magnitudes = { a: negatedIf(isNegativeA, a), b: negatedIf(isNegativeB, b) };
    const { q, r } = Instance(divider({ width: 32 }), magnitudes);
    const quotient = mux(b.eq(0), ALL_ONES, negatedIf(isNegativeA.xor(isNegativeB), q));
    const remainder = negatedIf(isNegativeA, r);

    y.set(mux(funct3.bit(2), mux(funct3.bit(1), remainder, quotient), product));
  },
  { reference: specification },
);
