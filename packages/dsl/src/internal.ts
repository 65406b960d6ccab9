// What Arith's own packages share. It is no part of the public interface, and may change in any release.
export { attributedParts } from './ir/attributes.js';
export { flattenAsWritten, inline } from './ir/flatten.js';
export { span } from './ir/interval.js';
export { writeInputs } from './ir/memory.js';
export { withPlainState, withWholeWrites } from './ir/plain-state.js';
export { postOrder } from './ir/post-order.js';
export { observedNodes, remap } from './ir/prune.js';
export { nodesShown } from './ir/text.js';
export { rewriteModules } from './ir/to-module.js';
export { inputsBehind, throughPaths } from './ir/through-paths.js';
export * from './diagnostics/options/format.js';
export type * from './diagnostics/options/info.js';
export { readValue } from './diagnostics/options/read-value.js';
export { fixedPorts } from './language/fixed/ports.js';
export { decimalOf } from './language/fixed/reals.js';
export { FLOAT_NAMES, floatPorts, isFloatType } from './language/float/float.js';
export { declaresStreams } from './language/streams/stream.js';
export { findBits, signalsOf } from './ir/split.js';
