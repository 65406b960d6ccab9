import {
  assert,
  assume,
  Bool,
  Clock,
  clocking,
  currentReset,
  Input,
  Instance,
  Module,
  Output,
  withClock,
} from '@arith/dsl';
import { elaborate } from '@arith/dsl/ir';
import { writeIdiom } from './idioms.js';
import { Model } from './model.js';
import type { Plan } from './plan.js';
import { RESETS, type DomainSpec, type ModuleSpec, type Program } from './program.js';
import { Signals, typeOf } from './signals.js';
import { aggregateOf, declareStorage } from './storage.js';
import type { Trial, Values } from './trial.js';
import { randomFrom, valueOf } from './values.js';

interface Built {
  spec: ModuleSpec;
  design: Module;
  plan: Plan;
}

const DOMAIN_PORTS = ['otherClock', ...RESETS.slice(1)];
const DEFAULT_DOMAIN: DomainSpec = { otherClock: false, reset: 'reset' };

const CONVENTIONS = [
  ...[undefined, undefined, undefined],
  { clock: 'clk', reset: 'rst' },
  { clock: 'clk', reset: 'rst_n', activeLow: true },
  { async: true },
  { clock: 'always', reset: 'rst_n', activeLow: true, async: true },
];

function inDomain<T>(io, { otherClock, reset }: DomainSpec, body: () => T): T {
  const signal = reset === 'asyncResetLow' ? io[reset].not() : io[reset];
  const resetOptions = reset === 'reset' ? {} : { reset: signal, async: reset !== 'syncReset' };
  return withClock({ clock: otherClock ? io.otherClock : undefined, ...resetOptions }, body);
}

/** Writes a module's statements in the DSL, and describes them in `plan`. Gives the value of each output. */
function writeBody(io, spec: ModuleSpec, children: Built[], hasDomains: boolean, plan: Plan) {
  // With the default reset as a port, a simulation always starts with a clock of reset.
  if (hasDomains) currentReset();
  const signals = new Signals();
  plan.signals = signals.described;
  for (const { name, type } of spec.inputs) {
    const { split, suffixes } = aggregateOf(type);
    split(io[name]).forEach((part, i) => {
      const port = plan.inputs.push({ name: name + suffixes[i], width: part.width, signed: part.signed }) - 1;
      signals.offered.push(signals.add(part, { kind: 'input', port }));
    });
  }
  const drivers: (() => void)[] = [];
  for (const statement of spec.statements) {
    if (statement.kind === 'operation') {
      const id = statement.idiom ? writeIdiom(signals, statement.idiom, statement) : signals.operation(statement);
      if (statement.name) signals.hardware[id].named(statement.name);
      signals.offered.push(id);
      continue;
    }
    if (statement.kind === 'assertion') {
      const [a, b] = statement.operands.map((pick) => signals.hardware[signals.pick(pick)]);
      assert(a.le(b).or(b.le(a)), 'Any two are "ordered" \\ 100%d {{é}}\n', a);
      assume(a.le(b).or(b.le(a)), 'So */ it\nis');
      continue;
    }
    const domain = hasDomains ? statement.domain : DEFAULT_DOMAIN;
    if (statement.kind !== 'instance') {
      const storage = { ...statement, domain, otherClock: hasDomains ? io.otherClock : undefined };
      drivers.push(inDomain(io, domain, () => declareStorage(signals, plan.storages, storage)));
      continue;
    }
    const child = children[statement.module % children.length];
    if (!child) continue;
    const inputs = child.plan.inputs.map((shape, i) => {
      const pick = statement.inputs[i % statement.inputs.length];
      return signals.fitting({ ...pick, back: pick.back + i }, shape);
    });
    const remaining = inputs.map((id) => signals.hardware[id]);
    const connections = Object.fromEntries([
      ...child.spec.inputs.map(({ name, type }) => {
        const { join, shapes } = aggregateOf(type);
        return [name, join(remaining.splice(0, shapes.length))];
      }),
      ...(hasDomains ? DOMAIN_PORTS.map((name) => [name, io[name]]) : []),
    ]);
    const pins = inDomain(io, domain, () => Instance(child.design, connections, { name: statement.name }));
    const instance = plan.instances.push({ plan: child.plan, inputs, domain }) - 1;
    child.plan.outputs.forEach(({ name }, port) => {
      signals.offered.push(signals.add(pins[name], { kind: 'instanceOutput', instance, port }));
    });
  }
  const newest = signals.offered.at(-1);
  const unread = signals.offered.slice(plan.inputs.length).filter((id) => !signals.picked.has(id));
  for (const drive of drivers) drive();

  // Whatever nothing reads is an output, so that little is dead; so is every fifth signal, so that little is masked.
  const shown = signals.offered.filter(
    (id, i) => id === newest || unread.includes(id) || (i % 5 === 4 && i >= plan.inputs.length),
  );
  shown.push(...signals.probes);
  const isFree = !spec.inputs.some((port) => port.name === spec.output);
  plan.outputs = shown.map((signal, i) => ({ name: i === 0 && isFree ? spec.output : `out${i}`, signal }));
  return shown.map((id) => signals.hardware[id]);
}

function buildModule(spec: ModuleSpec, children: Built[], hasDomains: boolean): Built {
  const inputs = Object.fromEntries([
    ...spec.inputs.map(({ name, type }) => [name, Input(aggregateOf(type).type)]),
    ...(hasDomains ? DOMAIN_PORTS.map((name) => [name, Input(name === 'otherClock' ? Clock : Bool)]) : []),
  ]);
  const newPlan = (): Plan => ({ signals: [], storages: [], instances: [], inputs: [], outputs: [] });
  // Ports are declared before the body runs, so a first run finds the types of the outputs.
  const plan = newPlan();
  Module(spec.name, inputs, (io) => void writeBody(io, spec, children, hasDomains, plan));

  const outputs = plan.outputs.map(({ name, signal }) => [name, Output(typeOf(plan.signals[signal]))]);
  const design = Module(spec.name, { ...inputs, ...Object.fromEntries(outputs) }, (io) => {
    writeBody(io, spec, children, hasDomains, newPlan()).forEach((value, i) => io[plan.outputs[i].name].set(value));
  });
  return { spec, design, plan };
}

/** A program as a design, with its stimulus and the outputs that the model gives. */
export function trialOf({ children, top, hasDomains, inLockstep, steps }: Program): Trial & { plan: Plan } {
  const built: Built[] = [];
  for (const spec of [...children, top]) built.push(buildModule(spec, [...built], hasDomains));
  const { design: plain, plan } = built.at(-1)!;
  const ports = new Set(elaborate(plain).top.ports.map((port) => port.name));
  const convention = ports.has('reset') ? CONVENTIONS[steps[0].seed % CONVENTIONS.length] : undefined;
  const design = convention ? clocking(plain, convention) : plain;
  const renamed = (name: string): string =>
    name === 'clock' || name === 'reset' ? (convention?.[name] ?? name) : name;
  const isLow = (name: string) => name === 'asyncResetLow' || (name === 'reset' && convention?.activeLow === true);
  const present = (values: Values) =>
    Object.fromEntries(
      Object.entries(values).flatMap(([name, value]) => (ports.has(name) ? [[renamed(name), value]] : [])),
    );

  let data = plan.inputs.map(() => 0n);
  const model = new Model(plan, (port) => data[port]);
  model.isDefaultAsync = convention?.async ?? false;
  model.settle([...RESETS]);
  model.tick(['clock', 'otherClock'], [...RESETS]);
  return {
    design,
    plan,
    resets: RESETS.filter((name) => !isLow(name) && ports.has(name)).map(renamed),
    hasLowReset: isLow('reset'),
    steps: steps.map(({ seed, ticks }) => {
      const random = randomFrom(seed);
      data = plan.inputs.map((shape) => valueOf(shape, random));
      const active = RESETS.filter(() => random(8) === 0);
      model.settle(active);
      const expected = Object.fromEntries(plan.outputs.map(({ name }, port) => [name, model.output(port)]));
      const alone =
        hasDomains && !inLockstep && ticks !== 'both' ? [ticks === 'first' ? 'clock' : 'otherClock'] : undefined;
      model.tick(alone ?? ['clock', 'otherClock'], active);
      const inputs = Object.fromEntries([
        ...plan.inputs.map(({ name }, port) => [name, data[port]]),
        ...RESETS.map((name) => [name, BigInt(active.includes(name) !== isLow(name))]),
      ]);
      return {
        inputs: present(inputs),
        clocks: alone?.filter((name) => ports.has(name)).map(renamed),
        expected: present(expected),
      };
    }),
  };
}
