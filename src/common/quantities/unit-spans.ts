import { findUnit, kindsWithUnit } from './find-unit.js';
import { UNSPACED } from './typography.js';
import { KINDS } from './units.js';
import type { Unit, QuantityKind } from './unit.js';

export interface UnitSpan {
  readonly start: number;
  readonly end: number;
  readonly spelling: string;
  /** Whether its spelling or its position shows that it is a unit, and not an everyday word. */
  readonly certain: boolean;
}

const TOKEN = new RegExp(String.raw`[${UNSPACED}]\p{M}*|(?:(?![${UNSPACED}])[\p{L}\p{M}])+|\d+|\S`, 'gu');
const MAX_TOKENS = 16;
const MAX_TEXT_LENGTH = 400;

/** Spellings that are everyday words, or parts of them, unless they stand alone in brackets or after "in". */
const EVERYDAY_WORDS =
  /^(?:[^%°]|in|ins|ch|pk|um|oc|of|bh|ps|cv|tf|dan|kips?|kp|rad|grad|horses?|foot|feet|revs|pounds?|meters?|metres?|hours?|stunden?|std|時間|回転|キロ|แรง|รอบ|มิล|กก|ชม|มม|ซม)$/iu;

const lettersOf = (text: string): string => text.toLowerCase().replace(/[^\p{L}]/gu, '');
let knownLetters: ReadonlySet<string> | undefined;

/** A cheap test that rules out most text before the full look-up. */
function mayBeUnit(text: string): boolean {
  knownLetters ??= new Set(
    KINDS.flatMap(({ canonical, others }) => [canonical, ...others])
      .flatMap(({ symbol, spellings }) => [symbol, ...spellings])
      .map((spelling) => lettersOf(spelling.normalize('NFKC'))),
  );
  return knownLetters.has(lettersOf(text));
}

/** Finds every span of a text that spells a unit, longest first. Spans may overlap, as "in" and "in-lb" do. */
export function unitSpans(text: string): UnitSpan[] {
  const tokens = [...text.slice(0, MAX_TEXT_LENGTH).matchAll(TOKEN)];
  const spans = tokens.flatMap(({ index: start }, first) =>
    tokens.slice(first, first + MAX_TOKENS).flatMap(({ index, 0: token }) => {
      const end = index + token.length;
      const spelling = text.slice(start, end);
      if (/^[([]|[)\].]$/.test(spelling) || !mayBeUnit(spelling) || kindsWithUnit(spelling).length === 0) return [];
      const opened = /(?:[([:=]|\bin\b)\s*$/i.test(text.slice(0, start));
      const closed = /^\s*(?:$|[)\],;.]|[au]nd\b)/.test(text.slice(end));
      // "in lbs" is pounds more often than inch-pounds.
      const mayBeWord = EVERYDAY_WORDS.test(spelling)
        ? !/^(?:PS|oC|oF)$/.test(spelling) || text[end] === ':'
        : /^in /i.test(spelling);
      return [{ start, end, spelling, certain: !mayBeWord || (closed && (opened || /^o[cf]$/i.test(spelling))) }];
    }),
  );
  return spans.sort((a, b) => b.spelling.length - a.spelling.length || b.start - a.start);
}

/** The units that a title or a note names, in any language, in order of appearance. */
export function unitsInText(text: string): { spelling: string; kind: QuantityKind; unit: Unit }[] {
  const chosen: UnitSpan[] = [];
  for (const span of unitSpans(text.slice(0, MAX_TEXT_LENGTH).normalize('NFKC'))) {
    if (span.certain && chosen.every(({ start, end }) => span.end <= start || span.start >= end)) chosen.push(span);
  }
  return chosen
    .sort((a, b) => a.start - b.start)
    .flatMap(({ spelling }) => {
      const [kind] = kindsWithUnit(spelling);
      const unit = kind && findUnit(spelling, kind, spelling);
      return kind && unit && 'value' in unit ? [{ spelling, kind, unit: unit.value }] : [];
    });
}
