/** The bore and the keyway that a shaft asks of its hub. */
import { bySystem, quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { roundToPlaces, toDigits } from '../../common/quantities/format.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import { kindOf } from '../../common/quantities/units.js';
import { isRecord } from '../../rulebook/merging/json.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { optionalFile } from '../../rulebook/schemas/files.js';
import type { Field } from '../../rulebook/topics/fields.js';
import { readValue } from '../../rulebook/words/read-value.js';
import type { SheetOrigin } from '../answer.js';
import type { Keyway } from './parts-answer.js';

export interface Shaft {
  readonly diameterMm: number;
  /** The units that it was given in, which choose its table of keyways. */
  readonly system: System;
}

/** A request as it was sent. Only that knows the units of its shafts. */
export interface SentRequest {
  readonly request?: unknown;
  readonly sheet?: SheetOrigin;
}

const LENGTH = kindOf('mm');
const METRIC_LENGTH = { ...LENGTH, others: LENGTH.others.filter(({ symbol }) => !['in', 'ft'].includes(symbol)) };

/** A length is in inches if it cannot be read without them. So every spelling that a request may use counts. */
export function systemOf(field: Field, { request, sheet }: SentRequest): System {
  const typed = isRecord(request) ? request[field.field] : undefined;
  const options = { decimalMark: sheet?.decimalMark, bareUnit: sheet?.units[field.field] };
  const canRead = (kind: typeof LENGTH): boolean => !('error' in readValue(typed, field, [], { ...options, kind }));
  return canRead(LENGTH) && !canRead(METRIC_LENGTH) ? 'inch' : 'metric';
}

/** As many digits as facts have, which drops the noise of a conversion at the end of a band. */
const DIGITS = 7;
const MM_PER_INCH = 25.4;
const FINEST_FRACTION = 64;

/** 1.25 as "1 1/4". A size that is no such fraction stays a decimal. */
function asFraction(inches: number): string {
  const [whole, rest] = [Math.floor(inches), inches % 1];
  if (rest === 0 || !Number.isInteger(rest * FINEST_FRACTION)) return String(inches);
  let denominator = 2;
  while (!Number.isInteger(rest * denominator)) denominator *= 2;
  return `${whole || ''} ${rest * denominator}/${denominator}`.trim();
}

/** Null where the catalog has no keyways, or the shaft lies outside its table. */
export function keywayFor({ document }: Rulebook, { diameterMm, system }: Shaft): Keyway | null {
  const keyways = optionalFile(document.files, 'catalog/keyways.json');
  const diameter = toDigits(valueIn(system, diameterMm, 'mm'), DIGITS);
  const holds = (over: number, upTo: number): boolean => over < diameter && diameter <= upTo;
  if (system === 'metric') {
    const band = keyways?.metric.find(({ overMm, upToMm }) => holds(overMm, upToMm));
    if (band === undefined) return null;
    const { widthMm, heightMm, hubDepthMm = null } = band;
    return { size: `${widthMm} × ${heightMm}`, system, widthMm, heightMm, hubDepthMm };
  }
  const band = keyways?.inch.find(({ overIn, upToIn }) => holds(overIn, upToIn));
  if (band === undefined) return null;
  const inMm = (inches: number): number => toDigits(inches * MM_PER_INCH, DIGITS);
  return {
    size: `${asFraction(band.widthIn)} × ${asFraction(band.heightIn)} in`,
    system,
    widthMm: inMm(band.widthIn),
    heightMm: inMm(band.heightIn),
    hubDepthMm: band.hubDepthIn === undefined ? null : inMm(band.hubDepthIn),
  };
}

/** A keyway is a standard size, so it is named in its own units whatever the reader's are. */
export const nameOfKeyway = ({ size, system }: Keyway): string => (system === 'metric' ? `${size} mm` : size);

const BORE_PLACES = 4;

/** A bore is machined to this figure, so it keeps more digits than other quantities. */
export function describeBore({ diameterMm }: Shaft, keyway: Keyway | null): Message {
  const bore = bySystem((system) => {
    const value = roundToPlaces(valueIn(system, diameterMm, 'mm'), BORE_PLACES, 'round');
    return quantity(value, unitIn(system, 'mm'), { digits: DIGITS });
  });
  return keyway ? say('bill.bore-and-keyway', { bore, keyway: nameOfKeyway(keyway) }) : say('bill.bore', { bore });
}
