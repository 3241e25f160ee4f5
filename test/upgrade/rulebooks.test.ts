import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import fc from 'fast-check';
import { checkDrive, loadRulebook, Refusal, selectCoupling, selectDrive } from '../../src/index.js';
import { readFolder } from '../../src/rulebook/files/folder.js';
import { requireValidRulebook } from '../../src/rulebook/validation/validate.js';
import { upgradeFiles, upgradeRulebook } from '../../src/rulebook/upgrade/upgrade.js';
import { runCommand } from '../support/processes.js';
import { all, lookupIn, OURS, RELEASED_FOLDER, releasedDraft, tableIn } from '../support/rulebooks.js';
import { scratchFolder } from '../support/service.js';

const between = (low, high) =>
  fc.noBias(fc.integer({ min: 0, max: 1000 })).map((n) => low * (high / low) ** (n / 1000));
const one = (...values) => fc.noBias(fc.constantFrom(...values));

const LOAD = { power: between(0.05, 60), load: one('smooth', 'moderate', 'heavy') };
const DRIVE = {
  ...LOAD,
  driverSpeed: between(5, 3000),
  primeMover: one('motor', 'turbine', 'engine', 'engine-fluid-drive'),
  // Each band's edge, and a value inside it.
  temperature: one(
    20,
    20,
    20,
    20,
    -45,
    -40,
    -35,
    -30,
    -25,
    -20,
    -15,
    -10,
    60,
    61,
    150,
    200,
    250,
    400,
    450,
    500,
    600,
    700,
  ),
  environment: one('clean', 'clean', 'dusty', 'corrosive'),
  canLubricate: one(true, true, true, false),
  pulsating: one(false, false, true),
  shock: one(
    undefined,
    undefined,
    ...[0.2, 0.4, 1, 3, 10, 20].map((inertiaRatio) => ({
      startingTorqueRatio: 2,
      inertiaRatio,
      backlash: inertiaRatio < 2,
    })),
  ),
  driverShaft: one(undefined, 25, 60),
  inclination: one(0, 0, 0, 0, 0, 40),
};
const PARTS = {
  chain: one('CHE35', 'CHE60', 'CHE80', 'CHEM50', 'CHES60'),
  smallTeeth: one(9, 13, 19, 30),
  largeTeeth: one(38, 57),
  links: one(100, 121),
};
const COUPLING = {
  ...LOAD,
  speed: fc.oneof(between(5, 4000), one(50)),
  hoursPerDay: one(8, 12, 16),
  primeMover: one('motor', 'steam-engine', 'gas-engine'),
};

const answerOf = (work) =>
  work.then(
    ({ revision, createdAt, ...answer }) => answer,
    (error) => (error instanceof Refusal ? error.errors : Promise.reject(error)),
  );

function copyOfReleased() {
  const folder = scratchFolder();
  cpSync(RELEASED_FOLDER, folder, { recursive: true });
  return folder;
}

function replaceIn(path, from, to) {
  writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
}

describe('upgrading a rulebook to format 2', () => {
  /** The upgrade gives each source an id, which from then on is in the code of its note. */
  const withoutSourceCodes = (answer) => JSON.parse(JSON.stringify(answer).replace(/"source\.note\.[^"]*"/g, '""'));

  it('gives the same answers, word for word, on 1,000 seeded duties', async () => {
    const old = await loadRulebook(RELEASED_FOLDER);
    const upgraded = await requireValidRulebook(upgradeFiles(old.document.files));
    expect([old.document.format, upgraded.document.format]).to.deep.equal([1, 2]);
    const kinds = [
      [selectDrive, { ...DRIVE, ratio: between(1, 7) }, 300],
      [checkDrive, { ...DRIVE, ...PARTS }, 500],
      [selectCoupling, COUPLING, 200],
    ];
    for (const [decide, fields, numRuns] of kinds) {
      for (const duty of fc.sample(fc.record(fields, { noNullPrototype: true }), { seed: 9, numRuns })) {
        const answerBy = async (rulebook) => withoutSourceCodes(await answerOf(decide(duty, { rulebook })));
        const before = await answerBy(old);
        expect(before).to.have.property('duty');
        expect(await answerBy(upgraded), JSON.stringify(duty)).to.deep.equal(before);
      }
    }
  });

  it('lets each band edge stand once, and leaves alone what a table cannot say', async () => {
    const { files, leftAlone } = upgradeRulebook(
      await releasedDraft((draft) => {
        const rows = [{ when: all(['size', 'greaterThan', 40], ['size', 'lessThan', 80]), value: 2 }];
        draft['rules/drive/site.json'].lookups.push({
          fact: 'shelf',
          label: 'Shelf',
          type: 'number',
          rows,
          otherwise: 1,
          source: OURS,
        });
      }),
    );
    expect(tableIn(files, 'pricePerM').rows).to.deep.equal([
      ['< 60', 12],
      ['< 120', 30],
      ['', 95],
    ]);
    expect(leftAlone.map(({ fact }) => fact)).to.have.members(['sizedByTension', 'needsGuard', 'shelf']);
    expect(lookupIn(files, 'shelf').rows).to.have.length(1);
    await requireValidRulebook(files);
  });

  it('rewrites a folder by command, keeps the old files, and says what it did', async () => {
    const folder = copyOfReleased();
    replaceIn(join(folder, 'rules/drive/layout.json'), '"value": 120', '"value": 135');
    const before = await readFolder(folder);
    const { code, stdout, stderr } = await runCommand(['rulebook', 'upgrade', folder]);
    expect(code, stderr).to.equal(0);
    expect(stdout).to.include('rules/drive/site.json: the lookup needsGuard, because a row has a "not".');
    expect(stdout).to.match(/Added from the shipped rulebook\n {2}rules\/guard\.json/);
    expect(stdout).to.match(/Now "assumed".*\n {2}rules\/drive\/layout\.json: checks\[wrap-angle\]\n\n/);
    expect(await readFolder(/as they were are in (.*)\./.exec(stdout)[1])).to.deep.equal(before);
    const { format, files } = (await loadRulebook(folder)).document;
    expect(format).to.equal(2);
    // These rules have no life factor to bound.
    expect(files['rules/guard.json'].ranges.map(({ id }) => id))
      .to.include('service-factor')
      .and.not.include('life-factor');
    expect((await runCommand(['rulebook', 'upgrade', folder])).stdout).to.include('in the current format already');
  });

  it('writes nothing while the folder has a mistake that format 2 refuses', async () => {
    const folder = copyOfReleased();
    replaceIn(
      join(folder, 'rules/drive/capacity.json'),
      '"powerKw * serviceFactor"',
      '"powerKw * max(serviceFactor, 1,5)"',
    );
    const before = await readFolder(folder);
    const { code, stderr } = await runCommand(['rulebook', 'upgrade', folder]);
    expect(code).to.equal(1);
    expect(stderr).to.match(
      /nothing was written.*line \d+: formulas\[designPowerKw\]\.expression: 1,5 has a decimal comma/s,
    );
    expect(await readFolder(folder)).to.deep.equal(before);
  });
});
