// `@arith/dsl/logic`: one-bit gates, for Arith's own packages. It is no part of the public interface, and may change in
// any release.
export * from './bdd.js';
export * from './blast/arithmetic.js';
export * from './blast/blast.js';
export * from './blast/one-clock.js';
export * from './blast/operators.js';
export * from './blast/words.js';
export * from './budget.js';
export * from './cones.js';
export * from './copy.js';
export * from './cuts.js';
export * from './delay-model.js';
export * from './graph.js';
export * from './kinds.js';
export * from './least.js';
export * from './literal.js';
export * from './random.js';
export * from './recognize.js';
export * from './timer.js';
export * from './truth.js';
export * from './verify-model.js';
export { withRoom } from '../ir/with-room.js';
