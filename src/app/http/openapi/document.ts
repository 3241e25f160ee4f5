import { STATUS_CODES } from 'node:http';
import { Type } from '@sinclair/typebox';
import { PublishedReply, RulebookProblem } from '../../../authoring/publishing/schemas.js';
import { KEY_HEADER } from '../../../decisions/idempotency.js';
import { publicCopyOf } from '../../../rulebook/catalog/public-copy.js';
import { isRecord } from '../../../rulebook/merging/json.js';
import type { Rulebook } from '../../../rulebook/rulebook.js';
import { PROGRAM_VERSION } from '../../../rulebook/shipped.js';
import { requestSchema } from '../../../selection/request-schema.js';
import { KEY_LIFETIME_HOURS } from '../../../store/store.js';
import { Components, mapValues, refTo } from './components.js';
import { namedSchemas } from './named-schemas.js';
import { MEDIA_TYPES, type FileFormat } from '../files.js';
import { requiredRole, type Route, type RouteExample } from '../route.js';
import { presentationFields } from '../presentation.js';

const ETAG = {
  description: 'The active revision, in quotes. Send it as If-Match to publish a change of it.',
  schema: { type: 'string' },
};

const IDEMPOTENCY_KEY = {
  name: KEY_HEADER,
  in: 'header',
  description: `Makes a retry safe. For ${KEY_LIFETIME_HOURS} hours, the same key and request give the first answer again, and another request gives 422.`,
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

const fileContent = (formats: readonly FileFormat[], describe: (type: string) => object): object =>
  Object.fromEntries(formats.map((format) => [MEDIA_TYPES[format], describe(MEDIA_TYPES[format])]));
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
  return [...inPath, ...inQuery, ...(route.needsIfMatch ? [ifMatch] : []), ...(route.logs ? [IDEMPOTENCY_KEY] : [])];
}

/** Anyone may read this document, so an example holds the rulebook's files only as their public copy. */
const withPublicFiles = (example: unknown, { document }: Rulebook): unknown =>
  isRecord(example) && 'files' in example ? { ...example, files: publicCopyOf(document).files } : example;

function requestContent(
  body: NonNullable<Route['body']>,
  rulebook: Rulebook,
  example: unknown,
  components: Components,
): object {
  if (body.kind === 'file') {
    // `contentMediaType` makes the API page offer a file picker.
    return fileContent(body.formats, (type) =>
      type === 'text/csv' ? { example } : { schema: { contentMediaType: type } },
    );
  }
  // A whole rulebook is large, so the routes that take one share a copy.
  const shown =
    example === rulebook.document
      ? { examples: { active: { $ref: '#/components/examples/rulebook' } } }
      : { example: withPublicFiles(example, rulebook) };
  return { 'application/json': { schema: components.refer(body.schema(rulebook)), ...shown } };
}

/** The refusals that a client can act on, by status. Every route that publishes can answer with the guard's questions. */
function refusalsOf({ reply, path, needsIfMatch }: Route, components: Components): object {
  const publishes = reply === PublishedReply || /^\/v1\/drafts\/.*\/(?:approve|schedule)$/.test(path);
  const problems = Type.Object({ problems: Type.Optional(Type.Array(RulebookProblem)) });
  const schemas = {
    ...(publishes && { 409: refTo('Unaccepted'), 422: { allOf: [refTo('Problem'), problems] } }),
    ...(needsIfMatch && { 412: refTo('Problem'), 428: refTo('Problem') }),
  };
  return mapValues(schemas, (schema, status) => ({
    description: STATUS_CODES[status],
    content: problemContent(components.refer(schema)),
  }));
}

function operationOf(route: Route, rulebook: Rulebook, isPrivate: boolean, components: Components): object {
  const { method, path, summary, description, body, reply, formats = [] } = route;
  const role = requiredRole(route, isPrivate);
  const words = path.split(/[^a-z]+/).filter((word) => word !== '' && word !== 'v');
  const json = (schema: object): object => ({ 'application/json': { schema: components.refer(schema) } });
  const example = route.example?.(rulebook) ?? {};
  return {
    operationId: method + words.map((word) => word.charAt(0).toUpperCase() + word.slice(1)).join(''),
    tags: [path.startsWith('/v1/') ? words[0] : 'operations'],
    summary,
    description: role ? `${description ?? ''}\n\nNeeds a token with the role \`${role}\`.`.trim() : description,
    security: role ? [{ token: [role] }] : route.logs ? [{}, { token: [] }] : [],
    parameters: parametersOf(route, rulebook, example),
    requestBody: body && { required: true, content: requestContent(body, rulebook, example.body, components) },
    responses: {
      [route.status ?? 200]: {
        description: summary,
        ...(route.sendsEtag && { headers: { ETag: ETAG } }),
        content: { ...(reply && json(reply)), ...fileContent(formats, () => ({})) },
      },
      ...refusalsOf(route, components),
      default: { $ref: '#/components/responses/problem' },
    },
  };
}

/** Built from the schemas that validate requests, so the inputs and facts that a rulebook declares appear in it. */
export function openApiDocument(routes: readonly Route[], rulebook: Rulebook, isPrivate: boolean): object {
  const components = new Components(namedSchemas(rulebook));
  const paths: Record<string, object> = {};
  for (const route of routes) {
    paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route, rulebook, isPrivate, components) };
  }
  const problem = { description: 'An RFC 9457 problem.', content: problemContent(components.refer(refTo('Problem'))) };
  components.refer(refTo('ValuesByCode'));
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
      examples: { rulebook: { summary: 'The active rulebook', value: publicCopyOf(rulebook.document) } },
      schemas: components.schemas(),
    },
  };
}
