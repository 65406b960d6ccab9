// Composition. A module's outline behaves as the module does, but has plain operators wherever they are proved to equal
// its gates. Two things lead there, and neither is believed until it is proved:
// - a module's hint, which says how its gates were put together from blocks;
// - the reference of a block that has no state. The block is proved once, however many instances it has.
import { elaborate, flatten, type InstanceDef, type ModuleDef } from '@arith/dsl/ir';
import { postOrder, throughPaths } from '@arith/dsl/internal';
import type { Budget } from './kernel/index.js';
import { hasSamePorts, sameStateProblem } from './sequential/same-state.js';
import { decideBy } from './sequential/task.js';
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

export class Outliner {
  private readonly hints = new Map<ModuleDef, ModuleDef>();
  private readonly outlines = new Map<ModuleDef, ModuleDef>();
  private readonly standIns = new Map<ModuleDef, ModuleDef>();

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
      const body = this.hinted(def);
      const instances = body.instances.map((each): InstanceDef => ({ ...each, module: this.standInFor(each.module) }));
      const isChanged = instances.some(({ module }, i) => module !== body.instances[i].module);
      this.outlines.set(def, isChanged ? { ...body, instances } : body);
    }
    return this.outlines.get(top)!;
  }

  /** A module's hint if that is the same circuit gate by gate, and otherwise the module. */
  private hinted(def: ModuleDef): ModuleDef {
    if (!this.hints.has(def)) {
      const hint = def.hint?.();
      this.hints.set(def, (hint && this.ifEqual(def, elaborate(hint).top, this.prover.compare)) ?? def);
    }
    return this.hints.get(def)!;
  }

  /** What takes the place of an instance's module, whose outline has been made. */
  private standInFor(def: ModuleDef): ModuleDef {
    if (!this.standIns.has(def)) {
      const outline = this.outlines.get(def) ?? def;
      const reference = isCombinational(def) ? def.reference?.() : undefined;
      const plain = reference && this.ifEqual(outline, elaborate(reference).top, this.prover.solveQuickly);
      this.standIns.set(def, plain ?? outline);
    }
    return this.standIns.get(def)!;
  }

  private ifEqual(def: ModuleDef, other: ModuleDef, solve: Solve): ModuleDef | undefined {
    if (!hasSamePorts(def, other)) return undefined;
    const standIn = inPlaceOf(def, other);
    if (hasMorePaths(standIn, def)) return undefined;
    const problem = sameStateProblem(flatOf(def), flatOf(other), this.budget);
    return problem && decideBy(solve)(problem) === 'proved' ? standIn : undefined;
  }
}
