// The inputs, variables and statements of one function of one-bit gates. A large multiplier has millions of these
// gates, and joining a string for each would take most of the time of printing. So an expression stays a small tree of
// numbers until its statement is written, byte by byte.
import { withRoom } from '@arith/dsl/logic';
import { memo } from '../../memo.js';
import type { Scope } from '../print/scope.js';
import { INLINE_LENGTH, LINE_LENGTH, statement } from '../print/text.js';

/** An expression of one function, as an index. */
export type Term = number;

/** An operator, as the code of its character. */
export const [AND, OR, XOR, NOT] = Buffer.from('&|^~');
/** In place of an operator, for a name or a constant. */
const WORD = 0;
const [OPEN, CLOSE, SPACE] = Buffer.from('() ');

/** The fields of a term. A word's `LEFT` is an index into the words. */
const [OPERATOR, LEFT, RIGHT, LENGTH, FIELDS] = [0, 1, 2, 3, 4];

const INDENT = '      ';

/**
 * Verilator makes a branch of each `?:`. With none, g++ sees one basic block, shuffles it, and its combine pass then takes
 * a minute over a 32-bit multiplier. With one for each multiplexer, g++ takes twice as long as it need. So there is one
 * after about this many statements.
 */
const STATEMENTS_PER_BRANCH = 128;
/** A branch waits for an XOR, but Booth's rows have none. After this many statements, an OR will do. */
const MOST_STATEMENTS_PER_BRANCH = 192;

/** One serves each function of a module in turn, and so keeps its buffers and its names. */
export class FunctionBody {
  inputs: string[] = [];
  /** What the call passes for each input. */
  passed: string[] = [];
  variables: string[] = [];
  private words: string[] = [];
  private terms = new Int32Array(1024 * FIELDS);
  private termCount = 0;
  /** The statements so far. Names are ASCII, so a character is a byte. */
  private bytes = new Uint8Array(1024);
  private end = 0;
  private statementsSinceBranch = 0;
  /** `t1`, `t2`, ... Each is kept from the rest of the module, so that it hides nothing, and every function may use it. */
  private readonly localNames: string[] = [];
  private localCount = 0;
  /** The same for the bits of ports and named signals: `a_3` for `a[3]`. */
  private readonly bitNames = new Map<string, string>();

  constructor(private readonly scope: Scope) {}

  /** Starts the next function. */
  clear(): void {
    [this.inputs, this.passed, this.variables, this.words] = [[], [], [], []];
    this.termCount = this.end = this.localCount = 0;
  }

  word(text: string): Term {
    return this.term(WORD, this.words.push(text) - 1, 0, text.length);
  }

  /** No two nodes pass the same bit, since folding takes each slice from its source. So inputs' names are distinct. */
  input(passed: string): Term {
    const bit = /^([A-Za-z]\w*)\[(\d+)\]$/.exec(passed);
    const name = bit ? memo(this.bitNames, passed, () => this.scope.claim(`${bit[1]}_${bit[2]}`)) : this.localName();
    this.inputs.push(name);
    this.passed.push(passed);
    return this.word(name);
  }

  /** Writes a statement that sets a new variable. */
  variable(value: Term): Term {
    const name = this.localName();
    this.variables.push(name);
    const length = `${INDENT} = ;`.length + name.length + this.field(value, LENGTH);
    const branch = ++this.statementsSinceBranch >= STATEMENTS_PER_BRANCH ? this.asConditional(value) : undefined;
    if (branch) this.statementsSinceBranch = 0;
    if (branch || length > LINE_LENGTH) {
      this.write(`${statement(INDENT, `${name} = ${branch ?? this.textOf(value)};`)}\n`);
    } else {
      this.write(INDENT);
      this.write(name);
      this.write(' = ');
      this.writeTerm(value);
      this.write(';\n');
    }
    return this.word(name);
  }

  /** The value as part of a larger expression. */
  operand(value: Term): Term {
    return this.field(value, LENGTH) > INLINE_LENGTH ? this.variable(value) : value;
  }

  not(value: Term): Term {
    const a = this.operand(value);
    return this.term(NOT, 0, a, '~'.length + this.lengthUnder(NOT, RIGHT, a));
  }

  gate(left: Term, operator: number, right: Term): Term {
    const a = this.operand(left);
    const b = this.operand(right);
    const length = this.lengthUnder(operator, LEFT, a) + ' & '.length + this.lengthUnder(operator, RIGHT, b);
    return this.term(operator, a, b, length);
  }

  /** ANDs and an OR, which are no branch. */
  mux(condition: Term, one: Term, zero: Term): Term {
    const select = this.field(condition, OPERATOR) === WORD ? condition : this.variable(condition);
    return this.gate(this.gate(select, AND, one), OR, this.gate(this.not(select), AND, zero));
  }

  textOf(term: Term): string {
    const start = this.end;
    this.writeTerm(term);
    const text = this.textFrom(start);
    this.end = start;
    return text;
  }

  /** The lines of the statements, without the last newline. */
  statements(): string {
    return this.textFrom(0).slice(0, -1);
  }

  /** `a ^ b` as `a ? ~b : b`, if the term is the XOR of a name. Once a branch is overdue, also `a | b` as `a ? 1 : b`. */
  private asConditional(term: Term): string | undefined {
    if (this.field(term, OPERATOR) === OR && this.statementsSinceBranch >= MOST_STATEMENTS_PER_BRANCH) {
      return `(${this.textOf(this.field(term, LEFT))}) ? 1'b1 : ${this.textOf(this.field(term, RIGHT))}`;
    }
    if (this.field(term, OPERATOR) !== XOR) return undefined;
    const sides = [this.field(term, LEFT), this.field(term, RIGHT)];
    const [select, word] = this.field(sides[1], OPERATOR) === WORD ? sides : sides.reverse();
    if (this.field(word, OPERATOR) !== WORD) return undefined;
    const [condition, name] = [this.textOf(select), this.textOf(word)];
    return `${this.needsBrackets(XOR, RIGHT, select) ? `(${condition})` : condition} ? ~${name} : ${name}`;
  }

  private localName(): string {
    return (this.localNames[this.localCount++] ??= this.scope.claim(`t${this.localCount}`));
  }

  private term(operator: number, left: number, right: number, length: number): Term {
    const at = FIELDS * this.termCount;
    if (at === this.terms.length) this.terms = withRoom(this.terms, at + FIELDS);
    const { terms } = this;
    terms[at + OPERATOR] = operator;
    terms[at + LEFT] = left;
    terms[at + RIGHT] = right;
    terms[at + LENGTH] = length;
    return this.termCount++;
  }

  private field(term: Term, field: number): number {
    return this.terms[FIELDS * term + field];
  }

  /** An operand goes without brackets if it binds tightly, or continues a chain of one operator from the left. */
  private needsBrackets(operator: number, side: number, operand: Term): boolean {
    const inner = this.field(operand, OPERATOR);
    if (inner === WORD || operator === NOT) return inner !== WORD;
    return inner !== NOT && !(inner === operator && side === LEFT);
  }

  private lengthUnder(operator: number, side: number, operand: Term): number {
    return this.field(operand, LENGTH) + (this.needsBrackets(operator, side, operand) ? '()'.length : 0);
  }

  /** `INLINE_LENGTH` bounds the depth of this recursion. */
  private writeTerm(term: Term): void {
    const operator = this.field(term, OPERATOR);
    if (operator === WORD) return this.write(this.words[this.field(term, LEFT)]);
    if (operator === NOT) {
      this.writeByte(NOT);
    } else {
      this.writeOperand(term, LEFT);
      this.writeByte(SPACE);
      this.writeByte(operator);
      this.writeByte(SPACE);
    }
    this.writeOperand(term, RIGHT);
  }

  private writeOperand(term: Term, side: number): void {
    const operand = this.field(term, side);
    const isBracketed = this.needsBrackets(this.field(term, OPERATOR), side, operand);
    if (isBracketed) this.writeByte(OPEN);
    this.writeTerm(operand);
    if (isBracketed) this.writeByte(CLOSE);
  }

  private write(text: string): void {
    if (this.end + text.length > this.bytes.length) this.bytes = withRoom(this.bytes, this.end + text.length);
    const { bytes, end } = this;
    for (let i = 0; i < text.length; i++) bytes[end + i] = text.charCodeAt(i);
    this.end += text.length;
  }

  private writeByte(byte: number): void {
    if (this.end === this.bytes.length) this.bytes = withRoom(this.bytes, this.end + 1);
    this.bytes[this.end++] = byte;
  }

  private textFrom(start: number): string {
    return Buffer.from(this.bytes.buffer, start, this.end - start).toString('latin1');
  }
}
