import { assert, assume, Bool, hex, Mem, Module, print, Reg, U, UInt, Vec, Wire } from '@arith/dsl';
import { expect, it } from 'vitest';
import { inBodies, Pair, problems } from './problems.js';

it('refuses what cannot be printed or assumed', () => {
  expect(
    inBodies(
      (io) => print(`u is ${io.u}`),
      () => print('a\0b'),
      () => print('x', undefined),
      (io) => print(io.tick),
      () => hex(5),
      () => print(Reg(Vec(257, Bool))),
      (io) => assert(io.go, 'wide', U(0, 4097)),
      (io) => assume(io.u),
      (io) => assume(io.go, 5),
      (io) => assume(io.go, 'u is ', io.u),
    ),
  ).toMatchInlineSnapshot(`
    "
    <print>  A signal was made into a string before print saw it.
        Leave out the brackets, as in print\`x is \${x}\`.

    <print>  The text of print has a NUL character, at which simulators would end it.
        Leave it out.

    <print>  The message of print has undefined in it.
        Give strings, numbers and signals.

    <print>  print cannot take a clock.
        Clocks go only through ports and wires, to withClock.

    <hex>  hex needs a signal, but got 5.
        Make one of a number with U or S.

    <print>  This print shows 257 values, and the limit is 256.
        Show fewer.

    <assert>  This assert shows a value of 4097 bits, and the limit is 4096.
        Show it in parts.

    <assume>  The condition of assume is UInt(8), but must be Bool.
        Compare it, as in .ne(0), or pick one bit with .bit(0).

    <assume>  The message of assume is 5.
        Give a string.

    <assume>  The message of assume shows no values.
        Give one string. A failing check lists the inputs.
    "
  `);
});

it('refuses wrong initial values and masks', () => {
  const write = (type, data, options) => Mem(4, type, { name: 'ram' }).write(0, data, options);
  expect(
    inBodies(
      () => Reg(UInt(2), { name: 'r', initial: 4 }),
      () => Mem(2, UInt(2), { name: 'ram', initial: [0, 4] }),
      () => Mem(2, UInt(2), { name: 'ram', initial: [0, 1, 2] }),
      () => Mem(2, UInt(2), { name: 'ram', initial: 'words.hex' }),
      (io) => write(UInt(8), io.u, { mask: 3 }),
      (io) => write(UInt(8), io.u, { mask: io.u.bits(2, 0) }),
      (io) => write(UInt(8), io.u, { mask: [io.u] }),
      (io) => write(io.v[0].type, 0, { enable: io.go }),
      (io) => write(Vec(3, UInt(4)), io.v, { mask: [io.go, io.go] }),
      (io) => write(Pair, { low: 0, high: 0 }, { mask: [io.go, io.go] }),
    ),
  ).toMatchInlineSnapshot(`
    "
    <Reg>  The initial value of r is UInt(2), which cannot hold 4.
        Give a value from 0 to 3, or change the type.

    <Mem>  ram[1] is UInt(2), which cannot hold 4.
        Give a value from 0 to 3, or change the type.

    <Mem>  ram has 2 words, but 3 initial ones.
        Give fewer, or make it deeper.

    <Mem>  The initial words of ram are "words.hex".
        Give an array of words, or one number for all.

    <write>  The mask for ram is 3.
        Give a signal or an array with a bit for each lane. A constant needs its width, as in U(3, 4).

    <write>  The mask has 3 bits, but a word of ram is UInt(8).
        Give it a number of bits that divides 8.

    <write>  A bit of the mask is UInt(8), but must be Bool.
        Compare it, as in .ne(0), or pick one bit with .bit(0).

    <write>  write has no option "enable".
        Use one of: mask.

    <write>  The mask has 2 bits, but a word of ram is Vec(3, UInt(4)).
        Give it a bit for each element.

    <write>  The mask has 2 bits, but a word of ram is Bundle({ low, high }).
        Only an integer or a Vec has lanes. Store it packed, or in a memory for each part.
    "
  `);
});

it('refuses attributes that no tool would read', () => {
  const wrong = [{ 'ram-style': 1 }, { keep: 0.5 }, { note: 'a *) b' }].map(
    (attributes) => () => Wire(Bool, { attributes }),
  );
  expect(inBodies(...wrong) + problems(() => Module('M', {}, () => {}, { attributes: 'keep' }))).toMatchInlineSnapshot(`
    "
    <Wire>  An attribute is called "ram-style".
        Use letters, digits and _, and do not start with a digit.

    <Wire>  The attribute keep is 0.5.
        Give a string, true or false, or a whole number of 32 bits.

    <Wire>  The attribute note holds "*)", which some Verilog tools take for its end.
        Put a space between the two.

    <Module>  The attributes of Module are "keep".
        Give an object, such as { ram_style: 'block' }.
    "
  `);
});
