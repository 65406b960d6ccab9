import { elaborate } from '@arith/dsl/ir';
import { describe, expect, it } from 'vitest';
import { describeWith } from '../support/tools.js';
import { trialOf } from './build.js';
import { seedsFrom } from './campaign.js';
import { makeEngines, toolsFor } from './engines.js';
import { OPERATORS, programOf } from './program.js';
import { failuresOf } from './trial.js';

// The seed is the index: `npm run differential -- --shrink INDEX` gives the smallest form of a failure.
const trials = seedsFrom(0, 500).map((seed) => trialOf(programOf(seed)));

for (const [name, engine] of Object.entries(makeEngines())) {
  describeWith(toolsFor(name), name, () => {
    it(`agrees with the model on ${trials.length} random circuits, with no warning`, { timeout: 900_000 }, async () => {
      expect(await failuresOf(engine, trials)).toEqual([]);
    });
  });
}

describe('the random circuits', () => {
  const modules = trials.flatMap(({ design }) => elaborate(design).modules);
  const nodes = modules.flatMap((module) => module.nodes);

  it('use every operator on both signednesses', () => {
    const used = trials.flatMap(({ plan: { signals } }) =>
      signals.flatMap((s) =>
        s.kind === 'operation' ? [`${s.operator} ${signals[s.args.at(s.operator === 'mux' ? 1 : 0)].signed}`] : [],
      ),
    );
    expect(new Set(used).size).toBe(2 * OPERATORS.length);
  });

  it.each([1, 31, 32, 33, 63, 64, 65, 128, 129])('keep operators of %i bits after folding', (width) => {
    expect(nodes.filter((node) => node.width === width && node.args.length === 2).length).toBeGreaterThan(3);
  });

  it.each(
    Object.entries({
      'ports of zero width': (m) => m.emptyPorts.length > 0,
      'aggregate ports': (m) => m.ports.some((port) => port.path.length > 1),
      instances: (m) => m.instances.length > 0,
      'three levels of hierarchy': (m) => m.instances.some(({ module }) => module.instances.length > 0),
      ROMs: (m) => m.memories.some((memory) => memory.contents),
      'memories with several write ports': (m) => m.memories.some((memory) => memory.writes.length > 1),
      'memories written on two clocks': (m) => m.memories.some(({ writes }) => writes.some((w) => 'clock' in w)),
      'registers with no reset': (m) => m.registers.some(({ reset }) => !reset),
      'synchronous resets': (m) => m.registers.some(({ reset }) => reset?.async === false),
      'asynchronous resets': (m) => m.registers.some(({ reset }) => reset?.async),
      'two clocks': (m) => new Set(m.registers.map(({ clock }) => clock)).size > 1,
      assertions: (m) => m.assertions.length > 0,
      assumptions: (m) => m.assumptions.length > 0,
      'registers with initial values': (m) => m.registers.some(({ initial }) => initial),
      'memories with initial words': (m) => m.memories.some(({ initial }) => initial?.some(Boolean)),
      'masked writes': (m) => m.memories.some(({ writes }) => writes.some(({ part }) => part)),
      attributes: (m) => [...m.registers, ...m.memories, ...m.names].some(({ attributes }) => attributes),
      'default resets that are active low': (m) => m.ports.some(({ isActiveLow }) => isActiveLow),
    }),
  )('have %s', (_, has) => {
    expect(modules.filter(has).length).toBeGreaterThan(10);
  });

  it('mostly fit the batch engines, which cannot run them all', async () => {
    const results = await makeEngines()['built-in, batch of bit slices'](trials.slice(0, 100));
    expect(results.filter(Boolean).length).toBeGreaterThan(50);
  });
});
