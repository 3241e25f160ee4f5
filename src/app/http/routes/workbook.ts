import { parameter } from '../../../selection/parameter.js';
import { importWorkbook, WorkbookImport } from '../../../authoring/workbook/import-workbook.js';
import { writeRulebookWorkbook } from '../../../authoring/workbook/write-workbook.js';
import { asAttachment, sheetMediaTypes } from '../files.js';
import { readQuery, type Route } from '../route.js';

const IMPORT_QUERY = [parameter('name', 'text', 'The name of the new draft.', { maxLength: 100 })];

export const WORKBOOK_ROUTES: readonly Route[] = [
  {
    method: 'get',
    path: '/v1/rulebook/workbook',
    summary: "The active rulebook's tables as one xlsx workbook",
    access: 'auditor',
    fileTypes: sheetMediaTypes('xlsx'),
    async handle({ pitchline, response }): Promise<void> {
      const workbook = await writeRulebookWorkbook(pitchline.revisions.published);
      asAttachment(response, 'rulebook', 'xlsx').send(workbook);
    },
  },
  {
    method: 'post',
    path: '/v1/rulebook/workbook',
    summary: 'Make a draft of an edited workbook',
    description:
      'Send the file that `GET /v1/rulebook/workbook` gave. An untouched workbook makes no draft. A cell that cannot be read gives 422, with its sheet and cell.',
    access: 'maintainer',
    body: { kind: 'file', formats: ['xlsx'] },
    example: () => ({ parameters: { name: 'API example' } }),
    query: () => IMPORT_QUERY,
    reply: WorkbookImport,
    handle({ pitchline, request, body, caller }): Promise<WorkbookImport> {
      const { name = 'From a workbook' } = readQuery(request, IMPORT_QUERY);
      return importWorkbook(pitchline, body as Buffer, { name: String(name), author: caller?.name ?? '' });
    },
  },
];
