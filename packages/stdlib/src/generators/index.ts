export { adder, type AdderOptions } from './adder/adder.js';
export { boothSelector, type BoothSelectorOptions } from './cells/booth-selector.js';
export { compressor, type CompressorOptions } from './cells/compressor.js';
export { partialProducts, type PartialProductsOptions } from './cells/partial-products.js';
export { stacker, type StackerOptions } from './cells/stacker.js';
export { constantMultiplier, type ConstantMultiplierOptions } from './constant/constant-multiplier.js';
export { counter, type CounterOptions } from './counter/counter.js';
export {
  defectTolerantMultiplier,
  type DefectTolerantMultiplierOptions,
} from './defect-tolerant/defect-tolerant-multiplier.js';
export { divider, type DividerOptions } from './division/divider.js';
export { squareRoot, type SquareRootOptions } from './division/square-root.js';
export { dotProduct, type DotProductOptions } from './dot-product/dot-product.js';
export {
  dynamicRangeMultiplier,
  type DynamicRangeMultiplierOptions,
} from './dynamic-range/dynamic-range-multiplier.js';
export {
  floatAdd,
  type FloatGenerator,
  floatMultiply,
  floatMultiplyAdd,
  type FloatOptions,
} from './float/arithmetic.js';
export { floatCompare, type FloatCompareOptions, type FloatComparePorts } from './float/compare.js';
export { floatConvert, type FloatConvertOptions, type TypeOfFormat } from './float/convert.js';
export { floatDotProduct, type FloatDotProductOptions, type FloatDotProductPorts } from './float/dot-product.js';
export type { FloatControlPorts, FloatIn, FloatOut } from './float/environment.js';
export type { FloatFormat, NumberFormat } from './float/formats.js';
export { fusedAddMultiply, type FusedAddMultiplyOptions } from './fused/fused-add-multiply.js';
export { mac, type MacOptions } from './mac/mac.js';
export { modularMultiplier, type ModularMultiplierOptions } from './modular/modular-multiplier.js';
export { multiplier, type MultiplierOptions } from './multiplier/multiplier.js';
export { leadingZeroCounter, normalizer, type NormalizerOptions } from './normalize/normalizer.js';
export { preEncodedMultiplier, type PreEncodedMultiplierOptions } from './rom/pre-encoded-multiplier.js';
export { romMultiplier, type RomMultiplierOptions } from './rom/rom-multiplier.js';
export { sequentialMultiplier, type SequentialMultiplierOptions } from './sequential/sequential-multiplier.js';
export { speculativeCounter, type SpeculativeCounterOptions } from './speculative/speculative-counter.js';
export { speculativeMultiplier, type SpeculativeMultiplierOptions } from './speculative/speculative-multiplier.js';
export { spstDetector, type SpstDetectorOptions } from './spst/detector.js';
export { spstAdder, type SpstAdderOptions } from './spst/spst-adder.js';
export { squarer, type SquarerOptions } from './squarer/squarer.js';
export { truncatedMultiplier, type TruncatedMultiplierOptions } from './truncated/truncated-multiplier.js';
export { vedicMultiplier, type VedicMultiplierOptions } from './vedic/vedic-multiplier.js';
