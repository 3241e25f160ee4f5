import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { planTableImport } from '../../../src/authoring/import/import-table.js';
import { writeGrid } from '../../../src/rulebook/ratings/rating-sheet.js';
import type { RatingGrid } from '../../../src/rulebook/ratings/grid.js';
import { readFolder } from '../../../src/rulebook/files/folder.js';
import { requireValidRulebook } from '../../../src/rulebook/validation/validate.js';
import { runCommand } from '../../support/processes.js';
import { draft, RELEASED_FOLDER, rulebookFolder } from '../../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';
import { shipped } from './tables.js';

const CHE40 = shipped('CHE40');
const FILE = 'catalog/ratings/CHE40.json';

const scaled = (factor: number): RatingGrid => ({
  ...CHE40,
  rows: CHE40.rows.map(({ label, kw }) => ({ label, kw: kw.map((value) => Number((value! * factor).toPrecision(4))) })),
});
const HP = scaled(1 / 0.7457);
/** Without the slowest speeds, whose ratings of one digit would look like misprints once they have four. */
const IN_HP: RatingGrid = {
  ...HP,
  speedsRpm: HP.speedsRpm.slice(3),
  rows: HP.rows.map(({ label, kw }) => ({ label, kw: kw.slice(3) })),
};

describe('importing a rating table', () => {
  const plan = async (grid: RatingGrid, name = 'CHE40', from = {}, files?) => {
    const planned = await planTableImport(files ?? (await draft()), await writeGrid(grid, 'csv'), {
      table: name,
      ...from,
    });
    return {
      ...planned,
      summaryText: planned.summary.join(' '),
      asked: planned.questions.map(({ message }) => message).join(' '),
    };
  };
  const standingAfter = async ({ writes }, files) =>
    (await requireValidRulebook({ ...files, ...Object.fromEntries(writes) })).catalog.tables.get('CHE40')?.source
      .standing;

  it('shows the shape and the ratio, and asks nothing about the same table, which keeps its standing', async () => {
    const same = await plan(CHE40);
    expect(same.summaryText)
      .to.include('24 rows (9 to 45 teeth) by 25 speeds (10 to 8000 r/min)')
      .and.include('0 changed')
      .and.include('It rates CHE40');
    expect(same.asked).to.equal('');
    expect(await standingAfter(same, await draft())).to.equal('corrected');
  });

  it('asks about a table in unlabelled hp, and so does the guard', async () => {
    const { asked, isHeld } = await plan(IN_HP);
    expect(asked)
      .to.include('1.34 times the old ones')
      .and.include('from kW to hp')
      .and.match(/CHE40 may now carry/);
    expect(isHeld).to.equal(true);
  });

  it('asks the same of a rulebook that has no guard', async () => {
    expect((await plan(IN_HP, 'CHE40', {}, await readFolder(RELEASED_FOLDER))).asked).to.include('from kW to hp');
  });

  it("asks about another chain's table, even a weaker one", async () => {
    expect((await plan(shipped('CHE35'))).asked).to.include('those of the table CHE35');
  });

  it('asks about two rows in place of 24', async () => {
    expect((await plan({ ...CHE40, rows: CHE40.rows.slice(10, 12) })).asked).to.include('2 rows in place of 24');
  });

  it('asks about a transposed table, also a new one', async () => {
    const [speeds, rows] = [CHE40.speedsRpm.slice(3, 9), CHE40.rows.slice(8, 14)];
    const transposed: RatingGrid = {
      rowsBy: 'teeth',
      speedsRpm: rows.map(({ label }) => Number(label)),
      rows: speeds.map((speed, at) => ({ label: String(speed), kw: rows.map(({ kw }) => kw[at + 3]!) })),
    };
    expect((await plan(transposed)).asked).to.include('Speeds go across');
    expect((await plan(transposed, 'NEW40', { source: 'pitchline' })).asked).to.include('Speeds go across');
  });

  it('says when no chain uses the table', async () => {
    expect((await plan(CHE40, 'che40', { source: 'ocm' })).summaryText)
      .to.include('No chain or coupling uses this table')
      .and.include('Did you mean "CHE40"?');
  });

  it('takes new figures as assumed in both formats, unless a standing is stated', async () => {
    for (const files of [await draft(), await readFolder(RELEASED_FOLDER)]) {
      const standing = async (from) => standingAfter(await plan(scaled(0.99), 'CHE40', from, files), files);
      expect([await standing({}), await standing({ source: 'ocm' }), await standing({ standing: 'printed' })]).to.eql([
        'assumed',
        'assumed',
        'printed',
      ]);
    }
  });

  it('writes nothing by the command until the questions that it showed are accepted', async () => {
    const cwd = await rulebookFolder();
    const before = readFileSync(join(cwd, FILE), 'utf8');
    writeFileSync(join(cwd, 'table.csv'), await writeGrid({ ...CHE40, rows: CHE40.rows.slice(0, -1) }, 'csv'));
    const run = (...flags) =>
      runCommand(['catalog', 'import', 'table.csv', '--table', 'CHE40', '--into', '.', ...flags], { cwd });
    const [asked, stale] = await Promise.all([run(), run('--accept', '0123')]);
    expect([asked.code, stale.code, readFileSync(join(cwd, FILE), 'utf8')]).to.eql([1, 1, before]);
    expect(asked.stdout).to.include('23 rows in place of 24, and lacks 45');
    expect((await run('--accept', /--accept (\w+)/.exec(asked.stderr)![1])).code).to.equal(0);
    expect(JSON.parse(readFileSync(join(cwd, FILE), 'utf8')).rows).to.have.length(23);
  });

  describe('over HTTP', () => {
    const service = useService();

    it('gives the same comparison, and the source that the new figures are to have', async () => {
      const { body } = await service.http
        .post('/v1/rulebook/tables?table=CHE40')
        .set(AS_MAINTAINER)
        .type('text/csv')
        .send(await writeGrid(IN_HP, 'csv'))
        .expect(200);
      expect(body.comparison.questions.join()).to.include('from kW to hp');
      expect(body.source).to.include({ standing: 'assumed' });
    });
  });
});
