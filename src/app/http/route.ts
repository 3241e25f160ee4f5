import type { Static, TObject } from '@sinclair/typebox';
import type { Request, Response } from 'express';
import { bodyReader } from '../../authoring/publishing/read-draft.js';
import type { Renderer } from '../../common/messages/renderer.js';
import type { Reader } from '../../rulebook/texts/renderers.js';
import type { SheetFormat } from '../../common/sheets/write-sheet.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { parameter } from '../../selection/parameter.js';
import { readValidRequest, type Given } from '../../selection/read-request.js';
import { requestSchema } from '../../selection/request-schema.js';
import type { Pitchline } from '../pitchline.js';
import type { Caller } from '../tokens.js';
import type { FileFormat } from './files.js';

export interface RouteContext {
  readonly pitchline: Pitchline;
  readonly request: Request;
  readonly response: Response;
  /** The parsed JSON, or the bytes of a file. */
  readonly body: unknown;
  /** On a route that needs no token, it is known only where the route logs or reads decisions, and a token was sent. */
  readonly caller: Caller | undefined;
  /** From `?lang=` and `?units=`. */
  readonly reader: Required<Reader>;
  /** For the reader, by the active revision. The router words a JSON reply; a handler words a stream or a file itself. */
  readonly renderer: Renderer;
  /** Whether the caller could use an `open` route. */
  mayRead(): Promise<boolean>;
}

/** A reply that is JSON already, and is parsed only if it has to be reworded. */
export class JsonText {
  constructor(readonly text: string) {}
}

/** A request that succeeds as it stands, and that leaves the active rulebook as it is. */
export interface RouteExample {
  /** JSON, or the text of a CSV file. */
  readonly body?: unknown;
  /** Values of path and query parameters, by name. */
  readonly parameters?: Readonly<Record<string, string | number>>;
}

export interface RouteDefinition {
  readonly summary: string;
  readonly description?: string;
  /** `public` never needs a token, and `open` needs a client's token only if the service is private. */
  readonly access: 'public' | 'open' | 'client' | 'auditor' | 'maintainer';
  /** `json` and `rulebook` differ only in their size limit. */
  readonly body?:
    | { readonly kind: 'json' | 'rulebook'; schema(rulebook: Rulebook): object }
    | { readonly kind: 'file'; readonly formats: readonly SheetFormat[] };
  example?(rulebook: Rulebook): RouteExample;
  query?(rulebook: Rulebook): readonly Field[];
  /** The handler refuses every parameter that it does not take, and lists it with the query's other errors. */
  readonly checksWholeQuery?: boolean;
  /** It takes `?lang=`, and the handler translates its reply itself. */
  readonly isTranslated?: boolean;
  readonly needsIfMatch?: boolean;
  /** It logs decisions, and so records the caller and takes an `Idempotency-Key`. */
  readonly logs?: boolean;
  /** The status of a success, if not 200. */
  readonly status?: 201;
  /** The `revision` of the reply is also sent as its ETag. */
  readonly sendsEtag?: boolean;
  /** The schema of a JSON reply. */
  readonly reply?: object;
  /** The formats, other than JSON, in which the route can answer. */
  readonly formats?: readonly FileFormat[];
  /** The result is sent as JSON. A handler that has sent its own response returns undefined. */
  handle(context: RouteContext): unknown;
}

/** The router and the OpenAPI document are both made from these. Path parameters stand in braces, as in OpenAPI. */
export type Routes = Readonly<Record<`${Uppercase<Route['method']>} /${string}`, RouteDefinition>>;

export interface Route extends RouteDefinition {
  readonly method: 'get' | 'post' | 'put';
  readonly path: string;
}

export function requiredRole({ access }: Route, isPrivate: boolean): Caller['role'] | undefined {
  if (access === 'open') return isPrivate ? 'client' : undefined;
  return access === 'public' ? undefined : access;
}

/** A JSON body that is read like a duty. */
export const fieldsBody = (fields: (rulebook: Rulebook) => readonly Field[]): Route['body'] => ({
  kind: 'json',
  schema: (rulebook) => requestSchema(fields(rulebook), true),
});

/** Validates a JSON body before it is handled. One that may hold a draft's files has the size limit of a rulebook. */
export function withBody<S extends TObject>(
  schema: S,
  handle: (body: Static<S>, context: RouteContext) => unknown,
): Pick<Route, 'body' | 'handle'> {
  const read = bodyReader(schema);
  return {
    body: { kind: 'files' in schema.properties ? 'rulebook' : 'json', schema: () => schema },
    handle: (context) => handle(read(context.body), context),
  };
}

export const readQuery = ({ query }: Request, fields: readonly Field[]): Given =>
  readValidRequest({ ...query }, fields);

export const TRIAL_QUERY = [parameter('trial', 'boolean', 'Answer without logging a decision; the id is then null.')];

export const isTrial = (request: Request): boolean => readQuery(request, TRIAL_QUERY).trial === true;

export const pathParameter = ({ params }: Request, name: string): string => String(params[name]);
