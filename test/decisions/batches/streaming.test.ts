import { once } from 'node:events';
import { request, type IncomingMessage } from 'node:http';
import { createBrotliDecompress, createGunzip } from 'node:zlib';
import { expect } from 'chai';
import { Refusal } from '../../../src/common/refusal.js';
import { SHEET_MEDIA_TYPES } from '../../../src/common/sheets/write-sheet.js';
import { until } from '../../support/processes.js';
import { startTestService, type TestService } from '../../support/service.js';

const ROWS = 400;
const LIST = `reference,power,driverSpeed,ratio\n${Array.from({ length: ROWS }, (_, at) => `r${at},1,900,2\n`).join('')}`;
const TYPES = { json: 'application/json', ...SHEET_MEDIA_TYPES };
const UNPACK = { br: createBrotliDecompress, gzip: createGunzip };

describe('a long batch', () => {
  const lines: { message: string; broken?: string }[] = [];
  const note = (message, details?) => lines.push({ message, ...details });
  let service: TestService;
  /** What the store does about each row, by its place in the list. */
  let beforeStoring: (row: number) => unknown;
  let stored: string[];

  before(async () => {
    service = await startTestService({}, { error: note, warn: note, info: note });
    const { store } = service.pitchline.decisions;
    const append = store.append.bind(store);
    store.append = async (record, ...rest) => {
      await beforeStoring(Number(record.reference?.slice(1)));
      const appended = await append(record, ...rest);
      stored.push(record.id);
      return appended;
    };
  });
  beforeEach(() => void ([stored, lines.length, beforeStoring] = [[], 0, () => undefined]));
  after(() => service.close());

  async function post(format: string, encoding = 'identity'): Promise<IncomingMessage> {
    const headers = { Accept: TYPES[format], 'Accept-Encoding': encoding };
    return (
      await once(request(`${service.url}/v1/drives/batch`, { method: 'POST', headers }).end(LIST), 'response')
    )[0];
  }
  const brokenLine = () => until('the answer is logged as broken', () => lines.find(({ broken }) => broken));

  for (const [format, encoding, sign] of [
    ['json', 'br', '"r0"'],
    ['json', 'gzip', '"r0"'],
    ['csv', 'br', 'r0,'],
    ['csv', 'gzip', 'r0,'],
    ['xlsx', 'br', 'sheet1.xml'],
  ] as const) {
    it(`sends ${format} to a client that takes ${encoding} while rows are still to come, and stops when it leaves`, async () => {
      let release = () => {};
      const held = new Promise<void>((resolve) => (release = resolve));
      beforeStoring = (row) => row >= 60 && held;
      const response = await post(format, encoding);
      const packing = response.headers['content-encoding'];
      expect(packing).to.equal(format === 'xlsx' ? undefined : encoding);
      let text = '';
      (packing ? response.pipe(UNPACK[packing]()) : response).on('data', (piece) => (text += piece));
      await until('the first rows arrive', () => text.includes(sign));

      response.destroy();
      await brokenLine();
      release();
      await service.pitchline.decisions.decide('drive-selection', {
        reference: 'r0',
        power: 1,
        driverSpeed: 900,
        ratio: 2,
      });
      expect(stored.length).to.be.at.most(61 + service.pitchline.decisions.inFlight);
    });
  }

  it('answers in order, and each row only once it is stored', async () => {
    // Every third row is slow to store, so the rows in flight end out of order.
    beforeStoring = (row) => row % 3 === 0 && new Promise(setImmediate);
    let text = '';
    for await (const piece of await post('json')) {
      text += piece;
      const ids = [...String(piece).matchAll(/"id":"([\w-]{36})"/g)].map(([, id]) => id);
      expect(stored).to.include.members(ids);
    }
    const references = JSON.parse(text).rows.map(({ decision }) => decision.duty.reference);
    expect(references).to.eql(Array.from({ length: ROWS }, (_, at) => `r${at}`));
  });

  it('never ends as if it were whole when the store fails', async () => {
    const failFrom = (first) =>
      (beforeStoring = (row) => row >= first && Promise.reject(new Refusal('unavailable', 'The store is away.')));
    failFrom(60);
    const { rows, error } = JSON.parse(Buffer.concat(await (await post('json')).toArray()).toString());
    expect([rows.length, error, (await brokenLine()).broken]).to.eql([60, 'The store is away.', 'The store is away.']);

    lines.length = 0;
    const cut = await post('csv')
      .then((response) => response.toArray())
      .catch((thrown) => thrown);
    expect(cut).to.include({ code: 'ECONNRESET' });
    await brokenLine();

    failFrom(0);
    for (const format of ['csv', 'xlsx']) expect((await post(format)).resume().statusCode).to.equal(503);
  });
});
