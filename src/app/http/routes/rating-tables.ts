import { Type } from '@sinclair/typebox';
import { compareImport, importedTable } from '../../../authoring/imports/rating-import.js';
import { readRatingSheet, writeGrid } from '../../../rulebook/ratings/grid-sheet.js';
import { suspectsIn } from '../../../rulebook/validation/check-catalog.js';
import { RatingTable } from '../../../rulebook/schemas/catalog.js';
import { Source } from '../../../rulebook/schemas/common.js';
import { oneOf } from '../../../common/schema.js';
import { parameter } from '../../../selection/parameter.js';
import { sheetOptions } from '../../../common/sheets/sheet-options.js';
import { ratingTable } from '../../../rulebook/rating-table.js';
import { asAttachment, SHEET_QUERY, sheetMediaTypes, acceptedSheetFormat } from '../files.js';
import { pathParameter, readQuery, type Route } from '../route.js';

const { Optional } = Type;

const Sentences = Type.Array(Type.String());

const IMPORT_QUERY = [...SHEET_QUERY, parameter('table', 'text', 'The table that it is to replace, or a new name.')];

const Suspect = Type.Object({
  kind: oneOf(['cell', 'column', 'row']),
  row: Optional(Type.String()),
  speedRpm: Optional(Type.Number()),
  value: Optional(Type.Number()),
  likely: Optional(Type.Number()),
  message: Type.String(),
});

export const RATING_TABLE_ROUTES: readonly Route[] = [
  {
    method: 'post',
    path: '/v1/rulebook/tables',
    summary: 'Read a rating table from CSV or xlsx, and find misprints',
    description:
      'It stores nothing and repairs nothing: put the table into a draft. With `table` it is compared with the active one.',
    access: 'maintainer',
    body: { kind: 'file', formats: ['csv', 'xlsx'] },
    example: () => ({ body: 'teeth,100,200\n17,1,1.87\n19,1.13,2.1\n' }),
    query: () => IMPORT_QUERY,
    reply: Type.Object({
      table: Type.Pick(RatingTable, ['rowsBy', 'speedsRpm', 'rows']),
      suspects: Type.Array(Suspect),
      notes: Sentences,
      comparison: Type.Object({ summary: Sentences, questions: Sentences }),
      source: Optional(Source),
    }),
    async handle({ pitchline, request, body }): Promise<unknown> {
      const query = readQuery(request, IMPORT_QUERY);
      const { grid, notes } = await readRatingSheet(body as Buffer, sheetOptions(query));
      const { files } = pitchline.revisions.active.document;
      const name = query.table?.toString();
      return {
        table: grid,
        suspects: suspectsIn(grid, files),
        notes,
        comparison: compareImport(grid, name, pitchline.revisions.active),
        source: name === undefined ? undefined : importedTable(grid, name, pitchline.revisions.active).source,
      };
    },
  },
  {
    method: 'get',
    path: '/v1/rulebook/tables/{name}',
    summary: 'An active rating table, as JSON, CSV or xlsx',
    access: 'open',
    example: ({ catalog }) => ({ parameters: { name: [...catalog.tables.keys()][0] ?? '' } }),
    reply: RatingTable,
    fileTypes: sheetMediaTypes('csv', 'xlsx'),
    async handle({ pitchline, request, response }): Promise<unknown> {
      const name = pathParameter(request, 'name');
      const table = ratingTable(pitchline.revisions.active, name);
      const format = acceptedSheetFormat(request, 'csv', 'xlsx');
      return format === undefined
        ? table
        : void asAttachment(response, name, format).send(await writeGrid(table, format));
    },
  },
];
