import type { Rulebook } from '../rulebook/rulebook.js';
import { PROGRAM_VERSION } from '../rulebook/shipped.js';
import { requestSchema } from '../selection/request-schema.js';
import { sheetTypes } from './files.js';
import { ProblemDocument } from './problems.js';
import type { Route } from './route.js';
import { viewsOf } from './views.js';

const fileContent = (types: readonly string[] = []): object => Object.fromEntries(types.map((type) => [type, {}]));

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

function operationOf(route: Route, rulebook: Rulebook, isPrivate: boolean): object {
  const { method, path, summary, description, access, body, reply, gives } = route;
  const role = access === 'open' && isPrivate ? 'client' : access;
  const words = path.split(/[^a-z]+/).filter((word) => word !== '' && word !== 'v');
  const content =
    body?.kind === 'file'
      ? fileContent(sheetTypes('csv', 'xlsx'))
      : body && { 'application/json': { schema: body.schema(rulebook) } };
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
        content: { ...(reply && { 'application/json': { schema: reply } }), ...fileContent(gives) },
      },
      default: { $ref: '#/components/responses/problem' },
    },
  };
}

/** Made from the schemas that check the requests, so an input that the rulebook declares appears by itself. */
export function openApiDocument(routes: readonly Route[], rulebook: Rulebook, isPrivate: boolean): object {
  const paths: Record<string, object> = {};
  for (const route of routes)
    paths[route.path] = { ...paths[route.path], [route.method]: operationOf(route, rulebook, isPrivate) };
  return {
    openapi: '3.1.0',
    info: {
      title: 'Pitchline',
      version: PROGRAM_VERSION,
      description: `Selects roller-chain drives and chain couplings. The inputs are those of rulebook revision ${rulebook.revision}.`,
    },
    paths,
    components: {
      securitySchemes: { token: { type: 'http', scheme: 'bearer' } },
      responses: {
        problem: {
          description: 'An RFC 9457 problem.',
          content: { 'application/problem+json': { schema: ProblemDocument } },
        },
      },
    },
  };
}
