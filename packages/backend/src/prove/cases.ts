import { AND, type Bits, FALSE, gateOf, INPUT, type Literal, not, TRUE } from '../gates/netlist.js';
import { coneOf, readersOf } from '../gates/walk.js';
import { checkSamples } from './boolean/search.js';
import { equate, flat, openPairs, type Problem } from './problem.js';

const LEAST_READERS = 8;
const LEAST_CUBE = 4;
const MOST_CONTROL_BITS = 10;

/** A problem under each of some assumptions. Every input meets one of them. */
export type Cases = readonly Problem[];

const bothValues = (problem: Problem, bit: Literal): Cases =>
  [FALSE, TRUE].map((value) => equate(problem, [[bit, value]]));

/** The free bits of narrow words that the expected values do not depend on and, with `anyBit`, of words of one bit. */
function controlsOf({ graph, goals, inputs }: Problem, anyBit: boolean): Literal[] {
  const expected = coneOf(graph, flat(goals.map((goal) => goal.expected)));
  const isControl = (bits: Bits): boolean =>
    (anyBit && bits.length === 1) ||
    (bits.length <= MOST_CONTROL_BITS && Array.from(bits).every((bit) => !expected[gateOf(bit)] || bit <= TRUE));
  return flat(inputs.filter(isControl)).filter((bit) => bit > TRUE);
}

/** Whether literals are, in each word, neighbours that are all upright or all inverted. A term of a counter is not. */
function isRange({ inputs }: Problem, literals: readonly Literal[]): boolean {
  return inputs.every((bits) => {
    const values = Array.from(bits, (bit) => (literals.includes(bit) ? '1' : literals.includes(not(bit)) ? '0' : '-'));
    return /^-*(0*|1*)-*$/.test(values.join(''));
  });
}

/**
 * Splits on a range detector: an AND of many inputs, such as "the upper half is all zeros", that steers much logic.
 * Where it holds its inputs are constants. Elsewhere it is made 0 and its inputs stay free, which asks for more than
 * is needed: that the full datapath is right for narrow operands too. `inConditions` also looks at detectors that
 * steer only together with other logic.
 */
export function detectorCases(problem: Problem, inConditions = false): Cases | undefined {
  const { graph } = problem;
  const { size, kinds, operands } = graph;
  const used = coneOf(graph, openPairs(problem).flat());
  const readers = new Int32Array(size);
  // By gate: whether only ANDs lie beneath it and, if it is the AND of some inputs, how many.
  const [plain, pins] = [new Uint8Array(size), new Float64Array(size)];
  // A decoder of a control input is no range detector.
  const controls = new Set(controlsOf(problem, false).map(gateOf));
  const pinsOf = (literal: Literal): number => {
    if (kinds[literal >> 1] === INPUT) return controls.has(literal >> 1) ? 0 : 1;
    return literal & 1 || kinds[literal >> 1] !== AND ? -Infinity : pins[literal >> 1];
  };
  for (let gate = 1; gate < size; gate++) {
    const [a, b, c] = [operands[3 * gate], operands[3 * gate + 1], operands[3 * gate + 2]];
    if (!used[gate]) continue;
    for (const operand of [a, b, c]) readers[operand >> 1]++;
    plain[gate] = Number(kinds[gate] === INPUT || (kinds[gate] === AND && plain[a >> 1] && plain[b >> 1]));
    if (kinds[gate] === AND) pins[gate] = pinsOf(a) + pinsOf(b);
  }
  const steering = new Set<Literal>();
  for (let gate = 1; gate < size; gate++) if (readers[gate] >= LEAST_READERS) steering.add(2 * gate);
  for (const literal of inConditions ? steering : []) {
    if (kinds[literal >> 1] === AND && !(literal & 1))
      for (const i of [0, 1]) steering.add(operands[3 * (literal >> 1) + i]);
  }
  const detectors = [...steering].filter((literal) => plain[literal >> 1]).sort((a, b) => a - b);
  const beneath = coneOf(graph, detectors);
  let widest = 0;
  for (let gate = 1; gate < size; gate++)
    if (beneath[gate] && pins[gate] > 0 && pins[gate] >= pins[widest]) widest = gate;
  if (pins[widest] < LEAST_CUBE) return undefined;
  // A control such as `enable` may lie between a detector and its inputs.
  const above = readersOf(graph, [2 * widest]);
  const detected = coneOf(graph, [detectors.find((literal) => gateOf(literal) === widest || above[gateOf(literal)])!]);
  const control = problem.inputs.find((bits) => bits.length === 1 && bits[0] > TRUE && detected[bits[0] >> 1])?.[0];
  if (control !== undefined) return bothValues(problem, control);
  const cube = new Set([2 * widest]);
  for (const literal of cube) {
    if (kinds[gateOf(literal)] === AND && !(literal & 1))
      cube.add(operands[3 * gateOf(literal)]).add(operands[3 * gateOf(literal) + 1]);
  }
  const ones = [...cube].filter((literal) => kinds[gateOf(literal)] === INPUT);
  if (!isRange(problem, ones)) return undefined;
  const cases = [
    equate(
      problem,
      ones.map((literal) => [literal, TRUE]),
    ),
    equate(problem, [[2 * widest, FALSE]]),
  ];
  // A low carry can look like a range detector. Its cases then assume too much, and the samples show it at once.
  return cases.some((part) => typeof checkSamples(part) === 'object') ? undefined : cases;
}

/** Splits on a control input. */
export function controlCases(problem: Problem, anyBit: boolean): Cases | undefined {
  const used = coneOf(problem.graph, openPairs(problem).flat());
  const controls = controlsOf(problem, anyBit).filter((bit) => used[gateOf(bit)]);
  if (controls.length === 0 || controls.length > MOST_CONTROL_BITS) return undefined;
  return bothValues(problem, controls[controls.length - 1]);
}
