import type { CallSite } from '../../diagnostics/call-site.js';
import { requireOptions, suggest } from '../../diagnostics/refuse.js';
import { type Path, show, showPath } from '../../diagnostics/show.js';
import { type Module, recordOf } from '../../ir/module.js';
import { mapPorts, type Ports } from '../../ir/ports.js';
import { report, requireDraft } from '../draft/context.js';
import { domainSignal } from '../draft/declare.js';
import type { Expr } from '../draft/expr.js';
import type { Connections, InstanceIo } from '../types/ports.js';
import { assignWhole, isSignal } from '../values/aggregate.js';
import { declareSignal, type DeclarationOptions, originOf } from './wire.js';

function connect(owner: string, target: unknown, given: unknown, path: Path, site?: CallSite): void {
  if (isSignal(target)) return assignWhole(target, given, site);
  const group = target as Record<string, unknown>;
  if (typeof given !== 'object' || given === null || Array.isArray(given)) {
    return report(
      `The inputs for ${showPath(owner, path)} are ${show(given)}.`,
      'Give an object with a value for each port name.',
    );
  }
  for (const [name, value] of Object.entries(given)) {
    if (Object.hasOwn(group, name)) connect(owner, group[name], value, [...path, name], site);
    else if (path.length === 0 && (name === 'clock' || name === 'reset')) {
      report(
        `${owner} declares no port ${name}.`,
        'An instance takes the clock and reset in force: change them with withClock.',
      );
    } else report(`${owner} has no port ${showPath('', [...path, name])}.`, suggest(name, Object.keys(group)));
  }
}

/**
 * Places a copy of `module`, on the clock and reset in force, and gives its ports. Inputs left out can be set later.
 */
export function Instance<P extends Ports>(
  module: Module<P>,
  inputs: Connections<NoInfer<P>> = {},
  options: DeclarationOptions = {},
): InstanceIo<P> {
  const draft = requireDraft('Instance');
  const record = recordOf(module, 'Instance');
  requireOptions(options, 'Instance', ['name', 'attributes']);
  const origin = originOf(Instance, options, `u_${module.name}`);
  const connections = new Map<string, Expr>(record.implicitPorts.map((role) => [role, domainSignal(draft, role)]));
  const io = mapPorts(module.ports, ({ direction, type }, path) => {
    const kind = direction === 'input' ? 'instanceInput' : 'instanceOutput';
    const { signal, terminals } = declareSignal(draft, kind, type, origin, path);
    for (const terminal of terminals) connections.set(terminal.path.join('_'), terminal.expr);
    return signal;
  });
  draft.instances.push({
    origin,
    module: record,
    connections,
    asyncReset: record.implicitPorts.includes('reset') ? draft.domain.async : undefined,
  });
  connect(module.name, io, inputs, [], origin.site);
  return io as InstanceIo<P>;
}
