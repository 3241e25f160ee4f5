import type { Rulebook } from '../rulebook/rulebook.js';
import { PROGRAM_VERSION } from '../rulebook/shipped.js';
import type { AnswerHeader, SheetOrigin } from './answer.js';
import type { Duty } from './duty.js';
import { isInInches } from './inch-lengths.js';
import { nest, type Given } from './read-request.js';

/** An answer that is not logged yet, with the parsed request that the log keeps for replays. */
export interface Answered<Answer> {
  readonly answer: Answer;
  readonly given: Given;
}

const SHAFT_FIELDS = ['driverShaft', 'drivenShaft'];

export function answerHeader<K extends AnswerHeader['kind']>(
  kind: K,
  rulebook: Rulebook,
  request: unknown,
  duty: Duty,
  sheet?: SheetOrigin,
): AnswerHeader & { kind: K } {
  const { inputs } = kind === 'coupling-selection' ? rulebook.coupling : rulebook.drive;
  const inchShafts = (rulebook.catalog.keyways ? inputs : [])
    .filter((input) => SHAFT_FIELDS.includes(input.field) && isInInches(request, input, sheet))
    .map(({ field }) => field);
  return {
    id: null,
    kind,
    createdAt: new Date().toISOString(),
    revision: rulebook.revision,
    ...(rulebook.prices && { priceList: rulebook.prices.version }),
    programVersion: PROGRAM_VERSION,
    request: request as AnswerHeader['request'],
    duty: nest(duty.understood),
    assumptions: duty.assumptions,
    ...(sheet && { sheet }),
    ...(inchShafts.length > 0 && { inchShafts }),
  };
}
