import type { Message } from '../../../common/messages/message.js';
import type { DecimalMark } from '../../../common/quantities/decimal-mark.js';
import { toDigits } from '../../../common/quantities/format.js';
import type { FieldError } from '../../../common/refusal.js';
import type { Cell } from '../../../common/sheets/sheet.js';
import type { Literal } from '../../../engine/operators.js';
import type { InputRole } from '../../../rulebook/facts/roles.js';
import type { CellReader } from './cell-reader.js';
import type { AlignedTable } from './join-tables.js';

export type Source = AlignedTable['sources'][number][number];

export interface Entry {
  /** The column that the value comes from. */
  readonly source: Source;
  /** Undefined for a blank. */
  readonly cell?: Cell;
  /** The unit of a number that carries none. */
  readonly unit?: string;
  /** Whether a blank has nothing at all in it, not even a dash. */
  readonly isEmpty?: boolean;
}

/** The cells of a row by field, on their way to a request. */
export class RowValues {
  readonly entries = new Map<string, Entry>();
  readonly errors: (FieldError & { column?: string })[] = [];
  readonly notes: Message[] = [];

  constructor(
    readonly reader: CellReader,
    readonly decimalMark?: DecimalMark,
  ) {}

  /** The name of the field with this role, or an empty one if the rulebook has none. */
  nameOf(role: InputRole): string {
    return this.reader.fieldWith(role)?.field ?? '';
  }

  /** The field's entry, unless it is blank. */
  filled(field: string): Entry | undefined {
    const entry = this.entries.get(field);
    return entry?.cell === undefined ? undefined : entry;
  }

  /** In the default unit. Undefined for a blank, and for a cell that cannot be read. */
  value(field: string): Literal | undefined {
    const { cell, unit, source } = this.entries.get(field) ?? {};
    if (cell === undefined || !source) return undefined;
    const options = { bareUnit: unit, decimalMark: this.decimalMark };
    return this.reader.valueOf(cell, this.reader.field(field) ?? source.field, options);
  }

  number(field: string): number | undefined {
    const value = this.value(field);
    return typeof value === 'number' ? value : undefined;
  }

  /** Gives a field a value in its default unit, which was found from the cell of `source`. */
  set(field: string, value: number, source: Source): void {
    this.entries.set(field, { source, cell: toDigits(value, 12) });
  }

  agree(a: number, b: number): boolean {
    return 100 * Math.abs(a - b) <= this.reader.kind.rules.agreementPercent * Math.max(a, b);
  }

  move(from: string, to: string): void {
    const entry = this.entries.get(from);
    this.entries.delete(from);
    if (entry) this.entries.set(to, entry);
  }

  refuse(field: string, { source }: Entry, message: Message): void {
    this.errors.push({ field, column: source.letter, ...message });
  }
}
