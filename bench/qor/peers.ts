import type { Goal } from './figures.js';

/** The name of the library on which the peers were measured. */
export const PEERS_LIBRARY = 'sky130_fd_sc_hd__tt_025C_1v80';

/**
 * The best figure of 15 designs from multgen and Yosys at each size, on that library: delay in ns for
 * `speed`, area in µm² for `area`, and their product for `balanced`. docs/qor.md lists the designs.
 */
export const BEST_PEER: Readonly<Record<string, Readonly<Record<Goal, number>> | undefined>> = {
  u8: { speed: 2.002, area: 1637, balanced: 5142 },
  s8: { speed: 1.988, area: 1528, balanced: 4760 },
  u16: { speed: 2.826, area: 6654, balanced: 26852 },
  s16: { speed: 2.841, area: 6040, balanced: 24086 },
  u32: { speed: 3.778, area: 24680, balanced: 131844 },
  s32: { speed: 3.786, area: 23304, balanced: 124368 },
};
