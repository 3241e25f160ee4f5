import * as fs from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { copyStore } from '../../src/store/copy-store.js';
import { encodeDocument } from '../../src/store/documents/documents.js';
import type { StoreLocation } from '../../src/store/open-store.js';
import { appendMany, decision, publication, refusalOf, token, useStores } from './fixtures.js';
import { writeUntilKilled } from './write-until-killed.js';

describe('the embedded store', () => {
  const { fresh, open } = useStores();

  /** A used store in files that this process has never opened, as after a restart. */
  async function usedFolder(): Promise<StoreLocation> {
    const [original, copy] = [await fresh(), await fresh()];
    const store = await open(original);
    await store.revisions.publish(publication('a1', 0));
    await store.revisions.publish(publication('b2', 1));
    await store.tokens.add(token('ana'));
    await appendMany(store, 100);
    await store.close();
    fs.cpSync(original.dataFolder, copy.dataFolder, { recursive: true });
    return copy;
  }

  it('creates a folder that only its owner can enter', async () => {
    const location = await fresh();
    await open(location);
    expect(fs.statSync(location.dataFolder).mode & 0o777).to.equal(0o700);
  });

  const damage: Record<string, (path: string) => void> = {
    removed: (path) => fs.rmSync(path),
    emptied: (path) => fs.truncateSync(path),
    'cut short': (path) => fs.truncateSync(path, Math.floor(fs.statSync(path).size / 2)),
    overwritten: (path) => fs.writeFileSync(path, 'not what was here\n'.repeat(500)),
  };
  for (const file of ['store.json', 'head.json', 'tokens.json', 'revisions/b2.json', 'decisions.sqlite']) {
    for (const [how, harm] of Object.entries(damage)) {
      it(`names ${file} when it was ${how}, and does not change it`, async () => {
        const location = await usedFolder();
        const path = join(location.dataFolder, file);
        const contents = (): string | false => fs.existsSync(path) && fs.readFileSync(path, 'base64');
        harm(path);
        const before = contents();
        expect((await refusalOf(open(location), 'unavailable')).message).to.include(path);
        expect(contents()).to.equal(before);
      });
    }
  }

  it('finds an overwritten log behind the write-ahead log of a killed process', async () => {
    const location = await fresh();
    await writeUntilKilled(location.dataFolder, 'a', 30);
    const path = join(location.dataFolder, 'decisions.sqlite');
    fs.writeFileSync(path, Buffer.alloc(fs.statSync(path).size, 'x'));
    expect((await refusalOf(open(location), 'unavailable')).message).to.include(path);
  });

  it('refuses to write over a file that was damaged while it ran, and shows no path', async () => {
    const location = await usedFolder();
    const { tokens } = await open(location);
    const path = join(location.dataFolder, 'tokens.json');
    const edited = fs.readFileSync(path, 'utf8').replace('auditor', 'maintainer');
    fs.writeFileSync(path, edited);
    const { message } = await refusalOf(tokens.add(token('zoe')), 'unavailable');
    expect(message).to.include('tokens.json is damaged').and.not.include(location.dataFolder);
    expect(fs.readFileSync(path, 'utf8')).to.equal(edited);
  });

  it('acknowledges no decision once its file is deleted', async () => {
    const location = await fresh();
    const store = await open(location);
    fs.rmSync(location.dataFolder, { recursive: true });
    await refusalOf(store.decisions.append(decision(1)), 'unavailable');
    await refusalOf(store.probe(), 'unavailable');
  });

  it('refuses a folder from a newer version, and adds nothing to it', async () => {
    const location = await fresh();
    fs.mkdirSync(location.dataFolder);
    fs.writeFileSync(join(location.dataFolder, 'store.json'), '{"format":2}');
    expect((await refusalOf(open(location), 'unavailable')).message).to.include('newer version of Pitchline (format 2');
    expect(fs.readdirSync(location.dataFolder)).to.deep.equal(['store.json']);
  });

  it('finishes a creation that was interrupted', async () => {
    const location = await fresh();
    fs.mkdirSync(location.dataFolder);
    fs.writeFileSync(join(location.dataFolder, 'store.json'), encodeDocument({ state: 'creating' }));
    fs.writeFileSync(join(location.dataFolder, 'decisions.sqlite'), 'SQLite for');
    await (await open(location)).probe();
  });

  it('ignores what an interrupted publication left', async () => {
    const location = await usedFolder();
    fs.writeFileSync(join(location.dataFolder, 'history/00000003.json'), encodeDocument({ number: 3, revision: 'ff' }));
    fs.writeFileSync(join(location.dataFolder, 'head.json.tmp'), '{"form');
    const { revisions } = await open(location);
    expect(await revisions.history({ limit: 5 })).to.have.length(2);
    await revisions.publish(publication('c3', 2));
    expect((await revisions.history({ limit: 5 })).map((entry) => entry.revision)).to.deep.equal(['c3', 'b2', 'a1']);
  });

  it('keeps every acknowledged write of processes that share the folder and are killed', async () => {
    const location = await fresh();
    const writers = ['a', 'b', 'c'].map((name, index) => writeUntilKilled(location.dataFolder, name, 10 + 10 * index));
    const acknowledged = (await Promise.all(writers)).flat();
    const { revisions, decisions } = await open(location);
    const entries = await revisions.history({ limit: 20_000 });
    const stored = (await decisions.search({}, { limit: 20_000 })).decisions;
    expect([
      ...entries.map((entry) => `revision ${entry.revision}`),
      ...stored.map(({ id }) => `decision ${id}`),
    ]).to.include.members(acknowledged);
    expect((await decisions.verify()).faults).to.deep.equal([]);
    await revisions.publish(publication('ff', entries.length));
  });

  it('does not copy into a folder with other files, nor from a store that lost a revision', async () => {
    const [from, occupied] = [await usedFolder(), await fresh()];
    fs.mkdirSync(occupied.dataFolder);
    fs.writeFileSync(join(occupied.dataFolder, 'notes.txt'), '');
    await refusalOf(copyStore(from, occupied), 'conflict');
    expect(fs.readdirSync(occupied.dataFolder)).to.deep.equal(['notes.txt']);

    const lost = join(from.dataFolder, 'revisions/a1.json');
    fs.rmSync(lost);
    expect((await refusalOf(copyStore(from, await fresh()), 'unavailable')).message).to.include(lost);
  });
});
