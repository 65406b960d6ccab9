// The goal search: it decides the parts that a user left out.
// Unless they are named, the tree and the final adder are the timing-driven ones, which tune themselves to the goal. That
// leaves the encoding and the form of full adder. Each candidate is built as gates and scored, the encodings first and
// then the other form on the winner. A wide task is scored on a narrower product of the same shape, which bounds the work.
import { leastBy } from '@arith/dsl/logic';
import type { ProductShape } from '../schema/operands.js';
import type { Architecture, ArchitectureOptions } from './options.js';
import { adderOf, encoderOf } from './parts.js';
import { factorsTask } from './product.js';
import { scoreOf } from './score.js';
import type { HeapTask } from './task.js';

type Encoding = Pick<ArchitectureOptions, 'encoding' | 'selector' | 'signExtension' | 'recode'>;

/** Candidates are scored at full size up to operands of about this width. */
const WIDEST_SCORED = 32;
/** The width to which wider operands are cut for scoring. The ranking hardly changes beyond this width. */
const SCALED_WIDTH = 16;

/** Narrower sums gain nothing from recoding, and take the first candidate. */
const NARROWEST_SEARCHED = 9;

/** Radix 2 and radix 16 are never the best at anything, so they are not tried. */
const ENCODINGS_TRIED = ['and', 'booth4', 'nr4sd'] as const;

/** Every way to make the partial products that agrees with the options given. */
function encodingsFor({ encoding, selector, signExtension }: Encoding, product: ProductShape): Encoding[] {
  const signed = product.signedA || product.signedB;
  const needsRecoding = signExtension === 'mppg' || (signExtension !== undefined && !signed);
  const allowed = ENCODINGS_TRIED.filter((name) => (selector ? name === 'booth4' : name !== 'and' || !needsRecoding));
  // In a square product, the last carry of compact rows falls on the first row's sign, and one XOR absorbs it.
  const isSquare = product.signedA && product.signedB && product.widthA === product.widthB && product.widthB % 2 === 0;
  const compactSigns = signExtension ?? (isSquare ? 'mppg' : 'constant');
  return (encoding ? [encoding] : allowed).flatMap((name): Encoding[] => {
    if (typeof name === 'function') return [{ encoding: name }];
    if (name === 'and') return [{ encoding: name, signExtension: signed ? (signExtension ?? 'constant') : undefined }];
    if (name === 'nr4sd') return [{ encoding: name, signExtension: compactSigns }];
    // Only radix 4 shares each XOR between two bits, and there no other selector comes near it.
    if (name === 'booth4' && (selector ?? 'xor-first') === 'xor-first') {
      return [{ encoding: name, selector: 'xor-first', signExtension: compactSigns }];
    }
    const selectors = selector ? [selector] : (['gates', 'mux'] as const);
    return selectors.map((each) => ({ encoding: name, selector: each, signExtension: signExtension ?? 'constant' }));
  });
}

/** `encodingsFor`, and where the operands differ and nothing is named, the same with `a` recoded. */
function encodingsOfEither(options: ArchitectureOptions, product: ProductShape): Encoding[] {
  const encodings = encodingsFor(options, product);
  const isUndecided = !(options.encoding ?? options.selector ?? options.signExtension ?? options.recode);
  const differ = product.widthA !== product.widthB || product.signedA !== product.signedB || options.arrival;
  if (!isUndecided || !differ) return encodings;
  // An AND array is the same either way.
  const recoded = encodings.filter(({ encoding }) => encoding !== 'and');
  return [...encodings, ...recoded.map((encoding): Encoding => ({ ...encoding, recode: 'a' }))];
}

/** The task itself if it is small, else a plain product of its shape, cut down so that the search takes bounded work. */
function scaledDown(task: HeapTask): HeapTask {
  const inputBits = Object.values(task.inputs).reduce((a, b) => a + b, 0);
  if (inputBits <= 2 * WIDEST_SCORED + 2 && task.width <= 3 * WIDEST_SCORED) return task;
  const { widthA = Infinity, widthB = Infinity, signedA = false, signedB = false } = task.product ?? {};
  // The wider operand stays the wider, since that decides which is recoded.
  const scaled = (width: number, other: number): number =>
    Math.min(width, width > other ? 2 * SCALED_WIDTH : SCALED_WIDTH);
  const shape = { widthA: scaled(widthA, widthB), widthB: scaled(widthB, widthA), signedA, signedB };
  const narrower = factorsTask(shape, (heap, a, b, architecture) =>
    encoderOf(task.product ? architecture : { ...architecture, encoding: 'and' })(heap, a, b),
  );
  return { ...narrower, product: task.product && shape };
}

/** Fills in every option that was left out and that applies to the task, with what scores best for `goal`. */
export function decide<O extends ArchitectureOptions>(options: O, task: HeapTask): O & Architecture {
  const tree = options.tree ?? (options.counter ? 'counter' : 'timing');
  const counter = tree === 'counter' ? (options.counter ?? 'stacking') : undefined;
  const summing = { ...options, tree, counter, adder: options.adder ?? 'timing' };
  const encodings = task.product ? encodingsOfEither(options, task.product) : [{}];
  const [usual, other] =
    options.goal === 'speed' ? (['majority', 'compact'] as const) : (['compact', 'majority'] as const);
  // A mapper that builds whole full adders chooses their form itself, and the model times them as 'majority'.
  const fixedForm = options.fullAdder ?? (options.delayModel?.fullAdder && 'majority');
  const candidates = encodings.map((encoding) => ({ ...summing, ...encoding, fullAdder: fixedForm ?? usual }));
  // A user's encoder or selector may be slow or have effects, so it is called only once, for the real design.
  const isOwn = typeof options.encoding === 'function' || typeof options.selector === 'function';
  if (isOwn || candidates.length === 1 || task.width < NARROWEST_SEARCHED) return candidates[0];

  const trial = scaledDown(task);
  const scores = new Map<Architecture, number>();
  const score = (candidate: Architecture): number => {
    if (!scores.has(candidate)) scores.set(candidate, scoreOf(trial, candidate));
    return scores.get(candidate) as number;
  };
  const best = leastBy(candidates, score);
  return fixedForm ? best : leastBy([best, { ...best, fullAdder: other }], score);
}

/** Of several ways to fill a heap with one sum, the one that best meets the goal, with its architecture decided. */
export function decideAmong<O extends ArchitectureOptions>(
  ways: readonly O[],
  taskOf: (way: O) => HeapTask,
): O & Architecture {
  const decided = ways.map((way) => decide(way, taskOf(way)));
  return leastBy(decided, (way) => scoreOf(taskOf(way), way));
}

/** Like `decide`, for a task that only resembles the design, so that a described adder may not fit it. */
export function decideLike<O extends ArchitectureOptions>(options: O, task: HeapTask): O & Architecture {
  const { adder } = options;
  if (adder === undefined || adderOf({ adder }).width === undefined) return decide(options, task);
  return { ...decide<O>({ ...options, adder: undefined }, task), adder };
}
