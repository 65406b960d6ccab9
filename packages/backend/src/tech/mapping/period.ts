// A period comes before the goal. A design that misses it is mapped again, with more weight on delay each time.
import { leastBy } from '@arith/dsl/logic';
import type { Conditions } from '../network/boundary.js';
import type { Network } from '../network/network.js';
import type { Subject } from '../network/subject.js';
import { timeNetwork } from '../timing/sta.js';
import type { Catalog } from './cells/catalog.js';
import { mapSubject } from './map.js';
import type { Goal } from './options.js';
import { schedulesFor } from './schedule.js';

/** Another timer may differ from the mapper's by this factor. */
const TIMING_MARGIN = 1.01;

interface Aim {
  readonly goal: Goal;
  readonly effort: number;
  /** In ns. */
  readonly period?: number;
}

/** The first mapping that meets the period, or else the fastest. */
export function mapToPeriod(
  subject: Subject,
  catalog: Catalog,
  conditions: Conditions,
  { goal, effort, period = Infinity }: Aim,
  onProgress: (share: number) => void,
): Network {
  const schedules = schedulesFor(goal, effort).slice(0, period === Infinity ? 1 : undefined);
  const tried: { network: Network; delay: number }[] = [];
  for (const schedule of schedules) {
    const network = mapSubject(subject, catalog, conditions, schedule, (share) =>
      onProgress((tried.length + share) / schedules.length),
    );
    const { delay } = timeNetwork(network, conditions.wireLoad);
    tried.push({ network, delay });
    if (delay * TIMING_MARGIN <= period) break;
  }
  if (tried.length < schedules.length) onProgress(1);
  return leastBy(tried, ({ delay }) => delay).network;
}
