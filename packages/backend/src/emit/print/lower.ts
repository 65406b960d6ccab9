// Turns a module's instances, registers, memories, checks and prints into the statement tree.
import {
  type MemoryWrite,
  type NodeId,
  type Notation,
  type Shape,
  type Text,
  writeClock,
  writeClocks,
} from '@arith/dsl/ir';
import { memo } from '../../memo.js';
import { checksOf } from './checks.js';
import type { Scope } from './scope.js';
import {
  type Branch,
  type Condition,
  type Edge,
  ifChain,
  type Instance,
  type ModuleTree,
  type Piece,
  type Process,
  type Statement,
} from './tree.js';
import { resetOf, type Update } from './updates.js';

/** A module's logic in one language. Each method takes the nodes that it is given, and gives text for the tree. */
export interface Expressions {
  readonly scope: Scope;
  /** Each register's `if` chain. */
  readonly updates: readonly Update[][];
  /** A signal that a process waits on. */
  trigger(id: NodeId): string;
  /** A condition: that a signal which `trigger` gave is 1, or 0. */
  level(signal: string, isLow: boolean): string;
  /** A condition: that the node is 1 or, if `negated`, 0. */
  test(id: NodeId, negated?: boolean): string;
  /** Like `test`, for a check or a print. */
  sampled(id: NodeId, negated: boolean): string;
  /** A value in a line of text. */
  shown(id: NodeId, format: Notation['format']): string;
  /** The right side of an assignment to something of this shape. */
  source(id: NodeId, shape: Shape): string;
  literal(value: bigint, shape: Shape): string;
  /** The word or the part of it that a port writes, and the condition for writing it, if there is one. */
  writtenWord(memory: number, write: MemoryWrite): { word: string; test?: string };
  /** What a port of an instance is connected to. */
  pin(instance: number, port: number): string;
}

const assign = (target: string, value: string): Statement[] => [{ kind: 'assign', target, value }];

function lowerInstance(logic: Expressions, index: number): Instance {
  const { scope } = logic;
  const { name } = scope.enter(scope.instances[index]);
  const child = scope.children[index];
  return {
    name,
    child,
    pins: child.ports.map((_, port) => logic.pin(index, port)),
    attributes: scope.module.instances[index].attributes,
  };
}

function lowerRegister(logic: Expressions, index: number): Process {
  const { scope } = logic;
  const { name } = scope.enter(scope.registers[index]);
  const register = scope.module.registers[index];
  const { node, reset } = register;
  const shape = scope.module.nodes[node];
  const clock = logic.trigger(register.clock);
  const branches: Branch[] = [];
  let asyncReset: Process['asyncReset'];
  if (reset) {
    const body = assign(name, logic.literal(reset.value, shape));
    const { signal: source, isActiveLow } = resetOf(scope, register)!;
    const signal = reset.async || isActiveLow ? logic.trigger(source) : undefined;
    const test = signal ? logic.level(signal, isActiveLow) : logic.test(source);
    if (reset.async) asyncReset = { signal: signal!, isActiveLow, test, body };
    else branches.push({ test, body });
  }
  for (const { condition, negated, value } of logic.updates[index]) {
    const test = condition === undefined ? undefined : logic.test(condition, negated);
    branches.push({ test, body: assign(name, logic.source(value, shape)) });
  }
  return { edges: [{ clock, body: ifChain(branches) }], asyncReset };
}

/** The write ports on one clock share an edge, in which the later of two writes to a word wins. */
function lowerWrites(logic: Expressions, index: number): Process {
  const { scope } = logic;
  scope.enter(scope.memories[index]);
  const memory = scope.module.memories[index];
  const edges = writeClocks(memory).map((clock): Edge => {
    const writes = memory.writes.filter((write) => writeClock(memory, write) === clock);
    const body = writes.flatMap((write) => {
      const { word, test } = logic.writtenWord(index, write);
      const { width } = write.part ?? memory;
      // In VHDL some bits of a signed word are signed too, but one bit is not.
      const shape = { width, signed: memory.signed && (!write.part || width > 1) };
      return ifChain([{ test, body: assign(word, logic.source(write.data, shape)) }]);
    });
    return { clock: logic.trigger(clock), body };
  });
  return { edges };
}

function lowerText(logic: Expressions, text: Text): Piece[] {
  return text.map((piece) =>
    typeof piece === 'string' ? piece : { value: logic.shown(piece.node, piece.format), format: piece.format },
  );
}

function lowerChecks(logic: Expressions): { processes: Process[]; assumptions: Condition[] } {
  const processes: Process[] = [];
  const assumptions: Condition[] = [];
  for (const { kind, clock, holds, text, isGiven } of checksOf(logic.scope)) {
    logic.scope.enter(kind.toLowerCase());
    const failure = logic.sampled(holds, true);
    const line = text.some(Boolean) ? lowerText(logic, text) : ['no message'];
    if (kind === 'Assumption')
      assumptions.push({ failure, message: line.join(''), isGiven, hasClock: clock !== undefined });
    if (clock === undefined) continue;
    const body = ifChain([{ test: failure, body: [{ kind: 'fail', check: kind, line }] }]);
    processes.push({ edges: [{ clock: logic.trigger(clock), body }] });
  }
  return { processes, assumptions };
}

/** The prints on one clock share a process, which keeps their lines in order. */
function lowerPrints(logic: Expressions): Process[] {
  const byClock = new Map<string, Statement[]>();
  for (const { clock, enable, text } of logic.scope.module.prints) {
    logic.scope.enter('print');
    const branch: Branch = {
      test: logic.sampled(enable, false),
      body: [{ kind: 'print', line: lowerText(logic, text) }],
    };
    memo(byClock, logic.trigger(clock), () => []).push(...ifChain([branch]));
  }
  return Array.from(byClock, ([clock, body]) => ({ edges: [{ clock, body }] }));
}

export function lowerModule(logic: Expressions): ModuleTree {
  const { instances, registers, memories } = logic.scope.module;
  const hardware = {
    instances: instances.map((_, i) => lowerInstance(logic, i)),
    processes: [
      ...registers.map((_, i) => lowerRegister(logic, i)),
      ...memories.flatMap(({ writes }, i) => (writes.length > 0 ? [lowerWrites(logic, i)] : [])),
    ],
  };
  const prints = lowerPrints(logic);
  const { processes, assumptions } = lowerChecks(logic);
  return { ...hardware, simulationOnly: [...prints, ...processes], assumptions };
}
