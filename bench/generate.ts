// From options to Verilog text: every kind of 64×64 multiplier, and Dadda multipliers up to 1024×1024.
// Usage: npm run bench -- generate [64 | scale]
import { execFileSync } from 'node:child_process';
import { toVerilog } from '@arith/backend';
import { multiplier, type MultiplierOptions } from '@arith/stdlib';
import { measure, peakGigabytes, report } from './support/measure.js';

interface Figures {
  readonly seconds: number;
  readonly cpu: number;
  readonly gigabytes: number;
  readonly cells: number;
}

async function generate(options: MultiplierOptions): Promise<Figures> {
  const { result, seconds, cpu } = await measure(() => {
    const design = multiplier(options);
    toVerilog(design);
    return Object.values(design.structure?.cells ?? {}).reduce((a, b) => a + b, 0);
  });
  return { seconds, cpu, gigabytes: peakGigabytes(), cells: result };
}

/** In a process of its own, with nothing compiled or remembered yet. */
function generateCold(options: MultiplierOptions): Figures {
  const args = [...process.execArgv, process.argv[1], 'one', JSON.stringify(options)];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: 'utf8' })) as Figures;
}

const each = (name: string): object[] => (multiplier.schema[name].values ?? []).map((value) => ({ [name]: value }));
const cross = (left: object[], right: object[]): object[] => left.flatMap((x) => right.map((y) => ({ ...x, ...y })));
const label = (options: object): string => Object.values(options).slice(2).join(' ');

async function everyKind(): Promise<void> {
  const trees = [...each('tree'), ...each('counter')];
  const kinds = [
    ...each('goal'),
    ...cross(each('encoding'), trees),
    ...cross(each('encoding'), [...each('selector'), ...each('signExtension')]),
    ...cross([{ encoding: 'booth16' }], each('adder')),
    // The most rows, each at its longest.
    ...cross([{ encoding: 'booth2', signExtension: 'full' }], trees),
  ];
  const designs = cross([{ width: 64, signed: true }], kinds).filter(
    (options) => multiplier.validate(options).length === 0,
  );
  const timed: (Figures & { options: object })[] = [];
  for (const options of designs) timed.push({ options, ...(await generate(options)) });
  timed.sort((x, y) => y.cpu - x.cpu);
  report(`64×64, the median of ${timed.length} kinds, warm`, timed[timed.length >> 1].seconds, 's');
  for (const options of [
    { width: 64, signed: true, goal: 'balanced' } as const,
    ...timed.slice(0, 4).map((each) => each.options),
  ]) {
    const { seconds, cpu } = generateCold(options);
    report(`64×64 ${label(options)}, cold (${cpu.toFixed(2)} s CPU)`, seconds, 's', { most: 1 });
  }
}

function scale(): void {
  const [small, , large] = [256, 512, 1024].map((width) => {
    const figures = generateCold({ width, encoding: 'and', tree: 'dadda' });
    const what = `${width}×${width} Dadda, ${figures.cells} cells`;
    report(
      `${what} (${figures.cpu.toFixed(1)} s CPU)`,
      figures.seconds,
      's',
      width === 1024 ? { most: 15 } : undefined,
    );
    report(`${what}, memory`, figures.gigabytes, 'GB', width === 1024 ? { most: 2 } : undefined);
    return figures;
  });
  report('Time for each cell, 1024 against 256', large.seconds / large.cells / (small.seconds / small.cells), '×', {
    most: 1.5,
  });
}

const [part, argument] = process.argv.slice(2);
if (part === 'one') console.log(JSON.stringify(await generate(JSON.parse(argument) as MultiplierOptions)));
else {
  if (part !== 'scale') await everyKind();
  if (part !== '64') scale();
}
