import { either, quote } from './quote.js';
import type { Reading } from './reading.js';
import { plainText } from './typography.js';
import { KINDS, kindOf, type Kind, type Unit } from './units.js';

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

export interface NamedUnit {
  readonly spelling: string;
  readonly kind: Kind;
  readonly unit: Unit;
}

/** Scripts that put no space between words, so that a unit may stand anywhere in a run of them. */
const UNSPACED = String.raw`\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{scx=Thai}`;
const PIECE = new RegExp(String.raw`[${UNSPACED}]\p{M}*|°|(?:(?![${UNSPACED}])[\p{L}\p{M}])+|\d+|\S`, 'gu');
const MOST_PIECES = 16;
const LONGEST_TEXT = 400;

/** Spellings that are everyday words, or parts of them, unless they stand alone in brackets or after "in". */
const EVERYDAY =
  /^(?:.|in|ins|ch|pk|um|oc|of|bh|ps|cv|rad|grad|horses?|foot|feet|revs|pounds?|meters?|metres?|hours?|stunden?|std|時間|回転|キロ|แรง|รอบ|มิล|กก|ชม|มม|ซม)$/iu;

/** The units that a title or a note names, in any language. */
export function unitsInText(text: string): NamedUnit[] {
  const plain = text.slice(0, LONGEST_TEXT).normalize('NFKC');
  const pieces = [...plain.matchAll(PIECE)].map(({ index, 0: piece }) => ({ start: index, end: index + piece.length }));
  const found: NamedUnit[] = [];
  for (let first = 0; first < pieces.length; first += 1) {
    for (let last = Math.min(first + MOST_PIECES, pieces.length) - 1; last >= first; last -= 1) {
      const [start, end] = [pieces[first]?.start, pieces[last]?.end];
      const spelling = plain.slice(start, end);
      if (/^[([]|^in\s+(?!lb|pound)|[)\].]$/i.test(spelling)) continue;
      const before = plain.slice(0, start);
      const after = plain.slice(end);
      const marked = /(?:[([:=]|\bin)\s*$/i.test(before) && /^\s*(?:$|[)\],;.]|and\b|und\b)/.test(after);
      const [kind] = kindsSpelt(spelling);
      const unit = kind && findUnit(spelling, kind, '');
      if (!kind || !unit || 'error' in unit || (EVERYDAY.test(spelling) && !marked && spelling !== 'PS')) continue;
      found.push({ spelling, kind, unit: unit.value });
      first = last;
      break;
    }
  }
  return found;
}
