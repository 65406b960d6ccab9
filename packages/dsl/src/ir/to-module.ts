// The way back from a circuit to a module, which can be instanced, simulated, proved and passed on like any other.
import type { Problem } from '../diagnostics/error.js';
import type { Path } from '../diagnostics/show.js';
import { readAttributes } from './attributes.js';
import type { Circuit, ModuleDef, Port } from './circuit.js';
import { elaborate } from './elaborate.js';
import { withIntent } from './intent.js';
import { checkInfo, type Module, type ModuleInfo, publish } from './module.js';
import { isPort, type Ports, type PortType } from './ports.js';
import { postOrder } from './post-order.js';
import { formatType, scalarsOf, type ScalarType, type Type } from './type.js';
import { verify } from './verify.js';

interface ScalarPort {
  readonly path: Path;
  readonly direction: Port['direction'];
  readonly type: ScalarType;
}

function scalarOf({ path, direction, width, signed, isClock, labels }: Port): ScalarPort {
  if (isClock) return { path, direction, type: { kind: 'clock', width: 1, signed: false } };
  if (labels) return { path, direction, type: { kind: 'enum', width, signed: false, members: labels } };
  return { path, direction, type: { kind: 'int', width, signed } };
}

/** The scalars that have bits, of a declared port or group. */
function scalarsIn(declared: PortType | Ports, path: Path): ScalarPort[] {
  if (!isPort(declared)) return Object.entries(declared).flatMap(([name, inner]) => scalarsIn(inner, [...path, name]));
  const scalars = scalarsOf(declared.type, path).filter(({ type }) => type.width > 0);
  return scalars.map((scalar) => ({ ...scalar, direction: declared.direction }));
}

/** `scalars` by the step of their paths at `depth`. */
function groupsOf(scalars: readonly ScalarPort[], depth: number): Map<string, ScalarPort[]> {
  const groups = new Map<string, ScalarPort[]>();
  for (const scalar of scalars) {
    const step = String(scalar.path[depth]);
    if (!groups.get(step)?.push(scalar)) groups.set(step, [scalar]);
  }
  return groups;
}

/** The declaration of the scalars under one name: numbers in their paths make a vector, and names a bundle or group. */
function declarationOf(scalars: readonly ScalarPort[], depth: number): PortType | Ports {
  const [{ path, direction, type }] = scalars;
  if (path.length === depth) return { direction, type };
  const parts = [...groupsOf(scalars, depth)].map(([step, group]) => [step, declarationOf(group, depth + 1)] as const);
  if (scalars.some((scalar) => scalar.direction !== direction)) return Object.fromEntries(parts);
  const fields = Object.fromEntries(parts.map(([step, part]) => [step, part.type as Type]));
  const width = scalars.reduce((sum, scalar) => sum + scalar.type.width, 0);
  if (typeof path[depth] === 'string') return { direction, type: { kind: 'bundle', width, fields } };
  return { direction, type: { kind: 'vec', width, length: parts.length, element: fields[0] } };
}

/**
 * A declaration of `ports`: that of `before` for each name whose scalars are unchanged, and else one from their paths.
 */
function declare(ports: readonly Port[], before: Ports): Ports {
  const text = (scalars: readonly ScalarPort[] = []): string =>
    scalars.map(({ path, direction, type }) => `${path} ${direction} ${formatType(type)}`).join();
  const groups = groupsOf(ports.map(scalarOf), 0);
  const kept = Object.entries(before).filter(([name, old]) => text(scalarsIn(old, [name])) === text(groups.get(name)));
  for (const [name] of kept) groups.delete(name);
  return Object.fromEntries([...kept, ...[...groups].map(([name, group]) => [name, declarationOf(group, 1)])]);
}

const childrenOf = ({ instances }: ModuleDef): ModuleDef[] =>
  instances.map(({ module }) => module).filter(({ extern }) => !extern);

/**
 * The module whose circuit has this `top`. Its types, latency, protocol and reference are those of `source`, where
 * `top` and `info` do not say otherwise. Ports called `clock` and `reset` with those roles are connected by themselves,
 * but for a reset that is active low.
 */
export function toModule({ top, source }: Pick<Circuit, 'top' | 'source'>, info: ModuleInfo = {}): Module {
  checkInfo(info, 'toModule');
  postOrder(top, childrenOf).forEach(verify);
  const before = source?.ports ?? {};
  const implicit = top.ports.filter(
    ({ name, role, isActiveLow }) => name === role && !isActiveLow && !Object.hasOwn(before, name),
  );
  const ports = declare(
    top.ports.filter((port) => !implicit.includes(port)),
    before,
  );
  const { description = top.description } = info;
  const problems: Problem[] = [];
  const def = withIntent({ ...top, description, ...readAttributes(info, 'toModule') }, info, problems);
  const record = { children: [], implicitPorts: implicit.map(({ role }) => role!), problems, def };
  return publish(top.name, ports, record, { ...info, description }, source);
}

/** The circuit with `pass` run on each module but the extern ones, children first. */
export function rewriteModules(circuit: Circuit, pass: (module: ModuleDef, isTop: boolean) => ModuleDef): Circuit {
  const made = new Map<ModuleDef, ModuleDef>();
  for (const def of circuit.modules) {
    const instances = def.instances.map((instance) => ({ ...instance, module: made.get(instance.module)! }));
    const isSame = instances.every(({ module }, i) => module === def.instances[i].module);
    made.set(def, def.extern ? def : pass(isSame ? def : { ...def, instances }, def === circuit.top));
  }
  return { ...circuit, top: made.get(circuit.top)!, modules: [...made.values()] };
}

/**
 * Runs `pass` once on each module of a design but the extern ones, children first. The instances that it sees are of
 * the modules that it has made. `info` is as for `toModule`: `{ reference: design }` lets `prove` check the pass.
 */
export function transform<P extends Ports>(
  design: Module<P>,
  pass: (module: ModuleDef, isTop: boolean) => ModuleDef,
  info: ModuleInfo = {},
): Module<P> {
  const { top } = rewriteModules(elaborate(design), pass);
  return toModule({ top, source: design }, info) as Module<P>;
}
