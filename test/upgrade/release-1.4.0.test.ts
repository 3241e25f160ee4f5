import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { importWorkbook } from '../../src/authoring/workbook/import-workbook.js';
import { present } from '../../src/common/messages/present.js';
import { loadRulebook, readWorkbookEdits } from '../../src/index.js';
import { readFolder, writeFolder } from '../../src/rulebook/files/folder.js';
import { rendererFor } from '../../src/rulebook/texts/renderers.js';
import { checkRulebook } from '../../src/rulebook/validation/validate.js';
import { resaved, set } from '../authoring/workbook/support.js';
import { runCommand } from '../support/processes.js';
import { chainIn, checkIn, draft, errorsOf, releasedDraft, tableIn } from '../support/rulebooks.js';
import { scratchFolder } from '../support/service.js';
import { expectWholeRelease, fixturePath, shippedBy, useReleasedStore } from './released-store.js';

const RELEASE = '1.4.0';
const THAI = 'rules/translations/th.json';

const translationsIn = (files) => Object.entries(files).filter(([path]) => path.startsWith('rules/translations/'));

function itKeepsItsDrafts(store) {
  it('publishes the drafts that it approved and scheduled, without asking their questions again', async () => {
    const { drafts, revisions } = store.pitchline;
    const before = revisions.active.document.files;
    for (const [state, { id, accepted }] of Object.entries(store.recorded.drafts)) {
      const view = await drafts.get(id);
      expect(view.state).to.equal(state);
      const { entry } = await drafts.publish(id, { author: 'anna', version: view.version });
      expect(entry.accepted).to.have.members(accepted);
    }
    const { files } = revisions.active.document;
    expect(chainIn(files, 'CHE80').allowableTensionKn).to.equal(18);
    expect(translationsIn(files)).to.deep.equal(translationsIn(before));
  });
}

describe('a store of release 1.4.0 with the shipped rules', () => {
  const store = useReleasedStore(RELEASE, 'data');
  const workbook = readFileSync(fixturePath(RELEASE, 'workbook.xlsx'));

  it("takes today's shipped rulebook, with its translations", async () => {
    const { revisions, folder } = store.pitchline;
    expect(revisions.active.revision).to.equal((await loadRulebook()).revision);
    expect(folder.status.state).to.equal('in-step');
  });

  it('loses no translation by a workbook that it exported, with or without its revision at hand', async () => {
    const edited = await resaved(workbook, (book) => set(book.Chains, 'CHE50', 'Allowable tension (kN)', 6));
    const { draft: made, diff } = await importWorkbook(store.pitchline, edited, { name: 'Lower', author: 'anna' });
    expect(diff.map(({ after }) => after)).to.deep.equal([6]);
    for (const { files } of [await store.pitchline.drafts.get(made.id), await readWorkbookEdits(edited)])
      expect(translationsIn(files)).to.deep.equal(translationsIn(await draft()));
  });

  itKeepsItsDrafts(store);

  it('keeps an approval of today while a label is reworded, but not once the figures change', async () => {
    const { drafts, revisions } = store.pitchline;
    const edited = (edit) => {
      const files = structuredClone(revisions.active.document.files);
      edit(tableIn(files, 'serviceFactor'), files);
      return files;
    };
    const publish = (edit) =>
      revisions.publish(edited(edit), { author: 'cy', base: revisions.active.revision, acceptChanges: true });
    async function approved(edit) {
      const { id } = await drafts.create({ author: 'anna', name: 'Ours', files: edited(edit) });
      const { extra } = await drafts.approve(id, { author: 'ben', version: 1 }).catch((error) => error);
      return drafts.approve(id, { author: 'ben', version: 1, accept: extra.digest });
    }
    const reworded = await approved((table) => (table.rows.at(-1)[2] *= 0.9));
    await publish((table) => (table.label = 'Application factor'));
    const { entry } = await drafts.publish(reworded.id, { author: 'anna', version: reworded.version });
    expect(reworded.accepted.join()).to.include('service factor');
    expect(entry.accepted.join()).to.include('application factor');

    const refigured = await approved((_table, files) =>
      files['catalog/chains.json'].chains.push({ id: 'K60', series: 'steel', like: 'CHE60', rollerMm: 13 }),
    );
    await publish((_table, files) => (chainIn(files, 'CHE60').rollerMm = 11.5));
    expect(Object.keys(await errorsOf(drafts.publish(refigured.id, { author: 'anna', version: refigured.version })))).to
      .not.be.empty;
  });
});

describe("a store of release 1.4.0 with a maintainer's own rules", () => {
  const store = useReleasedStore(RELEASE, 'data-own-rules');

  it('takes in the whole of the new release, and warns once of the title that the maintainer reworded', async () => {
    await expectWholeRelease(store.pitchline);
    const { warnings } = await checkRulebook(store.pitchline.revisions.active.document.files);
    expect(warnings).to.have.length(1);
    expect(warnings[0].message).to.include('English of rule.drive.title.wrap-angle has changed');
  });

  it('shows its own message in English among Thai ones, with the typed figures in inches', async () => {
    const { decisions, revisions } = store.pitchline;
    const [{ decision: logged }] = store.recorded.decisions;
    const { decision } = await decisions.decide(logged.kind, logged.request, { trial: true });
    const { drive } = present(rendererFor(revisions.active, { lang: 'th', units: 'inch' }), decision);
    const { message } = drive.findings.find(({ rule }) => rule === 'our-guards');
    // 300, 400 and 500 mm.
    expect(message).to.match(/^Our guards fit centers of 11\.8, 15\.7 or 19\.7 in, and not [\d.]+ in\.$/);
    expect(drive.outcomes.find(({ rule }) => rule === 'power-rating').title).to.match(/^\p{Script=Thai}/u);
  });

  itKeepsItsDrafts(store);
});

describe('a folder of an earlier release', () => {
  const run = async (command, folder) =>
    (await runCommand(['rulebook', command, folder], { env: { PITCHLINE_DATA: scratchFolder() } })).stdout;

  async function folderWith(files) {
    const folder = scratchFolder();
    await writeFolder(folder, files);
    return folder;
  }

  it("gets the shipped translations by an upgrade, which keeps the maintainer's own", async () => {
    const files = shippedBy(RELEASE);
    const ours = { code: 'rule.drive.title.wrap-angle', english: checkIn(files, 'wrap-angle').title, text: 'ของเรา' };
    checkIn(files, 'max-span').title = 'Our span';
    const folder = await folderWith({ ...files, [THAI]: { title: 'ไทย', texts: [ours] } });
    expect(await run('check', folder)).to.match(/zh-Hant lacks (\d+) of \1 rule texts\. "pitchline rulebook upgrade"/);

    expect(await run('upgrade', folder)).to.include('rules/translations/zh-Hant.json');
    const { texts } = (await readFolder(folder))[THAI];
    expect(texts.filter(({ code }) => code === ours.code)).to.deep.equal([ours]);
    const checked = await run('check', folder);
    // It lacks the maintainer's title and the eight texts that 1.6.0 words differently.
    expect(checked)
      .to.match(/th lacks 9 of \d+ rule texts\.$/m)
      .and.not.include('Warnings');
    expect(await run('upgrade', folder)).to.not.include('translations');
  });

  it('gets those of its texts that are still shipped, even from release 1.0.0', async () => {
    const folder = await folderWith(await releasedDraft());
    await run('upgrade', folder);
    const { problems, warnings, document } = await checkRulebook(await readFolder(folder));
    expect([problems, warnings]).to.deep.equal([[], []]);
    expect(document.files[THAI].texts.map(({ english }) => english)).to.include('Wrap angle');
  });
});
