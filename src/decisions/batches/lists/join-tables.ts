import type { Code } from '../../../common/messages/english.js';
import { say } from '../../../common/messages/say.js';
import type { Message } from '../../../common/messages/message.js';
import { mapInSlices } from '../../../common/sheets/in-slices.js';
import { withLabel } from '../../../common/sheets/labels.js';
import { limitExceeded, tooWide, SHEET_LIMITS, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import { aboutColumn, type Column, type ParsedTable, type FieldColumn } from './table.js';
import { withAnswer } from '../../../rulebook/records/mapping.js';
import type { CellReader } from './cell-reader.js';
import { columnsByField } from './duplicate-columns.js';

/** A column's letter in the file, and its index in the joined header. */
type Place = Readonly<{ letter: string; at: number }>;

type FieldSource = Place & Pick<FieldColumn, 'field' | 'unit' | 'shaft' | 'heading'> & { readonly unitsFrom?: Place };

export interface UnusedColumn extends Message {
  readonly column: string;
  readonly heading: string;
}

/** One table, with its rows rearranged to fit the header that all tables share. */
export interface AlignedTable {
  readonly sheet?: string;
  /** The columns of each field. The first that has a value in a row is used. */
  readonly sources: readonly (readonly FieldSource[])[];
  readonly unusedColumns: readonly UnusedColumn[];
  /** The index, in the original file, of the first column past the table's header. */
  readonly end: number;
  readonly rows: readonly SheetRow[];
}

export interface JoinedTables {
  readonly header: readonly string[];
  /** The same header, with the mapping added to each heading whose text alone would be read differently. */
  readonly fileHeader: readonly string[];
  readonly alignedTables: readonly AlignedTable[];
}

function fileHeading({ heading, role, field, unit, mapped, remarkAnswer }: Column, reader: CellReader): string {
  const alone = reader.heading(heading);
  if (remarkAnswer) return withAnswer(heading, remarkAnswer);
  if (!field || role === 'unused') return mapped ? withAnswer(heading, { role: 'ignore' }) : heading;
  if (role === 'unit') return mapped ? withAnswer(heading, { role, field: field.field }) : heading;
  const symbol = (typed?: string): string | undefined => (typed ? reader.symbolOf(typed, field) : field.unit);
  const isSame = alone.kind === 'field' && alone.field === field && symbol(alone.unit) === symbol(unit);
  // An answer may have settled a doubt about a heading that names this very field.
  return isSame && !mapped ? heading : withAnswer(heading, { role: 'field', field: field.field, unit });
}

function whyUnused({ mapped, remarkAnswer, unusedBecause }: Column): Code {
  if (unusedBecause !== undefined) return unusedBecause;
  if (remarkAnswer) return 'list.unused.remarks';
  return mapped ? 'list.unused.ignored' : 'list.unused.no-field';
}

/** Moves a row's cells to their columns' positions in the joined header. Cells past `end` stay at the end. */
function alignRow(row: SheetRow, positions: ReadonlyMap<Column, number>, width: number, end: number): SheetRow {
  const cells = new Array<Cell>(width).fill(null);
  for (const [{ index, usesFormatLabels }, at] of positions) {
    const [cell = null, label] = [row.cells[index], row.labels?.[index]];
    cells[at] = usesFormatLabels && label ? withLabel(cell, label) : cell;
  }
  return { number: row.number, cells: row.cells.length > end ? cells.concat(row.cells.slice(end)) : cells };
}

/** Puts all tables under one header. Columns are merged if they have the same heading and the same meaning. */
export async function joinTables(tables: readonly ParsedTable[], reader: CellReader): Promise<JoinedTables> {
  const [header, fileHeader, meanings]: [string[], string[], string[]] = [[], [], []];
  const placed = tables.map((table) => {
    const positions = new Map<Column, number>();
    for (const column of table.columns.filter(({ role }) => role !== 'result')) {
      const text = fileHeading(column, reader);
      const meaning = [text, column.role, column.field?.field, column.unitsFrom?.heading].join('\n');
      const taken = new Set(positions.values());
      const shared = meanings.findIndex((other, at) => other === meaning && !taken.has(at));
      positions.set(column, shared < 0 ? meanings.length : shared);
      if (shared >= 0) continue;
      if (meanings.push(meaning) > SHEET_LIMITS.columns) throw tooWide(table.headings.number);
      header.push(column.heading);
      fileHeader.push(text);
    }
    return { table, positions };
  });
  const count = tables.reduce((sum, { rows }) => sum + rows.length, 0);
  if (count > SHEET_LIMITS.rows) throw limitExceeded('rows');
  if (count * header.length > SHEET_LIMITS.cells) throw limitExceeded('cells');

  const alignedTables: AlignedTable[] = [];
  for (const { table, positions } of placed) {
    const locate = (column: Column): Place => ({ letter: column.letter, at: positions.get(column) ?? -1 });
    const sourceOf = (column: FieldColumn): FieldSource => {
      const { field, unit, shaft, heading, unitsFrom } = column;
      return { ...locate(column), field, unit, shaft, heading, unitsFrom: unitsFrom && locate(unitsFrom) };
    };
    const [width, end] = [header.length, (table.columns.at(-1)?.index ?? -1) + 1];
    const isAligned = end === width && [...positions].every(([{ index }, at]) => index === at);
    alignedTables.push({
      sheet: table.page.name,
      sources: columnsByField(table.columns).map((duplicates) => duplicates.map(sourceOf)),
      unusedColumns: table.columns
        .filter(({ role }) => role === 'unused')
        .map((column) => ({
          column: column.letter,
          heading: column.heading,
          ...say(whyUnused(column), aboutColumn(column)),
        })),
      end,
      rows: await mapInSlices(table.rows, (row) =>
        isAligned && row.cells.length >= width && !row.labels ? row : alignRow(row, positions, width, end),
      ),
    });
  }
  return { header, fileHeader, alignedTables };
}
