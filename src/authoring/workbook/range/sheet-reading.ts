/** Lets the readers of makers' tables read one sheet of the range workbook, and collects what they find by its cells. */
import { quote } from '../../../common/quantities/quote.js';
import { Refusal, type FieldError } from '../../../common/refusal.js';
import type { FileContent } from '../../../common/sheets/pages.js';
import type { SheetRow, WorkbookSheet } from '../../../common/sheets/sheet.js';
import type { FileColumn } from '../../../rulebook/records/columns.js';
import type { TableKind } from '../../../rulebook/records/heading-words.js';
import type { RecordOptions } from '../../../rulebook/records/read-records.js';
import type { WordFile } from '../../../rulebook/words/word-file.js';
import { cellName } from '../read-table.js';

export interface Findings {
  /** By cell. A cell's first mistake is the cause of any other. */
  readonly errors: Map<string, FieldError>;
  readonly notes: string[];
}

type HeadingOf = (name: string) => string | undefined;

/** A workbook has no mapping, so a question about a column is answered by correcting its heading. */
function askAbout({ heading, match, wanted }: FileColumn, headingOf: HeadingOf): string {
  if (heading === '') return 'This column has figures, but no heading.';
  const meant = (wanted ? [wanted] : match.column ? [match.column] : match.candidates).map(({ name }) =>
    quote(headingOf(name) ?? name),
  );
  const fault = wanted
    ? 'does not say clearly which unit its figures are in'
    : match.column
      ? 'stands twice'
      : 'is not clear';
  const advice =
    match.column && !wanted
      ? 'Keep one'
      : `Write it like ${meant.join(' or ')}, with the maker's unit, or delete the column`;
  return [`The heading ${quote(heading)} ${fault}.`, match.note, `${advice}.`].filter(Boolean).join(' ');
}

export class SheetReading {
  constructor(
    readonly sheet: WorkbookSheet,
    private readonly findings: Findings,
    private readonly wordFiles: readonly WordFile[],
  ) {}

  readonly cellAt = (row: number, column = 0): string => cellName(this.sheet.name, column, row);

  readonly report = (field: string, message: string): undefined => {
    if (!this.findings.errors.has(field)) this.findings.errors.set(field, { field, message });
  };

  note(sentences: readonly string[]): void {
    this.findings.notes.push(...sentences.map((sentence) => `${this.sheet.name}: ${sentence}`));
  }

  content(rows: readonly SheetRow[]): FileContent {
    return { pages: [{ rows }], notes: [] };
  }

  options(table: TableKind, headingOf: HeadingOf): RecordOptions {
    const { cellAt, report, wordFiles } = this;
    return { table, wordFiles, workbook: { cellAt, report, askAbout: (column) => askAbout(column, headingOf) } };
  }

  /** Undefined if the reader refuses the sheet. */
  async attempt<T>(read: () => T | Promise<T>): Promise<T | undefined> {
    try {
      return await read();
    } catch (error) {
      if (!(error instanceof Refusal) || error.kind === 'too-large') throw error;
      const whole = { field: this.cellAt(1), message: error.message };
      for (const { field, message } of error.errors.length > 0 ? error.errors : [whole]) this.report(field, message);
      return undefined;
    }
  }
}
