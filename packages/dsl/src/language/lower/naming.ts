import type { SignalName } from '../../ir/circuit.js';
import type { Inferred } from '../../ir/names.js';
import { nameOf } from '../draft/context.js';
import type { Draft, DraftText, NamedExpr, Origin } from '../draft/draft.js';
import type { Expr } from '../draft/expr.js';
import { NO_GATE } from '../draft/expr-list.js';

/** The name and place of a declaration. The builder adds a suffix if the name is taken. */
export function preferredName({
  origin,
  path = [],
}: {
  origin: Origin;
  path?: NamedExpr['path'];
}): Omit<SignalName, 'node'> & Inferred {
  return {
    name: [nameOf(origin), ...path].join('_'),
    inferred: origin.name === undefined,
    location: origin.site?.location,
    ...(origin.attributes && { attributes: origin.attributes }),
  };
}

/** Which expressions the ports, instances and checks depend on, as the user wrote them. */
function usedExprs(draft: Draft, nexts: readonly Expr[]): Uint8Array {
  const { exprs } = draft;
  const used = new Uint8Array(exprs.length);
  const pending: number[] = [];
  const reachId = (id: number): void => {
    if (id < 0 || used[id]) return;
    used[id] = 1;
    pending.push(id);
  };
  const reach = (expr: Expr | undefined): void => expr && reachId(expr.id);
  const registers = new Map(
    draft.registers.map((register, i) => [register.terminal.expr, [nexts[i], register.clock, register.reset?.signal]]),
  );
  const unread = new Map(draft.memories.entries());
  for (const { terminal } of draft.ports) reach(terminal.expr);
  for (const { connections } of draft.instances) connections.forEach(reach);
  const shown = (text: DraftText): Expr[] => text.flatMap((piece) => (typeof piece === 'string' ? [] : [piece.expr]));
  for (const { clock, holds, text } of draft.assertions) [clock, holds, ...shown(text)].forEach(reach);
  for (const { clock, enable, text } of draft.prints) [clock, enable, ...shown(text)].forEach(reach);
  for (const { origin, expr } of draft.terminals) if (origin.attributes) reach(expr);
  for (const { holds, reset } of draft.assumptions) [holds, reset].forEach(reach);
  for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
    for (let i = 0; i < exprs.arity(id); i++) reachId(exprs.operand(id, i));
    if (exprs.gateCode(id) !== NO_GATE) continue;
    const expr = exprs.get(id, draft);
    if (expr.op === 'register') registers.get(expr)?.forEach(reach);
    if (expr.op !== 'read') continue;
    reach(unread.get(expr.param)?.clock);
    unread
      .get(expr.param)
      ?.writes.forEach(({ enable, address, data, clock }) => [enable, address, data, clock].forEach(reach));
    unread.delete(expr.param);
  }
  return used;
}

/**
 * The signals that have names and are in use. Declared wires and explicit names are `pinned`: they stay even where
 * folding has bypassed them. A variable's name stays only with its node.
 */
export function namedSignals(draft: Draft, nexts: readonly Expr[]): { label: NamedExpr; pinned: boolean }[] {
  const wires = draft.terminals.filter(({ kind }) => kind === 'wire');
  if (wires.length + draft.namedExprs.length === 0) return [];
  const used = usedExprs(draft, nexts);
  const inUse = ({ expr }: NamedExpr): boolean => expr.width > 0 && (expr.id < 0 || used[expr.id] === 1);
  const hasName = ({ origin }: NamedExpr): boolean => nameOf(origin) !== undefined;
  const explicit = draft.namedExprs.filter(({ origin }) => origin.name !== undefined);
  const pinned = [...wires, ...explicit].filter((label) => inUse(label) && hasName(label));
  // An operator can give back its operand, which keeps the name that it has.
  const taken = new Set([...draft.terminals, ...explicit].map(({ expr }) => expr));
  const inferred = draft.namedExprs.filter(
    (label) => !taken.has(label.expr) && inUse(label) && hasName(label) && taken.add(label.expr),
  );
  return [...pinned.map((label) => ({ label, pinned: true })), ...inferred.map((label) => ({ label, pinned: false }))];
}
