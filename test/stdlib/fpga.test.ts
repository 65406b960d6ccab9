import { check, prove } from '@arith/backend';
import { Module, mux, Reg, SInt, Bool, when } from '@arith/dsl';
import { elaborate, flatten } from '@arith/dsl/ir';
import * as stdlib from '@arith/stdlib';
import { expect, it } from 'vitest';
import { FLOWS, synthesise } from '../../bench/fpga/synthesise.js';
import { describeWith } from '../support/tools.js';

const onFpga = (name, options) => stdlib[name]({ ...options, target: 'fpga' });

const CASES = [
  ['multiplier', { widthA: 16, widthB: 9, signed: 'a', fixedB: 'xx1xxx0xx' }, 1],
  ['multiplier', { width: 16, signed: 'runtime' }, 1],
  ['adder', { width: 16, signed: true, carryIn: true, carryOut: true, adder: 'behavioral' }, 0],
  ['counter', { width: 16 }, 0],
  ['dotProduct', { terms: 5, width: 16, subtract: [0, 3], addendWidth: 20 }, 5],
  ['dotProduct', { terms: 1, width: 1, signed: true, subtract: [0] }, 1],
  ['squarer', { width: 16, signed: true }, 1],
  ['constantMultiplier', { width: 16, constant: -23170 }, 1],
  ['truncatedMultiplier', { width: 16, signed: true }, 1],
  ['truncatedMultiplier', { width: 16, rounding: 'faithful' }, 1],
  ['fusedAddMultiply', { width: 16, signed: true }, 1],
  ['romMultiplier', { width: 16, signed: true, coefficients: [3, -700, 12345] }, 1],
] as const;

it.each(CASES)('%s %o keeps its products whole, and is right at any depth', async (name, options, products) => {
  for (const stages of [0, 1, 2, 5, 9]) {
    const design = onFpga(name, { ...options, stages, enable: stages === 5, valid: stages === 5 });
    expect(flatten(elaborate(design)).nodes.filter(({ op }) => op === 'mul')).toHaveLength(products);
    expect(design.latency ?? 0).toBe(stages + Number(name === 'romMultiplier'));
    expect((await check(design, design.reference, { vectors: 300 })).ok).toBe(true);
    if (stages === 2) expect((await prove(design)).status).toBe('proved');
    expect(stdlib[name](design.options).options).toEqual(design.options);
  }
});

it('has registers on both sides of each product from two stages on', () => {
  const { nodes } = flatten(elaborate(onFpga('dotProduct', { terms: 3, width: 8, signed: true, stages: 2 })));
  const products = nodes.flatMap((node, id) => (node.op === 'mul' ? [id] : []));
  expect(products.flatMap((id) => nodes[id].args.map((arg) => nodes[arg].op))).toEqual(Array(6).fill('register'));
  expect(nodes.filter(({ args }) => args.some((arg) => products.includes(arg)))).toEqual([]);
});

it.each([
  ['multiplier', { width: 8, tree: 'dadda' }, "tree is 'dadda', but target 'fpga' builds no gates"],
  ['multiplier', { width: 8, spst: true }, 'spst is true'],
  ['multiplier', { width: 8, valid: true }, 'but stages is 0'],
  ['adder', { width: 8, arrival: { a: 1 } }, 'arrival is given'],
  ['mac', { width: 8, architecture: 'seo-kim' }, "architecture is 'seo-kim'"],
  ['romMultiplier', { width: 8, coefficients: [1], encoding: 'nr4sd-' }, "encoding is 'nr4sd-'"],
  ['truncatedMultiplier', { width: 8, guardBits: 2 }, 'a DSP block makes them all'],
  ['vedicMultiplier', { width: 8 }, 'vedicMultiplier is an arrangement of gates'],
])('%s refuses %o', (name, options, message) => expect(() => onFpga(name, options)).toThrow(message));

describeWith('yosys', 'through Yosys', () => {
  const options = { width: 16, signed: true };
  const [dot, mac] = [onFpga('dotProduct', { ...options, terms: 3 }), onFpga('mac', options)];
  const plainDot = Module('PlainDot', dot.ports, (io) =>
    io.p.set(io.a.map((a, i) => a.mul(io.b[i])).reduce((sum, product) => sum.add(product))),
  );
  const plainMac = Module('PlainMac', mac.ports, (io) => {
    const [product, restart, total] = [SInt(32), Bool, SInt(40)].map((type) => Reg(type, { init: 0 }));
    product.set(0);
    when(io.enable, () => product.set(io.a.mul(io.b)));
    restart.set(io.clear);
    total.set(mux(restart, 0, total).addWrap(product));
    io.acc.set(total);
  });

  const plainTaps = Module('PlainTaps', dot.ports, ({ a, p }) =>
    p.set(a[0].mul(-321).add(a[1].mul(1207)).add(a[2].mul(-321))),
  );
  const taps = stdlib.optimize(plainTaps, { target: 'fpga' });

  it.each(Object.values(FLOWS))('%s takes no more than for plain operators', (command) => {
    const staged = [
      onFpga('dotProduct', { ...options, terms: 3, stages: 4 }),
      onFpga('multiplier', { ...options, stages: 3 }),
    ];
    const [plain, plainAccumulator, plainFilter, ...ours] = synthesise(command, [
      plainDot,
      plainMac,
      plainTaps,
      dot,
      mac,
      ...staged,
      taps,
    ]);
    expect(ours.map(({ blocks }) => blocks)).toEqual([3, 1, 3, 1, 2]);
    const bounds = [plain.luts, plainAccumulator.luts, plain.luts, 0, plainFilter.luts];
    ours.forEach(({ luts }, i) => expect(luts).toBeLessThanOrEqual(bounds[i]));
  });
});
