import type { Boundary } from '../../diagnostics/call-site.js';
import { requireName, requireOptions } from '../../diagnostics/refuse.js';
import type { Path } from '../../diagnostics/show.js';
import { readAttributes } from '../../ir/attributes.js';
import type { Attributes } from '../../ir/circuit.js';
import { requireData, requireType, type ScalarType, type Type } from '../../ir/type.js';
import { describe, requireDraft, siteOf } from '../draft/context.js';
import { declare, domainSignal } from '../draft/declare.js';
import type { Draft, Origin, Terminal } from '../draft/draft.js';
import type { Source, Writable } from '../types/signals.js';
import { type AnySignal, buildSignal } from '../values/aggregate.js';
import { constantScalars } from '../values/match.js';
import { scalar } from '../values/scalars.js';
import type { Signal } from '../values/signal.js';

/** The option that every declaration takes. */
export interface Named {
  /** The name in the output, in place of the variable's. */
  readonly name?: string;
}

/** The options of a wire, register, memory or instance. */
export interface DeclarationOptions extends Named {
  /** Hints for synthesis tools, such as `{ keep: true }` or `{ ram_style: 'block' }`. */
  readonly attributes?: Attributes;
}

/** The origin of what the user declared by calling `boundary`. */
export function originOf(boundary: Boundary, options: DeclarationOptions, fallback?: string): Origin {
  const name = options.name === undefined ? undefined : requireName(options.name, 'a signal');
  return { name, site: siteOf(boundary), fallback, ...readAttributes(options, boundary.name) };
}

/** Declares every scalar of `type`. */
export function declareSignal(
  draft: Draft,
  kind: Terminal['kind'],
  type: Type,
  origin: Origin,
  base: Path = [],
): { signal: AnySignal; terminals: Terminal[] } {
  const terminals: Terminal[] = [];
  const make = (scalarType: ScalarType, path: Path): Signal => {
    const terminal = declare(draft, kind, scalarType, origin, path);
    terminals.push(terminal);
    return scalar(scalarType, terminal.expr, () => [{ terminal, low: 0 }]);
  };
  return { signal: buildSignal(type, make, base), terminals };
}

/** A combinational signal. Every bit must be set, under every condition. */
export function Wire<T extends Type>(type: T, options: DeclarationOptions = {}): Writable<T> {
  const draft = requireDraft('Wire');
  requireOptions(options, 'Wire', ['name', 'attributes']);
  // A wire with no name is left out of the output, and its attributes would be too.
  const origin = originOf(Wire, options, options.attributes && 'w');
  return declareSignal(draft, 'wire', requireType(type, 'Wire'), origin).signal as Writable<T>;
}

/** The options of `Reg`. */
export interface RegOptions<T extends Type> extends DeclarationOptions {
  /** The constant that reset loads; one number fills a whole `Vec` or `Bundle`. Without it, reset does nothing. */
  readonly init?: Source<T> | number | bigint | boolean;
  /** The constant with which it powers up, on an FPGA and in simulators. A chip does not obey it. */
  readonly initial?: Source<T> | number | bigint | boolean;
}

/** A register on the clock in force. It keeps its value where it is not set. */
export function Reg<T extends Type>(type: T, options: RegOptions<NoInfer<T>> = {}): Writable<T> {
  const draft = requireDraft('Reg');
  requireOptions(options, 'Reg', ['init', 'initial', 'name', 'attributes']);
  const origin = originOf(Reg, options, 'r');
  const { signal, terminals } = declareSignal(draft, 'register', requireData(type, 'Reg'), origin);
  const [init, initial] = (['init', 'initial'] as const).map((option) => {
    const target = (): string =>
      `The ${option === 'init' ? 'init' : 'initial value'} of ${describe({ origin, path: [] })}`;
    return options[option] === undefined ? undefined : constantScalars(type, options[option], target);
  });
  const clock = domainSignal(draft, 'clock');
  terminals.forEach((terminal, i) => {
    const reset = init && {
      signal: domainSignal(draft, 'reset'),
      value: init[i].value ?? 0n,
      async: draft.domain.async,
    };
    if (terminal.type.width > 0)
      draft.registers.push({ terminal, clock, reset, ...(initial && { initial: initial[i].value ?? 0n }) });
  });
  return signal as Writable<T>;
}
