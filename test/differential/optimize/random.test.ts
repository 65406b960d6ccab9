import { optimize } from '@arith/stdlib';
import { elaborate, flatten, ModuleBuilder, toModule } from '@arith/dsl/ir';
import { describe, expect, it } from 'vitest';
import { describeWith } from '../../support/tools.js';
import { seedsFrom } from '../campaign.js';
import { makeEngines, toolsFor } from '../engines.js';
import { IDIOM_NAMES } from '../idioms.js';
import { findingsOf } from './campaign.js';
import { arithmeticProgramOf } from './program.js';

// The seed is the index: `npm run differential:optimize -- --shrink INDEX` gives the smallest form of a failure.
const programs = seedsFrom(0, 40).map(arithmeticProgramOf);
const engines = Object.fromEntries(Object.entries(makeEngines()).filter(([name]) => /built-in|Icarus/.test(name)));

describeWith(Object.keys(engines).flatMap(toolsFor), 'optimised random circuits', () => {
  it('equal their originals on the engines and by proof, and so does their Verilog', async () => {
    expect(await findingsOf(programs, { engines, readsBack: true })).toEqual([]);
  });
});

describe('the comparison catches', () => {
  const few = programs.slice(0, 6);
  const wrongBy = async (checks) => {
    const findings = await findingsOf(few, checks);
    return new Set(findings.filter(({ message }) => !/^\w*Error/.test(message)).map((f) => `${f.check}: ${f.verdict}`));
  };

  it('an optimiser that adds where it should subtract', async () => {
    const transform = (design, options) => {
      const builder = ModuleBuilder.from(flatten(elaborate(design)), (node, builder) =>
        node.op === 'sub' ? builder.add('add', node, node.args) : undefined,
      );
      return optimize(toModule({ top: builder.finish(), source: design }), options);
    };
    const stepwise = { 'by step': engines['built-in, by step'] };
    expect(await wrongBy({ engines: stepwise, readsBack: false, transform })).toEqual(
      new Set(['by step: wrong', 'proof: wrong']),
    );
  });

  it('a wrong gate in the Verilog', async () => {
    const tamper = (text) => text.replaceAll(' ^ ', ' | ');
    expect(await wrongBy({ engines: {}, readsBack: true, tamper })).toEqual(
      new Set(['read back: wrong', 'proof, read back: wrong']),
    );
  });
});

it('the generator writes every idiom, state, memories and hierarchy', () => {
  const statements = seedsFrom(0, 200).flatMap((seed) => arithmeticProgramOf(seed).top.statements);
  const written = new Set(statements.map((statement) => statement.idiom ?? statement.kind));
  const wanted = [...IDIOM_NAMES, 'register', 'mem', 'syncMem', 'rom', 'instance'];
  expect(wanted.filter((kind) => !written.has(kind))).toEqual([]);
});
