import { type Memory, writeClocks } from '@arith/dsl/ir';
import { initialWords, isBlank } from '../print/memories.js';
import type { Scope } from '../print/scope.js';
import { addressWidth, type Lines, statement } from '../print/text.js';
import { compare, conditional } from './operators.js';
import { attributesOf, literal, typeOf } from './syntax.js';
import { bracket, constant, expression, type Value } from './value.js';
import type { Wires } from './wires.js';

function declareArray(lines: Lines, scope: Scope, memory: Memory, name: string): void {
  // A block for each clock is the form that synthesis knows as a dual-port RAM, but lint warns of it.
  const clocks = writeClocks(memory).length;
  if (clocks > 1) lines.add('  // verilator lint_off MULTIDRIVEN');
  lines.add(`  ${attributesOf(memory)}reg ${typeOf(memory)}${name} [0:${memory.depth - 1}];`);
  if (clocks > 1) lines.add('  // verilator lint_on MULTIDRIVEN');
  if (!memory.initial) return;
  const { listed, rest } = initialWords(memory);
  const word = scope.claim(`${name}_word`);
  lines.add(`  integer ${word};`);
  lines.add('  initial begin');
  listed.forEach((value, i) => lines.add(statement('    ', `${name}[${i}] = ${literal(value, memory)};`)));
  const loop = `for (${word} = ${listed.length}; ${word} < ${memory.depth}; ${word} = ${word} + 1)`;
  lines.add(statement('    ', `${loop} ${name}[${word}] = ${literal(rest, memory)};`));
  lines.add('  end');
}

/** Declares a memory as an array, or a ROM as a function, which every synthesis tool turns into logic. */
export function declareMemory(lines: Lines, scope: Scope, index: number): void {
  const memory = scope.module.memories[index];
  const name = scope.memories[index];
  if (isBlank(memory)) return;
  if (!memory.contents) return declareArray(lines, scope, memory, name);
  const address = scope.claim(`${name}_address`);
  const shape = { width: addressWidth(memory.depth), signed: false };
  const arm = (label: string, word: bigint): void =>
    lines.add(statement('      ', `${label}: ${name} = ${literal(word, memory)};`));
  lines.add(`  function ${typeOf(memory)}${name}(input ${typeOf(shape)}${address});`);
  lines.add(`    case (${address})`);
  memory.contents.forEach((word, i) => arm(literal(BigInt(i), shape), word));
  if (memory.contents.length < 2 ** shape.width) arm('default', 0n);
  lines.add('    endcase');
  lines.add('  endfunction');
}

/** An address as an index of the exact width, and whether it is less than `limit`. */
function decode(wires: Wires, memory: Memory, address: Value, limit: number): { index: Value; inRange: Value } {
  const width = addressWidth(memory.depth);
  if (2 ** address.width <= limit) return { index: wires.resize(address, false, width), inRange: constant(1n, 1) };
  const source = wires.named(address);
  const bound = constant(BigInt(limit), limit.toString(2).length);
  const [a, b] = [source, bound].map((value) => ({ value, width: value.width, signed: false }));
  return { index: wires.resize(source, false, width), inRange: compare(wires, 'lt', a, b) };
}

export function readMemory(wires: Wires, memory: Memory, name: string, address: Value): Value {
  const { width, signed, depth, contents } = memory;
  const zero = constant(0n, width);
  if (isBlank(memory)) {
    wires.discard(address);
    return zero;
  }
  // A ROM's function already gives 0 past the depth.
  const { index, inRange } = decode(wires, memory, address, contents ? 2 ** addressWidth(depth) : depth);
  const at = arrayIndex(wires, index);
  const word = expression(contents ? `${name}(${at})` : `${name}[${at}]`, 'primary', width, signed);
  // Icarus 11 miscompiles an operator on a word that has a constant index.
  if (inRange.kind === 'constant' && inRange.bits === 1n) return { ...word, standsAlone: index.kind === 'constant' };
  return conditional(wires.operand(inRange), word, wires.whole(zero, signed));
}

/** Tools differ on the width at which they work out an index, so arithmetic in one goes through a wire. */
function arrayIndex(wires: Wires, index: Value): string {
  return wires.typed(wires.named(index), false).text;
}

/** The word that a port writes, and the condition for writing it, if there is one. */
export function writtenWord(
  wires: Wires,
  memory: Memory,
  name: string,
  [enable, address]: Value[],
): { word: string; test?: string } {
  const { index, inRange } = decode(wires, memory, address, memory.depth);
  const conditions = [enable, inRange]
    .filter((condition) => condition.kind !== 'constant' || condition.bits === 0n)
    .map((condition) => wires.operand(condition));
  const test =
    conditions.length === 1 ? conditions[0].text : conditions.map((x) => bracket(x, 'comparison')).join(' && ');
  // Yosys warns of a memory that is only written at constant addresses.
  const at = arrayIndex(wires, index.kind === 'constant' ? wires.declare(index, false) : index);
  return { word: `${name}[${at}]`, test: test || undefined };
}
