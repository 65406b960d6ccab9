import { ArithError, type Circuit, type ModuleDef } from '@arith/dsl/ir';
import { moduleNames } from '../emit/print/names.js';
import { toVerilog } from '../emit/verilog/index.js';
import { externFiles, externWithUndefined } from '../import/externs.js';
import type { Budget } from './kernel/index.js';
import type { Finding, Task } from './sequential/task.js';
import { readNetlist } from './netlist/read.js';

/**
 * A model that was read from an extern's Verilog gives each x one value, but synthesis is given that Verilog and may
 * choose another. So `proved` stands only if the design's whole Verilog, read as a netlist, is proved too.
 */
export async function withAnyUndefined(
  proved: Finding,
  circuit: Circuit,
  task: Task,
  budget: Budget,
  decide: (netlist: ModuleDef) => Finding,
): Promise<Finding> {
  const extern = externWithUndefined(circuit);
  if (!extern) return proved;
  const files = { ...externFiles(circuit), '<the design>': toVerilog(circuit) };
  try {
    const { module } = await readNetlist(files, { top: moduleNames(circuit).get(circuit.top) }, task.design, budget);
    const finding = decide(module);
    if (finding.status === 'proved') return finding;
  } catch (error) {
    // Another extern may have only a model.
    if (!(error instanceof ArithError)) throw error;
  }
  const reason = `The Verilog of ${extern.name} may give x. The two are equal for one value of it, but that was not shown for all.`;
  return { status: 'unknown', reason };
}
