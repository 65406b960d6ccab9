import { Bundle, type ClockValue, Mem, Reg, Rom, switchOn, SyncMem, Vec, when, Wire, withClock } from '@arith/dsl';
import type { Assignment, Choice, Shape, Storage } from './plan.js';
import type { Action, Statement, TypeSpec } from './program.js';
import { typeOf, type Signals } from './signals.js';
import { randomFrom, valueOf } from './values.js';

type StorageStatement = Extract<Statement, { actions: unknown }> & { otherClock?: ClockValue };
type SetAction = Extract<Action, { kind: 'set' }>;

/** A DSL type, the shape and flat suffix of each of its scalars, and ways between a value and a list of them. */
export function aggregateOf({ form, shapes: given }: TypeSpec) {
  const shapes = form === 'scalar' ? given.slice(0, 1) : form === 'vec' ? given.map(() => given[0]) : given;
  const join = <T>(parts: T[]) =>
    form === 'bundle' ? Object.fromEntries(parts.map((part, i) => [`f${i}`, part])) : form === 'vec' ? parts : parts[0];
  const types = join(shapes.map(typeOf));
  return {
    shapes,
    join,
    type: form === 'scalar' ? types : form === 'vec' ? Vec(shapes.length, types[0]) : Bundle(types),
    split: (value) => (form === 'scalar' ? [value] : Object.values(value)),
    suffixes: shapes.map((_, i) => (form === 'scalar' ? '' : form === 'vec' ? `_${i}` : `_f${i}`)),
  };
}

/** Writes nested conditions in the DSL, and describes them. */
function perform(signals: Signals, actions: Action[], set: (action: SetAction) => Assignment): (Assignment | Choice)[] {
  return actions.map((action) => {
    if (action.kind === 'set') return set(action);
    const branches: Choice['branches'] = [];
    const branch = (body: Action[], test?: number, equals?: bigint) => () =>
      void branches.push({ test, equals, body: perform(signals, body, set) });
    let chain;
    if (action.kind === 'when') {
      for (const { test, body } of action.branches) {
        const id = signals.condition(test);
        chain = (chain ? chain.elseWhen : when)(signals.hardware[id], branch(body, id));
      }
    } else {
      const { test } = action.branches[0];
      const id = signals.fitting(test, { width: 2, signed: test.seed % 2 === 0 });
      chain = switchOn(signals.hardware[id]);
      const cases = new Map(
        action.branches.map((b) => [valueOf(signals.described[id], randomFrom(b.test.seed)), b.body]),
      );
      for (const [value, body] of cases) chain = chain.is(value, branch(body, id, value));
    }
    if (action.otherwise) chain.otherwise(branch(action.otherwise));
    return { branches };
  });
}

/** Whether the state of this statement has initial values, and its attributes. */
function extrasOf({ reads: [{ k }] }: StorageStatement) {
  return {
    hasInitial: k % 5 < 2,
    attributes: k % 7 === 0 ? { hint: 'a "b" \\ é', level: -k, marked: true } : undefined,
  };
}

/** Adds a storage's description, and gives a function that describes a read of it. */
function describe(signals: Signals, storages: Storage[], storage: Storage) {
  const position = storages.push(storage) - 1;
  return (hardware, index: number) => signals.add(hardware, { kind: 'word', storage: position, index });
}

function wireOrRegister(signals: Signals, storages: Storage[], statement: StorageStatement): () => void {
  const { kind, name, domain, reads, type: spec } = statement;
  const { shapes, type, split, join } = aggregateOf(spec);
  const random = randomFrom(statement.init ?? 0);
  const init = kind === 'register' && statement.init !== undefined ? shapes.map((s) => valueOf(s, random)) : undefined;
  const { hasInitial, attributes } = extrasOf(statement);
  const contents = kind === 'register' && hasInitial ? shapes.map((s) => valueOf(s, random)) : undefined;
  const whole =
    kind === 'wire'
      ? Wire(type, { name, attributes })
      : Reg(type, { name, attributes, init: init && join(init), initial: contents && join(contents) });
  const storage: Storage = { shapes, contents, domain: kind === 'wire' ? undefined : domain, init, actions: [] };
  const word = describe(signals, storages, storage);

  const set = ({ part, value, index: position, k }: SetAction): Assignment => {
    const index = spec.form === 'vec' ? signals.index(position, shapes.length) : signals.literal(k % shapes.length);
    const target = spec.form === 'vec' ? whole.at(signals.hardware[index]) : split(whole)[k % shapes.length];
    if (part === 'whole' || target.width === 0) {
      const id = signals.fitting(value, target);
      target.set(signals.hardware[id]);
      return { index, value: id };
    }
    const lowest = k % target.width;
    const low = part === 'bit' ? signals.index({ ...position, seed: k }, target.width) : signals.literal(lowest);
    const width = part === 'bit' ? 1 : 1 + (value.seed % (target.width - lowest));
    const id = signals.fitting(value, { width, signed: false });
    (part === 'bit' ? target.bit(signals.hardware[low]) : target.bits(lowest + width - 1, lowest)).set(
      signals.hardware[id],
    );
    return { index, value: id, part: { low, width } };
  };
  const drive = () => void storage.actions.push(...perform(signals, statement.actions, set));

  if (kind === 'wire') {
    const defaults = shapes.map((shape) => signals.fitting(reads[0].enable, shape));
    whole.set(join(defaults.map((id) => signals.hardware[id])));
    storage.actions = defaults.map((value, i) => ({ index: signals.literal(i), value }));
    drive();
  }
  const indices = spec.form === 'vec' ? reads.map((read) => signals.index(read.index, shapes.length)) : [];
  signals.offered.push(...split(whole).map((part, i) => word(part, signals.literal(i))));
  signals.offered.push(...indices.map((index) => word(whole.at(signals.hardware[index]), index)));
  return kind === 'wire' ? () => {} : drive;
}

function memory(signals: Signals, storages: Storage[], statement: StorageStatement): () => void {
  const { kind, name, domain, depth } = statement;
  const shape: Shape = { ...statement.type.shapes[0], width: statement.type.shapes[0].width || 1 };
  const shapes = Array.from({ length: depth }, () => shape);
  const random = randomFrom(statement.init ?? 0);
  const contents = kind === 'rom' ? shapes.map(() => valueOf(shape, random)) : undefined;
  const { hasInitial, attributes } = extrasOf(statement);
  const initial = hasInitial ? shapes.slice(random(2)).map(() => valueOf(shape, random)) : undefined;
  const hardware = contents
    ? Rom(typeOf(shape), contents, { name })
    : (kind === 'mem' ? Mem : SyncMem)(depth, typeOf(shape), { name, initial, attributes });
  const first = contents ?? shapes.map((_, i) => initial?.[i] ?? 0n);
  const storage: Storage = { shapes, contents: first, domain: contents ? undefined : domain, actions: [] };
  const word = describe(signals, storages, storage);

  for (const read of statement.reads) {
    const index = signals.index(read.index, depth);
    if (kind !== 'syncMem') {
      signals.offered.push(word(hardware.read(signals.hardware[index]), index));
      continue;
    }
    // To the model, a synchronous read is a register that takes the word.
    const enable = read.k % 2 ? signals.condition(read.enable) : undefined;
    const result = hardware.read(
      signals.hardware[index],
      enable === undefined ? {} : { enable: signals.hardware[enable] },
    );
    const zero = signals.literal(0);
    const actions = [{ branches: [{ test: enable, body: [{ index: zero, value: word(result, index) }] }] }];
    signals.offered.push(describe(signals, storages, { shapes: [shape], domain, actions })(result, zero));
  }
  // Random reads seldom meet a word that was wrongly written, so a `Mem` also shows a sum of them all.
  if (kind === 'mem') {
    const words = shapes.map((_, address) => word(hardware.read(address), signals.literal(address)));
    signals.probes.push(words.reduce((sum, id) => signals.apply('addWrap', [sum, id])));
  }
  // None, all or some of the writes are on the second clock.
  const moved = !statement.otherClock ? 'none' : depth % 4 === 1 ? 'all' : 'some';
  let count = 0;
  const write = (action: SetAction): Assignment => {
    const otherClock = moved === 'all' || (moved === 'some' && count++ % 2 === 1);
    const [picked, value] = [signals.index(action.index, depth), signals.fitting(action.value, shape)];
    // Two clocks that write one word at once would race in Verilog, so one has the odd words and one the even.
    const index = moved === 'some' ? signals.apply('cat', [picked, signals.literal(Number(otherClock))]) : picked;
    const address = signals.hardware[index];
    if (address.expr.value >= depth) return { index, value, otherClock };
    const counts = [1, 2, 3, 4, 5, 7, 8].filter((lanes) => shape.width % lanes === 0);
    const lanes = action.part === 'whole' ? 0 : (counts.at(-1 - (action.k % 2)) ?? 1);
    const mask =
      lanes > 0
        ? Array.from({ length: lanes }, (_, i) => signals.condition({ ...action.index, back: action.k + i }))
        : undefined;
    withClock({ clock: otherClock ? statement.otherClock : undefined }, () =>
      hardware.write(address, signals.hardware[value], { mask: mask?.map((id) => signals.hardware[id]) }),
    );
    return { index, value, otherClock, mask };
  };
  return () => void (storage.actions = contents ? [] : perform(signals, statement.actions, write));
}

/** Declares a wire, register or memory. State is driven by the function returned, once every signal exists. */
export function declareStorage(signals: Signals, storages: Storage[], statement: StorageStatement): () => void {
  const declare = statement.kind === 'wire' || statement.kind === 'register' ? wireOrRegister : memory;
  return declare(signals, storages, statement);
}
