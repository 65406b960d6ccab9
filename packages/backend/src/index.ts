// Input.
export { readVerilog, type ReadVerilogOptions } from './import/read-verilog.js';

// Output.
export { toAiger } from './emit/aiger/index.js';
export { toFirrtl } from './emit/firrtl/index.js';
export type { NamingOptions } from './emit/print/names.js';
export { toVerilog, toVerilogFiles } from './emit/verilog/index.js';
export { toVhdl, toVhdlFiles } from './emit/vhdl/index.js';

// Simulation.
export { availableEngines } from './sim/available.js';
export type { EngineName } from './sim/engine.js';
export { simulate } from './sim/simulate.js';
export type { BatchOptions, InputArray, OutputArray, SimulateOptions, Simulator } from './sim/types.js';

// Comparison with a reference.
export { check, type CheckOptions, type CheckResult } from './sim/check/check.js';
export type { Counterexample, PortValues } from './sim/check/bench/counterexample.js';
export type { Method as ProofMethod } from './formal/tactics/prover.js';
export { prove, type ProveOptions, type ProveResult } from './formal/prove.js';

// Area, delay and power.
export { type Analysis, analyze, type AnalyzeOptions, type Figure, type PowerFigure } from './tech/analysis/analyze.js';
export type { FpgaFamily, FpgaFigures } from './tech/analysis/fpga.js';
export type { PathPoint } from './tech/analysis/path.js';
export type { Endpoint } from './tech/analysis/endpoints.js';
export type { Sample, Stimulus } from './tech/analysis/stimulus.js';

// Cell libraries.
export type { Library } from './tech/liberty/library.js';
export { readLiberty } from './tech/liberty/read.js';
export { delayModel } from './tech/mapping/delay-model.js';
export { mapDesign, type MappedDesign, type MappingOptions, toMappedVerilog } from './tech/mapping/index.js';
export type { Goal, LibraryOptions } from './tech/mapping/options.js';
export { type SdcOptions, toSdc } from './tech/mapping/sdc.js';
export type { FunctionModel, StreamModel } from './sim/types.js';
