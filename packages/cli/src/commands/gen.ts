import { elaborate } from '@arith/dsl/ir';
import { resolve } from 'node:path';
import { checkLibraryIsUsed, type Design, protectSources } from '../design/design.js';
import { heapStages } from '../explore/heap.js';
import { fail, failAt } from '../files/errors.js';
import { type OutputFile, writeFiles } from '../files/output.js';
import { dotsSvg } from '../report/dots.js';
import { SETTINGS } from '../spec/keys.js';
import { Exit } from '../terminal/terminal.js';
import type { CommandDefinition } from './command.js';
import { declareDesign, labelOf, requireOneDesign } from './design-argument.js';
import { addFlags } from './flags.js';

function checkOutputs(designs: readonly Design[], dots: string | undefined): void {
  const taken = new Set(dots ? [resolve(dots)] : []);
  for (const design of designs) {
    const { location } = design;
    const { output, folder, sdc } = design.settings;
    if (output && folder) failAt(location, 'This design has both an output file and a folder.', 'Give one of them.');
    if (!output && !folder && designs.length > 1)
      failAt(
        location,
        'This design has no output, and several cannot share standard output.',
        'Add "output: FILE", or choose one with --only NAME.',
      );
    protectSources(design, [output, dots, sdc]);
    for (const path of [output, sdc].filter((file) => file !== undefined)) {
      if (taken.has(resolve(path))) failAt(location, `${path} would be written twice.`);
      taken.add(resolve(path));
    }
  }
}

/** Adds a design's modules to `files`. Designs may share a folder, and a module too, if it is the same in each. */
function addModules(files: OutputFile[], design: Design, modules: readonly OutputFile[]): void {
  protectSources(
    design,
    modules.map(({ path }) => path),
  );
  const earlier = new Map(files.map(({ path, contents }) => [resolve(path), contents]));
  for (const file of modules) {
    const contents = earlier.get(resolve(file.path));
    if (contents === undefined) files.push(file);
    else if (contents !== file.contents)
      failAt(
        design.location,
        `${file.path} would be written twice.`,
        'Give each design a prefix or a folder of its own.',
      );
  }
}

function dotsOf(design: Design): string {
  const stages = heapStages(design.module.structure) ?? fail(`${labelOf(design)} has no bit heap to draw.`);
  return dotsSvg(stages, labelOf(design));
}

export const gen: CommandDefinition = {
  name: 'gen',
  summary: 'Write a design as Verilog, VHDL, FIRRTL or AIGER',
  examples: [
    'arith gen multiplier --width 16 --signed -o mul16.v',
    'arith gen multiplier --width-a 12 --width-b 7 --signed a --format firrtl',
    "arith gen multiplier --width 32 --goal speed --lib cells.lib --mapped --avoid '*dly*'",
    'arith gen spec.yaml',
    'arith gen fir.ts --folder rtl',
    'arith gen fir.ts --name Fir -o fir.v',
    'arith gen fir.v --optimize --goal speed -o fast.v',
  ],
  declare(command, context) {
    const { out, err } = context;
    addFlags(command, {
      ...SETTINGS,
      dots: { kind: 'text', doc: "Also write the dot diagram of a generator's tree, as SVG." },
    });
    const load = declareDesign(command, context);
    return async () => {
      const { output, name, dots, sdc } = command.opts<Record<string, string | undefined>>();
      const designs = await load();
      requireOneDesign(designs, { output, name, dots, sdc });
      for (const design of designs) checkLibraryIsUsed(design, command.opts());
      checkOutputs(designs, dots);
      const { printDesign, printFiles, printSdc } = await import('../design/print.js');
      const files: OutputFile[] = dots ? [{ path: dots, contents: dotsOf(designs[0]) }] : [];
      for (const design of designs.filter(({ settings }) => !settings.folder)) {
        const [path = '-', contents] = [design.settings.output, await printDesign(design, err)];
        if (path === '-' && out.isTTY && typeof contents !== 'string')
          fail('AIGER is binary, and would garble the terminal.', 'Add -o FILE.aig.');
        if (path === '-') out.write(contents);
        else files.push({ path, contents });
      }
      for (const design of designs)
        if (design.settings.sdc) files.push({ path: design.settings.sdc, contents: await printSdc(design, err) });
      for (const design of designs) if (design.settings.folder) addModules(files, design, printFiles(design));
      await writeFiles(files);
      for (const { module } of designs)
        for (const caveat of elaborate(module).top.imported?.caveats ?? []) err.write(`Caveat: ${caveat}\n`);
      // The files that a spec names are not on the command line, so say which they were.
      if (output === undefined && designs[0].settings.output)
        for (const { path } of files) err.write(`Wrote ${path}\n`);
      return Exit.success;
    };
  },
};
