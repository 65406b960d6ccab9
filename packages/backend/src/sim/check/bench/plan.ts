import { refuse } from '@arith/dsl/errors';
import type { Circuit, Port } from '@arith/dsl/ir';
import type { Pins } from '../../machine/pins.js';
import type { Reset } from '../../machine/resets.js';
import { type Conditions, conditionsOf } from '../assumptions/conditions.js';
import { Sampler } from '../assumptions/sampler.js';
import { align, type Alignment } from './alignment.js';
import { type Domain, wrongClockOutput } from './clock-domains.js';
import type { Counterexample } from './counterexample.js';
import { type Pair, pairPorts, type Side } from './pairing.js';
import { findFlag } from './protocol.js';
import { choicesOf, cornersThenRandom, everyVector, type Vectors } from './vectors.js';

/** All that a check does, as plain data that can be sent to a worker unless it has assumptions. It runs as segments that share nothing. */
export interface Plan {
  /** `delayed` and `handshake` have a reference with no state, and `lockstep` one with state. */
  readonly mode: 'combinational' | 'delayed' | 'handshake' | 'lockstep';
  readonly latency: number;
  readonly vectors: Vectors;
  readonly total: number;
  readonly segmentSize: number;
  /** The vectors in each stream of a clocked check. */
  readonly streamLength: number;
  readonly outputs: readonly Pair[];
  /** The ports of the protocol. A delayed design has `outValid` here if it marks its results. */
  readonly controls: Partial<Record<'enable' | 'inValid' | 'inReady' | 'outValid' | 'outReady', Pair>>;
  /** Every input of the design but its clocks. */
  readonly driven: readonly Omit<Pair, 'reference' | 'words'>[];
  readonly design: Pins;
  readonly reference: Pins;
  /** The resets that are active together at random moments. The design has none if the reference could not follow. */
  readonly resets: Readonly<Record<'design' | 'reference', readonly Reset[]>>;
  /** The clocks that tick apart. */
  readonly domains: readonly Domain[];
  /** The assumptions of both modules, if they have any, and what meets them. */
  readonly assumed?: { readonly conditions: Conditions; readonly sampler: Sampler };
  /** A difference that shows with no vectors. */
  readonly miswired?: Counterexample;
}

interface Request {
  readonly latency: number;
  readonly protocol?: string;
  readonly vectors: number;
  readonly exhaustive?: boolean;
  readonly seed: number;
  /** Set where the reference stands in for a function with state. That cannot follow a reset, so none is pulsed. */
  readonly hasState?: boolean;
}

export const STREAMS = 128;
const SEGMENT_SIZE = 1 << 14;
const MOST_EXHAUSTIVE_BITS = 44;
/** A clocked design with few inputs sees each vector several times, so that stalls and resets get their turn. */
const LEAST_CLOCKED_VECTORS = 1024;
const LONGEST_STREAM = 2048;
/** A stream of wide vectors is shortened to bound its memory in words, though never below a least length. */
const [MOST_STREAM_WORDS, SHORTENED_STREAM] = [1 << 17, 16];

function findControls(pairs: readonly Pair[], design: Side, mode: Plan['mode'], protocol?: string): Plan['controls'] {
  if (mode === 'combinational') return {};
  const find = (name: string, direction: Port['direction']): Pair | undefined =>
    findFlag(design.top, name, direction) && pairs.find((pair) => pair.name === name);
  const need = (name: string, direction: Port['direction']): Pair =>
    find(name, direction) ??
    refuse(`${design.top.name} has the protocol '${protocol}', but no ${direction} ${name} of Bool.`, 'Add that port.');
  // In lockstep, a handshake's ports are data like any other.
  if (mode === 'handshake') {
    const [inValid, outReady] = ['inValid', 'outReady'].map((name) => need(name, 'input'));
    return { inValid, outReady, inReady: need('inReady', 'output'), outValid: need('outValid', 'output') };
  }
  const enable = protocol === 'enable' ? need('enable', 'input') : undefined;
  return { enable, outValid: find('inValid', 'input') && find('outValid', 'output') };
}

function chooseVectors(
  inputs: readonly Pair[],
  { top }: Side,
  request: Request,
  hasState: boolean,
  sampler?: Sampler,
): Vectors {
  const unlimited = inputs.filter(({ name }) => !sampler?.inputs.has(name));
  const count = unlimited.reduce((all, { design }) => all * choicesOf(top.ports[design]), sampler?.count ?? 1);
  if (request.exhaustive && hasState) {
    refuse(`The reference of ${top.name} has state, so no number of vectors covers it.`, 'Leave out exhaustive.');
  }
  if (request.exhaustive && sampler && count > 2 ** MOST_EXHAUSTIVE_BITS) {
    const reason = sampler.count === Infinity ? 'cannot be counted' : `are more than 2^${MOST_EXHAUSTIVE_BITS}`;
    refuse(`The inputs that meet the assumptions of ${top.name} ${reason}, so they cannot all be tried.`, 'Use prove.');
  }
  if (request.exhaustive && count > 2 ** MOST_EXHAUSTIVE_BITS) {
    const bits = inputs.reduce((sum, { width }) => sum + width, 0);
    refuse(
      `${top.name} has ${bits} input bits, and an exhaustive check takes at most ${MOST_EXHAUSTIVE_BITS}.`,
      'Use prove.',
    );
  }
  const areFew = !hasState && count <= Math.min(request.vectors, 2 ** MOST_EXHAUSTIVE_BITS);
  return (request.exhaustive ?? areFew)
    ? everyVector(inputs, top.ports, request.seed, sampler)
    : { ...cornersThenRandom(inputs, top.ports, request.seed, request.vectors), sampler };
}

function streamLengthOf(mode: Plan['mode'], total: number, latency: number, pairs: readonly Pair[]): number {
  // State such as a sum needs long streams to reach its limits.
  const wanted =
    mode === 'lockstep' ? 4 * Math.sqrt(total) : Math.max(total / STREAMS, mode === 'delayed' ? 32 + 2 * latency : 8);
  const affordable = MOST_STREAM_WORDS / pairs.reduce((sum, { words }) => sum + words, 1);
  return Math.ceil(Math.min(wanted, LONGEST_STREAM, Math.max(SHORTENED_STREAM, affordable)));
}

function modeOf({ design, lockstep }: Alignment, { latency, protocol, hasState }: Request): Plan['mode'] {
  if (lockstep || hasState) return 'lockstep';
  if (protocol === 'handshake') return 'handshake';
  return design.pins.clocks.length > 0 || latency > 0 ? 'delayed' : 'combinational';
}

/** The resets that are pulsed. Any other that the design has is data, so that it takes both levels and acts alone. */
function pulsedResets({ design, reference, lockstep, controls, followers }: Alignment): Plan['resets'] {
  if (!lockstep) return { design: controls, reference: [] };
  // A default reset that both modules have is rarely meant as data, so it is pulsed too.
  const isDefault = (reset: Reset): boolean =>
    !controls.includes(reset) && design.top.ports[reset.port].role === 'reset';
  const defaults = design.pins.resets.filter(isDefault);
  const pulsed = followers.length > 0 ? [...controls, ...defaults] : defaults;
  const shared = reference.pins.resets.filter(({ name }) => pulsed.some((reset) => reset.name === name));
  return { design: pulsed, reference: controls.length > 0 ? [...shared, ...followers] : shared };
}

/**
 * With a reference that has no state, any vector may come in any clock. So it must meet the assumptions whatever the
 * state and the protocol's ports are. In lockstep, inputs are chosen in each clock, when all those are known.
 */
function findAssumed(
  { design, reference }: Alignment,
  mode: Plan['mode'],
  fields: readonly Pair[],
  marksResults: boolean,
): Plan['assumed'] {
  const names = new Set(fields.map(({ name }) => name));
  const resets = [...design.pins.resets, ...reference.pins.resets].filter(({ name }) => !names.has(name));
  const conditions = conditionsOf(design, reference, resets);
  // Results are compared even where they are not marked as valid, so their inputs must be legal too.
  if (marksResults) names.delete('inValid');
  return (
    conditions && { conditions, sampler: new Sampler(conditions.def, (name) => mode === 'lockstep' || names.has(name)) }
  );
}

export function makePlan(designCircuit: Circuit, referenceCircuit: Circuit, request: Request): Plan {
  const alignment = align(designCircuit, referenceCircuit, request.protocol);
  const { design, reference, domains } = alignment;
  const { ports } = design.top;
  const pairs = pairPorts(design, reference);
  const mode = modeOf(alignment, request);
  const controls = findControls(pairs, design, mode, request.protocol);

  const resets = pulsedResets(alignment);
  const reserved = Object.values(mode === 'handshake' ? controls : { enable: controls.enable });
  const data = pairs.filter(
    (pair) => !reserved.includes(pair) && !resets.design.some(({ port }) => port === pair.design),
  );
  const isInput = (pair: Pair): boolean => ports[pair.design].direction === 'input';

  const fields = data.filter(isInput);
  const assumed = findAssumed(alignment, mode, fields, controls.outValid !== undefined);
  const vectors = chooseVectors(
    fields,
    design,
    request,
    mode === 'lockstep',
    mode === 'lockstep' ? undefined : assumed?.sampler,
  );
  const least = mode === 'combinational' ? 0 : Math.min(request.vectors, LEAST_CLOCKED_VECTORS);
  const total = vectors.exhaustive ? Math.max(vectors.counted, least) : request.vectors;
  const streamLength = streamLengthOf(mode, total, request.latency, pairs);
  return {
    mode,
    latency: request.latency,
    vectors,
    total,
    segmentSize: mode === 'combinational' ? SEGMENT_SIZE : STREAMS * streamLength,
    streamLength,
    outputs: data.filter((pair) => !isInput(pair)),
    controls,
    driven: ports.flatMap(({ name, width, signed, direction, isClock }, i) =>
      direction === 'input' && !isClock ? [{ name, width, signed, design: i }] : [],
    ),
    design: design.pins,
    reference: reference.pins,
    resets: request.hasState ? { design: [], reference: [] } : resets,
    domains,
    assumed,
    miswired: wrongClockOutput(design, reference),
  };
}
