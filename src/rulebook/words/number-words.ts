import { readQuantity, type ReadOptions } from '../../common/quantities/read-quantity.js';
import type { Reading } from '../../common/quantities/reading.js';
import { unitIn } from '../../common/quantities/systems.js';
import { plainText } from '../../common/quantities/typography.js';
import { keyOf, Phrasebook } from './phrasebook.js';
import { termRows, termWords, type WordFile } from './word-file.js';

const TERMS = ['qualifier', 'percent', 'pitches', 'minus'] as const;
type Meaning = (typeof TERMS)[number] | number;

/** A number whose words say more than its unit could. */
export interface Worded {
  readonly value: number;
  readonly inPitches?: boolean;
}

export interface NumberWords {
  /** Undefined where the words do not explain the text, so that the plain reader's error stands. */
  read(typed: string, unit: string, options: ReadOptions): Worded | undefined;
  /** Whether a heading's unit is a word that scales this field's numbers, as % does a torque ratio. */
  isScale(unit: string): boolean;
  /** The two ends of a range, or a middle with its reach, as "230 to 240 rpm" and "235 ± 2 %" give. */
  readRange(typed: string, unit: string, options: ReadOptions): { middle: number; percent: number } | undefined;
}

const rounded = (value: number): number => Number(value.toPrecision(12));
const valueOf = (reading: Reading<number>): number => ('value' in reading ? reading.value : NaN);

function phrasebookOf(files: readonly WordFile[], field: string): Phrasebook<Meaning> {
  const book = new Phrasebook<Meaning>();
  for (const file of files) {
    for (const term of TERMS) for (const { words } of termRows(file, term, field)) book.add(words, term, file.endings);
    for (const { fields, words, number } of file.numbers ?? []) {
      if (fields.includes(field)) book.add(words, number, file.endings);
    }
  }
  return book;
}

/** Reads what stands around a number, or for one: "19T", "Ø25 mm", "400%", "30 pitches", "duplex". */
export function numberWords(files: readonly WordFile[], field: string): NumberWords {
  const book = phrasebookOf(files, field);
  const rangeKeys = new Set(termWords(files, 'range').map(keyOf));

  /** Undefined unless every word is known. A question mark or a stray minus is not punctuation here. */
  function meaningsIn(text: string): Meaning[] | undefined {
    const segments = book.split(text);
    if (text.includes('?') || (segments.length === 0 && text.trim() !== '')) return undefined;
    return segments.every(({ meanings }) => meanings.length > 0)
      ? segments.flatMap(({ meanings }) => meanings)
      : undefined;
  }

  const scaleIn = (text: string): Meaning | undefined =>
    meaningsIn(text)?.find((one) => one === 'percent' || one === 'pitches');

  function readAmid(numeral: string, meanings: Meaning[], unit: string, options: ReadOptions): Worded | undefined {
    const signed = meanings.includes('minus') ? `-${numeral}` : numeral;
    const isBare = !/[\p{L}"'%]/u.test(numeral);
    const own = meanings.find((one) => one === 'percent' || one === 'pitches');
    const headed = scaleIn(options.bareUnit ?? '');
    // "4×" under a heading in % is still four times.
    const scale = own ?? (isBare && (meanings.length === 0 || headed === 'pitches') ? headed : undefined);
    const bareUnit = headed ? undefined : options.bareUnit;
    const reading = readQuantity(
      signed,
      scale ? '' : unit,
      scale ? { decimalMark: options.decimalMark } : { ...options, bareUnit },
    );
    if ('error' in reading) return undefined;
    const value = scale === 'percent' ? rounded(reading.value / 100) : reading.value;
    return { value, inPitches: scale === 'pitches' };
  }

  function read(typed: string, unit: string, options: ReadOptions): Worded | undefined {
    const text = plainText(typed) ?? '';
    const whole = meaningsIn(text) ?? [];
    const [number, ...more] = whole.filter((one) => typeof one === 'number');
    if (number !== undefined) {
      const plain = whole.every((one) => typeof one === 'number' || one === 'qualifier');
      return plain && more.length === 0 && !text.startsWith('-') ? { value: number } : undefined;
    }
    // A name such as z1 or n2 may stand before an equals sign.
    const [, before = '', body = ''] = /^([^=]*=\s*|(?:\+\/?-|[^\d-])*?)((?:-|(?<!\p{L})[.,])?\d.*)$/u.exec(text) ?? [];
    const opening = meaningsIn(before.replace(/=\s*$/, ''));
    if (!opening) return undefined;
    for (let cut = body.length; cut > 0 && !/\d/.test(body.slice(cut)); cut -= 1) {
      const closing = meaningsIn(body.slice(cut));
      if (!closing || closing.some((one) => typeof one === 'number')) continue;
      const numeral = body.slice(0, cut).replace(/[ (-]+$/, (tail) => (cut < body.length ? '' : tail));
      // A form in inches adds its unit to a bare number, and would not see that "20 dia" is one.
      const hidesBare = closing.includes('qualifier') || closing.includes('minus');
      if (hidesBare && unitIn('inch', unit) !== unit && !options.bareUnit && /\d$/.test(numeral)) return undefined;
      const reading = readAmid(numeral, [...opening, ...closing], unit, options);
      if (reading && opening.every((one) => typeof one === 'string')) return reading;
    }
    return undefined;
  }

  function readEnds(text: string, unit: string, options: ReadOptions): [number, number] | undefined {
    const [, opening = '', low = '', gap = '', high = ''] =
      /^(\D*?)(\d(?:[\d.,']| (?=\d{3}))*)(\D+?)(\d.*)$/.exec(text) ?? [];
    const isRange = (word: string): boolean => /^ ?(?:[-~〜…]|\.\.+) ?$/.test(word) || rangeKeys.has(keyOf(word));
    if (opening !== '' && !rangeKeys.has(keyOf(opening))) return undefined;
    // The low end has a unit of its own, or shares that of the high end.
    const shared = high.replace(/^[\d.,' ]+?(?= ?(?:[^\d.,' ]|1\/min|$))/, '');
    for (let cut = 0; cut < gap.length; cut += 1) {
      if (!isRange(gap.slice(cut))) continue;
      const lowUnit = gap.slice(0, cut).trim() || shared;
      const ends = [`${low} ${lowUnit}`, high].map((end) => valueOf(readQuantity(end, unit, options)));
      const [from = NaN, to = NaN] = ends;
      if (from > 0 && to > from) return [from, to];
    }
    return undefined;
  }

  function readRange(typed: string, unit: string, options: ReadOptions): ReturnType<NumberWords['readRange']> {
    const text = (plainText(typed) ?? '').replace(/(?<=\d)\.\.+ ?(?=\d)/, '~');
    const [, center, reach = ''] = /^(.+?) ?\(?(?:±|\+\/?-) ?(.+?)\)?$/.exec(text) ?? [];
    if (center === undefined) {
      const [from, to] = readEnds(text, unit, options) ?? [];
      if (from === undefined || to === undefined) return undefined;
      return { middle: rounded((from + to) / 2), percent: rounded((100 * (to - from)) / (to + from)) };
    }
    const isShare = reach.includes('%');
    const spellingIn = (part: string): string | undefined => /\p{L}.*/u.exec(part)?.[0];
    const both = { ...options, bareUnit: spellingIn(center) ?? spellingIn(reach) ?? options.bareUnit };
    const middle = valueOf(readQuantity(center, unit, both));
    const percent = isShare
      ? valueOf(readQuantity(reach, '%'))
      : rounded((100 * valueOf(readQuantity(reach, unit, both))) / middle);
    return middle > 0 && percent >= 0 ? { middle, percent } : undefined;
  }

  return { read, readRange, isScale: (unit) => scaleIn(unit) !== undefined };
}
