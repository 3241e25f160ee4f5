import { messageIn, quantity, sentences, type Message } from '../../common/messages/message.js';
import { say, sayRule } from '../../common/messages/say.js';
import { ruleCode } from '../../rulebook/texts/rule-codes.js';
import type { RemedyRule } from '../../rulebook/schemas/topic.js';
import type { Remedy } from '../answer.js';
import { isAccepted } from '../candidate.js';
import { groupFamilies } from '../family-groups.js';
import { bestOf, valueOf } from '../ranking.js';
import type { FailedSearch } from './failed-search.js';
import { reportNearestMiss } from '../report.js';
import { Search } from '../search.js';
import { asValue } from '../wording.js';

/** Describes the nearest miss among the candidates that the fixed parts allow. */
function shortfall<I>({ space, search, candidates }: FailedSearch<I>): Message | '' {
  const nearest = bestOf(candidates);
  if (nearest === undefined) return '';
  const miss = reportNearestMiss(space, search, nearest);
  const used = valueOf('capacityUsedPercent', nearest, search);
  const values = { candidate: space.describe(miss), findings: sentences(...miss.findings.map(messageIn)) };
  return typeof used === 'number'
    ? say('remedy.shortfall', { ...values, used: quantity(used, '%') })
    : say('remedy.shortfall-unrated', values);
}

function remedyWithout<I>(failed: FailedSearch<I>, levers: readonly RemedyRule[], miss: Message | ''): Remedy[] {
  const { space, duty } = failed;
  const free = levers.map(({ field }) => field);
  const facts = space.release(duty.facts, free);
  const search = new Search(space.rules, facts);
  const best = bestOf([...groupFamilies(space.families(facts))].flatMap((group) => search.searchBest(group)));
  if (best === undefined || !isAccepted(best)) return [];
  const pick = space.identify(search.evaluate(best));
  // The change repeats the other fixed parts, since the strand count may have come from the chain's name.
  const fixed = space.rules.freeing.filter(({ field }) => field in duty.given);
  const change = Object.fromEntries(fixed.map(({ field }) => [field, space.partOf(pick, field)]));
  const closing = { pick: say('remedy.would-do', { candidate: space.describe(pick) }), miss };
  const steps = levers.map(({ field, message }, index) =>
    sayRule(ruleCode(space.rules.folder, 'remedy', field), message, {
      from: asValue(duty.given[field]),
      to: asValue(change[field]),
      ...(index === levers.length - 1 ? closing : { pick: '', miss: '' }),
    }),
  );
  const [only] = steps;
  return [
    { change, free, ...(only && steps.length === 1 ? only : say('remedy.free-parts', { steps: sentences(...steps) })) },
  ];
}

/** Remedies that release parts which the request fixes: each single part that helps, or else the smallest sets that do. */
export function releaseParts<I>(failed: FailedSearch<I>): Remedy[] {
  const levers = failed.space.rules.freeing.filter(({ field }) => field in failed.duty.given);
  let sets: RemedyRule[][] = [[]];
  for (const lever of levers) sets = [...sets, ...sets.map((set) => [...set, lever])];
  for (let size = 1; size <= levers.length; size += 1) {
    const remedies: Remedy[] = [];
    for (const set of sets.filter(({ length }) => length === size)) {
      // The shortfall is the same for all remedies, so only the first one mentions it.
      remedies.push(...remedyWithout(failed, set, remedies.length === 0 ? shortfall(failed) : ''));
    }
    if (remedies.length > 0) return remedies;
  }
  return [];
}
