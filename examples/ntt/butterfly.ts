// The butterfly of a number-theoretic transform: x = a + bw and y = a − bw, modulo a prime. ML-KEM's prime is 3329, and
// ML-DSA's is 8380417.
import { assume, Input, Instance, type Int, Module, mux, Output, UInt } from '@arith/dsl';
import { type In, modularMultiplier, type Out } from '@arith/stdlib';

export function butterfly(modulus: bigint): Module<{ a: In; b: In; w: In; x: Out; y: Out }> {
  const product = modularMultiplier({ modulus, reduced: true });
  const { width } = product.ports.p.type;
  const [input, output] = [Input(UInt(width)), Output(UInt(width))];
  const ports = { a: input, b: input, w: input, x: output, y: output };
  const residue = (value: Int): UInt => value.bits(width - 1, 0);

  const reference = Module('PlainButterfly', ports, ({ a, b, w, x, y }) => {
    const t = b.mul(w).rem(modulus);
    x.set(residue(a.add(t).rem(modulus)));
    y.set(residue(a.add(modulus).sub(t).rem(modulus)));
  });

  return Module(
    'Butterfly',
    ports,
    ({ a, b, w, x, y }) => {
      assume(a.lt(modulus).and(b.lt(modulus)).and(w.lt(modulus)), 'the inputs are reduced');
      const t = Instance(product, { a: b, b: w }).p;
      const [sum, difference] = [a.add(t), a.sub(t)];
      x.set(residue(mux(sum.ge(modulus), sum.sub(modulus), sum)));
      y.set(residue(mux(difference.lt(0), difference.add(modulus), difference)));
    },
    { reference },
  );
}
