import type { Request, Response } from 'express';
import type { System } from '../../common/quantities/systems.js';
import type { SheetFormat } from '../../common/sheets/write-sheet.js';
import type { Field } from '../../rulebook/declarations.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { readValidRequest, type Given } from '../../selection/read-request.js';
import type { Pitchline } from '../pitchline.js';
import type { Caller } from '../tokens.js';

export interface Call {
  readonly pitchline: Pitchline;
  readonly request: Request;
  readonly response: Response;
  /** The parsed JSON, or the bytes of a file. */
  readonly body: unknown;
  /** Undefined on a route that needs no token. */
  readonly caller: Caller | undefined;
  /** From `?units=`. A JSON reply is reworded for the handler; a stream or a file is its own to word. */
  readonly units: System;
}

/** A request that succeeds as it stands, and that leaves the active rulebook as it is. */
export interface RouteExample {
  /** JSON, or the text of a CSV file. */
  readonly body?: unknown;
  /** Values of path and query parameters, by name. */
  readonly parameters?: Readonly<Record<string, string | number>>;
}

/** One route. The router and the OpenAPI document are both made from these. */
export interface Route {
  readonly method: 'get' | 'post' | 'put' | 'delete';
  /** With parameters in braces. */
  readonly path: string;
  readonly summary: string;
  readonly description?: string;
  /** `open` needs a client's token only where the service is private. */
  readonly access: 'public' | 'open' | 'auditor' | 'maintainer';
  /** `json` and `rulebook` differ only in their size limit. */
  readonly body?:
    | { readonly kind: 'json' | 'rulebook'; schema(rulebook: Rulebook): object }
    | { readonly kind: 'file'; readonly formats: readonly SheetFormat[] };
  example?(rulebook: Rulebook): RouteExample;
  query?(rulebook: Rulebook): readonly Field[];
  readonly needsIfMatch?: boolean;
  /** The schema of a JSON reply. */
  readonly reply?: object;
  /** By status, the schema of the members that it adds to a problem document. */
  readonly refusals?: Readonly<Record<number, object>>;
  /** Media types that it can give other than JSON. */
  readonly gives?: readonly string[];
  /** What it returns is sent as JSON; undefined means that it has answered itself. */
  handle(call: Call): unknown;
}

export const readQuery = ({ query }: Request, fields: readonly Field[]): Given =>
  readValidRequest({ ...query }, fields);

export const pathParameter = ({ params }: Request, name: string): string => String(params[name]);
