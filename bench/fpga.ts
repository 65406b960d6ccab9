// With `target: 'fpga'`, nothing may take more LUTs or DSP blocks than its reference, which is in plain operators.
// Each design is proved, and both go through Yosys for ECP5 and for Xilinx.
import { prove, readVerilog } from '@arith/backend';
import { Input, type Int, type IntType, Module, Output, Reg, SInt, UInt, Vec } from '@arith/dsl';
import * as stdlib from '@arith/stdlib';
import { FLOWS, synthesise } from './fpga/synthesise.js';
import { isWanted, report } from './support/measure.js';
import { randomIntegers } from './support/random.js';

const target = 'fpga';

const chain = (terms: readonly Int[]): Int => terms.reduce((sum, term) => sum.add(term));

function tree(terms: readonly Int[]): Int {
  const half = terms.length >> 1;
  return half === 0 ? terms[0] : tree(terms.slice(0, half)).add(tree(terms.slice(half)));
}

/** A filter with a delay line and a register after its sum. */
function filter(type: IntType<boolean>, taps: readonly number[], sumOf: typeof chain): Module {
  return Module('Filter', { x: Input(type), y: Output(SInt(type.width + 20)) }, ({ x, y }) => {
    let sample: Int = x;
    const products = taps.map((tap) => {
      const stored = Reg(type, { name: 'sample' });
      stored.set(sample);
      sample = stored;
      return stored.mul(tap);
    });
    const total = Reg(SInt(y.width));
    total.set(sumOf(products));
    y.set(total);
  });
}

function sum(width: number, body: (x: readonly Int[]) => Int): Module {
  const ports = { x: Input(Vec(5, SInt(width))), y: Output(SInt(2 * width + 4)) };
  return Module('Sum', ports, ({ x, y }) => y.set(body([...x])));
}

/** A sum in which two products have a factor in common, with random widths, signs and operators. */
function randomSum(seed: number): Module {
  const draws = randomIntegers(8 * (seed + 1), 16)
    .slice(-8)
    .map((value) => Math.abs(Number(value)) >> 3);
  const [a, b, c, x] = draws.map((draw, i) => Input((draw & 1 ? SInt : UInt)([8, 8, 4, 3][i % 4] + ((draw >> 1) % 9))));
  return Module('Sum', { a, b, c, x, y: Output(SInt(10 + (draws[4] % 26))) }, (io) => {
    const common = draws[5] & 1 ? io.x : (draws[5] % 200) - 101;
    const [first, second] = [io.a.mul(common), io.b.mul(common)];
    const third = draws[6] & 1 ? io.c : io.c.mul(io.a);
    const sums = [first.add(third).add(second), third.sub(first).sub(second), first.add(second).sub(third)];
    io.y.set(sums[draws[7] % 3].extend(40).truncate(io.y.width).asSInt());
  });
}

async function optimised(): Promise<[string, Module][]> {
  const plain: [string, Module][] = [
    ['fir8', await readVerilog('bench/datapaths/fir8.v')],
    ['16-bit filter', filter(SInt(16), [-321, 1207, 9001, 1207, -321], chain)],
    ['16-bit filter, summed in a tree', filter(SInt(16), [75, -321, 1207, 1207, -321, 75], tree)],
    ['unsigned filter, with shifts', filter(UInt(10), [1, 4, 29, 64, 29, 4, 1], chain)],
    ['8-bit filter, with small taps', filter(SInt(8), [3, -5, 7, -5, 3], chain)],
    ['8-bit filter, with large taps', filter(SInt(8), [3001, 77, 3001], chain)],
    ['ax + bx + c', sum(12, ([a, b, c, x]) => a.mul(x).add(b.mul(x)).add(c))],
    ['c - ax + dd - bx', sum(16, ([a, b, c, d, x]) => c.sub(a.mul(x)).add(d.mul(d)).sub(b.mul(x)))],
    ['7a - 13b + 7c + 5', sum(9, ([a, b, c]) => a.mul(7).sub(b.mul(13)).add(c.mul(7)).add(5))],
    ...Array.from({ length: 20 }, (_, seed): [string, Module] => [`random sum ${seed}`, randomSum(seed)]),
  ];
  const results = plain.map(([name, design]): [string, stdlib.Optimized] => [
    name,
    stdlib.optimize(design, { target }),
  ]);
  // Where nothing is explained, the text is the same.
  return results.filter(([, { explanation }]) => explanation.length > 1);
}

function generated(): [string, Module][] {
  const word = { width: 16, signed: true, target } as const;
  return [
    ['multiplier', stdlib.multiplier(word)],
    ['multiplier, 24 bits', stdlib.multiplier({ width: 24, target })],
    ["multiplier, signed: 'runtime'", stdlib.multiplier({ ...word, signed: 'runtime' })],
    ['dotProduct', stdlib.dotProduct({ ...word, terms: 2 })],
    ['dotProduct, with an addend', stdlib.dotProduct({ ...word, terms: 4, addendWidth: 32 })],
    ['dotProduct, subtracting', stdlib.dotProduct({ ...word, terms: 3, subtract: [0, 2] })],
    ['squarer', stdlib.squarer(word)],
    ['constantMultiplier', stdlib.constantMultiplier({ ...word, constant: -23170 })],
    ['truncatedMultiplier', stdlib.truncatedMultiplier(word)],
    ['fusedAddMultiply', stdlib.fusedAddMultiply(word)],
    ['romMultiplier', stdlib.romMultiplier({ ...word, coefficients: [3, -700, 12345] })],
    ['mac', stdlib.mac(word)],
    ['mac of two terms', stdlib.mac({ ...word, terms: 2, stages: 2 })],
  ];
}

const designs = [...(isWanted('optimize') ? await optimised() : []), ...(isWanted('generators') ? generated() : [])];
for (const [name, design] of designs) {
  const { status } = await prove(design);
  if (status !== 'proved') throw new Error(`${name} is ${status}, so it is not measured.`);
}
for (const [family, flow] of Object.entries(FLOWS)) {
  const usages = synthesise(
    flow,
    designs.flatMap(([, design]) => [design, design.reference!]),
  );
  designs.forEach(([name], i) => {
    const [ours, plain] = usages.slice(2 * i);
    report(`${family}, ${name}`, ours.luts, 'LUTs', { most: plain.luts });
    report('', ours.blocks, 'DSP blocks', { most: plain.blocks });
  });
}
