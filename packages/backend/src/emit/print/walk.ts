// Every printer makes one pass over a module's nodes, operands first. A node with one reader becomes part of that
// reader's expression. One that is named, has several readers or has grown long gets a name of its own.
import assert from 'node:assert';
import { type Node, type NodeId, type Register, writeClocks } from '@arith/dsl/ir';
import { nodesShown } from '@arith/dsl/internal';
import { checksOf } from './checks.js';
import type { Owner, Scope } from './scope.js';

/** Gives the node that is printed for a register's reset. */
type ResetOf = (register: Register) => NodeId | undefined;

export const NO_OWNER = -1;

/** Counts what reads the module's ports, state and instances, and makes each of these the owner of what it reads. */
function readRoots(scope: Scope, resetOf: ResetOf, readers: Int32Array): Map<NodeId, Owner> {
  const owners = new Map<NodeId, Owner>();
  const { ports, registers, memories, instances, prints } = scope.module;
  const read = (owner: Owner, ids: readonly (NodeId | undefined)[]): void => {
    for (const id of ids) {
      if (id === undefined) continue;
      readers[id]++;
      if (!owners.has(id)) owners.set(id, owner);
    }
  };
  ports.forEach(({ direction, node, location }, i) => {
    if (direction === 'output') read(scope.enter(scope.ports[i], location), [node]);
  });
  registers.forEach((register, i) => {
    read(scope.enter(scope.registers[i], register.location), [register.next, register.clock, resetOf(register)]);
  });
  memories.forEach((memory, i) => {
    const inputs = memory.writes.flatMap(({ enable, address, data }) => [enable, address, data]);
    read(scope.enter(scope.memories[i], memory.location), [...writeClocks(memory), ...inputs]);
  });
  instances.forEach(({ module, connections, location }, i) => {
    const inputs = connections.filter((_, port) => module.ports[port].direction === 'input');
    read(scope.enter(scope.instances[i], location), inputs);
  });
  for (const { kind, clock, holds, text, location } of checksOf(scope))
    read(scope.enter(kind.toLowerCase(), location), [clock, holds, ...nodesShown(text)]);
  for (const { clock, enable, text, location } of prints)
    read(scope.enter('print', location), [clock, enable, ...nodesShown(text)]);
  for (const [id, [{ name, location }]] of scope.signals) owners.set(id, scope.enter(name, location));
  return owners;
}

/** The printed value of each node of a module, and who reads it. */
export abstract class Walk<Value> {
  /** How many operators, ports, registers and so on have yet to read each node. */
  readonly readers: Int32Array;
  /**
   * By node: the first root that it feeds, or `NO_OWNER`. A root is a node that has a name, or that a named thing reads.
   * The earliest reader decides, so logic that is added later, or elsewhere, renames nothing.
   */
  readonly owners: Int32Array;
  /** The values that have readers left. A printer sets those of the inputs, registers and instances before the pass. */
  readonly values = new Map<NodeId, Value | undefined>();
  private readonly roots: ReadonlyMap<NodeId, Owner>;

  constructor(
    readonly scope: Scope,
    resetOf: ResetOf = ({ reset }) => reset?.signal,
  ) {
    const { nodes } = scope.module;
    const readers = (this.readers = new Int32Array(nodes.length));
    const owners = (this.owners = new Int32Array(nodes.length).fill(NO_OWNER));
    this.roots = readRoots(scope, resetOf, readers);
    for (const id of this.roots.keys()) owners[id] = id;
    for (let id = nodes.length - 1; id >= 0; id--) {
      if (owners[id] === NO_OWNER) continue;
      for (const arg of nodes[id].args) {
        readers[arg]++;
        if (owners[arg] !== arg) owners[arg] = owners[id];
      }
    }
  }

  /** What a node's temporaries are named after; undefined if it is not to be printed. */
  ownerOf(id: NodeId): Owner | undefined {
    return this.owners[id] === NO_OWNER ? undefined : this.roots.get(this.owners[id]);
  }

  protected abstract compute(node: Node, id: NodeId): Value;

  /** Gives a value its names, and returns what its readers should print. */
  protected abstract bind(id: NodeId, node: Node, value: Value): Value;

  /** Prints each node that has an owner. */
  protected run(): void {
    const { nodes } = this.scope.module;
    for (let id = 0; id < nodes.length; id++) {
      const owner = this.ownerOf(id);
      if (!owner) continue;
      this.scope.owner = owner;
      this.values.set(id, this.bind(id, nodes[id], this.values.get(id) ?? this.compute(nodes[id], id)));
    }
  }

  /** A node's value, for one of its readers. It is dropped after the last, to keep large designs in little memory. */
  take(id: NodeId): Value {
    const value = this.values.get(id);
    assert(value, 'a node is taken once for each of its readers, and only after it is printed');
    if (--this.readers[id] === 0) this.values.delete(id);
    return value;
  }
}
