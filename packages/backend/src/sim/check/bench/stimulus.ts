import { Random } from '@arith/dsl/logic';
import { copyValue } from '../../machine/columns.js';
import type { Field, Vectors } from './vectors.js';

/** Random vectors keep one style for this many in a row. */
const RUN = 16;
const [UNIFORM, CORNER, SPARSE, DENSE, RUNS, SMALL] = [0, 1, 2, 3, 4, 5];
const STYLES = [UNIFORM, UNIFORM, UNIFORM, CORNER, SPARSE, DENSE, RUNS, SMALL];

/** Uniform bits seldom make a long carry or a small operand, so half of the values have another style. */
function writeRandom(column: Uint32Array, lane: number, field: Field, style: number, random: Random): void {
  const { words, width, corners, members } = field;
  const start = lane * words;
  if (style === CORNER) copyValue(corners, random.below(corners.length / words), column, lane, words);
  else if (members > 0) column[start] = random.below(members);
  else if (style === UNIFORM) for (let i = 0; i < words; i++) column[start + i] = random.bits();
  else if (style === SMALL) {
    const [length, sign] = [random.below(width + 1), random.bits() >> 31];
    for (let i = 0; i < words; i++) {
      const kept = length - 32 * i;
      column[start + i] = sign ^ (kept <= 0 ? 0 : random.bits() >>> Math.max(0, 32 - kept));
    }
  } else {
    let level = style === RUNS ? random.bits() >> 31 : 0;
    for (let i = 0; i < words; i++) {
      let bits = random.bits() & random.bits() & random.bits();
      // Each set bit inverts all the bits above it, which gives long runs of ones and zeros.
      if (style === RUNS) for (let span = 1; span < 32; span *= 2) bits ^= bits << span;
      column[start + i] = style === DENSE ? ~bits : bits ^ level;
      if (style === RUNS) level = column[start + i] >> 31;
    }
  }
}

function writeCounted(column: Uint32Array, { stride, radix, words }: Field, first: number, count: number): void {
  let digit = Math.floor(first / stride) % radix;
  if (stride === 1 && words === 1) {
    for (let lane = 0; lane < count; digit = 0) {
      const [end, step] = [Math.min(count, lane + radix - digit), (digit - lane) | 0];
      for (; lane < end; lane++) column[lane] = lane + step;
    }
    return;
  }
  for (let lane = 0, left = stride - (first % stride); lane < count; left = stride, digit = (digit + 1) % radix) {
    const end = Math.min(count, lane + left);
    if (words === 1) column.fill(digit, lane, end);
    else for (; lane < end; lane++) [column[2 * lane], column[2 * lane + 1]] = [digit, digit / 2 ** 32];
    lane = end;
  }
}

/** The vectors from index `first` on. They do not depend on how many are taken at a time. */
export class Stimulus {
  /** By field: its own values and style, and the styles that all fields share. */
  private readonly sources: { readonly own: Random; readonly shared: Random; style: number }[];
  private readonly repairs: Random;
  private index: number;

  constructor(
    private readonly vectors: Vectors,
    first: number,
  ) {
    const { fields, exhaustive, seed } = vectors;
    this.index = first;
    this.repairs = new Random(seed, first, -2);
    this.sources = exhaustive
      ? []
      : fields.map((_, i) => ({ own: new Random(seed, first, i), shared: new Random(seed, first), style: UNIFORM }));
  }

  /** Writes the next `count` vectors to a column for each field. */
  next(columns: readonly Uint32Array[], count: number): void {
    const { fields, exhaustive } = this.vectors;
    fields.forEach((field, i) => {
      if (exhaustive) writeCounted(columns[i], field, this.index, count);
      else this.writeMixed(columns[i], field, this.sources[i], count);
    });
    this.meetAssumptions(columns, count);
    this.index += count;
  }

  private meetAssumptions(columns: readonly Uint32Array[], count: number): void {
    const { fields, exhaustive, counted, sampler } = this.vectors;
    if (!sampler) return;
    const free = sampler.bind(
      fields.map(({ name }) => name),
      columns,
    );
    const legal = sampler.count;
    for (let lane = 0, { index } = this; lane < count; lane++, index++) {
      if (exhaustive) sampler.select(index % legal, free, lane);
      else if (!sampler.repair(free, [], lane, this.repairs, index < counted)) sampler.giveUp();
    }
  }

  private writeMixed(column: Uint32Array, field: Field, source: Stimulus['sources'][0], count: number): void {
    const { index } = this;
    const counted = Math.min(count, this.vectors.counted - index);
    let lane = 0;
    for (; lane < counted; lane++) {
      copyValue(field.corners, Math.floor((index + lane) / field.stride) % field.radix, column, lane, field.words);
    }
    for (let place = (index + lane) % RUN; lane < count; lane++, place = (place + 1) % RUN) {
      if (place === 0) source.style = (source.shared.chance(0.5) ? source.shared : source.own).pick(STYLES);
      writeRandom(column, lane, field, source.style, source.own);
    }
  }
}
