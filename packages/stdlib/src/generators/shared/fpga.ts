// `target: 'fpga'`. An FPGA's tools map word-level operators to its DSP blocks and carry chains, and gates only to LUTs.
// So a generator builds its function from plain operators there, and has no gates for any option to shape.
import type { Bool, Int, Io, Ports } from '@arith/dsl';
import { showValue } from '@arith/dsl/internal';
import { withBothWidths } from '../../schema/operands.js';
import type { Schema, ValuesOf } from '../../schema/option.js';
import { checkPipeline, type Pipelining } from '../../schema/timing-options.js';
import type { Refuse } from '../../schema/validate.js';
import { controlInfo, controlPorts, followValid } from './controls.js';
import type { GeneratorDefinition } from './definition.js';
import { dspSum, type Term } from './dsp.js';

/** The options that shape gates, each with the one value, if it has one, that means plain operators. */
const GATE_OPTIONS: Readonly<Record<string, unknown>> = {
  architecture: 'standard',
  encoding: 'binary',
  recoder: 'conventional',
  adder: 'behavioral',
  spst: false,
  selector: undefined,
  signExtension: undefined,
  recode: undefined,
  subexpressions: undefined,
  tree: undefined,
  counter: undefined,
  fullAdder: undefined,
  delayModel: undefined,
  arrival: undefined,
};

function checkNoGates(given: Readonly<Record<string, unknown>>, refuse: Refuse): void {
  for (const [name, value] of Object.entries(given)) {
    if (!(name in GATE_OPTIONS) || value === GATE_OPTIONS[name]) continue;
    const subject = typeof value === 'object' ? `${name} is given` : `${name} is ${showValue(value)}`;
    const message = `${subject}, but target 'fpga' builds no gates for it to shape: it leaves products to DSP blocks and sums to carry chains.`;
    refuse(name, message, `Leave out ${name}, or use target 'asic'.`);
  }
}

/** The options as they are built. Nothing is searched for, and a default that names gates gives way. */
function resolveForFpga(options: Readonly<Record<string, unknown>>): object {
  const named = Object.entries(GATE_OPTIONS).filter(([name]) => options[name] !== undefined);
  const resolved = { ...options, ...Object.fromEntries(named) };
  return 'widthA' in resolved ? withBothWidths(resolved) : resolved;
}

/** A generator's declaration as it reads with `target: 'fpga'`, for the options that a user has `given`. */
export function forFpga<S extends Schema, R extends object, P extends Ports, F>(
  definition: GeneratorDefinition<S, R, P, F>,
  given: Readonly<Record<string, unknown>>,
): GeneratorDefinition<S, R, P, F> {
  const { name, fpga, feedForward } = definition;
  if (!fpga) {
    const message = `${name} is an arrangement of gates, which target 'fpga' would replace with plain operators.`;
    const fix = "Leave out target to build these gates in LUTs, or use multiplier or adder with target 'fpga'.";
    return { ...definition, check: (_, refuse) => refuse('target', message, fix) };
  }
  const check = (options: ValuesOf<S>, refuse: Refuse): void => {
    checkNoGates(given, refuse);
    definition.check?.(options, refuse);
  };
  if (fpga === 'build') return { ...definition, check };
  const plain = {
    ...definition,
    check,
    hint: undefined,
    split: (options: R) => ({ reference: definition.split?.(options).reference }),
    resolve: (options: ValuesOf<S>) => resolveForFpga(options) as R,
  };
  if (fpga === 'reference') return { ...plain, build: definition.reference };
  if (!feedForward)
    return { ...plain, build: (io, options) => fpga(io, options, (terms) => dspSum(terms, { stages: 0 })) };

  // `pipeline` evens out delays, and knows nothing of where a DSP block has registers. So `dspSum` places these.
  const controls = (io: unknown): Io<ReturnType<typeof controlPorts>> => io as Io<ReturnType<typeof controlPorts>>;
  return {
    ...plain,
    feedForward: false,
    check(options, refuse) {
      checkPipeline(options as Pipelining, refuse);
      check(options, refuse);
    },
    ports: (options) => ({ ...definition.ports(options), ...controlPorts(options as Pipelining) }),
    build(io, options) {
      const { stages } = options as Pipelining;
      const enable: Bool | undefined = controls(io).enable;
      fpga(io, options, (terms: readonly Term[]): Int => dspSum(terms, { stages, enable }));
      followValid(controls(io), options as Pipelining, stages);
    },
    reference(io, options) {
      definition.reference(io, options);
      followValid(controls(io), options as Pipelining, 0);
    },
    info: (options) => controlInfo(options as Pipelining, (options as Pipelining).stages),
  };
}
