// `check` for a design with streams. It compares the words that move, whatever clocks they move in.
import { setImmediate } from 'node:timers/promises';
import { refuse } from '@arith/dsl/errors';
import { type Circuit, flatten } from '@arith/dsl/ir';
import { Random } from '@arith/dsl/logic';
import { readValue, wordsOf, writeValue } from '../../machine/columns.js';
import type { Engine, Machine } from '../../machine/machine.js';
import { pinsOf, powerUp, tick } from '../../machine/pins.js';
import type { Scalar } from '../../ports.js';
import { compile } from '../../wasm/compile.js';
import { WasmMachine } from '../../wasm/machine.js';
import { conditionsOf } from '../assumptions/conditions.js';
import { WordSampler } from '../assumptions/streams.js';
import { type Counterexample, type PortValues, valuesAt } from '../bench/counterexample.js';
import { pairPorts } from '../bench/pairing.js';
import { shorten } from '../bench/shorten.js';
import { Stimulus } from '../bench/stimulus.js';
import { cornersThenRandom } from '../bench/vectors.js';
import { type StreamPorts, streamPortsOf } from './channels.js';
import { runModel, type Model } from './model.js';
import { type Fault, type Outcome, type Scenario, type Stalls, Traffic } from './traffic.js';

interface Request {
  readonly engine: Engine;
  /** How many words each input stream is offered in all. */
  readonly vectors: number;
  readonly seed: number;
  readonly latency: number;
  readonly trace?: string;
  readonly onProgress?: (done: number, total: number) => void;
}

/** The runs, which repeat. Each starts from reset. The long one is to fill deep buffers. */
const RUNS: readonly { stalls: Stalls; length: number }[] = [
  { stalls: 'random', length: 256 },
  { stalls: 'waiting', length: 128 },
  { stalls: 'none', length: 128 },
  { stalls: 'filling', length: 256 },
  ...Array.from({ length: 8 }, () => ({ stalls: 'random' as const, length: 128 })),
  { stalls: 'filling', length: 4096 },
];
const LEAST_PATIENCE = 1000;
/** A run is cut short if a design gives this many words for each that it takes. */
const MOST_EXPANSION = 64;
/** The inputs of no stream take one of this many values in each run. */
const SETTINGS = 64;
const ONE_LANE = { lanes: 1, vectors: 1, slice: false };

/** Corners and random values for the words, as for any other design. */
function* scenariosOf(
  design: StreamPorts,
  { vectors, seed, latency }: Request,
  assumed?: WordSampler,
): Iterable<[Scenario, number]> {
  const stimulusFor = (ports: readonly Scalar[], total: number): ((count: number) => PortValues[]) => {
    const fields = ports.map((port) => ({ ...port, words: wordsOf(port.width), design: port.index, reference: -1 }));
    const stimulus = new Stimulus(cornersThenRandom(fields, design.circuit.top.ports, seed, total), 0);
    return (count) => {
      const columns = fields.map(({ words }) => new Uint32Array(words * count));
      stimulus.next(columns, count);
      return Array.from({ length: count }, (_, row) => valuesAt(fields, columns, row));
    };
  };
  const nextRows = stimulusFor(
    design.inputs.flatMap(({ data }) => data),
    vectors,
  );
  const nextSettings = stimulusFor(
    design.others.filter(({ isInput }) => isInput),
    SETTINGS,
  );
  for (let [run, done] = [0, 0]; done < vectors; run++) {
    const { stalls, length } = RUNS[run % RUNS.length];
    const random = new Random(seed, run);
    const drawn = { rows: nextRows(Math.min(length, vectors - done)), held: random.pick(nextSettings(SETTINGS)) };
    const { rows, held } = assumed?.meet(drawn.held, drawn.rows, random) ?? drawn;
    done += rows.length;
    const scenario: Scenario = {
      words: new Map(
        design.inputs.map(({ name, data }) => [name, rows.map((row) => data.map((port) => row[port.name]))]),
      ),
      held,
      stalls,
      seed: [seed, run],
      patience: LEAST_PATIENCE + 16 * latency,
      mostWords: design.inputs.length > 0 ? MOST_EXPANSION * length : length,
    };
    yield [scenario, done];
  }
}

const isFault = (result: Outcome | Fault): result is Fault => 'message' in result;

/** A run of the design that can be played again. */
interface Trial {
  readonly scenario: Scenario;
  readonly expected?: Outcome;
}

/** A trial that fails. */
interface Failure {
  readonly trial: Trial;
  readonly fault: Fault;
}

/** What went wrong, without how much or when. A wrong word must not become a silence, whose sequence is far longer. */
const kindOf = ({ message }: Fault): string => message.replace(/-?\d[\d.]*| words?/g, '');

/** A failure of the same kind with as few words as can be found and, if it needs none, no stalls. */
function withFewerWords(found: Failure, attempt: (scenario: Scenario) => Failure | undefined): Failure {
  const again = (scenario: Scenario): Failure | undefined => {
    const failure = attempt(scenario);
    return failure && kindOf(failure.fault) === kindOf(found.fault) ? failure : undefined;
  };
  const start = again({ ...found.trial.scenario, stalls: 'none' }) ?? found;
  const { scenario } = start.trial;
  // A step is the words at one place in every input stream.
  const [places = []] = Array.from(scenario.words.values(), (words) => [...words.keys()]);
  const play = (steps: number[]): (Failure & { steps: number[] }) | undefined => {
    const words = new Map(Array.from(scenario.words, ([name, all]) => [name, steps.map((place) => all[place])]));
    const failure = again({ ...scenario, words });
    return failure && { ...failure, steps };
  };
  return shorten({ ...start, steps: places }, play, scenario.patience);
}

/** Plays a trial again, and gives the inputs in each clock and the outputs in the last. */
function record(machine: Machine, design: StreamPorts, trial: Trial): { sequence: PortValues[]; actual: PortValues } {
  const valuesOf = (isInput: boolean): PortValues => {
    const ports = design.ports.scalars.filter((port) => port.isInput === isInput && !port.isClock);
    return Object.fromEntries(ports.map((port) => [port.name, readValue(machine.columns[port.index], 0, port)]));
  };
  const sequence: PortValues[] = [];
  let actual: PortValues = {};
  new Traffic(machine, design, trial.scenario, trial.expected).run(() => {
    sequence.push(valuesOf(true));
    actual = valuesOf(false);
  });
  return { sequence, actual };
}

function writeTrace(machine: Machine, { pins, ports }: StreamPorts, sequence: readonly PortValues[]): void {
  try {
    powerUp(machine, pins, 1);
    for (const inputs of sequence) {
      for (const { name, index, width } of ports.scalars) {
        if (name in inputs) writeValue(machine.columns[index], 0, wordsOf(width), inputs[name]);
      }
      machine.settle(1, true);
      tick(machine, pins, 1);
    }
  } finally {
    machine.close();
  }
}

/** A module as the reference. It is stalled in the same way, so that a design whose words depend on timing can match. */
function moduleReference(
  design: StreamPorts,
  circuit: Circuit,
  machines: Machine[],
): (scenario: Scenario) => Outcome | Fault {
  const reference = streamPortsOf(circuit);
  pairPorts({ ...design.circuit, pins: design.pins }, { ...circuit, pins: reference.pins });
  const namesOf = ({ inputs, outputs }: StreamPorts): string =>
    [...inputs, ...outputs].map(({ name }) => name).join(', ');
  if (namesOf(design) !== namesOf(reference)) {
    refuse(`The reference lacks some of the streams ${namesOf(design)}.`, 'Declare them with StreamIn and StreamOut.');
  }
  const machine = new WasmMachine(compile(flatten(circuit), ONE_LANE));
  machines.push(machine);
  return (scenario) => new Traffic(machine, reference, scenario).run();
}

function samplerFor({ circuit, pins, inputs, others }: StreamPorts, reference?: Circuit): WordSampler | undefined {
  const conditions = conditionsOf(circuit, reference, [...pins.resets, ...(reference ? pinsOf(reference).resets : [])]);
  return (
    conditions &&
    new WordSampler(
      conditions,
      inputs.map(({ data }) => data),
      others.filter(({ isInput }) => isInput),
    )
  );
}

interface Verdict {
  /** How many words were offered on each input. */
  readonly vectors: number;
  readonly assumptions?: readonly string[];
  readonly counterexample?: Counterexample;
}

const NO_REFERENCE =
  ' With no reference, the words must be those that it gives when nothing stalls. If they may differ, write check(design, design).';

/** Runs traffic up to the first fault, if there is one. */
export async function checkStreams(
  circuit: Circuit,
  reference: Circuit | Model | undefined,
  request: Request,
): Promise<Verdict> {
  const design = streamPortsOf(circuit);
  const assumed = samplerFor(design, typeof reference === 'object' ? reference : undefined);
  const machines = [request.engine.open(ONE_LANE)];
  const play = ({ scenario, expected }: Trial): Outcome | Fault =>
    new Traffic(machines[0], design, scenario, expected).run();
  const finish = (vectors: number, trial: Trial, fault?: Fault): Verdict => {
    const passed = { vectors, ...(assumed && { assumptions: assumed.sampler.described }) };
    if (!fault && !request.trace) return passed;
    const { sequence, actual } = record(machines[0], design, trial);
    if (request.trace) writeTrace(request.engine.openTraced(request.trace), design, sequence);
    if (!fault) return passed;
    const message = fault.message + (fault.isMismatch && !reference ? NO_REFERENCE : '');
    return {
      ...passed,
      counterexample: { message, inputs: sequence.at(-1)!, expected: fault.expected ?? {}, actual, sequence },
    };
  };
  try {
    const unstalled = (scenario: Scenario): Scenario => ({ ...scenario, stalls: 'none' });
    const expectedFor =
      typeof reference === 'object'
        ? moduleReference(design, reference, machines)
        : (scenario: Scenario): Outcome | Fault =>
            reference ? runModel(reference, design, scenario) : play({ scenario: unstalled(scenario) });
    const attempt = (scenario: Scenario): Failure | undefined => {
      const expected = expectedFor(scenario);
      if (isFault(expected))
        return reference ? undefined : { trial: { scenario: unstalled(scenario) }, fault: expected };
      const outcome = play({ scenario, expected });
      return isFault(outcome) ? { trial: { scenario, expected }, fault: outcome } : undefined;
    };
    const fail = (vectors: number, found: Failure): Verdict => {
      const { trial, fault } = withFewerWords(found, attempt);
      return finish(vectors, trial, fault);
    };
    let first: Trial | undefined;
    let hasGivenWords = design.outputs.length === 0;
    for (const [scenario, done] of scenariosOf(design, request, assumed)) {
      const expected = expectedFor(scenario);
      if (isFault(expected) && !reference)
        return fail(done, { trial: { scenario: unstalled(scenario) }, fault: expected });
      const trial = { scenario, expected: isFault(expected) ? undefined : expected };
      const outcome = play(trial);
      if (isFault(outcome)) return fail(done, { trial, fault: outcome });
      if (isFault(expected)) refuse(`The reference itself fails: ${expected.message}`, 'Mend the reference.');
      first ??= trial;
      hasGivenWords ||= [...outcome.words.values()].some((words) => words.length > 0);
      request.onProgress?.(done, request.vectors);
      // Lets a signal or a test's timeout through.
      await setImmediate();
    }
    const silence = { message: `${circuit.top.name} never gave a word, so nothing was compared.` };
    return finish(request.vectors, first!, hasGivenWords ? undefined : silence);
  } finally {
    for (const machine of machines) machine.close();
  }
}
