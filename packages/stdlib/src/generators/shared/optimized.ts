import { type DelayModel, Instance, type Int, type Io, Module, type Ports, type WritableInt } from '@arith/dsl';
import { optimize } from '../../optimize/optimize.js';
import type { Goal } from '../../parts/logic/index.js';

interface Intent {
  readonly goal: Goal;
  readonly target: 'asic' | 'fpga';
  readonly delayModel: DelayModel | undefined;
}

/**
 * Builds a body that is written in plain operators, as an instance of what `optimize` makes of it. For an FPGA the
 * operators stay. All of `ports` must be integers, or vectors of them.
 */
export function buildOptimized<P extends Ports>(
  io: Io<P>,
  ports: P,
  body: (io: Io<P>) => void,
  { goal, target, delayModel }: Intent,
): void {
  if (target === 'fpga') return body(io);
  const inner = Instance(optimize(Module('Datapath', ports, body), { goal, delayModel }), {}, { name: 'datapath' });
  for (const [name, { direction }] of Object.entries(ports)) {
    const [from, to] = (direction === 'input' ? [io, inner] : [inner, io]) as unknown as Record<string, Int>[];
    (to[name] as WritableInt).set(from[name]);
  }
}
