import { cpSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import {
  checkDrive,
  checkRulebook,
  loadRulebook,
  openPitchline,
  runScenarios,
  selectDrive,
  upgradeOwnRange,
} from '../../src/index.js';
import { mergeUpgrade } from '../../src/authoring/publishing/upgrade/merge-upgrade.js';
import { asOwnRange } from '../../src/rulebook/catalog/products.js';
import { documentOf } from '../../src/rulebook/document.js';
import { readFolder, writeFolder } from '../../src/rulebook/files/folder.js';
import { PACKAGE_FOLDER } from '../../src/rulebook/shipped.js';
import { readShippedBase, recordShippedBase, SHIPPED_BASE_FILE } from '../../src/rulebook/upgrade/shipped-base.js';
import { openStore } from '../../src/store/open-store.js';
import { exampleRange } from '../support/example-range.js';
import { ownRange } from '../support/own-range.js';
import { runCommand } from '../support/processes.js';
import { all, chainIn, checkIn, COMPRESSOR, draft, limit, OURS, rejectingRules } from '../support/rulebooks.js';
import { scratchFolder } from '../support/service.js';
import { shippedBy } from './released-store.js';

const [CHAINS, LAYOUT] = ['catalog/chains.json', 'rules/drive/layout.json'];
const limitOf = (files, id) => checkIn(files, id).require.all[0].value;
const isProductFile = ([path]) => /^catalog\/(chains|couplings|sprockets|ratings)/.test(path);
const productsIn = (files) => Object.fromEntries(Object.entries(files).filter(isProductFile));

const newCheck = (id, require, more = {}) => ({
  id,
  title: id,
  severity: 'reject',
  require,
  message: 'No.',
  source: OURS,
  ...more,
});

/** What the next release might bring: a rule, a chain with its sprocket, and a coupling. */
function nextRelease(files) {
  files[LAYOUT].checks.push(newCheck('no-29-teeth', all(['smallTeeth', 'notEqual', 29])));
  files[CHAINS].chains.push({ id: 'NEW50', series: 'steel', like: 'CHE50', availability: 'on-request' });
  files['catalog/sprockets.json'].articles = [
    { partNumber: 'N19', chain: 'NEW50', strands: 1, teeth: 19, maxBoreMm: 40 },
  ];
  files['catalog/ratings/NEW50.json'] = files['catalog/ratings/CHE40.json'];
  files['catalog/couplings.json'].couplings[0].massKg = 0.31;
}

/** The release that came before today's, if today's added the check of the wrap angle and the chain CHE80. */
function earlierRelease(files) {
  files[LAYOUT].checks = files[LAYOUT].checks.filter(({ id }) => id !== 'wrap-angle');
  if (chainIn(files, 'CHE80')) files[CHAINS].chains = files[CHAINS].chains.filter(({ id }) => id !== 'CHE80');
}

async function folderWith(files) {
  const folder = scratchFolder();
  await writeFolder(folder, files);
  return folder;
}

/** A store that an earlier release filled with `shipped`, and in which a maintainer then published `published`. */
async function storeWith(shipped, published) {
  const [options, document] = [{ dataFolder: scratchFolder() }, documentOf(shipped)];
  const store = await openStore(options);
  const entry = { author: 'anna', comment: '', via: 'publish' as const };
  await store.revisions.publish({ ...entry, document, after: 0, folder: { key: 'shipped', document } });
  await store.revisions.publish({ ...entry, document: documentOf(published), after: 1 });
  await store.close();
  return options;
}

describe('an upgrade of an own range', () => {
  let pitchline;
  afterEach(async () => {
    await pitchline?.close();
    pitchline = undefined;
  });

  it('brings the example range a new rule, and no product', async () => {
    const theirs = await exampleRange(limit('wrap-angle', 130));
    const { files, kept, corrections } = await mergeUpgrade({
      base: await draft(),
      mine: await draft(nextRelease),
      theirs,
    });
    expect(productsIn(files)).to.deep.equal(productsIn(theirs));
    expect(files['rules/rulebook.json']).to.deep.equal({ format: 2, catalog: 'own' });
    expect(kept).to.include('wrap-angle: 120 → 130');
    expect(corrections).to.deep.equal([]);
    const { rulebook } = await checkRulebook(files);
    const { drive } = await checkDrive({ ...COMPRESSOR, chain: 'AC50', smallTeeth: 29, largeTeeth: 58 }, { rulebook });
    expect(rejectingRules(drive)).to.deep.equal(['no-29-teeth']);
  });

  it('does so for a store at its first start, and an export then records the shipped base', async () => {
    const theirs = await exampleRange(earlierRelease);
    pitchline = await openPitchline(await storeWith(await draft(earlierRelease), theirs));
    const { files } = pitchline.revisions.active.document;
    expect(limitOf(files, 'wrap-angle')).to.equal(120);
    expect(productsIn(files)).to.deep.equal(productsIn(theirs));
    const folder = scratchFolder();
    await pitchline.folder.export(folder);
    expect((await readShippedBase(folder))?.files).to.deep.equal(await draft());
  });

  it('does so for a folder, by the command of a release that has both', async () => {
    const [next, folder] = [scratchFolder(), scratchFolder()];
    for (const part of ['dist', 'locales', 'releases', 'package.json'])
      cpSync(join(PACKAGE_FOLDER, part), join(next, part), { recursive: true });
    symlinkSync(join(PACKAGE_FOLDER, 'node_modules'), join(next, 'node_modules'), 'junction');
    await writeFolder(next, await draft(nextRelease));
    await runCommand(['init', folder, '--own']);
    const theirs = await exampleRange((files) => {
      limit('wrap-angle', 130)(files);
      files[LAYOUT].checks = files[LAYOUT].checks.filter(({ id }) => id !== 'max-span');
    });
    await writeFolder(folder, theirs);

    const upgrade = async () => (await runCommand(['rulebook', 'upgrade', folder], { packageFolder: next })).stdout;
    const report = await upgrade();
    expect(report)
      .to.match(/Came with the upgrade:?\n +no-29-teeth: added/)
      .and.include('wrap-angle: 120 → 130');
    const { files } = (await loadRulebook(folder)).document;
    expect([limitOf(files, 'no-29-teeth'), limitOf(files, 'wrap-angle'), checkIn(files, 'max-span')]).to.deep.equal([
      29,
      130,
      undefined,
    ]);
    expect(productsIn(files)).to.deep.equal(productsIn(theirs));
    expect(documentOf(await readFolder(/as they were are in (.*)\./.exec(report)![1]!)).files).to.deep.equal(theirs);
    expect(await upgrade()).to.include('already has the rules');
  });

  it('changes no figure of a product that was kept as shipped, and names those that the release lowers', async () => {
    const theirs = asOwnRange(await draft((files) => (chainIn(files, 'CHE60').allowableTensionKn = 8.5)));
    const mine = await draft((files) => {
      chainIn(files, 'CHE40').allowableTensionKn = 3.7;
      chainIn(files, 'CHE50').allowableTensionKn = 6;
      chainIn(files, 'CHE60').allowableTensionKn = 8.6;
    });
    const { files, corrections } = await mergeUpgrade({ base: await draft(), mine, theirs });
    expect(productsIn(files)).to.deep.equal(productsIn(theirs));
    expect(corrections).to.have.length(1);
    expect(corrections[0]).to.include('CHE50 allowableTensionKn: 6.37 → 6');
  });

  describe('whose products lack a figure that a new check reads', () => {
    /** The shipped rulebook before it had the check, and a range of that time whose K60 lacks the figure. */
    async function beforeTheCheck(id, member) {
      const withoutCheck = (files) =>
        [LAYOUT, 'rules/drive/capacity.json'].forEach(
          (file) => (files[file].checks = files[file].checks.filter((check) => check.id !== id)),
        );
      const theirs = await ownRange(withoutCheck);
      delete chainIn(theirs, 'K60')[member];
      return [await draft(withoutCheck), theirs] as const;
    }

    it('holds the upgrade of a store for acceptance, if the check would reject them', async () => {
      pitchline = await openPitchline(await storeWith(...(await beforeTheCheck('max-width', 'pinLengthMm'))));
      const { state, questions, digest } = pitchline.folder.status;
      expect([state, checkIn(pitchline.revisions.active.document.files, 'max-width')]).to.deep.equal([
        'held',
        undefined,
      ]);
      expect(questions.map(({ message }) => message).join()).to.match(
        /^The check max-width .* missing for K60\. .* rejects them/,
      );
      await pitchline.folder.accept({ author: 'anna', accept: digest });
      expect(checkIn(pitchline.revisions.active.document.files, 'max-width')).to.include({ severity: 'reject' });
    });

    it('upgrades the store and says so in the history, if the check would pass them over', async () => {
      pitchline = await openPitchline(await storeWith(...(await beforeTheCheck('fatigue-floor', 'minDynamicKn'))));
      const [{ comment, kept }] = await pitchline.revisions.store.history({ limit: 1 });
      for (const text of [comment, kept[0]])
        expect(text).to.match(/fatigue-floor .*\(minDynamicKn\), which is missing for K60/);
    });

    it('tells the maintainer of a folder', async () => {
      const [base, theirs] = await beforeTheCheck('max-width', 'pinLengthMm');
      const folder = await folderWith(theirs);
      await recordShippedBase(folder, { version: '1.5.0', files: base });
      expect((await upgradeOwnRange(folder))?.attention.join()).to.match(/^The check max-width .* missing for K60/);
    });
  });

  describe('in a folder with no record of its base', () => {
    it('adds the rules that it lacks, overwrites nothing, and records the base', async () => {
      const theirs = await ownRange((files) => {
        earlierRelease(files);
        limit('max-span', 60)(files);
        delete files['catalog/words/thai.json'];
      });
      const folder = await folderWith(theirs);
      const untouched = `${readFileSync(join(folder, CHAINS), 'utf8')}\n\n`;
      writeFileSync(join(folder, CHAINS), untouched);
      expect(await upgradeOwnRange(folder)).to.include({ isBaseGuessed: true });
      const { files } = (await loadRulebook(folder)).document;
      expect([limitOf(files, 'wrap-angle'), limitOf(files, 'max-span')]).to.deep.equal([120, 60]);
      expect(files).to.have.property('catalog/words/thai.json');
      expect(readFileSync(join(folder, CHAINS), 'utf8')).to.equal(untouched);
      expect(await upgradeOwnRange(folder)).to.deep.include({ isBaseGuessed: false, changes: [], backup: undefined });
    });

    for (const release of ['1.3.0', '1.5.0']) {
      it(`knows the rules of ${release}, passes its scenarios, and ends with today's rules`, async () => {
        const folder = await folderWith(await ownRange(undefined, shippedBy(release)));
        expect((await runScenarios(await loadRulebook(folder))).failed).to.equal(0);
        expect(await upgradeOwnRange(folder)).to.deep.include({ from: release, kept: [] });
        const rulesIn = (files) =>
          Object.entries(files).filter(([path]) => /^rules\/(?!translations|rulebook)/.test(path));
        const rulebook = await loadRulebook(folder);
        expect(rulesIn(rulebook.document.files)).to.deep.equal(rulesIn(await draft()));
        expect((await selectDrive(COMPRESSOR, { rulebook })).recommended?.chain).to.equal('K50');
      });
    }

    it('takes a damaged record for none', async () => {
      const folder = await folderWith(await ownRange(earlierRelease));
      writeFileSync(join(folder, SHIPPED_BASE_FILE), '{"format":1,"version":"1.6.0","files":{"rules/ru');
      expect(await upgradeOwnRange(folder)).to.include({ isBaseGuessed: true });
    });
  });

  it('refuses a folder that a later release has upgraded, and leaves one without "own" alone', async () => {
    const later = await folderWith(await ownRange());
    await recordShippedBase(later, { version: '99.0.0', files: await draft(nextRelease) });
    expect((await upgradeOwnRange(later).catch((error) => error)).message).to.include('Upgrade Pitchline');
    const plain = await folderWith(await draft(earlierRelease));
    expect(await upgradeOwnRange(plain)).to.equal(undefined);
    expect(existsSync(join(plain, SHIPPED_BASE_FILE))).to.equal(false);
  });
});
