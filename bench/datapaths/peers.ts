import type { Goal } from '../qor/figures.js';

const figures = (speed: number, area: number, balanced: number): Record<Goal, number> => ({ speed, area, balanced });

/** Delay in ns, area in µm² and their product, each the best of Yosys, CIRCT and multgen under the judge's recipes. */
export const BEST_PEER: Readonly<Record<string, Readonly<Record<Goal, number>>>> = {
  fma16: figures(3.239, 7113, 34202),
  sop16: figures(3.621, 14436, 76635),
  cmul12: figures(3.548, 15519, 86211),
  dot8x8: figures(3.909, 15973, 96269),
  fir8: figures(3.943, 13404, 78509),
  sad8: figures(2.897, 4430, 19209),
  blend8: figures(2.808, 3244, 13584),
  addsel: figures(2.843, 9017, 40149),
  cmpsum: figures(3.234, 5025, 25147),
  requant: figures(3.573, 7600, 47085),
};
