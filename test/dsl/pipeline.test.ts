import { analyze, delayModel, prove, simulate } from '@arith/backend';
import { expectMatch, testOnEngines } from '@arith/backend/vitest';
import { Bool, cat, Input, Module, mux, Output, pipeline, Rom, SInt, UInt, Vec } from '@arith/dsl';
import { elaborate, ModuleBuilder, transform } from '@arith/dsl/ir';
import { multiplier, optimize } from '@arith/stdlib';
import { describe, expect, it } from 'vitest';
import { testLibrary } from '../support/library.js';

const storedBits = (design) => {
  const { registers, nodes } = elaborate(design).top;
  return registers.reduce((sum, { node }) => sum + nodes[node].width, 0);
};

/** The most operators of these kinds on a path with no register. */
function longestPath(design, kinds) {
  const depths = [];
  for (const { op, args } of elaborate(design).top.nodes)
    depths.push(Math.max(0, ...args.map((arg) => depths[arg])) + Number(kinds.includes(op)));
  return Math.max(...depths);
}

const mixed = Module(
  'Mixed',
  { x: Input(Vec(2, SInt(6))), pick: Input(UInt(2)), y: Output(SInt(16)), early: Output(Bool), fixed: Output(UInt(3)) },
  (io) => {
    const gain = Rom(SInt(4), [3, -8, 5]).read(io.pick);
    io.y.set(mux(io.x[0].lt(0), io.x[0].mul(gain), io.x[1]).add(io.x[1]).sub(io.pick));
    io.early.set(io.pick.bit(0));
    io.fixed.set(5);
  },
);
const model = ([p, q], pick) => (p < 0n ? p * [3n, -8n, 5n, 0n][pick] : q) + q - BigInt(pick);
const stimulus = Array.from({ length: 200 }, (_, i) => ({
  x: [BigInt(((i * 37) % 64) - 32), BigInt(((i * 11) % 64) - 32)],
  pick: (i >> 1) % 4,
}));

describe('pipeline', () => {
  it.each([1, 2, 3, 9])('gives every output exactly %i clocks later', async (stages) => {
    const design = pipeline(mixed, { stages });
    expect(design.latency).toBe(stages);
    const sim = await simulate(design);
    stimulus.forEach((inputs, clock) => {
      sim.poke(inputs);
      const sent = stimulus[clock - stages];
      if (sent)
        expect(['y', 'early', 'fixed'].map((name) => sim.peek(name))).toEqual([
          model(sent.x, sent.pick),
          BigInt(sent.pick % 2),
          5n,
        ]);
      sim.step();
    });
    sim.close();
  });

  testOnEngines(
    'stalls with enable, and marks results with valid',
    pipeline(mixed, { stages: 2, enable: true, valid: true }),
    (sim) => {
      const flight = [undefined, undefined];
      stimulus.forEach((inputs, clock) => {
        const [enable, inValid] = [clock % 5 > 1, clock % 7 > 1];
        sim.poke({ ...inputs, enable, inValid });
        expect(sim.peek('outValid')).toBe(flight[0] === undefined ? 0n : 1n);
        if (flight[0] !== undefined) expect(sim.peek('y')).toBe(flight[0]);
        if (enable) flight.splice(0, 2, flight[1], inValid ? model(inputs.x, inputs.pick) : undefined);
        sim.step();
      });
      sim.reset();
      expect(sim.peek('outValid')).toBe(0n);
    },
  );

  it.each([{}, { enable: true }, { valid: true }, { enable: true, valid: true }, { handshake: true }])(
    'has a reference with %o',
    async (options) => {
      await expectMatch(pipeline(mixed, { stages: 2, ...options }), undefined, { vectors: 5000 });
      await expectMatch(pipeline(multiplier({ width: 9, signed: true }), { stages: 3, ...options }), undefined, {
        vectors: 5000,
      });
    },
  );

  it('cuts a chain into equal parts', () => {
    const chain = Module('Chain', { x: Input(UInt(8)), y: Output(UInt(8)) }, (io) => {
      io.y.set(Array.from({ length: 12 }).reduce((sum) => sum.addWrap(7), io.x));
    });
    expect([0, 1, 2, 3, 5].map((stages) => longestPath(pipeline(chain, { stages }), ['add']))).toEqual([
      12, 6, 4, 3, 2,
    ]);
  });

  it('cuts where the fewest bits cross, when time allows', () => {
    const ports = {
      wide: Input(UInt(64)),
      narrow: Input(UInt(2)),
      x: Input(UInt(16)),
      y: Output(UInt(16)),
      z: Output(UInt(65)),
    };
    const design = Module('Shapes', ports, (io) => {
      io.y.set(io.x.addWrap(3).addWrap(5));
      io.z.set(cat(io.wide.orReduce(), io.narrow.extend(64).not()));
    });
    // One sum, the reduced bit, and the two bits before they are widened.
    expect(storedBits(pipeline(design, { stages: 1 }))).toBe(16 + 1 + 2);
  });

  it('leaves time for the buffers of a widely read input', () => {
    const chain = (value, by) => Array.from({ length: 6 }).reduce((sum) => sum.and(by).xor(by.not()), value);
    const design = (fanout) =>
      Module('Spread', { x: Input(UInt(fanout)), pick: Input(Bool), y: Output(UInt(fanout)) }, (io) => {
        const picked = mux(io.pick, io.x, io.x.not());
        io.y.set(chain(picked, io.x.shr(1)));
      });
    const gates = ['and', 'xor'];
    expect(longestPath(pipeline(design(256), { stages: 1 }), gates)).toBeGreaterThan(
      longestPath(pipeline(design(2), { stages: 1 }), gates),
    );
  });

  // In unit gates: from the clock to the output, and the setup time.
  const FLIP_FLOP_DELAY = 3 + 1;
  it.each(['balanced', 'speed', 'area'].flatMap((goal) => [false, true].map((signed) => ({ goal, signed }))))(
    'cuts a generated multiplier into even parts, with few registers: %o',
    async (options) => {
      const flat = multiplier({ width: 32, ...options });
      const cut = pipeline(flat, { stages: 3 });
      const [whole, part] = await Promise.all([flat, cut].map((design) => analyze(design, { vectors: 0 })));
      expect(part.delay.value - FLIP_FLOP_DELAY).toBeLessThanOrEqual(0.315 * whole.delay.value);
      expect(storedBits(cut)).toBeLessThan(1150);
    },
  );
});

const product = Module('Product', { a: Input(UInt(16)), b: Input(UInt(16)), p: Output(UInt(32)) }, (io) => {
  io.p.set(io.a.mul(io.b));
});
const registerNames = (design) => elaborate(design).top.registers.map(({ name }) => name);
/** Twelve XORs in a row, each with one load. */
const parity = (info = {}) =>
  Module(
    'Parity',
    { x: Input(UInt(13)), y: Output(Bool) },
    (io) => {
      io.y.set(Array.from({ length: 13 }, (_, i) => io.x.bit(i)).reduce((odd, bit) => odd.xor(bit)));
    },
    { goal: 'speed', ...info },
  );
const cell = { delay: 1, area: 1 };
const slowCells = {
  nand: cell,
  aoi21: cell,
  aoi22: cell,
  xor: cell,
  buffer: cell,
  perLoad: 0,
  flipFlop: { delay: 2, setup: 1 },
};

describe('where the registers go', () => {
  it('is on both sides of a plain product, under the names of their values', () => {
    expect([1, 2, 3].map((stages) => registerNames(pipeline(product, { stages })))).toEqual([
      ['p_stage1'],
      ['a_stage1', 'b_stage1', 'p_stage2'],
      ['a_stage1', 'b_stage1', 'a_stage2', 'b_stage2', 'p_stage3'],
    ]);
  });

  it('keeps the name of an inner value', () => {
    const design = Module('Twice', { x: Input(UInt(8)), y: Output(UInt(8)) }, (io) => {
      io.y.set(io.x.addWrap(7).named('first').addWrap(7));
    });
    expect(registerNames(pipeline(design, { stages: 1 }))).toEqual(['first_stage1']);
  });

  it('follows the arrival of each bit', () => {
    const late = (bit) => parity({ arrival: { x: Array.from({ length: 13 }, (_, i) => (i === bit ? 4 : 0)) } });
    // A late first bit makes a path of 16, so 4 XORs come before the register and 8 after. The last bit can wait.
    const depths = [late(0), late(12)].map((design) =>
      longestPath(pipeline(design, { stages: 1, delayModel: slowCells }), ['xor']),
    );
    expect(depths).toEqual([8, 6]);
  });

  it("follows a generator's own delay model", () => {
    const options = { width: 8, encoding: 'and', tree: 'array', adder: 'ripple', fullAdder: 'majority' };
    const skewed = { ...slowCells, xor: { delay: 20, area: 1 } };
    const flat = multiplier({ ...options, delayModel: skewed });
    const own = storedBits(multiplier({ ...options, delayModel: skewed, stages: 3 }));
    expect(own).toBe(storedBits(pipeline(flat, { stages: 3, delayModel: skewed })));
    expect(own).not.toBe(storedBits(pipeline(flat, { stages: 3 })));
  });
});

describe('a period', () => {
  const stagesFor = (period, options = {}) => pipeline(parity(), { period, delayModel: slowCells, ...options }).latency;

  it('takes the fewest stages that leave room for the registers', () => {
    // Registers take 3 ns, and each XOR 0.72 ns once it is mapped.
    expect([30, 10.5, 6.2, 5.4, 4].map((period) => stagesFor(period))).toEqual([0, 1, 2, 3, 11]);
  });

  it('leaves room for the multiplexers that stall, and has a stage for any control', () => {
    expect(stagesFor(6.2, { enable: true })).toBe(3);
    expect([{ valid: true }, { handshake: true }].map((options) => stagesFor(30, options))).toEqual([1, 1]);
  });

  it('cuts through optimised operators, to what timing with the library finds', async () => {
    const model = delayModel(testLibrary);
    const small = Module('Small', { a: Input(UInt(8)), b: Input(UInt(8)), p: Output(UInt(16)) }, (io) =>
      io.p.set(io.a.mul(io.b)),
    );
    const fast = optimize(small, { delayModel: model });
    const delayOf = async (design) => (await analyze(design, { library: testLibrary, vectors: 0 })).delay.value;
    const period = 0.75 * (await delayOf(fast));
    const design = pipeline(fast, { period, delayModel: model });
    expect(await delayOf(design)).toBeLessThan(period);
    await expectMatch(design, undefined, { vectors: 500 });
  });

  it.each([
    [
      product,
      { period: 1 },
      /Product cannot meet a period of 1 ns: the 32-bit mul that gives p is never cut, and with its registers needs [\d.]+ ns.\s+Give a longer period, or optimize the design first/,
    ],
    [parity(), { period: 3, delayModel: slowCells }, 'its registers alone need 3 ns.'],
    [parity({ arrival: { x: 9 } }), { period: 8, delayModel: slowCells }, 'storing the late input x needs 12 ns.'],
    [
      parity(),
      { period: 5.2, enable: true, delayModel: { ...slowCells, perLoad: 0.1 } },
      /stalling its \d+ stored bits at once needs/,
    ],
    [product, {}, 'pipeline has neither stages nor period.'],
    [product, { stages: 1, period: 2 }, 'pipeline has both stages and period.'],
    [product, { period: 0 }, 'The period is 0.'],
    [product, { period: '2' }, 'Give a time in ns, above 0.'],
    [product, { stages: 1, handshake: true, valid: true }, 'The option valid is given with handshake'],
    [product, { stages: 0, handshake: true }, 'The option handshake needs registers'],
    [product, { stages: 1, delayModel: { ...slowCells, flipFlop: { delay: 1 } } }, 'delayModel.flipFlop.setup is'],
  ])('says what stands in the way: %#', (design, options, text) => {
    expect(() => pipeline(design, options)).toThrow(text);
  });
});

describe('a handshake', () => {
  const design = pipeline(optimize(mixed), { stages: 2, handshake: true });

  it('is proved', async () => {
    expect(await prove(design)).toMatchObject({
      status: 'proved',
      message: expect.stringContaining('once and in order'),
    });
  });

  it.each([
    [
      'a stage that never stalls',
      (register, { nodes }) => ({ ...register, next: nodes[register.next].args[1] ?? register.next }),
    ],
    [
      'a stage that stalls by outReady alone',
      (register, builder) => {
        const [next, ready] = [builder.nodes[register.next], builder.ports.find(({ name }) => name === 'outReady')];
        return { ...register, next: builder.copy({ ...next, args: next.args.with(0, ready.node) }) };
      },
    ],
  ])('is refuted with %s', async (_, change) => {
    const broken = transform(design, (def) => {
      const builder = ModuleBuilder.from(def);
      builder.registers = builder.registers.map((each) => (each.name === 'valid1' ? change(each, builder) : each));
      return builder.finish();
    });
    expect((await prove(broken)).status).toBe('refuted');
  });

  it('gives a result in every clock, and holds the last one until it is taken', async () => {
    const sim = await simulate(pipeline(product, { stages: 2, handshake: true }));
    const step = (a, outReady) => {
      sim.poke({ a, b: 3, inValid: 1, outReady });
      const seen = [sim.peek('inReady'), sim.peek('outValid') ? sim.peek('p') : undefined];
      sim.step();
      return seen;
    };
    // It fills while nothing is taken.
    expect([step(1, 0), step(2, 0), step(3, 0), step(3, 1), step(4, 1), step(5, 1)]).toEqual([
      [1n, undefined],
      [1n, undefined],
      [0n, 3n],
      [1n, 3n],
      [1n, 6n],
      [1n, 9n],
    ]);
    sim.close();
  });
});
