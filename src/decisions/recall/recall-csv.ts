import type { System } from '../../common/quantities/systems.js';
import { present } from '../../common/messages/present.js';
import type { Renderer } from '../../common/messages/renderer.js';
import { wordedIn } from '../../common/messages/worded-in.js';
import type { Cell } from '../../common/sheets/sheet.js';
import { csvLines } from '../../common/sheets/write-sheet.js';
import { SUMMARY_COLUMNS } from '../audit/export.js';
import { describeAlternatives, unlistedAlternatives } from './alternatives.js';
import type { Recalled, RecallPage } from './schemas.js';

const COLUMNS = [
  ...SUMMARY_COLUMNS,
  ...(['overloadPercent', 'rules', 'today', 'message', 'revision', 'status', 'judgedBy'] as const),
  ...(['ordered', 'orderedFrom', 'alternative', 'caller'] as const),
];

function rowOf(status: string, judgedBy: string, entry: Partial<Recalled>): Cell[] {
  const cells = { ...entry, rules: entry.rules?.join(' '), status, judgedBy };
  return COLUMNS.map((column) => cells[column] ?? null);
}

/** CSV, with a byte order mark for Excel. Unjudged and archived decisions get rows too, so that none looks safe. */
export async function* recallCsv(pages: AsyncIterable<RecallPage>, units?: System | Renderer): AsyncGenerator<string> {
  let header = `\uFEFF${csvLines([COLUMNS])}`;
  let unlisted = 0;
  for await (const page of pages) {
    const { revision, decisions, unjudged } = typeof units === 'object' ? present(units, page) : wordedIn(units, page);
    const unread = page.next === undefined ? page.unread : undefined;
    unlisted += unlistedAlternatives(page);
    const hint =
      page.next === undefined && unlisted > 0 && describeAlternatives(unlisted, 'Ask with alternatives=true');
    const lines = csvLines([
      ...decisions.map((entry) => rowOf('recalled', revision, entry)),
      ...unjudged.map((entry) => rowOf('cannot be judged', revision, entry)),
      ...(hint ? [rowOf('not listed', revision, { message: hint })] : []),
      ...(unread ? [rowOf('not looked at', revision, { message: unread })] : []),
    ]);
    // The header waits for the first page, so that a refused recall leaves no file that looks clean.
    yield header + lines;
    header = '';
  }
}
