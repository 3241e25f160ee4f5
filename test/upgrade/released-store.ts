import { cpSync, existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { gunzipSync } from 'node:zlib';
import { expect } from 'chai';
import { unzipSync } from 'fflate';
import {
  calculateLogged,
  drawLayout,
  loadRulebook,
  openPitchline,
  placeOrder,
  whyNotLogged,
  wordedIn,
} from '../../src/index.js';
import { capitalize } from '../../src/rulebook/editing/paths.js';
import { namesIn } from '../../src/rulebook/renaming/names.js';
import { withoutCodes } from '../support/messages.js';
import { errorsOf } from '../support/rulebooks.js';
import { scratchFolder } from '../support/service.js';

export const fixturePath = (release, name) => join(import.meta.dirname, 'fixtures', release, name);
export const asJson = (value) => JSON.parse(JSON.stringify(value));

/** What a release recorded about its own store when it made the fixture. */
function recordedFor(release, name) {
  const path = fixturePath(release, `${name}.json`);
  return JSON.parse((existsSync(path) ? readFileSync(path) : gunzipSync(readFileSync(`${path}.gz`))).toString());
}

/** A fixture's data folder is kept as a folder or as a zip file. */
export function copyDataFolder(release, name, target) {
  const source = fixturePath(release, name);
  if (existsSync(source)) return cpSync(source, target, { recursive: true });
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(`${source}.zip`)))) {
    mkdirSync(dirname(join(target, path)), { recursive: true });
    writeFileSync(join(target, path), bytes);
  }
}

/** The files of the rulebook that a release shipped, from the first revision of its zipped store. */
export function shippedBy(release) {
  const { revision } = recordedFor(release, 'data').history.at(-1);
  const stored = unzipSync(readFileSync(fixturePath(release, 'data.zip')))[`revisions/${revision}.json`];
  return JSON.parse(Buffer.from(stored).toString()).data.files;
}

const withoutNote = ({ note, noteCode, noteValues, ...explained }) => explained;

/** Each recorded decision must read, explain and calculate as it did, apart from the note that names both versions. */
export async function expectSameDecisions(pitchline, recorded) {
  const { decisions } = pitchline;
  // The earliest releases had no message codes.
  const hasCodes = !isDeepStrictEqual(withoutCodes(recorded), recorded);
  const asRecorded = (value) => (hasCodes ? asJson(value) : withoutCodes(asJson(value)));
  for (const { decision, explanations, map, calculation, partsList } of recorded) {
    expect(await decisions.get(decision.id)).to.deep.equal(decision);
    for (const { pick, explained, inInches } of explanations) {
      const today = await decisions.explain(decision.id, pick);
      expect(asRecorded(withoutNote(today))).to.deep.equal(explained);
      if (inInches) expect(asRecorded(withoutNote(wordedIn('inch', today)))).to.deep.equal(inInches);
    }
    if (map) expect(asJson(await decisions.map(decision.id))).to.deep.equal(map);
    if (calculation) expect(asRecorded(await calculateLogged(pitchline, decision.id))).to.deep.equal(calculation);
    const rulebook = partsList && (await pitchline.revisions.rulebook(decision.revision));
    if (partsList) expect(await drawLayout(decision, 'csv', { rulebook })).to.deep.equal(partsList);
  }
}

/** The active revision has every file and name that is shipped today, but for those that the maintainer deleted. */
export async function expectWholeRelease({ revisions, folder }, deleted: string[] = []) {
  const [shipped, { files }] = [(await loadRulebook()).document.files, revisions.active.document];
  expect(folder.status.state).to.equal('behind');
  expect(Object.keys(files)).to.include.members(Object.keys(shipped));
  const present = new Set(namesIn(files).map(({ space, folder, name }) => `${space} ${folder} ${name}`));
  const missing = namesIn(shipped).filter(({ space, folder, name }) =>
    [name, `shipped${capitalize(name)}`, `shipped-${name}`].every((it) => !present.has(`${space} ${folder} ${it}`)),
  );
  expect(missing.map(({ name }) => name)).to.deep.equal(deleted);
  const [{ kept }] = await revisions.store.history({ limit: 1 });
  expect(kept.filter((note) => note.includes('is left out'))).to.deep.equal([]);
}

/** Opens a copy of a store that a release made, and adds the tests that every such store must pass. */
export function useReleasedStore(release, name, options = {}) {
  const dataFolder = scratchFolder();
  const store = {
    recorded: recordedFor(release, name),
    dataFolder,
    pitchline: undefined,
    async reopen() {
      await store.pitchline?.close();
      store.pitchline = await openPitchline({ dataFolder, ...options });
    },
  };
  before(() => {
    copyDataFolder(release, name, dataFolder);
    return store.reopen();
  });
  after(() => store.pitchline.close());

  it('has its history, and a log that verifies', async () => {
    const { revisions, decisions } = store.pitchline;
    const { history, audit } = store.recorded;
    expect((await revisions.store.history({ limit: 100 })).slice(-history.length)).to.deep.equal(history);
    expect(await decisions.verify()).to.deep.include(audit);
  });

  it('takes its tokens, but not the revoked one', async () => {
    const { revoked, ...live } = store.recorded.tokens;
    for (const [role, secret] of Object.entries(live)) {
      expect(await store.pitchline.tokens.authorize(secret, role)).to.deep.equal({ name: role, role });
    }
    await errorsOf(store.pitchline.tokens.authorize(revoked, 'client'));
  });

  it('explains each decision word for word as that release did', () =>
    expectSameDecisions(store.pitchline, store.recorded.decisions));

  it('says why not another chain or coupling for each decision, with a code for every reason', async () => {
    for (const { decision } of store.recorded.decisions) {
      const { chains, couplings } = (await store.pitchline.revisions.rulebook(decision.revision)).catalog;
      const asked =
        decision.kind === 'coupling-selection' ? { coupling: couplings.couplings[1].id } : { chain: chains[1].id };
      const { reasons, revision } = await whyNotLogged(store.pitchline, decision.id, asked);
      expect(revision).to.equal(decision.revision);
      expect(reasons).to.have.lengthOf.within(1, 3);
      for (const reason of reasons) expect(reason).to.include.keys('rule', 'message', 'code', 'values');
    }
  });

  it('takes an order from each of its quotes once, lists it by its token, and still verifies', async () => {
    const copy = scratchFolder();
    copyDataFolder(release, name, copy);
    const pitchline = await openPitchline({ dataFolder: copy, leaveFolder: true });
    try {
      const { revision } = pitchline.revisions.active;
      const ids = new Set();
      const today = await pitchline.decisions.decide('drive-selection', { power: 1, driverSpeed: 900, ratio: 2 });
      for (const { decision } of [...store.recorded.decisions, today]) {
        const quoted = decision.drive ?? decision.recommended;
        if (quoted?.verdict !== 'accepted' || !quoted.chain) continue;
        const send = () => placeOrder(pitchline, decision.id, {}, { caller: 'shop', idempotencyKey: decision.id });
        // The maintainer has tightened some rules since the earlier quotes.
        const order = await send().catch((error) => {
          if (error.kind !== 'conflict' || decision.revision === revision) throw error;
        });
        if (order === undefined) continue;
        expect(order.drive).to.include({ chain: quoted.chain, smallTeeth: quoted.smallTeeth });
        expect(await send()).to.deep.equal(order);
        ids.add(order.id);
      }
      const { decisions } = await pitchline.decisions.search({ caller: 'shop' });
      expect(decisions.map(({ id }) => id)).to.have.members([...ids]).and.not.be.empty;
      expect(await pitchline.decisions.verify(store.recorded.audit.head)).to.deep.include({
        faults: [],
        anchored: true,
      });
    } finally {
      await pitchline.close();
    }
  });
  return store;
}
