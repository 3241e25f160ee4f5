import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { loadRulebook, runScenarios } from '../../src/index.js';
import { schemaText } from '../../src/rulebook/files/folder.js';
import { kindOfFile } from '../../src/rulebook/schemas/files.js';
import { PACKAGE_FOLDER } from '../../src/rulebook/shipped.js';
import { draft, edited, limit } from '../support/rulebooks.js';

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
      expect(written, 'run scripts/write-schemas.js').to.equal(schemaText(kindOfFile(path)));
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
