import type { Explanation, Selection } from './answer.js';
import type { Duty } from './duty.js';
import { bestOf, byRank, pickAlternatives, whyRankedLower } from './ranking.js';
import { findRemedies } from './remedies/find-remedies.js';
import { report, reportInFull, reportMiss } from './report.js';
import { Round } from './round.js';
import { isAccepted, withSearch, type Candidate, type Search } from './search.js';
import type { Subject } from './subject.js';

/** Judges every candidate for a duty, and ranks them. */
export async function select<I>(subject: Subject<I>, duty: Duty): Promise<Selection<I>> {
  const round = new Round(subject.families(duty.facts));
  return withSearch(subject.rules, duty.facts, (search) => {
    if (!round.finish(search))
      return { candidates: 0, recommended: null, alternatives: [], rejected: [], remedies: [] };
    const { count, misses = [] } = round;
    const finalists = [...round.finalists.values()];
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
      ? `It passed, but a selection takes ${subject.describe(subject.identify(search.evaluate(rival)))} before it.`
      : 'It passed, but it is not among the candidates that a selection tries.';
  }
  const first = bestOf(all) ?? candidate;
  if (first === candidate) return 'It passed and ranks first, so it is the recommended one.';
  const name = subject.describe(subject.identify(search.evaluate(first)));
  return whyRankedLower(search, candidate, first, name);
}

export interface ExplainOptions {
  /** The one product whose candidates are in question. The others are judged only to say how an accepted one ranks. */
  readonly product?: string;
  /** False leaves out how it ranks. */
  readonly ranked?: boolean;
}

/** Every outcome for the best of the candidates that `narrow` keeps or makes. Undefined if it gives none. */
export function explain<I>(
  subject: Subject<I>,
  duty: Duty,
  narrow: (all: readonly Candidate[], search: Search) => readonly Candidate[],
  { product, ranked = true }: ExplainOptions = {},
): Promise<(I & Explanation) | undefined> {
  return withSearch(subject.rules, duty.facts, (search) => {
    if (product !== undefined) {
      const best = bestOf(narrow(search.judgeAll(subject.families(duty.facts, product)), search));
      if (best === undefined || !ranked || !isAccepted(best)) return best && reportInFull(subject, search, best);
    }
    const all = search.judgeAll(subject.families(duty.facts));
    const candidate = bestOf(narrow(all, search));
    if (candidate === undefined) return undefined;
    const ranking = ranked && isAccepted(candidate) ? { ranking: rankingOf(subject, search, candidate, all) } : {};
    return { ...reportInFull(subject, search, candidate), ...ranking };
  });
}
