// House conventions for the default clock and reset. Inside the circuit a reset is always active high, so each module
// with an active-low port inverts it on the way in, and again for its instances, where the two inverters cancel.
import { refuse, requireName, requireOptions } from '../diagnostics/refuse.js';
import { show } from '../diagnostics/show.js';
import { ModuleBuilder } from '../ir/builder.js';
import type { ModuleDef, Port } from '../ir/circuit.js';
import { elaborate } from '../ir/elaborate.js';
import { recordOf } from '../ir/module.js';
import type { Ports, PortType } from '../ir/ports.js';
import { postOrder } from '../ir/post-order.js';
import { BIT } from '../ir/shape.js';
import { toModule } from '../ir/to-module.js';
import type { ClockType, IntType } from '../ir/type.js';
import type { Module } from '../language/hardware/module.js';
import { withAsyncReset } from '../language/lower/async-reset.js';
import { type Changes, withDefaultPorts } from './imported-clocking.js';

/** The options of `clocking`. */
export interface ClockingOptions<C extends string = string, R extends string = string> {
  /** The name of the default clock; `'clock'` by default. */
  readonly clock?: C;
  /** The name of the default reset; `'reset'` by default. */
  readonly reset?: R;
  /** Whether the reset acts while it is 0. */
  readonly activeLow?: boolean;
  /** Whether it acts at once, with no clock edge. Left out, each register keeps the kind of reset that it has. */
  readonly async?: boolean;
}

/** The ports `P`, with a clock and a reset that have names of their own. */
export type ClockingPorts<P extends Ports, C extends string, R extends string> = P & {
  readonly [K in Exclude<C, 'clock'>]: PortType<'input', ClockType>;
} & { readonly [K in Exclude<R, 'reset'>]: PortType<'input', IntType<false>> };

/** `changes` are for a module that was read from Verilog, and say which of the options were given. */
type Convention = Required<ClockingOptions> & { readonly changes: Changes };

const hierarchyOf = (top: ModuleDef): ModuleDef[] =>
  postOrder(top, ({ instances }) => instances.map(({ module }) => module).filter(({ extern }) => !extern));

/** One module with its default ports renamed, and its instances taken from `made`. */
function convertModule(def: ModuleDef, made: ReadonlyMap<ModuleDef, ModuleDef>, convention: Convention): ModuleDef {
  const flips = ({ role, isActiveLow = false }: Port): boolean =>
    role === 'reset' && isActiveLow !== convention.activeLow;
  const builder = ModuleBuilder.from(def, ({ op, param }, copy, id) =>
    op === 'input' && flips(def.ports[param]) ? copy.add('not', BIT, [copy.copyOf(id)]) : undefined,
  );
  builder.ports = builder.ports.map((port) => {
    if (!port.role) return port;
    const name = convention[port.role];
    if (
      [...def.ports.filter(({ role }) => !role), ...def.emptyPorts].some(
        ({ name: flat, path }) => name === flat || name === path[0],
      )
    )
      refuse(
        `${def.name} already has a port ${name}, so its ${port.role} cannot have that name.`,
        'Rename one of them.',
      );
    return { ...port, name, path: [name], isActiveLow: (port.role === 'reset' && convention.activeLow) || undefined };
  });
  builder.instances = builder.instances.map((instance) => {
    const module = made.get(instance.module);
    if (!module) return instance;
    const connections = instance.connections.map((node, i) =>
      flips(instance.module.ports[i]) ? builder.add('not', BIT, [node]) : node,
    );
    return { ...instance, module, connections };
  });
  return builder.finish();
}

/** `isAsync` tells the modules whose default reset has been made asynchronous, which their hints must follow. */
function convertAll(top: ModuleDef, convention: Convention, isAsync: (def: ModuleDef) => boolean): ModuleDef {
  const made = new Map<ModuleDef, ModuleDef>();
  for (const def of hierarchyOf(top)) {
    if (!def.ports.some(({ role }) => role) && !def.instances.some(({ module }) => made.has(module))) continue;
    let hint: Module | undefined;
    const convertHint = (): Module | undefined => {
      const given = def.hint?.();
      return (hint ??= given && follow(given, { ...convention, async: isAsync(def) }));
    };
    made.set(def, { ...convertModule(def, made, convention), hint: convertHint });
  }
  return made.get(top) ?? top;
}

/** `design` in the convention. One with no default clock and reset, such as a reference with no state, stays as it is. */
function follow(design: Module, convention: Convention): Module {
  let { top } = elaborate(design);
  if (top.imported) top = withDefaultPorts(top, convention.changes);
  if (!top.ports.some(({ role }) => role)) return design;
  // `withAsyncReset` knows only resets that are active high.
  if (hierarchyOf(top).some(({ ports }) => ports.some(({ isActiveLow }) => isActiveLow)))
    top = convertAll(top, { ...convention, activeLow: false }, () => false);
  const asGiven = new Set(hierarchyOf(top));
  if (convention.async && top.ports.some(({ role }) => role === 'reset')) top = withAsyncReset(top);
  top = convertAll(top, convention, (def) => !asGiven.has(def));
  const { reference } = design;
  return toModule(
    { top, source: design },
    { reference: reference && (() => follow(reference, convention)), hint: top.hint?.() },
  );
}

/** The name of a register that its module's default reset clears with no clock edge, if there is one. */
function asyncRegisterOf(top: ModuleDef): string | undefined {
  const named = hierarchyOf(top).flatMap(({ name, ports, nodes, registers }) => {
    const port = ports.find(({ role }) => role === 'reset');
    const isDefault = (signal: number): boolean => (port?.isActiveLow ? nodes[signal].args[0] : signal) === port?.node;
    return registers
      .filter(({ reset }) => port && reset?.async && isDefault(reset.signal))
      .map((each) => `${each.name} of ${name}`);
  });
  return named[0];
}

/**
 * A design whose default clock and reset have these names, this polarity and this kind, in every module and with no
 * wrapper. Clocks and resets that `withClock` gave stay as they are, and so does a design with no state. A design
 * that was read from Verilog keeps the names and the polarity that are not given.
 */
export function clocking<P extends Ports, const C extends string = 'clock', const R extends string = 'reset'>(
  design: Module<P>,
  options: ClockingOptions<C, R>,
): Module<ClockingPorts<P, C, R>> {
  recordOf(design, 'clocking');
  requireOptions(options, 'clocking', ['clock', 'reset', 'activeLow', 'async']);
  const { top } = elaborate(design);
  const changes = {
    clock: options.clock !== undefined,
    reset: [options.reset, options.activeLow, options.async].some((option) => option !== undefined),
    async: options.async,
  };
  const defaults = top.imported ? withDefaultPorts(top, changes).ports : [];
  const [ownClock, ownReset] = ['clock', 'reset'].map((wanted) => defaults.find(({ role }) => role === wanted));
  const clock = requireName(options.clock ?? ownClock?.name ?? 'clock', 'a clock');
  const reset = requireName(options.reset ?? ownReset?.name ?? 'reset', 'a reset');
  const { activeLow = ownReset?.isActiveLow ?? false, async = false } = options;
  for (const [name, flag] of Object.entries({ activeLow, async }))
    if (typeof flag !== 'boolean') refuse(`The option ${name} is ${show(flag)}.`, 'Give true or false.');
  const isClash = clock === reset && (!top.imported || Boolean(ownClock && ownReset));
  if (isClash) refuse(`The clock and the reset are both called ${clock}.`, 'Give each a name of its own.');

  const own = top.ports.find(({ isClock }) => isClock);
  if (own && !top.imported && !top.ports.some(({ role }) => role)) {
    const message = `${top.name} has no default clock or reset to change: ${own.name} is a port of its own.`;
    refuse(message, 'Change its ports in its source.');
  }
  const register = options.async === false && !top.imported ? asyncRegisterOf(top) : undefined;
  if (register) {
    const message = `The reset cannot be synchronous: the design asks for an asynchronous one in the register ${register}.`;
    refuse(message, 'Make the reset asynchronous, or take async out of the design.');
  }
  return follow(design, { clock, reset, activeLow, async, changes }) as Module<ClockingPorts<P, C, R>>;
}
