import { expect } from 'chai';
import iconv from 'iconv-lite';
import { readSheet } from '../../../src/common/sheets/read-sheet.js';
import { SHEET_MEDIA_TYPES, writeSheet } from '../../../src/common/sheets/write-sheet.js';
import { until } from '../../support/processes.js';
import { COMPRESSOR, nameOf } from '../../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';

const CLEAN = 'reference,power,driverSpeed,ratio,serviceFactor\nKühler,3.7,1000,2,1.2\n';

describe('a batch', () => {
  const service = useService();
  const send = (file, query = '?trial=true') =>
    service.http.post(`/v1/drives/batch${query}`).type('application/octet-stream').send(Buffer.from(file));
  const run = async (file, query?) => (await send(file, query).expect(200)).body;
  const summarize = ({ rows }) =>
    rows.map(({ decision }) => [
      decision.duty.reference,
      Number(decision.duty.power.toFixed(3)),
      nameOf(decision.recommended),
    ]);

  it('logs a row once for a key, and anew when the row or the key changes', async () => {
    const idOf = async (file, key) => (await run(file, `?key=${key}`)).rows[0].decision.id;
    const list = CLEAN.replace('Kühler', 'keyed');
    const first = await idOf(list, 'a');
    expect(await idOf(list, 'a')).to.equal(first);
    const others = [await idOf(list.replace('3.7', '4'), 'a'), await idOf(list, 'b')];
    const { body } = await service.http.get('/v1/decisions?reference=keyed').set(AS_MAINTAINER);
    expect(body.decisions.map(({ id }) => id)).to.have.members([first, ...others]);
  });

  it('logs a list once when it is sent twice at the same time', async () => {
    const list = CLEAN.replace('Kühler', 'twice');
    const replies = await Promise.all([send(list, '?key=c'), send(list, '?key=c')]);
    for (const { status, body } of replies) expect(status === 409 || (status === 200 && !body.error)).to.equal(true);
    const { body } = await service.http.get('/v1/decisions?reference=twice').set(AS_MAINTAINER);
    expect(body.decisions).to.have.length(1);
  });

  const files = {
    'clean CSV': () => CLEAN,
    'TSV with a BOM': () => `\uFEFF${CLEAN.replaceAll(',', '\t')}`,
    'UTF-16': () => iconv.encode(CLEAN, 'utf16-le', { addBOM: true }),
    'Windows-1252': () => iconv.encode(CLEAN, 'windows-1252'),
    'semicolons and decimal commas': () =>
      'reference;power;driverSpeed;ratio;serviceFactor\r\nKühler;3,7;1.000;2;1,2\r\n',
    'title and blank rows': () => `Drives for line 4\n\n${CLEAN.replace('\n', '\n,,,,\n\n')}`,
    'headings as people write them': () =>
      'REFERENCE,Power (W),driver_speed_rpm,Ratio [-],Service factor*\nKühler,3700,1000,2:1,1.2\n',
    'a row of units': () => 'reference,power,driverSpeed,ratio,serviceFactor\n,[W],1/min,-,-\nKühler,3700,1000,2,1.2\n',
    xlsx: () =>
      writeSheet(
        [
          ['Reference', 'Power, kW', 'Driver Speed', 'Ratio', 'Service factor'],
          ['Kühler', 3.7, 1000, 2, 1.2],
        ],
        'xlsx',
      ),
  };
  for (const [kind, make] of Object.entries(files)) {
    it(`reads ${kind}`, async () =>
      expect(summarize(await run(await make()))).to.deep.equal([['Kühler', 3.7, 'CHE40-1 19/38']]));
  }

  it('reads other encodings by name', async () => {
    for (const [encoding, word] of Object.entries({
      big5: '輸送機',
      gbk: '输送机',
      'shift-jis': 'コンベヤ',
      'windows-874': 'สายพาน',
    })) {
      const file = iconv.encode(CLEAN.replace('Kühler', word), encoding);
      expect(summarize(await run(file, `?trial=true&encoding=${encoding}`))[0][0]).to.equal(word);
    }
  });

  it("applies a heading's unit to bare numbers alone, and nests the shock columns", async () => {
    const { rows } = await run(
      'Power (hp),Driver speed,Ratio,Starting torque ratio,shock.inertiaRatio\n10,500,4,,\n2 kW,50,4,2.9,3\n',
    );
    expect(rows[0].decision.duty.power).to.be.closeTo(7.457, 1e-3);
    expect(rows[0].decision.duty).to.not.have.property('shock');
    expect(rows[0].decision.sheet).to.deep.include({ row: 2, units: { power: 'hp' } });
    expect(rows[1].decision.duty).to.deep.include({
      power: 2,
      shock: { startingTorqueRatio: 2.9, inertiaRatio: 3, backlash: true },
    });
  });

  it('reports a bad row by row and column, logs the others, and names unused columns', async () => {
    const { rows, unusedColumns } = await run(
      'power,driverSpeed,ratio,Remarks\n1,fast,2,\n3,7,1000,2,new\n1,900,2,old\n',
      '',
    );
    expect(
      rows.map(({ row, errors = [] }) => [row, ...errors.map(({ column, field }) => `${column} ${field}`)]),
    ).to.deep.equal([[2, 'B driverSpeed'], [3, 'E row'], [4]]);
    expect(unusedColumns[0].message).to.include('Column D, "Remarks"');
    expect((await service.http.get(`/v1/decisions/${rows[2].decision.id}`)).body).to.deep.equal(rows[2].decision);
  });

  it('refuses the whole file where a heading could be misread', async () => {
    const refusal = async (header) => (await send(`${header}\n5,900,3,40\n`).expect(422)).body.errors[0];
    expect((await refusal('Power,driverSpeed,ratio,Temprature')).message).to.include('temperature');
    expect((await refusal('Power (mm),driverSpeed,ratio,x')).field).to.equal('column A, "Power (mm)"');
    expect((await refusal('Power (kW),driverSpeed,ratio,x\nhp,rpm,,')).field).to.include('column A');
    expect((await refusal('power,driverSped,ratio,x')).message).to.include('no heading for driverSpeed');
  });

  for (const format of ['csv', 'xlsx']) {
    it(`gives ${format} back, with the user's columns and no formula`, async () => {
      const file = 'Note,power,driverSpeed,ratio,serviceFactor\n=1+1,3.7,1000,2,1.2\nsecond,2,1450,9,1\n';
      const { body } = await send(file)
        .set('Accept', SHEET_MEDIA_TYPES[format])
        .responseType('blob')
        .expect(200)
        .expect('Pitchline-Unused-Columns', 'A');
      const { header, rows } = await readSheet(body);
      const column = (name) => rows.map(({ cells }) => cells[header.indexOf(name)]);
      expect(column('Note')).to.deep.equal([format === 'csv' ? "'=1+1" : '=1+1', 'second']);
      expect(column('Result')).to.deep.equal(['selected', 'nothing fits']);
      expect(column('Chain')).to.deep.equal(['CHE40', null]);
      expect(column('Messages')[1]).to.include('two stages');
    });
  }

  it('refuses more rows or bytes than the limit', async () => {
    expect((await send(`power,driverSpeed,ratio\n${'1,900,2\n'.repeat(20_001)}`).expect(413)).body.detail).to.match(
      /20,?000/,
    );
    await send(Buffer.alloc(11 * 2 ** 20, 'a')).expect(413);
  });

  it('lets a single selection through while it runs, and stops when its client disconnects', async () => {
    const logged = async () =>
      (await service.http.get('/v1/decisions?reference=long&limit=500').set(AS_MAINTAINER)).body.decisions.length;
    const connection = new AbortController();
    const body = `reference,power,driverSpeed,ratio\n${'long,1,900,2\n'.repeat(20_000)}`;
    const batch = fetch(`${service.url}/v1/drives/batch`, {
      method: 'POST',
      body,
      headers: { Accept: 'text/csv' },
      signal: connection.signal,
    }).then((response) => response.text());
    await until('the batch runs', logged);
    await service.http.post('/v1/drives/select').send(COMPRESSOR).expect(200);
    connection.abort();
    expect(await batch.catch(({ name }) => name)).to.equal('AbortError');
    await until('the batch stops', async () => (await logged()) === (await logged()));
    expect(await logged()).to.be.below(500);
  });
});
