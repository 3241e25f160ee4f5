import { unambiguousText } from '../../quantities/decimal-mark.js';
import type { FormatLabel, Cell } from '../sheet.js';
import type { Attributes } from './xml.js';
import { toDigits } from '../../quantities/format.js';

/** One of the sections of a number format, which semicolons separate. */
interface Section {
  readonly kind: 'plain' | 'percent' | 'date' | 'text' | 'words';
  /** The section's own condition, such as `[<1]`. */
  readonly appliesTo?: (value: number) => boolean;
  /** Each comma after the digits shows the value a thousand times smaller. */
  readonly divisor?: number;
  readonly label?: FormatLabel;
  /** The digits of a format such as `00000`, which shows a part number with its leading zeros. */
  readonly digits?: number;
}

export type NumberFormat = readonly Section[];

export type LabelledValue = Readonly<{
  value: Cell;
  label?: FormatLabel;
  /** What a format that scales shows. */
  scaled?: number;
}>;

const PLAIN: Section = { kind: 'plain' };
/** Excel's own limit. */
const MAX_CODE_LENGTH = 255;

/** The ranges of built-in format ids that are dates, including the East Asian and Thai ones. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
] as const;
const BUILT_IN_PERCENTS = [9, 10, 67, 68];

/** Quoted or escaped text, padding, brackets, or one character. A quoted sign is only a label: 0"%" shows 3%. */
const TOKENS =
  /"[^"]*"?|[\\_*!].|\[[^\]]*\]|general|standard|g\/[標标]準|g\/通用格式|(?<=[0#])e[-+]|(?<=[?#0]\/)\d+|./gisu;
const PLACEHOLDER = /^(?:[0#?@]|general|standard|g\/.+)$/i;
const CONDITION = /^\[(<=|>=|<>|<|>|=) ?(-?[\d.]+)\]$/;

const DAY_SECONDS = 86_400;
const EPOCHS = { 1900: Date.UTC(1899, 11, 30), 1904: Date.UTC(1904, 0, 1) };

function builtInFormat(id: number): NumberFormat {
  if (BUILT_IN_PERCENTS.includes(id)) return [{ kind: 'percent' }];
  return BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last) ? [{ kind: 'date' }] : [PLAIN];
}

/** The text that a token prints. Some programs leave a unit unquoted, or write it as a currency: `[$kW]`. */
function printed(token: string): string {
  if (token.startsWith('"')) return token.replaceAll('"', '');
  if (token.startsWith('[')) return /^\[\$([^\]-]*)/.exec(token)?.[1] ?? '';
  if (token.length === 2 && /^[_*]/.test(token)) return '';
  return token.replace(/^[\\!](?=.)/, '');
}

function conditionIn(tokens: readonly string[]): Section['appliesTo'] {
  const [, sign, limit] = tokens.map((token) => CONDITION.exec(token)).find((match) => match !== null) ?? [];
  if (sign === undefined) return undefined;
  return (value) => sign.includes(value < Number(limit) ? '<' : value > Number(limit) ? '>' : '=');
}

function sectionOf(tokens: readonly string[]): Section {
  const appliesTo = conditionIn(tokens);
  const symbols = tokens.filter((token) => token.length === 1 || /^\[[hms]+\]$/i.test(token)).join('');
  if (symbols.includes('%')) return { kind: 'percent', appliesTo };
  // A fixed denominator, as in `# ?/8`, belongs to the number.
  const isPlaceholder = (token: string, at: number): boolean =>
    PLACEHOLDER.test(token) ||
    (tokens[at - 1] === '/' && /^\d+$/.test(token) && PLACEHOLDER.test(tokens[at - 2] ?? ''));
  const [first, last] = [tokens.findIndex(isPlaceholder), tokens.findLastIndex(isPlaceholder)];
  // The only digits of a date are its fractions of a second.
  if (/[dmyhs]/i.test(symbols) && (first < 0 || /s\]?\.0/i.test(symbols))) return { kind: 'date', appliesTo };
  const words = (from: number, to?: number): string => tokens.slice(from, to).map(printed).join('').trim();
  if (first < 0) return { kind: 'words', appliesTo, label: { before: words(0), after: '' } };

  const commas = /^\.?(,*)/.exec(tokens.slice(last + 1).join(''))?.[1]?.length ?? 0;
  // A sign or brackets for negative values add nothing to the value itself.
  const signless = (text: string): string => text.replace(/^[-+−(). ,]+|[-+−() ]+$/g, '');
  const label = { before: signless(words(0, first)), after: signless(words(last + 1)) };
  const labelled = /[\p{L}\p{So}%"'″′:]/u.test(label.before + label.after);
  const kind = tokens[first] === '@' ? 'text' : 'plain';
  const digits = tokens.every((token) => token === '0') ? tokens.length : undefined;
  return { kind, appliesTo, digits, divisor: 1000 ** commas, ...(labelled && { label }) };
}

function customFormat(code: string): NumberFormat {
  const sections: string[][] = [[]];
  for (const token of code.slice(0, MAX_CODE_LENGTH).match(TOKENS) ?? []) {
    if (token === ';') sections.push([]);
    else sections.at(-1)?.push(token);
  }
  return sections.map(sectionOf);
}

/** Without conditions, the sections are for positive values, negative values and zero. */
function sectionFor(value: number, format: NumberFormat): Section {
  const sections = format.filter(({ kind }) => kind !== 'text');
  if (sections.some(({ appliesTo }) => appliesTo))
    return sections.find(({ appliesTo }) => appliesTo?.(value) ?? true) ?? PLAIN;
  return sections[value < 0 ? 1 : value === 0 ? 2 : 0] ?? sections[0] ?? format[0] ?? PLAIN;
}

/** Parses a workbook's number formats. The result is indexed by a cell's style index. */
export function numberFormats(codes: readonly Attributes[], cellStyles: readonly Attributes[]): NumberFormat[] {
  const custom = new Map(codes.map(({ numFmtId, formatCode = '' }) => [numFmtId, customFormat(formatCode)]));
  return cellStyles.map(({ numFmtId: id = '0' }) => custom.get(id) ?? builtInFormat(Number(id)));
}

/** Excel shows 15 digits, which hides the rounding noise of binary arithmetic. */
const toExcelPrecision = (value: number): number => (Number.isInteger(value) ? value : toDigits(value, 15));

function isoDate(days: number, epoch: 1900 | 1904): string {
  // Excel counts 29 February 1900, which did not exist.
  const leapDay = epoch === 1900 && days < 60 ? 1 : 0;
  const date = new Date(EPOCHS[epoch] + Math.round((days + leapDay) * DAY_SECONDS) * 1000);
  if (Number.isNaN(date.getTime())) return '#NUM!';
  if (days >= 0 && days < 1) return date.toISOString().slice(11, 19);
  return date.toISOString().replace(/(?:T00:00:00)?\.000Z$/, '');
}

/** Dates and percentages become text, so that 3/8 turned into a date, or 3% stored as 0.03, is never misread. */
export function displayedNumber(value: number, format: NumberFormat, epoch: 1900 | 1904): LabelledValue {
  const { kind, divisor = 1, label, digits = 0 } = sectionFor(value, format);
  if (digits > 2 && Number.isInteger(value) && value > 0 && value < 10 ** (digits - 1))
    return { value: String(value).padStart(digits, '0') };
  if (kind === 'date') return { value: isoDate(value, epoch) };
  if (kind === 'percent') return { value: `${unambiguousText(toExcelPrecision(value * 100))}%` };
  // A format such as "Yes";;"No" shows words. A hidden value, or a zero shown as a dash, is still a number.
  if (kind === 'words') return { value: label && /\p{L}/u.test(label.before) ? label.before : toExcelPrecision(value) };
  const shown = toExcelPrecision(value / divisor);
  // Only a label can name the larger unit, as in 0.0," kW". Without one, the heading may be that of the stored value.
  return label || divisor === 1 ? { value: shown, label } : { value: toExcelPrecision(value), scaled: shown };
}

export const labelOfText = (format: NumberFormat): FormatLabel | undefined =>
  format.find(({ kind }) => kind === 'text')?.label;
