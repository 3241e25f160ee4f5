/** Puts an import to validation and the guard. It writes nothing. */
import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '../../common/refusal.js';
import { describePlace, refuseRulebook, type Place } from '../../rulebook/problem.js';
import { refuseRecords } from '../../rulebook/records/read-records.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { attest, figuresIn } from '../../rulebook/sources/attest.js';
import { validate } from '../../rulebook/validation/validate.js';
import { guardDraft } from '../guard/guard-draft.js';
import type { KeyedQuestion } from '../publishing/review.js';
import { withSource, type ImportSource } from './source.js';

export interface ImportContext {
  /** With the source, if that is new. */
  readonly files: Files;
  /** Undefined if the rulebook is not valid, which it may be just because a rating table is missing. */
  readonly before: Rulebook | undefined;
  readonly from: ImportSource;
}

/** What a file changes in a rulebook, before that is checked. */
export interface CatalogEdit {
  readonly files: Files;
  readonly summary: readonly string[];
  readonly questions: readonly KeyedQuestion[];
  /** Whether the figure at a place is from the file, so that a stated standing holds for it. */
  readonly isImported: (at: Place) => boolean;
  /** The row and column of the file that a place in the rulebook comes from. */
  readonly placeOf: (at: Place) => string | undefined;
}

export interface ImportPlan {
  readonly summary: readonly string[];
  readonly questions: readonly KeyedQuestion[];
  /** Present if validation or the guard refuses the import. No acceptance overrides that. */
  readonly refusal?: Refusal;
  /** The guard has questions, so a running service will hold the edit and ask them again. */
  readonly isHeld?: boolean;
  readonly writes: readonly (readonly [file: string, content: unknown])[];
}

/** The rulebook that products are imported into. */
export function requireBefore({ before, files }: ImportContext): Rulebook {
  if (before) return before;
  throw refuseRulebook(validate(files).problems);
}

/** A standing that the user states counts only once these exact figures are attested. */
function withStanding({ files, isImported }: CatalogEdit, { standing }: ImportSource): { files: Files; note?: string } {
  const standingsIn = (edited: Files): string[] => [
    ...new Set(figuresIn(edited).flatMap(({ at, source }) => (isImported(at) ? source.standing : []))),
  ];
  const needsAttesting = standing !== undefined && standingsIn(files).some((other) => other !== standing);
  const attested = needsAttesting ? attest(files, ({ at }) => isImported(at)).files : files;
  const standings = standingsIn(attested);
  const isUnstated = standing === undefined && standings.includes('assumed');
  const advice = isUnstated ? ' If you have compared them with their source, add --standing printed.' : '';
  const note = `Its figures count as ${standings.map((each) => `"${each}"`).join(' or ')}.${advice}`;
  return { files: attested, ...(standings.length > 0 && { note }) };
}

export async function planImport(
  files: Files,
  given: ImportSource,
  editFiles: (context: ImportContext) => CatalogEdit | Promise<CatalogEdit>,
): Promise<ImportPlan> {
  const before = validate(files).rulebook;
  const source = given.source === undefined ? undefined : withSource(files, given.source);
  const from = { source: source?.id, standing: given.standing };
  const edit = await editFiles({ files: source?.files ?? files, before, from });
  const summary = [...edit.summary, ...(source?.note ? [source.note] : [])];
  const refused = (by: string, found: readonly (Place & { readonly message: string })[]): ImportPlan => {
    const errors = found.map((at) => ({ field: edit.placeOf(at) ?? describePlace(at), message: at.message }));
    const refusal = refuseRecords(`${by} refuses this table. Nothing was written.`, errors);
    return { summary, questions: edit.questions, refusal, writes: [] };
  };

  const checked = validate(edit.files);
  if (!checked.rulebook) return refused('Validation', checked.problems);
  const { files: attested, note } = withStanding(edit, from);
  const { rulebook: after, problems } = attested === edit.files ? checked : validate(attested);
  if (!after) return refused('Validation', problems);
  if (note) summary.push(note);

  const report = await guardDraft(before, after);
  if (report.refusals.length > 0) return refused('The guard', report.refusals);
  const questions = report.questions.map(({ key, message, ...at }) => {
    const place = edit.placeOf(at);
    return { key, message: place ? `${message} (${place})` : message };
  });
  const changed = Object.keys(attested).filter((file) => !isDeepStrictEqual(attested[file], files[file]));
  return {
    summary,
    questions: [...edit.questions, ...questions],
    isHeld: questions.length > 0,
    writes: changed.map((file) => [file, after.document.files[file]]),
  };
}
