// From a draft to a module of the IR. The sets of each wire and register become one driver, expressions become nodes in
// the order of their dependencies, and the builder folds them and drops what is dead.
import assert from 'node:assert/strict';
import { readAttributes } from '../../ir/attributes.js';
import type { ModuleBuilder } from '../../ir/builder.js';
import type { InstanceDef, Memory, ModuleDef, NodeId, Register, Text } from '../../ir/circuit.js';
import { withIntent } from '../../ir/intent.js';
import { boundsOf } from '../../ir/known-bits.js';
import type { ModuleInfo } from '../../ir/module.js';
import { BIT } from '../../ir/shape.js';
import { throughPaths } from '../../ir/through-paths.js';
import { withDraft } from '../draft/context.js';
import type { Draft, DraftInstance, DraftMemory, DraftRegister, DraftText } from '../draft/draft.js';
import type { Expr } from '../draft/expr.js';
import { constantOfId, GATE_OPS, NO_GATE } from '../draft/expr-list.js';
import { type StaysSync, withAsyncReset } from './async-reset.js';
import { inDependencyOrder } from './components.js';
import { driverOf } from './drivers.js';
import { builderFor, lowerExtern, portsOf } from './interface.js';
import { describeLoop } from './loop-report.js';
import { namedSignals, preferredName } from './naming.js';
import { truthinessProblems } from './truthiness.js';
import { type Lowering, untangle } from './untangle.js';

/**
 * Gives each wire its driver, and each instance's output the inputs that it follows. Gives the registers' next values.
 */
function connect(draft: Draft): Expr[] {
  for (const terminal of draft.terminals) {
    if (terminal.expr.op === 'wire') terminal.expr.args = [driverOf(draft, terminal)];
  }
  for (const { module, connections } of draft.instances) {
    if (!module.def) continue;
    const exprs = module.def.ports.map(({ name }) => connections.get(name)!);
    throughPaths(module.def).forEach((inputs, port) => {
      if (inputs.length > 0) exprs[port].args = inputs.map((input) => exprs[input]);
    });
  }
  return draft.registers.map(({ terminal }) => driverOf(draft, terminal));
}

/** Whether an address can never be that of a word. Lint warns of such an access, and Verilator may crash on it. */
function isPast(builder: ModuleBuilder, address: NodeId, depth: number): boolean {
  return boundsOf(builder.nodes, address)[0] >= depth;
}

/** Turns every expression into a node, and reports combinational loops. */
function lowerExprs(draft: Draft, builder: ModuleBuilder): Lowering {
  const ids = new Int32Array(draft.exprs.length);
  const lowering: Lowering = {
    builder,
    nodeOf: (expr) => (expr.value === undefined ? ids[expr.id] : builder.constant(expr.value, expr)),
    build(expr, args) {
      const { op } = expr;
      assert(op !== 'wire' || args.length === 1, 'A wire has no driver.');
      if (op === 'wire') return args[0];
      if (op === 'read' && isPast(builder, args[0], draft.memories[expr.param].depth))
        return builder.constant(0n, expr);
      const isLeaf = op === 'input' || op === 'register' || op === 'instanceOutput';
      return isLeaf ? builder.leaf(op, expr) : builder.add(op, expr, args, expr.param);
    },
  };
  const { exprs } = draft;
  const pin = (gate: number, index: number): NodeId => {
    const id = exprs.operand(gate, index);
    return id < 0 ? lowering.nodeOf(constantOfId(id)) : ids[id];
  };
  const lowerOne = (id: number): NodeId => {
    const code = exprs.gateCode(id);
    if (code === NO_GATE) {
      const expr = exprs.get(id, draft);
      return lowering.build(expr, expr.args.map(lowering.nodeOf));
    }
    // Written out, each array has no spare room. They are half of a large circuit's memory.
    const arity = exprs.arity(id);
    const args =
      arity === 1 ? [pin(id, 0)] : arity === 2 ? [pin(id, 0), pin(id, 1)] : [pin(id, 0), pin(id, 1), pin(id, 2)];
    return builder.add(GATE_OPS[code], BIT, args);
  };
  inDependencyOrder(
    exprs,
    (id) => (ids[id] = lowerOne(id)),
    (cycle) => {
      const members = cycle.map((id) => exprs.get(id, draft));
      const outcome = untangle(members, lowering);
      if ('loop' in outcome) draft.problems.push(describeLoop(draft, outcome.loop));
      members.forEach((member, i) => {
        ids[member.id] = 'nodes' in outcome ? outcome.nodes[i] : builder.constant(0n, member);
      });
    },
  );
  return lowering;
}

function lowerRegister(
  { terminal, clock, reset, initial }: DraftRegister,
  next: Expr,
  { nodeOf }: Lowering,
): Register & StaysSync {
  return {
    ...preferredName(terminal),
    node: nodeOf(terminal.expr),
    next: nodeOf(next),
    clock: nodeOf(clock),
    reset: reset && { signal: nodeOf(reset.signal), value: reset.value, async: reset.async ?? false },
    ...(initial !== undefined && { initial }),
    ...(reset?.async === false && { staysSync: true }),
  };
}

function lowerMemory({ origin, clock, writes, ...memory }: DraftMemory, { builder, nodeOf }: Lowering): Memory {
  const effective = writes.filter(
    ({ enable, address }) =>
      builder.nodes[nodeOf(enable)].value !== 0n && !isPast(builder, nodeOf(address), memory.depth),
  );
  const firstClock = clock && nodeOf(effective.at(0)?.clock ?? clock);
  return {
    ...memory,
    ...preferredName({ origin }),
    clock: firstClock,
    writes: effective.map((write) => ({
      enable: nodeOf(write.enable),
      address: nodeOf(write.address),
      data: nodeOf(write.data),
      ...(write.part && { part: write.part }),
      ...(nodeOf(write.clock) !== firstClock && { clock: nodeOf(write.clock) }),
    })),
  };
}

function lowerInstance(instance: DraftInstance, { nodeOf }: Lowering): InstanceDef & StaysSync {
  const { origin, module, connections, asyncReset } = instance;
  const child = module.def!;
  return {
    ...preferredName({ origin }),
    module: asyncReset ? withAsyncReset(child) : child,
    connections: child.ports.map(({ name }) => nodeOf(connections.get(name)!)),
    ...(asyncReset === false && { staysSync: true }),
  };
}

function lowerText(text: DraftText, { nodeOf }: Lowering): Text {
  return text.map((piece) => {
    if (typeof piece === 'string') return piece;
    const { expr, ...notation } = piece;
    return { ...notation, node: nodeOf(expr) };
  });
}

/** Adds the assertions, assumptions and prints. */
function lowerChecks(draft: Draft, lowering: Lowering): void {
  const { builder, nodeOf } = lowering;
  builder.assertions = draft.assertions.map(({ clock, holds, text, site }) => ({
    clock: nodeOf(clock),
    holds: nodeOf(holds),
    message: text.map((piece) => (typeof piece === 'string' ? piece : '...')).join(''),
    ...(text.some((piece) => typeof piece !== 'string') && { text: lowerText(text, lowering) }),
    location: site?.location,
  }));
  builder.assumptions = draft.assumptions.map(({ holds, reset = draft.defaults?.reset, message, site }) => ({
    holds: reset ? builder.add('or', BIT, [nodeOf(reset), nodeOf(holds)]) : nodeOf(holds),
    message,
    location: site?.location,
  }));
  builder.prints = draft.prints.map(({ clock, enable, text, site }) => ({
    clock: nodeOf(clock),
    enable: nodeOf(enable),
    text: lowerText(text, lowering),
    location: site?.location,
  }));
}

function lowerBody(draft: Draft, info: ModuleInfo): ModuleDef | undefined {
  for (const problem of truthinessProblems(draft)) draft.problems.push(problem);
  const nexts = withDraft(draft, () => connect(draft));
  const lowering = lowerExprs(draft, builderFor(draft, info.description));
  if (draft.problems.length > 0 || draft.instances.some(({ module }) => !module.def)) return undefined;

  const { builder, nodeOf } = lowering;
  for (const { label, pinned } of namedSignals(draft, nexts)) {
    const node = nodeOf(label.expr);
    if (pinned) builder.pinned.push(node);
    if (pinned || builder.nodes[node].op !== 'const') builder.names.push({ ...preferredName(label), node });
  }
  builder.ports = portsOf(draft, nodeOf).filter(({ width }) => width > 0);
  builder.registers = draft.registers.map((register, i) => lowerRegister(register, nexts[i], lowering));
  builder.memories = draft.memories.map((memory) => lowerMemory(memory, lowering));
  builder.instances = draft.instances.map((instance) => lowerInstance(instance, lowering));
  lowerChecks(draft, lowering);
  return withIntent({ ...builder.finish(), ...readAttributes(info, 'Module') }, info, draft.problems);
}

/** The definition of a module whose children are lowered; none if it or one of them has problems. */
export function lower(draft: Draft, info: ModuleInfo): ModuleDef | undefined {
  if (draft.aborted) return undefined;
  const def = draft.extern ? lowerExtern(draft, draft.extern) : lowerBody(draft, info);
  return draft.problems.length === 0 ? def : undefined;
}
