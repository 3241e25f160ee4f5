import { expect } from 'chai';
import { mergeUpgrade } from '../../../src/authoring/publishing/upgrade/merge-upgrade.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';
import { chainIn, checkIn, draft } from '../../support/rulebooks.js';

const THAI = 'rules/translations/th.json';
const [TITLE, MESSAGE] = ['title', 'check'].map((part) => `rule.drive.${part}.wrap-angle`);
const entryIn = (files, code) => files[THAI].texts.find((entry) => entry.code === code);

describe('translations in a running service', () => {
  const service = useService();
  const TIGHT = { power: 1, driverSpeed: 500, chain: 'CHE60', smallTeeth: 18, largeTeeth: 72, centerDistance: 275 };
  const check = async (lang) => (await service.http.post(`/v1/drives/check?lang=${lang}`).send(TIGHT)).body;
  const findingOf = ({ drive }, rule) => drive.findings.find((finding) => finding.rule === rule);

  async function publish(edit) {
    const { revision, files } = (await service.http.get('/v1/rulebook')).body;
    edit(files);
    const request = service.http.put('/v1/rulebook').set(AS_MAINTAINER).set('If-Match', revision);
    return (await request.send({ files }).expect(200)).body;
  }

  it('take a fifth language as data alone, and fall back to English for the rest', async () => {
    const english = await check('en');
    const [assumed, otherAssumed] = [
      english.assumptions[0],
      english.assumptions.findLast(({ code }) => code !== english.assumptions[0].code),
    ];
    const { rules, program } = (await service.http.post('/v1/rulebook/texts').set(AS_MAINTAINER).send({})).body;
    const textOf = (code) => [...rules, ...program].find((text) => text.code === code);
    expect(program.map(({ code }) => code)).to.include(assumed.code);
    const texts = [
      { ...textOf(MESSAGE), text: 'Die Kette umschlingt {actual} und braucht {limit}.' },
      { ...textOf(assumed.code), text: `Angenommen: ${textOf(assumed.code).english}` },
    ];
    await service.http.post('/v1/drives/check?lang=de').send(TIGHT).expect(422);

    const { diff, warnings } = await publish(
      (files) => (files['rules/translations/de.json'] = { title: 'Deutsch', texts }),
    );
    expect([diff.map(({ text }) => text), warnings]).to.deep.equal([
      ['de: added the language, with 2 translations'],
      [],
    ]);

    const reply = await service.http.post('/v1/drives/check?lang=de').send(TIGHT);
    expect(reply.headers['content-language']).to.equal('de');
    expect(findingOf(reply.body, 'wrap-angle').message).to.match(/^Die Kette umschlingt \d+° und braucht 120°\.$/);
    expect(reply.body.assumptions[0].message).to.equal(`Angenommen: ${assumed.message}`);
    expect(reply.body.assumptions).to.deep.include(otherAssumed);
    const logged = await service.http.get(`/v1/decisions/${english.id}?lang=de`).set(AS_MAINTAINER).expect(200);
    expect(findingOf(logged.body, 'wrap-angle').message).to.include('umschlingt');
  });

  it('let a reworded rule go live with one warning, and show its English until it is translated again', async () => {
    const { warnings } = await publish((files) => (checkIn(files, 'wrap-angle').message = 'It needs {limit}.'));
    expect(warnings).to.have.length(1);
    expect(findingOf(await check('th'), 'wrap-angle').message).to.equal('It needs 120°.');

    await publish((files) =>
      Object.assign(entryIn(files, MESSAGE), { english: 'It needs {limit}.', text: 'ต้องการ {limit}' }),
    );
    expect(findingOf(await check('th'), 'wrap-angle').message).to.equal('ต้องการ 120°');
  });
});

describe('an upgrade of the shipped translations', () => {
  const upgrade = async (release, published) =>
    (await mergeUpgrade({ base: await draft(), mine: await draft(release), theirs: await draft(published) })).files;

  it("keeps a maintainer's correction, and brings the release's others", async () => {
    const files = await upgrade(
      (files) => {
        entryIn(files, TITLE).text = 'ใหม่';
        entryIn(files, MESSAGE).text = 'ใหม่ {actual} {limit}';
        chainIn(files, 'CHE40').massKgPerM = 0.7;
      },
      (files) => (entryIn(files, TITLE).text = 'ของเรา'),
    );
    expect([TITLE, MESSAGE].map((code) => entryIn(files, code).text)).to.deep.equal(['ของเรา', 'ใหม่ {actual} {limit}']);
  });

  it('brings the translation of English that the release has changed, although the old one was corrected', async () => {
    const files = await upgrade(
      (files) => {
        checkIn(files, 'wrap-angle').title = 'Arc of contact';
        Object.assign(entryIn(files, TITLE), { english: 'Arc of contact', text: 'ใหม่' });
      },
      (files) => (entryIn(files, TITLE).text = 'ของเรา'),
    );
    const current = files[THAI].texts.filter(({ english }) => english === 'Arc of contact');
    expect(current.map(({ text }) => text)).to.deep.equal(['ใหม่']);
  });
});
