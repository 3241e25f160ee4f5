import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { applyTable } from '../../../src/authoring/import/import-table.js';
import { describeError } from '../../../src/common/refusal.js';
import { importCatalogTable } from '../../../src/index.js';
import { readCatalog } from '../../../src/rulebook/catalog/catalog.js';
import { withoutProducts } from '../../../src/rulebook/catalog/products.js';
import { exampleRange } from '../../support/example-range.js';
import { runCommand } from '../../support/processes.js';
import { chainIn, draft, rulebookFolder } from '../../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';

const source = 'An invented catalog';
const apply = (files, file, options) => applyTable(files, Buffer.from(file), options);
const refusal = (files, file, options) =>
  apply(files, file, options).then(() => expect.fail('It was imported.'), describeError);
const everyRow = (...answers) => Object.fromEntries(answers.map((answer, at) => [`every row ${at + 1}`, answer]));

const CHAINS = `Chain No.,Pitch P (in),Roller dia. d1 max (mm),Min. tensile strength (kN),Max. allowable load (kgf),Transverse pitch (mm),Part no,Cost
#50-1,5/8,10.16,21.8,500,,Z50-1,3.21
50-2,5/8,10.16,43.6,850,18.11,Z50-2,5
60,3/4,11.91,31.3,800,,Z60,4`;
const ZETA = { as: 'chains', source, mapping: everyRow('maker:Zeta', 'kind:steel') };
const SPROCKETS = 'Chain,Teeth,Pilot bore (mm),Max bore (mm)\n40,19,10,30\n40-2,19,12,32';
const TEMPLATE = 'partNumber:S{strands}-{teeth}';

describe("importing a maker's table", () => {
  let shipped, range;
  before(async () => ([shipped, range] = [await draft(), await exampleRange()]));

  describe('of chains', () => {
    it("adds a maker's series beside the others, with the figures of one strand and no cost", async () => {
      const { files, changed } = await apply(range, CHAINS, ZETA);
      expect(chainIn(files, 'zeta-50')).to.eql({
        id: 'zeta-50',
        series: 'zeta-steel',
        size: 50,
        aliases: ['50'],
        maxStrands: 2,
        pitchMm: 15.875,
        rollerMm: 10.16,
        minTensileKn: 21.8,
        transversePitchMm: 18.11,
        // 500 × 9.80665 N
        allowableTensionKn: 4.903325,
        partNumber: 'Z50-{strands}',
      });
      expect(chainIn(files, 'zeta-60')).to.include({ maxStrands: 1, partNumber: 'Z60' });
      expect(chainIn(files, 'AC50')).to.eql(chainIn(range, 'AC50'));
      expect(changed).to.have.members(['catalog/chains.json', 'catalog/sources.json']);
      expect((await apply(files, CHAINS, ZETA)).changed).to.eql([]);
    });

    it('gives an empty range its first chains, with the stated standing', async () => {
      const { files } = await apply(withoutProducts(shipped), CHAINS, { ...ZETA, standing: 'printed' });
      const { chains, sourceTitles } = readCatalog(files);
      const { ref, standing } = chains[0].sources.allowableTension!;
      expect([sourceTitles.get(ref), standing]).to.eql([source, 'printed']);
    });

    it('updates a chain by its alias, takes the new figure as assumed, and passes on the guard’s question', async () => {
      const { files, notes, questions } = await apply(shipped, 'Chain,Allowable tension (kN)\n50,7.5', {
        as: 'chains',
      });
      const { sources } = readCatalog(files).chains.find(({ id }) => id === 'CHE50')!;
      expect([sources.allowableTension?.standing, sources.dimensions?.standing]).to.eql(['assumed', 'other-maker']);
      expect(notes).to.include('  CHE50: allowableTensionKn 6.37 → 7.5');
      expect(questions.join()).to.match(/CHE50 may now carry.*\(row 2, column B\)/);
    });

    for (const [fault, file, options, message] of [
      ['a duplex row alone', 'Chain,Allowable tension (kN)\nAC50-2,6', {}, 'row 2, column A: It is for 2 strands'],
      ['a duplex title', 'Duplex chains\nChain,Allowable tension (kN)\nAC50,6', {}, 'every row=strands:1'],
      [
        'two rows that disagree',
        'Chain,Allowable tension (kN)\nAC50,3\nac50,4',
        {},
        'row 3, column B: Row 2 is AC50 too',
      ],
      [
        'kgf headed as kN',
        'Chain,Allowable tension (kN)\nAC50,390',
        {},
        'row 2, column B: The allowable tension is not below',
      ],
      ['a new series of no kind', CHAINS, { source, mapping: everyRow('maker:Zeta') }, 'every row=kind:steel'],
      ['a new chain with no source', CHAINS, { ...ZETA, source: undefined }, 'needs --source'],
      ['a mistyped source', CHAINS, { ...ZETA, source: 'misumy' }, 'Did you mean "misumi"'],
      ['a pitch that does not fit the size', CHAINS.replace('3/4', '1'), ZETA, 'no size number for a pitch of 25.4 mm'],
    ] as const)
      it(`refuses ${fault}`, async () =>
        expect(await refusal(range, file, { as: 'chains', ...options })).to.include(message));
  });

  describe('of sprockets', () => {
    const articlesIn = (files) => files['catalog/sprockets.json'].articles;

    it('makes part numbers from a template, and then updates by them', async () => {
      expect(await refusal(shipped, SPROCKETS, { as: 'sprockets' })).to.include('every row=partNumber:{chain}');
      const { files } = await apply(shipped, SPROCKETS, { as: 'sprockets', mapping: everyRow(TEMPLATE) });
      const update = 'Part no,Chain,Strands,Teeth,Max bore (mm)\nS2-19,CHE40,2,19,31';
      expect(articlesIn((await apply(files, update, { as: 'sprockets' })).files)).to.eql([
        { partNumber: 'S1-19', chain: 'CHE40', strands: 1, teeth: 19, minBoreMm: 10, maxBoreMm: 30 },
        { partNumber: 'S2-19', chain: 'CHE40', strands: 2, teeth: 19, minBoreMm: 12, maxBoreMm: 31 },
      ]);
    });

    it('asks whose 50 is meant', async () => {
      const { files } = await apply(range, CHAINS, ZETA);
      const file = 'Part no,Chain,Strands,Teeth,Max bore (mm)\nZ19,50,1,19,40';
      expect(await refusal(files, file, { as: 'sprockets' })).to.match(
        /row 2, column B: "50" may be AC50 or .*zeta-50/,
      );
      const imported = await apply(files, file, { as: 'sprockets', mapping: everyRow('maker:zeta') });
      expect(articlesIn(imported.files).at(-1)).to.include({ partNumber: 'Z19', chain: 'zeta-50' });
    });

    for (const [fault, file, message] of [
      ['a bore that the sprocket cannot hold', SPROCKETS.replace('32', '320'), 'row 3, column D'],
      [
        'a chain that the catalog lacks',
        SPROCKETS.replace('40-2', '415-2'),
        'row 3, column A: The catalog has no chain',
      ],
      ['a table without strands', SPROCKETS.replace('40-2', '50'), 'every row=strands:1'],
    ])
      it(`refuses ${fault}`, async () => {
        expect(await refusal(shipped, file, { as: 'sprockets', mapping: everyRow(TEMPLATE) })).to.include(message);
      });
  });

  it('takes the ratings of couplings, and then the couplings in order of strength', async () => {
    const ratings = 'Coupling,rpm,kW\nZ5,100,5\nZ5,200,8\nZ4,100,2\nZ4,200,3.2';
    const couplings =
      'Size,Pitch (mm),Min bore (mm),Max bore (mm),Allowable torque (N·m)\nZ5,15.875,15,38,686.4655\nZ4,12.7,11,22,196.133';
    const options = { as: 'couplings', source, mapping: everyRow('lubrication:Grease it.') };
    const empty = withoutProducts(shipped);
    expect(await refusal(empty, couplings, options)).to.include('Import those first');
    const { files } = await apply((await apply(empty, ratings, { source })).files, couplings, options);
    const content = files['catalog/couplings.json'];
    expect(content.couplings.map(({ id, allowableTorqueKgfM }) => [id, allowableTorqueKgfM])).to.eql([
      ['Z4', 20],
      ['Z5', 70],
    ]);
    expect(content).to.include({ ratingTable: 'couplings', lubrication: 'Grease it.' });
    expect(content.sources.allowableTorque).to.equal('own-an-invented-catalog');
  });

  describe('of ratings', () => {
    const listOf = (chain, { rows, speedsRpm }) =>
      [
        'Chain,Teeth,rpm,kW',
        ...rows.flatMap(({ label, kw }) => kw.map((value, at) => [chain, label, speedsRpm[at], value])),
      ].join('\n');

    it('has the chain that they name rated by them, in place of its formula', async () => {
      const { files } = await apply(range, listOf('60', range['catalog/ratings/AC50.json']), { source });
      expect(chainIn(files, 'AC60')).to.include({ ratingTable: 'AC60' }).and.not.have.property('ratingFormula');
      expect(files['catalog/ratings/AC60.json'].rows).to.eql(range['catalog/ratings/AC50.json'].rows);
    });

    it('names the cell of a misprint', async () => {
      const file = listOf('40', shipped['catalog/ratings/CHE40.json']).replace('40,19,1000,4.6\n', '40,19,1000,6.4\n');
      const line = file.split('\n').indexOf('40,19,1000,6.4') + 1;
      expect(await refusal(shipped, file, {})).to.include(
        `row ${line}, column D: The rating for 19 teeth at 1000 r/min`,
      );
    });
  });

  it("fills a column of costs only where the catalog's own is internal", async () => {
    const costOf = async (internal) => {
      const column = { fact: 'cost', label: 'Cost', type: 'number', internal, source: 'pitchline' };
      const files = await draft((edited) => edited['catalog/chains.json'].columns.push(column));
      return chainIn((await apply(files, 'Chain,Pitch (mm),Cost\n40,12.7,3', { as: 'chains' })).files, 'CHE40').cost;
    };
    expect([await costOf(false), await costOf(true)]).to.eql([undefined, 3]);
  });

  it('is offered by the command and the library alike', async () => {
    const cwd = await rulebookFolder();
    writeFileSync(join(cwd, 'table.csv'), 'Teeth,Max bore (mm)\n19,30');
    const answers = [TEMPLATE, 'chain:40', 'strands:1'];
    const flags = [
      '--as',
      'sprockets',
      '--into',
      '.',
      '--accept-changes',
      ...answers.flatMap((each) => ['--map', `every row=${each}`]),
    ];
    const { code, stdout } = await runCommand(['catalog', 'import', 'table.csv', ...flags], { cwd });
    expect([code, stdout.includes('1 sprocket: 1 new')]).to.eql([0, true]);
    const { files } = await importCatalogTable(readFileSync(join(cwd, 'table.csv')), {
      as: 'sprockets',
      mapping: everyRow(...answers),
    });
    const expected = [{ partNumber: 'S1-19', chain: 'CHE40', strands: 1, teeth: 19, maxBoreMm: 30 }];
    expect(JSON.parse(readFileSync(join(cwd, 'catalog/sprockets.json'), 'utf8')).articles).to.eql(expected);
    expect(files['catalog/sprockets.json']).to.deep.include({ articles: expected });
  });

  describe('over HTTP', () => {
    const service = useService();
    const post = (query) =>
      service.http
        .post('/v1/rulebook/import')
        .query({ as: 'sprockets', ...query })
        .set(AS_MAINTAINER)
        .type('text/csv')
        .send(SPROCKETS);

    it('makes a draft once its question is answered', async () => {
      expect((await post({}).expect(422)).body.errors[0].message).to.include('No column gives partNumber');
      const { body } = await post({ mapping: JSON.stringify(everyRow(TEMPLATE)) }).expect(200);
      const { files } = await service.pitchline.drafts.get(body.draft.id);
      expect(files['catalog/sprockets.json'].articles).to.have.length(2);
    });
  });
});
