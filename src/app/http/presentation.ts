/** The query parameters that change how a route's answer is shown, and never what is decided or logged. */
import type { Request, Response } from 'express';
import { present } from '../../common/messages/present.js';
import type { Renderer } from '../../common/messages/renderer.js';
import { SYSTEMS, PATHS_WITH_UNITS } from '../../common/quantities/systems.js';
import { loggedForCustomer } from '../../decisions/customer-answer.js';
import type { Decision } from '../../decisions/decision.js';
import { presentLogged } from '../../decisions/present-logged.js';
import { recommendationAlone } from '../../decisions/recommendation.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { readLanguage } from '../../rulebook/texts/read-language.js';
import { languagesOf, rendererFor } from '../../rulebook/texts/renderers.js';
import type { Field } from '../../rulebook/topics/fields.js';
import type { Selection } from '../../selection/answer.js';
import { parameter } from '../../selection/parameter.js';
import { readValidRequest } from '../../selection/read-request.js';
import { JsonText, type Route, type RouteContext } from './route.js';

const LANG = parameter(
  'lang',
  'text',
  'The language of sentences and result files: en (the default), zh-Hant, zh-Hans, th, one that the rulebook adds, or auto for Accept-Language.',
  { maxLength: 100 },
);

const UNITS = parameter(
  'units',
  'choice',
  'The units of sentences and result files. Facts keep their names and units.',
  { values: [...SYSTEMS], aliases: { inches: 'inch', imperial: 'inch', si: 'metric' } },
);

const FOR_CUSTOMER = 'With customer, each assumption says whether it matters.';

const ANSWER = parameter(
  'answer',
  'choice',
  `With recommendation, the lists of alternatives and rejected candidates come empty. The log keeps them. ${FOR_CUSTOMER}`,
  { values: ['whole', 'recommendation', 'customer'] },
);

const ANY_ANSWER = parameter('answer', 'choice', FOR_CUSTOMER, { values: ['whole', 'customer'] });

const FIELDS = {
  none: [],
  texts: [LANG],
  answer: [LANG, UNITS],
  selection: [LANG, UNITS, ANSWER],
  decision: [LANG, UNITS, ANY_ANSWER],
};

export function presentationFields({ path, isTranslated }: Route): readonly Field[] {
  if (!PATHS_WITH_UNITS.test(path)) return isTranslated ? FIELDS.texts : FIELDS.none;
  if (path === '/v1/drives/check' || path === '/v1/decisions/{id}') return FIELDS.decision;
  return path.endsWith('/select') ? FIELDS.selection : FIELDS.answer;
}

export type Presentation = Pick<RouteContext, 'reader' | 'renderer'> & { readonly answer?: unknown };

/** The renderer for a problem document. It is English until the request's parameters have been read. */
export const rendererOf = (response: Response): Renderer | undefined =>
  response.locals.renderer as Renderer | undefined;

/** Reads the presentation parameters, and removes them from the query that the handler reads. */
export function readPresentation(route: Route, request: Request, response: Response, active: Rulebook): Presentation {
  const fields = presentationFields(route);
  const query = Object.entries(request.query);
  const isPresentation = ([name]: [string, unknown]): boolean => fields.some(({ field }) => field === name);
  const { lang: asked, ...others } = Object.fromEntries(query.filter(isPresentation));
  if (query.some(isPresentation))
    Object.defineProperty(request, 'query', {
      value: Object.fromEntries(query.filter((entry) => !isPresentation(entry))),
    });

  if (asked === 'auto') response.vary('Accept-Language');
  const lang = asked === undefined ? 'en' : readLanguage(asked, languagesOf(active), request.acceptsLanguages());
  if (fields.length > 0) response.set('Content-Language', lang);
  response.locals.renderer = rendererFor(active, { lang });
  const values = Object.keys(others).length === 0 ? {} : readValidRequest(others, fields);
  const reader = { lang, units: values.units === 'inch' ? 'inch' : 'metric' } as const;
  const renderer = (response.locals.renderer = rendererFor(active, reader));
  return { reader, renderer, answer: values.answer };
}

/** Sends a handler's reply as JSON, worded for its reader. */
export async function sendReply(route: Route, context: RouteContext & Presentation, reply: unknown): Promise<void> {
  const { pitchline, request, response, reader, renderer, answer } = context;
  const [isBrief, isForCustomer] = [answer === 'recommendation', answer === 'customer'];
  if (reply instanceof JsonText && renderer.isOriginal && !isBrief && !isForCustomer)
    return void response.type('json').send(reply.text);
  const whole = reply instanceof JsonText ? (JSON.parse(reply.text) as unknown) : reply;
  const marked = isForCustomer ? await loggedForCustomer(pitchline, whole as Decision) : whole;
  const shown = isBrief ? recommendationAlone(whole as Selection<unknown>) : marked;
  if (route.isTranslated) response.json(shown);
  // An order is a decision of its own, which the active revision has made.
  else if (route.path.startsWith('/v1/decisions/{id}') && !route.logs)
    response.json(await presentLogged(pitchline, String(request.params.id), reader, shown));
  else response.json(present(renderer, shown));
}
