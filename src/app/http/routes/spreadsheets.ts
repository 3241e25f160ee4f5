import { Type } from '@sinclair/typebox';
import { applyTable, IMPORT_KINDS } from '../../../authoring/import/import-table.js';
import { compareImport, importedTable } from '../../../authoring/import/ratings.js';
import { importWorkbook, WorkbookImport } from '../../../authoring/workbook/import-workbook.js';
import { writeRulebookWorkbook } from '../../../authoring/workbook/write-workbook.js';
import { Refusal } from '../../../common/refusal.js';
import { readRatingFile } from '../../../rulebook/ratings/rating-file.js';
import { writeGrid } from '../../../rulebook/ratings/rating-sheet.js';
import { unconfirmedSuspects } from '../../../rulebook/validation/check-catalog.js';
import { RatingTable } from '../../../rulebook/schemas/catalog.js';
import { Source, STANDINGS } from '../../../rulebook/schemas/common.js';
import { oneOf } from '../../../common/schema.js';
import { parameter } from '../../../selection/parameter.js';
import { sheetOptions } from '../../../common/sheets/sheet-options.js';
import { findRatingTable } from '../../../rulebook/ratings/find-table.js';
import { asAttachment, SHEET_QUERY, acceptedFormat } from '../files.js';
import { pathParameter, readQuery, type Routes } from '../route.js';
import { MAPPING, parseMapping } from './batch.js';

const { Optional } = Type;

const Sentences = Type.Array(Type.String());

const WORKBOOK_QUERY = [parameter('name', 'text', 'The name of the new draft.', { maxLength: 100 })];
const TABLE_QUERY = [
  ...SHEET_QUERY,
  MAPPING,
  parameter('table', 'text', 'The rating table that it is to replace, or a new name.'),
];
const IMPORT_QUERY = [
  parameter('as', 'choice', 'What the table lists. The default is ratings.', { values: [...IMPORT_KINDS] }),
  ...TABLE_QUERY,
  parameter('source', 'text', 'The id of a source, or the title of a new publication.', { maxLength: 400 }),
  parameter('standing', 'choice', 'What the figures count as. The default is assumed.', { values: [...STANDINGS] }),
  ...WORKBOOK_QUERY,
];

const Suspect = Type.Object({
  kind: oneOf(['cell', 'column', 'row']),
  row: Optional(Type.String()),
  speedRpm: Optional(Type.Number()),
  value: Optional(Type.Number()),
  likely: Optional(Type.Number()),
  message: Type.String(),
});

/** The rulebook as spreadsheets: all of its tables in one workbook, or one table. */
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
  'POST /v1/rulebook/import': {
    summary: "Make a draft of a maker's table of chains, sprockets, couplings or ratings",
    description:
      'It adds or updates entries, and drops none. A heading or unit that is not clear gives 422, which `mapping` answers. So does a row that validation or the guard refuses.',
    access: 'maintainer',
    body: { kind: 'file', formats: ['csv', 'xlsx'] },
    example: () => ({
      parameters: { table: 'example', source: 'An invented example', name: 'API example' },
      body: 'teeth,speed,power (kW)\n17,100,1\n17,200,1.87\n19,100,1.13\n19,200,2.1\n',
    }),
    query: () => IMPORT_QUERY,
    reply: Type.Object({
      draft: WorkbookImport.properties.draft,
      changed: Sentences,
      notes: Sentences,
      questions: Sentences,
    }),
    async handle({ pitchline: { revisions, drafts }, request, body, caller }): Promise<unknown> {
      const { name: typed = "From a maker's table", mapping, ...query } = readQuery(request, IMPORT_QUERY);
      const [name, { document, revision }] = [String(typed), revisions.published];
      const options = { ...query, mapping: parseMapping(mapping) };
      const { files, ...review } = await applyTable(document.files, body as Buffer, options);
      if (review.changed.length === 0) return { draft: null, ...review };
      const { id, link } = await drafts.create({ name, author: caller?.name ?? '', files, base: revision });
      return { draft: { id, name, link }, ...review };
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
      const options = { ...sheetOptions(query), mapping: parseMapping(query.mapping) };
      const { tables, notes } = await readRatingFile(body as Buffer, options);
      const grid = tables[0]?.grid;
      if (!grid || tables.length > 1)
        throw new Refusal(
          'invalid',
          `The file has the ratings of ${tables.length} chains. Keep one, or import the file as a whole.`,
        );
      const { files } = pitchline.revisions.active.document;
      const name = query.table?.toString();
      return {
        table: grid,
        suspects: unconfirmedSuspects(grid, files),
        notes,
        comparison: compareImport(grid, name, pitchline.revisions.active),
        source: name === undefined ? undefined : importedTable(grid, name, files).source,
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
