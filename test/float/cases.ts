// Operands that reach the corners of floating point, which uniform bits almost never do.
import { Random } from '@arith/dsl/logic';

/** Runs of ones and zeros, which make ties and long carries. */
function runs(random: Random, width: number): bigint {
  const steadiness = [0.5, 0.2, 0.05, 0][random.below(4)];
  let [bits, bit] = [0n, random.below(2)];
  for (let i = 0; i < width; i++) bits = 2n * bits + BigInt((bit ^= Number(random.chance(steadiness))));
  return bits;
}

const fieldOf = (type, raw) => Number(raw >> BigInt(type.fractionBits)) % 2 ** type.exponentBits;

/** A float whose exponent field is near one of `targets`, or near an end or the middle of its range. */
function float(random: Random, type, targets: number[]): bigint {
  const top = 2 ** type.exponentBits - 1;
  const centre = random.pick([0, top, type.bias, random.below(top), ...targets, ...targets, ...targets]);
  const spread = random.pick([1, 2, type.fractionBits + 3, 2 * type.fractionBits + 6]);
  const field = Math.max(0, Math.min(top - random.below(2), centre + random.below(2 * spread + 1) - spread));
  return (BigInt(random.below(2) * (top + 1) + field) << BigInt(type.fractionBits)) + runs(random, type.fractionBits);
}

/** `count` sets of operands of these types. Later ones tend to cancel earlier ones, or to put a product at a limit. */
export function operandsFor(types, count: number, result = types.at(-1)): bigint[][] {
  const random = new Random(count + types.length);
  return Array.from({ length: count }, () => {
    const operands: bigint[] = [];
    for (const type of types) {
      if (!type.exponentBits) {
        const raw = runs(random, type.width) >> BigInt(random.below(2) * random.below(type.width));
        operands.push(type.signed ? BigInt.asIntN(type.width, random.chance(0.5) ? raw : -raw) : raw);
        continue;
      }
      const exponents = operands.map((raw, i) => fieldOf(types[i], raw) - types[i].bias);
      const limits = result.exponentBits ? [-result.bias, result.bias] : [0, result.width - (result.fractionBits ?? 0)];
      const first = exponents[0] ?? 0;
      const product = first + (exponents[exponents.length >> 1] ?? 0);
      const near = exponents.length > 1 ? [product] : [first, ...limits.map((limit) => limit - first)];
      operands.push(
        float(
          random,
          type,
          near.map((exponent) => exponent + type.bias),
        ),
      );
    }
    return operands;
  });
}

/** Every set of operands of these unsigned types. */
export function allOperands(types): bigint[][] {
  return types.reduce(
    (sets, { width }) => sets.flatMap((set) => Array.from({ length: 2 ** width }, (_, raw) => [...set, BigInt(raw)])),
    [[]],
  );
}
