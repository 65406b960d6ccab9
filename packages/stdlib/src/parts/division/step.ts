// One step of long division or of a long square root. It finds the largest digit whose multiple fits in the partial
// remainder, and subtracts that multiple. In radix 4 the three multiples are tried side by side.
//
// A step is a module of its own, with the same step in plain operators as its reference. So the prover deals with the
// gates of one step at a time, and with the whole recurrence only as words.
import { type Bool, cat, Input, Instance, type Int, Module, mux, Output, UInt } from '@arith/dsl';
import { rippleAdder } from '../adders/basic/adder.js';
import { type Group, joinGroups, prefixNetworks } from '../adders/basic/prefix.js';
import { fullAdder } from '../counters/adder-cells.js';
import { type Bit, type Goal, Logic, not, ONE, resize, ZERO } from '../logic/index.js';
import { lowBits } from '../operators.js';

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

/** One multiple, tried. */
interface Trial {
  /** Whether it is no more than the partial remainder. */
  readonly fits: Bit;
  /** The bits of the partial remainder that change if it is subtracted. */
  readonly flips: readonly Bit[];
}

/** For each place, whether any bit up to it is 1. */
export function anyUpTo(logic: Logic, bits: readonly Bit[], goal: Goal): Bit[] {
  const any = [...bits];
  const join = (high: number, low: number): void => void (any[high] = logic.or(any[high], any[low]));
  if (goal === 'area') for (let i = 1; i < bits.length; i++) join(i, i - 1);
  else prefixNetworks.sklansky(bits.length, join);
  return any;
}

/** The carry into each column of a + b + 1, and then the carry out. */
function carriesOf(logic: Logic, a: readonly Bit[], b: readonly Bit[], goal: Goal): Bit[] {
  const carries = [ONE];
  if (goal === 'area') {
    // The XOR is one that the flips need too.
    b.forEach((bit, i) => carries.push(logic.ao22(logic.xor(bit, carries[i]), a[i], bit, carries[i])));
    return carries;
  }
  const groups = a.map((bit, i): Group => ({ generate: logic.and(bit, b[i]), propagate: logic.or(bit, b[i]) }));
  groups[0] = { generate: groups[0].propagate, propagate: ZERO };
  // The carry out has to be buffered, and the other carries can take that much longer. That suits this network.
  prefixNetworks['brent-kung'](a.length, (high, low) => (groups[high] = joinGroups(logic, groups[high], groups[low])));
  return carries.concat(groups.map(({ generate }) => generate));
}

/** Whether a word has no ones from `place` up. Each step asks about another place, and they all share one network. */
function isBelow(logic: Logic, bits: readonly Bit[], place: number, goal: Goal): Bit {
  return not(anyUpTo(logic, bits.toReversed(), goal)[bits.length - 1 - place] ?? ZERO);
}

/** Tries the sum of one or two addends, which may be wider than the partial remainder. */
function tryMultiple(logic: Logic, value: readonly Bit[], addends: Bit[][], step: Step, goal: Goal): Trial {
  const width = value.length;
  const conditions = addends.map((bits) => isBelow(logic, bits, width, goal));
  let rows = addends.map((bits) => resize({ bits, signed: false }, width));
  if (rows.length > 1 && step.isOperandEarly) {
    // A ripple adder keeps ahead of the steps, and they all share it.
    const sum = rippleAdder(logic, rows[0], rows[1], ZERO);
    conditions.push(not(sum.pop()!));
    rows = [sum];
  }
  const [first, second] = rows.map((bits) => bits.map(not));
  if (!second) {
    const carries = carriesOf(logic, value, first, goal);
    const fits = logic.and(carries[width], logic.all(conditions));
    return { fits, flips: first.map((bit, i) => logic.xor(bit, carries[i])) };
  }
  // Three rows become two. Both carries out are needed to make up for the two that were inverted.
  const cells = value.map((bit, i) => fullAdder(logic, first[i], second[i], bit));
  const [sums, saved] = [cells.map(([sum]) => sum), [ONE, ...cells.map(([, carry]) => carry)]];
  conditions.push(saved.pop()!);
  const carries = carriesOf(logic, sums, saved, goal);
  return {
    fits: logic.and(carries[width], logic.all(conditions)),
    flips: first.map((bit, i) => logic.xor(logic.xor(logic.xor(bit, second[i]), saved[i]), carries[i])),
  };
}

/** No difference is ever made: the digit picks which bits to flip, which takes fewer gates than picking a difference. */
function gateStep(step: Step, goal: Goal, partial: UInt, operand: UInt): StepResult {
  const logic = new Logic();
  const value = logic.read(partial);
  const multiples = step.recurrence.multiples(logic.read(operand), step.digitBits);
  const trials = multiples.map((addends) => tryMultiple(logic, value, addends, step, goal));
  const [one, two, three] = trials;
  const [isOne, isTwo] = two
    ? [logic.and(one.fits, not(two.fits)), logic.and(two.fits, not(three.fits))]
    : [ZERO, ZERO];
  const flipOf = (i: number): Bit =>
    two
      ? logic.ao21(three.fits, three.flips[i], logic.ao22(isOne, one.flips[i], isTwo, two.flips[i]))
      : logic.and(one.fits, one.flips[i]);
  const rest = value.map((bit, i) => logic.xor(bit, flipOf(i)));
  const digit = two ? [logic.ao21(one.fits, not(two.fits), three.fits), two.fits] : [one.fits];
  return { digit: logic.emit(digit), rest: lowBits(logic.emit(rest), step.restWidth) };
}

/** Takes a step in the current module: as an instance of gates, or with no `goal` in plain operators. */
export function takeStep(step: Step, goal: Goal | undefined, partial: UInt, operand: UInt, name: string): StepResult {
  if (!goal) return plainStep(step, partial, operand);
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
  const gates: typeof plainStep = (_, ...words) => gateStep(step, goal, ...words);
  const module = moduleOf(title, gates, () => moduleOf(`${title}_reference`, plainStep));
  return Instance(module, { partial, operand }, { name });
}

/** The bits of the result that each step finds. An odd bit goes first, where the words are narrowest. */
export function digitWidths(width: number, radix: number): number[] {
  const digitBits = Math.log2(radix);
  return Array.from({ length: Math.ceil(width / digitBits) }, (_, i) => (i === 0 && width % digitBits) || digitBits);
}
