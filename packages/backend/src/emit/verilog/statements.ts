import { Lines, statement } from '../print/text.js';
import { type Branch, type Condition, ifChain, type Piece, type Process, type Statement } from '../print/tree.js';
import { comments, stringLiteral } from './syntax.js';

const SPECIFIERS = { decimal: '%0d', hex: '%h', binary: '%b', character: '%c' };

/** `lead` is Verilog's own format, and the line's strings are the user's text. */
function display(lead: string, line: readonly Piece[]): string {
  const format = line.map((piece) =>
    typeof piece === 'string' ? piece.replaceAll('%', '%%') : SPECIFIERS[piece.format],
  );
  const values = line.flatMap((piece) => (typeof piece === 'string' ? [] : [piece.value]));
  return `$display(${[stringLiteral(lead + format.join('')), ...values].join(', ')});`;
}

/** A branch that only assigns one thing goes on one line. */
function printBranch(indent: string, { test, body }: Branch, index: number): string[] {
  const head = `${index > 0 ? 'else ' : ''}${test ? `if (${test}) ` : ''}`;
  const [first] = body;
  if (body.length === 1 && first.kind === 'assign')
    return [statement(indent, `${head}${first.target} <= ${first.value};`)];
  return [statement(indent, `${head}begin`), ...printStatements(`${indent}  `, body), `${indent}end`];
}

function printStatement(indent: string, one: Statement): string[] {
  switch (one.kind) {
    case 'assign':
      return [statement(indent, `${one.target} <= ${one.value};`)];
    case 'if':
      return one.branches.flatMap((branch, i) => printBranch(indent, branch, i));
    case 'print':
      return [indent + display('', one.line)];
    case 'fail':
      return [indent + display(`${one.check} failed in %m: `, one.line), `${indent}$stop;`];
  }
}

function printStatements(indent: string, statements: readonly Statement[]): string[] {
  return statements.flatMap((one) => printStatement(indent, one));
}

/** An `always` block for each edge. */
export function printProcess({ edges, asyncReset: reset }: Process): Lines[] {
  return edges.map(({ clock, body }) => {
    const events = `posedge ${clock}${reset ? ` or ${reset.isActiveLow ? 'negedge' : 'posedge'} ${reset.signal}` : ''}`;
    const statements = reset ? ifChain([reset, { body }]) : body;
    return new Lines([`  always @(${events}) begin`, ...printStatements('    ', statements), '  end']);
  });
}

/** An assumption as formal tools read it. They define `FORMAL`, and take these statements of SystemVerilog. */
export function printAssumption({ failure, message, isGiven }: Condition): Lines {
  const holds = failure.replace(/^!/, '');
  return new Lines([
    ...comments(message).map((line) => `  ${line}`),
    `  always @* ${isGiven ? 'assume' : 'assert'} (${holds});`,
  ]);
}
