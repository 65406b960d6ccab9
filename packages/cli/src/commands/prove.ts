import type { Module } from '@arith/dsl';
import { declaresStreams } from '@arith/dsl/internal';
import { elaborate, type ModuleDef } from '@arith/dsl/ir';
import type { OptionInfo } from '@arith/stdlib';
import type { Command } from 'commander';
import { checkLibraryIsUsed, referenceOf } from '../design/design.js';
import { optimizationHint } from '../design/passes.js';
import { languageOf } from '../spec/recipe.js';
import { fail } from '../files/errors.js';
import { readVerilogFiles } from '../files/verilog.js';
import { CELL_SETTINGS, type CellSettings } from '../spec/keys.js';
import { withProgress } from '../terminal/progress.js';
import { Exit } from '../terminal/terminal.js';
import type { CommandDefinition } from './command.js';
import { declareDesign, labelOf, requireOneDesign } from './design-argument.js';
import { addFlags, collect } from './flags.js';

interface ProveFlags {
  readonly netlist?: readonly string[];
  readonly ports?: readonly string[];
  readonly splitOn?: readonly string[];
  readonly netlistTop?: string;
  readonly timeout?: number;
  readonly memory?: number;
}

const FLAGS: Record<Exclude<keyof ProveFlags, 'netlist' | 'ports' | 'splitOn'>, OptionInfo> = {
  netlistTop: {
    kind: 'text',
    doc: "The netlist's top module, where it has several. Unless the design is Verilog, --top does too.",
  },
  timeout: { kind: 'number', min: 0.001, max: 1e7, doc: 'Give up after this long; 300 by default.' },
  memory: { kind: 'integer', min: 1, max: 1e7, doc: 'Give up past this many megabytes; 4096 by default.' },
};

/** The pairs of `--ports a=x,reset=!rst_n`. */
function parsePorts(lists: readonly string[]): Record<string, string> {
  const pairs = new Map<string, string>();
  for (const item of lists.flatMap((list) => list.split(','))) {
    const [, ours, theirs] = /^\s*([^=\s]+)\s*=\s*([^=\s]+)\s*$/.exec(item) ?? [];
    if (!ours) fail(`--ports cannot take "${item}".`, "Write the design's name, then the netlist's: --ports a=x,b=y.");
    if (pairs.has(ours)) fail(`--ports pairs ${ours} twice.`, 'Pair it once.');
    pairs.set(ours, theirs);
  }
  return Object.fromEntries(pairs);
}

/** `--top` names the design's module if the design is Verilog, and else the netlist's. */
function moveTopToNetlist(command: Command): void {
  const { top, netlistTop } = command.opts<{ top?: string; netlistTop?: string }>();
  if (top === undefined || netlistTop !== undefined || languageOf(command.args[0]) === 'verilog') return;
  command.setOptionValue('netlistTop', top).setOptionValue('top', undefined);
}

function checkFlags(flags: ProveFlags & CellSettings): void {
  if (flags.netlistTop && !flags.netlist) fail('A top module of the netlist is named, but there is no --netlist.');
  if (flags.ports && !flags.netlist) fail('--ports names the ports of the netlist, but there is no --netlist.');
  const idle = (['driver', 'load', 'effort'] as const).find((name) => flags[name] !== undefined);
  if (idle && flags.netlist) fail(`--${idle} has no effect on a netlist that is already written.`);
}

/** Whether a design has something to prove without a reference: assertions, instances' assumptions, or streams. */
function standsAlone(design: Module): boolean {
  const { top, modules } = elaborate(design);
  const isOwed = (def: ModuleDef): boolean =>
    def.assumptions.some(({ instance }) => def !== top || instance !== undefined);
  return modules.some((def) => def.assertions.length > 0 || isOwed(def)) || declaresStreams(design.ports);
}

export const prove: CommandDefinition = {
  name: 'prove',
  summary: 'Prove that a design, or a Verilog file, equals its reference for all inputs and meets its assertions',
  examples: [
    'arith prove multiplier --width 64 --signed',
    'arith prove multiplier --width 16 --netlist mul16.v',
    'arith prove multiplier --width 16 --netlist mapped.v --lib cells.lib',
    'arith prove multiplier --width 16 --netlist top.v --netlist cells.v --ports a=x,b=y',
    'arith prove fir.ts --timeout 60',
    'arith prove alu.ts --split-on op,shift[4:0]',
    'arith prove fir.v --netlist fast.v',
  ],
  declare(command, context) {
    const { out, err } = context;
    command
      .option(
        '--netlist <file>',
        "A Verilog file to prove against the design's reference; give it again for each file. A mapped one needs --lib.",
        collect,
      )
      .option('--ports <list>', "The netlist's names for the design's ports, such as a=x,reset=!rst_n.", collect)
      .option(
        '--split-on <list>',
        'Signals to split into cases on, such as shift,mode[1:0],reference:distance.',
        collect,
      );
    addFlags(command, { ...FLAGS, ...CELL_SETTINGS });
    const load = declareDesign(command, context);
    return async () => {
      moveTopToNetlist(command);
      const flags = command.opts<ProveFlags & CellSettings>();
      const { netlist: paths, netlistTop: top, timeout, memory } = flags;
      checkFlags(flags);
      const ports = flags.ports && parsePorts(flags.ports);
      const split = flags.splitOn?.flatMap((list) => list.split(',').map((name) => name.trim()));
      const given = paths && readVerilogFiles(paths);
      // The proof is quickest from the very circuit that was mapped, and a generator builds another one for mapping.
      if (flags.lib && Object.values(given ?? {}).some((text) => text.includes('\n// Mapped to ')))
        command.setOptionValue('mapped', true);
      // A netlist that is the optimised design gate by gate needs only that design's proof, which is quick.
      const designs = await load(optimizationHint(Object.values(given ?? {})));
      requireOneDesign(designs, { netlist: paths?.[0] });
      if (!paths) for (const design of designs) checkLibraryIsUsed(design, flags);

      const [backend, { printMapped }] = await Promise.all([import('@arith/backend'), import('../design/print.js')]);
      const statuses = new Set<string>();
      for (const design of designs) {
        const isOwnReference = (given || design.settings.mapped) && !design.reference() && design.module.latency === 0;
        const reference = isOwnReference
          ? design.module
          : !given && standsAlone(design.module)
            ? design.reference()
            : referenceOf(design);
        const netlist = given ?? (design.settings.mapped ? await printMapped(design, err) : undefined);
        const source =
          netlist === undefined ? {} : { netlist, file: 'the mapped netlist', top, ports, library: design.library };
        const { status, message, caveats } = await withProgress(
          err,
          'Proving, share of the time limit used',
          (onProgress) => backend.prove(design.module, reference, { ...source, split, timeout, memory, onProgress }),
        );
        out.write(`${labelOf(design)}: ${status}\n${message}\n`);
        for (const caveat of caveats) out.write(`Caveat: ${caveat}\n`);
        statuses.add(status);
      }
      return statuses.has('refuted') ? Exit.mismatch : statuses.has('unknown') ? Exit.undecided : Exit.success;
    };
  },
};
