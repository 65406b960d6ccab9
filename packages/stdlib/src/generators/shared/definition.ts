import type { Int, Io, ModuleInfo, Ports } from '@arith/dsl';
import type { Structure } from '../../parts/heap/structure.js';
import type { Schema, ValuesOf } from '../../schema/option.js';
import type { Refuse } from '../../schema/validate.js';
import type { Term } from './dsp.js';

/** The declaration of a generator, whose options `S` resolve to `R` and whose ports are `P`. */
export interface GeneratorDefinition<S extends Schema, R extends object, P extends Ports, F, V = ValuesOf<S>> {
  /** In camel case, such as `dotProduct`. */
  readonly name: string;
  /** One line, for `arith list`. */
  readonly summary: string;
  /** Each is declared with `option`. */
  readonly options: S;
  /** Set where the design has no state, and its options `stages`, `enable` and `valid` are to pipeline it. */
  readonly feedForward?: boolean;
  /** Makes one module of the instances that `build` places. The prover still takes them one by one. */
  readonly flat?: boolean;
  /** Set where `build` is written in plain operators, and is to go through `optimize` with the design's options. */
  readonly optimized?: boolean;
  /** Refuses combinations of options that are each valid. It must be cheap. */
  check?(options: V, refuse: Refuse): void;
  /** Decides the options left out. It may search. */
  resolve(options: V): R;
  /** The module's name, in place of one made from the options given. */
  moduleName?(options: R): string;
  ports(options: R): P;
  /** The module's body. What it returns becomes the design's `structure`. */
  build(io: Io<P>, options: R): Structure | void;
  /** The same function, in plain operators. */
  reference(io: Io<P>, options: R): void;
  /**
   * For Arith's own generators: the body with `target: 'fpga'`, or `'reference'` where that serves. With `feedForward`,
   * `sum` has the design's stages. `'build'` says that `build` reads `target` itself, and `pipeline` places the stages.
   * Without this field, that target is refused.
   */
  readonly fpga?: 'reference' | 'build' | ((io: Io<P>, options: R, sum: (terms: readonly Term[]) => Int) => void);
  /** The body of the module's `hint`, if these options need one. */
  hint?(options: R): ((io: Io<P>) => void) | undefined;
  /** For `prove`: the signals of `build` and of `reference` to split into cases on, as a module's `split` names them. */
  split?(options: R): { readonly design?: readonly string[]; readonly reference?: readonly string[] };
  /** The latency and protocol, where the design has state. */
  info?(options: R): Pick<ModuleInfo, 'latency' | 'protocol'>;
  /** Further properties of the module, such as an error bound. */
  facts?(options: R): F;
  /** A further line for the comment above the module. */
  note?(options: R): string;
}
