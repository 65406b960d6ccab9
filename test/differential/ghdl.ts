import { elaborate } from '@arith/dsl/ir';
import { portNames } from '../../packages/backend/src/emit/print/names.js';
import { VHDL_NAMING } from '../../packages/backend/src/emit/vhdl/naming.js';
import { analyzeVhdl } from '../support/lint.js';
import { run, withFiles } from '../support/run.js';
import { readSamples } from './icarus.js';
import { framesOf, pinsOf, type Pin, type Trial } from './trial.js';

/** GHDL starts state as U, so every signal that a process assigns gets a first value of 0. */
function withZeroState(vhdl: string): string {
  return vhdl.replace(/^architecture [^]*?^end architecture;/gm, (text) => {
    const processes = text.match(/^ {2}process [^]*?^ {2}end process;/gm)?.join('') ?? '';
    const state = new Set(Array.from(processes.matchAll(/^ +(\w+)(?:\(| <=)/gm), ([, name]) => name));
    const words = new Map(Array.from(text.matchAll(/^ {2}type (\w+) is array .* of (.*);/gm), (m) => [m[1], m[2]]));
    const zero = (type: string): string =>
      type === 'std_logic' ? "'0'" : `(others => ${zero(words.get(type) ?? 'std_logic')})`;
    return text.replace(/^ {2}signal (\w+) : ([^:\n]*);/gm, (line, name, type) =>
      state.has(name) ? `  signal ${name} : ${type} := ${zero(type)};` : line,
    );
  });
}

/** An entity that plays a trial's frames, a nanosecond each, and prints its samples. */
function bench(trial: Trial, index: number): string {
  const pins = pinsOf(trial);
  const names = portNames(elaborate(trial.design).top, VHDL_NAMING);
  const net = (pin: Pin) => `p${pins.indexOf(pin)}`;
  const isBit = (pin: Pin) => pin.width === 1 && !pin.signed;
  const literal = (pin: Pin, value: bigint) =>
    isBit(pin) ? `'${value}'` : `${pin.width}x"${BigInt.asUintN(pin.width, value).toString(16)}"`;
  const inputs = pins.filter((pin) => pin.direction === 'input');
  const frames = framesOf(trial);
  const signals = pins.map((pin) => {
    const type = isBit(pin) ? 'std_logic' : `${pin.signed ? 'signed' : 'unsigned'}(${pin.width - 1} downto 0)`;
    const first = pin.direction === 'input' ? ` := ${literal(pin, frames[0].values[pin.name])}` : '';
    return `signal ${net(pin)} : ${type}${first};`;
  });
  const steps = frames.map(({ values, sample }, i) => {
    const changed = inputs.filter(({ name }) => i > 0 && values[name] !== frames[i - 1].values[name]);
    const sets = changed.map((pin) => `${net(pin)} <= ${literal(pin, values[pin.name])};`);
    return `${sets.join(' ')} wait for 1 ns; ${sample ? 'show;' : ''}`;
  });
  const writes = pins
    .filter((pin) => pin.direction === 'output')
    .map((pin) => `write(l, " " & ${isBit(pin) ? 'to_string' : 'to_hstring'}(${net(pin)}));`);
  const connections = pins.map((pin, i) => `${names[i]} => ${net(pin)}`).join(', ');
  return `library ieee; use ieee.std_logic_1164.all, ieee.numeric_std.all, std.textio.all;
    entity bench${index} is end;
    architecture test of bench${index} is ${signals.join('\n')} begin
      dut : entity work.Top${index} ${connections && `port map (${connections})`};
      process
        variable l : line;
        procedure show is begin write(l, string'("@ ${index}")); ${writes.join('\n')} writeline(output, l); end;
      begin\n${steps.join('\n')}\nwait; end process;
    end;\n`;
}

/** Checks that GHDL reads a text with no warning, and simulates its entity `Top<i>` for each trial. */
export function runOnGhdl(trials: Trial[], vhdl: string) {
  analyzeVhdl(vhdl);
  const benches = trials.map((_, i) => `b${i} : entity work.bench${i};`).join('\n');
  const top = `entity benches is end; architecture test of benches is begin ${benches} end;`;
  const files = { 'design.vhd': withZeroState(vhdl), 'bench.vhd': trials.map(bench).join('') + top };
  return withFiles(files, (folder) => {
    // Every signal is U until its first delta cycle, of which numeric_std warns. Any later warning is a failure.
    const args = ['-c', '--std=08', 'design.vhd', 'bench.vhd', '-r', 'benches', '--ieee-asserts=disable-at-0'];
    return readSamples(trials, run(folder, 'ghdl', args).stdout);
  });
}
