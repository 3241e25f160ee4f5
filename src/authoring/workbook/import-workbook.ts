import { Type, type Static } from '@sinclair/typebox';
import type { Drafts } from '../drafts/drafts.js';
import { checkDraft, type DraftCheck } from '../previews/preview.js';
import { describeField, Refusal } from '../../common/refusal.js';
import type { Revisions } from '../publishing/revisions.js';
import { Difference } from '../../rulebook/diff.js';
import { isTranslationFile } from '../../rulebook/editing/paths.js';
import { locate as locateIn } from '../../rulebook/files/locate.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { findTranslationWarnings } from '../../rulebook/validation/translation-warnings.js';
import { nullable } from '../../common/schema.js';
import type { WorkbookReading } from './cell-places.js';
import { describeBlanks } from './range/blanks.js';
import { applyRange } from './range/read-range.js';
import { applyWorkbook, openRulebookWorkbook, type OpenedWorkbook } from './read-workbook.js';

const { String: Text, Array: List } = Type;

const CellMessage = Type.Object({
  field: Text({ description: 'The sheet and cell, such as Chains!N7.' }),
  message: Text(),
});

const WorkbookReview = Type.Object({
  diff: List(Difference),
  problems: List(CellMessage, { description: 'What keeps the edits from being published.' }),
  questions: List(CellMessage, { description: 'What must be accepted when they are published.' }),
  notes: List(Text()),
});

export const WorkbookImport = Type.Object({
  draft: nullable(
    Type.Object({ id: Text(), name: Text(), link: Text() }, { description: 'Null where nothing changes.' }),
  ),
  ...WorkbookReview.properties,
});
export type WorkbookImport = Static<typeof WorkbookImport>;

export type WorkbookEdits = Static<typeof WorkbookReview> & { readonly files: Files };

const OTHER_REVISION =
  'The workbook was exported from another revision, which is not at hand. ' +
  'The diff therefore holds all in which its tables differ, and not only what was edited in it.';

/** Applies a workbook's edits to a rulebook, and runs validation and the guard on the result. */
export async function inspectWorkbook(
  rulebook: Rulebook,
  workbook: OpenedWorkbook,
  history?: Revisions,
): Promise<WorkbookReading & { check: DraftCheck; draft?: Rulebook }> {
  const isRange = workbook.revision === undefined;
  const { files, notes, locate } = isRange
    ? await applyRange(rulebook.document.files, workbook.sheets)
    : applyWorkbook(rulebook, workbook);
  const { check, draft } = await checkDraft(rulebook, files, { history });
  const { diff, warnings } = check;
  if (!isRange && workbook.revision !== rulebook.revision) notes.unshift(OTHER_REVISION);
  const known = findTranslationWarnings(rulebook).map(({ message }) => message);
  const added = warnings.filter(({ file, message }) => isTranslationFile(file) && !known.includes(message));
  // A translator should hear at once if what was typed will not be shown as it was meant.
  if (diff.some(({ file }) => isTranslationFile(file))) notes.push(...added.map(locate).map(describeField));
  if (draft && isRange)
    notes.push(...(await describeBlanks(draft)).map((remark) => describeField(locate(locateIn(files, remark)))));
  return { files, notes, locate, check, draft };
}

/** Applies a workbook's edits to a rulebook, and reports problems and questions by their cells. */
export async function reviewWorkbook(
  rulebook: Rulebook,
  workbook: OpenedWorkbook,
  history?: Revisions,
): Promise<WorkbookEdits> {
  const { files, notes, locate, check } = await inspectWorkbook(rulebook, workbook, history);
  const { diff, problems, questions } = check;
  return { files, diff, problems: problems.map(locate), questions: questions.map(locate), notes };
}

/** Makes a draft of a workbook. Its base is the revision that was exported, so later publications are not undone. */
export async function importWorkbook(
  { revisions, drafts }: { readonly revisions: Revisions; readonly drafts: Drafts },
  bytes: Uint8Array,
  { name, author }: { readonly name: string; readonly author: string },
): Promise<WorkbookImport> {
  const workbook = await openRulebookWorkbook(bytes);
  const base = await revisions.rulebook(workbook.revision ?? revisions.published.revision).catch((error: unknown) => {
    if (error instanceof Refusal && error.kind === 'not-found') return revisions.published;
    throw error;
  });
  const { files, ...review } = await reviewWorkbook(base, workbook, revisions);
  if (review.diff.length === 0) return { draft: null, ...review };
  const { id, link } = await drafts.create({ name, author, files, base: base.revision });
  return { draft: { id, name, link }, ...review };
}
