// The assumptions of a design and of its reference, as one module with no state. Its inputs are those of the design
// that they read, and one for each value that they take from the state of either module.
import { formatLocation } from '@arith/dsl/errors';
import { inline } from '@arith/dsl/internal';
import { ArithError, type Assumption, type Circuit, ModuleBuilder, type ModuleDef, type NodeId } from '@arith/dsl/ir';
import { faninOf, levelOf, type Reset } from '../../machine/resets.js';
import { addHiddenPort, circuitOf } from '../../machine/watch.js';

export type Role = 'design' | 'reference';

/** An input of the conditions that stands for a value of state, and the port that shows it on its side's machine. */
export interface StatePort {
  readonly name: string;
  readonly role: Role;
  readonly port: number;
}

export interface Conditions {
  readonly def: ModuleDef;
  readonly state: readonly StatePort[];
  /** Each side with the ports of `state`. */
  readonly circuits: Readonly<Record<Role, Circuit>>;
}

/** The assumptions that a module may rely on. Those of its instances are obligations. */
const givenIn = ({ assumptions }: ModuleDef): Assumption[] =>
  assumptions.filter(({ instance }) => instance === undefined);

export function describeAssumption({ message, location }: Assumption): string {
  return (message ? JSON.stringify(message) : 'a condition') + (location ? ` at ${formatLocation(location)}` : '');
}

/** Copies the assumptions of one side into `into`. Gives the side with a port for each value of state that they read. */
function addSide(
  into: ModuleBuilder,
  circuit: Circuit,
  role: Role,
  resets: readonly Reset[],
  state: StatePort[],
): Circuit {
  if (givenIn(circuit.top).length === 0) return circuit;
  // An extern module's output is taken for state, unless the built-in engine would run a model for it.
  const def = inline(
    circuit.top,
    ({ module }) =>
      !module.extern ||
      (module.extern.model !== undefined && (module.extern.isModelRead || module.extern.verilog === undefined)),
  );
  const shown = ModuleBuilder.from(def);
  const assumptions = givenIn(def);
  const firstMemory = into.memories.length;
  for (const memory of def.memories) into.memories.push({ ...memory, clock: undefined, writes: [] });
  const ids = new Map<NodeId, NodeId>();
  const copyOf = (id: NodeId): NodeId => {
    if (!ids.has(id)) {
      const name = `state$${state.length}`;
      state.push({ name, role, port: addHiddenPort(shown, shown.copyOf(id)) });
      ids.set(id, into.input(name, def.nodes[id]));
    }
    return ids.get(id)!;
  };
  const inputFor = (index: number): NodeId => {
    const port = def.ports[index];
    const reset = resets.find(({ name }) => name === port.name);
    if (reset) return into.cast(into.constant(BigInt(levelOf(reset, false)), { width: 1, signed: false }), port);
    return into.ports.find(({ name }) => name === port.name)?.node ?? into.input(port.name, port, port);
  };

  // Logic that no input reaches is left in the design, which works it out anyway.
  const readsInput = new Set<NodeId>();
  const before = state.length;
  for (const id of faninOf(
    def,
    assumptions.map(({ holds }) => holds),
  )) {
    const node = def.nodes[id];
    if (node.op === 'const') ids.set(id, into.copy(node));
    if (node.op !== 'input' && !node.args.some((arg) => readsInput.has(arg))) continue;
    readsInput.add(id);
    if (node.op === 'read' && !def.memories[node.param].contents) {
      const { name, location } = def.memories[node.param];
      const message = `An assumption of ${def.name} reads ${name} at an address from its inputs, so check cannot draw inputs for it.`;
      throw new ArithError({ location, message, fix: 'State it on the inputs and the registers.' });
    }
    const param = node.op === 'read' ? firstMemory + node.param : node.param;
    ids.set(id, node.op === 'input' ? inputFor(param) : into.copy({ ...node, args: node.args.map(copyOf), param }));
  }
  for (const assumption of assumptions) into.assumptions.push({ ...assumption, holds: copyOf(assumption.holds) });
  return state.length > before ? circuitOf(shown.finish()) : circuit;
}

/** Nothing if neither side assumes anything. The `resets` are taken to be inactive. */
export function conditionsOf(
  design: Circuit,
  reference: Circuit | undefined,
  resets: readonly Reset[],
): Conditions | undefined {
  if ([design, reference].every((side) => !side || givenIn(side.top).length === 0)) return undefined;
  const builder = new ModuleBuilder({ name: design.top.name });
  const state: StatePort[] = [];
  const circuits = {
    design: addSide(builder, design, 'design', resets, state),
    reference: reference ? addSide(builder, reference, 'reference', resets, state) : design,
  };
  return { def: builder.finish(), state, circuits };
}
