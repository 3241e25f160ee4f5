import { expect } from 'chai';
import { strFromU8, unzipSync } from 'fflate';
import { readSheet } from '../../../src/common/sheets/read-sheet.js';
import { writeSheet } from '../../../src/common/sheets/write-sheet.js';
import { resultFile } from '../../../src/index.js';
import { englishIn, metricUnitsIn } from '../../support/messages.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';
import { saved } from './books.js';
import { expectDuties, rowsOf } from './outcomes.js';

const LANGUAGES = ['zh-Hant', 'zh-Hans', 'th'];

/** C1 is MISUMI's compressor, which gets a CHE40 on 19 and 38 teeth. */
const LIST = saved([
  'Tag|Power|Driver speed|Ratio|SF|Remarks',
  'C1|3.7|1000|2|1.2|25°C',
  'C2|much|1000|2||',
  'C3|7.5|900|3||220°C',
  'Total|11.2||||',
]);
const COMPRESSOR = { power: 3.7, driverSpeed: 1000, serviceFactor: 1.2 };

describe('a list in another language', () => {
  const service = useService();
  const send = (file, query) =>
    service.http.post(`/v1/drives/batch?${query}`).type('application/octet-stream').send(Buffer.from(file));
  const resultOf = async (file, options, format: 'csv' | 'xlsx' = 'csv') =>
    resultFile((await rowsOf(service.pitchline, file, options)).batch, format);
  const tableOf = async (file) => {
    const { header, rows } = await readSheet(file);
    return [[...header], ...rows.map(({ cells }) => [...cells])];
  };

  for (const lang of LANGUAGES) {
    it(`gives the same picks and questions in ${lang} and inch units, with no English or metric figure`, async () => {
      const outcomesOf = ({ rows }) =>
        rows.map(({ decision, errors = [], noteMessages = [] }) => [
          decision?.recommended.chain,
          [...errors, ...noteMessages].map(({ field, code, values, key }) => [field, code, values, key]),
        ]);
      const { body: english } = await send(LIST, 'trial=true').expect(200);
      const { body } = await send(LIST, `trial=true&units=inch&lang=${lang}`).expect('Content-Language', lang);
      expect(outcomesOf(body)).to.eql(outcomesOf(english));
      expect(body.rows[0].decision.recommended.chain).to.equal('CHE40');
      expect(body.rows[2].errors[0]).to.include({ code: 'list.remark.pick-fails', key: 'cell F4' });
      expect(body.rows[2].errors[0].question).to.include('428 °F').and.include('220°C');
      expect(body.notes).to.eql(body.noteMessages.map(({ message }) => message));

      const file = await tableOf(await resultOf(LIST, { lang, units: 'inch' }));
      const results = file.map((cells) => cells.slice(6));
      expect(englishIn([body, results])).to.eql([]);
      expect(metricUnitsIn(results.map((cells) => cells.join().replace(/(25|220)°C/g, '')))).to.eql([]);
      expect(results[0]!.filter((heading) => /^[A-Z]/i.test(String(heading)))).to.eql([]);
    });

    it(`replaces the results of a file in ${lang}, in whatever language it is run again`, async () => {
      const one = saved(['Tag|Power|Driver speed|Ratio|SF', 'C1|3.7|1000|2|1.2']);
      const [header, row] = await tableOf(await resultOf(one, { lang, units: 'inch' }));
      // The old CHE40 cannot carry ten times the power, so a row that was held to it would get nothing.
      const corrected = await writeSheet([header!, row!.with(1, 37)], 'xlsx');
      for (const next of ['en', ...LANGUAGES]) {
        const batch = await expectDuties(service.pitchline, corrected, [{ ...COMPRESSOR, power: 37 }], { lang: next });
        expect(batch.sheet.header).to.eql(['Tag', 'Power', 'Driver speed', 'Ratio', 'SF']);
      }
    });

    it(`keeps a title's question through a result file in ${lang}`, async () => {
      const titled = saved(['Dryers at 220 °C', 'Tag|Power|Driver speed|Ratio', 'C3|7.5|900|3']);
      const { rows } = await rowsOf(service.pitchline, await resultOf(titled, { lang }));
      expect(rows[0].errors.map(({ field, code }) => [field, code])).to.eql([
        ['temperature', 'list.remark.pick-fails'],
      ]);
    });
  }

  it('knows the result files that release 1.5.0 wrote, with a unit retyped too', async () => {
    for (const [headings, status] of [
      ['結果|鏈條|列數|小鏈輪齒數|大鏈輪齒數|環節數|能力使用率 (%)', '已選定'],
      ['结果|链条|排数|小链轮齿数|大链轮齿数|链节数|能力利用率（%） ', '已选型'],
      ['ผลลัพธ์|โซ่|จำนวนแถว|จำนวนฟันจานโซ่เล็ก|จำนวนฟันจานโซ่ใหญ่|จำนวนข้อโซ่|อัตราการใช้พิกัด (%)', 'เลือกรุ่นแล้ว'],
    ]) {
      const file = saved([`Power|Driver speed|Ratio|SF|${headings}`, `3.7|1000|2|1.2|${status}|CHE25|1|11|22|90|80`]);
      await expectDuties(service.pitchline, file, [{ ...COMPRESSOR, smallTeeth: undefined, strands: undefined }]);
    }
  });

  it("reads the user's own columns that have the names of results", async () => {
    const own = saved(['功率|主動軸轉速|速比|使用係數|結果|鏈條|小鏈輪齒數', '3.7|1000|2|1.2|待確認|60|21']);
    const means = [{ ...COMPRESSOR, chain: 'CHE60', smallTeeth: 21 }];
    await expectDuties(service.pitchline, own, means);
    await expectDuties(service.pitchline, await resultOf(own, { lang: 'zh-Hant' }), means);
  });

  it('reads a column that was added to the right of the results', async () => {
    for (const lang of ['zh-Hant', 'en']) {
      const one = saved(['Power|Driver speed|Ratio|SF', '3.7|1000|2|1.2']);
      const [header, row] = await tableOf(await resultOf(one, { lang }));
      const added = await writeSheet([header!.concat('鏈條'), row!.concat(60)], 'csv');
      await expectDuties(service.pitchline, added, [{ ...COMPRESSOR, chain: 'CHE60' }]);
    }
  });

  it('logs a row once for a key and in English, whatever the language and the units', async () => {
    const file = saved(['Tag|Power|Driver speed|Ratio', 'K1|3.7|1000|2']);
    const thai = (await send(file, 'key=k&lang=th&units=inch')).body.rows[0].decision;
    const english = (await send(file, 'key=k')).body.rows[0].decision;
    expect(english.id).to.equal(thai.id);
    expect(english.assumptions[0].message).to.not.equal(thai.assumptions[0].message);
    const { body } = await service.http.get(`/v1/decisions/${thai.id}`).set(AS_MAINTAINER).expect(200);
    expect(JSON.stringify(body)).to.not.match(/\p{Script=Thai}/u);
  });

  it('asks about columns in the language, and keeps `field` as it is', async () => {
    const file = saved(['Power|Driver speed|Kx', '3.7|1000|180']);
    const { body } = await send(file, 'trial=true&lang=zh-Hant').expect(422);
    expect(body.errors.map(({ field, code, table }) => [field, code, table])).to.eql([
      ['drivenSpeed or ratio', 'list.no-heading', 1],
      ['column C, "Kx"', 'list.column.numbers', 1],
    ]);
    expect(body.errors[1].place).to.equal('C 欄「Kx」');
    expect(body.tables[0].missing[0]).to.include('從動軸轉速（drivenSpeed）');
    expect(englishIn([body.detail, body.tables, body.errors.map(({ message }) => message)])).to.eql([]);

    const refusal = await rowsOf(service.pitchline, Buffer.from('%PDF-1.7'), { lang: 'th' }).catch((error) => error);
    expect(refusal.wording.code).to.equal('file.other-format');
    expect(refusal.message).to.match(/^ไฟล์นี้เป็น PDF/);
  });

  it("takes the heading that its question suggests for the chain's ratio, and not for the gearbox's", async () => {
    const lines = ['P1 kW|n2|M2 Nm|i|fs', '0.75|47|143|30|1.1'];
    for (const lang of LANGUAGES) {
      const { body } = await send(saved(lines), `trial=true&lang=${lang}`).expect(422);
      const [, heading] = /[「“"]([^「“"]+)[」”"]。?$/.exec(body.errors[0].message)!;
      const answered = saved([`${heading}|${lines[0]}`, `2|${lines[1]}`]);
      await expectDuties(service.pitchline, answered, [{ ratio: 2, gearboxRatio: 30 }]);
    }
  });

  it('writes files that Excel shows correctly: CSV with a byte-order mark, and columns as wide as their script', async () => {
    expect([...(await resultOf(LIST, { lang: 'th' })).subarray(0, 3)]).to.eql([0xef, 0xbb, 0xbf]);
    const xlsx = await writeSheet([['小鏈輪標準品最大孔徑', 'พิกัดที่ใช้เทียบ', 'Small stock bore']], 'xlsx');
    const xml = strFromU8(unzipSync(xlsx)['xl/worksheets/sheet1.xml']!);
    // Ten wide characters; sixteen Thai characters, of which six are marks; sixteen letters. Each has a margin of two.
    expect([...xml.matchAll(/ width="(\d+)"/g)].map(([, width]) => Number(width))).to.eql([22, 12, 18]);
  });
});
