import type { Module, Ports } from '@arith/dsl';
import { elaborate, flatten, toModule } from '@arith/dsl/ir';

/** A design as one module. Its hierarchy becomes its hint, so that the prover can still take it block by block. */
export function flatWithHint<P extends Ports>(design: Module<P>): Module<P> {
  const circuit = elaborate(design);
  if (circuit.top.instances.length === 0) return design;
  const top = flatten(circuit);
  return toModule({ top, source: design }, { hint: () => design }) as Module<P>;
}
