// Prints, assumptions, and assertions whose messages show values, as further output ports of the design. So both engines
// serve them as they serve any port, and one piece of code makes their text.
import { inline, postOrder } from '@arith/dsl/internal';
import {
  type Circuit,
  ModuleBuilder,
  type ModuleDef,
  type NodeId,
  type Notation,
  type Shape,
  type SourceLocation,
  type Text,
} from '@arith/dsl/ir';
import { pinsOf } from './pins.js';
import { PROBE_PREFIX } from './probes.js';

/** Something to say, in the clocks in which its flag is 1. Numbers are indices of ports. */
export interface Report {
  readonly text: readonly (string | (Notation & Shape & { readonly port: number }))[];
  /** Unset for an assumption, which counts at the edge of any clock. */
  readonly clock?: number;
  /** What has failed, if it is no assertion. */
  readonly subject?: string;
  readonly location?: SourceLocation;
}

/** Some reports, and the port that has a flag for each, the first lowest. */
export interface Flags {
  readonly port: number;
  readonly reports: readonly Report[];
}

/** Plain data, which can be sent to a worker. */
export interface Watch {
  readonly failures?: Flags;
  readonly prints?: Flags;
}

const BIT = { width: 1, signed: false };

const hasReports = ({ prints, assumptions, assertions }: ModuleDef): boolean =>
  prints.length + assumptions.length > 0 || assertions.some(({ text }) => text);

/** A circuit with this top. Its modules need no linking, since they come from a linked one. */
export function circuitOf(top: ModuleDef): Circuit {
  return { top, modules: postOrder(top, ({ instances }) => instances.map(({ module }) => module)) };
}

/** The top, with each instance dissolved that has reports in it; or nothing, if there are none anywhere. */
function withReportsOnTop(top: ModuleDef, runsVerilog: boolean): ModuleDef | undefined {
  const bodyOf = (def: ModuleDef): ModuleDef =>
    runsVerilog && def.extern?.verilog !== undefined ? def : (def.extern?.model ?? def);
  const childrenOf = ({ instances }: ModuleDef): ModuleDef[] => instances.map(({ module }) => bodyOf(module));
  const reporting = new Set<ModuleDef>();
  for (const def of postOrder(top, childrenOf))
    if (hasReports(def) || childrenOf(def).some((child) => reporting.has(child))) reporting.add(def);
  return reporting.has(top) ? inline(top, ({ module }) => reporting.has(bodyOf(module))) : undefined;
}

/** Adds an output port that traces leave out, and gives its index. */
export function addHiddenPort(builder: ModuleBuilder, node: NodeId): number {
  builder.output(PROBE_PREFIX + builder.ports.length, node);
  return builder.ports.length - 1;
}

/**
 * The circuit with ports in place of its reports. Without `prints`, those are dropped. A report on a clock that an
 * extern module's Verilog makes is left to the design's Verilog, since only that sees the clock.
 */
export function watched(
  circuit: Circuit,
  options: { runsVerilog: boolean; prints: boolean },
): { circuit: Circuit; watch?: Watch } {
  const def = withReportsOnTop(circuit.top, options.runsVerilog);
  if (!def) return { circuit };
  const builder = ModuleBuilder.from(def);
  const { assertions, assumptions, prints } = builder;
  const inputs = new Map(builder.ports.flatMap(({ direction, node }, i) => (direction === 'input' ? [[node, i]] : [])));
  const not = (node: NodeId): NodeId => builder.add('not', BIT, [node]);
  const reportOf = ({
    text,
    clock,
    location: at,
  }: {
    text: Text;
    clock?: NodeId;
    location?: SourceLocation;
  }): Report => ({
    text: text.map((piece) => {
      if (typeof piece === 'string') return piece;
      const { width, signed } = builder.nodes[piece.node];
      return { ...piece, width, signed, port: addHiddenPort(builder, piece.node) };
    }),
    clock: clock === undefined ? undefined : inputs.get(clock),
    location: at && { file: at.file, line: at.line, column: at.column },
  });
  const flagsOf = (items: readonly [flag: NodeId, Report][]): Flags | undefined => {
    if (items.length === 0) return undefined;
    const port = addHiddenPort(builder, builder.concat(items.map(([flag]) => flag).reverse()));
    return { port, reports: items.map(([, report]) => report) };
  };

  // A module with no clock knows of no reset, so its assumptions are excused here.
  const isRunning = pinsOf(circuit).resets.reduce(
    (running, { port, active }) => {
      const level = builder.cast(builder.ports[port].node, BIT);
      return builder.add('and', BIT, [running, active ? not(level) : level]);
    },
    builder.constant(1n, BIT),
  );
  const valued = new Set(assertions.filter(({ text, clock }) => text && inputs.has(clock)));
  const failures = flagsOf([
    ...[...valued].map((one): [NodeId, Report] => [not(one.holds), reportOf({ ...one, text: one.text! })]),
    ...assumptions.map(({ holds, message, instance, location }): [NodeId, Report] => [
      builder.add('and', BIT, [isRunning, not(holds)]),
      {
        ...reportOf({ text: [message], location }),
        subject: instance ? `An assumption of ${instance}` : 'An assumption',
      },
    ]),
  ]);
  const wanted = options.prints ? prints : [];
  const lines = flagsOf(wanted.filter(({ clock }) => inputs.has(clock)).map((one) => [one.enable, reportOf(one)]));
  builder.assertions = assertions.filter((one) => !valued.has(one));
  builder.assumptions = [];
  builder.prints = wanted.filter(({ clock }) => !inputs.has(clock));
  return { circuit: circuitOf(builder.finish()), watch: { failures, prints: lines } };
}
