// The papers on clocked and special-purpose architectures.
import { check } from '@arith/backend';
import { Input, Instance, Module, Output, UInt } from '@arith/dsl';
import {
  defectTolerantMultiplier,
  dynamicRangeMultiplier,
  fusedAddMultiply,
  type FusedAddMultiplyOptions,
  mac,
  type MacOptions,
  multiplier,
  preEncodedMultiplier,
  romMultiplier,
  type RomMultiplierOptions,
  sequentialMultiplier,
  type SequentialMultiplierOptions,
  speculativeMultiplier,
} from '@arith/stdlib';
import { randomIntegers } from '../support/random.js';
import { registeredMultiplier, twoClockElguibaly } from './baselines.js';
import { area, type Comparison, delay, less, type Metric, type Paper, power, product } from './claim.js';

const stepped = (options: SequentialMultiplierOptions) => (): Module =>
  sequentialMultiplier({ width: 32, adder: 'lookahead', ...options });
const timeToProduct: Metric = async (design, measure) => design.latency * (await delay(design, measure));
const boothSteps = (radix: 2 | 4): (() => Module) => stepped({ signed: true, architecture: 'booth', radix });

const sequential: Paper = {
  authors: 'Nakamura',
  title: '乗算器に関する基本検討',
  claims: [
    {
      claim: 'The second shift-and-add version halves the adder and the multiplicand register',
      compared: 'Area of the whole, at 32 bits, against the first',
      figures: less(area, stepped({ architecture: 'shift-add-2' }), stepped({ architecture: 'shift-add-1' })),
    },
    {
      claim: 'The third saves a register',
      compared: 'Area against the second',
      figures: less(area, stepped({ architecture: 'shift-add-3' }), stepped({ architecture: 'shift-add-2' })),
    },
    {
      claim: 'Radix-4 Booth takes half the clocks',
      compared: 'Time for a product, against radix 2',
      saving: 0.5,
      figures: less(timeToProduct, boothSteps(4), boothSteps(2)),
    },
    {
      claim: 'Above radix 4, the hardware for the multiples eats up the gain',
      compared: 'Area × time with stored multiples, radix 4 against radix 16',
      figures: less(
        product(area, timeToProduct),
        stepped({ architecture: 'multiples' }),
        stepped({ architecture: 'multiples', radix: 16 }),
      ),
    },
  ],
  note: 'The thesis is a survey, and measures nothing.',
};

const printed = {
  width: 16,
  signed: true,
  guardBits: 0,
  encoding: 'booth4',
  selector: 'gates',
  signExtension: 'constant',
  tree: 'array',
  adder: 'lookahead',
  fullAdder: 'compact',
} as const;
const accumulating =
  (architecture: MacOptions['architecture'], spst = false) =>
  (): Module =>
    mac({ ...printed, architecture, spst });

const mergedMac: Paper = {
  authors: 'Seo and Kim',
  title: 'New VLSI Architecture of Parallel Multiplier-Accumulator Based on Radix-2 Modified Booth Algorithm',
  claims: [
    {
      claim: 'Its array has 136 full and 24 half adders at 16 bits',
      compared: "The cells of the array of `'seo-kim'`",
      async find() {
        const { cells } = mac({ ...printed, architecture: 'seo-kim' }).structure!;
        const [full, half] = [cells['full adder'], cells['half adder']];
        return { found: `${full} and ${half}`, holds: full === 136 && half === 24 };
      },
    },
    {
      claim: "Twice the throughput of Elguibaly's MAC",
      compared: "Time for each accumulation, against Elguibaly's on its printed schedule of two clocks",
      saving: 0.5,
      figures: async (measure) => [
        await delay(accumulating('seo-kim')(), measure),
        2 * (await delay(await twoClockElguibaly(16), measure)),
      ],
    },
    {
      claim: 'The same',
      compared: "Against Arith's `elguibaly`, which forwards the final adder's result and takes one clock",
      saving: 0.5,
      figures: less(delay, accumulating('seo-kim'), accumulating('elguibaly')),
    },
    {
      claim: 'A clock period 66% shorter than the standard design',
      compared: 'Clock period',
      saving: 0.66,
      figures: less(delay, accumulating('seo-kim'), accumulating('standard')),
    },
    {
      claim: '17% fewer gates than the standard design',
      compared: 'Area, with the flip-flops that the paper leaves out',
      saving: 0.17,
      figures: less(area, accumulating('seo-kim'), accumulating('standard')),
    },
  ],
  note: "All are 16-bit signed MACs with radix-4 Booth rows, a carry-save array and lookahead adders. The paper's standard design also has a slower Booth encoder than the other two; here they share one.",
};

const running = { enable: 1, clear: 0 };
const suppressed = (spst: boolean) => (): Module =>
  multiplier({
    width: 16,
    signed: true,
    encoding: 'booth4',
    selector: 'gates',
    signExtension: 'constant',
    tree: 'array',
    adder: 'lookahead',
    fullAdder: 'compact',
    spst,
  });

const spst: Paper = {
  authors: 'Tabasum and Chennaiah',
  title:
    'A Parallel Multiplier-Accumulator Based On Radix-4 Modified Booth Algorithms by Using Spurious Power Suppression Technique',
  claims: [
    {
      claim: 'SPST lowers switching power',
      compared: 'A 16-bit signed Booth multiplier, on 8-bit operands',
      figures: less(power('small'), suppressed(true), suppressed(false)),
    },
    {
      claim: 'The same',
      compared: 'The Seo–Kim MAC above, on 8-bit operands',
      figures: less(power('small', running), accumulating('seo-kim', true), accumulating('seo-kim')),
    },
    {
      claim: 'The same',
      compared: 'The standard MAC above, on 8-bit operands',
      figures: less(power('small', running), accumulating('standard', true), accumulating('standard')),
    },
    {
      claim: 'The same',
      compared: 'The Seo–Kim MAC, on uniform operands',
      figures: less(power('uniform', running), accumulating('seo-kim', true), accumulating('seo-kim')),
    },
  ],
  note: 'The paper gives no figure for power.',
};

const storedParts = { signed: true, selector: 'gates', tree: 'dadda', adder: 'lookahead' } as const;
const stored = (width: number, encoding: RomMultiplierOptions['encoding']) => (): Module =>
  romMultiplier({ ...storedParts, width, encoding, coefficients: randomIntegers(512, width) });
const withoutRom = (encoding: RomMultiplierOptions['encoding']) => (): Module =>
  preEncodedMultiplier({ ...storedParts, width: 32, encoding });

const nr4sd: Paper = {
  authors: 'Tsoumanis, Axelos, Moshopoulos, Zervakis and Pekmestzi',
  title: 'Pre-Encoded Multipliers Based on Non-Redundant Radix-4 Signed-Digit Encoding',
  claims: [
    {
      claim: 'NR4SD− has 7.28% less area than Booth from a binary ROM, at 32 bits',
      compared: 'Area with a 512-word ROM',
      saving: 0.0728,
      figures: less(area, stored(32, 'nr4sd-'), stored(32, 'binary')),
    },
    {
      claim: 'NR4SD+ takes 9.46% less power, at 24 bits',
      compared: 'Power with a 512-word ROM',
      saving: 0.0946,
      figures: less(power(), stored(24, 'nr4sd+'), stored(24, 'binary')),
    },
    {
      claim: 'A binary ROM is about 6% smaller overall than one of Booth digits',
      compared: 'Area with a 512-word ROM, at 32 bits',
      saving: 0.06,
      figures: less(area, stored(32, 'binary'), stored(32, 'booth4')),
    },
    {
      claim: 'The multiplier itself gains more than 7.28%',
      compared: 'Area of `preEncodedMultiplier` with NR4SD− against binary, at 32 bits',
      saving: 0.0728,
      figures: less(area, withoutRom('nr4sd-'), withoutRom('binary')),
    },
  ],
  note: 'The paper uses a compiled ROM macro. Here the ROM is gates, which is far larger, so it dilutes what the multiplier saves and weighs more for each extra bit of a word. An NR4SD row takes one AND-OR gate of six inputs for each bit, and the mapper uses cells of at most five. ABC has that cell, and under the area recipe of [the judge](qor.md#method) the multiplier itself is 11% smaller.',
};

const followUp: Paper = {
  authors: 'Mounika and Nageshwarrao',
  title:
    'An optimized implementation of Pre-Encoded Multipliers Based on NR4SD Encoding technique for DSP/Multimedia applications',
  claims: [
    {
      claim: 'A Booth multiplier with SPST is faster than the conventional one',
      compared: 'Delay of a 16-bit signed Booth multiplier, with and without SPST',
      figures: less(delay, suppressed(true), suppressed(false)),
    },
    {
      claim: 'It takes less power',
      compared: 'Power of the same two, on 8-bit operands',
      figures: less(power('small'), suppressed(true), suppressed(false)),
    },
    { claim: 'The same', compared: 'On uniform operands', figures: less(power(), suppressed(true), suppressed(false)) },
  ],
  note: 'The paper describes the pre-encoded designs above, but the result that its abstract claims is for an SPST multiplier. It gives no figure.',
};

const fused =
  (recoder: FusedAddMultiplyOptions['recoder'], options: Partial<FusedAddMultiplyOptions> = {}) =>
  (): Module =>
    fusedAddMultiply({
      width: 16,
      signed: true,
      recoder,
      selector: 'gates',
      tree: 'dadda',
      adder: 'lookahead',
      fullAdder: 'majority',
      ...options,
    });

const addMultiply: Paper = {
  authors: 'Krishna Chaitanya and Ramana Reddy',
  title: 'Design of a New Fused Add-Multiply Operator Using Modified Booth Recoder',
  claims: [
    {
      claim: 'Fusing is faster than adding first',
      compared: 'Delay of S-MB2 at 16 bits',
      figures: less(delay, fused('s-mb2'), fused('conventional')),
    },
    {
      claim: 'And smaller',
      compared: 'Area of the same two',
      figures: less(area, fused('s-mb2'), fused('conventional')),
    },
    { claim: 'S-MB2 is faster than S-MB1', compared: 'Delay', figures: less(delay, fused('s-mb2'), fused('s-mb1')) },
    { claim: 'And than S-MB3', compared: 'Delay', figures: less(delay, fused('s-mb2'), fused('s-mb3')) },
    {
      claim: 'Dadda takes 8% fewer LUTs than Wallace',
      compared: 'Area with S-MB2',
      saving: 0.08,
      figures: less(area, fused('s-mb2'), fused('s-mb2', { tree: 'wallace' })),
    },
    {
      claim: 'Carry-select is faster than lookahead as the final adder',
      compared: 'Delay with S-MB2',
      figures: less(delay, fused('s-mb2', { adder: 'select' }), fused('s-mb2')),
    },
  ],
};

const averageDelay = (width: number): Comparison => ({
  claim: 'Speculation is faster than a conventional multiplier',
  compared: `Clock period × (1 + misprediction rate), at ${width} bits`,
  async figures(measure) {
    const design = speculativeMultiplier({ width });
    return [
      (await delay(design, measure)) * (1 + design.mispredictionRate),
      await delay(registeredMultiplier(width), measure),
    ];
  },
});

const speculation: Paper = {
  authors: 'Chandran',
  title: 'High Speed Speculative Multiplier with Correction Unit',
  claims: [
    averageDelay(16),
    averageDelay(32),
    {
      claim: 'Where high speed is required, it is also effective in power',
      compared: 'Power at 16 bits, with the parts of both chosen for speed',
      figures: less(
        power(),
        () => speculativeMultiplier({ width: 16 }),
        () => registeredMultiplier(16),
      ),
    },
  ],
  note: 'Both have operand registers, AND rows and a timing-driven tree. The speculative period includes its error flag, handshake and output multiplexer. The paper gives no figures, and finds speculation unjustified where speed is not critical.',
};

const ranged = (): Module => dynamicRangeMultiplier({ width: 16, signed: true });
const fiveStages = (): Module => multiplier({ width: 16, signed: true, encoding: 'booth4', stages: 5 });

/** Whether an 8-bit multiplier with one slice broken is right for all operands, once that slice is bypassed. */
async function repaired(brokenSlice: number): Promise<boolean> {
  const ports = { a: Input(UInt(8)), b: Input(UInt(8)), p: Output(UInt(16)) };
  const design = Module('Repaired', ports, (io) => {
    io.p.set(
      Instance(defectTolerantMultiplier({ width: 8, brokenSlice }), { a: io.a, b: io.b, bypass: brokenSlice }).p,
    );
  });
  const reference = Module('Reference', ports, (io) => io.p.set(io.a.mul(io.b)));
  return (await check(design, reference, { exhaustive: true })).ok;
}

const dynamicRange: Paper = {
  authors: 'Asadee',
  title: 'A High-Speed Multiplication Algorithm Using Modified Partial Product Reduction Tree',
  claims: [
    {
      claim: 'Range detection lowers power',
      compared: 'Power against a plain five-stage Booth multiplier: 16 bits, on 8-bit operands',
      figures: less(power('small'), ranged, fiveStages),
    },
    { claim: 'The same', compared: 'On uniform operands', figures: less(power(), ranged, fiveStages) },
    {
      claim: 'It works with any one slice faulty',
      compared: 'Each slice of an 8-bit multiplier broken and bypassed, on all operands',
      async find() {
        let right = 0;
        for (let slice = 0; slice < 17; slice++) right += Number(await repaired(slice));
        return { found: `${right} of 17 right`, holds: right === 17 };
      },
    },
    { claim: '12% less power, 13% less delay and 14% fewer transistors, for its whole design in 80 nm', beyond: true },
  ],
  note: 'Registers that hold have a multiplexer each here, and no gated clock. A flow that gates their clocks saves more.',
};

export const datapathPapers = [sequential, mergedMac, spst, nr4sd, followUp, addMultiply, speculation, dynamicRange];
