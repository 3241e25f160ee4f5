import { invalid, type Refusal } from '../../common/refusal.js';

const TIME = /^(\d{4}-\d\d-\d\d)[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(Z|[+-]\d\d:?\d\d)?$/i;
const EXAMPLE = 'such as 2030-01-31T06:00+01:00, or 2030-01-31T05:00Z for UTC';

const refuse = (message: string): Refusal => invalid([{ field: 'at', message }]);

/** Parses a future time into UTC. The zone is required, since the service's zone may not be the user's. */
export function readFutureTime(text: string): string {
  const [, day, clock, zone] = TIME.exec(text.trim()) ?? [];
  if (day === undefined) throw refuse(`Give a day, a time and its zone, ${EXAMPLE}.`);
  if (zone === undefined) throw refuse(`Add the time zone, ${EXAMPLE}.`);
  const time = Date.parse(`${day}T${clock}${zone.toUpperCase()}`);
  if (Number.isNaN(time) || !new Date(day).toISOString().startsWith(day)) throw refuse('There is no such day or time.');
  if (time <= Date.now()) throw refuse('This time has passed. Give a later one, or publish the draft now.');
  return new Date(time).toISOString();
}
