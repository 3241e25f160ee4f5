import { Ajv } from 'ajv';
import { expect } from 'chai';
import { AS_MAINTAINER, useService } from '../../support/service.js';

/** The route that a description names as the source of a value, as in "the answer of `POST /v1/drafts`". */
function sourceRouteIn(description = '') {
  const [, method, path] = /`(GET|POST) (\/\S+)`/.exec(description) ?? [];
  return method && `${method} ${path}`;
}

const successOf = ({ responses }) => responses[200] ?? responses[201];

describe('the examples in /openapi.json', () => {
  const service = useService();
  const operations = new Map();
  let document, secondMaintainer;

  before(async () => {
    document = (await service.http.get('/openapi.json').expect(200)).body;
    for (const [path, methods] of Object.entries(document.paths)) {
      for (const [method, operation] of Object.entries(methods)) {
        operations.set(`${method.toUpperCase()} ${path}`, { ...operation, method, path });
      }
    }
    secondMaintainer = { Authorization: `Bearer ${await service.pitchline.tokens.create('second', 'maintainer')}` };
  });

  /** The first media type of a body, which is the one that the API page shows, with its example. */
  function exampleBody({ requestBody }) {
    const [type, { schema, example, examples = {} }] = Object.entries(requestBody.content)[0];
    const [shared] = Object.values(examples).map(({ $ref }) => document.components.examples[$ref.split('/').at(-1)]);
    return { type, schema, value: example ?? shared?.value };
  }

  /** Sends a route's example. An id or a workbook comes from the route that the document names for it. */
  async function execute(route) {
    const operation = operations.get(route);
    const values = { path: {}, query: {}, header: {} };
    for (const { name, in: place, required, example, description } of operation.parameters) {
      if (example !== undefined) values[place][name] = example;
      else if (required) values[place][name] = (await execute(sourceRouteIn(description))).body[name];
    }
    const request = service.http[operation.method](operation.path.replace(/\{(\w+)\}/, (_, name) => values.path[name]))
      .query(values.query)
      .set(values.header)
      .accept(Object.keys(successOf(operation).content)[0]);
    // Nobody may approve their own draft.
    if (operation.security.length > 0) request.set(route.endsWith('/approve') ? secondMaintainer : AS_MAINTAINER);
    if (!successOf(operation).content['application/json']) request.responseType('blob');
    if (!operation.requestBody) return request;
    const { type, value } = exampleBody(operation);
    return request.type(type).send(value ?? (await execute(sourceRouteIn(operation.description))).body);
  }

  it('cover every body and required parameter, or name the route that gives the value', () => {
    const missing = [...operations].flatMap(([route, operation]) => {
      const names = operation.parameters
        .filter(({ required, example }) => required && example === undefined)
        .filter(({ description }) => !operations.has(sourceRouteIn(description)))
        .map(({ name }) => name);
      const body = operation.requestBody && exampleBody(operation);
      const isDownloaded = body?.schema?.contentMediaType && operations.has(sourceRouteIn(operation.description));
      if (body && body.value === undefined && !isDownloaded) names.push('body');
      return names.map((name) => `${route}: ${name}`);
    });
    expect(missing).to.deep.equal([]);
  });

  it('match the schemas of their bodies', () => {
    const ajv = new Ajv({ strict: false, validateSchema: false, inlineRefs: false });
    for (const [route, operation] of operations) {
      if (!operation.requestBody?.content['application/json']) continue;
      const { schema, value } = exampleBody(operation);
      const isValid = ajv.validate({ ...schema, components: { schemas: document.components.schemas } }, value);
      expect(isValid, `${route}: ${ajv.errorsText()}`).to.equal(true);
    }
  });

  it('all succeed on a fresh service, and leave the rulebook and its history as they were', async () => {
    const history = async () => (await execute('GET /v1/rulebook/history')).body;
    const before = await history();
    for (const route of operations.keys()) {
      const { status, body } = await execute(route);
      expect(status, `${route}: ${body.detail} ${JSON.stringify(body.errors)}`).to.be.oneOf([200, 201]);
      expect(body.recommended, route).to.not.equal(null);
      expect(body.rows?.flatMap(({ errors = [] }) => errors) ?? [], route).to.deep.equal([]);
    }
    expect(await history()).to.deep.equal(before);
  }).timeout(180_000);
});
