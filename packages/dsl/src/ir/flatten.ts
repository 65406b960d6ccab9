// Flattening. Each instance gets a copy of its module, whose ports are aliases of nodes in the parent's copy. Nodes
// are then placed depth first, since a path may go into an instance and out again any number of times.
import { ArithError } from '../diagnostics/error.js';
import { LIMITS } from '../diagnostics/limits.js';
import { ModuleBuilder } from './builder.js';
import type { Circuit, InstanceDef, ModuleDef, Node, NodeId } from './circuit.js';
import { withPlainState } from './plain-state.js';
import { postOrder } from './post-order.js';
import { contentsOf, prune, remap } from './prune.js';
import { inputsBehind } from './through-paths.js';

/** One copy of a module in the hierarchy. */
interface Copy {
  readonly def: ModuleDef;
  readonly prefix: string;
  /** The flat node for each of `def`'s, or a negative number while there is none. */
  readonly ids: Int32Array;
  /** For an input of a child or an output of an instance: the node, in another copy, that drives it. */
  readonly aliases: Map<NodeId, [Copy, NodeId]>;
  /** Where its memories start among those of the flat module. */
  readonly firstMemory: number;
}

/** Whether an instance gives way to a copy of its module. */
type Dissolves = (instance: InstanceDef) => boolean;

function bodyOf({ module }: InstanceDef): ModuleDef {
  return module.extern?.model ?? module;
}

function checkSize(top: ModuleDef, dissolves: Dissolves): void {
  const sizes = new Map<ModuleDef, number>();
  for (const def of postOrder(top, ({ instances }) => instances.filter(dissolves).map(bodyOf))) {
    const below = def.instances.filter(dissolves).reduce((sum, instance) => sum + sizes.get(bodyOf(instance))!, 0);
    // The copy counts too, or there could be any number of empty modules.
    sizes.set(def, 1 + def.nodes.length + below);
  }
  const size = sizes.get(top) ?? 0;
  if (size <= LIMITS.nodes) return;
  throw new ArithError({
    location: top.location,
    message: `${top.name} has ${size} operators with every instance counted, and the limit is ${LIMITS.nodes}.`,
    fix: 'Simulate, prove or analyse its parts one at a time.',
  });
}

function missingModel({ name, module, location }: InstanceDef): ArithError {
  return new ArithError({
    location,
    message: `${name} is an instance of the extern module ${module.name}, which has no model.`,
    fix: 'Give ExternModule a model. To simulate or prove it, its verilog is enough.',
  });
}

/** Elaboration finds every other loop, but a model that is read from Verilog comes after it. */
function loopThroughModel({ def }: Copy): ArithError {
  const message = `There is a combinational loop through ${def.name} and the Verilog of an extern module.`;
  return new ArithError({ location: def.location, message, fix: 'Put a register in the loop.' });
}

/** Every copy, parents first. */
function unfold(top: ModuleDef, dissolves: Dissolves): Copy[] {
  const copies: Copy[] = [];
  let memories = 0;
  const addCopy = (def: ModuleDef, prefix: string): Copy => {
    const ids = new Int32Array(def.nodes.length).fill(-1);
    copies.push({ def, prefix, ids, aliases: new Map(), firstMemory: memories });
    memories += def.memories.length;
    return copies[copies.length - 1];
  };
  addCopy(top, '');
  for (const copy of copies) {
    for (const instance of copy.def.instances.filter(dissolves)) {
      const child = addCopy(bodyOf(instance), `${copy.prefix}${instance.name}.`);
      child.def.ports.forEach((port, index) => {
        const outside = instance.connections[index];
        if (port.direction === 'input') child.aliases.set(port.node, [copy, outside]);
        else if (outside >= 0) copy.aliases.set(outside, [child, port.node]);
      });
    }
  }
  return copies;
}

function copyNode(builder: ModuleBuilder, { ids, firstMemory }: Copy, node: Node): NodeId {
  if (node.args.length === 0) return builder.copy(node);
  const args = node.args.map((arg) => ids[arg]);
  return builder.add(node.op, node, args, node.op === 'read' ? firstMemory + node.param : node.param);
}

/** Marks a node that waits for those that it depends on. */
const WAITING = -2;

/** Copies one node into `builder`, after all that it depends on in any copy. */
function place(builder: ModuleBuilder, start: Copy, startId: NodeId): void {
  const pending: [Copy, NodeId][] = [[start, startId]];
  while (pending.length > 0) {
    const [copy, id] = pending[pending.length - 1];
    const node = copy.def.nodes[id];
    const alias = node.args.length === 0 ? copy.aliases.get(id) : undefined;
    const waiting = pending.length;
    if (alias && alias[0].ids[alias[1]] < 0) pending.push(alias);
    const operands = node.op === 'instanceOutput' && !alias ? inputsBehind(copy.def, id) : node.args;
    for (const arg of operands) if (copy.ids[arg] < 0) pending.push([copy, arg]);
    if (pending.length > waiting) {
      if (copy.ids[id] === WAITING) throw loopThroughModel(copy);
      copy.ids[id] = WAITING;
      continue;
    }
    pending.pop();
    if (copy.ids[id] < 0) copy.ids[id] = alias ? alias[0].ids[alias[1]] : copyNode(builder, copy, node);
  }
}

/** `top` with the contents of some instances in their place, and names joined by '.'. */
export function inline(top: ModuleDef, dissolves: Dissolves): ModuleDef {
  checkSize(top, dissolves);
  const builder = new ModuleBuilder(top);
  for (const copy of unfold(top, dissolves)) {
    const { def, prefix, ids } = copy;
    for (let id = 0; id < ids.length; id++) if (ids[id] < 0) place(builder, copy, id);
    const { ports, names, registers, memories, instances, assertions, assumptions, prints } = remap(def, ids);
    const prefixed = <T extends { readonly name: string }>(item: T): T => ({ ...item, name: prefix + item.name });
    if (def === top) builder.ports = [...ports];
    else for (const { name, node, location } of ports) builder.names.push({ name: prefix + name, node, location });
    for (const name of names) builder.names.push(prefixed(name));
    for (const register of registers) builder.registers.push(prefixed(register));
    for (const memory of memories) builder.memories.push(prefixed(memory));
    instances.forEach((instance, i) => dissolves(def.instances[i]) || builder.instances.push(prefixed(instance)));
    for (const assertion of assertions) builder.assertions.push(assertion);
    for (const print of prints) builder.prints.push(print);
    for (const assumption of assumptions) {
      const instance = assumption.instance === undefined ? prefix.slice(0, -1) : prefix + assumption.instance;
      builder.assumptions.push(def === top ? assumption : { ...assumption, instance });
    }
  }
  // The prefixes keep names distinct, so a large design is spared the builder's check of them.
  return prune({ ...top, ...contentsOf(builder), nodes: builder.nodes }, []);
}

const [inlined, flattened] = [new WeakMap<ModuleDef, ModuleDef>(), new WeakMap<ModuleDef, ModuleDef>()];

/** Like `flatten`, but registers and memories stay as they were written, for those who look at them. */
export function flattenAsWritten({ top }: Circuit, { keepExterns = false } = {}): ModuleDef {
  const hasBody = (instance: InstanceDef): boolean => !bodyOf(instance).extern;
  const flat = inlined.get(top) ?? (top.instances.length === 0 ? top : inline(top, hasBody));
  inlined.set(top, flat);
  if (flat.instances.length > 0 && !keepExterns) throw missingModel(flat.instances[0]);
  return flat;
}

/**
 * The whole design as one module, with names joined by '.', and models in place of extern modules. An extern module
 * with no model is an error, unless `keepExterns` lets it stay as an instance. Logic takes the place of initial values
 * other than 0, and narrower memories that of writes in parts.
 */
export function flatten(circuit: Circuit, { keepExterns = false }: { readonly keepExterns?: boolean } = {}): ModuleDef {
  const flat = flattenAsWritten(circuit, { keepExterns });
  if (!flattened.has(flat)) flattened.set(flat, withPlainState(flat));
  return flattened.get(flat)!;
}
