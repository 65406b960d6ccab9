import { symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from 'vitest';
import { spawnArith } from './arith.js';
import { scratchFolder } from './folder.js';

const folder = scratchFolder();
const HEAD = `import { Input, Instance, Module, Output, UInt, Wire } from '@arith/dsl';
import { multiplier } from '@arith/stdlib';
import { WIDTH } from './width.js';
const ports = { a: Input(UInt(WIDTH)), b: Input(UInt(WIDTH)), p: Output(UInt(2 * WIDTH)) };
`;

function project(name: string, manifest?: object) {
  folder.write(`${name}/width.ts`, 'export const WIDTH: number = 4;');
  if (manifest) {
    folder.write(`${name}/package.json`, JSON.stringify(manifest));
    symlinkSync(fileURLToPath(new URL('../../node_modules', import.meta.url)), folder.path(`${name}/node_modules`));
  }
  return (line: string, body: string) => {
    folder.write(`${name}/design.ts`, HEAD + body);
    return spawnArith(folder.path(name), line);
  };
}

const [esm, commonJs, loose] = [project('esm', { type: 'module' }), project('cjs', {}), project('loose')];

describe('a TypeScript file as the design', () => {
  it('is simulated under its assumptions, which the verdict names', async () => {
    const body = `import { assume } from '@arith/dsl';
      export const reference = Module('Zero', ports, (io) => io.p.set(0));
      export default Module('High', ports, (io) => {
        assume(io.a.lt(4), 'a is small');
        io.p.set(io.a.shr(2));
      });`;
    expect((await esm('sim design.ts', body)).out).toMatch(
      /^High: ok, matches its reference on all 64 inputs that meet its assumptions .*\nAssumed: "a is small" at design.ts:8/,
    );
  });

  it.each([
    ['an ES module project', esm],
    ['a CommonJS project', commonJs],
    ['a folder with no project', loose],
  ])('works in %s', async (_, arith) => {
    const body = `console.log('a note');
      export default Module('Top', ports, (io) => io.p.set(Instance(multiplier({ width: WIDTH }), { a: io.a, b: io.b }).p));
      export const reference = Module('Plain', ports, (io) => io.p.set(io.a.mul(io.b)));`;
    expect(await arith('sim design.ts', body)).toEqual({
      exit: 0,
      out: expect.stringMatching(/^Top: ok/),
      err: 'a note\n',
    });
  });

  const several = `export const right = multiplier({ width: WIDTH });
    export const wrong = () => Module('Wrong', ports, (io) => io.p.set(io.a.mul(io.b).or(io.a.eq(9).and(io.b.eq(2)))));
    export const bare = Module('Bare', ports, (io) => io.p.set(0));
    export const wrongReference = right.reference;`;

  it('asks which of several exports is meant', async () => {
    const err = 'design.ts exports several designs: bare, right.\nChoose one, as in --export bare.\n';
    expect(await esm('gen design.ts', several)).toEqual({ exit: 2, out: '', err });
  });

  it.each(['sim', 'prove'])('exits with 1 and the failing inputs from %s', async (command) => {
    const out = expect.stringMatching(/p is 19 but should be 18.*a = 9, b = 2/);
    expect(await esm(`${command} design.ts --export wrong`, several)).toEqual({ exit: 1, out, err: '' });
  });

  it.each([
    ['sim design.ts --export bare', several, /^Bare has no reference/],
    ['sim design.ts --vcd design.ts', 'export default multiplier({ width: 2 });', /would replace design.ts/],
    [
      'gen design.ts -o design.ts',
      'export default multiplier({ width: 2 });',
      /would replace design.ts, which is an input/,
    ],
    [
      'gen design.ts',
      'export const make = (width: number) => multiplier({ width });',
      /takes parameters[^]*make\(16\)/,
    ],
    ['gen design.ts', 'const x: number = ;', /^design.ts:5:19 {2}Unexpected ";"/],
    [
      'gen design.ts',
      "export default Module('M', ports, () => {\n  throw new RangeError('oops');\n});",
      /^design.ts:6:9 {2}RangeError: oops\n$/,
    ],
    [
      'gen design.ts',
      "export default Module('M', ports, (io) => io.p.set(256));",
      /^design.ts:5:\d+ {2}p is UInt\(8\)/,
    ],
  ])('refuses %s, case %#', async (line, body, message) => {
    expect(await esm(line, body)).toEqual({ exit: 2, out: '', err: expect.stringMatching(message) });
  });
});
