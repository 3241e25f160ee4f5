import { phrase, quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { mentions, numberIn } from '../duty.js';
import type { RequestReading } from '../read-request.js';
import { readDrivenEnd } from './driven-end.js';
import { SPROCKET_FIELDS } from './request-fields.js';
import { readSpeeds } from './speeds.js';

/** Where a request names one sprocket and determines the ratio, the other gets the nearest tooth count. */
export function withBothSprockets({ drive: rules }: Rulebook, reading: RequestReading): RequestReading {
  const [field, ...more] = SPROCKET_FIELDS.filter((name) => !mentions(reading, name));
  if (field === undefined) return reading;
  const refuse = (message: Message): RequestReading => ({
    ...reading,
    errors: [...reading.errors, ...[field, ...more].map((name) => ({ field: name, ...message }))],
  });
  if (more.length > 0) return refuse(say('sprocket.both-missing'));
  const { reduction } = readSpeeds(rules, reading, readDrivenEnd(rules, reading), false);
  const known = numberIn(reading.given, field === 'largeTeeth' ? 'smallTeeth' : 'largeTeeth');
  // The given sprocket could not be read, and already has its error.
  if (known === undefined) return reading;
  if (reduction === undefined) return refuse(say('sprocket.one-missing'));

  const ratio = Math.max(reduction, 1 / reduction);
  // Of two counts that are as near, the small sprocket takes the lower, which carries less.
  const teeth = field === 'largeTeeth' ? Math.round(known * ratio) : Math.ceil(known / ratio - 0.5);
  const { label = field, minimum = 0, maximum = Infinity } = rules.parts.find((part) => part.field === field) ?? {};
  const values = { teeth, ratio: quantity(ratio, 'ratio') };
  if (teeth < minimum || teeth > maximum)
    return refuse(say('sprocket.teeth-out-of-range', { ...values, min: minimum, max: maximum }));
  const note = say('sprocket.teeth-assumed', { label: phrase(label), ...values });
  return {
    ...reading,
    given: { ...reading.given, [field]: teeth },
    notes: [...(reading.notes ?? []), { field, ...note }],
  };
}
