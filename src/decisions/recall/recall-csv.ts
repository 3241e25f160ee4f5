import type { System } from '../../common/quantities/systems.js';
import { wordedIn } from '../../common/quantities/worded.js';
import type { Cell } from '../../common/sheets/sheet.js';
import { csvLines } from '../../common/sheets/write-sheet.js';
import type { Recalled, RecallPage } from './schemas.js';

const COLUMNS = [
  'id',
  'createdAt',
  'kind',
  'reference',
  'product',
  'result',
  'accepted',
  'overloadPercent',
  'rules',
  'today',
  'message',
  'revision',
] as const;

function rowOf(status: string, judgedBy: string, entry: Partial<Recalled>): Cell[] {
  const cells = { ...entry, rules: entry.rules?.join(' ') };
  return [...COLUMNS.map((column) => cells[column] ?? null), status, judgedBy];
}

/** CSV, with the byte order mark that Excel needs. Unjudged decisions are listed too, so that none looks safe. */
export async function* recallCsv(pages: AsyncIterable<RecallPage>, units?: System): AsyncGenerator<string> {
  yield `\uFEFF${csvLines([[...COLUMNS, 'status', 'judgedBy']])}`;
  for await (const page of pages) {
    const { revision, decisions, unjudged } = wordedIn(units, page);
    yield csvLines([
      ...decisions.map((entry) => rowOf('recalled', revision, entry)),
      ...unjudged.map((entry) => rowOf('cannot be judged', revision, entry)),
    ]);
  }
}
