// Puts the registers of a schedule into a module. Stage by stage, it copies that stage's nodes, and then stores every
// value that a later stage or an output still needs.
import { ModuleBuilder } from '../../ir/builder.js';
import type { ModuleDef, NodeId, Register } from '../../ir/circuit.js';
import { BIT } from '../../ir/shape.js';

/** What controls the registers of a pipeline. */
export interface Controls {
  readonly enable: boolean;
  readonly valid: boolean;
  readonly handshake: boolean;
}

/** Values with no name are stored together in registers of up to this many bits, which read better than thousands of one bit. */
const REGISTER_WIDTH = 4096;

/** Adds a register that loads `value`. */
type Delay = (value: NodeId, name: string) => NodeId;

function delayTogether(builder: ModuleBuilder, delay: Delay, values: readonly NodeId[], name: string): NodeId[] {
  const { nodes } = builder;
  const groups: NodeId[][] = [];
  let room = 0;
  for (const value of values) {
    if (nodes[value].width > room) [groups[groups.length], room] = [[], REGISTER_WIDTH];
    groups[groups.length - 1].push(value);
    room -= nodes[value].width;
  }
  return groups.flatMap((group) => {
    const stored = delay(builder.concat(group.toReversed()), name);
    let low = 0;
    return group.map((value) => {
      const bits = builder.slice(stored, low, nodes[value].width);
      low += nodes[value].width;
      return builder.cast(bits, nodes[value]);
    });
  });
}

/** For each node, the last stage that reads it. */
function lastUses({ nodes, ports }: ModuleDef, stageOf: Int32Array, stages: number): Int32Array {
  const lastUse = stageOf.slice();
  nodes.forEach(({ args }, id) => args.forEach((arg) => (lastUse[arg] = Math.max(lastUse[arg], stageOf[id]))));
  for (const { direction, node } of ports) if (direction === 'output') lastUse[node] = stages;
  return lastUse;
}

/** The bits in all the registers of a schedule. */
export function storedBits(def: ModuleDef, stageOf: Int32Array, stages: number): number {
  const lastUse = lastUses(def, stageOf, stages);
  return def.nodes.reduce(
    (sum, { op, width }, id) => sum + (op === 'const' ? 0 : width * (lastUse[id] - stageOf[id])),
    0,
  );
}

/** One name for each node that has any: an input's, else the first that it was given, else an output's. */
function namesOf({ ports, names }: ModuleDef): Map<NodeId, string> {
  const [inputs, outputs] = ['input', 'output'].map((side) => ports.filter(({ direction }) => direction === side));
  return new Map(
    [...inputs, ...names, ...outputs].reverse().map(({ node, name }) => [node, name.replaceAll('.', '_')]),
  );
}

/** Adds the ports of `controls` and the valid flags. Gives the way to make a register that they control. */
function addControls(builder: ModuleBuilder, clock: NodeId, reset: NodeId, stages: number, controls: Controls): Delay {
  let enable = controls.enable ? builder.input('enable', BIT) : builder.constant(1n, BIT);
  const load = (node: NodeId, value: NodeId, name: string, cleared?: Register['reset']): NodeId => {
    const next = builder.add('mux', builder.nodes[value], [enable, value, node]);
    builder.registers.push({ name, node, next, clock, reset: cleared });
    return node;
  };
  if (controls.valid || controls.handshake) {
    const flags = [
      builder.input('inValid', BIT),
      ...Array.from({ length: stages }, () => builder.leaf('register', BIT)),
    ];
    builder.output('outValid', flags[stages]);
    if (controls.handshake) {
      // All stages move together, unless a result is waiting to be taken.
      enable = builder.add('or', BIT, [builder.input('outReady', BIT), builder.add('not', BIT, [flags[stages]])]);
      builder.output('inReady', enable);
    }
    const cleared = { signal: reset, value: 0n, async: false };
    for (let stage = 1; stage <= stages; stage++) load(flags[stage], flags[stage - 1], `valid${stage}`, cleared);
  }
  return (value, name) => load(builder.leaf('register', builder.nodes[value]), value, name);
}

/** The flat, stateless `def` with its nodes in the stages `stageOf`, and the ports that `controls` add. */
export function insertStages(def: ModuleDef, stageOf: Int32Array, stages: number, controls: Controls): ModuleDef {
  const builder = new ModuleBuilder(def);
  const clock = builder.input('clock', BIT, { isClock: true, role: 'clock' });
  const reset = builder.input('reset', BIT, { role: 'reset' });
  // For each node of `def`, its value in the stage that is being built.
  const current = new Int32Array(def.nodes.length);
  for (const port of def.ports) {
    if (port.direction === 'input') current[port.node] = builder.input(port.name, port, port);
    else builder.ports.push(port);
  }
  const controlPorts = builder.ports.length;
  const delay = addControls(builder, clock, reset, stages, controls);

  const nameOf = namesOf(def);
  const lastUse = lastUses(def, stageOf, stages);
  for (let stage = 0; stage <= stages; stage++) {
    const crossing: NodeId[] = [];
    def.nodes.forEach((node, id) => {
      if (stageOf[id] === stage && node.op !== 'input')
        current[id] = builder.copy({ ...node, args: node.args.map((arg) => current[arg]) });
      if (stageOf[id] <= stage && lastUse[id] > stage && node.op !== 'const') crossing.push(id);
    });
    for (const named of def.names.filter(({ node }) => stageOf[node] === stage))
      builder.names.push({
        ...named,
        name: named.name.replaceAll('.', '_'),
        node: current[named.node],
        inferred: true,
      });
    const suffix = `stage${stage + 1}`;
    const unnamed = crossing.filter((id) => !nameOf.has(id));
    const values = unnamed.map((id) => current[id]);
    delayTogether(builder, delay, values, suffix).forEach((stored, i) => (current[unnamed[i]] = stored));
    for (const id of crossing) if (nameOf.has(id)) current[id] = delay(current[id], `${nameOf.get(id)}_${suffix}`);
  }

  builder.memories = def.memories.map((rom) => ({ ...rom, name: rom.name.replaceAll('.', '_') }));
  builder.ports = builder.ports.map((port, i) =>
    port.direction === 'input' || i >= controlPorts ? port : { ...port, node: current[port.node] },
  );
  return builder.finish();
}
