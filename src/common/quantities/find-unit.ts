import { either, quote } from './quote.js';
import type { Reading } from './reading.js';
import { plainText } from './typography.js';
import { KINDS, kindOf } from './units.js';
import type { Unit, Kind } from './unit.js';

/**
 * A spelling without what varies freely: brackets, spaces, a closing full stop and the marks that join two words.
 * A hyphen elsewhere stays, for it is the exponent of min-1 or the trailing minus of "20-".
 */
function compact(spelling: string): string {
  return (plainText(spelling) ?? '?')
    .replace(/^\((.+)\)$|^\[(.+)\]$/, '$1$2')
    .replace(/(?<=[\p{L}\p{M}])[ .·*×_-]+(?=\p{L})/gu, '')
    .replace(/(?<=\p{L})(?:\.$|\.(?= ?\/)| ?\^)/gu, '')
    .replaceAll(' ', '');
}

const indexes = new WeakMap<Kind, ReadonlyMap<string, readonly Unit[]>>();

/** Made on first use, since most requests carry no unit and the spellings are many. */
function spellingsOf(kind: Kind): ReadonlyMap<string, readonly Unit[]> {
  const known = indexes.get(kind);
  if (known) return known;
  const index = new Map<string, Unit[]>();
  for (const unit of [kind.canonical, ...kind.others]) {
    for (const key of new Set([unit.symbol, ...unit.spellings].map((spelling) => compact(spelling).toLowerCase()))) {
      index.set(key, [...(index.get(key) ?? []), unit]);
    }
  }
  indexes.set(kind, index);
  return index;
}

const unitsSpelt = (key: string, kind: Kind): readonly Unit[] => spellingsOf(kind).get(key.toLowerCase()) ?? [];

/** Whether the text leaves the unit open: it is empty, or it is "degrees" with no scale on a temperature. */
export function namesNoUnit(spelling: string, kind: Kind): boolean {
  if (spelling.trim() === '') return true;
  const angle = kindOf('°');
  return kind === kindOf('°C') && unitsSpelt(compact(spelling), angle).includes(angle.canonical);
}

/** The kinds that have a unit of this spelling. */
export function kindsSpelt(spelling: string): Kind[] {
  const key = compact(spelling);
  return KINDS.filter((kind) => unitsSpelt(key, kind).length > 0);
}

/** The unit of this kind that the spelling names. An error opens with `subject`, which is what was typed. */
export function findUnit(spelling: string, kind: Kind, subject: string): Reading<Unit> {
  if (spelling === kind.canonical.symbol || namesNoUnit(spelling, kind)) return { value: kind.canonical };
  const key = compact(spelling);
  const units = unitsSpelt(key, kind);
  const unit = units.length === 1 ? units[0] : units.find(({ symbol }) => compact(symbol) === key);
  if (unit) return { value: unit };
  if (units.length > 1) {
    const symbols = either(units.map(({ symbol }) => symbol));
    return {
      error: `${subject} could be in ${symbols}, which differ only in letter case. Write it in ${kind.canonical.symbol}.`,
    };
  }
  const [actual] = kindsSpelt(spelling);
  return actual
    ? { error: `${subject} is ${actual.noun}, not ${kind.noun}. ${kind.advice}` }
    : { error: `${quote(spelling)} is not a known unit for ${kind.noun}. ${kind.advice}` };
}

export { unitsInText } from './unit-spans.js';
