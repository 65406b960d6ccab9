import { toVerilog } from '@arith/backend';
import { adder, multiplier } from '@arith/stdlib';
import { expect, it } from 'vitest';
import { run, withFiles } from '../support/run.js';
import { describeWith } from '../support/tools.js';

/** The depth in AND gates after `dc2`, the step of Yosys's own ABC script that saves area at any cost in depth. */
function depthAfterRewriting(design): number {
  const script = 'read_verilog top.v; synth -flatten -noabc; abc -script +strash;dc2;print_stats';
  const { stdout } = withFiles({ 'top.v': toVerilog(design), 'run.ys': script.replaceAll('; ', '\n') }, (folder) =>
    run(folder, 'yosys', ['run.ys']),
  );
  return Number(/lev = *(\d+)/.exec(stdout)![1]);
}

describeWith('yosys', "the timing adder under Yosys's own script", () => {
  it.each([
    ['alone', (options) => adder({ width: 48, ...options })],
    ['after a tree', (options) => multiplier({ width: 14, ...options })],
  ])('stays shallower than a Sklansky adder, which comes to ripple: %s', (_, make) => {
    const [timing, sklansky] = ['timing', 'sklansky'].map((name) =>
      depthAfterRewriting(make({ goal: 'speed', adder: name })),
    );
    expect(timing).toBeLessThan(0.85 * sklansky);
  });

  it('stays so for the default goal, whose network is sparse and has no Ling carries', () => {
    const [timing, sklansky] = ['timing', 'sklansky'].map((name) =>
      depthAfterRewriting(multiplier({ width: 14, signed: true, adder: name })),
    );
    expect(timing).toBeLessThan(0.8 * sklansky);
  });
});
