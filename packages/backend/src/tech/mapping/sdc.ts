import type { Module } from '@arith/dsl';
import { refuse } from '@arith/dsl/errors';
import { elaborate, type Port } from '@arith/dsl/ir';
import { portNames } from '../../emit/print/names.js';
import { banner } from '../../emit/print/text.js';
import { checkOptions, numberFrom } from '../../options.js';
import type { Library } from '../liberty/library.js';
import { LIBRARY, LIBRARY_RULES, type LibraryOptions, settingOf } from './options.js';
import { bitName } from '../network/subject.js';

/** What `toSdc` constrains a design to. */
export interface SdcOptions extends LibraryOptions {
  /** The clock period, or the longest delay of a design with no clock, in ns. By default, the one that it was pipelined for, or 10. */
  readonly period?: number;
  /** Gives the units, and adds the driver and the load that mapping assumes. Without one, times are in ns. */
  readonly library?: Library;
}

const RULES = { ...LIBRARY_RULES, library: LIBRARY, period: numberFrom(1e-6, 1e6) };

/** A library's name for a cell as one word of Tcl, whatever marks it holds. */
const tclWord = (name: string): string => name.replace(/\W/g, '\\$&');

/** Timing constraints for a design's Verilog or its mapped netlist. All clocks have one period, as in `analyze`. */
export function toSdc(design: Module, options: SdcOptions = {}): string {
  checkOptions('toSdc', options, RULES);
  const { top } = elaborate(design);
  const { period = top.period ?? 10, library } = options;
  const idle = (['avoid', 'driver', 'load'] as const).find((key) => options[key] !== undefined);
  if (idle && !library) refuse(`The option ${idle} of toSdc needs a library.`, `Give a library, or leave out ${idle}.`);
  const units = library?.units ?? { time: 1, capacitance: 1 };
  const tidy = (value: number): number => Number(value.toPrecision(6));
  const names = new Map(portNames(top).map((name, i) => [top.ports[i], name]));
  const portsOf = (...patterns: string[]): string => `[get_ports {${patterns.join(' ')}}]`;
  const whole = (port: Port): string => names.get(port) + (port.width > 1 ? '[*]' : '');

  const clocks = top.ports.filter((port) => port.isClock && port.direction === 'input').map(whole);
  const inputs = top.ports.filter((port) => !port.isClock && port.direction === 'input');
  const [clock = 'virtual_clock'] = clocks;
  const lines = [
    `# ${banner()} Times are in units of ${tidy(units.time)} ns, and loads of ${tidy(units.capacitance)} pF.`,
    `set period ${tidy(period / units.time)}`,
    ...clocks.map((name) => `create_clock -name ${name} -period $period ${portsOf(name)}`),
  ];
  if (clocks.length === 0) lines.push(`create_clock -name ${clock} -period $period`);
  const arrives = (time: number, pattern: string): number =>
    lines.push(`set_input_delay -clock ${clock} ${tidy(time / units.time)} ${portsOf(pattern)}`);
  for (const port of inputs) {
    if (!port.arrival) arrives(0, whole(port));
    else port.arrival.forEach((time, bit) => arrives(time, bitName(names.get(port)!, port.width, bit)));
  }
  lines.push(`set_output_delay -clock ${clock} 0 [all_outputs]`);
  if (library) {
    const { driver, load } = settingOf(library, options).conditions;
    if (inputs.length > 0)
      lines.push(`set_driving_cell -lib_cell ${tclWord(driver!.name)} ${portsOf(...inputs.map(whole))}`);
    lines.push(`set_load ${tidy(load / units.capacitance)} [all_outputs]`);
  }
  return `${lines.join('\n')}\n`;
}
