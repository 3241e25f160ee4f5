import type { Request, Response } from 'express';
import { SYSTEMS, PATHS_WITH_UNITS, type System } from '../../common/quantities/systems.js';
import { wordedIn } from '../../common/messages/worded-in.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { Selection } from '../../selection/answer.js';
import { parameter } from '../../selection/parameter.js';
import { readValidRequest } from '../../selection/read-request.js';
import { recommendationAlone } from '../../decisions/recommendation.js';
import type { Route } from './route.js';

const UNITS = parameter(
  'units',
  'choice',
  'The units of sentences and result files. Facts keep their names and units.',
  { values: [...SYSTEMS], aliases: { inches: 'inch', imperial: 'inch', si: 'metric' } },
);

const ANSWER = parameter(
  'answer',
  'choice',
  'With recommendation, the lists of alternatives and rejected candidates come empty. The log keeps them.',
  { values: ['whole', 'recommendation'] },
);

/** The query parameters that change how a route's answer is shown, and never what is decided or logged. */
export function presentationFields({ path }: Route): readonly Field[] {
  if (!PATHS_WITH_UNITS.test(path)) return [];
  return path.endsWith('/select') ? [UNITS, ANSWER] : [UNITS];
}

/** Wraps `send`, through which every JSON body passes: a reply, a stored answer's text, or a problem document. */
function transformJson(response: Response, transform: (document: object) => unknown): void {
  const send = response.send.bind(response);
  response.send = (body: unknown) => {
    const isText = typeof body === 'string' || Buffer.isBuffer(body);
    const isJson = /^application\/(?:\w+\+)?json\b/.test(response.get('Content-Type') ?? '');
    return send(isText && isJson ? JSON.stringify(transform(JSON.parse(body.toString()) as object)) : body);
  };
}

/** Applies the presentation parameters to the response, and removes them from the query that the handler reads. */
export function applyPresentation(route: Route, request: Request, response: Response): System {
  const fields = presentationFields(route);
  const query = Object.entries(request.query);
  const isPresentation = ([name]: [string, unknown]): boolean => fields.some(({ field }) => field === name);
  if (!query.some(isPresentation)) return 'metric';
  const values = readValidRequest(Object.fromEntries(query.filter(isPresentation)), fields);
  Object.defineProperty(request, 'query', {
    value: Object.fromEntries(query.filter((entry) => !isPresentation(entry))),
  });

  const units = values.units === 'inch' ? 'inch' : 'metric';
  const isBrief = values.answer === 'recommendation';
  const shorten = (document: object): object =>
    isBrief && 'rejected' in document ? recommendationAlone(document as Selection<unknown>) : document;
  if (units === 'inch' || isBrief) transformJson(response, (document) => wordedIn(units, shorten(document)));
  return units;
}
