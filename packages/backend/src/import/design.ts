// Verilog as a design. It is read as a netlist is; then each x gets a value, and synchronous resets are found.
import { ArithError, type Imported, ModuleBuilder, type ModuleDef } from '@arith/dsl/ir';
import { clockUsedAsData } from './circuit/clocks.js';
import { convertNetlist } from './circuit/convert.js';
import { withSynchronousResets } from './circuit/resets.js';
import { isUndefinedPort } from './circuit/undefined-port.js';
import { type Elaborated, elaborateVerilog } from './yosys/elaborate.js';
import { READ_LIMITS } from './source/limits.js';
import { describeCaveats } from './source/caveat.js';
import type { Parameters } from './source/parameters.js';
import type { Files } from './source/preprocess.js';
import { type Place, refuseAt } from './source/tokens.js';

const UNDEFINED_CAVEAT =
  'a value may be x, as from an undriven net, a read past the end or a division by 0. It was read as fixed 0s and 1s';

function checkIsDesign({ name, netlist, placeOf }: Elaborated): void {
  for (const [port, { direction }] of Object.entries(netlist.ports)) {
    const place = placeOf(netlist.netnames[port]?.attributes.src);
    if (direction === 'inout')
      refuseAt(
        place,
        `${name} has the inout port ${port}, which cannot be read`,
        'Split it into an input and an output.',
      );
    if (!/^[A-Za-z_]\w*$/.test(port) || port === '__proto__')
      refuseAt(place, `the name of the port ${port} cannot be kept`, 'Use letters, digits and underscores.');
  }
  if (!/^[A-Za-z_]\w*$/.test(name))
    refuseAt(placeOf(), `the name of the module ${name} cannot be kept`, 'Use letters, digits and underscores.');
  // A netlist may take z for x, but a replacement that drove a shared bus all the time would fight its other drivers.
  const floating = Object.values(netlist.cells).find(({ connections }) =>
    Object.values(connections).some((nets) => nets.includes('z')),
  );
  if (floating)
    refuseAt(
      placeOf(floating.attributes.src),
      `${name} drives z, which cannot be read`,
      'Keep tri-state drivers outside it, or write x for a value that does not matter.',
    );
  for (const [wire, { bits, attributes }] of Object.entries(netlist.netnames)) {
    if (bits.length <= READ_LIMITS.width) continue;
    const what = `${wire.includes('$') ? 'a value' : wire} has ${bits.length} bits, and the limit is ${READ_LIMITS.width}`;
    refuseAt(placeOf(attributes.src), what, 'Split it.');
  }
}

/** Yosys gives a number as binary digits. Anything else is a string, to which it may have added a space. */
function parameterValues({ netlist, parameters }: Elaborated): Imported['parameters'] {
  return parameters.flatMap((name): Imported['parameters'] => {
    const text = netlist.parameter_default_values?.[name];
    if (text === undefined || /^[01xz]*[xz][01xz]*$/.test(text)) return [];
    if (/^[01]+$/.test(text)) return [{ name, value: BigInt(`0b${text}`), width: text.length }];
    const value = /^[01xz]* +$/.test(text) ? text.slice(0, -1) : text;
    return [{ name, value, width: 8 * value.length }];
  });
}

/** Stops the work once it has taken too long. */
function watchTime(placeOfTop: () => Place): () => void {
  const start = Date.now();
  return () => {
    if (Date.now() - start < 1000 * READ_LIMITS.seconds) return;
    const what = `the module takes more than ${READ_LIMITS.seconds} s to read, which is the limit`;
    refuseAt(placeOfTop(), what, 'Look for a loop that is very long, or read a part of the design.');
  };
}

/** The top module of some files, flat, with the ports that the files give it. */
export async function readDesign(files: Files, top?: string, parameters?: Parameters): Promise<ModuleDef> {
  let placeOfTop: Place;
  const poll = watchTime(() => placeOfTop);
  const source = await elaborateVerilog(files, {
    top,
    parameters,
    poll,
    foldsReals: true,
    onTop: (place) => (placeOfTop = place),
  });
  checkIsDesign(source);
  const { module, caveats } = convertNetlist(source, undefined, poll);

  const undefinedPorts = module.ports.filter(isUndefinedPort);
  const undefinedCaveats = undefinedPorts.map(({ location }) => ({ place: location!, text: UNDEFINED_CAVEAT }));
  const imported: Imported = {
    parameters: parameterValues(source),
    caveats: describeCaveats([...caveats, ...undefinedCaveats]),
    hasUndefined: undefinedPorts.length > 0,
  };
  // Such an input inverts the bits that are x, so at 0 the logic that tracks them folds away.
  const builder = ModuleBuilder.from({ ...module, imported }, (node, builder) =>
    node.op === 'input' && isUndefinedPort(module.ports[node.param]) ? builder.constant(0n, node) : undefined,
  );
  builder.ports = builder.ports.filter((port) => !isUndefinedPort(port));
  builder.registers = withSynchronousResets(builder);
  const design = builder.finish();

  const clock = clockUsedAsData(design);
  if (clock) {
    const message = `${design.name} has logic that reads the clock ${clock.name}.`;
    throw new ArithError({ location: clock.location, message, fix: 'Let the clock reach only flip-flops.' });
  }
  return design;
}
