// The judge on one Verilog file, such as another tool's output.
import { readFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { judgeOn, TOP } from './qor/judge.js';
import { libraryArgument } from './qor/library.js';

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: { top: { type: 'string', default: TOP }, mapped: { type: 'boolean' }, flows: { type: 'boolean' } },
});
const isComplete = positionals.length === 2 && !(flags.mapped && flags.flows);
const lib = libraryArgument(isComplete ? positionals : [], 'judge LIBRARY FILE.v [--top NAME] [--mapped | --flows]');

const recipes = flags.mapped ? 'mapped' : flags.flows ? 'flows' : 'usual';
for (const point of await judgeOn(lib)(readFileSync(positionals[1], 'utf8'), recipes, flags.top)) {
  console.log(`${point.recipe.padEnd(8)} area ${point.area}, delay ${point.delay}`);
}
