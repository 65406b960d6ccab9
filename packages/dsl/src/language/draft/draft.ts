import type { CallSite } from '../../diagnostics/call-site.js';
import type { Problem } from '../../diagnostics/error.js';
import type { Path } from '../../diagnostics/show.js';
import type { Attributes, Extern, MemoryWrite, Notation, Port, Shape } from '../../ir/circuit.js';
import type { Range } from '../../ir/interval.js';
import type { ModuleRecord } from '../../ir/module.js';
import { rangeAnalysis } from '../../ir/range.js';
import type { ScalarType } from '../../ir/type.js';
import type { Expr } from './expr.js';
import { ExprList } from './expr-list.js';
import type { ScopePath } from './scope.js';

/** Where something was made, and so what it is called: its explicit name, else its variable's, else the fallback. */
export interface Origin {
  name?: string;
  readonly site?: CallSite;
  readonly fallback?: string;
  readonly attributes?: Attributes;
}

/** A scalar signal that may have a name. */
export interface NamedExpr {
  readonly expr: Expr;
  readonly origin: Origin;
  readonly path: Path;
}

export interface Assignment {
  readonly guards: ScopePath;
  readonly low: number;
  readonly value: Expr;
  readonly site?: CallSite;
}

/** A declared scalar. */
export interface Terminal extends NamedExpr {
  readonly kind: 'input' | 'output' | 'wire' | 'register' | 'instanceInput' | 'instanceOutput';
  readonly type: ScalarType;
  readonly scope: ScopePath;
  readonly assignments: Assignment[];
}

export interface DraftRegister {
  readonly terminal: Terminal;
  readonly clock: Expr;
  readonly reset?: { readonly signal: Expr; readonly value: bigint; readonly async?: boolean };
  readonly initial?: bigint;
}

export interface DraftMemory extends Shape {
  readonly origin: Origin;
  readonly depth: number;
  readonly contents?: readonly bigint[];
  readonly initial?: readonly bigint[];
  readonly clock?: Expr;
  readonly writes: { enable: Expr; address: Expr; data: Expr; clock: Expr; part?: MemoryWrite['part'] }[];
}

export interface DraftInstance {
  readonly origin: Origin;
  readonly module: ModuleRecord;
  /** By flat port name. */
  readonly connections: Map<string, Expr>;
  /** The `async` in force, where the instance takes the reset in force. */
  readonly asyncReset?: boolean;
}

/** A line of text, with values between its strings. */
export type DraftText = readonly (string | (Notation & { readonly expr: Expr }))[];

/** The clock and reset in force. What is left out is the module's default. */
export interface Domain {
  readonly clock?: Expr;
  readonly reset?: Expr;
  /** Unset where the module's parent decides. */
  readonly async?: boolean;
}

/** What a module's body has done so far. */
export interface Draft {
  readonly name: string;
  /** Unset for Arith's own generators, which record no call sites. */
  readonly site?: CallSite;
  readonly exprs: ExprList;
  readonly terminals: Terminal[];
  readonly namedExprs: NamedExpr[];
  /** The default clock and reset lead the list once state needs them. */
  readonly ports: { terminal: Terminal; role?: Port['role'] }[];
  readonly registers: DraftRegister[];
  readonly memories: DraftMemory[];
  readonly instances: DraftInstance[];
  readonly assertions: { clock: Expr; holds: Expr; text: DraftText; site?: CallSite }[];
  readonly prints: { clock: Expr; enable: Expr; text: DraftText; site?: CallSite }[];
  /** `reset` is unset where it is the default one, which the module may or may not turn out to have. */
  readonly assumptions: { holds: Expr; reset?: Expr; message: string; site?: CallSite }[];
  readonly problems: Problem[];
  /** The values that an expression can take. A wire has no operands yet, and so may take any of its type. */
  readonly rangeOf: (expr: Expr) => Range;
  extern?: Omit<Extern, 'model'> & { readonly model?: ModuleRecord };
  defaults?: { readonly clock: Expr; readonly reset: Expr };
  /** The default ports that the user did not declare, and that a parent therefore connects by itself. */
  readonly implicitPorts: ('clock' | 'reset')[];
  scope: ScopePath;
  domain: Domain;
  /** How many call sites have been recorded. */
  captures: number;
  /** Whether an error ended the body early. */
  aborted: boolean;
}

export function newDraft(name: string, site?: CallSite): Draft {
  const memories: DraftMemory[] = [];
  return {
    name,
    site,
    exprs: new ExprList(),
    terminals: [],
    namedExprs: [],
    ports: [],
    registers: [],
    memories,
    rangeOf: rangeAnalysis((expr: Expr) => expr, memories),
    instances: [],
    assertions: [],
    assumptions: [],
    prints: [],
    problems: [],
    implicitPorts: [],
    scope: [],
    domain: {},
    captures: 0,
    aborted: false,
  };
}
