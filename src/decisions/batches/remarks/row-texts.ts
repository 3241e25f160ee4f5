/** Gathers the unused text that stands in a row itself, or in its second lines. */
import type { Code } from '../../../common/messages/english.js';
import { cellsWithLabels } from '../../../common/sheets/labels.js';
import { columnLetter, type Annotation, type Cell, type SheetRow } from '../../../common/sheets/sheet.js';
import { isCross, REFERENCE_FIELD, withoutFormulaEscape, type CellReader } from '../lists/cell-reader.js';
import { mappingKey } from '../../../rulebook/records/mapping.js';
import { givesField, type Column, type DutyRow, type ParsedTable } from '../lists/table.js';
import { COMMENTS_KEY, KEPT_COLUMN, readKeptText, type RemarkText } from './remark.js';

const PLACES: Partial<Record<Annotation['kind'], Code>> = {
  comment: 'list.source.comment',
  'struck-part': 'list.source.struck',
  'struck-cell': 'list.source.struck',
};

export class RowTexts {
  readonly #columns: ReadonlyMap<number, Column>;
  readonly #read: readonly Column[];
  readonly #kept: Column | undefined;
  /** By column, the last cell that did not say "as above". */
  readonly #above = new Map<Column, Cell>();

  constructor(
    private readonly table: ParsedTable,
    private readonly reader: CellReader,
  ) {
    const { columns } = table;
    this.#columns = new Map(columns.map((column) => [column.index, column]));
    this.#kept = columns.find(({ role, result }) => role === 'result' && result === KEPT_COLUMN);
    // A name or a choice may have more words than its field uses, as in "crusher, via gearbox 30:1".
    const hasWords = ({ field, mapped }: Column): boolean =>
      field?.type === 'choice' || (field?.field === REFERENCE_FIELD && !mapped);
    this.#read = columns.filter((column) =>
      givesField(column) ? hasWords(column) : column.role === 'unused' && this.#isRead(column),
    );
  }

  #isRead(column: Column | undefined): boolean {
    return column?.role !== 'result' && !(column?.role === 'unused' && column.mapped && !column.remarkAnswer);
  }

  #at(
    index: number,
    { number }: SheetRow,
    place: Code,
    group?: string,
  ): Pick<RemarkText, 'place' | 'column' | 'key' | 'groupKey'> {
    const column = columnLetter(index);
    const [key, groupKey] = [`cell ${column}${number}`, group ?? column].map((name) =>
      mappingKey(this.table.number, name),
    );
    return { place: [place, { cell: `${column}${number}` }], column, key: key ?? '', groupKey };
  }

  /** Names a field's column so that its numbers are read in the unit that its cells are. */
  #labelOf(column: Column | undefined, { cells }: SheetRow): string | undefined {
    if (!column?.field || column.role === 'unit' || column.field.type === 'text') return column?.heading;
    const unit = column.unitsFrom ? cells[column.unitsFrom.index] : column.unit;
    return unit ? `${column.field.label} (${unit})` : column.field.label;
  }

  #cellText(
    column: Column | undefined,
    cell: Cell,
    row: SheetRow,
  ): Pick<RemarkText, 'text' | 'label' | 'isTicked'> | undefined {
    const { reader } = this;
    if (reader.isBlank(cell)) return undefined;
    const [label, text] = [this.#labelOf(column, row), String(withoutFormulaEscape(cell))];
    if (column && !column.field && typeof cell !== 'number' && text.length < 12) {
      const isTicked = isCross(text) || reader.yesOrNo(cell);
      if (isTicked !== undefined) return isTicked ? { text: column.heading, isTicked } : undefined;
    }
    const unit = column && !column.field && /^[-\d.,]+$/.test(text) ? column.likelyUnit : undefined;
    return { text: unit ? `${text} ${unit}` : text, label };
  }

  #inCells(row: SheetRow): RemarkText[] {
    const shown = cellsWithLabels(row);
    return this.#read.flatMap((column): RemarkText[] => {
      const own = shown[column.index] ?? null;
      const isDitto = typeof own === 'string' && column.role === 'unused' && this.reader.caution.isDitto(own);
      if (!isDitto && own !== null) this.#above.set(column, own);
      const found = this.#cellText(column, isDitto ? (this.#above.get(column) ?? null) : own, row);
      if (!found) return [];
      const isInRow = !isDitto && own === row.cells[column.index];
      const at = this.#at(column.index, row, 'list.source.cell');
      const { remarkAnswer: answer, unusedBecause } = column;
      if (column.role === 'unused')
        return [{ ...found, ...at, scope: 'own', isInRow, answer, isPresumed: unusedBecause !== undefined }];
      if (column.field?.values?.includes(found.text)) return [];
      return [{ text: found.text, ...at, groupKey: undefined, scope: 'name', isInRow }];
    });
  }

  #inAnnotations(row: SheetRow): RemarkText[] {
    return (row.annotations ?? []).flatMap(({ column: index, kind, text }) => {
      const [column, place, cell] = [this.#columns.get(index), PLACES[kind], row.cells[index]];
      if (place === undefined || (kind !== 'comment' && !this.#isRead(column))) return [];
      // A comment such as "in kgf·m" gives the cell's own number another unit.
      const units = column && typeof cell === 'number' && !/\d/.test(text) ? this.reader.words.unitsIn(text) : [];
      const converted = units
        .filter(({ fields }) => fields.some((field) => field === column?.field))
        .map(({ unit }) => `${cell} ${unit}`);
      const label = column?.role === 'result' ? undefined : this.#labelOf(column, row);
      return [
        { text: [text, ...converted].join('; '), label, scope: 'own', ...this.#at(index, row, place, COMMENTS_KEY) },
      ];
    });
  }

  #inSecondLine(line: SheetRow): RemarkText[] {
    const texts = cellsWithLabels(line).flatMap((cell, index): RemarkText[] => {
      const column = this.#columns.get(index);
      const found = this.#isRead(column) ? this.#cellText(column, cell, line) : undefined;
      return found ? [{ ...found, scope: 'own', ...this.#at(index, line, 'list.source.cell', COMMENTS_KEY) }] : [];
    });
    return [...texts, ...this.#inAnnotations(line)];
  }

  #inKeptColumn(row: SheetRow): RemarkText[] {
    const cell = this.#kept && row.cells[this.#kept.index];
    if (!this.#kept || typeof cell !== 'string') return [];
    const at = this.#at(this.#kept.index, row, 'list.source.cell', COMMENTS_KEY);
    return readKeptText(String(withoutFormulaEscape(cell))).map((kept) => ({ ...kept, ...at }));
  }

  /** Must be called for the rows in their order. */
  of(row: DutyRow): RemarkText[] {
    const secondLines = row.continuation?.flatMap((line) => this.#inSecondLine(line)) ?? [];
    return [...this.#inCells(row), ...this.#inAnnotations(row), ...secondLines, ...this.#inKeptColumn(row)];
  }
}
