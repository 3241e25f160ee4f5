import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { Engine } from 'json-rules-engine';
import { checkDrive, loadRulebook, openPitchline } from '../../src/index.js';
import { COMPRESSOR } from '../support/rulebooks.js';
import { scratchFolder } from '../support/service.js';

describe("an exported rulebook's engine rules", () => {
  const folder = scratchFolder();
  const rulesOf = (name) => JSON.parse(readFileSync(join(folder, 'json-rules-engine', `${name}.json`), 'utf8'));
  const fire = async (name, facts) => {
    const { events } = await new Engine(rulesOf(name), { allowUndefinedFacts: true }).run(facts);
    return events.map(({ type }) => type);
  };

  before(async () => {
    const pitchline = await openPitchline({ dataFolder: scratchFolder() });
    await pitchline.folder.export(folder).finally(() => pitchline.close());
  });

  it('are one for each check, run in a plain Engine, and leave the folder the same revision', async () => {
    const [shipped, exported] = [await loadRulebook(), await loadRulebook(folder)];
    expect(exported.revision).to.equal(shipped.revision);
    for (const name of ['drive', 'coupling', 'path']) {
      expect(rulesOf(name).map((rule) => rule.name)).to.deep.equal(shipped[name].checks.map(({ id }) => id));
      expect(await fire(name, {})).to.not.be.empty;
    }
  });

  it("give a drive's findings there, and never pass a missing fact", async () => {
    const request = { ...COMPRESSOR, chain: 'CHE40', smallTeeth: 17, largeTeeth: 34, inclination: 70 };
    const { drive } = await checkDrive(request);
    const facts = { ...drive.facts, loadGiven: false };
    const fired = await fire('drive', facts);
    expect(fired).to.have.members(drive.findings.map(({ rule }) => rule));
    expect(fired).to.include.members(['power-rating', 'steep-drive']);
    expect(await fire('drive', { ...facts, inclinationDeg: 60 })).to.not.include('steep-drive');
    expect(await fire('drive', { ...facts, method: undefined })).to.include('power-rating');
    expect(await fire('drive', { ...facts, wrapAngleDeg: undefined })).to.include('wrap-angle');
  });
});
