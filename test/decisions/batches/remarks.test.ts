import { expect } from 'chai';
import { resultFile } from '../../../src/index.js';
import { documentOf } from '../../../src/rulebook/document.js';
import { compileRulebook } from '../../../src/rulebook/rulebook.js';
import { releasedDraft } from '../../support/rulebooks.js';
import { useService } from '../../support/service.js';
import { book, saved, struck } from './books.js';
import { expectDuties, questionsOn, rowsOf } from './outcomes.js';

/** Its pick carries the moderate load with 3 % to spare, so it fails with nearly any harder reading. */
const [HEAD, ROW] = ['Tag|Motor kW|RPM in|RPM out', 'M1|7.5|900|300'];
const [HEADINGS, CELLS] = [HEAD.split('|'), ['M1', 7.5, 900, 300]];
const DUTY = { power: 7.5, driverSpeed: 900, drivenSpeed: 300 };

const withColumn = (heading: string, ...cells: string[]) =>
  saved([`${HEAD}|${heading}`, ...cells.map((cell) => `${ROW}|${cell}`)]);
const questionsIn = ({ errors = [] }): string[] =>
  errors.flatMap(({ key, field }) => (key ? [`${key}: ${field}`] : []));

describe('text in a list that no field uses', () => {
  const service = useService();
  const rowsIn = async (file, options = {}) => (await rowsOf(service.pitchline, file, options)).rows;

  const PLACES: Record<string, [file: () => Buffer, question: string]> = {
    'a gearbox column': [() => withColumn('Gearbox', 'Nord SK 32 i=25'), 'cell E2: gearbox'],
    'a description': [() => withColumn('Description', 'Rock crusher'), 'cell E2: load'],
    'a location': [() => withColumn('Location', 'Curing oven 3'), 'cell E2: temperature'],
    'a count under its heading': [() => withColumn('Poles', '4/8'), 'cell E2: driverSpeed'],
    'a tick': [() => withColumn('Smooth|Heavy', '|x'), 'cell F2: load'],
    'a name': [() => saved(['設備名稱|功率|輸入轉速|輸出轉速', '破碎機|7.5|900|300']), 'cell A2: load'],
    'a second line': [() => saved([`${HEAD}|Load`, `${ROW}|moderate`, '||||heavy at times']), 'cell E3: load'],
    'a title block': [() => saved(['Ambient temperature:|220', '', HEAD, ROW]), 'row 1: temperature'],
    'a title': [() => saved(['All drives: heavy shock', HEAD, ROW]), 'row 1: load'],
    'a title with a code': [() => saved(['Load class: III', HEAD, ROW]), 'row 1: load'],
    'the title of a group': [() => saved([HEAD, 'Heavy duty', ROW]), 'row 2: load'],
    'a footnote': [() => saved([HEAD, 'M1|7.5¹|900|300', '', '¹ 11 kW from May']), 'row 4: power'],
    "a sheet's name": [() => book({ 'Dryer 200 °C': [HEADINGS, CELLS] }), 'sheet name: temperature'],
    'a comment': [() => book({ A: { rows: [HEADINGS, CELLS], comments: { B2: 'now 11' } } }), 'cell B2: power'],
    'a hidden column': [
      () =>
        book({
          A: {
            rows: [
              [...HEADINGS, 'Load'],
              [...CELLS, 'heavy'],
            ],
            hiddenColumn: 5,
          },
        }),
      'cell E2: load',
    ],
    'a struck-out cell': [
      () =>
        book({
          A: [
            [...HEADINGS, 'Temperature'],
            [...CELLS, struck(220)],
          ],
        }),
      'cell E2: temperature',
    ],
  };
  for (const [place, [file, question]] of Object.entries(PLACES)) {
    it(`asks about ${place}, also when the result file is run again`, async () => {
      const { batch, rows } = await rowsOf(service.pitchline, file());
      expect(rows.flatMap(questionsIn)).to.eql([question]);
      expect(rows.filter(({ decision }) => decision)).to.eql([]);
      const again = await rowsIn(await resultFile(batch, 'csv'));
      expect(again.flatMap(questionsIn).join()).to.contain(question.replace(/^.*:/, ''));
    });
  }

  it('asks about each remark with which the pick fails, or which cannot be tried', async () => {
    const remarks = {
      temperature: ['oven 430 deg F', 'im Ofen bei 220 Grad', '爐內220度', 'minus 35 degrees C', 'runs in the oven'],
      power: ['now 20 HP', '2 x 7.5 kW', 'two motors'],
      gearbox: ['via 30:1 reducer', 'worm box 40/1', '減速比1/30', '7.5kW 1/30', 'through gearbox'],
      load: ['reversing', 'hammer mill'],
      primeMover: ['diesel driven'],
      canLubricate: ['runs dry'],
      serviceFactor: ['SF 2.0', 'safety factor 2'],
      remark: ['hoist', 'hoist bay 3'],
    };
    const rows = await rowsIn(withColumn('Remarks', ...Object.values(remarks).flat()));
    const fields = Object.entries(remarks).flatMap(([field, texts]) => texts.map((text) => [text, field]));
    expect(rows.map(({ cells, errors }) => [cells[4], errors?.[0].field])).to.eql(fields);
  });

  it('makes nothing of ordinary remarks', async () => {
    const remarks = [
      ...['P/N 6205-2RS', 'drawing 10-CV-101 rev C', 'Hall 2 C', 'W22 132M 400 V 50 Hz IP55', 'checked 12/03/2024 JK'],
      ...['gearbox oil changed', 'near the press shop', 'access by crane', 'tighten bolts to 200 Nm', 'high priority'],
      ...['7.5 kW motor from stock', 'ratio 3:1', '300 rpm measured', 'replaced 1/12', 'Kette 2023 getauscht'],
    ];
    const rows = await rowsIn(withColumn('Remarks', ...remarks));
    expect(rows.filter(({ errors, notes }) => errors ?? notes).map(({ cells }) => cells[4])).to.eql([]);
  });

  it('asks nothing about tags, firms, places and the lack of a gearbox', async () => {
    const file = saved([
      `${HEAD}|Supplier|Location|Gearbox`,
      '220C|7.5|900|300|Crane|Press line 2|direct',
      `${ROW}|Diesel Parts|Lift station 4|1:1`,
      `${ROW}|||without`,
    ]);
    expect((await rowsIn(file)).map(({ errors }) => errors)).to.eql([undefined, undefined, undefined]);
  });

  it('refuses a list with too much to try for a row, until that is ignored', async () => {
    const file = withColumn('Remarks', Array.from({ length: 101 }, (_, at) => `${at} °C`).join('; '));
    expect(await questionsOn(service.pitchline, file)).to.match(/^row 2: .*more than 100/);
    await expectDuties(service.pitchline, file, [DUTY], { mapping: { E: 'ignore' } });
  });

  it('keeps the result, with a note, if the pick still passes', async () => {
    const [plain, noted] = await rowsIn(withColumn('Remarks', '', 'hall at 30 °C'));
    expect(noted.decision.recommended).to.eql(plain.decision.recommended);
    expect(noted.notes).to.eql(['Cell E3 says "hall at 30 °C". The pick also passes with temperature 30 °C.']);
  });

  it('lets a row overrule a title', async () => {
    const file = saved(['Ambient 220 °C', `${HEAD}|Temperature`, `${ROW}|25`, `${ROW}|`]);
    expect((await rowsIn(file)).map(questionsIn)).to.eql([[], ['row 1: temperature']]);
  });

  it('keeps the unit that one title names when another title is ignored', async () => {
    const file = saved(['Power in hp', 'Next to the 220 °C dryer', 'Tag|Power|RPM in|RPM out', 'M1|10|900|300']);
    await expectDuties(service.pitchline, file, [{ power: 7.457 }], { mapping: { 'row 2': 'ignore' } });
  });

  it('asks with a rulebook that is older than the words for a gearbox', async () => {
    const active = compileRulebook(documentOf(await releasedDraft()));
    const older = { revisions: { active }, decisions: service.pitchline.decisions };
    const { rows } = await rowsOf(older, withColumn('Remarks', 'through gearbox', 'at 220 °C', 'spare'));
    expect(rows.map(questionsIn)).to.eql([['cell E2: gearbox'], ['cell E3: temperature'], []]);
  });

  it('puts a question to a client over HTTP, and takes its answer', async () => {
    const send = (query = {}) =>
      service.http.post('/v1/drives/batch').query(query).type('text/csv').send(withColumn('Remarks', 'at 220 °C'));
    const [{ key, groupKey, answers }] = (await send().expect(200)).body.rows[0].errors;
    expect([key, groupKey, answers]).to.eql(['cell E2', 'E', ['use', 'ignore']]);
    const [row] = (await send({ mapping: JSON.stringify({ [key]: 'use' }) }).expect(200)).body.rows;
    expect(row.decision.duty.temperature).to.equal(220);
    expect(row.notes.join()).to.contain('As answered');
  });

  it('repeats the remark above a ditto mark', async () => {
    const rows = await rowsIn(withColumn('Remarks', 'at 220 °C', '〃', 'as above'));
    expect(rows.flatMap(questionsIn)).to.eql([2, 3, 4].map((row) => `cell E${row}: temperature`));
  });

  const ANSWERS: [remark: string, mapping: Record<string, string>, means: Record<string, number | string>][] = [
    ['at 220 °C, heavy shock', { 'cell E2': 'use' }, { temperature: 220, load: 'heavy' }],
    ['at 220 °C', { Remarks: 'use' }, { temperature: 220 }],
    ['at 220 °C', { 'cell E2': 'ignore' }, {}],
    ['at 220 °C', { E: 'ignore' }, {}],
    ['in the oven', { 'cell E2': 'temperature:356 °F' }, { temperature: 180 }],
    ['reducer i=2', { 'cell E2': 'use' }, { driverSpeed: 450 }],
    ['through gearbox', { 'cell E2': 'gearbox:1.5' }, { driverSpeed: 600 }],
    ['1.5', { E: 'gearbox' }, { driverSpeed: 600 }],
  ];
  for (const [remark, mapping, means] of ANSWERS) {
    it(`reads "${remark}" as ${JSON.stringify(mapping)} says, and so does its result file`, async () => {
      const duties = [{ ...DUTY, ...means }];
      const batch = await expectDuties(service.pitchline, withColumn('Remarks', remark), duties, { mapping });
      await expectDuties(service.pitchline, await resultFile(batch, 'xlsx'), duties);
    });
  }

  it('offers the new value beside a struck-out one', async () => {
    const file = book({
      A: [
        [...HEADINGS, 'Remarks'],
        ['M1', struck(4), 900, 300, 'now 7.5 kW'],
      ],
    });
    expect((await rowsIn(file)).flatMap(questionsIn)).to.eql(['cell E2: power', 'cell B2: power']);
    await expectDuties(service.pitchline, file, [DUTY], { mapping: { 'cell E2': 'use' } });
    const withOldValue = await rowsIn(file, { mapping: { 'cell B2': 'use' } });
    expect(withOldValue.flatMap(questionsIn)).to.eql(['cell E2: power']);
  });

  it('logs nothing for a row with a question', async () => {
    const { batch } = await rowsOf(service.pitchline, withColumn('Remarks', 'spare', 'at 220 °C'), { trial: false });
    expect(batch.logged).to.equal(1);
  });

  it('tries the remarks of couplings too', async () => {
    const file = saved(['Tag|Motor kW|Speed|Remarks', 'P1|4|1450|after 40:1 reducer', 'P2|4|1450|at 60 °C']);
    const [geared, warm] = await rowsIn(file, { kind: 'couplings' });
    expect(questionsIn(geared)).to.eql(['cell D2: gearbox']);
    expect(warm.notes.join()).to.contain('The rules do not check the temperature.');
  });
});
