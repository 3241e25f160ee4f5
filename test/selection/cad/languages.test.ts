import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { parse } from 'csv-parse/sync';
import { expect } from 'chai';
import { drawLayout, drawSprocket } from '../../../src/index.js';
import { wrapText } from '../../../src/selection/cad/wrap-text.js';
import { englishIn, metricUnitsIn } from '../../support/messages.js';
import { runCommand } from '../../support/processes.js';
import { scratchFolder, useService } from '../../support/service.js';
import { copyDataFolder, fixturePath } from '../../upgrade/released-store.js';
import { readDxf } from './plane.js';

const FONTS = { 'zh-Hant': 'msjh.ttc', 'zh-Hans': 'msyh.ttc', th: 'tahoma.ttf' };

/** It has every kind of note: a rejected duty, a hub that is made to order, an offset link and a sliding idler. */
const PATH = {
  chain: 'CHE50',
  links: 109,
  sprockets: [
    { x: 0, y: 0, teeth: 19 },
    { x: 420, y: -30, teeth: 21, side: 'outside', slide: 90 },
    { x: 609.6, y: 0, teeth: 38, bore: 76.2 },
  ],
  drive: { power: 30, driverSpeed: 500, chain: 'CHE50', smallTeeth: 19, largeTeeth: 38 },
};

const notesOf = (dxf) => dxf.on('NOTES').map(({ text }) => text);
const shapesOf = ({ entities }) =>
  entities.filter(({ layer }) => layer !== 'NOTES').map(({ handle, ownerHandle, ...shape }) => shape);

describe('drawings and parts lists in other languages and inch units', () => {
  const service = useService();
  const download = async (request, type) => (await request.accept(type).buffer().responseType('blob').expect(200)).body;

  for (const [lang, font] of Object.entries(FONTS)) {
    it(`write a drawing's notes in ${lang}, in a font that has its letters, and keep its shapes in mm`, async () => {
      const [plain, file] = [await drawLayout(PATH), await drawLayout(PATH, 'dxf', { lang, units: 'inch' })];
      const dxf = readDxf(file.text);
      expect([file.name, dxf.header.$ACADVER, dxf.header.$INSUNITS]).to.deep.equal([plain.name, 'AC1021', 4]);
      expect(dxf.header).to.have.property('$DWGCODEPAGE');
      expect(shapesOf(dxf)).to.deep.equal(shapesOf(readDxf(plain.text)));
      expect(file.text).to.include(`\n${font}\n`).and.not.include('arial');
      expect(notesOf(dxf).join()).to.include('(24, 0)');
      expect([...englishIn(notesOf(dxf)), ...metricUnitsIn(notesOf(dxf))]).to.deep.equal([]);
      expect((await drawLayout(PATH, 'svg', { lang })).text).to.include(`xml:lang="${lang}"`);
    });

    it(`send a parts list in ${lang} with the mark by which Excel knows UTF-8, and the same figures`, async () => {
      const partsIn = (language) =>
        download(service.http.post(`/v1/drives/path?units=inch&lang=${language}`).send(PATH), 'text/csv');
      const bytes = await partsIn(lang);
      expect([...bytes.subarray(0, 3)]).to.deep.equal([0xef, 0xbb, 0xbf]);
      const [rows, english] = [parse(bytes, { bom: true }), parse(await partsIn('en'), { bom: true })];
      expect([...englishIn(rows), ...metricUnitsIn(rows)]).to.deep.equal([]);
      expect(rows[0].filter((heading) => english[0].includes(heading))).to.deep.equal([]);
      const isData = (_, column) =>
        !['Part', 'Remark', 'Description', 'Made to order', 'Notes for the order'].includes(english[0][column]);
      const dataOf = (table) => table.slice(1).map((row) => row.filter(isData));
      expect(dataOf(rows)).to.deep.equal(dataOf(english));
    });
  }

  it('say that the notes are in inches and the drawing is not', async () => {
    const notes = notesOf(readDxf((await drawLayout(PATH, 'dxf', { units: 'inch' })).text)).join(' ');
    // 15.875 mm / sin(180° / 38) is 7.568 in.
    expect(notes)
      .to.include('These notes give lengths in inches; the drawing itself is in millimetres.')
      .and.include('3: 38 teeth at (24, 0), pitch diameter 7.568, bore 3 (hub made to order)');
  });

  it("round a stock bore down in a cutting file's comment", async () => {
    // A stock hub of 17 teeth takes 23 mm, which are 0.9055 in.
    const { text } = await drawSprocket({ chain: 'CHE35', teeth: 17, bore: 25 }, 'dxf', {
      lang: 'zh-Hant',
      units: 'inch',
    });
    expect(text.split('\n', 2)).to.deep.equal(['999', '標準品的最大孔徑為 0.905 in，因此輪轂須訂製。']);
  });

  it('word the file of a logged decision, and of another drive for its duty', async () => {
    const { body } = await service.http.post('/v1/drives/select').send({ power: 15, driverSpeed: 900, ratio: 2 });
    for (const pick of ['', '&chain=35&strands=1&smallTeeth=19']) {
      const request = service.http.get(`/v1/decisions/${body.id}/layout?lang=th&units=inch${pick}`);
      const rows = parse(await download(request.expect('Content-Language', 'th'), 'text/csv'), { bom: true });
      expect(rows[1].join())
        .to.include(body.id)
        .and.include(pick ? 'ไม่ผ่าน' : 'ชุดขับนี้ผ่าน');
      expect([...englishIn(rows), ...metricUnitsIn(rows)]).to.deep.equal([]);
    }
  });

  it('translate the warnings of a decision that release 1.3.0 stored without codes', async () => {
    const [cwd, dataFolder] = [scratchFolder(), scratchFolder()];
    copyDataFolder('1.3.0', 'data', dataFolder);
    const { decisions } = JSON.parse(gunzipSync(readFileSync(fixturePath('1.3.0', 'data.json.gz'))).toString());
    const warns = ({ decision }) =>
      (decision.drive ?? decision.recommended)?.findings.some(({ severity }) => severity !== 'note');
    const { id } = decisions.filter(({ partsList }) => partsList).find(warns).decision;
    const options = { cwd, env: { PITCHLINE_DATA: dataFolder } };
    await runCommand(['rulebook', 'publish'], options);
    const { stderr } = await runCommand(['layout', id, '--lang', 'zh-Hans', '--out', 'parts.csv'], options);
    expect(stderr).to.include('该传动');
    expect(englishIn([stderr, readFileSync(join(cwd, 'parts.csv'), 'utf8')])).to.deep.equal([]);
  });
});

describe('the lines of a note', () => {
  it('break at spaces in English, and within a word only where it is longer than a line', () => {
    expect(wrapText('a 12.7 (made-to-order)\nhub', 16)).to.deep.equal(['a 12.7', '(made-to-order)', 'hub']);
    expect(wrapText('abcdefgh', 3)).to.deep.equal(['abc', 'def', 'gh']);
  });

  it('count a Chinese character twice, and keep punctuation with its word', () => {
    expect(wrapText('中文，中文「中文」中文。', 10)).to.deep.equal(['中文，中文', '「中文」', '中文。']);
  });

  it('break Thai between words, and count no vowel or tone mark that stands above or below', () => {
    expect(wrapText('เครื่องยนต์ไฟฟ้า', 9)).to.deep.equal(['เครื่องยนต์', 'ไฟฟ้า']);
  });
});
