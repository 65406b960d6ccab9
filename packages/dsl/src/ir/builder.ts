import assert from 'node:assert/strict';
import type { ModuleDef, Node, NodeId, Port, Shape } from './circuit.js';
import { type Inferred, withDistinctNames } from './names.js';
import { NodeTable } from './node-table.js';
import { contentsOf, findLive, prune, remap } from './prune.js';

/** What a module has beside its contents. */
export type ModuleHeader = Pick<ModuleDef, 'name'> &
  Partial<Pick<ModuleDef, 'emptyPorts' | 'goal' | 'period' | 'description' | 'attributes' | 'location'>>;

/**
 * Gives the node that takes the place of a copied one, with the same shape, or nothing to keep the copy. `node` has
 * its operands in `builder` already, and `id` is its place in the module that is being copied.
 */
export type Rewrite = (node: Node, builder: ModuleBuilder, id: NodeId) => NodeId | undefined | void;

type Item<K extends 'registers' | 'memories' | 'instances' | 'names'> = ModuleDef[K][number] & Inferred;

/**
 * Builds one module. Make nodes with the methods, put ports and state in the lists, and call `finish`. State can feed
 * itself since its node comes first: make `leaf('register', shape)`, then the logic, then the entry in `registers`.
 */
export class ModuleBuilder extends NodeTable {
  ports: Port[] = [];
  registers: Item<'registers'>[] = [];
  /** The `param` of a `read` node is an index into this list. */
  memories: Item<'memories'>[] = [];
  /** Make an instance's output after the nodes of the inputs that it follows with no register between. */
  instances: Item<'instances'>[] = [];
  assertions: ModuleDef['assertions'][number][] = [];
  assumptions: ModuleDef['assumptions'][number][] = [];
  prints: ModuleDef['prints'][number][] = [];
  names: Item<'names'>[] = [];
  /** Nodes that stay though nothing reads them. */
  readonly pinned: NodeId[] = [];
  private readonly copies: NodeId[] = [];
  private isFinished = false;

  constructor(private readonly header: ModuleHeader) {
    super();
  }

  /** A builder that holds a copy of `module`. `rewrite` sees each node in turn, operands first. */
  static from(module: ModuleDef, rewrite?: Rewrite): ModuleBuilder {
    const builder = new ModuleBuilder(module);
    const { copies } = builder;
    const unchanged = module.nodes.map((original, id) => {
      const node = { ...original, args: original.args.map((arg) => copies[arg]) };
      const copy = (copies[id] = builder.copy(node));
      copies[id] = rewrite?.(node, builder, id) ?? copy;
      const { width, signed } = builder.nodes[copies[id]];
      assert(width === node.width && signed === node.signed, `A rewrite changed the shape of a ${node.op} node.`);
      return copy;
    });
    const live = findLive(module).nodes;
    for (const { node } of module.names) if (!live[node]) builder.pinned.push(copies[node]);
    // Readers see what stands in for a leaf, but its port, register or instance keeps the leaf itself.
    return Object.assign(builder, remap(module, copies, unchanged));
  }

  /** In a builder made by `from`: the node that stands for `id` of the original. For a leaf, inside its rewrite too. */
  copyOf(id: NodeId): NodeId {
    return this.copies[id];
  }

  /** A node like one of another module. Its `args` must be nodes of this one. */
  copy(node: Node): NodeId {
    const { op, args, param, value } = node;
    if (op === 'input' || op === 'register' || op === 'instanceOutput') return this.leaf(op, node);
    return value === undefined ? this.add(op, node, args, param) : this.constant(value, node);
  }

  /** Adds an input port, and gives its node. `details` may make it a clock, or part of a vector or bundle. */
  input(name: string, shape: Shape, details?: Partial<Port>): NodeId {
    return this.port(name, 'input', this.leaf('input', shape), details);
  }

  /** Adds an output port with the shape of `node`. */
  output(name: string, node: NodeId, details?: Partial<Port>): void {
    this.port(name, 'output', node, details);
  }

  /** The module, without dead logic and with distinct names. The builder cannot be used after this. */
  finish(): ModuleDef {
    assert(!this.isFinished, 'A ModuleBuilder can be finished only once.');
    this.isFinished = true;
    const module = { emptyPorts: [], ...this.header, ...contentsOf(this), nodes: this.nodes };
    return withDistinctNames(prune(module, this.pinned));
  }

  private port(name: string, direction: Port['direction'], node: NodeId, details?: Partial<Port>): NodeId {
    const { width, signed } = this.nodes[node];
    this.ports.push({ path: [name], isClock: false, ...details, name, direction, width, signed, node });
    return node;
  }
}
