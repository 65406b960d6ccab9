import type { Shape } from '@arith/dsl/ir';
import { memo } from '../../memo.js';
import type { Scope, Signal } from '../print/scope.js';
import { INLINE_LENGTH, Lines, statement } from '../print/text.js';
import { MAX_SELECTIONS } from './fanout.js';
import { selection, UnreadBits } from './nets.js';
import { attributesOf, literal, typeOf } from './syntax.js';
import { bitsOf, constant, expression, integerOf } from './value.js';
import type { Bits, Constant, Expression, Net, Value } from './value.js';

/** Verilator warns of a longer replication. */
const MAX_REPLICATION = 8192;
/** A net with more bits than it may have selections is read through wires of this many. */
const PIECE_WIDTH = 256;

/** Turns values into text, and declares a wire wherever Verilog needs a name or an expression has grown long. */
export class Wires {
  readonly lines = new Lines();
  readonly unread = new UnreadBits();
  /** For each very wide net, its pieces by their lowest bit. */
  private readonly pieces = new Map<Net, Map<number, Bits>>();

  constructor(readonly scope: Scope) {}

  /** A net that is declared elsewhere, and that lint expects to be read. */
  net(name: string, { width, signed }: Shape): Bits {
    const net = { name, width, signed };
    this.unread.watch(net);
    return bitsOf(net);
  }

  declare(value: Value, signed: boolean, name: string = this.scope.temporary()): Bits {
    const shape = { width: value.width, signed };
    this.lines.add(statement('  ', `wire ${typeOf(shape)}${name} = ${this.whole(value, signed).text};`));
    return this.net(name, shape);
  }

  /** For a wire with attributes, which Icarus drops from one that is declared with its value. */
  declareApart(value: Value, signed: boolean, signal: Signal): Bits {
    const shape = { width: value.width, signed };
    this.lines.add(`  ${attributesOf(signal)}wire ${typeOf(shape)}${signal.name};`);
    this.lines.add(statement('  ', `assign ${signal.name} = ${this.whole(value, signed).text};`));
    return this.net(signal.name, shape);
  }

  /** The value in a form that can be indexed, or printed many times. */
  named(value: Value, signed = false): Bits | Constant {
    return value.kind === 'expression' ? this.declare(value, signed) : value;
  }

  /** Lets go of a value. An expression has already counted as reading its nets, so it is still printed. */
  discard(value: Value): void {
    this.named(value);
  }

  /** The value as the whole right side of an assignment. `signed` only says how to write a constant. */
  whole(value: Value, signed = false): Expression {
    const { width } = value;
    if (value.kind === 'expression') return value;
    if (value.kind === 'constant') {
      const text = literal(value.bits, { width, signed });
      return expression(text, text.startsWith('-') ? 'unary' : 'primary', width, signed);
    }
    const { net, low } = value;
    this.unread.markRead(value);
    return expression(selection(net, low, width), 'primary', width, net.signed && width === net.width);
  }

  /** The value as part of a larger expression. */
  operand(value: Value, signed = false): Expression {
    const needsWire = value.kind === 'expression' && (value.standsAlone || value.text.length > INLINE_LENGTH);
    return this.whole(needsWire ? this.declare(value, signed) : value, signed);
  }

  /** An operand that Verilog takes to be signed, or unsigned, as asked. */
  typed(value: Value, signed: boolean): Expression {
    const operand = this.operand(value, signed);
    if (operand.signed === signed) return operand;
    return expression(`$${signed ? 'signed' : 'unsigned'}(${operand.text})`, 'primary', value.width, signed);
  }

  select(value: Value, low: number, width: number): Value {
    if (width === value.width) return value;
    const source = this.named(value);
    if (source.kind === 'constant') return constant(source.bits >> BigInt(low), width);
    const bits: Bits = { kind: 'bits', width, net: source.net, low: source.low + low };
    return bits.net.width > MAX_SELECTIONS ? this.withinPiece(bits) : bits;
  }

  /** The same bits, selected from a piece of their net if one holds them all. */
  private withinPiece(bits: Bits): Bits {
    const { net, low, width } = bits;
    const start = low - (low % PIECE_WIDTH);
    if (low + width > start + PIECE_WIDTH) return bits;
    const piece: Bits = { ...bits, low: start, width: Math.min(PIECE_WIDTH, net.width - start) };
    const known = memo(this.pieces, net, () => new Map());
    return { ...memo(known, start, () => this.declare(piece, false)), low: low - start, width };
  }

  /** Truncates, or extends with zeros or, if `signed`, with the sign. */
  resize(value: Value, signed: boolean, width: number): Value {
    const extra = width - value.width;
    if (extra <= 0) return this.select(value, 0, width);
    if (value.kind === 'constant') return constant(integerOf(value, signed), width);
    if (!signed) return this.concatenate([constant(0n, extra), value]);
    const source = this.named(value, true);
    const sign = this.select(source, value.width - 1, 1);
    return this.concatenate([...new Array<Value>(extra).fill(sign), source]);
  }

  /** `{high, ..., low}`, with a repeated part written as a replication. */
  concatenate(parts: readonly Value[]): Expression {
    const texts: string[] = [];
    let width = 0;
    let count = 0;
    for (let i = 0; i < parts.length; i += count) {
      const part = parts[i];
      for (count = 1; parts[i + count] === part && (count + 1) * part.width <= MAX_REPLICATION;) count++;
      const { text, isList } = this.operand(part);
      const inner = isList ? text.slice(1, -1) : text;
      texts.push(count > 1 ? `{${count}{${inner}}}` : inner);
      width += count * part.width;
    }
    if (texts.length === 1 && count > 1) return expression(texts[0], 'primary', width);
    return { ...expression(`{${texts.join(', ')}}`, 'primary', width), isList: true };
  }
}
