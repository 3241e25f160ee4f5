import { Type, type Static } from '@sinclair/typebox';
import type { Drafts } from '../drafts/drafts.js';
import { checkDraft } from '../previews/preview.js';
import { Refusal } from '../../common/refusal.js';
import type { Revisions } from '../publishing/revisions.js';
import { Difference } from '../../rulebook/diff.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { nullable } from '../../common/schema.js';
import { applyWorkbook, openRulebookWorkbook, type OpenedWorkbook } from './read-workbook.js';

const { String: Text, Array: List } = Type;

const AtCell = Type.Object({ field: Text({ description: 'The sheet and cell, such as Chains!N7.' }), message: Text() });

const Findings = Type.Object({
  diff: List(Difference),
  problems: List(AtCell, { description: 'What keeps the edits from being published.' }),
  questions: List(AtCell, { description: 'What must be accepted when they are published.' }),
  notes: List(Text()),
});

export const WorkbookImport = Type.Object({
  draft: nullable(
    Type.Object({ id: Text(), name: Text(), link: Text() }, { description: 'Null where nothing changes.' }),
  ),
  ...Findings.properties,
});
export type WorkbookImport = Static<typeof WorkbookImport>;

export type WorkbookEdits = Static<typeof Findings> & { readonly files: Files };

const OTHER_REVISION =
  'The workbook was exported from another revision, which is not at hand. ' +
  'The diff therefore holds all in which its tables differ, and not only what was edited in it.';

/** A rulebook's files with a workbook's edits, and what the gate and the guard say of them. */
export async function reviewWorkbook(rulebook: Rulebook, workbook: OpenedWorkbook): Promise<WorkbookEdits> {
  const { files, notes, locate } = applyWorkbook(rulebook, workbook);
  const { diff, problems, questions } = (await checkDraft(rulebook, files)).check;
  return {
    files,
    diff,
    problems: problems.map(locate),
    questions: questions.map(locate),
    notes: [...(workbook.revision === rulebook.revision ? [] : [OTHER_REVISION]), ...notes],
  };
}

/**
 * Makes a draft of a workbook's edits. They are read against the revision that it was exported from, so that what was
 * published since is not undone.
 */
export async function importWorkbook(
  { revisions, drafts }: { readonly revisions: Revisions; readonly drafts: Drafts },
  bytes: Uint8Array,
  { name, author }: { readonly name: string; readonly author: string },
): Promise<WorkbookImport> {
  const workbook = await openRulebookWorkbook(bytes);
  const base = await revisions.rulebook(workbook.revision).catch((error: unknown) => {
    if (error instanceof Refusal && error.kind === 'not-found') return revisions.published;
    throw error;
  });
  const { files, ...findings } = await reviewWorkbook(base, workbook);
  if (findings.diff.length === 0) return { draft: null, ...findings };
  const { id, link } = await drafts.create({ name, author, files, base: base.revision });
  return { draft: { id, name, link }, ...findings };
}
