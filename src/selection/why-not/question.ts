/** Reads which chain or coupling a customer asks about, and finds its candidates for the duty. */
import type { Message } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import { invalid } from '../../common/refusal.js';
import type { CatalogChain } from '../../rulebook/catalog/catalog.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Candidate } from '../candidate.js';
import { couplingSearchSpace, searchedCouplings, type CouplingIdentity } from '../couplings/coupling-search-space.js';
import { couplingExclusion, readCouplingPick } from '../couplings/select-coupling.js';
import { searchedChains } from '../drives/candidates.js';
import { driveSearchSpace, type DriveIdentity } from '../drives/drive-search-space.js';
import { candidatesFor, readDuty, readPick } from '../drives/explain-drive.js';
import { makerIn } from '../drives/parts.js';
import { numberIn, type Duty } from '../duty.js';
import { readRequest } from '../read-request.js';
import type { SearchSpace } from '../search-space.js';
import { Search } from '../search.js';
import { seriesTitle } from './rank-reasons.js';

export interface Question<I> {
  readonly space: SearchSpace<I>;
  readonly search: Search;
  /** The parts that were asked about. */
  readonly named: Partial<I>;
  /** The candidates that have these parts, whether or not a selection tries them. */
  candidatesOf(parts: Partial<I>): Candidate[];
  /** Why a selection for this duty leaves a candidate out, if it does. */
  exclusionOf(identity: I): Message | undefined;
}

function chainExclusion(rulebook: Rulebook, { facts, understood }: Duty, chain: CatalogChain): Message | undefined {
  const { $chain, wantedSeries } = facts;
  if (chain.offered === 'never') return say('why-not.retired', { chain: chain.id });
  const maker = makerIn(rulebook.drive, understood);
  if (maker !== undefined && maker !== chain.maker) return say('why-not.other-maker', { maker, chain: chain.id });
  if (searchedChains(rulebook, { $chain, wantedSeries }).includes(chain)) return undefined;
  if ($chain !== undefined) return say('why-not.fixed-product', { product: String($chain) });
  if (wantedSeries === undefined || wantedSeries === chain.series || wantedSeries === chain.kind)
    return say('why-not.on-request', { chain: chain.id });
  const [wanted, ours] = [seriesTitle(rulebook, wantedSeries), seriesTitle(rulebook, chain.series)];
  return say('why-not.other-series', { wanted, ours });
}

function partExclusion({ facts }: Duty, drive: DriveIdentity): Message | undefined {
  for (const part of ['strands', 'smallTeeth', 'largeTeeth'] as const) {
    const fixed = numberIn(facts, `$${part}`) ?? drive[part];
    if (fixed !== drive[part]) return say('why-not.fixed-part', { part, fixed, ours: drive[part] });
  }
  return undefined;
}

/** Where the pick names no chain, it is about the one that `ownChain` names. */
export function driveQuestion(
  rulebook: Rulebook,
  request: unknown,
  pick: unknown,
  ownChain: string | undefined,
): Question<DriveIdentity> {
  const duty = readDuty(rulebook, request);
  const search = new Search(rulebook.drive, duty.facts);
  const chainNamed = (id: unknown): CatalogChain | undefined =>
    rulebook.catalog.chains.find((chain) => chain.id === id);
  const { chain = chainNamed(ownChain), strands, smallTeeth, largeTeeth } = readPick(rulebook, pick, duty.understood);
  if (chain === undefined) throw invalid([{ field: 'chain', ...say('why-not.no-chain') }]);
  // The strands are checked against the chain, which the pick itself may have left out.
  readPick(rulebook, { chain: chain.id, strands });
  return {
    space: driveSearchSpace(rulebook),
    search,
    named: { chain: chain.id, strands, smallTeeth, largeTeeth },
    candidatesOf: (parts) => candidatesFor(rulebook, search, { ...parts, chain: chainNamed(parts.chain) }),
    exclusionOf: (drive) => chainExclusion(rulebook, duty, chain) ?? partExclusion(duty, drive),
  };
}

export function couplingQuestion(
  rulebook: Rulebook,
  request: unknown,
  pick: unknown,
  ownSize: string | undefined,
): Question<CouplingIdentity> {
  const space = couplingSearchSpace(rulebook);
  const { facts, understood } = space.understand(readRequest(request, space.fields));
  const search = new Search(space.rules, facts);
  const size = readCouplingPick(rulebook, pick) ?? ownSize;
  if (size === undefined) throw invalid([{ field: 'coupling', ...say('why-not.no-coupling') }]);
  const exclusionOf = (): Message | undefined => {
    const [named] = searchedCouplings(rulebook, { $coupling: size });
    const reason = named && couplingExclusion(named, makerIn(space.rules, understood));
    if (reason || searchedCouplings(rulebook, facts).some(({ id }) => id === size)) return reason;
    return facts.$coupling === undefined
      ? say('why-not.on-request', { chain: size })
      : say('why-not.fixed-product', { product: String(facts.$coupling) });
  };
  return {
    space,
    search,
    named: { coupling: size },
    candidatesOf: ({ coupling }) => search.searchAll(space.families({ ...facts, $coupling: coupling })),
    exclusionOf,
  };
}
