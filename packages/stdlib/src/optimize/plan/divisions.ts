// Before anything else, each `div` and `rem` gives way to an instance of a divider. A quotient and a remainder of the
// same operands share one, which is only as wide as the operands' ranges need. By a constant, it is sums and products,
// optimised on their own. The divider has the operators as its reference, so it is proved apart from the design.
import { Input, Instance, type Int, Module, Output } from '@arith/dsl';
import {
  elaborate,
  type InstanceDef,
  ModuleBuilder,
  type ModuleDef,
  type Node,
  type NodeId,
  rangesOf,
  type Shape,
  shapeOfRange,
} from '@arith/dsl/ir';
import { constantDivision } from '../../parts/division/by-constant.js';
import { type Division, longDivision, radixFor } from '../../parts/division/long-division.js';
import { flatWithHint } from '../../parts/flat.js';
import type { Goal } from '../../parts/logic/index.js';
import { lowBits } from '../../parts/operators.js';
import { asInt, type In, intType, type Out } from '../../schema/ports.js';

type Result = keyof Division;
type DividerPorts = { a: In<boolean>; b: In<boolean> } & Record<Result, Out<boolean>>;

/** What tells dividers apart. One with a `constant` has no port `b`. */
interface Divider {
  readonly a: Shape;
  readonly b: Shape;
  readonly constant: bigint | undefined;
  readonly results: readonly Result[];
}

/** `optimize` itself, with the options at hand. */
type Optimize = (design: Module<DividerPorts>) => Module<DividerPorts>;

/** A name has at most this many characters of a constant. */
const LONGEST_CONSTANT = 24;

const isDivision = ({ op }: Node): boolean => op === 'div' || op === 'rem';
const resultOf = ({ op }: Node): Result => (op === 'div' ? 'q' : 'r');

function nameOf({ a, b, constant, results }: Divider): string {
  const [dividend, divisor] = [a, b].map(({ width, signed }) => `${signed ? 's' : 'u'}${width}`);
  const by = constant === undefined ? divisor : `by${constant}`.replace('-', 'm').slice(0, LONGEST_CONSTANT);
  return `Divider_${dividend}_${by}_${results.join('')}`;
}

function moduleOf(divider: Divider, goal: Goal, optimize: Optimize): ModuleDef {
  const { a, b, constant, results } = divider;
  const types = { q: intType(a.width + Number(b.signed), a.signed || b.signed), r: intType(a.width, a.signed) };
  const ports = {
    a: Input(intType(a.width, a.signed)),
    ...(constant === undefined && { b: Input(intType(b.width, b.signed)) }),
    ...Object.fromEntries(results.map((result) => [result, Output(types[result])])),
  } as DividerPorts;
  const describe = (
    name: string,
    divide: (a: Int, b: Int) => Division,
    reference?: () => Module,
  ): Module<DividerPorts> =>
    Module(
      name,
      ports,
      (io) => {
        const values = divide(io.a, io.b);
        for (const result of results)
          io[result].set(asInt(lowBits(values[result], io[result].width), io[result].signed));
      },
      { reference },
    );
  const name = nameOf(divider);
  const reference = (): Module =>
    describe(`${name}_reference`, (x, y) => ({ q: x.div(constant ?? y), r: x.rem(constant ?? y) }));
  const gates = (x: Int, y: Int): Division => {
    if (constant === undefined) return longDivision(x, y, radixFor(goal), goal);
    const wants = { q: results.includes('q'), r: results.includes('r') };
    const { build } = constantDivision({ dividend: a, divisor: constant, wants, goal });
    return Instance(optimize(describe('Datapath', build)), { a: x }, { name: 'datapath' });
  };
  return elaborate(flatWithHint(describe(name, gates, reference))).top;
}

/** Gives a function from a module to that module without `div` and `rem`. Like dividers are made once. */
export function divisionLowering(goal: Goal, optimize: Optimize): (def: ModuleDef) => ModuleDef {
  const modules = new Map<string, ModuleDef>();
  return (def) => {
    const divisions = def.nodes.filter(isDivision);
    if (divisions.length === 0) return def;
    const rangeOf = rangesOf(def);
    const placed = new Map<string, InstanceDef>();
    const place = (builder: ModuleBuilder, { args }: Node, operands: readonly NodeId[]): InstanceDef => {
      const [a, b] = args.map(rangeOf);
      const results = [...new Set(divisions.filter((each) => each.args.join() === args.join()).map(resultOf))].sort();
      const constant = b.min === b.max && b.min !== 0n ? b.min : undefined;
      const divider = { a: shapeOfRange(a), b: shapeOfRange(b), constant, results };
      const key = `${nameOf(divider)} ${constant}`;
      const module = modules.get(key) ?? moduleOf(divider, goal, optimize);
      modules.set(key, module);
      const connections = module.ports.map((port, i) =>
        port.direction === 'input' ? builder.cast(operands[i], port) : builder.leaf('instanceOutput', port),
      );
      return { name: `divider${placed.size}`, module, connections };
    };
    const builder = ModuleBuilder.from(def, (node, into, id) => {
      if (!isDivision(node)) return undefined;
      const key = def.nodes[id].args.join();
      if (!placed.has(key)) placed.set(key, place(into, def.nodes[id], node.args));
      const { module, connections } = placed.get(key)!;
      return into.cast(connections[module.ports.findIndex(({ name }) => name === resultOf(node))], node);
    });
    for (const instance of placed.values()) builder.instances.push({ ...instance, inferred: true });
    return builder.finish();
  };
}
