import type { Attributes, Circuit, ModuleDef, NodeId, SourceLocation } from '@arith/dsl/ir';
import { memo } from '../../memo.js';
import { moduleNames, portNames, type NamingOptions } from './names.js';
import { Namespace } from './namespace.js';
import { type Naming, VERILOG_NAMING } from './naming.js';

/** A signal that the user named, under its legal name. */
export interface Signal {
  readonly name: string;
  readonly attributes?: Attributes;
  readonly location?: SourceLocation;
}

/** What temporaries are named after: a signal, port, register, memory or instance that they feed. */
export interface Owner extends Signal {
  temporaries: number;
}

const TEMPORARY = /^_.*_\d+$/;

/** The legal names of one module in one language. Each array is indexed like the module's own. */
export class Scope {
  readonly ports: readonly string[];
  readonly registers: readonly string[];
  readonly memories: readonly string[];
  readonly instances: readonly string[];
  /** The names that the user gave to each node. */
  readonly signals = new Map<NodeId, Signal[]>();
  /** What the next temporaries are named after, and where the next statements come from. */
  owner!: Owner;
  private readonly space: Namespace;
  private readonly owners = new Map<string, Owner>();

  constructor(
    readonly module: ModuleDef,
    readonly name: string,
    /** The scope of each instance's module. */
    readonly children: readonly Scope[],
    private readonly naming: Naming,
    readonly isTop: boolean,
  ) {
    const { registers, memories, names, instances } = module;
    this.space = new Namespace(naming);
    this.ports = portNames(module, naming);
    const parameters = module.imported?.parameters.map((parameter) => parameter.name) ?? [];
    for (const taken of [name, ...this.ports, ...parameters, ...naming.fixedNames(module)]) this.space.reserve(taken);

    const claimed = this.space.claimAll([...registers, ...memories, ...names, ...instances].map((item) => item.name));
    this.registers = claimed.splice(0, registers.length);
    this.memories = claimed.splice(0, memories.length);
    names.forEach(({ node, attributes, location }, i) =>
      memo(this.signals, node, () => []).push({ name: claimed[i], attributes, location }),
    );
    // Verilator warns of an instance that shares its name with a signal inside it.
    this.instances = claimed.slice(names.length).map((instance, i) => {
      const isInside = (candidate: string): boolean => children[i].mayDeclare(candidate);
      return isInside(instance) ? this.space.claim(`u_${instance}`, isInside) : instance;
    });
  }

  /** A fresh name, for something that only one format declares. */
  claim(wish: string): string {
    return this.space.claim(wish);
  }

  /** Makes `name` the current owner. There is only one of each name, so that its temporaries are distinct. */
  enter(name: string, location?: SourceLocation): Owner {
    return (this.owner = memo(this.owners, this.naming.key(name), () => ({ name, location, temporaries: 0 })));
  }

  /** `_sum_1`, `_sum_2`, ... There may be millions, so they are distinct by their form and are not stored. */
  temporary(): string {
    let name: string;
    do name = this.naming.temporary(this.owner.name, ++this.owner.temporaries);
    while (this.space.has(name));
    return name;
  }

  private mayDeclare(name: string): boolean {
    return (name !== this.name && this.space.has(name)) || TEMPORARY.test(name);
  }
}

/** The scope of each module, children before parents. A scope is made only once its children have been printed. */
export function* scopesOf(circuit: Circuit, options: NamingOptions, naming: Naming = VERILOG_NAMING): Generator<Scope> {
  const names = moduleNames(circuit, options, naming);
  const scopes = new Map<ModuleDef, Scope>();
  for (const module of circuit.modules) {
    const children = module.instances.map((instance) => scopes.get(instance.module)!);
    const scope = new Scope(module, names.get(module)!, children, naming, module === circuit.top);
    scopes.set(module, scope);
    yield scope;
  }
}
