import type { Fixed, FixedType, FloatType, Ports as Declared, Real } from '@arith/dsl';
import { fixedPorts, floatPorts } from '@arith/dsl/internal';
import { formatShape, maxOf, minOf, type ModuleDef, type Port, type PortName, type Shape } from '@arith/dsl/ir';
import { refuse, show, suggest } from '@arith/dsl/errors';

/** A port of one integer. */
export class Scalar implements Shape {
  readonly name: string;
  readonly width: number;
  readonly signed: boolean;
  readonly isInput: boolean;
  readonly isClock: boolean;
  readonly least: bigint;
  readonly most: bigint;
  private readonly labels?: readonly string[];
  /** The range again, cut to what a number holds exactly. */
  private readonly low: number;
  private readonly high: number;

  /** `index` is the port's in its module, or -1 if it has no bits. `fixed` or `float` is its type, if it is one. */
  constructor(
    port: PortName & Partial<Port>,
    readonly index: number,
    readonly fixed?: FixedType,
    readonly float?: FloatType,
  ) {
    this.name = port.name;
    this.width = port.width ?? 0;
    this.signed = port.signed ?? false;
    this.isInput = port.direction === 'input';
    this.isClock = port.isClock ?? false;
    this.labels = port.labels;
    this.least = minOf(this);
    this.most = port.labels ? BigInt(port.labels.length - 1) : maxOf(this);
    this.low = Math.max(Number(this.least), Number.MIN_SAFE_INTEGER);
    this.high = Math.min(Number(this.most), Number.MAX_SAFE_INTEGER);
  }

  /** The integer that a user's value stands for. `position` is its index in a batch. */
  accept(value: unknown, position?: number): number | bigint {
    if (typeof value === 'number') {
      if (value >= this.low && value <= this.high && Number.isInteger(value)) return value;
    } else if (typeof value === 'bigint') {
      if (value >= this.least && value <= this.most) return value;
    } else if (typeof value === 'boolean') {
      if (this.width === 1 && !this.signed) return Number(value);
    } else if (typeof value === 'string' && this.labels?.includes(value)) return this.labels.indexOf(value);
    return this.refuseValue(value, position === undefined ? this.name : `${this.name}[${position}]`);
  }

  /** The same for `poke`, where a fixed-point port takes a real value, and a floating-point one that or its bits. */
  acceptReal(value: unknown): number | bigint {
    const { fixed, float, name } = this;
    if (float && typeof value !== 'bigint') return float.toRaw(value as number, name);
    if (!fixed) return this.accept(value);
    if (typeof value === 'bigint') {
      refuse(
        `${name} is ${fixed.name}, so the bigint ${show(value)} could be its value or its raw integer.`,
        'Give a number or a decimal string for the value, or use pokeRaw.',
      );
    }
    return fixed.toRaw(value as Real | Fixed, name);
  }

  /** Refuses a port that a test may not drive. */
  mustBeDrivable(): void {
    if (!this.isInput) {
      refuse(`${this.name} is an output, so it cannot be driven.`, `Read it with peek('${this.name}').`);
    }
    if (this.isClock) {
      refuse(`${this.name} is a clock, so it cannot be driven.`, `Use step(), or step(1, '${this.name}').`);
    }
  }

  private refuseValue(value: unknown, place: string): never {
    const given = show(value);
    if (this.labels) {
      refuse(`${place} is an Enum, and ${given} is none of its members.`, suggest(String(value), this.labels));
    }
    const type = `${place} is ${formatShape(this)}`;
    if (typeof value !== 'bigint' && !Number.isInteger(value)) {
      refuse(`${type}, but the value given is ${given}.`, 'Give a whole number or a bigint.');
    }
    const integer = BigInt(value as number | bigint);
    if (integer >= this.least && integer <= this.most) {
      refuse(`${type}, but ${given} is too large for a number to hold exactly.`, 'Give a bigint, such as 2n ** 60n.');
    }
    const wrap = `BigInt.${this.signed ? 'asIntN' : 'asUintN'}(${this.width}, value)`;
    refuse(`${type}, and ${given} does not fit.`, `Give ${this.least} to ${this.most}, or wrap it with ${wrap}.`);
  }
}

/** A Vec or a Bundle of ports. */
export class Group {
  readonly members = new Map<string | number, Scalar | Group>();

  constructor(
    readonly name: string,
    readonly isVec: boolean,
  ) {}

  /** The parts of a user's value, each with its member. A Bundle's fields may be left out. */
  *split(value: unknown): Iterable<[Scalar | Group, unknown]> {
    const { name, members } = this;
    if (this.isVec) {
      const items = value as ArrayLike<unknown>;
      if (!(Array.isArray(value) || ArrayBuffer.isView(value)) || items.length !== members.size) {
        refuse(
          `${name} is a Vec of ${members.size}, but the value given is ${show(value)}.`,
          `Give an array of ${members.size}.`,
        );
      }
      for (let i = 0; i < items.length; i++) yield [members.get(i)!, items[i]];
      return;
    }
    const fields = [...members.keys()].map(String);
    if (typeof value !== 'object' || value === null || Array.isArray(value)) {
      refuse(
        `${name} is a Bundle, but the value given is ${show(value)}.`,
        `Give an object with ${fields.join(', ')}.`,
      );
    }
    for (const [field, part] of Object.entries(value)) {
      yield [members.get(field) ?? refuse(`${name} has no field ${field}.`, suggest(field, fields)), part];
    }
  }

  /** An array or an object of the members' values. Those that read as undefined are left out. */
  gather(read: (scalar: Scalar) => unknown): unknown {
    const entries = [...this.members]
      .map(([key, member]) => [key, member instanceof Group ? member.gather(read) : read(member)] as const)
      .filter(([, value]) => value !== undefined);
    if (entries.length === 0) return undefined;
    return this.isVec ? entries.map(([, value]) => value) : Object.fromEntries(entries);
  }
}

/** A design's ports by name: as they were declared, and flat (`x_0`, `x_field`). */
export class Ports {
  /** By the module's port index. */
  readonly scalars: readonly Scalar[];
  readonly root = new Group('', false);
  private readonly byName = new Map<string, Scalar | Group>();
  private readonly design: string;

  constructor({ name, ports, emptyPorts }: ModuleDef, declared: Declared = {}) {
    this.design = name;
    const formats = new Map(fixedPorts(declared).map(({ path, type }) => [path.join('_'), type]));
    const floats = new Map(floatPorts(declared).map(({ path, type }) => [path.join('_'), type]));
    this.scalars = ports.map((port, i) => new Scalar(port, i, formats.get(port.name), floats.get(port.name)));
    ports.forEach((port, i) => this.add(port, this.scalars[i]));
    for (const port of emptyPorts) this.add(port, new Scalar(port, -1));
    for (const [key, member] of this.root.members) this.byName.set(String(key), member);
  }

  find(name: string): Scalar | Group {
    const found = this.byName.get(name);
    if (found) return found;
    const declared = [...this.root.members.keys()].map(String);
    const flat = declared.some((port) => String(name).startsWith(port)) ? [...this.byName.keys()] : declared;
    return refuse(
      `${this.design} has no port ${typeof name === 'string' ? name : show(name)}.`,
      suggest(String(name), flat),
    );
  }

  private add({ name, path }: PortName, scalar: Scalar): void {
    let group = this.root;
    for (let depth = 1; depth < path.length; depth++) {
      if (!group.members.has(path[depth - 1])) {
        const made = new Group(path.slice(0, depth).join('_'), typeof path[depth] === 'number');
        group.members.set(path[depth - 1], made);
        if (!this.byName.has(made.name)) this.byName.set(made.name, made);
      }
      group = group.members.get(path[depth - 1]) as Group;
    }
    group.members.set(path[path.length - 1], scalar);
    this.byName.set(name, scalar);
  }
}
