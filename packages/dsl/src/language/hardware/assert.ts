import { refuse } from '../../diagnostics/refuse.js';
import { show } from '../../diagnostics/show.js';
import { requireDraft, siteOf } from '../draft/context.js';
import { domainSignal } from '../draft/declare.js';
import { invert } from '../draft/operate.js';
import { taken } from '../draft/taken.js';
import type { Unsigned } from '../types/signals.js';
import { bitwise } from '../values/arithmetic.js';
import { condition } from '../values/operand.js';
import { lineOf, type Printable } from './print.js';

/**
 * Fails a simulation if `holds` is 0 at a clock edge, outside reset. Like state, it gives its module a clock. `more`
 * follows the message as in `print`: `assert(a.lt(9), 'a is ', a)`.
 */
export function assert(holds: Unsigned, message = 'Assertion failed', ...more: Printable[]): void {
  const draft = requireDraft('assert');
  if (typeof message !== 'string') refuse(`The message of assert is ${show(message)}.`, 'Give a string.');
  const excused = bitwise('or', domainSignal(draft, 'reset'), invert(taken(draft.scope)));
  draft.assertions.push({
    clock: domainSignal(draft, 'clock'),
    holds: bitwise('or', excused, condition(holds, 'The condition of assert')),
    text: lineOf([message, ...more], 'assert'),
    site: siteOf(assert, 1),
  });
}

/**
 * States that `holds` is 1, outside reset. `check` and `prove` then try only inputs that meet it, and a parent of the
 * module has to meet it. It needs no clock.
 */
export function assume(holds: Unsigned, message = '', ...none: never[]): void {
  const draft = requireDraft('assume');
  if (none.length > 0)
    refuse('The message of assume shows no values.', 'Give one string. A failing check lists the inputs.');
  if (typeof message !== 'string') refuse(`The message of assume is ${show(message)}.`, 'Give a string.');
  draft.assumptions.push({
    holds: bitwise('or', invert(taken(draft.scope)), condition(holds, 'The condition of assume')),
    reset: draft.domain.reset,
    message,
    site: siteOf(assume, 1),
  });
}
