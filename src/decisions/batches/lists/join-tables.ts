import { quote } from '../../../common/quantities/quote.js';
import type { Field } from '../../../rulebook/declarations.js';
import { inTurns } from '../../../common/sheets/in-slices.js';
import { withLabel } from '../../../common/sheets/labels.js';
import { pastLimit, tooWide } from '../../../common/sheets/limits.js';
import { SHEET_LIMITS, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import type { Column } from './column.js';
import { withAnswer } from './mapping.js';
import type { ReadTable } from './table.js';
import type { Reader } from './cell-reader.js';
import { columnsByField } from './duplicate-columns.js';

/** Where a row has the value of a field. */
export interface Source {
  readonly field: Field;
  readonly letter: string;
  readonly at: number;
  readonly unit?: string;
  readonly unitsFrom?: { readonly letter: string; readonly at: number };
}

export interface UnusedColumn {
  readonly column: string;
  readonly heading: string;
  readonly message: string;
}

/** How the rows of one table stand under the header that all tables share. */
export interface Layout {
  readonly sheet?: string;
  /** For each field. Of several sources, the first that is filled counts. */
  readonly sources: readonly (readonly Source[])[];
  readonly unusedColumns: readonly UnusedColumn[];
  /** The index from column A of the first cell past the table's own header. */
  readonly end: number;
  readonly rows: readonly SheetRow[];
}

export interface Joined {
  readonly header: readonly string[];
  /** The same, but each says how it was read where its words alone would not. */
  readonly fileHeader: readonly string[];
  readonly layouts: readonly Layout[];
}

function fileHeading({ heading, role, field, unit, answered }: Column, reader: Reader): string {
  const alone = reader.heading(heading);
  if (!field || role === 'unused') return answered ? withAnswer(heading, { role: 'ignore' }) : heading;
  if (role === 'unit') return answered ? withAnswer(heading, { role, field: field.field }) : heading;
  const symbol = (typed?: string): string | undefined => (typed ? reader.symbolOf(typed, field) : field.unit);
  const isSame = alone.kind === 'field' && alone.field === field && symbol(alone.unit) === symbol(unit);
  return isSame && !(answered && alone.weak)
    ? heading
    : withAnswer(heading, { role: 'field', field: field.field, unit });
}

async function aligned(table: ReadTable, places: ReadonlyMap<Column, number>, width: number): Promise<SheetRow[]> {
  const end = (table.columns.at(-1)?.index ?? -1) + 1;
  const staysPut = end === width && [...places].every(([{ index, labelled }, at]) => index === at && !labelled);
  const rows: SheetRow[] = [];
  for await (const slice of inTurns(table.rows)) {
    for (const row of slice) {
      if (staysPut && row.cells.length >= width && !row.labels) {
        rows.push(row);
        continue;
      }
      const cells = new Array<Cell>(width).fill(null);
      for (const [{ index, labelled }, at] of places) {
        const [cell = null, label] = [row.cells[index], row.labels?.[index]];
        cells[at] = labelled && label ? withLabel(cell, label) : cell;
      }
      rows.push({ number: row.number, cells: row.cells.length > end ? cells.concat(row.cells.slice(end)) : cells });
    }
  }
  return rows;
}

/** Puts all tables under one header. Columns share a place where they are headed and read alike. */
export async function joinTables(tables: readonly ReadTable[], reader: Reader): Promise<Joined> {
  const [header, fileHeader, meanings]: [string[], string[], string[]] = [[], [], []];
  const placed = tables.map((table) => {
    const places = new Map<Column, number>();
    for (const column of table.columns.filter(({ role }) => role !== 'result')) {
      const text = fileHeading(column, reader);
      const meaning = [text, column.role, column.field?.field, column.unitsFrom?.heading].join('\n');
      const taken = new Set(places.values());
      const shared = meanings.findIndex((one, at) => one === meaning && !taken.has(at));
      places.set(column, shared < 0 ? meanings.length : shared);
      if (shared >= 0) continue;
      if (meanings.push(meaning) > SHEET_LIMITS.columns) throw tooWide(table.headings.number);
      header.push(column.heading);
      fileHeader.push(text);
    }
    return { table, places };
  });
  const count = tables.reduce((sum, { rows }) => sum + rows.length, 0);
  if (count > SHEET_LIMITS.rows) throw pastLimit('rows');
  if (count * header.length > SHEET_LIMITS.cells) throw pastLimit('cells');

  const layouts: Layout[] = [];
  for (const { table, places } of placed) {
    const place = (column: Column): { letter: string; at: number } => ({
      letter: column.letter,
      at: places.get(column) ?? -1,
    });
    layouts.push({
      sheet: table.page.name,
      sources: columnsByField(table.columns).map((twins) =>
        twins.map((one) => ({
          ...place(one),
          field: one.field,
          unit: one.unit,
          unitsFrom: one.unitsFrom && place(one.unitsFrom),
        })),
      ),
      unusedColumns: table.columns
        .filter(({ role }) => role === 'unused')
        .map(({ letter, heading, answered }) => ({
          column: letter,
          heading,
          message: `Column ${letter}, ${quote(heading)}, ${answered ? 'is ignored, as the mapping says' : 'names no field and is not used'}.`,
        })),
      end: (table.columns.at(-1)?.index ?? -1) + 1,
      rows: await aligned(table, places, header.length),
    });
  }
  return { header, fileHeader, layouts };
}
