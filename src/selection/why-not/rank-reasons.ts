/** Says, in a customer's words, why a candidate that passes was not the one offered. */
import type { Code } from '../../common/messages/english.js';
import { phrase, worded, type Message, type MessageValue, type MessageValues } from '../../common/messages/message.js';
import { say } from '../../common/messages/say.js';
import type { Value } from '../../engine/operators.js';
import { FINDING_COUNTS } from '../../rulebook/facts/finding-counts.js';
import type { Rulebook } from '../../rulebook/rulebook.js';
import type { Check } from '../../rulebook/schemas/topic.js';
import { Assessment } from '../assessment.js';
import { byRank, decidingCriterion, type Candidate } from '../candidate.js';
import { roundForAnswer } from '../findings.js';
import { valueOf, whyRankedLower } from '../ranking.js';
import type { Search } from '../search.js';
import { asPair } from '../wording.js';
import { asReason } from './rejection-reasons.js';
import type { WhyNotReason } from './schemas.js';

/** A reason that no check gives. */
export const reasonOf = (kind: 'ranking' | 'search', message: Message): WhyNotReason => ({
  rule: kind,
  kind,
  ...worded('title', say(`why-not.title.${kind}`)),
  ...message,
});

/**
 * The criteria that have a sentence of their own, by fact and by how the candidate differs from the offered one. The
 * rulebook sets their order and direction; any other criterion gets the general sentence.
 */
const SENTENCES: Readonly<Record<string, Code>> = {
  'series different': 'why-not.rank.series',
  'lastResort higher': 'why-not.rank.last-resort',
  'strands higher': 'why-not.rank.strands',
  'warnings higher': 'why-not.rank.warnings',
  'pitchMm higher': 'why-not.rank.pitch',
  'inStock lower': 'why-not.rank.stock',
  'smallTeeth higher': 'why-not.rank.teeth',
  'catalogPosition higher': 'why-not.rank.size',
};

const differenceOf = (ours: Value, theirs: Value): string =>
  typeof ours === 'string' ? 'different' : Number(ours) > Number(theirs) ? 'higher' : 'lower';

export const seriesTitle = ({ catalog }: Rulebook, series: Value): MessageValue =>
  phrase(catalog.series.find(({ id }) => id === series)?.title ?? String(series));

export interface Offered {
  readonly candidate: Candidate;
  readonly name: Message;
}

/** The warnings that the offered candidate does not have. */
function costlyWarnings(search: Search, candidate: Candidate, offered: Candidate): WhyNotReason[] {
  const warningsIn = ({ unmet }: Assessment): Check[] => unmet.filter(({ severity }) => severity === 'warn');
  const shared = warningsIn(new Assessment(search, offered));
  const assessment = new Assessment(search, candidate);
  return warningsIn(assessment)
    .filter((check) => !shared.includes(check))
    .map((check) => asReason(assessment.findingOf(check), check));
}

/** The figure to show for a criterion. A place in the catalog means nothing to a reader. */
const shownFact = (fact: string): string => (fact === 'catalogPosition' ? 'capacityUsedPercent' : fact);

function criterionReason(rulebook: Rulebook, search: Search, candidate: Candidate, offered: Offered): WhyNotReason {
  const { facts } = search.rules;
  const { fact = '' } = search.criteria[decidingCriterion(candidate, offered.candidate)] ?? {};
  const valuesOf = (name: string): [Value, Value] => [
    valueOf(name, candidate, search),
    valueOf(name, offered.candidate, search),
  ];
  const general = reasonOf('ranking', whyRankedLower(rulebook, search, candidate, offered.candidate, offered.name));
  const declared = facts.get(shownFact(fact)) ?? FINDING_COUNTS.get(fact);
  if (declared === undefined || declared.confidential) return general;
  const [actual, limit] = valuesOf(shownFact(fact));
  if (actual === undefined || limit === undefined) return general;

  const { unit } = declared;
  const figures = { actual: roundForAnswer(actual), limit: roundForAnswer(limit), ...(unit && { unit }) };
  // A rulebook's own fact may have one of these names, with another meaning.
  const isCore = (facts.get(fact) ?? declared).origin === 'core';
  const code = isCore ? SENTENCES[`${fact} ${differenceOf(...valuesOf(fact))}`] : undefined;
  if (code === undefined) return { ...general, ...figures };
  const [ours, theirs] =
    fact === 'series' ? [seriesTitle(rulebook, actual), seriesTitle(rulebook, limit)] : asPair(actual, limit, declared);
  const compared: MessageValues =
    fact === 'warnings' ? { count: Number(actual), fewer: Number(limit) } : { ours, theirs };
  return { ...reasonOf('ranking', say(code, { first: offered.name, fact, ...compared })), ...figures };
}

/** The deciding criterion, and then the warnings that count against the candidate. */
export function rankReasons(
  rulebook: Rulebook,
  search: Search,
  candidate: Candidate,
  offered: Offered,
): [WhyNotReason, ...WhyNotReason[]] {
  // It would have won, so the search cannot have tried it: its sprockets were named.
  if (byRank(candidate, offered.candidate) < 0) return [reasonOf('search', say('ranking.not-tried'))];
  return [
    criterionReason(rulebook, search, candidate, offered),
    ...costlyWarnings(search, candidate, offered.candidate),
  ];
}
