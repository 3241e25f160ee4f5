import { worded, type Message } from '../common/messages/message.js';
import { say } from '../common/messages/say.js';
import { Refusal } from '../common/refusal.js';
import { pickAlternatives } from './alternatives.js';
import type { Explanation, Selection } from './answer.js';
import { byRank, isAccepted, type Candidate } from './candidate.js';
import type { Duty } from './duty.js';
import { groupFamilies, type FamilyGroup } from './family-groups.js';
import { notesOnPreference } from './preference.js';
import { bestByMember, bestOf, whyRankedLower } from './ranking.js';
import { findRemedies } from './remedies/find-remedies.js';
import { whyNothingIsOffered } from './remedies/nothing-offered.js';
import { report, reportInFull, reportNearestMiss } from './report.js';
import type { SearchSpace } from './search-space.js';
import { Search } from './search.js';

/** Searches and ranks the candidates for a duty. json-rules-engine judges the best one, and the alternatives' capacity. */
export async function select<I>(space: SearchSpace<I>, duty: Duty): Promise<Selection<I> & Pick<Duty, 'assumptions'>> {
  const search = new Search(space.rules, duty.facts);
  let candidates = 0;
  // Families are made again where they are needed again, since keeping all those of a large catalog costs more.
  const groupsOf = (product?: string): Generator<FamilyGroup> => groupFamilies(space.families(duty.facts, product));
  const bests = Array.from(groupsOf(), (group) => {
    candidates += group.length * group[0].members.length;
    return search.searchBest(group);
  });
  const finalists = bestByMember(bests.flat());
  const [first, ...others] = finalists.filter(isAccepted).sort(byRank);
  const recommended = first ? await report(space, search, first) : null;
  const alternatives: Selection<I>['alternatives'] = [];
  const failed = recommended?.findings.map(({ rule }) => rule) ?? [];
  for (const { candidate, reason } of first ? pickAlternatives(search, groupsOf, [first, ...others], failed) : []) {
    alternatives.push({ ...(await report(space, search, candidate, 'capacity')), ...worded('reason', reason) });
  }
  const notes = first ? notesOnPreference(space.rules, duty.facts, first, (fact) => search.factOf(first, fact)) : [];
  return {
    assumptions: [...duty.assumptions, ...notes],
    candidates,
    recommended,
    alternatives,
    rejected: finalists
      .filter((finalist) => !isAccepted(finalist))
      .map((miss) => reportNearestMiss(space, search, miss)),
    remedies: first
      ? []
      : findRemedies({ space, duty, search, candidates: search.searchAll(space.families(duty.facts)) }),
  };
}

/** The candidate that `select` would recommend, without a report. json-rules-engine has not judged it. */
export function firstInRank<I>(space: SearchSpace<I>, duty: Duty): I | undefined {
  const search = new Search(space.rules, duty.facts);
  const best = bestOf(
    Array.from(groupFamilies(space.families(duty.facts)), (group) => search.searchBest(group)).flat(),
  );
  return best && isAccepted(best) ? space.identify(search.evaluate(best)) : undefined;
}

/** Says why an accepted candidate is or is not the recommended one. */
function describeRank<I>(
  space: SearchSpace<I>,
  search: Search,
  candidate: Candidate,
  all: readonly Candidate[],
): Message {
  const nameOf = (other: Candidate): Message => space.describe(space.identify(search.evaluate(other)));
  if (!all.includes(candidate)) {
    const { family, member } = candidate;
    const preferred = all.find(
      (other) =>
        other.member === member && other.family.facts.smallTeeth === family.facts.smallTeeth && isAccepted(other),
    );
    return preferred ? say('ranking.other-sprockets', { preferred: nameOf(preferred) }) : say('ranking.not-tried');
  }
  const first = bestOf(all) ?? candidate;
  if (first === candidate) return say('ranking.first');
  return whyRankedLower(space.rulebook, search, candidate, first, nameOf(first));
}

export interface ExplainOptions {
  /** The product to explain. The others are searched only to say how an accepted candidate ranks. */
  readonly product?: string;
  /** False leaves out how it ranks. */
  readonly ranked?: boolean;
}

/** Every check's outcome for the best of the candidates that `narrow` returns. Undefined if it returns none. */
export async function explain<I>(
  space: SearchSpace<I>,
  duty: Duty,
  narrow: (all: readonly Candidate[], search: Search) => readonly Candidate[],
  { product, ranked = true }: ExplainOptions = {},
): Promise<(I & Explanation) | undefined> {
  const search = new Search(space.rules, duty.facts);
  if (product !== undefined) {
    const best = bestOf(narrow(search.searchAll(space.families(duty.facts, product)), search));
    if (best === undefined || !ranked || !isAccepted(best)) return best && reportInFull(space, search, best);
  }
  const all = search.searchAll(space.families(duty.facts));
  const candidate = bestOf(narrow(all, search));
  const nothingOffered = candidate === undefined && all.length === 0 && whyNothingIsOffered(space);
  if (nothingOffered) throw new Refusal('invalid', nothingOffered);
  if (candidate === undefined) return undefined;
  const ranking = ranked && isAccepted(candidate) ? worded('ranking', describeRank(space, search, candidate, all)) : {};
  return { ...(await reportInFull(space, search, candidate)), ...ranking };
}
