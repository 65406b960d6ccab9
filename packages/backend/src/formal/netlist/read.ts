import { withPlainState } from '@arith/dsl/internal';
import type { ModuleDef } from '@arith/dsl/ir';
import { convertNetlist } from '../../import/circuit/convert.js';
import { isUndefinedPort } from '../../import/circuit/undefined-port.js';
import { elaborateVerilog } from '../../import/yosys/elaborate.js';
import { describeCaveats } from '../../import/source/caveat.js';
import type { Files } from '../../import/source/preprocess.js';
import type { CellLibrary } from '../../import/circuit/library-cell.js';
import type { Budget } from '../kernel/index.js';
import { adaptNetlist } from './adapt.js';
import { pairNetlistPorts, type PairingTask } from './ports.js';

interface NetlistOptions {
  readonly file?: string;
  readonly top?: string;
  readonly ports?: Readonly<Record<string, string>>;
  readonly library?: CellLibrary;
}

/** Verilog that is ready to be proved in a design's place. */
export interface ReadNetlist {
  /** It has the design's ports. */
  readonly module: ModuleDef;
  /** Its name and its files, for messages. */
  readonly subject: string;
  /** How ports were paired, where their names did not say; empty otherwise. */
  readonly note: string;
  readonly caveats: readonly string[];
}

export async function readNetlist(
  netlist: string | Files,
  options: NetlistOptions,
  design: ModuleDef,
  budget: Budget,
): Promise<ReadNetlist> {
  const { file = 'the netlist', top, ports: given = {}, library } = options;
  const files = typeof netlist === 'string' ? { [file]: netlist } : netlist;
  const poll = (): void => budget.check();
  const taskOf = (name: string, where: string): PairingTask => ({ design, given, subject: `In ${where}, ${name}` });
  const source = await elaborateVerilog(files, {
    top,
    likelyTop: design.name,
    poll,
    onPorts: (name, where, ports) => {
      const widths = Object.entries(ports).map(([port, { direction, bits }]) => ({
        name: port,
        direction,
        width: bits.length,
      }));
      pairNetlistPorts(taskOf(name, where), widths);
    },
  });
  const { module: written, caveats } = convertNetlist(source, library, poll);
  const module = withPlainState(written);
  const where = source.placeOf().file;
  const task = taskOf(source.name, where);
  const own = module.ports.filter((port) => !isUndefinedPort(port));
  const { pairs, note } = pairNetlistPorts(task, own, module);
  return {
    module: adaptNetlist(module, design, pairs, task.subject),
    subject: `${source.name} in ${where}`,
    note,
    caveats: describeCaveats(caveats),
  };
}
