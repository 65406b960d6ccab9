import * as all from './index.js';
import type { AnyGenerator } from './shared/generator.js';

/** Every generator, in the order in which `arith list` shows them. */
export const generators: readonly AnyGenerator[] = [
  all.multiplier,
  all.adder,
  all.counter,
  all.dotProduct,
  all.squarer,
  all.constantMultiplier,
  all.truncatedMultiplier,
  all.vedicMultiplier,
  all.mac,
  all.spstAdder,
  all.romMultiplier,
  all.preEncodedMultiplier,
  all.fusedAddMultiply,
  all.speculativeMultiplier,
  all.dynamicRangeMultiplier,
  all.defectTolerantMultiplier,
  all.sequentialMultiplier,
  all.divider,
  all.squareRoot,
  all.modularMultiplier,
  all.partialProducts,
  all.boothSelector,
  all.stacker,
  all.compressor,
  all.speculativeCounter,
  all.spstDetector,
];
