import { expect } from 'chai';
import { checkRulebook } from '../../../src/rulebook/validation/validate.js';
import { all, chainIn, COMPRESSOR, draft } from '../../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';

/** Digits that stand in no shipped figure: the cost of a metre of chain, a tenth of it, and the cost of a coupling. */
const SECRETS = /7351|8462/;

function addCosts(files) {
  const column = { fact: 'cost', label: 'Cost', type: 'number', unit: 'EUR', internal: true, source: 'pitchline' };
  const [chains, couplings] = [files['catalog/chains.json'], files['catalog/couplings.json']];
  chains.columns.push(column);
  chains.chains.forEach((chain, index) => (chain.cost = chain.id === 'CHE40' ? 73510 : 73510 + index / 100 + 1));
  couplings.columns = [column];
  couplings.couplings[0].cost = 84620;
  files['rules/drive/search.json'].ranking.accepted.unshift({ fact: 'cost', prefer: 'lower' });
  const note = { severity: 'warn', source: 'pitchline' };
  files['rules/drive/cost.json'] = {
    title: 'Cost',
    formulas: [
      { fact: 'tenth', label: 'Tenth', unit: 'EUR', internal: true, expression: 'cost / 10', source: 'pitchline' },
    ],
    checks: [
      { id: 'dear', title: 'Dear', require: all(['tenth', 'lessThan', 10]), message: '{actual}, {cost}.', ...note },
      { id: 'cheap', title: 'Cheap', require: all(['cost', 'greaterThan', 10]), message: 'Too cheap.', ...note },
    ],
  };
}

describe('internal columns', () => {
  const service = useService();
  const as = async (role) => ({ Authorization: `Bearer ${await service.pitchline.tokens.create(role, role)}` });
  /** Ids and hashes are random, and may hold any digits. */
  const figuresIn = ({ text }) => text.replace(/[0-9a-f-]{32,}/g, '');
  before(async () => {
    const { revisions } = service.pitchline;
    await revisions.publish(await draft(addCosts), {
      author: 'ann',
      base: revisions.active.revision,
      acceptChanges: true,
    });
  });

  it('are in the rulebook only for an auditor or a maintainer, under an ETag of its own', async () => {
    const open = await service.http.get('/v1/rulebook').expect(200);
    expect(chainIn(open.body.files, 'CHE40')).to.include({ pitchMm: 12.7 }).and.not.to.have.property('cost');
    for (const headers of [{}, await as('client'), { Authorization: 'Bearer unknown' }])
      expect(figuresIn(await service.http.get('/v1/rulebook').set(headers).expect(200))).not.to.match(SECRETS);
    for (const headers of [await as('auditor'), AS_MAINTAINER]) {
      const whole = service.http.get('/v1/rulebook').set({ ...headers, 'If-None-Match': open.headers.etag });
      expect(chainIn((await whole.expect(200)).body.files, 'CHE40').cost).to.equal(73510);
    }
  });

  it('are in no answer, explanation, calculation or example', async () => {
    const decision = await service.http.post('/v1/drives/select').send(COMPRESSOR).expect(200);
    expect(decision.body.recommended.findings.map(({ message }) => message)).to.include('(internal), (internal).');
    expect(figuresIn(decision)).not.to.match(SECRETS);
    const ofDecision = ['explain', 'explain?chain=60', 'calculation', 'calculation?units=inch', 'replay'];
    const paths = ofDecision.map((route) => `/v1/decisions/${decision.body.id}/${route}`);
    for (const path of [...paths, '/openapi.json', '/v1/rulebook/vocabulary'])
      expect(figuresIn(await service.http.get(path).expect(200)), path).not.to.match(SECRETS);
  });

  it('are not lost when a copy without them is sent back, directly or as a draft', async () => {
    const { body, headers } = await service.http.get('/v1/rulebook');
    const put = (etag) =>
      service.http
        .put('/v1/rulebook?acceptChanges=true')
        .set({ ...AS_MAINTAINER, 'If-Match': etag })
        .send({ files: body.files });
    const post = (path, json) => service.http.post(path).set(AS_MAINTAINER).send(json);
    const { id, version } = (await post('/v1/drafts', { name: 'Copy', files: body.files })).body;
    for (const refused of [
      await put(headers.etag).expect(412),
      await put(`"${body.revision}"`).expect(422),
      await post(`/v1/drafts/${id}/publish`, { version }).expect(422),
    ])
      expect(refused.text).to.include("lacks the catalog's internal columns");
    expect(service.pitchline.revisions.active.revision).to.equal(body.revision);

    const oneFile = await draft((files) => (files['catalog/chains.json'] = body.files['catalog/chains.json']));
    expect((await checkRulebook(oneFile)).problems.map(({ place }) => place)).to.deep.equal(['incomplete']);
  });
});
