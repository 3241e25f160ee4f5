import type { Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { withChoices } from '../../common/quantities/reading.js';
import { invalid } from '../../common/refusal.js';
import type { CatalogCoupling } from '../../rulebook/catalog/catalog.js';
import { makersOf } from '../../rulebook/catalog/makers.js';
import type { InputRole } from '../../rulebook/facts/roles.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import { readCouplingName } from '../../rulebook/words/coupling-words.js';
import type { Explanation, AnswerHeader, Selection, SheetOrigin } from '../answer.js';
import { answerHeader, type Answered } from '../answer-header.js';
import { makerIn } from '../drives/parts.js';
import { inputFor, type Duty } from '../duty.js';
import { parameter } from '../parameter.js';
import { readRequest, readValidRequest } from '../read-request.js';
import { explain, select } from '../select.js';
import { couplingSearchSpace, searchedCouplings, type CouplingIdentity } from './coupling-search-space.js';

export type CouplingSelection = AnswerHeader & { kind: 'coupling-selection' } & Selection<CouplingIdentity>;

export const COUPLING_PICK = [parameter('coupling', 'text', 'A size, such as 5018.')];

/** Refuses to select a retired size or another maker's. Explanations and recalls still judge either. */
export function requireOffered(rulebook: Rulebook, { facts, understood }: Duty): void {
  const { catalog, coupling: rules } = rulebook;
  const maker = makerIn(rules, understood);
  const named = catalog.couplings.couplings.find(({ id }) => id === facts.$coupling);
  const offered = searchedCouplings(rulebook, { ...facts, $coupling: undefined }).map(({ id }) => id);
  const refuse = (role: InputRole, message: Message, choices: readonly string[]): never => {
    throw invalid([{ field: inputFor(rules, role)?.field ?? role, ...withChoices(message, choices) }]);
  };
  const reason = named && couplingExclusion(named, maker);
  if (reason) refuse('coupling', reason, offered);
  if (!named && maker !== undefined && offered.length === 0)
    refuse('maker', say('maker.no-coupling', { maker }), makersOf(searchedCouplings(rulebook, {})));
}

/** Why a selection never gives this size, even where the request names it. */
export function couplingExclusion(size: CatalogCoupling, maker: string | undefined): Message | undefined {
  const coupling = size.id;
  if (size.availability === 'retired') return say('coupling.retired', { coupling });
  return maker === undefined || maker === size.maker ? undefined : say('coupling.not-of-maker', { coupling, maker });
}

export async function selectCoupling(
  rulebook: Rulebook,
  request: unknown,
  sheet?: SheetOrigin,
): Promise<Answered<CouplingSelection>> {
  const space = couplingSearchSpace(rulebook);
  const duty = space.understand(readRequest(request, space.fields, sheet));
  requireOffered(rulebook, duty);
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
