import { quote } from '../../common/quantities/quote.js';
import { inEnglish, say } from '../../common/messages/say.js';
import { invalid, Refusal, type FieldError } from '../../common/refusal.js';
import { readQuantity } from '../../common/quantities/read-quantity.js';
import { describeValue, type Reading } from '../../common/quantities/reading.js';
import { readSheet, type ReadSheetOptions } from '../../common/sheets/read-sheet.js';
import { columnLetter, type Cell, type Sheet } from '../../common/sheets/sheet.js';
import { writeSheet, type SheetFormat } from '../../common/sheets/write-sheet.js';
import { withEncodingHint } from '../../common/sheets/encoding-doubt.js';
import { MappingAnswers, mappingError } from '../records/mapping.js';
import { countIn } from '../records/read-cell.js';
import type { RatingGrid } from './grid.js';
import { unitsInText } from '../../common/quantities/unit-spans.js';
import { plainText } from '../../common/quantities/typography.js';
import { kindOf } from '../../common/quantities/units.js';

const TEETH =
  /teeth|tooth|z(?:ä|ae?)hne|dents|dientes|denti|[歯齿齒][数數]|จำนวนฟัน|^(?:z ?[1₁]?|n ?1|t)(?![\p{L}\d])/iu;
const COUPLING = /coupling|kupplung|accouplement|カップリング|[聯联][軸轴]器|คัปปลิ้ง|^(?:size|model)\b/i;
const TORQUE = /torque|\b(?:k?n|kgf)[ ·.-]?m\b|\blbf\b/i;

const POWER_UNITS = {
  kW: /(?<![a-z])(?:kw|kilowatts?)(?![a-z])/i,
  hp: /(?<![a-z]|metric )(?:b?h\.? ?p|horse[ -]?power)(?![a-z])/i,
  PS: /(?<![a-z])(?:ps|cv|metric (?:hp|horse[ -]?power))(?![a-z])|[馬马]力/i,
  W: /[([] ?w ?[)\]]|(?<![a-z])(?:in w|watts?)(?![a-z])|[ _]w$/i,
};

function textOf(cell: Cell | undefined): string {
  const text = String(cell ?? '');
  return plainText(text) ?? text.trim();
}

/** Whether the rows are tooth counts or couplings, judged by the table's first heading. */
function rowsByOf(heading: Cell | undefined): RatingGrid['rowsBy'] | undefined {
  const text = textOf(heading);
  // "19 teeth" is a row label, and a table of torques is not a rating table.
  if (/^\d/.test(text) || TORQUE.test(text)) return undefined;
  if (COUPLING.test(text)) return 'coupling';
  return TEETH.test(text) ? 'teeth' : undefined;
}

export function powerUnitsIn(cell: Cell | undefined): string[] {
  const text = textOf(cell);
  const spelt = Object.entries(POWER_UNITS).flatMap(([unit, pattern]) => (pattern.test(text) ? [unit] : []));
  if (spelt.some((unit) => unit !== 'kW')) return spelt;
  const inWords = unitsInText(text).flatMap(({ kind, unit }) => (kind === kindOf('kW') ? [unit.symbol] : []));
  return [...new Set([...spelt, ...inWords])];
}

/** Finds a few letters in brackets that look like a unit, but are neither a known unit nor a symbol for teeth. */
function unknownUnitIn(heading: Cell | undefined): string | undefined {
  const [, letters] = /[([] ?([\p{L}\p{M}.]{2,4}) ?[)\]]/u.exec(textOf(heading)) ?? [];
  const isKnown = (text: string): boolean =>
    /^(?:no|nr|qty|pcs)\.?$/i.test(text) || unitsInText(`(${text})`).length > 0;
  return letters && !isKnown(letters) && !rowsByOf(letters) ? letters : undefined;
}

/** Scores a row as the table's header. A title may mention teeth or couplings too, but has no speeds next to it. */
function headerScore(cells: readonly Cell[]): number {
  const [first, ...others] = cells.filter((cell) => cell !== null);
  if (!rowsByOf(first)) return 0;
  return 1 + Math.min(2, others.filter((cell) => /^\d/.test(textOf(cell))).length);
}

export const isHeaderWithSpeeds = (cells: readonly Cell[]): boolean => headerScore(cells) > 1;

const NO_RATING = /^(?:[-ー ]*|n\/?a)$/i;
const VALUE_WITH_UNIT = /^[\d.,]+ ?[\p{L}\p{M}.]+$/u;
const NO_COUPLING = /^(?:[^\p{L}\d]*|(?:grand )?totals?:?|sum:?)$/iu;

const isBlank = (cell: Cell | undefined): boolean => NO_RATING.test(textOf(cell));

function place(sheet: Sheet, row: number, column: number): string {
  return `row ${row}, column ${columnLetter(sheet.firstColumn + column)}`;
}

function wrongFirstHeading(sheet: Sheet, question: string): Refusal {
  const message = withEncodingHint(inEnglish(question), sheet);
  return new Refusal('invalid', message, [{ field: place(sheet, sheet.headerRow, 0), ...message }]);
}

const namesOtherUnit = (text: string): boolean =>
  /\p{L}/u.test(text) && powerUnitsIn(text).some((unit) => unit !== 'kW');

function ratingUnit(sheet: Sheet, title: string | undefined): string {
  const [unit, otherUnit] = powerUnitsIn(sheet.header[0]);
  const advice = 'Put the one unit of the ratings in the first heading, such as "teeth (kW)" or "teeth (hp)".';
  if (otherUnit) throw wrongFirstHeading(sheet, `The first heading names both ${unit} and ${otherUnit}. ${advice}`);
  if (unit) return unit;
  const unknownUnit = unknownUnitIn(sheet.header[0]);
  if (unknownUnit) throw wrongFirstHeading(sheet, `${quote(unknownUnit)} is not a known unit of power. ${advice}`);
  // A unit on the first rating of a row or column may be meant for the bare numbers too.
  const ratings = sheet.rows.flatMap(({ cells }) => cells.slice(1).filter((cell) => !isBlank(cell)));
  const hasBareNumbers = ratings.some((cell) => /\d$/.test(textOf(cell)));
  const mention =
    title ?? [...sheet.titles, ...(hasBareNumbers ? new Set(ratings.map(String)) : [])].find(namesOtherUnit);
  if (mention !== undefined) {
    throw wrongFirstHeading(sheet, `The file says ${quote(mention)}, so its ratings may not be in kW. ${advice}`);
  }
  return 'kW';
}

function readLabel(cell: Cell | undefined, rowsBy: RatingGrid['rowsBy']): Reading<string> {
  const text = textOf(cell);
  if (rowsBy === 'coupling') {
    return NO_COUPLING.test(text)
      ? { error: inEnglish(`${describeValue(cell).message} names no coupling. Name one or remove the row.`) }
      : { value: text };
  }
  const teeth = countIn(text);
  return teeth
    ? { value: teeth }
    : { error: inEnglish(`${describeValue(cell).message} is no number of teeth. Write it as 19 or 19T.`) };
}

/** Catalogs end a row with blanks, dashes or a zero. A zero beyond the header stays, since it shows a shifted row. */
export function trimRowEnd(kw: (number | null)[], speeds: number): (number | null)[] {
  return kw.slice(0, kw.findLastIndex((value, column) => value !== null && (value !== 0 || column >= speeds)) + 1);
}

/** `cellAt` names a cell by its row and its index in the header. `cellOf` gives that of a place in a table's file. */
export function gridOf(
  sheet: Pick<Sheet, 'header' | 'headerRow' | 'rows' | 'decimalMark' | 'encodingHint'>,
  rowsBy: RatingGrid['rowsBy'],
  bareUnit: string,
  cellAt: (row: number, column: number) => string,
): { grid: RatingGrid; cellOf: (path: readonly (string | number)[]) => string | undefined } {
  const { header, headerRow, decimalMark } = sheet;
  const errors: FieldError[] = [];
  const valueOrReport = <T>(reading: Reading<T>, row: number, column: number): T | null => {
    if ('value' in reading) return reading.value;
    errors.push({ field: cellAt(row, column), ...withEncodingHint(reading.error, sheet) });
    return null;
  };
  const isSpacer = (column: number): boolean =>
    header[column] === '' && sheet.rows.every(({ cells }) => isBlank(cells[column]));
  const spacers = new Set([...header.keys()].filter(isSpacer));
  const valueColumns = (cells: readonly Cell[]): number[] =>
    [...cells.keys()].slice(1).filter((at) => !spacers.has(at));

  const usedHeader = header.slice(0, header.findLastIndex((heading) => heading !== '') + 1);
  const speedsRpm = valueColumns(usedHeader).map(
    (column) => valueOrReport(readQuantity(header[column], 'r/min', { decimalMark }), headerRow, column) ?? NaN,
  );
  const filled = sheet.rows.filter(({ cells }) => !cells.every(isBlank));
  const rows = filled.map(({ number, cells }) => {
    const label = valueOrReport(readLabel(cells[0], rowsBy), number, 0) ?? '';
    const kw = valueColumns(cells).map((at) =>
      isBlank(cells[at]) ? null : valueOrReport(readQuantity(cells[at], 'kW', { decimalMark, bareUnit }), number, at),
    );
    return { label, kw: trimRowEnd(kw, speedsRpm.length) };
  });

  if (errors.length > 0) {
    const count = errors.length === 1 ? 'One cell' : `${errors.length} cells`;
    throw new Refusal('invalid', `${count} of the rating table cannot be read.`, errors);
  }
  const columns = valueColumns(usedHeader);
  return {
    grid: { rowsBy, speedsRpm, rows },
    cellOf([list, index, , column]) {
      if (list === 'speedsRpm') return cellAt(headerRow, columns[Number(index)] ?? 0);
      const row = list === 'rows' ? filled[Number(index)] : undefined;
      return row && cellAt(row.number, columns[Number(column)] ?? 0);
    },
  };
}

/** Drops the columns and rows that a mapping ignores. An answer such as "teeth:hp" stands for the first heading. */
function applyMapping(sheet: Sheet, answers: MappingAnswers): Sheet {
  const letters = sheet.header.map((_, index) => columnLetter(sheet.firstColumn + index));
  const given = sheet.header.map((text, at) => answers.take(letters[at] ?? '') ?? answers.takeHeading(text, letters));
  const isIgnored = (at: number): boolean => given[at]?.role === 'ignore';
  const first = given.findIndex((_, at) => !isIgnored(at));
  const header = sheet.header.map((heading, at) => {
    const answer = given[at];
    if (answer === undefined || answer.role === 'ignore') return answer ? '' : heading;
    if (at !== first) throw invalid([mappingError(letters[at] ?? '', say('list.mapping.only-ignore'))]);
    // The heading may still give the unit.
    const unit = answer.unit ?? powerUnitsIn(heading).join(', ');
    if (answer.unit && powerUnitsIn(`(${unit})`).length === 0)
      throw invalid([mappingError(letters[at] ?? '', inEnglish(`${quote(unit)} is not a known unit of power.`))]);
    return unit ? `${answer.field} (${unit})` : answer.field;
  });
  const rows = sheet.rows
    .filter(({ number }) => !answers.ignores(`row ${number}`))
    .map(({ number, cells }) => ({
      number,
      cells: cells.map((cell, at) => (isIgnored(at) ? null : cell)).slice(first),
    }));
  return { ...sheet, header: header.slice(first), rows, firstColumn: sheet.firstColumn + first };
}

/** Reads a rating table from CSV or xlsx, and converts it to kW. `findSuspects` looks for its misprints. */
export async function readRatingSheet(
  bytes: Uint8Array,
  options: Pick<ReadSheetOptions, 'encoding' | 'decimalMark'> = {},
  answers = new MappingAnswers(),
): Promise<{ grid: RatingGrid; notes: string[] }> {
  let title: string | undefined;
  const asSaved = await readSheet(bytes, {
    ...options,
    withLabels: true,
    knows: (cell) => rowsByOf(cell) !== undefined || powerUnitsIn(cell).length > 0,
    headerScore: (cells) => {
      // A note next to the table, or on another sheet, may be the only mention of horsepower.
      const words = cells.filter((cell) => typeof cell === 'string').filter((cell) => !VALUE_WITH_UNIT.test(cell));
      title ??= words.find(namesOtherUnit);
      return headerScore(cells);
    },
  });
  const sheet = applyMapping(asSaved, answers);
  const rowsBy = rowsByOf(sheet.header[0]);
  if (!rowsBy) {
    const found = describeValue(sheet.header[0]).message;
    const needed = 'It must be "teeth" or "coupling", with the speeds in r/min beside it and powers under them.';
    throw wrongFirstHeading(sheet, `${found} is the first heading. ${needed}`);
  }
  const unit = ratingUnit(sheet, title);
  const cellWithUnit = sheet.rows
    .flatMap(({ cells }) => cells.slice(1))
    .find((cell) => typeof cell === 'string' && namesOtherUnit(cell));
  const converted = unit === 'kW' ? powerUnitsIn(cellWithUnit)[0] : unit;
  const notes = [...sheet.notes, ...(converted ? [`The ratings were converted from ${converted} to kW.`] : [])];
  const { grid } = gridOf(sheet, rowsBy, unit, (row, column) => place(sheet, row, column));
  if (grid.speedsRpm.length === 0 || grid.rows.length === 0) {
    throw wrongFirstHeading(sheet, 'The table needs speeds beside its first heading and rows of ratings under them.');
  }
  return { grid, notes };
}

export async function writeGrid({ rowsBy, speedsRpm, rows }: RatingGrid, format: SheetFormat): Promise<Uint8Array> {
  const lines = rows.map(({ label, kw }) => [
    // Excel marks a number that is stored as text as a mistake.
    /^[1-9]\d{0,8}$/.test(label) ? Number(label) : label,
    ...kw,
    ...speedsRpm.slice(kw.length).map(() => null),
  ]);
  return writeSheet([[`${rowsBy} (kW)`, ...speedsRpm], ...lines], format);
}
