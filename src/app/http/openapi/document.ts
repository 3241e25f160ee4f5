import { STATUS_CODES } from 'node:http';
import { Type } from '@sinclair/typebox';
import { PublishedReply, Questions, RulebookProblem } from '../../../authoring/publishing/schemas.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { PROGRAM_VERSION } from '../../../rulebook/shipped.js';
import { requestSchema } from '../../../selection/request-schema.js';
import { Components, refTo } from './components.js';
import { namings } from './named-schemas.js';
import { sheetTypes } from '../files.js';
import type { Route } from '../route.js';
import { viewsOf } from '../presentation.js';

const ETAG = {
  description: 'The active revision, in quotes. Send it as If-Match to publish a change of it.',
  schema: { type: 'string' },
};

const fileContent = (types: readonly string[] = []): object => Object.fromEntries(types.map((type) => [type, {}]));
const problemContent = (schema: object): object => ({ 'application/problem+json': { schema } });

function parametersOf(route: Route, rulebook: Rulebook): object[] {
  const { properties, required } = requestSchema([...(route.query?.(rulebook) ?? []), ...viewsOf(route)], true);
  const text = { required: true, schema: { type: 'string' } };
  return [
    ...Array.from(route.path.matchAll(/\{(\w+)\}/g), ([, name]) => ({ name, in: 'path', ...text })),
    ...Object.entries(properties).map(([name, property]) => {
      const { description, title, ...schema } = property as Record<string, unknown>;
      return { name, in: 'query', description, required: required.includes(name), schema };
    }),
    ...(route.needsIfMatch
      ? [{ name: 'If-Match', in: 'header', description: 'The ETag of the active rulebook.', ...text }]
      : []),
  ];
}

const hasEtag = ({ path, method, reply }: Route): boolean =>
  reply === PublishedReply ? path.startsWith('/v1/rulebook') : method === 'get' && path === '/v1/rulebook';

/** The refusals that a client can act on, by status. Every way of publishing may be asked the same questions. */
function refusalsOf({ reply, path, needsIfMatch, refusals }: Route, components: Components): object {
  const publishes = reply === PublishedReply || /^\/v1\/drafts\/.*\/(?:approve|schedule)$/.test(path);
  const members: Record<string, object | undefined> = {
    ...(publishes && { 409: Questions, 422: Type.Object({ problems: Type.Optional(Type.Array(RulebookProblem)) }) }),
    ...(needsIfMatch && { 412: undefined, 428: undefined }),
    ...refusals,
  };
  const responses = Object.entries(members).map(([status, more]) => {
    const extended = more === Questions ? refTo('Unaccepted') : { allOf: [refTo('Problem'), more] };
    const schema = components.refer(more ? extended : refTo('Problem'));
    return [status, { description: STATUS_CODES[status], content: problemContent(schema) }] as const;
  });
  return Object.fromEntries(responses);
}

function operationOf(route: Route, rulebook: Rulebook, isPrivate: boolean, components: Components): object {
  const { method, path, summary, description, access, body, reply, gives } = route;
  const role = access === 'open' && isPrivate ? 'client' : access;
  const words = path.split(/[^a-z]+/).filter((word) => word !== '' && word !== 'v');
  const json = (schema: object): object => ({ 'application/json': { schema: components.refer(schema) } });
  const content = body?.kind === 'file' ? fileContent(sheetTypes('csv', 'xlsx')) : body && json(body.schema(rulebook));
  return {
    operationId: method + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(''),
    tags: [path.startsWith('/v1/') ? words[0] : 'operations'],
    summary,
    description,
    security: role === 'open' || role === 'public' ? [] : [{ token: [role] }],
    parameters: parametersOf(route, rulebook),
    requestBody: content && { required: true, content },
    responses: {
      200: {
        description: summary,
        ...(hasEtag(route) && { headers: { ETag: ETAG } }),
        content: { ...(reply && json(reply)), ...fileContent(gives) },
      },
      ...refusalsOf(route, components),
      default: { $ref: '#/components/responses/problem' },
    },
  };
}

/** Made from the schemas that check the requests, so an input or a fact that the rulebook declares appears by itself. */
export function openApiDocument(routes: readonly Route[], rulebook: Rulebook, isPrivate: boolean): object {
  const components = new Components([
    ...namings(rulebook),
    {
      name: 'Unaccepted',
      schema: { allOf: [refTo('Problem'), Questions] },
      description: 'A publication that waits until its questions are accepted, by their digest.',
    },
  ]);
  const paths: Record<string, object> = {};
  for (const route of routes) {
    paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route, rulebook, isPrivate, components) };
  }
  const problem = { description: 'An RFC 9457 problem.', content: problemContent(components.refer(refTo('Problem'))) };
  return {
    openapi: '3.1.0',
    info: {
      title: 'Pitchline',
      version: PROGRAM_VERSION,
      description: `Selects roller-chain drives and chain couplings. The inputs and facts are those of rulebook revision ${rulebook.revision}.`,
    },
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: { problem },
      schemas: components.schemas(),
    },
  };
}
