import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { loadRulebook, openPitchline } from '../../../src/index.js';
import { until } from '../../support/processes.js';
import { checkIn, COMPRESSOR, draft, errorsOf, limit, outcomeOf } from '../../support/rulebooks.js';
import { scratchFolder } from '../../support/service.js';
import { keepOneScenario, oneScenarioFolder } from './support.js';

describe('the rulebook folder', () => {
  let options, pitchline, logged;

  const log = Object.fromEntries(
    ['error', 'warn', 'info'].map((level) => [
      level,
      (message, details) => logged.push(`${level} ${message} ${JSON.stringify(details)}`),
    ]),
  );
  const restart = async (more = {}) => {
    await pitchline?.close();
    pitchline = undefined;
    pitchline = await openPitchline({ ...options, ...more, log });
  };
  const editFile = (from, to) => {
    const path = join(options.rulebookFolder, 'rules/drive/layout.json');
    writeFileSync(path, readFileSync(path, 'utf8').replace(from, to));
  };
  const activeLimit = (id) => checkIn(pitchline.revisions.active.document.files, id).require.all[0].value;
  const publish = async (edit) =>
    pitchline.revisions.publish(await draft((files) => [keepOneScenario, edit].forEach((apply) => apply(files))), {
      author: 'tester',
      base: pitchline.revisions.active.revision,
      acceptChanges: true,
    });
  const history = () => pitchline.revisions.store.history({ limit: 10 });

  // The guard tests a first revision in full, which is slow, so each test starts from a copy of one store.
  const templateStore = scratchFolder();
  before(async () =>
    (await openPitchline({ dataFolder: templateStore, rulebookFolder: await oneScenarioFolder() })).close(),
  );

  beforeEach(async () => {
    logged = [];
    options = { dataFolder: scratchFolder(), rulebookFolder: await oneScenarioFolder() };
    cpSync(templateStore, options.dataFolder, { recursive: true });
    await restart();
  });
  afterEach(() => pitchline?.close());

  it('changes the answer after a restart, while the earlier decision explains itself by its own limit', async () => {
    const { decision } = await pitchline.decisions.decide('drive-selection', COMPRESSOR);
    editFile('"value": 120', '"value": 179');
    await restart();
    expect((await pitchline.decisions.decide('drive-selection', COMPRESSOR)).decision.recommended).to.equal(null);
    expect(outcomeOf((await pitchline.decisions.explain(decision.id)).drive, 'wrap-angle')).to.include({
      outcome: 'passed',
      limit: 120,
    });
    expect((await history())[0]).to.include({
      author: 'files',
      comment: 'Edited in the files: wrap-angle: 120 → 179.',
    });
    expect(logged.join('\n')).to.match(/^warn .*scenarios fail.*scenario compressor/m);
  });

  it('is watched while the service runs, and a faulty edit leaves the old revision serving', async () => {
    await restart({ watch: true });
    editFile('"fact": "wrapAngleDeg"', '"fact": "wrapAngel"');
    await until('the edit is refused', () => pitchline.folder.status.state === 'refused');
    expect(pitchline.folder.status.errors[0].field).to.match(
      /^rules\/drive\/layout.json, line \d+: checks\[wrap-angle\].require.all\[0\].fact$/,
    );
    expect(await history()).to.have.length(1);
    editFile(/"wrapAngel"(.*)120/, '"wrapAngleDeg"$1125');
    await until('the edit is active', () => activeLimit('wrap-angle') === 125);
    await until('the refusal is gone', () => pitchline.folder.status.state === 'in-step');
  });

  it('blocks the first start when it is invalid, but not a later start', async () => {
    editFile('"value": 120', '"value": "120"');
    await restart();
    expect([activeLimit('wrap-angle'), pitchline.folder.status.state]).to.deep.equal([120, 'refused']);
    expect(logged.join('\n')).to.match(/^error The rulebook folder was refused.*layout\.json/m);
    expect(Object.keys(await errorsOf(restart({ dataFolder: scratchFolder() }))).join()).to.include(
      'checks[wrap-angle].require.all[0].value',
    );
  });

  it('never undoes a publication, whether it is unchanged or edited elsewhere', async () => {
    await publish(limit('wrap-angle', 150));
    await restart();
    expect([activeLimit('wrap-angle'), pitchline.folder.status.state]).to.deep.equal([150, 'behind']);
    editFile('"value": 250', '"value": 240');
    await restart();
    expect([activeLimit('wrap-angle'), activeLimit('max-span')]).to.deep.equal([150, 240]);
  });

  it('holds an edit of a published figure, until a person resolves the conflict', async () => {
    await publish(limit('wrap-angle', 150));
    editFile('"value": 120', '"value": 160');
    await restart();
    const { state, conflicts, digest } = pitchline.folder.status;
    expect([activeLimit('wrap-angle'), state, conflicts.length]).to.deep.equal([150, 'held', 1]);
    expect(logged.join('\n')).to.match(/^warn An edit of the rulebook folder is held.*150 was published.*160/m);
    await errorsOf(pitchline.folder.accept({ author: 'anna', accept: 'another' }));
    const { entry } = await pitchline.folder.accept({ author: 'anna', accept: digest });
    expect(entry).to.deep.include({ author: 'anna', accepted: [conflicts[0].message] });
    expect([activeLimit('wrap-angle'), pitchline.folder.status.state]).to.deep.equal([160, 'in-step']);
  });

  it('takes an export as its new base, so that a figure can be edited back', async () => {
    const { revision } = await publish(limit('wrap-angle', 150));
    await pitchline.folder.export(options.rulebookFolder);
    expect((await loadRulebook(options.rulebookFolder)).revision).to.equal(revision);
    editFile('"value": 150', '"value": 120');
    await restart();
    expect(pitchline.folder.status).to.deep.include({ state: 'held', conflicts: [] });
    await pitchline.folder.accept({ author: 'anna', accept: pitchline.folder.status.digest });
    expect(activeLimit('wrap-angle')).to.equal(120);
  });

  it('is not written over by an export while it holds edits that are stored nowhere', async () => {
    editFile('"value": 120', '"value": 12O');
    await errorsOf(pitchline.folder.export(options.rulebookFolder));
    expect(readFileSync(join(options.rulebookFolder, 'rules/drive/layout.json'), 'utf8')).to.include('12O');
  });

  it('is not undone for ever by an instance that has another copy of it', async () => {
    const other = await openPitchline({
      ...options,
      rulebookFolder: await oneScenarioFolder((files) => (checkIn(files, 'max-span').title = 'Other')),
    });
    for (const { folder } of [pitchline, other, pitchline, other, pitchline, other]) await folder.poll();
    await other.close();
    expect(await history()).to.have.length(2);
  });

  it('counts the edits of an exported copy from where it was exported, when a command uses it', async () => {
    await publish(limit('wrap-angle', 150));
    const copy = scratchFolder();
    await pitchline.folder.export(copy);
    options = { ...options, rulebookFolder: copy };
    editFile('"value": 150', '"value": 120');
    editFile('"value": 250', '"value": 240');
    await restart({ answerByFolder: true });
    expect([activeLimit('wrap-angle'), (await history()).length]).to.deep.equal([120, 2]);
    expect(logged.join('\n')).to.match(/^warn This answers by edits .* nobody has accepted.*150°.*120°/m);
  });

  it('is not replaced by the shipped one when the setting is forgotten', async () => {
    editFile('"value": 120', '"value": 125');
    await restart();
    await restart({ rulebookFolder: undefined });
    expect(activeLimit('wrap-angle')).to.equal(125);
  });
});
