import {
  assert,
  Bool,
  Bundle,
  Clock,
  currentClock,
  currentReset,
  Enum,
  ExternModule,
  Input,
  Instance,
  Mem,
  Module,
  Output,
  pipeline,
  Reg,
  Rom,
  SInt,
  switchOn,
  SyncMem,
  UInt,
  Vec,
  when,
  Wire,
  withClock,
} from '@arith/dsl';
import { elaborate } from '@arith/dsl/ir';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { LIMITS } from '../../../packages/dsl/src/diagnostics/limits.js';
import { child, inBodies, inBody, problems, State } from './problems.js';

describe('a message, in full, for', () => {
  it('branches that are misused', () => {
    expect(
      inBody((io) => {
        const chain = when(io.u, () => {});
        chain.otherwise(() => {});
        chain.elseWhen(io.go, () => {});
        const cases = switchOn(io.u).is(1, () => {});
        cases.is([2, 1], () => {});
        cases.is(256, () => {});
        cases.is(io.go, () => {});
      }),
    ).toMatchInlineSnapshot(`
      "
      <when>  The condition of when is UInt(8), but must be Bool.
          Compare it, as in .ne(0), or pick one bit with .bit(0).
      <elseWhen>  This elseWhen comes after its when has ended.
          Chain the branches in one statement, with otherwise last.
      <is>  This switch already has a case for 1.
          Remove one of the two.
      <is>  The subject of switchOn is UInt(8), which cannot hold 256.
          Give a value from 0 to 255, or change the type.
      <is>  A case of switchOn must be a constant, but is a signal.
          Use when and eq to compare two signals.
      "
    `);
    expect(inBody((io) => when(io.go))).toMatchInlineSnapshot(`
      "
      <when>  when needs a function, but got undefined.
          Wrap the statements in () => { ... }.
      "
    `);
    expect(inBody(async () => {})).toMatchInlineSnapshot(`
      "
      <Module>  The function given to Module is asynchronous.
          Await what you need before the module is made.
      "
    `);
    expect(inBody((io) => assert(io.go, 5))).toMatchInlineSnapshot(`
      "
      <assert>  The message of assert is 5.
          Give a string.
      "
    `);
    expect(inBody(() => withClock({ async: 1 }, () => {}))).toMatchInlineSnapshot(`
      "
      <withClock>  The async of withClock is 1.
          Give true or false.
      "
    `);
  });

  it('ports that are wrong', () => {
    expect(
      inBody(() => {
        Instance(child, { data: 0, dat: 0, clock: 0, zzzzzzzz: 0 });
        Instance(child, 5).data.set(0);
      }),
    ).toMatchInlineSnapshot(`
      "
      <Instance>  Child has no port dat.
          Did you mean data?
      <Instance>  Child declares no port clock.
          An instance takes the clock and reset in force: change them with withClock.
      <Instance>  Child has no port zzzzzzzz.
          Use one of: data, echo.
      <Instance>  The inputs for Child are 5.
          Give an object with a value for each port name.
      "
    `);
    const top = (ports, body = () => {}) => problems(() => Module('Top', ports, body));
    expect(top({ x: Input(Vec(1, Bool)), x_0: Input(Bool) })).toMatchInlineSnapshot(`
      "
      <Module>  The ports x[0] and x_0 would both be called x_0.
          Rename one of them.
      "
    `);
    expect(top({ clock: Input(Bool), reset: Input(UInt(2)) }, () => Reg(Bool))).toMatchInlineSnapshot(`
      "
      <Reg>  Top has state, so its port reset must be Input(Bool).
          Rename the port, or leave it out: a module with state gets clock and reset by itself.
      <Reg>  Top has state, so its port clock must be Input(Clock).
          Rename the port, or leave it out: a module with state gets clock and reset by itself.
      "
    `);
    expect(top({ x: UInt(8) })).toMatchInlineSnapshot(`
      "
      <Module>  The port x has no direction.
          Write Input(UInt(8)) or Output(UInt(8)).
      "
    `);
    expect(top({ x: 8 })).toMatchInlineSnapshot(`
      "
      <Module>  The port x is 8.
          Declare ports as in { a: Input(UInt(8)), y: Output(Vec(4, Bool)) }.
      "
    `);
    expect(top({ 'a b': Input(Bool) })).toMatchInlineSnapshot(`
      "
      <Module>  "a b" cannot name a port.
          Use letters, digits and underscores, and no digit first.
      "
    `);
    expect(inBody(() => Instance(() => child))).toMatchInlineSnapshot(`
      "
      <Instance>  Instance needs a module, but got a function.
          Call it with its parameters to get one.
      "
    `);
    expect(problems(() => elaborate(5))).toMatchInlineSnapshot(`
      "
      <elaborate>  Arith needs a module, but got 5.
          Make one with Module, or with a generator.
      "
    `);
  });

  it('types and options that are wrong', () => {
    const attempts = [
      () => UInt(-1),
      () => SInt(1.5),
      () => Input(UInt),
      () => Bundle(Bool),
      () => Bundle({ set: Bool }),
      () => Enum(),
      () => Enum('A', 'A'),
      () => Module('2x', {}, () => {}),
      () => Module('Top', {}, () => {}, { protocol: 'axi' }),
      () => Module('Top', {}, () => {}, { description: 1 }),
      () => Module('Top', {}, () => Reg(Bool, { inti: 0 })),
      () => Module('Top', {}, () => Reg(Bool, 0)),
      () => Module('Top', {}, () => Reg(Clock)),
      () => Module('Top', {}, () => Rom(Bool, 'abc')),
      () => Module('Top', {}, () => SyncMem(UInt(8), 4)),
    ];
    expect(attempts.map(problems).join('')).toMatchInlineSnapshot(`
      "
      <UInt>  The width of a UInt is -1.
          Give a whole number from 0 to 65536.

      <SInt>  The width of an SInt is 1.5.
          Give a whole number from 0 to 65536.

      <Input>  Input needs a type, but got the function UInt.
          Give one such as UInt(8), SInt(8), Bool or Vec(4, Bool).

      <Bundle>  Bundle needs named fields, but got a type.
          Write Bundle({ valid: Bool, data: UInt(8) }).

      <Bundle>  A field called set would hide the set method.
          Rename the field.

      <Enum>  This Enum has no members.
          Name at least one: Enum('Idle', 'Busy').

      <Enum>  This Enum already has a property called A.
          Rename the member.

      <Module>  "2x" cannot name a module.
          Use letters, digits and underscores, and no digit first.

      <Module>  The protocol is "axi".
          Give 'enable' or 'handshake'.

      <Module>  The description is 1.
          Give a string.

      <Reg>  Reg has no option "inti".
          Did you mean init?

      <Reg>  The options of Reg are 0.
          Give an object with any of: init, initial, name, attributes.

      <Reg>  Reg cannot take a clock.
          Clocks go only through ports and wires, to withClock.

      <Rom>  The words of a Rom are "abc".
          Give an array.

      <SyncMem>  The depth of a SyncMem is a type.
          Give a whole number from 1 to 16777216.
      "
    `);
  });

  it('sizes past the limits', () => {
    const doubled = (inner) =>
      Module('Level', { data: Input(UInt(4)), echo: Output(UInt(4)) }, (io) => {
        io.echo.set(Instance(inner, { data: Instance(inner, { data: io.data }).echo }).echo);
      });
    const attempts = [
      () => UInt(65537),
      () => Vec(2048, Vec(2048, Bool)),
      () => Module('Top', {}, () => Mem(2 ** 24 + 1, Bool)),
      () => Array.from({ length: 40 }).reduce(doubled, child),
    ];
    expect(attempts.map(problems).join('')).toMatchInlineSnapshot(`
      "
      <UInt>  The width of a UInt is 65537.
          Give a whole number from 0 to 65536.

      <Vec>  This type has 4194304 scalars, and the limit is 1048576.
          Keep large arrays in a Mem.

      <Mem>  The depth of a Mem is 16777217.
          Give a whole number from 1 to 16777216.

      <Module>  Level has 6597069766652 operators with every instance counted, and the limit is 12000000.
          Simulate, prove or analyse its parts one at a time.
      "
    `);
  });

  it('extern modules that are misused', () => {
    const ports = { data: Input(UInt(4)), echo: Output(UInt(5)) };
    const using = (extern, name = 'Top') => Module(name, {}, () => Instance(extern, { data: 0 }));
    const attempts = [
      () => ExternModule('Ip', ports, { parameters: { GAIN: 0.5 } }),
      () => ExternModule('Ip', ports, { verilog: 1 }),
      () => ExternModule('Ip', ports),
      () => using(ExternModule('Ip', ports)),
      () => using(ExternModule('Ip', ports), 'Ip'),
      () => using(ExternModule('Ip', ports, { model: child })),
    ];
    expect(attempts.map(problems).join('')).toMatchInlineSnapshot(`
      "
      <ExternModule>  The parameter GAIN is 0.5.
          Give a whole number, a bigint or a string.

      <ExternModule>  The option verilog is 1.
          Give the module's text as a string.

      <ExternModule>  Ip is an extern module, and has no circuit of its own.
          Use it through Instance, inside a Module.

      <Instance>  u_Ip is an instance of the extern module Ip, which has no model.
          Give ExternModule a model. To simulate or prove it, its verilog is enough.

      <Module>  Ip has the name of an extern module inside it.
          Rename the outer module.

      <ExternModule>  The model of Ip lacks the port echo: Output(UInt(5)).
          Give both the same ports.
      <ExternModule>  The model of Ip also has the port echo: Output(UInt(4)).
          Give both the same ports.
      "
    `);
  });

  it('modules that cannot be pipelined', () => {
    const clocked = Module('Clocked', {}, () => Reg(Bool));
    const gated = Module('Gated', { enable: Input(Bool) }, () => {});
    const outer = Module('Outer', {}, () => Instance(ExternModule('Ip', {})));
    const attempts = [
      () => pipeline(clocked, { stages: 1 }),
      () => pipeline(outer, { stages: 1 }),
      () => pipeline(gated, { stages: 1, enable: true }),
      () => pipeline(child, { stages: 0, valid: true }),
      () => pipeline(child, { stages: 1, valid: 1 }),
      () => pipeline(child, { stages: -1 }),
    ];
    expect(attempts.map(problems).join('')).toMatchInlineSnapshot(`
      "
      <pipeline>  Clocked has a clock, and only combinational modules can be pipelined.
          Put its logic in a module of its own, and pipeline that.

      <pipeline>  Outer cannot be pipelined through the extern module Ip.
          Pipeline the logic around it.

      <pipeline>  Gated already has a port enable, which pipeline would add.
          Rename that port.

      <pipeline>  The option valid needs registers, but stages is 0.
          Give one stage or more.

      <pipeline>  The option valid is 1.
          Give true or false.

      <pipeline>  The number of stages is -1.
          Give a whole number from 0 to 1024.
      "
    `);
  });

  it('names, sizes and options of declarations', () => {
    const many = Object.fromEntries([...'abcdefghijklm'].map((name) => [name, Bool]));
    expect(
      inBodies(
        () => Wire(Bool, { name: 'a-b' }),
        (io) => io.u.named('__proto__'),
        () => Bundle({ 'a b': Bool }),
        () => Bundle({ a: 8 }),
        () => Enum('a b'),
        () => Vec(-1, Bool),
        () => Vec(2, 8),
        () => Mem(2, UInt(0)),
        () => Rom(Bool, []),
        () => SyncMem(2, Bool).read(0, { enabled: 1 }),
        () => Module('Inner', [], () => {}),
        () => Module('Inner', {}, () => {}, { latency: -1 }),
        () => Module('Inner', {}, () => {}, { reference: 'plain' }),
        () => [Module('Inner', {}, () => {}, { reference: () => 5 })].map((made) => made.reference),
        () => ExternModule('Ip', {}, { parameters: 8 }),
        () => ExternModule('Ip', {}, { parameters: { 'a b': 8 } }),
        () => ExternModule('Ip', {}, { model: 'plain' }),
        () => Instance(Module('Empty', {}, Boolean), { x: 0 }),
        () => Wire(Bundle(many)).set({ zzzz: 0 }),
      ),
    ).toMatchInlineSnapshot(`
      "
      <Wire>  "a-b" cannot name a signal.
          Use letters, digits and underscores, and no digit first.

      <named>  "__proto__" cannot name a signal.
          Use letters, digits and underscores, and no digit first.

      <Bundle>  "a b" cannot name a field.
          Use letters, digits and underscores, and no digit first.

      <Bundle>  The field a needs a type, but got 8.
          Give one such as UInt(8), SInt(8), Bool or Vec(4, Bool).

      <Enum>  "a b" cannot name an enum member.
          Use letters, digits and underscores, and no digit first.

      <Vec>  The length of a Vec is -1.
          Give a whole number from 0 to 1048576.

      <Vec>  Vec needs a type, but got 8.
          Give one such as UInt(8), SInt(8), Bool or Vec(4, Bool).

      <Mem>  The width of a memory word is 0.
          Give a whole number from 1 to 65536.

      <Rom>  The number of words in a Rom is 0.
          Give a whole number from 1 to 16777216.

      <read>  read has no option "enabled".
          Did you mean enable?

      <Module>  The list of ports is an array of 0.
          Declare ports as in { a: Input(UInt(8)), y: Output(Vec(4, Bool)) }.

      <Module>  The latency is -1.
          Give a whole number from 0 to 1048576.

      <Module>  The option reference needs a module, but got "plain".
          Make one with Module, or with a generator.

      <reference>  The option reference needs a module, but got 5.
          Make one with Module, or with a generator.

      <ExternModule>  The option parameters is 8.
          Give an object such as { WIDTH: 8 }.

      <ExternModule>  "a b" cannot name a parameter.
          Use letters, digits and underscores, and no digit first.

      <ExternModule>  The option model needs a module, but got "plain".
          Make one with Module, or with a generator.

      <Instance>  Empty has no port x.
          Remove it.

      <set>  an unnamed wire is Bundle({ a, b, c, d, e, f, g, h, i, j, k, l, m }), but the value given has a field zzzz.
          Use one of: a, b, c, d, e, f, g, h, i, j, k, l, ...
      "
    `);
  });

  it('declarations outside a module', () => {
    const owners = { Reg, Mem, SyncMem, Rom, Instance, when, switchOn, withClock, assert, currentClock, currentReset };
    for (const [name, owner] of Object.entries(owners)) {
      expect(problems(() => owner())).toBe(
        `\n<owner>  ${name} is used outside a module's body.\n    Move it into the function given to Module.\n`,
      );
    }
    let [wire, words] = [];
    Module('Ended', {}, () => ([wire, words] = [Wire(Bool), Mem(2, Bool)]));
    expect([() => wire.set(0), () => wire.named('x'), () => words.read(0)].map(problems).join(''))
      .toMatchInlineSnapshot(`
      "
      <set>  set is used outside a module's body.
          Move it into the function given to Module.

      <named>  named is used outside a module's body.
          Move it into the function given to Module.

      <read>  A memory is used outside a module's body.
          Move it into the function given to Module.
      "
    `);
  });

  it('cases of an enum, and bodies that give a promise', () => {
    expect(
      inBody(() => {
        const cases = switchOn(Reg(State)).is([State.Busy, State.Busy], () => {});
        cases.otherwise(() => {});
        cases.otherwise(() => {});
        when(1, () => Promise.resolve());
      }),
    ).toMatchInlineSnapshot(`
      "
      <is>  This switch already has a case for Busy.
          Remove one of the two.
      <otherwise>  This otherwise comes after its switchOn has ended.
          Chain the branches in one statement, with otherwise last.
      <when>  The function given to when is asynchronous.
          Await what you need before the module is made.
      "
    `);
  });

  it('more operators than one module may have', () => {
    // The true limit takes gigabytes to reach.
    const limit = vi.spyOn(LIMITS, 'nodes', 'get').mockReturnValue(100);
    onTestFinished(() => limit.mockRestore());
    expect(
      inBody((io) => {
        for (;;) io.go.not();
      }),
    ).toMatchInlineSnapshot(`
      "
      <not>  Top has more than 100 operators, the limit for one module.
          Split it into modules.
      "
    `);
  });
});
