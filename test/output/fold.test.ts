// Lint warns of a comparison or an address that constants decide, so none may be left in the output.
import { toVerilog } from '@arith/backend';
import { cat, Input, Mem, Module, mux, Output, U, UInt, when, Wire } from '@arith/dsl';
import { expect, it } from 'vitest';

const ports = { a: Input(UInt(4)), y: Output(UInt(4)) };
const body = (write) => toVerilog(Module('M', ports, write)).split(');\n')[1];

/** A constant that is only found to be one when the module is elaborated. */
function wireOf(value: number) {
  const wire = Wire(UInt(3));
  wire.set(value);
  return wire;
}

it.each([
  ['all ones of bits with a zero among them', (a) => cat(a, U(0, 1)).andReduce(), 0],
  ['all ones of a widened value', (a) => a.extend(6).andReduce(), 0],
  ['any one of bits with a one among them', (a) => cat(U(2, 2), a).orReduce(), 1],
  ['a masked value against its bound', (a) => a.and(5).le(5), 1],
  ['a choice of constants against their bound', (a) => mux(a.bit(0), 4, 6).lt(4), 0],
  ['a negative value against zero', (a) => cat(1, a).asSInt().lt(0), 1],
  ['a value shifted out against zero', (a) => a.shlWrap(wireOf(4)).gt(0), 0],
  ['a value shifted down against its bound', (a) => a.shr(wireOf(2)).le(3), 1],
  [
    'a bit that is shifted out, as a shift amount',
    (a) =>
      U(15, 4)
        .shr(a.bit(0).shr(wireOf(1)))
        .lt(a),
    0,
  ],
  ['a value less its own bits', (a) => a.subWrap(a.asSInt()).ne(0), 0],
])('folds %s', (_, compute, value) => {
  expect(body((io) => io.y.set(compute(io.a)))).toContain(`assign y = 4'd${value};`);
});

it('drops accesses that can never reach a word', () => {
  const verilog = toVerilog(
    Module('M', ports, (io) => {
      const words = Mem(3, UInt(4));
      const past = cat(io.a, U(3, 2));
      words.write(io.a.bit(0), io.a);
      words.write(past, 1);
      when(io.a.lt(0), () => words.write(2, 2));
      io.y.set(words.read(past).or(words.read(io.a.bit(1))));
    }),
  );
  expect(verilog.match(/words\[/g)).toHaveLength(2);
});
