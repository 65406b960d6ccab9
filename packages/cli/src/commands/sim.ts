import type { CheckResult } from '@arith/backend';
import type { OptionInfo } from '@arith/stdlib';
import { protectSources, referenceOf } from '../design/design.js';
import { fail } from '../files/errors.js';
import { writeThrough } from '../files/output.js';
import { MEASURING } from '../spec/keys.js';
import { withProgress } from '../terminal/progress.js';
import { counted, Exit, type ExitCode } from '../terminal/terminal.js';
import type { CommandDefinition } from './command.js';
import { declareDesign, labelOf, requireOneDesign } from './design-argument.js';
import { addFlags } from './flags.js';

interface SimFlags {
  readonly engine?: 'builtin' | 'verilator';
  readonly vectors?: number;
  readonly exhaustive?: boolean;
  readonly seed?: number;
  readonly vcd?: string;
}

const FLAGS: Record<keyof SimFlags, OptionInfo> = {
  engine: { kind: 'choice', values: ['builtin', 'verilator'], doc: 'The simulator; the built-in one by default.' },
  vectors: {
    kind: 'integer',
    min: 1,
    max: 1e12,
    doc: 'How many vectors to try. If the design has no more inputs than this, all are tried.',
  },
  exhaustive: { kind: 'boolean', doc: 'Try every input, however long it takes.' },
  seed: MEASURING.seed,
  vcd: { kind: 'text', doc: 'Write a waveform of the failing vector or, if none fails, of the first few.' },
};

export const sim: CommandDefinition = {
  name: 'sim',
  summary: 'Simulate a design against its reference',
  examples: [
    'arith sim multiplier --width 32 --signed --vectors 1e6',
    'arith sim multiplier --width 12 --exhaustive',
    'arith sim fir.ts --engine verilator --vectors 200 --vcd run.vcd',
  ],
  declare(command, context) {
    const { out, err } = context;
    addFlags(command, FLAGS);
    const load = declareDesign(command, context);
    return async () => {
      const { engine = 'builtin', vectors, exhaustive, seed, vcd } = command.opts<SimFlags>();
      if (exhaustive && vectors) fail('--exhaustive tries every input, so --vectors has no effect.');
      const designs = await load();
      requireOneDesign(designs, { vcd });
      const { check } = await import('@arith/backend');
      let exit: ExitCode = Exit.success;
      for (const design of designs) {
        protectSources(design, [vcd]);
        const compare = (trace?: string): Promise<CheckResult> =>
          withProgress(err, 'Simulating', (onProgress) =>
            check(design.module, referenceOf(design), { engine, vectors, exhaustive, seed, trace, onProgress }),
          );
        const result = await (vcd === undefined ? compare() : writeThrough(vcd, compare));
        const coverage = result.exhaustive
          ? `all ${counted(result.vectors, 'input')}`
          : counted(result.vectors, 'vector');
        const limits = result.assumptions ? ' that meet its assumptions' : '';
        if (result.ok)
          out.write(`${labelOf(design)}: ok, matches its reference on ${coverage}${limits} (${engine} engine)\n`);
        else out.write(`${labelOf(design)}: mismatch (${engine} engine)\n${result.counterexample!.message}\n`);
        for (const assumption of result.assumptions ?? []) out.write(`Assumed: ${assumption}\n`);
        if (!result.ok) exit = Exit.mismatch;
      }
      return exit;
    };
  },
};
