// Optimises random circuits, and compares each result, and its Verilog read back, with the model and the original.
import { prove, type ProveOptions, toVerilog } from '@arith/backend';
import type { Module } from '@arith/dsl';
import { type Circuit, elaborate, flatten } from '@arith/dsl/ir';
import { optimize } from '@arith/stdlib';
import fc from 'fast-check';
import { trialOf } from '../build.js';
import { runStepwise } from '../builtin.js';
import { oneByOne } from '../engines.js';
import { runOf } from '../program.js';
import { type Engine, failuresOf, type Trial } from '../trial.js';
import { arithmeticProgram, type ArithmeticProgram, arithmeticProgramOf } from './program.js';
import { readBack } from './read-back.js';

/** Steps bound a proof, so that its verdict is the same on any machine. */
const BOUNDED = { steps: 1e7, timeout: 1e6 };

/** A check that a circuit, known by its index, did not pass. An `unknown` proof shows no fault in the circuit. */
export interface Finding {
  index: number;
  check: string;
  verdict: 'wrong' | 'unknown';
  message: string;
}

export interface Checks {
  engines: Record<string, Engine>;
  /** Whether the Verilog is read back too. */
  readsBack: boolean;
  /**
   * Proves what is read back against the original, with none of the optimiser's hints. It is quicker, and shows the same,
   * to prove it against the optimised design, which has its own proof.
   */
  direct?: boolean;
  /** For each proof. */
  limits?: ProveOptions;
  /** Take the place of `optimize`, and change the Verilog that is read back, to plant a fault. */
  transform?: (design: Module, options: { goal: ArithmeticProgram['goal'] }) => Module;
  tamper?: (text: string) => string;
}

type Case = Trial & { index: number; original: Module | Circuit };

/** A design's gates, without the hints and references that would have the prover compare operators. */
function gatesOf(design: Module): Circuit {
  const top = { ...flatten(elaborate(design)), hint: undefined, reference: undefined };
  return { top, modules: [top] };
}

export async function findingsOf(programs: ArithmeticProgram[], checks: Checks): Promise<Finding[]> {
  const { engines, readsBack, direct, limits = BOUNDED, transform = optimize, tamper } = checks;
  const findings: Finding[] = [];
  const noteError = (index: number, check: string, error: unknown) =>
    findings.push({ index, check, verdict: 'wrong', message: String((error as Error).stack) });

  const simulateAll = async (check: string, engine: Engine, cases: Case[]) => {
    for (const { index, message } of await failuresOf(engine, cases))
      findings.push({ index: cases[index].index, check, verdict: 'wrong', message });
  };
  const proveAll = async (check: string, cases: Case[]) => {
    for (const { index, design, original } of cases) {
      try {
        const { status, message } = await prove(design, original, limits);
        if (status !== 'proved')
          findings.push({ index, check, verdict: status === 'unknown' ? 'unknown' : 'wrong', message });
      } catch (error) {
        noteError(index, check, error);
      }
    }
  };

  const cases: Case[] = [];
  programs.forEach((program, index) => {
    try {
      const trial = trialOf(program);
      cases.push({ ...trial, index, original: trial.design, design: transform(trial.design, { goal: program.goal }) });
    } catch (error) {
      noteError(index, 'optimize', error);
    }
  });
  if (cases.length === 0) return findings;
  for (const [name, engine] of Object.entries(engines)) await simulateAll(name, engine, cases);
  await proveAll('proof', cases);
  if (!readsBack) return findings;

  // As an engine, so that a text that cannot be read is found by halving the batch.
  const read = new Map<number, Case>();
  const readAndRun: Engine = async (some) => {
    const copies = (await readBack(some, tamper)).map((design, i) => ({
      ...(some[i] as Case),
      design,
      ...(direct ? {} : { original: gatesOf(some[i].design) }),
    }));
    for (const copy of copies) read.set(copy.index, copy);
    return oneByOne((copy) => runStepwise(copy, 'builtin'))(copies);
  };
  await simulateAll('read back', readAndRun, cases);
  await proveAll('proof, read back', [...read.values()]);
  return findings;
}

/** A report on the smallest form of a seed's program, found within `seconds`, that fails the same check in the same way. */
export async function shrink(seed: number, checks: Checks, seconds = 120): Promise<string | undefined> {
  const findings = await findingsOf([arithmeticProgramOf(seed)], checks);
  const first = findings.find(({ verdict }) => verdict === 'wrong') ?? findings.at(0);
  if (!first) return undefined;
  const { check, verdict } = first;
  const engines = check in checks.engines ? { [check]: checks.engines[check] } : {};
  const needed = { ...checks, engines, readsBack: check.includes('read back') };
  const findingOf = async (program: ArithmeticProgram) =>
    (await findingsOf([program], needed)).find((finding) => finding.check === check && finding.verdict === verdict);
  const { counterexample } = await fc.check(
    fc.asyncProperty(arithmeticProgram, async (program) => !(await findingOf(program))),
    { ...runOf(seed), interruptAfterTimeLimit: seconds * 1000 },
  );
  const smallest = counterexample?.[0] ?? arithmeticProgramOf(seed);
  const { message } = (await findingOf(smallest))!;
  return `${check}, goal ${smallest.goal}: ${message}\n${toVerilog(trialOf(smallest).design)}`;
}
