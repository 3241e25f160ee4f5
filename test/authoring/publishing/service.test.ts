import { readFileSync, renameSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { runCommand, until } from '../../support/processes.js';
import { chainIn, checkIn, COMPRESSOR, limit, tableIn } from '../../support/rulebooks.js';
import { AS_MAINTAINER, scratchFolder, startTestService } from '../../support/service.js';
import { oneScenarioFolder } from './support.js';

const LAYOUT = 'rules/drive/layout.json';
const FACTORS = 'rules/drive/factors.json';

function editFile(folder, file, edit) {
  const files = { [file]: JSON.parse(readFileSync(join(folder, file), 'utf8')) };
  edit(files);
  writeFileSync(join(folder, file), JSON.stringify(files[file]));
}

describe('publishing to a running service', () => {
  let service, folder;
  const active = () => service.pitchline.revisions.active.document;
  const status = async () => (await service.http.get('/v1/rulebook/status').set(AS_MAINTAINER).expect(200)).body;
  const waitForFolder = (state) =>
    until(`the folder is ${state}`, () => service.pitchline.folder.status.state === state);
  const post = (path, body) =>
    service.http.post(`/v1/rulebook/${path}`).set(AS_MAINTAINER).set('If-Match', active().revision).send(body);
  const put = (edit, query = '') => {
    const files = structuredClone(active().files);
    edit(files);
    return service.http
      .put(`/v1/rulebook${query}`)
      .set(AS_MAINTAINER)
      .set('If-Match', active().revision)
      .send({ files });
  };
  const command = async (code, args, rulebook = folder) => {
    const ended = await runCommand(args, {
      env: { PITCHLINE_DATA: service.settings.dataFolder, PITCHLINE_RULEBOOK: rulebook },
    });
    expect(ended.code, ended.stderr).to.equal(code);
    return ended;
  };

  before(async () => {
    folder = await oneScenarioFolder();
    service = await startTestService({ rulebookFolder: folder });
  });
  after(() => service.close());

  it('holds a file that was renamed away, and the status and the command say so', async () => {
    const { revision } = active();
    renameSync(join(folder, LAYOUT), join(folder, `${LAYOUT}.bak`));
    await until('it is stopped', () => ['held', 'refused'].includes(service.pitchline.folder.status.state));
    expect((await status()).folder.errors).to.not.be.empty;
    await command(1, ['rulebook', 'check']);
    renameSync(join(folder, `${LAYOUT}.bak`), join(folder, LAYOUT));
    await waitForFolder('in-step');
    expect(active().revision).to.equal(revision);
  });

  it('holds a loosened check until its digest is accepted, and no rollback gets round that', async () => {
    editFile(folder, LAYOUT, limit('wrap-angle', 12));
    await waitForFolder('held');
    const { digest, questions } = (await status()).folder;
    expect(questions[0].message).to.match(/120°.*12°/);
    await post('rollback', { revision: (await service.pitchline.revisions.store.head()).folders.held }).expect(404);
    await post('folder/accept', { accept: 'another' }).expect(409);
    expect((await command(1, ['rulebook', 'accept'])).stderr).to.include(digest);
    await command(0, ['rulebook', 'accept', digest]);
    await waitForFolder('in-step');
    expect(checkIn(active().files, 'wrap-angle').require.all[0].value).to.equal(12);
  });

  it('keeps a figure rolled back when another row of its table is edited', async () => {
    const factors = () => tableIn(active().files, 'serviceFactor').rows.map((row) => row[2]);
    editFile(folder, FACTORS, (files) => (tableIn(files, 'serviceFactor').rows[8][2] = 2.7));
    await until('the mistake is active', () => factors()[8] === 2.7);
    await post('rollback', { revision: 1 }).expect(200);
    editFile(folder, FACTORS, (files) => (tableIn(files, 'serviceFactor').rows[7][2] = 1.45));
    await until('the next edit is active', () => factors()[7] === 1.45);
    expect(factors()[8]).to.equal(1.7);
  });

  it('can resolve a conflict for the published side, and still publishes the rest of the edit', async () => {
    await put(limit('max-span', 240), '?acceptChanges=true').expect(200);
    editFile(folder, LAYOUT, (files) => {
      limit('max-span', 230)(files);
      checkIn(files, 'long-center').title = 'Long';
    });
    await waitForFolder('held');
    await post('folder/accept', { accept: (await status()).folder.digest, keep: 'published' }).expect(200);
    expect([
      checkIn(active().files, 'max-span').require.all[0].value,
      checkIn(active().files, 'long-center').title,
    ]).to.deep.equal([240, 'Long']);
  });

  it('asks over the API about a rise in capacity, and takes only the digest of those questions', async () => {
    const tension = (factor) => (files) => (chainIn(files, 'CHE240').allowableTensionKn *= factor);
    const { body } = await put(tension(1.2)).expect(409);
    expect(body.questions[0].message).to.include('CHE240');
    await put(tension(1.3), `?accept=${body.digest}`).expect(409);
    const { entry } = (await put(tension(1.2), `?accept=${body.digest}`).expect(200)).body;
    expect(entry.accepted).to.include(body.questions[0].message);
    await put((files) => (tableIn(files, 'serviceFactor').rows[6][2] = 0.15), '?acceptChanges=true').expect(422);
  });

  it('names a dangling link, and goes on once it is gone', async () => {
    symlinkSync(join(folder, 'nowhere'), join(folder, 'rules/drive/gone.json'));
    await waitForFolder('refused');
    expect((await status()).folder.errors[0]).to.deep.include({ field: 'rules/drive/gone.json' });
    await service.close();
    service = await startTestService(service.settings);
    expect(service.pitchline.folder.status.errors[0].message).to.include('link');
    rmSync(join(folder, 'rules/drive/gone.json'));
    await waitForFolder('behind');
  });

  it('lets a command use a copy without publishing it, and publishes the copy without undoing what came since', async () => {
    const copy = scratchFolder();
    await command(0, ['rulebook', 'export', copy]);
    await put((files) => (checkIn(files, 'max-span').title = 'Since'), '?acceptChanges=true').expect(200);
    const { revision } = active();
    editFile(copy, LAYOUT, limit('wrap-angle', 179));
    const duty = Object.entries(COMPRESSOR).map(([field, value]) => `${field}=${value}`);
    const answer = JSON.parse(
      (
        await runCommand(['select', ...duty, '--json'], {
          env: { PITCHLINE_DATA: service.settings.dataFolder, PITCHLINE_RULEBOOK: copy },
        })
      ).stdout,
    );
    expect(answer.recommended).to.equal(null);
    expect((await service.pitchline.revisions.refresh()).entry.revision).to.equal(revision);
    await service.http.get(`/v1/decisions/${answer.id}/explain?chain=CHE40`).set(AS_MAINTAINER).expect(200);

    const { stdout } = await command(0, ['rulebook', 'publish', copy, '--accept-changes']);
    expect(stdout).to.include('wrap-angle: 120 → 179').and.not.include('Since');
    await service.pitchline.revisions.refresh();
    expect((await status()).scenarios.failures.map(({ field }) => field)).to.deep.equal(['scenario compressor']);
  });
});
