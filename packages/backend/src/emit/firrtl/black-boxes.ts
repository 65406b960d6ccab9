// FIRRTL has no initial values, and firtool takes no attributes on a memory. So such a register or memory becomes an
// extern module, whose Verilog travels in an annotation of the circuit.
import {
  type Memory,
  ModuleBuilder,
  type ModuleDef,
  type NodeId,
  type Port,
  type Register,
  type Shape,
} from '@arith/dsl/ir';
import { isBlank } from '../print/memories.js';
import { toVerilog } from '../verilog/index.js';

/** Builds the module inside a black box, and notes what each of its ports is connected to outside. */
class Box {
  readonly inside: ModuleBuilder;
  private readonly connections: NodeId[] = [];

  constructor(
    private readonly outside: ModuleBuilder,
    name: string,
  ) {
    this.inside = new ModuleBuilder({ name });
  }

  /** The node inside for the node `id` outside. */
  input(name: string, id: NodeId, details?: Partial<Port>): NodeId {
    const known = this.inside.ports.find(({ direction }, i) => direction === 'input' && this.connections[i] === id);
    if (known) return known.node;
    this.connections.push(id);
    return this.inside.input(name, this.outside.nodes[id], details);
  }

  output(name: string, inner: NodeId, outer: NodeId): void {
    this.connections.push(outer);
    this.inside.output(name, inner);
  }

  place({ name, location }: Register | Memory): void {
    const def = this.inside.finish();
    const verilog = toVerilog({ top: def, modules: [def] });
    const empty = new ModuleBuilder({ name: def.name }).finish();
    const ports = def.ports.map((port) => ({ ...port, node: -1 }));
    const module = { ...empty, ports, extern: { parameters: {}, verilog } };
    this.outside.instances.push({ name, module, connections: this.connections, location });
  }
}

function boxRegister(box: Box, register: Register, output: NodeId, shape: Shape): void {
  const { clock, reset, next } = register;
  const node = box.inside.leaf('register', shape);
  box.inside.registers.push({
    ...register,
    name: 'state',
    node,
    clock: box.input('clock', clock, { isClock: true }),
    reset: reset && { ...reset, signal: box.input('reset', reset.signal) },
    next: box.input('d', next),
  });
  box.output('q', node, output);
  box.place(register);
}

function boxMemory(box: Box, memory: Memory, reads: readonly { address: NodeId; output: NodeId }[]): void {
  const writes = memory.writes.map((write, i) => ({
    ...write,
    clock: box.input(`write${i}_clock`, write.clock ?? memory.clock!, { isClock: true }),
    enable: box.input(`write${i}_enable`, write.enable),
    address: box.input(`write${i}_address`, write.address),
    data: box.input(`write${i}_data`, write.data),
  }));
  box.inside.memories.push({ ...memory, name: 'words', clock: writes.at(0)?.clock, writes });
  reads.forEach(({ address, output }, i) => {
    box.output(`read${i}_data`, box.inside.add('read', memory, [box.input(`read${i}_address`, address)], 0), output);
  });
  box.place(memory);
}

/** `def` with a black box for all the state that needs one. `nameFor` gives a new module's name from its state's. */
export function withBlackBoxes(def: ModuleDef, nameFor: (state: string) => string): ModuleDef {
  const isBoxed = (memory: Memory): boolean => !isBlank(memory) && Boolean(memory.initial ?? memory.attributes);
  if (!def.memories.some(isBoxed) && def.registers.every(({ initial }) => initial === undefined)) return def;
  const reads = def.memories.map((): { address: NodeId; output: NodeId }[] => []);
  const builder = ModuleBuilder.from(def, (node, copy) => {
    const { op, param, args } = node;
    if (op === 'register' && def.registers[param].initial !== undefined) return copy.leaf('instanceOutput', node);
    if (op !== 'read' || !isBoxed(def.memories[param])) return undefined;
    const output = copy.leaf('instanceOutput', node);
    reads[param].push({ address: args[0], output });
    return output;
  });
  builder.registers.forEach((register, i) => {
    if (register.initial === undefined) return;
    const output = builder.copyOf(def.registers[i].node);
    boxRegister(new Box(builder, nameFor(register.name)), register, output, builder.nodes[output]);
  });
  builder.registers = builder.registers.filter(({ initial }) => initial === undefined);
  builder.memories.forEach((memory, i) => {
    if (reads[i].length > 0) boxMemory(new Box(builder, nameFor(memory.name)), memory, reads[i]);
  });
  return builder.finish();
}
