// The one graph of one-bit gates, under the generators, the engines, the prover and the mapper.
//
// Gates are numbered in the order of their making, so each comes after its fan-ins, and every pass is a loop. A hash
// table shares equal gates (structural hashing). The prover trusts the folding rules below: keep them few and plain.
import { withRoom } from '../ir/with-room.js';
import { AND, applyGate, gateWord, INPUT, MAJORITY, MUX, XOR, XOR3 } from './kinds.js';
import { FALSE, gateOf, type Literal, not, TRUE, wordOf } from './literal.js';

const PINS = 4;
const FIRST_CAPACITY = 256;

/** What can make gates from numbers that invert as literals do: a graph, or a decision diagram. */
export interface GateMaker {
  gate(kind: number, a: number, b: number, c: number, d: number): number;
}

/**
 * No gate has a constant fan-in. Unless it was made `verbatim`, a gate is in normal form too: it reads no gate twice,
 * its fan-ins ascend unless it is a MUX, and these are never inverted: any of an XOR's or an XOR3's, a MUX's first
 * two, and a MAJORITY's first.
 */
export class Graph implements GateMaker {
  /** The number of gates, with the constant and the inputs. */
  size = 1;
  private kinds = new Uint8Array(FIRST_CAPACITY);
  private pins = new Int32Array(PINS * FIRST_CAPACITY);
  /** Gates by their hash, with linear probing. It is at most half full, and 0 marks an empty slot. */
  private table = new Int32Array(2 * FIRST_CAPACITY);

  kind(gate: number): number {
    return this.kinds[gate];
  }

  /** The literal on one of a gate's four pins; `FALSE` past its arity. */
  fanin(gate: number, pin: number): Literal {
    return this.pins[PINS * gate + pin];
  }

  /** The literals that a gate reads. */
  faninLiterals(gate: number): Literal[] {
    const literals: Literal[] = [];
    for (let pin = 0; pin < PINS && this.fanin(gate, pin) !== FALSE; pin++) literals.push(this.fanin(gate, pin));
    return literals;
  }

  /** The gates that a gate reads. */
  fanins(gate: number): number[] {
    return this.faninLiterals(gate).map(gateOf);
  }

  input(): Literal {
    return 2 * this.append(INPUT);
  }

  inputs(width: number): Literal[] {
    return Array.from({ length: width }, () => this.input());
  }

  and(a: Literal, b: Literal): Literal {
    if (a > b) return this.and(b, a);
    if (a === FALSE || a === not(b)) return FALSE;
    return a === TRUE || a === b ? b : this.verbatim(AND, a, b);
  }

  or(a: Literal, b: Literal): Literal {
    return not(this.and(not(a), not(b)));
  }

  xor(a: Literal, b: Literal): Literal {
    if (a > b) return this.xor(b, a);
    if (a <= TRUE || gateOf(a) === gateOf(b)) return a ^ b;
    return this.verbatim(XOR, a & ~1, b & ~1) ^ ((a ^ b) & 1);
  }

  mux(select: Literal, one: Literal, zero: Literal): Literal {
    if (select & 1) return this.mux(not(select), zero, one);
    if (select === FALSE || one === zero) return zero;
    if (one === not(zero)) return this.xor(select, zero);
    if (one === TRUE || one === select) return this.or(select, zero);
    if (one === FALSE || one === not(select)) return this.and(not(select), zero);
    if (zero === FALSE || zero === select) return this.and(select, one);
    if (zero === TRUE || zero === not(select)) return this.or(not(select), one);
    const inverted = one & 1;
    return this.verbatim(MUX, select, one ^ inverted, zero ^ inverted) ^ inverted;
  }

  majority(a: Literal, b: Literal, c: Literal): Literal {
    if (a > b) return this.majority(b, a, c);
    if (b > c) return this.majority(a, c, b);
    if (a === b || b === c) return b;
    if (a === not(b)) return c;
    if (b === not(c)) return a;
    if (a <= TRUE) return a === TRUE ? this.or(b, c) : this.and(b, c);
    if (this.kind(gateOf(c)) === MAJORITY) {
      // `c` matters only where a ≠ b. There, a majority of a, b and z (or of ¬a, ¬b and z) is just z. Sign extension
      // gives an adder the same column many times over, and by this rule they all have one carry.
      const inner = this.faninLiterals(gateOf(c)).map((literal) => literal ^ (c & 1));
      if (inner.includes(a) && inner.includes(b)) return c;
      const others = inner.filter((literal) => literal !== not(a) && literal !== not(b));
      if (others.length === 1 && inner.includes(not(a)) && inner.includes(not(b)))
        return this.majority(a, b, others[0]);
    }
    const inverted = a & 1;
    return this.verbatim(MAJORITY, a ^ inverted, b ^ inverted, c ^ inverted) ^ inverted;
  }

  xor3(a: Literal, b: Literal, c: Literal): Literal {
    if (a > b) return this.xor3(b, a, c);
    if (b > c) return this.xor3(a, c, b);
    if (gateOf(b) === gateOf(c)) return a ^ b ^ c;
    if (a <= TRUE || gateOf(a) === gateOf(b)) return this.xor(this.xor(a, b), c);
    return this.verbatim(XOR3, a & ~1, b & ~1, c & ~1) ^ ((a ^ b ^ c) & 1);
  }

  /** A gate of any kind that has fan-ins, folded. A compound kind becomes basic gates. */
  gate(kind: number, a: Literal, b: Literal, c: Literal, d: Literal = FALSE): Literal {
    if (kind === MAJORITY) return this.majority(a, b, c);
    return kind === XOR3 ? this.xor3(a, b, c) : applyGate<Literal>(this, kind, a, b, c, d);
  }

  /** A gate with exactly this kind and these fan-ins, none of them constant. It is shared, but not folded. */
  verbatim(kind: number, a: Literal, b: Literal, c: Literal = FALSE, d: Literal = FALSE): Literal {
    const slot = this.slotOf(kind, a, b, c, d);
    if (this.table[slot] !== 0) return 2 * this.table[slot];
    const at = PINS * this.size;
    this.pins[at] = a;
    this.pins[at + 1] = b;
    this.pins[at + 2] = c;
    this.pins[at + 3] = d;
    this.table[slot] = this.size;
    return 2 * this.append(kind);
  }

  /** The gate with exactly this kind and these fan-ins, if it has been made. */
  find(kind: number, a: Literal, b: Literal, c: Literal = FALSE): number | undefined {
    return this.table[this.slotOf(kind, a, b, c, FALSE)] || undefined;
  }

  /** Makes one of this graph's gates again in `target`, where `map` gives its fan-ins and keeps `FALSE` as it is. */
  rebuild(gate: number, target: GateMaker, map: (literal: Literal) => number): number {
    const { pins } = this;
    const at = PINS * gate;
    return target.gate(this.kind(gate), map(pins[at]), map(pins[at + 1]), map(pins[at + 2]), map(pins[at + 3]));
  }

  /** Simulates 32 cases at once. `values` has a word for each gate, and the caller has set those of the inputs. */
  evaluate(values: Int32Array): void {
    const { kinds, pins } = this;
    const end = Math.min(this.size, values.length);
    for (let gate = 1; gate < end; gate++) {
      if (kinds[gate] === INPUT) continue;
      const a = wordOf(values, pins[PINS * gate]);
      const b = wordOf(values, pins[PINS * gate + 1]);
      const c = wordOf(values, pins[PINS * gate + 2]);
      const d = wordOf(values, pins[PINS * gate + 3]);
      values[gate] = gateWord(kinds[gate], a, b, c, d);
    }
  }

  /** The slot of the table that holds this gate, or the empty one where it belongs. */
  private slotOf(kind: number, a: Literal, b: Literal, c: Literal, d: Literal): number {
    const { table, kinds, pins } = this;
    const mask = table.length - 1;
    const mixed = Math.imul(a, 0x9e3779b1) ^ Math.imul(b + kind, 0x85ebca6b) ^ Math.imul(c ^ (d << 8), 0xc2b2ae35);
    let slot = (Math.imul(mixed ^ (mixed >>> 15), 0x2c1b3c6d) >>> 4) & mask;
    for (; table[slot] !== 0; slot = (slot + 1) & mask) {
      const at = PINS * table[slot];
      const samePins = pins[at] === a && pins[at + 1] === b && pins[at + 2] === c && pins[at + 3] === d;
      if (samePins && kinds[table[slot]] === kind) break;
    }
    return slot;
  }

  /** Numbers the next gate. The arrays always have room for one more. */
  private append(kind: number): number {
    const gate = this.size++;
    this.kinds[gate] = kind;
    if (this.size === this.kinds.length) this.grow();
    return gate;
  }

  private grow(): void {
    const kinds = (this.kinds = withRoom(this.kinds, 2 * this.size));
    const pins = (this.pins = withRoom(this.pins, PINS * kinds.length));
    this.table = new Int32Array(2 * kinds.length);
    for (let gate = 1; gate < this.size; gate++) {
      if (kinds[gate] === INPUT) continue;
      const at = PINS * gate;
      this.table[this.slotOf(kinds[gate], pins[at], pins[at + 1], pins[at + 2], pins[at + 3])] = gate;
    }
  }
}
