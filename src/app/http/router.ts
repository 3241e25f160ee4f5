import { promisify } from 'node:util';
import express, { type Request, type Response, type Router } from 'express';
import { messageIn } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { Refusal } from '../../common/refusal.js';
import { RULEBOOK_LIMITS } from '../../rulebook/limits.js';
import { parseJson } from '../../rulebook/files/parse-json.js';
import type { Pitchline } from '../pitchline.js';
import type { Caller } from '../tokens.js';
import { SHEET_LIMITS } from '../../common/sheets/sheet.js';
import { refuseUnusedDriveNames } from './drive-parameters.js';
import { pathParameter, requiredRole, type Route } from './route.js';
import { readPresentation, sendReply } from './presentation.js';

const MAX_JSON_BYTES = 64 * 1024;

const rawBodyReader = (limit: number): ((request: Request, response: Response) => Promise<void>) =>
  promisify(express.raw({ type: () => true, limit }));

const BODY_READERS = {
  json: rawBodyReader(MAX_JSON_BYTES),
  rulebook: rawBodyReader(RULEBOOK_LIMITS.writtenBytes),
  file: rawBodyReader(SHEET_LIMITS.bytes),
};

async function readBody(kind: keyof typeof BODY_READERS, request: Request, response: Response): Promise<unknown> {
  if (kind === 'file' ? request.is('multipart') : request.is(['json', '+json']) === false) {
    const advice =
      kind === 'file'
        ? "Send the file's own bytes as the body, not a form."
        : 'Send JSON, with "Content-Type: application/json".';
    throw new Refusal('unsupported', advice);
  }
  await BODY_READERS[kind](request, response);
  const bytes = Buffer.isBuffer(request.body) ? request.body : Buffer.alloc(0);
  if (kind === 'file') return bytes;
  const parsed = bytes.length === 0 ? { place: '', ...say('request.body-empty') } : parseJson(bytes);
  if ('value' in parsed) return parsed.value;
  throw new Refusal('malformed', say('request.body-not-json'), [
    { field: parsed.place || 'body', ...messageIn(parsed) },
  ]);
}

export const bearerToken = (request: Request): string | undefined =>
  /^Bearer +(.+)$/i.exec(request.get('Authorization') ?? '')?.[1];

/** Where no token is needed, one that is not ours is ignored, since a proxy may pass on its own. */
async function identifyCaller(
  route: Route,
  role: Caller['role'] | undefined,
  request: Request,
  { tokens }: Pitchline,
): Promise<Caller | undefined> {
  const secret = bearerToken(request);
  if (role) return tokens.authorize(secret, role);
  const concernsDecisions = route.logs === true || route.path.startsWith('/v1/decisions/');
  return secret !== undefined && concernsDecisions ? tokens.identify(secret) : undefined;
}

/** The router checks the token before it reads a body, so that an unknown client cannot make it buffer a large one. */
export function createRouter(routes: readonly Route[], pitchline: Pitchline, isPrivate: boolean): Router {
  const router = express.Router();
  for (const path of new Set(routes.map((route) => route.path))) {
    const routesAtPath = routes.filter((route) => route.path === path);
    const entry = router.route(path.replace(/\{(\w+)\}/g, ':$1'));
    for (const route of routesAtPath) {
      const role = requiredRole(route, isPrivate);
      entry[route.method](async (request, response) => {
        response.locals.route = path;
        response.set('Cache-Control', 'no-store');
        const caller = await identifyCaller(route, role, request, pitchline);
        response.locals.caller = caller?.name;
        const presentation = readPresentation(route, request, response, pitchline.revisions.active);
        if (caller?.ownDecisions && path.startsWith('/v1/decisions/{id}'))
          await pitchline.decisions.record(pathParameter(request, 'id'), { caller: caller.name });
        refuseUnusedDriveNames(route, request, pitchline.revisions.active);
        const body = route.body && (await readBody(route.body.kind, request, response));
        const mayRead = async (): Promise<boolean> =>
          !isPrivate || pitchline.tokens.authorize(bearerToken(request), 'client').then(Boolean, () => false);
        const context = { pitchline, request, response, body, caller, mayRead, ...presentation };
        const reply = await route.handle(context);
        if (route.sendsEtag && !response.hasHeader('ETag'))
          response.set('ETag', `"${(reply as { revision: string }).revision}"`);
        if (reply !== undefined) await sendReply(route, context, reply);
      });
    }
    const allowed = routesAtPath.map(({ method }) => method.toUpperCase()).join(', ');
    entry.all((_request, response) => {
      response.set('Allow', allowed);
      throw new Refusal('wrong-method', `This route takes ${allowed}.`);
    });
  }
  return router;
}
