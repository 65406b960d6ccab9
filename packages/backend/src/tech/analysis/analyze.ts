import type { Module } from '@arith/dsl';
import { refuse } from '@arith/dsl/errors';
import { elaborate, flatten } from '@arith/dsl/ir';
import { CALLBACK, checkOptions, numberFrom, oneOf, passing, type Rule } from '../../options.js';
import type { Library } from '../liberty/library.js';
import { EFFORT, GOAL, type Goal, LIBRARY, LIBRARY_RULES, type LibraryOptions } from '../mapping/options.js';
import { areaOf, countCells } from '../network/network.js';
import { withoutInitialValues } from '../mapping/unmappable.js';
import { subjectOf } from '../network/subject.js';
import { timeNetwork } from '../timing/sta.js';
import { CycleSimulator } from './cycle-simulator.js';
import { type Endpoint, endpointsOf } from './endpoints.js';
import { countLuts, FAMILIES, type FpgaFamily, type FpgaFigures } from './fpga.js';
import { modelOf } from './models.js';
import { criticalPath, type PathPoint } from './path.js';
import { measureEnergy } from './power.js';
import { inputSourceOf, type Sample, type Stimulus } from './stimulus.js';

/** How `analyze` measures. With no library it counts unit gates. */
export interface AnalyzeOptions extends LibraryOptions {
  /** From `readLiberty`, for figures in µm², ns and µW. */
  readonly library?: Library;
  /** Measures the netlist that `toMappedVerilog` makes for this goal, in place of a quick mapping. */
  readonly goal?: Goal;
  /** With `goal`: scales the mapper's work. */
  readonly effort?: number;
  /** Also counts LUTs for this family, with the embedded Yosys. */
  readonly fpga?: FpgaFamily;
  /** `'uniform'` by default. */
  readonly stimulus?: Stimulus;
  /** Inputs that keep one value on every clock, such as `{ enable: 1 }`. */
  readonly hold?: Sample;
  /** Clocks to simulate for power: 1000 by default, or one for each step from a sample to the next. 0 leaves power out. */
  readonly vectors?: number;
  /** For random stimulus; 1 by default. */
  readonly seed?: number;
  /** The clock rate for power from a library, in MHz; 100 by default. */
  readonly frequency?: number;
  readonly onProgress?: (done: number, total: number) => void;
}

/** A measurement, with the model that made it. */
export interface Figure {
  readonly value: number;
  readonly unit: string;
  readonly model: string;
}

/** Power, and its parts in the same unit. */
export interface PowerFigure extends Figure {
  /** Spent on charging nets. */
  readonly switching: number;
  /** Spent inside cells. */
  readonly internal: number;
  /** Spent at rest. */
  readonly leakage: number;
  /** The fraction of switching and internal power that glitches cause. */
  readonly glitchShare: number;
}

/** What `analyze` finds, as plain data. */
export interface Analysis {
  readonly name: string;
  /** How many there are of each cell or unit gate. */
  readonly cells: Readonly<Record<string, number>>;
  readonly area: Figure;
  /** The longest path between ports and flip-flops. */
  readonly delay: Figure;
  readonly criticalPath: readonly PathPoint[];
  /** When each bit of each output and register settles. The latest of them is `delay`. */
  readonly endpoints: readonly Endpoint[];
  /** Bits of state that can reach an output, memories included. */
  readonly registers: number;
  /** Clocks from an input to its result, as the module states it. */
  readonly latency: number;
  /** Left out where `vectors` is 0. */
  readonly power?: PowerFigure;
  /** With the option `fpga`. */
  readonly fpga?: FpgaFigures;
}

const WHOLE: Rule = { kind: 'integer', min: 0, max: Number.MAX_SAFE_INTEGER, doc: 'a whole number from 0 up' };
const RULES: Readonly<Record<keyof AnalyzeOptions, Rule>> = {
  ...LIBRARY_RULES,
  library: LIBRARY,
  goal: GOAL,
  effort: EFFORT,
  fpga: oneOf(Object.keys(FAMILIES)),
  stimulus: passing(
    (value) => value === 'uniform' || value === 'small' || (Array.isArray(value) && value.length > 1),
    "'uniform', 'small', or a list of two samples or more",
  ),
  hold: passing((value) => typeof value === 'object' && value !== null, 'an object of port names and values'),
  vectors: WHOLE,
  seed: WHOLE,
  frequency: numberFrom(1e-6, 1e6),
  onProgress: CALLBACK,
};

function checkAnalyzeOptions(options: AnalyzeOptions): void {
  checkOptions('analyze', options, RULES);
  if (options.effort !== undefined && !options.goal) {
    refuse('The option effort of analyze needs a goal.', 'Give a goal too.');
  }
  const idle = (['avoid', 'driver', 'load', 'goal', 'frequency'] as const).find((key) => options[key] !== undefined);
  if (idle && !options.library) {
    refuse(`The option ${idle} of analyze needs a library.`, `Give a library, or leave out ${idle}.`);
  }
}

const tidy = (value: number): number => Number(value.toPrecision(7));

/** Measures a design's cells, area, delay and power. The same design and options give the same figures. */
export async function analyze(design: Module, options: AnalyzeOptions = {}): Promise<Analysis> {
  checkAnalyzeOptions(options);
  const { fpga, stimulus = 'uniform', hold = {}, seed = 1, onProgress } = options;
  const { vectors = typeof stimulus === 'string' ? 1000 : stimulus.length - 1 } = options;
  const subject = subjectOf(flatten(withoutInitialValues(elaborate(design))));
  const progress = (stage: number) => (done: number) => onProgress?.(Math.round(50 * (stage + done)), 100);
  const model = modelOf(subject, options, progress(0));
  const { network } = model;
  const instances = network.instances();
  const timing = timeNetwork(network, options.library?.wireLoad);

  const measurePower = (): PowerFigure => {
    const cycles = new CycleSimulator(subject, inputSourceOf(design, subject, { stimulus, hold, seed }));
    const energy = measureEnergy(model, timing, cycles, vectors, progress(1));
    const [switching, internal] = [energy.switching * model.rate, energy.internal * model.rate];
    const leakage = instances.reduce((sum, { cell }) => sum + cell.leakage, 0);
    const source = typeof stimulus === 'string' ? `${stimulus} random vectors` : 'vectors from samples';
    return {
      value: tidy(switching + internal + leakage),
      unit: model.power.unit,
      model: `${model.power.model}; ${vectors} ${source}`,
      switching: tidy(switching),
      internal: tidy(internal),
      leakage: tidy(leakage),
      glitchShare: tidy(energy.glitches / (energy.switching + energy.internal) || 0),
    };
  };
  const analysis: Analysis = {
    name: design.name,
    cells: countCells(instances),
    area: { value: tidy(areaOf(instances)), ...model.area },
    delay: { value: tidy(timing.delay), ...model.delay },
    criticalPath: criticalPath(subject, network, timing).map((point) => ({ ...point, arrival: tidy(point.arrival) })),
    endpoints: endpointsOf(subject, network, timing).map((end) => ({ ...end, arrivals: end.arrivals.map(tidy) })),
    registers: subject.state.length,
    latency: design.latency,
    ...(vectors > 0 && { power: measurePower() }),
    ...(fpga && { fpga: await countLuts(design, fpga) }),
  };
  onProgress?.(100, 100);
  return analysis;
}
