import { STATUS_CODES } from 'node:http';
import { Type } from '@sinclair/typebox';
import { PublishedReply, Questions, RulebookProblem } from '../../../authoring/publishing/schemas.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { PROGRAM_VERSION } from '../../../rulebook/shipped.js';
import { requestSchema } from '../../../selection/request-schema.js';
import { Components, refTo } from './components.js';
import { namedSchemas } from './named-schemas.js';
import { sheetMediaTypes } from '../files.js';
import type { Route, RouteExample } from '../route.js';
import { presentationFields } from '../presentation.js';

const ETAG = {
  description: 'The active revision, in quotes. Send it as If-Match to publish a change of it.',
  schema: { type: 'string' },
};

/** The description of each path parameter, keyed by the parameter with the segment before it. */
const PATH_PARAMETERS: Readonly<Record<string, string>> = {
  'decisions/{id}': 'The `id` in the answer of `POST /v1/drives/select`, or of another route that logs a decision.',
  'drafts/{id}':
    'The `id` in the answer of `POST /v1/drafts`. A `version` in the body is the one in the latest answer about the draft: 1 for a new draft, and one more after each change.',
  'revisions/{revision}': 'A number or a hash from `GET /v1/rulebook/history`, or the start of a hash.',
  'tables/{name}': 'The name of a file in catalog/ratings/, without .json.',
};

const fileContent = (types: readonly string[] = []): object => Object.fromEntries(types.map((type) => [type, {}]));
const problemContent = (schema: object): object => ({ 'application/problem+json': { schema } });

function parametersOf(route: Route, rulebook: Rulebook, { parameters: examples }: RouteExample): object[] {
  const fields = [...(route.query?.(rulebook) ?? []), ...presentationFields(route)];
  const { properties, required } = requestSchema(fields, true);
  const requiredText = { required: true, schema: { type: 'string' } };
  const inPath = Array.from(route.path.matchAll(/\w+\/\{(\w+)\}/g), ([segments, name = '']) => {
    return { name, in: 'path', description: PATH_PARAMETERS[segments], ...requiredText, example: examples?.[name] };
  });
  const inQuery = Object.entries(properties).map(([name, property]) => {
    const { description, title, type, ...keywords } = property as { type: string[]; [keyword: string]: unknown };
    // Swagger UI refuses every value of a required parameter whose `type` is a list.
    const types = required.includes(name) ? { anyOf: type.map((single) => ({ type: single })) } : { type };
    const schema = { ...types, ...keywords };
    return { name, in: 'query', description, required: required.includes(name), schema, example: examples?.[name] };
  });
  const ifMatch = {
    name: 'If-Match',
    in: 'header',
    description: 'The ETag header that `GET /v1/rulebook` gives.',
    ...requiredText,
    example: `"${rulebook.revision}"`,
  };
  return [...inPath, ...inQuery, ...(route.needsIfMatch ? [ifMatch] : [])];
}

function requestBodyOf(
  { body }: Route,
  rulebook: Rulebook,
  example: unknown,
  components: Components,
): object | undefined {
  if (body === undefined) return undefined;
  if (body.kind === 'file') {
    // `contentMediaType` makes the API page offer a file picker.
    const media = sheetMediaTypes(...body.formats).map(
      (type) => [type, type === 'text/csv' ? { example } : { schema: { contentMediaType: type } }] as const,
    );
    return { required: true, content: Object.fromEntries(media) };
  }
  // A whole rulebook is large, so the routes that take one share a copy.
  const shown =
    example === rulebook.document ? { examples: { active: { $ref: '#/components/examples/rulebook' } } } : { example };
  const schema = components.refer(body.schema(rulebook));
  return { required: true, content: { 'application/json': { schema, ...shown } } };
}

const hasEtag = ({ path, method, reply }: Route): boolean =>
  reply === PublishedReply ? path.startsWith('/v1/rulebook') : method === 'get' && path === '/v1/rulebook';

/** The refusals that a client can act on, by status. Every route that publishes can answer with the guard's questions. */
function refusalsOf({ reply, path, needsIfMatch }: Route, components: Components): object {
  const publishes = reply === PublishedReply || /^\/v1\/drafts\/.*\/(?:approve|schedule)$/.test(path);
  const members: Record<string, object | undefined> = {
    ...(publishes && { 409: Questions, 422: Type.Object({ problems: Type.Optional(Type.Array(RulebookProblem)) }) }),
    ...(needsIfMatch && { 412: undefined, 428: undefined }),
  };
  const responses = Object.entries(members).map(([status, extension]) => {
    const extended = extension === Questions ? refTo('Unaccepted') : { allOf: [refTo('Problem'), extension] };
    const schema = components.refer(extension ? extended : refTo('Problem'));
    return [status, { description: STATUS_CODES[status], content: problemContent(schema) }] as const;
  });
  return Object.fromEntries(responses);
}

function operationOf(route: Route, rulebook: Rulebook, isPrivate: boolean, components: Components): object {
  const { method, path, summary, description, access, reply, fileTypes } = route;
  const role = access === 'open' && isPrivate ? 'client' : access;
  const words = path.split(/[^a-z]+/).filter((word) => word !== '' && word !== 'v');
  const json = (schema: object): object => ({ 'application/json': { schema: components.refer(schema) } });
  const example = route.example?.(rulebook) ?? {};
  const needsToken = role !== 'open' && role !== 'public';
  return {
    operationId: method + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(''),
    tags: [path.startsWith('/v1/') ? words[0] : 'operations'],
    summary,
    description: needsToken ? `${description ?? ''}\n\nNeeds a token with the role \`${role}\`.`.trim() : description,
    security: needsToken ? [{ token: [role] }] : [],
    parameters: parametersOf(route, rulebook, example),
    requestBody: requestBodyOf(route, rulebook, example.body, components),
    responses: {
      200: {
        description: summary,
        ...(hasEtag(route) && { headers: { ETag: ETAG } }),
        content: { ...(reply && json(reply)), ...fileContent(fileTypes) },
      },
      ...refusalsOf(route, components),
      default: { $ref: '#/components/responses/problem' },
    },
  };
}

/** Built from the schemas that validate requests, so the inputs and facts that a rulebook declares appear in it. */
export function openApiDocument(routes: readonly Route[], rulebook: Rulebook, isPrivate: boolean): object {
  const components = new Components([
    ...namedSchemas(rulebook),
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
      examples: { rulebook: { summary: 'The active rulebook', value: rulebook.document } },
      schemas: components.schemas(),
    },
  };
}
