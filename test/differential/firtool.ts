import { compileFirrtl } from '../support/lint.js';
import { pinsOf, type Trial } from './trial.js';

/** Several FIRRTL texts as one circuit with many public modules, the first of which is `Top0`. */
function merge(texts: string[]): string {
  const heads = texts.map((text) => /^circuit \w+ :(?: %\[(\[[^]*?^\])\])?\n/m.exec(text)!);
  const bodies = texts.map((text, i) => text.slice(heads[i].index + heads[i][0].length));
  const annotations = heads
    .flatMap(([, json = '[]']) => JSON.parse(json))
    .map((one) => ({ ...one, target: one.target.replace(/^~\w+/, '~Top0') }));
  // firtool may give a register or memory any first value that suits it. Ours is 0, so it must leave these alone.
  let module = '';
  for (const [, name, register] of bodies
    .join('')
    .matchAll(/^ +(?:(?:public )?module (\w+)|(?:reg|regreset|mem) (\w+)) :/gm)) {
    module = name ?? module;
    const target = `~Top0|${module}>${register}`;
    if (register) annotations.push({ class: 'firrtl.transforms.DontTouchAnnotation', target });
  }
  const header = texts[0].slice(0, texts[0].indexOf('\n'));
  return `${header}\ncircuit Top0 : %[${JSON.stringify(annotations)}]\n${bodies.join('')}`;
}

/** The ports in a header that firtool printed, where a port with no direction has the type of the one before. */
function portsOf(header: string): string[] {
  let type = '';
  return Array.from(header.matchAll(/(?:(input|output) +(?:\[(\d+):0\])? *)?(\w+)/g), ([, direction, high, name]) => {
    if (direction) type = `${direction} ${Number(high ?? 0) + 1}`;
    return `${type} ${name}`;
  });
}

/** firtool's Verilog for the trials' FIRRTL. Throws unless each top module has the same ports as ours. */
export function compileTrials(trials: Trial[], texts: string[]): string {
  const verilog = compileFirrtl(merge(texts), ['--mlir-disable-threading', '--verification-flavor=if-else-fatal']);
  const headers = new Map(
    Array.from(verilog.matchAll(/^module (Top\d+)\(([^;]*)\);/gm), (match) => [match[1], match[2]]),
  );
  trials.forEach((trial, i) => {
    const ours = pinsOf(trial)
      .map((pin) => `${pin.direction} ${pin.width} ${pin.printedName}`)
      .join(', ');
    const theirs = portsOf(headers.get(`Top${i}`) ?? 'missing').join(', ');
    if (theirs !== ours) throw new Error(`firtool's ports are ${theirs}, but ours are ${ours}.`);
  });
  // Icarus 11 reads no assumption and no property.
  return verilog.replace(/^ *(assume|assert) property \([^;]*\);/gm, '').replace(/\bassume\(/g, 'assert(');
}
