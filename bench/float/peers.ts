import type { Goal } from '../qor/figures.js';

/**
 * The judge's best figures on sky130 under its three usual recipes: delay in ns, area in µm², and their product. The
 * adders and multipliers are Berkeley HardFloat Release 1 with its recoders, and the multiply-adds are CVFPU's
 * `fpnew_fma`. All round ties to even, have subnormals and have no flags.
 */
export const BEST_PEER: Readonly<Record<string, Readonly<Record<Goal, number>>>> = {
  bf16_add: { speed: 6.053, area: 3924, balanced: 40571 },
  f16_add: { speed: 6.086, area: 4743, balanced: 45917 },
  f32_add: { speed: 8.146, area: 10714, balanced: 136634 },
  bf16_mul: { speed: 5.533, area: 4100, balanced: 34051 },
  f16_mul: { speed: 6.343, area: 6043, balanced: 58975 },
  f32_mul: { speed: 8.646, area: 20878, balanced: 265007 },
  bf16_fma: { speed: 9.186, area: 7996, balanced: 128015 },
  f16_fma: { speed: 9.087, area: 10825, balanced: 160142 },
  f32_fma: { speed: 12.165, area: 30956, balanced: 610886 },
};
