// The papers on counters, partial products, trees and adders.
import { analyze } from '@arith/backend';
import type { Module } from '@arith/dsl';
import { adder, type Adder, counter, hybridAdders, multiplier, type MultiplierOptions, ZERO } from '@arith/stdlib';
import { area, delay, less, mappedForSpeed, type Paper, power, product } from './claim.js';

/** Stands in for the final adder where a paper leaves it out: one XOR keeps both rows alive. */
const noAdder: Adder = (logic, a, b) => [...a.map((bit, i) => logic.xor(bit, b[i])), ZERO];

/** Every part is named, so that `goal` decides nothing. */
const built = (options: MultiplierOptions) => (): Module =>
  multiplier({ encoding: 'and', fullAdder: 'majority', adder: 'lookahead', ...options });
const booth = (options: MultiplierOptions): (() => Module) =>
  built({ signed: true, encoding: 'booth4', selector: 'gates', signExtension: 'constant', ...options });
const counts = (width: number, family: MultiplierOptions['counter']) => (): Module =>
  counter({ width, counter: family, fullAdder: 'majority' });
const adds = (width: number, kind: string) => (): Module => adder({ width, adder: kind });

const counted64 = (family: MultiplierOptions['counter']): (() => Module) => built({ width: 64, counter: family });

const stacking: Paper = {
  authors: 'Divya and Poornima',
  title: 'Implementation of Fast Binary Counters Based on Symmetric Stacking',
  claims: [
    {
      claim: 'The stacking 6:3 counter is at least 30% faster than other counters',
      compared: 'Delay against a 6:3 counter of full adders',
      saving: 0.3,
      figures: less(delay, counts(6, 'stacking'), counts(6, 'full-adders')),
    },
    {
      claim: 'The same',
      compared: 'Delay of the same two, each mapped for speed',
      saving: 0.3,
      needsCells: true,
      figures: less(mappedForSpeed(delay), counts(6, 'stacking'), counts(6, 'full-adders')),
    },
    {
      claim: 'It takes less power',
      compared: 'Power of the same two',
      figures: less(power(), counts(6, 'stacking'), counts(6, 'full-adders')),
    },
    {
      claim: 'It lowers the power of a 64-bit counter-based Wallace multiplier',
      compared: 'Power against counters of full adders in the same tree',
      figures: less(power(), counted64('stacking'), counted64('full-adders')),
    },
    {
      claim: 'And makes it faster',
      compared: 'Delay of the same two',
      figures: less(delay, counted64('stacking'), counted64('full-adders')),
    },
  ],
  note: 'The paper sizes transistors. In gates, a stacker is many ANDs and ORs where a full adder has two XORs.',
};

const tree64 = (options: MultiplierOptions): (() => Module) => booth({ width: 64, adder: noAdder, ...options });

const twoLevel: Paper = {
  authors: 'Suh and Lee',
  title: 'A Fast 64X64-bit Multiplier for Crypto-Processor',
  claims: [
    {
      claim: 'The two-level (7,3) counter has 50% less delay than one of full adders',
      compared: 'Delay of the two counters',
      saving: 0.5,
      figures: less(delay, counts(7, 'two-level'), counts(7, 'full-adders')),
    },
    {
      claim: "And 25% less than Mehta's",
      compared: 'Delay of the two counters',
      saving: 0.25,
      figures: less(delay, counts(7, 'two-level'), counts(7, 'mehta')),
    },
    {
      claim: "A 64×64 Booth tree of them is 31% faster than Dadda's",
      compared: 'Delay of recoder and tree',
      saving: 0.31,
      figures: less(delay, tree64({ counter: 'two-level' }), tree64({ tree: 'dadda' })),
    },
    {
      claim: "And 21% faster than one of Mehta's counters",
      compared: 'Delay of recoder and tree',
      saving: 0.21,
      figures: less(delay, tree64({ counter: 'two-level' }), tree64({ counter: 'mehta' })),
    },
  ],
  note: 'The paper counts a gate of four inputs as one delay, ignores fan-out, and charges every path through a full adder two XORs. [Counters](generators/counters.md) has the delays by that count.',
};

const compressed = (width: number, signExtension: 'mppg' | 'constant'): (() => Module) =>
  booth({ width, signExtension, selector: 'mux', tree: '4:2', adder: noAdder });

const mppg: Paper = {
  authors: 'Hong, Kim, Jeong and Cho',
  title: 'A 32×32-b Multiplier Using a New Method to Reduce a Compression Level of Partial Products',
  claims: [
    {
      claim: 'MPPG takes a 32×32 tree from four levels of 4:2 compressors to three',
      compared: 'Levels with a sign constant, and with MPPG',
      async find() {
        const [before, after] = (['constant', 'mppg'] as const).map(
          (signExtension) =>
            multiplier({ width: 32, signed: true, encoding: 'booth4', selector: 'gates', tree: '4:2', signExtension })
              .structure!.levels,
        );
        return { found: `${before} and ${after}`, holds: before === 4 && after === 3 };
      },
    },
    ...[
      [8, 22.5],
      [32, 11.5],
    ].map(([width, percent]) => ({
      claim: `At ${width} bits it lowers power × delay of recoder and tree by ${percent}%`,
      compared: 'That product against a sign constant, both with the multiplexer selector',
      saving: percent / 100,
      figures: less(product(power(), delay), compressed(width, 'mppg'), compressed(width, 'constant')),
    })),
    { claim: 'The pass-transistor selector has 9 transistors, half as many as usual', beyond: true },
  ],
};

const [array32, boothDadda32] = [
  built({ width: 32, tree: 'array', adder: 'ripple' }),
  booth({ width: 32, signed: false, tree: 'dadda', adder: 'behavioral' }),
];

const generator: Paper = {
  authors: 'Chuah and Thulasiraman',
  title: 'Synthesizable Verilog Code Generator for Variable-Width Tree Multipliers',
  claims: [
    {
      claim: 'Booth with Dadda has up to 71% less delay than the array',
      compared: 'Delay at 32 bits',
      saving: 0.71,
      figures: less(delay, boothDadda32, array32),
    },
    {
      claim: 'It is 17% smaller in standard cells',
      compared: 'Area at 32 bits',
      saving: 0.17,
      figures: less(area, boothDadda32, array32),
    },
    {
      claim: 'And up to 47% smaller in Artix-7 LUTs',
      compared: 'Xilinx LUTs from Yosys, at 32 bits',
      async find() {
        const luts = async (make: () => Module): Promise<number> =>
          (await analyze(make(), { fpga: 'xilinx', vectors: 0 })).fpga!.luts;
        const [tree, array] = [await luts(boothDadda32), await luts(array32)];
        return { found: `${tree} against ${array}`, holds: 1 - tree / array >= (2 / 3) * 0.47 };
      },
    },
  ],
  note: 'The array ends in a ripple-carry adder, and the tree in a plain `+`.',
};

const tree32 = (tree: MultiplierOptions['tree']): (() => Module) => built({ width: 32, tree });

const hybridTree: Paper = {
  authors: 'Tachibana',
  title: 'Delay and Power Consumption of Integer Multiplier: Comparison of Wallace and Dadda tree',
  claims: [
    {
      claim: 'Dadda is faster than Wallace',
      compared: 'Delay at 32 bits, with a lookahead adder',
      figures: less(delay, tree32('dadda'), tree32('wallace-columns')),
    },
    {
      claim: 'Dadda is faster than the hybrid',
      compared: 'The same',
      figures: less(delay, tree32('dadda'), tree32('hybrid')),
    },
    {
      claim: 'The hybrid is faster than Wallace',
      compared: 'The same',
      figures: less(delay, tree32('hybrid'), tree32('wallace-columns')),
    },
    {
      claim: 'Wallace is a little smaller than Dadda',
      compared: 'Area at 32 bits',
      figures: less(area, tree32('wallace-columns'), tree32('dadda')),
    },
    {
      claim: 'Fixing three of eight multiplier bits at 0 saves 37% of the power',
      compared: 'Power of an 8-bit Wallace multiplier',
      saving: 0.37,
      figures: less(
        power(),
        built({ width: 8, tree: 'wallace-columns', adder: 'ripple', fixedB: '0xx0xx0x' }),
        built({ width: 8, tree: 'wallace-columns', adder: 'ripple' }),
      ),
    },
  ],
  note: "Wallace's tree is the paper's own, by columns: `'wallace-columns'`.",
};

const finished = (kind: string): (() => Module) => built({ width: 24, tree: 'dadda', adder: kind });
const rows24 = (tree: 'dadda' | 'wallace-columns'): (() => Module) => built({ width: 24, tree, adder: noAdder });

const split: Paper = {
  authors: 'Minakuchi, Mimoto and Tachibana',
  title: 'Design of High Speed Multiplier with Tree-structured partial product adders',
  claims: [
    {
      claim: "Dadda's latest column is earlier than Wallace's",
      compared: 'Delay of the 24-bit trees',
      figures: less(delay, rows24('dadda'), rows24('wallace-columns')),
    },
    {
      claim: 'A final adder split into ripple and lookahead is faster than ripple',
      compared: 'Delay of a 24-bit Dadda multiplier',
      figures: less(delay, finished('split'), finished('ripple')),
    },
    {
      claim: 'Its ripple segment costs no time, since the columns above it are later',
      compared: 'Delay against lookahead throughout',
      figures: less(delay, finished('split'), finished('lookahead')),
    },
    {
      claim: 'It takes less power than lookahead throughout',
      compared: 'Power of that multiplier',
      figures: less(power(), finished('split'), finished('lookahead')),
    },
    {
      claim: 'Three segments fit the arrival times better than two',
      compared: 'Delay of that multiplier',
      figures: less(delay, finished('split3'), finished('split')),
    },
    {
      claim: 'A 24-bit lookahead adder has 56% less delay than ripple',
      compared: 'Delay of the adders alone',
      saving: 0.56,
      figures: less(delay, adds(24, 'lookahead'), adds(24, 'ripple')),
    },
  ],
  note: "Wallace's tree is `'wallace-columns'`. The ripple carry falls behind the columns, as the paper warns that it may, so `'split'` is slower here than plain lookahead.",
};

const grammar: Paper = {
  authors: 'Ikui',
  title: 'Synthesis of hybrid adders',
  claims: [
    {
      claim: 'Choosing among enumerated hybrids meets a target better than one kind of adder',
      compared: 'Least area × delay at 12 bits: hybrids of 4-bit blocks, against ripple, lookahead, skip and select',
      async figures(measure) {
        const best = async (kinds: Iterable<string>): Promise<number> => {
          let least = Infinity;
          for (const kind of kinds) least = Math.min(least, await product(area, delay)(adds(12, kind)(), measure));
          return least;
        };
        return [await best(hybridAdders(12, { block: 4 })), await best(['ripple', 'lookahead', 'skip', 'select'])];
      },
    },
  ],
  note: 'The thesis defines the language and measures nothing. The row tests the aim that it states.',
};

export const multiplierPapers = [stacking, twoLevel, mppg, generator, hybridTree, split, grammar];
