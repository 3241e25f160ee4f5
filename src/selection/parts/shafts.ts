/** The bore and the keyway that a shaft asks of its hub. */
import { bySystem, quantity, type Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { roundToPlaces, toDigits } from '../../common/quantities/format.js';
import { unitIn, valueIn, type System } from '../../common/quantities/systems.js';
import { keywayBandFor } from '../../rulebook/catalog/keyways.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { cite } from '../caveats.js';
import type { Keyway } from './parts-answer.js';

export interface Shaft {
  readonly diameterMm: number;
  /** The units that it was given in, which choose its table of keyways. */
  readonly system: System;
}

const DIGITS = 7;
const FINEST_FRACTION = 64;

/** 1.25 as "1 1/4". A size that is no such fraction stays a decimal. */
function asFraction(inches: number): string {
  const [whole, rest] = [Math.floor(inches), inches % 1];
  if (rest === 0 || !Number.isInteger(rest * FINEST_FRACTION)) return String(inches);
  let denominator = 2;
  while (!Number.isInteger(rest * denominator)) denominator *= 2;
  return `${whole || ''} ${rest * denominator}/${denominator}`.trim();
}

/** Null without a shaft, where the catalog has no keyways, and outside their table. */
export function keywayFor(rulebook: Rulebook, shaft: Shaft | undefined): Keyway | null {
  const { keyways } = rulebook.catalog;
  const band = shaft && keyways && keywayBandFor(keyways, shaft.system, shaft.diameterMm);
  if (!band) return null;
  const [{ system }, { width, height, hubDepth, source }] = [shaft, band];
  const inMm = (size: number): number => toDigits(size / valueIn(system, 1, 'mm'), DIGITS);
  return {
    size: system === 'inch' ? `${asFraction(width)} × ${asFraction(height)} in` : `${width} × ${height}`,
    system,
    widthMm: inMm(width),
    heightMm: inMm(height),
    hubDepthMm: hubDepth === undefined ? null : inMm(hubDepth),
    source: cite(source, rulebook),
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
