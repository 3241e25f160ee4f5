import { expect } from 'chai';
import { checkIn, limit, nameOf, outcomeOf, rejectingRules, TIGHT_SPACE } from '../../support/rulebooks.js';
import { AS_MAINTAINER, startTestService } from '../../support/service.js';

describe('changing a rule over HTTP, from draft to rollback', () => {
  let service, engineer, original, etag, edited, first, second;

  const select = async () =>
    (
      await service.http
        .post('/v1/drives/select')
        .send({ ...TIGHT_SPACE, reference: 'mixer' })
        .expect(200)
    ).body;
  const publish = (query = '', tag = etag) =>
    service.http.put(`/v1/rulebook${query}`).set(engineer).set('If-Match', tag).send(edited);
  const preview = async () =>
    (await service.http.post('/v1/rulebook/preview').set(engineer).send(edited).expect(200)).body;
  const get = async (path) => (await service.http.get(path).set(AS_MAINTAINER).expect(200)).body;
  const explain = async ({ id }) =>
    (await get(`/v1/decisions/${id}/explain?chain=CHE50&strands=3&smallTeeth=13`)).drive;

  before(async () => {
    service = await startTestService();
    engineer = { Authorization: `Bearer ${await service.pitchline.tokens.create('catalog desk', 'maintainer')}` };
    ({
      body: original,
      headers: { etag },
    } = await service.http.get('/v1/rulebook'));
    edited = structuredClone(original);
    first = await select();
    await service.http.post('/v1/drives/select').send({ power: 1, driverSpeed: 900, ratio: 2 }).expect(200);
  });
  after(() => service.close());

  it('refuses a draft with a typo, and goes on serving', async () => {
    Object.assign(checkIn(edited.files, 'wrap-angle').require.all[0], { fact: 'wrapAngelDeg', value: 150 });
    const { body } = await publish('?acceptChanges=true').expect(422);
    expect(body.errors[0].message).to.include('Did you mean "wrapAngleDeg"?');
    expect(await preview()).to.deep.include({ problems: body.problems, scenarios: null, decisions: null });
    expect((await get('/healthz')).revision).to.equal(original.revision);
  });

  it('previews the corrected draft, and logs nothing', async () => {
    checkIn(edited.files, 'wrap-angle').require.all[0].fact = 'wrapAngleDeg';
    const { problems, diff, scenarios, decisions } = await preview();
    expect(problems).to.deep.equal([]);
    expect(diff.map(({ text }) => text)).to.deep.equal(['wrap-angle: 120 → 150']);
    expect(scenarios.results.filter(({ failures }) => failures.length > 0).map(({ id }) => id)).to.include('ocm-2');
    expect([decisions.examined, decisions.changed.length]).to.deep.equal([2, 1]);
    expect(decisions.changed[0]).to.deep.include({
      id: first.id,
      reference: 'mixer',
      before: 'CHE50-3 on 13/52 teeth',
      rules: ['wrap-angle'],
    });
    expect(decisions.changed[0].message).to.include('wraps 139° of the small sprocket and needs 150°');
    expect((await get('/v1/decisions')).decisions).to.have.length(2);
  });

  it('publishes only with a fresh If-Match, and past failing scenarios only when told to', async () => {
    await service.http.put('/v1/rulebook').set(engineer).send(edited).expect(428);
    expect((await publish().expect(409)).body.errors.map(({ field }) => field)).to.include('scenario ocm-2');
    edited.comment = 'More wrap';
    const { body, headers } = await publish('?acceptChanges=true').expect(200);
    expect(headers.etag).to.equal(`"${body.revision}"`).and.not.equal(etag);
    await publish('?acceptChanges=true').expect(412);
    etag = headers.etag;
  });

  it('selects another drive, and still explains the old decision by the old limit', async () => {
    second = await select();
    expect(nameOf(second.recommended)).to.not.equal('CHE50-3 13/52');
    expect(rejectingRules(await explain(second))).to.deep.equal(['wrap-angle']);
    expect(outcomeOf(await explain(first), 'wrap-angle')).to.include({ outcome: 'passed', limit: 120 });
    expect(await get(`/v1/decisions/${first.id}/replay`)).to.deep.include({ changed: true, rules: ['wrap-angle'] });
    expect(await get(`/v1/decisions/${second.id}/replay`)).to.include({ changed: false });
  });

  it('attributes to a later draft only what that draft changes', async () => {
    limit('long-center', 90)(edited.files);
    expect((await preview()).decisions.changed).to.deep.equal([]);
    limit('wrap-angle', 120)(edited.files);
    expect((await preview()).decisions.changed.map(({ id, rules }) => [id, rules])).to.deep.equal([
      [second.id, ['wrap-angle']],
    ]);
  });

  it('rolls back, as a new entry', async () => {
    await service.http
      .post('/v1/rulebook/rollback')
      .set(engineer)
      .set('If-Match', etag)
      .send({ revision: original.revision })
      .expect(200);
    expect(nameOf((await select()).recommended)).to.equal('CHE50-3 13/52');
  });

  it('keeps the history and the decisions after a restart', async () => {
    await service.close();
    service = await startTestService(service.settings);
    const { entries } = await get('/v1/rulebook/history');
    expect(entries.map(({ number, via, author, revision }) => [number, via, author, revision])).to.deep.equal([
      [3, 'rollback', 'catalog desk', original.revision],
      [2, 'publish', 'catalog desk', second.revision],
      [1, 'folder', 'files', original.revision],
    ]);
    expect(entries[1].comment).to.equal('More wrap');
    expect((await get(`/v1/rulebook/diff?from=${second.revision}`)).diff[0].text).to.equal('wrap-angle: 150 → 120');
    expect(await get('/v1/rulebook')).to.deep.equal(original);
    expect(await get(`/v1/decisions/${second.id}`)).to.deep.equal(second);
    expect(outcomeOf(await explain(second), 'wrap-angle')).to.include({ outcome: 'failed', limit: 150 });
  });
});
