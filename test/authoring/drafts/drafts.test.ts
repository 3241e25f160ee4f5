import { expect } from 'chai';
import { openPitchline } from '../../../src/index.js';
import { until } from '../../support/processes.js';
import { chainIn, checkIn, draft, errorsOf, limit } from '../../support/rulebooks.js';
import { scratchFolder, startTestService } from '../../support/service.js';
import { oneScenarioFolder } from '../publishing/support.js';

/** Edits that change no answer, so that no scenario fails. */
const retitle = (id, title) => (files) => void (checkIn(files, id).title = title);
const edited = ({ files }, edit) => {
  const copy = structuredClone(files);
  edit(copy);
  return copy;
};
const texts = ({ diff }) => diff.map(({ text }) => text);

describe('drafts, where a second maintainer must approve', () => {
  let service, anna, ben, clara, auditor;
  const as = (token) => {
    const send =
      (method) =>
      async (path, body, status = 200) =>
        (
          await service.http[method](`/v1${path}`)
            .set('Authorization', `Bearer ${token}`)
            .set('If-Match', service.pitchline.revisions.active.revision)
            .send(body)
            .expect(status)
        ).body;
    return { get: (path, status?) => send('get')(path, undefined, status), post: send('post'), put: send('put') };
  };
  const start = async (name, edit) =>
    anna.post('/drafts', { name, files: edited(service.pitchline.revisions.active.document, edit) });
  const step = (who, { id, version }, name, more = {}, status = 200) =>
    who.post(`/drafts/${id}/${name}`, { version, ...more }, status);

  before(async () => {
    service = await startTestService({ approval: true, rulebookFolder: await oneScenarioFolder() });
    const token = async (name, role = 'maintainer') => as(await service.pitchline.tokens.create(name, role));
    [anna, ben, clara, auditor] = [
      await token('anna'),
      await token('ben'),
      await token('clara'),
      await token('audit', 'auditor'),
    ];
  });
  after(() => service.close());

  it('refuses every other route that publishes', async () => {
    const { detail } = await anna.put(
      '/rulebook?acceptChanges=true',
      { files: await draft(retitle('max-span', 'Span')) },
      403,
    );
    expect(detail).to.include('POST /v1/drafts');
    await anna.post('/rulebook/rollback', { revision: 1 }, 403);
    await anna.post('/rulebook/folder/accept', { acceptChanges: true }, 403);
  });

  it('lets an auditor read them and nothing more', async () => {
    const created = await start('Look only', retitle('max-span', 'Span'));
    expect((await auditor.get('/drafts')).drafts[0]).to.include({
      name: 'Look only',
      author: 'anna',
      link: `/#/rules?draft=${created.id}`,
    });
    await auditor.post('/drafts', { name: 'Mine' }, 403);
    for (const name of ['approve', 'publish', 'discard']) await step(auditor, created, name, {}, 403);
    await step(ben, created, 'discard');
    await auditor.get(`/drafts/${created.id}`, 404);
  });

  it('takes no approval from anyone who wrote in it, and voids one on a change', async () => {
    let stored = await start('Wording', retitle('max-span', 'Span'));
    await step(anna, stored, 'publish', {}, 403);
    await step(anna, stored, 'approve', {}, 403);
    const unapproved = stored;
    stored = await step(ben, stored, 'approve');
    expect(stored).to.include({ state: 'approved' });
    await anna.put(`/drafts/${stored.id}`, { version: unapproved.version, name: 'Late' }, 412);
    stored = await ben.put(`/drafts/${stored.id}`, {
      version: stored.version,
      files: edited(stored, retitle('max-span', 'Another span')),
    });
    expect(stored).to.deep.include({ state: 'open', approval: null, writers: ['anna', 'ben'] });
    await step(ben, stored, 'approve', {}, 403);
    await step(anna, stored, 'publish', {}, 403);
    const { entry } = await step(anna, await step(clara, stored, 'approve'), 'publish');
    expect(entry).to.deep.include({
      author: 'anna',
      writers: ['anna', 'ben'],
      approver: 'clara',
      draftName: 'Wording',
    });
    expect((await anna.get('/drafts')).drafts).to.deep.equal([]);
  });

  it('has the approver accept the questions, by their digest, and keeps them in the history', async () => {
    const stored = await start('Less wrap', limit('wrap-angle', 100));
    const refusal = await step(ben, stored, 'approve', {}, 409);
    expect(refusal.questions.map(({ message }) => message).join()).to.match(/120.*100/);
    expect((await ben.get(`/drafts/${stored.id}/preview`)).digest).to.equal(refusal.digest);
    await step(ben, stored, 'approve', { accept: 'another' }, 409);
    await step(anna, await step(ben, stored, 'approve', { accept: refusal.digest }), 'publish');
    const [entry] = (await auditor.get('/rulebook/history')).entries;
    expect(entry).to.include({ author: 'anna', approver: 'ben' });
    expect(entry.accepted).to.include.members(refusal.questions.map(({ message }) => message));
  });

  it('voids an approval when the approved time is moved, and is not published before it', async () => {
    let stored = await step(anna, await start('Next year', retitle('max-span', 'Later')), 'schedule', {
      at: '2999-01-01T06:00+01:00',
    });
    stored = await step(ben, stored, 'approve');
    expect(stored).to.include({ state: 'scheduled', publishAt: '2999-01-01T05:00:00.000Z' });
    await step(anna, stored, 'publish', {}, 403);
    expect(await step(anna, stored, 'schedule', { at: '2998-01-01T06:00Z' })).to.include({ approval: null });
  });

  it('refuses a time without a zone, one that has passed, and a body that it does not know', async () => {
    const stored = await anna.post('/drafts', { name: 'Times' });
    for (const [at, words] of Object.entries({
      '2999-01-01 06:00': 'time zone',
      '2001-01-01T06:00Z': 'has passed',
      '2999-02-30T06:00Z': 'no such day',
      tomorrow: 'such as',
    })) {
      expect((await step(anna, stored, 'schedule', { at }, 422)).errors[0].message).to.include(words);
    }
    expect((await anna.post('/drafts', { name: ' ' }, 422)).errors[0].field).to.equal('name');
    expect((await anna.post('/drafts', { name: 'a', commnet: 'b' }, 422)).errors[0].message).to.include('"comment"');
  });
});

describe('drafts in the store', () => {
  const author = 'anna';
  let options, pitchline;
  const active = () => pitchline.revisions.active.document;
  const start = (name, ...edits) =>
    pitchline.drafts.create({ name, author, files: edited(active(), (files) => edits.forEach((edit) => edit(files))) });
  const publish = (edit) =>
    pitchline.revisions.publish(edited(active(), edit), {
      author: 'ben',
      base: active().revision,
      acceptChanges: true,
    });

  /** Sets a time, and lets it pass. */
  async function fallDue({ id }) {
    const { version, details, ...stored } = await pitchline.drafts.store.get(id);
    await pitchline.drafts.store.put(
      { ...stored, details: { ...details, schedule: { ...details.schedule, at: new Date().toISOString() } } },
      version,
    );
  }
  const schedule = ({ id, version }) => pitchline.drafts.schedule(id, { author, version, at: '2999-01-01T00:00Z' });

  before(async () => {
    options = { dataFolder: scratchFolder(), rulebookFolder: await oneScenarioFolder() };
    pitchline = await openPitchline(options);
  });
  after(() => pitchline.close());

  it('follow the active revision, and keep a conflict open until it is resolved', async () => {
    const { id } = await start(
      'Titles',
      retitle('max-span', 'A'),
      retitle('wrap-angle', 'B'),
      retitle('long-center', 'C'),
    );
    await publish((files) =>
      ['max-span', 'wrap-angle', 'envelope'].forEach((check) => retitle(check, 'Published')(files)),
    );
    let view = await pitchline.drafts.get(id);
    expect([view.state, view.base, checkIn(view.files, 'envelope').title]).to.deep.equal([
      'conflict',
      active().revision,
      'Published',
    ]);
    const update = async (change) =>
      (view = await pitchline.drafts.update(id, { author, version: view.version, ...change }));
    const conflictAt = (place) => view.conflicts.find((conflict) => conflict.place === `${place} title`).id;

    await update({ base: view.base, files: edited(view, retitle('long-center', 'D')) });
    expect(view.conflicts).to.have.length(2);
    await errorsOf(pitchline.drafts.publish(id, { author, version: view.version }));
    await update({ choices: { [conflictAt('max-span')]: 'theirs' } });
    await update({ choices: { [conflictAt('wrap-angle')]: 'mine' } });
    expect(view.state).to.equal('open');
    expect(texts(view).join('\n')).to.match(/^wrap-angle title: "Published" → "B"\nlong-center title: .* → "D"$/);
  });

  it('take effect once, though several instances start after the time', async () => {
    const stored = await schedule(await start('Due', retitle('max-span', 'On time')));
    await fallDue(stored);
    const { number } = (await pitchline.revisions.store.head()).entry;
    const instances = await Promise.all([1, 2, 3].map(() => openPitchline({ ...options, watch: true })));
    try {
      await until('all have it', () =>
        instances.every(({ revisions }) => checkIn(revisions.active.document.files, 'max-span').title === 'On time'),
      );
    } finally {
      for (const instance of instances) await instance.close();
    }
    expect((await pitchline.revisions.refresh()).entry).to.include({ number: number + 1, draft: stored.id, author });
    await pitchline.revisions.rollBack(number, { author, base: active().revision });
    await pitchline.drafts.publishDue();
    expect((await pitchline.revisions.refresh()).entry.via).to.equal('rollback');
  });

  it('lose their time when they are edited, and keep it when they are only renamed', async () => {
    let view = await schedule(await start('Planned', retitle('max-span', 'Planned')));
    const update = async (change) =>
      (view = await pitchline.drafts.update(view.id, { author: 'ben', version: view.version, ...change }));
    await update({ name: 'Planned span', files: view.files });
    expect(view).to.include({ state: 'scheduled', unscheduled: null });
    await update({ files: edited(view, retitle('wrap-angle', 'Not previewed')) });
    const unscheduled = { at: '2999-01-01T00:00:00.000Z', by: 'ben' };
    expect(view).to.deep.include({ state: 'open', publishAt: null, unscheduled });
    expect(await schedule(view)).to.include({ state: 'scheduled', unscheduled: null });
  });

  /** Rewrites a draft as release 1.2.0 stored it, with a time if its guard had passed it. */
  async function asOfEarlierRelease({ id }, schedule) {
    const { version, details, ...stored } = await pitchline.drafts.store.get(id);
    const { acceptedByEarlierGuard, ...earlier } = details;
    await pitchline.drafts.store.put({ ...stored, details: { ...earlier, schedule } }, version);
    return pitchline.drafts.get(id);
  }

  it('are spared the questions that an earlier release did not ask, only as that release scheduled them', async () => {
    const planned = { at: '2999-01-01T00:00:00.000Z', by: author, approved: false };
    const strengthen = (kn) => (files) => void (chainIn(files, 'CHE80').minTensileKn = kn);
    const place = 'catalog/chains.json: chains[CHE80].minTensileKn';
    const open = await asOfEarlierRelease(await start('Open', strengthen(66)), null);
    expect(await errorsOf(schedule(open))).to.have.keys(place);

    const { id, version, ...view } = await asOfEarlierRelease(await start('Edited', strengthen(66)), planned);
    const changed = await pitchline.drafts.update(id, { author, version, files: edited(view, strengthen(67)) });
    expect(await errorsOf(schedule(changed))).to.have.keys(place);

    await fallDue(await schedule(await asOfEarlierRelease(await start('Moved', strengthen(66)), planned)));
    await pitchline.drafts.publishDue();
    expect(chainIn(active().files, 'CHE80').minTensileKn).to.equal(66);
  });

  it('are asked about small rises that add up when they are scheduled, and not only at their time', async () => {
    const raise = (files) => void (chainIn(files, 'CHE240').allowableTensionKn *= 1.04);
    await publish(raise);
    expect(JSON.stringify(await errorsOf(schedule(await start('Again', raise))))).to.include('CHE240');
  });

  it('are checked again at their time, and say why they did not take effect', async () => {
    const stored = await schedule(await start('Overtaken', retitle('max-span', 'Mine')));
    const { revision } = await publish(retitle('max-span', 'Theirs'));
    await fallDue(stored);
    await pitchline.drafts.publishDue();
    expect(active().revision).to.equal(revision);
    const { publishAt, failure } = await pitchline.drafts.get(stored.id);
    expect(publishAt).to.equal(null);
    expect(failure).to.match(/^It did not take effect.*"Theirs" was published/s);
  });
});
