import { ArithError, type Memory, shapeOfValue } from '@arith/dsl/ir';
import { initialWords, isBlank } from '../print/memories.js';
import type { Scope } from '../print/scope.js';
import { addressWidth, separated } from '../print/text.js';
import { compare, MAX_INTEGER_BITS } from './operators.js';
import { constant, type Expression, expression, type Signals } from './signals.js';
import { literal, typeOf } from './syntax.js';

/** What is never written is a constant: GHDL warns of such a signal. */
export const classOf = ({ writes }: Memory): string => (writes.length === 0 ? 'constant' : 'signal');

/** Declares a memory or a ROM as an array. */
export function declareMemory({ declarations }: Signals, scope: Scope, index: number): void {
  const memory = scope.module.memories[index];
  const { contents, depth, location } = memory;
  if (isBlank(memory)) return;
  if (depth >= 2 ** MAX_INTEGER_BITS) {
    const message = `${memory.name} has ${depth} words, and a VHDL array is only sure to hold ${2 ** MAX_INTEGER_BITS - 1}.`;
    throw new ArithError({ location, message, fix: 'Split it into several memories, or use Verilog.' });
  }
  const name = scope.memories[index];
  const type = scope.claim(`${name}_type`);
  declarations.add(`  type ${type} is array (0 to ${depth - 1}) of ${typeOf(memory)};`);
  if (!contents && !memory.initial) return declarations.add(`  signal ${name} : ${type};`);
  const { listed, rest } = contents ? { listed: contents, rest: 0n } : initialWords(memory);
  declarations.add(`  ${classOf(memory)} ${name} : ${type} := (`);
  const words = listed.map((word, i) => `    ${i} => ${literal(word, memory)}`);
  if (listed.length < depth) words.push(`    others => ${literal(rest, memory)}`);
  for (const line of separated(words, ',')) declarations.add(line);
  declarations.add('  );');
}

/** A word of a memory and, if the address can pass the depth, the condition without which it must not be touched. */
export function wordAt(
  signals: Signals,
  { depth }: Memory,
  name: string,
  address: Expression,
): { word: string; inRange?: Expression } {
  if (address.value === undefined ? 2 ** address.width <= depth : address.value < depth) {
    return { word: `${name}(${signals.integer(address)})` };
  }
  // A tool may check a constant index against the array's bounds even where it is never used.
  if (address.value !== undefined) return { word: `${name}(0)`, inRange: signals.test(constant(0n, address)) };
  // The condition and the index read one signal, or else one could change a delta cycle after the other.
  const source = address.form === 'name' ? address : signals.declare(address);
  const index = signals.fit(source, { width: addressWidth(depth), signed: false });
  const bound = constant(BigInt(depth), shapeOfValue(BigInt(depth)));
  return { word: `${name}(${signals.integer(index)})`, inRange: compare(signals, '<', source, bound) };
}

export function readMemory(signals: Signals, memory: Memory, name: string, address: Expression): Expression {
  const zero = constant(0n, memory);
  if (isBlank(memory)) return zero;
  const { word, inRange } = wordAt(signals, memory, name, address);
  if (!inRange) return expression(word, 'primary', memory);
  return expression(`${word} when ${inRange.text} else ${zero.text}`, 'when', memory);
}
