import { gateOf, INPUT, type Literal } from '../../gates/netlist.js';
import { Graph } from './graph.js';

/** A graph made from another, with the new literal of each old one that was kept. */
export interface Copy {
  readonly graph: Graph;
  readonly map: (literal: Literal) => Literal;
}

export interface CopyRules {
  /** The gates from which `build` makes this one, where they are not its operands. All come before it. */
  readonly sources?: (gate: number) => Iterable<number> | undefined;
  /** The new literal of a gate, or undefined for a plain copy. */
  readonly build?: (gate: number, copy: Copy) => Literal | undefined;
}

/** Copies, in the same order, the gates that `roots` depend on. */
export function copyGraph(from: Graph, roots: Iterable<Literal>, { sources, build }: CopyRules = {}): Copy {
  const { size, kinds, operands } = from;
  const used = new Uint8Array(size);
  for (const root of roots) used[gateOf(root)] = 1;
  for (let gate = size - 1; gate > 0; gate--) {
    if (!used[gate]) continue;
    const others = sources?.(gate);
    if (others) for (const other of others) used[other] = 1;
    else used[operands[3 * gate] >> 1] = used[operands[3 * gate + 1] >> 1] = used[operands[3 * gate + 2] >> 1] = 1;
  }
  const graph = new Graph();
  const literals = new Int32Array(size).fill(-1, 1);
  const map = (literal: Literal): Literal => {
    if (literals[literal >> 1] < 0) throw new Error('A gate was read that had not been copied.');
    return literals[literal >> 1] ^ (literal & 1);
  };
  const copy = { graph, map };
  for (let gate = 1; gate < size; gate++) {
    if (!used[gate]) continue;
    literals[gate] =
      build?.(gate, copy) ??
      (kinds[gate] === INPUT
        ? graph.input(from, 2 * gate)
        : graph.gate(kinds[gate], map(operands[3 * gate]), map(operands[3 * gate + 1]), map(operands[3 * gate + 2])));
  }
  return copy;
}

/**
 * Copies the cone of `roots`, in time that does not depend on the rest of the graph. Gates for which `isCut` holds
 * become inputs. `origins` gives the old gate of each new input. With `resample`, the inputs get new, unrelated samples.
 */
export function extractCone(
  from: Graph,
  roots: Iterable<Literal>,
  isCut: (gate: number) => boolean,
  resample = false,
): Copy & { readonly origins: ReadonlyMap<number, number> } {
  const { kinds, operands } = from;
  const literals = new Map<number, Literal>([[0, 0]]);
  for (const root of roots) literals.set(gateOf(root), 0);
  for (const gate of literals.keys()) {
    if (!isCut(gate)) for (let pin = 3 * gate; pin < 3 * gate + 3; pin++) literals.set(operands[pin] >> 1, 0);
  }
  const graph = new Graph();
  const origins = new Map<number, number>();
  const map = (literal: Literal): Literal => literals.get(literal >> 1)! ^ (literal & 1);
  for (const gate of Int32Array.from(literals.keys()).sort().subarray(1)) {
    const isInput = kinds[gate] === INPUT || isCut(gate);
    const literal = isInput
      ? graph.input(resample ? undefined : from, 2 * gate)
      : graph.gate(kinds[gate], map(operands[3 * gate]), map(operands[3 * gate + 1]), map(operands[3 * gate + 2]));
    if (isInput) origins.set(gateOf(literal), gate);
    literals.set(gate, literal);
  }
  return { graph, map, origins };
}

/** One copy after another, as one. `roots` are literals of the graph that `first` was made from. */
export function thenCopy(
  first: Copy,
  roots: readonly Literal[],
  next: (graph: Graph, roots: readonly Literal[]) => Copy,
): Copy {
  const { graph, map } = next(first.graph, roots.map(first.map));
  const before = first.map;
  return { graph, map: (literal) => map(before(literal)) };
}
