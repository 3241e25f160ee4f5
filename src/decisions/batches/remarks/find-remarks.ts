import { say } from '../../../common/messages/say.js';
import type { Message } from '../../../common/messages/message.js';
import type { DecimalMark } from '../../../common/quantities/decimal-mark.js';
import { invalid } from '../../../common/refusal.js';
import { inSlices } from '../../../common/sheets/in-slices.js';
import { columnLetter } from '../../../common/sheets/sheet.js';
import type { CellReader } from '../lists/cell-reader.js';
import { errorAt } from '../../../rulebook/records/list-error.js';
import { mappingKey, type MappingAnswers } from '../../../rulebook/records/mapping.js';
import type { DutyRow, ParsedTable } from '../lists/table.js';
import { COMMENTS_KEY, keptLine, type Remark, type RemarkText } from './remark.js';
import { RowTexts } from './row-texts.js';
import { surroundingTexts, type OtherParts } from './surrounding-texts.js';

/** What a row has besides its fields. */
export interface RowRemarks {
  readonly remarks: readonly Remark[];
  readonly notes: readonly Message[];
}

const MAX_HINTS = 100;

function notesOn({ number, isStruck, footnotes = [] }: DutyRow): Message[] {
  return [
    ...(isStruck ? [say('list.row.struck')] : []),
    ...footnotes.map(({ column, mark }) =>
      say('list.row.footnote', { mark, cell: `${columnLetter(column)}${number}` }),
    ),
  ];
}

/** A text that reaches a row twice counts once, with the answer that either has. */
function withoutRepeats(remarks: readonly Remark[]): Remark[] {
  const byLine = new Map<string, Remark>();
  for (const remark of remarks) {
    const line = remark.scope === 'shared' ? keptLine({ ...remark, scope: 'own' }) : keptLine(remark);
    const first = byLine.get(line) ?? remark;
    byLine.set(line, { ...first, answer: first.answer ?? remark.answer });
  }
  return [...byLine.values()];
}

/** Bounds the work for a file, since each title is tried with each row. */
function checkCount(remarks: readonly Remark[], { number }: DutyRow): void {
  if (remarks.reduce((count, { hints }) => count + hints.length, 0) <= MAX_HINTS) return;
  throw invalid([
    errorAt(say('list.place.row', { row: number }), say('list.row.too-many-remarks', { limit: MAX_HINTS })),
  ]);
}

/** Scans all text of a list that no field uses. For each table, it gives the rows that have anything, by number. */
export async function findRemarks(
  used: readonly ParsedTable[],
  others: OtherParts,
  { answers, reader, decimalMark }: { answers: MappingAnswers; reader: CellReader; decimalMark?: DecimalMark },
): Promise<Map<number, RowRemarks>[]> {
  const { fields } = reader;
  function scan(found: RemarkText): Remark[] {
    const { text, label, isTicked, key, groupKey } = found;
    if (found.scope === 'shared' && found.answer?.role === 'ignore' && !answers.take(key)) return [];
    const own = answers.takeRemark(key, fields);
    const group = groupKey?.endsWith(COMMENTS_KEY) ? answers.takeRemark(groupKey, fields) : undefined;
    const given = own ?? group ?? found.answer;
    const role = given?.role === 'field' && !reader.field(given.field) ? given.field : undefined;
    const answer = role === 'remarks' ? undefined : given;
    const hints = reader.caution.hints(text, {
      label: role === 'gearbox' ? `${label ?? ''} gearbox` : label,
      isTicked,
      isName: found.scope === 'name',
      decimalMark,
    });
    const isPresumed = found.isPresumed && !own;
    return hints.length > 0 || (answer?.role === 'field' && answer.unit)
      ? [{ ...found, hints, answer, isPresumed }]
      : [];
  }
  const around = surroundingTexts(used, others, reader, scan);
  const all: Map<number, RowRemarks>[] = [];
  for (const table of used) {
    const forTitles = answers.takeRemark(mappingKey(table.number, 'titles'), fields);
    // An answer for all comments is valid even if the table has none, so it must not be left over as unknown.
    answers.takeRemark(mappingKey(table.number, COMMENTS_KEY), fields);
    const inRow = new RowTexts(table, reader);
    const aroundRow = around(table, forTitles);
    const byRow = new Map<number, RowRemarks>();
    for await (const rows of inSlices(table.rows)) {
      for (const row of rows) {
        const [remarks, notes] = [withoutRepeats([...inRow.of(row).flatMap(scan), ...aroundRow(row)]), notesOn(row)];
        checkCount(remarks, row);
        if (remarks.length + notes.length > 0) byRow.set(row.number, { remarks, notes });
      }
    }
    all.push(byRow);
  }
  return all;
}
