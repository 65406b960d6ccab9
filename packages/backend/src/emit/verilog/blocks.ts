// In a large module, long runs of one-bit gates are printed as functions. Verilator sorts wires by depth, so in its C++
// each value is made far from where it is used, and g++ then takes minutes: its combine pass searches all the code in
// between. The statements of a function keep our order, in which most values are used at once.
import type { Node, NodeId } from '@arith/dsl/ir';
import type { Scope } from '../print/scope.js';
import { NO_OWNER, type Walk } from '../print/walk.js';

/** A module with fewer gates compiles quickly as wires, which are easier to read. */
const MIN_GATES_IN_MODULE = 2000;
/** Fewer connected gates stay wires even in a large module. */
const MIN_GATES = 100;
/** Icarus and Yosys take a time that grows with the square of a function's length. */
const MAX_GATES = 8192;

const GATES: ReadonlySet<Node['op']> = new Set(['and', 'or', 'xor', 'not', 'mux']);

/** Nodes, in ascending order. */
export type Gates = Int32Array;

/** Runs of unnamed gates, in order. Nothing else reads a run's gates until the last of them has been printed. */
function runsOf({ module, signals }: Scope, owners: Int32Array): Gates[] {
  const { nodes, ports } = module;
  const isNamed = new Uint8Array(nodes.length);
  for (const id of [...signals.keys(), ...ports.map(({ node }) => node)]) isNamed[id] = 1;
  const isBit = new Uint8Array(nodes.length);
  const runs: Gates[] = [];
  /** The gates of all runs. Those from `start` on are the run that is still open. */
  const gates = new Int32Array(nodes.length);
  let [start, end] = [0, 0];
  const isInRun = new Uint8Array(nodes.length);
  // A function that both fed an instance and read it would look like a combinational loop.
  const followsInstance = new Uint8Array(nodes.length);
  for (let id = 0; id < nodes.length; id++) {
    if (owners[id] === NO_OWNER) continue;
    const { op, args, width, signed } = nodes[id];
    isBit[id] = Number(width === 1 && !signed);
    followsInstance[id] = Number(op === 'instanceOutput');
    let readsOnlyBits = true;
    let readsRun = false;
    for (const arg of args) {
      followsInstance[id] |= followsInstance[arg];
      readsOnlyBits &&= isBit[arg] === 1;
      readsRun ||= isInRun[arg] === 1 && start < end && arg >= gates[start];
    }
    if (isBit[id] && readsOnlyBits && GATES.has(op) && !isNamed[id] && !followsInstance[id]) {
      gates[end++] = id;
      isInRun[id] = 1;
    } else if (readsRun) {
      runs.push(gates.subarray(start, end));
      start = end;
    }
  }
  return [...runs, gates.subarray(start, end)];
}

/**
 * A run's gates, in groups that do not read each other, without the small groups. To a simulator, each result of a
 * function depends on all its arguments, so unrelated logic, such as a handshake beside a datapath, must not share one.
 * It overwrites `run`.
 */
function connectedGroups(nodes: readonly Node[], run: Gates): Gates[] {
  // A union-find forest over the run's span of nodes. A root holds minus the size of its group.
  const first = run[0];
  const NOT_IN_RUN = 0x7fffffff;
  const parents = new Int32Array(run[run.length - 1] - first + 1).fill(NOT_IN_RUN);
  const rootOf = (id: NodeId): number => {
    let root = id - first;
    while (parents[root] >= 0) root = parents[root];
    return root;
  };
  for (let i = 0; i < run.length; i++) {
    const id = run[i];
    let root = id - first;
    parents[root] = -1;
    for (const arg of nodes[id].args) {
      const other = arg < first || parents[arg - first] === NOT_IN_RUN ? root : rootOf(arg);
      if (other === root) continue;
      // The smaller group goes under the larger, which keeps every tree shallow.
      const smaller = parents[other] > parents[root] ? other : root;
      root = smaller === other ? root : other;
      parents[root] += parents[smaller];
      parents[smaller] = root;
    }
  }
  const groups = new Map<number, { gates: Gates; count: number }>();
  for (let i = 0; i < run.length; i++) {
    const root = rootOf(run[i]);
    if (-parents[root] < MIN_GATES) continue;
    let group = groups.get(root);
    if (!group) {
      // The first group, which may be nearly all of the run, takes the place of the gates that have been passed.
      const gates = groups.size === 0 ? run.subarray(0, -parents[root]) : new Int32Array(-parents[root]);
      groups.set(root, (group = { gates, count: 0 }));
    }
    group.gates[group.count++] = run[i];
  }
  return Array.from(groups.values(), ({ gates }) => gates);
}

/** The gates of each function, by the last of them. The others lose their owner, and so are not printed alone. */
export function blocksOf({ scope, owners }: Walk<unknown>): Map<NodeId, Gates> {
  const blocks = new Map<NodeId, Gates>();
  const runs = runsOf(scope, owners);
  if (runs.reduce((count, run) => count + run.length, 0) < MIN_GATES_IN_MODULE) return blocks;
  const longRuns = runs.filter((run) => run.length >= MIN_GATES);
  for (const group of longRuns.flatMap((run) => connectedGroups(scope.module.nodes, run))) {
    const size = Math.ceil(group.length / Math.ceil(group.length / MAX_GATES));
    for (let start = 0; start < group.length; start += size) {
      const gates = group.subarray(start, start + size);
      blocks.set(gates[gates.length - 1], gates);
      for (let i = 0; i < gates.length - 1; i++) owners[gates[i]] = NO_OWNER;
    }
  }
  return blocks;
}
