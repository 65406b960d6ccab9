import { Lines, statement } from '../print/text.js';
import { type Condition, ifChain, type Piece, type Process, type Statement } from '../print/tree.js';
import { stringLiteral } from './syntax.js';

const joined = (line: readonly Piece[]): string =>
  line.map((piece) => (typeof piece === 'string' ? stringLiteral(piece) : piece.value)).join(' & ');

const report = (check: string, line: readonly Piece[]): string =>
  `report "${check} failed in " & rtl'path_name & " " & ${joined(line)}`;

function printStatement(indent: string, one: Statement): string[] {
  switch (one.kind) {
    case 'assign':
      return [statement(indent, `${one.target} <= ${one.value};`)];
    case 'if': {
      const branches = one.branches.flatMap(({ test, body }, i) => [
        statement(indent, test === undefined ? 'else' : `${i > 0 ? 'elsif' : 'if'} ${test} then`),
        ...printStatements(`${indent}  `, body),
      ]);
      return [...branches, `${indent}end if;`];
    }
    case 'print':
      return [
        `${indent}std.textio.write(std.textio.output, ${joined(['', ...one.line]).replace(/^"" & "/, '"')} & character'val(10));`,
      ];
    case 'fail':
      return [`${indent}${report(one.check, one.line)} severity failure;`];
  }
}

function printStatements(indent: string, statements: readonly Statement[]): string[] {
  return statements.flatMap((one) => printStatement(indent, one));
}

/** All the edges share one process, since two processes that wrote one memory would fight over every word. */
export function printProcess({ edges, asyncReset: reset }: Process): Lines {
  const sensitivity = new Set([...edges.map(({ clock }) => clock), ...(reset ? [reset.signal] : [])]);
  const first = reset ? [reset] : [];
  const statements = edges.flatMap(({ clock, body }) => ifChain([...first, { test: `rising_edge(${clock})`, body }]));
  const head = statement('  ', `process (${[...sensitivity].join(', ')})`);
  return new Lines([head, '  begin', ...printStatements('    ', statements), '  end process;']);
}

/** An assumption with no clock. It waits for the logic to settle, and only warns, since it cannot know of a reset. */
export function printAssumption({ failure, message }: Condition): Lines {
  return new Lines([
    `  postponed assert not (${failure}) ${report('Assumption', [message])} severity std.standard.warning;`,
  ]);
}
