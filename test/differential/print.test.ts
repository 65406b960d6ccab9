import {
  binary,
  Bool,
  Bundle,
  Enum,
  hex,
  Input,
  Module,
  Output,
  print,
  SFixed,
  SInt,
  UFixed,
  UInt,
  Vec,
  when,
} from '@arith/dsl';
import { expect, it } from 'vitest';
import { describeWith } from '../support/tools.js';
import { runStepwise } from './builtin.js';
import { makeEngines, oneByOne, toolsFor } from './engines.js';
import { failuresOf, type Trial } from './trial.js';
import { randomFrom, valueOf } from './values.js';

const AWKWARD = '100% %d %m "quoted" \\n \\ {{x}} `tick é ∑\tend';
const integers = [1, 7, 32, 33, 64, 130].flatMap((width) => [true, false].map((signed) => ({ width, signed })));
const reals = [
  [16, 14],
  [4, 6],
  [5, -3],
  [1, 1],
  [70, 40],
].flatMap(([width, fraction]) => [true, false].map((signed) => ({ width, signed, fraction })));
const State = Enum('Idle', 'Busy', 'Done');

const ports = {
  ...Object.fromEntries(integers.map(({ width, signed }, i) => [`n${i}`, Input((signed ? SInt : UInt)(width))])),
  ...Object.fromEntries(reals.map(({ width, signed }, i) => [`r${i}`, Input((signed ? SInt : UInt)(width))])),
  on: Input(Bool),
  state: Input(State),
  pairs: Input(Vec(2, Bundle({ re: SInt(3) }))),
  y: Output(Bool),
};
const design = Module('Printer', ports, (io) => {
  // Verilator's bench leaves its line open.
  print(`\n${AWKWARD}\nsecond line`);
  integers.forEach((_, i) => print`${io[`n${i}`]} ${hex(io[`n${i}`])} ${binary(io[`n${i}`])}`);
  reals.forEach(({ width, signed, fraction }, i) =>
    print((signed ? SFixed : UFixed)(width, fraction).fromRaw(io[`r${i}`])),
  );
  when(io.on, () => print('on: ', io.state, ' ', io.pairs, ' ', 7));
  io.y.set(io.on);
});

const random = randomFrom(3);
const steps = Array.from({ length: 24 }, (_, clock) => {
  const inputs = {
    ...Object.fromEntries(integers.map((shape, i) => [`n${i}`, valueOf(shape, random)])),
    ...Object.fromEntries(reals.map((shape, i) => [`r${i}`, valueOf(shape, random)])),
    on: BigInt(random(2)),
    state: BigInt(random(3)),
    pairs_0_re: -4n,
    pairs_1_re: BigInt(clock % 4),
    reset: BigInt(clock === 5),
  };
  return { inputs, expected: { y: inputs.on } };
});

/** Arith's engines give the shortest form. The formats give every decimal, and a sign if the type has one. */
function realText(raw: bigint, { signed, fraction }, isShort: boolean) {
  if (fraction < 0) return `${raw * 2n ** BigInt(-fraction)}`;
  const digits = `${(raw < 0n ? -raw : raw) * 5n ** BigInt(fraction)}`.padStart(fraction + 1, '0');
  const text = `${raw < 0n ? '-' : signed ? '+' : ''}${digits.slice(0, -fraction)}.${digits.slice(-fraction)}`;
  return isShort ? text.replace(/^\+|\.?0*$/g, '') : text;
}

const linesOf = (inputs, isShort: boolean) => [
  AWKWARD,
  'second line',
  ...integers.map(({ width }, i) => {
    const raw = BigInt.asUintN(width, inputs[`n${i}`]);
    return `${inputs[`n${i}`]} ${raw.toString(16).padStart(Math.ceil(width / 4), '0')} ${raw.toString(2).padStart(width, '0')}`;
  }),
  ...reals.map((format, i) => realText(inputs[`r${i}`], format, isShort)),
  ...(inputs.on
    ? [
        `on: ${isShort ? ['Idle', 'Busy', 'Done'][inputs.state] : inputs.state} [{ re: -4 }, { re: ${inputs.pairs_1_re} }] 7`,
      ]
    : []),
];

const engines = { ...makeEngines(), "Arith's Verilator engine": oneByOne((trial) => runStepwise(trial, 'verilator')) };
for (const [name, engine] of Object.entries(engines).filter(([name]) => !name.includes('batch'))) {
  describeWith(toolsFor(name), name, () => {
    it('prints text as it is, and values of every kind', { timeout: 300_000 }, async () => {
      const trial: Trial = { design, resets: ['reset'], steps, printed: [] };
      expect(await failuresOf(engine, [trial])).toEqual([]);
      const isShort = /built-in|Arith/.test(name);
      expect(trial.printed).toEqual(steps.flatMap(({ inputs }) => (inputs.reset ? [] : linesOf(inputs, isShort))));
    });
  });
}
