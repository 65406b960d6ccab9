import { wrap } from '@arith/dsl/ir';
import { run, withFiles } from '../support/run.js';
import { framesOf, pinsOf, type Pin, type Samples, type Trial } from './trial.js';

/** Icarus starts state as X, so every `reg` that is not a port of a function gets a first value of 0. */
function withZeroState(verilog: string): string {
  // A memory that has initial words is followed by the variable of their loop.
  const state = /^ {0,2}(?:\(\*.*\*\) )?reg\b[^;=]*?([\w$]+) *(?:\[0:(\d+)\])?;(?!(?:\n *\/\/.*)?\n *integer )/gm;
  return verilog.replace(state, (declaration, name, last) =>
    last === undefined
      ? `${declaration} initial ${name} = 0;`
      : `${declaration} integer ${name}$i; initial for (${name}$i = 0; ${name}$i <= ${last}; ${name}$i = ${name}$i + 1) ${name}[${name}$i] = 0;`,
  );
}

function bench(trial: Trial, index: number): string {
  const pins = pinsOf(trial);
  const net = (pin: Pin) => `p${pins.indexOf(pin)}`;
  const inputs = pins.filter((pin) => pin.direction === 'input');
  const outputs = pins.filter((pin) => pin.direction === 'output');
  const frames = framesOf(trial).map(({ values, sample }, i, all) => {
    const changed = inputs.filter(({ name }) => values[name] !== all[i - 1]?.values[name]);
    const sets = changed.map(
      (pin) => `${net(pin)} = ${pin.width}'h${BigInt.asUintN(pin.width, values[pin.name]).toString(16)};`,
    );
    return `${sets.join(' ')} #1 ${sample ? 'show' : ''};`;
  });
  return `module bench${index};
    ${pins.map((pin) => (pin.direction === 'input' ? `reg [${pin.width - 1}:0] ${net(pin)};` : `wire [${pin.width - 1}:0] ${net(pin)};`)).join(' ')}
    Top${index} dut(${pins.map((pin) => `.${pin.printedName}(${net(pin)})`).join(', ')});
    task show; $display("@ ${index}${' %h'.repeat(outputs.length)}"${outputs.map((pin) => `, ${net(pin)}`).join('')}); endtask
    initial begin #1;\n${frames.join('\n')}\nend
  endmodule\n`;
}

/** Reads the lines `@ TRIAL HEX HEX ...` that a simulation printed. A value with an X in it stays text. */
export function readSamples(trials: Trial[], printed: string) {
  const outputs = trials.map((trial) => pinsOf(trial).filter((pin) => pin.direction === 'output'));
  const samples = trials.map((): Samples => []);
  for (const line of printed.split('\n').filter(Boolean)) {
    const [mark, index, ...words] = line.split(' ');
    if (mark !== '@') {
      if (!trials[0].printed) throw new Error(`The simulation printed: ${line}`);
      trials[0].printed.push(line);
      continue;
    }
    const valueOf = (word: string, pin: Pin) => (/^[\da-f]+$/i.test(word) ? wrap(BigInt(`0x${word}`), pin) : word);
    samples[+index].push(Object.fromEntries(outputs[+index].map((pin, i) => [pin.name, valueOf(words[i], pin)])));
  }
  return samples;
}

/** Simulates a text that has a module `Top<i>` for each trial. */
export function runOnIcarus(trials: Trial[], verilog: string, language: '2005' | '2012') {
  const files = { 'design.v': withZeroState(verilog), 'bench.v': trials.map(bench).join('') };
  return withFiles(files, (folder) => {
    run(folder, 'iverilog', [`-g${language}`, '-o', 'bench.vvp', 'design.v', 'bench.v']);
    // firtool's prints go to standard error.
    const { stdout, stderr } = run(folder, 'vvp', ['-n', 'bench.vvp']);
    return readSamples(trials, stdout + stderr);
  });
}
