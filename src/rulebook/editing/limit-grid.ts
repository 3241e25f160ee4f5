import { jsonEqual, isRecord } from '../merging/json.js';
import { numberIn, orBlank, TEXT } from './codecs.js';
import { putMember, type GridColumn, type Grid } from './grid.js';
import { isTopic, listAt, textAt, withValue, type RulebookPath, type Files } from './paths.js';
import { columnsOf, schemaOf, type Schemas } from './schema.js';

const topicOf = (file: string): string => file.replace(/^rules\/|\.json$/g, '');

const COLUMN_OVERRIDES: Partial<Record<string, Partial<GridColumn>>> = {
  fact: { title: 'Name' },
  value: { codecInRow: (row) => orBlank(numberIn(textAt(row, ['unit']))) },
};

/** The limits of all topics as one grid. Changing a row's topic moves the limit to that topic's file. */
export function limitGrid(files: Files, schemas: Schemas): Grid {
  const topicFiles = Object.keys(files).filter(isTopic).sort();
  const topics = topicFiles.map(topicOf);
  const placed = topicFiles.flatMap((file) =>
    listAt(files, [file, 'limits']).map((limit, index) => ({
      at: [file, 'limits', index] as RulebookPath,
      row: { ...(isRecord(limit) && limit), topic: topicOf(file) },
    })),
  );
  const members = columnsOf(schemaOf(schemas, 'rules/drive/').properties?.limits?.items ?? {});
  const topic: GridColumn = {
    id: 'topic',
    title: 'Topic',
    hint: 'The topic that it stands in. Every topic of the same folder may use it.',
    steps: ['topic'],
    suggestions: topics,
    movesRow: true,
    codec: {
      ...TEXT,
      fault: (value) => (topics.includes(String(value)) ? undefined : `Name a topic: ${topics.join(', ')}.`),
    },
  };
  const write: Grid['write'] = (into, rows) =>
    topicFiles.reduce((next, file) => {
      const limits = rows
        .filter((row) => textAt(row, ['topic']) === topicOf(file))
        .map((row) => withValue(row, ['topic'], undefined));
      if (jsonEqual(limits, listAt(next, [file, 'limits']))) return next;
      return withValue(next, [file, 'limits'], limits.length > 0 ? limits : undefined);
    }, into);
  return {
    id: 'limits',
    kind: 'limits',
    title: 'Named limits',
    columns: [...members.map((column) => ({ ...column, ...COLUMN_OVERRIDES[column.id] })), topic],
    rows: placed.map(({ row }) => row),
    keyColumns: 1,
    newRow: (neighbour) => ({ fact: '', label: '', topic: textAt(neighbour, ['topic']) ?? topics[0] }),
    placeOf: (row) => placed[row]?.at ?? [''],
    put: putMember,
    write,
  };
}
