import { LIMITS } from '../../diagnostics/limits.js';
import { refuse, requireCount } from '../../diagnostics/refuse.js';
import { show } from '../../diagnostics/show.js';
import { formatType, type IntType, type Type } from '../../ir/type.js';
import { describe, nameOf, report, requireDraft } from '../draft/context.js';
import { declare, domainSignal } from '../draft/declare.js';
import type { Draft, DraftMemory, Origin } from '../draft/draft.js';
import type { Expr } from '../draft/expr.js';
import { append, cast, operate, slice } from '../draft/operate.js';
import { guardsOf } from '../draft/scope.js';
import { taken } from '../draft/taken.js';
import { bitwise } from '../values/arithmetic.js';
import { fittedScalars } from '../values/match.js';
import { condition, unsignedOperand } from '../values/operand.js';
import { packScalars } from '../values/packing.js';
import { Signal } from '../values/signal.js';

/** The integer as which a memory stores a value of `type`. Aggregates are stored packed. */
export function wordOf(type: Type): IntType {
  if (type.kind === 'view') return wordOf(type.raw);
  const width = requireCount(type.width, 'The width of a memory word', 1, LIMITS.width);
  return { kind: 'int', width, signed: type.kind === 'int' && type.signed };
}

/** One memory in its module. */
export class Storage {
  private readonly word: IntType;
  private readonly index: number;
  private readonly scope: Draft['scope'];
  private readonly writes: DraftMemory['writes'] = [];

  constructor(
    private readonly draft: Draft,
    private readonly type: Type,
    private readonly memory: Pick<DraftMemory, 'origin' | 'depth' | 'contents' | 'initial' | 'clock'>,
  ) {
    this.word = wordOf(type);
    const { width, signed } = this.word;
    this.index = draft.memories.push({ ...memory, width, signed, writes: this.writes }) - 1;
    this.scope = draft.scope;
  }

  private name(): string {
    return describe({ origin: this.memory.origin, path: [] });
  }

  private address(given: unknown): Expr {
    const user = requireDraft('A memory');
    if (user !== this.draft) {
      refuse(
        `${this.name()} belongs to the module ${this.draft.name}, but is used in ${user.name}.`,
        'Pass addresses and data through ports.',
      );
    }
    const address = unsignedOperand(given, 'The address');
    const { depth } = this.memory;
    if (address.value !== undefined && address.value >= depth) {
      report(`${this.name()} has no word ${show(address.value)}.`, `Its addresses are 0 to ${depth - 1}.`);
    }
    return address;
  }

  read(address: unknown): Expr {
    return append(this.draft, 'read', this.word, [this.address(address)], this.index);
  }

  /** A read through a register, on the clock in force: the form that synthesis turns into block memory. */
  readLater(address: unknown, enable: Expr): Expr {
    const word = this.read(address);
    const { origin } = this.memory;
    const derived: Origin = {
      get fallback(): string {
        return `${nameOf(origin)}_data`;
      },
    };
    const terminal = declare(this.draft, 'register', this.word, derived, []);
    terminal.assignments.push({ guards: [], low: 0, value: operate('mux', word, [enable, word, terminal.expr]) });
    this.draft.registers.push({ terminal, clock: domainSignal(this.draft, 'clock') });
    return terminal.expr;
  }

  /** Outside any `withClock`, a write has the clock under which the memory was declared. */
  write(address: unknown, data: unknown, mask?: unknown): void {
    const whole = {
      address: this.address(address),
      data: cast(packScalars(fittedScalars(this.type, data, () => `${this.name()}[...]`)), this.word),
      enable: taken(guardsOf(this.draft.scope, this.scope)),
      clock: this.draft.domain.clock ?? this.memory.clock!,
    };
    if (mask === undefined) return void this.writes.push(whole);
    const bits = this.maskBits(mask);
    const width = this.word.width / bits.length;
    bits.forEach((bit, lane) => {
      const part = { low: lane * width, width };
      const lanePart = bits.length > 1 && { part, data: slice(whole.data, part.low, width) };
      this.writes.push({ ...whole, enable: bitwise('and', whole.enable, bit), ...lanePart });
    });
  }

  private maskBits(mask: unknown): Expr[] {
    if (!Array.isArray(mask) && !(mask instanceof Signal)) {
      const fix = 'Give a signal or an array with a bit for each lane. A constant needs its width, as in U(3, 4).';
      refuse(`The mask for ${this.name()} is ${show(mask)}.`, fix);
    }
    const split = (word: Expr): Expr[] => Array.from({ length: word.width }, (_, i) => slice(word, i, 1));
    const bits = Array.isArray(mask)
      ? Array.from(mask, (bit) => condition(bit, 'A bit of the mask'))
      : split(unsignedOperand(mask, 'The mask'));
    const { type, word } = this;
    const mismatch = `The mask has ${bits.length} bits, but a word of ${this.name()} is ${formatType(type)}.`;
    if (type.kind === 'vec' && bits.length !== type.length) refuse(mismatch, 'Give it a bit for each element.');
    if (type.kind !== 'vec' && type.kind !== 'int' && bits.length !== 1)
      refuse(mismatch, 'Only an integer or a Vec has lanes. Store it packed, or in a memory for each part.');
    if (word.width % bits.length !== 0) refuse(mismatch, `Give it a number of bits that divides ${word.width}.`);
    return bits;
  }
}
