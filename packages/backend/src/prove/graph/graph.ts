import { Random } from '../../check/random.js';
import { AND, gateOf, INPUT, type Literal, MUX, Netlist, not, TRUE, XOR } from '../../gates/netlist.js';
import { wordOf } from '../../gates/walk.js';

/** A kind of gate that only the prover has: 1 where at least two of its three operands are. */
export const MAJORITY = 5;

/** Each gate has this many words of sampled values. */
export const SAMPLE_WORDS = 8;
const UNIFORM_WORDS = 4;

/** A gate's values for 32 cases at once. */
export function gateWord(kind: number, a: number, b: number, c: number): number {
  if (kind === AND) return a & b;
  if (kind === XOR) return a ^ b;
  return kind === MUX ? (a & b) | (~a & c) : (a & b) | (c & (a | b));
}

/** An array with the same contents and room for `length` elements. */
export function withRoom(array: Int32Array<ArrayBuffer>, length: number): Int32Array<ArrayBuffer> {
  if (length <= array.length) return array;
  const longer = new Int32Array(Math.max(length, 2 * array.length));
  longer.set(array);
  return longer;
}

/** A netlist with majority gates, and every gate's values on some random inputs. Samples only ever guide a search. */
export class Graph extends Netlist {
  private samples = new Int32Array(256 * SAMPLE_WORDS);
  private sampled = 1;
  private readonly random = new Random(1);

  /** An input with the samples of a literal of another graph, or with random ones. */
  override input(source?: Graph, like: Literal = 0): Literal {
    const literal = super.input();
    this.samples = withRoom(this.samples, this.size * SAMPLE_WORDS);
    for (let k = 0; k < SAMPLE_WORDS; k++) {
      this.samples[gateOf(literal) * SAMPLE_WORDS + k] = source ? source.sample(like, k) : this.randomWord(k);
    }
    return literal;
  }

  /** A word whose last samples are corners: 0, 1, all ones, and the least and greatest signed values. */
  override inputs(width: number): Literal[] {
    const corners = [0, 0, 0, 0, 0];
    for (let lane = 0; lane < 32; lane++) corners[lane < 5 ? lane : this.random.below(5)] |= 1 << lane;
    const [, one, ones, least, greatest] = corners;
    return super.inputs(width).map((bit, i) => {
      const word = ones | (i === 0 ? one : 0) | (i === width - 1 ? least : greatest);
      this.samples[(gateOf(bit) + 1) * SAMPLE_WORDS - 1] = word;
      return bit;
    });
  }

  majority(a: Literal, b: Literal, c: Literal): Literal {
    if (a > b) return this.majority(b, a, c);
    if (b > c) return this.majority(a, c, b);
    if (a === b || b === c) return b;
    if (a === not(b)) return c;
    if (b === not(c)) return a;
    if (a <= TRUE) return a === TRUE ? this.or(b, c) : this.and(b, c);
    // Sign extension gives an adder the same column many times over, and they all have one carry.
    const inner =
      this.kinds[gateOf(c)] === MAJORITY
        ? Array.from(this.operands.subarray(3 * gateOf(c), 3 * gateOf(c) + 3), (pin) => pin ^ (c & 1))
        : [];
    if (inner.includes(a) && inner.includes(b)) return c;
    if (inner.includes(not(a)) && inner.includes(not(b)))
      return this.majority(
        a,
        b,
        inner.find((pin) => pin !== not(a) && pin !== not(b))!,
      );
    const inverted = a & 1;
    return this.share(MAJORITY, a ^ inverted, b ^ inverted, c ^ inverted) ^ inverted;
  }

  override gate(kind: number, a: Literal, b: Literal, c: Literal): Literal {
    return kind === MAJORITY ? this.majority(a, b, c) : super.gate(kind, a, b, c);
  }

  /** The gates that `gate` reads. */
  fanins(gate: number): number[] {
    const [a, b, c] = [this.operands[3 * gate], this.operands[3 * gate + 1], this.operands[3 * gate + 2]];
    return c ? [a >> 1, b >> 1, c >> 1] : a ? [a >> 1, b >> 1] : [];
  }

  /** Word `k` of a literal's samples. */
  sample(literal: Literal, k: number): number {
    if (literal >> 1 >= this.sampled) this.sampleNewGates();
    return this.samples[(literal >> 1) * SAMPLE_WORDS + k] ^ -(literal & 1);
  }

  /** The samples of every gate so far, `SAMPLE_WORDS` words each, for loops that must be quick. */
  allSamples(): Int32Array {
    if (this.size > this.sampled) this.sampleNewGates();
    return this.samples;
  }

  /** Whether `test` gives 0 on every word of three literals' samples. */
  never(test: (a: number, b: number, c: number) => number, a: Literal, b: Literal = 0, c: Literal = 0): boolean {
    for (let k = 0; k < SAMPLE_WORDS; k++)
      if (test(this.sample(a, k), this.sample(b, k), this.sample(c, k))) return false;
    return true;
  }

  looksEqual(a: Literal, b: Literal): boolean {
    return this.never((x, y) => x ^ y, a, b);
  }

  /** Whether a gate is constant on the samples that are uniformly random. */
  isRare(gate: number): boolean {
    const literal = this.upright(2 * gate);
    for (let k = 0; k < UNIFORM_WORDS; k++) if (this.sample(literal, k) !== 0) return false;
    return true;
  }

  /** Of a literal and its inverse, the one whose first sample is 0. */
  upright(literal: Literal): Literal {
    return literal ^ (this.sample(literal, 0) & 1);
  }

  /** A hash of the samples of a ⊕ b ⊕ c, which inversion does not change. */
  fingerprint(a: Literal, b: Literal = 0, c: Literal = 0): number {
    const [x, y, z] = [this.upright(a), this.upright(b), this.upright(c)];
    let hash = 0;
    for (let k = 0; k < SAMPLE_WORDS; k++) {
      hash = Math.imul(hash ^ this.sample(x, k) ^ this.sample(y, k) ^ this.sample(z, k), 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    return hash >> 1;
  }

  /** Evaluates 32 cases. `values` has a word for each gate, and the caller has set the inputs' words. */
  evaluate(values: Int32Array): void {
    const { kinds, operands } = this;
    for (let gate = 1; gate < values.length; gate++) {
      if (kinds[gate] === INPUT) continue;
      const [a, b, c] = [operands[3 * gate], operands[3 * gate + 1], operands[3 * gate + 2]];
      values[gate] = gateWord(kinds[gate], wordOf(values, a), wordOf(values, b), wordOf(values, c));
    }
  }

  /** Some words are mostly ones or mostly zeros, to reach the top bits of sums and products. */
  private randomWord(k: number): number {
    const { random } = this;
    if (k < UNIFORM_WORDS) return random.bits();
    return k === 4 ? random.bits() & random.bits() : random.bits() | random.bits() | (k > 5 ? random.bits() : 0);
  }

  private sampleNewGates(): void {
    const { kinds, operands, size } = this;
    const samples = (this.samples = withRoom(this.samples, size * SAMPLE_WORDS));
    for (let gate = this.sampled; gate < size; gate++) {
      if (kinds[gate] === INPUT) continue;
      const [a, b, c] = [operands[3 * gate], operands[3 * gate + 1], operands[3 * gate + 2]];
      for (let k = 0; k < SAMPLE_WORDS; k++) {
        const x = samples[(a >> 1) * SAMPLE_WORDS + k] ^ -(a & 1);
        const y = samples[(b >> 1) * SAMPLE_WORDS + k] ^ -(b & 1);
        const z = samples[(c >> 1) * SAMPLE_WORDS + k] ^ -(c & 1);
        samples[gate * SAMPLE_WORDS + k] = gateWord(kinds[gate], x, y, z);
      }
    }
    this.sampled = size;
  }
}
