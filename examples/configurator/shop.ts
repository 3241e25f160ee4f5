/** The shop's backend. It holds the token, so that the page never sees it. */
import { fileURLToPath } from 'node:url';
import express, { type ErrorRequestHandler, type Express, type Request } from 'express';
import { fields, options, order, quote, Refused, whyNot, type Pitchline, type Visit } from './configurator.js';

const answerRefusal: ErrorRequestHandler = (error, _request, response, next) => {
  if (error instanceof Refused) response.status(error.problem.status).json(error.problem);
  else next(error);
};

export function createShop(pitchline: Pitchline): Express {
  const visit = (request: Request): Visit => ({
    pitchline,
    lang: String(request.query.lang ?? 'en'),
    key: request.get('Idempotency-Key'),
  });
  return express()
    .use(express.static(fileURLToPath(new URL('public', import.meta.url))), express.json())
    .get('/api/fields', async (request, response) => response.json(await fields(visit(request))))
    .post('/api/options', async (request, response) => response.json(await options(visit(request), request.body)))
    .post('/api/quotes', async (request, response) => response.json(await quote(visit(request), request.body)))
    .post('/api/quotes/:id/orders', async (request, response) =>
      response.status(201).json(await order(visit(request), request.params.id, request.body)),
    )
    .get('/api/quotes/:id/why-not/:chain', async (request, response) =>
      response.json(await whyNot(visit(request), request.params.id, request.params.chain)),
    )
    .use(answerRefusal);
}
