// The words of streams and the other inputs, made to meet a design's assumptions whenever they come.
import { ArithError } from '@arith/dsl/ir';
import type { Random } from '@arith/dsl/logic';
import { readValue, wordsOf, writeValue } from '../../machine/columns.js';
import type { Scalar } from '../../ports.js';
import type { Conditions } from './conditions.js';
import { type Binding, Sampler } from './sampler.js';

type Values = Readonly<Record<string, bigint>>;

export class WordSampler {
  readonly sampler: Sampler;
  private readonly data: readonly Scalar[];

  /** `streams` are the data of each input stream, and `settings` the inputs of no stream. */
  constructor(
    { def }: Conditions,
    streams: readonly (readonly Scalar[])[],
    private readonly settings: readonly Scalar[],
  ) {
    this.data = streams.flat();
    const names = new Set([...this.data, ...settings].map(({ name }) => name));
    this.sampler = new Sampler(def, (name) => names.has(name));
    for (const { assumption, names: read } of this.sampler.readers()) {
      if (streams.filter((data) => data.some(({ name }) => read.includes(name))).length < 2) continue;
      throw new ArithError({
        location: assumption.location,
        message: `An assumption of ${def.name} reads the data of two streams, whose words check offers at unrelated times.`,
        fix: 'Give each stream an assumption of its own, or send the values as one stream.',
      });
    }
  }

  /** Settings with which some words meet the assumptions, and such words. Each is as it was drawn, if it can be. */
  meet(drawn: Values, rows: readonly Values[], random: Random): { held: Values; rows: Values[] } {
    const { data, settings, sampler } = this;
    const first = { ...drawn, ...rows[0] };
    const legal =
      this.repaired(first, data, settings, random) ??
      this.repaired(first, [...data, ...settings], [], random) ??
      sampler.giveUp();
    const held = Object.fromEntries(settings.map(({ name }) => [name, legal[name]]));
    return {
      held,
      rows: rows.map((row) => this.repaired({ ...held, ...row }, data, settings, random) ?? sampler.giveUp()),
    };
  }

  private repaired(
    values: Values,
    free: readonly Scalar[],
    fixed: readonly Scalar[],
    random: Random,
  ): Values | undefined {
    const columnsOf = (ports: readonly Scalar[]): Uint32Array[] =>
      ports.map(({ name, width }) => {
        const column = new Uint32Array(wordsOf(width));
        writeValue(column, 0, column.length, values[name]);
        return column;
      });
    const bind = (ports: readonly Scalar[], columns: Uint32Array[]): Binding[] =>
      this.sampler.bind(
        ports.map(({ name }) => name),
        columns,
      );
    const columns = columnsOf(free);
    if (!this.sampler.repair(bind(free, columns), bind(fixed, columnsOf(fixed)), 0, random)) return undefined;
    return { ...values, ...Object.fromEntries(free.map((port, i) => [port.name, readValue(columns[i], 0, port)])) };
  }
}
