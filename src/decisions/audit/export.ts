import { csvLines } from '../../common/sheets/write-sheet.js';
import type { DecisionSummary } from '../../store/store.js';

/** The first columns of every CSV file of decisions. */
export const SUMMARY_COLUMNS = ['id', 'createdAt', 'kind', 'reference', 'product', 'result', 'accepted'] as const;

const COLUMNS = [...SUMMARY_COLUMNS, 'revision', 'caller', 'orderedFrom'] as const;

/** CSV, with the byte order mark that Excel needs to read it as UTF-8. */
export async function* decisionsCsv(pages: AsyncIterable<readonly DecisionSummary[]>): AsyncGenerator<string> {
  let header = `\uFEFF${csvLines([COLUMNS])}`;
  for await (const page of pages) {
    yield header + csvLines(page.map((decision) => COLUMNS.map((column) => decision[column] ?? null)));
    header = '';
  }
}
