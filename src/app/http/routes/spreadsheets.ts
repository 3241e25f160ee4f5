import { Type } from '@sinclair/typebox';
import { compareImport, importedTable } from '../../../authoring/rating-import.js';
import { importWorkbook, WorkbookImport } from '../../../authoring/workbook/import-workbook.js';
import { writeRulebookWorkbook } from '../../../authoring/workbook/write-workbook.js';
import { readRatingSheet, writeGrid } from '../../../rulebook/ratings/rating-sheet.js';
import { unconfirmedSuspects } from '../../../rulebook/validation/check-catalog.js';
import { RatingTable } from '../../../rulebook/schemas/catalog.js';
import { Source } from '../../../rulebook/schemas/common.js';
import { oneOf } from '../../../common/schema.js';
import { parameter } from '../../../selection/parameter.js';
import { sheetOptions } from '../../../common/sheets/sheet-options.js';
import { findRatingTable } from '../../../rulebook/ratings/find-table.js';
import { asAttachment, SHEET_QUERY, acceptedFormat } from '../files.js';
import { pathParameter, readQuery, type Routes } from '../route.js';

const { Optional } = Type;

const Sentences = Type.Array(Type.String());

const WORKBOOK_QUERY = [parameter('name', 'text', 'The name of the new draft.', { maxLength: 100 })];
const TABLE_QUERY = [...SHEET_QUERY, parameter('table', 'text', 'The table that it is to replace, or a new name.')];

const Suspect = Type.Object({
  kind: oneOf(['cell', 'column', 'row']),
  row: Optional(Type.String()),
  speedRpm: Optional(Type.Number()),
  value: Optional(Type.Number()),
  likely: Optional(Type.Number()),
  message: Type.String(),
});

/** The rulebook as spreadsheets: all of its tables in one workbook, or one rating table. */
export const SPREADSHEET_ROUTES: Routes = {
  'GET /v1/rulebook/workbook': {
    summary: "The active rulebook's tables as one xlsx workbook",
    access: 'auditor',
    formats: ['xlsx'],
    async handle({ pitchline, response }): Promise<void> {
      const workbook = await writeRulebookWorkbook(pitchline.revisions.published);
      asAttachment(response, 'rulebook', 'xlsx').send(workbook);
    },
  },
  'POST /v1/rulebook/workbook': {
    summary: 'Make a draft of an edited workbook',
    description:
      'Send the file that `GET /v1/rulebook/workbook` gave. An untouched workbook makes no draft. A cell that cannot be read gives 422, with its sheet and cell.',
    access: 'maintainer',
    body: { kind: 'file', formats: ['xlsx'] },
    example: () => ({ parameters: { name: 'API example' } }),
    query: () => WORKBOOK_QUERY,
    reply: WorkbookImport,
    handle({ pitchline, request, body, caller }): Promise<WorkbookImport> {
      const { name = 'From a workbook' } = readQuery(request, WORKBOOK_QUERY);
      return importWorkbook(pitchline, body as Buffer, { name: String(name), author: caller?.name ?? '' });
    },
  },
  'POST /v1/rulebook/tables': {
    summary: 'Read a rating table from CSV or xlsx, and find misprints',
    description:
      'It stores nothing and repairs nothing: put the table into a draft. With `table` it is compared with the active one.',
    access: 'maintainer',
    body: { kind: 'file', formats: ['csv', 'xlsx'] },
    example: () => ({ body: 'teeth,100,200\n17,1,1.87\n19,1.13,2.1\n' }),
    query: () => TABLE_QUERY,
    reply: Type.Object({
      table: Type.Pick(RatingTable, ['rowsBy', 'speedsRpm', 'rows']),
      suspects: Type.Array(Suspect),
      notes: Sentences,
      comparison: Type.Object({ summary: Sentences, questions: Sentences }),
      source: Optional(Source),
    }),
    async handle({ pitchline, request, body }): Promise<unknown> {
      const query = readQuery(request, TABLE_QUERY);
      const { grid, notes } = await readRatingSheet(body as Buffer, sheetOptions(query));
      const { files } = pitchline.revisions.active.document;
      const name = query.table?.toString();
      return {
        table: grid,
        suspects: unconfirmedSuspects(grid, files),
        notes,
        comparison: compareImport(grid, name, pitchline.revisions.active),
        source: name === undefined ? undefined : importedTable(grid, name, pitchline.revisions.active).source,
      };
    },
  },
  'GET /v1/rulebook/tables/{name}': {
    summary: 'An active rating table, as JSON, CSV or xlsx',
    access: 'open',
    example: ({ catalog }) => ({ parameters: { name: [...catalog.tables.keys()][0] ?? '' } }),
    reply: RatingTable,
    formats: ['csv', 'xlsx'],
    async handle({ pitchline, request, response }): Promise<unknown> {
      const name = pathParameter(request, 'name');
      const table = findRatingTable(pitchline.revisions.active, name);
      const format = acceptedFormat(request, ['csv', 'xlsx']);
      if (format === undefined) return table;
      return void asAttachment(response, name, format).send(await writeGrid(table, format));
    },
  },
};
