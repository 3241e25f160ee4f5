import { gzipSync } from 'node:zlib';
import { expect } from 'chai';
import { readSettings } from '../../../src/index.js';
import { until } from '../../support/processes.js';
import { COMPRESSOR } from '../../support/rulebooks.js';
import { AS_MAINTAINER, startTestService, TOKEN, useService } from '../../support/service.js';

async function withService(settings, work, log?) {
  const service = await startTestService(settings, log);
  await work(service).finally(() => service.close());
}

describe('bad requests', () => {
  const service = useService();
  const select = () => service.http.post('/v1/drives/select').type('json');

  const refusals = {
    'wrong fields': [() => select().send({ ...COMPRESSOR, power: -1, lod: 'x' }), 422, /"lod".*"power"/],
    'broken JSON': [() => select().send('{"power": 3,7}'), 400, /line 1, column 13/],
    'a field given twice': [() => select().send('{"power": 30, "power": 3}'), 400, /stands twice/],
    'no body': [() => select(), 400, /empty/],
    'a list': [() => select().send('[]'), 400, /must be a JSON object/],
    'a number too large for a double': [
      () => select().send('{"power": 1e999, "driverSpeed": 1, "ratio": 1}'),
      422,
      /"power"/,
    ],
    'a field named __proto__': [
      () => select().send('{"__proto__": {"power": 1}, "driverSpeed": 1, "ratio": 1}'),
      422,
      /__proto__/,
    ],
    'a form': [() => service.http.post('/v1/drives/select').type('form').send('power=1'), 415, /application\/json/],
    'a large body': [() => select().send({ reference: 'x'.repeat(70_000) }), 413, /64 KB/],
    'a body that inflates': [
      () =>
        select()
          .set('Content-Encoding', 'gzip')
          .serialize((bytes) => bytes)
          .send(gzipSync(' '.repeat(1e7))),
      413,
      /64 KB/,
    ],
    'deep nesting': [() => select().send('['.repeat(30_000)), 400, /nests too deeply/],
    'a long text': [() => select().send({ ...COMPRESSOR, reference: 'x'.repeat(201) }), 422, /200 characters/],
    'too many fields': [
      () => select().send(Object.fromEntries(Array.from({ length: 301 }, (_, n) => [`f${n}`, 1]))),
      413,
      /300 fields/,
    ],
    'a large draft': [
      () =>
        service.http
          .put('/v1/rulebook')
          .set(AS_MAINTAINER)
          .send({ files: { x: 'x'.repeat(32e6) } }),
      413,
      /30 MB/,
    ],
    'a misspelt parameter': [() => service.http.post('/v1/drives/select?trail=true').send(COMPRESSOR), 422, /trial/],
    'a misspelt route': [() => service.http.post('/v1/drive/select'), 404, /\/v1\/drives\/select/],
    'the wrong method': [() => service.http.get('/v1/drives/select'), 405, /takes POST/],
    'an unknown decision': [
      () => service.http.get('/v1/decisions/00000000-0000-4000-8000-000000000000/explain'),
      404,
      /no decision/,
    ],
    'a revision that is a path': [
      () => service.http.get('/v1/rulebook/vocabulary?revision=../tokens'),
      404,
      /no such revision/,
    ],
    'a broken address': [() => service.http.get('/v1/decisions/%E0%A4'), 400, /cannot be read/],
  };
  for (const [what, [send, status, pattern]] of Object.entries(refusals)) {
    it(`gives ${status} for ${what}`, async () => {
      const { body, text } = await send().expect('Content-Type', /^application\/problem\+json/);
      expect(body).to.include({ status }).and.have.property('errors').that.is.an('array');
      expect(text).to.match(pattern);
    });
  }

  it('logs an internal error, and keeps its details out of the reply', async () => {
    const lines = [];
    const log = { info() {}, warn() {}, error: (...entry) => lines.push(JSON.stringify(entry)) };
    await withService(
      {},
      async ({ http, pitchline }) => {
        pitchline.decisions.decide = () => Promise.reject(new TypeError('an inner detail'));
        const { text } = await http.post('/v1/drives/select').send(COMPRESSOR).expect(500);
        expect(text).to.not.match(/inner detail|\.ts/);
        expect(lines.join()).to.include('an inner detail');
      },
      log,
    );
  });
});

describe('access by role', () => {
  const bearer = async ({ pitchline }, role) => ({
    Authorization: `Bearer ${await pitchline.tokens.create(role, role)}`,
  });
  const statuses = async ({ http }, headers) => {
    const calls = [
      http.post('/v1/drives/select').send(COMPRESSOR),
      http.get('/v1/decisions'),
      http.post('/v1/rulebook/check').send({ files: {} }),
      http.get('/readyz'),
    ];
    return (await Promise.all(calls.map((call) => call.set(headers)))).map(({ status }) => status);
  };

  it('opens selecting to all, searching to auditors, and drafts to maintainers, until a token is revoked', () =>
    withService({}, async (service) => {
      const auditor = await bearer(service, 'auditor');
      expect(await statuses(service, {})).to.deep.equal([200, 401, 401, 200]);
      expect(await statuses(service, { Authorization: 'Bearer wrong' })).to.deep.equal([200, 401, 401, 200]);
      expect(await statuses(service, auditor)).to.deep.equal([200, 200, 403, 200]);
      expect(await statuses(service, await bearer(service, 'maintainer'))).to.deep.equal([200, 200, 200, 200]);
      await service.pitchline.tokens.revoke('auditor');
      expect(await statuses(service, auditor)).to.deep.equal([200, 401, 401, 200]);
    }));

  it('closes selecting and reading too, when private', () =>
    withService({ private: true }, async (service) => {
      const client = await bearer(service, 'client');
      expect(await statuses(service, {})).to.deep.equal([401, 401, 401, 200]);
      expect(await statuses(service, client)).to.deep.equal([200, 200, 403, 200]);
      const { body } = await service.http.post('/v1/drives/select').set(client).send(COMPRESSOR);
      await service.http.get(`/v1/decisions/${body.id}`).expect(401);
    }));

  it('logs the decision id and the name of a token, never its secret', async () => {
    const lines = [];
    const note = (...entry) => lines.push(JSON.stringify(entry));
    await withService(
      { private: true },
      async ({ http }) => {
        const { body } = await http.post('/v1/drives/select').set(AS_MAINTAINER).send(COMPRESSOR);
        await http.get(`/v1/decisions?token=${TOKEN}`).expect(401);
        await until('both are logged', () => lines.some((line) => line.includes('"status":401')));
        expect(lines.join()).to.include(`"caller":"PITCHLINE_TOKEN","decisionId":"${body.id}"`).and.not.include(TOKEN);
      },
      { info: note, warn: note, error: note },
    );
  });
});

describe('security headers, the rate limit and settings', () => {
  it('sends a strict policy, and lets only listed origins read', () =>
    withService({ corsOrigins: ['https://shop.example'] }, async ({ http }) => {
      const headers = async (origin) => (await http.get('/healthz').set('Origin', origin)).headers;
      const listed = await headers('https://shop.example');
      expect(listed).to.include({
        'access-control-allow-origin': 'https://shop.example',
        'x-content-type-options': 'nosniff',
      });
      expect(listed['content-security-policy']).to.include("default-src 'none'").and.not.include('unsafe');
      expect(await headers('https://other.example')).to.not.have.any.keys(
        'access-control-allow-origin',
        'x-powered-by',
      );
    }));

  it('refuses past the rate limit, but not the health check', () =>
    withService({ rateLimit: 2 }, async ({ http }) => {
      for (const status of [200, 200]) await http.get('/v1/rulebook/vocabulary').expect(status);
      await http.get('/v1/rulebook/vocabulary').expect(429).expect('Retry-After', /^\d+$/);
      await http.get('/healthz').expect(200);
    }));

  it('by default limits other addresses, and not loopback', () =>
    withService({ proxies: 1 }, async ({ http }) => {
      expect((await http.get('/v1/rulebook/vocabulary')).headers).to.not.have.property('ratelimit');
      await http
        .get('/v1/rulebook/vocabulary')
        .set('X-Forwarded-For', '192.0.2.7')
        .expect('RateLimit', /r=5999/);
    }));

  it('refuses a setting that it cannot read', () => {
    const wrong = { PORT: 'eighty', PITCHLINE_PRIVATE: 'ture', PITCHLINE_CORS: 'shop.example' };
    expect(() => readSettings(wrong))
      .to.throw()
      .with.property('errors')
      .that.has.length(3);
  });
});
