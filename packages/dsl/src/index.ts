export { ArithError, type Problem } from './diagnostics/error.js';
export type { SourceLocation } from './diagnostics/location.js';
export type { Attributes, Goal } from './ir/circuit.js';
export type { Arrival } from './ir/intent.js';
export { isModule, type ModuleInfo, type Protocol } from './ir/module.js';
export type { Ports, PortType } from './ir/ports.js';
export type { BundleType, ClockType, EnumType, Fields, IntType, Type, VecType, ViewType } from './ir/type.js';
export { SFixed, UFixed } from './language/fixed/fixed.js';
export type { Rounding } from './language/fixed/rounding.js';
export type { Fixed, FixedOperand, FixedType, Real } from './language/fixed/types.js';
export { Float, type FloatName, type FloatType } from './language/float/float.js';
export { assert, assume } from './language/hardware/assert.js';
export { type ClockDomain, currentClock, currentReset, withClock } from './language/hardware/clock.js';
export { ExternModule, type ExternOptions } from './language/hardware/extern.js';
export { Instance } from './language/hardware/instance.js';
export { Mem, type MemOptions, Rom, SyncMem, type WriteOptions } from './language/hardware/memory.js';
export { Module } from './language/hardware/module.js';
export { binary, hex, print, type Printable, type Shown } from './language/hardware/print.js';
export { type Switch, switchOn, type When, when } from './language/hardware/when.js';
export { type DeclarationOptions, type Named, Reg, type RegOptions, Wire } from './language/hardware/wire.js';
export { delayLine, type DelayOptions, fifo, skidBuffer } from './language/streams/buffers.js';
export { fork, join, through } from './language/streams/routing.js';
export { connect, type Stream, StreamIn, StreamOut, type StreamSink } from './language/streams/stream.js';
export { Bool, Bundle, Clock, SInt, UInt, Vec } from './language/types/constructors.js';
export { type Connections, Input, type InstanceIo, type Io, Output } from './language/types/ports.js';
export type {
  ClockValue,
  EnumValue,
  Int,
  MaybeSigned,
  Operand,
  Settable,
  SignOf,
  Source,
  Unsigned,
  Value,
  VecValue,
  Writable,
  WritableInt,
} from './language/types/signals.js';
export { cat, mux, vecOf } from './language/values/combine.js';
export { Enum } from './language/values/enum.js';
export { S, U } from './language/values/literal.js';
export { pack, unpack } from './language/values/packing.js';
export { View } from './language/values/view.js';
export type { DelayModel } from './logic/delay-model.js';
export { clocking, type ClockingOptions, type ClockingPorts } from './passes/clocking.js';
export { pipeline, type PipelineOptions, type PipelinePorts } from './passes/pipeline/pipeline.js';
