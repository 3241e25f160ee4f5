import { Type } from '@sinclair/typebox';
import { priceListReply, priceRows } from '../../../authoring/prices/export-prices.js';
import { PriceHistoryLine, PriceListReply, UploadedPrices } from '../../../authoring/prices/schemas.js';
import { uploadPrices } from '../../../authoring/prices/upload-prices.js';
import { sheetOptions } from '../../../common/sheets/sheet-options.js';
import { writeSheet } from '../../../common/sheets/write-sheet.js';
import { PAGE_FIELDS, pageOf } from '../../../decisions/audit/search-query.js';
import { parameter } from '../../../selection/parameter.js';
import { acceptedFormat, asAttachment, SHEET_QUERY } from '../files.js';
import { readQuery, type Routes } from '../route.js';
import { MAPPING, parseMapping } from './batch.js';
import { ACCEPTANCE_FIELDS, readAcceptance } from './rulebook.js';

const UPLOAD_QUERY = [
  parameter('trial', 'boolean', 'Show the changes and the questions, and store nothing.'),
  ...ACCEPTANCE_FIELDS,
  ...SHEET_QUERY,
  {
    ...MAPPING,
    description: 'What columns mean, as JSON, by letter or heading: {"C": "price", "every row": "currency:EUR"}.',
  },
];
const LIST_QUERY = [parameter('version', 'text', "An earlier list, such as a decision's `priceList`.")];

export const PRICE_ROUTES: Routes = {
  'PUT /v1/prices': {
    summary: 'Replace the price list',
    description:
      'Send a CSV or xlsx file with `partNumber`, `price`, `currency`, `per` (`each`, `link` or `m`) and optionally `available`. Other columns are not kept. It makes no revision. A cell that cannot be read gives 422, and questions give 409.',
    access: 'maintainer',
    body: { kind: 'file', formats: ['csv', 'xlsx'] },
    example: () => ({
      body: 'partNumber,price,currency,per\nEXAMPLE-1,12.50,EUR,each\n',
      parameters: { trial: 'true' },
    }),
    query: () => UPLOAD_QUERY,
    reply: UploadedPrices,
    handle({ pitchline, request, body, caller }): Promise<UploadedPrices> {
      const query = readQuery(request, UPLOAD_QUERY);
      return uploadPrices(pitchline, body as Buffer, {
        ...sheetOptions(query),
        ...readAcceptance(query),
        mapping: parseMapping(query.mapping),
        author: caller?.name ?? '',
        comment: query.comment?.toString(),
        trial: query.trial === true,
      });
    },
  },
  'GET /v1/prices': {
    summary: 'The current price list or an earlier one, as JSON, CSV or xlsx',
    access: 'auditor',
    query: () => LIST_QUERY,
    reply: PriceListReply,
    formats: ['csv', 'xlsx'],
    async handle({ pitchline: { prices }, request, response }): Promise<unknown> {
      const { version } = readQuery(request, LIST_QUERY);
      const reply = priceListReply(version ? await prices.list(String(version)) : (await prices.refresh())?.list);
      const format = acceptedFormat(request, ['csv', 'xlsx']);
      if (format === undefined) return reply;
      return void asAttachment(response, 'prices', format).send(await writeSheet(priceRows(reply), format));
    },
  },
  'GET /v1/prices/history': {
    summary: 'Who uploaded a price list, when, and what was accepted',
    access: 'auditor',
    query: () => PAGE_FIELDS,
    reply: Type.Object({ entries: Type.Array(PriceHistoryLine), next: Type.Optional(Type.Integer()) }),
    async handle({ pitchline, request }): Promise<unknown> {
      const entries = await pitchline.prices.store.history(pageOf(readQuery(request, PAGE_FIELDS)));
      const oldest = entries.at(-1)?.number ?? 1;
      return { entries, ...(oldest > 1 && { next: oldest }) };
    },
  },
};
