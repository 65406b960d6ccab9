import type { Module } from '@arith/dsl';
import { refuse } from '@arith/dsl/errors';
import { elaborate, flatten } from '@arith/dsl/ir';
import { CALLBACK, checkOptions, numberFrom } from '../../options.js';
import { moduleNames, type NamingOptions } from '../../emit/print/names.js';
import type { Library } from '../liberty/library.js';
import { areaOf, countCells } from '../network/network.js';
import { arrivalsOf, subjectOf } from '../network/subject.js';
import { timeNetwork } from '../timing/sta.js';
import { EFFORT, GOAL, type Goal, LIBRARY_RULES, type LibraryOptions, settingOf } from './options.js';
import { refuseUnmappable } from './unmappable.js';
import { mapToPeriod } from './period.js';
import { printNetlist } from './verilog.js';

/** How a design is mapped to a library's cells. */
export interface MappingOptions extends LibraryOptions, NamingOptions {
  /** By default, the goal that a generator made the design for, or else `'balanced'`. */
  readonly goal?: Goal;
  /** A clock period in ns, which comes before the goal. By default, the one that the design was pipelined for. */
  readonly period?: number;
  /** Scales the work, and so the time, of the search; 1 by default. */
  readonly effort?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A netlist of a library's cells, with its figures. */
export interface MappedDesign {
  readonly verilog: string;
  /** In the library's unit, usually µm². */
  readonly area: number;
  /** In ns, with the library's own estimate of wires, and a generator's `arrival` times. */
  readonly delay: number;
  readonly cells: Readonly<Record<string, number>>;
}

const ANY = { kind: 'data', doc: 'a name' } as const;
const RULES = {
  ...LIBRARY_RULES,
  name: ANY,
  prefix: ANY,
  goal: GOAL,
  period: numberFrom(0.001, 1e9),
  effort: EFFORT,
  onProgress: CALLBACK,
};

/** Maps a design to a library's cells. The same design, library and options give the same bytes. */
export function mapDesign(design: Module, library: Library, options: MappingOptions = {}): MappedDesign {
  checkOptions('mapping', options, RULES);
  const circuit = elaborate(design);
  const { goal = circuit.top.goal ?? 'balanced', period = circuit.top.period, effort = 1, onProgress } = options;
  const name = moduleNames(circuit, options).get(circuit.top)!;
  const { catalog, conditions: around } = settingOf(library, options);
  if (library.cells.some((cell) => cell.name === name)) {
    refuse(`The module cannot be named ${name}: a cell of ${library.name} has that name.`, 'Give it another name.');
  }
  refuseUnmappable(circuit);
  const subject = subjectOf(flatten(circuit));
  const conditions = { ...around, arrivals: arrivalsOf(subject) };
  const network = mapToPeriod(subject, catalog, conditions, { goal, effort, period }, (share) =>
    onProgress?.(Math.floor(1000 * share), 1000),
  );
  const { delay } = timeNetwork(network, conditions.wireLoad);
  const instances = network.instances();
  const area = areaOf(instances);
  const verdict = period === undefined ? '' : ` It ${delay <= period ? 'meets' : 'misses'} the period of ${period} ns.`;
  const notes = `Mapped to ${library.name} with goal ${goal}: area ${area.toFixed(1)}, delay ${delay.toFixed(3)} ns before placement.${verdict}`;
  return { verilog: printNetlist(network, subject, name, notes), area, delay, cells: countCells(instances) };
}

/** A design as one Verilog module of a library's cells. */
export function toMappedVerilog(design: Module, library: Library, options: MappingOptions = {}): string {
  return mapDesign(design, library, options).verilog;
}
