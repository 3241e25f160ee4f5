/** Imports a rating table from a spreadsheet, after comparing it with the table that it replaces. */
import { isDeepStrictEqual } from 'node:util';
import { valueAt } from '../rulebook/editing/paths.js';
import { keyOfSubstance } from './guard/digests.js';
import type { KeyedQuestion } from './publishing/review.js';
import { guardDraft } from './guard/guard-draft.js';
import { Refusal } from '../common/refusal.js';
import { didYouMean } from '../common/quantities/names.js';
import {
  compareGrids,
  isSameTable,
  looksTransposed,
  describeGrid,
  type TableComparison,
} from '../rulebook/ratings/compare.js';
import type { RatingGrid } from '../rulebook/ratings/grid.js';
import { attest } from '../rulebook/sources/attest.js';
import { requireValidRulebook, checkRulebook } from '../rulebook/validation/validate.js';
import { isRecord } from '../rulebook/merging/json.js';
import type { Rulebook } from '../rulebook/rulebook.js';
import type { RatingTable } from '../rulebook/schemas/catalog.js';
import type { Source } from '../rulebook/schemas/common.js';
import { fixedFile, type Files } from '../rulebook/schemas/files.js';

export interface ImportSource {
  /** An id from catalog/sources.json. By default, the old table's publication. */
  readonly source?: string;
  readonly standing?: Source['standing'];
}

const fileOf = (name: string): string => `catalog/ratings/${name}.json`;

/** Compares an imported table with the rulebook's table of that name, and asks about likely mistakes. */
export function compareImport(
  grid: RatingGrid,
  name: string | undefined,
  rulebook: Rulebook | undefined,
): TableComparison {
  const summary = [`The file has ${describeGrid(grid)}.`];
  const questions = looksTransposed(grid)
    ? ['Its rows look like speeds and its columns like teeth. Speeds go across, and teeth go down.']
    : [];
  if (name === undefined || rulebook === undefined) return { summary, questions };

  const { tables, chains, couplings } = rulebook.catalog;
  const old = tables.get(name);
  const duplicate = [...tables].find(([other, table]) => other !== name && isSameTable(grid, table))?.[0];
  if (duplicate && !(old && isSameTable(grid, old)))
    (old ? questions : summary).push(`Its ratings are those of the table ${duplicate}.`);
  if (old) {
    const { tolerancePercent } = fixedFile(rulebook.document.files, 'catalog/rating-check.json').settings;
    const compared = compareGrids(grid, old, tolerancePercent);
    summary.push(...compared.summary);
    questions.push(...compared.questions);
  } else summary.push(`There is no table ${name} yet.${didYouMean(name, [...tables.keys()])}`);
  const users = chains.filter(({ ratingTable }) => ratingTable === name).map(({ id }) => id);
  if (couplings.ratingTable === name) users.push('the couplings');
  const advice = `Set "ratingTable": "${name}" in catalog/${grid.rowsBy === 'teeth' ? 'chains' : 'couplings'}.json.`;
  summary.push(users.length > 0 ? `It rates ${users.join(', ')}.` : `No chain or coupling uses this table. ${advice}`);
  return { summary, questions };
}

/** Builds the table's file. Changed ratings count as assumed, unless the user states their standing. */
export function importedTable(
  grid: RatingGrid,
  name: string,
  { document, catalog }: Pick<Rulebook, 'document' | 'catalog'>,
  { source, standing }: ImportSource = {},
): Partial<RatingTable> {
  const old = (document.files[fileOf(name)] ?? {}) as Partial<RatingTable>;
  const { confirmed: before = [], ...otherMembers } = old;
  const confirmed = before.filter(
    ({ row, speedRpm, value }) =>
      grid.rows.find(({ label }) => label === row)?.kw[grid.speedsRpm.indexOf(speedRpm)] === value,
  );
  const table = { ...otherMembers, ...grid, ...(confirmed.length > 0 && { confirmed }) };
  const cited = source ?? old.source;
  if (cited === undefined || (isDeepStrictEqual(table, old) && !source && !standing)) return table;
  const note = 'The table was imported, and has not been compared with the source that it names.';
  const { ref } = catalog.sources.lookUp(cited);
  return { ...table, source: standing ? { ref, standing } : { ref, standing: 'assumed', note } };
}

interface ImportPlan {
  readonly summary: readonly string[];
  readonly questions: readonly KeyedQuestion[];
  /** Present if validation or the guard refuses the table. No acceptance overrides that. */
  readonly refusal?: Refusal;
  /** The guard has questions, so a running service will hold the edit and ask them again. */
  readonly isHeld?: boolean;
  readonly writes: readonly (readonly [file: string, content: unknown])[];
}

/** Works out what importing a table into a rulebook's files would do. It writes nothing. */
export async function planImport(
  files: Files,
  grid: RatingGrid,
  name: string,
  from: ImportSource,
): Promise<ImportPlan> {
  const file = fileOf(name);
  const old = files[file];
  // The rulebook may be invalid just because this table is missing.
  const { rulebook: before } = await checkRulebook(files);
  if (!isRecord(old) && from.source === undefined) {
    const hint = didYouMean(name, [...(before?.catalog.tables.keys() ?? [])]);
    throw new Refusal('invalid', `A new table needs --source, an id from catalog/sources.json.${hint}`);
  }
  const compared = compareImport(grid, name, before);
  const summary = [...compared.summary];
  // Each of these questions is about the two tables as a whole.
  const figuresOf = (table: unknown): unknown[] => ['speedsRpm', 'rows'].map((member) => valueAt(table, [member]));
  const key = keyOfSubstance({ code: 'rating-import', name, was: figuresOf(old), is: figuresOf(grid) });
  const questions = compared.questions.map((message) => ({ key, message }));
  try {
    const uncited = {
      ...(isRecord(old) && old),
      ...(from.source && { source: { ref: from.source, standing: 'assumed' } }),
      ...grid,
    };
    const table = importedTable(
      grid,
      name,
      before ?? (await requireValidRulebook({ ...files, [file]: uncited })),
      from,
    );
    let after = await requireValidRulebook({ ...files, [file]: table });
    // A standing that the user states counts only once these exact figures are attested.
    const needsAttesting =
      from.standing !== undefined && after.catalog.tables.get(name)?.source.standing !== from.standing;
    if (needsAttesting)
      after = await requireValidRulebook(attest(after.document.files, ({ at }) => at.file === file).files);
    const standing = after.catalog.tables.get(name)?.source.standing;
    const advice = ' If you have compared them with their source, add --standing printed.';
    summary.push(`Its figures count as "${standing}".${standing === 'assumed' && !from.standing ? advice : ''}`);

    const report = await guardDraft(before, after);
    const errors = report.refusals.map((at) => ({ field: `${at.file}: ${at.place}`, message: at.message }));
    if (errors.length > 0) throw new Refusal('invalid', 'The guard refuses this table. Nothing was written.', errors);
    const written = [...(needsAttesting ? ['catalog/attested.json'] : []), file];
    return {
      summary,
      questions: [...questions, ...report.questions],
      isHeld: report.questions.length > 0,
      writes: written.map((path) => [path, after.document.files[path]]),
    };
  } catch (error) {
    if (error instanceof Refusal) return { summary, questions, refusal: error, writes: [] };
    throw error;
  }
}
