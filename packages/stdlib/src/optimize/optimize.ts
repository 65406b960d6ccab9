// `optimize`: from plain operators to heaps. For each module that stays in the hierarchy, children first:
//   plan/divisions.ts puts dividers in the place of `div` and `rem`;
//   words/     finds what each node's value is made of, and which of its bits matter;
//   rewrites/  turns the arithmetic into sums of products;
//   blocks/    groups the sums into blocks, and builds those from the library's parts;
//   plan.ts    has choices.ts search among the rewrites, by the cost that timing.ts gives;
//   assemble.ts makes modules of the winner, and explain/ says what was done.
import type { Module, ModuleInfo, Ports } from '@arith/dsl';
import { refuse } from '@arith/dsl/errors';
import { elaborate, type ModuleDef, toModule, transform } from '@arith/dsl/ir';
import { postOrder } from '@arith/dsl/internal';
import { option, type OptionsOf } from '../schema/option.js';
import { defineOptions } from '../schema/read.js';
import { arrivalOption, delayModelOption } from '../schema/timing-options.js';
import { outlineOf, resultOf } from './assemble.js';
import { explain } from './explain/explain.js';
import { withPreAdders } from './fpga/pre-adders.js';
import { divisionLowering } from './plan/divisions.js';
import { childrenOf, dissolver, isArithmetic } from './plan/hierarchy.js';
import { type Plan, planOf } from './plan/plan.js';
import { Timer } from './plan/timing.js';

const schema = {
  goal: option.choice(['balanced', 'speed', 'area'], {
    doc: "What to make least. By default the design's own goal, or else `'balanced'`: area × delay.",
  }),
  target: option.choice(['asic', 'fpga'], {
    doc: "With `'fpga'`, products and sums stay operators, for DSP blocks and carry chains.",
    default: 'asic',
  }),
  delayModel: delayModelOption,
  arrival: arrivalOption,
};
const readOptions = defineOptions('optimize', schema);

/** The options of `optimize`. */
export type OptimizeOptions = OptionsOf<typeof schema>;

/** A module made by `optimize`. */
export interface Optimized<P extends Ports = Ports> extends Module<P> {
  /** The design that it was made from. */
  readonly reference: Module;
  /** What was merged, by the design's names and lines, as lines of text. */
  readonly explanation: readonly string[];
}

/** The top module that `assemble` makes of some plans, which come children first. */
function assembleAll(plans: ReadonlyMap<ModuleDef, Plan>, assemble: typeof resultOf): ModuleDef {
  const made = new Map<ModuleDef, ModuleDef>();
  const moduleFor = (def: ModuleDef): ModuleDef => made.get(def) ?? def;
  for (const [def, plan] of plans) {
    const isUntouched = !def.nodes.some(isArithmetic) && childrenOf(def).every((child) => made.get(child) === child);
    made.set(def, isUntouched ? def : assemble(plan, moduleFor));
  }
  return [...made.values()].at(-1)!;
}

/**
 * A design with its plain arithmetic rebuilt from the library's parts, for `goal`. It has the same ports, registers
 * and timing, and its reference is `design`, so `prove` needs nothing more.
 */
export function optimize<P extends Ports>(design: Module<P>, options: OptimizeOptions = {}): Optimized<P> {
  const { target, delayModel, arrival, ...stated } = readOptions(options);
  if (target === 'fpga' && delayModel) {
    refuse("delayModel describes a cell library, but the target is 'fpga'.", 'Leave out one of the two.');
  }
  const circuit = elaborate(design);
  const goal = stated.goal ?? circuit.top.goal ?? 'balanced';
  const { top } = elaborate(toModule(circuit, { goal, arrival }));
  // `arith prove` reads this line, to optimise the design again as it was for a netlist.
  const given = [
    `goal: '${goal}'`,
    `target: '${target}'`,
    arrival && `arrival: ${JSON.stringify(arrival)}`,
    delayModel && 'delayModel',
  ];
  const call = `optimize(${top.name}, { ${given.filter(Boolean).join(', ')} })`;
  const description = top.description ? `${top.description}\n${call}` : call;
  const finish = (made: ModuleDef, explanation: string[], info?: ModuleInfo): Optimized<P> => {
    const module = toModule({ top: made, source: design }, { ...info, reference: design, description }) as Module<P>;
    return Object.assign(module, { explanation }) as Optimized<P>;
  };
  if (target === 'fpga') {
    const explanation = [`${top.name}: its products and sums stay operators, for DSP blocks and carry chains`];
    const paired = transform(toModule({ top, source: design }), (def) => withPreAdders(def, explanation));
    return finish(elaborate(paired).top, explanation, { hint: paired });
  }

  const timer = new Timer(delayModel);
  const dissolve = dissolver(top);
  const lowerDivisions = divisionLowering(goal, (part) => optimize(part, { goal, delayModel }));
  const dissolved = new Map<ModuleDef, ModuleDef>();
  const modules = postOrder(top, (def) => childrenOf(dissolved.set(def, lowerDivisions(dissolve(def))).get(def)!));
  const plans = new Map<ModuleDef, Plan>();
  for (const def of modules) {
    const plan = planOf(dissolved.get(def)!, goal, timer);
    plans.set(def, plan);
    timer.outputTimes.set(
      def,
      plan.partition.source.def.ports.map(({ node }) => plan.timing.times.get(node) ?? []),
    );
  }

  const hint = (): Module => toModule({ top: assembleAll(plans, outlineOf), source: design });
  return finish(
    assembleAll(plans, resultOf),
    [...plans.values()].flatMap(({ partition }) => explain(partition)),
    { hint },
  );
}
