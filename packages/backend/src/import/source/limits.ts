/** Past these, Verilog is not read as a design. docs/files.md states them. */
export const READ_LIMITS = {
  /** The size of one file. */
  megabytes: 32,
  /** The time to elaborate it, which a loop or a generate block can make as long as it likes. */
  seconds: 120,
  /** Bits in one signal, as in the rest of Arith. */
  width: 65_536,
  /** Words in one array. */
  depth: 1_048_576,
} as const;
