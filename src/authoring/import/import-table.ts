/** Imports a maker's table of chains, sprockets, couplings or ratings into a rulebook's files. */
import { Refusal } from '../../common/refusal.js';
import { sheetOptions } from '../../common/sheets/sheet-options.js';
import { readRatingFile } from '../../rulebook/ratings/rating-file.js';
import type { Mapping } from '../../rulebook/records/mapping.js';
import { readRecords } from '../../rulebook/records/read-records.js';
import type { Files } from '../../rulebook/schemas/files.js';
import { CHAIN_IMPORT } from './chains.js';
import { COUPLING_IMPORT } from './couplings.js';
import { planImport, type ImportPlan } from './plan.js';
import { editRatings } from './ratings.js';
import type { ImportSource } from './source.js';
import { SPROCKET_IMPORT } from './sprockets.js';

export const PRODUCT_IMPORTS = { chains: CHAIN_IMPORT, sprockets: SPROCKET_IMPORT, couplings: COUPLING_IMPORT };
export const IMPORT_KINDS = ['chains', 'sprockets', 'couplings', 'ratings'] as const;

export interface TableImport extends ImportSource {
  /** What the table lists. The default is ratings. */
  readonly as?: (typeof IMPORT_KINDS)[number];
  /** For ratings, the name of their table. Ratings that name their chain need none. */
  readonly table?: string;
  readonly mapping?: Mapping;
  readonly encoding?: string;
  readonly decimal?: 'point' | 'comma';
}

/** Works out what the import would do. It throws a `Refusal` if the file cannot be read, and writes nothing. */
export function planTableImport(files: Files, bytes: Uint8Array, options: TableImport): Promise<ImportPlan> {
  const { as: kind = 'ratings', table, mapping } = options;
  return planImport(files, options, async (context) => {
    if (!IMPORT_KINDS.includes(kind)) throw new Refusal('invalid', `A table may be of ${IMPORT_KINDS.join(', ')}.`);
    const reading = { ...sheetOptions(options), mapping, wordFiles: context.before?.catalog.wordFiles() };
    if (kind === 'ratings') {
      const { tables, notes } = await readRatingFile(bytes, reading);
      const edit = editRatings(tables, table, context);
      return { ...edit, summary: [...notes, ...edit.summary] };
    }
    if (table !== undefined) throw new Refusal('invalid', `--table names a table of ratings, and not of ${kind}.`);
    const sheet = await readRecords(bytes, PRODUCT_IMPORTS[kind].columns(files), { ...reading, table: kind });
    if (sheet.records.length === 0) throw new Refusal('invalid', 'The file has no rows under its header.');
    const edit = await PRODUCT_IMPORTS[kind].edit(sheet, context);
    return { ...edit, summary: [...sheet.notes, ...edit.summary] };
  });
}

export interface ImportedTable {
  /** The whole rulebook, with the table in it. */
  readonly files: Files;
  /** The paths of the files that differ. */
  readonly changed: readonly string[];
  /** How each column was read, and what was added or changed. */
  readonly notes: readonly string[];
  /** What must be looked at before the files are published. */
  readonly questions: readonly string[];
}

/** As `planTableImport`, but it also throws where validation or the guard refuses the table. */
export async function applyTable(files: Files, bytes: Uint8Array, options: TableImport): Promise<ImportedTable> {
  const { refusal, writes, summary, questions } = await planTableImport(files, bytes, options);
  if (refusal) throw refusal;
  return {
    files: { ...files, ...Object.fromEntries(writes) },
    changed: writes.map(([file]) => file),
    notes: summary,
    questions: questions.map(({ message }) => message),
  };
}
