// Composition. A module's outline behaves as the module does, but has plain operators wherever they are proved to equal
// its gates. Two things lead there, and neither is believed until it is proved:
// - a module's hint, which says how its gates were put together from blocks;
// - the reference of a block that has no state. The block is proved once, however many instances it has.
//
// An outline keeps the module's assumptions and assertions, and the obligations that are not proved on the way.
//
// A block may equal its reference only under its assumptions. Its parent takes the reference only if the obligations
// then hold in every state. The values in the outline are then values that the real blocks agree with, and a circuit
// without loops has no others. A parent without state may use its own assumptions for that, and so becomes such a block.
import { elaborate, flatten, type InstanceDef, type ModuleDef } from '@arith/dsl/ir';
import { postOrder, throughPaths } from '@arith/dsl/internal';
import { clockingProblem, TRUE } from '@arith/dsl/logic';
import type { Budget } from './kernel/index.js';
import {
  CHECKED,
  obligationsOf,
  ownAssumptions,
  withAssumptionsOf,
  withFlag,
  withoutAssumptions,
} from './sequential/assumptions.js';
import { hasSamePorts, sameStateProblem, withAnyCode } from './sequential/same-state.js';
import { decideBy } from './sequential/task.js';
import { Timeline } from './sequential/timeline.js';
import type { Solve } from './tactics/problem/problem.js';
import type { Prover } from './tactics/prover.js';

export const flatOf = (top: ModuleDef): ModuleDef => flatten({ top, modules: [top] }, { keepExterns: true });

const isCombinational = ({ ports, extern }: ModuleDef): boolean => !extern && ports.every(({ isClock }) => !isClock);

/** `standIn` with the name and the ports of `def`, in their order. The two must have the same ports. */
function inPlaceOf(def: ModuleDef, standIn: ModuleDef): ModuleDef {
  const places = new Map(def.ports.map(({ name }, place) => [name, place]));
  const drivers = new Map(standIn.ports.map(({ name, node }) => [name, node]));
  const ports = def.ports.map((port) => ({ ...port, node: drivers.get(port.name)! }));
  const nodes = standIn.nodes.map((node) =>
    node.op === 'input' ? { ...node, param: places.get(standIn.ports[node.param].name)! } : node,
  );
  return { ...standIn, name: def.name, ports, nodes, split: standIn.split ?? def.split };
}

/** Whether a parent that feeds an output of `def` back to an input would make a loop with `standIn`. */
function hasMorePaths(standIn: ModuleDef, def: ModuleDef): boolean {
  const allowed = throughPaths(def);
  return throughPaths(standIn).some((inputs, port) => inputs.some((input) => !allowed[port].includes(input)));
}

/** A flat module with its assumptions and checks as outputs, so that they are compared too. */
function withChecksShown(flat: ModuleDef): ModuleDef {
  const lists = [ownAssumptions(flat), obligationsOf(flat), flat.assertions];
  return lists.reduce((def, list, i) => withFlag(def, `${CHECKED}${i}`, list), withoutAssumptions(flat));
}

export class Outliner {
  private readonly hints = new Map<ModuleDef, ModuleDef>();
  private readonly outlines = new Map<ModuleDef, ModuleDef>();
  private readonly standIns = new Map<ModuleDef, ModuleDef>();
  /** The outlines and stand-ins that equal their modules only where the modules' own assumptions hold. */
  private readonly conditional = new Set<ModuleDef>();

  constructor(
    private readonly prover: Prover,
    private readonly budget: Budget,
  ) {}

  /** The outline, with the same ports in the same order. It is `top` itself if nothing could be replaced. */
  outlineOf(top: ModuleDef): ModuleDef {
    const childrenOf = (def: ModuleDef): ModuleDef[] =>
      this.outlines.has(def) ? [] : this.hinted(def).instances.map(({ module }) => module);
    for (const def of postOrder(top, childrenOf)) {
      if (this.outlines.has(def)) continue;
      this.outlines.set(def, this.withStandIns(this.hinted(def)));
    }
    return this.outlines.get(top)!;
  }

  private withStandIns(body: ModuleDef): ModuleDef {
    const using = (moduleFor: (def: ModuleDef) => ModuleDef): ModuleDef => {
      const instances = body.instances.map((each): InstanceDef => ({ ...each, module: moduleFor(each.module) }));
      return instances.some(({ module }, i) => module !== body.instances[i].module) ? { ...body, instances } : body;
    };
    const outline = using((def) => this.standInFor(def));
    if (!outline.instances.some(({ module }) => this.conditional.has(module))) return outline;
    if (!this.meetsObligations(outline))
      return using((def) => (this.conditional.has(this.standInFor(def)) ? def : this.standInFor(def)));
    if (isCombinational(body) && ownAssumptions(body).length > 0) this.conditional.add(outline);
    return outline;
  }

  /** Whether the assumptions of a module's instances hold in every state. One without state may rely on its own. */
  private meetsObligations(def: ModuleDef): boolean {
    const flat = withAnyCode(flatOf(def));
    if (obligationsOf(flat).length === 0) return true;
    if (flat.instances.length > 0 || clockingProblem(flat)) return false;
    const timeline = new Timeline(this.budget);
    const shown = withFlag(flat, CHECKED, obligationsOf(flat));
    const { outputs, assumed } = timeline.frame(shown, 'design', 0, timeline.anyState(flat));
    const goal = { actual: outputs.get(CHECKED)!, expected: [TRUE] };
    const problem = timeline.problem([goal], isCombinational(def) ? assumed : TRUE);
    return decideBy(this.prover.solveControl)(problem) === 'proved';
  }

  /** A module's hint if that is the same circuit gate by gate, with the same checks, and otherwise the module. */
  private hinted(def: ModuleDef): ModuleDef {
    if (!this.hints.has(def)) {
      const given = def.hint?.();
      const hint = given && this.fitted(def, elaborate(given).top);
      const isSame =
        hint &&
        this.isEqual(withChecksShown(flatOf(def)), withChecksShown(flatOf(elaborate(given).top)), this.prover.compare);
      this.hints.set(def, isSame ? hint : def);
    }
    return this.hints.get(def)!;
  }

  /** What takes the place of an instance's module, whose outline has been made. */
  private standInFor(def: ModuleDef): ModuleDef {
    if (!this.standIns.has(def)) {
      const outline = this.outlines.get(def) ?? def;
      const reference = isCombinational(def) ? def.reference?.() : undefined;
      this.standIns.set(def, (reference && this.provedReference(outline, elaborate(reference).top)) ?? outline);
    }
    return this.standIns.get(def)!;
  }

  /** A reference in the place of an outline that has no state, with the outline's assumptions and none of its own. */
  private provedReference(outline: ModuleDef, reference: ModuleDef): ModuleDef | undefined {
    const [gates, plain] = [flatOf(outline), { ...withoutAssumptions(flatOf(reference)), assertions: [] }];
    const fitted = this.fitted(outline, plain);
    // The outline's instances go, and their obligations with them.
    if (!fitted || !this.meetsObligations(outline)) return undefined;
    const standIn = withAssumptionsOf(fitted, gates);
    const { solveQuickly } = this.prover;
    if (!this.isEqual(withoutAssumptions(gates), plain, solveQuickly)) {
      if (ownAssumptions(gates).length === 0 || !this.isEqual(gates, plain, solveQuickly)) return undefined;
      this.conditional.add(standIn);
    }
    if (this.conditional.has(outline)) this.conditional.add(standIn);
    return standIn;
  }

  /** `other` as it would stand in the place of `def`, if it can. */
  private fitted(def: ModuleDef, other: ModuleDef): ModuleDef | undefined {
    const standIn = hasSamePorts(def, other) ? inPlaceOf(def, other) : undefined;
    return standIn && !hasMorePaths(standIn, def) ? standIn : undefined;
  }

  private isEqual(flat: ModuleDef, other: ModuleDef, solve: Solve): boolean {
    const problem = sameStateProblem(flat, other, this.budget);
    return problem !== undefined && decideBy(solve)(problem) === 'proved';
  }
}
