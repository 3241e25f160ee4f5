import type { Request, Response } from 'express';
import { SYSTEMS, WORDED_PATHS, type System } from '../../common/quantities/systems.js';
import { wordedIn } from '../../common/quantities/worded.js';
import type { Field } from '../../rulebook/declarations.js';
import type { Selection } from '../../selection/answer.js';
import { parameter } from '../../selection/parameter.js';
import { readValidRequest } from '../../selection/read-request.js';
import { recommendationAlone } from '../../decisions/recommendation.js';
import type { Route } from './route.js';

const UNITS = parameter(
  'units',
  'choice',
  'The units of sentences and result files. Facts keep their names and units.',
  {
    values: [...SYSTEMS],
    aliases: { inches: 'inch', imperial: 'inch', si: 'metric' },
  },
);

const ANSWER = parameter(
  'answer',
  'choice',
  'With recommendation, the lists of alternatives and rejected candidates come empty. The log keeps them.',
  { values: ['whole', 'recommendation'] },
);

const WORDED = [UNITS];
const SELECTING = [UNITS, ANSWER];

/** The query parameters that change how a route's answer is shown, and never what is decided or logged. */
export function viewsOf({ path }: Route): readonly Field[] {
  if (!WORDED_PATHS.test(path)) return [];
  return path.endsWith('/select') ? SELECTING : WORDED;
}

/** Every JSON document leaves through `send`, a problem's too, whether or not its handler made the text itself. */
function reshapeJson(response: Response, reshape: (document: object) => unknown): void {
  const send = response.send.bind(response);
  response.send = (body: unknown) => {
    const isText = typeof body === 'string' || Buffer.isBuffer(body);
    const isJson = /^application\/(?:\w+\+)?json\b/.test(response.get('Content-Type') ?? '');
    return send(isText && isJson ? JSON.stringify(reshape(JSON.parse(body.toString()) as object)) : body);
  };
}

/** Takes the route's views out of the query, so that its handler need not know them, and applies them to its reply. */
export function applyViews(route: Route, request: Request, response: Response): System {
  const views = viewsOf(route);
  const query = Object.entries(request.query);
  const isView = ([name]: [string, unknown]): boolean => views.some(({ field }) => field === name);
  if (!query.some(isView)) return 'metric';
  const asked = readValidRequest(Object.fromEntries(query.filter(isView)), views);
  Object.defineProperty(request, 'query', { value: Object.fromEntries(query.filter((one) => !isView(one))) });

  const units = asked.units === 'inch' ? 'inch' : 'metric';
  reshapeJson(response, (document) => {
    const brief = asked.answer === 'recommendation' && 'rejected' in document;
    return wordedIn(units, brief ? recommendationAlone(document as Selection<unknown>) : document);
  });
  return units;
}
