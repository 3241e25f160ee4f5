import { findUnit, kindsSpelt } from './find-unit.js';
import { UNSPACED } from './typography.js';
import { KINDS } from './units.js';
import type { Unit, Kind } from './unit.js';

export interface UnitSpan {
  readonly start: number;
  readonly end: number;
  readonly spelling: string;
  /** It can hardly be anything but a unit, by its spelling or by where it stands. */
  readonly plain: boolean;
}

export interface NamedUnit {
  readonly spelling: string;
  readonly kind: Kind;
  readonly unit: Unit;
}

const PIECE = new RegExp(String.raw`[${UNSPACED}]\p{M}*|(?:(?![${UNSPACED}])[\p{L}\p{M}])+|\d+|\S`, 'gu');
const MOST_PIECES = 16;
const LONGEST_TEXT = 400;

/** Spellings that are everyday words, or parts of them, unless they stand alone in brackets or after "in". */
const EVERYDAY =
  /^(?:[^%°]|in|ins|ch|pk|um|oc|of|bh|ps|cv|tf|dan|kips?|kp|rad|grad|horses?|foot|feet|revs|pounds?|meters?|metres?|hours?|stunden?|std|時間|回転|キロ|แรง|รอบ|มิล|กก|ชม|มม|ซม)$/iu;

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}]/gu, '');
let knownLetters: ReadonlySet<string> | undefined;

/** A quick test that spares most runs of words the full one. */
function mayBeUnit(text: string): boolean {
  knownLetters ??= new Set(
    KINDS.flatMap(({ canonical, others }) => [canonical, ...others])
      .flatMap(({ symbol, spellings }) => [symbol, ...spellings])
      .map((spelling) => lettersOf(spelling.normalize('NFKC'))),
  );
  return knownLetters.has(lettersOf(text));
}

/** Every run of a text that spells a unit, the longest first. Runs may overlap, as "in" and "in-lb" do. */
export function unitSpans(text: string): UnitSpan[] {
  const pieces = [...text.slice(0, LONGEST_TEXT).matchAll(PIECE)];
  const spans = pieces.flatMap(({ index: start }, first) =>
    pieces.slice(first, first + MOST_PIECES).flatMap(({ index, 0: piece }) => {
      const end = index + piece.length;
      const spelling = text.slice(start, end);
      if (/^[([]|[)\].]$/.test(spelling) || !mayBeUnit(spelling) || kindsSpelt(spelling).length === 0) return [];
      const opened = /(?:[([:=]|\bin\b)\s*$/i.test(text.slice(0, start));
      const closed = /^\s*(?:$|[)\],;.]|[au]nd\b)/.test(text.slice(end));
      // "in lbs" is pounds more often than inch-pounds.
      const doubtful = EVERYDAY.test(spelling)
        ? !/^(?:PS|oC|oF)$/.test(spelling) || text[end] === ':'
        : /^in /i.test(spelling);
      return [{ start, end, spelling, plain: !doubtful || (closed && (opened || /^o[cf]$/i.test(spelling))) }];
    }),
  );
  return spans.sort((a, b) => b.spelling.length - a.spelling.length || b.start - a.start);
}

/** The units that a title or a note names, in any language, in the order in which they stand. */
export function unitsInText(text: string): NamedUnit[] {
  const kept: UnitSpan[] = [];
  for (const span of unitSpans(text.slice(0, LONGEST_TEXT).normalize('NFKC'))) {
    if (span.plain && kept.every(({ start, end }) => span.end <= start || span.start >= end)) kept.push(span);
  }
  return kept
    .sort((a, b) => a.start - b.start)
    .flatMap(({ spelling }) => {
      const [kind] = kindsSpelt(spelling);
      const unit = kind && findUnit(spelling, kind, spelling);
      return kind && unit && 'value' in unit ? [{ spelling, kind, unit: unit.value }] : [];
    });
}
