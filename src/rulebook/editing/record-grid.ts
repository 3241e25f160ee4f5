import { NAMED_BY } from '../merging/parts.js';
import { codecForType, orBlank } from './codecs.js';
import { putMember, type GridColumn, type Grid } from './grid.js';
import {
  baseName,
  fileTitle,
  isRatingTable,
  listAt,
  textAt,
  withValue,
  type RulebookPath,
  type Files,
} from './paths.js';
import { columnsOf, titleOf, type Schema } from './schema.js';

function customColumns(files: Files, [file, list]: RulebookPath): GridColumn[] {
  if (list !== baseName(file)) return [];
  return listAt(files, [file, 'columns']).flatMap((declared) => {
    const [fact, label, type, unit] = ['fact', 'label', 'type', 'unit'].map((member) => textAt(declared, [member]));
    if (!fact) return [];
    const suggestions = type === 'boolean' ? ['yes', 'no'] : undefined;
    const codec = orBlank(codecForType(type, unit));
    return [{ id: fact, title: label || fact, unit, steps: [fact], codec, numeric: type === 'number', suggestions }];
  });
}

function suggestionsFor(
  files: Files,
  [file, list]: RulebookPath,
  { id, suggestions }: GridColumn,
): GridColumn['suggestions'] {
  const idOf = (entry: unknown): string => textAt(entry, ['id']) ?? '';
  const idsIn = (name: unknown): string[] => listAt(files, [file, String(name)]).map(idOf);
  if (id === 'series' && file === 'catalog/chains.json') return idsIn('series');
  if (id === 'chain') return listAt(files, ['catalog/chains.json', 'chains']).map(idOf);
  if (id === 'like') return idsIn(list);
  if (id !== 'ratingTable') return suggestions;
  return Object.keys(files).filter(isRatingTable).map(baseName);
}

function titleAt(files: Files, [file, ...steps]: RulebookPath): string {
  const list = steps.map((step) => titleOf(String(step)).title.toLowerCase()).join(' ');
  const whole = fileTitle(files, file);
  return whole.toLowerCase() === list ? whole : `${whole}: ${list}`;
}

/** A list of records, with a column for each member that its schema allows. Sources come last. */
export function recordGrid(files: Files, at: RulebookPath, { items = {} }: Schema, optional: boolean): Grid {
  const declared = customColumns(files, at);
  // A firm's column keeps its name where a later release gave it to an optional member.
  const yields = ({ id }: GridColumn): boolean =>
    !items.required?.includes(id) && declared.some((column) => column.id === id);
  const builtIn = columnsOf(items)
    .filter((column) => !yields(column))
    .map((column) => ({ ...column, suggestions: suggestionsFor(files, at, column) }));
  const custom = declared.filter(({ id }) => !builtIn.some((column) => column.id === id));
  const required = builtIn.filter(({ codec }) => codec.read('') !== undefined);
  return {
    id: at.join('/'),
    kind: 'records',
    title: titleAt(files, at),
    at,
    columns: [...builtIn.filter(({ cites }) => !cites), ...custom, ...builtIn.filter(({ cites }) => cites)],
    rows: listAt(files, at),
    keyColumns: NAMED_BY.get(String(at.at(-1)))?.length ?? 1,
    newRow: () => Object.fromEntries(required.map(({ id, codec }) => [id, codec.read('')])),
    placeOf: (row) => [...at, row],
    put: putMember,
    write: (into, rows) => withValue(into, at, rows.length === 0 && optional ? undefined : rows),
  };
}
