import { invalid } from '../../common/refusal.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { readCouplingName } from '../../rulebook/words/coupling-words.js';
import type { Explanation, AnswerHeader, Selection, SheetOrigin } from '../answer.js';
import { answerHeader, type Answered } from '../answer-header.js';
import { parameter } from '../parameter.js';
import { readRequest, readValidRequest } from '../read-request.js';
import { explain, select } from '../select.js';
import { couplingSearchSpace, type CouplingIdentity } from './coupling-search-space.js';

export type CouplingSelection = AnswerHeader & { kind: 'coupling-selection' } & Selection<CouplingIdentity>;

export const COUPLING_PICK = [parameter('coupling', 'text', 'A size, such as 5018.')];

export async function selectCoupling(
  rulebook: Rulebook,
  request: unknown,
  sheet?: SheetOrigin,
): Promise<Answered<CouplingSelection>> {
  const space = couplingSearchSpace(rulebook);
  const duty = space.understand(readRequest(request, space.fields, sheet));
  const answer = {
    ...answerHeader('coupling-selection', rulebook, request, duty, sheet),
    ...(await select(space, duty)),
  };
  return { answer, given: duty.given };
}

export function readCouplingPick(rulebook: Rulebook, pick: unknown): string | undefined {
  const typed = readValidRequest(pick, COUPLING_PICK).coupling;
  const size = typed === undefined ? undefined : readCouplingName(typed, rulebook.catalog.couplings.couplings);
  if (size && 'error' in size) throw invalid([{ field: 'coupling', ...size.error }]);
  return size?.value;
}

/** The size that the pick names, else the recommended one, else the nearest miss. */
export async function explainCoupling(
  rulebook: Rulebook,
  request: unknown,
  pick: unknown,
): Promise<CouplingIdentity & Explanation> {
  const space = couplingSearchSpace(rulebook);
  const duty = space.understand(readRequest(request, space.fields));
  const size = readCouplingPick(rulebook, pick);
  const coupling = await explain(space, duty, (all, search) => {
    const picked = all.filter(({ family }) => size === undefined || family.product.id === size);
    return picked.length > 0 ? picked : search.searchAll(space.families({ ...duty.facts, $coupling: size }));
  });
  if (coupling === undefined) throw new Error('A size that the catalog lacks was not refused.');
  return coupling;
}
