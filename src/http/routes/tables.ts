import { Type } from '@sinclair/typebox';
import { readGrid, writeGrid } from '../../ratings/grid-sheet.js';
import { suspectsIn } from '../../rulebook/gate/check-catalog.js';
import { RatingTable } from '../../rulebook/schemas/catalog.js';
import { oneOf } from '../../rulebook/schemas/common.js';
import { sheetOptions } from '../../sheets/sheet-options.js';
import { ratingTable } from '../../rulebook/rating-table.js';
import { asFile, SHEET_QUERY, sheetTypes, wantedFormat } from '../files.js';
import { pathParameter, readQuery, type Route } from '../route.js';

const { Optional } = Type;

const Suspect = Type.Object({
  kind: oneOf(['cell', 'column', 'row']),
  row: Optional(Type.String()),
  speedRpm: Optional(Type.Number()),
  value: Optional(Type.Number()),
  likely: Optional(Type.Number()),
  message: Type.String(),
});

export const TABLES: readonly Route[] = [
  {
    method: 'post',
    path: '/v1/rulebook/tables',
    summary: 'Read a rating table from CSV or xlsx, and find misprints',
    description: 'It stores nothing and repairs nothing: put the table into a draft.',
    access: 'maintainer',
    body: { kind: 'file' },
    query: () => SHEET_QUERY,
    reply: Type.Object({
      table: Type.Pick(RatingTable, ['rowsBy', 'speedsRpm', 'rows']),
      suspects: Type.Array(Suspect),
    }),
    async handle({ pitchline, request, body }): Promise<unknown> {
      const table = await readGrid(body as Buffer, sheetOptions(readQuery(request, SHEET_QUERY)));
      return { table, suspects: suspectsIn(table, pitchline.revisions.active.document.files) };
    },
  },
  {
    method: 'get',
    path: '/v1/rulebook/tables/{name}',
    summary: 'An active rating table, as JSON, CSV or xlsx',
    access: 'open',
    reply: RatingTable,
    gives: sheetTypes('csv', 'xlsx'),
    async handle({ pitchline, request, response }): Promise<unknown> {
      const name = pathParameter(request, 'name');
      const table = ratingTable(pitchline.revisions.active, name);
      const format = wantedFormat(request, 'csv', 'xlsx');
      return format === undefined ? table : void asFile(response, name, format).send(await writeGrid(table, format));
    },
  },
];
