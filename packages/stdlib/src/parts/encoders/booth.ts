// Booth's partial products. Each signed digit of one operand selects a multiple of the other as a row. A negative row is
// the inverted multiple plus a carry of 1, which goes into the heap as a bit of its own, so no row needs an adder.
import { refuse, requireCount } from '@arith/dsl/errors';
import { type Adder, addRows, addWith } from '../adders/basic/adder.js';
import { prefixAdder, prefixNetworks } from '../adders/basic/prefix.js';
import type { BitHeap } from '../heap/bit-heap.js';
import { type Bit, type Logic, not, ONE, type Operand, resize, signedWidth, ZERO } from '../logic/index.js';
import { bitsPerDigit, type BoothDigit, boothDigits, type BoothRadix } from './booth-digits.js';
import { addPartialProduct, type Encoder, requireEncoderOptions, type SignExtension } from './encoder.js';
import { gateSelector, type SelectedRow, type Selector } from './selectors.js';

/** The options of `boothEncoder` and `addDigitRows`: how digits become rows. */
export interface BoothOptions {
  /** 4 by default. */
  readonly radix?: BoothRadix;
  /** `gateSelector` by default. */
  readonly selector?: Selector;
  /** `'constant'` by default. */
  readonly signExtension?: SignExtension;
  /** Makes the odd multiples of radix 8 and 16. Sklansky's by default. */
  readonly adder?: Adder;
}

export function requireBoothOptions(owner: string, options: BoothOptions): void {
  requireEncoderOptions(owner, options, ['radix', 'selector', 'signExtension', 'adder']);
}

/** The largest magnitude of a digit: each odd multiple up to it takes a single adder. */
const LARGEST_DIGIT = 8;

/** 1 to `count` times `a`, all at the width that the largest needs in two's complement. */
export function multiplesOf(logic: Logic, a: Operand, count: number, adder: Adder): Bit[][] {
  const width = signedWidth(a) + Math.ceil(Math.log2(count));
  const multiples: Operand[] = [a];
  for (let k = 2; k <= count; k++) {
    if (k % 2 === 0) {
      multiples.push({ bits: [ZERO, ...multiples[k / 2 - 1].bits], signed: a.signed });
      continue;
    }
    // 3a and 5a are a shifted plus a; 7a is 8a − a.
    const size = a.bits.length + Math.ceil(Math.log2(k));
    const shifted = resize(a, size, Math.log2(k === 7 ? 8 : k - 1));
    const bits =
      k === 7
        ? addWith(adder, logic, shifted, resize(a, size).map(not), ONE).slice(0, -1)
        : addRows(logic, [shifted, resize(a, size)], adder);
    multiples.push({ bits, signed: a.signed });
  }
  return multiples.map((multiple) => resize(multiple, width));
}

/** MPPG: adds the last row's carry, which would need a row to itself, into the top bits of the first row. */
function absorbCarry(logic: Logic, { bits, ...rest }: SelectedRow, last: Bit, column: number): SelectedRow {
  const wide = resize({ bits, signed: true }, Math.max(bits.length, column + 1));
  const top = wide.slice(column);
  // Each bit has a carry of its own, so nothing ripples.
  const carries = top.map((_, i) => logic.all([...top.slice(0, i), last]));
  const raised = top.map((bit, i) => logic.xor(bit, carries[i]));
  // The row grows by a bit. It stays negative unless the carry reaches its old sign.
  const sign = logic.and(top[top.length - 1], not(carries[top.length - 1]));
  return { bits: [...wide.slice(0, column), ...raised, sign], ...rest };
}

/**
 * In radix 4, a row's carry in column 2 can be 1 only if the multiplicand is even, and then the next row's lowest bit,
 * which has the same weight, is 0. So one OR gate adds the two, which saves a full adder in each row.
 */
function shareLowestBits(logic: Logic, rows: SelectedRow[]): void {
  for (let i = 0; i + 1 < rows.length; i++) {
    if (rows[i].carryColumn !== 2 || !rows[i + 1].carryColumn) continue;
    const { bits } = rows[i + 1];
    bits[0] = logic.or(bits[0], rows[i].carry);
    rows[i] = { ...rows[i], carry: ZERO };
  }
}

/** Adds a × Σ digits[i] × radix^i to a heap. The digits may come from `boothDigits`, a ROM or any other recoder. */
export function addDigitRows(
  heap: BitHeap,
  a: Operand,
  digits: readonly BoothDigit[],
  options: BoothOptions = {},
): void {
  requireBoothOptions('addDigitRows', options);
  for (const { magnitudes } of digits) {
    requireCount(magnitudes.length, "The number of a digit's magnitudes", 1, LARGEST_DIGIT);
  }
  const { radix = 4, selector = gateSelector, signExtension = 'constant' } = options;
  const { logic } = heap;
  const step = bitsPerDigit(radix);
  const largest = digits.reduce((most, { magnitudes }) => Math.max(most, magnitudes.length), 1);
  const multiples = multiplesOf(logic, a, largest, options.adder ?? prefixAdder(prefixNetworks.sklansky));
  const rows = digits.map((digit) => selector(logic, digit, multiples.slice(0, digit.magnitudes.length)));
  if (!rows.every((row) => logic.holds(row?.bits, row?.bits?.length) && logic.holds([row.carry], 1))) {
    refuse(`The selector ${selector.name} did not return a row.`, 'Return { bits, carry }, with ZERO for no carry.');
  }
  if (radix === 4) shareLowestBits(logic, rows);

  const last = rows.length - 1;
  const carryColumn = (i: number): number => i * step + (rows[i].carryColumn ?? 0);
  // Further up, the first row has ended and leaves a gap for the carry.
  if (
    signExtension === 'mppg' &&
    last >= 0 &&
    rows[last].carry !== ZERO &&
    carryColumn(last) <= rows[0].bits.length + step
  ) {
    const { carry } = rows[last];
    rows[last] = { ...rows[last], carry: ZERO };
    rows[0] = absorbCarry(logic, rows[0], carry, carryColumn(last));
  }
  rows.forEach(({ bits, carry }, i) => {
    addPartialProduct(heap, { bits, signed: true }, i * step, signExtension);
    heap.add(carry, carryColumn(i));
  });
}

/** Booth's recoding of `b`, which gives one row for each 1, 2, 3 or 4 of its bits. */
export function boothEncoder(options: BoothOptions = {}): Encoder {
  requireBoothOptions('boothEncoder', options);
  return (heap, a, b) => addDigitRows(heap, a, boothDigits(heap.logic, b, options.radix ?? 4), options);
}
