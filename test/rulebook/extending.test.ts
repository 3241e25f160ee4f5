import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { checkDrive, checkRulebook, explainDrive, selectDrive } from '../../src/index.js';
import { PACKAGE_FOLDER } from '../../src/rulebook/shipped.js';
import {
  chainIn,
  COMPRESSOR,
  draft,
  edited,
  errorsOf,
  nameOf,
  rejectingRules,
  rulebookFolder,
} from '../support/rulebooks.js';
import { startTestService } from '../support/service.js';

/** The JSON blocks under a heading of the guide, so that what it shows is what is tested. */
function blocksUnder(heading) {
  const guide = readFileSync(join(PACKAGE_FOLDER, 'docs', 'rules', 'extending.md'), 'utf8');
  const section = guide.split(/^## /m).find((part) => part.startsWith(heading));
  return [...section.matchAll(/```json\s(.*?)```/gs)].map(([, json]) => JSON.parse(json));
}

describe('extending the rulebook without code', () => {
  it("rates a light chain at Shigley's 3.01 hp, by its own constants", async () => {
    const rulebook = await edited((files) => files['catalog/chains.json'].chains.push(...blocksUnder('A new chain')));
    const duty = { power: 1, driverSpeed: 1000, ratio: 2 };
    const { drive } = await checkDrive({ ...duty, chain: 'light 40', smallTeeth: 17, largeTeeth: 34 }, { rulebook });
    expect(drive.verdict).to.equal('accepted');
    expect(drive.facts.ratedPowerKw / 0.7457).to.be.closeTo(3.01, 0.02);
    expect((await selectDrive(duty, { rulebook })).candidates).to.equal(3256);
    expect((await selectDrive({ ...duty, chain: 'light 40' }, { rulebook })).candidates).to.equal(37);
  });

  it('adds a series that inherits from another with one entry and its chains', async () => {
    const [series, chains] = blocksUnder('A new series');
    const rulebook = await edited((files) => {
      files['catalog/chains.json'].series.push(series);
      files['catalog/chains.json'].chains.push(...chains);
    });
    const { recommended } = await selectDrive(
      { power: 3.5, driverSpeed: 1000, ratio: 2, serviceFactor: 1, series: 'plated' },
      { rulebook },
    );
    expect(nameOf(recommended)).to.equal('NP40-1 19/38');
    expect(recommended.facts.ratedPowerKw).to.equal(3.68);
  });

  it('names the tables that lack a row for a series that inherits from none', async () => {
    const { problems } = await checkRulebook(
      await draft((files) => {
        files['catalog/chains.json'].series.push({ id: 'plastic', title: 'Plastic chain' });
        files['rules/drive/search.json'].ranking.accepted[0].order.push('plastic');
      }),
    );
    expect(problems.map(({ message }) => message).join()).to.match(
      /no row gives method where series is plastic.*no row gives temperatureFactor where series is plastic/,
    );
  });

  it('shows a custom column', async () => {
    const rulebook = await edited((files) => {
      (files['catalog/chains.json'].columns ??= []).push(...blocksUnder('A column of your own'));
      chainIn(files, 'CHE40').leadDays = 12;
    });
    expect((await selectDrive(COMPRESSOR, { rulebook })).recommended.facts.leadDays).to.equal(12);
  });

  it('asks a new question: validated, defaulted, published and used', async () => {
    const add = (files) => ([files['rules/drive/food.json']] = blocksUnder('A new question'));
    const rulebook = await edited(add);
    const duty = { power: 0.2, driverSpeed: 60, ratio: 1.5, load: 'smooth' };
    const usual = await selectDrive(duty, { rulebook });
    expect([usual.recommended.facts.series, usual.duty.foodContact]).to.deep.equal(['steel', false]);
    expect(nameOf((await selectDrive({ ...duty, foodContact: 'yes' }, { rulebook })).recommended)).to.equal(
      'CHES50-1 22/33',
    );
    expect(await errorsOf(selectDrive({ ...duty, foodContact: 'maybe' }, { rulebook }))).to.have.keys('foodContact');
    expect(await errorsOf(selectDrive({ ...duty, foodContact: true }))).to.have.keys('foodContact');

    const service = await startTestService({ rulebookFolder: await rulebookFolder(add) });
    const { body } = await service.http.get('/openapi.json');
    await service.close();
    const { $ref } = body.paths['/v1/drives/select'].post.requestBody.content['application/json'].schema;
    const { properties } = body.components.schemas[$ref.split('/').at(-1)];
    expect(properties.foodContact.type).to.deep.equal(['boolean', 'string']);
    expect(properties.foodContact.description).to.include('By default false.');
  });

  it('works out a new fact', async () => {
    const rulebook = await edited((files) => ([files['rules/drive/cover.json']] = blocksUnder('A new fact')));
    const drive = await explainDrive(
      { ...COMPRESSOR, guardGap: '1 in', maxGuardHeight: 200 },
      { chain: '40', strands: 1, smallTeeth: 19 },
      { rulebook },
    );
    // 12.7 × (0.6 + cot(180° / 38)) + 2 × 25.4
    expect(drive.facts.guardHeightMm).to.be.closeTo(211.69, 0.01);
    expect(rejectingRules(drive)).to.deep.equal(['guard-height']);
  });
});
