import type { SourceLocation } from '@arith/dsl';
import type { OptionInfo } from '@arith/stdlib';
import { describeValues } from '@arith/stdlib/internal';
import { METRICS, type Figures, type Metric } from '../results/results.js';
import { failAt, quote } from '../files/errors.js';
import { scalarValue } from './values.js';

export const SPEC_VERSION = 1;

/** The cell library, and how it is used. Each setting is a key of a spec and a flag. */
export interface CellSettings {
  readonly lib?: readonly string[];
  readonly mapped?: boolean;
  readonly avoid?: readonly string[];
  readonly driver?: string;
  readonly load?: number;
  readonly effort?: number;
}

export const CELL_SETTINGS = {
  lib: {
    kind: 'list',
    item: { kind: 'text', doc: 'A Liberty file.' },
    doc: 'A Liberty library, whose cells the design is tuned to and measured in. Give each of its files.',
  },
  mapped: { kind: 'boolean', values: [false, true], doc: "Use a netlist of the library's cells." },
  avoid: {
    kind: 'list',
    item: { kind: 'text', doc: 'A cell.' },
    doc: 'Cells of the library to leave unused; * matches any text.',
  },
  driver: { kind: 'text', doc: "The cell that drives each input; by default the library's second-smallest buffer." },
  load: { kind: 'number', min: 0, max: 1e5, doc: 'The load on each output in fF; 5 by default.' },
  effort: { kind: 'number', min: 0.001, max: 1000, doc: "Scales the time of the mapping's search; 1 by default." },
} as const satisfies Record<keyof CellSettings, OptionInfo>;

/** How a design is built and written. */
export interface Settings extends CellSettings {
  readonly name?: string;
  readonly output?: string;
  readonly format?: 'verilog' | 'vhdl' | 'firrtl' | 'aiger';
  readonly prefix?: string;
  readonly sdc?: string;
  readonly folder?: string;
}

export const SETTINGS = {
  name: { kind: 'text', doc: 'The name of the top module.' },
  output: { kind: 'text', doc: 'The file to write, in place of standard output.' },
  folder: { kind: 'text', doc: 'In place of one file: a folder for a file of each module, and their list, TOP.f.' },
  format: {
    kind: 'choice',
    values: ['verilog', 'vhdl', 'firrtl', 'aiger'],
    doc: "The language to write. By default the file's ending decides, or else Verilog.",
  },
  prefix: { kind: 'text', doc: 'Text to put before the name of every module.' },
  sdc: { kind: 'text', doc: 'Also write timing constraints to this file.' },
  ...CELL_SETTINGS,
} as const satisfies Record<keyof Settings, OptionInfo>;

/** The keys of a spec that name a user's own design, in place of `generator`. */
export const FILE_KEYS = {
  file: {
    kind: 'list',
    item: { kind: 'text', doc: 'A file.' },
    doc: "The design's Verilog file or files, or its TypeScript file.",
  },
  top: { kind: 'text', doc: 'The top module of the Verilog, where it has several.' },
  export: { kind: 'text', doc: "Which of a TypeScript file's exports is the design." },
  parameters: {
    kind: 'data',
    doc: "Values for the parameters of the Verilog's top module, or of the exported function.",
  },
} as const satisfies Record<string, OptionInfo>;

/** How a design is measured. Each is a key of a sweep and a flag of `arith analyze`. */
export interface Measuring {
  readonly fpga?: 'ice40' | 'ecp5' | 'xilinx';
  readonly stimulus?: string;
  readonly tie?: readonly string[];
  readonly vectors?: number;
  readonly seed?: number;
  readonly frequency?: number;
}

export const MEASURING = {
  fpga: { kind: 'choice', values: ['ice40', 'ecp5', 'xilinx'], doc: 'Also count LUTs for this FPGA family.' },
  stimulus: { kind: 'text', doc: 'The inputs for power: uniform (the default), small, or a CSV file of samples.' },
  tie: {
    kind: 'list',
    item: { kind: 'text', doc: 'An input and its value.' },
    doc: 'Inputs that keep one value while power is measured, as in clear=0.',
  },
  vectors: { kind: 'integer', min: 0, max: 1e7, doc: 'The number of random vectors for power; 0 leaves power out.' },
  seed: { kind: 'integer', min: 0, max: 2 ** 32 - 1, doc: 'The seed of the random vectors.' },
  frequency: { kind: 'number', min: 1e-6, max: 1e6, doc: 'With a library: the clock rate for power, in MHz.' },
} as const satisfies Record<keyof Measuring, OptionInfo>;

/** The keys that only a sweep has. */
export interface SweepSettings extends Measuring {
  readonly title?: string;
  readonly verify?: 'prove' | 'simulate';
  readonly timeout?: number;
  readonly minimize?: Metric;
  readonly constraints?: Figures;
}

export const SWEEP_SETTINGS = {
  title: { kind: 'text', doc: 'The heading of the report.' },
  ...MEASURING,
  verify: {
    kind: 'choice',
    values: ['prove', 'simulate'],
    doc: 'How each point is verified. By default it is proved, and simulated where no proof is found.',
  },
  timeout: { kind: 'number', min: 0.001, max: 1e6, doc: 'The most seconds for one point, 600 by default.' },
  minimize: {
    kind: 'choice',
    values: METRICS,
    doc: 'The figure that the best point has least of, areaDelay by default.',
  },
  constraints: { kind: 'data', doc: 'The most that each figure may be.' },
} as const satisfies Record<keyof SweepSettings, OptionInfo>;

export function accepts({ kind, values, min = -Infinity, max = Infinity }: OptionInfo, value: unknown): boolean {
  if (kind === 'text') return value !== '';
  if (values) return values.includes(value as string);
  return typeof value === 'number' && value >= min && value <= max && (kind === 'number' || Number.isInteger(value));
}

/** The value of one of the command's own keys or flags. */
export function checkedValue(name: string, info: OptionInfo, text: string, location?: SourceLocation): unknown {
  const value = scalarValue(info, text, location);
  if (accepts(info, value)) return value;
  return failAt(location, `${name} is ${quote(text)}, but must be ${describeValues(info)}.`);
}
