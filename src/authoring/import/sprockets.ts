/** Imports a maker's table of sprockets as articles. */
import { isDeepStrictEqual } from 'node:util';
import { Refusal } from '../../common/refusal.js';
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

/** "Type B" and "b hub" are B. Validation reports anything else. */
const hubIn = (text: string): string =>
  /^(?:type|style|hub)? ?([abc])[ -]?(?:type|hub|型)?$/i.exec(text)?.[1]?.toUpperCase() ?? text;

function edit(sheet: RecordSheet, context: ImportContext): CatalogEdit {
  const [{ files, from }, before] = [context, requireBefore(context)];
  const finder = new ChainFinder(before);
  const keyOf = ({ partNumber, chain }: Entry): string => `${String(partNumber)} for ${String(chain)}`;
  const list = new EntryList(sheet, ['catalog/sprockets.json', 'articles'], 'sprocket', files, keyOf);
  const rows = sheet.records.map(({ row, values }) => {
    return { row, values, named: readChainCells(String(values.chain), values, finder.ids) };
  });
  const hasStrandColumn = sheet.columns.some(({ name }) => name === 'strands');
  if (rows.every(({ named }) => 'value' in named && named.value.strands === undefined)) {
    const advice = 'Map the column that does, as in --map B=strands, or answer --map "every row=strands:1".';
    throw new Refusal('invalid', `No row gives its number of strands. ${advice}`);
  }

  const withSource = (entry: Entry, old: Entry | undefined): Entry => {
    const cited = from.source ?? (old?.source as Citation | undefined);
    const isKept = cited === undefined || (isDeepStrictEqual(entry, old) && !from.standing);
    return isKept ? entry : { ...entry, source: citationOf(files, cited, from.standing) };
  };
  const firstStocked = new Set<string>();
  for (const { row, values, named } of rows) {
    const found = 'error' in named ? named : finder.find(named.value);
    if ('error' in found) list.report(row, 'chain', found.error.message);
    if ('error' in found || 'error' in named) continue;
    // Beside 50-2, a plain 50 is a single strand. An empty cell in a column of strands may stand for the one above it.
    const { strands = hasStrandColumn ? undefined : 1 } = named.value;
    if (!found.value) list.report(row, 'chain', `${finder.unknown(named.value)} Import the chains first.`);
    else if (strands === undefined) list.report(row, 'strands', 'It gives no strands.');
    else {
      const { partNumber, chain, strands: typed, maker, series, teeth, hub, ...figures } = values;
      const names = { partNumber: String(partNumber).replaceAll('{strands}', String(strands)), chain: found.value.id };
      list.put(row, { ...names, strands, teeth, ...(hub && { hub: hubIn(String(hub)) }), ...figures }, withSource);
      if (!found.value.articles) firstStocked.add(found.value.id);
    }
  }
  const replaced = `From now on, only articles count as stock sprockets for ${[...firstStocked].join(', ')}.`;
  return list.finish(files, firstStocked.size > 0 ? [replaced] : []);
}

export const SPROCKET_IMPORT: ProductImport = { columns: () => [...COLUMNS], edit };
