// How long a proof takes, from the elaborated design to the verdict. Give widths to run only those: `npm run bench -- prove 32`.
import { prove } from '@arith/backend';
import { elaborate } from '@arith/dsl/ir';
import { multiplier, type MultiplierOptions } from '@arith/stdlib';
import { measure, peakGigabytes, report } from './support/measure.js';

const asked = process.argv.slice(2).map(Number);
const wants = (width: number): boolean => asked.length === 0 || asked.includes(width);

async function secondsToProve(options: MultiplierOptions, timeout: number): Promise<number> {
  const design = multiplier(options);
  elaborate(design);
  const { result, seconds } = await measure(() => prove(design, undefined, { timeout }));
  if (result.status === 'proved') return seconds;
  console.log(`Not proved: ${JSON.stringify(options)}: ${result.message}`);
  return Infinity;
}

/** Every value of every option, each on a Booth multiplier with a prefix adder, and the slowest parts together. */
function variants(width: number): MultiplierOptions[] {
  const base = { width, signed: true, encoding: 'booth4', tree: 'dadda', adder: 'sklansky' };
  const each = (option: string): object[] =>
    (multiplier.schema[option].values ?? []).map((value) => ({ [option]: value }));
  const changes = [
    ...['signed', 'encoding', 'selector', 'signExtension', 'fullAdder', 'adder'].flatMap(each),
    ...each('tree').flatMap((tree) => [tree, { ...tree, encoding: 'and' }]),
    ...each('counter').map((counter) => ({ ...counter, tree: 'counter', encoding: 'and' })),
    { encoding: 'booth16', selector: 'mux', signed: 'runtime', signExtension: 'full', tree: '9:2', adder: 'elm' },
    { spst: true },
    { spst: true, signed: 'runtime' },
    { spst: true, tree: 'counter', counter: 'two-level' },
    { stages: 3 },
  ];
  return [
    ...changes.map((change) => ({ ...base, ...change })),
    ...each('goal').map((goal) => ({ width, ...goal })),
  ] as MultiplierOptions[];
}

for (const [width, most] of [
  [32, 2],
  [64, 10],
].filter(([width]) => wants(width))) {
  const times: [number, MultiplierOptions][] = [];
  for (const options of variants(width)) times.push([await secondsToProve(options, 3 * most), options]);
  times.sort(([a], [b]) => b - a);
  report(`${width}×${width}, the median of ${times.length} multipliers`, times[times.length >> 1][0], 's');
  report(`${width}×${width}, the slowest`, times[0][0], 's', { most });
  for (const [seconds, options] of times.slice(0, 3))
    console.log(`  ${seconds.toFixed(2)} s  ${JSON.stringify(options)}`);
}

if (wants(256)) {
  const options = { width: 256, signed: true, encoding: 'booth4', tree: 'dadda', adder: 'kogge-stone' } as const;
  report('256×256, radix-4 Booth with a Kogge–Stone adder', await secondsToProve(options, 600), 's', { most: 300 });
  report('Peak memory, generation included', peakGigabytes(), 'GB', { most: 4 });
}
