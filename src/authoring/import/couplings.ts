/** Imports a maker's table of couplings. */
import { foldName } from '../../common/quantities/names.js';
import { Refusal } from '../../common/refusal.js';
import { translationFile, withValue } from '../../rulebook/editing/paths.js';
import type { RecordSheet } from '../../rulebook/records/read-records.js';
import type { WantedColumn } from '../../rulebook/records/wanted-column.js';
import { Coupling } from '../../rulebook/schemas/catalog.js';
import type { Citation } from '../../rulebook/schemas/common.js';
import { filesIn, fixedFile, type Files } from '../../rulebook/schemas/files.js';
import { COUPLING_LUBRICATION } from '../../rulebook/texts/rule-codes.js';
import { EntryList, figureColumns, requireSource, valuesOf, withCustomColumns } from './entries.js';
import type { Entry, ProductImport } from './entries.js';
import { requireBefore, type CatalogEdit, type ImportContext } from './plan.js';
import { citationOf, withCitations } from './source.js';

const FILE = 'catalog/couplings.json';

const COLUMNS: readonly WantedColumn[] = [
  { name: 'coupling', type: 'code' },
  { name: 'partNumber', type: 'code' },
  { name: 'maker', type: 'text' },
  ...figureColumns(Coupling),
  { name: 'lubrication', type: 'text' },
];

/** Drops the translations of the former advice, which would only raise a warning. */
export function withLubrication(files: Files, advice: string | undefined): Files {
  let edited = withValue(files, [FILE, 'lubrication'], advice);
  for (const { name, content } of filesIn(files, 'rules/translations/')) {
    const texts = content.texts.filter(({ code, english }) => code !== COUPLING_LUBRICATION || english === advice);
    edited = withValue(edited, [translationFile(name), 'texts'], texts);
  }
  return edited;
}

/** What the file says of all couplings is another maker's until the catalog has its first ones. */
function withFirstCouplings({ records }: RecordSheet, context: ImportContext): Files {
  const { files, from } = context;
  const tables = [...requireBefore(context).catalog.tables].filter(([, { rowsBy }]) => rowsBy === 'coupling');
  const { ratingTable = tables.length === 1 ? tables[0]?.[0] : undefined, ...content } = fixedFile(files, FILE);
  if (ratingTable === undefined)
    throw new Refusal('invalid', 'Couplings need their ratings. Import those first, with --table couplings.');
  const lubrication = records.map(({ values }) => values.lubrication).find(Boolean);
  if (lubrication === undefined) {
    const example = '--map "every row=lubrication:Fill the case with grease."';
    throw new Refusal('invalid', `Say how these couplings are to be lubricated, as in ${example}`);
  }
  const cited = citationOf(files, requireSource(context, 'Each coupling'), from.standing);
  const sources = { dimensions: cited, allowableTorque: cited };
  return withLubrication(withValue(files, [FILE], { ...content, ratingTable, sources }), String(lubrication));
}

/** The search takes the first coupling that passes, so a new one goes before the first that is stronger. */
function insertBySize(entries: Entry[], entry: Entry): void {
  const stronger = entries.findIndex((other) => Number(other.allowableTorqueKgfM) > Number(entry.allowableTorqueKgfM));
  entries.splice(stronger < 0 ? entries.length : stronger, 0, entry);
}

function edit(sheet: RecordSheet, context: ImportContext): CatalogEdit {
  const { couplings } = requireBefore(context).catalog.couplings;
  const files = couplings.length === 0 ? withFirstCouplings(sheet, context) : context.files;
  const { columns = [], sources } = fixedFile(files, FILE);
  const groups = {
    allowableTorque: ['allowableTorqueKgfM'],
    ...Object.fromEntries(columns.map(({ fact }) => [fact, [fact]])),
  };
  const defaults: Record<string, Citation> = {
    allowableTorque: sources.allowableTorque,
    ...Object.fromEntries(columns.map(({ fact, source }) => [fact, source])),
  };
  const list = new EntryList(sheet, [FILE, 'couplings'], 'coupling', files);
  for (const record of sheet.records) {
    const { coupling, lubrication, ...figures } = valuesOf(record, files, FILE);
    const name = (coupling ?? figures.partNumber)?.toString();
    if (name === undefined) {
      list.report(record.row, 'coupling', 'It names no coupling. Fill it in, or map its column, as in A=coupling.');
      continue;
    }
    const known =
      couplings.find(({ id }) => foldName(id) === foldName(name)) ??
      couplings.find(({ partNumber }) => partNumber === name);
    if (!known) requireSource(context, name);
    const given = { id: known?.id ?? name.replaceAll(' ', ''), ...figures };
    list.put(record.row, given, (entry, old) => withCitations({ entry, old, given }, groups, defaults, context));
  }
  const hasAdvice = couplings.length > 0 && sheet.records.some(({ values }) => values.lubrication !== undefined);
  return list.finish(files, hasAdvice ? ["The catalog's advice on lubrication stays as it is."] : [], insertBySize);
}

export const COUPLING_IMPORT: ProductImport = { columns: (files) => withCustomColumns(COLUMNS, files, FILE), edit };
