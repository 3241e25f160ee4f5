import { kindsSpelt } from '../../common/quantities/find-unit.js';
import { foldName, misspelt } from '../../common/quantities/names.js';
import { either, quote } from '../../common/quantities/quote.js';
import { checkUnit } from '../../common/quantities/read-quantity.js';
import { unitSpans, unitsInText, type UnitSpan } from '../../common/quantities/unit-spans.js';
import { kindOf } from '../../common/quantities/units.js';
import type { FieldWords } from './field-words.js';
import { addRow, pairsIn, rowsIn, type Mention } from './pairs.js';
import { isNumber, keyOf, Phrasebook, type Segment } from './phrasebook.js';
import { termRows, type WordFile } from './word-file.js';

export interface Named {
  readonly field: string;
  readonly fact: string;
  readonly label: string;
  readonly type: string;
  readonly unit?: string;
  readonly values?: readonly string[];
  readonly words?: () => FieldWords;
}

export type HeadingReading<F> =
  /** `unit` is as typed, and may still be of the wrong kind. A `weak` heading gives way to a plainer one. */
  | { readonly kind: 'field'; readonly field: F; readonly unit?: string; readonly weak?: boolean }
  /** Looks like part of a duty, but is not settled. `reason` is a sentence, and `fields` may be empty. */
  | { readonly kind: 'ambiguous'; readonly fields: readonly F[]; readonly unit?: string; readonly reason: string }
  /** Heads a column of units. `fields` holds those that the heading names, as "Torque unit" does. */
  | { readonly kind: 'unit'; readonly fields: readonly F[] }
  | { readonly kind: 'foreign' }
  | { readonly kind: 'unknown' };

interface Target<F> {
  /** Undefined where the request lacks the field. Its words then give a question, and never another field. */
  readonly field: F | undefined;
  readonly weak?: boolean;
  readonly letters?: readonly string[];
}

const TERMS = ['unit', 'filler', 'doubtful', 'foreign'] as const;
type Meaning<F> = Mention<Target<F>> | { term: (typeof TERMS)[number] };
type Part<F> = Segment<Meaning<F>>;

const LONGEST_HEADING = 100;
/** A shorter word of a duty may stand inside a harmless one, as "temp" does in "template". */
const SHORTEST_STEM = 7;
/** Units that foreign columns have too: a discount, a working time, a weight. */
const EVERYDAY_KINDS = ['%', 'h', 'kg'].map(kindOf);

export const takesUnit = (field: Named, unit: string): boolean =>
  (field.type === 'number' || field.type === 'integer') &&
  ('value' in checkUnit(unit, field.unit ?? '') || field.words?.().number().isScale(unit) === true);

export const fieldsOfUnit = <F extends Named>(fields: readonly F[], unit: string): F[] =>
  /[^\s()[\]-]/.test(unit) ? fields.filter(({ unit: own }) => own && 'value' in checkUnit(unit, own)) : [];

const namesOf = ({ field, label, fact }: Named): string[] => [field.replace(/^.*\./, ''), label, fact];
const has = ({ meanings }: Part<unknown>, term: string): boolean =>
  meanings.some((meaning) => 'term' in meaning && meaning.term === term);
const names = <F extends Named>(part: Part<F>, role: 'alone' | 'word'): boolean =>
  rowsIn<Target<F>>(part, role).some(({ field }) => field?.field !== 'reference');
const isOfDuty = <F extends Named>(part: Part<F>): boolean =>
  has(part, 'doubtful') ||
  names(part, 'alone') ||
  (names(part, 'word') && part.key.length > 1 && !has(part, 'foreign'));
const once = <T>(items: readonly (T | undefined)[]): T[] => [...new Set(items)].filter((one) => one !== undefined);

function phrasebookOf<F extends Named>(files: readonly WordFile[], fields: readonly F[]): Phrasebook<Meaning<F>> {
  const book = new Phrasebook<Meaning<F>>();
  const named = (name: string | undefined): F | undefined => fields.find(({ field }) => field === name);
  const own = new Set(fields.flatMap(({ field, label }) => [field, label].map(keyOf)));
  for (const field of fields) addRow(book, { words: [field.field, field.label] }, { field });
  for (const file of files) {
    for (const row of file.headings ?? []) {
      const letters = row.with ? undefined : row.words.filter((word) => /^[a-z]$/i.test(word));
      const words = row.with ? row.words : row.words.filter((word) => !own.has(keyOf(word)));
      addRow(
        book,
        { ...row, words },
        { field: named(row.field) ?? named(row.orElse), weak: row.weak, letters },
        file.endings,
      );
    }
    for (const term of TERMS) for (const { words } of termRows(file, term)) book.add(words, { term }, file.endings);
  }
  return book;
}

/** Reads what a column's heading says: by a field's own name first, then by words, and else how it looks. */
export function headingReader<F extends Named>(
  files: readonly WordFile[],
  fields: readonly F[],
): (heading: string) => HeadingReading<F> {
  const book = phrasebookOf(files, fields);
  // A field's own name goes in last, so that it wins over another field's label.
  const byName = new Map([
    ...fields.flatMap((field) => namesOf(field).map((name) => [foldName(name), field] as const)),
    ...fields.map((field) => [foldName(field.field), field] as const),
  ]);
  const stems = book.keys().filter((key) => isOfDuty({ key, meanings: book.meaningsOf(key) }));

  /** What the words name, where all of them are known. A unit helps to tell, as in "Motor kW". */
  function targetsOf(text: string, symbol?: string): Target<F>[] | undefined {
    // Matching passes over punctuation, but these marks are inches and feet.
    if (/["'“”’′]/.test(text)) return undefined;
    const helper = symbol === undefined ? [] : [{ key: '', meanings: book.meaningsOf(keyOf(symbol)) }];
    const { pairs, rest } = pairsIn<Target<F>, Part<F>>([...book.split(text), ...helper]);
    const said = rest.filter(({ key }) => key !== '');
    // I is a current and i a ratio.
    const alone = (part: Part<F>): Target<F>[] =>
      rowsIn<Target<F>>(part, 'alone').filter(
        ({ letters }) => !/^[a-z]$/.test(part.key) || letters?.some((letter) => text.includes(letter)),
      );
    if (said.some((part) => alone(part).length === 0 && !has(part, 'filler'))) return undefined;
    const targets = [...pairs, ...said.flatMap(alone)];
    return targets.length > 0 ? targets : rest.flatMap(alone);
  }

  function settle(targets: readonly Target<F>[] | undefined, unit?: string): HeadingReading<F> | undefined {
    // "Speed n2" is the driven speed, though "Speed" alone is the driver's.
    const strong = targets?.filter(({ weak }) => !weak) ?? [];
    const field = (strong[0] ?? targets?.[0])?.field;
    const agrees = (one: Target<F>): boolean =>
      one.field === field || (one.weak === true && field?.unit !== undefined && one.field?.unit === field.unit);
    if (!field || !targets?.every(agrees) || (unit !== undefined && !takesUnit(field, unit))) return undefined;
    return { kind: 'field', field, ...(unit && { unit }), ...(strong.length === 0 && { weak: true }) };
  }

  function withUnit(text: string, { start, end, spelling }: UnitSpan): HeadingReading<F> | undefined {
    const rest = `${text.slice(0, start).replace(/\bin\s+$/i, '')} ${text.slice(end)}`;
    const own = byName.get(foldName(rest.replace(/[()[\],/]/g, '')));
    if (own && (own.unit ?? '') !== '' && takesUnit(own, spelling))
      return { kind: 'field', field: own, unit: spelling };
    if (keyOf(rest) === '' && spelling.length < 2) return undefined;
    // A heading in two languages may give its unit twice.
    const words = spelling.length > 1 ? rest.replaceAll(spelling, ' ') : rest;
    const symbols = kindsSpelt(spelling).map(({ canonical }) => canonical.symbol);
    return once((symbols.length > 0 ? symbols : [undefined]).map((one) => settle(targetsOf(words, one), spelling)))[0];
  }

  /** A field's own name with a unit run on to it, as in "PowerHP". */
  function withSuffix(text: string): HeadingReading<F> | undefined {
    for (let cut = text.length - 1; cut > 0; cut -= 1) {
      const field = byName.get(foldName(text.slice(0, cut).replace(/[\s,/]+$/, '')));
      const unit = text.slice(cut).replace(/^in\s+(?=\S)/i, '');
      if (field?.unit && 'value' in checkUnit(unit, field.unit)) return { kind: 'field', field, unit };
    }
    return undefined;
  }

  function understand(text: string): HeadingReading<F> | undefined {
    const whole = byName.get(foldName(text));
    const plain = whole ? { kind: 'field' as const, field: whole } : /[)\]]$/.test(text) ? undefined : withSuffix(text);
    if (plain) return plain;
    const [, name = '', inside = ''] = /^(.*?)[([](.*)[)\]]$/s.exec(text) ?? [];
    const own = byName.get(foldName(name));
    const bracketed = { start: name.length, end: text.length, spelling: inside.trim(), plain: true };
    const spans = [...(/[^\s-]/.test(inside) ? [bracketed] : []), ...unitSpans(text)];
    const withOne = (plain: boolean): HeadingReading<F> | undefined =>
      once(spans.filter((span) => span.plain === plain).map((span) => withUnit(text, span)))[0];
    const named = new Set(unitsInText(text).map(({ unit }) => unit));
    const reading = named.size > 1 ? undefined : (withOne(true) ?? settle(targetsOf(text)) ?? withOne(false));
    if (reading || !own) return reading;
    const isNumeric = own.type === 'number' || own.type === 'integer';
    if (isNumeric) return { kind: 'field', field: own, ...(/[^\s-]/.test(inside) && { unit: inside }) };
    return fieldsOfUnit(fields, inside).length > 0 ? undefined : { kind: 'field', field: own };
  }

  function suspect(text: string): HeadingReading<F> {
    const measured = unitSpans(text).find((span) => span.plain && fieldsOfUnit(fields, span.spelling).length > 0);
    const parts = book.split(measured ? `${text.slice(0, measured.start)} ${text.slice(measured.end)}` : text);
    const { pairs } = pairsIn<Target<F>, Part<F>>(parts);
    const alone = parts.flatMap((part) => rowsIn<Target<F>>(part, 'alone'));
    const named = once((pairs.length > 0 ? pairs : alone).map(({ field }) => field)).filter(
      ({ field }) => field !== 'reference',
    );
    const known = parts.every((part) => part.meanings.length > 0 || isNumber(part));
    if (parts.some((part) => has(part, 'unit')) && known && parts.every((part) => !has(part, 'foreign'))) {
      return { kind: 'unit', fields: named };
    }

    const unit = measured?.spelling;
    const telling = parts.filter((part) => !has(part, 'filler') && !isNumber(part));
    const last = telling.findLast((part) => has(part, 'foreign') || isOfDuty(part));
    const ofDuty = pairs.some(({ field }) => field?.field !== 'reference') || telling.some(isOfDuty);
    // The last word says what a column holds, as in "Chain price". But "Temperature zone" names a field outright.
    const namesField = telling.some((part) => names(part, 'alone') && !has(part, 'doubtful'));
    const isForeign = last !== undefined && has(last, 'foreign') && !namesField;
    if (isForeign && (unit === undefined || kindsSpelt(unit).some((kind) => EVERYDAY_KINDS.includes(kind)))) {
      if (known || !ofDuty) return { kind: 'foreign' };
    }
    if (unit !== undefined) {
      const fitting = fieldsOfUnit(fields, unit);
      const likely = named.filter((field) => fitting.includes(field));
      const reason = `Its unit, ${unit}, is that of a duty, but its words do not settle which field it gives.`;
      return { kind: 'ambiguous', fields: likely.length > 0 ? likely : fitting, unit, reason };
    }
    if (ofDuty) {
      const halves = telling.flatMap((part) => rowsIn<Target<F>>(part, 'word').map(({ field }) => field));
      const likely = once([...named, ...(pairs.length > 0 ? [] : halves)]).filter(({ field }) => field !== 'reference');
      const reason = likely.length
        ? `It could give ${either(likely.map(({ field }) => field))}, or something else.`
        : 'It speaks of a duty, but names none of the fields.';
      return { kind: 'ambiguous', fields: likely, reason };
    }
    return nearMiss(text, parts);
  }

  function nearMiss(text: string, parts: readonly Part<F>[]): HeadingReading<F> {
    const strange = parts.filter(({ meanings }) => meanings.length === 0).map(({ key }) => key);
    const [stem] = once(
      (strange.length === 0 ? [] : [keyOf(text), ...strange]).map(
        (key) => misspelt(key, stems) ?? stems.find((one) => one.length >= SHORTEST_STEM && key.includes(one)),
      ),
    );
    if (stem === undefined) return { kind: 'unknown' };
    const part = { key: stem, meanings: book.meaningsOf(stem) };
    const likely = once(rowsIn<Target<F>>(part, 'alone').map(({ field }) => field));
    const hint = likely[0] ? ` Did you mean ${quote(likely[0].field)}?` : '';
    return { kind: 'ambiguous', fields: likely, reason: `It is close to a word that speaks of a duty.${hint}` };
  }

  return (heading) => {
    const text = heading
      .slice(0, LONGEST_HEADING)
      .replace(/[º˚]/g, '°')
      .normalize('NFKC')
      .replace(/[【〔]/g, '[')
      .replace(/[】〕]/g, ']')
      .replace(/[\s*:?]+$/, '')
      .trim();
    const parted = text.replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ');
    if (heading.length > LONGEST_HEADING) return suspect(parted);
    return understand(text) ?? (parted === text ? undefined : understand(parted)) ?? suspect(parted);
  };
}
