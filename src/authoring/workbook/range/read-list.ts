/** Reads one list of the range workbook. Beyond the workbook's reader, it converts units and finds blanks. */
import { didYouMean, foldName } from '../../../common/quantities/names.js';
import { checkUnit, readQuantity } from '../../../common/quantities/read-quantity.js';
import type { QuantityKind } from '../../../common/quantities/unit.js';
import { kindOf, KINDS, unitNamed } from '../../../common/quantities/units.js';
import type { FieldError } from '../../../common/refusal.js';
import type { SheetRow, WorkbookSheet } from '../../../common/sheets/sheet.js';
import { numberIn, orBlank, TEXT, type Codec } from '../../../rulebook/editing/codecs.js';
import { cellText, type Grid } from '../../../rulebook/editing/grid.js';
import { listAt, type Files } from '../../../rulebook/editing/paths.js';
import { cellName, readTable, textOf, type TablePosition } from '../read-table.js';
import { gridOf, type ListSheet, type RangeColumn } from './sheets.js';

/** A table that was read, and where it stands in its sheet. */
export interface ReadGrid {
  readonly grid: Grid;
  readonly position: TablePosition;
}

export type Row = Readonly<Record<string, unknown>>;

export interface ReadList extends ReadGrid {
  readonly rows: readonly Row[];
  /** An error at the cell of one row and column. */
  readonly errorAt: (row: number, column: string, message: string) => FieldError;
}

/** More than any catalog prints, and few enough to drop the noise of a conversion. */
const CONVERTED_DIGITS = 6;

/** A coupling's torque is kept in kgf·m, which is not the canonical unit of its kind. */
const kindWith = (unit: string): QuantityKind =>
  KINDS.find(({ canonical }) => canonical.symbol === unit) ??
  KINDS.find(({ others }) => others.some(({ symbol }) => symbol === unit)) ??
  kindOf(unit);

/** Reads a figure in `unit`. A bare number is in `typedUnit`, and any other names its own. */
export function figureIn(unit: string, typedUnit = unit): Codec {
  const [plain, kind] = [numberIn(typedUnit), kindWith(unit)];
  const read = (text: string): unknown => {
    const typed = plain.read(text);
    if (typeof typed === 'number' ? typedUnit === unit : !/[\p{L}"″/]/u.test(text)) return typed;
    const reading = readQuantity(typed, kind.canonical.symbol, { bareUnit: typedUnit });
    return 'value' in reading
      ? Number((reading.value / unitNamed(kind, unit).factor).toPrecision(CONVERTED_DIGITS))
      : text;
  };
  return { ...plain, read };
}

/** Reads one of the choices in any letter case. */
function choiceOf(choices: readonly string[]): Codec {
  return {
    ...TEXT,
    read: (text) => choices.find((choice) => foldName(choice) === foldName(text)) ?? text,
    fault: (value) =>
      typeof value === 'string' && !choices.includes(value)
        ? `“${value}” is none of ${choices.join(', ')}.${didYouMean(value, choices)}`
        : undefined,
  };
}

function orWord(codec: Codec, word: string | undefined): Codec {
  return {
    ...codec,
    read: (text) => (foldName(text) === word ? word : codec.read(text)),
    fault: (value) => (value === word ? undefined : codec.fault?.(value)),
  };
}

/** The column as this sheet has it: a heading may name another unit. */
function asHeaded(column: RangeColumn, header: SheetRow, choices: readonly string[] | undefined): RangeColumn {
  if (choices) return { ...column, codec: orBlank(choiceOf(choices)) };
  const { title, unit } = column;
  if (!column.numeric || unit === undefined) return column;
  const headings = header.cells.map((cell) => /^(.*?)\s*\((.+)\)$/.exec(textOf(cell)) ?? []);
  const [, typedTitle = title, typed = unit] =
    headings.find(([, name = '']) => foldName(name) === foldName(title)) ?? [];
  const isKnown = 'value' in checkUnit(typed, kindWith(unit).canonical.symbol);
  if (isKnown)
    return { ...column, title: typedTitle, unit: typed, codec: orBlank(orWord(figureIn(unit, typed), column.word)) };
  // The heading is then reported as unknown, unless it has the unit of a custom column.
  return column;
}

/** `names` gives, for a column that refers to another sheet, the names on that sheet. Mistakes are added to `errors`. */
export function readList(
  definition: ListSheet,
  sheet: WorkbookSheet,
  files: Files,
  names: Readonly<Record<string, readonly string[]>>,
  errors: FieldError[],
): ReadList | undefined {
  const blank = gridOf(definition, files);
  const titles = new Set(blank.columns.map(({ title }) => foldName(title)));
  const headerIndex = sheet.rows.findIndex(({ cells }) => cells.some((cell) => titles.has(foldName(textOf(cell)))));
  const [title, header] = [sheet.rows[0], sheet.rows[headerIndex]];
  const columns = blank.columns.map((column: RangeColumn) => {
    const choices = column.id === 'series' || column.codec.read('yes') === true ? undefined : column.suggestions;
    return header ? asHeaded(column, header, choices) : column;
  });
  const body = header ? sheet.rows.slice(headerIndex) : [];
  const reading = readTable({}, { ...blank, columns }, { ...sheet, rows: title ? [title, ...body] : [] });
  const { position } = reading;
  errors.push(...reading.errors);
  if (!position) return undefined;

  const errorAt: ReadList['errorAt'] = (row, column, message) => ({
    field: cellName(sheet.name, position.columns.get(column) ?? 0, position.rows[row] ?? 1),
    message,
  });
  const rows = (listAt(reading.files, definition.at) as Row[]).map((row, index) => {
    for (const { id, title } of columns.filter((column) => column.required && cellText(row, column) === ''))
      errors.push(errorAt(index, id, `“${title}” is required.`));
    const references = Object.entries(names).flatMap(([column, known]) => {
      const typed = row[column];
      if (typeof typed !== 'string' || typed === '') return [];
      const found = findName(typed, known);
      if (found === undefined) errors.push(errorAt(index, column, unknownName(column, typed, known)));
      return [[column, found ?? typed] as const];
    });
    return { ...row, ...Object.fromEntries(references) };
  });
  return { grid: { ...blank, columns, rows }, position, rows, errorAt };
}

export const findName = (typed: string, known: readonly string[]): string | undefined =>
  known.includes(typed) ? typed : known.find((name) => name.toLowerCase() === typed.toLowerCase());

export const unknownName = (what: string, typed: string, known: readonly string[]): string =>
  `The workbook has no ${what === 'source' ? 'catalog' : what} “${typed}”.${didYouMean(typed, known)}`;
