import { isIP } from 'node:net';
import cors from 'cors';
import type { Request, RequestHandler } from 'express';
import { ipKeyGenerator, rateLimit } from 'express-rate-limit';
import helmet from 'helmet';
import { countText } from '../../common/quantities/quote.js';
import { Refusal } from '../../common/refusal.js';
import type { Settings } from '../settings.js';
import { REPLAYED_HEADER } from './decision-routes.js';

const DEFAULT_RATE_LIMIT = 6000;
const LOOPBACK = /^(::1|(::ffff:)?127\..*)$/;

const POLICY = {
  defaultSrc: ["'none'"],
  scriptSrc: ["'self'"],
  styleSrc: ["'self'"],
  imgSrc: ["'self'"],
  connectSrc: ["'self'"],
  baseUri: ["'none'"],
  formAction: ["'self'"],
  frameAncestors: ["'none'"],
};

const securityHeaders = helmet({
  contentSecurityPolicy: { useDefaults: false, directives: POLICY },
  xFrameOptions: { action: 'deny' },
  // Pitchline speaks plain HTTP. The proxy in front decides whether a whole domain is HTTPS-only.
  strictTransportSecurity: false,
});

/** The content security policy of the API page alone: Swagger UI's style sheet holds its icons as data: URLs. */
export const apiPagePolicy: RequestHandler = helmet.contentSecurityPolicy({
  useDefaults: false,
  directives: { ...POLICY, imgSrc: ["'self'", 'data:'] },
});

/** The client's address, without the port that some proxies add. If a proxy forwards something else, its own address counts. */
function clientAddress({ ip = '', socket }: Request): string {
  const address = /^\[(.+)\](?::\d+)?$/.exec(ip)?.[1] ?? ip.replace(/^([\d.]+):\d+$/, '$1');
  return isIP(address) ? address : (socket.remoteAddress ?? '');
}

/** Loopback addresses are exempt from the default limit, but not from one that is set. */
function rateLimiter(setting: number | undefined): RequestHandler {
  const limit = setting ?? DEFAULT_RATE_LIMIT;
  return rateLimit({
    windowMs: 60_000,
    limit,
    standardHeaders: 'draft-8',
    legacyHeaders: false,
    validate: false,
    keyGenerator: (request) => ipKeyGenerator(clientAddress(request)),
    skip: (request) =>
      limit === 0 ||
      ['/healthz', '/readyz'].includes(request.path) ||
      (setting === undefined && LOOPBACK.test(clientAddress(request))),
    handler: (_request, _response, next) =>
      next(
        new Refusal(
          'too-many',
          `One address may send ${countText(limit, 'request')} a minute. Retry-After says how long to wait.`,
        ),
      ),
  });
}

/** The security headers, the CORS allow list and the rate limit. */
export function securityMiddleware({ corsOrigins, rateLimit: limit }: Settings): RequestHandler[] {
  const exposedHeaders = [
    'ETag',
    'Content-Disposition',
    'Retry-After',
    'Pitchline-Unused-Columns',
    'Location',
    REPLAYED_HEADER,
  ];
  const allowList = corsOrigins.length > 0 ? [cors({ origin: [...corsOrigins], exposedHeaders })] : [];
  return [securityHeaders, ...allowList, rateLimiter(limit)];
}
