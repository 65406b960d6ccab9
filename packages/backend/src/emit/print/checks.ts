// What a module says in a simulation, in the same terms for every format.
import type { Assertion, Assumption, NodeId, Text } from '@arith/dsl/ir';
import type { Scope } from './scope.js';

/** An assertion or an assumption. */
export interface Check extends Pick<Assertion, 'holds' | 'location'> {
  readonly kind: 'Assertion' | 'Assumption';
  readonly text: Text;
  /** Unset for an assumption in a module with no default clock. */
  readonly clock?: NodeId;
  /** Whether a formal tool may take it as given. An instance's assumption is for its parent to meet. */
  readonly isGiven: boolean;
}

export function checksOf({ module, isTop }: Scope): Check[] {
  const clock = module.ports.find(({ role }) => role === 'clock')?.node;
  const ofAssumption = ({ holds, message, instance, location }: Assumption): Check => {
    return { kind: 'Assumption', clock, holds, text: [message], isGiven: isTop && instance === undefined, location };
  };
  return [
    ...module.assertions.map((one): Check => ({
      ...one,
      kind: 'Assertion',
      text: one.text ?? [one.message],
      isGiven: false,
    })),
    ...module.assumptions.map(ofAssumption),
  ];
}
