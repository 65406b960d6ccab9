import { decimalOf } from '@arith/dsl/internal';
import { readValue, wordsOf } from './columns.js';
import type { Failure, Machine } from './machine.js';
import type { Flags, Report, Watch } from './watch.js';

function format(
  value: bigint,
  { format, width, fractionBits = 0, labels }: Exclude<Report['text'][0], string>,
): string {
  const raw = BigInt.asUintN(width, value);
  if (format === 'hex') return raw.toString(16).padStart(Math.ceil(width / 4), '0');
  if (format === 'binary') return raw.toString(2).padStart(width, '0');
  if (format === 'character') return String.fromCharCode(Number(raw));
  return labels?.[Number(value)] ?? decimalOf({ raw: value, fractionBits });
}

/** A machine of a design that `watched` has given ports for its reports. */
export class WatchedMachine implements Machine {
  readonly lanes: number;
  readonly columns: readonly Uint32Array[];
  readonly sample?: () => void;
  /** By lane. */
  private readonly failed = new Map<number, Failure[]>();
  private innerFailed = false;

  constructor(
    readonly inner: Machine,
    readonly watch: Watch,
  ) {
    this.lanes = inner.lanes;
    this.columns = inner.columns;
    this.sample = inner.sample?.bind(inner);
  }

  settle(count: number, inputsChanged: boolean): void {
    this.inner.settle(count, inputsChanged);
  }

  /** Notes what the settled values of the first `count` lanes fail, and gives the first such lane, or else `count`. */
  firstFailure(count: number): number {
    const { failures } = this.watch;
    this.failed.clear();
    this.innerFailed = false;
    if (!failures) return count;
    const [column, words] = [this.columns[failures.port], wordsOf(failures.reports.length)];
    for (let at = 0; at < count * words; at++) {
      if (column[at] === 0) continue;
      const lane = Math.floor(at / words);
      const found = this.raised(failures, lane).map((one) => ({ ...one, message: this.textOf(one, lane) }));
      if (found.length > 0) this.failed.set(lane, found);
    }
    return this.failed.keys().next().value ?? count;
  }

  edge(count: number): boolean {
    this.firstFailure(count);
    this.innerFailed = this.inner.edge(count);
    return this.innerFailed || this.failed.size > 0;
  }

  failures(lane: number): Failure[] {
    return [...(this.innerFailed ? this.inner.failures(lane) : []), ...(this.failed.get(lane) ?? [])];
  }

  /** The lines that the first lane prints at its next edge, once it has settled. */
  lines(): string[] {
    const { prints } = this.watch;
    return prints ? this.raised(prints, 0).map((report) => this.textOf(report, 0)) : [];
  }

  clear(): void {
    this.inner.clear();
  }

  close(): void {
    this.inner.close();
  }

  private raised({ port, reports }: Flags, lane: number): Report[] {
    const start = lane * wordsOf(reports.length);
    const isSet = (i: number): boolean => ((this.columns[port][start + (i >> 5)] >>> i) & 1) === 1;
    return reports.filter(({ clock }, i) => isSet(i) && (clock === undefined || this.columns[clock][lane] !== 0));
  }

  private textOf({ text }: Report, lane: number): string {
    const pieces = text.map((piece) =>
      typeof piece === 'string' ? piece : format(readValue(this.columns[piece.port], lane, piece), piece),
    );
    return pieces.join('');
  }
}
