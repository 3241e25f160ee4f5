/** Works out which request field a column heading of a drive list refers to. */
import { followedBy, say } from '../../common/messages/say.js';
import { fieldName, listOf, type Message } from '../../common/messages/message.js';
import { kindsWithUnit } from '../../common/quantities/find-unit.js';
import { foldName, correctSpelling } from '../../common/quantities/names.js';
import { checkUnit } from '../../common/quantities/read-quantity.js';
import { unitsInText, unitSpans, type UnitSpan } from '../../common/quantities/unit-spans.js';
import { kindOf } from '../../common/quantities/units.js';
import { isNumeric } from '../facts/fact.js';
import type { Field } from '../topics/fields.js';
import { isNumber, keyOf, Lexicon, type Segment } from './lexicon.js';
import { addRow, hasTerm, pairsIn, rowsIn, termRows, type RowReference, type WordFile } from './word-file.js';

export type HeadingReading<F = Field> =
  /** `unit` is as typed, and may still be of the wrong kind. A `weak` heading yields to a clearer one for the field. */
  | { readonly kind: 'field'; readonly field: F; readonly unit?: string; readonly weak?: boolean }
  /** The heading looks like part of a duty, but its field is uncertain. */
  | { readonly kind: 'ambiguous'; readonly fields: readonly F[]; readonly unit?: string; readonly reason: Message }
  /** The column holds units. `fields` has the fields that the heading names, as in "Torque unit". */
  | { readonly kind: 'unit'; readonly fields: readonly F[] }
  /** The column is known to be unrelated to the duty, such as a price. */
  | { readonly kind: 'foreign' }
  | { readonly kind: 'unknown' };

interface Target {
  /** Undefined if the request lacks the field. Its words then raise a question, and never name another field. */
  readonly field: Field | undefined;
  readonly weak?: boolean;
  readonly letters?: readonly string[];
}

const TERMS = ['unit', 'filler', 'doubtful', 'foreign'] as const;
type Meaning = RowReference<Target> | { term: (typeof TERMS)[number] };
type Part = Segment<Meaning>;

const MAX_HEADING_LENGTH = 100;
/** A shorter duty word may occur inside an unrelated word, as "temp" does in "template". */
const MIN_STEM_LENGTH = 7;
/** Units that unrelated columns have too, for a discount, a working time or a weight. */
const EVERYDAY_KINDS = ['%', 'h', 'kg'].map(kindOf);

export const takesUnit = (field: Field, unit: string): boolean =>
  isNumeric(field) && ('value' in checkUnit(unit, field.unit ?? '') || field.words?.().number().isScale(unit) === true);

export const fieldsOfUnit = (fields: readonly Field[], unit: string): Field[] =>
  /[^\s()[\]-]/.test(unit) ? fields.filter(({ unit: symbol }) => symbol && 'value' in checkUnit(unit, symbol)) : [];

/**
 * Whether a heading can name this field. A list has no cell of its own. "Motor speed" is the driver's speed, until other
 * columns show that there is a gearbox. "Maker" is mostly the motor's, so it has a reading of its own.
 */
const hasHeading = ({ type, role }: Field): boolean => type !== 'list' && role !== 'motorSpeed' && role !== 'maker';
const isEndOfRange = ({ field }: Target): boolean =>
  field?.role === 'minDriverSpeed' || field?.role === 'maxDriverSpeed';

const namesOf = ({ field, label, fact }: Field): string[] => [field.replace(/^.*\./, ''), label, fact];
const namesDutyField = (part: Part, role: 'alone' | 'word'): boolean =>
  rowsIn<Target>(part, role).some(({ field }) => field?.field !== 'reference');
const isDutyWord = (part: Part): boolean =>
  hasTerm(part, 'doubtful') ||
  namesDutyField(part, 'alone') ||
  (namesDutyField(part, 'word') && part.key.length > 1 && !hasTerm(part, 'foreign'));
const fieldsOf = (targets: readonly Target[]): Field[] => [...new Set(targets.flatMap(({ field }) => field ?? []))];
const dutyFieldsOf = (targets: Target[]): Field[] => fieldsOf(targets).filter(({ field }) => field !== 'reference');

function lexiconOf(files: readonly WordFile[], fields: readonly Field[]): Lexicon<Meaning> {
  const lexicon = new Lexicon<Meaning>();
  const fieldNamed = (name: string | undefined): Field | undefined => fields.find(({ field }) => field === name);
  const ownKeys = new Set(fields.flatMap(({ field, label }) => [field, label].map(keyOf)));
  for (const field of fields) addRow(lexicon, { words: [field.field, field.label] }, { field });
  for (const file of files) {
    for (const row of file.headings ?? []) {
      const letters = row.with ? undefined : row.words.filter((word) => /^[a-z]$/i.test(word));
      const words = row.with ? row.words : row.words.filter((word) => !ownKeys.has(keyOf(word)));
      const target = { field: fieldNamed(row.field) ?? fieldNamed(row.orElse), weak: row.weak, letters };
      addRow(lexicon, { ...row, words }, target, file.endings);
    }
    for (const term of TERMS) for (const { words } of termRows(file, term)) lexicon.add(words, { term }, file.endings);
  }
  return lexicon;
}

/** Returns a reader that tries the fields' own names, then synonyms, and lastly looks for signs of a duty. */
export function headingReader(
  files: readonly WordFile[],
  inputs: readonly Field[],
): (heading: string) => HeadingReading {
  const fields = inputs.filter(hasHeading);
  const lexicon = lexiconOf(files, fields);
  // A field's own name is added last, so that it overrides another field's label.
  const byName = new Map([
    ...fields.flatMap((field) => namesOf(field).map((name) => [foldName(name), field] as const)),
    ...fields.map((field) => [foldName(field.field), field] as const),
  ]);
  const stems = lexicon.keys().filter((key) => isDutyWord({ key, meanings: lexicon.meaningsOf(key) }));

  /** The fields that the words name; undefined if any is unknown. A unit counts as a word, as in "Motor kW". */
  function targetsOf(text: string, symbol?: string): Target[] | undefined {
    // The lexicon ignores punctuation, but these marks mean inches and feet.
    if (/["'“”’′]/.test(text)) return undefined;
    const unitParts = symbol === undefined ? [] : [{ key: '', meanings: lexicon.meaningsOf(keyOf(symbol)) }];
    const { pairs, rest } = pairsIn<Target, Part>([...lexicon.split(text), ...unitParts]);
    const wordParts = rest.filter(({ key }) => key !== '');
    // Single letters are case-sensitive: I is a current, and i is a ratio.
    const alone = (part: Part): Target[] =>
      rowsIn<Target>(part, 'alone').filter(
        ({ letters }) => !/^[a-z]$/.test(part.key) || letters?.some((letter) => text.includes(letter)),
      );
    if (wordParts.some((part) => alone(part).length === 0 && !hasTerm(part, 'filler'))) return undefined;
    const targets = [...pairs, ...wordParts.flatMap(alone)];
    return targets.length > 0 ? targets : rest.flatMap(alone);
  }

  /** The one field that all the targets agree on, if it accepts the unit. */
  function resolveField(found: readonly Target[] | undefined, unit?: string): HeadingReading | undefined {
    // "Max motor speed" is the end of a range, though "Motor speed" alone is the driver's.
    const targets = found?.some(isEndOfRange) ? found.filter(({ field }) => field?.field !== 'driverSpeed') : found;
    // "Speed n2" is the driven speed, though "Speed" alone is the driver's.
    const strong = targets?.filter(({ weak }) => !weak) ?? [];
    const field = (strong[0] ?? targets?.[0])?.field;
    const agrees = (target: Target): boolean =>
      target.field === field ||
      (target.weak === true && field?.unit !== undefined && target.field?.unit === field.unit);
    if (!field || !targets?.every(agrees) || (unit !== undefined && !takesUnit(field, unit))) return undefined;
    return { kind: 'field', field, ...(unit && { unit }), ...(strong.length === 0 && { weak: true }) };
  }

  function withUnit(text: string, { start, end, spelling }: UnitSpan): HeadingReading | undefined {
    const rest = `${text.slice(0, start).replace(/\bin\s+$/i, '')} ${text.slice(end)}`;
    const namedField = byName.get(foldName(rest.replace(/[()[\],/]/g, '')));
    if (namedField && (namedField.unit ?? '') !== '' && takesUnit(namedField, spelling))
      return { kind: 'field', field: namedField, unit: spelling };
    if (keyOf(rest) === '' && spelling.length < 2) return undefined;
    // A heading in two languages may give its unit twice.
    const words = spelling.length > 1 ? rest.replaceAll(spelling, ' ') : rest;
    const symbols = kindsWithUnit(spelling).map(({ canonical }) => canonical.symbol);
    const unitWords = symbols.length > 0 ? symbols : [undefined];
    return unitWords.map((symbol) => resolveField(targetsOf(words, symbol), spelling)).find(Boolean);
  }

  /** Reads a field's own name that is joined to a unit, as in "PowerHP". */
  function withSuffix(text: string): HeadingReading | undefined {
    for (let cut = text.length - 1; cut > 0; cut -= 1) {
      const field = byName.get(foldName(text.slice(0, cut).replace(/[\s,/]+$/, '')));
      const unit = text.slice(cut).replace(/^in\s+(?=\S)/i, '');
      if (field?.unit && 'value' in checkUnit(unit, field.unit)) return { kind: 'field', field, unit };
    }
    return undefined;
  }

  /** Reads a heading that clearly names one field. */
  function readField(text: string): HeadingReading | undefined {
    const whole = byName.get(foldName(text));
    const plain = whole ? { kind: 'field' as const, field: whole } : /[)\]]$/.test(text) ? undefined : withSuffix(text);
    if (plain) return plain;
    const [, name = '', inside = ''] = /^(.*?)[([](.*)[)\]]$/s.exec(text) ?? [];
    const namedField = byName.get(foldName(name));
    const bracketed = { start: name.length, end: text.length, spelling: inside.trim(), certain: true };
    const spans = [...(/[^\s-]/.test(inside) ? [bracketed] : []), ...unitSpans(text)];
    const readWithUnit = (certain: boolean): HeadingReading | undefined =>
      spans.map((span) => (span.certain === certain ? withUnit(text, span) : undefined)).find(Boolean);
    const units = new Set(unitsInText(text).map(({ unit }) => unit));
    const reading =
      units.size > 1 ? undefined : (readWithUnit(true) ?? resolveField(targetsOf(text)) ?? readWithUnit(false));
    if (reading || !namedField) return reading;
    if (isNumeric(namedField))
      return { kind: 'field', field: namedField, ...(/[^\s-]/.test(inside) && { unit: inside }) };
    return fieldsOfUnit(fields, inside).length > 0 ? undefined : { kind: 'field', field: namedField };
  }

  /** Classifies a heading that names no field clearly: as a unit column, unrelated, ambiguous or unknown. */
  function classifyUnclear(text: string): HeadingReading {
    const unitSpan = unitSpans(text).find((span) => span.certain && fieldsOfUnit(fields, span.spelling).length > 0);
    const parts = lexicon.split(unitSpan ? `${text.slice(0, unitSpan.start)} ${text.slice(unitSpan.end)}` : text);
    const { pairs } = pairsIn<Target, Part>(parts);
    const alone = parts.flatMap((part) => rowsIn<Target>(part, 'alone'));
    const named = dutyFieldsOf(pairs.length > 0 ? pairs : alone);
    const allKnown = parts.every((part) => part.meanings.length > 0 || isNumber(part));
    if (parts.some((part) => hasTerm(part, 'unit')) && allKnown && parts.every((part) => !hasTerm(part, 'foreign'))) {
      return { kind: 'unit', fields: named };
    }

    const unit = unitSpan?.spelling;
    const significant = parts.filter((part) => !hasTerm(part, 'filler') && !isNumber(part));
    const last = significant.findLast((part) => hasTerm(part, 'foreign') || isDutyWord(part));
    const concernsDuty = pairs.some(({ field }) => field?.field !== 'reference') || significant.some(isDutyWord);
    // The last word says what a column holds, as in "Chain price", unless a word names a field, as in "Temperature
    // zone".
    const namesField = significant.some((part) => namesDutyField(part, 'alone') && !hasTerm(part, 'doubtful'));
    const isForeign = last !== undefined && hasTerm(last, 'foreign') && !namesField;
    if (isForeign && (unit === undefined || kindsWithUnit(unit).some((kind) => EVERYDAY_KINDS.includes(kind)))) {
      if (allKnown || !concernsDuty) return { kind: 'foreign' };
    }
    if (unit !== undefined) {
      const fitting = fieldsOfUnit(fields, unit);
      const likely = named.filter((field) => fitting.includes(field));
      const reason = say('list.heading.only-unit', { unit });
      return { kind: 'ambiguous', fields: likely.length > 0 ? likely : fitting, unit, reason };
    }
    if (concernsDuty) {
      const partlyNamed = significant.flatMap((part) => rowsIn<Target>(part, 'word'));
      const likely = pairs.length > 0 ? named : dutyFieldsOf([...alone, ...partlyNamed]);
      const reason = likely.length
        ? say('list.heading.several-fields', { fields: listOf('or', likely.map(fieldName)) })
        : say('list.heading.no-field');
      return { kind: 'ambiguous', fields: likely, reason };
    }
    return classifyNearMiss(text, parts);
  }

  /** Treats a heading as ambiguous if it has a misspelt duty word, or a duty word inside a longer one. */
  function classifyNearMiss(text: string, parts: readonly Part[]): HeadingReading {
    const unknownKeys = parts.filter(({ meanings }) => meanings.length === 0).map(({ key }) => key);
    const stemNear = (key: string): string | undefined =>
      correctSpelling(key, stems) ?? stems.find((known) => known.length >= MIN_STEM_LENGTH && key.includes(known));
    const [stem] = unknownKeys.length === 0 ? [] : [keyOf(text), ...unknownKeys].flatMap((key) => stemNear(key) ?? []);
    if (stem === undefined) return { kind: 'unknown' };
    const part = { key: stem, meanings: lexicon.meaningsOf(stem) };
    const likely = fieldsOf(rowsIn<Target>(part, 'alone'));
    const hint = likely.slice(0, 1).map(({ field }) => say('name.did-you-mean', { name: field }));
    return { kind: 'ambiguous', fields: likely, reason: followedBy(say('list.heading.misspelt'), hint) };
  }

  return (heading) => {
    const text = heading
      .slice(0, MAX_HEADING_LENGTH)
      .replace(/[º˚]/g, '°')
      .normalize('NFKC')
      .replace(/[【〔]/g, '[')
      .replace(/[】〕]/g, ']')
      .replace(/[\s*:?]+$/, '')
      .trim();
    const spaced = text.replace(/(?<=[a-z]{2})(?=[A-Z])/g, ' ');
    if (heading.length > MAX_HEADING_LENGTH) return classifyUnclear(spaced);
    return readField(text) ?? (spaced === text ? undefined : readField(spaced)) ?? classifyUnclear(spaced);
  };
}
