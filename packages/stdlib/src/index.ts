// The generators.
export * from './generators/index.js';
export { generators } from './generators/registry.js';

// From plain operators to the library's circuits.
export { optimize, type Optimized, type OptimizeOptions } from './optimize/optimize.js';

// The types of their options and ports. A project that emits declarations must be able to name each.
// The types of a design's `options` use these, so a user's declaration files must be able to name them.
export type { BothWidths } from './schema/operands.js';
export type { Architecture, ArchitectureOptions } from './search/options.js';
export type { Arrival } from './schema/timing-options.js';
export type { IterativePorts } from './generators/division/options.js';
export type { Handshake, HandshakePorts } from './generators/shared/handshake.js';
export type { Goal } from './parts/logic/index.js';
export type { ControlPorts, In, Out, ProductPorts } from './schema/ports.js';

// What a design is made of.
export { dotDiagram, structureReport } from './parts/heap/dot-diagram.js';
export type { Stage, StageLog } from './parts/heap/stage-log.js';
export { type Structure, structureOf } from './parts/heap/structure.js';

// Your own generator.
export {
  type AnyGenerator,
  defineGenerator,
  type Generated,
  type GeneratorInfo,
} from './generators/shared/generator.js';
export type { Choice, Complaint, OptionInfo } from '@arith/dsl/internal';
export { type Option, option, type OptionsOf, type ValuesOf } from './schema/option.js';
export type { OptionProblem } from './schema/validate.js';

// Gates, and the bit heap.
export { BitHeap } from './parts/heap/bit-heap.js';
export { reduceHeap, type Reduction, type Sum, sumHeap } from './parts/heap/sum.js';
export { type Bit, not, ONE, ZERO } from './parts/logic/index.js';
export type { GateKind } from '@arith/dsl/logic';
export { type Cost, Logic } from './parts/logic/index.js';
export type { Operand } from './parts/logic/index.js';

// Counters and compressors.
export { fullAdder, halfAdder } from './parts/counters/adder-cells.js';
export type { SumAndCarry } from './parts/logic/index.js';
export { compress42, compress92, type Compressed, type Compressor } from './parts/counters/compressors.js';
export { type Counter, fullAdderCounter, mehtaCounter } from './parts/counters/counter.js';
export { stack3, stack6, stackingCounter } from './parts/counters/stacking.js';
export { twoLevelCounter } from './parts/counters/two-level.js';

// Encoders.
export { andEncoder } from './parts/encoders/and-array.js';
export { addDigitRows, boothEncoder, type BoothOptions } from './parts/encoders/booth.js';
export { type BoothDigit, boothDigits } from './parts/encoders/booth-digits.js';
export { xorFirstSelector } from './parts/encoders/compact-rows.js';
export type { Encoder } from './parts/encoders/encoder.js';
export { nr4sdEncoder } from './parts/encoders/nr4sd.js';
export { gateSelector, muxSelector, type SelectedRow, type Selector } from './parts/encoders/selectors.js';

// Trees.
export { counterTree } from './parts/trees/counter-tree.js';
export { daddaTree, hybridTree, wallaceColumnsTree } from './parts/trees/dadda.js';
export { arrayTree, compressor42Tree, compressor92Tree, wallaceTree } from './parts/trees/row-trees.js';
export { timingTree } from './parts/trees/timing-tree.js';
export type { Tree } from './parts/heap/tree.js';
export type { TwoRows } from './parts/logic/index.js';

// Adders.
export type { Adder } from './parts/adders/basic/adder.js';
export { ADDERS as adders, hybridAdder } from './parts/adders/catalog.js';
export { hybridAdders } from './parts/adders/hybrid/enumerate.js';
export { parseAdder } from './parts/adders/hybrid/parse.js';
export { type HybridAdder, printAdder } from './parts/adders/hybrid/syntax.js';
export { prefixAdder, type PrefixNetwork } from './parts/adders/basic/prefix.js';
export { timingAdder } from './parts/adders/timing/timing-adder.js';

// Coefficients, and their codes.
export { type DigitSet, fromDigits, toCsd, toRadix4 } from './parts/coefficients/digits.js';
export { memoryImage } from './parts/coefficients/memory-image.js';
export { type Coefficient, type FixedPointType, parseCoefficients } from './parts/coefficients/parse.js';
export type { CoefficientType } from './parts/coefficients/type.js';
export {
  coefficientWordWidth,
  decodeCoefficient,
  encodeCoefficient,
  type WordFormat,
} from './parts/coefficients/words.js';

// Parts of the datapaths.
export {
  fullAdderDoubleStar,
  fullAdderStar,
  halfAdderDoubleStar,
  halfAdderStar,
} from './generators/fused/signed-adders.js';
export { semiParallelSlice } from './generators/sequential/semi-parallel.js';
export { spstBoothEncoder } from './generators/spst/encoder.js';
export { spstAssertingRegisters, spstOperandHold, spstSignExtension } from './generators/spst/parts.js';
