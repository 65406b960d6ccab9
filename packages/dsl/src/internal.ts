// What Arith's own packages share. It is no part of the public interface, and may change in any release.
export { inline } from './ir/flatten.js';
export { span } from './ir/interval.js';
export { postOrder } from './ir/post-order.js';
export { checkedNodes, remap } from './ir/prune.js';
export { inputsBehind, throughPaths } from './ir/through-paths.js';
export * from './diagnostics/options/format.js';
export type * from './diagnostics/options/info.js';
export { readValue } from './diagnostics/options/read-value.js';
export { fixedPorts } from './language/fixed/ports.js';
export { declaresStreams } from './language/streams/stream.js';
export { findBits, signalsOf } from './ir/split.js';
