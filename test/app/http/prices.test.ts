import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { checkDrive, listParts, previewDraft, readPriceList } from '../../../src/index.js';
import { documentOf } from '../../../src/rulebook/document.js';
import { compileRulebook } from '../../../src/rulebook/rulebook.js';
import { EXAMPLE_PRICES, exampleRange } from '../../support/example-range.js';
import { until } from '../../support/processes.js';
import { AS_MAINTAINER, startTestService, type TestService } from '../../support/service.js';

const HEADER = 'partNumber,price,currency,per,available\n';
const EXAMPLE = readFileSync(EXAMPLE_PRICES, 'utf8');
const DUTY = { power: 2, driverSpeed: 1000, smallTeeth: 19, largeTeeth: 38, strands: 1 };
/** 100 links of 15.875 mm at 12.00 a metre are 19.05. With 1.60, 12.80 and 22.40, the total is 55.85. */
const DRIVE = { ...DUTY, chain: 'AC50', links: 100 };

describe('price lists', () => {
  let service: TestService;
  const put = (text: string, query = {}) =>
    service.http.put('/v1/prices').query(query).set(AS_MAINTAINER).type('text/csv').send(text);
  const get = async (path: string) => (await service.http.get(path).set(AS_MAINTAINER).expect(200)).body;
  const post = async (path: string, body: object) => (await service.http.post(path).send(body)).body;
  const activate = async (edit?) => {
    const { revisions } = service.pitchline;
    const after = (await revisions.refresh())!.entry.number;
    const rulebook = compileRulebook(documentOf(await exampleRange(edit)));
    await revisions.commit(rulebook, { after, author: 'ana', comment: '', via: 'publish' });
  };

  beforeEach(async () => {
    service = await startTestService();
    await activate();
  });
  afterEach(() => service.close());

  it('stores a first list as it is, without a revision, and keeps nothing of its cost column', async () => {
    const { revision } = service.pitchline.revisions.active;
    const { body, text } = await put(
      'partNumber,price,currency,per,cost,supplier\nAC50-1,12,EUR,each,7.77,Secret Ltd\nX,1,EUR,each',
    ).expect(200);
    expect(body.changes.unknown).to.deep.equal({ count: 1, parts: [{ partNumber: 'X' }] });
    // The catalog has 119 parts, and a chain that is sold by length cannot be priced by the piece.
    expect([body.changes.unpriced.count, body.changes.unpriced.parts.length]).to.deep.equal([119, 50]);
    expect(service.pitchline.revisions.active.revision).to.equal(revision);
    const folder = join(service.settings.dataFolder, 'prices');
    const stored = readdirSync(folder).map((name) => readFileSync(join(folder, name), 'utf8'));
    expect([text, ...stored].join()).not.to.match(/7\.77|Secret|supplier/);
  });

  it('knows a cut length by its template', async () => {
    await activate(
      (files) => (files['catalog/chains.json'].chains.find(({ id }) => id === 'AC50').partNumber = 'R{size}{links}L'),
    );
    const { changes } = (await put(`${EXAMPLE}r50100l,20,EUR,each\nR60100L,20,EUR,each`)).body;
    expect(changes.unknown.parts.map(({ partNumber }) => partNumber)).to.deep.equal(['AC50-1', 'AC50-2', 'R60100L']);
    expect(changes.unpriced.count).to.equal(0);
  });

  it('lets only a maintainer upload, and no client read the list', async () => {
    await service.http.put('/v1/prices').send(EXAMPLE).expect(401);
    await service.http.get('/v1/prices').expect(401);
    const auditor = await service.pitchline.tokens.create('aud', 'auditor');
    await service.http.put('/v1/prices').set('Authorization', `Bearer ${auditor}`).send(EXAMPLE).expect(403);
  });

  it('shows what changed, stores nothing in a trial, and takes its own export as the same list', async () => {
    await put(`${HEADER}A,10,EUR,each,yes\nB,10,EUR,each\nC,10,EUR,each\nD,10,EUR,each`);
    const next = `${HEADER}A,11,EUR,each,no\nB,9,EUR,each\nC,10.00,EUR,each\nE,1.125,EUR,m`;
    const { changes, entry } = (await put(next, { trial: true })).body;
    const names = ['added', 'removed', 'up', 'down', 'availability'].map((kind) =>
      changes[kind].parts.map((part) => part.partNumber).join(),
    );
    expect([names, entry]).to.deep.equal([['E', 'D', 'A', 'B', 'A'], null]);
    const { version, previous } = (await put(next, { comment: 'Spring' })).body;
    const { text } = await service.http.get('/v1/prices').set(AS_MAINTAINER).accept('text/csv');
    expect((await put(text)).body).to.include({ version, entry: null });
    expect((await get('/v1/prices/history')).entries.map(({ comment }) => comment)).to.deep.equal(['Spring', '']);
    expect((await get(`/v1/prices?version=${previous}`)).prices[3]).to.deep.equal({
      partNumber: 'D',
      price: '10',
      per: 'each',
    });
  });

  it('asks about likely slips, and about nothing less', async () => {
    const others = 'B,1,EUR,each\nC,1,EUR,each\n';
    await put(`${HEADER}${others}A,1.1,EUR,m`);
    const asked = async (rows: string) =>
      (await put(HEADER + rows, { trial: true })).body.questions.map(({ message }) => message).join();
    expect(await asked(`${others}A,11,EUR,m`)).to.include('goes from 1.1 EUR per m to 11 EUR per m');
    expect(await asked(`${others}A,0.11,EUR,m`)).to.include('1/10 as much');
    expect(await asked(`${others}A,1.1,EUR,link`)).to.include('another unit');
    expect(await asked(`${others}A,1.1,EUR,m\nNEW,0.00,EUR,each`)).to.include('would be free');
    expect(await asked(`${others}A,1.1,EUR,m`.replaceAll('EUR', 'JPY'))).to.include('from EUR to JPY');
    expect(await asked('B,160,JPY,each\nA,176,JPY,link'))
      .to.include('from 1.1 EUR per m to 176 JPY per link')
      .and.not.to.include('of B');
    expect(await asked('A,1.1,EUR,m\nB,POA,EUR,each')).to.include('2 of the 3 prices');
    for (const row of ['A,10.99,EUR,m', 'A,0.111,EUR,m', '']) expect(await asked(others + row)).to.equal('');
    for (const price of [1, 2]) await put(`${HEADER}${others}D,${price},EUR,each`).expect(200);
    expect(await asked(`${others}A,110,EUR,m`)).to.include('was last 1.1 EUR per m, and comes back as 110');
  });

  it("takes the factor from the rulebook's guard, or else from the shipped one", async () => {
    await put(`${HEADER}A,1,EUR,each`);
    await activate((files) => (files['rules/guard.json'].priceFactor = 2));
    await put(`${HEADER}A,2,EUR,each`).expect(409);
    await activate((files) => delete files['rules/guard.json']);
    await put(`${HEADER}A,10,EUR,each`).expect(409);
    await put(`${HEADER}A,2,EUR,each`).expect(200);
  });

  it('holds a list until the digest of its very questions is given, and records them', async () => {
    const listAt = (price: number, last = price) =>
      HEADER + Array.from({ length: 100 }, (_, row) => `P${row},${row < 99 ? price : last},EUR,each`).join('\n');
    const { version } = (await put(listAt(1))).body;
    const { questions, digest } = (await put(listAt(100)).expect(409)).body;
    expect([questions.length, questions[20].message]).to.deep.equal([21, '80 more prices raise such questions.']);
    await put(listAt(100, 1000), { accept: digest }).expect(409);
    expect((await get('/v1/prices')).version).to.equal(version);
    expect((await put(listAt(100), { accept: digest }).expect(200)).body.entry.accepted).to.have.length(21);
    await put(listAt(1), { acceptChanges: true }).expect(200);
  });

  it('takes simultaneous uploads in turn, and another instance adopts the last', async () => {
    const other = await startTestService({ dataFolder: service.settings.dataFolder });
    try {
      const replies = await Promise.all([2, 3, 4].map((price) => put(`${HEADER}A,${price},EUR,each`).expect(200)));
      const [first, second, third] = replies.map(({ body }) => body).sort((a, b) => a.entry.number - b.entry.number);
      expect([first.previous, second.previous, third.previous]).to.deep.equal([null, first.version, second.version]);
      await until('it has the list', () => other.pitchline.revisions.active.prices?.version === third.version);
    } finally {
      await other.close();
    }
  });

  it('keeps the prices of a quote, and says in its replay what they are now', async () => {
    const unpriced = await post('/v1/drives/check', DRIVE);
    expect((await get(`/v1/decisions/${unpriced.id}/replay`)).prices).to.equal(null);
    const { version } = (await put(EXAMPLE)).body;
    const { id, priceList } = await post('/v1/drives/check', DRIVE);
    await put(
      EXAMPLE.replace('AC50-1B19,12.80', 'AC50-1B19,14.10').replace(
        'AC50-1B38,22.40,EUR,each,yes',
        'AC50-1B38,22.40,EUR,each,no',
      ),
    );
    expect([priceList, (await get(`/v1/decisions/${id}/parts`)).total]).to.deep.equal([version, 55.85]);
    expect((await get(`/v1/decisions/${unpriced.id}/parts`)).total).to.equal(null);

    const { changed, rules, prices } = await get(`/v1/decisions/${id}/replay`);
    expect([changed, rules, prices.quoted.total, prices.today.total]).to.deep.equal([false, [], 55.85, 57.15]);
    expect(prices.lines.map(({ message }) => message)).to.deep.equal([
      'AC50-1B19: then 12.80 EUR, today 14.10 EUR.',
      'AC50-1B38: then 22.40 EUR, today 22.40 EUR. It is unavailable.',
    ]);
    const earlier = await get(`/v1/decisions/${unpriced.id}/replay?lang=zh-Hant`);
    expect([earlier.changed, earlier.prices.message]).to.deep.equal([
      false,
      '當時的總價：未定。相同零件現在的總價：57.15 EUR。',
    ]);
  });

  it('names prices as the cause of another cheapest drive, which neither a preview nor a recall lists', async () => {
    await put(EXAMPLE);
    const { id, recommended } = await post('/v1/drives/select', { ...DUTY, centerDistance: 600, prefer: 'cheapest' });
    expect(recommended.chain).to.equal('AC40');
    await put(EXAMPLE.replace('AC40-1B38,', 'AC40-1B38,9'), { acceptChanges: true }).expect(200);
    const { changed, code, rules, today, after } = await get(`/v1/decisions/${id}/replay`);
    expect([changed, code, rules]).to.deep.equal([true, 'reprice.cause', []]);
    expect(after).to.include(today.recommended.chain).and.not.to.include('AC40');
    expect((await get(`/v1/decisions/${id}/explain`)).drive.chain).to.equal('AC40');
    expect((await get('/v1/decisions/recall')).decisions).to.deep.equal([]);
    const { files } = service.pitchline.revisions.active.document;
    expect((await previewDraft(service.pitchline, files)).decisions).to.deep.equal({ examined: 1, changed: [] });
  });

  it('gives a list to the library without a store', async () => {
    const prices = await readPriceList(Buffer.from(EXAMPLE));
    const rulebook = service.pitchline.revisions.published;
    const answer = await checkDrive(DRIVE, { rulebook, prices });
    const { total } = await listParts(answer, {}, { rulebook, prices });
    expect([answer.priceList, total]).to.deep.equal([prices.version, 55.85]);
  });
});
