import type { Explanation, Selection } from './answer.js';
import type { Duty } from './duty.js';
import { groupsOf } from './groups.js';
import { bestOf, byRank, enter, pickAlternatives, whyRankedLower, type Finalists } from './ranking.js';
import { findRemedies } from './remedies.js';
import { report, reportInFull, reportMiss } from './report.js';
import { isAccepted, withSearch, type Candidate, type Search } from './search.js';
import type { Family, Subject } from './subject.js';

/** Only remedies need every candidate. Once one is accepted, only the best of each member of each product is kept. */
function judgeEvery(
  search: Search,
  families: Iterable<Family>,
): { count: number; finalists: Candidate[]; misses: Candidate[] } {
  const finalists: Finalists = new Map();
  let misses: Candidate[] | undefined = [];
  let count = 0;
  for (const group of groupsOf(families)) {
    count += group.length * group[0].members.length;
    const candidates: Candidate[] = misses ? search.judgeAll(group) : search.judgeBest(group);
    enter(finalists, candidates);
    if (misses && candidates.some(isAccepted)) misses = undefined;
    misses?.push(...candidates);
  }
  return { count, finalists: [...finalists.values()], misses: misses ?? [] };
}

/** Judges every candidate for a duty, and ranks them. */
export function select<I>(subject: Subject<I>, duty: Duty): Promise<Selection<I>> {
  const { rules } = subject;
  return withSearch(rules, duty.facts, (search) => {
    const { count, finalists, misses } = judgeEvery(search, subject.families(duty.facts));
    // Verdicts that the engine has yet to give read as rejections, and to word those would be wasted work.
    if (rules.program.verdicts.unsettled)
      return { candidates: count, recommended: null, alternatives: [], rejected: [], remedies: [] };
    const ranked = finalists.filter(isAccepted).sort(byRank);
    const [first] = ranked;
    return {
      candidates: count,
      recommended: first ? report(subject, search, first) : null,
      alternatives: pickAlternatives(search, ranked).map(({ candidate, reason }) => ({
        ...report(subject, search, candidate),
        reason,
      })),
      rejected: finalists.filter((one) => !isAccepted(one)).map((miss) => reportMiss(subject, search, miss)),
      remedies: first ? [] : findRemedies({ subject, duty, search, candidates: misses }),
    };
  });
}

function rankingOf<I>(subject: Subject<I>, search: Search, candidate: Candidate, all: readonly Candidate[]): string {
  if (!all.includes(candidate)) {
    const { family, member } = candidate;
    const same = (one: Candidate): boolean =>
      one.member === member && one.family.facts.smallTeeth === family.facts.smallTeeth;
    const rival = all.find((one) => same(one) && isAccepted(one));
    return rival
      ? `It passed, but a selection takes ${subject.describe(subject.identify(search.show(rival)))} before it.`
      : 'It passed, but it is not among the candidates that a selection tries.';
  }
  const first = bestOf(all) ?? candidate;
  if (first === candidate) return 'It passed and ranks first, so it is the recommended one.';
  const name = subject.describe(subject.identify(search.show(first)));
  return whyRankedLower(search, candidate, first, name);
}

/** Every outcome for the best of the candidates that `narrow` keeps or makes. Undefined if it gives none. */
export function explain<I>(
  subject: Subject<I>,
  duty: Duty,
  narrow: (all: readonly Candidate[], search: Search) => readonly Candidate[],
): Promise<(I & Explanation) | undefined> {
  return withSearch(subject.rules, duty.facts, (search) => {
    const all = search.judgeAll(subject.families(duty.facts));
    const candidate = bestOf(narrow(all, search));
    if (candidate === undefined) return undefined;
    const ranking = isAccepted(candidate) ? { ranking: rankingOf(subject, search, candidate, all) } : {};
    return { ...reportInFull(subject, search, candidate), ...ranking };
  });
}
