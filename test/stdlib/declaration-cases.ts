// Compiled, never run: what a user's library might export, with every type left to inference.
import * as backend from '@arith/backend';
import { Input, Instance, Output, UInt } from '@arith/dsl';
import * as stdlib from '@arith/stdlib';

export const multiplier = (width: number) => stdlib.multiplier({ width });
export const adder = (width: number) => stdlib.adder({ width });
export const counter = (width: number) => stdlib.counter({ width });
export const squarer = (width: number) => stdlib.squarer({ width });
export const truncatedMultiplier = (width: number) => stdlib.truncatedMultiplier({ width });
export const vedicMultiplier = (width: number) => stdlib.vedicMultiplier({ width });
export const mac = (width: number) => stdlib.mac({ width });
export const spstAdder = (width: number) => stdlib.spstAdder({ width });
export const fusedAddMultiply = (width: number) => stdlib.fusedAddMultiply({ width });
export const speculativeMultiplier = (width: number) => stdlib.speculativeMultiplier({ width });
export const dynamicRangeMultiplier = (width: number) => stdlib.dynamicRangeMultiplier({ width });
export const defectTolerantMultiplier = (width: number) => stdlib.defectTolerantMultiplier({ width });
export const sequentialMultiplier = (width: number) => stdlib.sequentialMultiplier({ width });
export const divider = (width: number) => stdlib.divider({ width, iterative: true });
export const byConstant = (width: number) => stdlib.divider({ width, divisor: 10 });
export const squareRoot = (width: number) => stdlib.squareRoot({ width });
export const modularMultiplier = (modulus: bigint) => stdlib.modularMultiplier({ modulus });
export const dot = stdlib.dotProduct({ width: 4, terms: 2 });
export const constant = stdlib.constantMultiplier({ width: 4, constant: 2 });
export const rom = stdlib.romMultiplier({ width: 4, coefficients: [2] });
export const preEncoded = stdlib.preEncodedMultiplier({ width: 4 });
export const selector = stdlib.boothSelector({ width: 4 });
export const optimized = stdlib.optimize(dot);
export const own = stdlib.defineGenerator({
  name: 'p',
  summary: '',
  options: { width: stdlib.option.integer({ doc: '', required: true }) },
  resolve: (options) => options,
  ports: ({ width }) => ({ x: Input(UInt(width)), y: Output(UInt(1)) }),
  build() {},
  reference() {},
});
export const sum = (heap: stdlib.BitHeap) =>
  stdlib.sumHeap(heap, { tree: stdlib.daddaTree, adder: stdlib.adders.ripple });
export const reduction = (heap: stdlib.BitHeap) => stdlib.reduceHeap(heap, stdlib.daddaTree);
export const cost = (logic: stdlib.Logic) => logic.cost([]);
export const added = (logic: stdlib.Logic) => stdlib.fullAdder(logic, 0, 0, 0);
export const compressed = (logic: stdlib.Logic) => stdlib.compress42(logic, [], []);
export const row = (logic: stdlib.Logic, digit: stdlib.BoothDigit) => stdlib.gateSelector(logic, digit, []);
export const parts = [
  stdlib.spstDetector({ width: 2 }),
  stdlib.semiParallelSlice({ width: 2 }),
  stdlib.spstAssertingRegisters(),
] as const;
export const sim = () => backend.simulate(stdlib.multiplier({ width: 4 }));
export const declared = stdlib.option.integer({ doc: '' });
export const instance = () => Instance(stdlib.multiplier({ width: 4 }));
export const options = (given: stdlib.MultiplierOptions) => stdlib.multiplier(given).options;
export const checked = () => backend.check(rom);
export const analysis = () => backend.analyze(rom);
