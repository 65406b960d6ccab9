// An Enum of three members has a fourth code. No test can drive it, but hardware can. So a proof first takes every
// code, and only if that fails keeps to the members, which it then says.
import type { ModuleDef, Port } from '@arith/dsl/ir';
import type { Finding, Task } from './sequential/task.js';

/** Settles a task, with the design or with `netlist` in its place. */
type Settle<F> = (task: Task, netlist?: ModuleDef) => F;

export function settleWithEnums<F extends Finding>(task: Task, netlist: ModuleDef | undefined, settle: Settle<F>): F {
  const sparse = task.design.ports.filter(
    ({ direction, labels, width }) => direction === 'input' && labels && labels.length < 2 ** width,
  );
  // The prover keeps an input to its `labels`, so all modules must have the same.
  const keepingTo = (enums: readonly Port[]): F => {
    const relabel = (def: ModuleDef): ModuleDef => ({
      ...def,
      ports: def.ports.map((port) => ({ ...port, labels: enums.find(({ name }) => name === port.name)?.labels })),
    });
    const relabelled = { ...task, design: relabel(task.design), reference: relabel(task.reference) };
    return settle(relabelled, netlist && relabel(netlist));
  };
  const forAnyCode = keepingTo([]);
  if (forAnyCode.status === 'proved' || sparse.length === 0) return forAnyCode;
  const finding = keepingTo(sparse);
  if (finding.status !== 'proved') return finding;
  const caveats = sparse.map(
    ({ name, labels }) =>
      `The input ${name} was kept to the ${labels!.length} members of its Enum: other codes are not covered.`,
  );
  return { ...finding, caveats: [...finding.caveats, ...caveats] };
}
