import { expect } from 'chai';
import { COMPRESSOR, TIGHT_SPACE } from '../../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';

describe('searching decisions', () => {
  const service = useService();
  const TRICKY = `=SUM(1) "quoted", '; drop table decisions; --`;
  let revision, createdAt;

  const search = (query, path = '/v1/decisions') => service.http.get(path).query(query).set(AS_MAINTAINER);
  const found = async (query) => (await search(query).expect(200)).body.decisions.map(({ reference }) => reference);

  before(async () => {
    const decide = async (path, body) => (await service.http.post(path).send(body).expect(200)).body;
    ({ revision, createdAt } = await decide('/v1/drives/select', { ...COMPRESSOR, reference: 'compressor' }));
    await decide('/v1/drives/select', { ...TIGHT_SPACE, reference: 'mixer' });
    await decide('/v1/couplings/select', { power: 11, speed: 1450, hoursPerDay: 10, reference: TRICKY });
  });

  it('finds by chain in any spelling, by rule, by both, by coupling, reference and revision', async () => {
    expect(await found({ chain: '#40' })).to.deep.equal(['compressor']);
    expect(await found({ rule: 'envelope' })).to.deep.equal(['mixer']);
    expect(await found({ rule: 'envelope', chain: 'CHE60' })).to.deep.equal(['mixer']);
    expect(await found({ rule: 'stainless-speed', chain: 'CHE60' })).to.deep.equal([]);
    expect(await found({ coupling: '5016' })).to.deep.equal([TRICKY]);
    expect(await found({ reference: TRICKY, chain: '' })).to.deep.equal([TRICKY]);
    expect(await found({ revision })).to.have.length(3);
  });

  it('includes both ends of a date range', async () => {
    const day = createdAt.slice(0, 10);
    expect(await found({ from: day, to: day })).to.include('compressor');
    expect(await found({ from: createdAt, to: createdAt })).to.deep.equal(['compressor']);
    expect(await found({ to: '2001-01-01' })).to.deep.equal([]);
  });

  it('pages, newest first', async () => {
    const { body } = await search({ limit: 2 });
    expect(body.decisions.map(({ reference }) => reference)).to.deep.equal([TRICKY, 'mixer']);
    expect(await found({ limit: 2, before: body.next })).to.deep.equal(['compressor']);
  });

  it('refuses a query that it would misread', async () => {
    const { body } = await search({ from: '2026-02-30', to: '01/02/2026', limit: 0, chian: '40' })
      .set('Accept', 'text/csv')
      .expect(422);
    expect(body.errors.map(({ field }) => field)).to.have.members(['from', 'to', 'limit', 'chian']);
  });

  it('exports every match as CSV, with no formula in it', async () => {
    const { text } = await search({ limit: 1 })
      .set('Accept', 'text/csv')
      .expect('Content-Type', /text\/csv/);
    expect(text.trim().split('\r\n')).to.have.length(4);
    expect(text).to.include(`"'=SUM(1) ""quoted""`);
  });

  it('counts which rules reject most', async () => {
    const { rules } = (await search({}, '/v1/decisions/rejections').expect(200)).body;
    expect(rules).to.deep.include.members([
      { rule: 'power-rating', decisions: 2 },
      { rule: 'envelope', decisions: 1 },
    ]);
    expect(rules[0].decisions).to.equal(2);
  });
});
