// The proof that a design with channels gives the words of its reference, once and in order, under any stalls.
//
// The reference is explored first. The first word on each of its outputs is a function of the first word on each input,
// and every other word of both modules must be that function of the words in its place.
import type { ModuleDef } from '@arith/dsl/ir';
import { clockingProblem, clocksOf } from '@arith/dsl/logic';
import { inputsRead } from '../../sim/machine/resets.js';
import type { Budget } from '../kernel/index.js';
import { withAssumptionsOf } from '../sequential/assumptions.js';
import { type Start, startCaveats, startsOf } from '../sequential/start.js';
import { decideBy, type Finding, hasState, inDesignsPlace, type Outcome, type Task } from '../sequential/task.js';
import type { Sequence } from '../sequential/timeline.js';
import { flat } from '../tactics/problem/problem.js';
import type { Prover } from '../tactics/prover.js';
import type { Channels } from './channels.js';
import { Explorer, MOST_SITUATIONS, type Shown } from './explore.js';
import { PATIENCE, replayWords } from './replay.js';
import { runningPipeline } from './stalling.js';
import { Symbols } from './symbols.js';
import type { Flags } from './traffic.js';
import { type Deciders, differOnSamples, proveWords, reach, type Sighting } from './words.js';

const MOST_CHANNELS = 12;

const ONE_FOR_ONE = 'one word on each output for one on each input, which depends on those alone';
const TOO_LARGE = `Its control has more than ${MOST_SITUATIONS} states, or keeps changing with the data. Try shallower buffers.`;

/** What a proof of streams needs from the proofs that go clock by clock. */
interface Strategy {
  readonly prover: Prover;
  outlined(task: Task): Task;
  sameMachine(ofNetlist: Task, task: Task): 'names' | 'bits' | undefined;
  proveRunning(task: Task, isNetlist: boolean): Outcome;
}

/** An outcome, or what stopped the exploration. */
type Attempt = Outcome | 'too large';

/** Why the exploration would not cover every run of these modules, if it would not. */
function obstacleTo(task: Task, netlist: ModuleDef | undefined, { inputs, outputs }: Channels): string | undefined {
  const { design, reference, alignment } = task;
  const problem = clockingProblem(design) ?? clockingProblem(reference) ?? (netlist && clockingProblem(netlist));
  if (problem) return `${problem} Only designs whose state all changes on one clock can be proved.`;
  const clocks = new Set(
    [design, netlist ?? design].flatMap((def) => clocksOf(def).map((port) => def.ports[port].name)),
  );
  if (clocks.size > 1) return `${design.name} and the netlist are on different clocks, ${[...clocks].join(' and ')}.`;
  const clockOutput = design.ports.find(({ isClock, direction }) => isClock && direction === 'output');
  if (clockOutput) return `The output ${clockOutput.name} is a clock, which is no word of a result.`;
  // Resets are held inactive, so one that is data too would be left out.
  const ofChannels = [...inputs, ...outputs].flatMap(({ valid, ready, data }) => [valid, ready, ...data]);
  const data = new Set([...ofChannels, ...(hasState(reference) ? [] : inputsRead(reference))]);
  const reset = [alignment.design, alignment.reference]
    .flatMap(({ pins }) => pins.resets)
    .find(({ name }) => data.has(name));
  if (reset) return `${reset.name} is both data and the reset of a register. Clear that register with when instead.`;
  return inputs.length + outputs.length > MOST_CHANNELS
    ? `${design.name} has more than ${MOST_CHANNELS} streams. Prove its parts.`
    : undefined;
}

export class StreamProof {
  private readonly symbols: Symbols;
  private readonly deciders: Deciders;
  /** By output. */
  private readonly expected: Sighting[] = [];

  constructor(
    private readonly channels: Channels,
    private readonly strategy: Strategy,
    private readonly budget: Budget,
  ) {
    this.symbols = new Symbols(budget);
    const { solveQuickly, solve, solveShortcut } = strategy.prover;
    this.deciders = { quickly: decideBy(solveQuickly), fully: decideBy(solve), asShortcut: decideBy(solveShortcut) };
  }

  /** With `isAlone`, the design is its own reference, and so cannot be refuted here. */
  settle(task: Task, netlist: ModuleDef | undefined, isAlone: boolean): Finding {
    const { channels, strategy } = this;
    const unknown = (reason: string): Finding => ({ status: 'unknown', reason });
    const obstacle = obstacleTo(task, netlist, channels);
    if (obstacle) return unknown(obstacle);

    const outlined = strategy.outlined(task);
    const reference = { def: outlined.reference, resets: task.alignment.reference.pins.resets };
    const model = new Explorer(reference, { ...channels, isHandshake: false }, this.symbols, this.budget);
    let last: Attempt = 'unknown';
    const start = startsOf(reference).find((each) => {
      this.expected.length = 0;
      return (last = this.attempt(model, each)) === 'proved';
    });
    const { name } = reference.def;
    if (!start)
      return unknown(
        `${name} was not shown to give ${ONE_FOR_ONE}. ${(last as Attempt) === 'too large' ? TOO_LARGE : 'Only such streams can be proved.'}`,
      );
    const caveats = [...startCaveats(reference, start), ...this.settingCaveats()];
    if (isAlone) return { status: 'proved', claim: `gives ${ONE_FOR_ONE}, in order and under any stalls`, caveats };

    const ofNetlist = netlist && inDesignsPlace(netlist, task);
    const sameness = ofNetlist && strategy.sameMachine(ofNetlist, task);
    const ofDesign = !ofNetlist || sameness ? this.settleModule(task, outlined.design, false) : undefined;
    const finding =
      ofNetlist && ofDesign?.status !== 'proved' ? this.settleModule(ofNetlist, ofNetlist.design, true) : ofDesign!;
    if (finding.status !== 'proved') return finding;
    if (finding === ofDesign && sameness === 'bits')
      caveats.push('The netlist was shown to be the design only from the state in which both power up.');
    return { ...finding, caveats: [...caveats, ...finding.caveats] };
  }

  /** `outline` behaves as the task's design does. */
  private settleModule(task: Task, outline: ModuleDef, isNetlist: boolean): Finding {
    const { channels, strategy, budget } = this;
    const { resets } = task.alignment.design.pins;
    const excuses = channels.isHandshake ? [{ name: 'inValid', active: 0 as const }] : [];
    const limited = (def: ModuleDef): ModuleDef => withAssumptionsOf(def, task.reference, excuses);
    const module = { def: limited(outline), resets };
    const conclude = (attempt: Attempt, start: Start): Finding | undefined => {
      const claim = "gives its reference's result for every input that it accepts, once and in order, under any stalls";
      if (attempt === 'proved') return { status: 'proved', claim, caveats: startCaveats(module, start) };
      const counterexample =
        typeof attempt !== 'string' &&
        replayWords({ ...task, design: limited(task.design) }, channels, attempt.suspect);
      return counterexample ? { status: 'refuted', counterexample } : undefined;
    };

    const running =
      !hasState(task.reference) && runningPipeline(task, channels, decideBy(strategy.prover.compare), budget);
    const asPipeline = running && conclude(strategy.proveRunning(running, isNetlist), startsOf(module)[0]);
    if (asPipeline) return asPipeline;
    const explorer = new Explorer(module, channels, this.symbols, budget);
    for (const start of startsOf(module)) {
      const attempt = this.attempt(explorer, start);
      const finding = conclude(attempt, start);
      if (finding) return finding;
      if (attempt === 'too large')
        return { status: 'unknown', reason: `${task.design.name} was not explored in full. ${TOO_LARGE}` };
    }
    // A fault may show only in the word after the one that causes it.
    const [first] = startsOf(module);
    const finding = conclude(this.attempt(explorer, first, 1), first);
    if (finding) return finding;
    const reason = `${task.design.name} seems to go wrong under some stalls, but no run from reset shows it. Its results may depend on earlier words.`;
    return { status: 'unknown', reason };
  }

  /** Explores a module and proves its words. A word on an output that has no expected one yet becomes that. */
  private attempt(explorer: Explorer, start: Start, remembered = 0): Attempt {
    const { symbols, expected, deciders, budget } = this;
    const looksWrong = (word: Shown): boolean => {
      if (expected[word.output]) return differOnSamples(symbols, word, expected[word.output].word, word.condition);
      // It could not stand for the other words if it depended on junk, or on an earlier word.
      if (flat(word.data).some((bit) => symbols.earliestPlaceOf(bit) < 0)) return true;
      expected[word.output] = { explorer, word };
      return false;
    };
    const { shown, stop } = explorer.explore(start, remembered, looksWrong);
    if (stop === 'too large') return stop;
    if (typeof stop === 'object') {
      const outcome = reach(explorer, stop.clock, deciders.quickly, budget);
      return stop.cycle && typeof outcome !== 'string'
        ? { suspect: this.repeating(outcome.suspect, stop.cycle) }
        : outcome;
    }
    const doubtful = stop ? shown.slice(-1) : shown;
    for (const [output] of this.channels.outputs.entries()) {
      const words = doubtful.filter((word) => word.output === output);
      if (stop && words.length === 0) continue;
      const outcome = expected[output] ? proveWords(explorer, words, expected[output], deciders, budget) : 'unknown';
      if (outcome !== 'proved') return outcome;
    }
    return stop ? 'unknown' : 'proved';
  }

  /** A run whose last clock begins a cycle, with that cycle repeated for longer than a design may be idle. */
  private repeating(run: Sequence, cycle: readonly Flags[]): Sequence {
    const { inputs, outputs } = this.channels;
    const clocks = cycle.map(
      (outside) =>
        new Map([
          ...run[run.length - 1],
          ...inputs.map(({ valid }, i) => [valid, BigInt(outside.inputs[i])] as const),
          ...outputs.map(({ ready }, i) => [ready, BigInt(outside.outputs[i])] as const),
        ]),
    );
    return [...run, ...Array.from({ length: PATIENCE }, (_, i) => clocks[(i + 1) % clocks.length])];
  }

  private settingCaveats(): string[] {
    const { settings } = this.channels;
    return settings.length === 0
      ? []
      : [`An input that is in no stream was kept at one value: ${settings.join(', ')}.`];
  }
}
