// One step of long division or of a long square root. It finds the largest digit whose multiple fits in the partial
// remainder, and subtracts that multiple. In radix 4 the three multiples are tried side by side.
//
// A step is a module of its own, with the same step in plain operators as its reference. So the prover deals with the
// gates of one step at a time, and with the whole recurrence only as words.
import { type Bool, cat, Input, Instance, type Int, Module, mux, Output, UInt } from '@arith/dsl';
import type { GateModel } from '@arith/dsl/logic';
import { type Adder, rippleAdder } from '../adders/basic/adder.js';
import { timingAdder } from '../adders/timing/timing-adder.js';
import { fullAdder } from '../counters/adder-cells.js';
import { type Bit, type Goal, Logic, not, ONE, resize, ZERO } from '../logic/index.js';
import { lowBits } from '../operators.js';

/** What the gates are tuned for. */
export interface Tuning {
  readonly goal: Goal;
  readonly model?: GateModel;
}

/** What a recurrence subtracts. Its operand is the divisor, or the root so far. */
export interface Recurrence {
  readonly name: string;
  /** The bits of the input that are brought down for each bit of the result. */
  readonly bitsDown: number;
  /** What one bit of the result costs, after the bits `earlier` of the same step. */
  trial(operand: UInt, earlier: readonly Bool[]): Int;
  /** What each digit from 1 up costs, as one addend or two. */
  multiples(operand: readonly Bit[], digitBits: number): Bit[][][];
}

export interface Step {
  readonly recurrence: Recurrence;
  /** 1 in radix 2, and 2 in radix 4. */
  readonly digitBits: number;
  /** The bits of the difference that are handed on. */
  readonly restWidth: number;
  /** Set where the operand settles long before the partial remainder does. */
  readonly isOperandEarly?: boolean;
  /** How many steps lie on the longest path, and the area of them all as a multiple of this one's. */
  readonly among?: { readonly steps: number; readonly areaRatio: number };
}

export interface StepResult {
  readonly digit: UInt;
  readonly rest: UInt;
}

function plainStep({ recurrence, digitBits, restWidth }: Step, partial: UInt, operand: UInt): StepResult {
  const bits: Bool[] = [];
  let rest: UInt | undefined;
  for (let later = digitBits - 1; later >= 0; later--) {
    const low = later * recurrence.bitsDown;
    const value = rest ? cat(rest, partial.bits(low + recurrence.bitsDown - 1, low)) : partial.shr(low);
    const difference = value.sub(recurrence.trial(operand, bits));
    const isShort = difference.bit(difference.width - 1);
    // The prover takes a multiplexer of one bit for a gate, and no word.
    rest = mux(isShort, value, lowBits(difference, Math.max(2, value.width)));
    bits.push(isShort.not());
  }
  return { digit: cat(bits), rest: lowBits(rest!, restWidth) };
}

/** The selection and its fan-out take about as long as the carries do, and about as many gates. */
const STEP_XORS = 4;
const SELECTION_AREA = 1.5;

function adderFor({ among = { steps: 1, areaRatio: 1 }, digitBits }: Step, goal: Goal, logic: Logic): Adder {
  if (goal === 'area') return rippleAdder;
  const stepDelay = STEP_XORS * logic.model.gates.xor.delays[0];
  const surroundings = {
    // The subtractors of one step must all gain time for the step to gain it, so each pays from its share of the whole.
    areaRatio: SELECTION_AREA * among.areaRatio,
    delayAfter: (among.steps - 1 + digitBits / 2) * stepDelay,
    leastDelay: 0,
  };
  return timingAdder({ goal, effort: Math.min(0.2, 2 / among.steps), surroundings });
}

/** `value` less the sum of one or two addends, and whether that is 0 or more. The addends may be wider than it. */
function subtract(logic: Logic, adder: Adder, value: Bit[], addends: Bit[][]): { difference: Bit[]; fits: Bit } {
  const width = value.length;
  const [first, second] = addends.map((bits) => resize({ bits, signed: false }, width).map(not));
  // Each step asks about a longer run of the same high bits, so a chain from the top is shared by them all.
  const isNarrow = addends.map((bits) => bits.slice(width).reduceRight((all, bit) => logic.and(all, not(bit)), ONE));
  let rows = [value, first];
  if (second) {
    const cells = value.map((bit, i) => fullAdder(logic, first[i], second[i], bit));
    const carries = [ONE, ...cells.map(([, carry]) => carry)];
    isNarrow.push(carries.pop()!);
    rows = [cells.map(([sum]) => sum), carries];
  }
  const sum = adder(logic, rows[0], rows[1], ONE);
  return { difference: sum.slice(0, width), fits: logic.and(sum[width], logic.all(isNarrow)) };
}

function gateStep(step: Step, { goal, model }: Tuning, partial: UInt, operand: UInt): StepResult {
  const logic = new Logic({ model });
  const value = logic.read(partial);
  const adder = adderFor(step, goal, logic);
  const trials = step.recurrence.multiples(logic.read(operand), step.digitBits).map((addends) => {
    if (addends.length === 1 || !step.isOperandEarly) return subtract(logic, adder, value, addends);
    // A ripple adder keeps ahead of the steps, which all share it. Its bits are read anew, so that they count as early.
    const [a, b] = addends.map((bits) => resize({ bits, signed: false }, value.length));
    const sum = logic.read(logic.emit(rippleAdder(logic, a, b, ZERO)));
    const isWide = addends.map((bits) => bits.slice(value.length).reduceRight((any, bit) => logic.or(any, bit), ZERO));
    return subtract(logic, adder, value, [[...sum, logic.any(isWide)]]);
  });
  const [one, two, three] = trials;
  const rest = resize({ bits: value, signed: false }, step.restWidth).map((bit, i) => {
    if (i >= value.length) return bit;
    const low = logic.mux(one.fits, one.difference[i], bit);
    return two ? logic.mux(two.fits, logic.mux(three.fits, three.difference[i], two.difference[i]), low) : low;
  });
  const digit = two ? [logic.ao21(one.fits, not(two.fits), three.fits), two.fits] : [one.fits];
  return { digit: logic.emit(digit), rest: logic.emit(rest) };
}

/** Takes a step in the current module: as an instance of gates, or with no `tuning` in plain operators. */
export function takeStep(
  step: Step,
  tuning: Tuning | undefined,
  partial: UInt,
  operand: UInt,
  name: string,
): StepResult {
  if (!tuning) return plainStep(step, partial, operand);
  const ports = {
    partial: Input(UInt(partial.width)),
    operand: Input(UInt(operand.width)),
    digit: Output(UInt(step.digitBits)),
    rest: Output(UInt(step.restWidth)),
  };
  const moduleOf = (title: string, build: typeof plainStep, reference?: () => Module): Module<typeof ports> =>
    Module(
      title,
      ports,
      (io) => {
        const { digit, rest } = build(step, io.partial, io.operand);
        io.digit.set(digit);
        io.rest.set(rest);
      },
      { reference },
    );
  const title = `${step.recurrence.name}Step`;
  const gates: typeof plainStep = (_, ...words) => gateStep(step, tuning, ...words);
  const module = moduleOf(title, gates, () => moduleOf(`${title}_reference`, plainStep));
  return Instance(module, { partial, operand }, { name });
}

/** The bits of the result that each step finds. An odd bit goes first, where the words are narrowest. */
export function digitWidths(width: number, radix: number): number[] {
  const digitBits = Math.log2(radix);
  return Array.from({ length: Math.ceil(width / digitBits) }, (_, i) => (i === 0 && width % digitBits) || digitBits);
}
