import { quote } from '../../../common/quantities/quote.js';
import type { Field } from '../../../rulebook/declarations.js';
import { shownCells } from '../../../common/sheets/labels.js';
import { UNCALCULATED, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import type { HeadingReading } from '../../../rulebook/words/list-words.js';
import { givesField, samplesOf, type Column } from './column.js';
import type { Reader } from './cell-reader.js';
import { isDateOrTime, RECALCULATE } from './spreadsheet-mistakes.js';

export interface Doubt {
  readonly question: string;
  readonly field?: Field;
}

const shown = (cell: Cell | undefined): string => quote(String(cell));
const isBareNumber = (cell: Cell): boolean =>
  typeof cell === 'number' || /^['\s~≈<>≤≥±+−-]*\p{N}[\p{N}.,/:~–'\s-]*%?$/u.test(String(cell));

/** Serial numbers, years, and rows counted one by one. No figure of a duty looks so. */
function areLabels(values: readonly Cell[]): boolean {
  const texts = values.map((cell) => String(cell).trim());
  if (texts.every((text) => /^(?:0\d+|\d{6,}|\d+(?:[-./]\d+){2,}|\d{3,}-\d{3,})$/.test(text))) return true;
  const numbers = texts.map(Number);
  if (numbers.every((one) => Number.isInteger(one) && one > 1950 && one < 2050 && one !== 2000)) return true;
  const [first = NaN] = numbers;
  return (first === 1 || numbers.length > 3) && numbers.every((one, at) => one === first + at);
}

/** Values such as "heavy", "diesel" or "220 °C", for a field that has no column. */
function spokenOf(
  values: readonly Cell[],
  given: ReadonlySet<string>,
  least: number,
  reader: Reader,
): Doubt | undefined {
  const spoken = values.flatMap((cell) => {
    const fields = reader.words.fieldsOfValue(cell).filter(({ field }) => field !== 'machine' && !given.has(field));
    return fields[0] ? [{ cell, field: fields[0] }] : [];
  });
  const [first] = spoken;
  if (!first || spoken.length < least * values.length) return undefined;
  return { question: `It holds ${shown(first.cell)}, which looks like part of a duty.`, field: first.field };
}

/** Names of machines matter where nothing else gives the load, and most of all where the default would be too light. */
export function machineAmong(values: readonly Cell[], columns: readonly Column[], reader: Reader): Doubt | undefined {
  const settling = ['machine', 'load', 'serviceFactor'];
  if (columns.some((column) => givesField(column) && settling.includes(column.field.field))) return undefined;
  const heavy = values.find((cell) => reader.namesHeavyMachine(cell));
  if (heavy === undefined) return undefined;
  const question = `It holds ${shown(heavy)}, a machine with a heavier load than would be assumed.`;
  return { question, field: reader.field('machine') };
}

export interface Surroundings {
  readonly columns: readonly Column[];
  readonly rows: readonly SheetRow[];
  /** Most headings are in words that are not known, so that one more tells nothing. */
  readonly inUnknownWords: boolean;
}

/** Why a column that names no field looks like part of a duty, if it does. */
export function doubtAbout(
  column: Column,
  heading: HeadingReading<Field>,
  { columns, rows, inUnknownWords }: Surroundings,
  reader: Reader,
): Doubt | undefined {
  const labelled = rows.some(({ labels }) => labels?.[column.index]);
  const values = samplesOf(column, labelled ? rows.map((row) => ({ ...row, cells: shownCells(row) })) : rows, reader);
  if (values.length === 0) return undefined;
  const given = new Set(columns.filter(givesField).map(({ field }) => field.field));
  // A remark may well say "dusty". A column of nothing but such words is not one of remarks.
  if (heading.kind === 'foreign') {
    const doubt = spokenOf(values, given, 1, reader);
    return doubt?.field && ['load', 'primeMover'].includes(doubt.field.field) ? doubt : undefined;
  }
  if (values.every(isDateOrTime) && !(heading.kind === 'ambiguous' && heading.unit)) return undefined;
  if (heading.kind === 'ambiguous') {
    return spokenOf(values, given, 1, reader) ?? { question: heading.reason, field: heading.fields[0] };
  }
  if (values.includes(UNCALCULATED)) return { question: RECALCULATE };

  const doubt = spokenOf(values, given, 0, reader) ?? machineAmong(values, columns, reader);
  if (doubt) return doubt;
  const unknown = column.heading === '' ? 'It has no heading' : 'Its heading is not known';
  const figures = values.filter(
    (cell) =>
      isBareNumber(cell) ||
      reader.isUnit(cell) ||
      (reader.isFigure(cell) && reader.words.fieldsOfValue(cell).length > 0),
  );
  if (figures.length >= values.length / 2) {
    if (areLabels(figures)) return undefined;
    return { question: `${unknown}, and it holds ${shown(figures[0])}, which may be part of a duty.` };
  }
  if (values.every((cell) => reader.isYesOrNo(cell))) {
    return { question: `${unknown}, and it holds ${shown(values[0])}, which may answer a question about the duty.` };
  }
  return inUnknownWords ? { question: `${unknown}, like most in this table.` } : undefined;
}
