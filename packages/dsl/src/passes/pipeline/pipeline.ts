import { refuse, requireCount, requireName, requireOptions } from '../../diagnostics/refuse.js';
import { show } from '../../diagnostics/show.js';
import { ModuleBuilder } from '../../ir/builder.js';
import type { ModuleDef } from '../../ir/circuit.js';
import { elaborate } from '../../ir/elaborate.js';
import { flatten } from '../../ir/flatten.js';
import { recordOf } from '../../ir/module.js';
import type { Ports, PortType } from '../../ir/ports.js';
import { BIT } from '../../ir/shape.js';
import { toModule } from '../../ir/to-module.js';
import type { IntType } from '../../ir/type.js';
import type { Module } from '../../language/hardware/module.js';
import type { DelayModel } from '../../logic/delay-model.js';
import { verifyDelayModel } from '../../logic/verify-model.js';
import { excuseIdleClocks, withAssumptions, withoutAssumptions } from './assumptions.js';
import { MOST_STAGES, planStages, type Target } from './plan.js';
import { type Controls, insertStages } from './stages.js';

/** The options of `pipeline`. */
export interface PipelineOptions<
  E extends boolean = boolean,
  V extends boolean = boolean,
  H extends boolean = boolean,
> {
  /** Register stages, and so the latency. They cut the logic into one part more than this. */
  readonly stages?: number;
  /** In place of `stages`: a clock period in ns, to be met with as few stages as the delay model allows. */
  readonly period?: number;
  /** The delays of a cell library, from `delayModel(library)`. Generic CMOS of about 130 nm by default. */
  readonly delayModel?: DelayModel;
  /** Adds the input `enable`: while it is 0, every stage holds. */
  readonly enable?: E;
  /** Adds `inValid`, and `outValid`, which follows it through the stages and is cleared by reset. */
  readonly valid?: V;
  /** In place of those two: adds `inValid`, `inReady`, `outValid` and `outReady`, at one result a clock. */
  readonly handshake?: H;
  /** The new module's name; the old one's with `_stagesN` by default. */
  readonly name?: string;
  /** Text for a comment above the new module. */
  readonly description?: string;
}

type Flag<D extends 'input' | 'output'> = PortType<D, IntType<false>>;

/** The ports `P`, and those that `enable`, `valid` and `handshake` add. */
export type PipelinePorts<P extends Ports, E extends boolean, V extends boolean, H extends boolean = false> = P &
  ([E] extends [false] ? unknown : { readonly enable: Flag<'input'> }) &
  ([V] extends [false] ? unknown : { readonly inValid: Flag<'input'>; readonly outValid: Flag<'output'> }) &
  ([H] extends [false]
    ? unknown
    : {
        readonly inValid: Flag<'input'>;
        readonly inReady: Flag<'output'>;
        readonly outValid: Flag<'output'>;
        readonly outReady: Flag<'input'>;
      });

function statelessBody(design: Module): ModuleDef {
  const circuit = elaborate(design);
  const extern = circuit.modules.find((def) => def.extern);
  if (extern)
    refuse(
      `${design.name} cannot be pipelined through the extern module ${extern.name}.`,
      'Pipeline the logic around it.',
    );
  if (circuit.modules.some(({ ports }) => ports.some(({ isClock }) => isClock))) {
    refuse(
      `${design.name} has a clock, and only combinational modules can be pipelined.`,
      'Put its logic in a module of its own, and pipeline that.',
    );
  }
  const kept = circuit.modules
    .flatMap(({ instances }) => instances)
    .find(({ attributes, module }) => attributes ?? module.attributes);
  if (kept) {
    refuse(
      `A pipeline is one flat module, so the attributes of the instance ${kept.name} would be lost.`,
      `Put them on ${design.name}, or on its wires.`,
    );
  }
  return flatten(circuit);
}

/** A combinational module with the ports that its pipeline adds. */
function withFlags(source: Module, controls: Controls): Module {
  const { enable, valid, handshake } = controls;
  if (!enable && !valid && !handshake) return source;
  const builder = ModuleBuilder.from({ ...elaborate(source).top, name: `${source.name}_stream` });
  if (enable) builder.input('enable', BIT);
  if (valid || handshake) builder.output('outValid', builder.input('inValid', BIT));
  if (handshake) builder.output('inReady', builder.input('outReady', BIT));
  excuseIdleClocks(builder, controls);
  return toModule({ top: builder.finish(), source });
}

function readTarget({ stages, period }: PipelineOptions): Target {
  if ((stages === undefined) === (period === undefined)) {
    const given = stages === undefined ? 'neither stages nor period' : 'both stages and period';
    refuse(`pipeline has ${given}.`, 'Give one: a number of stages, or a clock period in ns.');
  }
  if (period === undefined) return { stages: requireCount(stages, 'The number of stages', 0, MOST_STAGES) };
  if (!Number.isFinite(period) || period <= 0) refuse(`The period is ${show(period)}.`, 'Give a time in ns, above 0.');
  return { period };
}

function readControls({ stages, enable = false, valid = false, handshake = false }: PipelineOptions): Controls {
  for (const [name, flag] of Object.entries({ enable, valid, handshake })) {
    if (typeof flag !== 'boolean') refuse(`The option ${name} is ${show(flag)}.`, 'Give true or false.');
    if (flag && Number(stages) === 0)
      refuse(`The option ${name} needs registers, but stages is 0.`, 'Give one stage or more.');
    if (flag && handshake && name !== 'handshake')
      refuse(
        `The option ${name} is given with handshake, which stalls and marks results itself.`,
        `Leave out ${name}.`,
      );
  }
  return { enable, valid, handshake };
}

const OPTIONS = ['stages', 'period', 'delayModel', 'enable', 'valid', 'handshake', 'name', 'description'];
const ADDED_PORTS = {
  enable: ['enable'],
  valid: ['inValid', 'outValid'],
  handshake: ['inValid', 'inReady', 'outValid', 'outReady'],
};

/**
 * Cuts a combinational module into stages of about equal delay, where the fewest bits cross. An operator is never
 * cut, so a plain `mul` stays in one stage, while a generated or optimised one is cut between its gates.
 */
export function pipeline<
  P extends Ports,
  E extends boolean = false,
  V extends boolean = false,
  H extends boolean = false,
>(design: Module<P>, options: PipelineOptions<E, V, H>): Module<PipelinePorts<P, E, V, H>> {
  recordOf(design, 'pipeline');
  requireOptions(options, 'pipeline', OPTIONS);
  const [target, controls] = [readTarget(options), readControls(options)];
  const { delayModel, description } = options;
  const complaint = delayModel === undefined ? undefined : verifyDelayModel(delayModel);
  if (complaint) refuse(complaint.message, complaint.fix!);
  const def = statelessBody(design);
  const added = Object.entries(ADDED_PORTS).flatMap(([name, ports]) => (controls[name as keyof Controls] ? ports : []));
  const clash = ['clock', 'reset', ...added].find((name) => name in design.ports);
  if (clash) refuse(`${design.name} already has a port ${clash}, which pipeline would add.`, 'Rename that port.');

  const datapath = withoutAssumptions(def);
  const { stages, stageOf } = planStages(datapath, target, controls, delayModel);
  const name = requireName(options.name ?? `${design.name}_stages${stages}`, 'a module');
  const top =
    stages === 0
      ? { ...def, name }
      : withAssumptions(insertStages({ ...datapath, name }, stageOf, stages, controls), def, controls);
  return toModule(
    { top: { ...top, period: options.period }, source: design },
    {
      latency: stages,
      protocol: controls.handshake ? 'handshake' : controls.enable ? 'enable' : undefined,
      reference: () => withFlags(design.reference ?? design, controls),
      hint: () => withFlags(def.hint?.() ?? design, controls),
      description,
    },
  ) as Module<PipelinePorts<P, E, V, H>>;
}
