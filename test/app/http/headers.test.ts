import { expect } from 'chai';
import express from 'express';
import supertest from 'supertest';
import { problemHandler } from '../../../src/app/http/problems.js';
import { Refusal } from '../../../src/common/refusal.js';
import { COMPRESSOR } from '../../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';

describe('headers', () => {
  const service = useService();

  it('chooses a format by Accept, whatever parameters it has, and by weight', async () => {
    const { id } = (await service.http.post('/v1/drives/select').send(COMPRESSOR)).body;
    const typeOf = async (path, Accept) => (await service.http.get(path).set({ ...AS_MAINTAINER, Accept })).type;
    for (const path of ['/v1/decisions', '/v1/decisions/recall', '/v1/rulebook/tables/CHE40']) {
      expect(await typeOf(path, 'text/csv; charset=utf-8'), path).to.equal('text/csv');
      expect(await typeOf(path, 'application/json;q=0.5, text/csv;header="a,b";Q=0.6'), path).to.equal('text/csv');
      expect(await typeOf(path, 'text/csv; charset=utf-8; q=0.5, application/json'), path).to.equal('application/json');
    }
    expect(await typeOf(`/v1/decisions/${id}/layout`, 'image/svg+xml; charset=UTF-8')).to.equal('image/svg+xml');
  });

  it('publishes where any tag in If-Match is the active revision', async () => {
    const { revision } = service.pitchline.revisions.active;
    const rollBack = (tags) =>
      service.http
        .post('/v1/rulebook/rollback')
        .set({ ...AS_MAINTAINER, 'If-Match': tags })
        .send({ revision });
    await rollBack(`"other", W/"${revision}"`).expect(200);
    await rollBack('"other", "another"').expect(412);
    await rollBack('*').expect(428);
  });

  it('says when to try again after every 429, and keeps a time that is set', async () => {
    const refuse = ({ query }, response) => {
      if (query.wait) response.set('Retry-After', query.wait);
      throw new Refusal('too-many', 'Busy.');
    };
    const http = supertest(express().use(refuse, problemHandler(console as never)));
    await http.get('/').expect(429).expect('Retry-After', '1');
    await http.get('/?wait=42').expect(429).expect('Retry-After', '42');
  });
});
