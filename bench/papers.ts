// Remakes docs/papers.md: each paper's headline claims, measured.
// Usage: npm run bench -- papers [FILE.lib] [--missing | --only AUTHOR,AUTHOR]
// With --missing, rows that are on the page already are kept, and only the others are measured. With --only, the rows
// of those authors' papers are measured too.
import { readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { type Analysis, analyze, type AnalyzeOptions, readLiberty } from '@arith/backend';
import { format } from 'prettier';
import type { Comparison, Measure, Paper } from './papers/claim.js';
import { datapathPapers } from './papers/datapaths.js';
import { multiplierPapers } from './papers/multipliers.js';

const PAGE = 'docs/papers.md';
const VECTORS = 500;
/** A smaller change is within what another mapping or other vectors would move. */
const NOISE = 0.02;
const MOST_OF = 2 / 3;

interface Model {
  readonly name: string;
  readonly hasCells: boolean;
  readonly measure: Measure;
}

function model(name: string, base: AnalyzeOptions): Model {
  const known = new Map<string, Promise<Analysis>>();
  const measure: Measure = (design, options = {}) => {
    const [plain, key] = [{}, options].map((given) => JSON.stringify([design.name, design.description, given]));
    const analysis =
      known.get(key) ?? analyze(design, { ...base, ...options, vectors: options.stimulus ? VECTORS : 0 });
    // Mapping is the slow part, and an analysis of power has the area and the delay too.
    known.set(key, analysis);
    if (!options.goal) known.set(plain, analysis);
    return analysis;
  };
  return { name, hasCells: base.library !== undefined, measure };
}

function verdict(saved: number, { saving = 0 }: Comparison): string {
  if (saved < NOISE) return 'no';
  return saved >= MOST_OF * saving ? 'yes' : 'in part';
}

function percent(saved: number): string {
  const rounded = Math.round(1000 * saved) / 10;
  return `${rounded > 0 ? '−' : rounded < 0 ? '+' : ''}${Math.abs(rounded).toFixed(1)}%`;
}

async function cellsOf(claim: Paper['claims'][number], models: readonly Model[]): Promise<string[]> {
  if ('beyond' in claim) return ['', ...models.map(() => ''), 'beyond a gate-level model'];
  if ('find' in claim) {
    const { found, holds } = await claim.find();
    return [`${claim.compared}: ${found}`, ...models.map(() => ''), holds ? 'yes' : 'no'];
  }
  const savings: (number | undefined)[] = [];
  for (const { measure, hasCells } of models) {
    const figures = hasCells || !claim.needsCells ? await claim.figures(measure) : undefined;
    savings.push(figures && 1 - figures[0] / figures[1]);
  }
  const verdicts = new Set(savings.flatMap((saved) => (saved === undefined ? [] : verdict(saved, claim))));
  return [
    claim.compared,
    ...savings.map((saved) => (saved === undefined ? '' : percent(saved))),
    [...verdicts].join(' / '),
  ];
}

/** The cells of a claim's row as the page has them now, if it has that row. */
function rowOnPage(authors: string, claim: Paper['claims'][number]): string[] | undefined {
  const sections = readFileSync(PAGE, 'utf8').split('\n## ');
  const lines = sections.find((text) => text.startsWith(`${authors}\n`))?.split('\n') ?? [];
  const rows = lines.map((line) =>
    line
      .split('|')
      .slice(1, -1)
      .map((cell) => cell.trim()),
  );
  if ('beyond' in claim) return undefined;
  const matches = (measured: string): boolean =>
    measured === claim.compared || measured.startsWith(`${claim.compared}: `);
  return rows.find(([stated, measured]) => stated === claim.claim && matches(measured));
}

async function section({ authors, title, claims, note }: Paper, models: readonly Model[]): Promise<string> {
  const heading = ['Claim', 'Measured here', ...models.map(({ name }) => name), 'Holds'];
  const rows = [heading, ['-', '-', ...models.map(() => '-:'), '-']];
  const keepsRows = chosen ? !chosen.some((name) => authors.startsWith(name)) : flags.missing;
  for (const claim of claims) {
    const kept = keepsRows ? rowOnPage(authors, claim) : undefined;
    rows.push(kept ?? [claim.claim, ...(await cellsOf(claim, models))]);
    console.log(`${authors}: ${rows.at(-1)?.join(' | ')}`);
  }
  const table = rows.map((cells) => `| ${cells.join(' | ')} |`).join('\n');
  return [`## ${authors}`, `_${title}_`, table, ...(note ? [note] : [])].join('\n\n');
}

const { positionals, values: flags } = parseArgs({
  options: { missing: { type: 'boolean' }, only: { type: 'string' } },
  allowPositionals: true,
});
const papers = [...multiplierPapers, ...datapathPapers];
const chosen = flags.only?.split(',');
const unknown = chosen?.find((name) => !papers.some(({ authors }) => authors.startsWith(name)));
if (unknown !== undefined) throw new Error(`--only names "${unknown}", who is no paper's first author.`);
const [file] = positionals;
const library = file === undefined ? undefined : readLiberty(readFileSync(file), file);
const models = [model('Unit gates', {}), ...(library ? [model('Cells', { library })] : [])];
const cells = library
  ? `- **Cells**: the library \`${library.name}\`, in the quick mapping that keeps each architecture, unless a row says otherwise. There is no placement, routing or clock tree.\n`
  : '';

const sections = [
  `# The papers, measured

Each row takes a headline claim of one of the fifteen papers behind the library, and makes the same comparison with
Arith's generators and \`analyze\`. A figure is the change from the paper's baseline to its proposal, so a negative one is
a saving. Delay is static timing. Power is simulated with gate delays, glitches included, on ${VECTORS} random vectors.

- **Unit gates**: AND and OR count 1, XOR and multiplexer 2, and fan-out adds delay.
${cells}
A claim holds (**yes**) where the saving is at least ${100 * NOISE}%, and at least two thirds of the paper's figure if it gives
one. A smaller saving of ${100 * NOISE}% or more holds **in part**. Where the models disagree, both verdicts stand, in the
order of the columns. A **no** speaks of these gate-level models, and does not refute a result in the paper's own process.

This page is generated. The figures do not depend on the machine:

\`\`\`text
npm run bench -- papers${library ? ' FILE.lib' : ''} [--only AUTHOR,AUTHOR]
\`\`\``,
];
for (const paper of papers) sections.push(await section(paper, models));
writeFileSync(PAGE, await format(sections.join('\n\n'), { parser: 'markdown' }));
