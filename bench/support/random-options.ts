import { ArithError, type Module } from '@arith/dsl';
import { elaborate } from '@arith/dsl/ir';
import type { AnyGenerator, OptionInfo } from '@arith/stdlib';
import fc from 'fast-check';

/** The least and the greatest width of an operand. */
type Widths = readonly [number, number];

/** These plant a fault, or take values that no schema lists. */
const SKIPPED = ['brokenSlice', 'fixedA', 'fixedB', 'fractionBits', 'subtract'];
const DRAWS = 1000;

function valuesOf(name: string, info: OptionInfo, [min, max]: Widths): fc.Arbitrary<unknown> | undefined {
  if (SKIPPED.includes(name)) return undefined;
  // Floating point is proved up to binary32.
  if (info.values?.includes('binary64')) return fc.constantFrom(...info.values.filter((each) => each !== 'binary64'));
  if (info.values) return fc.constantFrom(...info.values);
  const word = fc.bigInt({ min: -(1n << BigInt(max)), max: 1n << BigInt(max) }).map(String);
  if (info.kind === 'bigint') return word;
  if (info.kind === 'list') return fc.array(fc.nat(2 ** Math.min(30, min - 1) - 1), { minLength: 1, maxLength: 12 });
  if (info.kind !== 'integer') return undefined;
  if (/^width|Width$/.test(name)) return fc.integer({ min, max });
  return fc.integer({ min: info.min, max: { drop: max, split: min - 1, terms: 4, stages: 3 }[name] ?? 6 });
}

/** A design with options drawn from its generator's schema: the first draw of this seed that the generator takes. */
export function randomDesign(generator: AnyGenerator, widths: Widths, seed: number): [options: object, design: Module] {
  const fields = Object.entries(generator.schema).flatMap(([name, info]) => {
    const values = valuesOf(name, info, widths);
    const isNeeded = info.required === true || name === 'width';
    return values ? [[name, isNeeded ? values : fc.option(values, { nil: undefined, freq: 3 })] as const] : [];
  });
  const draws = fc
    .sample(fc.record(Object.fromEntries(fields)), { seed, numRuns: DRAWS, unbiased: true })
    .map((drawn) => Object.fromEntries(Object.entries(drawn).filter(([, value]) => value !== undefined)));
  // Where most options exclude each other, no draw may be taken as it is.
  const withoutRefused = (options: object): object => {
    const refused = generator.validate(options).map(({ option }) => option);
    return Object.fromEntries(Object.entries(options).filter(([name]) => !refused.includes(name)));
  };
  for (let draw = 0; draw < 2 * DRAWS; draw++) {
    const options = draw < DRAWS ? draws[draw] : withoutRefused(draws[draw - DRAWS]);
    try {
      const design = generator(options as never);
      elaborate(design);
      return [options, design];
    } catch (error) {
      if (!(error instanceof ArithError)) throw error;
    }
  }
  throw new Error(`${generator.generatorName} took none of ${DRAWS} draws of seed ${seed}.`);
}
