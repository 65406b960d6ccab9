import type { Module } from '@arith/dsl';
import {
  elaborate,
  evaluate,
  flatten,
  maxOf,
  minOf,
  ModuleBuilder,
  type ModuleDef,
  toModule,
  wrap,
} from '@arith/dsl/ir';

function randomFrom(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  const below = (count: number) => {
    state = (Math.imul(state, 1664525) + 1013904223) | 0;
    return Math.floor(((state >>> 8) / 2 ** 24) * count);
  };
  const bits = (width: number) => Array.from({ length: width }).reduce<bigint>((v) => 2n * v + BigInt(below(2)), 0n);
  return { below, bits, pick: <T>(items: readonly T[]) => items[below(items.length)] };
}

/** A random combinational circuit of the idioms that the optimiser rewrites, in shapes that often wrap. */
export function randomArithmetic(seed: number): Module {
  const { below, bits, pick } = randomFrom(seed);
  const b = new ModuleBuilder({ name: `random${seed}` });
  const widest = pick([3, 5, 9]);
  const shape = (width = 1 + below(widest)) => ({ width: Math.max(1, Math.min(width, 34)), signed: below(2) === 0 });
  const BIT = { width: 1, signed: false };
  const values = Array.from({ length: 2 + below(4) }, (_, i) => b.input(`x${i}`, shape()));
  const widthOf = (id: number) => b.nodes[id].width;
  const any = () => (below(2) ? values.at(-1 - below(2))! : pick(values));
  const constant = (type = shape()) =>
    b.constant(wrap(pick([bits(type.width), bits(type.width), -1n, 1n]), type), type);
  const op = (name: 'add' | 'sub' | 'mul', x: number, y: number) => {
    const exact = name === 'mul' ? widthOf(x) + widthOf(y) : Math.max(widthOf(x), widthOf(y)) + 1;
    return b.add(name, shape(exact + pick([0, 0, 1, 1, 6, -1, -3])), [x, y]);
  };
  const sum = (x: number, y: number) => op(pick(['add', 'add', 'sub']), x, y);
  const less = (x: number, y: number) => b.add('lt', BIT, [x, y]);
  const top = (x: number) => b.slice(x, widthOf(x) - 1);
  const condition = () => pick([() => less(any(), any()), () => top(any()), () => b.add('not', BIT, [top(any())])])();
  const mux = (select: number, x: number, y: number) =>
    b.add('mux', shape(Math.max(widthOf(x), widthOf(y)) + pick([0, 0, 1, -1])), [select, x, y]);
  const negative = (x: number) => op('sub', b.constant(0n, BIT), x);
  const inverse = (x: number) => b.add('not', b.nodes[x], [x]);
  const upper = (x: number, low = below(widthOf(x))) =>
    b.cast(b.slice(x, low, widthOf(x) - low), shape(widthOf(x) - low));

  const idioms: ((x: number, y: number, z: number) => number)[] = [
    sum,
    sum,
    (x, y) => op('mul', x, y),
    (x, y, z) => sum(op('mul', x, y), z),
    (x) =>
      op(
        pick(['add', 'sub', 'mul', 'mul']),
        ...(pick([
          [x, constant()],
          [constant(), x],
        ]) as [number, number]),
      ),
    (x, y) => ((c) => sum(op('mul', x, c), op('mul', y, c)))(constant()),
    (x, y, z) => sum(op('mul', x, z), op('mul', y, pick([z, inverse(z)]))),
    (x, y, z) => op('mul', sum(x, pick([y, constant()])), z),
    (x, y) => less(x, pick([y, constant()])),
    (x, y) => mux(condition(), x, y),
    (x, y, z) => mux(condition(), sum(z, x), pick([z, sum(z, x), sum(z, y)])),
    (x, y, z) => mux(condition(), sum(op('mul', x, y), z), sum(op('mul', any(), y), z)),
    (x, y) => mux(less(pick([x, y]), pick([y, x])), op('sub', x, y), op('sub', y, x)),
    (x) => mux(pick([top(x), less(x, b.constant(0n, BIT)), condition()]), negative(x), x),
    (x, y) => sum(upper(x), y),
    (x) => ((low) => op('add', upper(x, low), b.slice(x, Math.max(0, low - 1))))(below(widthOf(x))),
    (x) => upper(x),
    (x) => b.cast(x, shape(widthOf(x) + below(9) - 4)),
    (x) => b.concat([...Array(below(4)).fill(pick([top(x), constant()])), x, ...Array(below(2)).fill(constant())]),
    (x) =>
      b.add(pick(['shl', 'shr']), shape(widthOf(x) + below(4)), [
        x,
        b.constant(BigInt(below(4)), { width: 2, signed: false }),
      ]),
    inverse,
    (x, y) => b.add(pick(['and', 'xor', 'rem', 'div']), shape(widthOf(x)), [x, y]),
  ];
  for (let count = 1 + below(7); count > 0; count--) {
    values.push(pick(idioms)(any(), any(), any()));
    if (count === 1 || below(4) === 0) b.output(`y${count}`, values.at(-1)!);
    b.names.push({ name: `v${count}`, node: values.at(-1)! });
  }
  return toModule({ top: b.finish() });
}

/** A random sum of products with a factor in common, in shapes that often wrap. */
export function randomTaps(seed: number): Module {
  const { below, pick } = randomFrom(seed);
  const b = new ModuleBuilder({ name: `taps${seed}` });
  const shape = (width: number) => ({ width, signed: below(4) > 0 });
  const word = () => b.input(`x${b.ports.length}`, shape(7 + below(4)));
  const common = pick([
    () => b.input('k', shape(5)),
    () => b.constant(BigInt(below(64) - 32), { width: 6, signed: true }),
  ])();
  const product = () => b.add('mul', shape(pick([12, 15, 17, 17, 20])), [word(), common]);
  const terms = [product(), product(), ...pick([[], [word()], [product()], [product(), product()]])];
  const sum = terms.reduce((before, term) => {
    const next = b.add(
      pick(['add', 'add', 'sub']),
      shape(pick([13, 18, 19, 22])),
      pick([
        [before, term],
        [term, before],
      ]),
    );
    b.names.push({ name: `v${next}`, node: next });
    return next;
  });
  b.output('y', b.cast(sum, shape(pick([9, 13, 24]))));
  return toModule({ top: b.finish() });
}

/** The value of each output and named signal of a flat combinational module, by the IR's definition on bigints. */
function valuesOf({ nodes, ports, names }: ModuleDef, inputs: readonly bigint[]): Map<string, bigint> {
  const values: bigint[] = [];
  for (const node of nodes) {
    const { op, args, param, value } = node;
    const operands = () => [args.map((arg) => values[arg]), args.map((arg) => nodes[arg])] as const;
    values.push(value ?? (op === 'input' ? inputs[param] : evaluate(node, ...operands())));
  }
  return new Map([...ports, ...names].map(({ name, node }) => [name, values[node]]));
}

/** The first input, of some random and extreme ones, at which an output or a name that both modules have differs. */
export function differenceOf(design: Module, reference: Module, vectors = 60): string | undefined {
  const [actual, expected] = [design, reference].map((module) => flatten(elaborate(module)));
  const { bits, pick } = randomFrom(1);
  for (let vector = 0; vector < vectors; vector++) {
    const inputs = expected.ports.map((port) =>
      pick([minOf(port), maxOf(port), ...Array(4).fill(wrap(bits(port.width), port))]),
    );
    const [got, wanted] = [valuesOf(actual, inputs), valuesOf(expected, inputs)];
    for (const [name, value] of got) {
      if (value !== (wanted.get(name) ?? value)) return `${name} is ${value}, not ${wanted.get(name)}, at ${inputs}`;
    }
  }
  return undefined;
}
