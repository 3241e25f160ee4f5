import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { loadRulebook, runScenarios } from '../../src/index.js';
import { diffRulebooks } from '../../src/rulebook/diff.js';
import { schemaText } from '../../src/rulebook/folder.js';
import { kindOfFile } from '../../src/rulebook/schemas/files.js';
import { PACKAGE_FOLDER } from '../../src/rulebook/shipped.js';
import { chainIn, checkIn, draft, edited, errorsOf, limit, tableIn, rulebookFolder } from '../support/rulebooks.js';

const LAYOUT = 'rules/drive/layout.json';

describe('the shipped rulebook', () => {
  it('passes its scenarios, which make every rule both pass and fail', async () => {
    const report = await runScenarios(await loadRulebook());
    expect(report.results.filter(({ failures }) => failures.length > 0)).to.deep.equal([]);
    expect(report).to.deep.include({ neverFailed: [], neverPassed: [] });
    expect(report.passed).to.be.above(40);
  });

  it('points at schemas that match those in the program', async () => {
    for (const path of Object.keys(await draft())) {
      const { $schema } = JSON.parse(readFileSync(join(PACKAGE_FOLDER, path), 'utf8'));
      const written = readFileSync(join(PACKAGE_FOLDER, path, '..', $schema), 'utf8').replaceAll('\r\n', '\n');
      expect(written, 'run "pitchline rulebook export ."').to.equal(schemaText(kindOfFile(path)));
    }
  });
});

describe('scenarios', () => {
  it('say what was expected, and which rules they no longer exercise', async () => {
    const report = await runScenarios(await edited(limit('max-span', 2500)));
    expect(report.results.find(({ id }) => id === 'long-span').failures.join(' '))
      .to.include('chain should be CHE40')
      .and.include('max-span should reject it');
    expect(report).to.deep.include({ failed: 1, neverFailed: ['max-span'] });
  });

  it('take "rejects": [] to mean that no check may reject', async () => {
    const duty = { power: 9, driverSpeed: 1000, chain: 'CHE40', smallTeeth: 19, largeTeeth: 38 };
    const rulebook = await edited((files) => {
      for (const path of Object.keys(files).filter((name) => name.startsWith('rules/scenarios/')))
        files[path].scenarios = [];
      files['rules/scenarios/drives.json'].scenarios = [
        { id: 'light', kind: 'drive-check', duty: { ...duty, power: 1 }, expect: { rejects: [] } },
        { id: 'overloaded', kind: 'drive-check', duty, expect: { rejects: [] } },
      ];
    });
    const [light, overloaded] = (await runScenarios(rulebook)).results;
    expect(light.failures).to.deep.equal([]);
    expect(overloaded.failures.join()).to.include('power-rating should not reject it');
  });
});

describe('rulebook files', () => {
  async function loadWith(rewrite) {
    const folder = await rulebookFolder();
    writeFileSync(join(folder, LAYOUT), rewrite(readFileSync(join(folder, LAYOUT), 'utf8')));
    return loadRulebook(folder);
  }

  const savings = {
    'with a BOM': (text) => `\uFEFF${text}`,
    'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
    'as UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
    'as big-endian UTF-16': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
    'in another order and layout': (text) =>
      JSON.stringify(Object.fromEntries(Object.entries(JSON.parse(text)).reverse())),
  };
  for (const [how, rewrite] of Object.entries(savings)) {
    it(`give the same revision when saved ${how}`, async () => {
      expect((await loadWith(rewrite)).revision).to.equal((await loadRulebook()).revision);
    });
  }

  it('are refused in a code page, which would garble their messages', async () => {
    expect(
      (await errorsOf(loadWith((text) => Buffer.from(text.replace('Layout', 'Anordnung für'), 'latin1'))))[LAYOUT],
    ).to.include('Save it as UTF-8');
  });

  it('give line and column for a syntax error, and for a duplicate member', async () => {
    expect(await errorsOf(loadWith(() => '{\r\n  "title": "a"\r\n  "checks": []\r\n}'))).to.deep.equal({
      [`${LAYOUT}: line 3, column 3`]: 'A comma is missing before this.',
    });
    expect(await errorsOf(loadWith(() => '{ "title": "a", "title": "b" }'))).to.deep.equal({
      [`${LAYOUT}: line 1, column 17`]: '"title" stands twice in this object.',
    });
  });
});

describe('the diff', () => {
  it('names each figure by its rule or product', async () => {
    const after = await draft((files) => {
      limit('wrap-angle', 150)(files);
      checkIn(files, 'many-teeth').severity = 'reject';
      files[LAYOUT].checks = files[LAYOUT].checks.filter(({ id }) => id !== 'long-center');
      tableIn(files, 'speedFactor').rows[1][1] = 1.25;
      chainIn(files, 'CHE40').allowableTensionKn = 3.5;
      files['catalog/ratings/CHE40.json'].rows[10].kw[5] = 1.55;
      files['catalog/couplings.json'].couplings.reverse();
    });
    expect(diffRulebooks(await draft(), after).map(({ text }) => text)).to.have.members([
      'wrap-angle: 120 → 150',
      'many-teeth severity: "warn" → "reject"',
      'long-center: removed',
      'speedFactor where chainSpeedMPerMin <= 30: 1.2 → 1.25',
      'CHE40 allowableTensionKn: 3.63 → 3.5',
      'CHE40 row 19 at 300 r/min: 1.56 → 1.55',
      'couplings: the order changed',
    ]);
  });
});
