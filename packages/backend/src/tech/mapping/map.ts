// Technology mapping by simulated annealing. A quick initial mapping covers the subject graph with cells. Sweeps of
// small moves then resize, buffer, resynthesise and rewire it, priced by smooth timing, while the temperature falls and
// the timing sharpens. Every move keeps the outputs' functions, and the result is checked by simulation.
import { ArithError } from '@arith/dsl/ir';
import { Random } from '@arith/dsl/logic';
import type { Conditions } from '../network/boundary.js';
import { areaOf, type Network } from '../network/network.js';
import type { Subject } from '../network/subject.js';
import { timeNetwork } from '../timing/sta.js';
import { findAdders, type FoundAdder } from './adders/find.js';
import { finishedTrees } from './adders/finished.js';
import { hasBlocksInSeries } from './adders/series.js';
import { findTrees } from './adders/trees.js';
import { Annealer } from './anneal.js';
import { findChains } from './adders/chains.js';
import type { Catalog } from './cells/catalog.js';
import { Editor } from './edit/editor.js';
import { type Adders, InitialMapping } from './initial.js';
import { LogicMoves } from './moves/logic.js';
import type { Schedule } from './schedule.js';
import { checkNetwork } from './self-check.js';
import { Builder } from './synthesis/builder.js';

const MAX_GATES = 400_000;
/** The share of the sweeps after which the initial mapping's anchors are released. */
const ANCHORED = 0.2;
/** This last share of the sweeps runs at temperature 0, and the best of its networks is picked by exact timing. */
const FINAL = 0.03;
/** For `Builder.noise`. */
const NOISE = 0.5;

function addersOf(subject: Subject, { usesAdders, delayWeight }: Schedule): Adders {
  if (!usesAdders) return { adders: [], trees: [], chains: [] };
  const found = findAdders(subject);
  const trees = findTrees(subject, found);
  const inTrees = new Set(trees.flatMap(({ adders }) => adders));
  // Those in a final adder are left as plain logic, which can be reshaped, unless area is what counts.
  const isKept = (adder: FoundAdder): boolean => inTrees.has(adder) || (adder.inputs.length === 3 && delayWeight < 0.5);
  const adders = found.filter(isKept);
  const rewired = hasBlocksInSeries(subject.module) ? [] : finishedTrees(subject, trees);
  return { adders, trees: rewired, chains: findChains(subject, adders) };
}

/** Room for the design in the plainest of libraries, with buffers. */
function capacityFor({ module, readers, inputs, state }: Subject): number {
  const gates = readers.reduce((count, reads) => count + Math.sign(reads), 0);
  if (gates > MAX_GATES) {
    const message = `${module.name} has ${gates} gates, and at most ${MAX_GATES} can be mapped to a library at once.`;
    throw new ArithError({ location: module.location, message, fix: 'Map its parts one by one.' });
  }
  const pins = readers.reduce((sum, reads) => sum + reads, 0);
  return 4 * (pins + state.length) + inputs.reduce((sum, { bits }) => sum + bits.length, 1024);
}

/** Geometric interpolation. */
const between = ([from, to]: readonly [number, number], share: number): number => from * (to / from) ** share;

/** A network of the catalog's cells that computes the subject. It depends on nothing but the arguments. */
export function mapSubject(
  subject: Subject,
  catalog: Catalog,
  conditions: Conditions,
  schedule: Schedule,
  onProgress?: (share: number) => void,
): Network {
  const editor = new Editor(catalog, new Random(1), capacityFor(subject));
  const { network } = editor;
  const builder = new Builder(editor);
  const moves = new LogicMoves(editor, builder);
  const initial = new InitialMapping(editor, builder, moves, schedule.delayWeight);
  const adders = addersOf(subject, schedule);
  const anchors = initial.build(subject, conditions, adders);
  const carries = adders.chains.map((chain) => initial.carryNetworkOf(chain));

  builder.noise = NOISE;
  const annealer = new Annealer(editor, moves, carries);
  // The end at each flip-flop's clock pin is no work.
  const sweeps = schedule.sweeps(network.gateCount - network.flipFlops.size);
  let best: { snapshot: Network; cost: number } | undefined;
  for (let sweep = 1; sweep <= sweeps; sweep++) {
    const share = sweep / sweeps;
    while (share > ANCHORED && anchors.length > 0) network.release(anchors.pop()!);
    network.commit();
    const temperature = share > 1 - FINAL ? 0 : catalog.area * between(schedule.temperature, share);
    annealer.sweep(schedule, catalog.delay * between(schedule.softness, share), temperature);
    onProgress?.(share);
    if (share <= 1 - FINAL) continue;
    const snapshot = network.snapshot();
    const [area, { delay }] = [areaOf(snapshot.instances()), timeNetwork(snapshot, conditions.wireLoad)];
    const cost = Math.log(area) + schedule.delayWeight * Math.log(delay);
    if (!best || cost < best.cost) best = { snapshot, cost };
  }
  checkNetwork(best!.snapshot, subject);
  return best!.snapshot;
}
