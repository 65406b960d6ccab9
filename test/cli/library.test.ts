import { analyze, delayModel, mapDesign, toMappedVerilog, toSdc, toVerilog } from '@arith/backend';
import { multiplier } from '@arith/stdlib';
import { gzipSync } from 'node:zlib';
import { describe, expect, it } from 'vitest';
import { testLiberty, testLibrary } from '../support/library.js';
import { arith, spawnArith } from './arith.js';
import { scratchFolder } from './folder.js';

const folder = scratchFolder();
const lib = folder.write('small.lib.gz', gzipSync(testLiberty));
const tuned = (options = {}) => multiplier({ width: 4, goal: 'area', delayModel: delayModel(testLibrary, options) });
const design = 'multiplier --width 4 --goal area'.split(' ');

describe('with a cell library', () => {
  it('tunes a generator to it', async () => {
    expect((await arith`gen ${design} --lib ${lib}`).out).toBe(toVerilog(tuned()));
  });

  it('maps with every setting, and proves the file', async () => {
    const file = folder.path('mapped.v');
    await arith`gen ${design} --lib ${lib} --mapped --avoid NAND3,AOI* --avoid INV4 --driver INV1 --load 9 --effort 0.05 --prefix x_ -o ${file}`;
    const avoid = ['NAND3', 'AOI*', 'INV4'];
    const options = { goal: 'area', avoid, driver: 'INV1', load: 9, effort: 0.05, prefix: 'x_' };
    expect(folder.read('mapped.v')).toBe(toMappedVerilog(tuned({ avoid, mapped: true }), testLibrary, options));
    expect(folder.read('mapped.v')).not.toMatch(/^ +(NAND3|AOI|INV4)/m);
    expect(await arith`prove ${design} --lib ${lib} --netlist ${file}`).toMatchObject({ exit: 0 });
    expect((await arith`prove ${design} --netlist ${file}`).exit).toBe(2);
  });

  it('takes it in several files, and writes constraints that the netlist meets', async () => {
    const [head, ...cells] = testLiberty.replace(/\}\s*$/, '').split(/^(?=cell )/m);
    const [first, second] = [cells.slice(0, 6), cells.slice(6)].map((part, i) =>
      folder.write(`part,${i}.lib`, `${head}${part.join('')}}`),
    );
    const { out } =
      await arith`gen ${design} --lib ${second} --lib ${first} --mapped --effort 0.02 --sdc ${folder.path('m.sdc')}`;
    const { verilog, delay } = mapDesign(tuned({ mapped: true }), testLibrary, { effort: 0.02 });
    expect(out).toBe(verilog);
    const period = Number(/^set period (\d+)/m.exec(folder.read('m.sdc'))![1]) / 1000;
    expect(period / delay).toBeCloseTo(1.01, 2);
    expect(folder.read('m.sdc')).toBe(toSdc(tuned(), { library: testLibrary, period }));
  });

  it('constrains a mapping to the period that was asked for', async () => {
    await arith`gen ${design} --lib ${lib} --period 7 --mapped --effort 0.02 --sdc ${folder.path('asked.sdc')}`;
    expect(folder.read('asked.sdc')).toContain('set period 7000\n');
  });

  it('proves a mapping that it makes itself', async () => {
    const run = await arith`prove ${design} --lib ${lib} --mapped --effort 0.05`;
    expect(run).toMatchObject({ exit: 0, out: expect.stringContaining('in the mapped netlist equals its reference') });
  });

  it('measures in its units', async () => {
    const { out } = await arith`analyze ${design} --lib ${lib} --frequency 50 --load 2 --json`;
    expect(JSON.parse(out)).toEqual({
      version: 1,
      ...(await analyze(tuned(), { library: testLibrary, frequency: 50, load: 2 })),
    });
  });

  it("sweeps, and a point's command gives the netlist that was measured", async () => {
    const sweep = folder.write(
      's.yaml',
      'generator: multiplier\nwidth: 4\nlib: small.lib.gz\nmapped: true\neffort: 0.05\navoid: AOI*\n',
    );
    expect((await arith`explore ${sweep} -o ${folder.path('out')}`).out).toContain('area (µm²)');
    const [{ command, figures }] = JSON.parse(folder.read('out/results.json')).points;
    expect(command).toBe("arith gen multiplier --width 4 --lib small.lib.gz --mapped --avoid 'AOI*' --effort 0.05");
    const { out } = await spawnArith(folder.root, command.slice('arith '.length).replaceAll("'", ''));
    expect(out).toContain(`area ${figures.area.toFixed(1)}, delay ${figures.delay.toFixed(3)} ns`);
  });

  it.each([
    ['--load 3', /--load has no effect without --mapped/],
    ['--effort 2', /--effort has no effect without --mapped/],
    ['--mapped --format firrtl', /A mapped netlist is Verilog/],
    ['--mapped --avoid NAND9', /NAND9/],
  ])('refuses %s', async (flags, message) => {
    expect(await arith`gen ${design} --lib ${lib} ${flags.split(' ')}`).toEqual({
      exit: 2,
      out: '',
      err: expect.stringMatching(message),
    });
  });

  it('names the line of a fault in it', async () => {
    expect((await arith`gen ${design} --lib ${folder.write('bad.lib', 'library (x) {\n  cell (a {\n')}`).err).toMatch(
      /bad.lib:2/,
    );
  });
});
