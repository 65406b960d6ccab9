import { simulate, toVerilog } from '@arith/backend';
import { Input, Module, Output, Reg, U, UInt } from '@arith/dsl';
import { adders, BitHeap, daddaTree, fullAdder, Logic, not, ONE, sumHeap, wallaceTree, ZERO } from '@arith/stdlib';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { allValues, asInteger, product, refusal, unitDelays, valuesOf } from './support.js';

const GATES = {
  and: (a, b) => a & b,
  or: (a, b) => a | b,
  xor: (a, b) => a ^ b,
  mux: (s, a, b) => (s ? a : b),
  ao21: (a, b, c) => (a & b) | c,
  oa21: (a, b, c) => (a | b) & c,
  ao22: (a, b, c, d) => (a & b) | (c & d),
  maj: (a, b, c) => Number(a + b + c > 1),
};

/** Builds on every mix of constants, repeated inputs and inversions, which is every case that folds. */
function expectOnAllLiterals(pins, build, expected) {
  const logic = new Logic();
  const x = logic.inputs(4);
  const literals = [ZERO, ONE, ...x.flatMap((bit) => [bit, not(bit)])];
  const truth = (literal, word) =>
    literal <= ONE ? literal : (Number(word >> BigInt(x.indexOf(literal & ~1))) ^ literal) & 1;
  for (const bits of product(...new Array(pins).fill(literals))) {
    const wanted = allValues(4).map((word) => BigInt(expected(...bits.map((bit) => truth(bit, word)))));
    const own = new Logic();
    own.inputs(4);
    if (String(valuesOf(own, [[x, allValues(4)]], [build(own, bits)].flat())) !== String(wanted))
      expect.fail(`wrong on ${bits}`);
  }
}

describe('Logic', () => {
  it.each(Object.keys(GATES))('folds %s without changing its value', (kind) => {
    expectOnAllLiterals(GATES[kind].length, (logic, bits) => logic[kind](...bits), GATES[kind]);
  });

  it('folds wide gates and full adders without changing their values', () => {
    expectOnAllLiterals(
      3,
      (logic, bits) => logic.all(bits),
      (a, b, c) => a & b & c,
    );
    expectOnAllLiterals(
      3,
      (logic, bits) => logic.any(bits),
      (a, b, c) => a | b | c,
    );
    expectOnAllLiterals(
      3,
      (logic, bits) => fullAdder(logic, ...bits),
      (a, b, c) => a + b + c,
    );
  });

  it('gives 1, 0 and 0 for the AND, OR and XOR of no bits', () => {
    const logic = new Logic();
    expect([logic.all([]), logic.any([]), logic.parity([])]).toEqual([ONE, ZERO, ZERO]);
  });

  it('shares equal gates, times them, and counts only those in use', () => {
    const logic = new Logic({ model: unitDelays });
    const [a, b, c] = logic.inputs(3, [0, 1, 7]);
    expect(logic.xor(not(b), a)).toBe(not(logic.xor(a, b)));
    logic.or(a, c);
    expect(logic.cost([logic.and(logic.xor(a, b), c)])).toEqual({ gates: { and: 1, xor: 1 }, area: 2, delay: 8 });
  });

  it('emits in steps, so a register can stand between two parts', async () => {
    const design = Module('Twice', { x: Input(UInt(2)), y: Output(UInt(1)) }, (io) => {
      const logic = new Logic();
      const x = logic.read(io.x);
      const held = Reg(UInt(1), { init: 0 });
      held.set(logic.emit([logic.and(x[0], x[1])]));
      io.y.set(logic.emit([logic.xor(logic.read(held)[0], x[0])]));
    });
    const sim = await simulate(design);
    sim.poke({ x: 3 });
    const before = sim.peek('y');
    sim.step();
    expect([before, sim.peek('y')]).toEqual([1n, 0n]);
    sim.close();
  });

  it('lets one bit of its result feed another through a wire, but not itself', async () => {
    const chain = (fedBack: number) =>
      Module('Chain', { x: Input(UInt(3)), y: Output(UInt(2)) }, (io) => {
        const logic = new Logic();
        const x = logic.read(io.x);
        const y = logic.read(io.y);
        io.y.set(logic.emit([logic.and(x[0], not(x[1])), logic.xor(y[fedBack], x[2])]));
      });
    const sim = await simulate(chain(0), { engine: 'builtin' });
    for (let x = 0; x < 8; x++) {
      sim.poke({ x });
      const low = Number((x & 3) === 1);
      expect(sim.peek('y')).toBe(BigInt(low + 2 * (low ^ (x >> 2))));
    }
    sim.close();
    expect(refusal(() => toVerilog(chain(1)))).toContain('combinational loop');
  });

  it('emits gates on constant signals, alone or beside others', async () => {
    const design = Module('Known', { x: Input(UInt(1)), y: Output(UInt(8)) }, (io) => {
      const logic = new Logic();
      const [one, zero, other] = logic.read(U(0b101, 3));
      const [x] = logic.read(io.x);
      const known = [logic.and(one, zero), logic.or(zero, one), logic.xor(one, other), logic.mux(one, other, zero)];
      const mixed = [logic.and(x, one), logic.and(x, zero), logic.xor(x, one), logic.mux(x, zero, one)];
      io.y.set(logic.emit([...known, ...mixed]));
    });
    const sim = await simulate(design, { engine: 'builtin' });
    const results = [0, 1].map((x) => (sim.poke({ x }), sim.peek('y')));
    expect(results).toEqual([0b1100_1010n, 0b0001_1010n]);
    sim.close();
  });

  it('refuses to emit in one module the gates on the signals of another', () => {
    const logic = new Logic();
    let bit;
    const ports = { x: Input(UInt(2)), y: Output(UInt(1)) };
    Module('First', ports, (io) => {
      const x = logic.read(io.x);
      bit = logic.and(x[0], x[1]);
      io.y.set(logic.emit([bit]));
    });
    const second = Module('Second', ports, (io) => io.y.set(logic.emit([bit])));
    expect(refusal(() => toVerilog(second))).toContain('belongs to the module First');
  });

  it('refuses to emit an input that has no signal', () => {
    const design = Module('Loose', { y: Output(UInt(1)) }, (io) => {
      const logic = new Logic();
      io.y.set(logic.emit(logic.inputs(1)));
    });
    expect(refusal(() => toVerilog(design))).toContain('logic.connect(bits, signal)');
  });
});

describe('BitHeap', () => {
  const column = fc.nat(12);
  const piece = fc.record({
    kind: fc.constantFrom('add', 'subtract', 'row', 'constant'),
    picks: fc.array(fc.nat(13), { minLength: 1, maxLength: 7 }),
    signed: fc.boolean(),
    negate: fc.boolean(),
    column,
    shift: fc.nat(3),
    constant: fc.bigInt(-5000n, 5000n),
  });

  it('holds any sum of signed rows, bits and constants, modulo its width', () => {
    const property = fc.property(
      fc.integer({ min: 1, max: 14 }),
      fc.array(piece, { maxLength: 8 }),
      fc.boolean(),
      (width, pieces, dadda) => {
        const logic = new Logic();
        const x = logic.inputs(6);
        const literals = [ZERO, ONE, ...x.flatMap((bit) => [bit, not(bit)])];
        const heap = new BitHeap(logic, width);
        for (const { kind, picks, signed, negate, column, shift, constant } of pieces) {
          const bits = picks.map((pick) => literals[pick]);
          const fill = (part) =>
            kind === 'row'
              ? part.addRow({ bits, signed }, column)
              : kind === 'constant'
                ? part.addConstant(constant)
                : part[kind](bits[0], column);
          if (shift === 0 && !negate) fill(heap);
          else heap.addScaled(fill, { shift, negate });
        }
        const total = (word) =>
          pieces.reduce((sum, { kind, picks, signed, negate, column, shift, constant }) => {
            const bits = picks.map((pick) =>
              pick < 2 ? BigInt(pick) : ((word >> BigInt((pick >> 1) - 1)) ^ BigInt(pick)) & 1n,
            );
            const row = asInteger(
              bits.reduceRight((value, bit) => 2n * value + bit),
              bits.length,
              signed,
            );
            const value =
              kind === 'constant' ? constant : { add: bits[0], subtract: -bits[0], row }[kind] << BigInt(column);
            return sum + ((negate ? -value : value) << BigInt(shift));
          }, 0n);
        const { bits } = sumHeap(heap, { tree: dadda ? daddaTree : wallaceTree, adder: adders.ripple });
        expect(valuesOf(logic, [[x, allValues(6)]], bits)).toEqual(
          allValues(6).map((word) => BigInt.asUintN(width, total(word))),
        );
      },
    );
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});
