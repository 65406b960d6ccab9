import { mapDesign, readLiberty } from '@arith/backend';
import { transform } from '@arith/dsl/ir';
import { adder, dotProduct, mac, multiplier } from '@arith/stdlib';
import { expect, it } from 'vitest';
import { testLiberty, testLibrary } from '../support/library.js';
import { describeWith } from '../support/tools.js';
import { openSta } from './outside.js';

const surround = (driver: string, load: number, inputs = '[all_inputs]') =>
  `set_driving_cell -lib_cell ${driver} ${inputs}; set_load ${load} [all_outputs]`;
const LONGEST = 'report_checks -unconstrained -from [all_inputs] -to [all_outputs] -digits 2';
const arrivalIn = (report: string) => Number(/([\d.]+)\s+data arrival time/.exec(report)![1]) / 1000;

describeWith('sta', 'static timing against OpenSTA', () => {
  it.each([
    ['a ripple adder', () => adder({ width: 16, adder: 'ripple' }), 'area', 'BUFX2', 5],
    ['a Sklansky adder under a heavy load', () => adder({ width: 24, adder: 'sklansky' }), 'speed', 'INV1', 40],
    ['an array multiplier', () => multiplier({ width: 6, tree: 'array', encoding: 'and' }), 'balanced', 'BUF4', 0],
    ['a Booth multiplier', () => multiplier({ width: 10, signed: true, encoding: 'booth4' }), 'speed', 'BUFX2', 5],
  ] as const)('agrees on %s', (_, design, goal, driver, load) => {
    const { verilog, delay } = mapDesign(design(), testLibrary, { name: 'mapped', goal, driver, load, effort: 0.02 });
    const ratio = delay / arrivalIn(openSta(verilog, `${surround(driver, load)}; ${LONGEST}`));
    expect(Math.abs(ratio - 1)).toBeLessThan(0.01);
  });

  it.each([
    ['no wire-load model', testLiberty.replace('default_wire_load : short;', ''), 0.001],
    ['best-case wires', testLiberty.replace('balanced_tree', 'best_case_tree'), 0.001],
    ['worst-case wires', testLiberty.replace('balanced_tree', 'worst_case_tree'), 0.02],
  ])('agrees with %s', (_, text, tolerance) => {
    const design = multiplier({ width: 6, encoding: 'and' });
    const { verilog, delay } = mapDesign(design, readLiberty(text), { name: 'mapped', effort: 0.02 });
    // OpenSTA takes every tree as balanced until it is told which conditions to use.
    const commands = `set_operating_conditions typical; ${surround('BUFX2', 5)}; ${LONGEST}`;
    const ratio = delay / arrivalIn(openSta(verilog, commands, text));
    expect(Math.abs(ratio - 1)).toBeLessThan(tolerance);
  });

  it('follows an arc from one output of a cell to the other', () => {
    const timing = (pin: string) =>
      ['cell_rise', 'cell_fall', 'rise_transition', 'fall_transition'].reduce(
        (text, table) => `${text} ${table} (scalar) { values ("200"); }`,
        `timing () { related_pin : "${pin}"; timing_sense : negative_unate;`,
      );
    const text = testLiberty
      .replace('function : "A ^ B ^ C";', `$& ${timing('CO')} }`)
      .replace('area : 19', 'area : 5');
    const [design, options] = [multiplier({ width: 4, goal: 'area' }), { name: 'mapped', effort: 0.02 }];
    const { verilog, delay } = mapDesign(design, readLiberty(text), options);
    const [slow, quick] = [text, testLiberty].map((liberty) =>
      arrivalIn(openSta(verilog, `${surround('BUFX2', 5)}; ${LONGEST}`, liberty)),
    );
    expect(slow).toBeGreaterThan(1.1 * quick);
    expect(Math.abs(delay / slow - 1)).toBeLessThan(0.01);
  });

  it('agrees where inputs are late, for which the mapper keeps their paths short', () => {
    // The first bit of a[1] comes last of all.
    const a = [0, 0, 0, 0, 2, 0, 0, 0];
    const design = dotProduct({ terms: 2, width: 4, goal: 'speed', arrival: { a, b: 0.1 } });
    const late = `set_input_delay 2000 {a_1[0]}; set_input_delay 100 [get_ports b_*]; ${surround('BUFX2', 5)}`;
    const untimed = (module) => ({ ...module, ports: module.ports.map((port) => ({ ...port, arrival: undefined })) });
    const [aware, blind] = [design, transform(design, untimed)].map((each) => {
      const { verilog, delay } = mapDesign(each, testLibrary, { name: 'mapped', goal: 'speed', effort: 0.1 });
      return { stated: delay, timed: arrivalIn(openSta(verilog, `${late}; ${LONGEST}`)) };
    });
    expect(Math.abs((aware.stated - 2) / (aware.timed - 2) - 1)).toBeLessThan(0.01);
    expect(aware.timed - 2).toBeLessThan(0.9 * (blind.timed - 2));
  });

  it('agrees on the least clock period of a design with state', () => {
    const { verilog, delay } = mapDesign(mac({ width: 6 }), testLibrary, { name: 'mapped', effort: 0.02 });
    const inputs = '[get_ports {a[*] b[*] enable clear reset}]';
    const constraints = `create_clock -name clock -period 10000 clock; set_input_delay -clock clock 0 ${inputs}
      set_output_delay -clock clock 0 [all_outputs]; ${surround('BUFX2', 5, inputs)}`;
    const slack = Number(/([\d.]+)\s+slack/.exec(openSta(verilog, `${constraints}; report_checks -digits 2`))![1]);
    expect(Math.abs((1000 * delay) / (10000 - slack) - 1)).toBeLessThan(0.01);
  });
});
