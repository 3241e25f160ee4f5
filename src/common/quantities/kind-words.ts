/** What messages say about a kind of quantity. */
import { listOf, quantity, unitName, type Message } from '../messages/message.js';
import { say } from '../messages/say.js';
import { unitIn } from './systems.js';
import type { QuantityKind } from './unit.js';

/** Such as "a length". */
export function nameOfKind({ name, canonical: { symbol } }: QuantityKind): Message {
  if (name !== 'other') return say(`kind.${name}`);
  // An unlisted kind is read in no other unit, so no other is named.
  return say('kind.other', { unit: unitIn('inch', symbol) === symbol ? unitName(symbol) : symbol });
}

/** How to write a value. The example has its unit, since a bare number is metric whatever units the reader sees. */
export function howToWrite({ name, canonical, advice }: QuantityKind): Message {
  if (advice === undefined)
    return name === 'other'
      ? say('write.other', { unit: canonical.symbol })
      : say(name === 'ratio' ? 'write.ratio' : 'write.plain');
  const example = quantity(...advice.example, { example: true });
  if (advice.units === undefined) return say('write.in-named-unit', { kind: name, example });
  const units = listOf('or', advice.units);
  return name === 'inertia'
    ? say('write.inertia', { units, gd2Unit: 'kgf·m²', example })
    : say('write.in-units', { units, example });
}
