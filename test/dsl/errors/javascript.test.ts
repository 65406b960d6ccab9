import { Bool, cat, Input, Instance, Mem, Module, mux, Output, Reg, U, UInt, unpack, vecOf, when } from '@arith/dsl';
import { elaborate } from '@arith/dsl/ir';
import { describe, expect, it } from 'vitest';
import { child, inBody, problems, State } from './problems.js';

describe('a message, in full, for', () => {
  it('JavaScript values in place of signals', () => {
    expect(
      inBody((io) => {
        io.u.add(0.5);
        io.u.add(2 ** 53);
        io.u.add('1');
        io.u.add(undefined);
        io.u.add(io.v);
        io.u.add(UInt(8));
        io.u.add(State.Idle);
        io.u.add(io.tick);
        when(io.u === io.s, () => {});
        U(io.u);
      }),
    ).toMatchInlineSnapshot(`
      "
      <add>  The operand of add is 0.5.
          Signals hold whole numbers: scale it to fixed point, and round it.
      <add>  The operand of add is 9007199254740992.
          A number past 2 ** 53 has lost digits: write a bigint, with an n after it.
      <add>  The operand of add is "1".
          Give an integer signal, a number or a bigint. pack(x) gives the bits of a Vec or Bundle.
      <add>  The operand of add is undefined.
          Check the name or index that gave it. To index a Vec by a signal, write .at(index).
      <add>  The operand of add is a signal of type Vec(3, UInt(4)).
          Give an integer signal, a number or a bigint. pack(x) gives the bits of a Vec or Bundle.
      <add>  The operand of add is the type UInt(8).
          A type is not a signal: declare one with Wire or Reg, or write a literal with U or S.
      <add>  The operand of add is a signal of type Enum(Idle, Busy).
          Take its number with .asUInt().
      <add>  The operand of add is a signal of type Clock.
          Clocks go only through ports and wires, to withClock.
      <when>  The condition of when is false.
          Write 1 or 0. To compare signals write a.eq(b), and to invert one a.not().
      <U>  U makes a literal, but got a signal.
          Convert a signal with .asUInt(), .asSInt(), .extend(w) or .truncate(w).
      "
    `);
  });

  it('a fraction, wherever a value is taken', () => {
    expect(
      inBody((io) => {
        when(io.go, Boolean).elseWhen(0.5, Boolean);
        mux(io.go, 0.5, 1);
        vecOf([0.5]);
        cat(0.5);
        U(0.5);
        unpack(Bool, 0.5);
        const held = Reg(Bool);
        held.set(0.5);
      }),
    ).toMatchInlineSnapshot(`
      "
      <elseWhen>  The condition of elseWhen is 0.5.
          Signals hold whole numbers: scale it to fixed point, and round it.
      <mux>  A value for mux is 0.5.
          Signals hold whole numbers: scale it to fixed point, and round it.
      <vecOf>  A value for vecOf is 0.5.
          Signals hold whole numbers: scale it to fixed point, and round it.
      <vecOf>  The value for vecOf[0] is 0.5.
          Signals hold whole numbers: scale it to fixed point, and round it.
      <cat>  A part of cat is 0.5.
          Signals hold whole numbers: scale it to fixed point, and round it.
      <U>  The value of U is 0.5.
          Signals hold whole numbers: scale it to fixed point, and round it.
      <unpack>  The value to unpack is 0.5.
          Signals hold whole numbers: scale it to fixed point, and round it.
      <set>  The value for held is 0.5.
          Signals hold whole numbers: scale it to fixed point, and round it.
      "
    `);
  });

  it('signals in place of JavaScript values', () => {
    expect(inBody((io) => io.u + io.s)).toMatchInlineSnapshot(`
      "
      <u>  A signal of type UInt(8) is used as a JavaScript value, but it has none until the circuit runs.
          Write a.add(b) for a + b, and a.eq(b) for a == b.
      "
    `);
    expect(inBody((io) => io.u < io.s)).toMatchInlineSnapshot(`
      "
      <u>  A signal of type UInt(8) is used as a JavaScript value, but it has none until the circuit runs.
          Write a.sub(b), a.mul(b), a.lt(b), a.and(b) or a.shl(b) for a - b, a * b, a < b, a & b or a << b.
      "
    `);
    expect(inBody((io) => io.v * 2)).toMatchInlineSnapshot(`
      "
      <v>  A signal of type Vec(3, UInt(4)) is used as a JavaScript value, but it has none until the circuit runs.
          Write a.sub(b), a.mul(b), a.lt(b), a.and(b) or a.shl(b) for a - b, a * b, a < b, a & b or a << b.
      "
    `);
    expect(inBody((io) => io.u.add(io.v[io.go]))).toMatchInlineSnapshot(`
      "
      <add>  The operand of add is undefined.
          Check the name or index that gave it. To index a Vec by a signal, write .at(index).
      "
    `);
  });

  it('signals tested for truth by JavaScript', () => {
    expect(
      inBody((io) => {
        if (io.u.eq(0)) io.u.not();
        const maybe = io.go?.not() && io.u.not(); // An optional call may well give undefined.
        return [maybe, io.u.lt(3) ? 1 : 0, !io.u.bit(0), io.u.ne(1) && io.go, io.u.orReduce() || io.go];
      }),
    ).toMatchInlineSnapshot(`
      "
      <eq>  The result of eq is a signal, which JavaScript's if always takes as true.
          Write when(condition, () => { ... }).
      <lt>  The result of lt is a signal, which JavaScript's ?: always takes as true.
          Write mux(condition, a, b).
      <bit>  The result of bit is a signal, which JavaScript's ! always takes as true.
          Write a.not().
      <ne>  The result of ne is a signal, which JavaScript's && always takes as true.
          Write a.and(b).
      <orReduce>  The result of orReduce is a signal, which JavaScript's || always takes as true.
          Write a.or(b).
      "
    `);
  });

  it('constants and ports that are tested for truth', () => {
    const ports = { go: Input(Bool), push: { valid: Input(Bool) } };
    const body = () =>
      Module('Top', ports, (io) => {
        const busy = Reg(Bool);
        const both = busy.and(io.go);
        if (io.go) busy.set(both ? 1 : 0);
        if (ports && busy) busy.set(io.push.valid && both);
      });
    expect(problems(body)).toMatchInlineSnapshot(`
      "
      <io>  io.go is a signal, which JavaScript's if always takes as true.
          Write when(condition, () => { ... }).
      <io>  io.push.valid is a signal, which JavaScript's && always takes as true.
          Write a.and(b).
      <busy>  busy is a signal, which JavaScript's if always takes as true.
          Write when(condition, () => { ... }).
      <both>  both is a signal, which JavaScript's ?: always takes as true.
          Write mux(condition, a, b).
      "
    `);
    expect(problems(() => Module('Top', ports, ({ push: { valid } }) => !valid))).toMatchInlineSnapshot(`
      "
      <valid>  valid is a signal, which JavaScript's ! always takes as true.
          Write a.not().
      "
    `);
  });

  it('nothing, where JavaScript asks whether there is a signal', () => {
    const ports = { a: Input(Bool), ...{ enable: Input(Bool) }, y: Output(Bool) };
    const design = Module('Top', ports, (io) => {
      const low = io.a.not();
      const maybe = io.enable ? io.enable.not() : undefined;
      let held;
      if (!held) held = low.not();
      const pick = (low, io) => (low && io.a ? low : io.a);
      io.y.set(pick(maybe || held, io));
    });
    expect(elaborate(design).top.names.map(({ name }) => name)).toContain('maybe');
  });

  it('ports that are assigned with =', () => {
    expect(problems(() => Module('Top', { pop: { y: Output(Bool) } }, (io) => (io.pop.y = 1)))).toMatchInlineSnapshot(`
      "
      <y>  The port pop.y is assigned with =, which makes no hardware.
          Write pop.y.set(value).
      "
    `);
    expect(inBody(() => (Instance(child).data = 1))).toMatchInlineSnapshot(`
      "
      <data>  The port data is assigned with =, which makes no hardware.
          Write data.set(value).
      "
    `);
  });

  it('arguments that JavaScript would drop', () => {
    expect(
      inBody((io) => {
        io.u.and(io.u, io.go);
        io.u.bit(3, 0);
        io.u.truncate(7, 0);
        io.v.at(0, 1);
        Reg(Bool).set(1, io.go);
        mux(io.go, 1, io.go, 2, 3);
        when(io.go, Boolean, Boolean);
        const words = Mem(4, Bool);
        words.write(0, 1, io.go);
        words.read(0, { enable: io.go });
        expect([0, 1].map(words.read)).toHaveLength(2);
      }),
    ).toMatchInlineSnapshot(`
      "
      <and>  and takes 1 argument, but got 2.
          Chain the calls, with one operand in each.
      <bit>  bit takes 1 argument, but got 2.
          For several bits, write bits(high, low).
      <truncate>  truncate takes 1 argument, but got 2.
          Give one.
      <at>  at takes 1 argument, but got 2.
          For a Vec of Vecs, write .at(i).at(j).
      <set>  set takes 1 argument, but got 2.
          Give one value. For a condition, put the set inside when.
      <mux>  mux takes 3 arguments, but got 5.
          Nest the calls, or index a vecOf.
      <when>  when takes 2 arguments, but got 3.
          Write when(condition, ...).otherwise(...).
      <write>  write takes 2 arguments, but got 3.
          For an enable, put the write inside when. For a mask, give { mask }.
      <read>  Only the read of a SyncMem has options.
          Remove them, or use SyncMem.
      "
    `);
  });
});
