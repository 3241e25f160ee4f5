import { listOf } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { withChoices, type Reading } from '../../common/quantities/reading.js';
import type { Literal } from '../../engine/operators.js';

/** The size that a text names, such as "5018" or "CR 5018", or why it names none. */
export function readCouplingName(typed: Literal, couplings: readonly { readonly id: string }[]): Reading<string> {
  const ids = couplings.map(({ id }) => id);
  const text = String(typed).trim().toUpperCase();
  const named = (name: string): string | undefined => ids.find((id) => id.toUpperCase() === name);
  const id = named(text) ?? named(text.replace(/^(?:CR|KC|SIZE|NUMBER|NO\.?|#)[ -]?/, ''));
  return id ? { value: id } : { error: withChoices(say('coupling.unknown', { sizes: listOf('comma', ids) }), ids) };
}
