import type { SourceLocation } from '../diagnostics/location.js';
import type { Module } from './module.js';

/** An index into the `nodes` of the same module. */
export type NodeId = number;

/** The integers that a node can hold: `width` bits, in two's complement if `signed`. */
export interface Shape {
  readonly width: number;
  readonly signed: boolean;
}

/**
 * What a node computes. Every node denotes an integer: apply the operation to the operands' integer values, whatever
 * their shapes, then wrap the result to the node's own shape. `evaluate` is the definition.
 */
export type Op =
  // Leaves. `param` indexes the module's `ports`, `registers` or `instances`; a constant has a `value`.
  | 'const'
  | 'input'
  | 'register'
  | 'instanceOutput'
  // [address] of `memories[param]`: combinational, and 0 past the depth. The address is unsigned, of any width.
  | 'read'
  // [a, b]. Division is toward zero; x / 0 is 0 and x rem 0 is x.
  | 'add'
  | 'sub'
  | 'mul'
  | 'div'
  | 'rem'
  | 'and'
  | 'or'
  | 'xor'
  // [a, b], giving one unsigned bit.
  | 'eq'
  | 'lt'
  // [a, unsigned amount]. `shr` rounds down.
  | 'shl'
  | 'shr'
  // [a], with the shape of a.
  | 'not'
  // [a], giving one unsigned bit from a's raw bits.
  | 'andReduce'
  | 'orReduce'
  | 'xorReduce'
  // [one unsigned bit, value when 1, value when 0]
  | 'mux'
  // [a]: the wrap alone, so it extends, truncates or reinterprets.
  | 'cast'
  // [a]: raw bits from bit `param` up, all inside a. Unsigned.
  | 'slice'
  // [high, ..., low]: raw bits. Unsigned.
  | 'cat';

/** One operation. Its width is at least 1, and its operands come before it in `nodes`. */
export interface Node extends Shape {
  readonly op: Op;
  readonly args: readonly NodeId[];
  /** See `Op`; 0 where it has no meaning. */
  readonly param: number;
  /** A constant's value, within its shape. */
  readonly value?: bigint;
}

/** Where a scalar port stands among the ports that the user declared. */
export interface PortName {
  /** The path joined by `_`: unique in its module, but maybe a keyword of an output format. */
  readonly name: string;
  readonly path: readonly (string | number)[];
  readonly direction: 'input' | 'output';
}

/** A scalar port, at least one bit wide. */
export interface Port extends PortName, Shape {
  /** Clocks reach only registers, memories, assertions, prints and other clock ports, never logic. */
  readonly isClock: boolean;
  /** Set on the default clock and reset of a module with state. */
  readonly role?: 'clock' | 'reset';
  /** Set on a default reset that acts while it is 0. The module's registers read it through a `not`. */
  readonly isActiveLow?: boolean;
  /** An enum's member names, by value. */
  readonly labels?: readonly string[];
  /** When each bit of an input settles, in ns, lowest bit first. At 0, if left out. */
  readonly arrival?: readonly number[];
  /** An input's own node, or the driver of an output, with the port's shape. -1 in an extern module. */
  readonly node: NodeId;
  readonly location?: SourceLocation;
}

/** Hints for synthesis tools, such as `{ ram_style: 'block' }`. They change no value. */
export type Attributes = Readonly<Record<string, string | number | boolean>>;

/** Takes `next` on each rising edge of `clock`. */
export interface Register {
  readonly name: string;
  readonly node: NodeId;
  readonly next: NodeId;
  readonly clock: NodeId;
  /** Active high. An asynchronous reset acts at once, with no clock edge. */
  readonly reset?: { readonly signal: NodeId; readonly value: bigint; readonly async: boolean };
  /** The value with which it powers up, as on an FPGA. Without one, simulators start it at 0. */
  readonly initial?: bigint;
  readonly attributes?: Attributes;
  readonly location?: SourceLocation;
}

/** One write port. `data` has the memory's shape; an address past the depth changes nothing. */
export interface MemoryWrite {
  readonly enable: NodeId;
  readonly address: NodeId;
  readonly data: NodeId;
  /** Set if only these bits of the word change. `data` is then unsigned, and has that width. */
  readonly part?: { readonly low: number; readonly width: number };
  /** Left out where it is the memory's `clock`. `writeClock` gives it either way. */
  readonly clock?: NodeId;
}

/**
 * An array of words. Reads see the words from before the clock edge; of two writes to one word, the later wins.
 * Where two clocks write one word at the same instant, hardware may keep either value.
 */
export interface Memory extends Shape {
  readonly name: string;
  readonly depth: number;
  /** The words of a ROM, which has no clock and no writes. */
  readonly contents?: readonly bigint[];
  /** The clock of the first write, and of every other that names none of its own. */
  readonly clock?: NodeId;
  readonly writes: readonly MemoryWrite[];
  /** The first words with which it powers up; the rest are 0. Without it, simulators start every word at 0. */
  readonly initial?: readonly bigint[];
  readonly attributes?: Attributes;
  readonly location?: SourceLocation;
}

/** A use of another module. */
export interface InstanceDef {
  readonly name: string;
  readonly module: ModuleDef;
  /** By `module.ports` index: an input's driver, with the port's shape; an output's node, or -1 if nothing reads it. */
  readonly connections: readonly NodeId[];
  readonly attributes?: Attributes;
  readonly location?: SourceLocation;
}

/** How a value is written in a line of text. Hex and binary give every digit of its raw bits. */
export interface Notation {
  readonly format: 'decimal' | 'hex' | 'binary' | 'character';
  /** For a decimal: it stands for its integer divided by 2 to this power. */
  readonly fractionBits?: number;
  /** For a decimal: an enum's member names, by value. */
  readonly labels?: readonly string[];
}

/** One line, as plain text with values between. */
export type Text = readonly (string | (Notation & { readonly node: NodeId }))[];

/** Writes a line if `enable` is 1 just before a rising edge of `clock`. It is already 0 in reset and outside its `when`. */
export interface Print {
  readonly clock: NodeId;
  readonly enable: NodeId;
  readonly text: Text;
  readonly location?: SourceLocation;
}

/** Fails if `holds` is 0 just before a rising edge of `clock`. `holds` is already 1 in reset and outside its `when`. */
export interface Assertion {
  readonly clock: NodeId;
  readonly holds: NodeId;
  /** It has `...` in place of each value. */
  readonly message: string;
  /** Set if the message shows values. */
  readonly text?: Text;
  readonly location?: SourceLocation;
}

/**
 * A limit on a module's inputs. It has no clock: it counts for every input of a design without one, and else just before
 * each clock edge outside the design's reset. `holds` is already 1 outside its `when`, and in its own module's reset.
 */
export interface Assumption {
  readonly holds: NodeId;
  /** Empty if the user gave none. */
  readonly message: string;
  /**
   * Set by flattening, to the path of the instance that made it. It is then an obligation: the design has to meet it,
   * and may not rely on it.
   */
  readonly instance?: string;
  readonly location?: SourceLocation;
}

/** A name for a node. A node may have several, and a port, register or constant may have them too. */
export interface SignalName {
  readonly name: string;
  readonly node: NodeId;
  /** With these, the node stays though nothing reads it, and so does a register that has them. */
  readonly attributes?: Attributes;
  readonly location?: SourceLocation;
}

/** What is known of a module that is written in Verilog. Its name and port names are never changed. */
export interface Extern {
  readonly parameters: Readonly<Record<string, bigint | string>>;
  /** Its Verilog text, for Verilator. */
  readonly verilog?: string;
  /** A module with the same ports in the same order, which stands in for it in the built-in engine. */
  readonly model?: ModuleDef;
  /** Set if the model was read from `verilog`, and so is no mere stand-in. */
  readonly isModelRead?: boolean;
}

/** What is known of a module that was read from Verilog. Its name and port names are printed as they were read. */
export interface Imported {
  /** The values that its parameters had, in order. A number is given as its `width` raw bits. */
  readonly parameters: readonly { readonly name: string; readonly value: bigint | string; readonly width: number }[];
  /** Where the text could be read in more than one way, as sentences. */
  readonly caveats: readonly string[];
  /** Whether an x, which was read as a fixed value, may reach an output or be stored. */
  readonly hasUndefined: boolean;
}

/** What to make least: delay, area, or their product. */
export type Goal = 'speed' | 'area' | 'balanced';

/** One module. The names of its ports, signals, registers, memories and instances are all distinct. */
export interface ModuleDef {
  /** Unique in the circuit, except that extern modules with different parameters share one. */
  readonly name: string;
  readonly ports: readonly Port[];
  /** Ports of zero width, which output formats leave out and simulators read as 0. */
  readonly emptyPorts: readonly PortName[];
  readonly nodes: readonly Node[];
  readonly names: readonly SignalName[];
  readonly registers: readonly Register[];
  readonly memories: readonly Memory[];
  readonly instances: readonly InstanceDef[];
  readonly assertions: readonly Assertion[];
  readonly assumptions: readonly Assumption[];
  readonly prints: readonly Print[];
  readonly attributes?: Attributes;
  readonly extern?: Extern;
  readonly imported?: Imported;
  /** What it was built for, and so what passes and mapping aim at unless they are told otherwise. */
  readonly goal?: Goal;
  /** The clock period in ns that it was pipelined for, which mapping then meets before it serves the goal. */
  readonly period?: number;
  /** The `reference` and the `hint` of the module that it was made from. The prover checks each before it uses it. */
  readonly reference?: () => Module | undefined;
  readonly hint?: () => Module | undefined;
  /** The signals that the prover is to split into cases on. It passes over those that a pass has removed. */
  readonly split?: readonly string[];
  /** Text for a comment above the module, such as the options that remake it. */
  readonly description?: string;
  readonly location?: SourceLocation;
}

/** A whole design: checked, free of combinational loops, folded, and without dead logic. */
export interface Circuit {
  readonly top: ModuleDef;
  /** Each distinct module once, children before parents, `top` last. */
  readonly modules: readonly ModuleDef[];
  /** The module that it was made from, for what `top` does not say: declared types, latency and reference. */
  readonly source?: Module;
}
