// What TypeScript knows of a simulator's ports. `driver.ts` checks the same again at run time.
import type {
  BundleType,
  EnumType,
  Fixed,
  FixedType,
  FloatType,
  IntType,
  Ports,
  PortType,
  Type,
  VecType,
  ViewType,
} from '@arith/dsl';
import type { EngineName } from './engine.js';

/** The options of `simulate`. */
export interface SimulateOptions {
  /** `'builtin'` by default. */
  readonly engine?: EngineName;
  /** A VCD file to write. */
  readonly trace?: string;
  /**
   * Whether `probe` can read inner signals. Each clock is then slower, and Verilator runs the design flattened.
   * False by default.
   */
  readonly probes?: boolean;
  /** Takes each line that the design's `print` statements write during `step`; `console.log` by default. */
  readonly onPrint?: (line: string) => void;
}

/** The options of `Simulator.batch`. */
export interface BatchOptions {
  /** How many independent streams a clocked design runs; 128 by default. */
  readonly streams?: number;
  /** Whether the built-in engine slices by bit, or works on words. By default, whichever it estimates to be quicker. */
  readonly slice?: boolean;
}

/** One output's values: 32-bit elements up to 32 bits, else 64-bit, with several a value (low first) above 64 bits. */
export type OutputArray = Uint32Array | Int32Array | BigUint64Array | BigInt64Array;

/** One input's values: an array like an output's, or any array of what `poke` takes. */
export type InputArray = ArrayLike<number | bigint | boolean | string>;

/** A type's values, with `Leaf` for each scalar, but `Real` for those of fixed or floating point. */
type Nested<T, Leaf, Real> = Type extends T
  ? Leaf
  : T extends VecType<infer E>
    ? Nested<E, Leaf, Real>[]
    : T extends BundleType<infer F>
      ? { [K in keyof F]: Nested<F[K], Leaf, Real> }
      : T extends FixedType | FloatType
        ? Real
        : T extends ViewType<infer R>
          ? Nested<R, Leaf, Real>
          : Leaf;

type PokedScalar<T> = T extends FixedType
  ? number | string | Fixed
  : number | bigint | (T extends EnumType<infer M> ? M : boolean);

/** `Batch` is true for `batch`, false for `poke`, and 'raw' for `pokeRaw`. */
type Given<T, Batch> = Type extends T
  ? unknown
  : T extends VecType<infer E>
    ? ArrayLike<Given<E, Batch>>
    : T extends BundleType<infer F>
      ? { readonly [K in keyof F]?: Given<F[K], Batch> }
      : [T, Batch] extends [FixedType, false]
        ? PokedScalar<T>
        : T extends ViewType<infer R>
          ? Given<R, Batch>
          : Batch extends true
            ? InputArray
            : PokedScalar<T>;

type Read<P, Leaf, Real = Leaf> =
  P extends PortType<'input' | 'output', infer T> ? Nested<T, Leaf, Real> : { [K in keyof P]: Read<P[K], Leaf, Real> };

type Driven<P, Batch> =
  P extends PortType<infer D, infer T>
    ? 'input' extends D
      ? Given<T, Batch>
      : never
    : { readonly [K in keyof P]?: Driven<P[K], Batch> };

/** A port or a group of ports under one name. */
interface Entry<Name extends string, Port> {
  name: Name;
  port: Port;
}

/** The flat names inside a port, such as `x_0` and `x_field`. */
type Parts<Name extends string, D extends 'input' | 'output', T> = Type extends T
  ? never
  : T extends VecType<infer E>
    ? Entry<`${Name}_${number}`, PortType<D, E>> | Parts<`${Name}_${number}`, D, E>
    : T extends BundleType<infer F>
      ? { [K in keyof F & string]: Entry<`${Name}_${K}`, PortType<D, F[K]>> | Parts<`${Name}_${K}`, D, F[K]> }[keyof F &
          string]
      : T extends ViewType<infer R>
        ? Parts<Name, D, R>
        : never;

type Inside<Name extends string, Port> =
  Port extends PortType<infer D, infer T> ? Parts<Name, D, T> : Entries<Port, `${Name}_`>;

type Entries<P, Prefix extends string = ''> = string extends keyof P
  ? never
  : {
      [K in keyof P & string]-?: Entry<`${Prefix}${K}`, NonNullable<P[K]>> | Inside<`${Prefix}${K}`, NonNullable<P[K]>>;
    }[keyof P & string];

type Implicit = { reset: PortType<'input', IntType<false>> };

/** Every name of a port. A module with state has `reset`, though its type does not say so. */
type ByName<P> =
  Entries<P & Omit<Implicit, keyof P>> extends infer All
    ? { [E in Extract<All, Entry<string, unknown>> as E['name']]: E['port'] }
    : never;

type Inputs<P, Batch> = { readonly [K in keyof ByName<P>]?: Driven<ByName<P>[K], Batch> };

type Outputs<P> = {
  [K in keyof P as P[K] extends PortType<'input'> ? never : K]: P[K] extends PortType
    ? Read<P[K], OutputArray>
    : Outputs<P[K]>;
};

/** By name, all the raw words of each stream whose `valid` has the direction `D`. */
type Words<P, D extends 'input' | 'output'> = {
  [K in keyof P as P[K] extends { valid: PortType<D> } ? K : never]: P[K] extends { data: infer Data }
    ? Read<Data, bigint>[]
    : never;
};

type Settings<P> = { [K in keyof P as P[K] extends PortType<'input'> ? K : never]: Read<P[K], bigint> };

/** `unknown` if `P` has a stream, and else `never`. */
export type WithStreams<P> = [keyof Words<P, 'input'> | keyof Words<P, 'output'>] extends [never] ? never : unknown;

/**
 * The reference of a design with streams, as a function. It takes all the words of each input stream and the value of
 * each other input, and gives all the words of each output stream. Words are as `peekRaw` gives them.
 */
export type StreamModel<P> = (inputs: Words<P, 'input'> & Settings<P>) => Words<P, 'output'>;

type ModelInputs<P> = string extends keyof P
  ? Record<string, bigint>
  : { [K in keyof P as P[K] extends PortType<'output'> ? never : K]: Read<P[K], bigint> };

/**
 * The reference of a design, as a function from its inputs to its outputs, which are as `peekRaw` gives them. One that
 * keeps state is called once in each clock, and is given as a function with no parameters that makes it.
 */
export type FunctionModel<P> = (inputs: ModelInputs<P>) => object | ((inputs: ModelInputs<P>) => object);

/** What every simulator has, whatever its ports. */
interface Controls {
  readonly engine: EngineName;
  /** How many clocks `step` has given. */
  readonly cycle: number;
  /** Gives `count` rising edges to every clock at once, or only to those named. Throws if an assertion or an assumption fails. */
  step(count?: number, clocks?: string | readonly string[]): void;
  /** Makes the resets active for one clock, as `simulate` did. */
  reset(): void;
  /** The raw value of a named signal, a register or a memory's word, as in `'core.sum'` or `'core.ram[3]'`. */
  probe(name: string): bigint;
  /** Frees the engine and completes the trace. Calling it again does nothing. */
  close(): void;
}

interface KnownPorts<P> {
  /** Sets inputs, which keep their values until they are poked again. */
  poke(values: Inputs<P, false>): void;
  poke<N extends keyof ByName<P>>(name: N, value: Driven<ByName<P>[N], false>): void;
  /** The value of a port now: a bigint, a number for fixed or floating point, or an array or an object for a Vec or a Bundle. */
  peek<N extends keyof ByName<P>>(name: N): Read<ByName<P>[N], bigint, number>;
  /** Like `poke`, but fixed- and floating-point ports take their raw integers, as counterexamples give them. */
  pokeRaw(values: Inputs<P, 'raw'>): void;
  pokeRaw<N extends keyof ByName<P>>(name: N, value: Driven<ByName<P>[N], 'raw'>): void;
  /** Like `peek`, but fixed- and floating-point ports give their raw integers. */
  peekRaw<N extends keyof ByName<P>>(name: N): Read<ByName<P>[N], bigint>;
  /** Like `peek`, but as decimal strings, which hold every digit of a fixed-point port of any width. */
  peekDecimal<N extends keyof ByName<P>>(name: N): Read<ByName<P>[N], string>;
  /**
   * Runs many vectors, on a copy of the design. Inputs that are left out hold the value last poked. A clocked design
   * runs streams that each start from reset: index `streams * t + s` is stream s in clock t, just before its edge.
   */
  batch(inputs: Inputs<P, true>, options?: BatchOptions): Outputs<P>;
}

interface UnknownPorts {
  poke(values: Readonly<Record<string, unknown>>): void;
  poke(name: string, value: unknown): void;
  peek<T = bigint>(name: string): NoInfer<T>;
  pokeRaw(values: Readonly<Record<string, unknown>>): void;
  pokeRaw(name: string, value: unknown): void;
  peekRaw<T = bigint>(name: string): NoInfer<T>;
  peekDecimal<T = string>(name: string): NoInfer<T>;
  batch<T = OutputArray>(inputs: Readonly<Record<string, unknown>>, options?: BatchOptions): Record<string, NoInfer<T>>;
}

/** A running design. Where its module's type knows the ports, so does this. */
export type Simulator<P extends Ports = Ports> = Controls & (string extends keyof P ? UnknownPorts : KnownPorts<P>);
