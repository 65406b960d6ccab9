// Copies of a graph, made through the kernel, that keep their inputs' samples.
import { coneOf, gateOf, INPUT, type Literal } from '@arith/dsl/logic';
import { type Context, Copy, type Equalities } from '../../kernel/index.js';
import { SampledGraph } from './graph.js';

export type SampledContext = Context<SampledGraph>;
export type SampledCopy = Copy<SampledGraph>;

export interface CopyRules {
  /** Literals that are taken to be 1. */
  readonly assumed?: readonly Literal[];
  /** Each gate gives way to the earliest that equals it, so that no loop can form. */
  readonly equal?: Equalities;
  /** Gates that become inputs. */
  readonly isCut?: (gate: number) => boolean;
  /** Literals whose logic is copied before any other, as it is. */
  readonly first?: readonly Literal[];
  /** Whether the inputs get new, unrelated samples. */
  readonly resample?: boolean;
  /** May give a gate its image before the other rules do. */
  readonly before?: (gate: number, copy: SampledCopy) => void;
  /** May merge a gate's image with another. */
  readonly after?: (gate: number, copy: SampledCopy) => void;
}

/** Copies, in the same order, the gates that `roots` depend on. */
export function copyCone(parent: SampledContext, roots: Iterable<Literal>, rules: CopyRules = {}): SampledCopy {
  const { assumed, equal, isCut, first, resample, before, after } = rules;
  const { graph } = parent;
  const copy = new Copy(parent, new SampledGraph(), assumed);
  const standIn = (gate: number): number => (equal ? gateOf(equal.earliest(2 * gate)) : gate);
  const used = coneOf(graph, roots, (gate) => {
    if (standIn(gate) !== gate) return [standIn(gate)];
    return copy.has(gate) || isCut?.(gate) ? [] : undefined;
  });
  const give = (gate: number): void => {
    if (standIn(gate) !== gate) copy.replace(gate, equal!);
    else if (graph.kind(gate) !== INPUT && !isCut?.(gate)) copy.keep(gate);
    else if (resample) copy.free(gate);
    else copy.context.graph.takeSamples(copy.free(gate), graph, 2 * gate);
  };
  if (first) coneOf(graph, first).forEach((isFirst, gate) => isFirst && !copy.has(gate) && give(gate));
  for (let gate = 1; gate < used.length; gate++) {
    if (!used[gate]) continue;
    before?.(gate, copy);
    if (!copy.has(gate)) give(gate);
    after?.(gate, copy);
  }
  return copy;
}
