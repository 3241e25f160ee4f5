import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect } from 'chai';
import { unzipSync } from 'fflate';
import { exportPartsLogged, listPartsLogged, uploadPrices } from '../../../src/index.js';
import { addPartNumbers, DRIVE } from '../../selection/parts/support.js';
import { runCommand } from '../../support/processes.js';
import { COMPRESSOR, rulebookFolder } from '../../support/rulebooks.js';
import { scratchFolder, startTestService } from '../../support/service.js';

const XLSX = 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet';

const pricesFile = (perLink) =>
  Buffer.from(
    `partNumber,price,currency,per,cost\nK50-1,${perLink},EUR,link,7777\nK50-1-CL,1,EUR,each,7777\n00519,20,EUR,each,7777\n=38,40,EUR,each,7777`,
  );

describe('the bill of materials of a logged decision', () => {
  let service;
  let id;
  const decide = async (route, body) => (await service.http.post(route).send(body).expect(200)).body;
  const parts = (of, query = '') => service.http.get(`/v1/decisions/${of}/parts${query}`);
  const upload = (perLink) => uploadPrices(service.pitchline, pricesFile(perLink), { author: 'test' });

  before(async () => {
    service = await startTestService({ rulebookFolder: await rulebookFolder(addPartNumbers) });
    await upload(0.25);
    ({ id } = await decide('/v1/drives/check', DRIVE));
    await upload(0.5);
  });
  after(() => service.close());

  it("keeps the prices of its day, while a trial has today's and is not logged", async () => {
    // 100 links × 0.25, and 61 for the other parts.
    const { body, text } = await parts(id).expect(200);
    expect(body).to.include({ total: 86, currency: 'EUR', decision: id, verdict: 'accepted' });
    expect(text).not.to.match(/cost|7777\b/);
    expect(await listPartsLogged(service.pitchline, id)).to.deep.equal(body);
    expect(await decide('/v1/parts', { kind: 'drive-check', request: DRIVE })).to.include({
      total: 111,
      decision: null,
    });
  });

  it('prices another drive by the same list, and does not pass it off as the decision', async () => {
    const { body } = await parts(id, '?chain=50&strands=1&smallTeeth=19&largeTeeth=39').expect(200);
    expect([body.decision, body.candidate.largeTeeth, body.lines[0].unitPrice]).to.deep.equal([null, 39, 0.25]);
    expect(body.notes[1]).to.include(`This is not the answer of decision ${id}`);
  });

  it('refuses a misspelt drive, a drive for a coupling, and a decision where nothing fits', async () => {
    await parts(id, '?smallteth=20').expect(422);
    await parts((await decide('/v1/couplings/select', { power: 1, speed: 500 })).id, '?chain=50').expect(422);
    const none = await decide('/v1/drives/select', { ...COMPRESSOR, ratio: 20 });
    expect((await parts(none.id, '?lang=zh-Hant').expect(404)).body.detail).to.include('沒有零件表');
  });

  it('comes as CSV, and as xlsx in which a part number is a text cell', async () => {
    const csv = await parts(id, '?lang=th')
      .accept('text/csv')
      .expect('Content-Type', /^text\/csv/);
    expect(csv.headers['content-disposition']).to.include(`CHE50-19-38-${id.slice(0, 8)}-bom.csv`);
    expect(parse(csv.text, { bom: true })[3].slice(0, 2)).to.deep.equal(['จานโซ่ขับ', '00519']);
    const { bytes } = await exportPartsLogged(service.pitchline, id, {}, { lang: 'th' });
    expect(Buffer.from(bytes).toString()).to.equal(csv.text);
    const { body } = await parts(id).accept(XLSX).responseType('blob').expect('Content-Type', XLSX);
    const xml = Object.values(unzipSync(body)).map((part) => Buffer.from(part).toString());
    expect(xml.join()).to.match(/<t[^>]*>00519<\/t>/);
  });

  it("takes a shaft's inches from the heading of a drive list", async () => {
    const list = 'Power (kW),Driver speed,Ratio,Driver shaft (in),Driven shaft (in)\n1,500,2,1,25.4 mm';
    const { text } = await service.http
      .post('/v1/drives/batch')
      .type('text/csv')
      .accept('text/csv')
      .send(list)
      .expect(200);
    const [rowId] = /[0-9a-f]{8}-[0-9a-f-]{27}/.exec(text);
    const { lines } = (await parts(rowId).expect(200)).body;
    expect(lines.slice(2).map(({ keyway }) => keyway.size)).to.deep.equal(['1/4 × 1/4 in', '8 × 7']);
  });

  it('is printed and saved by the command, which fails for a rejected drive', async () => {
    const { dataFolder, rulebookFolder: folder } = service.settings;
    const options = { cwd: scratchFolder(), env: { PITCHLINE_DATA: dataFolder, PITCHLINE_RULEBOOK: folder } };
    const { stdout, code } = await runCommand(['parts', id], options);
    expect(stdout)
      .to.match(/100 links +K50-1 +€25\.00 +Standard steel/)
      .and.to.match(/Total +€86\.00/);
    expect((await runCommand(['datasheet', id], options)).stdout).to.match(/Total +€86\.00/);
    const rejected = await runCommand(['parts', id, '--chain', '25', '--strands', '1', '--out', 'parts.csv'], options);
    expect([code, rejected.code]).to.deep.equal([0, 1]);
    expect(readFileSync(join(options.cwd, 'parts.csv'), 'utf8')).to.include('This drive is REJECTED.');
  });
});
