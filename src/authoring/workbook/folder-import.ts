/** Works out what a workbook would make of a rulebook folder's files. It writes nothing. */
import { countText } from '../../common/quantities/quote.js';
import { describeField, Refusal } from '../../common/refusal.js';
import { jsonEqual } from '../../rulebook/merging/json.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { requireValidRulebook } from '../../rulebook/validation/validate.js';
import { keyOfSubstance } from '../guard/digests.js';
import { shortList } from '../guard/wording.js';
import type { KeyedQuestion } from '../publishing/review.js';
import { inspectWorkbook } from './import-workbook.js';
import { openRulebookWorkbook } from './read-workbook.js';

interface FolderImport {
  readonly summary: readonly string[];
  readonly questions: readonly KeyedQuestion[];
  /** The files to write, each with its content, or with undefined if it is to be deleted. */
  readonly writes: readonly (readonly [file: string, content: unknown])[];
}

const productsOf = ({ catalog }: Rulebook): Record<string, readonly string[]> => ({
  chain: catalog.chains.map(({ id }) => id),
  'rating table': [...catalog.tables.keys()],
  sprocket: (catalog.sprockets.articles ?? []).map(({ partNumber }) => partNumber),
  coupling: catalog.couplings.couplings.map(({ id }) => id),
});

/** The guard lets a product go unasked, but a folder has no history from which to get it back. */
function findRemovals(before: Rulebook, after: Rulebook): KeyedQuestion[] {
  const kept = productsOf(after);
  return Object.entries(productsOf(before)).flatMap(([noun, names]) => {
    const remaining = new Set(kept[noun]);
    const gone = names.filter((name) => !remaining.has(name));
    const message = `The workbook lacks ${countText(gone.length, noun)} of the folder, which would be removed: ${shortList(gone)}.`;
    return gone.length > 0 ? [{ key: keyOfSubstance({ code: 'removed', noun, gone }), message }] : [];
  });
}

/** Throws a refusal that names each mistake by its sheet and cell. */
export async function planFolderImport(files: Files, bytes: Uint8Array): Promise<FolderImport> {
  const workbook = await openRulebookWorkbook(bytes);
  const before = await requireValidRulebook(files);
  const { check, draft, notes, locate } = await inspectWorkbook(before, workbook);
  if (!draft) {
    const message = `The workbook has ${countText(check.problems.length, 'mistake')}, so nothing was written.`;
    throw new Refusal('invalid', message, check.problems.map(locate));
  }
  const [was, is] = [before.document.files, draft.document.files];
  const changed = Object.keys({ ...was, ...is }).filter((file) => !jsonEqual(was[file], is[file]));
  const counts = Object.entries(productsOf(draft)).map(([noun, { length }]) => countText(length, noun));
  const questions = check.questions.map((question) => ({
    key: question.key,
    message: describeField(locate(question)),
  }));
  return {
    summary: [`The range has ${shortList(counts)}.`, ...notes],
    questions: [...findRemovals(before, draft), ...questions],
    writes: changed.map((file) => [file, is[file]]),
  };
}
