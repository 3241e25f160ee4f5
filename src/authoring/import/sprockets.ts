/** Imports a maker's table of sprockets as articles. */
import { isDeepStrictEqual } from 'node:util';
import { quote } from '../../common/quantities/quote.js';
import { Refusal, type FieldError } from '../../common/refusal.js';
import { CHAIN_QUALIFIERS, readChainCells } from '../../rulebook/records/chain-cells.js';
import type { RecordSheet } from '../../rulebook/records/read-records.js';
import type { WantedColumn } from '../../rulebook/records/wanted-column.js';
import { Article } from '../../rulebook/schemas/catalog.js';
import type { Citation } from '../../rulebook/schemas/common.js';
import { ChainFinder } from './chain-finder.js';
import { EntryList, figureColumns, type Entry, type ProductImport } from './entries.js';
import { requireBefore, type CatalogEdit, type ImportContext } from './plan.js';
import { citationOf } from './source.js';

const COLUMNS: readonly WantedColumn[] = [
  // The strands may be part of the chain's name, so they are filled in once that is read.
  { name: 'partNumber', type: 'code', required: true, example: '{chain}-{strands}-{teeth}', placeholders: ['strands'] },
  { name: 'chain', type: 'code', required: true, example: '50' },
  ...CHAIN_QUALIFIERS,
  { name: 'hub', type: 'text' },
  ...figureColumns(Article, true).filter(({ name }) => name !== 'strands'),
];

const NO_STRANDS = 'It gives no number of strands.';

/** "Type B" and "b hub" are B. */
const hubIn = (text: string): string | undefined =>
  /^(?:type|style|hub)? ?([abc])[ -]?(?:type|hub|型)?$/i.exec(text)?.[1]?.toUpperCase();

/** The article that each row gives. `advice` is for a row whose chain the catalog lacks. */
export function articlesIn(
  { records, columns }: RecordSheet,
  finder: ChainFinder,
  report: (row: number, column: string, message: string) => undefined,
  advice: string,
): { row: number; entry: Entry }[] {
  const rows = records.map(({ row, values }) => ({
    row,
    values,
    named: readChainCells(String(values.chain), values, finder.ids),
  }));
  // Beside 50-2, a plain 50 is a single strand. An empty cell in a column of strands may stand for the one above it.
  const isPlainSingle =
    !columns.some(({ name }) => name === 'strands') &&
    rows.some(({ named }) => 'value' in named && named.value.strands);
  return rows.flatMap(({ row, values, named }) => {
    if ('error' in named) return report(row, 'strands', named.error.message) ?? [];
    const found = finder.require(named.value, advice);
    if ('error' in found) return report(row, 'chain', found.error.message) ?? [];
    const { strands = isPlainSingle ? 1 : undefined } = named.value;
    if (strands === undefined) return report(row, 'strands', NO_STRANDS) ?? [];
    const { partNumber, chain, strands: typed, maker, series, teeth, hub, ...figures } = values;
    const hubType = hub && hubIn(String(hub));
    if (hub && !hubType) return report(row, 'hub', `${quote(String(hub))} is none of A, B, C.`) ?? [];
    const names = { partNumber: String(partNumber).replaceAll('{strands}', String(strands)), chain: found.value.id };
    return [{ row, entry: { ...names, strands, teeth, ...(hubType && { hub: hubType }), ...figures } }];
  });
}

function edit(sheet: RecordSheet, context: ImportContext): CatalogEdit {
  const [{ files, from }, { catalog }] = [context, requireBefore(context)];
  const keyOf = ({ partNumber, chain }: Entry): string => `${String(partNumber)} for ${String(chain)}`;
  const list = new EntryList(sheet, ['catalog/sprockets.json', 'articles'], 'sprocket', files, keyOf);
  const rows = articlesIn(sheet, new ChainFinder(catalog), list.report.bind(list), 'Import the chains first.');
  const lacksStrands = ({ message }: FieldError): boolean => message === NO_STRANDS;
  if (rows.length === 0 && list.errors.every(lacksStrands)) {
    const advice = 'Map the column that does, as in --map B=strands, or answer --map "every row=strands:1".';
    throw new Refusal('invalid', `No row gives its number of strands. ${advice}`);
  }

  const withSource = (entry: Entry, old: Entry | undefined): Entry => {
    const cited = from.source ?? (old?.source as Citation | undefined);
    const isKept = cited === undefined || (isDeepStrictEqual(entry, old) && !from.standing);
    return isKept ? entry : { ...entry, source: citationOf(files, cited, from.standing) };
  };
  for (const { row, entry } of rows) list.put(row, entry, withSource);
  const named = new Set(rows.map(({ entry }) => entry.chain));
  const firstStocked = catalog.chains.filter(({ id, articles }) => named.has(id) && !articles).map(({ id }) => id);
  const replaced = `From now on, only articles count as stock sprockets for ${firstStocked.join(', ')}.`;
  return list.finish(files, firstStocked.length > 0 ? [replaced] : []);
}

export const SPROCKET_IMPORT: ProductImport = { columns: () => [...COLUMNS], edit };
