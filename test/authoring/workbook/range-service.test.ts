import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { EXAMPLE_PRICES, EXAMPLE_WORKBOOK } from '../../support/example-range.js';
import { runCommand } from '../../support/processes.js';
import { AS_MAINTAINER, scratchFolder, useService } from '../../support/service.js';
import { enter, filled } from './range-support.js';

const DUTY = {
  power: 5.5,
  driverSpeed: 960,
  ratio: 2,
  load: 'moderate',
  centerDistance: 600,
  driverShaft: 38,
  drivenShaft: 45,
};

describe('starting an own range', function () {
  this.timeout(180_000);
  const service = useService();

  it('goes by commands from the workbook to a priced parts list, and writes nothing that is in doubt', async () => {
    const folder = join(scratchFolder(), 'range');
    const env = { PITCHLINE_DATA: scratchFolder(), PITCHLINE_RULEBOOK: folder };
    const run = (...words) => runCommand(words, { env });
    const workbook = join(folder, 'range.xlsx');
    const importWorkbook = (...flags) => run('workbook', 'import', workbook, '--into', folder, ...flags);
    await run('init', folder, '--own');

    writeFileSync(workbook, await filled((book) => enter(book.Chains, 'AC50', { 'Allowable tension': 38 })));
    const refused = await importWorkbook('--accept-changes');
    expect([refused.code, refused.stderr]).to.satisfy(([code, text]) => code === 1 && text.includes('Chains!G6'));
    writeFileSync(workbook, await filled((book) => enter(book.Chains, 'AC50', { 'Allowable tension': 8.3 })));
    const held = await importWorkbook();
    expect(held.stdout).to.include('Chains!G6: AC50 is new');
    expect(existsSync(join(folder, 'catalog', 'ratings'))).to.equal(false);
    expect((await importWorkbook('--accept', /--accept (\w+)/.exec(held.stderr)[1])).code).to.equal(0);

    writeFileSync(workbook, readFileSync(EXAMPLE_WORKBOOK));
    expect((await importWorkbook()).code).to.equal(0);
    await run('rulebook', 'publish');
    await run('prices', 'upload', EXAMPLE_PRICES);
    const { id } = JSON.parse(
      (await run('select', ...Object.entries(DUTY).map((pair) => pair.join('=')), '--json')).stdout,
    );
    const { lines, total, currency } = JSON.parse((await run('parts', id, '--json')).stdout);
    // 2 × 600 / 15.875 + (19 + 38) / 2 + 0.24 is 104.3 links, so 106. They are 1.68275 m long, at 12.00 a metre.
    expect(lines.map(({ partNumber, price }) => [partNumber, price])).to.deep.equal([
      ['AC50-1', 20.19],
      ['AC50-1-CL', 1.6],
      ['AC50-1B19', 12.8],
      ['AC50-1B38', 22.4],
    ]);
    expect([total, currency]).to.deep.equal([56.99, 'EUR']);
  });

  it('replaces the shipped products of a running service by an uploaded workbook', async () => {
    const { http } = service;
    const earlier = (await http.post('/v1/drives/select').send(DUTY)).body;
    const upload = await filled((book) => enter(book.Chains, 'AC50', { 'Allowable tension': 8.3 }));
    const { body } = await http
      .post('/v1/rulebook/workbook')
      .set(AS_MAINTAINER)
      .type('application/octet-stream')
      .send(upload);
    expect(body.problems).to.deep.equal([]);
    expect(body.questions.map(({ field }) => field)).to.deep.equal(['Chains!G6']);

    const { id, version } = (await http.get(`/v1/drafts/${body.draft.id}`).set(AS_MAINTAINER)).body;
    const publish = (answers) =>
      http
        .post(`/v1/drafts/${id}/publish`)
        .set(AS_MAINTAINER)
        .send({ version, ...answers });
    const { digest, questions } = (await publish({}).expect(409)).body;
    expect(questions).to.have.length(1);
    await publish({ accept: digest }).expect(200);
    expect((await http.post('/v1/drives/select').send(DUTY)).body.recommended.chain).to.equal('AC50');
    const logged = await http.get(`/v1/decisions/${earlier.id}`).set(AS_MAINTAINER).expect(200);
    expect(JSON.stringify(logged.body)).to.include('"chain":"CHE50"');
  });
});
