import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Ajv } from 'ajv';
import { expect } from 'chai';
import * as library from '../../../src/index.js';
import { PACKAGE_FOLDER } from '../../../src/rulebook/shipped.js';
import { COMPRESSOR, TIGHT_SPACE } from '../../support/rulebooks.js';
import { AS_MAINTAINER, useService } from '../../support/service.js';

const SPROCKETS = { chain: '40', smallTeeth: 17, largeTeeth: 34 };
const PUMP = { power: 11, speed: 1450, hoursPerDay: 10 };
const at = (x, teeth) => ({ x, y: 0, teeth });

/** Every object of a schema that a generated client would type as empty. */
function bareObjects(schema, place) {
  if (typeof schema !== 'object' || schema === null) return [];
  const bare = schema.type === 'object' && !schema.properties && !schema.additionalProperties ? [place] : [];
  return [...bare, ...Object.entries(schema).flatMap(([name, member]) => bareObjects(member, `${place}/${name}`))];
}

/** Makes a schema refuse undeclared members, because a typed client could not read them. */
function closed(schema, within = '') {
  if (typeof schema !== 'object' || schema === null) return schema;
  if (Array.isArray(schema)) return schema.map((item) => closed(item, within));
  const copy = Object.fromEntries(Object.entries(schema).map(([name, member]) => [name, closed(member, name)]));
  const isPart = within === 'allOf' || ['DriveFacts', 'Problem'].includes(within);
  return schema.type === 'object' && schema.properties && !isPart ? { additionalProperties: false, ...copy } : copy;
}

describe('/openapi.json', () => {
  const service = useService();
  const send = (method, url, body?) => service.http[method](url).set(AS_MAINTAINER).send(body);
  let document, operations;

  before(async () => {
    document = (await send('get', '/openapi.json')).body;
    operations = Object.entries(document.paths).flatMap(([path, methods]) =>
      Object.entries(methods).map(([method, operation]) => ({ ...operation, method, path })),
    );
  });

  it('leaves no object untyped, and gives each operation a name of its own', () => {
    expect(bareObjects(document, '#')).to.deep.equal([]);
    expect(new Set(operations.map(({ operationId }) => operationId)).size).to.equal(operations.length);
  });

  it('declares the ETag and the body of a 409', () => {
    const { get, put } = document.paths['/v1/rulebook'];
    expect(get.responses[200].headers).to.have.property('ETag');
    expect(put.responses[409].content['application/problem+json'].schema.$ref).to.match(/Unaccepted$/);
  });

  it('describes the real request and answer of every route', async function () {
    this.timeout(180_000);
    const { id, revision } = (await send('post', '/v1/drives/select', TIGHT_SPACE)).body;
    const rulebook = (await send('get', '/v1/rulebook')).body;
    const { figures } = (await send('post', '/v1/rulebook/figures', {})).body;
    const workbook = (await send('get', '/v1/rulebook/workbook').responseType('blob')).body;
    const bodies = {
      'post /v1/drives/select': { ...TIGHT_SPACE, maxEnvelope: 390 },
      'post /v1/drives/options': { ...COMPRESSOR, chain: '25' },
      'post /v1/couplings/options': { driverShaft: 60 },
      'post /v1/decisions/{id}/orders': { reference: 'Order 1' },
      'post /v1/drives/check': { ...COMPRESSOR, ...SPROCKETS },
      'post /v1/drives/rate': { driverSpeed: 1000, ...SPROCKETS },
      'post /v1/drives/geometry': { ...SPROCKETS, centerDistance: 500 },
      'post /v1/drives/explain': COMPRESSOR,
      'post /v1/drives/map': COMPRESSOR,
      'post /v1/drives/chart': COMPRESSOR,
      'post /v1/drives/stages': { power: 1, driverSpeed: 900, ratio: 12 },
      'post /v1/drives/path': { chain: '40', sprockets: [at(0, 17), at(500, 34)] },
      'post /v1/sprockets/drawing': { chain: '40', teeth: 17 },
      'post /v1/drives/batch': 'power,driverSpeed,ratio,Location\n1,900,2,hall\nx,900,2,hall',
      'post /v1/chains/identify': { links: 10, measuredLength: 129.2, strands: 2 },
      'post /v1/parts': { kind: 'drive-selection', request: COMPRESSOR },
      'put /v1/prices': 'partNumber,price,currency,per\nK50-1,12.00,EUR,m',
      'post /v1/couplings/select': PUMP,
      'post /v1/couplings/explain': PUMP,
      'post /v1/couplings/batch': 'power,speed\n11,1450',
      'post /v1/chains/batch': 'chain,links,measuredLength\n40,10,129\n40,10,119',
      'put /v1/rulebook': rulebook,
      'post /v1/rulebook/check': rulebook,
      'post /v1/rulebook/preview': rulebook,
      'post /v1/rulebook/rollback': { revision },
      'post /v1/rulebook/folder/accept': {},
      'post /v1/rulebook/trial': { files: rulebook.files, kind: 'drive-selection', duty: COMPRESSOR },
      'post /v1/rulebook/figures': {},
      'post /v1/rulebook/texts': { files: rulebook.files },
      'post /v1/rulebook/figures/cite': { files: rulebook.files, ids: [figures[0].id], source: 'pitchline' },
      'post /v1/rulebook/workbook': workbook,
      'post /v1/rulebook/tables': 'teeth,100,200\n17,1,1.87\n19,1.13,2.1',
      'post /v1/rulebook/import': 'chain,allowableTensionKn\nCHE50,6.2',
      'post /v1/drafts': { name: 'Another' },
    };
    const queries = {
      '/v1/rulebook/import': '?as=chains',
      '/v1/drives/chart': '?smallTeeth=19',
      '/v1/rulebook/diff': `?from=${revision}`,
    };
    // Nobody may approve their own draft.
    const statuses = { 'post /v1/drafts/{id}/approve': 403, 'post /v1/decisions/{id}/orders': 201 };
    const ajv = new Ajv({
      strict: false,
      inlineRefs: false,
      validateSchema: false,
      code: { optimize: false },
    }).addSchema({ components: closed(document.components) }, 'api');
    const expectValid = (schema, value, what) => {
      const strict = JSON.parse(JSON.stringify(closed(schema ?? {})).replaceAll('"#/', '"api#/'));
      expect(ajv.validate(strict, value), `${what}: ${JSON.stringify(ajv.errors?.[0])}`).to.equal(true);
    };

    for (const { method, path, requestBody, responses } of operations) {
      const what = `${method} ${path}`;
      const draft = path.startsWith('/v1/drafts/')
        ? (await send('post', '/v1/drafts', { name: what })).body
        : undefined;
      const step = draft && requestBody && { version: draft.version, ...(path.endsWith('schedule') && { at: null }) };
      const body = step ?? bodies[what];
      const url = path.replace(/\{(\w+)\}/, (_, name) => ({ id: draft?.id ?? id, revision, name: 'CHE40' })[name]);
      const reply = await send(method, url + (queries[path] ?? ''), body).set('If-Match', `"${revision}"`);
      expect(reply.status, `${what}: ${reply.body.detail}`).to.equal(statuses[what] ?? 200);
      const { content } = responses[reply.status] ?? document.components.responses.problem;
      expect(content, what).to.have.property(reply.type);
      expectValid(requestBody?.content['application/json']?.schema, body, what);
      expectValid(content[reply.type].schema, reply.body, what);
    }
  });

  it('has its routes, and the functions of the library, in the manual', () => {
    const page = readFileSync(join(PACKAGE_FOLDER, 'docs', 'integrate', 'api.md'), 'utf8');
    const listed = [...page.matchAll(/`((?:GET|POST|PUT|DELETE) \/\S*)`/g)].map(([, route]) => route);
    expect([...new Set(listed)]).to.have.members(
      operations.map(({ method, path }) => `${method.toUpperCase()} ${path}`),
    );
    expect(Object.keys(library).filter((name) => !page.includes(`\`${name}`))).to.deep.equal([]);
  });
});
