// Each reference, and each design's plain description, against MPFR and gfloat: every bit and every flag.
import { fileURLToPath } from 'node:url';
import { simulate } from '@arith/backend';
import { Float, type FloatType, SFixed, SInt, UFixed, UInt } from '@arith/dsl';
import * as stdlib from '@arith/stdlib';
import { beforeAll, expect, it } from 'vitest';
import { run, withFiles } from '../support/run.js';
import { describeWith } from '../support/tools.js';
import { allOperands, operandsFor } from './cases.js';

const [f16, bf16, f32, f64, e4m3, e5m2] = (
  ['binary16', 'bfloat16', 'binary32', 'binary64', 'e4m3', 'e5m2'] as const
).map((name) => Float(name));
const FLUSH = { subnormals: false };
const SATURATE = { saturate: true };

/** An operation, the types of its operands and of its result, and further options. */
type Job = [string, NumberType[], NumberType, object?];
type NumberType = Partial<FloatType> & { width: number };

const JOBS: Job[] = [
  ...['add', 'multiply', 'multiplyAdd'].flatMap((operation) =>
    [
      [Float(2, 1)],
      [e4m3],
      [e4m3, { ...FLUSH, ...SATURATE }],
      [e5m2, SATURATE],
      [Float(3, 9)],
      [bf16, FLUSH],
      [f32],
      [f64],
    ].map(([type, options]) => [operation, new Array(operation === 'multiplyAdd' ? 3 : 2).fill(type), type, options]),
  ),
  ['compare', [e4m3, e4m3], e4m3],
  ['compare', [Float(2, 2), Float(2, 2)], Float(2, 2), FLUSH],
  ['compare', [f64, f64], f64],
  ['dotProduct', [...new Array(6).fill(e4m3), f32], f32],
  ['dotProduct', [...new Array(4).fill(e5m2), e4m3], e4m3],
  ['dotProduct', [...new Array(4).fill(f16), f16], f16, FLUSH],
  ...[
    [f32, e4m3],
    [f32, e4m3, SATURATE],
    [f32, e5m2, SATURATE],
    [f32, bf16],
    [bf16, f16],
    [f16, bf16],
    [f64, f32, FLUSH],
    [e4m3, f16],
    [e5m2, e4m3],
    [f32, f64],
    [f32, SInt(32)],
    [f64, UInt(64)],
    [f16, SFixed(8, 20)],
    [e4m3, UFixed(4, -3)],
    [f16, SInt(1), FLUSH],
    [SInt(32), f32],
    [UInt(64), f64],
    [SInt(32), f16],
    [SFixed(12, 30), f16],
    [UFixed(16, 8), e4m3],
    [SInt(1), e5m2],
  ].map(([from, to, options]) => ['convert', [from], to, options]),
];

/** The mode, and then the operands. Formats of a few bits get every case. */
function casesOf([operation, from, to]: Job): bigint[][] {
  // gfloat, which has the last mode, works in doubles.
  const modes = [...from, to].includes(f64) ? 4 : operation === 'compare' ? 1 : 5;
  const bits = from.reduce((sum, { width }) => sum + width, 0);
  if (bits > 10 || from[0].signed)
    return operandsFor(from, 1000, to).map((operands, i) => [BigInt(i % modes), ...operands]);
  return allOperands(from).flatMap((operands) =>
    Array.from({ length: modes }, (_, mode) => [BigInt(mode), ...operands]),
  );
}

function designOf([operation, from, to, options]: Job) {
  const generator = stdlib[`float${operation[0].toUpperCase()}${operation.slice(1)}`];
  const common = { flags: true, target: 'fpga', ...options };
  if (operation === 'compare') return generator({ float: to, ...common });
  const formats = {
    convert: { from: from[0], to },
    dotProduct: { float: from[0], addend: to, terms: from.length >> 1 },
  }[operation] ?? { float: to };
  return generator({ ...formats, rounding: 'runtime', ...common });
}

async function resultsOf(design, [operation, from, to]: Job, cases: bigint[][]): Promise<string[]> {
  const [rounding, ...columns] = cases[0].map((_, i) => cases.map((each) => each[i]));
  const terms = from.length >> 1;
  const inputs =
    operation === 'dotProduct'
      ? { a: columns.slice(0, terms), b: columns.slice(terms, -1), c: columns.at(-1) }
      : Object.fromEntries(columns.map((column, i) => ['abc'[i], column]));
  const sim = await simulate(design);
  const { y, lt, eq, gt, unordered, flags } = sim.batch(operation === 'compare' ? inputs : { ...inputs, rounding }, {
    slice: false,
  });
  sim.close();
  return cases.map((_, i) => {
    const result = y ? BigInt(y[i]) : 8 * lt[i] + 4 * eq[i] + 2 * gt[i] + unordered[i];
    return `${result === to.nanRaw && y ? 'nan' : result} ${flags[i]}`;
  });
}

describeWith('oracle_python', 'floating point against MPFR and gfloat', () => {
  const cases = JOBS.map(casesOf);
  let expected: string[][];
  beforeAll(() => {
    const describe = (type) =>
      type.exponentBits
        ? [type.name, type.exponentBits, type.fractionBits]
        : ['', type.width, type.fractionBits ?? 0, type.signed];
    const jobs = JOBS.map(([operation, from, to, options], i) => ({
      ...{ operation, from: from.map(describe), to: describe(to), subnormals: true, saturate: false, ...options },
      cases: cases[i].map((each) => each.map(String)),
    }));
    const script = fileURLToPath(new URL('oracle.py', import.meta.url));
    const output = withFiles({ 'jobs.json': JSON.stringify(jobs) }, (folder) =>
      run(folder, 'oracle_python', [script, 'jobs.json']),
    );
    expected = JSON.parse(output.stdout);
  }, 120_000);

  const nameOf = (type) => type.name ?? `${type.signed ? 'S' : 'U'}Int(${type.width})`;
  it.each(JOBS.map((job, i) => [job[0], nameOf(job[1][0]), nameOf(job[2]), job[3] ?? {}, i] as const))(
    '%s from %s to %s, %j',
    async (_, __, ___, ____, i) => {
      const design = designOf(JOBS[i]);
      for (const module of [design.reference, design]) {
        const actual = await resultsOf(module, JOBS[i], cases[i]);
        const wrong = actual.flatMap((result, k) =>
          result === expected[i][k]
            ? []
            : `${module.name}: ${cases[i][k].join(' ')} gives ${result}, not ${expected[i][k]}`,
        );
        expect(wrong.slice(0, 3)).toEqual([]);
      }
    },
  );

  it('has cases that raise each set of flags', () => {
    const ofMultiplyAdd = expected[JOBS.findIndex(([operation, , to]) => operation === 'multiplyAdd' && to === f32)];
    expect(new Set(ofMultiplyAdd.map((result) => Number(result.split(' ')[1])))).toEqual(new Set([0, 1, 3, 5, 16]));
  });
});
