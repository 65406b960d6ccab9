import { mapSubject } from '../mapping/map.js';
import { settingOf } from '../mapping/options.js';
import { mapToPeriod } from '../mapping/period.js';
import { QUICK_SCHEDULE } from '../mapping/schedule.js';
import type { Network } from '../network/network.js';
import { arrivalsOf, type Subject } from '../network/subject.js';
import type { AnalyzeOptions, Figure } from './analyze.js';
import { UNIT_GATE_MODEL, unitNetwork } from './unit-gates.js';

type Label = Omit<Figure, 'value'>;

/** A design as cells, and what the figures from those cells mean. */
export interface CostModel {
  readonly network: Network;
  readonly voltage: number;
  /** Power for each unit of energy in a clock. */
  readonly rate: number;
  readonly area: Label;
  readonly delay: Label;
  readonly power: Label;
}

export function modelOf(subject: Subject, options: AnalyzeOptions, onProgress: (done: number) => void): CostModel {
  const { library, goal, effort = 1, frequency = 100 } = options;
  if (!library) return { ...UNIT_GATE_MODEL, network: unitNetwork(subject) };
  const setting = settingOf(library, options);
  const conditions = { ...setting.conditions, arrivals: arrivalsOf(subject) };
  const cells = `${library.name}, ${goal ? `mapped for goal ${goal}` : 'quick mapping'}`;
  const wires = library.wireLoad ? "the library's wire-load model" : 'no wires';
  const late = conditions.arrivals ? ' at their arrival times' : '';
  const around = `inputs driven by ${conditions.driver!.name}${late}, ${options.load ?? 5} fF on outputs`;
  const { period } = subject.module;
  return {
    network: goal
      ? mapToPeriod(subject, setting.catalog, conditions, { goal, effort, period }, onProgress)
      : mapSubject(subject, setting.catalog, conditions, QUICK_SCHEDULE, onProgress),
    voltage: library.voltage,
    rate: frequency,
    area: { unit: 'µm²', model: `${cells}, cells only` },
    delay: { unit: 'ns', model: `${cells}, NLDM tables, ${wires}, ${around}` },
    power: { unit: 'µW', model: `${cells}, ${frequency} MHz, simulated with gate delays, no clock tree` },
  };
}
